//! Notes and names. They explain a program, and are no part of it.

mod entry;
pub mod file;
mod follow;
mod list;

pub use entry::{Entry, Pin, home_of, vet_name, vet_text};
pub use follow::Movement;
pub use list::Notes;
