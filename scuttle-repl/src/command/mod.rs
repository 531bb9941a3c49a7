//! The language of commands: their table, and how a line is read, explained and completed.

pub(crate) mod completion;
pub(crate) mod help;
pub(crate) mod reader;
pub(crate) mod spec;
pub(crate) mod table;
mod values;
mod words;
