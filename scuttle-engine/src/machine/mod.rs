//! The one interface over both languages.

pub(crate) mod event;
pub(crate) mod io;
pub(crate) mod memory;
pub(crate) mod program;
mod run;
pub(crate) mod settings;
pub(crate) mod shared_state;
pub(crate) mod stop;
pub(crate) mod surface;
pub(crate) mod thread;

use scuttle_grid::{Grid, Pos, Size, TooLarge, text};
use scuttle_rafts::{CellId, Field};

use crate::fast::FastPath;
use crate::scuttle::Scuttle;
use crate::snusp::Snusp;
use crate::{
    Address, Cells, Event, Io, Language, Limit, Memory, Settings, Stop, Thread, ThreadId, Tick,
};
use event::{Listener, NoListener};
use program::Program;
use shared_state::SharedState;
use surface::Surface;

/// Why a machine cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The field is past its limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// SNUSP was asked for with [`Cells::Int`].
    #[error("SNUSP has no `int` cells: its cells wrap, at 8, 16 or 32 bits")]
    IntCells,
}

/// A Scuttle or SNUSP program, at some tick of its run.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(crate) state: SharedState,
    pub(crate) program: Program,
    pub(crate) fast: FastPath,
}

impl Machine {
    /// The program in `source`, at tick 0. A first line that names an interpreter, as
    /// `#!/usr/bin/env scuttle` does, is no part of it.
    pub fn load(source: &str, settings: Settings) -> Result<Self, LoadError> {
        Self::new(Grid::parse(&source[text::interpreter_line(source).len()..], None)?, settings)
    }

    /// The program in `grid`, at tick 0.
    pub fn new(grid: Grid, settings: Settings) -> Result<Self, LoadError> {
        let program = match settings.language {
            Language::Scuttle => Program::Scuttle(Scuttle::new(grid)?),
            Language::Snusp if settings.cells == Cells::Int => return Err(LoadError::IntCells),
            Language::Snusp => Program::Snusp(Snusp::new(grid, settings.seed)),
        };
        Ok(Self { state: SharedState::new(settings), program, fast: FastPath::default() })
    }

    /// Takes one tick.
    #[inline]
    pub fn tick(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.step(io, &mut NoListener)
    }

    /// Takes one tick, and puts the account of it in `tick`.
    pub fn tick_into(&mut self, io: &mut Io<'_>, tick: &mut Tick) -> Result<(), Stop> {
        self.step(io, tick)?;
        if self.is_halted() {
            tick.event(|| Event::Halted);
        }
        Ok(())
    }

    #[inline(always)]
    fn step(&mut self, io: &mut Io<'_>, listener: &mut impl Listener) -> Result<(), Stop> {
        if self.is_halted() {
            return Err(Stop::Halted);
        }
        if self.state.ticks >= self.state.settings.max_ticks {
            return Err(Limit::Ticks.into());
        }
        listener.begin(self.state.ticks + 1);
        match &mut self.program {
            Program::Scuttle(scuttle) => scuttle.tick(&mut self.state, io, listener)?,
            Program::Snusp(snusp) => snusp.tick(&mut self.state, io, listener)?,
        }
        self.state.ticks += 1;
        Ok(())
    }

    /// How it was set up.
    pub const fn settings(&self) -> &Settings {
        &self.state.settings
    }

    /// The language of its program.
    pub const fn language(&self) -> Language {
        self.state.settings.language
    }

    /// The ticks completed.
    pub const fn ticks(&self) -> u64 {
        self.state.ticks
    }

    /// Its memory.
    pub const fn memory(&self) -> &Memory {
        &self.state.memory
    }

    /// How many turns have asked for input and got none, since it had ended or was not there yet.
    pub const fn unfed_reads(&self) -> u64 {
        self.state.io_counts.unfed
    }

