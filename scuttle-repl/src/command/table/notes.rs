//! The commands on notes and names.

use scuttle_engine::Rect;
use scuttle_io::notes::{Entry, Pin};

use crate::command::spec::{Parsed, Spec, act, spec};
use crate::command::words::{ParseError, Reading, Words};
use crate::session::notes::commands::{self as notes, Bearer, Choice};
use crate::session::spelling::LOOSE;

pub(super) const COMMANDS: &[Spec] = &[
    spec("note", &[("X,Y [X,Y] TEXT", "Pin words to a cell, or to a rectangle")], note).details(
        "A note is no cell, and follows its cells as they sail or are moved. One on the same cells \
         is replaced. `save` writes notes and names to a file of their own, FILE.notes. With \
         --loose first, the note is one that no longer fits, as `record` writes it.",
    ),
    spec(
        "name",
        &[
            ("raft RAFT NAME", "Name a raft"),
            ("raft X,Y NAME", "Name the raft that has that cell"),
            ("mem ADDR NAME", "Name a memory cell"),
        ],
        name,
    )
    .details(
        "The name then works wherever a RAFT or an ADDR does. It is a letter, and then letters, \
         digits, `_` or `-`.",
    ),
    spec("notes", &[("", "List the notes and names, by number")], |_| {
        act(|session, host| notes::list(&session.program, host))
    }),
    spec("repin", &[("N [X,Y [X,Y]]", "Move note or name N to other cells")], |words| {
        let (number, area) = (words.count()?, words.optional(Words::area)?);
        act(move |session, host| notes::repin(&mut session.program, number, area, host))
    })
    .details("Without a place, one that no longer fits is pinned to what lies there now."),
    spec("unnote", &[("N|X,Y|all", "Remove a note, by its number or its place")], |words| {
        let choice = if words.accept("all") {
            Choice::All
        } else if words.is_at_pos() {
            Choice::At(words.pos()?)
        } else {
            Choice::Number(words.count()?)
        };
        act(move |session, host| notes::unnote(&mut session.program, choice, host))
    }),
    spec("unname", &[("NAME|all", "Take a name away")], |words| {
        let name = if words.accept("all") { None } else { Some(words.given_name()?) };
        act(move |session, host| notes::unname(&mut session.program, name.as_deref(), host))
    }),
];

fn note(words: &mut Words<'_>) -> Parsed {
    if words.peek() == Some(LOOSE) {
        words.next();
        let area = Rect::spanning(words.source_pos()?, words.source_pos()?);
        return loose(Entry::new(Pin::Cells(area), words.note_text()?));
    }
    let corner = words.pos()?;
    // A note may well begin with a number, so here a position needs its comma.
    let other = if words.is_at_pos() { words.pos()? } else { corner };
    let (area, text) = (Rect::spanning(corner, other), words.note_text()?);
    act(move |session, host| notes::note(&mut session.program, area, text, host))
}

fn name(words: &mut Words<'_>) -> Parsed {
    if words.peek() == Some(LOOSE) {
        words.next();
        return loose(Entry::new(Pin::Raft(words.source_pos()?), words.new_name()?));
    }
    let bearer = bearer(words)?;
    let name = words.new_name()?;
    act(move |session, host| notes::name(&mut session.program, bearer, name, host))
}

fn bearer(words: &mut Words<'_>) -> Result<Bearer, ParseError> {
    words.keyword::<Reading<Bearer>>(&[
        ("raft", |words| {
            if words.is_at_pos() {
                words.pos().map(Bearer::RaftAt)
            } else {
                words.raft().map(Bearer::Raft)
            }
        }),
        ("mem", |words| words.address().map(Bearer::Memory)),
    ])?(words)
}

fn loose(entry: Entry) -> Parsed {
    let entry = Entry { is_loose: true, ..entry };
    act(move |session, host| notes::set(&mut session.program, entry, host))
}
