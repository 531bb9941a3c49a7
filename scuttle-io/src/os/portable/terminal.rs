//! The terminal, where there is no termios. Input comes a line at a time.

use std::io::{self, Write};

/// Writes its farewell when it is dropped.
#[derive(Debug)]
pub struct Guard(&'static str);

impl Guard {
    /// A guard with this `farewell`.
    pub fn around_line_editor(farewell: &'static str) -> Self {
        Self(farewell)
    }

    /// Writes `greeting`, which `farewell` undoes, and has `go_raw` change the modes.
    pub fn full_screen(
        greeting: &'static str,
        farewell: &'static str,
        go_raw: impl FnOnce() -> bool,
    ) -> Self {
        go_raw();
        write(greeting);
        Self(farewell)
    }

    /// A guard that does nothing.
    pub fn without_echo() -> Self {
        Self("")
    }

    pub(crate) fn single_keys() -> Self {
        Self("")
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        write(self.0);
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
