//! Where an edit lands on the field, and what it destroys there.

use scuttle_engine::{Axis, Edit, Language, Machine, Pos, Rect, Size, scuttle};
use scuttle_grid::BLANK;

/// Where to look for the effect of `edit`. For an edit with no place of its own, that is `near`.
pub(crate) fn site(edit: &Edit, near: Pos) -> Pos {
    match *edit {
        Edit::Place { at, .. } | Edit::Copy { to: at, .. } => at,
        Edit::Draw { at, ref lines } => at + Pos::new(0, (lines.len() as i32 / 2).min(3)),
        Edit::Erase(area) | Edit::Shift { area, .. } => area.first(),
        Edit::Insert(band) | Edit::Remove(band) => match band.axis {
            Axis::Row => Pos::new(near.x, band.first as i32),
            Axis::Column => Pos::new(band.first as i32, near.y),
        },
        _ => near,
    }
}

/// How many cells `edit` would destroy. Cells that `place` or `draw` writes over do not count,
/// since that is what the user asked for.
pub(crate) fn destroyed_by(edit: &Edit, machine: &Machine) -> usize {
    let field = machine.size().rect();
    match *edit {
        Edit::Erase(area) => count(machine, area, |_| true),
        Edit::Shift { area, direction, distance } => {
            let distance = distance.min(Size::MAX_CELLS as u32) as i32;
            covered_by_move(machine, area, direction.offset() * distance)
        }
        Edit::Copy { area, to } => {
            let by = to - area.first();
            let differs = |pos| machine.glyph(pos) != machine.glyph(pos - by);
            count(machine, area.within(field).moved(by), differs)
        }
        Edit::Resize(size) => {
            let is_scuttle = machine.language() == Language::Scuttle;
            let least = if is_scuttle { scuttle::MIN_WIDTH as i32 } else { 0 };
            let kept = Rect { right: size.rect().right.max(least), ..size.rect() };
            count(machine, Rect { left: kept.right, ..field }, |_| true)
                + count(machine, Rect { top: kept.bottom, right: kept.right, ..field }, |_| true)
        }
        Edit::Remove(band) => count(machine, field, |pos| band.after_remove(pos).is_none()),
        _ => 0,
    }
}

/// How many cells outside `area` it would cover if it were moved `by` so much.
pub(crate) fn covered_by_move(machine: &Machine, area: Rect, by: Pos) -> usize {
    let area = area.within(machine.size().rect());
    count(machine, area.moved(by), |pos| !area.contains(pos))
}

fn count(machine: &Machine, area: Rect, is_lost: impl Fn(Pos) -> bool) -> usize {
    let places = area.within(machine.size().rect()).positions();
    places.filter(|&pos| is_lost(pos) && machine.glyph(pos) != BLANK).count()
}
