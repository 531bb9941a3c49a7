//! The way that the pointers would take from here, found on a copy of the machine.

use std::collections::HashSet;

use scuttle_engine::unstable::{Future, Lookahead};
use scuttle_engine::{
    CellId, Direction, Event, Language, Limit, Machine, Pos, Stop, Thread, Tick, Timeline, Turn,
    snusp,
};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::{escape, narrate};

/// How far a route looks ahead, in units of work. Each thread's turn is one unit, so this is a million
/// ticks of a plain program. Events add to the work too, which bounds a field where many rafts move.
const MAX_WORK: u64 = 1_000_000;
const EVENTS_PER_WORK: u64 = 4;

/// How much work is done at a time. It takes a small part of a millisecond.
const SLICE: u64 = 1 << 11;

/// How much more memory the copy may take than the real run has.
const MAX_GROWTH: u64 = 64 << 20;

/// How many times further a route goes once it is extended.
const EXTENSION: u64 = 4;

/// A look ahead, which is worked out a slice at a time.
#[derive(Debug)]
pub(crate) struct Route {
    ahead: Lookahead,
    first_tick: u64,
    work: u64,
    /// How many bytes it had printed when it was extended, if it has been.
    printed_at_extension: Option<usize>,
    /// The cells that are executed, wherever they have sailed to by then.
    cells: HashSet<CellId>,
    /// Each of those cells, with each heading that a pointer leaves it in.
    ways: HashSet<(CellId, Direction)>,
    last_turn: Option<Turn>,
    /// Where the last SNUSP thread to stop would have gone next, and its heading.
    exit: Option<(Pos, Direction)>,
    stop: Option<Stop>,
}

impl Route {
    /// The route from where `timeline` stands. It meets the edits of later ticks if `future` says so.
    pub(crate) fn new(timeline: &Timeline, future: Future) -> Self {
        // A route copies as much input as it could read. Only the routes that an edit's impact
        // compares are ever extended, so the one that the editor makes after every key copies less.
        let reach = if future == Future::Dropped { EXTENSION * MAX_WORK } else { MAX_WORK };
        let most_input = 2 * reach as usize;
        Self {
            ahead: Lookahead::new(timeline, future, most_input, MAX_GROWTH),
            first_tick: timeline.machine().ticks(),
            work: 0,
            printed_at_extension: None,
            cells: HashSet::new(),
            ways: HashSet::new(),
            last_turn: None,
            exit: None,
            stop: None,
        }
    }

    pub(crate) const fn is_done(&self) -> bool {
        self.stop.is_some() || self.work >= self.most_work()
    }

    /// Lets it go further than a route usually does.
    pub(crate) fn extend(&mut self) {
        self.printed_at_extension = Some(self.output().len());
    }

    pub(crate) const fn is_extended(&self) -> bool {
        self.printed_at_extension.is_some()
    }

    /// Whether it has printed nothing since it was extended.
    pub(crate) fn has_fallen_silent(&self) -> bool {
        self.printed_at_extension == Some(self.output().len())
    }

    const fn most_work(&self) -> u64 {
        if self.is_extended() { EXTENSION * MAX_WORK } else { MAX_WORK }
    }

    /// Looks a little further.
    pub(crate) fn advance(&mut self) {
        let (mut tick, end) = (Tick::default(), self.most_work().min(self.work + SLICE));
        while self.work < end && self.stop.is_none() {
            self.stop = self.ahead.step(&mut tick).err();
            for (turn, events) in tick.turns().filter(|_| self.stop.is_none()) {
                if self.ways.insert((turn.cell, turn.heading)) {
                    self.cells.insert(turn.cell);
                }
                if events.contains(&Event::Stopped { thread: turn.thread }) {
                    self.exit = Some((next_place(turn, events, self.machine()), turn.heading));
                }
                self.last_turn = Some(*turn);
                self.work += 1;
            }
            self.work += tick.events().len() as u64 / EVENTS_PER_WORK;
        }
        self.cells.extend(self.stuck_at().and_then(|pos| self.ahead.machine().cell_id(pos)));
    }

    /// The machine at the far end.
    pub(crate) const fn machine(&self) -> &Machine {
        self.ahead.machine()
    }

    pub(crate) const fn stop(&self) -> Option<Stop> {
        self.stop
    }

    pub(crate) fn output(&self) -> &[u8] {
        self.ahead.output()
    }

    /// The cell that it cannot get past, or else the last that it executes.
    pub(crate) fn last_cell(&self) -> Option<CellId> {
        let stuck = self.stuck_at().and_then(|pos| self.machine().cell_id(pos));
        stuck.or(self.last_turn.map(|turn| turn.cell))
    }

    pub(crate) const fn cells(&self) -> &HashSet<CellId> {
        &self.cells
    }

    /// The headings that `cell` is left in.
    pub(crate) fn headings(&self, cell: CellId) -> impl Iterator<Item = Direction> {
        Direction::ALL.into_iter().filter(move |&heading| self.ways.contains(&(cell, heading)))
    }

