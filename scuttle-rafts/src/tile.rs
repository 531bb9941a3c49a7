//! Water, rocks and rafts: what can lie at a position.

use scuttle_grid::BLANK;

use crate::RaftId;

/// The glyph of water.
pub const WATER: char = BLANK;
/// The glyph of a rock.
pub const ROCK: char = 'o';

/// What lies at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    /// Nothing.
    Water,
    /// A rock.
    Rock,
    /// A cell of this raft.
    Raft(RaftId),
}
