//! Changes that a user makes to a machine between ticks.

mod apply;
pub(crate) mod band;
pub(crate) mod bridge;
pub(crate) mod grid_change;
pub(crate) mod start_mark;

use scuttle_grid::{BLANK, Direction, Pos, Rect, Size, TooLarge};
use scuttle_rafts::RaftId;

use crate::{Address, Band, ThreadId};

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
    /// Write the cells of `area`, blank ones too, with their top left corner at `to`.
    Copy { area: Rect, to: Pos },
    /// Open room for these rows or columns, and carry the paths that cross them over the gap.
    Insert(Band),
    /// Take these rows or columns out, and close the gap.
    Remove(Band),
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
                | Self::Copy { .. }
                | Self::Insert(_)
                | Self::Remove(_)
        )
    }
}

/// The edits that write `cells`, which are in reading order: an [`Edit::Place`] for each run of
/// characters along a row, and an [`Edit::Erase`] for each run of blanks.
pub fn edits_writing(cells: impl IntoIterator<Item = (Pos, char)>) -> Vec<Edit> {
    let cells = Vec::from_iter(cells);
    let runs = cells.chunk_by(|&(left, a), &(right, b)| {
        left.step(Direction::East) == right && (a == BLANK) == (b == BLANK)
    });
    runs.map(|run| match run[0] {
        (at, BLANK) => Edit::Erase(Rect::spanning(at, run[run.len() - 1].0)),
        (at, _) => {
            let text = run.iter().map(|&(_, glyph)| glyph).collect();
            Edit::Place { at, direction: Direction::East, text }
        }
    })
    .collect()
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

/// An edit, and the tick at which it was made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TimedEdit {
    /// The state at this tick includes the edit.
    pub tick: u64,
    /// The edit.
    pub edit: Edit,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_a_gap_at_a_new_row_and_where_blanks_begin() {
        let cells = [(0, 0, 'a'), (1, 0, 'b'), (2, 0, ' '), (3, 0, ' '), (5, 0, 'c'), (6, 1, 'd')];
        let place = |x, y, text: &str| Edit::Place {
            at: Pos::new(x, y),
            direction: Direction::East,
            text: text.into(),
        };
        let erase = Edit::Erase(Rect::spanning(Pos::new(2, 0), Pos::new(3, 0)));
        assert_eq!(
            edits_writing(cells.map(|(x, y, glyph)| (Pos::new(x, y), glyph))),
            [place(0, 0, "ab"), erase, place(5, 0, "c"), place(6, 1, "d")]
        );
    }
}
