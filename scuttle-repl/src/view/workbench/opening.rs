//! Opening a program that the front end hands over, and handing one back.

use std::num::NonZeroU64;

use scuttle_grid::text;
use scuttle_io::LoadOptions;
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};

use super::state::Workbench;
use crate::command::reader::Place;
use crate::script::quiet::Quiet;
use crate::session::files::document::{Backup, Bookmark, Document, LabelledBackup};
use crate::session::files::load::load;
use crate::session::files::unpacking;
use crate::session::host::{Abort, Host, Mode};
use crate::session::pose::Pose;
use crate::session::state::Session;
use crate::view::host::{Frontend, ViewHost};
use crate::view::news::Manner;
use crate::view::player::{PlayOptions, Player};

/// How a program is first shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// In the editor, with the cursor on the pointer.
    Editing,
    /// In the player, paused.
    Paused,
    /// Playing at this speed, or else as a guided tour.
    Playing(Option<NonZeroU64>),
}

impl Workbench {
    /// Loads the file or the example called `name`. Gives the error, if that fails.
    pub fn load(
        &mut self,
        name: &str,
        start: Start,
        frontend: &mut dyn Frontend,
    ) -> Result<(), Problem> {
        self.begin(start, frontend, |session, host| {
            Ok(load(session, name, LoadOptions::default(), host)?)
        })
    }

    /// Opens `bookmark`. If the way to its tick is interrupted, the program stays at an earlier one.
    pub fn open(
        &mut self,
        bookmark: &Bookmark,
        start: Start,
        frontend: &mut dyn Frontend,
    ) -> Result<(), Problem> {
        self.begin(start, frontend, |session, host| {
            unpacking::open(session, &bookmark.document, host)?;
            unpacking::go_to_bookmark(&mut session.program, bookmark, host)
        })
    }

    /// Brings back the session of `backup`. It is an error if any of its history is missing afterwards,
    /// though the rest of it may then be open.
    pub fn restore(
        &mut self,
        backup: &Backup,
        start: Start,
        frontend: &mut dyn Frontend,
    ) -> Result<(), Problem> {
        self.begin(start, frontend, |session, host| {
            unpacking::open(session, &backup.original, &mut Quiet(host))?;
            replay(&backup.history, session, host).map_err(|abort| match abort {
                Abort::Failed(problem) => problem,
                Abort::Interrupted | Abort::Quit => {
                    Problem::new("it was stopped before its last edit")
                }
            })?;
            // If the way to the tick is stopped, the breakpoints still come back.
            for line in text::lines(&backup.position) {
                let _ = replay(line, session, host);
            }
            Ok(())
        })
    }

    /// The program as its source now is.
    pub fn document(&self) -> Document {
        self.session().program.document()
    }

    /// The bytes of its source file, in the encoding that it was read in.
    pub fn source_file(&self) -> Vec<u8> {
        self.session().program.encoding().encode(&self.document().text).0
    }

    /// The program, its input and the tick.
    pub fn bookmark(&self) -> Bookmark {
        self.session().program.bookmark()
    }

    /// What that lacks, in words, if it lacks anything.
    pub fn not_in_bookmark(&self) -> Option<String> {
        self.session().program.not_in_bookmark()
    }

    /// The whole session.
    pub fn backup(&self) -> LabelledBackup {
        self.session().backup()
    }

    /// The last backup of each changed program that has been replaced since this was last called. A
    /// single entry at the prompt can change several.
    pub fn take_replaced(&mut self) -> Vec<LabelledBackup> {
        self.view.session.context.replaced.replace(Vec::new()).unwrap_or_default()
    }

    /// How many programs have been loaded. Each takes the place of the one before.
    pub const fn loads(&self) -> u64 {
        self.session().context.loads
    }

    /// Puts the editor's cursor here, also while the player is shown.
    pub fn put_cursor(&mut self, pose: Pose) {
        self.view.editor.take_pose(pose);
    }

    /// Does a `job` that loads a program, and if it has, shows that as `start` says.
    fn begin(
        &mut self,
        start: Start,
        frontend: &mut dyn Frontend,
        job: impl FnOnce(&mut Session, &mut ViewHost<'_>) -> Result<(), Abort>,
    ) -> Result<(), Problem> {
        let (loads, mut outcome) = (self.loads(), Ok(()));
        self.transcribe(frontend, |Self { view, .. }, host| {
            view.line_purpose = None;
            view.session.abandon_drawing();
            if let Err(Abort::Failed(problem)) = job(&mut view.session, host) {
                host.warn(&problem);
                outcome = Err(problem);
            }
            if view.session.context.loads == loads {
                return Ok(());
            }
            // The program is in view, so there is no need to say where its pointer is.
            host.lines.pop_back_if(|last| {
                last.spans().next().is_some_and(|(style, _)| style == Style::Strong)
            });
            if host.lines.iter().any(|line| line.spans().any(|(style, _)| style == Style::Note)) {
                view.news.post(
                    vec![Line::new(Style::Note, "the transcript has a warning about this program")],
                    Manner::Remark,
                );
            }
            let speed = if let Start::Playing(speed) = start { speed } else { None };
            view.player =
                Player::new(PlayOptions { speed, is_paused: !matches!(start, Start::Playing(_)) });
            view.editor.go_home();
            if start != Start::Editing {
                return view.show(Mode::Player, host);
            }
            view.show(Mode::Editor, host)?;
            view.editor.go_to(view.session.program.run().pointer());
            Ok(())
        });
        outcome
    }
}

fn replay(script: &str, session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    let outcome = (1..).zip(text::lines(script)).try_for_each(|(number, line)| {
        session.enter(Place { source: "the kept work", number, line }, &mut Quiet(host))
    });
    session.abandon_drawing();
    outcome
}
