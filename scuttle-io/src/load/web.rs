//! What a web page, a post or a word processor does to a program that passes through it.

use std::ops::Range;

/// What they put in place of instructions.
const TYPOGRAPHY: &[(&str, &[&str])] = &[
    ("“”„‟", &["\""]),
    ("‐‑‒−", &["-"]),
    ("–", &["--", "-"]),
    ("—―", &["--", "---"]),
    ("…", &["..."]),
    ("«", &["<<"]),
    ("»", &[">>"]),
];

/// No character reference that matters here is longer, even if it has been escaped a few times.
const LONGEST_REFERENCE: usize = 32;

/// What opens a block of code in HTML or on a forum.
const TAGS: &[&str] = &["<pre>", "<pre ", "<code>", "<code ", "[code]", "[code="];

/// The plain characters that `glyph` may have been typed as, the likeliest first.
pub(super) fn typed_as(glyph: char) -> Option<&'static [&'static str]> {
    let found = TYPOGRAPHY.iter().find(|(glyphs, _)| !glyph.is_ascii() && glyphs.contains(glyph));
    found.map(|&(_, typed)| typed)
}

/// An HTML character reference, such as `&gt;`.
pub(super) struct Reference {
    pub(super) span: Range<usize>,
    /// The character that it stands for.
    pub(super) meaning: char,
}

/// The references in `text`. One that has been escaped again, such as `&amp;gt;`, counts as one.
pub(super) fn references(text: &str) -> impl Iterator<Item = Reference> {
    text.match_indices('&').filter_map(|(start, _)| {
        let near = &text[start..text.floor_char_boundary(start + LONGEST_REFERENCE)];
        let read = |name: &str| {
            let (name, _) = name.split_once(';')?;
            let meaning = html_escape::decode_html_entities(&format!("&{name};")).parse().ok()?;
            let end = name.as_ptr().addr() - text.as_ptr().addr() + name.len() + 1;
            Some(Reference { span: start..end, meaning })
        };
        // Browsers take these two without their semicolons.
        let bare = || {
            let meaning =
                [("&gt", '>'), ("&lt", '<')].into_iter().find_map(|(name, meaning)| {
                    let rest = near.strip_prefix(name)?;
                    (!rest.starts_with(char::is_alphanumeric)).then_some(meaning)
                })?;
            Some(Reference { span: start..start + "&gt".len(), meaning })
        };
        read(near[1..].trim_start_matches("amp;")).or_else(|| read(&near[1..])).or_else(bare)
    })
}

/// The line that opens a block of code.
pub(super) struct Fence {
    pub(super) span: Range<usize>,
    /// Whether it is one of tildes, which could also be a row of Scuttle's jumps.
    pub(super) is_tildes: bool,
}

/// The first line of `text` that opens a block of code in Markdown, HTML or a forum's markup.
pub(super) fn fence(text: &str) -> Option<Fence> {
    scuttle_grid::text::lines(text).map(str::trim).find_map(|line| {
        let has_tag =
            |tag: &&str| line.get(..tag.len()).is_some_and(|own| own.eq_ignore_ascii_case(tag));
        let is_tildes = line.starts_with("~~~")
            && line.trim_start_matches(['~', ' ']).chars().all(char::is_alphanumeric);
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        (is_tildes || line.starts_with("```") || TAGS.iter().any(has_tag))
            .then_some(Fence { span: start..start + line.len(), is_tildes })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_are_read_in_every_spelling() {
        let text =
            "&gt;&#62;&#x3E;&GT;&amp;gt;&amp;amp;#062;&lbrack;&amp; &#; &; &nonsense; a&b &lt &ltd";
        let found: Vec<_> = references(text).map(|own| (&text[own.span], own.meaning)).collect();
        let arrows = ["&gt;", "&#62;", "&#x3E;", "&GT;", "&amp;gt;", "&amp;amp;#062;"];
        let others = [("&lbrack;", '['), ("&amp;", '&'), ("&lt", '<')];
        assert_eq!(found, [&arrows.map(|own| (own, '>'))[..], &others].concat());
    }
}
