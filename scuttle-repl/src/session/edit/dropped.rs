//! Telling what a change to the past has cost of the recorded future.

use scuttle_engine::{Dropped, TimedEdit};
use scuttle_io::text::markup::Line;

use crate::session::spelling;

pub(in crate::session) fn describe_dropped(dropped: &Dropped) -> Vec<Line> {
    let future = dropped.horizon.map(|horizon| {
        format!("dropped the recorded future, which reached to tick {horizon}").into()
    });
    let advice = (!dropped.edits.is_empty()).then(|| "`undo` brings back what was dropped".into());
    future.into_iter().chain(describe_edits("dropped", &dropped.edits)).chain(advice).collect()
}

/// A line for each of `edits`, with a `verb` for what has become of it.
pub(in crate::session) fn describe_edits(verb: &str, edits: &[TimedEdit]) -> Vec<Line> {
    let describe = |timed: &TimedEdit| {
        format!("  {verb} the edit at tick {}: {}", timed.tick, spelling::edit(&timed.edit)).into()
    };
    edits.iter().map(describe).collect()
}
