//! A grid as lines of text, with rulers and pointers.

use std::collections::{HashMap, HashSet};

use scuttle_engine::{CellId, Direction, Machine, Pos, Profile, Rect, Thread, Tile};

use crate::text::escape;
use crate::text::markup::{Line, Style};

/// What the cells of a picture show.
#[derive(Clone, Copy, Debug)]
pub enum Paint<'a> {
    /// Their characters, in their rafts' colours.
    Glyphs,
    /// Their rafts' numbers, each as one digit of base 36.
    RaftNumbers,
    /// Their characters, coloured by how often they ran.
    HeatColours(&'a Profile),
    /// How often they ran, from 1 to 9.
    HeatDigits(&'a Profile),
    /// The characters of these cells, and a dot for each of the others.
    Only(&'a HashSet<CellId>),
}

/// How much room there is to draw in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    /// The most columns of the field.
    pub columns: usize,
    /// The most rows of the field.
    pub rows: usize,
    /// What the caption under a part of the field names.
    pub caption: Caption,
}

/// What a caption names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caption {
    /// All that there was room for, water too. Transcripts have always had it so.
    Window,
    /// The rows and columns that are drawn.
    Drawn,
}

/// The columns that a picture of `machine` takes left of the field.
pub fn margin(machine: &Machine) -> usize {
    machine.size().height().to_string().len().max(2) + 3
}

/// The arrow for a heading.
pub const fn arrow(heading: Direction) -> char {
    match heading {
        Direction::North => '↑',
        Direction::South => '↓',
        Direction::West => '←',
        Direction::East => '→',
    }
}

/// How hot a cell with so many `turns` is beside the `peak`: 0 for none, else 1 to 9 by logarithm.
pub fn heat(turns: u64, peak: u64) -> u8 {
    let bits = |turns: u64| turns.saturating_pow(2).checked_ilog2().unwrap_or(0);
    match turns {
        0 => 0,
        _ => 1 + (8 * bits(turns) / bits(peak).max(1)).min(8) as u8,
    }
}

/// Draws the field around `centre`. The arrows of each pointer stand above, below and beside it,
/// so they need no colour and hide no cell.
pub fn draw(machine: &Machine, centre: Pos, room: Room, paint: Paint<'_>) -> Vec<Line> {
    let field = machine.size().rect();
    let centre = field.window(centre, 1, 1).first();
    let window = field.window(centre, room.columns, room.rows);
    // The oldest thread has the last word where several are in line.
    let threads = || machine.threads().iter().rev().filter(|thread| window.contains(thread.pos()));
    let arrows = |key: fn(Pos) -> i32| -> HashMap<i32, char> {
        threads().map(|thread| (key(thread.pos()), arrow(thread.heading()))).collect()
    };
    let (by_column, by_row) = (arrows(|pos| pos.x), arrows(|pos| pos.y));
    let pointers: HashSet<Pos> = threads().map(Thread::pos).collect();

    let filled =
        window.positions().filter(|&pos| machine.glyph(pos) != ' ' || pointers.contains(&pos));
    let used = Rect::around(filled.chain([centre])).unwrap_or(window);
    // Water is left out, but for the west side, a row above and up to the next ten columns.
    let right = used.right.saturating_add(9) / 10 * 10;
    let shown = Rect { left: window.left, top: used.top - 1, right, ..used }.within(window);

    let indent = " ".repeat(margin(machine));
    let marked = |digits: bool| {
        shown.columns().fold(Line::from(&indent), |line, x| match by_column.get(&x) {
            Some(arrow) => line.and(Style::Strong, arrow),
            None if digits => line.and(Style::Faint, x % 10),
            None => line.and(Style::Plain, ' '),
        })
    };
    let mut lines = vec![Line::from(&indent).and(Style::Faint, tens(shown)), marked(true)];
    let peak = match paint {
        Paint::HeatColours(profile) | Paint::HeatDigits(profile) => profile.peak(),
        Paint::Glyphs | Paint::RaftNumbers | Paint::Only(_) => 0,
    };
    for y in shown.rows() {
        let number =
            Line::new(Style::Faint, format_args!("{y:>width$} ", width = indent.len() - 3));
        let gutter =
            number.and(Style::Strong, by_row.get(&y).unwrap_or(&' ')).and(Style::Plain, ' ');
        lines.push(shown.columns().map(|x| Pos::new(x, y)).fold(gutter, |line, pos| {
            let (style, glyph) = cell(machine, pos, paint, peak);
            line.and(if pointers.contains(&pos) { Style::Pointer } else { style }, glyph)
        }));
    }
    if !by_column.is_empty() && shown.rows().len() > 3 {
        lines.push(marked(false));
    }
    if window != field && machine.glyphs().any(|(pos, _)| !window.contains(pos)) {
        let named = if room.caption == Caption::Window { window } else { shown };
        let part = format!("{indent}({} to {} of {})", named.first(), named.last(), machine.size());
        lines.push(Line::new(Style::Faint, part));
    }
    lines
}

/// Each multiple of ten, written out above its column.
pub fn tens(shown: Rect) -> String {
    let mut ruler = String::new();
    for (column, x) in shown.columns().enumerate().filter(|(_, x)| x % 10 == 0) {
        let label = x.to_string();
        if column + label.len() <= shown.columns().len() {
            ruler = format!("{ruler:column$}{label}");
        }
    }
    ruler
}

fn cell(machine: &Machine, pos: Pos, paint: Paint<'_>, peak: u64) -> (Style, char) {
    let glyph = escape::cell(machine.glyph(pos));
    let heat =
        |profile: &Profile| heat(machine.cell_id(pos).map_or(0, |cell| profile.turns(cell)), peak);
    match (paint, machine.field().map(|field| field.tile(pos))) {
        (Paint::HeatColours(profile), _) => match heat(profile) {
            0 => (Style::Faint, glyph),
            heat => (Style::Heat(heat), glyph),
        },
        (Paint::HeatDigits(profile), _) => match heat(profile) {
            0 => (Style::Plain, if glyph == ' ' { ' ' } else { '·' }),
            heat => (Style::Heat(heat), char::from(b'0' + heat)),
        },
        (Paint::Only(cells), _)
            if glyph != ' ' && machine.cell_id(pos).is_none_or(|cell| !cells.contains(&cell)) =>
        {
            (Style::Faint, '·')
        }
        (Paint::RaftNumbers, Some(Tile::Raft(raft))) => (
            Style::Raft(raft),
            char::from_digit(raft.0 % 36, 36).unwrap_or('?').to_ascii_uppercase(),
        ),
        (_, Some(Tile::Raft(raft))) => (Style::Raft(raft), glyph),
        (_, Some(Tile::Rock)) => (Style::Rock, glyph),
        (_, Some(Tile::Water) | None) => (Style::Plain, glyph),
    }
}
