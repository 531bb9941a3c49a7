//! Making edits, and taking them back.

use scuttle_engine::{Address, Direction, Edit, Machine, Pos, Size, Thread};
use scuttle_io::Problem;
use scuttle_io::text::narrate;

use super::Debuggee;
use super::host::{Abort, Host};
use super::outcome::{tell_dropped, tell_edits};
use super::spelling;
use super::time::unless_interrupted;

/// What to compare with, to say what an edit has done.
struct Before {
    size: Size,
    /// Counted only for the edits that can destroy cells without that being their purpose.
    cells: usize,
}

fn count_cells(machine: &Machine, edit: &Edit) -> usize {
    if matches!(edit, Edit::Erase(_) | Edit::Shift { .. } | Edit::Resize(_)) {
        machine.glyphs().count()
    } else {
        0
    }
}

impl Debuggee {
    pub(crate) fn edit(&mut self, edit: &Edit, host: &mut dyn Host) -> Result<(), Problem> {
        let before =
            Before { size: self.machine().size(), cells: count_cells(self.machine(), edit) };
        let dropped = self.timeline.edit(edit.clone()).map_err(Problem::new)?;
        self.stop = None;
        let machine = self.machine();
        let scope = match machine.ticks() {
            _ if !edit.changes_cells() => "",
            0 => " in the source",
            _ => " for this run only, not in the source",
        };
        let lost = before.cells.saturating_sub(count_cells(machine, edit));
        host.say((self.describe_edit(edit, lost) + scope).into());
        if machine.size() != before.size && !matches!(edit, Edit::Resize(_)) {
            host.say(format!("the field has grown to {}", machine.size()).into());
        }
        if lost > 0 && !matches!(edit, Edit::Erase(_)) {
            host.say(
                format!("that destroyed {}; `undo` takes it back", narrate::count(lost, "cell"))
                    .into(),
            );
        }
        tell_dropped(&dropped, host);
        self.glance_at(site(edit).unwrap_or(self.centre()), host);
        Ok(())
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
            _ => spelling::edit(edit),
        }
    }

    pub(crate) fn undo(&mut self, host: &mut dyn Host) -> Result<(), Abort> {
        let undone = unless_interrupted(self.timeline.undo(&mut |tick| host.pace(tick)), host)?;
        let undone = undone.ok_or_else(|| {
            Problem::new("there is no edit to undo").with_help("`back` goes back in time")
        })?;
        self.stop = None;
        if let Some(edit) = &undone.edit {
            host.say(
                format!(
                    "undid the edit at tick {}: {}",
                    self.machine().ticks(),
                    spelling::edit(edit)
                )
                .into(),
            );
        }
        tell_edits("brought back", &undone.restored, host);
        self.glance_at(undone.edit.as_ref().and_then(site).unwrap_or(self.centre()), host);
        Ok(())
    }
}

/// Where on the field to look for the effect of an edit.
fn site(edit: &Edit) -> Option<Pos> {
    match *edit {
        Edit::Place { at, .. } => Some(at),
        Edit::Draw { at, ref lines } => Some(at + Pos::new(0, (lines.len() as i32 / 2).min(3))),
        Edit::Erase(area) | Edit::Shift { area, .. } => Some(area.first()),
        _ => None,
    }
}
