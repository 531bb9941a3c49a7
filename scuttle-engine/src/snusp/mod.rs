//! SNUSP: its instructions, and the stepper that defines what they do.

mod bridge;
mod edit;
mod instruction;
mod lower;
mod random;

use std::sync::Arc;

use scuttle_grid::{Grid, Pos, Size};
use scuttle_rafts::CellId;

use crate::edit::start_mark::StartMark;
use crate::machine::event::Listener;
use crate::machine::memory::{FRAME_BYTES, THREAD_BYTES};
use crate::machine::shared_state::SharedState;
use crate::machine::surface::Surface;
use crate::{Action, Address, Event, Frame, Io, Print, Stop, Supply, Thread, ThreadId, Turn};
pub use instruction::Instruction;
use random::Random;

/// The start mark.
pub const START: char = '$';

/// If there are several marks, the start is the first in reading order.
const START_MARK: StartMark = StartMark { glyph: START, rank: |pos| pos };

#[derive(Clone, Debug)]
pub(crate) struct Snusp {
    pub(crate) grid: Arc<Grid>,
    /// The live ones, oldest first.
    pub(crate) threads: Vec<Thread>,
    /// The memory pointer of the last thread to stop.
    pub(crate) last_address: Address,
    /// The instruction of each thread in this tick, which is decoded once.
    decoded: Vec<Instruction>,
    next_id: u64,
    random: Random,
    /// Where the source has its start mark.
    start: Option<Pos>,
    /// Whether an edit has taken the first thread off the start mark.
    displaced: bool,
}

impl Snusp {
    pub(crate) fn new(grid: Grid, seed: u64) -> Self {
        let mut snusp = Self {
            start: START_MARK.find(&grid),
            grid: Arc::new(grid),
            threads: Vec::new(),
            last_address: Address::default(),
            decoded: Vec::new(),
            next_id: 1,
            random: Random::new(seed),
            displaced: false,
        };
        snusp.go_to_start();
        snusp
    }

    fn go_to_start(&mut self) {
        let pos = self.start.unwrap_or(Pos::ORIGIN);
        let thread = self.threads.pop().unwrap_or(Thread::first(pos));
        self.threads.extend(self.grid.size().contains(pos).then_some(Thread { pos, ..thread }));
    }

    /// A turn for each thread, oldest first.
    #[inline]
    pub(crate) fn tick(
        &mut self,
        state: &mut SharedState,
        io: &mut Io<'_>,
        listener: &mut impl Listener,
    ) -> Result<(), Stop> {
        self.prepare(state, io)?;
        let existing = self.threads.len();
        let mut alive = 0;
        for index in 0..existing {
            if self.take_turn(index, state, io, listener) {
                if alive != index {
                    self.threads.swap(alive, index);
                }
                alive += 1;
            }
        }
        if alive != existing {
            self.threads.drain(alive..existing);
        }
        Ok(())
    }

    /// Checks that there is input and room for every turn, so that a tick happens whole or not at
    /// all.
    #[inline]
    fn prepare(&mut self, state: &mut SharedState, io: &Io<'_>) -> Result<(), Stop> {
        let level = state.settings.level;
        self.decoded.clear();
        let (mut bytes, mut readers, mut printers) = (0, 0, 0);
        for thread in &self.threads {
            bytes += thread.bytes();
            let instruction = Instruction::of(self.grid.get(thread.pos), level);
            self.decoded.push(instruction);
            match instruction {
                Instruction::Read => readers += 1,
                Instruction::Print => printers += 1,
                Instruction::Call => bytes += FRAME_BYTES,
                Instruction::Split => bytes += THREAD_BYTES,
                _ => {}
            }
        }
        let is_starved = match io.supply {
            Supply::Ended => false,
            Supply::Blocking => readers > io.input.len(),
            Supply::Live => readers == self.threads.len() && io.input.is_empty(),
        };
        if is_starved {
            return Err(Stop::Starved);
        }
        let writers = self.threads.iter().zip(&self.decoded).filter(|(_, instruction)| {
            matches!(instruction, Instruction::Add(_) | Instruction::Read | Instruction::Random)
        });
        let room = state.room(bytes, printers)?;
        Ok(state.memory.make_room(writers.map(|(thread, _)| thread.address), room)?)
    }

    /// Executes a thread's cell and moves it on. Returns whether it is still alive.
    #[inline]
    fn take_turn(
        &mut self,
        index: usize,
        state: &mut SharedState,
        io: &mut Io<'_>,
        listener: &mut impl Listener,
    ) -> bool {
        let size = self.grid.size();
        let thread = &mut self.threads[index];
        let Thread { id, pos: at, heading, address, .. } = *thread;
        let value = state.memory.get(address);
        let (mut action, mut has_ended, mut child) = (Action::Executed, false, None);
        match self.decoded[index] {
            Instruction::Add(amount) => state.write(address, value + i64::from(amount), listener),
            Instruction::Point(amount) => thread.address.x += i64::from(amount),
            Instruction::PointRow(amount) => thread.address.y += i64::from(amount),
            Instruction::Read if io.is_dry() => {
                state.io_counts.unfed += 1;
                action = Action::Waited;
            }
            Instruction::Read => state.read(address, io, listener),
            Instruction::Print => state.print(Print::Byte(value as u8), io, listener),
            mirror @ (Instruction::Slash | Instruction::Backslash) => {
                thread.heading = mirror.reflect(heading);
            }
            Instruction::Skip => thread.advance(),
            Instruction::SkipIfZero if value == 0 => thread.advance(),
            Instruction::Call => {
                thread.stack.push(Frame { pos: at, heading });
                listener.event(|| Event::Called { depth: thread.stack.len() });
            }
            Instruction::Return => match thread.pop() {
                Some(frame) => {
                    (thread.pos, thread.heading) = (frame.pos, frame.heading);
                    thread.advance();
                    listener.event(|| Event::Returned { to: frame.pos, depth: thread.stack.len() });
                }
                None => has_ended = true,
            },
            Instruction::Split => {
                thread.advance();
                if size.contains(thread.pos) {
                    let id = ThreadId(self.next_id);
                    self.next_id += 1;
                    child = Some(Thread::new(id, thread.pos, heading, address));
                    listener.event(|| Event::Split { child: id });
                }
            }
            Instruction::Random => {
                state.write(address, self.random.up_to(value as u32).into(), listener);
            }
            Instruction::SkipIfZero | Instruction::Nothing => {}
        }
        if action == Action::Executed {
            thread.advance();
        }
        let is_alive = !has_ended && size.contains(thread.pos);
        let Thread { heading, address, .. } = *thread;
        if !is_alive {
            self.last_address = address;
            listener.event(|| Event::Stopped { thread: id });
        }
        listener.turn(|| {
            let (cell, glyph, value) =
                (CellId::source(at), self.grid.get(at), state.memory.get(address));
            Turn { thread: id, at, cell, glyph, action, heading, address, value }
        });
        if let Some(child) = child {
            self.threads.push(child);
        }
        is_alive
    }
}

impl Surface for Snusp {
    fn size(&self) -> Size {
        self.grid.size()
    }

    fn glyph(&self, pos: Pos) -> char {
        self.grid.get(pos)
    }

    fn cell_id(&self, pos: Pos) -> Option<CellId> {
        self.size().contains(pos).then_some(CellId::source(pos))
    }
}
