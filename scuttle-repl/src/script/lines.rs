//! The lines of a script, which may still be on their way.

use std::collections::VecDeque;
use std::io;

use scuttle_engine::Interrupted;
use scuttle_grid::text;
use scuttle_io::Problem;
use scuttle_io::os::background::{Background, PATIENCE};
use scuttle_io::os::files;

use crate::session::host::Abort;

#[derive(Debug)]
pub(crate) struct Lines {
    ready: VecDeque<String>,
    coming: Option<Background<Result<String, Problem>>>,
}

impl Lines {
    pub(crate) fn of(script: &str) -> Self {
        Self { ready: text::lines(script).map(String::from).collect(), coming: None }
    }

    /// Those of standard input, which messages call `name`.
    pub(crate) fn from_stdin(name: &'static str) -> Self {
        let coming = Background::new(|| files::read_lines(&mut io::stdin().lock(), name));
        Self { ready: VecDeque::new(), coming: Some(coming) }
    }

    /// The next line, if there is one. `pace` is called before it, and all through any wait for it.
    pub(crate) fn next(
        &mut self,
        mut pace: impl FnMut() -> Result<(), Interrupted>,
    ) -> Result<Option<String>, Abort> {
        loop {
            pace()?;
            let Some(coming) = self.coming.as_mut().filter(|_| self.ready.is_empty()) else {
                return Ok(self.ready.pop_front());
            };
            coming.request();
            match coming.collect(PATIENCE).transpose()? {
                Some(part) if part.is_empty() => self.coming = None,
                Some(part) => self.ready = Self::of(&part).ready,
                None => {}
            }
        }
    }
}
