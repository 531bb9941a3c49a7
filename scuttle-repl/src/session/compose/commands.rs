//! `say`, `lane`, `flip` and `rotate`. Each is one step for `undo`.

use scuttle_engine::unstable::Stroke;
use scuttle_engine::{Pos, Rect};
use scuttle_io::notes::Movement;
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate::count;

use super::lane::{self, Goal};
use super::reorient::{Reorientation, Reoriented};
use super::say;
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::{Change, make_all};
use crate::session::edit::outcome::Outcome;
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::glance_at;
use crate::session::pose::Pose;
use crate::session::route::commands::whole;

/// Some edits, and what to say of them.
struct Work<'a> {
    change: Change<'a>,
    words: String,
    destroyed: usize,
    /// Where to look for them.
    site: Pos,
}

pub(crate) fn say(
    program: &mut Debuggee,
    start: Pose,
    text: &[u8],
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let machine = program.machine();
    let path = say::say(machine.language(), start, text)?;
    let (cells, Pose { pos, heading }) = (count(path.cells.len(), "cell"), path.exit);
    let edits = path.edits();
    let work = Work {
        change: Change::new(&edits, Movement::None),
        words: format!("wrote {cells} at {}", start.pos),
        destroyed: path.covered(machine),
        site: start.pos,
    };
    work.carry_out(
        program,
        vec![format!("the pointer goes on at {pos}, heading {heading}").into()],
        host,
    )
}

pub(crate) fn lane(program: &mut Debuggee, goal: Pos, host: &mut dyn Host) -> Result<(), Abort> {
    let path = lane::plan(program.run(), Goal::at(program.machine(), goal), host)?;
    let (first, cells) =
        (path.cells.first().map_or(goal, |own| own.0), count(path.cells.len(), "cell"));
    let edits = path.edits();
    let work = Work {
        change: Change::new(&edits, Movement::None),
        words: format!("laid a lane of {cells} at {first}"),
        destroyed: 0,
        site: goal,
    };
    let arrival = format!("the pointer comes to {goal} heading {}", path.exit.heading);
    work.carry_out(program, vec![arrival.into()], host)
}

pub(crate) fn reorient(
    program: &mut Debuggee,
    area: Rect,
    how: Reorientation,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let route = whole(program, host)?;
    let Reoriented { edit, covered, cautions } =
        how.plan(area, program.machine(), route.visits())?;
    let (edits, to) = ([edit], |pos| how.place(area, pos));
    let words = match how {
        Reorientation::FlipHorizontal => "flipped the rectangle horizontally",
        Reorientation::FlipVertical => "flipped the rectangle vertically",
        Reorientation::RotateLeft => "rotated the rectangle left",
        Reorientation::RotateRight => "rotated the rectangle right",
    };
    let work = Work {
        change: Change::new(&edits, Movement::Each(area, &to)),
        words: words.into(),
        destroyed: covered,
        site: area.first(),
    };
    work.carry_out(program, cautions, host)
}

impl Work<'_> {
    /// Makes the edits, and says all that has come of them, with these `lines` last.
    fn carry_out(
        self,
        program: &mut Debuggee,
        lines: Vec<Line>,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let Self { change, words, destroyed, site } = self;
        let old_size = Some(program.machine().size());
        let remarks = make_all(program, change, Stroke::New, host)?;
        Outcome { words, changes_cells: true, old_size, destroyed, remarks }
            .tell(program.machine(), host);
        host.say_all(lines);
        glance_at(program, site, host);
        Ok(())
    }
}
