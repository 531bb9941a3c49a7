//! `cell`: what lies somewhere, and what it would do. That is found out by trying it on a copy.

use scuttle_engine::{
    Action, Edit, Event, Io, Pos, Print, Stop, Supply, Thread, Tick, Tile, Turn, scuttle, snusp,
};
use scuttle_io::Problem;
use scuttle_io::text::{narrate, primer};

use crate::session::Debuggee;
use crate::session::host::Host;

impl Debuggee {
    pub(crate) fn describe_cell(&self, pos: Pos, host: &mut dyn Host) -> Result<(), Problem> {
        let machine = self.machine();
        let (tile, glyph) =
            (machine.field().map(|field| field.tile(pos)), machine.glyph(self.vet_pos(pos)?));
        let code = if glyph.is_ascii_graphic() || glyph == ' ' {
            String::new()
        } else {
            format!(" (U+{:04X})", u32::from(glyph))
        };
        let raft = match tile {
            Some(Tile::Raft(raft)) => format!(" on raft {raft}, {}", self.describe_course(raft)),
            _ => String::new(),
        };
        host.say(format!("{pos} is {}{code}{raft}", self.name_cell(pos)).into());
        if host.screen().is_some() {
            host.say_all(primer::meaning(machine.settings().language, glyph));
        }
        let forecast = if tile == Some(Tile::Water) {
            "drown the pointer".into()
        } else {
            self.forecast(pos)?
        };
        host.say(format!("now it would {forecast}").into());
        Ok(())
    }

    fn forecast(&self, to: Pos) -> Result<String, Problem> {
        let mut trial = self.machine().clone();
        let meant = self.thread().map(Thread::id);
        trial.apply(&Edit::Move { thread: meant, to }).map_err(Problem::new)?;
        let Some(before) =
            trial.threads().iter().find(|thread| meant.is_none_or(|id| thread.id() == id)).cloned()
        else {
            return Ok("do nothing".into());
        };
        let supply = if self.timeline.is_input_ended() { Supply::Ended } else { Supply::Live };
        let mut tick = Tick::default();
        match trial.tick_into(&mut Io::new(self.timeline.unread(), supply), &mut tick) {
            Err(Stop::Fault(fault)) => {
                return Ok(format!("be the fault {}: it {}", fault.kind.name(), fault.kind));
            }
            Err(Stop::Starved) => return Ok("wait for input".into()),
            Err(stop) => return Ok(format!("be {}", self.stop_in_words(stop))),
            Ok(()) => {}
        }
        let Some((turn, events)) = tick.turns().find(|(turn, _)| turn.thread == before.id()) else {
            return Ok("do nothing".into());
        };
        let mut deeds: Vec<String> = motion(&before, turn).into_iter().collect();
        deeds.extend(events.iter().filter_map(deed));
        if deeds.is_empty() {
            deeds.push(self.quiet_deed(turn));
        }
        Ok(deeds.join(", and "))
    }

    /// What a cell does that leaves no other sign of it.
    fn quiet_deed(&self, turn: &Turn) -> String {
        let settings = self.machine().settings();
        if self.machine().field().is_some() {
            return match scuttle::Instruction::of(turn.glyph) {
                scuttle::Instruction::Tar => "hold the pointer for one more tick".into(),
                scuttle::Instruction::Head(heading) => {
                    format!("keep the pointer heading {heading}")
                }
                scuttle::Instruction::Sail(course) => format!("keep its raft sailing {course}"),
                scuttle::Instruction::Anchor => "leave its raft at rest".into(),
                scuttle::Instruction::Cannon => "not fire, since it has no barrel".into(),
                _ => "do nothing".into(),
            };
        }
        let deed = match snusp::Instruction::of(turn.glyph, settings.level) {
            snusp::Instruction::Skip => "skip the next cell",
            snusp::Instruction::SkipIfZero if turn.value == 0 => "skip the next cell",
            snusp::Instruction::SkipIfZero => "not skip, since the current cell is not 0",
            snusp::Instruction::Return => "stop the thread, which is in no call",
            _ => "do nothing",
        };
        deed.into()
    }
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
