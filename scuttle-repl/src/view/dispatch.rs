//! Where each event goes: from a key to its action, and from an action to whoever carries it out.

use std::time::Duration;

use scuttle_engine::unstable;
use tui_input::InputRequest;

use super::action::{Action, EditorAction, LineAction, Scroll};
use super::event::{Event, Mouse, MouseAction};
use super::host::{Frontend, ViewHost};
use super::key::Key;
use super::keymap::tables::{FROM_EDITOR, JOB, LINE, PANEL};
use super::keymap::{self, Keymap, action_for};
use super::news::Manner;
use super::state::{Departure, Outcome, Purpose, Sequel, View};
use crate::session::files::save::save_what_is_in_view;
use crate::session::host::{Abort, Host, Mode};
use crate::session::recovery::restore::keep_journal;

impl View {
    /// Acts on `event`, and says if the screen is to be given up.
    pub fn handle(&mut self, event: Event, frontend: &mut dyn Frontend) -> Option<Departure> {
        self.attend(frontend, |view, host| match event {
            Event::Key(key) => view.press(key, host),
            Event::Paste(text) => view.paste(&text, host).map(|()| None),
            Event::Mouse(mouse) => view.point(mouse, host).map(|()| None),
        })
    }

    /// Whether `event` may lead to a question or a long job. Those are shown over the last scene, so a
    /// front end that skips scenes in a burst of keys should draw one first.
    pub fn may_call_back(&self, event: &Event) -> bool {
        let Event::Key(key) = *event else { return false };
        matches!(
            self.action_for(key),
            Some(
                Action::Line(LineAction::Enter) | Action::Command(_) | Action::Save | Action::Leave
            )
        )
    }

    /// Takes the ticks that are due after so much `time`, or does a little of the work that is left.
    pub fn elapse(&mut self, time: Duration, frontend: &mut dyn Frontend) {
        self.attend(frontend, |view, host| {
            let program = &mut view.session.program;
            match view.mode {
                Mode::Editor => view.editor.look_ahead(program, host),
                // A command is meant for the tick that was in view when the line was opened.
                Mode::Player if view.line_purpose.is_some() => {}
                Mode::Player => view.player.elapse(time, program, host),
            }
            Ok(None)
        });
    }

    /// Writes any new edits to the journal. Keys leave that to this call, so that it never delays one.
    pub fn keep_journal(&mut self, frontend: &mut dyn Frontend) {
        self.attend(frontend, |view, host| {
            keep_journal(&mut view.session, host);
            Ok(None)
        });
    }

