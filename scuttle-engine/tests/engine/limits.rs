//! Limits stop a run on the very tick, and memory is counted by its formula.

use scuttle_engine::{Language, Limit, Stop};

use crate::Run;

fn within(bytes: u64, source: &str) -> Run {
    let run = Run::new(Language::Snusp, source, b"", |settings| settings.max_memory = bytes);
    assert_eq!(run.stop, Stop::Limit(Limit::Memory));
    run
}

#[test]
fn halting_on_the_last_allowed_tick_is_halting() {
    let stop =
        |most| Run::new(Language::Scuttle, "@++", b"", |settings| settings.max_ticks = most).stop;
    assert_eq!([stop(2), stop(3)], [Stop::Limit(Limit::Ticks), Stop::Halted]);
}

#[test]
fn a_row_counts_512_bytes_and_8_a_cell_beside_256_for_the_thread() {
    for source in ["$!/+>\\\n  \\==/", "$!/+<\\\n  \\==/"] {
        assert_eq!(within(256 + 512 + 8 * 5000, source).machine.memory().nonzero().count(), 5000);
    }
    assert_eq!(within(256 + 520 * 70, "$!/+;\\\n  \\==/").machine.memory().nonzero().count(), 70);
}

#[test]
fn a_call_counts_32_bytes() {
    assert_eq!(within(256 + 32 * 999, "$!/@\\\n  \\=/").machine.threads()[0].stack().len(), 999);
}

#[test]
fn a_thread_bomb_stops_short_of_the_limit() {
    let threads = within(256 * 1000, "$!/&=\\\n  \\==/").machine.threads().len();
    assert!((500..=1000).contains(&threads), "{threads}");
}

#[test]
fn the_tick_count_stops_at_its_maximum() {
    let run =
        Run::new(Language::Scuttle, "@k\n <7FFFFFFFFFFFFFFF>\n l=k\n [-l][", b"", |settings| {
            settings.max_ticks = u64::MAX;
        });
    assert_eq!((run.stop, run.machine.ticks()), (Stop::Limit(Limit::Ticks), u64::MAX));
}

#[test]
fn an_overflow_inside_a_collapsed_loop_comes_on_its_tick() {
    // 2^40 laps of 7 ticks would each add 2 to a cell that is 2^32 short of the maximum.
    let source = "@k\n <7FFFFFFEFFFFFFFF>\n )\n <10000000000>\n l=====k\n [-(++)l][";
    let run = Run::new(Language::Scuttle, source, b"", |settings| settings.max_ticks = u64::MAX);
    assert!(matches!(run.stop, Stop::Fault(_)));
    assert_eq!((run.mem(0), run.mem(1)), (i64::MAX, (1 << 40) - (1 << 31) - 1));
    assert_eq!(run.machine.ticks(), 13 + 7 * (1 << 31) + 3);
}
