//! The way that the pointers would take from here, found on a copy of the machine.

use std::collections::HashSet;

use scuttle_engine::{CellId, Direction, Io, Limit, Machine, Pos, Stop, Supply, Tick, Turn};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::{self, Paint};
use scuttle_io::text::{escape, narrate};

use super::Debuggee;
use super::host::{Abort, Host};
use super::outcome::unless_interrupted;

/// How many ticks a route looks ahead, unless they are dear: a tick counts once for each of its
/// threads, and once more for every few rafts that move in it.
const MAX_WORK: u64 = 1_000_000;
const EVENTS_PER_WORK: u64 = 4;

/// How much work is done at a time. It takes a small part of a millisecond.
const SLICE: u64 = 1 << 11;

/// How much more memory the copy may take than the real run has.
const MAX_GROWTH: u64 = 64 << 20;

/// How much of the output is kept, and how many characters of it `route` quotes.
const KEPT_OUTPUT: usize = 1 << 10;
const QUOTED_OUTPUT: usize = 200;

/// A look ahead, which is worked out a slice at a time.
#[derive(Debug)]
pub(crate) struct Route {
    machine: Machine,
    first_tick: u64,
    input: Vec<u8>,
    read: usize,
    supply: Supply,
    /// The start of what it prints, and the length of all of that.
    output: Vec<u8>,
    printed: usize,
    work: u64,
    /// The cells that are executed, wherever they have sailed to by then.
    pub(crate) cells: HashSet<CellId>,
    /// Each of those with each heading that it is left in.
    ways: HashSet<(CellId, Direction)>,
    last_turn: Option<Turn>,
    stop: Option<Stop>,
}

impl Route {
    pub(crate) fn new(program: &Debuggee) -> Self {
        let (mut machine, timeline) = (program.machine().clone(), &program.timeline);
        machine.limit_growth(MAX_GROWTH);
        Self {
            first_tick: machine.ticks(),
            machine,
            input: timeline.unread().iter().copied().take(2 * MAX_WORK as usize).collect(),
            read: 0,
            supply: if timeline.is_input_ended() { Supply::Ended } else { Supply::Live },
            output: Vec::new(),
            printed: 0,
            work: 0,
            cells: HashSet::new(),
            ways: HashSet::new(),
            last_turn: None,
            stop: None,
        }
    }

    pub(crate) const fn is_done(&self) -> bool {
        self.stop.is_some() || self.work >= MAX_WORK
    }

    /// Looks a little further.
    pub(crate) fn advance(&mut self) {
        let mut io = Io::new(&self.input[self.read..], self.supply);
        let (mut tick, end) = (Tick::default(), MAX_WORK.min(self.work + SLICE));
        while self.work < end && self.stop.is_none() {
            self.stop = self.machine.tick_into(&mut io, &mut tick).err();
            for (turn, _) in tick.turns().filter(|_| self.stop.is_none()) {
                if self.ways.insert((turn.cell, turn.heading)) {
                    self.cells.insert(turn.cell);
                }
                self.last_turn = Some(*turn);
                self.work += 1;
            }
            self.work += tick.events().len() as u64 / EVENTS_PER_WORK;
        }
        self.read = self.input.len() - io.input.len();
        self.printed += io.output.len();
        self.output.extend(io.output.iter().take(KEPT_OUTPUT - self.output.len()));
        self.cells.extend(self.stuck_at().and_then(|pos| self.machine.cell_id(pos)));
    }

    /// The headings that `cell` is left in.
    pub(crate) fn headings(&self, cell: CellId) -> impl Iterator<Item = Direction> {
        Direction::ALL.into_iter().filter(move |&heading| self.ways.contains(&(cell, heading)))
    }

    /// The cell that cannot be executed, if that is what ends it.
    fn stuck_at(&self) -> Option<Pos> {
        let is_stuck = matches!(self.stop, Some(Stop::Fault(_) | Stop::Starved));
        self.machine.threads().first().filter(|_| is_stuck).map(scuttle_engine::Thread::pos)
    }