    /// The cell that cannot be executed, if that is what ends it.
    fn stuck_at(&self) -> Option<Pos> {
        let is_stuck = matches!(self.stop, Some(Stop::Fault(_) | Stop::Starved));
        self.machine().threads().first().filter(|_| is_stuck).map(Thread::pos)
    }

    /// Where it ends on the field of `now`, each place with the heading there.
    ///
    /// That is the cell that the pointer cannot get past, or else the empty place that it would step
    /// to. If it steps off a raft that has sailed by then, there are two such places: first beside the
    /// raft as it lies now, and then where it really happens.
    pub(crate) fn ends(&self, now: &Machine) -> Vec<(Pos, Direction)> {
        let end = self.machine();
        let pointer = end.threads().first().map(|own| (own.pos(), own.heading()));
        if let Some(pos) = self.stuck_at() {
            let cell = end.cell_id(pos).and_then(|cell| now.locate(cell));
            return cell.zip(pointer.map(|(_, heading)| heading)).into_iter().collect();
        }
        if self.stop != Some(Stop::Halted) {
            return Vec::new();
        }
        let Some((pos, heading)) = pointer else { return self.exit.into_iter().collect() };
        let beside_raft = self.last_turn.and_then(|turn| {
            let then = end.locate(turn.cell).unwrap_or(turn.at);
            Some((pos - then + now.locate(turn.cell)?, turn.heading))
        });
        let mut ends: Vec<_> = beside_raft.into_iter().chain([(pos, heading)]).collect();
        ends.dedup();
        ends
    }

    /// How it ends.
    pub(crate) fn ending(&self) -> Line {
        let machine = self.machine();
        let ticks = narrate::count(machine.ticks() - self.first_tick, "tick");
        let place = machine.threads().first().map_or(Pos::ORIGIN, Thread::pos);
        let (style, text) = match (self.stop, self.last_turn) {
            (None, _) => (Style::Plain, format!("is still going after {ticks}")),
            (Some(Stop::Halted), _) if machine.language() == Language::Scuttle => {
                (Style::Plain, format!("drowns at {place} after {ticks}"))
            }
            (Some(Stop::Halted), Some(turn)) => (
                Style::Plain,
                format!(
                    "halts at {} after {ticks}, with result {}",
                    turn.at,
                    machine.result().unwrap_or(0)
                ),
            ),
            (Some(Stop::Halted), None) => (Style::Plain, "has no thread".into()),
            (Some(Stop::Starved), _) => {
                (Style::Strong, format!("waits for input at {place} after {ticks}"))
            }
            (Some(Stop::Fault(fault)), _) => (Style::Bad, format!("faults after {ticks}: {fault}")),
            (Some(Stop::Limit(Limit::Memory)), _) => {
                (Style::Bad, format!("is still taking memory after {ticks}"))
            }
            (Some(stop), _) => {
                (Style::Bad, format!("is {} after {ticks}", stops::in_words(machine, stop)))
            }
        };
        Line::new(style, text)
    }

    /// What it prints, with at `most` so many characters of the output quoted.
    pub(crate) fn printing(&self, most: usize) -> Line {
        self.printing_from(0, most)
    }

    /// The same, with the bytes before `first` left out.
    fn printing_from(&self, first: usize, most: usize) -> Line {
        /// The most bytes that one character may need.
        const LONGEST: usize = 4;
        let (all, rest) = (self.output().len(), self.output().get(first..).unwrap_or_default());
        let part = &rest[..rest.len().min(LONGEST * (most + 1))];
        let text = escape::bytes(part);
        let mut shown: String = text.chars().take(most).collect();
        // Half an escape would mislead.
        let last_escape = shown.rfind('\\').filter(|at| shown.len() < text.len().min(at + 4));
        shown.truncate(last_escape.unwrap_or(shown.len()));
        let before = if first > 0 { "…" } else { "" };
        let after = if shown.len() < text.len() { "…" } else { "" };
        let length = if before.is_empty() && after.is_empty() {
            String::new()
        } else {
            format!(" ({all} bytes)")
        };
        match all {
            0 => Line::from("prints nothing"),
            _ => Line::from(format!("prints \"{before}"))
                .and(Style::Good, shown)
                .and(Style::Plain, format_args!("{after}\"{length}")),
        }
    }

    /// What it prints, and how it ends.
    pub(crate) fn summary(&self, most: usize) -> Line {
        self.summary_from(0, most)
    }

    pub(crate) fn summary_from(&self, first: usize, most: usize) -> Line {
        self.printing_from(first, most).and(Style::Plain, ", and ").join(&self.ending())
    }
}

/// Where a SNUSP thread goes after `turn`, which had these `events`.
fn next_place(turn: &Turn, events: &[Event], machine: &Machine) -> Pos {
    let instruction = snusp::Instruction::of(turn.glyph, machine.settings().level);
    let skips_from = match (instruction, events.first()) {
        (_, Some(&Event::Returned { to, .. })) => Some(to),
        (snusp::Instruction::Skip | snusp::Instruction::Split, _) => Some(turn.at),
        (snusp::Instruction::SkipIfZero, _) if turn.value == 0 => Some(turn.at),
        _ => None,
    };
    skips_from.map_or(turn.at, |pos| pos.step(turn.heading)).step(turn.heading)
}
