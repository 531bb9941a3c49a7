//! The lines of a script, which may still be on their way.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use scuttle_engine::Interrupted;
use scuttle_grid::text;
use scuttle_io::Problem;
use scuttle_io::os::files;

use crate::session::host::Abort;

/// How long a wait for a line lasts before Ctrl-C is looked for again.
const PATIENCE: Duration = Duration::from_millis(10);

#[derive(Debug)]
pub(crate) struct Lines {
    ready: VecDeque<String>,
    coming: Option<Receiver<Result<String, Problem>>>,
}

impl Lines {
    pub(crate) fn of(script: &str) -> Self {
        Self { ready: text::lines(script).map(String::from).collect(), coming: None }
    }

    /// A thread does the blocking, since a signal does not end a read.
    pub(crate) fn from_stdin(name: &'static str) -> Self {
        let (sender, coming) = mpsc::sync_channel(0);
        std::thread::spawn(move || {
            let read = || Some(files::read_lines(&mut io::stdin().lock(), name));
            let mut parts = std::iter::from_fn(read)
                .take_while(|part| !part.as_ref().is_ok_and(String::is_empty));
            parts.try_for_each(|part| sender.send(part))
        });
        Self { ready: VecDeque::new(), coming: Some(coming) }
    }

    /// The next line, if there is one. `pace` is called before it, and all through any wait for it.
    pub(crate) fn next(
        &mut self,
        mut pace: impl FnMut() -> Result<(), Interrupted>,
    ) -> Result<Option<String>, Abort> {
        loop {
            pace()?;
            let Some(coming) = self.coming.as_ref().filter(|_| self.ready.is_empty()) else {
                return Ok(self.ready.pop_front());
            };
            match coming.recv_timeout(PATIENCE) {
                Ok(part) => self.ready = Self::of(&part?).ready,
                Err(RecvTimeoutError::Disconnected) => self.coming = None,
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }
}
