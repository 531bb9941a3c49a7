//! Carrying out commands from the view, and catching up with what they have changed.

use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::layout::paragraph;
use scuttle_io::text::markup::Style;
use tui_input::InputRequest;

use super::action::{LineAction, Request};
use super::command_line::Entry;
use super::host::ViewHost;
use super::state::{Departure, Purpose, View, settle};
use crate::command::reader::Place;
use crate::session::files::quit::quit;
use crate::session::host::{Abort, Host, Mode};
use crate::session::state::Session;

impl View {
    pub(super) fn open_command_line(&mut self, text: &str, purpose: Purpose) {
        self.line_purpose = Some(purpose);
        self.command_line.start(text);
    }

    /// Opens the command line for a `save`, if one has just been put off for want of a name.
    pub(super) fn ask_for_file_name(&mut self, purpose: Purpose, host: &mut ViewHost<'_>) {
        if std::mem::take(&mut host.needs_file_name) {
            self.open_command_line("save ", purpose);
        }
    }

    /// Opens the line for the editor's `request`.
    pub(super) fn ask(&mut self, request: Request) -> Result<(), Abort> {
        self.answer_line.start(&self.editor.draft(request, &self.session.program)?);
        self.line_purpose = Some(Purpose::Answer(request));
        Ok(())
    }

    /// Acts on the line for that `request`. If the editor refuses the answer, the line stays open.
    pub(super) fn use_answer_line(
        &mut self,
        request: Request,
        action: LineAction,
        host: &mut ViewHost<'_>,
    ) -> Result<(), Abort> {
        // A Backspace that is held down to clear a note must not close the line and go on among the cells.
        let is_spent =
            action == LineAction::Edit(InputRequest::DeletePrevChar) && self.answer_line.is_empty();
        if is_spent || action == LineAction::Complete {
            return Ok(());
        }
        match self.answer_line.act(action, GivenNames::NONE) {
            Entry::Unfinished | Entry::Choices(_) => return Ok(()),
            Entry::Abandoned => {}
            Entry::Line(text) => {
                self.answer_line.start(&text);
                self.editor.answer(request, &text, &mut self.session.program, host)?;
            }
        }
        self.line_purpose = None;
        Ok(())
    }

    pub(super) fn use_command_line(
        &mut self,
        action: LineAction,
        host: &mut ViewHost<'_>,
    ) -> Option<Departure> {
        match self.command_line.act(action, &self.session.program.names()) {
            Entry::Unfinished => {}
            Entry::Choices(words) => host.say_all(paragraph(&words.join("  ")).collect()),
            Entry::Abandoned => {
                self.line_purpose = None;
                self.session.abandon_drawing();
            }
            Entry::Line(line) => {
                let purpose = self.line_purpose.take();
                let mut outcome = self.enter(&line, host);
                let is_saved = self.session.program.unsaved().is_empty();
                if purpose == Some(Purpose::SaveAndLeave) && outcome.is_ok() && is_saved {
                    outcome = self.quit(host);
                }
                if self.session.drawing_row().is_some() {
                    self.line_purpose = purpose;
                }
                // The user has asked for this answer, so it may well be read with care.
                let departure = settle(outcome.map(|()| None), host);
                self.post(host, 1);
                return departure;
            }
        }
        None
    }

    /// Carries out a command.
    pub(super) fn enter(&mut self, line: &str, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.with_session(host, |session, host| {
            let outcome = session.enter(Place { source: "command", number: 1, line }, host);
            // The status at the top says where things stand.
            let whereabouts = format!("tick {}: ", session.machine().ticks());
            if host.lines.len() > 1 {
                host.lines
                    .pop_back_if(|last| last.spans().next() == Some((Style::Strong, &whereabouts)));
            }
            outcome
        })
    }

    /// Does a `job` on the session, after which anything may have changed.
    pub(super) fn with_session(
        &mut self,
        host: &mut ViewHost<'_>,
        job: impl FnOnce(&mut Session, &mut ViewHost<'_>) -> Result<(), Abort>,
    ) -> Result<(), Abort> {
        let (tick, switches) = (self.session.machine().ticks(), self.session.context.switches);
        let outcome = job(&mut self.session, host);
        self.editor.forget();
        if self.session.machine().ticks() != tick {
            self.player.pause();
            self.editor.accept_tick();
        }
        let mut mode = host.mode.take().or((self.mode == Mode::Player).then_some(Mode::Player));
        if self.session.context.switches != switches {
            self.editor.go_home();
            self.player.go_home();
            mode.get_or_insert(self.mode);
        }
        mode.map_or(Ok(()), |mode| self.show(mode, host))?;
        self.ask_for_file_name(Purpose::SaveAndLeave, host);
        outcome
    }

    /// Ends the session, unless the user stays for the sake of unsaved work.
    pub(super) fn quit(&mut self, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        let outcome = quit(&mut self.session, host);
        self.editor.forget();
        self.ask_for_file_name(Purpose::SaveAndLeave, host);
        outcome
    }
}
