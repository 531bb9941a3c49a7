//! `expect`.

use scuttle_engine::{Address, Pos, Stop};
use scuttle_io::Problem;
use scuttle_io::text::escape;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::session::Debuggee;
use crate::session::host::Host;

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

impl Debuggee {
    pub(crate) fn expect(
        &self,
        expectation: &Expectation,
        host: &mut dyn Host,
    ) -> Result<(), Problem> {
        let machine = self.machine();
        let complaint = match *expectation {
            Expectation::Mem(address, wanted) => {
                let value = machine.memory().get(self.vet_address(address)?);
                (value != wanted)
                    .then(|| format!("mem {address} to be {wanted}, but it is {value}"))
            }
            Expectation::Output(ref wanted) => compare_output(wanted, self.timeline.output()),
            Expectation::Cell(pos, wanted) => {
                (machine.glyph(self.vet_pos(pos)?) != wanted).then(|| {
                    format!(
                        "{} at {pos}, but there is {}",
                        narrate::quoted(wanted),
                        self.name_cell(pos)
                    )
                })
            }
            Expectation::Ip(wanted) => {
                let pos = self.live_thread()?.pos();
                (pos != wanted).then(|| format!("the pointer at {wanted}, but it is at {pos}"))
            }
            Expectation::Tick(wanted) => (machine.ticks() != wanted)
                .then(|| format!("tick {wanted}, but this is tick {}", machine.ticks())),
            Expectation::Halted => (!machine.is_halted())
                .then(|| format!("a halt, but the state is: {}", self.state())),
            Expectation::Fault(wanted) => {
                (!matches!(self.stop, Some(Stop::Fault(fault)) if fault.kind.name() == wanted))
                    .then(|| format!("the fault {wanted}, but the state is: {}", self.state()))
            }
        };
        if let Some(complaint) = complaint {
            return Err(Problem::new(format_args!("expected {complaint}")));
        }
        host.say(Line::new(Style::Good, "ok"));
        Ok(())
    }

    /// Whether the program can go on, and if not, why.
    pub(crate) fn state(&self) -> String {
        let stop = self.machine().is_halted().then_some(Stop::Halted).or(self.stop);
        stop.map_or_else(|| "paused".into(), |stop| self.stop_in_words(stop))
    }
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
