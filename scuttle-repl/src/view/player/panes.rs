//! All that the player shows around the field.

use scuttle_engine::{Field, Stop};
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::text::layout::cut;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::source::location_of;
use super::state::{FLAT_OUT, Focus, Motion, Player};
use crate::session::debuggee::Debuggee;
use crate::session::host::Mode;
use crate::session::inspect::memory::neighbourhood;
use crate::session::inspect::phrases::{
    describe_course, describe_state, name_cell, with_character,
};
use crate::session::run::state::Run;
use crate::view::action::{Action, PlayerAction};
use crate::view::keymap::tables::PLAYER;
use crate::view::keymap::{hint, key_for};
use crate::view::scene::{Body, Extent, Footer, Hint, Pane, Panes, PlayerPanes, Space};

impl Player {
    pub(in crate::view) fn scene(&mut self, program: &Debuggee, space: &Space) -> Body {
        let pane = |title: &str, lines| Pane { title: title.into(), lines };
        let (run, rows) = (program.run(), space.context.rows);
        let context = match (self.source(program), run.machine().field()) {
            (Some(map), _) => pane("loops", loops(run, &map, rows)),
            (None, Some(field)) => pane("rafts", rafts(run, field, rows)),
            (None, None) => pane("calls", calls(run, rows)),
        };
        Body {
            status: self.status(program),
            field: self.field(program, space.field),
            panes: Panes::Player(PlayerPanes {
                memory: pane("memory", memory(program, space.memory.rows)),
                context,
                output: pane("output", output(run.output(), space.output)),
                events: pane("events", self.events(space.events.rows)),
            }),
            footer: self
                .message(program)
                .map_or_else(|| Footer::Keys(self.hints(program)), Footer::Message),
        }
    }

    fn status(&self, program: &Debuggee) -> Vec<String> {
        let run = program.run();
        let speed =
            if self.speed == FLAT_OUT { "flat out".into() } else { format!("{}/s", self.speed) };
        let motion = match (run.stop(), self.motion) {
            (Some(Stop::Halted), _) => "halted".into(),
            (Some(Stop::Starved), _) => "waiting".into(),
            (Some(_), _) => "stopped".into(),
            (None, Motion::Paused) => format!("paused ({speed})"),
            (None, Motion::Forward) => format!("playing {speed}"),
            (None, Motion::Reverse(_)) => format!("reversing {speed}"),
        };
        let who = if self.cursor.is_some() { "cursor" } else { "pointer" };
        let place = self.centre(program).map(|pos| match self.source(program) {
            Some(_) => format!("{who} at line {}", location_of(pos)),
            None => format!("{who} {pos} on {}", name_cell(run.machine(), pos)),
        });
        let heat = self.shows_heat.then(|| match run.profile().tick() {
            tick if tick == run.ticks() => "heat".into(),
            tick => format!("heat up to {tick}"),
        });
        let (tick, name) = (format!("tick {}", run.ticks()), program.provenance().name().into());
        [Some(tick), Some(motion), place, heat, Some(name)].into_iter().flatten().collect()
    }

    /// What the program is waiting for or why it has stopped, if it is not simply going on.
    fn message(&self, program: &Debuggee) -> Option<String> {
        let run = program.run();
        Some(match (self.focus, run.stop()) {
            (Focus::Program, _) => format!(
                "typing input for the program: {} ends it, {} goes back to the controls",
                key_for(PlayerAction::EndInput),
                key_for(PlayerAction::StopInput)
            ),
            (_, Some(Stop::Halted)) => {
                let hints = [
                    hint(&[&PLAYER], &[PlayerAction::Reverse.into()], "reverses"),
                    hint(&[&PLAYER], &[PlayerAction::GoToStart.into()], "starts again"),
                    hint(&[&PLAYER], &[Action::Switch(Mode::Editor)], "edits"),
                    hint(&[&PLAYER], &[Action::Leave], "leaves"),
                ];
                let hints = hints.map(|Hint { keys, does }| format!("{keys} {does}"));
                format!("{}: {}", describe_state(run), hints.join(", "))
            }
            (_, Some(Stop::Fault(fault))) => {
                let map = self.source(program);
                match map.and_then(|map| Some(map.describe(map.current(run.machine())?))) {
                    Some(culprit) => {
                        format!("fault {}: {culprit} {}", fault.kind.name(), fault.kind)
                    }
                    None => describe_state(run),
                }
            }
            (_, Some(Stop::Limit(_))) => describe_state(run),
            (_, None) if !self.trail.has_waiter() => return None,
            (_, Some(Stop::Starved) | None) => {
                format!(
                    "the program wants input: press {} to type it",
                    key_for(PlayerAction::StartInput)
                )
            }
        })
    }

