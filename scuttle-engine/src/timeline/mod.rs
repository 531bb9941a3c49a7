//! Time travel. A run is a pure function of its program, input, seed and edits, so going back is
//! restoring a checkpoint and running forward.

mod checkpoints;
mod clock;
mod history;
mod input;
mod keep;
mod lookahead;
mod moment;
mod pace;
mod profile;
mod search;
mod undo;
mod undo_records;

use crate::breakpoint::hit::hit_after;
use crate::fast::cost::stepper_ticks;
use crate::machine::shared_state::IoCounts;
use crate::{Breakpoint, Hit, Limit, Machine, Stop, Tick, TimedEdit};
pub use clock::Clock;
use history::History;
pub use input::Arrival;
pub use keep::{KeepError, Misfit, Obstruction};
pub use lookahead::{Future, Lookahead, Outset};
use moment::{Moment, Timestamp};
pub use pace::{Interrupted, Pace, Pause};
pub use profile::Profile;
pub use search::{Cause, Subject};
use undo_records::{Change, Redo};
pub use undo_records::{ChangeKind, Dropped, Made, Rewritten, Stroke, Undone};

/// A machine with its whole past, and any future that it has been brought back from.
///
/// ```
/// use scuttle_engine::{Language, Machine, Settings, Timeline};
///
/// let machine = Machine::load("@+#+#", Settings::new(Language::Scuttle))?;
/// let mut timeline = Timeline::new(machine);
/// timeline.run(u64::MAX, &[], &mut |_| Ok(()));
/// assert_eq!(timeline.output(), b"12");
/// timeline.goto(3, &mut |_| Ok(()))?;
/// assert_eq!(timeline.output(), b"1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Timeline {
    history: History,
    now: Moment,
    /// What `undo` takes back, newest last.
    changes: Vec<Change>,
    /// What `redo` makes again, next last.
    undone: Vec<Redo>,
    /// Grows whenever the edits or the input change other than by being appended to.
    rewrites: u64,
    /// Grows whenever ticks that have been run may turn out differently on replay.
    epoch: u64,
}

impl Timeline {
    /// A timeline that begins with `machine`, and has no input yet.
    pub fn new(mut machine: Machine) -> Self {
        machine.state.keeps_output = true;
        machine.state.io_counts = IoCounts::default();
        let history = History::new(machine);
        let (changes, undone) = (Vec::new(), Vec::new());
        Self { now: history.restore(0), history, changes, undone, rewrites: 0, epoch: 0 }
    }

    /// This timeline, with `clock` in place of the default one.
    pub const fn with_clock(mut self, clock: Clock) -> Self {
        self.history.clock = clock;
        self
    }

    /// The clock by which it spaces its checkpoints.
    pub const fn clock(&self) -> Clock {
        self.history.clock
    }

    /// The machine now.
    pub const fn machine(&self) -> &Machine {
        &self.now.machine
    }

    /// The machine as it began, before any edit.
    pub const fn origin(&self) -> &Machine {
        self.history.checkpoints.origin()
    }

    /// The machine at its first tick, with the edits made there.
    pub fn source(&self) -> Machine {
        let mut moment = self.history.restore(0);
        let first = moment.machine.ticks();
        for timed in self.edits()[moment.edits..].iter().take_while(|timed| timed.tick == first) {
            let made = moment.machine.apply(&timed.edit);
            debug_assert!(made.is_ok(), "an edit that was accepted once is accepted on replay");
        }
        moment.machine
    }

    /// All that has been printed by now.
    pub fn output(&self) -> &[u8] {
        &self.history.output[..self.machine().state.io_counts.printed as usize]
    }

    /// Every edit, past and future, oldest first.
    pub fn edits(&self) -> &[TimedEdit] {
        &self.history.edits
    }

    /// All input, read or not.
    pub fn input(&self) -> &[u8] {
        self.history.input.bytes()
    }

    /// When the [`input`](Self::input) arrived.
    pub fn arrivals(&self) -> &[Arrival] {
        self.history.input.arrivals()
    }

    /// The input that has not been read by now.
    pub fn unread(&self) -> &[u8] {
        &self.input()[self.machine().state.io_counts.read as usize..]
    }

    /// Whether input ends after what is [`unread`](Self::unread).
    pub fn is_input_ended(&self) -> bool {
        self.history.input.is_ended()
    }

