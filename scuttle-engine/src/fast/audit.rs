//! A record of what the fast path has done, for tests to check against the stepper.

use std::collections::BTreeSet;
use std::ops::Range;

use scuttle_grid::{Direction, Pos};

use super::cost::STEPPER_TICK;
use super::ir::block::{Block, Exit};
use super::ir::counted_loop::Shape;
use super::ir::op::Spot;
use super::ir::step::Step;
use super::run::block_loop::Cursor;
use crate::Address;

/// How an audited machine chooses among its ways to run. None of them may change a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Policy {
    /// It chooses as a machine without an audit does.
    #[default]
    Usual,
    /// It compiles whatever it reaches, and uses neither leaps nor memoisation.
    Blocks,
    /// It compiles whatever it reaches, and looks for leaps for as long as it may.
    Leaps,
    /// It compiles whatever it reaches, and memoises for as long as it may.
    Memoisation,
}

/// A way of doing less work than the stepper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mechanism {
    /// A counted loop among the steps of a block.
    FusedLoop,
    /// A counted loop that ends a block.
    CountedLoop,
    /// A counted loop with several exits.
    MultiExit,
    /// A loop that only moves the memory pointer.
    Scan,
    /// Many laps at once.
    Leap {
        /// How many leaps are nested here, this one included.
        depth: u32,
    },
    /// A sequence of blocks, skipped by its remembered result.
    Memoisation,
}

/// The state that a leap or a memo entry has led to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// What has led there.
    pub mechanism: Mechanism,
    /// The ticks completed.
    pub ticks: u64,
    /// Where the pointer is.
    pub pos: Pos,
    /// Where it is heading.
    pub heading: Direction,
    /// The current memory cell.
    pub address: Address,
    /// The cells of that row which are not zero.
    pub row: Vec<(Address, i64)>,
}

/// What the fast path has done since the audit began.
#[derive(Debug, Default)]
pub struct Audit {
    pub(super) policy: Policy,
    /// Every mechanism that it has used.
    pub used: BTreeSet<Mechanism>,
    /// One for each leap and each use of a memo entry, in order.
    pub claims: Vec<Claim>,
    /// The ticks that it has taken, in order. A range holds the counts of ticks that they began at.
    pub spans: Vec<Range<u64>>,
    /// The estimated cost of all its compiling, in ticks of the stepper.
    pub compiling: u64,
}

impl Audit {
    pub(super) fn new(policy: Policy) -> Self {
        Self { policy, ..Self::default() }
    }

    /// Notes that a run of blocks has taken these `ticks`.
    pub(super) fn note_run(&mut self, ticks: Range<u64>) {
        match self.spans.last_mut() {
            Some(last) if last.end == ticks.start => last.end = ticks.end,
            _ => self.spans.extend(Some(ticks).filter(|ticks| !ticks.is_empty())),
        }
    }

    /// Notes a `block` that has been compiled at this `cost`, and is about to run.
    pub(super) fn note_block(&mut self, block: &Block, cost: u64) {
        self.compiling += cost / STEPPER_TICK;
        self.used.extend(block.steps.iter().any(Step::is_loop).then_some(Mechanism::FusedLoop));
        self.used.extend(match &block.exit {
            Exit::Scan { .. } => Some(Mechanism::Scan),
            Exit::CountedLoop { counted, .. } if counted.shape() == Shape::MultiExit => {
                Some(Mechanism::MultiExit)
            }
            Exit::CountedLoop { .. } => Some(Mechanism::CountedLoop),
            _ => None,
        });
    }
}

/// Makes the claims of one run of blocks.
pub(super) struct Auditor<'a> {
    pub(super) audit: &'a mut Audit,
    /// The tick at which the run would have no ticks left.
    pub(super) last_tick: u64,
    /// The address of the first cell of its row.
    pub(super) origin: Address,
}

impl Auditor<'_> {
    /// Notes that `mechanism` has led to `now`, which is at `spot`, and has left `row` as it is.
    #[cold]
    pub(super) fn claim(&mut self, mechanism: Mechanism, now: Cursor, spot: Spot, row: &[i64]) {
        let address = |index: usize| Address { x: self.origin.x + index as i64, ..self.origin };
        let cells = row.iter().enumerate().filter(|&(_, &value)| value != 0);
        self.audit.used.insert(mechanism);
        self.audit.claims.push(Claim {
            mechanism,
            ticks: self.last_tick - now.ticks_left as u64,
            pos: spot.pos,
            heading: spot.heading,
            address: address(now.pointer()),
            row: cells.map(|(index, &value)| (address(index), value)).collect(),
        });
    }
}
