//! The output panel. All the text is there from the start, and a curtain draws back to show it.

use scuttle_engine::Pos;

use super::animation::{Clock, Motion, Property};
use super::glyphs;
use super::recording::Printout;
use crate::text::palette::{DARK, Rgb};

const WIDTH: i64 = 9;
const HEIGHT: i64 = 20;
const PADDING: i64 = 10;
const MAX_ROWS: i32 = 4;
const BACKGROUND: Rgb = DARK.panel;

/// The panel, from `top` down and `width` wide, and its height. With no output there is none.
pub(super) fn draw(printout: &Printout, clock: Clock, top: i64, width: i64) -> (String, i64) {
    let Typeset { rows, cursors } = Typeset::new(printout, ((width - 4 * PADDING) / WIDTH) as i32);
    if rows.is_empty() {
        return (String::new(), 0);
    }
    let shown = (rows.len() as i32).min(MAX_ROWS);
    let height = i64::from(shown) * HEIGHT;
    let at = |x: i32, y: i32| format!("{} {}", i64::from(x) * WIDTH, i64::from(y) * HEIGHT);
    let scroll = |cursor: Pos| at(0, -(cursor.y + 1 - shown).max(0));
    let curtain = |cursor: Pos| at(cursor.x, cursor.y);
    let follow = |place: &dyn Fn(Pos) -> String| {
        let mut keys: Vec<(u64, String)> =
            cursors.iter().map(|&(frame, cursor)| (frame, place(cursor))).collect();
        keys.dedup_by(|a, b| a.1 == b.1);
        let motion = clock.animate(Property::Transform("translate"), Motion::Snap, keys);
        format!(r#"transform="translate({})">{motion}"#, place(cursors[0].1))
    };
    let row = |(y, row): (i64, &Vec<char>)| {
        glyphs::text((0..).map(|x| x * WIDTH + WIDTH / 2).zip(row.iter().copied()), y * HEIGHT + 15)
    };
    let parts = [
        format!(
            r#"<rect y="{top}" width="{width}" height="{}" fill="{BACKGROUND}"/>"#,
            height + 2 * PADDING
        ),
        // A nested `svg` would clip too, but it would run on a clock of its own.
        format!(
            r#"<clipPath id="panel"><rect width="{}" height="{height}"/></clipPath>"#,
            width - 4 * PADDING
        ),
        format!(
            r#"<g clip-path="url(#panel)" transform="translate({} {})">"#,
            2 * PADDING,
            top + PADDING
        ),
        format!(r#"<g fill="{}" {}"#, DARK.text, follow(&scroll)),
        (0..).zip(&rows).map(row).collect(),
        format!(
            r#"<path fill="{BACKGROUND}" d="M0 0H{width}V{0}H-{width}V{HEIGHT}H0z" {1}</path>"#,
            height + HEIGHT,
            follow(&curtain)
        ),
        "</g></g>".into(),
    ];
    (parts.join("\n"), height + 2 * PADDING)
}

/// Output broken into rows.
struct Typeset {
    rows: Vec<Vec<char>>,
    /// For each frame that printed, and frame 0, the place just after the last character.
    cursors: Vec<(u64, Pos)>,
}

impl Typeset {
    fn new(printout: &Printout, columns: i32) -> Self {
        let bytes: Vec<u8> = printout.0.iter().map(|&(_, byte)| byte).collect();
        let characters = bytes.utf8_chunks().flat_map(|chunk| {
            let valid = chunk.valid().chars().map(|c| (c, c.len_utf8()));
            valid.chain(chunk.invalid().iter().map(|_| (char::REPLACEMENT_CHARACTER, 1)))
        });
        let mut typeset = Self { rows: Vec::new(), cursors: vec![(0, Pos::ORIGIN)] };
        let (mut next, mut length) = (Pos::ORIGIN, 0);
        for (c, size) in characters {
            length += size;
            if c == '\n' || next.x == columns {
                next = Pos::new(0, next.y + 1);
            }
            if !matches!(c, '\n' | '\r') {
                typeset.rows.resize(next.y as usize + 1, Vec::new());
                typeset.rows[next.y as usize].push(c);
                next.x += 1;
                let frame = printout.0[length - 1].0;
                typeset.cursors.pop_if(|&mut (last, _)| last == frame);
                typeset.cursors.push((frame, next));
            }
        }
        typeset
    }
}
