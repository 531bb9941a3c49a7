//! Which key does what. Each key is named once, in `tables.rs`. Dispatch, the footer, the list that
//! F1 shows, the keys that messages name and the tables in the docs are all made from those rows.

mod lookup;
mod row;
pub(super) mod tables;

pub(super) use lookup::{action_for, help, hint, key_for, key_in, keys_of};
pub use lookup::{progress_notice, stops_job};
pub use row::{Keymap, Row};
pub use tables::DOCUMENTED;
