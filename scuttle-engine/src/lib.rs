//! The Scuttle and SNUSP machines behind one interface.
//!
//! Load a program from a string, tick it and read its state:
//!
//! ```
//! use scuttle_engine::{Address, Io, Language, Machine, Pos, Settings, Stop};
//!
//! // `f` sets the raft sailing east, and the pointer rides along.
//! let mut machine = Machine::load("@f++x#", Settings::new(Language::Scuttle))?;
//! let mut io = Io::default();
//! for _ in 0..3 {
//!     machine.tick(&mut io)?;
//! }
//! assert_eq!(machine.threads()[0].pos(), Pos::new(5, 0));
//! assert_eq!(machine.memory().get(Address::new(0)), 1);
//!
//! assert_eq!(machine.run(&mut io), Stop::Halted);
//! assert_eq!(io.output, b"2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Machine::tick_into`] reports what a tick did as [`Event`]s. A [`Timeline`] adds breakpoints,
//! edits that can be undone, and going back in time.

mod breakpoint;
mod edit;
mod fast;
mod machine;
mod timeline;

pub mod scuttle;
pub mod snusp;
#[doc(hidden)]
pub mod unstable;

pub use breakpoint::{Breakpoint, Comparison, Condition, Happening, Hit, Trigger};
pub use edit::band::{Axis, Band};
pub use edit::{Edit, EditError, TimedEdit};
pub use machine::event::{Action, Event, Tick, Turn};
pub use machine::io::{Io, Print, Supply};
pub use machine::memory::{Address, Memory};
pub use machine::settings::{Cells, Eof, Language, Level, Settings};
pub use machine::stop::{Fault, FaultKind, Limit, Stop};
pub use machine::thread::{Frame, Thread, ThreadId};
pub use machine::{LoadError, Machine};
pub use scuttle_grid::{Direction, Grid, Pos, Rect, Size};
pub use scuttle_rafts::{CellId, Collision, Field, Obstacle, Raft, RaftId, Tile};
pub use timeline::{
    Arrival, Cause, ChangeKind, Clock, Dropped, Interrupted, KeepError, Misfit, Obstruction, Pace,
    Pause, Profile, Rewritten, Subject, Timeline, Undone,
};
