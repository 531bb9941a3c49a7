//! The compiler, which follows a path through the field and turns it into a block.

pub(super) mod collapse;
mod cycle_detector;
pub(super) mod field_reader;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cost::stepper_ticks;
use super::ir::block::{
    Block, BlockId, BlockInfo, Code, Entry, Exit, Known, LoopMode, Travel, Warmth,
};
use super::ir::counted_loop::{CountedLoop, Shape};
use super::ir::delta::Delta;
use super::ir::op::{ArrangementId, Effect, Op, Reason, Spot};
use super::ir::step_builder::StepBuilder;
use super::ir::window::{CURRENT, Slot, SlotSet, slot};
use super::profiler::{Counter, Share};
use crate::FaultKind;
use collapse::{Lap, Loop, MAX_TICKS};
use cycle_detector::CycleDetector;
use field_reader::FieldReader;

/// Past this many ticks, a block also ends where another block starts, or at a spot that it has
/// passed before. That way a cycle with no fork needs only a few blocks.
const LONG_BLOCK: u64 = 1 << 8;

/// A block is cut off at this many steps, so that the ticks of all their laps fit in 63 bits.
pub(super) const MAX_STEPS: usize = 1 << 10;

/// The cost of compiling a block, apart from reading its cells.
const COST_OF_BLOCK: u64 = stepper_ticks(64);

/// A block is cut off when it has cost this much, and no search for a loop goes further.
const MAX_BLOCK_COST: u64 = stepper_ticks(1 << 17);

/// What may be spent on searching for a loop that the pointer may never enter.
const SPECULATIVE_SEARCH: u64 = stepper_ticks(1 << 10);

/// What may be spent on searching for a loop that is entered in the middle of a block. A larger
/// loop gets a block of its own, so that all the paths into it share one search.
const MID_BLOCK_SEARCH: u64 = stepper_ticks(1 << 13);

/// A block is cut off once its failed searches for loops have cost `WASTE`, plus `WASTE_PER_TICK`
/// for each of its ticks. That keeps the cost of compiling a block in proportion to its length.
const WASTE: u64 = stepper_ticks(1 << 13);
const WASTE_PER_TICK: u64 = stepper_ticks(16);

/// A collapsed loop needs a step for each cell that it writes, and those run even when it has no
/// laps. So a loop that may have no laps is collapsed only if that leaves the block with at most
/// this many steps for each tick.
const STEPS_PER_TICK: usize = 8;

/// Compiles block `id`, and returns what that has cost.
pub(super) fn compile(code: &mut Code, id: BlockId, reader: FieldReader<'_>) -> u64 {
    let BlockInfo { entry, warmth, .. } = code.info[id as usize];
    let fact = match entry.known {
        Known::Nothing => None,
        Known::Zero => Some(Fact::Is(0)),
        Known::Nonzero | Known::LastLap => Some(Fact::Nonzero),
    };
    let mut compiler = Compiler {
        code,
        first_new: reader.next_arrangement(),
        reader,
        id,
        entry,
        spot: entry.spot,
        cycles: CycleDetector::default(),
        offset: 0,
        ticks: 0,
        facts: fact.map(|fact| (0, fact)).into_iter().collect(),
        steps: StepBuilder::default(),
        written: SlotSet::default(),
        deltas: BTreeMap::new(),
        shares: Vec::new(),
        wasted: 0,
        searched_until: 0,
        is_after_loop: warmth == Warmth::AfterLoop,
    };
    let exit = loop {
        if let Some(exit) = compiler.follow() {
            break exit;
        }
    };
    let Compiler { spot, offset, ticks, steps, written, deltas, shares, reader, .. } = compiler;
    let cost = COST_OF_BLOCK + reader.cost();
    let (steps, deltas) = (steps.finish(), Vec::from_iter(deltas));
    let tested = match exit {
        Exit::Fork { at, .. } | Exit::Repeat { at, .. } => at,
        _ => CURRENT,
    };
    let reach = written
        .iter()
        .chain([tested])
        .fold([CURRENT; 2], |[first, last], at| [first.min(at), last.max(at)]);
    code.bytes += size_of_val(&steps[..]) + size_of_val(&deltas[..]) + size_of_val(&shares[..]);
    if let Exit::CountedLoop { counted, .. } = &exit {
        code.bytes += counted.bytes();
    }
    // Every loop has a fork, unless it is endless. Then it has a block that was cut off.
    let may_start_lap = entry.known != Known::Nothing || matches!(exit, Exit::Goto(_));
    let travel = Travel::new(ticks, offset, steps.len());
    code.blocks[id as usize] = Block { steps, travel, exit };
    code.info[id as usize] =
        BlockInfo { entry, warmth, end: spot, may_start_lap, written, reach, deltas, shares };
    cost
}

/// What is known of a cell.
#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Is(i64),
    Nonzero,
}

