//! What changes in a run. Frame 0 is the opening state, and frame N is N ticks later.

use std::collections::BTreeMap;
use std::sync::Arc;

use scuttle_engine::{Direction, Event, Machine, Pos, RaftId, Thread, ThreadId, Tick};

use super::track::Track;
use crate::notes::{Entry, Notes};

/// How much of what was printed before the opening is kept: more than the panel can show.
const EARLIER_OUTPUT: usize = 1 << 12;

#[derive(Debug)]
pub(super) struct Recording {
    /// There is always one, and another after each tick at which the field was edited.
    pub(super) acts: Vec<Act>,
    pub(super) frames: u64,
    pub(super) pointers: BTreeMap<ThreadId, Pointer>,
    pub(super) shots: Vec<Shot>,
    pub(super) printout: Printout,
    pub(super) captions: Captions,
    /// A measure of the picture's size.
    pub(super) parts: usize,
}

/// A part of a run in which only the program changes the field.
#[derive(Debug)]
pub(super) struct Act {
    /// The frame that it begins at, and the machine then.
    pub(super) start: u64,
    pub(super) opening: Machine,
    /// How far each raft that moves is from where it was at the opening.
    pub(super) rafts: BTreeMap<RaftId, Track>,
    /// The frame at which each cell is shot away, by where it was at the opening.
    pub(super) losses: BTreeMap<Pos, u64>,
}

#[derive(Debug)]
pub(super) struct Pointer {
    pub(super) track: Track,
    pub(super) headings: Vec<(u64, Direction)>,
    /// The frame at which its thread stopped.
    pub(super) end: Option<u64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shot {
    pub(super) frame: u64,
    pub(super) cannon: Pos,
    pub(super) target: Pos,
}

/// The notes that the pointer passes through. Of several pointers, it is the oldest.
#[derive(Debug, Default)]
pub(super) struct Captions {
    pub(super) texts: Vec<Arc<str>>,
    /// Frame 0 and each frame at which the caption changes, with the index of its text if it has one.
    pub(super) changes: Vec<(u64, Option<usize>)>,
}

/// The bytes printed, each with its frame.
#[derive(Debug, Default)]
pub(super) struct Printout(pub(super) Vec<(u64, u8)>);

impl Printout {
    pub(super) fn print_earlier(&mut self, bytes: &[u8]) {
        self.0.extend(
            bytes[bytes.len().saturating_sub(EARLIER_OUTPUT)..].iter().map(|&byte| (0, byte)),
        );
        self.0.drain(..self.0.len().saturating_sub(EARLIER_OUTPUT));
    }
}

impl Recording {
    pub(super) fn new(opening: &Machine, printout: Printout) -> Self {
        let mut recording = Self {
            acts: Vec::new(),
            frames: 0,
            pointers: BTreeMap::new(),
            shots: Vec::new(),
            printout,
            captions: Captions::default(),
            parts: 0,
        };
        recording.begin_act(opening);
        opening.threads().iter().for_each(|thread| recording.follow(thread));
        recording
    }

    /// Draws the field afresh from this frame on, as `machine` has it.
    pub(super) fn begin_act(&mut self, machine: &Machine) {
        self.parts += machine.glyphs().count();
        let (rafts, losses) = Default::default();
        self.acts.push(Act { start: self.frames, opening: machine.clone(), rafts, losses });
    }

    pub(super) fn first_tick(&self) -> u64 {
        self.acts[0].opening.ticks()
    }

    /// The ticks that it shows, in words.
    pub(super) fn span(&self) -> String {
        match (self.first_tick(), self.frames) {
            (first, 0) => format!("tick {first}"),
            (first, frames) => format!("ticks {first} to {}", first + frames),
        }
    }

    /// Adds the frame that `tick` has led to.
    pub(super) fn record(&mut self, machine: &Machine, tick: &Tick, printed: &[u8]) {
        self.frames += 1;
        let frame = self.frames;
        self.printout.0.extend(printed.iter().map(|&byte| (frame, byte)));
        self.parts += printed.len();
        let last = self.acts.len() - 1;
        let act = &mut self.acts[last];
        for (turn, events) in tick.turns() {
            for event in events {
                match *event {
                    Event::Moved { raft, course } => {
                        let track =
                            act.rafts.entry(raft).or_insert_with(|| Track::new(0, Pos::ORIGIN));
                        self.parts += track.go(frame, track.last().step(course));
                    }
                    Event::Shot { at, raft, .. } => {
                        let drift = raft
                            .and_then(|raft| act.rafts.get(&raft))
                            .map_or(Pos::ORIGIN, Track::last);
                        act.losses.insert(at - drift, frame);
                        self.shots.push(Shot { frame, cannon: turn.at, target: at });
                    }
                    Event::Stopped { thread } => {
                        self.pointers.entry(thread).and_modify(|pointer| pointer.end = Some(frame));
                    }
                    _ => {}
                }
            }
        }
        machine.threads().iter().for_each(|thread| self.follow(thread));
    }

    /// Gives the last frame, which shows `machine`, its caption from `notes`.
    pub(super) fn caption(&mut self, machine: &Machine, notes: &Notes) {
        let Captions { texts, changes } = &mut self.captions;
        let note = machine.threads().first().and_then(|own| notes.at(machine, own.pos()));
        let shown = note.map(|Entry { text, .. }| {
            texts.iter().position(|own| own == text).unwrap_or_else(|| {
                texts.push(text.clone());
                texts.len() - 1
            })
        });
        if changes.last().is_none_or(|&(_, last)| last != shown) {
            changes.push((self.frames, shown));
            self.parts += 1;
        }
    }

    fn follow(&mut self, thread: &Thread) {
        let frame = self.frames;
        let pointer = self.pointers.entry(thread.id()).or_insert_with(|| Pointer {
            track: Track::new(frame, thread.pos()),
            headings: Vec::new(),
            end: None,
        });
        self.parts += pointer.track.go(frame, thread.pos());
        if pointer.headings.last().is_none_or(|&(_, heading)| heading != thread.heading()) {
            pointer.headings.push((frame, thread.heading()));
            self.parts += 1;
        }
    }
}
