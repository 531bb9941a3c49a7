//! Making an edit, and saying what it has done.

use scuttle_engine::unstable::{Bridge, Made, Stroke, make_edit};
use scuttle_engine::{Address, Band, Direction, Edit, Language, Machine, Pos, Thread};
use scuttle_io::Problem;
use scuttle_io::notes::{Movement, Notes};
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::names::name_of;
use scuttle_io::text::narrate;

use super::dropped::describe_dropped;
use super::extent::{destroyed_by, site};
use super::impact::Baseline;
use super::outcome::{Outcome, Remarks};
use super::undo::undo_quietly;
use crate::session::breakpoints::follow::HistoryChange;
use crate::session::debuggee::Debuggee;
use crate::session::host::Host;
use crate::session::inspect::overview::glance_at;
use crate::session::notes::follow::Before;
use crate::session::spelling;

/// Makes `edit`, and says all that has come of it.
pub(crate) fn edit(
    program: &mut Debuggee,
    edit: &Edit,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (size, lost) = (program.machine().size(), destroyed_by(edit, program.machine()));
    let baseline = host.shows_warnings().then(|| Baseline::before(edit, program.run())).flatten();
    let remarks = make(program, edit, Stroke::New)?;
    let outcome = Outcome {
        words: describe(edit, program.machine(), lost),
        changes_cells: edit.changes_cells(),
        old_size: Some(size).filter(|_| !matches!(edit, Edit::Resize(_) | Edit::Remove(_))),
        destroyed: if matches!(edit, Edit::Erase(_)) { 0 } else { lost },
        remarks,
    };
    outcome.tell(program.machine(), host);
    if let Some(baseline) = baseline {
        baseline.against(program.run()).tell(host);
    }
    glance_at(program, site(edit, program.run().pointer()), host);
    Ok(())
}

/// Makes `edit`, and leaves it to the caller what to say.
pub(crate) fn make(
    program: &mut Debuggee,
    edit: &Edit,
    stroke: Stroke,
) -> Result<Remarks, Problem> {
    let before = edit.changes_cells().then(|| Before::edit(program)).flatten();
    let mut remarks = Remarks::default();
    let bridge = make_without_notes(program, edit, stroke, &mut remarks)?;
    remarks.loosened = before.and_then(|own| own.follow(Movement::of(edit, &bridge), program));
    Ok(remarks)
}

/// Some edits that belong together.
pub(crate) struct Change<'a> {
    pub(crate) edits: &'a [Edit],
    /// Where they take cells, between them.
    pub(crate) movement: Movement<'a>,
    /// The notes that are to follow that, if they are not the program's own.
    pub(crate) notes: Option<Notes>,
}

impl<'a> Change<'a> {
    pub(crate) const fn new(edits: &'a [Edit], movement: Movement<'a>) -> Self {
        Self { edits, movement, notes: None }
    }
}

/// Makes `change` as a part of one `stroke`, or undoes that stroke if an edit is refused.
pub(crate) fn make_all(
    program: &mut Debuggee,
    Change { edits, movement, notes }: Change<'_>,
    mut stroke: Stroke,
    host: &mut dyn Host,
) -> Result<Remarks, Problem> {
    let before = Before::edit(program).filter(|_| !edits.is_empty());
    let (before, mut remarks) = (before.map(|own| own.with_notes(notes)), Remarks::default());
    for edit in edits {
        if let Err(problem) = make_without_notes(program, edit, stroke, &mut remarks) {
            if stroke == Stroke::Continued && undo_quietly(program, host).is_ok() {
                program.forget_undone();
            }
            return Err(problem);
        }
        stroke = Stroke::Continued;
    }
    remarks.loosened = before.and_then(|own| own.follow(movement, program));
    Ok(remarks)
}

/// Makes `edit`, and adds to the `remarks`. Gives what has filled the band, if it inserts one.
fn make_without_notes(
    program: &mut Debuggee,
    edit: &Edit,
    stroke: Stroke,
    remarks: &mut Remarks,
) -> Result<Bridge, Problem> {
    let run = program.run_mut();
    let Made { dropped, bridge } =
        make_edit(run.timeline_mut(), edit.clone(), stroke).map_err(Problem::new)?;
    run.clear_stop();
    let mate = match run.machine().language() {
        Language::Snusp => "the cell that it skipped",
        _ => "a barrel",
    };
    let parted = |pos: &Pos| {
        Line::new(Style::Bad, format_args!("that parts the cell which was at {pos} from {mate}"))
    };
    program.forget_undone();
    let side_effects = &mut remarks.side_effects;
    side_effects.extend(bridge.parted.iter().map(parted));
    side_effects.extend(program.move_breakpoints(HistoryChange::Dropped(&dropped.edits)));
    side_effects.extend(program.move_breakpoints(HistoryChange::Made(bridge.clone())));
    remarks.dropped.extend(describe_dropped(&dropped));
    Ok(bridge)
}

pub(crate) fn point(
    program: &mut Debuggee,
    address: Address,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    edit(program, &Edit::Point { thread: program.run().live_thread()?.id(), address }, host)
}

pub(crate) fn move_to(program: &mut Debuggee, to: Pos, host: &mut dyn Host) -> Result<(), Problem> {
    edit(program, &Edit::Move { thread: program.run().thread().map(Thread::id), to }, host)
}

pub(crate) fn face(
    program: &mut Debuggee,
    heading: Direction,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    edit(program, &Edit::Face { thread: program.run().live_thread()?.id(), heading }, host)
}

/// How many rows or columns `band` has, in words.
pub(crate) fn describe_band(band: Band) -> String {
    narrate::count(band.count, name_of(spelling::AXES, &band.axis))
}

/// What `edit` has done to `machine`, which `lost` so many cells by it.
fn describe(edit: &Edit, machine: &Machine, lost: usize) -> String {
    match *edit {
        Edit::Poke { address, value } => match machine.memory().get(address) {
            stored if stored == value => format!("set mem {address} to {value}"),
            stored => format!("set mem {address} to {stored}, which is what {value} wraps to"),
        },
        Edit::Point { address, .. } => format!("made mem {address} current"),
        Edit::Place { at, ref text, .. } => {
            let cells = scuttle_grid::text::cells(text, None).count();
            format!("placed {} at {at}", narrate::count(cells, "cell"))
        }
        Edit::Draw { at, ref lines } => {
            format!("drew {} at {at}", narrate::count(lines.len(), "line"))
        }
        Edit::Erase(_) => format!("erased {}", narrate::count(lost, "cell")),
        Edit::Shift { direction, distance, .. } => {
            format!("shifted the rectangle {distance} {direction}")
        }
        Edit::Resize(_) => format!("resized the field to {}", machine.size()),
        Edit::Move { to, .. } => format!("moved to {to}"),
        Edit::Face { heading, .. } => format!("turned {heading}"),
        Edit::Push { raft, course: Some(course) } => format!("raft {raft} is sailing {course}"),
        Edit::Push { raft, course: None } => format!("raft {raft} is at rest"),
        Edit::Regroup => {
            let rafts = machine.field().map_or(0, |field| field.rafts().count());
            format!("formed {}", narrate::count(rafts, "raft"))
        }
        Edit::Copy { to, .. } => format!("copied the rectangle to {to}"),
        Edit::Insert(band) => format!("inserted {} before {}", describe_band(band), band.first),
        Edit::Remove(band) => format!("removed {} from {} on", describe_band(band), band.first),
        _ => spelling::edit(edit),
    }
}
