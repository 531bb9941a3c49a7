//! The prompt: entering commands, and completing them.

use scuttle_io::text::markup::{Line, Style};

use super::state::Workbench;
use crate::command::completion::{self, Offer};
use crate::session::debuggee::Debuggee;
use crate::session::host::Mode;
use crate::view::host::Frontend;

/// What could come next at the prompt.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completion {
    /// The line without its last word.
    pub head: String,
    /// What could stand in place of that word, in alphabetical order.
    pub words: Vec<String>,
    /// The arguments that could follow the line.
    pub hint: String,
}

impl Workbench {
    /// What could follow `line`. Where a command takes a file, it offers these `files`.
    pub fn complete(&self, line: &str, files: &[String]) -> Completion {
        if self.session().drawing_row().is_some() {
            return Completion::default();
        }
        let names = self.session().program.names();
        let Offer { start, mut words, takes_file } = completion::offer(line, &names);
        let (head, partial) = line.split_at(start);
        let files = files
            .iter()
            .filter(|name| takes_file && name.starts_with(partial.trim_start_matches('"')));
        words.extend(
            files.map(|name| if name.contains(' ') { format!("\"{name}\"") } else { name.clone() }),
        );
        words.sort();
        Completion {
            head: head.into(),
            words,
            hint: completion::hint(line, &names).unwrap_or_default(),
        }
    }

    /// What stands before the line that is typed.
    pub(super) fn prompt_label(&self) -> String {
        self.session().drawing_row().map_or_else(|| ">".into(), |row| format!("{row}|"))
    }

    /// Carries out `entry`, and shows it in the transcript with its answer.
    pub(super) fn enter(&mut self, entry: &str, frontend: &mut dyn Frontend) {
        let label = Line::new(Style::Faint, self.prompt_label() + " ");
        let echo = |line| label.clone().and(Style::Command, line);
        self.transcript.extend(scuttle_grid::text::lines(entry).map(echo));
        self.transcribe(frontend, |Self { view, entries, .. }, host| {
            view.line_purpose = None;
            let (mut is_to_play, loads) = (false, view.session.context.loads);
            let outcome = view.with_session(host, |session, host| {
                let switches = session.context.switches;
                let outcome = entries.enter(entry, session, host);
                is_to_play = host.mode == Some(Mode::Player);
                if session.context.switches != switches {
                    host.mode = host.mode.or(likeliest_mode(&session.program));
                }
                outcome
            });
            if is_to_play {
                view.player.play(&view.session.program);
            } else if view.mode == Mode::Editor || view.session.context.loads != loads {
                view.player.pause();
            }
            outcome
        });
    }
}

/// The mode that a `program` which has just been loaded calls for, if it calls for one. There is
/// nothing to watch on an empty field, and only the player shows Brainfuck's source.
fn likeliest_mode(program: &Debuggee) -> Option<Mode> {
    if program.source_map().is_some() {
        return Some(Mode::Player);
    }
    program.machine().glyphs().next().is_none().then_some(Mode::Editor)
}
