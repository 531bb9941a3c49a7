//! The caption: the note that the pointer is in.

use super::animation::{Clock, Motion, Property};
use super::glyphs;
use super::recording::Captions;
use crate::text::layout::wrap;
use crate::text::markup::Line;
use crate::text::palette::DARK;

/// A little more than the width of a character, since fonts differ.
const WIDTH: i64 = 8;
const HEIGHT: i64 = 18;
const MARGIN: i64 = 20;
const PADDING: i64 = 6;

/// The band of captions, from `top` down and `width` wide, and its height. Without notes there is none.
pub(super) fn draw(captions: &Captions, clock: Clock, top: i64, width: i64) -> (String, i64) {
    let columns = ((width - 2 * MARGIN) / WIDTH) as usize;
    let texts: Vec<Vec<Line>> =
        captions.texts.iter().map(|text| wrap(&Line::from(text), columns)).collect();
    let Some(rows) = texts.iter().map(Vec::len).max() else { return (String::new(), 0) };
    let height = rows as i64 * HEIGHT + 2 * PADDING;
    let caption = |(index, rows): (usize, &Vec<Line>)| {
        let opacity = |shown| u8::from(shown == Some(index)).to_string();
        let mut keys: Vec<(u64, String)> =
            captions.changes.iter().map(|&(frame, shown)| (frame, opacity(shown))).collect();
        keys.dedup_by(|a, b| a.1 == b.1);
        let row = |(y, row): (i64, &Line)| {
            let (y, text) = (top + PADDING + y * HEIGHT + 14, glyphs::xml(&row.to_string()));
            format!(r#"<text x="{MARGIN}" y="{y}">{text}</text>"#)
        };
        format!(
            r#"<g opacity="{}">{}{}</g>"#,
            keys[0].1.clone(),
            clock.animate(Property::Attribute("opacity"), Motion::Snap, keys),
            (0..).zip(rows).map(row).collect::<String>(),
        )
    };
    let parts = [
        "<style>.note text{font-size:13px;text-anchor:start}</style>".into(),
        format!(r#"<rect y="{top}" width="{width}" height="{height}" fill="{}"/>"#, DARK.bar),
        format!(r#"<g class="note" fill="{}">"#, DARK.note),
        texts.iter().enumerate().map(caption).collect::<Vec<_>>().join("\n"),
        "</g>".into(),
    ];
    (parts.join("\n"), height)
}
