//! Bars and panes.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Paragraph};
use scuttle_io::text::escape;

use crate::session::{Debuggee, NO_RECOVERY};

/// Draws a titled pane, with the lines that `fill` makes for the space inside it.
pub(crate) fn pane(
    frame: &mut Frame<'_>,
    area: Rect,
    borders: Borders,
    title: &str,
    fill: impl FnOnce(Rect) -> Vec<Line<'static>>,
) {
    let block = Block::new()
        .borders(borders)
        .border_style(Style::new().dim())
        .title(format!(" {title} ").not_dim());
    frame.render_widget(Paragraph::new(fill(block.inner(area))).block(block), area);
}

/// The bar at the top, with these `parts`. Whatever endangers the work on `program` comes first.
pub(crate) fn status_bar(parts: &[String], program: &Debuggee, width: u16) -> Line<'static> {
    let text = format!(" {:width$}", escape::text(&parts.join("  │  ")), width = width.into());
    let alarm = program.lacks_recovery().then(|| format!(" {NO_RECOVERY} ").red().bold());
    alarm.into_iter().chain([text.into()]).collect::<Line<'static>>().reversed()
}

/// As many of `keys` as fit in `width`, but always the last, which leads to the rest.
pub(crate) fn key_bar(keys: &[(&'static str, &'static str)], width: u16) -> Line<'static> {
    let line = |keys: &[&(&'static str, &'static str)]| -> Line<'static> {
        keys.iter()
            .flat_map(|(key, what)| {
                [Span::from(format!(" {key}")).bold(), format!(" {what} ").dim()]
            })
            .collect()
    };
    let mut shown: Vec<_> = keys.iter().collect();
    while shown.len() > 1 && line(&shown).width() > usize::from(width) + 1 {
        shown.remove(shown.len() - 2);
    }
    line(&shown)
}
