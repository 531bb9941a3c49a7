//! Drawing the view's scenes: the layout and the colours.

mod editor;
mod field;
mod overlays;
mod parts;
mod player;
mod rulers;
mod screen;
mod theme;

#[cfg(test)]
mod tests;

pub(super) use overlays::draw_notice;
pub(super) use screen::draw;
pub(super) use theme::Theme;
