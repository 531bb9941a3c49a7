//! The commands that change the machine.

use scuttle_engine::{Band, Direction, Edit, Rect};
use scuttle_io::text::names::parse_count;

use crate::command::spec::{Command, Parsed, Spec, act, edit, spec};
use crate::command::words::{ParseError, Words};
use crate::session::compose::commands as compose;
use crate::session::compose::reorient::Reorientation;
use crate::session::edit::{apply, keep, undo};
use crate::session::host::Mode;
use crate::session::pose::Pose;
use crate::session::spelling::AXES;

pub(super) const COMMANDS: &[Spec] = &[
    spec("poke", &[("ADDR VALUE", "Set a memory cell")], |words| {
        edit(Edit::Poke { address: words.address()?, value: words.value()? })
    })
    .details("A VALUE is decimal, 0x41 or 'A'."),
    spec("point", &[("ADDR", "Make a memory cell the current one")], |words| {
        let address = words.address()?;
        act(move |session, host| apply::point(&mut session.program, address, host))
    }),
    spec(
        "place",
        &[("[DIRECTION] X,Y TEXT", "Write cells from X,Y on, eastward by default")],
        place,
    )
    .details(
        "At tick 0 this edits the source, and rafts form again. Later it changes this run \
         only: a cell belongs to the raft that it replaces a cell of, or else to the \
         lowest-numbered one that it touches. A space erases. The field grows east and south \
         as needed.",
    ),
    spec(
        "draw",
        &[
            ("", "Open the editor, which runs the program as you type"),
            ("X,Y", "Place the lines that follow, up to `end`"),
        ],
        |words| match words.optional(Words::pos)? {
            Some(at) => Ok(Command::Draw(at)),
            None => act(|session, host| host.open(Mode::Editor, session)),
        },
    )
    .details(
        "In the editor, F1 lists the keys. With X,Y, each line is placed exactly as it is, `#` \
         lines and empty ones too.",
    ),
    spec("say", &[("[DIRECTION] X,Y TEXT", "Write cells that print TEXT")], say).details(
        "TEXT takes the escapes \\n, \\t, \\\\ and \\xNN. The cells lie in a line from X,Y on, and \
         overwrite the current memory cell. In SNUSP they also take the row below or the column \
         to the right, and may zero the next memory cell.",
    ),
    spec("lane", &[("X,Y", "Lay a path from where the route ends to X,Y")], |words| {
        let goal = words.pos()?;
        act(move |session, host| compose::lane(&mut session.program, goal, host))
    })
    .details(
        "It goes round cells, voyages and shots, and touches no raft but those at its two ends. \
         X,Y itself is left as it is.",
    ),
    spec("flip", &[("X,Y X,Y horizontal|vertical", "Turn a rectangle over")], |words| {
        reorient(
            words,
            &[
                ("horizontal", Reorientation::FlipHorizontal),
                ("vertical", Reorientation::FlipVertical),
            ],
        )
    })
    .details(
        "`horizontal` swaps west and east. Turns, courses, jumps, literals and mirrors change to \
         match. A letter in a literal stays a digit, unless the route executes it.",
    ),
    spec("rotate", &[("X,Y X,Y left|right", "Give a rectangle a quarter turn")], |words| {
        reorient(
            words,
            &[("left", Reorientation::RotateLeft), ("right", Reorientation::RotateRight)],
        )
    })
    .details("It keeps its top left corner, and its cells change as for `flip`."),
    spec("erase", &[("X,Y [X,Y]", "Clear a cell, or a rectangle by its corners")], |words| {
        edit(Edit::Erase(words.area()?))
    }),
    spec("shift", &[("X,Y X,Y DIRECTION [N]", "Slide a rectangle by N cells, or one")], shift)
        .details("It replaces whatever lies where it ends up."),
    spec(
        "copy",
        &[("X,Y X,Y X,Y", "Copy a rectangle, by its corners, to a new top left")],
        |words| {
            edit(Edit::Copy { area: Rect::spanning(words.pos()?, words.pos()?), to: words.pos()? })
        },
    ),
    spec("insert", &[("row|column N [COUNT]", "Open room before row or column N")], |words| {
        edit(Edit::Insert(band(words)?))
    })
    .details(
        "A path that crosses is carried over the gap: no raft is cut in two, and a SNUSP skip \
         stays beside the cell that it skips. Breakpoints follow their cells.",
    ),
    spec(
        "remove",
        &[("row|column N [COUNT]", "Take out row or column N, and close the gap")],
        |words| edit(Edit::Remove(band(words)?)),
    ),
    spec("resize", &[("WxH", "Pad or cut the field's east and south sides")], |words| {
        edit(Edit::Resize(words.size()?))
    })
    .details("Scuttle's field is never under 80 wide."),
    spec("move", &[("X,Y", "Put the pointer on a cell")], |words| {
        let to = words.pos()?;
        act(move |session, host| apply::move_to(&mut session.program, to, host))
    })
    .details("On a halted SNUSP program this starts a thread."),
    spec("face", &[("DIRECTION", "Turn the pointer")], |words| {
        let heading = words.direction()?;
        act(move |session, host| apply::face(&mut session.program, heading, host))
    }),
    spec("push", &[("RAFT DIRECTION|stop", "Set a raft's course, or take it away")], push),
    spec("regroup", &[("", "Form rafts afresh from the grid, all at rest")], |_| {
        edit(Edit::Regroup)
    }),
    spec("undo", &[("", "Go to the newest edit, and take it back")], |_| {
        act(|session, host| undo::undo(&mut session.program, host))
    })
    .details("It also brings back what `reset` or an edit in the past dropped."),
    spec("redo", &[("", "Take back an `undo`")], |_| {
        act(|session, host| undo::redo(&mut session.program, host))
    }),
    spec("keep", &[("", "Move this run's edits to cells into the source")], |_| {
        act(|session, host| keep::keep(&mut session.program, host))
    })
    .details(
        "Each goes to where its raft lay at the start, and the program runs to this tick again. \
         If one has no place there, it is named and nothing changes.",
    ),
];

