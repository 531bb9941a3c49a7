//! Making an edit to a machine.

use std::iter;

use scuttle_grid::{Direction, Pos};

use crate::fast::FastPath;
use crate::repaint::{Repaint, Stroke, clipped, spell};
use crate::scuttle::Scuttle;
use crate::world::World;
use crate::{Address, Edit, EditError, Machine, Thread, ThreadId};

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
            Edit::Place { at, direction, ref text } => {
                self.repaint(Repaint::write(size, spell(at, direction, text).collect())?)?;
            }
            Edit::Draw { at, ref lines } => {
                let starts = (0..).map(|row| at + Pos::new(0, row));
                let cells =
                    starts.zip(lines).flat_map(|(at, line)| spell(at, Direction::East, line));
                self.repaint(Repaint::write(size, cells.collect())?)?;
            }
            Edit::Erase(area) => {
                self.repaint(Repaint { size, stroke: Stroke::Erase(clipped(size, area)?) })?;
            }
            Edit::Shift { area, direction, distance } => {
                self.repaint(Repaint::shift(size, area, direction, distance)?)?;
            }
            Edit::Resize(size) => self.repaint(Repaint::write(size, Vec::new())?)?,
        }
        self.fast = FastPath::default();
        Ok(())
    }

    fn repaint(&mut self, repaint: Repaint) -> Result<(), EditError> {
        match &mut self.world {
            World::Scuttle(scuttle) => scuttle.repaint(repaint, self.core.ticks)?,
            World::Snusp(snusp) => snusp.repaint(&repaint, self.core.ticks),
        }
        Ok(())
    }

    fn poke(&mut self, address: Address, value: i64) -> Result<(), EditError> {
        self.vet(address)?;
        let room = self.core.room(self.world.thread_bytes(), 0);
        let made = room.and_then(|room| self.core.memory.make_room(iter::once(address), room));
        made.map_err(|_| EditError::Memory)?;
        self.core.memory.replace(address, self.core.settings.cells.wrap(value));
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
