//! What the editor keeps of its own. The program is the session's.

use std::collections::VecDeque;

use scuttle_engine::unstable::Future;
use scuttle_engine::{Direction, Edit, Pos, Rect};
use scuttle_io::Problem;

use crate::session::host::Host;
use crate::session::{Debuggee, Impact, Route, Stroke};
use crate::view::viewport::Viewport;

/// The cursor stays this close to the origin, which is well past any field.
pub(super) const REACH: i32 = 1 << 27;

/// Each impact holds two copies of the machine, and a key that is held down makes many.
const MOST_IMPACTS: usize = 4;

/// A cell that was typed, with all that Backspace has to bring back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Typed {
    pub(super) pos: Pos,
    /// The heading that the cursor came with, and the character that was there.
    pub(super) heading: Direction,
    pub(super) old: char,
    /// Whether a pointer would pass over the next cell.
    pub(super) skips: bool,
}

/// What the last key did, if the next can add to it. One undo takes back all of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Typing,
    Erasing,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Selection {
    #[default]
    None,
    /// The rectangle from `anchor` to the cursor. While it `is_open`, plain arrows stretch it.
    Area { anchor: Pos, is_open: bool },
    /// The cells of a raft that has been picked up, in reading order, where they lay then.
    Raft(Vec<(Pos, char)>),
}

#[derive(Debug)]
pub(crate) struct Editor {
    /// Typing may leave it one cell west or north of the field.
    pub(super) cursor: Pos,
    pub(super) heading: Direction,
    /// Whether typing a turn turns the heading.
    pub(super) follows_turns: bool,
    /// What has been typed since the cursor was last moved by other means.
    pub(super) trail: Vec<Typed>,
    pub(super) gesture: Option<Gesture>,
    pub(super) selection: Selection,
    /// How far the selection has been slid. That is one edit, which each further slide makes anew, so
    /// that what it has passed over is unharmed.
    pub(super) slid: Pos,
    pub(super) clipboard: Vec<String>,
    pub(super) viewport: Viewport,
    /// The last route that was finished, and the one that is to replace it.
    pub(super) route: Option<Route>,
    preview: Preview,
    /// The inserts and removals whose effect is yet to be worked out, oldest first.
    pub(super) impacts: VecDeque<Impact>,
}

#[derive(Debug)]
enum Preview {
    Stale,
    Coming(Box<Route>),
    Current,
}

impl Editor {
    pub(crate) fn new() -> Self {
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
            route: None,
            preview: Preview::Stale,
            impacts: VecDeque::new(),
        }
    }

    /// Takes up a program that something else may have changed. In a run, that is at the pointer.
    pub(crate) fn open(&mut self, program: &Debuggee) {
        self.forget();
        self.route = None;
        self.impacts.clear();
        if let Some(thread) = program.thread().filter(|_| program.machine().ticks() > 0) {
            self.heading = thread.heading();
            self.go_to(thread.pos());
        }
    }

    /// Lets go of all that holds only while the program is as the editor left it.
    pub(crate) fn forget(&mut self) {
        self.trail.clear();
        self.deselect();
        (self.gesture, self.preview) = (None, Preview::Stale);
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
        // Watching the program leaves a recorded future each time, whose loss is no news.
        let had_later_edits = program
            .timeline
            .edits()
            .last()
            .is_some_and(|timed| timed.tick > program.machine().ticks());
        let baseline = Impact::baseline(program, edit);
        let remarks = program.make(edit, stroke)?;
        if let Some(baseline) = baseline {
            self.impacts.truncate(MOST_IMPACTS - 1);
            self.impacts.push_back(baseline.against(program));
        }
        host.say_all(remarks.side_effects);
        if had_later_edits {
            host.say_all(remarks.dropped);
        }
        self.outdate();
        Ok(())
    }

    /// Has the route worked out afresh.
    pub(super) fn outdate(&mut self) {
        self.preview = Preview::Stale;
    }

    pub(crate) fn is_looking_ahead(&self) -> bool {
        !matches!(self.preview, Preview::Current) || !self.impacts.is_empty()
    }

    /// Works on the route, or on what an edit has done to that, for a small part of a millisecond.
    pub(crate) fn look_ahead(&mut self, program: &Debuggee, host: &mut dyn Host) {
        if let Some(impact) = self.impacts.front_mut() {
            if !impact.advance() {
                impact.warning().inspect(|warning| host.warn(warning));
                self.impacts.pop_front();
            }
            return;
        }
        let mut route = match std::mem::replace(&mut self.preview, Preview::Current) {
            Preview::Stale => Box::new(Route::new(program, Future::Recorded)),
            Preview::Coming(route) => route,
            Preview::Current => return,
        };
        route.advance();
        if route.is_done() {
            self.route = Some(*route);
        } else {
            self.preview = Preview::Coming(route);
        }
    }
}
