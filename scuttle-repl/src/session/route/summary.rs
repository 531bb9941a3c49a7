//! What a route prints and how it ends, in words. Transcripts hold these, so their wording is fixed.

use scuttle_engine::{Language, Limit, Pos, Stop, Thread};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::{escape, narrate};

use super::state::Route;

impl Route {
    /// How it ends.
    pub(crate) fn ending(&self) -> Line {
        let machine = self.machine();
        let ticks = narrate::count(machine.ticks() - self.first_tick(), "tick");
        let place = machine.threads().first().map_or(Pos::ORIGIN, Thread::pos);
        let (style, text) = match (self.stop(), self.last_turn()) {
            (None, _) => (Style::Plain, format!("is still going after {ticks}")),
            (Some(Stop::Halted), _) if machine.language() == Language::Scuttle => {
                (Style::Plain, format!("drowns at {place} after {ticks}"))
            }
            (Some(Stop::Halted), Some((turn, _))) => (
                Style::Plain,
                format!(
                    "halts at {} after {ticks}, with result {}",
                    turn.at,
                    machine.result().unwrap_or(0)
                ),
            ),
            (Some(Stop::Halted), None) => (Style::Plain, "has no thread".into()),
            (Some(Stop::Starved), _) => {
                (Style::Strong, format!("waits for input at {place} after {ticks}"))
            }
            (Some(Stop::Fault(fault)), _) => (Style::Bad, format!("faults after {ticks}: {fault}")),
            (Some(Stop::Limit(Limit::Memory)), _) => {
                (Style::Bad, format!("is still taking memory after {ticks}"))
            }
            (Some(stop), _) => {
                (Style::Bad, format!("is {} after {ticks}", stops::in_words(machine, stop)))
            }
        };
        Line::new(style, text)
    }

    /// What it prints from byte `first` on, with at `most` so many characters of that quoted.
    fn printing_from(&self, first: usize, most: usize) -> Line {
        /// The most bytes that one character may need.
        const LONGEST: usize = 4;
        let (all, rest) = (self.output().len(), self.output().get(first..).unwrap_or_default());
        let part = &rest[..rest.len().min(LONGEST * (most + 1))];
        let text = escape::bytes(part);
        let mut shown: String = text.chars().take(most).collect();
        // Half an escape would mislead.
        let last_escape = shown.rfind('\\').filter(|at| shown.len() < text.len().min(at + 4));
        shown.truncate(last_escape.unwrap_or(shown.len()));
        let before = if first > 0 { "…" } else { "" };
        let after = if shown.len() < text.len() { "…" } else { "" };
        let length = if before.is_empty() && after.is_empty() {
            String::new()
        } else {
            format!(" ({all} bytes)")
        };
        match all {
            0 => Line::from("prints nothing"),
            _ => Line::from(format!("prints \"{before}"))
                .and(Style::Good, shown)
                .and(Style::Plain, format_args!("{after}\"{length}")),
        }
    }

    /// What it prints, and how it ends.
    pub(crate) fn summary(&self, most: usize) -> Line {
        self.summary_from(0, most)
    }

    pub(crate) fn summary_from(&self, first: usize, most: usize) -> Line {
        self.printing_from(first, most).and(Style::Plain, ", and ").join(&self.ending())
    }
}
