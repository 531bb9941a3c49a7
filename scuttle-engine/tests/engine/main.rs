//! The rules of both languages, and all that has to agree with them.

mod fast_path;
mod limits;
mod scuttle;
mod snusp;
mod timeline;

use proptest::test_runner::{Config, RngSeed};
use scuttle_engine::{Address, Io, Language, Machine, Settings, Stop, Supply, Thread};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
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
        self.machine.to_grid().lines().collect()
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
    is_in_tar: bool,
    result: Option<i64>,
}

impl State {
    fn of(machine: &Machine) -> Self {
        Self {
            ticks: machine.ticks(),
            threads: machine.threads().to_vec(),
            memory: machine.memory().nonzero().collect(),
            rows: machine.to_grid().lines().collect(),
            is_in_tar: machine.is_in_tar(),
            result: machine.result(),
        }
    }
}
