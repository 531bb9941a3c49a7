//! A run: its timeline, and what the debugger knows about the tick that it stands at.

use std::fmt::Display;

use scuttle_engine::snusp::Instruction;
use scuttle_engine::{
    Address, Breakpoint, Edit, EditError, Field, Hit, Interrupted, Language, Machine, Pace, Pause,
    Pos, Profile, Stop, Thread, ThreadId, Tick, TimedEdit, Timeline,
};
use scuttle_io::Problem;

#[derive(Debug)]
pub(crate) struct Run {
    timeline: Timeline,
    /// The thread that the user picked, or that last hit a breakpoint.
    picked: Option<ThreadId>,
    /// What keeps the program from going on, until something changes.
    stop: Option<Stop>,
    profile: Profile,
}

impl Run {
    pub(in crate::session) fn new(timeline: Timeline) -> Self {
        Self { timeline, picked: None, stop: None, profile: Profile::default() }
    }

    pub(crate) const fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// For changing history. Breakpoints have to follow that, so front ends go through
    /// [`edit`](crate::session::edit) instead.
    pub(in crate::session) const fn timeline_mut(&mut self) -> &mut Timeline {
        &mut self.timeline
    }

    pub(crate) const fn machine(&self) -> &Machine {
        self.timeline.machine()
    }

    /// The machine at tick 0.
    pub(crate) fn source(&self) -> Machine {
        if self.ticks() == 0 { self.machine().clone() } else { self.timeline.source() }
    }

    pub(crate) const fn ticks(&self) -> u64 {
        self.machine().ticks()
    }

    pub(crate) fn output(&self) -> &[u8] {
        self.timeline.output()
    }

    pub(crate) const fn stop(&self) -> Option<Stop> {
        self.stop
    }

    pub(crate) const fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Counts the turns of the ticks that the profile does not cover yet.
    pub(crate) fn update_profile(&mut self, pace: &mut Pace<'_>) -> Result<(), Interrupted> {
        self.profile.update(&mut self.timeline, pace)
    }

    // Moving through time.

    /// Takes one tick, and reports it in `tick`.
    pub(crate) fn step(&mut self, breakpoints: &[Breakpoint], tick: &mut Tick) -> Pause {
        match self.timeline.step(breakpoints, tick) {
            Ok(hit) => hit.map_or(Pause::Arrived, Pause::Hit),
            Err(stop) => Pause::Stopped(stop),
        }
    }

    /// Runs at full speed, as far as tick `until`.
    pub(crate) fn advance(
        &mut self,
        until: u64,
        breakpoints: &[Breakpoint],
        pace: &mut Pace<'_>,
    ) -> Pause {
        self.timeline.run(until, breakpoints, pace)
    }

    /// Notes why the last step or advance ended: what stops the program, and which thread hit a
    /// breakpoint.
    pub(crate) fn note_pause(&mut self, pause: Pause) {
        self.stop = match pause {
            Pause::Stopped(stop) => Some(stop),
            _ => self.machine().is_halted().then_some(Stop::Halted),
        };
        if let Pause::Hit(hit) = pause {
            self.pick(hit.thread);
        }
    }

    /// Forgets what stopped the program, since a change may let it go on.
    pub(in crate::session) const fn clear_stop(&mut self) {
        self.stop = None;
    }

    /// Goes to `tick`, and gives what stopped the program short of it, if anything did.
    pub(crate) fn goto(
        &mut self,
        tick: u64,
        pace: &mut Pace<'_>,
    ) -> Result<Option<Stop>, Interrupted> {
        self.timeline.goto(tick, pace).inspect(|_| self.stop = None)
    }

    /// Tells `listen` of each tick after `from`, up to `to`, and stays where it is.
    pub(crate) fn replay(
        &mut self,
        from: u64,
        to: u64,
        pace: &mut Pace<'_>,
        listen: &mut dyn FnMut(&Tick),
    ) -> Result<(), Interrupted> {
        self.timeline.replay(from, to, pace, listen)
    }

    /// The last hit before now, with its tick.
    pub(crate) fn previous_hit(
        &mut self,
        breakpoints: &[Breakpoint],
        pace: &mut Pace<'_>,
    ) -> Result<Option<(u64, Hit)>, Interrupted> {
        self.timeline.previous_hit(breakpoints, pace)
    }

    /// Queues input. If the run is recorded further on, gives the tick after which it arrives.
    pub(super) fn feed(&mut self, bytes: &[u8], is_ended: bool) -> Option<u64> {
        self.stop_waiting();
        self.timeline.feed(bytes, is_ended)
    }

