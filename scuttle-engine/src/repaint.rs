//! Edits to cells, as they fall on a field of some size.

use std::iter;

use scuttle_grid::{BLANK, Direction, Grid, Pos, Rect, Size, text};

use crate::EditError;

/// A change to cells that is known to fit the field once that has the new `size`.
#[derive(Debug)]
pub(crate) struct Repaint {
    pub(crate) size: Size,
    pub(crate) stroke: Stroke,
}

#[derive(Debug)]
pub(crate) enum Stroke {
    Write(Vec<(Pos, char)>),
    Erase(Rect),
    Shift { area: Rect, by: Pos },
}

impl Repaint {
    pub(crate) fn apply(&self, grid: &mut Grid) {
        grid.resize(self.size);
        match self.stroke {
            Stroke::Write(ref cells) => cells.iter().for_each(|&(pos, glyph)| grid.set(pos, glyph)),
            Stroke::Erase(area) => area.positions().for_each(|pos| grid.set(pos, BLANK)),
            Stroke::Shift { area, by } => {
                let lifted: Vec<char> = area.positions().map(|pos| grid.get(pos)).collect();
                area.positions().for_each(|pos| grid.set(pos, BLANK));
                area.positions().zip(lifted).for_each(|(pos, glyph)| grid.set(pos + by, glyph));
            }
        }
    }

    pub(crate) fn write(size: Size, cells: Vec<(Pos, char)>) -> Result<Self, EditError> {
        let size = cells.iter().try_fold(size, |size, &(pos, _)| grown(size, pos))?;
        Ok(Self { size, stroke: Stroke::Write(cells) })
    }

    pub(crate) fn shift(
        size: Size,
        area: Rect,
        direction: Direction,
        distance: u32,
    ) -> Result<Self, EditError> {
        let area = clipped(size, area)?;
        // Any longer slide fails all the same, and this one cannot overflow.
        let distance = distance.min(2 * Size::MAX_CELLS as u32) as i32;
        let by = Pos::new(direction.offset().x * distance, direction.offset().y * distance);
        let size = grown(grown(size, area.first() + by)?, area.last() + by)?;
        Ok(Self { size, stroke: Stroke::Shift { area, by } })
    }
}

/// The least size, from `size` up, that takes in `pos`.
fn grown(size: Size, pos: Pos) -> Result<Size, EditError> {
    match (u64::try_from(pos.x), u64::try_from(pos.y)) {
        (Ok(x), Ok(y)) => Ok(size.at_least(x + 1, y + 1)?),
        _ => Err(EditError::BeforeOrigin),
    }
}

pub(crate) fn clipped(size: Size, area: Rect) -> Result<Rect, EditError> {
    let inside = area.within(size.rect());
    if inside.contains(inside.first()) {
        Ok(inside)
    } else {
        Err(EditError::Outside(area.first(), size))
    }
}

pub(crate) fn spell(
    at: Pos,
    direction: Direction,
    text: &str,
) -> impl Iterator<Item = (Pos, char)> {
    iter::successors(Some(at), move |pos| Some(pos.step(direction))).zip(text::cells(text, None))
}
