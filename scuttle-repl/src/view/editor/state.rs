//! What the editor keeps of its own. The program is the session's.

use scuttle_engine::unstable::Stroke;
use scuttle_engine::{Direction, Edit, Pos, Rect};
use scuttle_io::{Origin, Problem};

use super::preview::Preview;
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply;
use crate::session::edit::impact::Baseline;
use crate::session::host::{Abort, Host};
use crate::view::keymap::Keymap;
use crate::view::keymap::tables::{EDITOR, RAFT, SELECTION};
use crate::view::viewport::Viewport;

/// The cursor stays this close to the origin, which is well past any field.
pub(super) const REACH: i32 = 1 << 27;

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

#[derive(Debug)]
pub(in crate::view) struct Editor {
    /// Typing may leave it one cell west or north of the field.
    pub(super) cursor: Pos,
    pub(super) heading: Direction,
    /// Whether typing a turn turns the heading.
    pub(super) follows_turns: bool,
    /// What has been typed since the cursor was last moved by other means.
    pub(super) trail: Vec<Typed>,
    pub(super) gesture: Option<Gesture>,
    pub(super) selection: Selection,
    /// How far the selection has been slid. Each slide undoes the one before and moves the whole
    /// way at once, so the cells that the selection has passed over are unharmed.
    pub(super) slid: Pos,
    pub(super) clipboard: Vec<String>,
    pub(super) viewport: Viewport,
    pub(super) preview: Preview,
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            cursor: Pos::ORIGIN,
            heading: Direction::East,
            follows_turns: true,
            trail: Vec::new(),
            gesture: None,
            selection: Selection::None,
            slid: Pos::ORIGIN,
            clipboard: Vec::new(),
            viewport: Viewport::default(),
            preview: Preview::default(),
        }
    }
}

impl Editor {
    pub(in crate::view) const fn cursor(&self) -> Pos {
        self.cursor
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
        self.preview = Preview::default();
        let run = program.run_mut();
        // A run that is over has nothing left to mend, so the user means to edit the source.
        if run.machine().is_halted() && run.edits_in_run() == 0 {
            run.goto(0, &mut |tick| host.pace(tick))?;
        }
        if let Some(thread) = run.thread().filter(|_| run.ticks() > 0) {
            self.heading = thread.heading();
            self.go_to(thread.pos());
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
        (self.selection, self.slid) = (Selection::None, Pos::ORIGIN);
    }

    /// Moves the cursor other than by typing.
    pub(super) fn go_to(&mut self, pos: Pos) {
        self.cursor = Pos::new(pos.x.clamp(0, REACH), pos.y.clamp(0, REACH));
        self.trail.clear();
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
        // Watching the program leaves a recorded future each time. Losing that is worth a word only
        // if it held edits.
        let run = program.run();
        let had_later_edits =
            run.timeline().edits().last().is_some_and(|own| own.tick > run.ticks());
        let baseline = Baseline::before(edit, run);
        let remarks = apply::make(program, edit, stroke)?;
        if let Some(baseline) = baseline {
            self.preview.add_impact(baseline.against(program.run()));
        }
        host.say_all(remarks.side_effects);
        if had_later_edits {
            host.say_all(remarks.dropped);
        }
        self.preview.outdate();
        Ok(())
    }
}
