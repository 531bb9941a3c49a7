//! Brainfuck as Scuttle. Jumps do not nest, but no row holds one loop inside another:
//!
//! ```text
//! ====k  l     walk over the loop, and down to its test
//! [...l][j     `]` jumps west to the body, or on zero east to the way up
//! ```

use scuttle_engine::{Grid, Pos, scuttle};

/// The columns that a loop takes besides its body.
pub(super) const LOOP_WIDTH: u64 = 5;

pub(super) fn lay_out(instructions: &[u8], grid: &mut Grid) {
    let mut write = |at: Pos, text: &str| {
        (0..).zip(text.chars()).for_each(|(x, glyph)| grid.set(at + Pos::new(x, 0), glyph));
    };
    write(Pos::ORIGIN, scuttle::START.encode_utf8(&mut [0; 4]));
    let mut at = Pos::new(1, 0);
    let mut openings = Vec::new();
    for instruction in instructions {
        let text = match instruction {
            b'+' => "+",
            b'-' => "-",
            b'<' => "(",
            b'>' => ")",
            b',' => "?",
            b'.' => "\"",
            b'[' => {
                openings.push(at.x);
                at.y += 1;
                "["
            }
            _ => {
                write(at, "l][j");
                at.y -= 1;
                let opening = openings.pop().unwrap_or(at.x);
                write(Pos::new(opening, at.y), &"=".repeat((at.x - opening) as usize));
                "k  l"
            }
        };
        write(at, text);
        at.x += text.len() as i32;
    }
}