    fn hints(&self, program: &Debuggee) -> Vec<Hint> {
        let key = |action: Action, does| hint(&[&PLAYER], &[action], does);
        let play = |action: PlayerAction, does| key(action.into(), does);
        let pair =
            |actions: [PlayerAction; 2], does| hint(&[&PLAYER], &actions.map(Into::into), does);
        vec![
            play(
                PlayerAction::PlayOrPause,
                if self.motion == Motion::Paused { "play" } else { "pause" },
            ),
            pair([PlayerAction::StepForward, PlayerAction::StepBack], "step"),
            play(PlayerAction::Reverse, "reverse"),
            pair([PlayerAction::Faster, PlayerAction::Slower], "speed"),
            match (program.source_map(), self.shows_translation) {
                (None, _) => key(Action::Switch(Mode::Editor), "edit"),
                (Some(_), false) => play(PlayerAction::ToggleTranslation, "grid"),
                (Some(_), true) => play(PlayerAction::ToggleTranslation, "source"),
            },
            play(PlayerAction::ToggleBreakpoint, "break"),
            key(Action::Leave, "quit"),
            play(PlayerAction::ToggleHeat, "heat"),
            key(Action::OpenCommandLine, "command"),
            key(Action::ListKeys, "help"),
        ]
    }

    fn events(&self, rows: usize) -> Vec<Line> {
        let line = |(tick, event): &(u64, _)| {
            Line::new(Style::Faint, format_args!("{tick} "))
                .and(Style::Plain, narrate::event(event))
        };
        self.trail.last_events(rows).map(line).collect()
    }
}

/// The cells that `display` has pinned, and then those around the current one.
fn memory(program: &Debuggee, rows: usize) -> Vec<Line> {
    let run = program.run();
    let line = |address, mark: Option<char>| {
        let value = with_character(run.machine().memory().get(address));
        let (style, own_mark) =
            if address == run.address() { (Style::Strong, '>') } else { (Style::Plain, ' ') };
        let (mark, address) = (mark.unwrap_or(own_mark), address.to_string());
        Line::new(style, format_args!("{mark}{address:>4}: {value}"))
    };
    let pinned = &program.displays()[..program.displays().len().min(rows)];
    let around =
        neighbourhood(run, (rows - pinned.len()) as u64).map(|address| line(address, None));
    pinned.iter().map(|&address| line(address, Some('*'))).chain(around).collect()
}

/// The raft under the pointer, those that are sailing, and then the rest.
fn rafts(run: &Run, field: &Field, rows: usize) -> Vec<Line> {
    let ridden = field.raft_at(run.pointer());
    let resting = field.rafts().filter(|(_, raft)| raft.course().is_none()).map(|(id, _)| id);
    let others = field.sailing().iter().copied().chain(resting).filter(|&id| Some(id) != ridden);
    let line = |id| {
        Line::from(if Some(id) == ridden { ">" } else { " " })
            .and(Style::Raft(id), format_args!("{id:^4}"))
            .and(Style::Plain, format_args!(" {}", describe_course(run.machine(), id)))
    };
    ridden.into_iter().chain(others).take(rows).map(line).collect()
}

/// The calls of the thread that is followed, innermost first.
fn calls(run: &Run, rows: usize) -> Vec<Line> {
    let Some(thread) = run.thread() else { return Vec::new() };
    let heading = format!(" thread {} ({} live)", thread.id(), run.machine().threads().len());
    let calls = thread.stack().iter().enumerate().rev();
    let calls =
        calls.map(|(index, frame)| format!(" {:>3}: {} {}", index + 1, frame.pos, frame.heading));
    [heading].into_iter().chain(calls).take(rows).map(Line::from).collect()
}

/// The Brainfuck loops that the pointer is in, innermost first.
fn loops(run: &Run, map: &SourceMap, rows: usize) -> Vec<Line> {
    let line = |opening| format!(" line {}", map.location(opening)).into();
    map.current_loops(run.machine()).take(rows).map(line).collect()
}

/// As much of the end of `output` as there is `room` for.
fn output(output: &[u8], room: Extent) -> Vec<Line> {
    /// More bytes than a column of text is likely to take.
    const BYTES: usize = 8;
    let tail = &output[output.len().saturating_sub(BYTES * room.columns * room.rows)..];
    let mut lines: Vec<Line> =
        String::from_utf8_lossy(tail).lines().flat_map(|line| cut(line, room.columns)).collect();
    lines.split_off(lines.len().saturating_sub(room.rows))
}
