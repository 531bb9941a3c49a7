//! Scuttle: its instructions, and the stepper that defines what they do.

mod bridge;
mod edit;
mod instruction;
pub(crate) mod losses;
pub(crate) mod lower;
pub(crate) mod sight;

use std::iter;

use scuttle_grid::{Direction, Grid, Pos, TooLarge};
use scuttle_rafts::{CellId, Field, Passage, RaftId, unstable};

use crate::edit::start_mark::StartMark;
use crate::machine::event::Listener;
use crate::machine::memory::THREAD_BYTES;
use crate::machine::shared_state::SharedState;
use crate::{Action, Event, Fault, FaultKind, Io, Print, Stop, Thread, Turn};
pub use instruction::Instruction;
use losses::Losses;

/// The start mark.
pub const START: char = '@';

/// The field is never narrower than this.
pub const MIN_WIDTH: u64 = 80;

/// If there are several marks, the start is the first one on the last line that has any.
const START_MARK: StartMark = StartMark { glyph: START, rank: |pos| Pos::new(pos.x, -pos.y) };

#[derive(Clone, Debug)]
pub(crate) struct Scuttle {
    pub(crate) field: Field,
    pub(crate) pointer: Thread,
    /// Whether the pointer is between the two ticks that tar takes.
    pub(crate) in_tar: bool,
    /// The last raft that the pointer was on.
    pub(crate) ridden: Option<RaftId>,
    pub(crate) losses: Losses,
    /// Where the source has its start mark.
    start: Option<Pos>,
    /// Whether an edit has taken the pointer off the start mark.
    displaced: bool,
}

impl Scuttle {
    pub(crate) fn new(mut grid: Grid) -> Result<Self, TooLarge> {
        grid.resize(grid.size().at_least(MIN_WIDTH, 0)?);
        let start = START_MARK.find(&grid);
        let pointer = Thread::first(start.unwrap_or(Pos::ORIGIN));
        let field = Field::new(grid);
        let ridden = field.raft_at(pointer.pos);
        let losses = Losses::default();
        Ok(Self { field, pointer, in_tar: false, ridden, losses, start, displaced: false })
    }

    #[inline]
    pub(crate) fn has_drowned(&self) -> bool {
        self.field.is_water(self.pointer.pos)
    }

    /// Forms the rafts, if edits to the source have put that off.
    #[inline]
    pub(crate) fn form(&mut self) {
        if unstable::is_draft(&self.field) {
            unstable::form(&mut self.field);
            self.ridden = self.field.raft_at(self.pointer.pos);
        }
    }

    /// Execute, advance, sail.
    #[inline(always)]
    pub(crate) fn tick(
        &mut self,
        state: &mut SharedState,
        io: &mut Io<'_>,
        listener: &mut impl Listener,
    ) -> Result<(), Stop> {
        self.form();
        let at = self.pointer.pos;
        let glyph = self.field.glyph(at);
        let action = if self.in_tar {
            self.in_tar = false;
            Action::LeftTar
        } else {
            self.execute(glyph, state, io, listener)?;
            Action::Executed
        };
        let Thread { id: thread, heading, address, .. } = self.pointer;
        listener.turn(|| {
            let cell = self.field.cell_id(at).unwrap_or(CellId::source(at));
            Turn {
                thread,
                at,
                cell,
                glyph,
                action,
                heading,
                address,
                value: state.memory.get(address),
            }
        });
        if !self.in_tar {
            self.pointer.advance();
        }
        if !self.field.sailing().is_empty() {
            self.sail(listener);
        }
        if let Some(raft) = self.field.raft_at(self.pointer.pos)
            && self.ridden.replace(raft) != Some(raft)
        {
            listener.event(|| Event::Boarded { raft });
        }
        Ok(())
    }

