//! The commands that check a run.

use scuttle_engine::FaultKind;

use crate::command::spec::{Spec, act, spec};
use crate::command::words::{ParseError, Reading, Words};
use crate::session::inspect::expect::{Expectation, expect};
use crate::session::inspect::profile::{self, Account};

pub(super) const COMMANDS: &[Spec] = &[
    spec(
        "expect",
        &[
            ("mem ADDR VALUE", "Fail unless that memory cell has that value"),
            ("output TEXT", "Fail unless that is all that has been printed"),
            ("cell X,Y C", "Fail unless that character lies there"),
            ("ip X,Y", "Fail unless the pointer is there"),
            ("tick N", "Fail unless this is that tick"),
            ("halted", "Fail unless the program has halted"),
            ("fault NAME", "Fail unless the run has just met that fault"),
        ],
        |words| {
            let expectation = expectation(words)?;
            act(move |session, host| expect(session.program.run(), &expectation, host))
        },
    )
    .details(
        "TEXT takes the escapes \\n, \\t, \\\\ and \\xNN. Write a space as ' '. The faults \
         are unclosed-literal, unmatched-jump, overflow and unprintable.",
    ),
    spec(
        "profile",
        &[
            ("", "Draw a heat map of where the ticks went"),
            ("--all", "Also sum up the other cells, and those that are gone"),
            ("--source", "Count by the lines and instructions of the Brainfuck source"),
        ],
        |words| {
            let account = if words.accept("--all") { Account::All } else { Account::Usual };
            let terms = words.terms();
            act(move |session, host| profile::show(&mut session.program, account, terms, host))
        },
    )
    .details(
        "It counts by cell, so heat travels with its raft. A terminal always gets what the flags \
         ask for.",
    ),
];

fn expectation(words: &mut Words<'_>) -> Result<Expectation, ParseError> {
    words.keyword::<Reading<Expectation>>(&[
        ("mem", |words| Ok(Expectation::Mem(words.address()?, words.value()?))),
        ("output", |words| Ok(Expectation::Output(words.rest().unescaped()?))),
        ("cell", |words| {
            let pos = words.pos()?;
            // A space may also be given as itself.
            let is_bare_space = words.peek().is_none() && !words.rest().text.is_empty();
            Ok(Expectation::Cell(pos, if is_bare_space { ' ' } else { words.glyph()? }))
        }),
        ("ip", |words| Ok(Expectation::Ip(words.pos()?))),
        ("tick", |words| Ok(Expectation::Tick(words.count()?))),
        ("halted", |_| Ok(Expectation::Halted)),
        ("fault", |words| {
            let names: Vec<_> = FaultKind::NAMES.iter().map(|&name| (name, name)).collect();
            Ok(Expectation::Fault(words.keyword(&names)?))
        }),
    ])?(words)
}
