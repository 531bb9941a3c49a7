//! From what the terminal sends to the view's events.

#[cfg(unix)]
mod decoder;
#[cfg_attr(not(unix), path = "portable/keyboard.rs")]
mod keyboard;
mod translate;

pub(super) use keyboard::Keyboard;
