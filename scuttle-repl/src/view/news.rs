//! What has been said since the last key.

use scuttle_io::text::layout::wrap;
use scuttle_io::text::markup::Line;

use super::action::{Action, Scroll};
use super::keymap::key_for;
use super::scene::{Extent, NewsScene};

/// How news is put before the user.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Manner {
    /// It goes with the next key, which acts as usual. So it can come in the middle of typing.
    #[default]
    Remark,
    /// It waits to be read, and the key that closes it does nothing else.
    Panel,
}

#[derive(Debug, Default)]
pub(super) struct News {
    lines: Vec<Line>,
    manner: Manner,
    /// The room that it last had, and its lines as they were wrapped for that.
    room: Extent,
    rows: Vec<Line>,
    /// The first of those rows that is in view.
    first: usize,
}

impl News {
    pub(super) fn is_panel(&self) -> bool {
        self.manner == Manner::Panel
    }

    pub(super) fn clear(&mut self) {
        *self = Self { room: self.room, ..Self::default() };
    }

    /// Closes a panel that is open, and gives its lines.
    pub(super) fn take_panel(&mut self) -> Vec<Line> {
        if !self.is_panel() {
            return Vec::new();
        }
        let lines = std::mem::take(&mut self.lines);
        self.clear();
        lines
    }

    /// Adds `lines`, if there are any. A panel that is open stays one.
    pub(super) fn post(&mut self, lines: Vec<Line>, manner: Manner) {
        if lines.is_empty() {
            return;
        }
        if manner == Manner::Panel {
            self.manner = manner;
        }
        self.lines.extend(lines);
        self.rewrap();
    }

    /// Returns whether there is anything to scroll.
    pub(super) fn scroll(&mut self, scroll: Scroll) -> bool {
        let page = self.room.rows;
        self.first = match scroll {
            Scroll::Up => self.first.saturating_sub(1),
            Scroll::Down => self.first + 1,
            Scroll::PageUp => self.first.saturating_sub(page),
            Scroll::PageDown => self.first + page,
        }
        .min(self.hidden_rows());
        self.hidden_rows() > 0
    }

    pub(super) fn scene(&mut self, room: Extent) -> Option<NewsScene> {
        if std::mem::replace(&mut self.room, room) != room {
            self.rewrap();
        }
        let title = self.is_panel().then(|| {
            if self.hidden_rows() == 0 {
                return "any key goes on".into();
            }
            let [up, down] = [Scroll::Up, Scroll::Down].map(|way| key_for(Action::Scroll(way)));
            let place = match self.hidden_rows() - self.first {
                0 => "the end".into(),
                count => format!("{count} more"),
            };
            format!("{place}: {up} and {down} scroll; any other key goes on")
        });
        let rows = self.rows.iter().skip(self.first).take(room.rows.max(1)).cloned().collect();
        (!self.lines.is_empty()).then_some(NewsScene { title, rows })
    }

    fn hidden_rows(&self) -> usize {
        self.rows.len().saturating_sub(self.room.rows.max(1))
    }

    fn rewrap(&mut self) {
        // Before the first scene there is no width to wrap to.
        let columns = if self.room.columns == 0 { usize::MAX } else { self.room.columns };
        self.rows = self.lines.iter().flat_map(|line| wrap(line, columns)).collect();
        self.first = self.first.min(self.hidden_rows());
    }
}
