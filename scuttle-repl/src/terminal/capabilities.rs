//! What the terminal can do.

use std::env;
use std::error::Error;

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use ratatui::crossterm::terminal;
use scuttle_io::Problem;

use crate::view::scene::Extent;

/// Whether it takes no escape sequences.
pub(super) fn is_dumb() -> bool {
    is_one_of(&["dumb"])
}

/// Whether the line editor does not know it, and reads plain lines from it.
pub(super) fn lacks_line_editing() -> bool {
    is_one_of(&["dumb", "cons25", "emacs"])
}

fn is_one_of(names: &[&str]) -> bool {
    env::var_os("TERM").is_some_and(|own| names.iter().any(|name| own.eq_ignore_ascii_case(name)))
}

/// Whether `stream` is a terminal whose user wants colour.
pub(super) fn has_colour(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

/// Its size, or the usual one if it does not say.
pub(super) fn size() -> Extent {
    let size = terminal::size().ok().filter(|&(columns, rows)| columns > 0 && rows > 0);
    let (columns, rows) = size.unwrap_or((80, 24));
    Extent { columns: columns.into(), rows: rows.into() }
}

pub(super) fn unusable(error: &dyn Error) -> Problem {
    Problem::new(format_args!("cannot use the terminal: {error}"))
}