struct Compiler<'a> {
    code: &'a mut Code,
    reader: FieldReader<'a>,
    id: BlockId,
    entry: Entry,
    spot: Spot,
    cycles: CycleDetector<Spot>,
    /// How far the memory pointer has moved since the block began. Cells are identified by such
    /// offsets.
    offset: i64,
    ticks: u64,
    facts: FxHashMap<i64, Fact>,
    steps: StepBuilder,
    written: SlotSet,
    deltas: BTreeMap<Slot, Delta>,
    shares: Vec<Share>,
    /// What the searches that found no loop have cost.
    wasted: u64,
    /// A search has found the path up to this many ticks to be one lap of a voyage.
    searched_until: u64,
    /// See [`Warmth::AfterLoop`].
    is_after_loop: bool,
    /// Arrangements from this one on were not known before this block.
    first_new: ArrangementId,
}

impl Compiler<'_> {
    /// Adds the next instruction to the block, or else returns the exit that ends the block there.
    fn follow(&mut self) -> Option<Exit> {
        let here = Entry { spot: self.spot, known: Known::Nothing, ..self.entry };
        let is_full = self.ticks >= MAX_TICKS || self.steps.len() >= MAX_STEPS;
        let is_costly = self.reader.cost() >= MAX_BLOCK_COST
            || self.wasted >= WASTE + WASTE_PER_TICK * self.ticks;
        let has_come_round = self.ticks >= LONG_BLOCK
            && (self.cycles.is_met_again(self.spot) || self.code.entries.contains_key(&here));
        // A block of no ticks could lead to itself, and never end.
        if self.ticks > 0 && self.is_after_loop && self.spot.arrangement >= self.first_new {
            return Some(Exit::Goto(self.code.link(here)));
        }
        if self.ticks > 0 && (is_full || is_costly || has_come_round) {
            return Some(Exit::Goto(self.link(self.spot, Known::Nothing)));
        }
        let op = match self.reader.op(self.spot) {
            Ok(op) => op,
            Err(reason) => return Some(Exit::Stepper(reason)),
        };
        let exit = match (op, slot(self.offset)) {
            (Op::Go { effect: Effect::None, ticks, next }, _) => return self.go(ticks, next),
            (Op::Go { effect: Effect::Point(amount), ticks, next }, _) => {
                self.offset += amount;
                return self.go(ticks, next);
            }
            (Op::Go { effect: Effect::Set(value), ticks, next }, Some(at)) => {
                self.code.peak = self.code.peak.max(value.unsigned_abs());
                self.written.insert(at);
                self.facts.insert(self.offset, Fact::Is(value));
                self.steps.set(at, value);
                return self.go(ticks, next);
            }
            (Op::Go { effect: Effect::Add(amount), ticks, next }, Some(at)) => {
                if self.note_addition(at, amount).is_none() {
                    return Some(Exit::Stepper(Reason::Fault(FaultKind::Overflow)));
                }
                self.steps.add(at, amount);
                return self.go(ticks, next);
            }
            (Op::Fork { zero, nonzero }, Some(at)) => return self.fork(at, zero, nonzero),
            (Op::Go { .. } | Op::Fork { .. } | Op::Print { .. } | Op::Read { .. }, None) => {
                return Some(Exit::Goto(self.link(self.spot, Known::Nothing)));
            }
            (Op::Print { form, next }, Some(at)) => {
                Exit::Print { at, form, next: self.link(next, Known::Nothing) }
            }
            (Op::Read { next }, Some(at)) => {
                self.written.insert(at);
                Exit::Read { at, next: self.link(next, Known::Nothing) }
            }
            (Op::Call { frame, next, back }, _) => {
                let back = back.map(|back| self.link(back, Known::Nothing));
                self.code.returns.extend(back.map(|back| ((frame, self.entry.loops), back)));
                Exit::Call { frame, back, next: self.link(next, Known::Nothing) }
            }
            (Op::Return, _) => Exit::Return,
        };
        self.share(Counter::Exit, &[(self.spot, 1)]);
        Some(exit)
    }

    /// The block at `spot`, which is as hot as this one unless a fork lies in between.
    fn link(&mut self, spot: Spot, known: Known) -> BlockId {
        let id = self.code.link(Entry { spot, known, ..self.entry });
        if known == Known::Nothing {
            self.code.info[id as usize].warmth =
                if self.is_after_loop { Warmth::AfterLoop } else { Warmth::Implied };
        }
        id
    }

    fn go(&mut self, ticks: u64, next: Spot) -> Option<Exit> {
        self.share(Counter::Passes, &[(self.spot, ticks)]);
        self.ticks += ticks;
        self.spot = next;
        None
    }

    /// Records, for a profile, that each count of `counter` stands for the given ticks on each spot
    /// of `path`.
    fn share(&mut self, counter: Counter, path: &[(Spot, u64)]) {
        if self.reader.is_counting {
            self.shares.extend(path.iter().filter_map(|&(spot, turns)| {
                Some(Share::new(counter, self.reader.cell(spot)?, turns))
            }));
        }
    }

    /// Updates what is known of the current cell, or returns `None` if the addition is sure to
    /// overflow.
    fn note_addition(&mut self, at: Slot, amount: i64) -> Option<()> {
        self.written.insert(at);
        if let Some(Fact::Is(value)) = self.facts.remove(&self.offset) {
            let value = self.reader.settings.cells.wrap(value.checked_add(amount)?);
            self.facts.insert(self.offset, Fact::Is(value));
        } else {
            self.deltas.entry(at).or_default().add(amount);
        }
        Some(())
    }

    fn fork(
        &mut self,
        at: Slot,
        zero: Result<Spot, Reason>,
        nonzero: Result<Spot, Reason>,
    ) -> Option<Exit> {
        let spot = self.spot;
        let is_zero = self.facts.get(&self.offset).map(|&fact| fact == Fact::Is(0));
        let is_last_lap = self.ticks == 0 && self.entry.known == Known::LastLap;
        let is_midway = is_zero.is_some() && spot != self.entry.spot;
        let allowance = match is_zero {
            None => SPECULATIVE_SEARCH,
            Some(_) if is_midway => MID_BLOCK_SEARCH,
            Some(_) => MAX_BLOCK_COST,
        };
        let limit = self.reader.cost() + allowance;
        let found = nonzero
            .ok()
            .filter(|_| is_zero != Some(true) && !is_last_lap)
            .filter(|_| is_zero.is_none() || self.ticks >= self.searched_until)
            .and_then(|body| self.find_loop(body, limit, is_zero.is_some()));
        if found.is_none() && is_midway && self.reader.cost() >= limit {
            return Some(Exit::Goto(self.link(spot, Known::Nonzero)));
        }
        match (found, is_zero) {
            (Some((Loop::Scan { stride, lap }, path)), _) => {
                self.share(Counter::Exit, &path);
                Some(Exit::Scan { stride, lap, next: self.link(spot, Known::Zero) })
            }
            (Some((Loop::CountedLoop(counted), path)), _)
                if counted.shape() == Shape::SingleExit || is_zero.is_some() =>
            {
                self.add_counted_loop(at, counted, &path)
            }
            (_, Some(is_zero)) => match if is_zero { zero } else { nonzero } {
                Ok(next) => self.go(1, next),
                Err(reason) => Some(Exit::Stepper(reason)),
            },
            (_, None) => match [Known::Zero, Known::Nonzero].map(|known| self.link(spot, known)) {
                [next, nonzero] if nonzero == self.id => Some(Exit::Repeat { at, next }),
                [zero, nonzero] => Some(Exit::Fork { at, zero, nonzero }),
            },
        }
    }

    /// Adds a counted loop to the block as steps if it can, and otherwise returns it as the exit.
    fn add_counted_loop(
        &mut self,
        at: Slot,
        counted: CountedLoop,
        path: &[(Spot, u64)],
    ) -> Option<Exit> {
        let Some(mut targets) =
            counted.terms(self.offset).filter(|_| self.entry.loops == LoopMode::Fused)
        else {
            self.share(Counter::Exit, path);
            let known =
                if counted.shape() == Shape::MultiExit { Known::LastLap } else { Known::Zero };
            return Some(Exit::CountedLoop {
                counted: Box::new(counted),
                next: self.link(self.spot, known),
            });
        };
        for (&(written, factor), offset) in targets.iter().zip(counted.offsets()) {
            self.written.insert(written);
            if factor != 0 {
                self.facts.remove(&(self.offset + offset));
            }
        }
        targets.retain(|&(target, factor)| target != at && factor != 0);
        let index = self.steps.count_down(at, counted.lap, &targets);
        self.share(Counter::Step(index as u32), path);
        self.facts.insert(self.offset, Fact::Is(0));
        self.is_after_loop |= self.ticks == 0 && self.entry.known == Known::Nonzero;
        None
    }

    /// The collapsible loop that leaves this fork for `body`, if there is one, with the path of one
    /// lap. The search ends once the reader's cost reaches `limit`. Unless the loop `is_entered`
    /// for certain, only a small one is accepted. A larger one is found later by the block for that
    /// side of the fork, should that become hot.
    ///
    /// A loop that clears or sets cells does not collapse where it is entered, since their values
    /// are unknown. But the block then goes on through the first lap, and comes back here knowing
    /// them.
    fn find_loop(
        &mut self,
        body: Spot,
        limit: u64,
        is_entered: bool,
    ) -> Option<(Loop, Vec<(Spot, u64)>)> {
        let known = |offset| match self.facts.get(&(self.offset + offset)) {
            Some(&Fact::Is(value)) => Some(value),
            _ => None,
        };
        let (mut lap, before) = (Lap::default(), self.reader.cost());
        let is_closed = lap.walk(self.spot, body, known, &mut self.reader, limit);
        let is_small = self.steps.len() + lap.width() <= STEPS_PER_TICK * (self.ticks as usize + 1);
        let found = (is_closed && (is_entered || is_small))
            .then(|| lap.collapse(self.reader.settings.cells))
            .flatten();
        if lap.is_voyage {
            // The block is about to go the same way, so one such search for each lap is no waste.
            self.searched_until = self.ticks + lap.ticks;
        } else if found.is_none() {
            self.wasted += self.reader.cost() - before;
        }
        Some((found?, lap.path))
    }
}
