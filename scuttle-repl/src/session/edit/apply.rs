//! Making edits.

use scuttle_engine::{
    Address, Axis, Band, Direction, Edit, Machine, Pos, Rect, Size, Thread, scuttle,
};
use scuttle_io::Problem;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::names::name_of;
use scuttle_io::text::narrate;

use crate::session::edit::impact::Impact;
use crate::session::host::Host;
use crate::session::inspect::overview::describe_dropped;
use crate::session::{Debuggee, spelling};

/// Whether an edit is undone by itself, or together with the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    New,
    Continued,
}

/// What there is to say of an edit, besides what it was meant to do.
#[derive(Debug)]
pub(crate) struct Remarks {
    /// What it has done to skips, cannons and breakpoints.
    pub(crate) side_effects: Vec<Line>,
    /// What it has cost of the recorded future.
    pub(crate) dropped: Vec<Line>,
}

impl Debuggee {
    pub(crate) fn edit(&mut self, edit: &Edit, host: &mut dyn Host) -> Result<(), Problem> {
        let (size, lost) = (self.machine().size(), destroyed_by(edit, self.machine()));
        let baseline = host.shows_warnings().then(|| Impact::baseline(self, edit)).flatten();
        let remarks = self.make(edit, Stroke::New)?;
        let machine = self.machine();
        let scope = match machine.ticks() {
            _ if !edit.changes_cells() => "",
            0 => " in the source",
            _ => " for this run only, not in the source",
        };
        let outcome = Line::from(self.describe_edit(edit, lost) + scope);
        let is_fleeting = edit.changes_cells() && machine.ticks() > 0 && host.screen().is_some();
        host.say(if is_fleeting {
            outcome.and(Style::Faint, "; `keep` moves it there")
        } else {
            outcome
        });
        if machine.size() != size && !matches!(edit, Edit::Resize(_) | Edit::Remove(_)) {
            host.say(format!("the field has grown to {}", machine.size()).into());
        }
        if lost > 0 && !matches!(edit, Edit::Erase(_)) {
            host.say(
                format!("that destroyed {}; `undo` takes it back", narrate::count(lost, "cell"))
                    .into(),
            );
        }
        host.say_all([remarks.side_effects, remarks.dropped].concat());
        if let Some(baseline) = baseline {
            baseline.against(self).tell(host);
        }
        self.glance_at(site(edit, self.centre()), host);
        Ok(())
    }

    /// Makes an edit, and says nothing of it.
    pub(crate) fn make(&mut self, edit: &Edit, stroke: Stroke) -> Result<Remarks, Problem> {
        let bridge = scuttle_engine::unstable::bridge(self.machine(), edit);
        let dropped = match stroke {
            Stroke::New => self.timeline.edit(edit.clone()),
            Stroke::Continued => self.timeline.continue_edit(edit.clone()),
        };
        let dropped = dropped.map_err(Problem::new)?;
        self.stop = None;
        let parted = |&pos: &Pos| {
            let what = if self.machine().field().is_some() {
                "a barrel"
            } else {
                "the cell that it skipped"
            };
            Line::new(
                Style::Bad,
                format_args!("that parts the cell which was at {pos} from {what}"),
            )
        };
        let mut side_effects: Vec<Line> = bridge.parted.iter().map(parted).collect();
        side_effects.extend(self.follow_back(&dropped.edits));
        side_effects.extend(self.follow_newest(bridge));
        Ok(Remarks { side_effects, dropped: describe_dropped(&dropped) })
    }

    pub(crate) fn point(&mut self, address: Address, host: &mut dyn Host) -> Result<(), Problem> {
        self.edit(&Edit::Point { thread: self.live_thread()?.id(), address }, host)
    }

    pub(crate) fn move_to(&mut self, to: Pos, host: &mut dyn Host) -> Result<(), Problem> {
        self.edit(&Edit::Move { thread: self.thread().map(Thread::id), to }, host)
    }

    pub(crate) fn face(&mut self, heading: Direction, host: &mut dyn Host) -> Result<(), Problem> {
        self.edit(&Edit::Face { thread: self.live_thread()?.id(), heading }, host)
    }

    fn describe_edit(&self, edit: &Edit, lost: usize) -> String {
        let machine = self.machine();
        match *edit {
            Edit::Poke { address, value } => match machine.memory().get(address) {
                stored if stored == value => format!("set mem {address} to {value}"),
                stored => format!("set mem {address} to {stored}, which is what {value} wraps to"),
            },
            Edit::Point { address, .. } => format!("made mem {address} current"),
            Edit::Place { at, ref text, .. } => {
                format!(
                    "placed {} at {at}",
                    narrate::count(scuttle_grid::text::cells(text, None).count(), "cell")
                )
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
            Edit::Regroup => format!(
                "formed {}",
                narrate::count(machine.field().map_or(0, |field| field.rafts().count()), "raft")
            ),
            Edit::Copy { to, .. } => format!("copied the rectangle to {to}"),
            Edit::Insert(band) => format!("inserted {} before {}", count(band), band.first),
            Edit::Remove(band) => format!("removed {} from {} on", count(band), band.first),
            _ => spelling::edit(edit),
        }
    }
}

/// How many rows or columns `band` has, in words.
fn count(band: Band) -> String {
    narrate::count(band.count, name_of(spelling::AXES, &band.axis))
}

/// How many cells `edit` would put an end to, unless it writes others in their place.
fn destroyed_by(edit: &Edit, machine: &Machine) -> usize {
    let field = machine.size().rect();
    let count = |area: Rect, is_lost: &dyn Fn(Pos) -> bool| {
        area.within(field)
            .positions()
            .filter(|&pos| machine.glyph(pos) != ' ' && is_lost(pos))
            .count()
    };
    match *edit {
        Edit::Erase(area) => count(area, &|_| true),
        Edit::Shift { area, direction, distance } => {
            let (area, distance) =
                (area.within(field), distance.min(Size::MAX_CELLS as u32) as i32);
            let by = Pos::new(direction.offset().x * distance, direction.offset().y * distance);
            count(area.moved(by), &|pos| !area.contains(pos))
        }
        Edit::Copy { area, to } => {
            let by = to - area.first();
            count(area.within(field).moved(by), &|pos| {
                machine.glyph(pos) != machine.glyph(pos - by)
            })
        }
        Edit::Resize(size) => {
            let least = if machine.field().is_some() { scuttle::MIN_WIDTH as i32 } else { 0 };
            let kept = Rect { right: size.rect().right.max(least), ..size.rect() };
            count(Rect { left: kept.right, ..field }, &|_| true)
                + count(Rect { top: kept.bottom, right: kept.right, ..field }, &|_| true)
        }
        Edit::Remove(band) => count(field, &|pos| band.after_remove(pos).is_none()),
        _ => 0,
    }
}

/// Where on the field to look for the effect of an edit, from `near`.
pub(crate) fn site(edit: &Edit, near: Pos) -> Pos {
    match *edit {
        Edit::Place { at, .. } | Edit::Copy { to: at, .. } => at,
        Edit::Draw { at, ref lines } => at + Pos::new(0, (lines.len() as i32 / 2).min(3)),
        Edit::Erase(area) | Edit::Shift { area, .. } => area.first(),
        Edit::Insert(band) | Edit::Remove(band) => match band.axis {
            Axis::Row => Pos::new(near.x, band.first as i32),
            Axis::Column => Pos::new(band.first as i32, near.y),
        },
        _ => near,
    }
}
