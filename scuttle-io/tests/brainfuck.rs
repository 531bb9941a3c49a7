//! Translations against a plain Brainfuck interpreter, and the fast path against the stepper on
//! them.

use std::collections::HashMap;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use scuttle_engine::{
    Address, Breakpoint, Cells, Io, Language, Machine, Settings, Stop, Supply, Timeline, Trigger,
};
use scuttle_io::brainfuck::translate;

const INPUT: &[u8] = b"\x05\x02z";

/// What `source` prints, if it ends soon enough.
fn interpret(source: &[u8]) -> Option<Vec<u8>> {
    let (mut partners, mut open) = (HashMap::new(), Vec::new());
    for (index, &byte) in source.iter().enumerate() {
        if byte == b'[' {
            open.push(index);
        } else if byte == b']' {
            let start = open.pop()?;
            partners.extend([(start, index), (index, start)]);
        }
    }
    let (mut tape, mut pointer, mut next) = (HashMap::<i32, u8>::new(), 0, 0);
    let (mut input, mut output) = (INPUT.iter(), Vec::new());
    for _ in 0..20_000 {
        let cell = tape.entry(pointer).or_default();
        match source.get(next) {
            None => return Some(output),
            Some(b'+') => *cell = cell.wrapping_add(1),
            Some(b'-') => *cell = cell.wrapping_sub(1),
            Some(b'>') => pointer += 1,
            Some(b'<') => pointer -= 1,
            Some(b'.') => output.push(*cell),
            Some(b',') => *cell = input.next().copied().unwrap_or(0),
            Some(&bracket) if (bracket == b'[') == (*cell == 0) => next = partners[&next],
            Some(_) => {}
        }
        next += 1;
    }
    None
}

/// Programs that are rich in the kinds of loop that are collapsed, and in near misses of them.
fn program() -> impl Strategy<Value = String> {
    let counted = ("-|-|-|\\+|--|---|", prop::collection::vec((-3..4_i32, "[-+]{1,3}"), 0..4))
        .prop_map(|(counter, targets)| {
            let visit = |(offset, change): &(i32, String)| {
                let [there, back] = if *offset < 0 { ["<", ">"] } else { [">", "<"] }
                    .map(|way| way.repeat(offset.unsigned_abs() as usize));
                there + change + &back
            };
            format!("[{counter}{}]", targets.iter().map(visit).collect::<String>())
        });
    let far = Just(format!("[-{}+{}]", ">".repeat(130), "<".repeat(130)));
    let leaf = prop_oneof![
        8 => "[-+<>]{1,5}",
        3 => "\\+{1,9}",
        2 => "[.,]",
        6 => counted,
        2 => "\\[(>{1,3}|<{1,3})\\]",
        1 => far,
    ];
    let tree = leaf.prop_recursive(3, 24, 5, |inner| {
        (prop::collection::vec(inner, 0..5), "-|-|>|<<|")
            .prop_map(|(body, end)| format!("[{}{end}]", body.concat()))
    });
    prop::collection::vec(("\\+{0,4}", tree), 1..10)
        .prop_map(|parts| parts.into_iter().map(|(a, b)| a + &b).collect())
}

fn machine(
    source: &str,
    language: Language,
    cells: Cells,
    set_up: impl FnOnce(&mut Settings),
) -> Machine {
    let mut settings = Settings::new(language);
    settings.cells = cells;
    set_up(&mut settings);
    Machine::new(translate("random", source, language).unwrap(), settings).unwrap()
}

fn state((machine, io): &(Machine, Io<'_>)) -> impl PartialEq + Debug + use<> {
    let memory: Vec<_> = machine.memory().nonzero().collect();
    (machine.ticks(), machine.threads().to_vec(), memory, io.output.clone(), io.input.len())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn both_translations_print_what_brainfuck_does(source in program()) {
        let source = source + ".>.>.<<<.<.";
        let Some(expected) = interpret(source.as_bytes()) else { return Ok(()) };
        for language in [Language::Scuttle, Language::Snusp] {
            let mut io = Io::new(INPUT, Supply::Ended);
            prop_assert_eq!(machine(&source, language, Cells::U8, |_| {}).run(&mut io), Stop::Halted);
            prop_assert_eq!(&io.output, &expected);
        }
    }

    #[test]
    fn a_watch_stops_both_on_the_same_ticks(
        source in program(),
        watched in prop::collection::vec(-2..5_i64, 1..3),
    ) {
        let watches: Vec<_> = watched
            .into_iter()
            .map(|x| Breakpoint::new(Trigger::Watch(Address::new(x)), None))
            .collect();
        let [fast, plain] = [true, false].map(|fast_path| {
            let mut timeline =
                Timeline::new(machine(&source, Language::Scuttle, Cells::U8, |settings| {
                    settings.fast_path = fast_path;
                }));
            timeline.feed(INPUT, true);
            [(); 12].map(|()| {
                (timeline.run(40_000, &watches, &mut |_| Ok(())), timeline.machine().ticks())
            })
        });
        prop_assert_eq!(fast, plain);
    }

    #[test]
    fn the_fast_path_equals_the_stepper_at_any_stopping_point(
        source in program(),
        (language, cells) in select(&[
            (Language::Scuttle, Cells::Int),
            (Language::Scuttle, Cells::U8),
            (Language::Scuttle, Cells::U16),
            (Language::Scuttle, Cells::U32),
            (Language::Snusp, Cells::U8),
            (Language::Snusp, Cells::U32),
        ][..]),
        strides in prop::collection::vec(prop_oneof![1..300_u64, 1..60_000_u64], 1..5),
    ) {
        let mut fast = (machine(&source, language, cells, |_| {}), Io::new(INPUT, Supply::Ended));
        let mut plain = (
            machine(&source, language, cells, |settings| settings.fast_path = false),
            fast.1.clone(),
        );
        let mut unbounded = fast.clone();
        for stride in strides {
            let until = fast.0.ticks() + stride;
            for (machine, io) in [&mut fast, &mut plain] {
                while machine.ticks() < until && machine.advance(io, until).is_ok() {}
            }
            prop_assert_eq!(state(&fast), state(&plain));
        }
        // With no end in sight, wide cells are compiled differently.
        if plain.0.is_halted() {
            prop_assert_eq!(unbounded.0.run(&mut unbounded.1), Stop::Halted);
            prop_assert_eq!(state(&unbounded), state(&plain));
        }
    }
}

#[test]
fn nesting_a_thousand_deep_works() {
    let source = format!("+{}-{}+.", "[".repeat(1000), "]".repeat(1000));
    for language in [Language::Scuttle, Language::Snusp] {
        let mut io = Io::default();
        assert_eq!(machine(&source, language, Cells::U8, |_| {}).run(&mut io), Stop::Halted);
        assert_eq!(io.output, [1]);
    }
}

#[test]
fn a_layout_past_the_field_limit_is_refused() {
    let source = "[".repeat(100_000) + &"]".repeat(100_000);
    let refusal = translate("deep.b", &source, Language::Scuttle).unwrap_err().to_string();
    assert!(refusal.ends_with("past the limit of 100 million cells"), "{refusal}");
}
