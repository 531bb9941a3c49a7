//! What the terminal can do.

use std::env;

/// Whether it takes no escape sequences.
pub(super) fn is_dumb() -> bool {
    env::var_os("TERM").is_some_and(|name| name.eq_ignore_ascii_case("dumb"))
}
