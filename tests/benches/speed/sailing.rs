//! Programs whose code moves.

use std::iter::{once, repeat_n};

use scuttle_engine::{Language, Pos};
use scuttle_io::load::examples::Example;

use crate::workloads::{Workload, counting_in_binary};

const FOR_EVER: &str = "--max-ticks 1_000_000_000_000_000";

pub(crate) fn all() -> Vec<Workload> {
    let workload = |file: &str, source: String, flags| Workload::new(file, [source], flags);
    let crowd = repeat_n(format!("\n{}\n", "= ".repeat(1000)), 1000);
    vec![
        workload("rocking.sct", rocking("fxax"), "--cells 8"),
        workload("rocking-still.sct", rocking("zzzz"), "--cells 8"),
        workload("ferries-2.sct", ferries(&[3, 5]), ""),
        workload("ferries-4.sct", ferries(&[3, 5, 7, 11]), ""),
        workload("ferries-5.sct", ferries(&[3, 5, 7, 11, 13]), ""),
        Workload::new("crowd.sct", once(ferries(&[3, 5])).chain(crowd), ""),
        workload("barge-1000.sct", barge(1000), FOR_EVER),
        workload("tar.sct", voyage(&".".repeat(5000), '+'), FOR_EVER),
        workload("voyage.sct", voyage(&"=".repeat(1000), '#'), "--max-ticks 20_000_000_000"),
        workload("timed.sct", timed_voyage(), "--max-ticks 500_000_000"),
        workload("cannon.sct", cannon(), "--cells 8"),
        workload("odometer.sct", odometer(18), ""),
        workload("fleet-50.sct", fleet(50), "--max-ticks 4000"),
        workload("fleet-500.sct", fleet(500), "--max-ticks 4000"),
    ]
}

/// `text` as Scuttle. It is Brainfuck, except that a letter or `$` in it is kept as a cell.
fn translate(text: &str) -> String {
    // Each such cell is translated as a read, and then put in that one's place.
    let is_kept = |glyph: char| glyph.is_ascii_alphabetic() || glyph == '$';
    let brainfuck = text.replace(is_kept, ",");
    let grid = scuttle_io::brainfuck::translate("workload", &brainfuck, Language::Scuttle);
    let mut grid = grid.expect("its brackets balance");
    let mut reads: Vec<Pos> =
        grid.glyphs().filter_map(|(pos, glyph)| (glyph == '?').then_some(pos)).collect();
    reads.sort_by_key(|pos| pos.x);
    for (pos, glyph) in reads.into_iter().zip(text.chars().filter(|&glyph| is_kept(glyph))) {
        grid.set(pos, glyph);
    }
    grid.lines().map(|row| row + "\n").collect()
}

/// Counts in binary, with `cells` at the start of every loop.
fn rocking(cells: &str) -> String {
    let rows = translate(&counting_in_binary().replace('[', &format!("[{cells}")));
    let width = rows.find('\n').unwrap_or(0);
    rows + &" ".repeat(width + 1)
}

/// Counts down from three million, and prints each number. Each lap moves every ferry one cell
/// east, or else sends it back to its rock, so that the rafts repeat with these `periods`.
fn ferries(periods: &[usize]) -> String {
    let ferry = |&period: &usize| {
        let [bow, stern] = ["f", "x"].map(|glyph| glyph.repeat(period - 1));
        let rows =
            ["o ".into(), format!("oa{bow} "), format!("={stern} "), "o o".into(), "lkh".into()];
        rows.map(|row: String| format!("{row:>22}{:>20}\n", '|')).concat()
    };
    let (ferries, track) = (periods.iter().map(ferry).collect::<String>(), "=".repeat(20));
    format!("{:>20}k{track}h\n{ferries}{:>20}l#-[]{}j\n", "@<2CDDC2>", "]  ", &track[4..])
}

/// One raft, 20 rows by `length` cells, that sails to and fro without rest.
fn barge(length: usize) -> String {
    let deck = format!("     {}     \n", "=".repeat(length));
    format!("     @lf=k\n      j=ah\n{}", deck.repeat(18))
}

/// A raft that sails east while the pointer goes along its `deck`, and west while it comes back.
/// The instruction `aft` is executed once in each lap.
fn voyage(deck: &str, aft: char) -> String {
    format!("@lf{deck}{aft}k{}\n j={deck}ah\n", " ".repeat(2 * deck.len() + 8))
}

/// Prints, and sails out and back while a loop on board counts down a value from memory.
fn timed_voyage() -> String {
    let [out, back] = ['f', 'a'].map(|course| format!(">[->+>+<<]>>[-<<+>>]<{course}[-]x<<"));
    translate(&format!(">{}<+[.{out}{back}]", "+".repeat(300))) + &" ".repeat(2000)
}

/// Counts in binary, and shoots one of 3,000 rocks after every 255 numbers. Then it misses.
fn cannon() -> String {
    let rows = translate(&counting_in_binary().replace("-[>-[>-[", "-[>-[$>-["));
    let (row, column) = (rows.lines().enumerate())
        .find_map(|(row, cells)| Some((row, cells.find('$')?)))
        .expect("it has a cannon");
    let mut rows: Vec<String> = rows.lines().map(String::from).collect();
    rows[row + 1].replace_range(column..=column, "d");
    rows.extend(repeat_n(format!("{}o", " ".repeat(column)), 3000));
    rows.join("\n")
}

/// `example:counter` with so many `bits`. Its rafts lie differently on every lap.
fn odometer(bits: usize) -> String {
    let widened = |row: &str| {
        let row = format!("{row:<20}");
        format!("{}{}{}\n", &row[..13], row[13..20].repeat(bits - 3), &row[20..])
    };
    let counter = Example::named("counter").expect("it is built in");
    counter.source.lines().map(widened).collect()
}

/// Sets `count` rafts sailing east, one after another, and then idles. Each jump south is made one
/// cell east of the one before, since the pointer has been carried that far.
fn fleet(count: usize) -> String {
    let raft = |x: usize| format!("{0}_=======\n{0}f=======\n{0}~=======\n\n", " ".repeat(x));
    let rafts: String = (2..).take(count).map(raft).collect();
    format!("@+k\n  ~\n\n{rafts}{0}_\n{0}lk\n{0}jh{1}\n", " ".repeat(count + 2), " ".repeat(3000))
}
