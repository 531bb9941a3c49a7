//! The bars at the top and the bottom, and what all parts of the screen share.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use ratatui::widgets::Clear;
use scuttle_io::text::escape;

use super::theme::Theme;
use crate::view::scene::{Extent, Footer, Hint};

/// Empties `area`, for text.
pub(super) fn clear(frame: &mut Frame<'_>, area: Rect, theme: Theme) {
    frame.render_widget(Clear, area);
    frame.buffer_mut().set_style(area, theme.panel());
}

pub(super) fn extent(area: Rect) -> Extent {
    Extent { columns: area.width.into(), rows: area.height.into() }
}

pub(super) fn status_bar(
    parts: &[String],
    alarm: Option<&str>,
    width: u16,
    theme: Theme,
) -> Line<'static> {
    let text = format!(" {:width$}", escape::text(&parts.join("  │  ")), width = width.into());
    let alarm = alarm.map(|alarm| Span::styled(format!(" {alarm} "), theme.alarm()));
    alarm.into_iter().chain([text.into()]).collect::<Line<'static>>().style(theme.status())
}

pub(super) fn footer(footer: &Footer, width: u16, theme: Theme) -> Line<'static> {
    match footer {
        Footer::Message(text) => Line::from(format!(" {}", escape::text(text))).bold(),
        Footer::Keys(hints) => key_bar(hints, width, theme),
    }
}

/// As many of `hints` as fit in `width`, but always the last, which leads to the rest.
fn key_bar(hints: &[Hint], width: u16, theme: Theme) -> Line<'static> {
    let line = |hints: &[&Hint]| -> Line<'static> {
        let spans = |Hint { keys, does }: &&Hint| {
            [
                Span::styled(format!(" {keys}"), theme.accent()),
                Span::styled(format!(" {does} "), theme.faint()),
            ]
        };
        hints.iter().flat_map(spans).collect()
    };
    let mut shown: Vec<&Hint> = hints.iter().collect();
    while shown.len() > 1 && line(&shown).width() > usize::from(width) + 1 {
        shown.remove(shown.len() - 2);
    }
    line(&shown)
}
