//! Warnings that a program has been changed on its way from a web page or a post, or holds more than a
//! program. Comments may hold anything, so these keep to what changes a run.

use std::ops::Range;

use scuttle_engine::scuttle::Instruction;
use scuttle_engine::{Language, Machine, scuttle, snusp};
use scuttle_grid::text;

use super::web::{self, Fence};
use crate::Problem;
use crate::brainfuck::{BANG, Parts, is_instruction};

/// What is doubtful in the source with these `parts`, which `machine` has just been loaded from.
pub(super) fn in_grid(name: &str, parts: &Parts<'_>, machine: &Machine) -> Vec<Problem> {
    let (code, mark) = (Code::of(name, parts), start_mark(machine));
    let is_course = |c| matches!(Instruction::of(c), Instruction::Sail(_));
    // With a start mark the pointer never meets a fence, but a raft that sails may.
    let matters = |fence: &Fence| {
        let may_sail = machine.language() == Language::Scuttle
            && code.text()[fence.span.end..].contains(is_course);
        !code.text().contains(mark) || (may_sail && !fence.is_tildes)
    };
    // Any reference takes several cells in place of one, and so shifts the rest of its row.
    [code.references(|_| true), code.fence(matters)].into_iter().flatten().collect()
}

/// What is doubtful in a Brainfuck source that has these `parts`.
pub(super) fn in_brainfuck(name: &str, parts: &Parts<'_>) -> Vec<Problem> {
    let code = Code::of(name, parts);
    let stands_for_code = |c| is_instruction(c) || typed_as_brainfuck(c).is_some();
    // The arrows of a tag cancel out, but the prose around a block has commas and full stops.
    let matters = |fence: &Fence| {
        let (before, rest) = code.text().split_at(fence.span.end);
        let after = rest.rsplit_once("```").map_or("", |(_, after)| after);
        [before, after].iter().any(|text| text.contains(['+', '-', ',', '.', '[']))
    };
    let bang =
        parts.input().map_or_else(|| code.input_after_bang(), |input| code.code_after_bang(input));
    let found = [
        code.false_first_line(),
        code.references(stands_for_code),
        code.fence(matters),
        code.typography(),
        bang,
    ];
    found.into_iter().flatten().collect()
}

/// The character that marks the start in the language of `machine`.
pub(super) fn start_mark(machine: &Machine) -> char {
    if machine.language() == Language::Scuttle { scuttle::START } else { snusp::START }
}

/// The warning that `glyph` does nothing, as do so many `more` of its kind.
pub(super) fn replaced(glyph: char, typed: &[&str], more: usize) -> Problem {
    let typed = typed.join("` or `");
    let message = format_args!("`{glyph}` does nothing, and may have been typed as `{typed}`");
    Problem::warning(format_args!("{message}{}", and_more(more)))
        .with_help("web pages and word processors make such changes; put the plain characters back")
}

fn and_more(count: usize) -> String {
    match count {
        0 => String::new(),
        1 => "; there is 1 more like it".into(),
        _ => format!("; there are {count} more like it"),
    }
}

fn typed_as_brainfuck(glyph: char) -> Option<&'static [&'static str]> {
    web::typed_as(glyph).filter(|typed| typed[0].chars().all(is_instruction))
}

/// The part of a file that is read as a program.
struct Code<'a> {
    name: &'a str,
    text: &'a str,
    span: Range<usize>,
}

impl<'a> Code<'a> {
    fn of(name: &'a str, parts: &Parts<'a>) -> Self {
        Self { name, text: parts.text, span: parts.code.clone() }
    }

    fn text(&self) -> &str {
        &self.text[self.span.clone()]
    }

    fn point_at(&self, span: Range<usize>, problem: Problem) -> Problem {
        problem.over_text(
            self.name,
            self.text,
            self.span.start + span.start..self.span.start + span.end,
        )
    }

