//! Reading and writing programs, scripts, reports and pictures.

pub(crate) mod document;
pub(crate) mod export;
pub(crate) mod load;
mod notes_file;
pub(crate) mod overwrite;
mod packing;
pub(crate) mod provenance;
pub(crate) mod quit;
pub(crate) mod record;
pub(crate) mod save;
pub(super) mod script_writer;
pub(crate) mod start;
pub(crate) mod unpacking;
pub(crate) mod unsaved;
