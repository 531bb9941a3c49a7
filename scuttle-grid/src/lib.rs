//! Positions, directions and grids of characters. Nothing here knows what a character means.
//!
//! ```
//! use scuttle_grid::{Direction, Grid, Pos};
//!
//! let grid = Grid::parse("abc\nd", None)?;
//! let east = grid.size().ray(Pos::ORIGIN, Direction::East);
//! assert_eq!(east.map(|pos| grid.get(pos)).collect::<String>(), "bc");
//! # Ok::<(), scuttle_grid::TooLarge>(())
//! ```

mod grid;
mod pos;
mod rect;
mod size;
pub mod text;
#[doc(hidden)]
pub mod unstable;

pub use grid::Grid;
pub use pos::{Direction, Pos};
pub use rect::Rect;
pub use size::{Size, TooLarge};
#[doc(inline)]
pub use text::BLANK;
