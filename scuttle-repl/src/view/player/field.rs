//! Drawing the field, or the source that stands for it.

use std::collections::HashMap;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use scuttle_engine::{CellId, Pos};
use scuttle_io::brainfuck::SourceMap;
use scuttle_io::text::escape;
use scuttle_io::text::markup::Colour;
use scuttle_io::text::picture::{arrow, heat};

use super::source::location_of;
use super::state::Player;
use super::trail::TRAIL;
use crate::session::Debuggee;
use crate::terminal::draw::theme::{self, BOARD, ink_on, paint};

/// From the newest part of the trail to the oldest.
const TRAIL_COLOURS: [u8; 5] = [202, 166, 130, 94, 58];

/// What is drawn over a cell's own look.
struct Overlay<'a> {
    program: &'a Debuggee,
    /// How many ticks ago each cell of the trail was executed.
    ages: HashMap<CellId, u64>,
    /// The turns of the hottest cell, if heat is shown.
    peak: Option<u64>,
    has_colour: bool,
}

impl Player {
    pub(super) fn draw_field(
        &mut self,
        area: Rect,
        buffer: &mut Buffer,
        program: &Debuggee,
        has_colour: bool,
    ) {
        self.viewport.frame(area, self.focus(program), self.bounds(program));
        let now = program.machine().ticks();
        let ages = self.wake.trail.iter().map(|&(tick, cell)| (cell, now.wrapping_sub(tick)));
        let ages = ages.filter(|&(_, age)| age < TRAIL).collect();
        let overlay = Overlay {
            program,
            ages,
            peak: self.shows_heat.then(|| program.profile.peak()),
            has_colour,
        };
        match self.source(program) {
            Some(map) => self.draw_source(&map, &overlay, buffer),
            None => self.draw_grid(&overlay, buffer),
        }
        if let Some(cursor) = self.cursor {
            self.viewport.paint(buffer, cursor, None, theme::CURSOR);
        }
    }

    fn draw_grid(&self, overlay: &Overlay<'_>, buffer: &mut Buffer) {
        let (machine, view) = (overlay.program.machine(), &self.viewport);
        for pos in view.visible().within(machine.size().rect()).positions() {
            let own = theme::tile(machine.field().map(|field| field.tile(pos)));
            let (glyph, style) = overlay.look(pos, escape::cell(machine.glyph(pos)), own);
            view.paint(buffer, pos, Some(glyph), style);
        }
        for &(pos, _) in &self.wake.flashes {
            view.paint(buffer, pos, Some('*'), ink_on(Colour(226)).bold());
        }
        for thread in machine.threads().iter().rev() {
            view.paint(buffer, thread.pos(), Some(arrow(thread.heading())), theme::POINTER);
        }
    }

    fn draw_source(&self, map: &SourceMap, overlay: &Overlay<'_>, buffer: &mut Buffer) {
        let (visible, current) = (self.viewport.visible(), map.current(overlay.program.machine()));
        for y in visible.rows() {
            let line = map
                .line(y as usize + 1)
                .chars()
                .chain(std::iter::repeat(' '))
                .skip(visible.left as usize);
            for (pos, c) in visible.columns().map(|x| Pos::new(x, y)).zip(line) {
                let glyph = if c == '\t' { ' ' } else { escape::cell(c) };
                let index = map
                    .first_from(location_of(pos))
                    .filter(|&index| map.location(index) == location_of(pos));
                let (glyph, style) = match index {
                    None => (glyph, paint(244, BOARD).dim()),
                    Some(_) if index == current => (glyph, theme::POINTER),
                    Some(index) => overlay.look(map.cell(index).home, glyph, paint(222, BOARD)),
                };
                self.viewport.paint(buffer, pos, Some(glyph), style);
            }
        }
    }
}

impl Overlay<'_> {
    /// How the cell at `pos` looks, which by itself would be `glyph` in the style `own`.
    fn look(&self, pos: Pos, glyph: char, own: Style) -> (char, Style) {
        let (machine, profile) = (self.program.machine(), &self.program.profile);
        let cell = machine.cell_id(pos);
        let heat = cell.zip(self.peak).map(|(cell, peak)| heat(profile.turns(cell), peak));
        let (glyph, style) = match (heat, cell.and_then(|cell| self.ages.get(&cell))) {
            (Some(0), _) => (glyph, paint(244, BOARD).dim()),
            (Some(heat), _) if self.has_colour => (glyph, ink_on(Colour::heat(heat))),
            (Some(heat), _) => (char::from(b'0' + heat), Style::new().bold()),
            (None, Some(age)) => (
                glyph,
                paint(231, TRAIL_COLOURS[(age * TRAIL_COLOURS.len() as u64 / TRAIL) as usize])
                    .bold(),
            ),
            (None, None) => (glyph, own),
        };
        (
            glyph,
            if self.program.breakpoints.is_on(machine, pos) {
                style.patch(theme::BREAKPOINT)
            } else {
                style
            },
        )
    }
}
