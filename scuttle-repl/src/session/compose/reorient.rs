//! Turning a rectangle of cells over or round, so that it does the same in its new position.

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::{
    Direction, Edit, EditError, Field, Language, Machine, Pos, Rect, Size, Thread,
};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::text::markup::Line;
use scuttle_io::text::narrate;

use super::glyphs::{COURSES, JUMPS, LITERALS, TURNS};
use crate::session::inspect::literals::in_literals;
use crate::session::route::visits::Visits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reorientation {
    /// West and east swap.
    FlipHorizontal,
    /// North and south swap.
    FlipVertical,
    RotateLeft,
    RotateRight,
}

/// What it takes to reorient a rectangle.
#[derive(Debug)]
pub(crate) struct Reoriented {
    pub(crate) edit: Edit,
    /// How many cells outside the old rectangle the new one covers.
    pub(crate) covered: usize,
    /// What will not work as it did.
    pub(crate) cautions: Vec<Line>,
}

impl Reorientation {
    pub(crate) const fn direction(self, direction: Direction) -> Direction {
        match (self, direction) {
            (Self::FlipHorizontal, Direction::West | Direction::East)
            | (Self::FlipVertical, Direction::North | Direction::South) => direction.opposite(),
            (Self::FlipHorizontal | Self::FlipVertical, _) => direction,
            (Self::RotateRight, _) => direction.clockwise(),
            (Self::RotateLeft, _) => direction.clockwise().opposite(),
        }
    }

    /// Where the cell at `pos` in `area` goes.
    pub(crate) fn place(self, area: Rect, pos: Pos) -> Pos {
        let (near, far) = (pos - area.first(), area.last() - pos);
        area.first()
            + match self {
                Self::FlipHorizontal => Pos::new(far.x, near.y),
                Self::FlipVertical => Pos::new(near.x, far.y),
                Self::RotateLeft => Pos::new(near.y, far.x),
                Self::RotateRight => Pos::new(far.y, near.x),
            }
    }

    /// The rectangle that `area` becomes.
    pub(crate) fn area(self, area: Rect) -> Rect {
        Rect::spanning(self.place(area, area.first()), self.place(area, area.last()))
    }

    const fn inverse(self) -> Self {
        match self {
            Self::RotateLeft => Self::RotateRight,
            Self::RotateRight => Self::RotateLeft,
            Self::FlipHorizontal | Self::FlipVertical => self,
        }
    }

    fn glyph(self, glyph: char, language: Language) -> char {
        let is_rotation = matches!(self, Self::RotateLeft | Self::RotateRight);
        let families = [TURNS, COURSES, JUMPS, LITERALS].into_iter();
        let mut turned = families
            .filter(|_| language == Language::Scuttle)
            .filter_map(|family| Some(family.glyph(self.direction(family.direction_of(glyph)?))));
        match glyph {
            '/' => '\\',
            '\\' => '/',
            '=' if is_rotation => '|',
            '|' if is_rotation => '=',
            _ => turned.next().unwrap_or(glyph),
        }
    }

    /// What it does to `area` of `machine`, whose route has these `visits`.
    pub(crate) fn plan(
        self,
        area: Rect,
        machine: &Machine,
        visits: &Visits,
    ) -> Result<Reoriented, Problem> {
        let (size, new) = (machine.size(), self.area(area));
        if !size.contains(area.first()) {
            return Err(Problem::new(EditError::Outside(area.first(), size)));
        }
        let both = area.including(new.last());
        Size::new(both.right as u64, both.bottom as u64).map_err(Problem::new)?;

        let digits = machine.field().map(|field| in_literals(field, area)).unwrap_or_default();
        let mut cautions = Vec::new();
        let mut glyph_for = |to: Pos| {
            let from = self.inverse().place(new, to);
            let (old, field) = (machine.glyph(from), machine.field());
            let turned = self.glyph(old, machine.language());
            let is_other_digit = old.to_digit(16) != turned.to_digit(16);
            match field.filter(|_| is_other_digit && digits.contains(&from)) {
                Some(field) if is_only_a_digit(field, from, visits) => return old,
                Some(_) => cautions.push(digit_caution(turned, to)),
                None => {}
            }
            turned
        };
        let mut line = |y: i32| {
            let right =
                [area, new].iter().filter(|own| own.rows().contains(&y)).map(|own| own.right).max();
            let places = (area.left..right.unwrap_or(area.left)).map(|x| Pos::new(x, y));
            let mut cells: Vec<(Pos, char)> = places
                .map(|to| (to, if new.contains(to) { glyph_for(to) } else { BLANK }))
                .collect();
            // A blank that changes nothing must not make the field grow.
            while cells
                .pop_if(|&mut (to, glyph)| glyph == BLANK && machine.glyph(to) == BLANK)
                .is_some()
            {}
            cells.into_iter().map(|(_, glyph)| glyph).collect()
        };
        let lines = both.rows().map(&mut line).collect();

        let start = machine.threads().first().filter(|_| machine.ticks() == 0);
        let heading = start.filter(|own| area.contains(own.pos())).map(Thread::heading);
        if let Some(heading) = heading.filter(|&heading| self.direction(heading) != heading) {
            cautions.push(format!("the pointer still starts out heading {heading}").into());
        }
        let beyond = new.within(size.rect()).positions().filter(|&pos| !area.contains(pos));
        let covered = beyond.filter(|&pos| machine.glyph(pos) != BLANK).count();
        Ok(Reoriented { edit: Edit::Draw { at: area.first(), lines }, covered, cautions })
    }
}

/// Whether the letter at `pos`, which lies in a literal, is a digit that never serves as a course or
/// as a barrel.
fn is_only_a_digit(field: &Field, pos: Pos, visits: &Visits) -> bool {
    let glyph = field.glyph(pos);
    let behind = COURSES.direction_of(glyph).map(|course| field.glyph(pos.step(course.opposite())));
    glyph.is_ascii_hexdigit()
        && behind.map(Instruction::of) != Some(Instruction::Cannon)
        && field.cell_id(pos).and_then(|cell| visits.of(cell)).is_none()
}

fn digit_caution(glyph: char, pos: Pos) -> Line {
    let letter = narrate::quoted(glyph);
    format!(
        "the {letter} at {pos} has turned as a course, which changes the literal that it lies in"
    )
    .into()
}
