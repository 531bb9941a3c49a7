//! How text is cut into rows and cells.

use std::iter;
use std::num::NonZeroU8;

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// What an empty cell holds.
pub const BLANK: char = ' ';

/// The lines of `text`. They end in LF, CRLF or CR, and a final line end adds none.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = text.bytes().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        text = rest.strip_prefix("\r\n").or_else(|| rest.get(1..)).unwrap_or_default();
        Some(line)
    })
}

/// The first line of `source` with its line end, if it names an interpreter and so is no part of
/// the program; and otherwise nothing. Such a line starts as `#!/usr/` or `#! /bin/` does.
pub fn interpreter_line(source: &str) -> &str {
    let path =
        source.strip_prefix("#!").and_then(|rest| rest.trim_start_matches(' ').strip_prefix('/'));
    let names_one = path.is_some_and(|path| {
        let rest = path.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        rest.len() < path.len() && rest.starts_with('/')
    });
    let Some(line) = names_one.then(|| lines(source).next()).flatten() else { return "" };
    let end = if source[line.len()..].starts_with("\r\n") { 2 } else { 1 };
    &source[..source.len().min(line.len() + end)]
}

/// The cells of one line: a character each, but none for a combining mark or a line end. A
/// no-break space or a NUL is blank. With a `tab_width`, a tab is blanks up to the next stop.
pub fn cells(line: &str, tab_width: Option<NonZeroU8>) -> impl Iterator<Item = char> {
    // Tabs can make a line longer than a 32-bit `usize` can count.
    let mut column = 0_u64;
    line.chars().filter(|&c| takes_a_cell(c)).flat_map(move |c| {
        let (glyph, count) = match (c, tab_width.map(|width| u64::from(width.get()))) {
            ('\t', Some(width)) => (BLANK, width - column % width),
            ('\0' | '\u{a0}' | '\u{2007}' | '\u{202f}', _) => (BLANK, 1),
            _ => (c, 1),
        };
        column += count;
        iter::repeat_n(glyph, count as usize)
    })
}

fn takes_a_cell(c: char) -> bool {
    match c {
        '\n' | '\r' => false,
        '\0'..='\x7f' => true,
        _ => c.general_category_group() != GeneralCategoryGroup::Mark,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once() {
        assert_eq!(lines("a\r\nb\rc\n\n d \n").collect::<Vec<_>>(), ["a", "b", "c", "", " d "]);
        assert_eq!(lines("").count(), 0);
        assert_eq!(lines("\n").count(), 1);
    }

    #[test]
    fn only_a_path_names_an_interpreter() {
        for line in ["#!/usr/bin/env scuttle\n", "#!  /bin/x\r\n", "#!/a/\r"] {
            assert_eq!(interpreter_line(&format!("{line}@+#\n")), line);
        }
        assert_eq!(interpreter_line("#!/bin/"), "#!/bin/");
        for code in
            ["#!/=?\\", "#!//", "#!/usr", "#!/u1/", "#!\t/bin/", " #!/bin/", "\n#!/bin/", "#!/é/"]
        {
            assert_eq!(interpreter_line(code), "");
        }
    }

    #[test]
    fn marks_vanish_and_odd_spaces_are_blank() {
        assert_eq!(cells("e\u{301}\u{a0}\0\t海", None).collect::<String>(), "e  \t海");
    }

    #[test]
    fn tabs_reach_the_next_stop() {
        assert_eq!(cells("a\tbcde\tf", NonZeroU8::new(4)).collect::<String>(), "a   bcde    f");
    }
}