    /// Forgets that the program was waiting for input, since the queue has changed.
    pub(super) fn stop_waiting(&mut self) {
        self.stop.take_if(|stop| *stop == Stop::Starved);
    }

    // Threads.

    /// The thread that commands mean: the one that was picked, or else the oldest.
    pub(crate) fn thread(&self) -> Option<&Thread> {
        self.picked.and_then(|id| self.machine().thread(id)).or(self.machine().threads().first())
    }

    /// Whether `thread` is a SNUSP thread that is about to read, with nothing there to read.
    pub(in crate::session) fn lacks_input(&self, thread: &Thread) -> bool {
        let (timeline, machine) = (self.timeline(), self.machine());
        let instruction = Instruction::of(machine.glyph(thread.pos()), machine.settings().level);
        (machine.language(), instruction) == (Language::Snusp, Instruction::Read)
            && timeline.unread().is_empty()
            && !timeline.is_input_ended()
    }

    pub(in crate::session) fn live_thread(&self) -> Result<&Thread, Problem> {
        self.thread().ok_or_else(|| {
            Problem::new("the program has halted, so there is no thread")
                .with_help("`move X,Y` starts one, and `back` goes back")
        })
    }

    pub(in crate::session) const fn has_picked(&self) -> bool {
        self.picked.is_some()
    }

    pub(crate) const fn pick(&mut self, thread: ThreadId) {
        self.picked = Some(thread);
    }

    pub(super) const fn unpick(&mut self) {
        self.picked = None;
    }

    /// Picks the next younger thread, or after the youngest goes back to the oldest.
    pub(crate) fn pick_next(&mut self) {
        let current = self.thread().map(Thread::id);
        self.picked =
            self.machine().threads().iter().map(Thread::id).find(|&id| Some(id) > current);
    }

    /// Where that thread is, or the origin if none is left.
    pub(crate) fn pointer(&self) -> Pos {
        self.thread().map_or(Pos::ORIGIN, Thread::pos)
    }

    /// The address of the current memory cell.
    pub(crate) fn address(&self) -> Address {
        self.thread().map_or(self.machine().final_address(), Thread::address)
    }

    // Edits.

    /// The edits that change cells, oldest first.
    pub(in crate::session) fn cell_edits(&self) -> impl Iterator<Item = &TimedEdit> {
        self.timeline.edits().iter().filter(|timed| timed.edit.changes_cells())
    }

    pub(in crate::session) fn has_edited_source(&self) -> bool {
        self.cell_edits().next().is_some_and(|timed| timed.tick == 0)
    }

    /// How many edits to cells were made after tick 0, and so are not in the source.
    pub(crate) fn edits_in_run(&self) -> usize {
        let later = self.timeline.edits().iter().rev().take_while(|timed| timed.tick > 0);
        later.filter(|timed| timed.edit.changes_cells()).count()
    }

    /// Whether the editor's keys have to keep such edits before they change or save the source. At
    /// tick 0 they do not, since the source itself is in view.
    pub(crate) fn has_edits_to_keep(&self) -> bool {
        self.ticks() > 0 && self.edits_in_run() > 0
    }

    /// Whether this is a SNUSP run in which cells have been moved, and so lost their identity.
    pub(in crate::session) fn has_moved_snusp_cells(&self) -> bool {
        let moves = |timed: &TimedEdit| {
            (1..=self.ticks()).contains(&timed.tick)
                && matches!(timed.edit, Edit::Insert(_) | Edit::Remove(_) | Edit::Shift { .. })
        };
        self.machine().language() == Language::Snusp && self.cell_edits().any(moves)
    }

    // Checking a command's arguments.

    /// The field, for a command that only Scuttle has a use for.
    pub(in crate::session) fn need_rafts(&self) -> Result<&Field, Problem> {
        self.machine().field().ok_or_else(|| Problem::new(EditError::NoRafts))
    }

    /// Refuses a command about `things` that only SNUSP has.
    pub(in crate::session) fn need_snusp(&self, things: impl Display) -> Result<(), Problem> {
        match self.machine().language() {
            Language::Snusp => Ok(()),
            other => Err(Problem::new(format_args!("{other} has no {things}; only SNUSP does"))),
        }
    }

    pub(in crate::session) fn vet_address(&self, address: Address) -> Result<Address, Problem> {
        let is_possible = address.y == 0 || self.machine().language() == Language::Snusp;
        if is_possible { Ok(address) } else { Err(Problem::new(EditError::FlatMemory)) }
    }

    pub(in crate::session) fn vet_pos(&self, pos: Pos) -> Result<Pos, Problem> {
        let size = self.machine().size();
        if size.contains(pos) { Ok(pos) } else { Err(Problem::new(EditError::Outside(pos, size))) }
    }
}
