//! The view for a front end that has room for everything at once: the editor or the player, buttons,
//! a slider over the run, and a prompt with its transcript.
//!
//! A [`Workbench`] turns each [`Input`] into the actions and commands that keys lead to as well. Besides
//! the view's scene it gives a [`Dashboard`], which has what a terminal has no room for.

mod buttons;
mod dashboard;
mod dispatch;
mod input;
mod opening;
mod prompt;
mod state;
mod survey;
mod transport;

#[cfg(test)]
mod tests;

pub use buttons::{Button, Rank};
pub use dashboard::{Dashboard, MemoryCell, Query, ThreadRow};
pub use input::Input;
pub use opening::Start;
pub use prompt::Completion;
pub use state::Workbench;
pub use survey::{Landmark, LandmarkKind, Survey};
pub use transport::Transport;

pub use super::player::{FLAT_OUT, Playback, PlayerControls, SPEEDS};
pub use crate::session::files::document::{Backup, Bookmark, Delivery, Document, LabelledBackup};
pub use crate::session::pose::Pose;
