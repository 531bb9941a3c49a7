//! What both languages have in common: memory, input, output and the count of ticks.

use super::event::Listener;
use crate::{Address, Cells, Eof, Event, Io, Limit, Memory, Print, Settings};

/// How much input and output a run has seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct IoCounts {
    /// Bytes read.
    pub(crate) read: u64,
    /// Turns that asked for a byte and got none: they waited, or met the end of input.
    pub(crate) unfed: u64,
    /// Bytes printed.
    pub(crate) printed: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct SharedState {
    pub(crate) settings: Settings,
    pub(crate) memory: Memory,
    pub(crate) ticks: u64,
    pub(crate) io_counts: IoCounts,
    /// The greatest magnitude of any value that memory held at `peak_tick`, or that has been stored
    /// outright since. No value is further from zero than this, plus 1 for each tick since then.
    pub(crate) peak: u64,
    peak_tick: u64,
    /// Whether all output is kept, and so counts toward the memory limit.
    pub(crate) keeps_output: bool,
}

impl SharedState {
    pub(crate) fn new(settings: Settings) -> Self {
        let (memory, io_counts) = Default::default();
        Self { settings, memory, ticks: 0, io_counts, peak: 0, peak_tick: 0, keeps_output: false }
    }

    /// The bytes of the limit that are left for memory, once threads and calls take `threads`
    /// bytes, and `printing` more bytes have been printed.
    #[inline]
    pub(crate) fn room(&self, threads: u64, printing: u64) -> Result<u64, Limit> {
        let output = self.kept_output(printing);
        self.settings.max_memory.checked_sub(threads + output).ok_or(Limit::Memory)
    }

    /// The bytes of output that count towards the limit, once `printing` more have been printed.
    #[inline]
    pub(crate) const fn kept_output(&self, printing: u64) -> u64 {
        if self.keeps_output { self.io_counts.printed + printing } else { 0 }
    }

    /// How many ticks are sure to pass before any value overflows.
    pub(crate) fn headroom(&self) -> u64 {
        match self.settings.cells {
            // Compiled code may read a byte into memory without updating the peak.
            Cells::Int => (i64::MAX as u64)
                .saturating_sub(self.peak.max(u8::MAX.into()))
                .saturating_sub(self.ticks - self.peak_tick),
            _ => u64::MAX,
        }
    }

    /// Finds the true peak, and so regains the headroom that ticks have not really used. That reads
    /// all of memory, so it is done only after a tick for each byte. Returns the bytes read.
    pub(crate) fn measure_peak(&mut self) -> u64 {
        if self.ticks - self.peak_tick < self.memory.held() {
            return 0;
        }
        let magnitudes = self.memory.nonzero().map(|(_, value)| value.unsigned_abs());
        (self.peak, self.peak_tick) = (magnitudes.max().unwrap_or(0), self.ticks);
        self.memory.held()
    }

    /// Stores `value`, wrapped to fit, in a cell for which room has been made.
    #[inline]
    pub(crate) fn write(&mut self, address: Address, value: i64, listener: &mut impl Listener) {
        let new = self.settings.cells.wrap(value);
        self.peak = self.peak.max(new.unsigned_abs());
        let old = self.memory.replace(address, new);
        listener.event(|| Event::Wrote { address, old, new });
    }

    /// Reads a byte, or else the end of input, into a cell for which room has been made.
    pub(crate) fn read(&mut self, address: Address, io: &mut Io<'_>, listener: &mut impl Listener) {
        let byte = io.input.split_off_first().copied();
        listener.event(|| Event::Read(byte));
        if let Some(byte) = byte {
            self.io_counts.read += 1;
            return self.write(address, byte.into(), listener);
        }
        self.io_counts.unfed += 1;
        match self.settings.eof {
            Eof::Zero => self.write(address, 0, listener),
            Eof::MinusOne => self.write(address, -1, listener),
            Eof::Unchanged => {}
        }
    }

    pub(crate) fn print(&mut self, print: Print, io: &mut Io<'_>, listener: &mut impl Listener) {
        print.write_to(&mut io.output);
        self.io_counts.printed += print.length();
        listener.event(|| Event::Printed(print));
    }
}
