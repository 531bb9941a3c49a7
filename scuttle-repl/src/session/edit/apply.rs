//! Making an edit, and saying what it has done.

use scuttle_engine::unstable::{Made, Stroke, make_edit};
use scuttle_engine::{Address, Band, Direction, Edit, Language, Machine, Pos, Thread};
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::names::name_of;
use scuttle_io::text::narrate;

use super::dropped::describe_dropped;
use super::extent::{destroyed_by, site};
use super::impact::Baseline;
use crate::session::breakpoints::follow::HistoryChange;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Host, Wording};
use crate::session::inspect::overview::glance_at;
use crate::session::spelling;

/// What there is to say of an edit, besides what it was meant to do.
#[derive(Debug)]
pub(crate) struct Remarks {
    /// What it has done to skips, cannons and breakpoints.
    pub(crate) side_effects: Vec<Line>,
    /// What it has cost of the recorded future.
    pub(crate) dropped: Vec<Line>,
}

/// Makes `edit`, and says all that has come of it.
pub(crate) fn edit(
    program: &mut Debuggee,
    edit: &Edit,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let (size, lost) = (program.machine().size(), destroyed_by(edit, program.machine()));
    let baseline = host.shows_warnings().then(|| Baseline::before(edit, program.run())).flatten();
    let remarks = make(program, edit, Stroke::New)?;
    let machine = program.machine();
    let outcome = Line::from(describe(edit, machine, lost));
    host.say(match (machine.ticks(), host.wording()) {
        _ if !edit.changes_cells() => outcome,
        (0, _) => outcome.and(Style::Plain, " in the source"),
        (_, wording) => {
            let hint = if wording == Wording::Helpful { "; `keep` moves it there" } else { "" };
            outcome
                .and(Style::Plain, " for this run only, not in the source")
                .and(Style::Faint, hint)
        }
    });
    if machine.size() != size && !matches!(edit, Edit::Resize(_) | Edit::Remove(_)) {
        host.say(format!("the field has grown to {}", machine.size()).into());
    }
    if lost > 0 && !matches!(edit, Edit::Erase(_)) {
        let cells = narrate::count(lost, "cell");
        host.say(format!("that destroyed {cells}; `undo` takes it back").into());
    }
    host.say_all([remarks.side_effects, remarks.dropped].concat());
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
    let mut side_effects: Vec<Line> = bridge.parted.iter().map(parted).collect();
    side_effects.extend(program.move_breakpoints(HistoryChange::Dropped(&dropped.edits)));
    side_effects.extend(program.move_breakpoints(HistoryChange::Made(bridge)));
    Ok(Remarks { side_effects, dropped: describe_dropped(&dropped) })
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
