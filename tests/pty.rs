//! A program on a pseudo-terminal, for the tests and the benchmark. What does not happen in time is
//! a panic that shows the screen.

use std::fmt;
use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

pub(crate) use portable_pty::CommandBuilder;
use portable_pty::{Child, MasterPty, PtySize, native_pty_system};

/// Only a hang takes this long.
pub(crate) const TIMEOUT: Duration = Duration::from_mins(1);

/// Ctrl-C.
pub(crate) const CTRL_C: &str = "\x03";
/// Ctrl-D.
pub(crate) const CTRL_D: &str = "\x04";
/// Ctrl-Q.
pub(crate) const CTRL_Q: &str = "\x11";
/// Ctrl-S.
pub(crate) const CTRL_S: &str = "\x13";
/// Ctrl-Z.
pub(crate) const CTRL_Z: &str = "\x1a";
/// The up arrow.
pub(crate) const UP: &str = "\x1b[A";

/// A terminal of 80x24, and the program that runs on it.
pub(crate) struct Terminal {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    display: vt100::Parser,
    /// All that has been waited for.
    received: Vec<u8>,
}

impl Terminal {
    /// Starts `command`.
    pub(crate) fn new(command: CommandBuilder) -> Self {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let child = pty.slave.spawn_command(command).unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            // The terminal closes only once this thread has let go of it too.
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        let keyboard = pty.master.take_writer().unwrap();
        Self {
            master: pty.master,
            child,
            keyboard,
            output,
            received: Vec::new(),
            display: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
        }
    }

    /// Types `keys`.
    pub(crate) fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits until the screen `holds` what is described as `what`.
    pub(crate) fn until(
        &mut self,
        what: &str,
        holds: impl Fn(&vt100::Screen) -> bool,
    ) -> &mut Self {
        let deadline = Instant::now() + TIMEOUT;
        while !holds(self.display.screen()) {
            let Ok(bytes) =
                self.output.recv_timeout(deadline.saturating_duration_since(Instant::now()))
            else {
                panic!("never saw {what:?}, only:\n{}", self.display.screen().contents());
            };
            self.display.process(&bytes);
            self.received.extend(bytes);
        }
        self
    }

    /// The screen, as far as it has been waited for.
    pub(crate) fn screen(&self) -> &vt100::Screen {
        self.display.screen()
    }

    /// Whether the program has sent `sequence`, as far as it has been waited for.
    pub(crate) fn has_received(&self, sequence: &str) -> bool {
        self.received.windows(sequence.len()).any(|part| part == sequence.as_bytes())
    }

    /// Tells the program of a new size.
    pub(crate) fn resize(&mut self, cols: u16, rows: u16) {
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self.display.screen_mut().set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
    }

    /// Waits until `text` is on the screen.
    pub(crate) fn see(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| screen.contents().contains(text))
    }

    /// Waits until the line that the cursor is on, up to the cursor, ends in `text`.
    pub(crate) fn at(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| {
            let (row, column) = screen.cursor_position();
            format!(
                "{:width$}",
                screen.contents_between(row, 0, row, column),
                width = column.into()
            )
            .ends_with(text)
        })
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.screen().contents())
    }
}
