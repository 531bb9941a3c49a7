//! What the editor shows: the field with the route lit, and what there is to know about it.

use scuttle_engine::{Axis, Direction, Pos, Rect};
use scuttle_io::Origin;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::arrow;
use scuttle_io::text::{escape, narrate};

use super::explain::Explainer;
use super::panes::share;
use super::state::{Editor, REACH, Selection};
use crate::session::compose::reorient::Reorientation;
use crate::session::debuggee::Debuggee;
use crate::session::host::Mode;
use crate::view::action::{Action, EditorAction, Motion, Request, Stride, Way};
use crate::view::keymap::hint;
use crate::view::keymap::tables::KEEP;
use crate::view::scene::{
    Body, Cell, EditorPanes, FieldScene, Focus, Footer, Hint, Light, Pane, Panes, Role, Space,
};

impl Editor {
    pub(in crate::view) fn scene(&mut self, program: &Debuggee, space: &Space) -> Body {
        let machine = program.machine();
        let reach = Rect::spanning(Pos::ORIGIN, Pos::new(REACH, REACH)).including(self.cursor);
        let visible = self.viewport.frame(space, Some(self.cursor), reach);
        let (bounds, subject, room) =
            (machine.size().rect(), self.subject(machine), space.explanations);
        let explainer = Explainer { editor: self, program, names: &program.names() };
        let sight = explainer.sight(subject);
        let note =
            self.note_index(program).map(|index| &program.source_notes().entries()[index].text);
        let topics = [
            explainer.route(subject, room),
            explainer.cell(subject, &sight),
            explainer.typing(),
            Vec::from_iter(note.map(|text| Line::new(Style::Note, text))),
            explainer.tick(),
        ];
        let [route, cell, typing, note, tick] = share(&topics, room);
        let pane = |title: &str, lines| Pane { title: title.into(), lines };
        Body {
            status: self.status(program, explainer.fate()),
            field: FieldScene {
                visible,
                bounds,
                origin: Pos::ORIGIN,
                focus: Some(Focus { pos: self.cursor, heading: Some(self.heading) }),
                cells: visible
                    .within(bounds)
                    .positions()
                    .map(|pos| self.cell(pos, program))
                    .collect(),
                marks: self.marks(program, &sight.seen, visible),
            },
            panes: Panes::Editor(EditorPanes {
                note: pane("note", note),
                tick: pane("tick", tick),
                typing: pane("typing", typing),
                cell: pane(&subject.to_string(), cell),
                route: pane("route", route),
            }),
            footer: Footer::Keys(self.hints(program)),
        }
    }

    /// Where things stand. A cell that is typed on water would have this `fate`.
    fn status(&self, program: &Debuggee, fate: Option<String>) -> Vec<String> {
        let (machine, provenance) = (program.machine(), program.provenance());
        let turns = if self.follows_turns { "" } else { ", turns off" };
        let fate = fate.map(|fate| format!(", {fate}")).unwrap_or_default();
        let scope = match (machine.ticks(), self.short_of, program.run().edits_in_run()) {
            (tick, Some(wanted), _) => format!("tick {tick}, short of {wanted}"),
            (0, None, _) => format!("{} {}", machine.language(), machine.size()),
            (tick, None, 0) => format!("tick {tick}"),
            (tick, None, edits) => {
                format!("tick {tick}, {} for this run", narrate::count(edits, "edit"))
            }
        };
        let translated =
            if provenance.origin() == Origin::Translation { ", translated" } else { "" };
        let unsaved = if program.unsaved().is_empty() { "" } else { " (unsaved)" };
        vec![
            format!("{} {} {}{turns}{fate}", self.cursor, arrow(self.heading), self.heading),
            scope,
            format!("{}{translated}{unsaved}", provenance.name()),
        ]
    }

    fn cell(&self, pos: Pos, program: &Debuggee) -> Cell {
        let machine = program.machine();
        let visit = self.preview.route().and_then(|route| route.visits().at(machine, pos));
        Cell {
            pos,
            glyph: escape::cell(machine.glyph(pos)),
            role: Role::of(machine.field().map(|field| field.tile(pos))),
            light: if visit.is_some() { Light::OnRoute } else { Light::OffRoute },
            has_breakpoint: program.breakpoints().is_on(machine, pos),
        }
    }

    fn hints(&self, program: &Debuggee) -> Vec<Hint> {
        use EditorAction::{Copy, Cut, Deselect, Insert, Remove, Reorient, Travel, Undo};

        let key = |action: Action, does| hint(self.keymaps(), &[action], does);
        let edit = |action: EditorAction, does| key(action.into(), does);
        let pair =
            |actions: [EditorAction; 2], does| hint(self.keymaps(), &actions.map(Into::into), does);
        let time = |stride, does| pair([Travel(Way::Back, stride), Travel(Way::On, stride)], does);
        let flip = || {
            pair([Reorientation::FlipHorizontal, Reorientation::FlipVertical].map(Reorient), "flip")
        };
        let rotate = || edit(Reorient(Reorientation::RotateRight), "rotate");
        let run = program.run();
        let mut hints = match self.selection {
            Selection::Area { .. } => vec![
                edit(Copy, "copy"),
                edit(Cut, "cut"),
                edit(EditorAction::Slide(Direction::East), "slide"),
                flip(),
                rotate(),
                key(Action::Ask(Request::Note), "note"),
                edit(EditorAction::Erase, "erase"),
                edit(Deselect, "let go"),
                pair([Insert(Axis::Row), Remove(Axis::Row)], "rows"),
                pair([Insert(Axis::Column), Remove(Axis::Column)], "columns"),
            ],
            Selection::Raft(_) => vec![
                edit(EditorAction::Slide(Direction::East), "move the raft"),
                edit(Deselect, "put it down"),
                flip(),
                rotate(),
                edit(Copy, "copy"),
                edit(Cut, "cut"),
            ],
            Selection::None if run.ticks() > 0 => run
                .has_edits_to_keep()
                .then(|| key(KEEP, "keep"))
                .into_iter()
                .chain([
                    time(Stride::Tick, "tick"),
                    time(Stride::Event, "event"),
                    edit(EditorAction::GoToSource, "source"),
                    key(Action::Ask(Request::Say), "say"),
                    key(Action::Save, "save"),
                    key(Action::Switch(Mode::Player), "watch"),
                    edit(Undo, "undo"),
                    edit(EditorAction::GoToEndOfRoute, "end"),
                    edit(EditorAction::LayLane, "lane"),
                    key(Action::Leave, "leave"),
                ])
                .collect(),
            Selection::None => vec![
                key(Action::Save, "save"),
                edit(Undo, "undo"),
                edit(EditorAction::GoToEndOfRoute, "end"),
                time(Stride::Tick, "time"),
                key(Action::Ask(Request::Say), "say"),
                key(Action::Switch(Mode::Player), "watch"),
                key(Action::Leave, "leave"),
                key(Action::OpenCommandLine, "command"),
                edit(EditorAction::TurnRight, "turn"),
                edit(EditorAction::LayLane, "lane"),
                key(Action::Ask(Request::Note), "note"),
                edit(EditorAction::Select(Motion::Step(Direction::East)), "select"),
                edit(EditorAction::PickUpRaft, "move a raft"),
            ],
        };
        hints.push(key(Action::ListKeys, "all keys"));
        hints
    }
}
