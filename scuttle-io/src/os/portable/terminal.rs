//! The terminal, where there is no termios. Input comes a line at a time.

use std::io::{self, Write};

use super::panics::HeldPanics;

/// Writes its farewell when it is dropped.
#[derive(Debug)]
pub struct Guard {
    farewell: &'static str,
    panics: Option<HeldPanics>,
}

impl Guard {
    /// A guard with this `farewell`.
    pub fn around_line_editor(farewell: &'static str) -> Self {
        Self { farewell, panics: None }
    }

    /// Writes `greeting`, which `farewell` undoes. The message of a panic is held back until then.
    pub fn full_screen(greeting: &'static str, farewell: &'static str) -> Self {
        write(greeting);
        Self { farewell, panics: Some(HeldPanics::new()) }
    }

    /// A guard that does nothing.
    pub fn without_echo() -> Self {
        Self::around_line_editor("")
    }

    pub(crate) fn single_keys() -> Self {
        Self::around_line_editor("")
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        write(self.farewell);
        drop(self.panics.take());
    }
}

/// Has `draw` fill the screen, and tells it that nothing has been lost.
pub fn drawing<T>(draw: impl FnOnce(bool) -> T) -> T {
    draw(false)
}

fn write(text: &str) {
    let mut out = io::stdout();
    let _ = out.write_all(text.as_bytes()).and_then(|()| out.flush());
}
