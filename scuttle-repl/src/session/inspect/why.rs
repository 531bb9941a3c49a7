//! `why`.

use scuttle_engine::{Address, Cause, Event, Language, Pos, Subject, Turn};
use scuttle_io::Problem;
use scuttle_io::brainfuck::source_map::SourceMap;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::brainfuck::source_for;
use super::phrases::name_cell;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host, Wording, interruptibly};
use crate::session::run::state::Run;
use crate::session::spelling;
use crate::session::state::Terms;

/// What `why` can be asked about.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Query {
    Spot(Pos),
    Memory(Address),
    /// The byte of the output with this index, or else the last.
    Output(Option<u64>),
}

pub(crate) fn why(
    program: &mut Debuggee,
    query: Query,
    terms: Terms,
    host: &mut dyn Host,
) -> Result<(), Abort> {
    let tick = tell_cause(program, query, terms, host)?;
    if let Some(tick @ 1..) = tick.filter(|_| host.wording() == Wording::Helpful) {
        host.say(Line::new(
            Style::Faint,
            format_args!("`goto {}` goes to just before that", tick - 1),
        ));
    }
    Ok(())
}

/// Says what last changed the thing that `query` names, and gives the tick of that.
pub(crate) fn tell_cause(
    program: &mut Debuggee,
    query: Query,
    terms: Terms,
    host: &mut dyn Host,
) -> Result<Option<u64>, Abort> {
    let mut map = source_for(program, terms, host.wording())?;
    let (run, names) = (program.run(), host.wording().names(program));
    let (subject, state, link) = match query {
        Query::Spot(pos) => (
            Subject::Spot(run.vet_pos(pos)?),
            format!("{pos} is {}", name_cell(run.machine(), pos)),
            "since",
        ),
        Query::Memory(address) => {
            let value = run.machine().memory().get(run.vet_address(address)?);
            (Subject::Memory(address), format!("{} is {value}", names.memory(address)), "since")
        }
        Query::Output(index) => {
            map = program.source_map();
            let (index, byte) = printed_byte(run, index)?;
            (
                Subject::Output(index),
                format!("byte {index} of the output is {},", narrate::byte(byte)),
                "from",
            )
        }
    };
    let run = program.run_mut();
    let Some(cause) = interruptibly(host, |pace| run.timeline_mut().why(subject, pace))? else {
        host.say(format!("{state}, and nothing has changed it").into());
        return Ok(None);
    };
    let (tick, cause) = match cause {
        Cause::Edit(timed) => (timed.tick, format!("the edit `{}`", spelling::edit(&timed.edit))),
        Cause::Tick { number, event: event @ Event::Moved { .. }, .. } => {
            (number, narrate::event(&event, &names))
        }
        Cause::Tick { number, turn, event } => {
            let from = matches!(event, Event::Printed(_))
                .then(|| format!(" from {}", names.memory(turn.address)));
            let (who, what) =
                (name_turn(run, &turn, map.as_deref()), narrate::event(&event, &names));
            (number, format!("{who}: {what}{}", from.unwrap_or_default()))
        }
    };
    host.say(
        Line::from(format!("{state} {link} ")).and(Style::Strong, format_args!("tick {tick}")),
    );
    host.say(format!("  {cause}").into());
    Ok(Some(tick))
}

/// The byte of the output at `index` or else the last, with its index.
fn printed_byte(run: &Run, index: Option<u64>) -> Result<(u64, u8), Problem> {
    let output = run.output();
    let last = (output.len() as u64)
        .checked_sub(1)
        .ok_or_else(|| Problem::new("nothing has been printed"))?;
    match index.unwrap_or(last) {
        index if index <= last => Ok((index, output[index as usize])),
        index => Err(Problem::new(format_args!("there is no byte {index} in the output yet"))
            .with_help(format_args!("its bytes are counted from 0 to {last}"))),
    }
}

fn name_turn(run: &Run, turn: &Turn, map: Option<&SourceMap>) -> String {
    if let Some(instruction) =
        map.and_then(|map| Some(map.describe(map.instruction_on(turn.cell)?)))
    {
        return instruction;
    }
    let who = if run.machine().language() == Language::Scuttle {
        String::new()
    } else {
        format!("thread {} on ", turn.thread)
    };
    format!("{who}{} at {}", narrate::quoted(turn.glyph), turn.at)
}
