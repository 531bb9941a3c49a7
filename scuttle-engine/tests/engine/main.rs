//! The rules of both languages, and all that has to agree with them.

mod fast_path;
mod insert;
mod keep;
mod limits;
mod redo;
mod scuttle;
mod snusp;
mod timeline;

use std::cell::Cell;
use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use scuttle_engine::{
    Address, Clock, Direction, Edit, Interrupted, Io, Language, Machine, Pos, RaftId, Settings,
    Stop, Supply, Thread, Timeline,
};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A clock that advances a second at each reading, so that every time slice and every edit is
/// followed by a checkpoint, however fast the test runs.
const HASTY: Clock = Clock::new(|| {
    thread_local!(static READINGS: Cell<u64> = const { Cell::new(0) });
    Duration::from_secs(READINGS.replace(READINGS.get() + 1))
});

fn timeline(language: Language, source: &str) -> Timeline {
    Timeline::new(Machine::load(source, Settings::new(language)).unwrap()).with_clock(HASTY)
}

#[expect(clippy::unnecessary_wraps, reason = "it is a pace")]
fn patient(_: u64) -> Result<(), Interrupted> {
    Ok(())
}

fn state_at(timeline: &mut Timeline, tick: u64) -> State {
    assert_eq!(timeline.goto(tick, &mut patient), Ok(None));
    State::of(timeline.machine())
}

fn place(x: i32, y: i32, text: &str) -> Edit {
    Edit::Place { at: Pos::new(x, y), direction: Direction::East, text: text.into() }
}

fn rows(machine: &Machine) -> Vec<String> {
    machine.to_grid().lines().collect()
}

/// A program that has been run as far as it goes.
struct Run {
    machine: Machine,
    output: Vec<u8>,
    stop: Stop,
}

impl Run {
    fn new(
        language: Language,
        source: &str,
        input: &[u8],
        set_up: impl FnOnce(&mut Settings),
    ) -> Self {
        let mut settings = Settings::new(language);
        // So that a wrong rule fails its test instead of hanging it.
        settings.max_ticks = 1_000_000;
        set_up(&mut settings);
        let mut machine = Machine::load(source, settings).unwrap();
        let mut io = Io::new(input, Supply::Ended);
        let stop = machine.run(&mut io);
        Self { machine, output: io.output, stop }
    }

    fn text(&self) -> &str {
        str::from_utf8(&self.output).unwrap()
    }

    fn rows(&self) -> Vec<String> {
        rows(&self.machine)
    }

    fn mem(&self, x: i64) -> i64 {
        self.machine.memory().get(Address::new(x))
    }
}

/// All that can be seen of a machine.
#[derive(Debug, PartialEq)]
struct State {
    ticks: u64,
    threads: Vec<Thread>,
    memory: Vec<(Address, i64)>,
    rows: Vec<String>,
    /// Each raft that has a course.
    sailing: Vec<(RaftId, Option<Direction>)>,
    is_in_tar: bool,
    result: Option<i64>,
}

impl State {
    fn of(machine: &Machine) -> Self {
        Self {
            ticks: machine.ticks(),
            threads: machine.threads().to_vec(),
            memory: machine.memory().nonzero().collect(),
            rows: rows(machine),
            sailing: machine.field().map_or_else(Vec::new, |field| {
                let rafts = field.rafts().map(|(id, raft)| (id, raft.course()));
                rafts.filter(|(_, course)| course.is_some()).collect()
            }),
            is_in_tar: machine.is_in_tar(),
            result: machine.result(),
        }
    }
}
