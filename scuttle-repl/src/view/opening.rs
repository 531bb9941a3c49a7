//! Loading the program that a view is to open on.

use scuttle_engine::Interrupted;
use scuttle_io::os::System;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::{LoadOptions, Problem};

use super::action::Action;
use super::host::as_news;
use super::keymap::key_for;
use crate::session::files::start::{Opening, start_interactive};
use crate::session::host::Host;
use crate::session::recovery::restore::recoverable;
use crate::session::state::Session;

/// A session that is ready to be shown. Loading comes first, so that a front end can report a
/// failure before it has taken the screen.
#[derive(Debug)]
pub struct Loaded {
    pub(super) session: Session,
    pub(super) system: System,
    warnings: Vec<Problem>,
}

impl Loaded {
    /// Starts a session on `opening`, with all its files, time and randomness from `system`.
    pub fn new(
        opening: Opening<'_>,
        options: LoadOptions,
        system: System,
    ) -> Result<Self, Problem> {
        let mut host = Loading { system, warnings: Vec::new() };
        let session = start_interactive(opening, options, &mut host)?;
        Ok(Self { session, system: host.system, warnings: host.warnings })
    }

    /// The warnings that the program may have been misread.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// What the user should read before starting.
    pub(super) fn notices(&self) -> Vec<Line> {
        let recovery = recoverable(&self.session, &self.system).map(|work| {
            let key = key_for(Action::OpenCommandLine);
            Line::new(Style::Strong, format_args!("there is {work}: `{key}recover` brings it back"))
        });
        self.warnings.iter().flat_map(as_news).chain(recovery).collect()
    }
}

/// The host until there is a view. Loading says nothing but warnings.
struct Loading {
    system: System,
    warnings: Vec<Problem>,
}

impl Host for Loading {
    fn system(&self) -> &System {
        &self.system
    }

    fn say(&mut self, _: Line) {}

    fn warn(&mut self, problem: &Problem) {
        self.warnings.push(problem.clone());
    }

    fn pace(&mut self, _: u64) -> Result<(), Interrupted> {
        Ok(())
    }
}
