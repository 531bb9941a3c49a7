//! Traces. Users' snapshots hold these layouts, so a change to one of these snapshots is a break.

use insta::assert_snapshot;
use scuttle_io::{Lang, LoadOptions, trace};

use crate::sandbox::Sandbox;

/// Reads, prints, sails, collides, jumps, boards, shoots and misses.
const EVENTFUL: &str = "@?\"f.#[  ]$l=o\n          k";

#[test]
fn scuttle_in_text() {
    assert_snapshot!(
        trace("@?\"fxf.#[  ]$l o\n            k", b"\n", &LoadOptions::default()).unwrap()
    );
}

#[test]
fn snusp_in_text() {
    let mut options = LoadOptions::default();
    options.lang = Some(Lang::Snusp);
    assert_snapshot!(trace("$;+@&\\ #\n     ,", b"", &options).unwrap());
}

#[test]
fn a_fault_or_a_limit_is_the_last_line() {
    let last = |source| {
        trace(source, b"", &LoadOptions::default()).unwrap().lines().last().unwrap().to_owned()
    };
    assert_eq!(last("@["), "fault unmatched-jump: `[` at 1,0 has no partner `]` to its west");
    assert_eq!(last("@lk\n jh"), "stopped by the tick limit of 100000 (--max-ticks)");
}

#[test]
fn json_lines_and_frames() {
    let sandbox =
        Sandbox::new().with("a.sct", EVENTFUL).with("a.snusp", "$@&\\#\n   .").with("in", "A");
    assert_snapshot!(sandbox.session(&[
        "trace a.sct --input in --format jsonl",
        "trace a.snusp --format jsonl --from 2 --frames",
        "trace a.sct --input in --from 3 --frames --max-ticks 6",
    ]));
}

#[test]
fn a_late_start_gives_the_same_lines() {
    let sandbox = Sandbox::new();
    let whole = sandbox.scuttle("trace example:fibonacci --max-ticks 9000").stdout;
    let tail = sandbox.scuttle("trace example:fibonacci --max-ticks 9000 --from 8991").stdout;
    assert!(tail.lines().count() == 10 && whole.ends_with(&tail), "{tail}");
}

#[test]
fn brainfuck_can_have_its_source_beside_it() {
    let sandbox = Sandbox::new().with("a.b", "+\n[-]").with("b.b", "a: -.");
    assert_snapshot!(sandbox.session(&[
        "trace a.b --source",
        "trace a.b --source --format jsonl --from 2 --max-ticks 2",
        "trace example:cat --source",
        "b.b --cells int",
    ]));
}
