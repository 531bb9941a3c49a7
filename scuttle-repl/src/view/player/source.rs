//! Brainfuck's source as a field, with its first line and column at 0,0.

use std::sync::Arc;

use scuttle_engine::{Pos, Rect};
use scuttle_io::brainfuck::source_map::{Location, SourceMap};

use super::state::Player;
use crate::session::debuggee::Debuggee;

pub(super) const fn location_of(pos: Pos) -> Location {
    Location { line: (pos.y + 1) as usize, column: (pos.x + 1) as usize }
}

pub(super) const fn pos_of(location: Location) -> Pos {
    Pos::new(location.column as i32 - 1, location.line as i32 - 1)
}

impl Player {
    /// The source, if that is what is shown.
    pub(super) fn source(&self, program: &Debuggee) -> Option<Arc<SourceMap>> {
        program.source_map().filter(|_| !self.shows_translation)
    }

    /// What to keep in view: the cursor, or else the pointer if there is one.
    pub(super) fn centre(&self, program: &Debuggee) -> Option<Pos> {
        self.cursor.or_else(|| match self.source(program) {
            Some(map) => map.current(program.machine()).map(|index| pos_of(map.location(index))),
            None => program.run().thread().map(scuttle_engine::Thread::pos),
        })
    }

    /// All that can be panned to.
    pub(super) fn bounds(&self, program: &Debuggee) -> Rect {
        let Some(map) = self.source(program) else { return program.machine().size().rect() };
        Rect::spanning(Pos::ORIGIN, pos_of(map.extent()))
    }
}
