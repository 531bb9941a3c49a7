//! Events in the languages' own words. Snapshots hold these, so their wording is fixed.

// The engine's enums may grow, so a match needs its last arm. This refuses one that is ever taken.
#![deny(clippy::wildcard_enum_match_arm)]

use scuttle_engine::{Action, Collision, Event, Obstacle, Print};

use crate::text::escape;

/// What happened, such as "raft 3 hit the rock at 26,8 and stopped".
pub fn event(event: &Event) -> String {
    match *event {
        Event::Printed(print) => match print {
            Print::Byte(value) => format!("printed {}", byte(value)),
            Print::Number(number) => format!("printed {number}"),
        },
        Event::Read(value) => {
            format!("read {}", value.map_or_else(|| "the end of input".into(), byte))
        }
        Event::Wrote { address, old, new } if old == new => format!("mem {address} stayed {new}"),
        Event::Wrote { address, old, new } => format!("mem {address} went from {old} to {new}"),
        Event::Jumped { to } => format!("jumped to {to}"),
        Event::SetSail { raft, course } => format!("raft {raft} set sail {course}"),
        Event::Anchored { raft } => format!("raft {raft} dropped anchor"),
        Event::Moved { raft, course } => format!("raft {raft} moved {course}"),
        Event::Collided { raft, course, collision: Collision { obstacle, at } } => {
            let obstacle = match obstacle {
                Obstacle::Edge => format!("the {course} edge"),
                Obstacle::Rock => format!("the rock at {at}"),
                Obstacle::Raft(other) => format!("raft {other} at {at}"),
            };
            format!("raft {raft} hit {obstacle} and stopped")
        }
        Event::Boarded { raft } => format!("the pointer boarded raft {raft}"),
        Event::Shot { direction, at, glyph, raft: Some(raft) } => {
            format!("a shot {direction} destroyed the {} of raft {raft} at {at}", quoted(glyph))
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
