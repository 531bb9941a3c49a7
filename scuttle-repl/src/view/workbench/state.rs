//! What a workbench holds, and how time passes for it.

use std::time::Duration;

use scuttle_engine::{Machine, Rect};
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::os::System;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;
use scuttle_io::{LoadOptions, Problem};

use super::survey::{Survey, Surveyor};
use crate::script::entries::Entries;
use crate::session::files::start;
use crate::session::host::{Abort, Mode};
use crate::session::state::{Context, Session};
use crate::view::host::{Frontend, ViewHost};
use crate::view::news::Manner;
use crate::view::player::PlayOptions;
use crate::view::scene::{Scene, Space};
use crate::view::state::{Demand, Departure, Purpose, Sequel, View, settle};

/// A view with buttons, a slider and a prompt.
#[derive(Debug)]
pub struct Workbench {
    pub(super) view: View,
    pub(super) surveyor: Surveyor,
    pub(super) entries: Entries,
    /// The lines for the transcript that the front end has not taken yet.
    pub(super) transcript: Vec<Line>,
    /// The start of a command, for the user to finish at the prompt.
    draft: Option<String>,
    /// The part of the field that the last scene showed.
    pub(super) window: Rect,
}

impl Workbench {
    /// One with an empty field in its editor. It keeps no journal, since it gives
    /// [backups](Self::backup).
    pub fn new(system: System) -> Result<Self, Problem> {
        let mut defaults = LoadOptions::default();
        defaults.seed = Some((system.draw_seed)());
        let context = Context { defaults, replaced: Some(Vec::new()), ..Context::default() };
        let session = start::blank(context, &system)?;
        let options = PlayOptions { speed: None, is_paused: true };
        let mut view = View::closed(session, system, Sequel::Nothing, options);
        (view.mode, view.has_shown_editor) = (Mode::Editor, true);
        Ok(Self {
            view,
            surveyor: Surveyor::default(),
            entries: Entries::default(),
            transcript: Vec::new(),
            draft: None,
            window: Rect::default(),
        })
    }

    /// The session that it shows.
    pub const fn session(&self) -> &Session {
        &self.view.session
    }

    /// The machine at tick 0.
    pub fn source(&self) -> Machine {
        self.session().program.run().source()
    }

    /// The view's scene. It has no panels, since those go to the transcript.
    pub fn scene(&mut self, space: &Space) -> Scene {
        let scene = self.view.scene(space);
        self.window = scene.field.visible;
        scene
    }

    /// The latest survey, which is behind while there is [work](Self::has_work) to do.
    pub const fn survey(&self) -> &Survey {
        self.surveyor.survey()
    }

    /// How many surveys there have been. There is a new one after every change to the program.
    pub const fn survey_count(&self) -> u64 {
        self.surveyor.count()
    }

    /// The lines that have been added to the transcript since this was last called.
    pub fn take_transcript(&mut self) -> Vec<Line> {
        std::mem::take(&mut self.transcript)
    }

    /// What to put at the prompt, if a key has asked for that.
    pub const fn take_draft(&mut self) -> Option<String> {
        self.draft.take()
    }

    /// Whether the editor's route has yet to be worked out.
    pub fn is_routing(&self) -> bool {
        self.view.demand() == Demand::Work
    }

    /// Whether that or the survey has.
    pub fn has_work(&self) -> bool {
        self.is_routing() || !self.surveyor.is_done(self.session())
    }

    /// Does that work, for a small part of a millisecond.
    pub fn work(&mut self, frontend: &mut dyn Frontend) {
        if self.is_routing() {
            self.elapse(Duration::ZERO, frontend);
        } else {
            self.surveyor.advance(&self.view.session);
        }
    }

    /// Whether the scene changes as time elapses.
    pub fn is_animated(&self) -> bool {
        self.view.mode == Mode::Player && self.view.player.is_animated(&self.session().program)
    }

    /// Takes the ticks that are due after so much `time`.
    pub fn elapse(&mut self, time: Duration, frontend: &mut dyn Frontend) {
        self.view.elapse(time, frontend);
        self.tidy(None);
    }

    /// Does a `job` whose answer belongs in the transcript, with its diagnostics in full.
    pub(super) fn transcribe(
        &mut self,
        frontend: &mut dyn Frontend,
        job: impl FnOnce(&mut Self, &mut ViewHost<'_>) -> Result<(), Abort>,
    ) {
        let mut host = ViewHost::new(frontend, self.view.system.clone());
        host.describe = Problem::to_lines;
        self.view.news.clear();
        let departure = settle(job(self, &mut host).map(|()| None), &mut host);
        if host.dropped > 0 {
            let lines = narrate::count(host.dropped, "earlier line");
            self.transcript.push(Line::new(Style::Faint, format_args!("({lines} left out)")));
        }
        self.transcript.extend(host.lines);
        self.tidy(departure);
    }

    /// Takes over what the view would show in a panel or on its command line. There is nowhere to
    /// depart to, so a `departure` at most pauses.
    pub(super) fn tidy(&mut self, departure: Option<Departure>) {
        let view = &mut self.view;
        let panel = view.news.take_panel();
        if !panel.is_empty() {
            view.news.post(vec!["the answer is in the transcript".into()], Manner::Remark);
            self.transcript.extend(panel);
        }
        if view.line_purpose.take_if(|own| !matches!(own, Purpose::Answer(_))).is_some() {
            self.draft = Some(view.command_line.text().into());
        }
        match departure {
            Some(Departure::Quit | Departure::Left) => self.transcript.push(
                "there is nothing to quit: just close this page, which keeps your work".into(),
            ),
            Some(Departure::Interrupted) => view.player.pause(),
            Some(Departure::Suspended) | None => {}
        }
    }
}
