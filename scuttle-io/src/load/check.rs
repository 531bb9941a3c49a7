//! Likely mistakes. Rafts move and comments hold any character, so a check that cannot be sure
//! stays quiet.

use std::collections::HashSet;

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::{Direction, Field, Pos, Tile, snusp};
use unicode_width::UnicodeWidthChar;

use super::{mangling, web};
use crate::{Problem, Program};

/// The most cells that are reported for one kind of mistake.
const MOST: usize = 10;

/// How far on either side of a dash a letter makes it part of a sentence.
const WORD: i32 = 3;

impl Program {
    /// What is worth a warning at every load: another language or encoding than it was read in, what a
    /// web page has done to it, tabs, several start marks, and a start on water.
    pub fn warnings(&self) -> Vec<Problem> {
        let source = Source::of(self);
        let found = [
            source.typography(Company::Code),
            source.tabs(),
            source.several_starts(),
            source.start_on_water(),
        ];
        self.doubts.iter().cloned().chain(found.into_iter().flatten()).collect()
    }

    /// Everything that is very likely a mistake, the [`warnings`](Self::warnings) included.
    pub fn check(&self) -> Vec<Problem> {
        let source = Source::of(self);
        let mut problems = self.warnings();
        problems.extend(source.no_start());
        problems.extend(source.wide_character());
        problems.extend(source.typography(Company::Words));
        if let Some(field) = self.machine.field() {
            problems.extend(source.lone_marks(field));
            problems.extend(source.idle_cannons(field));
        }
        problems
    }
}

/// What a dash or a curly quote stands among.
#[derive(Clone, Copy, PartialEq)]
enum Company {
    Code,
    /// Letters that do nothing, on the raft where the pointer starts. It may be either.
    Words,
}

struct Source<'a> {
    program: &'a Program,
    /// Where the pointer is, and the mark that would put it there.
    start: Pos,
    mark: char,
}

impl<'a> Source<'a> {
    fn of(program: &'a Program) -> Self {
        let machine = &program.machine;
        let start = machine.threads().first().map_or(Pos::ORIGIN, scuttle_engine::Thread::pos);
        Self { program, start, mark: mangling::start_mark(machine) }
    }

    fn glyph(&self, pos: Pos) -> char {
        self.program.machine.glyph(pos)
    }

    fn cells(&self) -> impl Iterator<Item = (Pos, char)> {
        self.program.machine.glyphs()
    }

    fn all(&self, wanted: char) -> impl Iterator<Item = Pos> {
        self.cells().filter(move |&(_, glyph)| glyph == wanted).map(|(pos, _)| pos)
    }

    fn warn(&self, at: Pos, message: &str, label: &str, help: &str) -> Problem {
        Problem::warning(message)
            .in_grid(self.program.file(), &self.program.machine, at, label)
            .with_help(help)
    }

    fn tabs(&self) -> Option<Problem> {
        let mut tabs = self.all('\t');
        let first = tabs.next()?;
        let message = match tabs.count() {
            0 => format!("there is a tab at {first}"),
            more => format!("there is a tab at {first}, and {more} more"),
        };
        let help = "use spaces, or pass --tab-width with your editor's width";
        Some(self.warn(first, &message, "one cell, however wide an editor shows it", help))
    }

    fn several_starts(&self) -> Option<Problem> {
        let (mark, start) = (self.mark, self.start);
        let mut others = self.all(mark).filter(|&pos| pos != start);
        let other = others.next()?;
        let message = format!("there are several start marks: {} of `{mark}`", others.count() + 2);
        let help = format!("remove the others, such as the one at {other}");
        Some(self.warn(
            start,
            &message,
            &format!("the pointer starts on this one, at {start}"),
            &help,
        ))
    }

    fn start_on_water(&self) -> Option<Problem> {
        (self.program.machine.field()?.tile(self.start) == Tile::Water).then(|| {
            let message = "the pointer starts on water, so the program halts at once";
            self.warn(
                self.start,
                message,
                "with no `@`, the start is 0,0",
                "put an `@` on the raft where it should begin",
            )
        })
    }

    fn no_start(&self) -> Option<Problem> {
        let mark = self.mark;
        (self.glyph(self.start) != mark && self.start_on_water().is_none()).then(|| {
            let help = format!("put a `{mark}` where the program should begin");
            self.warn(
                self.start,
                &format!("there is no start mark `{mark}`"),
                "so the pointer starts at 0,0",
                &help,
            )
        })
    }

    fn does_something(&self, glyph: char) -> bool {
        let machine = &self.program.machine;
        match machine.field() {
            Some(_) => Instruction::of(glyph) != Instruction::Nothing,
            None => {
                snusp::Instruction::of(glyph, machine.settings().level)
                    != snusp::Instruction::Nothing
            }
        }
    }

    /// Curly quotes, dashes and the like that are in such `company`.
    fn typography(&self, company: Company) -> Option<Problem> {
        let Program { text, source_map, .. } = self.program;
        // This spares a large field one more pass.
        if source_map.is_some() || text.as_ref().is_some_and(|text| text.content.is_ascii()) {
            return None;
        }
        let mut suspects = self.cells().filter_map(|(at, glyph)| {
            let typed =
                web::typed_as(glyph).filter(|typed| typed[0].chars().all(|c| self.is_code(c)))?;
            (self.company(at, typed[0]) == Some(company)).then_some((at, glyph, typed))
        });
        let (at, glyph, typed) = suspects.next()?;
        let (file, machine) = (self.program.file(), &self.program.machine);
        let problem = mangling::replaced(glyph, typed, suspects.count());
        Some(problem.in_grid(file, machine, at, &format!("at {at}")))
    }

