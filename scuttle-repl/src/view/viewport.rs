//! The part of a field that is in view.

use scuttle_engine::{Pos, Rect};

use super::scene::Space;

#[derive(Debug, Default)]
pub(super) struct Viewport(Rect);

impl Viewport {
    /// Takes up this `space`, and scrolls within `bounds` so that `focus` is well inside. It stays put
    /// while it can, since a picture that never rests is hard to read.
    pub(super) fn frame(&mut self, space: &Space, focus: Option<Pos>, bounds: Rect) -> Rect {
        if let Some(window) = space.window {
            self.0 = window;
            return window;
        }
        let extent = space.field;
        let scroll = |start: i32, length: i32, focus: Option<i32>, first: i32, end: i32| {
            let margin = length / 5;
            let start = focus
                .map_or(start, |focus| start.min(focus - margin).max(focus + margin + 1 - length));
            start.min(end - length).max(first)
        };
        let [width, height] = [extent.columns, extent.rows].map(|n| n.min(u16::MAX.into()) as i32);
        let left = scroll(self.0.left, width, focus.map(|pos| pos.x), bounds.left, bounds.right);
        let top = scroll(self.0.top, height, focus.map(|pos| pos.y), bounds.top, bounds.bottom);
        self.0 = Rect { left, top, right: left + width, bottom: top + height };
        self.0
    }

    /// How many rows are in view.
    pub(super) fn height(&self) -> i32 {
        self.0.bottom - self.0.top
    }

    /// The position in view that is nearest to an `offset` from the top left corner.
    pub(super) fn at(&self, offset: Pos) -> Pos {
        self.0.window(self.0.first() + offset, 1, 1).first()
    }
}
