//! The two instruction sets, in words.

use scuttle_engine::Language;

use super::layout::{paragraph, row};
use super::markup::{Line, Style};
use super::narrate;

/// A language in brief: its rules, and each group of cells with its meaning.
struct Primer {
    rules: &'static str,
    /// The cells, parted by spaces; what they do; and the finer points.
    instructions: &'static [(&'static str, &'static str, &'static str)],
}

const SCUTTLE: Primer = Primer {
    rules: "A space is water, `o` is a rock, and each group of other cells that touch is a \
     raft. In a tick the pointer executes its cell and steps ahead; then each raft with \
     a course moves one cell, carrying the pointer, or stops at a raft, a rock or the \
     edge. The program halts when the pointer is left on water.",
    instructions: &[
        (
            "@",
            "The start, heading east",
            "Of several, the first on the last line that has one counts.",
        ),
        ("+ - !", "Add 1 to, take 1 from, or zero the current memory cell", ""),
        ("( )", "Make the previous or the next memory cell current", ""),
        ("?", "Read a byte into the current cell", ""),
        ("\" #", "Print the current cell as a byte, or in decimal", ""),
        ("h j k l", "Head west, north, south or east", "As a cannon's barrel, it fires that way."),
        (
            "a s d f",
            "Set this raft sailing west, north, south or east",
            "As a cannon's barrel, it fires that way.",
        ),
        ("x", "Take away this raft's course", ""),
        (".", "Tar: do nothing, for two ticks", "Rafts sail in both."),
        (
            "< > ^ v",
            "Literal: store the hex digits between this and its mate",
            "`<` reads east to `>`, `>` west to `<`, `^` south to `v` and `v` north to `^`, \
             across water too. The pointer does not skip the digits, so lay them across its \
             path.",
        ),
        (
            "[ ]",
            "Jump to the mate: `[` looks east and `]` west; on 0, the other way",
            "The pointer keeps its heading, and the mate is not executed. Pairs do not nest.",
        ),
        (
            "~ _",
            "Jump to the mate: `~` looks south and `_` north; on 0, the other way",
            "The pointer keeps its heading, and the mate is not executed. Pairs do not nest.",
        ),
        (
            "$",
            "Cannon: shoot away the first thing beyond each barrel",
            "A barrel is `s` or `j` to its north, `d` or `k` to its south, `a` or `h` to its \
             west, or `f` or `l` to its east.",
        ),
        ("o", "A rock: it stops rafts, and the pointer can walk on it", ""),
    ],
};

const SNUSP: Primer = Primer {
    rules: "In a tick each thread, oldest first, executes its cell and steps ahead. A thread \
     stops when it leaves the field, and the program halts when none is left. Cells wrap \
     at 32 bits unless --cells says otherwise.",
    instructions: &[
        ("$", "The start, heading east", "Of several, the first counts."),
        ("+ -", "Add 1 to, or take 1 from, the current memory cell", ""),
        ("< >", "Move the memory pointer left or right", ""),
        (", .", "Read a byte, or print one", ""),
        ("/ \\", "Mirror: turn as a ray of light would", ""),
        ("!", "Skip the next cell", ""),
        ("?", "Skip the next cell if the current memory cell is 0", ""),
        ("@", "Call: remember this place and heading", "It needs --level modular or bloated."),
        (
            "#",
            "Return to the last `@` and skip a cell; with no call, stop the thread",
            "It needs --level modular or bloated.",
        ),
        (": ;", "Move the memory pointer up or down a row", "It needs --level bloated."),
        ("&", "Start a thread on the next cell, and skip that cell", "It needs --level bloated."),
        (
            "%",
            "Set the current cell to a random value from 0 to itself",
            "It needs --level bloated. --seed makes it repeatable.",
        ),
    ],
};

impl Primer {
    const fn of(language: Language) -> &'static Self {
        match language {
            Language::Snusp => &SNUSP,
            _ => &SCUTTLE,
        }
    }

    fn entry(&self, glyph: char) -> Option<&(&'static str, &'static str, &'static str)> {
        self.instructions.iter().find(|(glyphs, ..)| glyph != ' ' && glyphs.contains(glyph))
    }

    fn lines(&self) -> Vec<Line> {
        let table =
            self.instructions.iter().flat_map(|(glyphs, meaning, _)| row(glyphs, 9, meaning));
        let outro = Line::new(
            Style::Faint,
            "Any other cell does nothing. `help` with one character says more of it.",
        );
        paragraph(self.rules).chain(table).chain([outro]).collect()
    }
}

/// The cells that `glyph` goes with in `language`, and what they do.
pub fn meaning(language: Language, glyph: char) -> Vec<Line> {
    let entry = Primer::of(language).entry(glyph);
    entry.map(|(glyphs, meaning, _)| row(glyphs, glyphs.len() + 2, meaning)).unwrap_or_default()
}

/// The rules and instructions of `language`.
pub fn rules(language: Language) -> Vec<Line> {
    Primer::of(language).lines()
}

/// Whether `glyph` does anything in either language.
pub fn is_instruction(glyph: char) -> bool {
    SCUTTLE.entry(glyph).or(SNUSP.entry(glyph)).is_some()
}

/// What `glyph` does in `language`, and then in the other one.
pub fn instruction(glyph: char, language: Language) -> Vec<Line> {
    let other = if language == Language::Snusp { Language::Scuttle } else { Language::Snusp };
    let mut lines = Vec::new();
    for language in [language, other] {
        if let Some((_, _, details)) = Primer::of(language).entry(glyph) {
            lines.push(Line::new(Style::Strong, format_args!("In {language}:")));
            lines.extend(meaning(language, glyph));
            lines.extend(paragraph(details));
        } else {
            lines.push(format!("In {language}, {} does nothing.", narrate::quoted(glyph)).into());
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use scuttle_engine::{Level, scuttle, snusp};

    use super::*;

    #[test]
    fn every_instruction_is_explained() {
        for glyph in '!'..='~' {
            let in_scuttle = scuttle::Instruction::of(glyph) != scuttle::Instruction::Nothing;
            assert_eq!(
                SCUTTLE.entry(glyph).is_some(),
                in_scuttle || "@o".contains(glyph),
                "{glyph}"
            );
            let in_snusp =
                snusp::Instruction::of(glyph, Level::Bloated) != snusp::Instruction::Nothing;
            assert_eq!(SNUSP.entry(glyph).is_some(), in_snusp || glyph == '$', "{glyph}");
        }
    }
}
