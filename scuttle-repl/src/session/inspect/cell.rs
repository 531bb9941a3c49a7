//! `cell`: what lies somewhere, and what it would do.

use scuttle_engine::{Action, Edit, Event, Io, Pos, Print, Stop, Supply, Thread, Tick, Tile, Turn};
use scuttle_io::Problem;
use scuttle_io::diagnostic::stops;
use scuttle_io::text::meaning::Meaning;
use scuttle_io::text::{narrate, primer};

use super::phrases::{describe_course, name_cell};
use super::sight::Sight;
use crate::session::host::{Host, Wording};
use crate::session::run::state::Run;

pub(crate) fn describe(run: &Run, pos: Pos, host: &mut dyn Host) -> Result<(), Problem> {
    let machine = run.machine();
    let (tile, glyph) =
        (machine.field().map(|field| field.tile(pos)), machine.glyph(run.vet_pos(pos)?));
    let code = if glyph.is_ascii_graphic() || glyph == ' ' {
        String::new()
    } else {
        format!(" (U+{:04X})", u32::from(glyph))
    };
    let raft = match tile {
        Some(Tile::Raft(raft)) => format!(" on raft {raft}, {}", describe_course(machine, raft)),
        _ => String::new(),
    };
    host.say(format!("{pos} is {}{code}{raft}", name_cell(machine, pos)).into());
    if host.wording() == Wording::Helpful {
        if machine.field().is_some() && glyph.is_ascii_hexdigit() {
            let words = Sight::of(machine, pos, &[], &|_| false).words;
            host.say(format!("{} {words}", narrate::quoted(glyph)).into());
        } else {
            host.say_all(primer::meaning(machine.language(), glyph));
        }
    }
    let forecast =
        if tile == Some(Tile::Water) { "drown the pointer".into() } else { forecast(run, pos)? };
    host.say(format!("now it would {forecast}").into());
    Ok(())
}

/// What the current thread would do if it stood at `to`. That is found by trying it on a copy.
fn forecast(run: &Run, to: Pos) -> Result<String, Problem> {
    let mut trial = run.machine().clone();
    let meant = run.thread().map(Thread::id);
    trial.apply(&Edit::Move { thread: meant, to }).map_err(Problem::new)?;
    let Some(before) =
        trial.threads().iter().find(|thread| meant.is_none_or(|id| thread.id() == id)).cloned()
    else {
        return Ok("do nothing".into());
    };
    let supply = if run.timeline().is_input_ended() { Supply::Ended } else { Supply::Live };
    let mut tick = Tick::default();
    match trial.tick_into(&mut Io::new(run.timeline().unread(), supply), &mut tick) {
        Err(Stop::Fault(fault)) => {
            return Ok(format!("be the fault {}: it {}", fault.kind.name(), fault.kind));
        }
        Err(Stop::Starved) => return Ok("wait for input".into()),
        Err(stop) => return Ok(format!("be {}", stops::in_words(run.machine(), stop))),
        Ok(()) => {}
    }
    let Some((turn, events)) = tick.turns().find(|(turn, _)| turn.thread == before.id()) else {
        return Ok("do nothing".into());
    };
    let mut deeds: Vec<String> = motion(&before, turn).into_iter().collect();
    deeds.extend(events.iter().filter_map(deed));
    if deeds.is_empty() {
        let meaning = Meaning::of(turn.glyph, trial.language(), trial.settings().level);
        deeds.push(meaning.in_a_quiet_turn(turn.value));
    }
    Ok(deeds.join(", and "))
}

fn motion(before: &Thread, turn: &Turn) -> Option<String> {
    if turn.action == Action::Waited {
        Some("wait for input".into())
    } else if turn.address != before.address() {
        Some(format!("make mem {} current", turn.address))
    } else {
        (turn.heading != before.heading()).then(|| format!("head {}", turn.heading))
    }
}

/// What an instruction would do to bring `event` about. Sailing is no instruction's doing.
fn deed(event: &Event) -> Option<String> {
    Some(match *event {
        Event::Printed(Print::Byte(byte)) => format!("print {}", narrate::byte(byte)),
        Event::Printed(Print::Number(number)) => format!("print {number}"),
        Event::Read(Some(byte)) => format!("read {}", narrate::byte(byte)),
        Event::Read(None) => "read the end of input".into(),
        Event::Wrote { address, new, .. } => format!("set mem {address} to {new}"),
        Event::Jumped { to } => format!("jump to {to}"),
        Event::SetSail { raft, course } => format!("set raft {raft} sailing {course}"),
        Event::Anchored { raft } => format!("stop raft {raft}"),
        Event::Shot { direction, at, glyph, .. } => {
            format!("shoot {direction} and destroy the {} at {at}", narrate::quoted(glyph))
        }
        Event::Missed { direction } => format!("shoot {direction} and hit nothing"),
        Event::Called { depth } => format!("call, to depth {depth}"),
        Event::Returned { to, .. } => format!("return to {to}"),
        Event::Split { child } => format!("start thread {child}"),
        _ => return None,
    })
}
