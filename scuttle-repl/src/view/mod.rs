//! The editor and the player, apart from any screen.
//!
//! A front end decodes its input into [`Event`]s, and hands them to a [`View`]. That looks each key
//! up in a [`keymap`], carries out the action on the session, and on request describes what there is
//! to see as a [`Scene`](scene::Scene), with no colours and no layout. A front end that has
//! buttons and a prompt of its own uses a [`Workbench`](workbench::Workbench), which holds a view.

mod action;
mod command_line;
mod commands;
mod dispatch;
mod editor;
mod event;
mod host;
mod key;
pub mod keymap;
mod news;
mod opening;
mod player;
pub mod scene;
mod state;
mod viewport;
pub mod workbench;

#[cfg(test)]
pub(crate) mod tests;

pub use event::{Event, Mouse, MouseAction};
pub use host::Frontend;
pub use key::{Key, KeyName, Modifiers, UnknownKey};
pub use opening::Loaded;
pub use player::{FRAME, PlayOptions};
pub use state::{Demand, Departure, View};

pub use crate::session::files::start::Opening;
pub use crate::session::host::Mode;
pub use crate::session::question::{Answer, Question};
