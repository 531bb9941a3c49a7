//! What the player shows of the field, or of the Brainfuck source that stands for it.

use std::collections::HashMap;
use std::iter;

use scuttle_engine::{CellId, Pos, Rect, Thread};
use scuttle_grid::BLANK;
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::text::escape;
use scuttle_io::text::picture::{arrow, heat};

use super::source::{location_of, pos_of};
use super::state::Player;
use crate::session::debuggee::Debuggee;
use crate::view::scene::{Cell, FieldScene, Focus, Light, Mark, MarkKind, Role, Space};

/// What it takes to tell how each cell has been used.
struct Usage<'a> {
    program: &'a Debuggee,
    /// How many ticks ago each cell of the trail was executed.
    ages: HashMap<CellId, u64>,
    /// The turns of the hottest cell, if heat is shown.
    peak: Option<u64>,
}

impl Player {
    pub(super) fn field(&mut self, program: &Debuggee, space: &Space) -> FieldScene {
        let (run, bounds) = (program.run(), self.bounds(program));
        let visible = self.viewport.frame(space, self.centre(program), bounds);
        let usage = Usage {
            program,
            ages: self.trail.ages(run.ticks()),
            peak: self.shows_heat.then(|| run.profile().peak()),
        };
        let (cells, mut marks) = match self.source(program) {
            Some(map) => {
                let current = map.current(run.machine()).map(|index| pos_of(map.location(index)));
                let pointer = current.map(|pos| Mark { pos, kind: MarkKind::Pointer, glyph: None });
                (usage.source_cells(&map, visible), Vec::from_iter(pointer))
            }
            None => (usage.grid_cells(visible), self.grid_marks(program)),
        };
        marks.extend(self.cursor.map(|pos| Mark { pos, kind: MarkKind::Cursor, glyph: None }));
        marks.retain(|mark| visible.contains(mark.pos));
        let thread =
            run.thread().filter(|_| self.cursor.is_none() && self.source(program).is_none());
        let focus =
            self.centre(program).map(|pos| Focus { pos, heading: thread.map(Thread::heading) });
        let origin = if self.source(program).is_some() { Pos::new(1, 1) } else { Pos::ORIGIN };
        FieldScene { visible, bounds, origin, focus, cells, marks }
    }

    fn grid_marks(&self, program: &Debuggee) -> Vec<Mark> {
        let flashes =
            self.trail.flashes().map(|pos| Mark { pos, kind: MarkKind::Flash, glyph: Some('*') });
        // The oldest thread comes last, so that it is the one that shows where several meet.
        let pointers = program.machine().threads().iter().rev().map(|thread| Mark {
            pos: thread.pos(),
            kind: MarkKind::Pointer,
            glyph: Some(match program.machine().glyph(thread.pos()) {
                BLANK => arrow(thread.heading()),
                glyph => escape::cell(glyph),
            }),
        });
        flashes.chain(pointers).collect()
    }
}

impl Usage<'_> {
    fn grid_cells(&self, visible: Rect) -> Vec<Cell> {
        let machine = self.program.machine();
        let cell = |pos| {
            let role = Role::of(machine.field().map(|field| field.tile(pos)));
            self.cell(pos, escape::cell(machine.glyph(pos)), role)
        };
        visible.within(machine.size().rect()).positions().map(cell).collect()
    }

    fn source_cells(&self, map: &SourceMap, visible: Rect) -> Vec<Cell> {
        let visible = visible.within(Rect { left: 0, top: 0, ..visible });
        let cell = |(pos, c): (Pos, char)| {
            let (glyph, place) = (if c == '\t' { ' ' } else { escape::cell(c) }, location_of(pos));
            match map.first_from(place).filter(|&index| map.location(index) == place) {
                Some(index) => {
                    Cell { pos, ..self.cell(map.cell(index).home, glyph, Role::Instruction) }
                }
                None => Cell {
                    pos,
                    glyph,
                    role: Role::Comment,
                    light: Light::Plain,
                    has_breakpoint: false,
                },
            }
        };
        let row = |y: i32| {
            let line = map.line(y as usize + 1).chars().chain(iter::repeat(' '));
            visible.columns().map(move |x| Pos::new(x, y)).zip(line.skip(visible.left as usize))
        };
        visible.rows().flat_map(row).map(cell).collect()
    }

    /// The cell of the grid at `pos`, shown as `glyph` in this `role`.
    fn cell(&self, pos: Pos, glyph: char, role: Role) -> Cell {
        let (machine, profile) = (self.program.machine(), self.program.run().profile());
        let light = match (machine.cell_id(pos), self.peak) {
            (None, _) => Light::Plain,
            (Some(cell), Some(peak)) => Light::Heat(heat(profile.turns(cell), peak)),
            (Some(cell), None) => {
                self.ages.get(&cell).map_or(Light::Plain, |&age| Light::Trail(age))
            }
        };
        Cell {
            pos,
            glyph,
            role,
            light,
            has_breakpoint: self.program.breakpoints().is_on(machine, pos),
        }
    }
}
