//! Drawing the editor: the field between its rulers, with the route lit, and what there is to know.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{self, Layout};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Text};
use scuttle_engine::{Direction, Machine, Pos, Rect, Tile};
use scuttle_grid::BLANK;
use scuttle_io::text::escape;
use scuttle_io::text::markup::{self, Colour};
use scuttle_io::text::picture::{arrow, tens};

use super::state::{Editor, REACH, Selection};
use crate::session::{Debuggee, Sight};
use crate::terminal::draw::parts::{key_bar, status_bar};
use crate::terminal::draw::theme::{self, BOARD, ink_on, paint};
use crate::view::action::Keys;

/// What a cell under the cursor has an eye on.
const SEEN: Style = paint(16, 213).italic().underlined();
const SELECTED: Style = paint(153, 16).reversed();
/// Where the route ends.
const END: Style = paint(231, 160).bold();

/// The colour of a cell that is lit and has no raft.
const LIT: Colour = Colour(222);

const KEYS: Keys = &[
    ("^S", "save"),
    ("^Z", "undo"),
    ("tab", "turn"),
    ("esc", "watch"),
    (":", "command"),
    ("^Q", "leave"),
    ("shift-arrows", "select"),
    ("^R", "move a raft"),
    ("^O", "row"),
    ("^N", "column"),
    ("F1", "all keys"),
];
const RUN_KEYS: Keys = &[
    ("^K", "keep in the source"),
    ("^E", "go to the source"),
    ("^Z", "undo"),
    ("esc", "watch"),
    ("^S", "save"),
    ("F1", "all keys"),
];
const AREA_KEYS: Keys = &[
    ("^C", "copy"),
    ("^X", "cut"),
    ("ctrl-arrows", "slide"),
    ("del", "erase"),
    ("esc", "let go"),
    ("^O ^D", "rows"),
    ("^N ^W", "columns"),
    ("F1", "all keys"),
];
const RAFT_KEYS: Keys = &[
    ("arrows", "move the raft"),
    ("enter", "put it down"),
    ("^C", "copy"),
    ("^X", "cut"),
    ("F1", "all keys"),
];

impl Editor {
    /// The lines around the field give way as the terminal shrinks.
    pub(crate) fn draw(&mut self, frame: &mut Frame<'_>, program: &Debuggee, has_colour: bool) {
        let (screen, machine) = (frame.area(), program.machine());
        let (bars, lines) = (u16::from(screen.height >= 3), u16::from(screen.height >= 9));
        let forecast = self.forecast(screen);
        let [top, rulers, middle, cell, route, bottom] = Layout::vertical([
            Length(bars),
            Length(2 * lines),
            Fill(1),
            Length(lines),
            Length(lines * forecast.len() as u16),
            Length(bars),
        ])
        .areas(screen);
        let last_row = self.cursor.y.max(machine.size().height() as i32) + i32::from(screen.height);
        let margin =
            if screen.width >= 16 { last_row.to_string().len().max(2) as u16 + 1 } else { 0 };
        let [gutter, field] = Layout::horizontal([Length(margin), Fill(1)]).areas(middle);
        let bounds = Rect::spanning(Pos::ORIGIN, Pos::new(REACH, REACH)).including(self.cursor);
        self.viewport.frame(field, Some(self.cursor), bounds);

        let subject = self.subject(machine);
        let sight = Sight::of(machine, subject, &self.headings_at(subject, machine));
        self.draw_rulers(
            frame.buffer_mut(),
            layout::Rect { x: field.x, width: field.width, ..rulers },
            gutter,
        );
        self.draw_cells(frame.buffer_mut(), program, has_colour);
        self.draw_marks(frame.buffer_mut(), machine, &sight);
        if let Some(place) = self.viewport.on_screen(self.cursor) {
            frame.set_cursor_position(place);
        }

        frame.render_widget(status_bar(&self.status(program), program, top.width), top);
        let name =
            markup::Line::new(markup::Style::Faint, format_args!(" {:<6} ", subject.to_string()));
        frame.render_widget(
            theme::line(&name.and(
                markup::Style::Plain,
                format_args!("{} {}", program.name_cell(subject), sight.words),
            )),
            cell,
        );
        frame.render_widget(Text::from(forecast), route);
        let keys = match self.selection {
            Selection::Area { .. } => AREA_KEYS,
            Selection::Raft(_) => RAFT_KEYS,
            Selection::None if machine.ticks() > 0 => RUN_KEYS,
            Selection::None => KEYS,
        };
        frame.render_widget(key_bar(keys, bottom.width), bottom);
    }

    /// The cell to explain: the one under the cursor, or if that is blank the one just typed.
    fn subject(&self, machine: &Machine) -> Pos {
        self.trail
            .last()
            .filter(|_| machine.glyph(self.cursor) == BLANK)
            .map_or(self.cursor, |typed| typed.pos)
    }

    /// The ways that the route crosses `pos`, or else the way that the cursor would.
    fn headings_at(&self, pos: Pos, machine: &Machine) -> Vec<Direction> {
        let crossings = self
            .route
            .as_ref()
            .zip(machine.cell_id(pos))
            .map(|(route, cell)| route.headings(cell).collect::<Vec<_>>());
        crossings.filter(|headings| !headings.is_empty()).unwrap_or_else(|| vec![self.heading])
    }