    /// The keymaps of the mode, the first of which has the last word.
    pub(super) fn keymaps(&self) -> Vec<&'static Keymap> {
        match self.mode {
            Mode::Editor => self.editor.keymaps().into(),
            Mode::Player => [self.player.keymap()].into_iter().chain(self.job_keymaps()).collect(),
        }
    }

    fn job_keymaps(&self) -> Vec<&'static Keymap> {
        match self.mode {
            Mode::Editor => Vec::new(),
            Mode::Player if self.has_shown_editor => vec![&FROM_EDITOR, &JOB],
            Mode::Player => vec![&JOB],
        }
    }

    pub(super) fn action_for(&self, key: Key) -> Option<Action> {
        if self.news.is_panel() {
            return action_for(key, &[vec![&PANEL], self.job_keymaps()].concat());
        }
        if self.line_purpose.is_some() {
            let typed = |c| Action::Line(LineAction::Edit(InputRequest::InsertChar(c)));
            return action_for(key, &[&LINE]).or(key.text().map(typed));
        }
        action_for(key, &self.keymaps()).or_else(|| match self.mode {
            Mode::Editor => key.text().map(|c| EditorAction::Type(c).into()),
            Mode::Player => self.player.input_for(key).map(Action::Player),
        })
    }

    fn press(&mut self, key: Key, host: &mut ViewHost<'_>) -> Outcome {
        let mut action = self.action_for(key);
        if let Some(Action::Scroll(scroll)) = action
            && self.news.scroll(scroll)
        {
            return Ok(None);
        }
        // In the editor, the key that opens the command line types itself when it is pressed again.
        let is_just_opened =
            self.line_purpose.is_some_and(|own| !matches!(own, Purpose::Answer(_)))
                && self.command_line.is_empty();
        if is_just_opened
            && self.mode == Mode::Editor
            && self.session.drawing_row().is_none()
            && action_for(key, &self.keymaps()) == Some(Action::OpenCommandLine)
        {
            (self.line_purpose, action) = (None, key.text().map(|c| EditorAction::Type(c).into()));
        }
        self.choose(action, host)
    }

    /// Carries out what the user has chosen, by a key or by a button. A key may mean nothing.
    pub(super) fn choose(&mut self, action: Option<Action>, host: &mut ViewHost<'_>) -> Outcome {
        // A warning stays for the rest of its stroke, or nobody who types quickly would see it.
        if !(matches!(action, Some(Action::Editor(EditorAction::Type(_))))
            && self.editor.is_typing())
        {
            self.news.clear();
        }
        if !matches!(action, Some(Action::Editor(_))) {
            self.editor.end_stroke();
        }
        action.map_or(Ok(None), |action| self.perform(action, host))
    }

    fn perform(&mut self, action: Action, host: &mut ViewHost<'_>) -> Outcome {
        let program = &mut self.session.program;
        match action {
            Action::Editor(action) => self.editor.act(action, program, host)?,
            Action::Player(action) => self.player.act(action, program, host)?,
            Action::Line(action) => match self.line_purpose {
                Some(Purpose::Answer(request)) => self.use_answer_line(request, action, host)?,
                _ => return Ok(self.use_command_line(action, host)),
            },
            Action::Ask(request) => self.ask(request)?,
            // A panel that has nothing to scroll has been closed instead.
            Action::Scroll(_) => {}
            Action::Switch(mode) => self.switch_to(mode, host)?,
            Action::UndoInEditor => {
                self.switch_to(Mode::Editor, host)?;
                return self.perform(EditorAction::Undo.into(), host);
            }
            Action::Command(line) => {
                self.enter(line, host)?;
                self.post(host, 1);
            }
            Action::OpenCommandLine => self.open_command_line("", Purpose::Command),
            Action::ListKeys => {
                let columns = host.window().map_or(usize::MAX, |window| window.columns);
                self.news.post(keymap::help(&self.keymaps(), columns), Manner::Panel);
            }
            Action::Save => {
                let rewrites = unstable::rewrites(program.run().timeline());
                let saved = save_what_is_in_view(&mut self.session, host);
                if unstable::rewrites(self.session.program.run().timeline()) != rewrites {
                    self.editor.forget();
                }
                self.ask_for_file_name(Purpose::Command, host);
                saved?;
            }
            Action::Leave if self.sequel == Sequel::Prompt => return Ok(Some(Departure::Left)),
            Action::Leave => self.quit(host)?,
            Action::Interrupt => return Ok(Some(Departure::Interrupted)),
            Action::Suspend => return Ok(Some(Departure::Suspended)),
        }
        Ok(None)
    }

    fn paste(&mut self, text: &str, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.news.clear();
        let program = &mut self.session.program;
        match self.mode {
            _ if self.line_purpose.is_some() => {
                let mut lines = scuttle_grid::text::lines(text);
                let is_answer = matches!(self.line_purpose, Some(Purpose::Answer(_)));
                let line = if is_answer { &mut self.answer_line } else { &mut self.command_line };
                line.paste(lines.next().unwrap_or_default());
                if lines.any(|line| !line.trim().is_empty()) {
                    host.say("only the first line is pasted; `source FILE` runs several".into());
                }
            }
            Mode::Player => self.player.paste(text, program, host),
            Mode::Editor => self.editor.paste(text, program, host)?,
        }
        Ok(())
    }

    fn point(&mut self, mouse: Mouse, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        match (mouse.action, self.mode) {
            _ if self.line_purpose.is_some() => {}
            (MouseAction::WheelUp, _) if self.news.is_panel() => drop(self.news.scroll(Scroll::Up)),
            (MouseAction::WheelDown, _) if self.news.is_panel() => {
                self.news.scroll(Scroll::Down);
            }
            (MouseAction::Release, _) if self.news.is_panel() => {}
            _ if self.news.is_panel() => self.news.clear(),
            (action, Mode::Editor) => {
                if action != MouseAction::Release {
                    self.news.clear();
                }
                self.editor.point(mouse, &mut self.session.program, host)?;
            }
            (MouseAction::Click, Mode::Player) => self.player.click(mouse, &self.session.program),
            (_, Mode::Player) => {}
        }
        Ok(())
    }

    pub(super) fn switch_to(&mut self, mode: Mode, host: &mut ViewHost<'_>) -> Result<(), Abort> {
        self.player.pause();
        self.show(mode, host)
    }
}
