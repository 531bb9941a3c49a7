//! Each leap and each use of a memo entry, replayed on the stepper.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use scuttle_engine::unstable::{self, Claim, Mechanism, Policy};
use scuttle_engine::{Address, Cells, Io, Language, Machine, Settings, Supply};

use super::nests::lay_out;
use super::{INPUT, POLICIES, drifts, machine, nests};
use crate::{State, seeded};

/// Runs a program under `policy`, and has the stepper check each of its claims and then its end.
pub(super) fn audit(
    source: &str,
    mut settings: Settings,
    policy: Policy,
) -> Result<Machine, TestCaseError> {
    let mut fast = Machine::load(source, settings).unwrap();
    unstable::start_audit(&mut fast, policy);
    let mut fast_io = Io::new(INPUT, Supply::Ended);
    let stop = fast.run(&mut fast_io);

    settings.fast_path = false;
    let (mut plain, mut io) =
        (Machine::load(source, settings).unwrap(), Io::new(INPUT, Supply::Ended));
    for claim in &unstable::audit(&fast).unwrap().claims {
        while plain.ticks() < claim.ticks && plain.advance(&mut io, claim.ticks).is_ok() {}
        prop_assert_eq!(claim, &as_claim(&plain, claim.mechanism));
    }
    prop_assert_eq!(stop, plain.run(&mut io));
    prop_assert_eq!((State::of(&fast), fast_io.output), (State::of(&plain), io.output));
    Ok(fast)
}

fn as_claim(machine: &Machine, mechanism: Mechanism) -> Claim {
    let pointer = machine.threads().first().expect("a claim is of a program that is running");
    let (pos, heading, address) = (pointer.pos(), pointer.heading(), pointer.address());
    let row = machine.memory().nonzero().filter(|(cell, _)| cell.y == address.y).collect();
    Claim { mechanism, ticks: machine.ticks(), pos, heading, address, row }
}

/// Audits so many `cases` of `programs`, and fails unless each of the `wanted` mechanisms was used.
fn audit_all(
    cases: u32,
    programs: &impl Strategy<Value = (String, Settings)>,
    policies: &'static [Policy],
    wanted: &[Mechanism],
) {
    let used = RefCell::new(BTreeSet::<Mechanism>::new());
    let outcome = TestRunner::new(seeded(cases)).run(
        &(programs, select(policies)),
        |((source, settings), policy)| {
            let machine = audit(&source, settings, policy)?;
            used.borrow_mut().extend(&unstable::audit(&machine).unwrap().used);
            Ok(())
        },
    );
    outcome.unwrap();
    let unused: Vec<_> = wanted.iter().filter(|&wanted| !used.borrow().contains(wanted)).collect();
    assert!(unused.is_empty(), "never used: {unused:?}");
}

#[test]
fn every_mechanism_is_used_and_does_what_the_stepper_does() {
    let programs = machine(nests::scuttle(), nests::snusp()).prop_map(|(source, mut settings)| {
        settings.max_ticks = settings.max_ticks.min(30_000);
        (source, settings)
    });
    let common = [
        Mechanism::FusedLoop,
        Mechanism::Scan,
        Mechanism::Leap { depth: 1 },
        Mechanism::Memoisation,
    ];
    audit_all(200, &programs, &[Policy::Usual], &common);
    let all = [&common[..], &[Mechanism::CountedLoop, Mechanism::MultiExit]].concat();
    audit_all(600, &programs, &[Policy::Blocks, Policy::Leaps, Policy::Memoisation], &all);
}

#[test]
fn nests_that_drift_are_leapt_at_every_depth_and_only_where_that_is_exact() {
    let kinds = &[
        (Language::Scuttle, Cells::Int),
        (Language::Scuttle, Cells::U8),
        (Language::Snusp, Cells::U16),
        (Language::Snusp, Cells::U32),
    ];
    let programs = (drifts::nest(), select(kinds)).prop_map(|(text, (language, cells))| {
        let mut settings = Settings::new(language);
        (settings.cells, settings.max_ticks) = (cells, 300_000);
        (lay_out(&text, language), settings)
    });
    audit_all(
        400,
        &programs,
        &[Policy::Leaps],
        &[1, 2, 3, 4].map(|depth| Mechanism::Leap { depth }),
    );
}

/// Runs Brainfuck under every policy.
fn audit_brainfuck(text: &str, cells: Cells) -> [Machine; 4] {
    let mut settings = Settings::new(Language::Scuttle);
    settings.cells = cells;
    POLICIES.map(|policy| audit(&lay_out(text, Language::Scuttle), settings, policy).unwrap())
}

#[test]
fn ticks_that_grow_as_a_square_are_not_taken_for_a_line() {
    for machine in audit_brainfuck(include_str!("faults/leap-ticks.b").trim(), Cells::U8) {
        assert_eq!(machine.ticks(), 256_676);
    }
}

#[test]
fn nor_is_a_value_that_does() {
    for machine in audit_brainfuck(include_str!("faults/leap-value.b").trim(), Cells::U32) {
        assert_eq!(machine.memory().get(Address::new(11)), 650);
    }
}
