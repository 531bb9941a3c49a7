//! Styled text that says what things are, and leaves how they look to whoever shows it.

use std::fmt::{self, Write};

use anstyle::{Ansi256Color, AnsiColor};
use scuttle_engine::RaftId;
use unicode_width::UnicodeWidthStr;

use crate::text::escape;
use crate::text::palette::Rgb;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// Ordinary text.
    #[default]
    Plain,
    /// Rulers and asides.
    Faint,
    /// Headings, and what matters most.
    Strong,
    /// Something to type.
    Command,
    /// A success, or a line that is new.
    Good,
    /// A failure, or a line that is gone.
    Bad,
    /// The words of a note.
    Note,
    /// The cell under a pointer.
    Pointer,
    /// A rock.
    Rock,
    /// A cell of this raft.
    Raft(RaftId),
    /// A cell that is this hot, from 1 to 9.
    Heat(u8),
}

/// A colour of the 256 that terminals share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u8);

impl Colour {
    /// The text on a raft.
    pub const INK: Self = Self(16);

    /// How many colours rafts have, before they repeat.
    pub const RAFTS: usize = 10;

    /// The colour of a raft. Each is light, so that [`INK`](Self::INK) reads on it.
    pub fn raft(raft: RaftId) -> Self {
        const COLOURS: [u8; Colour::RAFTS] = [222, 116, 217, 150, 183, 215, 111, 187, 211, 79];
        Self(COLOURS[raft.0 as usize % COLOURS.len()])
    }

    /// The colour of a heat from 1 to 9.
    pub fn heat(heat: u8) -> Self {
        const COLOURS: [u8; 9] = [67, 74, 80, 114, 185, 221, 215, 209, 203];
        Self(COLOURS[usize::from(heat.clamp(1, 9)) - 1])
    }

    /// Its red, green and blue, if it is of the 6×6×6 cube.
    pub fn rgb(self) -> Rgb {
        let level =
            |place: u8| [0, 0x5f, 0x87, 0xaf, 0xd7, 0xff][usize::from((self.0 - 16) / place % 6)];
        Rgb(level(36), level(6), level(1))
    }
}

impl Style {
    fn ansi(self) -> anstyle::Style {
        let plain = anstyle::Style::new();
        let ink_on = |colour: Colour| Ansi256Color(Colour::INK.0).on(Ansi256Color(colour.0));
        match self {
            Self::Plain => plain,
            Self::Faint => plain.dimmed(),
            Self::Strong | Self::Rock => plain.bold(),
            Self::Command => AnsiColor::Cyan.on_default(),
            Self::Good => AnsiColor::Green.on_default(),
            Self::Bad => AnsiColor::Red.on_default(),
            Self::Note => plain.italic(),
            Self::Pointer => Ansi256Color(231).on(Ansi256Color(160)).bold(),
            Self::Raft(raft) => ink_on(Colour::raft(raft)),
            Self::Heat(heat) => ink_on(Colour::heat(heat)),
        }
    }
}

/// One line of styled text. Whatever is put in it is made safe to show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line(Vec<(Style, String)>);

impl Line {
    /// A line in one style.
    pub fn new(style: Style, text: impl fmt::Display) -> Self {
        Self::default().and(style, text)
    }

    /// This line, with more text.
    pub fn and(mut self, style: Style, text: impl fmt::Display) -> Self {
        let text = escape::text(&text.to_string());
        match self.0.last_mut() {
            Some((last, so_far)) if *last == style => *so_far += &text,
            _ => self.0.push((style, text)),
        }
        self
    }

    /// Its pieces, each with its style.
    pub fn spans(&self) -> impl Iterator<Item = (Style, &str)> {
        self.0.iter().map(|(style, text)| (*style, text.as_str()))
    }

    /// This line, and then `other`.
    pub fn join(self, other: &Self) -> Self {
        other.spans().fold(self, |line, (style, text)| line.and(style, text))
    }

    /// How many columns of a terminal it takes.
    pub fn width(&self) -> usize {
        self.spans().map(|(_, text)| text.width()).sum()
    }

    /// The line with ANSI colours.
    pub fn to_ansi(&self) -> String {
        let mut line = String::new();
        for (style, text) in &self.0 {
            let _ = write!(line, "{0}{text}{0:#}", style.ansi());
        }
        line.trim_end_matches(' ').into()
    }
}

/// The plain text, with no spaces at its end for an editor to strip from a snapshot.
impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            self.0.iter().map(|(_, text)| text.as_str()).collect::<String>().trim_end_matches(' '),
        )
    }
}

impl<T: AsRef<str>> From<T> for Line {
    fn from(text: T) -> Self {
        Self::new(Style::Plain, text.as_ref())
    }
}
