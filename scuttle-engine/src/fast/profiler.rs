//! Counting the turns taken on each cell. Blocks count only their passes and laps, and those counts
//! are shared out among the cells afterwards.

use rustc_hash::FxHashMap;
use scuttle_rafts::CellId;

use crate::Tick;

/// How many turns each cell has had, with the character that it had when it was first counted.
pub(crate) type TurnCounts = FxHashMap<CellId, (u64, char)>;

/// One of the counters that each block has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counter {
    Passes,
    /// How often its exit was taken; for a loop, the laps.
    Exit,
    /// The laps of the step with this index.
    Step(u32),
}

impl Counter {
    const fn index(self) -> usize {
        match self {
            Self::Passes => 0,
            Self::Exit => 1,
            Self::Step(index) => 2 + index as usize,
        }
    }
}

/// Says that each count of a counter stands for so many turns on a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    counter: Counter,
    cell: CellId,
    glyph: char,
    turns: u64,
}

impl Share {
    pub(super) const fn new(counter: Counter, (cell, glyph): (CellId, char), turns: u64) -> Self {
        Self { counter, cell, glyph, turns }
    }
}

#[derive(Debug, Default)]
pub(super) struct Profiler {
    /// For each block that has been compiled, its counters.
    blocks: Vec<Box<[u64]>>,
    pub(super) turns: TurnCounts,
}

impl Profiler {
    /// A profiler that has counted these `turns`, and knows no block yet.
    pub(super) const fn after(turns: TurnCounts) -> Self {
        Self { blocks: Vec::new(), turns }
    }

    /// Makes room for a block that has so many `steps`.
    pub(super) fn add_block(&mut self, block: usize, steps: usize) {
        self.blocks.resize(self.blocks.len().max(block + 1), Box::default());
        self.blocks[block] = vec![0; Counter::Step(steps as u32).index()].into();
    }

    #[inline]
    pub(super) fn add(&mut self, block: usize, counter: Counter, amount: u64) {
        // A block that is not compiled yet has no counters, and its one empty pass has no effect.
        if let Some(count) =
            self.blocks.get_mut(block).and_then(|counters| counters.get_mut(counter.index()))
        {
            *count += amount;
        }
    }

    /// Counts a pass of `block`, whose steps have read these `counts`. A step that is not a loop
    /// has no shares, so it does no harm to count it too.
    #[inline]
    pub(super) fn add_pass(&mut self, block: usize, counts: impl Iterator<Item = i64>) {
        if let Some([passes, _, steps @ ..]) =
            self.blocks.get_mut(block).map(|counters| &mut counters[..])
        {
            *passes += 1;
            for (laps, count) in steps.iter_mut().zip(counts) {
                *laps = laps.wrapping_add_signed(count);
            }
        }
    }

    /// Counts a tick of the stepper.
    pub(super) fn add_tick(&mut self, tick: &Tick) {
        for (turn, _) in tick.turns() {
            self.turns.entry(turn.cell).or_insert((0, turn.glyph)).0 += 1;
        }
    }

    /// Shares out what has been counted, given the `shares` of each block.
    pub(super) fn share_out<'a>(&mut self, shares: impl Iterator<Item = &'a [Share]>) {
        for (counters, shares) in self
            .blocks
            .iter_mut()
            .zip(shares)
            .filter(|(counters, _)| counters.iter().any(|&count| count > 0))
        {
            for share in shares.iter().filter(|share| counters[share.counter.index()] > 0) {
                self.turns.entry(share.cell).or_insert((0, share.glyph)).0 +=
                    counters[share.counter.index()] * share.turns;
            }
            counters.fill(0);
        }
    }
}