    /// Where on the field of `now` it ends, each place with its heading there: the water that the
    /// pointer would step into, or the cell that it cannot get past. If it steps off a raft that has
    /// sailed, that water is first given beside the raft as it lies now, and then where it really is.
    pub(crate) fn ends(&self, now: &Machine) -> Vec<(Pos, Direction)> {
        let pointer = self.machine.threads().first().map(|own| (own.pos(), own.heading()));
        let lying_now = |pos| now.locate(self.machine.cell_id(pos)?);
        let mut ends: Vec<_> = match (self.stuck_at(), self.stop, self.last_turn) {
            (Some(pos), ..) => {
                lying_now(pos).zip(pointer.map(|(_, heading)| heading)).into_iter().collect()
            }
            (None, Some(Stop::Halted), last) => {
                let beside = last.and_then(|turn| {
                    let (then, at) =
                        (self.machine.locate(turn.cell).unwrap_or(turn.at), now.locate(turn.cell)?);
                    Some((
                        pointer.map_or(at.step(turn.heading), |(pos, _)| pos - then + at),
                        turn.heading,
                    ))
                });
                beside.into_iter().chain(pointer).collect()
            }
            _ => Vec::new(),
        };
        ends.dedup();
        ends
    }

    /// How it ends.
    pub(crate) fn ending(&self) -> Line {
        let machine = &self.machine;
        let ticks = narrate::count(machine.ticks() - self.first_tick, "tick");
        let place = machine.threads().first().map_or(Pos::ORIGIN, scuttle_engine::Thread::pos);
        let (style, text) = match (self.stop, self.last_turn) {
            (None, _) => (Style::Plain, format!("is still going after {ticks}")),
            (Some(Stop::Halted), _) if machine.field().is_some() => {
                (Style::Plain, format!("drowns at {place} after {ticks}"))
            }
            (Some(Stop::Halted), Some(turn)) => (
                Style::Plain,
                format!(
                    "halts at {} after {ticks}, with result {}",
                    turn.at,
                    machine.result().unwrap_or(0)
                ),
            ),
            (Some(Stop::Halted), None) => (Style::Plain, "has no thread".into()),
            (Some(Stop::Starved), _) => {
                (Style::Strong, format!("waits for input at {place} after {ticks}"))
            }
            (Some(Stop::Fault(fault)), _) => (Style::Bad, format!("faults after {ticks}: {fault}")),
            (Some(Stop::Limit(Limit::Memory)), _) => {
                (Style::Bad, format!("is still taking memory after {ticks}"))
            }
            (Some(stop), _) => {
                (Style::Bad, format!("is {} after {ticks}", stops::in_words(machine, stop)))
            }
        };
        Line::new(style, text)
    }

    /// What it prints, with at `most` so many characters of that.
    pub(crate) fn printing(&self, most: usize) -> Line {
        let text = escape::bytes(&self.output);
        let mut shown: String = text.chars().take(most).collect();
        // Half an escape would mislead.
        let last_escape = shown.rfind('\\').filter(|at| shown.len() < text.len().min(at + 4));
        shown.truncate(last_escape.unwrap_or(shown.len()));
        match self.printed {
            0 => Line::from("prints nothing"),
            all if all == self.output.len() && shown.len() == text.len() => {
                Line::from("prints \"").and(Style::Good, text).and(Style::Plain, '"')
            }
            all => Line::from("prints \"")
                .and(Style::Good, shown)
                .and(Style::Plain, format_args!("…\" ({all} bytes)")),
        }
    }

    /// That, and how it ends.
    pub(crate) fn summary(&self, most: usize) -> Line {
        self.ending()
            .spans()
            .fold(self.printing(most).and(Style::Plain, ", and "), |line, (style, text)| {
                line.and(style, text)
            })
    }
}

impl Debuggee {
    pub(crate) fn show_route(&self, host: &mut dyn Host) -> Result<(), Abort> {
        let mut route = Route::new(self);
        while !route.is_done() {
            unless_interrupted(host.pace(route.machine.ticks()), host)?;
            route.advance();
        }
        host.say_all(picture::draw(
            self.machine(),
            self.centre(),
            self.room(host),
            Paint::Only(&route.cells),
        ));
        host.say(route.summary(QUOTED_OUTPUT));
        Ok(())
    }
}
