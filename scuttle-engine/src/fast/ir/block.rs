//! Blocks of steps, each ending in an exit to other blocks.

use rustc_hash::FxHashMap;

use super::counted_loop::CountedLoop;
use super::delta::Delta;
use super::op::{Form, Reason, Spot};
use super::step::Step;
use super::window::{CURRENT, Slot, SlotSet};
use crate::Frame;
use crate::fast::profiler::Share;

/// The most that a pass costs, besides its steps, however many ticks it takes.
const MAX_COST_OF_TICKS: u64 = 1 << 7;

/// The most that a step adds to the cost of a pass.
const COST_OF_STEP: u64 = 8;

/// An index into [`Code::blocks`].
pub(crate) type BlockId = u32;

/// A piece of a path with no fork in it, other than those of collapsed loops. Either all of its
/// steps are taken, or none.
#[derive(Debug)]
pub(crate) struct Block {
    pub(crate) steps: Box<[Step]>,
    pub(crate) travel: Travel,
    pub(crate) exit: Exit,
}

/// What a pass of a block does besides its steps.
#[derive(Debug, Default)]
pub(crate) struct Travel {
    /// The ticks that it takes, not counting the laps of collapsed loops.
    pub(crate) ticks: i64,
    /// How far it moves the memory pointer.
    pub(crate) shift: i32,
    /// One for each tick, except that a long way with few steps costs no more than a short one.
    pub(crate) cost: i32,
}

impl Travel {
    pub(crate) fn new(ticks: u64, shift: i64, steps: usize) -> Self {
        let most = MAX_COST_OF_TICKS + COST_OF_STEP * steps as u64;
        Self { ticks: ticks as i64, shift: shift as i32, cost: ticks.min(most) as i32 }
    }
}

/// How a block ends. The exit's own instruction is not among the block's ticks.
#[derive(Debug)]
// An explicit tag is quicker to read than one that the compiler packs into a `Frame`.
#[repr(u8)]
pub(crate) enum Exit {
    /// A test of the cell `at`. Both blocks start on the fork itself, and know its outcome.
    Fork {
        at: Slot,
        zero: BlockId,
        nonzero: BlockId,
    },
    /// A fork that leads back to this very block, until the cell is zero.
    Repeat {
        at: Slot,
        next: BlockId,
    },
    /// A loop that only moves the memory pointer. Each lap moves it by `stride`, and takes `lap`
    /// ticks.
    Scan {
        stride: isize,
        lap: u32,
        next: BlockId,
    },
    /// A counted loop that is not among the steps.
    CountedLoop {
        counted: Box<CountedLoop>,
        next: BlockId,
    },
    Goto(BlockId),
    Read {
        at: Slot,
        next: BlockId,
    },
    Print {
        at: Slot,
        form: Form,
        next: BlockId,
    },
    /// `back` is the block that follows the return, unless the return is left to the stepper.
    Call {
        frame: Frame,
        back: Option<BlockId>,
        next: BlockId,
    },
    Return,
    /// The next instruction is left to the stepper.
    Stepper(Reason),
    /// The block has been given a number, but has not been compiled yet.
    Uncompiled,
}

/// What is known of a block but seldom needed. It is kept apart so that [`Block`] stays small.
#[derive(Debug)]
pub(crate) struct BlockInfo {
    pub(crate) entry: Entry,
    pub(crate) warmth: Warmth,
    /// The spot of its exit.
    pub(crate) end: Spot,
    /// Whether the search for leaps looks for laps that start here.
    pub(crate) may_start_lap: bool,
    /// The cells that its instructions write, even to no lasting effect.
    pub(crate) written: SlotSet,
    /// The lowest and the highest slot among those cells, the cell that it tests, and the current
    /// cell.
    pub(crate) reach: [Slot; 2],
    /// What its instructions add to the value that each cell starts with. This holds only for a
    /// block that has no loops among its steps.
    pub(crate) deltas: Vec<(Slot, Delta)>,
    /// Which cells its ticks are spent on, if a profile is being counted.
    pub(crate) shares: Vec<Share>,
}

/// Why a block that has not been compiled yet may be hot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Warmth {
    /// Only arrivals of its own can show that it is.
    Own,
    /// A hot block always leads to it.
    Implied,
    /// It follows a hot loop. The loop may have been entered only once, so this is worth compiling
    /// only as long as that needs no new arrangement.
    AfterLoop,
}

/// Where a block starts, and what it may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    pub(crate) spot: Spot,
    pub(crate) known: Known,
    pub(crate) loops: LoopMode,
}

/// What is known of the current cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Known {
    Nothing,
    Zero,
    Nonzero,
    /// It is not zero, but too small for another whole lap of the multi-exit loop that starts here.
    LastLap,
}

/// How counted loops are compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LoopMode {
    /// As steps, which is quickest. Values must be far from overflowing, and a block is undone if
    /// it turns out to pass a limit.
    Fused,
    /// As exits, which can stop between laps: for a tick limit, an overflow or a watch.
    Checked,
}

/// All the blocks of a field.
#[derive(Debug, Default)]
pub(crate) struct Code {
    pub(crate) blocks: Vec<Block>,
    /// One for each block.
    pub(crate) info: Vec<BlockInfo>,
    pub(crate) entries: FxHashMap<Entry, BlockId>,
    /// For each compiled call, the block that follows its return.
    pub(crate) returns: FxHashMap<(Frame, LoopMode), BlockId>,
    /// The greatest magnitude of any literal that has been compiled.
    pub(crate) peak: u64,
    /// About how many bytes all this takes.
    pub(crate) bytes: usize,
}

impl Code {
    /// The block that starts at `entry`, which may be yet to be compiled.
    pub(crate) fn link(&mut self, entry: Entry) -> BlockId {
        *self.entries.entry(entry).or_insert_with(|| {
            self.bytes += size_of::<(Block, BlockInfo, Entry)>();
            let exit = Exit::Uncompiled;
            self.blocks.push(Block { steps: Box::default(), travel: Travel::default(), exit });
            self.info.push(BlockInfo {
                entry,
                warmth: Warmth::Own,
                end: entry.spot,
                may_start_lap: false,
                written: SlotSet::default(),
                reach: [CURRENT; 2],
                deltas: Vec::new(),
                shares: Vec::new(),
            });
            self.blocks.len() as BlockId - 1
        })
    }

    /// The block that starts at `entry`, if it has been compiled.
    pub(crate) fn compiled(&self, entry: Entry) -> Option<BlockId> {
        let id = *self.entries.get(&entry)?;
        (!matches!(self.blocks[id as usize].exit, Exit::Uncompiled)).then_some(id)
    }

    pub(crate) fn entry(&self, id: BlockId) -> Entry {
        self.info[id as usize].entry
    }
}
