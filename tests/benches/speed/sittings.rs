//! Scripts that stand for a long sitting at the prompt. Each comes in two lengths, to show how its
//! cost grows.

use crate::workloads::{Ending, Workload};

/// A program that counts for ever.
const COUNTING: &str = "new\ndraw 0,0\n@l+k\n j=h\nend\n";

pub(crate) fn all() -> Vec<Workload> {
    let mut sittings = Vec::new();
    for scale in [1, 10] {
        let mut add = |name: &str, count: usize, script: fn(usize) -> String| {
            let file = format!("{name}-{}.repl", count * scale);
            sittings.push(Workload::new(&file, script(count * scale), ""));
        };
        add("input", 10_000, |rounds| {
            "new\ndraw 0,0\n@l?k\n j=h\nend\n".to_owned()
                + &"input a\ntick 6\npoke 1 1\n".repeat(rounds)
        });
        add("why", 1000, |pairs| pokes(pairs) + "why mem 7\n");
        add("record", 1000, |pairs| pokes(pairs) + "record again.repl\nsource again.repl\n");
        add("undo", 1000, |pairs| pokes(pairs) + &"undo\n".repeat(pairs));
        add("place", 3000, |count| format!("new\n{}", rows(count)));
        add("place-later", 3000, |count| format!("{COUNTING}tick\n{}", rows(count)));
    }
    sittings.extend(checkerboard(4000, Ending::Ran));
    sittings.extend(checkerboard(8191, Ending::Refused));
    sittings
}

fn pokes(pairs: usize) -> String {
    COUNTING.to_owned() + &"tick\npoke 1 1\n".repeat(pairs)
}

fn rows(count: usize) -> String {
    let row = "=".repeat(60);
    (3..).take(count).map(|y| format!("place 0,{y} {row}\n")).collect::<Vec<_>>().concat()
}

/// A square field in which every other cell is a raft, and a script that ticks and goes back in it.
fn checkerboard(side: usize, ending: Ending) -> [Workload; 2] {
    let cells = "= ".repeat(side);
    let rows: Vec<&str> = (0..side).map(|y| &cells[y % 2..][..side]).collect();
    let (program, source) = (format!("checks-{side}.sct"), rows.join("\n").replacen('=', "@", 1));
    let script = format!("load {program}\ntick\nback\n");
    [
        Workload::new(&program, source, ""),
        Workload { ending, ..Workload::new(&format!("checks-{side}.repl"), script, "") },
    ]
}
