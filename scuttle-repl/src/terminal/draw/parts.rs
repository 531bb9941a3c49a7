//! The bars at the top and the bottom.

use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use scuttle_io::text::escape;

use crate::view::scene::{Extent, Footer, Hint};

pub(super) fn extent(area: Rect) -> Extent {
    Extent { columns: area.width.into(), rows: area.height.into() }
}

pub(super) fn status_bar(parts: &[String], alarm: Option<&str>, width: u16) -> Line<'static> {
    let text = format!(" {:width$}", escape::text(&parts.join("  │  ")), width = width.into());
    let alarm = alarm.map(|alarm| format!(" {alarm} ").red().bold());
    alarm.into_iter().chain([text.into()]).collect::<Line<'static>>().reversed()
}

pub(super) fn footer(footer: &Footer, width: u16) -> Line<'static> {
    match footer {
        Footer::Message(text) => Line::from(format!(" {}", escape::text(text))).bold(),
        Footer::Keys(hints) => key_bar(hints, width),
    }
}

/// As many of `hints` as fit in `width`, but always the last, which leads to the rest.
fn key_bar(hints: &[Hint], width: u16) -> Line<'static> {
    let line = |hints: &[&Hint]| -> Line<'static> {
        let spans = |Hint { keys, does }: &&Hint| {
            [Span::from(format!(" {keys}")).bold(), format!(" {does} ").dim()]
        };
        hints.iter().flat_map(spans).collect()
    };
    let mut shown: Vec<&Hint> = hints.iter().collect();
    while shown.len() > 1 && line(&shown).width() > usize::from(width) + 1 {
        shown.remove(shown.len() - 2);
    }
    line(&shown)
}
