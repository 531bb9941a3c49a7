//! From what a command names to what a breakpoint is set on.

use scuttle_engine::{Address, CellId, Direction, Happening, Pos, Trigger};
use scuttle_grid::BLANK;
use scuttle_io::Problem;
use scuttle_io::brainfuck::source_map::Location;

use super::list::Aim;
use crate::session::debuggee::Debuggee;
use crate::session::host::Host;
use crate::session::route::state::Route;
use crate::session::run::state::Run;

/// The cells that a translation of Brainfuck executes. `break glyph` looks for any other character
/// in the Brainfuck source instead.
const TRANSLATED: &str = "@+-()?\"=klj]";

/// What a breakpoint is asked to wait for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// The cell under the pointer.
    Here,
    /// The cell that lies at `pos` now. With `born`, it is the cell that was written at `pos` at
    /// that tick (0 for the source), wherever it has sailed since.
    Cell {
        pos: Pos,
        born: Option<u64>,
        heading: Option<Direction>,
    },
    Spot(Pos),
    Glyph(char),
    Line(Location),
    On(Happening),
    Watch(Address),
}

impl Target {
    /// The cell that lies at `pos` now, from whichever side the pointer comes.
    pub(crate) const fn cell(pos: Pos) -> Self {
        Self::Cell { pos, born: None, heading: None }
    }

    pub(in crate::session) fn aim(
        self,
        program: &Debuggee,
        host: &mut dyn Host,
    ) -> Result<Aim, Problem> {
        let run = program.run();
        Ok(Aim::Field(match self {
            Self::Here => {
                let source = program
                    .source_map()
                    .and_then(|map| Some(map.location(map.current(run.machine())?)));
                let cell = Self::cell(run.live_thread()?.pos());
                return source.map_or(cell, Self::Line).aim(program, host);
            }
            Self::Cell { pos, born, heading } => {
                let cell =
                    born.map_or_else(|| cell_at(run, pos), |born| Ok(CellId { born, home: pos }))?;
                heading.map_or(Trigger::Cell(cell), |heading| Trigger::Heading(cell, heading))
            }
            Self::Spot(pos) => Trigger::Spot(pos),
            Self::Glyph(glyph) if program.source_map().is_some() && !TRANSLATED.contains(glyph) => {
                return Ok(Aim::SourceGlyph(glyph));
            }
            Self::Glyph(glyph) => Trigger::Glyph(glyph),
            Self::Line(location) if program.provenance().source_map().is_none() => {
                Trigger::Cell(cell_on_line(program, location, host)?)
            }
            Self::Line(location) => {
                let map = program.need_source()?;
                let index = map.first_from(location).ok_or_else(|| {
                    Problem::new(format_args!("there is no instruction from line {location} on"))
                        .with_help("`list` shows the source")
                })?;
                return Ok(Aim::Line(map.location(index)));
            }
            Self::On(happening @ (Happening::Output | Happening::Input | Happening::Halt)) => {
                Trigger::On(happening)
            }
            Self::On(happening) => run.need_rafts().map(|_| Trigger::On(happening))?,
            Self::Watch(address) => Trigger::Watch(run.vet_address(address)?),
        }))
    }
}

/// The cell of a grid that a `location` in its file stands for. Of the cells from there to the end of
/// the line, that is the first that the route reaches, or else the first that there is.
fn cell_on_line(
    program: &Debuggee,
    location: Location,
    host: &mut dyn Host,
) -> Result<CellId, Problem> {
    let (source, lines_above) =
        (program.run().source(), program.provenance().grid_file().lines_above);
    let row = (location.line - 1).checked_sub(lines_above).and_then(|y| i32::try_from(y).ok());
    let columns = source.size().rect().columns().skip(location.column - 1);
    let places = columns.filter_map(|x| Some(Pos::new(x, row?)));
    let cells = places.filter(|&pos| source.glyph(pos) != BLANK).map(CellId::source);
    let route = Route::whole(program.run().timeline()).finish(&mut |tick| host.pace(tick));
    let route = route.map_err(|_| Problem::new("interrupted; nothing has changed"))?;
    let arrival = |cell: &CellId| Some(route.visits().of(*cell)?.first.tick);
    cells.min_by_key(|cell| arrival(cell).unwrap_or(u64::MAX)).ok_or_else(|| {
        Problem::new(format_args!("there is no cell on line {location} or to the right of that"))
            .with_help("lines count from 1; `break X,Y` counts from 0, as `show` does")
    })
}

fn cell_at(run: &Run, pos: Pos) -> Result<CellId, Problem> {
    run.machine().cell_id(run.vet_pos(pos)?).ok_or_else(|| {
        Problem::new(format_args!("{pos} is water, so there is no cell to follow"))
            .with_help(format_args!("`break at {pos}` stops on whatever sails there"))
    })
}
