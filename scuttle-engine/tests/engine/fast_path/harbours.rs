//! Random programs whose loops sail, dock, board, collide and shoot.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::Language;

use super::nests;

/// A program that is likely to loop.
pub(super) fn program() -> impl Strategy<Value = String> {
    prop_oneof![1 => barge(), 3 => ferries(), 1 => flotsam()]
}

/// Voyages for [`nests::lay_out`]. Some come back, and some drift until the edge stops them.
const VOYAGES: &[&str] = &[
    "fxax",
    "dxsx",
    "fTxaTx",
    "fdasx",
    "f+-xa-+x",
    "fx",
    "ax",
    "s",
    "d",
    "a",
    "f[-]xa",
    "$l",
    "[-fxax]",
    "[-fTaTx>+<]",
    "[fxax>]",
    "5",
];

/// Loops within loops, all on one raft that sails as they run.
fn barge() -> impl Strategy<Value = String> {
    (nests::program(VOYAGES), select(&["", "o", " ="][..])).prop_map(|(text, obstacle)| {
        let rows = nests::lay_out(&text, Language::Scuttle);
        let rows: Vec<_> = rows.lines().map(|row| format!("   {row}    ")).collect();
        format!("\n\n{}\n\n\n\n     {obstacle}\n", rows.join("\n"))
    })
}

/// The pointer enters each of these in column 6, heading south, and leaves by its last row.
const STRETCHES: &[&[&str]] = &[
    // Ferries that move east on each lap, and at last sail back to a rock, a raft or the edge.
    &["   oaff", "    =xx"],
    &["  oafff", "   =xxx"],
    &["= afffff", "  =xxxxx"],
    &["affffff", "=xxxxxx"],
    // Rafts that go out and back, with tar, a jump, or a literal that passes over another raft.
    &["      f", "      .", "      x", "      a", "      .", "      x"],
    &["      f", "    ]=[=]", "    a===a", "    =   =", "    x   x"],
    &["      f", "      x", "      ^ 7", "      a", "      x   v", "      v"],
    // A raft that moves while a ferry is still on its way.
    &["affffff", "=xxxxxx", "ooooooooo", "     fff", "     xxx", "     aaa", "     xxx"],
    // Literals and jumps, for cannons to spoil.
    &["<1 2 3>"],
    &["]]]]] [ ]"],
    &["      !", "]]]]] [ ]"],
    // Cannons that run out of targets.
    &["      $l oo1"],
    &["o =o h$"],
    &["      +"],
    &["      )", "      +", "      ("],
    &["      -", "      #"],
];

/// Follows each stretch. It keeps the rafts apart, and brings the pointer back to column 6.
const FUNNEL: [&str; 3] = ["oooooooooooo", "llllllkhhhhh", "      o"];

/// A stretch with a cannon in `column`, which shoots its way north or south through the others.
fn gun(column: usize, barrel: char) -> Vec<String> {
    let (track, gap) = ("=".repeat(5 - column), " ".repeat(5 - column));
    let rows = match barrel {
        'j' => [format!(" j{gap}="), format!("k${track}h"), format!("l={track}k")],
        _ => [format!("l={track}==k"), format!("j${track}h ="), format!(" {barrel}{gap}  =")],
    };
    rows.map(|row| " ".repeat(column - 1) + &row).into()
}

/// A loop through some stretches, with a few cells changed.
fn ferries() -> impl Strategy<Value = String> {
    let stretch = prop_oneof![
        3 => select(STRETCHES).prop_map(|rows| rows.iter().map(|&row| row.into()).collect()),
        1 => (1..5_usize, select(&['j', 'd'])).prop_map(|(column, barrel)| gun(column, barrel)),
    ];
    let change = (0..12_usize, any::<prop::sample::Index>(), glyph("ooo   =.$fasdxlhkj+"));
    (vec(stretch, 2..6), vec(change, 0..3)).prop_map(|(stretches, changes)| {
        let funnelled = |rows: Vec<String>| rows.into_iter().chain(FUNNEL.map(String::from));
        let rows = stretches.into_iter().flat_map(funnelled);
        let mut rows: Vec<String> = rows.map(|row| format!("{row:<19}|")).collect();
        for (x, y, glyph) in changes {
            y.get_mut(&mut rows).replace_range(x..=x, &glyph.to_string());
        }
        let track = "=".repeat(12);
        format!("     @k{track}h\n      o{:>13}\n{}\n      l{track}j", '|', rows.join("\n"))
    })
}

/// Small rafts among rocks, which the pointer walks over. Turns on every side keep it in.
fn flotsam() -> impl Strategy<Value = String> {
    let cell = glyph("oooooooooooo     ffaassddxx..$$$hjklhjkl+++--()#[]~_<^7");
    vec(vec(cell, 6), 5).prop_map(|rows| {
        let fenced = |row| format!("[]lo{}oh>[]\n", String::from_iter(row));
        let rows: String = rows.into_iter().map(fenced).collect();
        let [north, south] = ["~_ko", "ojv~_"].map(|glyphs| -> String {
            glyphs
                .chars()
                .map(|glyph| ["    ", &glyph.to_string().repeat(6), "\n"].concat())
                .collect()
        });
        format!("{}{rows}{south}", north.replace(" k", "@k"))
    })
}

/// Many tiny rafts, with the pointer in their midst. It seldom lasts long.
pub(super) fn crush() -> impl Strategy<Value = String> {
    vec(vec(glyph("          ooo=+.$fasdxhjkl[][]~_~_<>1"), 7), 5).prop_map(|mut rows| {
        rows[2][3] = '@';
        rows.into_iter().map(|row| String::from_iter(row) + "\n").collect()
    })
}

fn glyph(glyphs: &'static str) -> impl Strategy<Value = char> {
    select(glyphs.as_bytes()).prop_map(char::from)
}
