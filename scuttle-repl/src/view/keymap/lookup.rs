//! From a key to its action, and from an action to the words for its key.

use scuttle_io::text::layout::wrap;
use scuttle_io::text::markup::{Line, Style};

use super::row::{Binding, Keymap};
use super::tables::{ALL, BUSY};
use crate::view::action::Action;
use crate::view::key::Key;
use crate::view::scene::Hint;

/// What `key` does, by the first of `keymaps` that has it.
pub(in crate::view) fn action_for(key: Key, keymaps: &[&Keymap]) -> Option<Action> {
    let bound = || keymaps.iter().flat_map(|keymap| keymap.bindings()).flat_map(Binding::expand);
    let action = |key| bound().find(|&(own, _)| own == key).map(|(_, action)| action);
    key.readings().into_iter().find_map(action)
}

/// Every key that `keymaps` have.
pub(in crate::view) fn keys_of(keymaps: &[&Keymap]) -> Vec<Key> {
    let bindings = keymaps.iter().flat_map(|keymap| keymap.bindings());
    bindings.flat_map(Binding::expand).map(|(key, _)| key).collect()
}

/// The name of the main key for `action`.
pub(in crate::view) fn key_for(action: impl Into<Action>) -> &'static str {
    name_in(ALL, action.into())
}

/// A footer's entry for some `actions`, with their keys in `keymaps` written as briefly as can be.
pub(in crate::view) fn hint(keymaps: &[&Keymap], actions: &[Action], does: &'static str) -> Hint {
    let brief = |&action: &Action| match name_in(keymaps, action) {
        name if name.ends_with("arrow") => format!("{name}s"),
        name => match name.strip_prefix("ctrl-") {
            Some(letter) if letter.len() == 1 => format!("^{}", letter.to_uppercase()),
            _ => name.into(),
        },
    };
    Hint { keys: actions.iter().map(brief).collect::<Vec<_>>().join(" "), does }
}

/// The rows of `keymaps` in so many `columns`, but for those whose keys an earlier keymap has taken.
pub(in crate::view) fn help(keymaps: &[&Keymap], columns: usize) -> Vec<Line> {
    let is_in_force = |binding: &Binding| {
        binding.expand().iter().all(|&(key, action)| action_for(key, keymaps) == Some(action))
    };
    let rows = keymaps.iter().flat_map(|keymap| keymap.rows);
    let rows: Vec<(String, &str)> = rows
        .filter(|row| row.main.iter().any(is_in_force))
        .map(|row| (row.keys().join("  "), row.does))
        .collect();
    let width = rows.iter().map(|(keys, _)| keys.len()).max().unwrap_or(0).min(columns / 3);
    let lines = |(keys, does): (String, &str)| {
        // Keys that are too wide for their column get a line of their own.
        let alone = (keys.len() > width).then(|| Line::new(Style::Strong, format_args!(" {keys}")));
        let mut keys = if alone.is_some() { String::new() } else { keys };
        let beside = move |row: Line| {
            Line::new(Style::Strong, format_args!(" {:<width$}  ", std::mem::take(&mut keys)))
                .join(&row)
        };
        alone
            .into_iter()
            .chain(wrap(&does.into(), columns.saturating_sub(width + 3)).into_iter().map(beside))
    };
    rows.into_iter().flat_map(lines).collect()
}

/// Whether `key` stops a command that is taking long.
pub fn stops_job(key: Key) -> bool {
    action_for(key, &[&BUSY]).is_some()
}

/// What to show while such a command has got to `tick`.
pub fn progress_notice(tick: u64) -> String {
    format!("at tick {tick}; {} stops", name_in(&[&BUSY], Action::Interrupt))
}

fn name_in(keymaps: &[&Keymap], action: Action) -> &'static str {
    key_in(keymaps, action).unwrap_or("no key")
}

/// The name of the main key for `action`, if `keymaps` have one.
pub(in crate::view) fn key_in(keymaps: &[&Keymap], action: Action) -> Option<&'static str> {
    let mut bindings = keymaps.iter().flat_map(|keymap| keymap.bindings());
    let found = bindings.find(|binding| binding.expand().iter().any(|&(_, own)| own == action));
    found.map(Binding::name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_a_key_and_no_keymap_has_one_twice() {
        for keymap in ALL {
            let mut keys = Vec::new();
            for binding in keymap.bindings() {
                let count = match binding {
                    Binding::One(..) => 1,
                    Binding::Arrows(..) => 4,
                    Binding::Gesture(_) => 0,
                };
                assert_eq!(binding.expand().len(), count, "{}", binding.name());
                for (key, _) in binding.expand() {
                    assert!(!keys.contains(&key), "{key} in {}", keymap.name);
                    keys.push(key);
                }
            }
        }
    }

    #[test]
    fn every_row_of_help_fits_80_columns() {
        for line in ALL.iter().flat_map(|keymap| help(&[keymap], usize::MAX)) {
            assert!(line.width() <= 80, "{line}");
        }
    }
}
