//! Which cells of the translation to Scuttle stand for which instructions of the source.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use scuttle_engine::{CellId, Direction, Happening, Machine, Pos, Stop, Trigger};
use scuttle_grid::text;

use super::parts::{Parts, is_instruction};
use super::to_scuttle::LOOP_WIDTH;
use crate::Problem;

/// A place in the source, counted from 1 as editors count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// Its line.
    pub line: usize,
    /// Its character on that line.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}:{}", self.line, self.column))
    }
}

/// Each field has 32 bits, since there can be one of these for every byte of a file.
#[derive(Clone, Copy, Debug)]
struct Instruction {
    offset: u32,
    line: u32,
    column: u32,
    /// The first column of the translation that it takes.
    x: u32,
    /// The index of the `[` of the innermost loop around it, or of its own if it is in none. A `]` is
    /// in the loop that it closes.
    parent: u32,
    /// How many loops are around it.
    depth: u32,
    /// For a `[`, the index of its `]`.
    mate: u32,
}

/// A Brainfuck program whose brackets balance. Its instructions are known by their indices.
#[derive(Debug)]
pub struct SourceMap {
    text: String,
    /// The part of that which is the program.
    code: Range<usize>,
    /// It is many times the size of the text, and a plain run never needs it.
    index: OnceLock<Index>,
}

#[derive(Debug)]
struct Index {
    lines: Vec<Range<usize>>,
    /// The characters in the longest line.
    width: usize,
    instructions: Vec<Instruction>,
}

impl Index {
    fn new(source: &str, code: &Range<usize>) -> Self {
        let start = |line: &str| line.as_ptr().addr() - source.as_ptr().addr();
        let lines: Vec<_> =
            text::lines(source).map(|line| start(line)..start(line) + line.len()).collect();
        let (mut instructions, mut open, mut x) = (Vec::<Instruction>::new(), Vec::new(), 1);
        for (line, range) in (1..).zip(&lines) {
            for (column, (at, c)) in (1..).zip(source[range.clone()].char_indices()) {
                if !is_instruction(c) || !code.contains(&(range.start + at)) {
                    continue;
                }
                let (index, offset) = (instructions.len() as u32, (range.start + at) as u32);
                let (parent, depth) = (open.last().copied().unwrap_or(index), open.len() as u32);
                instructions.push(Instruction {
                    offset,
                    line,
                    column,
                    x,
                    parent,
                    depth,
                    mate: index,
                });
                x += if c == ']' { LOOP_WIDTH as u32 - 1 } else { 1 };
                if c == '[' {
                    open.push(index);
                } else if let Some(opening) = open.pop_if(|_| c == ']') {
                    instructions[opening as usize].mate = index;
                }
            }
        }
        let width = text::lines(source).map(|line| line.chars().count()).max().unwrap_or(0);
        Self { lines, width, instructions }
    }
}

impl SourceMap {
    /// The text of the file, without any input that follows the program.
    pub fn program(&self) -> &str {
        &self.text[..self.code.end]
    }

