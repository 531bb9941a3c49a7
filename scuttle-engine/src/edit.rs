//! Changes that a user makes to a machine between ticks.

use std::iter;

use scuttle_grid::{BLANK, Direction, Grid, Pos, Rect, Size, TooLarge, text};
use scuttle_rafts::RaftId;

use crate::fast::FastPath;
use crate::machine::World;
use crate::scuttle::Scuttle;
use crate::{Address, Machine, Thread, ThreadId};

/// Addresses stay this close to 0, so that no run is long enough to walk off the end of them.
const MAX_ADDRESS: u64 = 1_000_000_000_000_000_000;

/// A change to a machine. At tick 0, a change to cells is a change to the source: rafts form
/// again, and the pointer goes to the start mark unless [`Move`](Self::Move) has put it elsewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's sentence covers its fields")]
pub enum Edit {
    /// Store `value`, wrapped to fit, at `address`.
    Poke { address: Address, value: i64 },
    /// Make `address` the current cell of `thread`.
    Point { thread: ThreadId, address: Address },
    /// Write `text` from `at` on in `direction`, growing the field east and south as needed.
    Place { at: Pos, direction: Direction, text: String },
    /// Place `lines` eastward, the first from `at` and each below the one before.
    Draw { at: Pos, lines: Vec<String> },
    /// Clear a rectangle.
    Erase(Rect),
    /// Slide the `area` by `distance` cells in `direction`, over whatever lies there.
    Shift { area: Rect, direction: Direction, distance: u32 },
    /// Pad or cut the east and south sides.
    Resize(Size),
    /// Put `thread`, or else the oldest, on the cell at `to`. If none is left, start one there.
    Move { thread: Option<ThreadId>, to: Pos },
    /// Give `thread` a `heading`.
    Face { thread: ThreadId, heading: Direction },
    /// Set the `course` of `raft`, or take it away.
    Push { raft: RaftId, course: Option<Direction> },
    /// Form rafts afresh from the field as it stands.
    Regroup,
}

impl Edit {
    /// Whether it changes the grid.
    pub const fn changes_cells(&self) -> bool {
        matches!(
            self,
            Self::Place { .. }
                | Self::Draw { .. }
                | Self::Erase(_)
                | Self::Shift { .. }
                | Self::Resize(_)
        )
    }
}

/// Why an edit cannot be made. A refused edit changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The field would pass its limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// A cell would lie west or north of the field.
    #[error("that reaches past the west or north edge; the field only grows east and south")]
    BeforeOrigin,
    /// This position is outside a field of this size.
    #[error("{0} is outside the field, which is {1}")]
    Outside(Pos, Size),
    /// Memory would pass its limit.
    #[error("that would take memory past its limit (--max-memory)")]
    Memory,
    /// The address is too far from 0.
    #[error("addresses reach no further than 10^18 from 0")]
    FarAddress,
    /// Scuttle was given an address off row 0.
    #[error("Scuttle's memory is a single row, so an address is one number")]
    FlatMemory,
    /// SNUSP was asked about rafts.
    #[error("SNUSP has no rafts")]
    NoRafts,
    /// There is no such raft.
    #[error("there is no raft {0}")]
    NoSuchRaft(RaftId),
    /// There is no such thread.
    #[error("thread {0} is not running")]
    NoSuchThread(ThreadId),
}

/// A change to cells that is known to fit the field once that has the new `size`.
#[derive(Debug)]
pub(crate) struct Repaint {
    pub(crate) size: Size,
    pub(crate) stroke: Stroke,
}

#[derive(Debug)]
pub(crate) enum Stroke {
    Write(Vec<(Pos, char)>),
    Erase(Rect),
    Shift { area: Rect, by: Pos },
}

impl Repaint {
    pub(crate) fn apply(&self, grid: &mut Grid) {
        grid.resize(self.size);
        match self.stroke {
            Stroke::Write(ref cells) => cells.iter().for_each(|&(pos, glyph)| grid.set(pos, glyph)),
            Stroke::Erase(area) => area.positions().for_each(|pos| grid.set(pos, BLANK)),
            Stroke::Shift { area, by } => {
                let lifted: Vec<char> = area.positions().map(|pos| grid.get(pos)).collect();
                area.positions().for_each(|pos| grid.set(pos, BLANK));
                area.positions().zip(lifted).for_each(|(pos, glyph)| grid.set(pos + by, glyph));
            }
        }
    }

    fn write(size: Size, cells: Vec<(Pos, char)>) -> Result<Self, EditError> {
        let size = cells.iter().try_fold(size, |size, &(pos, _)| grown(size, pos))?;
        Ok(Self { size, stroke: Stroke::Write(cells) })
    }

    fn shift(
        size: Size,
        area: Rect,
        direction: Direction,
        distance: u32,
    ) -> Result<Self, EditError> {
        let area = clipped(size, area)?;
        // Any longer slide fails all the same, and this one cannot overflow.
        let distance = distance.min(2 * Size::MAX_CELLS as u32) as i32;
        let by = Pos::new(direction.offset().x * distance, direction.offset().y * distance);
        let size = grown(grown(size, area.first() + by)?, area.last() + by)?;
        Ok(Self { size, stroke: Stroke::Shift { area, by } })
    }
}

/// The least size, from `size` up, that takes in `pos`.
fn grown(size: Size, pos: Pos) -> Result<Size, EditError> {
    match (u64::try_from(pos.x), u64::try_from(pos.y)) {
        (Ok(x), Ok(y)) => Ok(size.at_least(x + 1, y + 1)?),
        _ => Err(EditError::BeforeOrigin),
    }
}

fn clipped(size: Size, area: Rect) -> Result<Rect, EditError> {
    let inside = area.within(size.rect());
    if inside.contains(inside.first()) {
        Ok(inside)
    } else {
        Err(EditError::Outside(area.first(), size))
    }
}

fn spell(at: Pos, direction: Direction, text: &str) -> impl Iterator<Item = (Pos, char)> {
    iter::successors(Some(at), move |pos| Some(pos.step(direction))).zip(text::cells(text, None))
}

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
