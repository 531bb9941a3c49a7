//! The rulers above and beside the field. An arrow on each marks the focus, and gives its heading.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use scuttle_engine::Pos;
use scuttle_io::text::picture::{arrow, tens};

use super::theme::Theme;
use crate::view::scene::{FieldScene, Focus};

pub(super) struct Rulers {
    /// With two rows it has the tens and then the units. With one, it has dots for units.
    top: Rect,
    side: Rect,
    /// What is left for the field.
    pub(super) field: Rect,
}

impl Rulers {
    /// Those of `area`, with so many `rows` on top. The side has room for the rows up to `reach`.
    pub(super) fn new(area: Rect, rows: u16, reach: Pos) -> Self {
        let last_row = reach.y + 1 + i32::from(area.height);
        let margin =
            if area.width >= 16 { last_row.to_string().len().max(2) as u16 + 1 } else { 0 };
        let [top, rest] = Layout::vertical([Length(rows), Fill(1)]).areas(area);
        let [side, field] = Layout::horizontal([Length(margin), Fill(1)]).areas(rest);
        Self { top: Rect { x: field.x, width: field.width, ..top }, side, field }
    }

    pub(super) fn draw(&self, buffer: &mut Buffer, field: &FieldScene, theme: Theme) {
        let (top, side, shown) = (self.top, self.side, field.visible.moved(field.origin));
        let focus = field
            .focus
            .map(|Focus { pos, heading }| (pos + field.origin, heading.map_or('•', arrow)));
        let mark = |is_on: &dyn Fn(Pos) -> bool| focus.filter(|own| is_on(own.0)).map(|own| own.1);
        let style =
            |mark: Option<char>| if mark.is_some() { theme.accent() } else { theme.faint() };
        if !top.is_empty() {
            let mut labels = tens(shown);
            // On a single row, an arrow in a number would make that read as another.
            if let Some((pos, _)) = focus.filter(|_| top.height == 1) {
                blank_word_at(&mut labels, pos.x - shown.left);
            }
            buffer.set_stringn(top.x, top.y, labels, top.width.into(), theme.faint());
            for (column, x) in (top.x..).zip(shown.columns()) {
                let (cell, mark) =
                    (&mut buffer[(column, top.bottom() - 1)], mark(&|pos| pos.x == x));
                let unit =
                    if top.height > 1 { char::from(b'0' + x.rem_euclid(10) as u8) } else { '·' };
                if mark.is_some() || cell.symbol() == " " {
                    cell.set_char(mark.unwrap_or(unit)).set_style(style(mark));
                }
            }
        }
        for (row, y) in (side.y..).zip(shown.rows()).filter(|_| !side.is_empty()) {
            let (mark, width) = (mark(&|pos| pos.y == y), usize::from(side.width) - 1);
            let label = format!("{y:>width$}{}", mark.unwrap_or(' '));
            buffer.set_stringn(side.x, row, label, side.width.into(), style(mark));
        }
    }
}

/// Replaces the word of `text` that has this `column` with spaces.
fn blank_word_at(text: &mut String, column: i32) {
    let is_in_word = |&index: &usize| text.as_bytes().get(index).is_some_and(|&byte| byte != b' ');
    let Some(index) = usize::try_from(column).ok().filter(is_in_word) else { return };
    let start = text[..index].rfind(' ').map_or(0, |space| space + 1);
    let end = text[index..].find(' ').map_or(text.len(), |space| index + space);
    text.replace_range(start..end, &" ".repeat(end - start));
}
