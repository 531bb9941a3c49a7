//! The difference between a snapshot and what came out this time.

use std::iter;

use scuttle_io::os::encoding::{Encoding, decode};
use scuttle_io::text::diff::{Change, changes};
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};

const CONTEXT: usize = 3;
const MAX_LINES: usize = 80;
const MAX_COLUMNS: usize = 400;

/// Which of the two texts has a line.
#[derive(Clone, Copy)]
enum Side {
    Old,
    New,
    Both,
}

/// A unified diff, in which every byte that differs can be seen.
pub(crate) fn diff(name: &str, expected: &[u8], actual: &[u8]) -> Vec<Line> {
    if let Some(note) = difference_of_form(expected, actual) {
        let advice = "a checkout or an editor may have converted it; `*.out -text` in .gitattributes stops git";
        return vec![
            Line::new(Style::Bad, format_args!("{name} {note}")),
            Line::new(Style::Faint, advice),
        ];
    }
    let [old, new]: [Vec<&[u8]>; 2] =
        [expected, actual].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect());
    let changes = changes(&old, &new);
    let hunks = changes.chunk_by(|above, below| below.old.start - above.old.end <= 2 * CONTEXT);
    let mut body = hunks.flat_map(|changes| hunk(changes, &old, &new));
    let mut lines = vec![
        Line::new(Style::Bad, format_args!("--- {name}")),
        Line::new(Style::Good, "+++ this run"),
    ];
    lines.extend(body.by_ref().take(MAX_LINES));
    if body.next().is_some() {
        lines.push(Line::new(Style::Faint, "(and more)"));
    }
    lines
}

/// Some `changes` that lie close together, with the lines around and between them.
fn hunk(changes: &[Change], old: &[&[u8]], new: &[&[u8]]) -> Vec<Line> {
    let shown = |side, own: &[&[u8]], rivals: &[&[u8]]| -> Vec<Line> {
        let rivals = rivals.iter().copied().chain(iter::repeat(&[][..]));
        own.iter().zip(rivals).take(MAX_LINES).map(|(own, rival)| line(side, own, rival)).collect()
    };
    let mut next = changes[0].old.start.saturating_sub(CONTEXT);
    let mut lines = vec![Line::new(Style::Faint, format_args!("@@ line {} @@", next + 1))];
    for change in changes.iter().take(MAX_LINES) {
        let (removed, added) = (&old[change.old.clone()], &new[change.new.clone()]);
        lines.extend(shown(Side::Both, &old[next..change.old.start], &[]));
        lines.extend(shown(Side::Old, removed, added));
        lines.extend(shown(Side::New, added, removed));
        next = change.old.end;
    }
    lines.extend(shown(Side::Both, &old[next..old.len().min(next + CONTEXT)], &[]));
    lines
}

/// What the difference is, if the two are the same text.
fn difference_of_form(expected: &[u8], actual: &[u8]) -> Option<String> {
    let [old, new] = [decode(expected).ok()?, decode(actual).ok()?];
    let ends = |text: &str| match (
        text.matches("\r\n").count(),
        text.matches('\r').count(),
        text.matches('\n').count(),
    ) {
        (_, 0, _) => "LF",
        (_, _, 0) => "CR",
        (pairs, returns, feeds) if pairs == returns && pairs == feeds => "CRLF",
        _ => "a mixture",
    };
    let plain = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
    let encodings = [expected, actual].map(|bytes| Encoding::of(bytes).name());
    let forms = [
        ("line ends", old != new, [ends(&old), ends(&new)]),
        ("encoding", encodings[0] != encodings[1], encodings),
    ];
    let notes = forms.into_iter().filter(|&(_, differs, _)| differs);
    let notes: Vec<String> = notes
        .map(|(what, _, [old, new])| format!("its {what} ({old}, and {new} in this run)"))
        .collect();
    (plain(&old) == plain(&new) && !notes.is_empty())
        .then(|| format!("differs only in {}", notes.join(" and ")))
}

/// As much of a line as is shown, which takes in the place where it parts from its `rival`.
fn line(side: Side, bytes: &[u8], rival: &[u8]) -> Line {
    let shared = bytes.iter().zip(rival).take_while(|(a, b)| a == b).count();
    let skipped = if shared >= MAX_COLUMNS { shared - MAX_COLUMNS / 10 } else { 0 };
    let (bytes, lead) =
        (&bytes[skipped..], (skipped > 0).then(|| format!("(from byte {skipped})…")));
    let (style, sign) = match side {
        Side::Old => (Style::Bad, '-'),
        Side::New => (Style::Good, '+'),
        Side::Both => (Style::Plain, ' '),
    };
    let (bytes, note) = match bytes.strip_suffix(b"\n") {
        Some(bytes) if bytes.len() > MAX_COLUMNS => (&bytes[..MAX_COLUMNS], "…"),
        None if bytes.len() > MAX_COLUMNS => (&bytes[..MAX_COLUMNS], "…"),
        Some(bytes) if bytes.ends_with(b" ") => (bytes, "(ends in a space)"),
        Some(bytes) => (bytes, ""),
        None => (bytes, " (no line end)"),
    };
    // A backslash stays single, since grids are full of them and nothing reads this back.
    let parts: Vec<String> = bytes.split(|&byte| byte == b'\\').map(escape::bytes).collect();
    Line::new(style, sign)
        .and(Style::Faint, lead.unwrap_or_default())
        .and(style, parts.join("\\"))
        .and(Style::Faint, note)
}
