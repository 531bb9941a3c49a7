//! Reading the terminal.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use scuttle_io::os::keys::read_byte;
use scuttle_io::text::palette::Rgb;

use super::decoder::{Decoder, SHORT_PAUSE};
use crate::view::Event;

/// It reads a byte at a time, and no further than the event that it is asked for. So whatever follows
/// the key that leaves the screen is still there for the prompt, the shell or a text editor.
#[derive(Debug)]
pub(in crate::terminal) struct Keyboard {
    decoder: Decoder,
    last_byte: Instant,
}

impl Keyboard {
    #[expect(clippy::unnecessary_wraps, reason = "it can fail on other systems")]
    pub(in crate::terminal) fn new() -> io::Result<Self> {
        Ok(Self { decoder: Decoder::default(), last_byte: Instant::now() })
    }

    /// Takes in `bytes` that another reader has had from the terminal.
    pub(in crate::terminal) fn take_in(&mut self, bytes: &[u8], events: &mut VecDeque<Event>) {
        for &byte in bytes {
            self.decoder.push(byte, events);
        }
        self.last_byte = Instant::now();
    }

    /// The colour of the terminal's background, if it has just said what that is.
    pub(in crate::terminal) const fn take_background(&mut self) -> Option<Rgb> {
        self.decoder.background.take()
    }

    /// Adds the next event to `events`, if one comes within `patience` and the terminal does not name
    /// its background first. It is an error if the terminal has gone.
    pub(in crate::terminal) fn read(
        &mut self,
        patience: Duration,
        events: &mut VecDeque<Event>,
    ) -> io::Result<()> {
        let (deadline, count) = (Instant::now() + patience, events.len());
        while events.len() == count && self.decoder.background.is_none() {
            let break_off = self.decoder.patience().map(|pause| self.last_byte + pause);
            // It is worth overstaying a little to learn whether an `ESC` was the Esc key.
            let until = break_off
                .filter(|&time| time <= deadline.max(self.last_byte) + SHORT_PAUSE)
                .unwrap_or(deadline);
            // A byte that is waiting always counts, so a busy machine never splits a sequence.
            match read_byte(until.saturating_duration_since(Instant::now()))? {
                Some(byte) => self.take_in(&[byte], events),
                None if break_off.is_some_and(|time| time <= Instant::now()) => {
                    self.decoder.break_off(events);
                }
                None => break,
            }
        }
        Ok(())
    }
}
