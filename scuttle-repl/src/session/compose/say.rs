//! Cells that print a text. They work whatever memory holds when the pointer comes.

use std::fmt::Write;
use std::iter;

use scuttle_engine::{Direction, Language, Pos};
use scuttle_io::Problem;

use super::glyphs::{LITERALS, filler};
use super::path::Path;
use crate::session::pose::Pose;

const MAX_BYTES: usize = 4096;

/// The cells that print `text`, for a pointer that enters them at `start`.
pub(crate) fn say(language: Language, start: Pose, text: &[u8]) -> Result<Path, Problem> {
    if !(1..=MAX_BYTES).contains(&text.len()) {
        return Err(Problem::new(format_args!("the text has to have from 1 to {MAX_BYTES} bytes")));
    }
    let strip = if language == Language::Snusp { in_snusp(text) } else { in_scuttle(text) };
    Ok(strip.lay(language, start))
}

/// Code as it would lie for a pointer that heads east: its own row, and the row below.
#[derive(Default)]
struct Strip {
    main: String,
    /// The ways back of SNUSP's loops, with blanks between them.
    side: String,
}

impl Strip {
    /// Turns it to fit `start`. The second row lies to the south or the east, where the field can grow.
    fn lay(&self, language: Language, start: Pose) -> Path {
        let Pose { pos, heading } = start;
        let is_backward = matches!(heading, Direction::West | Direction::North);
        let turned = |glyph| match (glyph, language) {
            ('=', _) => filler(heading),
            ('<', Language::Scuttle) => LITERALS.glyph(heading),
            ('>', Language::Scuttle) => LITERALS.glyph(heading.opposite()),
            ('/', _) if is_backward => '\\',
            ('\\', _) if is_backward => '/',
            _ => glyph,
        };
        let side = if heading.offset().y == 0 { Direction::South } else { Direction::East };
        let along = |first: Pos| iter::successors(Some(first), move |pos| Some(pos.step(heading)));
        let cells =
            along(pos).zip(self.main.chars()).chain(along(pos.step(side)).zip(self.side.chars()));
        Path {
            cells: cells
                .filter(|own| own.1 != ' ')
                .map(|(pos, glyph)| (pos, turned(glyph)))
                .collect(),
            exit: Pose { pos: pos + heading.offset() * self.main.len() as i32, heading },
        }
    }

    /// Adds a loop that runs `top` and, unless the current cell is then 0, `bottom` and all again.
    fn add_loop(&mut self, top: &str, bottom: &str) {
        let (gap, width) = (self.main.len() + 1 - self.side.len(), top.len() + 1);
        let bottom: String = bottom.chars().rev().collect();
        let _ = write!(self.side, r"{:gap$}\{bottom:=>width$}/", "");
        let _ = write!(self.main, r"!/{top}?\");
    }
}

/// `+` or `-`, as often as it takes to add `amount`.
fn adding(amount: i32) -> String {
    if amount < 0 { "-" } else { "+" }.repeat(amount.unsigned_abs() as usize)
}

/// `<48"><65">` prints "He". Each print stands inside its literal, because the closing mark reads the
/// digits backwards. Capital digits do nothing, and the marks pass over all that is no digit.
fn in_scuttle(text: &[u8]) -> Strip {
    /// The longest run of `+` or `-` that is shorter than a new literal.
    const NEAR: u8 = 3;
    let mut main = String::new();
    for run in text.chunk_by(|&a, &b| a.abs_diff(b) <= NEAR) {
        let steps =
            run.windows(2).map(|pair| adding(i32::from(pair[1]) - i32::from(pair[0])) + "\"");
        let _ = write!(main, "<{:X}\"{}>", run[0], steps.collect::<String>());
    }
    Strip { main, ..Strip::default() }
}

/// The current memory cell goes from each byte to the next. A long way there is a loop, which the
/// next memory cell counts.
fn in_snusp(text: &[u8]) -> Strip {
    let (mut strip, mut value, mut has_counter) = (Strip::default(), 0, false);
    strip.add_loop("", "-");
    for byte in text.iter().copied().map(i32::from) {
        let mut amount = byte - std::mem::replace(&mut value, byte);
        if let Some(Multiplication { laps, top, bottom }) = Multiplication::near(amount.abs()) {
            strip.main.push('>');
            if !std::mem::replace(&mut has_counter, true) {
                strip.add_loop("", "-");
            }
            let [top, bottom] = [top, bottom].map(|count| count * amount.signum());
            strip.main += &adding(laps);
            strip.add_loop(&format!("<{}>", adding(top)), &format!("-<{}>", adding(bottom)));
            strip.main.push('<');
            amount -= Multiplication { laps, top, bottom }.product();
        }
        strip.main += &adding(amount);
        strip.main.push('.');
    }
    strip
}

/// A loop that adds so much in its top row, and so much in its bottom row.
#[derive(Clone, Copy)]
struct Multiplication {
    laps: i32,
    top: i32,
    bottom: i32,
}

impl Multiplication {
    /// The one that adds about `amount` in the fewest cells, unless plain adding takes no more.
    fn near(amount: i32) -> Option<Self> {
        /// The cells of a loop that are no `+` or `-` of its own.
        const FRAME: i32 = 13;
        let candidates = (1..=24).flat_map(|laps| {
            (1..=12).flat_map(move |top| (0..=top).map(move |bottom| Self { laps, top, bottom }))
        });
        let cells = |own: &Self| FRAME + own.laps + 2 * own.top + (amount - own.product()).abs();
        candidates.min_by_key(cells).filter(|best| cells(best) < amount)
    }

    /// The top row is run once more than the bottom row.
    const fn product(self) -> i32 {
        self.top * (self.laps + 1) + self.bottom * self.laps
    }
}