    #[inline(always)]
    fn execute(
        &mut self,
        glyph: char,
        state: &mut SharedState,
        io: &mut Io<'_>,
        listener: &mut impl Listener,
    ) -> Result<(), Stop> {
        let Thread { pos: at, address, .. } = self.pointer;
        let fault = |kind| Fault { at, glyph, kind };
        let value = state.memory.get(address);
        let make_room = |state: &mut SharedState, writes: usize, printing: u64| {
            let room = state.room(THREAD_BYTES, printing)?;
            state.memory.make_room(iter::repeat_n(address, writes), room)
        };
        let mut write = |state: &mut SharedState, value: i64| {
            make_room(state, 1, 0).map(|()| state.write(address, value, listener))
        };
        match Instruction::of(glyph) {
            Instruction::Add(amount) => {
                write(state, value.checked_add(amount.into()).ok_or(fault(FaultKind::Overflow))?)?;
            }
            Instruction::Zero => write(state, 0)?,
            Instruction::Literal { closer, direction } => {
                let value =
                    sight::literal(&self.field, at, closer, direction, state.settings.cells);
                write(state, value.map_err(fault)?)?;
            }
            Instruction::Point(amount) => self.pointer.address.x += i64::from(amount),
            Instruction::Read if io.is_dry() => return Err(Stop::Starved),
            Instruction::Read => {
                make_room(state, 1, 0)?;
                state.read(address, io, listener);
            }
            Instruction::PrintByte => {
                if !state.settings.cells.can_print(value) {
                    return Err(fault(FaultKind::Unprintable(value)).into());
                }
                make_room(state, 0, 1)?;
                state.print(Print::Byte(value as u8), io, listener);
            }
            Instruction::PrintNumber => {
                make_room(state, 0, Print::Number(value).length())?;
                state.print(Print::Number(value), io, listener);
            }
            Instruction::Head(heading) => self.pointer.heading = heading,
            Instruction::Sail(course) => self.steer(Some(course), listener),
            Instruction::Anchor => self.steer(None, listener),
            Instruction::Tar => self.in_tar = true,
            Instruction::Jump { partner, on_zero } => {
                let direction = if value == 0 { on_zero } else { on_zero.opposite() };
                let to = sight::partner(&self.field, at, partner, direction).map_err(fault)?;
                self.pointer.pos = to;
                listener.event(|| Event::Jumped { to });
            }
            Instruction::Cannon => self.fire(listener),
            Instruction::Nothing => {}
        }
        Ok(())
    }

    fn steer(&mut self, course: Option<Direction>, listener: &mut impl Listener) {
        let Some(raft) = self.field.raft_at(self.pointer.pos) else { return };
        if self.field.raft(raft).is_some_and(|raft| raft.course() != course) {
            self.field.steer(raft, course);
            listener.event(|| match course {
                Some(course) => Event::SetSail { raft, course },
                None => Event::Anchored { raft },
            });
        }
    }

    fn fire(&mut self, listener: &mut impl Listener) {
        for (direction, target) in sight::shots(&self.field, self.pointer.pos) {
            let Some(at) = target else {
                listener.event(|| Event::Missed { direction });
                continue;
            };
            let (glyph, raft) = (self.field.glyph(at), self.field.raft_at(at));
            listener.event(|| Event::Shot { direction, at, glyph, raft });
            self.losses.add(self.field.cell_id(at));
            self.field.remove(at);
        }
    }

    #[inline(always)]
    fn sail(&mut self, listener: &mut impl Listener) {
        // Each raft moves only once, so only the raft that is under the pointer now can carry it in
        // this tick.
        let carrier = self.field.raft_at(self.pointer.pos);
        self.field.sail(|Passage { raft, course, collision, .. }| {
            if let Some(collision) = collision {
                return listener.event(|| Event::Collided { raft, course, collision });
            }
            listener.event(|| Event::Moved { raft, course });
            if carrier == Some(raft) {
                self.pointer.pos = self.pointer.pos.step(course);
            }
        });
    }
}
