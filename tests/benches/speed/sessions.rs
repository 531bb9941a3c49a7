//! Scripts that stand for a long session at the prompt. Each comes in two lengths, to show how its
//! cost grows.

use std::iter::{once, repeat_n};

use crate::workloads::{Ending, Workload};

const READING: &str = "new\ndraw 0,0\n@l?k\n j=h\nend\n";
const COUNTING: &str = "new\ndraw 0,0\n@l+k\n j=h\nend\n";

pub(crate) fn all() -> Vec<Workload> {
    let lengths = [1, 10].into_iter().flat_map(|scale| {
        let (rounds, pairs, count) = (10_000 * scale, 1000 * scale, 3000 * scale);
        let pokes = || times(1, COUNTING).chain(times(pairs, "tick\npoke 1 1\n"));
        let rows = || (3..).take(count).map(|y| format!("place 0,{y} {}\n", "=".repeat(60)));
        [
            script(
                "input",
                rounds,
                times(1, READING).chain(times(rounds, "input a\ntick 6\npoke 1 1\n")),
            ),
            script("why", pairs, pokes().chain(times(1, "why mem 7\n"))),
            script(
                "record",
                pairs,
                pokes().chain(times(1, "record again.repl\nsource again.repl\n")),
            ),
            script("undo", pairs, pokes().chain(times(pairs, "undo\n"))),
            script("place", count, times(1, "new\n").chain(rows())),
            script("place-later", count, once(format!("{COUNTING}tick\n")).chain(rows())),
            script("keep", 100 * pairs, keep(pairs)),
        ]
    });
    // The second is 64 MiB, and has more rafts than the REPL takes.
    lengths
        .chain(checkerboard(4000, Ending::Ran))
        .chain(checkerboard(8191, Ending::Refused))
        .collect()
}

fn times(count: usize, text: &str) -> impl Iterator<Item = String> + use<> {
    repeat_n(text.to_owned(), count)
}

fn script(name: &str, length: usize, text: impl Iterator<Item = String> + 'static) -> Workload {
    Workload::new(&format!("{name}-{length}.repl"), text, "")
}

/// Moves so many `rows` of 100 cells in a run that has sailed and been regrouped, and keeps that.
fn keep(rows: usize) -> impl Iterator<Item = String> {
    let last = rows + 1;
    let moves = format!("end\ntick 3\nregroup\nshift 0,2 99,{last} east\nkeep\n");
    let block = repeat_n("=".repeat(100) + "\n", rows);
    times(1, "new\ndraw 0,0\n@fx==\n\n").chain(block).chain([moves])
}

/// A square field in which every other cell is a raft, and a script that ticks and goes back in it.
fn checkerboard(side: usize, ending: Ending) -> [Workload; 2] {
    let (program, cells) = (format!("checks-{side}.sct"), "= ".repeat(side));
    let rows = (0..side).map(move |y| format!("{}\n", &cells[y % 2..][..side]));
    let commands = once(format!("load {program}\ntick\nback\n"));
    [Workload::new(&program, rows, ""), Workload { ending, ..script("checks", side, commands) }]
}