    fn status(&self, program: &Debuggee) -> Vec<String> {
        let machine = program.machine();
        let turns = if self.follows_turns { "" } else { ", turns off" };
        let scope = match machine.ticks() {
            0 => format!("{} {}", machine.settings().language, machine.size()),
            tick => format!("tick {tick}: edits are for this run"),
        };
        let name =
            format!("{}{}", program.name(), if program.is_unsaved() { " (unsaved)" } else { "" });
        vec![
            format!("{} {} {}{turns}", self.cursor, arrow(self.heading), self.heading),
            scope,
            name,
        ]
    }

    /// How the run would end, with as much of its output as there is room for. It takes a second
    /// line if it needs one, and the screen can spare it.
    fn forecast(&self, screen: layout::Rect) -> Vec<Line<'static>> {
        /// The label, and the words around the output.
        const WORDS: usize = 38;
        let labelled = |label: &'static str, text: &markup::Line| {
            [label.dim()].into_iter().chain(theme::line(text)).collect::<Line<'static>>()
        };
        let Some(route) = &self.route else { return vec![" route".dim().into()] };
        let (width, ending) = (usize::from(screen.width), route.ending());
        let room = width.saturating_sub(WORDS);
        let whole = labelled(" route  ", &route.summary(width));
        if whole.width() <= width {
            vec![whole]
        } else if screen.height >= 12 {
            vec![
                labelled(" route  ", &route.printing(room.max(8))),
                labelled("        and ", &ending),
            ]
        } else {
            let room = room.saturating_sub(ending.to_string().chars().count());
            vec![labelled(" route  ", &route.summary(room.max(8)))]
        }
    }

    fn draw_rulers(&self, buffer: &mut Buffer, above: layout::Rect, beside: layout::Rect) {
        let visible = self.viewport.visible();
        let style = |is_cursors: bool| {
            if is_cursors { Style::new().bold().cyan() } else { Style::new().dim() }
        };
        if !above.is_empty() {
            buffer.set_stringn(above.x, above.y, tens(visible), above.width.into(), style(false));
            for (column, x) in (above.x..).zip(visible.columns()) {
                let glyph = if x == self.cursor.x {
                    arrow(self.heading)
                } else {
                    char::from(b'0' + x.rem_euclid(10) as u8)
                };
                buffer[(column, above.y + 1)].set_char(glyph).set_style(style(x == self.cursor.x));
            }
        }
        for (row, y) in (beside.y..).zip(visible.rows()).filter(|_| !beside.is_empty()) {
            let mark = if y == self.cursor.y { arrow(self.heading) } else { ' ' };
            let label = format!("{y:>width$}{mark}", width = usize::from(beside.width) - 1);
            buffer.set_stringn(
                beside.x,
                row,
                label,
                beside.width.into(),
                style(y == self.cursor.y),
            );
        }
    }

    fn draw_cells(&self, buffer: &mut Buffer, program: &Debuggee, has_colour: bool) {
        let (machine, view) = (program.machine(), &self.viewport);
        let field = machine.size().rect();
        for pos in view.visible().within(field).positions() {
            let is_lit = self
                .route
                .as_ref()
                .zip(machine.cell_id(pos))
                .is_some_and(|(route, cell)| route.cells.contains(&cell));
            let style = match (machine.field().map(|field| field.tile(pos)), is_lit) {
                (_, true) if !has_colour => Style::new().bold().underlined(),
                (Some(Tile::Raft(raft)), true) => ink_on(Colour::raft(raft)).bold(),
                (Some(Tile::Raft(raft)), false) => paint(Colour::raft(raft).0, BOARD + 2),
                (_, true) => ink_on(LIT).bold(),
                (tile, false) => theme::tile(tile),
            };
            let style = if program.breakpoints.is_on(machine, pos) {
                style.patch(theme::BREAKPOINT)
            } else {
                style
            };
            view.paint(buffer, pos, Some(escape::cell(machine.glyph(pos))), style);
        }
        // The edges stop rafts and threads, and nothing else shows them where there is no colour.
        if !has_colour && machine.size().height() > 0 {
            let edges = [
                (Rect { top: field.bottom, bottom: field.bottom + 1, ..field }, '┈'),
                (Rect { left: field.right, right: field.right + 1, ..field }, '┊'),
            ];
            for (edge, glyph) in edges {
                edge.within(view.visible())
                    .positions()
                    .for_each(|pos| view.paint(buffer, pos, Some(glyph), Style::new().dim()));
            }
        }
    }

    fn draw_marks(&self, buffer: &mut Buffer, machine: &Machine, sight: &Sight) {
        let view = &self.viewport;
        for (end, _) in self.route.iter().flat_map(|route| route.ends(machine)) {
            view.paint(buffer, end, (machine.glyph(end) == BLANK).then_some('×'), END);
        }
        for &pos in &sight.seen {
            view.paint(buffer, pos, None, SEEN);
        }
        for thread in machine.threads().iter().filter(|_| machine.ticks() > 0) {
            view.paint(buffer, thread.pos(), None, theme::POINTER);
        }
        if let Selection::Raft(cells) = &self.selection {
            for &(pos, _) in cells {
                view.paint(buffer, pos + self.slid, None, SELECTED);
            }
        }
        for pos in self.area().into_iter().flat_map(|area| area.within(view.visible()).positions())
        {
            view.paint(buffer, pos, None, SELECTED);
        }
        view.paint(
            buffer,
            self.cursor,
            (machine.glyph(self.cursor) == BLANK).then_some(arrow(self.heading)),
            theme::CURSOR,
        );
    }
}
