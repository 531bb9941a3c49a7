//! The way that the pointers would take from here, found on a copy of the machine.

use std::collections::HashSet;

use scuttle_engine::unstable::Future;
use scuttle_engine::unstable::Lookahead;
use scuttle_engine::{CellId, Direction, Limit, Machine, Pos, Stop, Tick, Turn};
use scuttle_io::diagnostic::stops;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::picture::{self, Paint};
use scuttle_io::text::{escape, narrate};

use crate::session::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::unless_interrupted;

/// How many ticks a route looks ahead, unless they are dear: a tick counts once for each of its
/// threads, and once more for every few rafts that move in it.
const MAX_WORK: u64 = 1_000_000;
const EVENTS_PER_WORK: u64 = 4;

/// How much work is done at a time. It takes a small part of a millisecond.
const SLICE: u64 = 1 << 11;

/// How much more memory the copy may take than the real run has.
const MAX_GROWTH: u64 = 64 << 20;

/// How many times further a route goes once it is extended.
const EXTENSION: u64 = 4;

/// How many characters of the output `route` quotes.
const QUOTED_OUTPUT: usize = 200;

/// A look ahead, which is worked out a slice at a time.
#[derive(Debug)]
pub(crate) struct Route {
    ahead: Lookahead,
    first_tick: u64,
    work: u64,
    /// Once it has been extended, how much it had printed by then.
    printed_at_extension: Option<usize>,
    /// The cells that are executed, wherever they have sailed to by then.
    pub(crate) cells: HashSet<CellId>,
    /// Each of those with each heading that it is left in.
    ways: HashSet<(CellId, Direction)>,
    last_turn: Option<Turn>,
    stop: Option<Stop>,
}

impl Route {
    pub(crate) fn new(program: &Debuggee, future: Future) -> Self {
        // Only a route that is compared with another is ever extended. The editor makes the other
        // kind after every key, and each copies this much of the input.
        let reach = if future == Future::Dropped { EXTENSION * MAX_WORK } else { MAX_WORK };
        let most_input = 2 * reach as usize;
        Self {
            ahead: Lookahead::new(&program.timeline, future, most_input, MAX_GROWTH),
            first_tick: program.machine().ticks(),
            work: 0,
            printed_at_extension: None,
            cells: HashSet::new(),
            ways: HashSet::new(),
            last_turn: None,
            stop: None,
        }
    }

    pub(crate) const fn is_done(&self) -> bool {
        self.stop.is_some() || self.work >= self.most_work()
    }

    /// Lets it go further than a route usually does.
    pub(crate) fn extend(&mut self) {
        self.printed_at_extension = Some(self.output().len());
    }

    pub(crate) const fn is_extended(&self) -> bool {
        self.printed_at_extension.is_some()
    }

    /// Whether it has printed nothing since it was extended.
    pub(crate) fn has_fallen_silent(&self) -> bool {
        self.printed_at_extension == Some(self.output().len())
    }

    const fn most_work(&self) -> u64 {
        if self.is_extended() { EXTENSION * MAX_WORK } else { MAX_WORK }
    }

    /// Looks a little further.
    pub(crate) fn advance(&mut self) {
        let (mut tick, end) = (Tick::default(), self.most_work().min(self.work + SLICE));
        while self.work < end && self.stop.is_none() {
            self.stop = self.ahead.step(&mut tick).err();
            for (turn, _) in tick.turns().filter(|_| self.stop.is_none()) {
                if self.ways.insert((turn.cell, turn.heading)) {
                    self.cells.insert(turn.cell);
                }
                self.last_turn = Some(*turn);
                self.work += 1;
            }
            self.work += tick.events().len() as u64 / EVENTS_PER_WORK;
        }
        self.cells.extend(self.stuck_at().and_then(|pos| self.ahead.machine().cell_id(pos)));
    }

    /// The machine at the far end, and what has stopped it there if anything has.
    pub(crate) const fn machine(&self) -> &Machine {
        self.ahead.machine()
    }

