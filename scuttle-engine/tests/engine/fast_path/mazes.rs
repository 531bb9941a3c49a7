//! Random grids that keep the pointer in.

use proptest::prelude::*;
use proptest::sample::select;

/// A ring of turns keeps the pointer in, so that there are loops to compile.
pub(super) fn scuttle() -> impl Strategy<Value = String> {
    let cell = prop_oneof![
        30 => select(&['+', '-', '-', '(', ')', '=', '=', '.', '!', '#'][..]),
        10 => select(&['h', 'j', 'k', 'l'][..]),
        8 => select(&['[', ']', '~', '_'][..]),
        3 => select(&['<', '^', '7', 'F', '"', '?', '$', 'o', 'o', 'x', 'f', 'a', ' '][..]),
    ];
    prop::collection::vec(prop::collection::vec(cell, 7), 5).prop_map(|rows| {
        let fenced = |row| format!("[]l{}h>[]\n", String::from_iter(row));
        let rows: String = rows.into_iter().map(fenced).collect();
        let mates = "   ~~~~~~~\n   _______\n";
        format!("{mates}  @kkkkkkk\n{rows}   jjjjjjj\n   vvvvvvv\n{mates}")
    })
}

pub(super) fn snusp() -> impl Strategy<Value = String> {
    let cell = prop_oneof![
        24 => select(&['+', '-', '-', '<', '>', '=', '=', '.'][..]),
        14 => select(&['/', '\\'][..]),
        8 => select(&['?', '?', '!'][..]),
        2 => select(&['@', '@', '@', '#', '#', ',', ';', ':', '%', '&'][..]),
    ];
    prop::collection::vec(prop::collection::vec(cell, 8), 6).prop_map(|rows| {
        // Pairs of mirrors along each side send whatever leaves the maze back in, one lane over.
        let fence = [("/", "\\"), ("\\", "/")].into_iter().cycle();
        let rows = rows
            .into_iter()
            .zip(fence)
            .map(|(row, (west, east))| format!("{west}={}={east}\n", String::from_iter(row)));
        let maze = rows.collect::<String>().replacen("/=", "/$", 1);
        format!("  /\\/\\/\\/\\\n  ||||||||\n{maze}  ||||||||\n  \\/\\/\\/\\/\n")
    })
}