    /// Queues `bytes` as input, and sets whether input ends after them.
    ///
    /// New input never alters ticks that have already been run, so it arrives at the
    /// [`horizon`](Self::horizon). If a tick between now and there found no input, and so will
    /// still find none, this returns the horizon.
    pub fn feed(&mut self, bytes: &[u8], is_ended: bool) -> Option<u64> {
        let horizon = self.history.horizon;
        self.history.input.push(horizon.tick, bytes, is_ended);
        (horizon.io_counts.unfed > self.machine().state.io_counts.unfed).then_some(horizon.tick)
    }

    /// Takes one tick, puts the account of it in `tick`, and returns any breakpoint that it met.
    pub fn step(
        &mut self,
        breakpoints: &[Breakpoint],
        tick: &mut Tick,
    ) -> Result<Option<Hit>, Stop> {
        self.history
            .drive(&mut self.now, u64::MAX, |machine, io, _| machine.tick_into(io, tick))?;
        let hit = hit_after(breakpoints, &self.now.machine, tick);
        Ok(self.history.settle(&mut self.now, breakpoints, hit))
    }

    /// Runs to tick `until` or the next breakpoint. An interrupt leaves it at the tick reached.
    pub fn run(&mut self, until: u64, breakpoints: &[Breakpoint], pace: &mut Pace<'_>) -> Pause {
        while self.machine().ticks() < until {
            if pace(self.machine().ticks()).is_err() {
                return Pause::Interrupted;
            }
            match self.history.run_slice(&mut self.now, until, breakpoints) {
                Ok(None) => {}
                Ok(Some(hit)) => return Pause::Hit(hit),
                Err(stop) => return Pause::Stopped(stop),
            }
        }
        if until == u64::MAX && !self.machine().is_halted() {
            return Pause::Stopped(Limit::Ticks.into());
        }
        Pause::Arrived
    }

    /// Goes to `tick`. If the machine cannot get so far, it goes as far as it can and returns the
    /// reason. An interrupt leaves the timeline where it was.
    pub fn goto(&mut self, tick: u64, pace: &mut Pace<'_>) -> Result<Option<Stop>, Interrupted> {
        let saved = self.history.checkpoints.up_to(Timestamp::end_of(tick)).timestamp().tick;
        let is_on_the_way = (saved..=tick).contains(&self.machine().ticks());
        let mut moment = if is_on_the_way { self.now.clone() } else { self.history.restore(tick) };
        moment.machine.inherit_code(&mut self.now.machine);
        let stop = self.history.approach(&mut moment, tick, pace)?;
        self.arrive(moment);
        Ok(stop)
    }

    /// Calls `listen` with each tick after `from`, up to and including `to`, which must have been
    /// reached before. The timeline itself stays where it is.
    pub fn replay(
        &mut self,
        from: u64,
        to: u64,
        pace: &mut Pace<'_>,
        mut listen: impl FnMut(&Tick),
    ) -> Result<(), Interrupted> {
        /// The cost that is spent between calls of `pace`.
        const BATCH: u64 = stepper_ticks(1 << 14);
        if from >= to {
            return Ok(());
        }
        // A job that has been interrupted should not wait for a large field to be copied.
        pace(from)?;
        let is_there = from == self.machine().ticks();
        let mut moment =
            if is_there { self.now.clone() } else { self.history.recall(from, pace)? };
        let mut tick = Tick::default();
        while moment.machine.ticks() < to {
            pace(moment.machine.ticks())?;
            let batch = self.history.drive(&mut moment, to, |machine, io, until| {
                let count = (until - machine.ticks()).min(1 + BATCH / machine.tick_cost());
                (0..count)
                    .try_for_each(|_| machine.tick_into(io, &mut tick).map(|()| listen(&tick)))
            });
            if batch.is_err() {
                break;
            }
        }
        Ok(())
    }

    /// A count that stays the same as long as the edits and the input are only appended to.
    pub(crate) const fn rewrites(&self) -> u64 {
        self.rewrites
    }

    /// The furthest tick that has been reached, and not dropped since.
    pub const fn horizon(&self) -> u64 {
        self.history.horizon.tick
    }

    /// How many changes there are to undo.
    pub(crate) const fn undo_depth(&self) -> usize {
        self.changes.len()
    }

    /// An independent copy of the run, at its first tick and with nothing to undo.
    pub(crate) fn scratch_copy(&self) -> Self {
        let mut copy = Self::new(self.origin().clone()).with_clock(self.clock());
        copy.history.edits.clone_from(&self.history.edits);
        copy.history.input = self.history.input.clone();
        copy.arrive(copy.history.restore(0));
        copy
    }

    fn arrive(&mut self, mut moment: Moment) {
        self.history.catch_up(&mut moment);
        self.now = moment;
    }
}