    fn is_code(&self, glyph: char) -> bool {
        self.does_something(glyph) || "=|$".contains(glyph)
    }

    /// What the cell `at` stands among, unless that is sure to be a comment. It may have been `typed`.
    fn company(&self, at: Pos, typed: &str) -> Option<Company> {
        let beside = [Direction::West, Direction::East].map(|side| self.glyph(at.step(side)));
        let Some(field) = self.program.machine.field() else {
            let touches_code =
                Direction::ALL.into_iter().any(|side| self.is_code(self.glyph(at.step(side))));
            return (touches_code && !beside.into_iter().any(char::is_alphanumeric))
                .then_some(Company::Code);
        };
        let mut near = (-WORD..=WORD).map(|x| self.glyph(at + Pos::new(x, 0)));
        let is_in_words = near.any(|c| c.is_lowercase() && !self.does_something(c));
        if field.raft_at(at) == field.raft_at(self.start) {
            return Some(if is_in_words { Company::Words } else { Company::Code });
        }
        // Other rafts are as often comments, where quotes and dots are at home.
        let is_arithmetic =
            typed.starts_with('-') && beside.into_iter().any(|c| "+-()#=[]".contains(c));
        (is_arithmetic && !is_in_words).then_some(Company::Code)
    }

    /// The first character that is not one column wide and has an instruction to its east.
    fn wide_character(&self) -> Option<Problem> {
        let mut suspect: Option<(Pos, usize)> = None;
        let (at, width) = self.cells().find_map(|(pos, glyph)| {
            suspect = suspect.filter(|(at, _)| at.y == pos.y);
            let guilty = suspect.filter(|_| self.does_something(glyph));
            suspect =
                suspect.or(glyph.width().filter(|&width| width != 1).map(|width| (pos, width)));
            guilty
        })?;
        let kind = if width == 0 { "an invisible" } else { "a wide" };
        let message = format!(
            "{kind} character, U+{:04X}, at {at} breaks the alignment of its row",
            u32::from(self.glyph(at))
        );
        let label = format!("one cell, though an editor gives it {width} columns");
        Some(self.warn(at, &message, &label, "replace it, or move it to the end of the line"))
    }

    /// The instructions on the raft where the pointer starts. Other rafts may be comments.
    fn home_raft(&self, field: &Field) -> impl Iterator<Item = (Pos, Instruction)> {
        let cells = field.raft_at(self.start).into_iter().flat_map(|raft| field.cells(raft));
        cells.map(|pos| (pos, Instruction::of(field.glyph(pos))))
    }

    fn lone_marks(&self, field: &Field) -> Vec<Problem> {
        let present: HashSet<char> =
            self.cells().map(|(_, glyph)| glyph).filter(char::is_ascii).collect();
        let lone = self.home_raft(field).filter_map(|(at, instruction)| match instruction {
            Instruction::Literal { closer, .. } => Some((at, "literal", closer)),
            Instruction::Jump { partner, .. } => Some((at, "jump", partner)),
            _ => None,
        });
        let warn = |(at, kind, partner)| {
            let message = format!("the {kind} `{}` at {at} has no partner", self.glyph(at));
            let help = format!("add the `{partner}`; as it is, executing this cell is a fault");
            self.warn(at, &message, &format!("there is no `{partner}` anywhere in the file"), &help)
        };
        lone.filter(|(.., partner)| !present.contains(partner)).take(MOST).map(warn).collect()
    }

    fn idle_cannons(&self, field: &Field) -> Vec<Problem> {
        let home = field.raft_at(self.start);
        let barrel = |pos| Instruction::of(field.glyph(pos)).barrel();
        // Another raft could bring a barrel alongside, but only if the pointer can set one sailing.
        let can_roam = self.home_raft(field).any(|(pos, instruction)| {
            matches!(instruction, Instruction::Sail(_) | Instruction::Jump { .. })
                || Direction::ALL.into_iter().any(|side| field.tile(pos.step(side)) == Tile::Rock)
        });
        let can_sail = can_roam
            && self
                .cells()
                .any(|(_, glyph)| matches!(Instruction::of(glyph), Instruction::Sail(_)));
        let visitors: HashSet<Direction> = self
            .cells()
            .filter(|&(pos, _)| can_sail && field.raft_at(pos) != home)
            .filter_map(|(pos, _)| barrel(pos))
            .collect();
        let is_armed = |at: Pos| {
            Direction::ALL
                .into_iter()
                .any(|side| barrel(at.step(side)) == Some(side) || visitors.contains(&side))
        };
        let cannons = self
            .home_raft(field)
            .filter(|&(at, instruction)| instruction == Instruction::Cannon && !is_armed(at));
        let help =
            "put `j` or `s` to its north, `k` or `d` south, `h` or `a` west, or `l` or `f` east";
        let warn = |(at, _)| {
            self.warn(at, &format!("the cannon at {at} has no barrel"), "it can never fire", help)
        };
        cannons.take(MOST).map(warn).collect()
    }
}