    /// HTML's references to characters that `matter`.
    fn references(&self, matter: impl Fn(char) -> bool) -> Option<Problem> {
        let mut found = web::references(self.text()).filter(|own| matter(own.meaning));
        let first = found.next()?;
        let meaning = if first.meaning.is_whitespace() { ' ' } else { first.meaning };
        let problem = Problem::warning(format_args!(
            "`{}` is HTML for `{meaning}`, but is read as it stands{}",
            &self.text()[first.span.clone()],
            and_more(found.count())
        ));
        let help =
            "copy the program from the page as a browser shows it, or put the characters back";
        Some(self.point_at(first.span, problem.with_help(help)))
    }

    fn fence(&self, matters: impl Fn(&Fence) -> bool) -> Option<Problem> {
        let fence = web::fence(self.text()).filter(matters)?;
        let problem = Problem::warning("this opens a block of code in a post, but is read as code")
            .with_help("remove it, with what comes before it and what closes the block");
        Some(self.point_at(fence.span, problem))
    }

    /// Dashes and the like that stand among instructions, and not among words.
    fn typography(&self) -> Option<Problem> {
        let is_gap = |c: char| c == ' ' || web::typed_as(c).is_some();
        let (text, mut found) = (self.text(), Vec::new());
        let mut rest = 0;
        while let Some(at) =
            text[rest..].find(|c| typed_as_brainfuck(c).is_some()).map(|at| rest + at)
        {
            rest = text.len() - text[at..].trim_start_matches(is_gap).len();
            let beside = [
                text[..at].trim_end_matches(is_gap).chars().next_back(),
                text[rest..].chars().next(),
            ];
            let beside = || beside.into_iter().flatten();
            if beside().any(is_instruction) && !beside().any(char::is_alphanumeric) {
                let run =
                    text[at..rest].char_indices().filter(|&(_, c)| typed_as_brainfuck(c).is_some());
                found.extend(run.map(|(offset, glyph)| (at + offset, glyph)));
            }
        }
        let (&(at, glyph), others) = found.split_first()?;
        let problem = replaced(glyph, typed_as_brainfuck(glyph)?, others.len());
        Some(self.point_at(at..at + glyph.len_utf8(), problem))
    }

    /// A first line that is much like one that names an interpreter, and holds an instruction.
    fn false_first_line(&self) -> Option<Problem> {
        let line = text::lines(self.text()).next().filter(|_| self.span.start == 0)?;
        let names_path = line.strip_prefix("#!")?.trim_start().starts_with('/');
        let at = line.find(is_instruction).filter(|_| names_path)?;
        let problem = Problem::warning("this `#!` line is read as code").with_help(
            "only one that starts with a folder of letters, as `#!/usr/` does, is left out",
        );
        Some(self.point_at(at..at + 1, problem))
    }

    /// A `!` that has been taken to start the `input` of a program which never reads.
    fn code_after_bang(&self, input: &str) -> Option<Problem> {
        (!self.text().contains(',') && input.contains(is_instruction)).then(|| {
            let problem =
                Problem::warning("with --bang the program ends at this `!`, and reads nothing")
                    .with_help("leave the flag out if the `!` is part of a comment");
            self.point_at(self.span.len()..self.span.len() + 1, problem)
        })
    }

    /// A `!` that comes straight after a whole program that reads, and before what is not one.
    fn input_after_bang(&self) -> Option<Problem> {
        let (program, input) = self.text().split_once(BANG)?;
        let count = |text: &str, wanted: fn(char) -> bool| text.matches(wanted).count();
        let is_whole = count(program, |c| c == '[') == count(program, |c| c == ']');
        let is_data = 2 * count(input, is_instruction) < count(input, |c| !c.is_whitespace());
        let reads = program.contains(',') && program.trim_end().ends_with(is_instruction);
        (is_whole && is_data && reads).then(|| {
            let problem = Problem::warning("what follows this `!` is read as part of the program")
                .with_help("pass --bang if it is the program's input");
            self.point_at(program.len()..program.len() + 1, problem)
        })
    }
}
