//! The difference between a snapshot and what came out this time.

use std::time::{Duration, Instant};

use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use similar::{Algorithm, ChangeTag};

const CONTEXT: usize = 3;
const MAX_LINES: usize = 80;
const MAX_COLUMNS: usize = 400;

/// A unified diff, in which every byte that differs can be seen.
pub(crate) fn diff(name: &str, expected: &[u8], actual: &[u8]) -> Vec<Line> {
    let [old, new]: [Vec<&[u8]>; 2] =
        [expected, actual].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect());
    let deadline = Instant::now() + Duration::from_secs(2);
    let steps = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(deadline));
    let hunks = similar::group_diff_ops(steps, CONTEXT);
    let mut body = hunks.iter().flat_map(|hunk| {
        let start = hunk.first().map_or(0, |step| step.old_range().start);
        let changes = hunk.iter().flat_map(|step| step.iter_changes(&old, &new));
        let lines = changes.map(|change| line(change.tag(), change.value()));
        [Line::new(Style::Faint, format_args!("@@ line {} @@", start + 1))].into_iter().chain(lines)
    });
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

fn line(tag: ChangeTag, bytes: &[u8]) -> Line {
    let (style, sign) = match tag {
        ChangeTag::Delete => (Style::Bad, '-'),
        ChangeTag::Insert => (Style::Good, '+'),
        ChangeTag::Equal => (Style::Plain, ' '),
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
    Line::new(style, format_args!("{sign}{}", parts.join("\\"))).and(Style::Faint, note)
}
