//! Following a path through the field, and writing it down as a block.

use std::collections::BTreeMap;

use super::code::{Block, BlockId, Code, Entry, Exit, Loops, Notes};
use super::drain::Drain;
use super::step::{Slot, Slots, Steps, slot};
use super::survey::Survey;
use super::swing::Swing;
use crate::leg::{Effect, Leg, Spot};

/// A block is cut off at this many ticks, and no longer lap is collapsed.
const LONGEST: u64 = 1 << 16;

/// Past this many ticks a block also ends where another starts, so that a circuit with no fork
/// settles on a few blocks.
const LONG: u64 = 1 << 8;

/// Compiles block `id`, and returns how many cells that had to read.
pub(super) fn compile(code: &mut Code, id: BlockId, survey: Survey<'_>) -> u64 {
    let entry = code.entry(id);
    let mut compiler = Compiler {
        code,
        survey,
        id,
        loops: entry.loops,
        spot: entry.spot,
        offset: 0,
        ticks: 0,
        facts: entry.is_zero.map(|is_zero| (0, Fact::from(is_zero))).into_iter().collect(),
        steps: Steps::default(),
        written: Slots::default(),
        swings: BTreeMap::new(),
        cells_read: 0,
    };
    let exit = loop {
        if let Some(exit) = compiler.follow() {
            break exit;
        }
    };
    let Compiler { spot, offset, ticks, steps, written, swings, cells_read, .. } = compiler;
    let (steps, swings) = (steps.finish(), Vec::from_iter(swings));
    let mask = survey.settings.cells.mask();
    let most_ticks =
        steps.iter().fold(ticks, |sum, step| sum.saturating_add(step.most_ticks(mask)));
    let longest = &mut code.most_ticks[entry.loops as usize];
    *longest = most_ticks.max(*longest);
    code.bytes += size_of_val(&steps[..]) + size_of_val(&swings[..]);
    code.blocks[id as usize] = Block { steps, ticks: ticks as u32, shift: offset as i32, exit };
    code.notes[id as usize] = Notes { entry, end: spot, written, swings };
    cells_read
}

/// What is known of a cell.
#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Is(i64),
    Nonzero,
}

impl From<bool> for Fact {
    fn from(is_zero: bool) -> Self {
        if is_zero { Self::Is(0) } else { Self::Nonzero }
    }
}

/// A loop with no other fork in it.
enum Loop {
    Scan { stride: isize, lap: u32 },
    Drain(Drain),
}

struct Compiler<'a> {
    code: &'a mut Code,
    survey: Survey<'a>,
    id: BlockId,
    loops: Loops,
    spot: Spot,
    /// How far the memory pointer has moved. Cells are known by such offsets.
    offset: i64,
    ticks: u64,
    facts: BTreeMap<i64, Fact>,
    steps: Steps,
    written: Slots,
    swings: BTreeMap<Slot, Swing>,
    cells_read: u64,
}

