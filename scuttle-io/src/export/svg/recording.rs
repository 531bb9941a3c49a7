//! What changes in a run. Frame 0 is the opening state, and frame N is N ticks later.

use std::collections::BTreeMap;

use scuttle_engine::{Direction, Event, Machine, Pos, RaftId, Thread, ThreadId, Tick};

use super::track::Track;

/// How much of what was printed before the opening is kept: more than the panel can show.
const EARLIER_OUTPUT: usize = 1 << 12;

#[derive(Debug)]
pub(super) struct Recording {
    pub(super) opening: Machine,
    pub(super) frames: u64,
    /// How far each raft that moves is from where it was at the opening.
    pub(super) rafts: BTreeMap<RaftId, Track>,
    pub(super) pointers: BTreeMap<ThreadId, Pointer>,
    /// The frame at which each cell is shot away, by where it was at the opening.
    pub(super) losses: BTreeMap<Pos, u64>,
    pub(super) shots: Vec<Shot>,
    pub(super) printout: Printout,
    /// A measure of the picture's size.
    pub(super) parts: usize,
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

/// The bytes printed, each with its frame.
#[derive(Debug, Default)]
pub(super) struct Printout(pub(super) Vec<(u64, u8)>);

impl Printout {
    pub(super) fn print_earlier(&mut self, bytes: &[u8]) {
        self.0.extend(bytes.iter().map(|&byte| (0, byte)));
        self.0.drain(..self.0.len().saturating_sub(EARLIER_OUTPUT));
    }
}

impl Recording {
    pub(super) fn new(opening: &Machine, printout: Printout) -> Self {
        let mut recording = Self {
            opening: opening.clone(),
            frames: 0,
            rafts: BTreeMap::new(),
            pointers: BTreeMap::new(),
            losses: BTreeMap::new(),
            shots: Vec::new(),
            printout,
            parts: opening.glyphs().count(),
        };
        opening.threads().iter().for_each(|thread| recording.follow(thread));
        recording
    }

    /// The ticks that it shows, in words.
    pub(super) fn span(&self) -> String {
        match (self.opening.ticks(), self.frames) {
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
        for (turn, events) in tick.turns() {
            for event in events {
                match *event {
                    Event::Moved { raft, course } => {
                        let track =
                            self.rafts.entry(raft).or_insert_with(|| Track::new(0, Pos::ORIGIN));
                        self.parts += track.go(frame, track.last().step(course));
                    }
                    Event::Shot { at, raft, .. } => {
                        let drift = raft
                            .and_then(|raft| self.rafts.get(&raft))
                            .map_or(Pos::ORIGIN, Track::last);
                        self.losses.insert(at - drift, frame);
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
