//! Reading the terminal where there is no termios.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use scuttle_io::text::palette::Rgb;
use termina::{PlatformTerminal, Terminal};

use super::translate::translate;
use crate::view::Event;

/// The console is raw for as long as this lives.
#[derive(Debug)]
pub(in crate::terminal) struct Keyboard(PlatformTerminal);

impl Keyboard {
    pub(in crate::terminal) fn new() -> io::Result<Self> {
        let mut console = PlatformTerminal::new()?;
        console.enter_raw_mode()?;
        Ok(Self(console))
    }

    /// Does nothing, since no other reader reads ahead here.
    #[expect(clippy::unused_self, reason = "it is needed on Unix")]
    pub(in crate::terminal) fn take_in(&mut self, _bytes: &[u8], _events: &mut VecDeque<Event>) {}

    /// Gives none, since the terminal is not asked here.
    #[expect(clippy::unused_self, reason = "it is needed on Unix")]
    pub(in crate::terminal) const fn take_background(&mut self) -> Option<Rgb> {
        None
    }

    /// Adds the next event to `events`, if one comes within `patience`.
    pub(in crate::terminal) fn read(
        &mut self,
        patience: Duration,
        events: &mut VecDeque<Event>,
    ) -> io::Result<()> {
        if self.0.poll(|_| true, Some(patience))? {
            events.extend(translate(self.0.read(|_| true)?));
        }
        Ok(())
    }
}
