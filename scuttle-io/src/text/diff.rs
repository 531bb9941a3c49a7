//! Which lines differ between two texts.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};

/// A run of old lines, and the new lines that take its place. Either may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The indices of the old lines.
    pub old: Range<usize>,
    /// The indices of the new lines.
    pub new: Range<usize>,
}

/// The changes that turn `old` into `new`, in order. The lines between them are the same in both.
///
/// Where finding the fewest changes would take long, this settles for more. It needs no clock for
/// that, so the result is the same on every machine.
pub fn changes(old: &[&[u8]], new: &[&[u8]]) -> Vec<Change> {
    let mut input = InternedInput::default();
    input.update_before(old.iter().copied());
    input.update_after(new.iter().copied());
    let indices = |lines: Range<u32>| lines.start as usize..lines.end as usize;
    Diff::compute(Algorithm::Myers, &input)
        .hunks()
        .map(|hunk| Change { old: indices(hunk.before), new: indices(hunk.after) })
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
