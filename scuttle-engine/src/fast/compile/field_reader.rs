//! Reading the field for the compiler.

use scuttle_rafts::CellId;

use crate::fast::cost::stepper_ticks;
use crate::fast::ir::op::{ArrangementId, Op, Reason, Spot};
use crate::fast::sailing::arrangements::Arrangements;
use crate::fast::sailing::forecast::Forecast;
use crate::machine::program::Program;
use crate::machine::surface::Surface;
use crate::scuttle::lower::Lowering;
use crate::snusp::Snusp;
use crate::{Happening, Settings, Trigger};

/// The cost of compiling a cell.
const COST_OF_CELL: u64 = stepper_ticks(3);

/// Turns the cells of the field into [`Op`]s, and keeps count of what that costs. Any instruction
/// that could hit a breakpoint is left to the stepper.
pub(crate) struct FieldReader<'a> {
    source: Source<'a>,
    pub(crate) settings: &'a Settings,
    triggers: &'a [Trigger],
    /// Whether blocks have to record which cells their ticks are spent on, for a profile.
    pub(crate) is_counting: bool,
    /// How many cells it has read.
    read: u64,
}

enum Source<'a> {
    Scuttle(Lowering<'a>),
    Snusp(&'a Snusp),
}

impl<'a> FieldReader<'a> {
    /// A reader that may leave the rafts of `program` in any of the `arrangements`.
    pub(crate) const fn new(
        program: &'a mut Program,
        arrangements: &'a mut Arrangements,
        settings: &'a Settings,
        triggers: &'a [Trigger],
        is_counting: bool,
    ) -> Self {
        let source = match program {
            Program::Scuttle(scuttle) => {
                let forecast = Forecast::new(&mut scuttle.field, arrangements);
                Source::Scuttle(Lowering { forecast, cells: settings.cells, triggers })
            }
            Program::Snusp(snusp) => Source::Snusp(snusp),
        };
        Self { source, settings, triggers, is_counting, read: 0 }
    }

    /// What its reading has cost so far.
    pub(crate) const fn cost(&self) -> u64 {
        let forecasting = match &self.source {
            Source::Scuttle(lowering) => lowering.forecast.cost(),
            Source::Snusp(_) => 0,
        };
        COST_OF_CELL * self.read + forecasting
    }

    /// The number that the next new arrangement will have.
    pub(crate) fn next_arrangement(&self) -> ArrangementId {
        match &self.source {
            Source::Scuttle(lowering) => lowering.forecast.arrangements().next_id(),
            Source::Snusp(_) => ArrangementId(1),
        }
    }

    pub(crate) fn op(&mut self, spot: Spot) -> Result<Op, Reason> {
        self.read += 1;
        let triggers = self.triggers;
        let stops = |surface: &dyn Surface| {
            triggers.iter().any(|trigger| trigger.stops(surface, spot.pos, spot.heading))
        };
        if !triggers.is_empty() && self.look(spot, stops) {
            return Err(Reason::Breakpoint);
        }
        let op = match &mut self.source {
            Source::Scuttle(lowering) => lowering.op(spot)?,
            Source::Snusp(snusp) => snusp.lower(spot, self.settings.level)?,
        };
        let awaits = |happening| triggers.contains(&Trigger::On(happening));
        match op {
            Op::Print { .. } if awaits(Happening::Output) => Err(Reason::Breakpoint),
            Op::Read { .. } if awaits(Happening::Input) => Err(Reason::Breakpoint),
            _ => Ok(op),
        }
    }

    /// The identity and the character of the cell under the pointer.
    pub(crate) fn cell(&mut self, spot: Spot) -> Option<(CellId, char)> {
        self.look(spot, |surface| Some((surface.cell_id(spot.pos)?, surface.glyph(spot.pos))))
    }

    /// Has `read` look at the cells as they lie while the pointer is at `spot`.
    fn look<T>(&mut self, spot: Spot, read: impl FnOnce(&dyn Surface) -> T) -> T {
        match &mut self.source {
            Source::Scuttle(lowering) => read(&lowering.forecast.view(spot.arrangement)),
            Source::Snusp(snusp) => read(*snusp),
        }
    }
}
