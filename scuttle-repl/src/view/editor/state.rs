//! What the editor keeps of its own. The program is the session's.

use scuttle_engine::unstable::Stroke;
use scuttle_engine::{Direction, Edit, Machine, Pos, RaftId, Rect};
use scuttle_grid::BLANK;
use scuttle_io::{Origin, Problem};

use super::preview::Preview;
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::{self, Change};
use crate::session::edit::impact::Baseline;
use crate::session::edit::outcome::Remarks;
use crate::session::host::{Abort, Host};
use crate::session::notes::carry::Carried;
use crate::session::pose::Pose;
use crate::session::route::state::MAX_WORK;
use crate::session::run::state::Run;
use crate::view::keymap::Keymap;
use crate::view::keymap::tables::{EDITOR, RAFT, SELECTION};
use crate::view::viewport::Viewport;

/// The cursor stays this close to the origin, which is well past any field.
pub(super) const REACH: i32 = 1 << 27;

/// A move of the cursor that the user did not choose: it has gone along with the pointer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Excursion {
    from: Pose,
    to: Pose,
}

/// A cell that was typed, with all that Backspace has to bring back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Typed {
    pub(super) pos: Pos,
    /// The heading that the cursor came with.
    pub(super) heading: Direction,
    /// The character that was there before.
    pub(super) old: char,
    /// Whether a pointer would pass over the next cell.
    pub(super) skips: bool,
}

/// What the last key did, if the next key can continue that stroke.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Typing,
    Erasing,
}

#[derive(Clone, Debug)]
pub(super) enum Selection {
    None,
    /// The rectangle from `anchor` to the cursor. While it `is_open`, plain arrows stretch it.
    Area {
        anchor: Pos,
        is_open: bool,
    },
    /// The cells of a raft that has been picked up, in reading order, where they lay at that time.
    Raft(Vec<(Pos, char)>),
}

/// The mouse's hold on the selection.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grip {
    /// Where the mouse was when the selection last moved with it.
    pub(super) at: Pos,
    pub(super) has_moved: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Clipboard {
    pub(super) lines: Vec<String>,
    /// The notes that were cut with those.
    pub(super) notes: Vec<Carried>,
}

/// Its positions are those of the picture, which shows the run at the session's tick.
#[derive(Debug)]
pub(in crate::view) struct Editor {
    /// Typing may leave it one cell west or north of the field.
    pub(super) cursor: Pos,
    pub(super) heading: Direction,
    pub(super) excursion: Option<Excursion>,
    /// Whether typing a turn turns the heading.
    pub(super) follows_turns: bool,
    /// What has been typed since the cursor was last moved by other means.
    pub(super) trail: Vec<Typed>,
    pub(super) gesture: Option<Gesture>,
    pub(super) selection: Selection,
    /// How far the selection has been slid. Each slide undoes the one before and moves the whole
    /// way at once, so the cells that the selection has passed over are unharmed.
    pub(super) slid: Pos,
    pub(super) grip: Option<Grip>,
    /// The [offset](super::landing) of what was last written here, which the next cell keeps if it can.
    pub(super) offset: Option<Pos>,
    /// The tick that the picture is to show, while the run ends before that.
    pub(super) short_of: Option<u64>,
    pub(super) clipboard: Clipboard,
    pub(super) viewport: Viewport,
    pub(super) preview: Preview,
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            cursor: Pos::ORIGIN,
            heading: Direction::East,
            excursion: None,
            follows_turns: true,
            trail: Vec::new(),
            gesture: None,
            selection: Selection::None,
            slid: Pos::ORIGIN,
            grip: None,
            offset: None,
            short_of: None,
            clipboard: Clipboard::default(),
            viewport: Viewport::default(),
            preview: Preview::default(),
        }
    }
}

impl Editor {
    pub(in crate::view) const fn cursor(&self) -> Pos {
        self.cursor
    }

    pub(in crate::view) const fn has_selection(&self) -> bool {
        !matches!(self.selection, Selection::None)
    }

