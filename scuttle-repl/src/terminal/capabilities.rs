//! What the terminal can do.

use std::error::Error;
use std::{env, io};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use ratatui::crossterm::terminal;
use scuttle_io::Problem;
use scuttle_io::text::palette::{DARK, LIGHT, Palette};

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

/// How many colours a terminal has, or its user wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Depth {
    None,
    /// The 256 that terminals share.
    Indexed,
    True,
}

/// That of standard output.
pub(super) fn depth() -> Depth {
    let is_true = env::var("COLORTERM").is_ok_and(|own| matches!(&*own, "truecolor" | "24bit"));
    match (has_colour(&io::stdout()), is_true) {
        (false, _) => Depth::None,
        (true, false) => Depth::Indexed,
        (true, true) => Depth::True,
    }
}

/// The palette that the user has chosen, if any.
pub(super) fn chosen_palette() -> Option<&'static Palette> {
    match env::var("SCUTTLE_THEME").ok()?.to_ascii_lowercase().as_str() {
        "dark" => Some(&DARK),
        "light" => Some(&LIGHT),
        _ => None,
    }
}

/// The palette to use until the terminal says what its background is. Some give the number of that
/// colour at the end of `COLORFGBG`.
pub(super) fn likely_palette() -> &'static Palette {
    let is_light =
        env::var("COLORFGBG").is_ok_and(|own| own.ends_with(";7") || own.ends_with(";15"));
    if is_light { &LIGHT } else { &DARK }
}

/// Whether it can be asked for its background. A console may show the question instead.
pub(super) fn takes_questions() -> bool {
    cfg!(unix) && !is_one_of(&["linux", "cons25", "emacs"])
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
