//! The compiled code for the way ahead, as text.

mod block_text;

use super::cache::Compiled;
use super::compile::compile;
use super::compile::field_reader::FieldReader;
use super::driver::entry_at;
use super::ir::block::{BlockId, Entry, LoopMode};
use crate::{Io, Machine};
use block_text::block_text;

/// A listing ends once its code takes this many bytes.
const MAX_BYTES: usize = 16 << 20;

/// The text of each block that can be reached from where a machine stands, nearest first.
///
/// It compiles a copy of the machine as it goes, with no breakpoints, and follows both sides of
/// every fork whether they are hot or not. Rafts are described by how far they are from where they
/// lie now.
#[derive(Debug)]
pub struct Listing {
    machine: Machine,
    compiled: Compiled,
    next: BlockId,
}

/// Why a machine has no compiled code ahead of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoCode {
    /// It has halted.
    #[error("the program has halted, or is empty")]
    Halted,
    /// It has several threads.
    #[error("the stepper takes every tick while there are several threads")]
    Threads,
}

impl Listing {
    /// The code ahead of `machine`. If its pointer is in tar, that begins after the next tick.
    pub fn new(machine: &Machine) -> Result<Self, NoCode> {
        let (mut machine, mut compiled) = (machine.clone(), Compiled::default());
        machine.program.rebase();
        if machine.is_in_tar() {
            // Nothing but the tick limit could refuse this tick.
            machine.state.settings.max_ticks = u64::MAX;
            machine.tick(&mut Io::default()).map_err(|_| NoCode::Halted)?;
        }
        if machine.is_halted() {
            return Err(NoCode::Halted);
        }
        let spot = machine.program.spot().ok_or(NoCode::Threads)?;
        // Checked blocks only stand in for fused ones near a limit, so they are not listed.
        let mut entry =
            Entry { loops: LoopMode::Fused, ..entry_at(spot, &machine.state, &machine.program) };
        entry.spot.arrangement = compiled.arrangements.intern(machine.program.arrangement());
        compiled.code.link(entry);
        Ok(Self { machine, compiled, next: 0 })
    }

    /// Whether a block that has been listed leads to one that has not.
    pub const fn has_more(&self) -> bool {
        (self.next as usize) < self.compiled.code.blocks.len()
    }
}

/// It ends early if the code grows too large.
impl Iterator for Listing {
    /// A heading, and then the block's contents in indented lines.
    type Item = Vec<String>;

    fn next(&mut self) -> Option<Vec<String>> {
        if !self.has_more() || self.compiled.bytes() > MAX_BYTES {
            return None;
        }
        let (id, compiled) = (self.next, &mut self.compiled);
        let Machine { state, program, .. } = &mut self.machine;
        let reader =
            FieldReader::new(program, &mut compiled.arrangements, &state.settings, &[], false);
        compile(&mut compiled.code, id, reader);
        self.next += 1;
        Some(block_text(compiled, id))
    }
}
