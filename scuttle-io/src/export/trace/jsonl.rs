//! The JSON Lines layout.

// The engine's enums may grow, so a match needs its last arm. This refuses one that is ever taken.
#![deny(clippy::wildcard_enum_match_arm)]

use scuttle_engine::{Action, Event, Grid, Obstacle, Tick, Turn};
use serde_json::{Value, json};

use crate::brainfuck::source_map::{Location, SourceMap};
use crate::export::report::pair;

/// It is on every line, so that any part of a trace can be read alone.
const VERSION: u32 = 1;

pub(super) fn write(
    tick: &Tick,
    source: Option<&SourceMap>,
    frame: Option<&Grid>,
    out: &mut Vec<u8>,
) {
    let turns: Value = tick.turns().map(|(own, events)| turn(own, events)).collect();
    let mut line = json!({ "version": VERSION, "tick": tick.number(), "turns": turns });
    if let Some(map) = source {
        let index = tick.turns().next().and_then(|(turn, _)| map.instruction_on(turn.cell));
        line["source"] = index.map_or(Value::Null, |index| {
            let Location { line, column } = map.location(index);
            json!({ "line": line, "column": column, "glyph": map.glyph(index) })
        });
    }
    if let Some(grid) = frame {
        line["grid"] = grid.lines().collect();
    }
    crate::export::json::write_line(&line, out).expect("a JSON value can be written to memory");
}

fn turn(turn: &Turn, events: &[Event]) -> Value {
    json!({
        "thread": turn.thread.0,
        "ip": pair(turn.at),
        "heading": turn.heading.name(),
        "glyph": turn.glyph,
        "action": match turn.action {
            Action::LeftTar => "left-tar",
            Action::Waited => "waited",
            Action::Executed => "executed",
            _ => "other",
        },
        "pointer": [turn.address.x, turn.address.y],
        "value": turn.value,
        "events": events.iter().map(event).collect::<Value>(),
    })
}

fn event(event: &Event) -> Value {
    match *event {
        Event::Printed(print) => {
            let mut bytes = Vec::new();
            print.write_to(&mut bytes);
            json!({ "type": "printed", "bytes": bytes })
        }
        Event::Read(byte) => json!({ "type": "read", "byte": byte }),
        Event::Wrote { address, old, new } => {
            json!({ "type": "wrote", "address": [address.x, address.y], "old": old, "new": new })
        }
        Event::Jumped { to } => json!({ "type": "jumped", "to": pair(to) }),
        Event::SetSail { raft, course } => {
            json!({ "type": "set-sail", "raft": raft.0, "course": course.name() })
        }
        Event::Anchored { raft } => json!({ "type": "anchored", "raft": raft.0 }),
        Event::Moved { raft, course } => {
            json!({ "type": "moved", "raft": raft.0, "course": course.name() })
        }
        Event::Collided { raft, course, collision } => {
            let (obstacle, other) = match collision.obstacle {
                Obstacle::Edge => ("edge", None),
                Obstacle::Rock => ("rock", None),
                Obstacle::Raft(other) => ("raft", Some(other.0)),
            };
            json!({
                "type": "collided", "raft": raft.0, "course": course.name(),
                "obstacle": obstacle, "other": other, "at": pair(collision.at),
            })
        }
        Event::Boarded { raft } => json!({ "type": "boarded", "raft": raft.0 }),
        Event::Shot { direction, at, glyph, raft } => json!({
            "type": "shot", "direction": direction.name(),
            "at": pair(at), "glyph": glyph, "raft": raft.map(|raft| raft.0),
        }),
        Event::Missed { direction } => json!({ "type": "missed", "direction": direction.name() }),
        Event::Called { depth } => json!({ "type": "called", "depth": depth }),
        Event::Returned { to, depth } => {
            json!({ "type": "returned", "to": pair(to), "depth": depth })
        }
        Event::Split { child } => json!({ "type": "split", "child": child.0 }),
        Event::Stopped { thread } => json!({ "type": "stopped", "thread": thread.0 }),
        Event::Halted => json!({ "type": "halted" }),
        _ => json!({ "type": "other" }),
    }
}
