//! Events in the languages' own words. Snapshots hold these, so their wording is fixed.

// The engine's enums may grow, so a match needs its last arm. This refuses one that is ever taken.
#![deny(clippy::wildcard_enum_match_arm)]

use scuttle_engine::{Action, Collision, Direction, Event, Obstacle, Print};

use crate::text::escape;
use crate::text::given_names::GivenNames;

/// What happened, such as "raft 3 hit the rock at 26,8 and stopped".
pub fn event(event: &Event, names: &GivenNames) -> String {
    match *event {
        Event::Printed(print) => match print {
            Print::Byte(value) => format!("printed {}", byte(value)),
            Print::Number(number) => format!("printed {number}"),
        },
        Event::Read(value) => {
            format!("read {}", value.map_or_else(|| "the end of input".into(), byte))
        }
        Event::Wrote { address, old, new } if old == new => {
            format!("{} stayed {new}", names.memory(address))
        }
        Event::Wrote { address, old, new } => {
            format!("{} went from {old} to {new}", names.memory(address))
        }
        Event::Jumped { to } => format!("jumped to {to}"),
        Event::SetSail { raft, course } => format!("{} set sail {course}", names.raft(raft)),
        Event::Anchored { raft } => format!("{} dropped anchor", names.raft(raft)),
        Event::Moved { raft, course } => format!("{} moved {course}", names.raft(raft)),
        Event::Collided { raft, course, collision } => {
            format!("{} hit {} and stopped", names.raft(raft), obstacle(collision, course, names))
        }
        Event::Boarded { raft } => format!("the pointer boarded {}", names.raft(raft)),
        Event::Shot { direction, at, glyph, raft: Some(raft) } => {
            let (cell, raft) = (quoted(glyph), names.raft(raft));
            format!("a shot {direction} destroyed the {cell} of {raft} at {at}")
        }
        Event::Shot { direction, at, .. } => {
            format!("a shot {direction} destroyed the rock at {at}")
        }
        Event::Missed { direction } => format!("a shot {direction} hit nothing"),
        Event::Called { depth } => format!("called, to depth {depth}"),
        Event::Returned { to, depth } => format!("returned to {to}, at depth {depth}"),
        Event::Split { child } => format!("started thread {child}"),
        Event::Stopped { thread } => format!("thread {thread} stopped"),
        Event::Halted => "halted".into(),
        _ => "something happened".into(),
    }
}

/// What a raft on this `course` has run into, such as "the rock at 26,8".
pub fn obstacle(
    Collision { obstacle, at }: Collision,
    course: Direction,
    names: &GivenNames,
) -> String {
    match obstacle {
        Obstacle::Edge => format!("the {course} edge"),
        Obstacle::Rock => format!("the rock at {at}"),
        Obstacle::Raft(other) => format!("{} at {at}", names.raft(other)),
    }
}

/// What a thread did with its turn, unless it simply executed its cell.
pub const fn action(action: Action) -> Option<&'static str> {
    match action {
        Action::LeftTar => Some("left the tar"),
        Action::Waited => Some("waited for input"),
        Action::Executed => None,
        _ => Some("did something"),
    }
}

/// A cell's character in backquotes.
pub fn quoted(glyph: char) -> String {
    format!("`{}`", escape::glyph(glyph))
}

/// A byte as a character in quotes.
pub fn byte(byte: u8) -> String {
    format!("'{}'", escape::bytes(&[byte]))
}

/// A count with its noun, such as "1 tick" or "2 ticks".
pub fn count(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}
