//! Raft physics: grouping cells into rafts, sailing, colliding, and losing or gaining cells.
//!
//! ```
//! use scuttle_grid::{Direction, Grid, Pos};
//! use scuttle_rafts::{Field, RaftId};
//!
//! let mut field = Field::new(Grid::parse("ab o", None)?);
//! field.steer(RaftId(0), Some(Direction::East));
//! field.sail(|_| {});
//! assert_eq!(field.glyph(Pos::new(2, 0)), 'b');
//! field.sail(|passage| assert!(passage.collision.is_some()));
//! assert!(field.sailing().is_empty());
//! # Ok::<(), scuttle_grid::TooLarge>(())
//! ```

mod arrangement;
mod chart;
mod field;
mod grouping;
mod hull;
mod id;
mod projection;
mod raft;
mod repairs;
mod sailing;
mod tile;
#[doc(hidden)]
pub mod unstable;

pub use field::Field;
pub use id::{CellId, RaftId};
pub use raft::Raft;
pub use sailing::{Collision, Obstacle, Passage};
pub use tile::{ROCK, Tile, WATER};
