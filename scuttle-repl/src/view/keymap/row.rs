//! What a keymap is made of.

use scuttle_engine::Direction;

use crate::view::action::Action;
use crate::view::key::{Key, KeyName};

/// What stands for all four arrow keys, as in `shift-arrow`.
const ARROW: &str = "arrow";

/// The keys of one situation.
#[derive(Debug)]
pub struct Keymap {
    /// What the docs call it.
    pub name: &'static str,
    /// Its rows, in the order that help lists them.
    pub rows: &'static [Row],
}

/// Some keys that are explained together.
#[derive(Debug)]
pub struct Row {
    pub(super) main: &'static [Binding],
    /// Further keys for the same things, which only the docs list.
    pub(super) others: &'static [Binding],
    /// What they do.
    pub does: &'static str,
}

/// A key as it prints, and its action.
#[derive(Clone, Copy, Debug)]
pub(super) enum Binding {
    One(&'static str, Action),
    /// The four arrows, whose name ends in [`ARROW`].
    Arrows(&'static str, fn(Direction) -> Action),
    /// Something that is listed among the keys, but is none, such as a click.
    Gesture(&'static str),
}

pub(super) const fn row(main: &'static [Binding], does: &'static str) -> Row {
    Row { main, others: &[], does }
}

impl Row {
    pub(super) const fn or(self, others: &'static [Binding]) -> Self {
        Self { others, ..self }
    }

    /// The names of its main keys.
    pub fn keys(&self) -> Vec<&'static str> {
        self.main.iter().map(Binding::name).collect()
    }

    /// The names of its other keys.
    pub fn other_keys(&self) -> Vec<&'static str> {
        self.others.iter().map(Binding::name).collect()
    }
}

impl Keymap {
    pub(super) fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.rows.iter().flat_map(|row| row.main.iter().chain(row.others))
    }
}

impl Binding {
    pub(super) const fn name(&self) -> &'static str {
        match *self {
            Self::One(name, _) | Self::Arrows(name, _) | Self::Gesture(name) => name,
        }
    }

    /// Each key that it binds, with its action.
    pub(super) fn expand(&self) -> Vec<(Key, Action)> {
        let bind = |name: &str, action| Some((name.parse().ok()?, action));
        match *self {
            Self::One(name, action) => bind(name, action).into_iter().collect(),
            Self::Arrows(name, action) => {
                let arrow = |way| name.replace(ARROW, &Key::from(KeyName::Arrow(way)).to_string());
                Direction::ALL
                    .into_iter()
                    .filter_map(|way| bind(&arrow(way), action(way)))
                    .collect()
            }
            Self::Gesture(_) => Vec::new(),
        }
    }
}
