//! All that the page draws, as it is sent there.

mod field;
mod panels;
mod text;
mod whole;

pub(crate) use field::{Area, Place};
pub(crate) use panels::{Mode, Tools};
pub(crate) use whole::{Extras, Frame};
