//! What the editor shows: the field with the route lit, and what there is to know about it.

use scuttle_engine::{Axis, Direction, Machine, Pos, Rect};
use scuttle_grid::BLANK;
use scuttle_io::Origin;
use scuttle_io::text::escape;
use scuttle_io::text::markup::Line;
use scuttle_io::text::picture::arrow;

use super::state::{Editor, REACH, Selection};
use crate::session::debuggee::Debuggee;
use crate::session::host::Mode;
use crate::session::inspect::phrases::name_cell;
use crate::session::inspect::sight::Sight;
use crate::view::action::{Action, EditorAction, Motion};
use crate::view::keymap::hint;
use crate::view::keymap::tables::{KEEP, SHOW_SOURCE};
use crate::view::scene::{
    Body, Cell, EditorPanes, Extent, FieldScene, Footer, Hint, Light, Mark, MarkKind, Pane, Panes,
    Role, Space,
};

impl Editor {
    pub(in crate::view) fn scene(&mut self, program: &Debuggee, space: &Space) -> Body {
        let machine = program.machine();
        let reach = Rect::spanning(Pos::ORIGIN, Pos::new(REACH, REACH)).including(self.cursor);
        let visible = self.viewport.frame(space.field, Some(self.cursor), reach);
        let bounds = machine.size().rect();
        let subject = self.subject(machine);
        let sight = Sight::of(machine, subject, &self.headings_at(subject, machine));
        let explanation = format!("{} {}", name_cell(machine, subject), sight.words);
        Body {
            status: self.status(program),
            field: FieldScene {
                visible,
                bounds,
                cells: visible
                    .within(bounds)
                    .positions()
                    .map(|pos| self.cell(pos, program))
                    .collect(),
                marks: self.marks(machine, &sight, visible),
            },
            panes: Panes::Editor(EditorPanes {
                cursor: self.cursor,
                heading: self.heading,
                cell: Pane { title: subject.to_string(), lines: vec![explanation.into()] },
                route: Pane { title: "route".into(), lines: self.forecast(space.route) },
            }),
            footer: Footer::Keys(self.hints(machine)),
        }
    }

    /// The cell to explain: the one under the cursor, or if that is blank, the one just typed.
    fn subject(&self, machine: &Machine) -> Pos {
        let typed = self.trail.last().filter(|_| machine.glyph(self.cursor) == BLANK);
        typed.map_or(self.cursor, |typed| typed.pos)
    }

    /// The ways that the route crosses `pos`, or else the way that the cursor would.
    fn headings_at(&self, pos: Pos, machine: &Machine) -> Vec<Direction> {
        let crossings = self.preview.route().zip(machine.cell_id(pos));
        let crossings = crossings.map(|(route, cell)| route.headings(cell).collect::<Vec<_>>());
        crossings.filter(|headings| !headings.is_empty()).unwrap_or_else(|| vec![self.heading])
    }

    fn status(&self, program: &Debuggee) -> Vec<String> {
        let (machine, provenance) = (program.machine(), program.provenance());
        let turns = if self.follows_turns { "" } else { ", turns off" };
        let scope = match machine.ticks() {
            0 => format!("{} {}", machine.language(), machine.size()),
            tick => format!("tick {tick}: edits are for this run"),
        };
        let translated =
            if provenance.origin() == Origin::Translation { ", translated" } else { "" };
        let unsaved = if program.unsaved().is_empty() { "" } else { " (unsaved)" };
        vec![
            format!("{} {} {}{turns}", self.cursor, arrow(self.heading), self.heading),
            scope,
            format!("{}{translated}{unsaved}", provenance.name()),
        ]
    }

    /// How the run would end, with as much of its output as there is `room` for.
    fn forecast(&self, room: Extent) -> Vec<Line> {
        /// The columns that the words around the output take.
        const WORDS: usize = 30;
        /// The least of the output that is worth quoting.
        const LEAST: usize = 8;
        let Some(route) = self.preview.route() else { return Vec::new() };
        let (whole, ending) = (route.summary(room.columns), route.ending());
        let spare = room.columns.saturating_sub(WORDS);
        if whole.width() <= room.columns {
            vec![whole]
        } else if room.rows > 1 {
            vec![route.printing(spare.max(LEAST)), Line::from("and ").join(&ending)]
        } else {
            vec![route.summary(spare.saturating_sub(ending.width()).max(LEAST))]
        }
    }