impl Compiler<'_> {
    /// Takes in one more instruction, or else gives the exit that ends the block before it.
    fn follow(&mut self) -> Option<Exit> {
        let here = Entry { spot: self.spot, is_zero: None, loops: self.loops };
        if self.ticks >= LONGEST || (self.ticks >= LONG && self.code.entries.contains_key(&here)) {
            return Some(Exit::Goto(self.code.link(here)));
        }
        match (self.read(self.spot), slot(self.offset)) {
            (Leg::Go { effect: Effect::None, ticks, next }, _) => self.go(ticks, next),
            (Leg::Go { effect: Effect::Point(amount), ticks, next }, _) => {
                self.offset += amount;
                self.go(ticks, next)
            }
            (Leg::Go { effect: Effect::Set(value), ticks, next }, Some(at)) => {
                self.written.insert(at);
                self.facts.insert(self.offset, Fact::Is(value));
                self.steps.set(at, value);
                self.go(ticks, next)
            }
            (Leg::Go { effect: Effect::Add(amount), ticks, next }, Some(at)) => {
                if self.note_addition(at, amount).is_none() {
                    return Some(Exit::Stepper);
                }
                self.steps.add(at, amount);
                self.go(ticks, next)
            }
            (Leg::Fork { zero, nonzero }, Some(at)) => self.fork(at, zero, nonzero),
            (Leg::Print { form, next }, Some(_)) => {
                Some(Exit::Print { form, next: self.link(next, None) })
            }
            (Leg::Go { .. } | Leg::Fork { .. } | Leg::Print { .. }, None) => {
                Some(Exit::Goto(self.code.link(here)))
            }
            (Leg::Call { frame, next, back }, _) => {
                if let Some(back) = back.map(|back| self.link(back, None)) {
                    self.code.returns.insert((frame, self.loops), back);
                }
                Some(Exit::Call { frame, next: self.link(next, None) })
            }
            (Leg::Return, _) => Some(Exit::Return),
            (Leg::Stepper, _) => Some(Exit::Stepper),
        }
    }

    fn read(&mut self, spot: Spot) -> Leg {
        self.cells_read += 1;
        self.survey.leg(spot)
    }

    fn link(&mut self, spot: Spot, is_zero: Option<bool>) -> BlockId {
        self.code.link(Entry { spot, is_zero, loops: self.loops })
    }

    fn go(&mut self, ticks: u64, next: Spot) -> Option<Exit> {
        self.ticks += ticks;
        self.spot = next;
        None
    }

    /// Brings what is known of the current cell up to date, unless the addition is sure to
    /// overflow.
    fn note_addition(&mut self, at: Slot, amount: i64) -> Option<()> {
        self.written.insert(at);
        if let Some(Fact::Is(value)) = self.facts.remove(&self.offset) {
            let value = self.survey.settings.cells.wrap(value.checked_add(amount)?);
            self.facts.insert(self.offset, Fact::Is(value));
        } else {
            self.swings.entry(at).or_default().add(amount);
        }
        Some(())
    }

    fn fork(&mut self, at: Slot, zero: Option<Spot>, nonzero: Option<Spot>) -> Option<Exit> {
        let spot = self.spot;
        let is_zero = self.facts.get(&self.offset).map(|&fact| fact == Fact::Is(0));
        let found = nonzero.filter(|_| is_zero != Some(true)).and_then(|body| self.find_loop(body));
        match (found, is_zero) {
            (Some(Loop::Scan { stride, lap }), _) => {
                Some(Exit::Scan { stride, lap, next: self.link(spot, Some(true)) })
            }
            (Some(Loop::Drain(drain)), _) => self.drain(at, drain),
            (None, Some(is_zero)) => match if is_zero { zero } else { nonzero } {
                Some(next) => self.go(1, next),
                None => Some(Exit::Stepper),
            },
            (None, None) => match [true, false].map(|is_zero| self.link(spot, Some(is_zero))) {
                [next, nonzero] if nonzero == self.id => Some(Exit::Repeat { at, next }),
                [zero, nonzero] => Some(Exit::Fork { at, zero, nonzero }),
            },
        }
    }

    /// Makes steps of a counted loop if it can, and otherwise an exit.
    fn drain(&mut self, at: Slot, drain: Drain) -> Option<Exit> {
        let Some(mut targets) = drain.terms(self.offset).filter(|_| self.loops == Loops::Fused)
        else {
            return Some(Exit::Drain {
                drain: Box::new(drain),
                next: self.link(self.spot, Some(true)),
            });
        };
        for (&(written, _), offset) in targets.iter().zip(drain.offsets()) {
            self.written.insert(written);
            self.facts.remove(&(self.offset + offset));
        }
        targets.retain(|&(target, factor)| target != at && factor != 0);
        self.steps.count_down(at, drain.lap, &targets);
        self.facts.insert(self.offset, Fact::Is(0));
        None
    }

    /// The loop that leaves this fork for `body` and comes straight back, if there is one.
    fn find_loop(&mut self, body: Spot) -> Option<Loop> {
        let (mut spot, mut offset, mut lap) = (body, 0, 1);
        let mut swings = BTreeMap::<i64, Swing>::new();
        while spot != self.spot {
            let Leg::Go { effect, ticks, next } = self.read(spot) else { return None };
            match effect {
                Effect::None => {}
                Effect::Point(amount) => offset += amount,
                Effect::Add(amount) => swings.entry(offset).or_default().add(amount),
                Effect::Set(_) => return None,
            }
            spot = next;
            lap = Some(lap + ticks).filter(|&lap| lap < LONGEST)?;
        }
        let lap = lap as u32;
        match offset {
            0 => Some(Loop::Drain(Drain::new(swings, lap, self.survey.settings.cells))),
            stride => swings.is_empty().then_some(Loop::Scan { stride: stride as isize, lap }),
        }
    }
}
