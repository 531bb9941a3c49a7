//! Random nests of loops, of the kinds that collapse and the kinds that nearly do. They are written
//! much as Brainfuck is, and then laid out.

use proptest::prelude::*;
use proptest::sample::select;
use scuttle_engine::Language;

/// Loops that people write: to clear, move, copy, scan, multiply, compare, divide and carry.
const IDIOMS: &[&str] = &[
    "[-]",
    "[+]",
    "[--]",
    "[>]",
    "[<<]",
    "[->+<]",
    "[-<+++>]",
    "[--->+<]",
    "[->-<]",
    "[->+>+<<]>>[-<<+>>]<<",
    "[>[->+>+<<]>>[-<<+>>]<<<-]",
    "[>+[->+>+<<]>>[-<<+>>]<<<-]",
    "[>[-]+++[>++<-]<-]",
    "[>[>[->+<]>[-<+>]<<-]+++<-]",
    "[->-[>+>>]>[+[-<+>]>+>>]<<<<<]",
    "[->+>-[>+>>]>[+[-<+>]>+>>]<<<<<<]",
    "[->>+<[->-]>[->>]<<<]",
    ">+<[>-<[-]]>[<+>-]<",
    ">>[->]+[<]<",
];

/// `0` stands for `!`, and `5` for a literal.
const SCUTTLE: &[&str] = &["0", "5", "0+++"];

/// Skips make further tests within a lap. `@#` is a call that returns at once.
const SNUSP: &[&str] = &["?-", "?+", "?!+", "-?=", "@#", "[-?->+<]", "[>+<-?=>+<-]"];

/// Moves of a Turing machine, which keep values small and so meet the same few cases again and
/// again.
const MOVES: &[&str] = &[
    ">",
    "<",
    ">>",
    "<<",
    ">>>>>>>",
    "[>]",
    "[<]",
    "[>]",
    "[<]",
    "[>>]",
    "[<<]",
    "[-]",
    "[-]+",
    "[-]+",
    "[[-]>]",
    "[-<<]",
    "[->+<]",
    "[[-]>>>>>>>>>[-]+<<<<<<<<<]",
    ">[-]+<[>-<[-]]>[<+>-]<",
    "[.[-]]",
];

pub(super) fn scuttle() -> impl Strategy<Value = String> {
    program(SCUTTLE).prop_map(|text| lay_out(&text, Language::Scuttle))
}

pub(super) fn snusp() -> impl Strategy<Value = String> {
    program(SNUSP).prop_map(|text| lay_out(&text, Language::Snusp))
}

/// The text of a program, in which the `extras` are among the statements.
pub(super) fn program(extras: &'static [&'static str]) -> impl Strategy<Value = String> {
    let tape = prop::collection::vec(select(&["+>", "+>", "+>", "+>", ">"][..]), 0..40);
    let moves = prop::collection::vec(select(MOVES), 2..9);
    let machine = (tape, moves)
        .prop_map(|(tape, moves)| format!("{}<<<+[{}[-]+]", tape.concat(), moves.concat()));
    prop_oneof![2 => nest(extras), 1 => machine]
}

fn nest(extras: &'static [&'static str]) -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        16 => select(&["+", "+", "++", "+++++++", "-", "-", "--"][..]),
        12 => select(IDIOMS),
        6 => select(extras),
        1 => select(&["<", ">", ".", ","][..]),
    ];
    let statement = piece.prop_map(String::from).prop_recursive(3, 16, 4, |statement| {
        let counting = select(&["-", "-", "-", "-", "-", "--", "---", "+", ""][..]);
        (body(statement, 1), counting, any::<bool>()).prop_map(|(body, counting, is_first)| {
            if is_first { format!("[{counting}{body}]") } else { format!("[{body}{counting}]") }
        })
    });
    // The last loop starts the program again, so that every leg has something to run.
    body(statement, 0).prop_map(|body| format!("+[{body}+]"))
}

/// A few statements, each on a cell that is mostly `away` or more from the current one.
fn body(statement: impl Strategy<Value = String>, away: usize) -> impl Strategy<Value = String> {
    let placed = (statement, prop_oneof![9 => away..4, 1 => Just(0)])
        .prop_map(|(statement, by)| format!("{}{statement}{}", ">".repeat(by), "<".repeat(by)));
    prop::collection::vec(placed, 1..4).prop_map(|statements| statements.concat())
}

/// The grid for `text`, whose brackets balance. In Scuttle, `T` stands for tar.
pub(super) fn lay_out(text: &str, language: Language) -> String {
    let mut rows = vec![String::from(if language == Language::Snusp { "$" } else { "@" })];
    append(&mut rows, &block(&mut text.chars(), language));
    rows.join("\n")
}

/// Rows of one length for all up to the next unmatched `]`. The way through is east along the
/// first.
fn block(text: &mut impl Iterator<Item = char>, language: Language) -> Vec<String> {
    let mut rows = vec![String::new()];
    while let Some(c) = text.next().filter(|&c| c != ']') {
        let part = match (c, language) {
            ('[', Language::Snusp) => snusp_loop(&block(text, language)),
            ('[', _) => scuttle_loop(&block(text, language)),
            (_, Language::Snusp) => vec![c.into()],
            ('<', _) => vec!["(".into()],
            ('>', _) => vec![")".into()],
            (',', _) => vec!["?".into()],
            ('.', _) => vec!["\"".into()],
            ('T', _) => vec![".".into()],
            ('0', _) => vec!["!".into()],
            ('5', _) => vec!["<5>".into()],
            _ => vec![c.into()],
        };
        append(&mut rows, &part);
    }
    rows
}

fn scuttle_loop(body: &[String]) -> Vec<String> {
    let head = [format!("={}k  l", "=".repeat(body[0].len())), format!("[{}l][j", body[0])];
    head.into_iter().chain(body[1..].iter().map(|row| format!(" {row}    "))).collect()
}

/// The body is the way back, and so is mirrored.
fn snusp_loop(body: &[String]) -> Vec<String> {
    let flip = |c| match c {
        '/' => '\\',
        '\\' => '/',
        c => c,
    };
    let mirror = |row: &String| row.chars().rev().map(flip).collect::<String>();
    let head =
        [format!("!/{}?\\", "=".repeat(body[0].len())), format!(" \\{}=/", mirror(&body[0]))];
    head.into_iter().chain(body[1..].iter().map(|row| format!("  {}  ", mirror(row)))).collect()
}

fn append(rows: &mut Vec<String>, part: &[String]) {
    let (left, right) = (" ".repeat(rows[0].len()), " ".repeat(part[0].len()));
    rows.resize(rows.len().max(part.len()), left);
    for (index, row) in rows.iter_mut().enumerate() {
        row.push_str(part.get(index).unwrap_or(&right));
    }
}