    pub(crate) const fn stop(&self) -> Option<Stop> {
        self.stop
    }

    pub(crate) fn output(&self) -> &[u8] {
        self.ahead.output()
    }

    /// The cell that it cannot get past, or else the last that it executes.
    pub(crate) fn last_cell(&self) -> Option<CellId> {
        let stuck = self.stuck_at().and_then(|pos| self.machine().cell_id(pos));
        stuck.or(self.last_turn.map(|turn| turn.cell))
    }

    /// The headings that `cell` is left in.
    pub(crate) fn headings(&self, cell: CellId) -> impl Iterator<Item = Direction> {
        Direction::ALL.into_iter().filter(move |&heading| self.ways.contains(&(cell, heading)))
    }

    /// The cell that cannot be executed, if that is what ends it.
    fn stuck_at(&self) -> Option<Pos> {
        let is_stuck = matches!(self.stop, Some(Stop::Fault(_) | Stop::Starved));
        self.machine().threads().first().filter(|_| is_stuck).map(scuttle_engine::Thread::pos)
    }

    /// Where on the field of `now` it ends, each place with its heading there: the water that the
    /// pointer would step into, or the cell that it cannot get past. If it steps off a raft that has
    /// sailed, that water is first given beside the raft as it lies now, and then where it really is.
    pub(crate) fn ends(&self, now: &Machine) -> Vec<(Pos, Direction)> {
        let pointer = self.machine().threads().first().map(|own| (own.pos(), own.heading()));
        let lying_now = |pos| now.locate(self.machine().cell_id(pos)?);
        let mut ends: Vec<_> = match (self.stuck_at(), self.stop, self.last_turn) {
            (Some(pos), ..) => {
                lying_now(pos).zip(pointer.map(|(_, heading)| heading)).into_iter().collect()
            }
            (None, Some(Stop::Halted), last) => {
                let beside = last.and_then(|turn| {
                    let (then, at) = (
                        self.machine().locate(turn.cell).unwrap_or(turn.at),
                        now.locate(turn.cell)?,
                    );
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
        let machine = self.machine();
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
    #[cfg(feature = "terminal")]
    pub(crate) fn printing(&self, most: usize) -> Line {
        self.printing_from(0, most)
    }

    /// The same, with the bytes before `first` left out.
    fn printing_from(&self, first: usize, most: usize) -> Line {
        /// The most bytes that one character may need.
        const LONGEST: usize = 4;
        let (all, rest) = (self.output().len(), self.output().get(first..).unwrap_or_default());
        let part = &rest[..rest.len().min(LONGEST * (most + 1))];
        let text = escape::bytes(part);
        let mut shown: String = text.chars().take(most).collect();
        // Half an escape would mislead.
        let last_escape = shown.rfind('\\').filter(|at| shown.len() < text.len().min(at + 4));
        shown.truncate(last_escape.unwrap_or(shown.len()));
        let before = if first > 0 { "…" } else { "" };
        let after = if shown.len() < text.len() { "…" } else { "" };
        let length = if before.is_empty() && after.is_empty() {
            String::new()
        } else {
            format!(" ({all} bytes)")
        };
        match all {
            0 => Line::from("prints nothing"),
            _ => Line::from(format!("prints \"{before}"))
                .and(Style::Good, shown)
                .and(Style::Plain, format_args!("{after}\"{length}")),
        }
    }

    /// What it prints, and how it ends.
    pub(crate) fn summary(&self, most: usize) -> Line {
        self.summary_from(0, most)
    }

    pub(crate) fn summary_from(&self, first: usize, most: usize) -> Line {
        let printing = self.printing_from(first, most).and(Style::Plain, ", and ");
        self.ending().spans().fold(printing, |line, (style, text)| line.and(style, text))
    }
}

impl Debuggee {
    pub(crate) fn show_route(&self, host: &mut dyn Host) -> Result<(), Abort> {
        let mut route = Route::new(self, Future::Recorded);
        while !route.is_done() {
            unless_interrupted(host.pace(route.machine().ticks()), host)?;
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
