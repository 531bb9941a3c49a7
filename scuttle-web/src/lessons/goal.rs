//! What a learner's program has to do.

use scuttle_engine::{Event, Io, Machine, Obstacle, Pos, Stop, Supply, Tick};
use scuttle_io::text::{escape, narrate};
use serde::Serialize;
use tsify::Tsify;

/// How many ticks a program may take. Every solution needs fewer than 100.
const PATIENCE: u64 = 10_000;

#[derive(Debug)]
pub(super) struct Goal {
    /// The program is run once for each.
    pub(super) trials: &'static [Trial],
    /// What has to happen in each run.
    pub(super) feats: &'static [Feat],
    /// The characters of which the program may have no more than it began with.
    pub(super) rationed: &'static str,
}

#[derive(Debug)]
pub(super) struct Trial {
    pub(super) input: &'static str,
    pub(super) output: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feat {
    HitRock,
    Board,
    Shoot,
}

/// How a program measures up.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Passed,
    Short { reason: String },
}

impl Feat {
    const fn of(event: &Event) -> Option<Self> {
        match event {
            Event::Collided { collision, .. } if matches!(collision.obstacle, Obstacle::Rock) => {
                Some(Self::HitRock)
            }
            Event::Boarded { .. } => Some(Self::Board),
            Event::Shot { .. } => Some(Self::Shoot),
            _ => None,
        }
    }

    const fn lack(self) -> &'static str {
        match self {
            Self::HitRock => "The pointer drowns before a raft has hit the rock.",
            Self::Board => {
                "The pointer never boards another raft. Cells that touch at the start are one raft."
            }
            Self::Shoot => "No cannon hits anything.",
        }
    }
}

impl Goal {
    /// The verdict on the program with this `source`, which began as the text `start`.
    pub(super) fn check(&self, start: &str, source: &Machine) -> Verdict {
        let outcome = self.check_cells(start, source);
        match outcome
            .and_then(|()| self.trials.iter().try_for_each(|trial| self.run(trial, source)))
        {
            Ok(()) => Verdict::Passed,
            Err(reason) => Verdict::Short { reason },
        }
    }

    fn check_cells(&self, start: &str, source: &Machine) -> Result<(), String> {
        let rows = (0..).zip(start.lines());
        let cells =
            rows.flat_map(|(y, row)| (0..).zip(row.chars()).map(move |(x, c)| (Pos::new(x, y), c)));
        if let Some((pos, glyph)) =
            cells.filter(|&(_, c)| c != ' ').find(|&(pos, c)| source.glyph(pos) != c)
        {
            let glyph = narrate::quoted(glyph);
            return Err(format!("The {glyph} at {pos} has to stay. Undo brings it back."));
        }
        let is_overdrawn = |&c: &char| {
            source.glyphs().filter(|&(_, glyph)| glyph == c).count() > start.matches(c).count()
        };
        match self.rationed.chars().find(is_overdrawn) {
            Some(glyph) => Err(format!("Do it without adding another {}.", narrate::quoted(glyph))),
            None => Ok(()),
        }
    }

    fn run(&self, trial: &Trial, source: &Machine) -> Result<(), String> {
        let (mut machine, mut tick, mut feats) = (source.clone(), Tick::default(), Vec::new());
        let mut io = Io::new(trial.input.as_bytes(), Supply::Ended);
        let stop = (0..PATIENCE).find_map(|_| {
            let stop = machine.tick_into(&mut io, &mut tick).err();
            feats.extend(tick.events().iter().filter_map(Feat::of));
            stop
        });
        match stop {
            Some(Stop::Halted) => {}
            Some(Stop::Fault(fault)) => return Err(format!("It ends in a fault: {fault}.")),
            _ => return Err(format!("It is still running after {PATIENCE} ticks.")),
        }
        if self.feats == [Feat::HitRock] && feats.contains(&Feat::Board) {
            return Err("The pointer leaves its raft for another.".into());
        }
        if let Some(feat) = self.feats.iter().find(|feat| !feats.contains(feat)) {
            return Err(feat.lack().into());
        }
        if io.output == trial.output.as_bytes() {
            return Ok(());
        }
        let subject = match trial.input {
            "" => "It".into(),
            input => format!("Given `{input}`, it"),
        };
        Err(format!(
            "{subject} prints {}, and should print {}.",
            quoted(&io.output),
            quoted(trial.output.as_bytes())
        ))
    }
}

fn quoted(output: &[u8]) -> String {
    const MOST: usize = 24;
    match output.len() {
        0 => "nothing".into(),
        1..=MOST => format!("`{}`", escape::bytes(output)),
        _ => format!("`{}…`", escape::bytes(&output[..MOST])),
    }
}
