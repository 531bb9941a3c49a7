//! The help on the two languages.

use scuttle_engine::{Language, Level};

use super::layout::{paragraph, row};
use super::markup::{Line, Style};
use super::meaning::{Meaning, Particular};
use super::narrate;

/// A language in brief.
struct Primer {
    language: Language,
    rules: &'static str,
    /// Its instructions in the order that help lists them, with a space between groups.
    groups: &'static str,
}

const SCUTTLE: Primer = Primer {
    language: Language::Scuttle,
    rules: "A space is water, `o` is a rock, and each group of other cells that touch is a \
     raft. In a tick the pointer executes its cell and steps ahead; then each raft with \
     a course moves one cell, carrying the pointer, or stops at a raft, a rock or the \
     edge. The program halts when the pointer is left on water.",
    groups: "@ +- ! () ? \"# hjkl asdf x . <>^v [] ~_ $ o",
};

const SNUSP: Primer = Primer {
    language: Language::Snusp,
    rules: "In a tick each thread, oldest first, executes its cell and steps ahead. A thread \
     stops when it leaves the field, and the program halts when none is left. Memory \
     wraps at 32 bits unless --cells says otherwise.",
    groups: "$ +- <> , . /\\ ! ? @ # :; & %",
};

impl Primer {
    fn of(language: Language) -> &'static Self {
        if language == Language::Snusp { &SNUSP } else { &SCUTTLE }
    }

    fn meaning(&self, glyph: char) -> Meaning {
        Meaning::of(glyph, self.language, Level::Bloated)
    }

    /// The group that `glyph` belongs to, if it is an instruction.
    fn group_of(&self, glyph: char) -> Option<&'static str> {
        self.groups.split(' ').find(|group| group.contains(glyph))
    }

    /// The cells of a `group`, and from column `width` on what they do.
    fn describe(&self, group: &str, width: usize) -> Vec<Line> {
        let glyphs: Vec<String> = group.chars().map(String::from).collect();
        let mut sentence = self.meaning(group.chars().next().unwrap_or(' ')).in_general();
        sentence[..1].make_ascii_uppercase();
        row(&glyphs.join(" "), width, &sentence)
    }
}

/// The cells that `glyph` goes with in `language`, and what they do.
pub fn meaning(language: Language, glyph: char) -> Vec<Line> {
    let primer = Primer::of(language);
    let describe = |group: &str| primer.describe(group, 2 * group.len() + 1);
    primer.group_of(glyph).map(describe).unwrap_or_default()
}

/// The instructions of `language` in the order that help lists them, each with what it does.
pub fn instructions(language: Language) -> impl Iterator<Item = (char, String)> {
    let primer = Primer::of(language);
    let glyphs = primer.groups.chars().filter(|&glyph| glyph != ' ');
    glyphs.map(|glyph| {
        let meaning = primer.meaning(glyph);
        let words = match meaning.particular {
            Particular::Words(words) => meaning.with(words),
            _ => meaning.in_general(),
        };
        (glyph, words)
    })
}

/// The rules and instructions of `language`.
pub fn rules(language: Language) -> Vec<Line> {
    let primer = Primer::of(language);
    let table = primer.groups.split(' ').flat_map(|group| primer.describe(group, 9));
    let outro = Line::new(
        Style::Faint,
        "Any other cell does nothing. `help` with one character says more about it.",
    );
    let rules = format!("{} Below, \"the current cell\" is a cell of memory.", primer.rules);
    paragraph(&rules).chain(table).chain([outro]).collect()
}

/// Whether `glyph` does anything in either language.
pub fn is_instruction(glyph: char) -> bool {
    SCUTTLE.group_of(glyph).or(SNUSP.group_of(glyph)).is_some()
}

/// What `glyph` does in `language`, and then in the other one.
pub fn instruction(glyph: char, language: Language) -> Vec<Line> {
    let other = if language == Language::Snusp { Language::Scuttle } else { Language::Snusp };
    let mut lines = Vec::new();
    for language in [language, other] {
        let own = Primer::of(language).meaning(glyph);
        if own.is_nothing() {
            lines.push(format!("In {language}, {} does nothing.", narrate::quoted(glyph)).into());
        } else {
            lines.push(Line::new(Style::Strong, format_args!("In {language}:")));
            lines.extend(meaning(language, glyph));
            lines.extend(paragraph(own.details));
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_is_listed_with_those_that_mean_the_same() {
        for primer in [SCUTTLE, SNUSP] {
            for glyph in ' '..='~' {
                let (own, group) = (primer.meaning(glyph), primer.group_of(glyph));
                assert_eq!(group.is_none(), own.is_nothing(), "{glyph}");
                for mate in group.unwrap_or_default().chars() {
                    assert_eq!(primer.meaning(mate).in_general(), own.in_general());
                }
            }
        }
    }
}
