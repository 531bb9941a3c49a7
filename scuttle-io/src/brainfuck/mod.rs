//! Brainfuck, by translation into ordinary Scuttle or SNUSP. Either wants cells of 8 bits.
//!
//! Both layouts give each depth of nesting a row of its own, and test a loop in one place only,
//! which is the shape that the fast path collapses.

mod parts;
#[doc(hidden)]
pub mod source_map;
mod to_scuttle;
mod to_snusp;

use scuttle_engine::{Grid, Language, Size};

use crate::Problem;
use crate::os::files::cannot;

pub(crate) use parts::{BANG, Bang, Parts, is_instruction};

/// A program whose brackets balance.
struct Code {
    /// Its instructions, without the comments.
    instructions: Vec<u8>,
    /// How deep its loops nest.
    depth: u64,
    loops: u64,
}

/// Lays `source` out in `language`. Messages call it `name`. A first line that names an interpreter,
/// as `#!/usr/bin/env scuttle` does, is no part of it.
///
/// ```
/// use scuttle_engine::Language;
///
/// let grid = scuttle_io::brainfuck::translate("doubler", "+[->++<]", Language::Scuttle)?;
/// assert_eq!(grid.lines().collect::<Vec<_>>(), ["@+======k  l", "  [-)++(l][j"]);
/// # Ok::<(), scuttle_io::Problem>(())
/// ```
pub fn translate(name: &str, source: &str, language: Language) -> Result<Grid, Problem> {
    translate_parts(name, &Parts::of(source, Bang::Comment), language)
}

pub(crate) fn translate_parts(
    name: &str,
    parts: &Parts<'_>,
    language: Language,
) -> Result<Grid, Problem> {
    let code = parse(name, parts)?;
    let (loop_width, lay_out): (u64, fn(&[u8], &mut Grid)) = match language {
        Language::Snusp => (to_snusp::LOOP_WIDTH, to_snusp::lay_out),
        _ => (to_scuttle::LOOP_WIDTH, to_scuttle::lay_out),
    };
    let width = 1 + code.instructions.len() as u64 + code.loops * (loop_width - 2);
    let size = Size::new(width, code.depth + 1).map_err(|why| cannot("translate", name, why))?;
    let mut grid = Grid::new(size);
    lay_out(&code.instructions, &mut grid);
    Ok(grid)
}

fn parse(name: &str, parts: &Parts<'_>) -> Result<Code, Problem> {
    let mut code = Code { instructions: Vec::new(), depth: 0, loops: 0 };
    let mut open: Vec<usize> = Vec::new();
    let bytes = parts.code.clone().zip(parts.text[parts.code.clone()].bytes());
    for (offset, byte) in bytes.filter(|&(_, byte)| is_instruction(byte.into())) {
        code.instructions.push(byte);
        if byte == b'[' {
            open.push(offset);
            code.loops += 1;
            code.depth = code.depth.max(open.len() as u64);
        } else if byte == b']' && open.pop().is_none() {
            return Err(unbalanced(name, parts, offset, "this `]` closes no loop"));
        }
    }
    match open.pop() {
        Some(offset) => Err(unbalanced(name, parts, offset, "this `[` is never closed")),
        None => Ok(code),
    }
}

fn unbalanced(name: &str, parts: &Parts<'_>, offset: usize, what: &str) -> Problem {
    let may_be_input = parts.text[parts.code.start..offset].contains(BANG);
    let or_else = if may_be_input { "; pass --bang if input follows the first `!`" } else { "" };
    Problem::new(format_args!("unbalanced brackets: {what}"))
        .in_text(name, parts.text, offset)
        .with_help(format_args!("brackets count in comments too{or_else}"))
}
