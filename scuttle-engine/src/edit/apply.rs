//! Making an edit to a machine.

use std::iter;

use scuttle_grid::{Direction, Pos, Size};

use super::grid_change::{Repaint, Stroke, spell};
use crate::machine::event::Deaf;
use crate::machine::program::World;
use crate::scuttle::{MIN_WIDTH, Scuttle};
use crate::{Address, Axis, Band, Bridge, Edit, EditError, Machine, Thread, ThreadId};

/// Addresses stay this close to 0, so that no run is long enough to walk off the end of them.
const MAX_ADDRESS: u64 = 1_000_000_000_000_000_000;

impl Machine {
    /// Makes an edit.
    pub fn apply(&mut self, edit: &Edit) -> Result<(), EditError> {
        let size = self.size();
        match *edit {
            Edit::Poke { address, value } => self.poke(address, value)?,
            Edit::Point { thread, address } => {
                self.vet(address)?;
                self.thread_mut(thread)?.address = address;
            }
            Edit::Face { thread, heading } => self.thread_mut(thread)?.heading = heading,
            Edit::Move { to, .. } if !size.contains(to) => {
                return Err(EditError::Outside(to, size));
            }
            Edit::Move { thread, to } => match &mut self.world {
                World::Scuttle(scuttle) => scuttle.displace(to),
                World::Snusp(snusp) => snusp.displace(thread, to)?,
            },
            Edit::Push { raft, course } => self.scuttle_mut()?.push(raft, course)?,
            Edit::Regroup => self.scuttle_mut()?.regroup(),
            _ => self.repaint(edit)?,
        }
        self.fast.forget();
        Ok(())
    }

    /// What would carry the paths of the field over the band that `edit` inserts, if it does.
    #[doc(hidden)]
    pub fn bridge(&self, edit: &Edit) -> Bridge {
        let Edit::Insert(band) = *edit else { return Bridge::default() };
        match &self.world {
            _ if self.opening(band).is_err() => Bridge::default(),
            World::Scuttle(scuttle) => scuttle.bridge(band),
            World::Snusp(snusp) => snusp.bridge(band, self.settings().level),
        }
    }

    /// The places whose cells `edit` could change, in reading order. A refused edit has none.
    #[doc(hidden)]
    pub fn touched_by(&self, edit: &Edit) -> Vec<Pos> {
        let repaint = self.plan(edit, &self.bridge(edit)).ok();
        let mut places: Vec<Pos> =
            repaint.iter().flat_map(|repaint| repaint.touched(self.size())).collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    fn repaint(&mut self, edit: &Edit) -> Result<(), EditError> {
        let bridge = self.bridge(edit);
        let repaint = self.plan(edit, &bridge)?;
        match *edit {
            Edit::Insert(band) => self.move_threads(|pos| bridge.follow(band, pos)),
            Edit::Remove(band) => self.move_threads(|pos| band.nearest_after_remove(pos)),
            _ => {}
        }
        match &mut self.world {
            World::Scuttle(scuttle) => scuttle.repaint(&repaint, self.core.ticks),
            World::Snusp(snusp) => snusp.repaint(&repaint, self.core.ticks),
        }
        Ok(())
    }

    /// What `edit` does to cells, given its `bridge`.
    fn plan(&self, edit: &Edit, bridge: &Bridge) -> Result<Repaint, EditError> {
        let size = self.size();
        let least = Size::new(if self.field().is_some() { MIN_WIDTH } else { 0 }, 0)?;
        match *edit {
            Edit::Place { at, direction, ref text } => {
                Repaint::write(size, spell(at, direction, text).collect())
            }
            Edit::Draw { at, ref lines } => {
                let starts = (0..).map(|row| at + Pos::new(0, row));
                let cells =
                    starts.zip(lines).flat_map(|(at, line)| spell(at, Direction::East, line));
                Repaint::write(size, cells.collect())
            }
            Edit::Erase(area) => Repaint::erase(size, area),
            Edit::Shift { area, direction, distance } => {
                Repaint::shift(size, area, direction, distance)
            }
            Edit::Resize(size) => {
                Repaint::write(size.at_least(least.width() as u64, 0)?, Vec::new())
            }
            Edit::Copy { area, to } => Repaint::copy(size, area, to, |pos| self.glyph(pos)),
            Edit::Insert(band) => {
                let mut repaint = self.opening(band)?;
                repaint.strokes.push(Stroke::Write(bridge.cells.clone()));
                Ok(repaint)
            }
            Edit::Remove(band) => Repaint::remove(size, band, least),
            _ => Repaint::write(size, Vec::new()),
        }
    }

    /// Opens `band`. Water that only pads Scuttle's field to its least width makes way for it.
    fn opening(&self, band: Band) -> Result<Repaint, EditError> {
        let size = self.size();
        let is_padded =
            self.field().is_some() && band.axis == Axis::Column && band.extent(size) == MIN_WIDTH;
        let used = if is_padded {
            self.glyphs().map(|(pos, _)| pos.x as u64 + 1).max().unwrap_or(0)
        } else {
            band.extent(size)
        };
        Repaint::insert(size, band, used)
    }

    /// Has the pointers, and the calls that they will return to, follow their cells.
    fn move_threads(&mut self, follow: impl Fn(Pos) -> Pos) {
        for thread in self.world.threads_mut() {
            thread.pos = follow(thread.pos);
            thread.stack.iter_mut().for_each(|frame| frame.pos = follow(frame.pos));
        }
    }

    fn poke(&mut self, address: Address, value: i64) -> Result<(), EditError> {
        self.vet(address)?;
        let room = self.core.room(self.world.thread_bytes(), 0);
        let made = room.and_then(|room| self.core.memory.make_room(iter::once(address), room));
        made.map_err(|_| EditError::Memory)?;
        self.core.write(address, value, &mut Deaf);
        Ok(())
    }

    fn vet(&self, address: Address) -> Result<(), EditError> {
        if address.y != 0 && self.field().is_some() {
            return Err(EditError::FlatMemory);
        }
        if address.x.unsigned_abs().max(address.y.unsigned_abs()) > MAX_ADDRESS {
            return Err(EditError::FarAddress);
        }
        Ok(())
    }

    fn thread_mut(&mut self, id: ThreadId) -> Result<&mut Thread, EditError> {
        let found = self.world.threads_mut().iter_mut().find(|thread| thread.id == id);
        found.ok_or(EditError::NoSuchThread(id))
    }

    fn scuttle_mut(&mut self) -> Result<&mut Scuttle, EditError> {
        match &mut self.world {
            World::Scuttle(scuttle) => Ok(scuttle),
            World::Snusp(_) => Err(EditError::NoRafts),
        }
    }
}
