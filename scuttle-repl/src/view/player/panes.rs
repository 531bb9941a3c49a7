//! All that the player shows around the field.

use scuttle_engine::Stop;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::layout::shorten;
use scuttle_io::text::markup::{Line, Style};

use super::lists::{calls, events, loops, memory, output, rafts};
use super::source::location_of;
use super::state::{FLAT_OUT, Focus, Motion, Player};
use super::tour::Tour;
use crate::session::debuggee::Debuggee;
use crate::session::host::Mode;
use crate::session::inspect::phrases::{describe_state, name_cell};
use crate::view::action::{Action, PlayerAction};
use crate::view::keymap::tables::PLAYER;
use crate::view::keymap::{hint, key_for};
use crate::view::scene::{Body, Extent, Footer, Hint, Pane, Panes, PlayerPanes, Space};

impl Player {
    pub(in crate::view) fn scene(&mut self, program: &Debuggee, space: &Space) -> Body {
        let pane = |title: &str, lines| Pane { title: title.into(), lines };
        let run = program.run();
        let (names, Extent { columns, rows: caption_rows }) = (program.names(), space.caption);
        let caption = program.caption().filter(|_| self.source(program).is_none());
        let caption =
            caption.map(|note| shorten(&Line::new(Style::Note, note.text), columns, caption_rows));
        Body {
            status: self.status(program),
            field: self.field(program, space),
            panes: Panes::Player(PlayerPanes {
                caption: caption.unwrap_or_default(),
                memory: pane("memory", memory(program, &names, space.memory.rows)),
                context: self.context(program, &names, space.context.rows),
                output: pane("output", output(run.output(), space.output)),
                events: pane("events", events(self.trail.events(), &names, space.events)),
            }),
            footer: self
                .message(program)
                .map_or_else(|| Footer::Keys(self.hints(program)), Footer::Message),
        }
    }

    /// The loops, the rafts or the calls, whichever the program has.
    pub(in crate::view) fn context(
        &self,
        program: &Debuggee,
        names: &GivenNames,
        rows: usize,
    ) -> Pane {
        let run = program.run();
        let (title, lines) = match (self.source(program), run.machine().field()) {
            (Some(map), _) => ("loops", loops(run, &map, rows)),
            (None, Some(field)) => ("rafts", rafts(run, field, names, rows)),
            (None, None) => ("calls", calls(run, rows)),
        };
        Pane { title: title.into(), lines }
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
            (None, Motion::Forward) if self.tour.as_ref().is_some_and(Tour::is_waiting) => {
                format!("playing {speed}, at a note")
            }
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
        let next_note = program
            .source_notes()
            .is_on_cells()
            .then(|| play(PlayerAction::GoToNextNote, "next note"));
        let mut hints = vec![
            play(
                PlayerAction::PlayOrPause,
                if self.motion == Motion::Paused { "play" } else { "pause" },
            ),
            pair([PlayerAction::StepForward, PlayerAction::StepBack], "step"),
            pair([PlayerAction::Faster, PlayerAction::Slower], "speed"),
            match (program.source_map(), self.shows_translation) {
                (None, _) => key(Action::Switch(Mode::Editor), "edit"),
                (Some(_), false) => play(PlayerAction::ToggleTranslation, "grid"),
                (Some(_), true) => play(PlayerAction::ToggleTranslation, "source"),
            },
            key(Action::Leave, "quit"),
            play(PlayerAction::Reverse, "reverse"),
            play(PlayerAction::ToggleBreakpoint, "break"),
            play(PlayerAction::ToggleHeat, "heat"),
            key(Action::OpenCommandLine, "command"),
            key(Action::ListKeys, "help"),
        ];
        hints.splice(2..2, next_note);
        hints
    }
}