fn place(words: &mut Words<'_>) -> Parsed {
    let direction = words.optional_direction()?.unwrap_or(Direction::East);
    edit(Edit::Place { direction, at: words.pos()?, text: words.text()?.text.into() })
}

fn say(words: &mut Words<'_>) -> Parsed {
    let heading = words.optional_direction()?.unwrap_or(Direction::East);
    let (start, text) = (Pose { pos: words.pos()?, heading }, words.text()?.unescaped()?);
    act(move |session, host| compose::say(&mut session.program, start, &text, host))
}

fn reorient(words: &mut Words<'_>, ways: &[(&'static str, Reorientation)]) -> Parsed {
    let (area, how) = (Rect::spanning(words.pos()?, words.pos()?), words.keyword(ways)?);
    act(move |session, host| compose::reorient(&mut session.program, area, how, host))
}

fn shift(words: &mut Words<'_>) -> Parsed {
    edit(Edit::Shift {
        area: Rect::spanning(words.pos()?, words.pos()?),
        direction: words.direction()?,
        distance: words.optional(|words| words.small_count("N", "a number of cells"))?.unwrap_or(1),
    })
}

fn band(words: &mut Words<'_>) -> Result<Band, ParseError> {
    let axis = words.keyword(AXES)?;
    let first = words.small_count("N", "the number of a row or column")?;
    let count = words.optional(|words| {
        words.parsed("COUNT", "a count of 1 or more", |text| {
            parse_count(text).ok()?.try_into().ok().filter(|&count| count > 0)
        })
    })?;
    Ok(Band { axis, first, count: count.unwrap_or(1) })
}

fn push(words: &mut Words<'_>) -> Parsed {
    edit(Edit::Push { raft: words.raft()?, course: words.course()? })
}
