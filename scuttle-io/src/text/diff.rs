//! Which lines differ between two texts.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::DiffTag;
use similar::algorithms::{Capture, Compact, Replace, myers};

/// After searching this long for the fewest changes, it settles for more.
const PATIENCE: Duration = Duration::from_secs(1);

/// A run of old lines, and the new lines that take its place. Either may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The indices of the old lines.
    pub old: Range<usize>,
    /// The indices of the new lines.
    pub new: Range<usize>,
}

/// The changes that turn `old` into `new`, in order. The lines between them are the same in both.
pub fn changes(old: &[&[u8]], new: &[&[u8]]) -> Vec<Change> {
    // WebAssembly may have no clock. The algorithm's own heuristics have to do there.
    let deadline = (!cfg!(target_family = "wasm")).then(|| Instant::now() + PATIENCE);
    // The crate's shorter way to say this would compile its five other algorithms too.
    let mut steps = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = myers::diff_deadline(&mut steps, old, 0..old.len(), new, 0..new.len(), deadline);
    let steps = steps.into_inner().into_inner().into_ops().into_iter();
    steps
        .filter(|step| step.tag() != DiffTag::Equal)
        .map(|step| Change { old: step.old_range(), new: step.new_range() })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_replacement_a_removal_and_an_addition_are_found() {
        let lines = |text: &'static str| text.as_bytes().chunks(1).collect::<Vec<_>>();
        assert_eq!(
            changes(&lines("abcdef"), &lines("aXcefg")),
            [(1..2, 1..2), (3..4, 3..3), (6..6, 5..6)].map(|(old, new)| Change { old, new })
        );
    }
}
