//! An edit to cells, checked against the size of the field and broken into simple operations.

use std::iter;

use scuttle_grid::{BLANK, Direction, Grid, Pos, Rect, Size, text};

use crate::{Axis, Band, EditError};

/// A change to cells that is known to fit the field.
#[derive(Debug)]
pub(crate) struct GridChange {
    /// The size that the field has afterwards.
    pub(crate) size: Size,
    pub(crate) ops: Vec<GridOp>,
}

#[derive(Debug)]
pub(crate) enum GridOp {
    Write(Vec<(Pos, char)>),
    Erase(Rect),
    Shift {
        area: Rect,
        by: Pos,
    },
    /// Pad or cut the field.
    Resize(Size),
}

impl GridChange {
    pub(crate) fn write(size: Size, cells: Vec<(Pos, char)>) -> Result<Self, EditError> {
        let size = cells.iter().try_fold(size, |size, &(pos, _)| grown(size, pos))?;
        Ok(Self { size, ops: vec![GridOp::Resize(size), GridOp::Write(cells)] })
    }

    pub(crate) fn erase(size: Size, area: Rect) -> Result<Self, EditError> {
        Ok(Self { size, ops: vec![GridOp::Erase(clipped(size, area)?)] })
    }

    pub(crate) fn shift(
        size: Size,
        area: Rect,
        direction: Direction,
        distance: u32,
    ) -> Result<Self, EditError> {
        let area = clipped(size, area)?;
        // Any longer shift would be refused just the same, and this one cannot overflow.
        let distance = distance.min(2 * Size::MAX_CELLS as u32) as i32;
        let by = direction.offset() * distance;
        let size = grown(grown(size, area.first() + by)?, area.last() + by)?;
        Ok(Self { size, ops: vec![GridOp::Resize(size), GridOp::Shift { area, by }] })
    }

    pub(crate) fn copy(
        size: Size,
        area: Rect,
        to: Pos,
        glyph: impl Fn(Pos) -> char,
    ) -> Result<Self, EditError> {
        if !size.contains(area.first()) {
            return Err(EditError::Outside(area.first(), size));
        }
        let (area, by) = (clipped(size, area)?, to - area.first());
        grown(grown(size, to)?, area.last() + by)?;
        Self::write(size, area.positions().map(|pos| (pos + by, glyph(pos))).collect())
    }

    /// Makes room for `band`. Only the first `used` rows or columns of the field have to be kept.
    pub(crate) fn insert(size: Size, band: Band, used: u64) -> Result<Self, EditError> {
        if u64::from(band.first) > band.extent(size) {
            return Err(outside(size, band));
        }
        let used = used.max(band.first.into());
        let extent = band.extent(size).max(used + u64::from(band.count));
        let shift = GridOp::Shift { area: band.up_to(used, size), by: band.span() };
        let size = with_extent(size, band, extent)?;
        Ok(Self { size, ops: vec![GridOp::Resize(size), shift] })
    }

    /// Removes `band`, which must end within the field, but leaves the field no smaller than
    /// `least`.
    pub(crate) fn remove(size: Size, band: Band, least: Size) -> Result<Self, EditError> {
        let (extent, end) = (band.extent(size), u64::from(band.first) + u64::from(band.count));
        if u64::from(band.first) >= extent {
            return Err(outside(size, band));
        }
        if end > extent {
            return Err(outside(size, Band { first: extent as u32, ..band }));
        }
        let beyond = Band { first: end as u32, ..band }.up_to(extent, size);
        let smaller =
            with_extent(size, band, (extent - u64::from(band.count)).max(band.extent(least)))?;
        let ops = vec![
            GridOp::Erase(band.up_to(end, size)),
            GridOp::Shift { area: beyond, by: Pos::ORIGIN - band.span() },
            GridOp::Resize(smaller),
        ];
        Ok(Self { size: smaller, ops })
    }

    pub(crate) fn apply(&self, grid: &mut Grid) {
        for op in &self.ops {
            match *op {
                GridOp::Write(ref cells) => {
                    for &(pos, glyph) in cells {
                        grid.set(pos, glyph);
                    }
                }
                GridOp::Erase(area) => area.positions().for_each(|pos| grid.set(pos, BLANK)),
                GridOp::Shift { area, by } => {
                    let lifted: Vec<char> = area.positions().map(|pos| grid.get(pos)).collect();
                    area.positions().for_each(|pos| grid.set(pos, BLANK));
                    area.positions().zip(lifted).for_each(|(pos, glyph)| grid.set(pos + by, glyph));
                }
                GridOp::Resize(size) => grid.resize(size),
            }
        }
    }

    /// The places on a field of size `old` that it may change, some perhaps more than once.
    pub(crate) fn touched(&self, old: Size) -> impl Iterator<Item = Pos> {
        self.ops.iter().flat_map(move |op| {
            let (cells, areas): (&[(Pos, char)], [Rect; 2]) = match *op {
                GridOp::Write(ref cells) => (cells, Default::default()),
                GridOp::Erase(area) => (&[], [area, Rect::default()]),
                GridOp::Shift { area, by } => (&[], [area, area.moved(by)]),
                GridOp::Resize(size) => {
                    let east = Rect { left: size.rect().right, ..old.rect() };
                    (&[], [east, Rect { top: size.rect().bottom, ..old.rect() }])
                }
            };
            let areas = areas.into_iter().filter(|area| !area.is_empty());
            cells.iter().map(|&(pos, _)| pos).chain(areas.flat_map(Rect::positions))
        })
    }
}

/// The smallest size that is at least `size` and contains `pos`.
pub(crate) fn grown(size: Size, pos: Pos) -> Result<Size, EditError> {
    match (u64::try_from(pos.x), u64::try_from(pos.y)) {
        (Ok(x), Ok(y)) => Ok(size.at_least(x + 1, y + 1)?),
        _ => Err(EditError::BeforeOrigin),
    }
}

fn with_extent(size: Size, band: Band, extent: u64) -> Result<Size, EditError> {
    Ok(match band.axis {
        Axis::Row => Size::new(size.width() as u64, extent)?,
        Axis::Column => Size::new(extent, size.height() as u64)?,
    })
}

fn outside(size: Size, band: Band) -> EditError {
    EditError::Outside(band.across(band.first.min(i32::MAX as u32) as i32), size)
}

fn clipped(size: Size, area: Rect) -> Result<Rect, EditError> {
    let inside = area.within(size.rect());
    if inside.is_empty() { Err(EditError::Outside(area.first(), size)) } else { Ok(inside) }
}

/// The cells of `text`, each with its place.
pub(crate) fn lay_out(
    at: Pos,
    direction: Direction,
    text: &str,
) -> impl Iterator<Item = (Pos, char)> {
    iter::successors(Some(at), move |pos| Some(pos.step(direction))).zip(text::cells(text, None))
}