    /// Whether the program has ended.
    #[inline]
    pub fn is_halted(&self) -> bool {
        match &self.program {
            Program::Scuttle(scuttle) => scuttle.has_drowned(),
            Program::Snusp(snusp) => snusp.threads.is_empty(),
        }
    }

    /// Whether Scuttle's pointer is between the two ticks that tar takes.
    pub const fn is_in_tar(&self) -> bool {
        self.program.is_in_tar()
    }

    /// Once the program has halted, the current cell of the last pointer to take a turn.
    pub fn result(&self) -> Option<i64> {
        self.is_halted().then(|| self.state.memory.get(self.final_address()))
    }

    /// Where the [`result`](Self::result) lies, once there is one.
    pub const fn final_address(&self) -> Address {
        match &self.program {
            Program::Scuttle(scuttle) => scuttle.pointer.address,
            Program::Snusp(snusp) => snusp.last_address,
        }
    }

    /// SNUSP's live threads, oldest first, or Scuttle's one pointer, even once it has drowned.
    pub fn threads(&self) -> &[Thread] {
        self.program.threads()
    }

    /// The thread with this number, if it is among the [`threads`](Self::threads).
    pub fn thread(&self, id: ThreadId) -> Option<&Thread> {
        let threads = self.threads();
        threads.binary_search_by_key(&id, Thread::id).ok().map(|index| &threads[index])
    }

    /// Scuttle's rafts, rocks and water.
    pub const fn field(&self) -> Option<&Field> {
        self.program.field()
    }

    /// The size of the field.
    pub fn size(&self) -> Size {
        self.program.size()
    }

    /// The character at `pos` now; a space outside the field.
    pub fn glyph(&self, pos: Pos) -> char {
        self.program.glyph(pos)
    }

    /// Every cell that is not a space, in reading order.
    pub fn glyphs(&self) -> impl Iterator<Item = (Pos, char)> {
        let (field, grid) = match &self.program {
            Program::Scuttle(scuttle) => (Some(scuttle.field.glyphs()), None),
            Program::Snusp(snusp) => (None, Some(snusp.grid.glyphs())),
        };
        field.into_iter().flatten().chain(grid.into_iter().flatten())
    }

    /// The identity of the cell at `pos` now. Scuttle's water has none.
    pub fn cell_id(&self, pos: Pos) -> Option<CellId> {
        self.program.cell_id(pos)
    }

    /// Where a cell is now, unless it is gone.
    pub fn locate(&self, cell: CellId) -> Option<Pos> {
        match &self.program {
            Program::Scuttle(scuttle) => scuttle.field.locate(cell),
            Program::Snusp(_) => {
                self.cell_id(cell.home).filter(|&id| id == cell).map(|_| cell.home)
            }
        }
    }

    /// The field as it stands.
    pub fn to_grid(&self) -> Grid {
        match &self.program {
            Program::Scuttle(scuttle) => scuttle.field.to_grid(),
            Program::Snusp(snusp) => Grid::clone(&snusp.grid),
        }
    }

    /// About how many bytes a clone takes.
    pub(crate) fn footprint(&self) -> u64 {
        let field = self.field().map_or(0, Field::footprint) as u64;
        field + self.state.memory.held() + self.program.thread_bytes()
    }

    /// Takes over the compiled code of `other`, a copy of this machine at another tick, if their
    /// fields differ in nothing but where the rafts are.
    pub(crate) fn inherit_code(&mut self, other: &mut Self) {
        self.fast.notice_losses(&mut self.program);
        other.fast.notice_losses(&mut other.program);
        self.fast.inherit(&mut other.fast);
    }

    /// Lowers the memory limit, so that memory can grow by `bytes` at most.
    pub(crate) fn limit_growth(&mut self, bytes: u64) {
        let state = &mut self.state;
        let used = state.memory.held() + self.program.thread_bytes() + state.io_counts.printed;
        state.settings.max_memory = state.settings.max_memory.min(used + bytes);
    }
}
