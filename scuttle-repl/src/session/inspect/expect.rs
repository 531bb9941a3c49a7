//! `expect`.

use scuttle_engine::{Address, Pos, Stop};
use scuttle_io::Problem;
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use super::phrases::{describe_state, name_cell};
use crate::session::host::Host;
use crate::session::run::state::Run;

/// How much output is quoted on either side of the first difference.
const CONTEXT: usize = 24;

/// What `expect` can check.
#[derive(Clone, Debug)]
pub(crate) enum Expectation {
    Mem(Address, i64),
    Output(Vec<u8>),
    Cell(Pos, char),
    Ip(Pos),
    Tick(u64),
    Halted,
    Fault(&'static str),
}

pub(crate) fn expect(
    run: &Run,
    expectation: &Expectation,
    host: &mut dyn Host,
) -> Result<(), Problem> {
    let machine = run.machine();
    let complaint = match *expectation {
        Expectation::Mem(address, wanted) => {
            let value = machine.memory().get(run.vet_address(address)?);
            (value != wanted).then(|| format!("mem {address} to be {wanted}, but it is {value}"))
        }
        Expectation::Output(ref wanted) => compare_output(wanted, run.output()),
        Expectation::Cell(pos, wanted) => (machine.glyph(run.vet_pos(pos)?) != wanted).then(|| {
            format!(
                "{} at {pos}, but there is {}",
                narrate::quoted(wanted),
                name_cell(machine, pos)
            )
        }),
        Expectation::Ip(wanted) => {
            let pos = run.live_thread()?.pos();
            (pos != wanted).then(|| format!("the pointer at {wanted}, but it is at {pos}"))
        }
        Expectation::Tick(wanted) => (machine.ticks() != wanted)
            .then(|| format!("tick {wanted}, but this is tick {}", machine.ticks())),
        Expectation::Halted => (!machine.is_halted())
            .then(|| format!("a halt, but the state is: {}", describe_state(run))),
        Expectation::Fault(wanted) => {
            (!matches!(run.stop(), Some(Stop::Fault(fault)) if fault.kind.name() == wanted))
                .then(|| format!("the fault {wanted}, but the state is: {}", describe_state(run)))
        }
    };
    if let Some(complaint) = complaint {
        return Err(Problem::new(format_args!("expected {complaint}")));
    }
    host.say(Line::new(Style::Good, "ok"));
    Ok(())
}

fn compare_output(wanted: &[u8], printed: &[u8]) -> Option<String> {
    let same = wanted.iter().zip(printed).take_while(|(a, b)| a == b).count();
    let quote = |bytes: &[u8]| {
        let (start, end) = (same.saturating_sub(CONTEXT), bytes.len().min(same + CONTEXT));
        let cut = |is_cut| if is_cut { "…" } else { "" };
        format!(
            "\"{}{}{}\"",
            cut(start > 0),
            escape::bytes(&bytes[start..end]),
            cut(end < bytes.len())
        )
    };
    (wanted != printed).then(|| {
        format!(
            "the output {}, but it is {}; they part at byte {same}",
            quote(wanted),
            quote(printed)
        )
    })
}
