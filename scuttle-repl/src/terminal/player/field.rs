//! Drawing the field.

use std::collections::HashMap;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use scuttle_engine::{CellId, Pos, Tile};
use scuttle_io::text::escape;
use scuttle_io::text::markup::Colour;
use scuttle_io::text::picture::{arrow, heat};

use super::Player;
use super::playback::TRAIL;

const WATER: Color = Color::Indexed(17);
const BOARD: Color = Color::Indexed(235);
/// From the newest part of the trail to the oldest.
const TRAIL_COLOURS: [u8; 5] = [202, 166, 130, 94, 58];

pub(super) fn ink_on(colour: Colour) -> Style {
    Style::new().fg(Color::Indexed(Colour::INK.0)).bg(Color::Indexed(colour.0))
}

/// Where a view of `length` cells starts, so that `focus` is well inside it. It stays at `start`
/// while it can, since a view that never rests is hard to read.
fn scroll(start: i32, length: u16, focus: i32, field_length: usize) -> i32 {
    let (length, margin) = (i32::from(length), i32::from(length) / 5);
    let start = start.min(focus - margin).max(focus + margin + 1 - length);
    start.min(field_length as i32 - length).max(0)
}

impl Player<'_> {
    pub(super) fn draw_field(&mut self, area: Rect, buffer: &mut Buffer) {
        let size = self.program.machine().size();
        // A halted SNUSP program has no pointer to follow.
        if self.cursor.is_some() || self.program.thread().is_some() {
            let focus = self.focus();
            self.corner = Pos::new(
                scroll(self.corner.x, area.width, focus.x, size.width()),
                scroll(self.corner.y, area.height, focus.y, size.height()),
            );
        }
        let machine = self.program.machine();
        let ages = self.wake.trail.iter().map(|&(tick, cell)| (cell, self.now() - tick));
        let ages: HashMap<CellId, u64> = ages.filter(|&(_, age)| age < TRAIL).collect();
        let peak = self.shows_heat.then(|| self.program.profile.peak());
        let mut paint = |pos: Pos, glyph: Option<char>, style: Style| {
            let offset = pos - self.corner;
            if let (Ok(x), Ok(y)) = (u16::try_from(offset.x), u16::try_from(offset.y))
                && x < area.width
                && y < area.height
            {
                let cell = buffer[(area.x + x, area.y + y)].set_style(style);
                glyph.map(|glyph| cell.set_char(glyph));
            }
        };

        let far_corner = self.corner + Pos::new(area.width.into(), area.height.into());
        for pos in
            scuttle_engine::Rect::spanning(self.corner, far_corner).within(size.rect()).positions()
        {
            paint(pos, Some(escape::cell(machine.glyph(pos))), self.style_at(pos, &ages, peak));
        }
        for &(pos, _) in &self.wake.flashes {
            paint(pos, Some('*'), ink_on(Colour(226)).bold());
        }
        for thread in machine.threads().iter().rev() {
            // Reversed, so that it stands out without colour too.
            let style =
                Style::new().fg(Color::Indexed(196)).bg(Color::Indexed(231)).bold().reversed();
            paint(thread.pos(), Some(arrow(thread.heading())), style);
        }
        if let Some(cursor) = self.cursor {
            paint(
                cursor,
                None,
                Style::new().fg(Color::Indexed(51)).bg(Color::Indexed(16)).reversed(),
            );
        }
    }

    fn style_at(&self, pos: Pos, ages: &HashMap<CellId, u64>, peak: Option<u64>) -> Style {
        let machine = self.program.machine();
        let cell = machine.cell_id(pos);
        let heat = cell.zip(peak).map(|(cell, peak)| heat(self.program.profile.turns(cell), peak));
        let age = cell.and_then(|cell| ages.get(&cell));
        let style = match (heat, age, machine.field().map(|field| field.tile(pos))) {
            (Some(0), ..) => Style::new().fg(Color::Indexed(244)).bg(BOARD),
            (Some(heat), ..) => ink_on(Colour::heat(heat)),
            (None, Some(age), _) => {
                let shade = TRAIL_COLOURS[(age * TRAIL_COLOURS.len() as u64 / TRAIL) as usize];
                Style::new().fg(Color::Indexed(231)).bg(Color::Indexed(shade))
            }
            (.., Some(Tile::Raft(raft))) => ink_on(Colour::raft(raft)),
            (.., Some(Tile::Rock)) => {
                Style::new().fg(Color::Indexed(255)).bg(Color::Indexed(241)).bold()
            }
            (.., Some(Tile::Water)) => Style::new().bg(WATER),
            (.., None) => Style::new().fg(Color::Indexed(252)).bg(BOARD),
        };
        if self.program.breakpoints.is_on(machine, pos) {
            return style
                .fg(Color::Indexed(231))
                .bg(Color::Indexed(127))
                .add_modifier(Modifier::UNDERLINED);
        }
        style
    }
}