    pub(in crate::view) const fn keymaps(&self) -> &'static [&'static Keymap] {
        match self.selection {
            Selection::None => &[&EDITOR],
            Selection::Area { .. } => &[&SELECTION, &EDITOR],
            Selection::Raft(_) => &[&RAFT, &SELECTION, &EDITOR],
        }
    }

    /// Takes up a program that something else may have changed. In a run, the cursor goes to the
    /// pointer.
    pub(in crate::view) fn open(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        self.forget();
        self.accept_tick();
        self.preview = Preview::default();
        let run = program.run_mut();
        // At the end of a long run there is little to see, and each key would replay all of it.
        if run.machine().is_halted() && run.ticks() > MAX_WORK && run.edits_in_run() == 0 {
            run.goto(0, &mut |tick| host.pace(tick))?;
        }
        if run.ticks() > 0 {
            self.go_to_pointer(run);
        }
        if program.provenance().origin() == Origin::Translation {
            let name = program.provenance().name();
            host.say(format!("{name} is Brainfuck; this is its translation into Scuttle").into());
            host.say(
                "edits here never change the Brainfuck, and are saved under a new name".into(),
            );
        }
        Ok(())
    }

    /// Starts over on another program. Only the clipboard comes along.
    pub(in crate::view) fn go_home(&mut self) {
        *self = Self { clipboard: std::mem::take(&mut self.clipboard), ..Self::default() };
    }

    /// Lets go of all that holds only while the program is as the editor left it.
    pub(in crate::view) fn forget(&mut self) {
        self.trail.clear();
        self.deselect();
        self.end_stroke();
        self.preview.outdate();
    }

    /// Takes up the tick that something else has gone to.
    pub(in crate::view) const fn accept_tick(&mut self) {
        (self.short_of, self.offset) = (None, None);
    }

    /// Whether the next character would continue a stroke of typing.
    pub(in crate::view) fn is_typing(&self) -> bool {
        self.gesture == Some(Gesture::Typing)
    }

    /// Has the next edit begin a stroke of its own.
    pub(in crate::view) const fn end_stroke(&mut self) {
        self.gesture = None;
    }

    pub(in crate::view) fn is_looking_ahead(&self) -> bool {
        !self.preview.is_done()
    }

    /// Works on the preview for a small part of a millisecond.
    pub(in crate::view) fn look_ahead(&mut self, program: &Debuggee, host: &mut dyn Host) {
        self.preview.advance(program.run(), host);
    }

    pub(super) fn deselect(&mut self) {
        (self.selection, self.slid, self.grip) = (Selection::None, Pos::ORIGIN, None);
    }

    /// Moves the cursor other than by typing.
    pub(in crate::view) fn go_to(&mut self, pos: Pos) {
        self.cursor = Pos::new(pos.x.clamp(0, REACH), pos.y.clamp(0, REACH));
        self.trail.clear();
        self.offset = None;
    }

    /// Puts the cursor where the pointer is, with its heading.
    pub(super) fn go_to_pointer(&mut self, run: &Run) {
        if let Some(thread) = run.thread() {
            let to = Pose { pos: thread.pos(), heading: thread.heading() };
            let from = self.chosen_pose();
            self.take_pose(to);
            self.excursion = Some(Excursion { from, to: self.pose() });
        }
    }

    /// Whether the cursor is where the pointer has taken it.
    pub(in crate::view) fn is_with_pointer(&self) -> bool {
        self.excursion.is_some_and(|own| own.to == self.pose())
    }

    /// Puts the cursor back where it was before it went along with the pointer.
    pub(in crate::view) fn come_back_from_pointer(&mut self) {
        let chosen = self.chosen_pose();
        // Typing may have left it west or north of the field, where it is to stay.
        (self.cursor, self.heading, self.excursion) = (chosen.pos, chosen.heading, None);
    }

    pub(in crate::view) fn take_pose(&mut self, Pose { pos, heading }: Pose) {
        self.heading = heading;
        self.go_to(pos);
    }

    pub(in crate::view) const fn pose(&self) -> Pose {
        Pose { pos: self.cursor, heading: self.heading }
    }

    /// Where the user last put the cursor.
    pub(in crate::view) fn chosen_pose(&self) -> Pose {
        self.excursion.filter(|_| self.is_with_pointer()).map_or(self.pose(), |own| own.from)
    }

    /// The cell to explain: the one under the cursor, or if that is blank, the one just typed.
    pub(super) fn subject(&self, machine: &Machine) -> Pos {
        let typed = self.trail.last().filter(|_| machine.glyph(self.cursor) == BLANK);
        typed.map_or(self.cursor, |typed| typed.pos)
    }

    /// The raft of that cell.
    pub(super) fn raft_at_cursor(&self, machine: &Machine) -> Option<RaftId> {
        machine.field()?.raft_at(self.subject(machine))
    }

    /// The rectangle that is selected.
    pub(super) fn area(&self) -> Option<Rect> {
        match self.selection {
            Selection::Area { anchor, .. } => Some(Rect::spanning(anchor, self.cursor)),
            Selection::None | Selection::Raft(_) => None,
        }
    }

    pub(super) fn make(
        &mut self,
        edit: &Edit,
        stroke: Stroke,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let (baseline, had_later_edits) =
            (Baseline::before(edit, program.run()), has_later_edits(program.run()));
        let remarks = apply::make(program, edit, stroke)?;
        if let Some(baseline) = baseline {
            self.preview.add_impact(baseline.against(program.run()));
        }
        self.take_in(remarks, had_later_edits, host);
        Ok(())
    }

    pub(super) fn make_all(
        &mut self,
        change: Change<'_>,
        stroke: Stroke,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let had_later_edits = has_later_edits(program.run());
        let remarks = apply::make_all(program, change, stroke, host)?;
        self.take_in(remarks, had_later_edits, host);
        Ok(())
    }

    /// Passes on the `remarks` of an edit. Watching the program leaves a recorded future each time, so
    /// losing that is worth a word only if it had edits.
    fn take_in(&mut self, remarks: Remarks, had_later_edits: bool, host: &mut dyn Host) {
        host.say_all(remarks.side_effects);
        if had_later_edits {
            host.say_all(remarks.dropped);
        }
        remarks.loosened.inspect(|warning| host.warn(warning));
        self.preview.outdate();
    }
}

fn has_later_edits(run: &Run) -> bool {
    run.timeline().edits().last().is_some_and(|own| own.tick > run.ticks())
}