    fn cell(&self, pos: Pos, program: &Debuggee) -> Cell {
        let machine = program.machine();
        let on_route = self.preview.route().zip(machine.cell_id(pos));
        let is_on_route = on_route.is_some_and(|(route, cell)| route.cells().contains(&cell));
        Cell {
            pos,
            glyph: escape::cell(machine.glyph(pos)),
            role: Role::of(machine.field().map(|field| field.tile(pos))),
            light: if is_on_route { Light::OnRoute } else { Light::OffRoute },
            has_breakpoint: program.breakpoints().is_on(machine, pos),
        }
    }

    fn marks(&self, machine: &Machine, sight: &Sight, visible: Rect) -> Vec<Mark> {
        let plain = |kind| move |pos| Mark { pos, kind, glyph: None };
        // These hide no cell, so they have a character only where there is none.
        let over_blank = |pos, kind, glyph| Mark {
            pos,
            kind,
            glyph: (machine.glyph(pos) == BLANK).then_some(glyph),
        };
        let ends = self.preview.route().into_iter().flat_map(|route| route.ends(machine));
        let threads = machine.threads().iter().filter(|_| machine.ticks() > 0);
        let selected: Vec<Pos> = match (&self.selection, self.area()) {
            (Selection::Raft(cells), _) => cells.iter().map(|&(pos, _)| pos + self.slid).collect(),
            (_, area) => {
                area.into_iter().flat_map(|area| area.within(visible).positions()).collect()
            }
        };
        ends.map(|(pos, _)| over_blank(pos, MarkKind::End, '×'))
            .chain(sight.seen.iter().copied().map(plain(MarkKind::Seen)))
            .chain(threads.map(scuttle_engine::Thread::pos).map(plain(MarkKind::Pointer)))
            .chain(selected.into_iter().map(plain(MarkKind::Selected)))
            .chain([over_blank(self.cursor, MarkKind::Cursor, arrow(self.heading))])
            .filter(|mark| visible.contains(mark.pos))
            .collect()
    }

    fn hints(&self, machine: &Machine) -> Vec<Hint> {
        use EditorAction::{Copy, Cut, Deselect, Insert, Remove, Undo};

        let key = |action: Action, does| hint(self.keymaps(), &[action], does);
        let edit = |action: EditorAction, does| key(action.into(), does);
        let band =
            |axis, does| hint(self.keymaps(), &[Insert(axis).into(), Remove(axis).into()], does);
        let watch = || key(Action::Switch(Mode::Player), "watch");
        let mut hints = match self.selection {
            Selection::Area { .. } => vec![
                edit(Copy, "copy"),
                edit(Cut, "cut"),
                edit(EditorAction::Slide(Direction::East), "slide"),
                edit(EditorAction::Erase, "erase"),
                edit(Deselect, "let go"),
                band(Axis::Row, "rows"),
                band(Axis::Column, "columns"),
            ],
            Selection::Raft(_) => vec![
                edit(EditorAction::Slide(Direction::East), "move the raft"),
                edit(Deselect, "put it down"),
                edit(Copy, "copy"),
                edit(Cut, "cut"),
            ],
            Selection::None if machine.ticks() > 0 => vec![
                key(KEEP, "keep in the source"),
                key(SHOW_SOURCE, "go to the source"),
                edit(Undo, "undo"),
                watch(),
                key(Action::Save, "save"),
            ],
            Selection::None => vec![
                key(Action::Save, "save"),
                edit(Undo, "undo"),
                edit(EditorAction::TurnRight, "turn"),
                watch(),
                key(Action::OpenCommandLine, "command"),
                key(Action::Leave, "leave"),
                edit(EditorAction::Select(Motion::Step(Direction::East)), "select"),
                edit(EditorAction::PickUpRaft, "move a raft"),
                edit(Insert(Axis::Row), "row"),
                edit(Insert(Axis::Column), "column"),
            ],
        };
        hints.push(key(Action::ListKeys, "all keys"));
        hints
    }
}
