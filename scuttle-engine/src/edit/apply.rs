//! Making an edit to a machine.

use std::iter;

use scuttle_grid::{Direction, Pos, Size};

use super::bridge::Bridge;
use super::grid_change::{GridChange, GridOp, lay_out};
use crate::machine::event::NoListener;
use crate::machine::program::Program;
use crate::scuttle::{MIN_WIDTH, Scuttle};
use crate::{Address, Axis, Band, Edit, EditError, Language, Machine, Thread, ThreadId};

/// Addresses stay this close to 0, so that no run is long enough to walk off the end of them.
const MAX_ADDRESS: u64 = 1_000_000_000_000_000_000;

impl Machine {
    /// Makes an edit.
    pub fn apply(&mut self, edit: &Edit) -> Result<(), EditError> {
        self.apply_with_bridge(edit).map(drop)
    }

    /// The same, and gives what has filled the band if the edit inserts one.
    pub(crate) fn apply_with_bridge(&mut self, edit: &Edit) -> Result<Bridge, EditError> {
        let bridge = self.bridge(edit);
        let size = self.size();
        match *edit {
            Edit::Poke { address, value } => self.poke(address, value)?,
            Edit::Point { thread, address } => {
                self.check_address(address)?;
                self.thread_mut(thread)?.address = address;
            }
            Edit::Face { thread, heading } => self.thread_mut(thread)?.heading = heading,
            Edit::Move { to, .. } if !size.contains(to) => {
                return Err(EditError::Outside(to, size));
            }
            Edit::Move { thread, to } => match &mut self.program {
                Program::Scuttle(scuttle) => scuttle.displace(to),
                Program::Snusp(snusp) => snusp.displace(thread, to)?,
            },
            Edit::Push { raft, course } => self.scuttle_mut()?.push(raft, course)?,
            Edit::Regroup => self.scuttle_mut()?.regroup(),
            _ => self.change_cells(edit, &bridge)?,
        }
        self.fast.forget(&mut self.program);
        Ok(bridge)
    }

    /// What would fill the band that `edit` inserts. For any other edit, the bridge is empty.
    fn bridge(&self, edit: &Edit) -> Bridge {
        let Edit::Insert(band) = *edit else { return Bridge::default() };
        match &self.program {
            _ if self.opening(band).is_err() => Bridge::default(),
            Program::Scuttle(scuttle) => scuttle.bridge(band),
            Program::Snusp(snusp) => snusp.bridge(band, self.settings().level),
        }
    }

    /// The places whose cells `edit` could change, in reading order. A refused edit has none.
    pub(crate) fn touched_by(&self, edit: &Edit) -> Vec<Pos> {
        let change = self.plan(edit, &self.bridge(edit)).ok();
        let mut places: Vec<Pos> =
            change.iter().flat_map(|change| change.touched(self.size())).collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    fn change_cells(&mut self, edit: &Edit, bridge: &Bridge) -> Result<(), EditError> {
        let change = self.plan(edit, bridge)?;
        match *edit {
            Edit::Insert(band) => self.move_threads(|pos| bridge.follow(band, pos)),
            Edit::Remove(band) => self.move_threads(|pos| band.nearest_after_remove(pos)),
            _ => {}
        }
        match &mut self.program {
            Program::Scuttle(scuttle) => scuttle.change_cells(&change, self.state.ticks),
            Program::Snusp(snusp) => snusp.change_cells(&change, self.state.ticks),
        }
        Ok(())
    }

    /// What `edit` does to cells, given its `bridge`.
    fn plan(&self, edit: &Edit, bridge: &Bridge) -> Result<GridChange, EditError> {
        let size = self.size();
        let least = match self.language() {
            Language::Scuttle => Size::new(MIN_WIDTH, 0)?,
            Language::Snusp => Size::default(),
        };
        match *edit {
            Edit::Place { at, direction, ref text } => {
                GridChange::write(size, lay_out(at, direction, text).collect())
            }
            Edit::Draw { at, ref lines } => {
                let starts = (0..).map(|row| at + Pos::new(0, row));
                let cells =
                    starts.zip(lines).flat_map(|(at, line)| lay_out(at, Direction::East, line));
                GridChange::write(size, cells.collect())
            }
            Edit::Erase(area) => GridChange::erase(size, area),
            Edit::Shift { area, direction, distance } => {
                GridChange::shift(size, area, direction, distance)
            }
            Edit::Resize(size) => {
                GridChange::write(size.at_least(least.width() as u64, 0)?, Vec::new())
            }
            Edit::Copy { area, to } => GridChange::copy(size, area, to, |pos| self.glyph(pos)),
            Edit::Insert(band) => {
                let mut change = self.opening(band)?;
                change.ops.push(GridOp::Write(bridge.cells.clone()));
                Ok(change)
            }
            Edit::Remove(band) => GridChange::remove(size, band, least),
            _ => GridChange::write(size, Vec::new()),
        }
    }

    /// The change that makes room for `band`. Water that only pads Scuttle's field to its least
    /// width is used up before the field grows.
    fn opening(&self, band: Band) -> Result<GridChange, EditError> {
        let size = self.size();
        let is_padded = self.language() == Language::Scuttle
            && band.axis == Axis::Column
            && band.extent(size) == MIN_WIDTH;
        let used = if is_padded {
            self.glyphs().map(|(pos, _)| pos.x as u64 + 1).max().unwrap_or(0)
        } else {
            band.extent(size)
        };
        GridChange::insert(size, band, used)
    }

    /// Moves each pointer, and each call that it will return to, to where `follow` says that its
    /// cell has gone.
    fn move_threads(&mut self, follow: impl Fn(Pos) -> Pos) {
        for thread in self.program.threads_mut() {
            thread.pos = follow(thread.pos);
            thread.stack.iter_mut().for_each(|frame| frame.pos = follow(frame.pos));
        }
    }

    fn poke(&mut self, address: Address, value: i64) -> Result<(), EditError> {
        self.check_address(address)?;
        let room = self.state.room(self.program.thread_bytes(), 0);
        let made = room.and_then(|room| self.state.memory.make_room(iter::once(address), room));
        made.map_err(|_| EditError::Memory)?;
        self.state.write(address, value, &mut NoListener);
        Ok(())
    }

    fn check_address(&self, address: Address) -> Result<(), EditError> {
        if address.y != 0 && self.language() == Language::Scuttle {
            return Err(EditError::FlatMemory);
        }
        if address.x.unsigned_abs().max(address.y.unsigned_abs()) > MAX_ADDRESS {
            return Err(EditError::FarAddress);
        }
        Ok(())
    }

    fn thread_mut(&mut self, id: ThreadId) -> Result<&mut Thread, EditError> {
        let found = self.program.threads_mut().iter_mut().find(|thread| thread.id == id);
        found.ok_or(EditError::NoSuchThread(id))
    }

    fn scuttle_mut(&mut self) -> Result<&mut Scuttle, EditError> {
        match &mut self.program {
            Program::Scuttle(scuttle) => Ok(scuttle),
            Program::Snusp(_) => Err(EditError::NoRafts),
        }
    }
}
