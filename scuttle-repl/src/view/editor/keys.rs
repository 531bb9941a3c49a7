//! What each key does, and the mouse.

use ratatui::crossterm::event::{
    KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use scuttle_engine::{Axis, Direction, Edit, Machine, Pos};
use scuttle_grid::BLANK;
use scuttle_io::Problem;

use super::state::{Editor, Selection};
use crate::session::Debuggee;
use crate::session::host::{Abort, Host, View};
use crate::view::action::{Keys, Request};

/// What the help key shows.
pub(crate) const HELP: Keys = &[
    ("typing", "writes along the heading; a turn turns it"),
    ("backspace", "goes back the way that you typed"),
    ("arrows, enter", "move; start the next row"),
    ("tab, ctrl-arrow", "turn the heading; set it (or alt-arrow)"),
    ("ctrl-t", "turns off or on, for comments and digits"),
    ("ctrl-f", "go to the route's end, or its next ×"),
    ("shift-arrow, drag", "select (or ctrl-space, then arrows)"),
    ("ctrl-a", "select all"),
    ("ctrl-c, -x, -v", "copy, cut, paste"),
    ("ctrl-arrow", "slide the selection (or alt-arrow)"),
    ("ctrl-r", "pick up a raft, for the arrows to move"),
    ("delete", "erase the selection or the cell"),
    ("ctrl-o, ctrl-d", "insert a row; remove one"),
    ("ctrl-n, ctrl-w", "insert a column; remove one"),
    ("ctrl-z, ctrl-y", "undo, redo"),
    ("ctrl-k, ctrl-e", "in a run: keep its edits; go to the source"),
    ("ctrl-s", "save"),
    (":", "any command of the prompt; :: types a colon"),
    ("esc", "watch it run; there, e comes back"),
    ("ctrl-q", "leave"),
];

/// How many rows a notch of the wheel moves.
const NOTCH: i32 = 3;

impl Editor {
    pub(crate) fn press(
        &mut self,
        key: KeyEvent,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<Option<Request>, Abort> {
        let gesture = self.gesture.take();
        let has_selection = !matches!(self.selection, Selection::None);
        // With both of these it is AltGr, which types.
        let held = key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
        let page = self.viewport.visible().rows().len() as i32;
        match key.code {
            KeyCode::Char(c) if held == KeyModifiers::CONTROL => {
                return self.control(c, key, program, host);
            }
            KeyCode::Char(_) if held == KeyModifiers::ALT => {}
            KeyCode::Char(':') => return Ok(Some(Request::CommandLine)),
            KeyCode::Char(c) => self.type_in(c, gesture, program, host)?,
            KeyCode::F(1) => return Ok(Some(Request::Help)),
            KeyCode::Esc | KeyCode::Enter if has_selection => self.deselect(),
            KeyCode::Esc => return Ok(Some(Request::Switch(View::Player))),
            KeyCode::Enter => self.new_line(),
            KeyCode::Backspace if !has_selection => self.backspace(gesture, program, host)?,
            KeyCode::Backspace | KeyCode::Delete => self.erase(program, host)?,
            KeyCode::Tab => self.heading = clockwise(self.heading),
            KeyCode::BackTab => self.heading = clockwise(self.heading).opposite(),
            KeyCode::Up => self.arrow(Direction::North, key.modifiers, program, host)?,
            KeyCode::Down => self.arrow(Direction::South, key.modifiers, program, host)?,
            KeyCode::Left => self.arrow(Direction::West, key.modifiers, program, host)?,
            KeyCode::Right => self.arrow(Direction::East, key.modifiers, program, host)?,
            KeyCode::Home => self.travel(Pos::new(0, self.cursor.y), key.modifiers),
            KeyCode::End => {
                self.travel(end_of_row(program.machine(), self.cursor.y), key.modifiers);
            }
            KeyCode::PageUp => self.travel(self.cursor - Pos::new(0, page), key.modifiers),
            KeyCode::PageDown => self.travel(self.cursor + Pos::new(0, page), key.modifiers),
            _ => {}
        }
        Ok(None)
    }

    /// Types the one character whose key opens the command line.
    pub(crate) fn type_colon(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        self.type_in(':', None, program, host)
    }

    fn control(
        &mut self,
        c: char,
        key: KeyEvent,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<Option<Request>, Abort> {
        match c {
            's' => return Ok(Some(Request::Save)),
            'q' => return Ok(Some(Request::Leave)),
            'g' => return Ok(Some(Request::Help)),
            // Some terminals send these for Backspace and Enter.
            'h' => return self.press(KeyEvent { code: KeyCode::Backspace, ..key }, program, host),
            'j' => self.new_line(),
            't' => self.follows_turns = !self.follows_turns,
            'f' => self.go_to_end_of_route(program, host)?,
            ' ' => self.drop_anchor(),
            'a' => self.select_all(program.machine()),
            'r' if matches!(self.selection, Selection::Raft(_)) => self.deselect(),
            'r' => self.pick_up(program.machine())?,
            'c' => self.copy(program.machine(), host).map(|()| self.deselect())?,
            'x' => self.copy(program.machine(), host).and_then(|()| self.erase(program, host))?,
            'v' => self.lay_down(self.clipboard.clone(), program, host)?,
            'o' => self.reshape(&Edit::Insert(self.band(Axis::Row)), program, host)?,
            'd' => self.reshape(&Edit::Remove(self.band(Axis::Row)), program, host)?,
            'n' => self.reshape(&Edit::Insert(self.band(Axis::Column)), program, host)?,
            'w' => self.reshape(&Edit::Remove(self.band(Axis::Column)), program, host)?,
            'z' => self.undo(program, host)?,
            'y' => self.redo(program, host)?,
            'k' => return Ok(Some(Request::Command("keep"))),
            'e' => return Ok(Some(Request::Command("goto 0"))),
            _ => {}
        }
        Ok(None)
    }

    fn arrow(
        &mut self,
        direction: Direction,
        held: KeyModifiers,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let is_strong = held.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        match self.selection {
            Selection::Raft(_) => self.slide(direction, program, host)?,
            Selection::Area { .. } if is_strong => self.slide(direction, program, host)?,
            Selection::None if is_strong => self.heading = direction,
            _ => self.travel(self.cursor.step(direction), held),
        }
        Ok(())
    }

    fn travel(&mut self, to: Pos, held: KeyModifiers) {
        if held.contains(KeyModifiers::SHIFT)
            || matches!(self.selection, Selection::Area { is_open: true, .. })
        {
            return self.stretch_to(to);
        }
        self.deselect();
        self.go_to(to);
    }

    fn go_to_end_of_route(
        &mut self,
        program: &Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        while self.is_looking_ahead() {
            self.look_ahead(program, host);
        }
        let ends =
            self.route.as_ref().map(|route| route.ends(program.machine())).unwrap_or_default();
        let next = ends
            .iter()
            .position(|&(pos, _)| pos == self.cursor)
            .map_or(0, |index| (index + 1) % ends.len());
        let end = ends.get(next).copied();
        let (pos, heading) =
            end.ok_or_else(|| Problem::new("the route has no end on the field"))?;
        self.travel(pos, KeyModifiers::NONE);
        self.heading = heading;
        Ok(())
    }

    pub(crate) fn point(&mut self, event: MouseEvent) {
        let pos = self.viewport.on_field(event.column, event.row);
        match event.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.deselect();
                self.travel(pos, event.modifiers);
            }
            MouseEventKind::Drag(MouseButton::Left) => self.stretch_to(pos),
            MouseEventKind::ScrollUp => {
                self.travel(self.cursor - Pos::new(0, NOTCH), event.modifiers);
            }
            MouseEventKind::ScrollDown => {
                self.travel(self.cursor + Pos::new(0, NOTCH), event.modifiers);
            }
            _ => return,
        }
        self.gesture = None;
    }
}

const fn clockwise(heading: Direction) -> Direction {
    match heading {
        Direction::North => Direction::East,
        Direction::East => Direction::South,
        Direction::South => Direction::West,
        Direction::West => Direction::North,
    }
}

/// The place after the last cell of row `y`.
fn end_of_row(machine: &Machine, y: i32) -> Pos {
    let last = machine.size().rect().columns().rfind(|&x| machine.glyph(Pos::new(x, y)) != BLANK);
    Pos::new(last.map_or(0, |x| x + 1), y)
}
