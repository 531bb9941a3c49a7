//! The fast path against the stepper, on random grids.

use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::{
    Address, Breakpoint, Cells, Comparison, Condition, Edit, Happening, Io, Language, Limit,
    Machine, Pos, Settings, ThreadId, Tick, Timeline, Trigger,
};

use crate::{State, seeded};

/// A ring of turns keeps the pointer in, so that there are loops to compile.
fn scuttle() -> impl Strategy<Value = String> {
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

fn snusp() -> impl Strategy<Value = String> {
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

fn machine() -> impl Strategy<Value = (String, Settings)> {
    let narrow = [Cells::U8, Cells::U16, Cells::U32];
    let program = prop_oneof![
        (scuttle(), Just(Language::Scuttle), select([&[Cells::Int][..], &narrow].concat())),
        (snusp(), Just(Language::Snusp), select(narrow.to_vec())),
    ];
    (program, prop_oneof![Just(1 << 20), 2800..8000_u64]).prop_map(
        |((source, language, cells), max_memory)| {
            let mut settings = Settings::new(language);
            (settings.cells, settings.max_memory) = (cells, max_memory);
            (source, settings)
        },
    )
}

fn breakpoint() -> impl Strategy<Value = Breakpoint> {
    let happenings = [
        Happening::Output,
        Happening::Input,
        Happening::Boarding,
        Happening::Shot,
        Happening::Collision,
    ];
    let trigger = prop_oneof![
        (3..11, 2..8).prop_map(|(x, y)| Trigger::Spot(Pos::new(x, y))),
        select(&['.', '!', '[', '?', '#'][..]).prop_map(Trigger::Glyph),
        select(happenings.to_vec()).prop_map(Trigger::On),
        (-3..4_i64).prop_map(|x| Trigger::Watch(Address::new(x))),
        (0..3_usize).prop_map(|depth| Trigger::Return(ThreadId(0), depth)),
    ];
    let condition = (-3..9_i64).prop_map(|value| Condition {
        address: Address::new(0),
        comparison: Comparison::Equal,
        value,
    });
    (trigger, prop::option::of(condition))
        .prop_map(|(trigger, condition)| Breakpoint::new(trigger, condition))
}

/// A place to stop: so many ticks on, or at one of these breakpoints, after perhaps a poke.
fn leg() -> impl Strategy<Value = (u64, Vec<Breakpoint>, Option<Edit>)> {
    let value = prop_oneof![-300..300_i64, i64::MAX - 40..=i64::MAX, i64::MIN..i64::MIN + 40];
    let poke =
        (-2..3_i64, value).prop_map(|(x, value)| Edit::Poke { address: Address::new(x), value });
    (
        prop_oneof![1..60_u64, 1..4000_u64],
        prop_oneof![Just(Vec::new()), prop::collection::vec(breakpoint(), 1..3)],
        prop::option::weighted(0.3, poke),
    )
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn it_stops_where_the_stepper_does_and_in_the_same_state(
        (source, settings) in machine(),
        legs in prop::collection::vec(leg(), 1..6),
    ) {
        let [fast, plain] = [true, false].map(|fast_path| {
            let mut settings = settings;
            settings.fast_path = fast_path;
            let mut timeline = Timeline::new(Machine::load(&source, settings).unwrap());
            timeline.feed(b"\x03abc", true);
            let stops = legs.iter().map(|(ticks, breakpoints, poke)| {
                let poked = poke.clone().map(|poke| timeline.edit(poke));
                let pause =
                    timeline.run(timeline.machine().ticks() + ticks, breakpoints, &mut |_| Ok(()));
                let state = (State::of(timeline.machine()), timeline.output().to_vec());
                // The next tick shows what the state does not, such as which raft was last ridden.
                let mut next = Tick::default();
                let stepped = timeline.step(&[], &mut next);
                (poked, pause, state, stepped, next)
            });
            stops.collect::<Vec<_>>()
        });
        prop_assert_eq!(fast, plain);
    }
}

#[test]
fn it_does_not_run_past_a_boarding() {
    let mut timeline = Timeline::new(
        Machine::load("@++++++++++++++++oo++++", Settings::new(Language::Scuttle)).unwrap(),
    );
    timeline
        .run(u64::MAX, &[Breakpoint::new(Trigger::On(Happening::Boarding), None)], &mut |_| Ok(()));
    assert_eq!(timeline.machine().ticks(), 19);
}

#[test]
fn calls_that_return_give_back_exactly_their_room() {
    // Each lap makes a call that returns, and one that does not.
    let mut settings = Settings::new(Language::Snusp);
    settings.max_memory = 256 + 32 * 5000;
    let mut machine = Machine::load("$!/@\\@\\\n  \\=|=/\n    #", settings).unwrap();
    assert_eq!(machine.run(&mut Io::default()), Limit::Memory.into());
    assert_eq!(machine.threads()[0].stack().len(), 5000);
}
