//! Brainfuck as SNUSP. A loop's body is its own way back, so every other row reads westward:
//!
//! ```text
//! !/====?\     heading east: walk over the loop, and on zero skip the mirror
//!  \ydob=/
//!
//! /?====\!     the same, heading west
//! \=body/
//! ```

use scuttle_engine::{Grid, Pos, snusp};

/// The columns that a loop takes besides its body.
pub(super) const LOOP_WIDTH: u64 = 4;

pub(super) fn lay_out(instructions: &[u8], grid: &mut Grid) {
    grid.set(Pos::ORIGIN, snusp::START);
    let mut widths = body_widths(instructions).into_iter();
    let mut at = Pos::new(1, 0);
    let mut continuations = Vec::new();
    for &instruction in instructions {
        let (forward, [near, far]) =
            if at.y % 2 == 0 { (1, ['/', '\\']) } else { (-1, ['\\', '/']) };
        let ahead = |cells: i32, down: i32| at + Pos::new(forward * cells, down);
        at = match instruction {
            b'[' => {
                let width = widths.next().unwrap_or(0);
                let over = ['!', near].into_iter().chain((0..width).map(|_| '=')).chain(['?', far]);
                (0..).zip(over).for_each(|(cells, glyph)| grid.set(ahead(cells, 0), glyph));
                for (cells, glyph) in [(1, far), (width + 2, '='), (width + 3, near)] {
                    grid.set(ahead(cells, 1), glyph);
                }
                continuations.push(ahead(width + 4, 0));
                ahead(width + 1, 1)
            }
            b']' => continuations.pop().unwrap_or(at),
            _ => {
                grid.set(at, instruction.into());
                ahead(1, 0)
            }
        };
    }
}

/// The columns that the body of each loop takes, in the order that they open.
fn body_widths(instructions: &[u8]) -> Vec<i32> {
    let (mut widths, mut open, mut column) = (Vec::new(), Vec::new(), 0);
    for instruction in instructions {
        match instruction {
            b'[' => {
                open.push((widths.len(), column));
                widths.push(0);
            }
            b']' => {
                if let Some((index, start)) = open.pop() {
                    widths[index] = column - start;
                }
                column += LOOP_WIDTH as i32;
            }
            _ => column += 1,
        }
    }
    widths
}