    pub(crate) fn new(parts: &Parts<'_>) -> Self {
        Self { text: parts.text.into(), code: parts.code.clone(), index: OnceLock::new() }
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.text, &self.code))
    }

    /// How many lines the source has.
    pub fn line_count(&self) -> usize {
        self.index().lines.len()
    }

    /// The last line, and the last column of the longest.
    pub fn extent(&self) -> Location {
        Location { line: self.line_count(), column: self.index().width }
    }

    /// The line with this `number`, which is empty past the end.
    pub fn line(&self, number: usize) -> &str {
        self.index().lines.get(number.wrapping_sub(1)).map_or("", |range| &self.text[range.clone()])
    }

    /// Where an instruction is.
    pub fn location(&self, index: usize) -> Location {
        let Instruction { line, column, .. } = self.index().instructions[index];
        Location { line: line as usize, column: column as usize }
    }

    /// Which of the eight an instruction is.
    pub fn glyph(&self, index: usize) -> char {
        self.text.as_bytes()[self.index().instructions[index].offset as usize].into()
    }

    /// An instruction in words, such as "`+` at line 3:14".
    pub fn describe(&self, index: usize) -> String {
        format!("`{}` at line {}", self.glyph(index), self.location(index))
    }

    /// The `problem` of a run of `machine` that has met `stop`, showing the source that is called `name`.
    pub fn blame_for(
        &self,
        problem: Problem,
        name: &str,
        machine: &Machine,
        stop: Stop,
    ) -> Problem {
        let (Stop::Fault(fault), Some(index)) = (stop, self.current(machine)) else {
            return problem;
        };
        let message = format_args!(
            "fault after tick {}: {} {}",
            machine.ticks(),
            self.describe(index),
            fault.kind
        );
        Problem::new(message)
            .with_code(fault.kind.name())
            .in_text(name, &self.text, self.index().instructions[index].offset as usize)
            .with_help("Brainfuck's values wrap with --cells 8, 16 or 32")
    }

    /// The instruction that the pointer of `machine` is at.
    pub fn current(&self, machine: &Machine) -> Option<usize> {
        let pointer = machine.threads().first()?;
        self.instruction_at(machine.cell_id(pointer.pos())?, pointer.heading())
    }

    /// The first instruction at `location` or after it.
    pub fn first_from(&self, location: Location) -> Option<usize> {
        let place = (location.line, location.column);
        let index = self
            .index()
            .instructions
            .partition_point(|own| (own.line as usize, own.column as usize) < place);
        (index < self.index().instructions.len()).then_some(index)
    }

    /// What stops a run wherever the program has a `glyph`: before it if it is an instruction, and
    /// otherwise before the next one, or at the end.
    pub fn triggers_for(&self, glyph: char) -> Vec<Trigger> {
        let next = |(offset, _)| {
            let offset = self.code.start + offset;
            self.index().instructions.partition_point(|own| (own.offset as usize) < offset)
        };
        let mut marked: Vec<usize> =
            self.text[self.code.clone()].match_indices(glyph).map(next).collect();
        marked.dedup();
        let trigger = |index| self.trigger(index).unwrap_or(Trigger::On(Happening::Halt));
        marked.into_iter().map(trigger).collect()
    }

    /// The instruction that a pointer on `cell` is carrying out. The start mark counts toward the
    /// first, and the walk over a loop toward its `[`.
    pub fn instruction_on(&self, cell: CellId) -> Option<usize> {
        let Pos { x, y } = Some(cell.home).filter(|_| cell.born == 0)?;
        let index =
            self.index().instructions.partition_point(|own| own.x as i32 <= x).saturating_sub(1);
        let own = self.index().instructions.get(index)?;
        // The last cell of a `]` is the way on, a row above the rest.
        let is_way_on = x == (own.x + LOOP_WIDTH as u32 - 2) as i32 && y + 1 == own.depth as i32;
        if is_way_on || y >= own.depth as i32 {
            return Some(index);
        }
        self.loops_around(index).nth((own.depth as i32 - 1 - y) as usize)
    }

    /// As [`instruction_on`](Self::instruction_on), for a pointer that has come with `heading`. On
    /// its way down to a loop's test, that is still at the `[`.
    pub fn instruction_at(&self, cell: CellId, heading: Direction) -> Option<usize> {
        let index = self.instruction_on(cell)?;
        let is_entering = heading == Direction::South && self.glyph(index) == ']';
        Some(if is_entering { self.index().instructions[index].parent as usize } else { index })
    }

    /// The cell that an instruction begins on.
    pub fn cell(&self, index: usize) -> CellId {
        let Instruction { x, depth, .. } = self.index().instructions[index];
        CellId::source(Pos::new(x as i32, depth as i32))
    }

    /// What stops a run before an instruction, if there is such a one.
    pub fn trigger(&self, index: usize) -> Option<Trigger> {
        self.index().instructions.get(index)?;
        Some(match self.glyph(index) {
            ']' => Trigger::Heading(self.cell(index), Direction::East),
            _ => Trigger::Cell(self.cell(index)),
        })
    }

    /// The `[` of each loop that the pointer of `machine` is in, innermost first.
    pub fn current_loops(&self, machine: &Machine) -> impl Iterator<Item = usize> + use<'_> {
        self.current(machine).into_iter().flat_map(|index| self.loops_around(index))
    }

    /// The same for the loops around an instruction.
    fn loops_around(&self, index: usize) -> impl Iterator<Item = usize> {
        let parent = |index: usize| {
            Some(self.index().instructions[index].parent as usize).filter(|&parent| parent != index)
        };
        std::iter::successors(parent(index), move |&index| parent(index))
    }

    /// What comes after the loop that `opening` opens.
    pub fn after_loop(&self, opening: usize) -> usize {
        self.index().instructions[opening].mate as usize + 1
    }

    /// The instructions that may come straight after one.
    pub fn successors(&self, index: usize) -> [usize; 2] {
        match self.glyph(index) {
            '[' => [index + 1, self.after_loop(index)],
            ']' => [index + 1, self.index().instructions[index].parent as usize + 1],
            _ => [index + 1; 2],
        }
    }
}
