//! `why`.

use scuttle_engine::{Address, Cause, Event, Pos, Subject, Turn};
use scuttle_io::Problem;
use scuttle_io::brainfuck::SourceMap;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::unless_interrupted;
use crate::session::state::Terms;
use crate::session::{Debuggee, spelling};

/// What `why` can be asked about.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question {
    Spot(Pos),
    Memory(Address),
    /// The byte of the output with this index, or else the last.
    Output(Option<u64>),
}

impl Debuggee {
    pub(crate) fn why(
        &mut self,
        question: Question,
        terms: Terms,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let mut map = self.source_for(terms, host)?;
        let (subject, state, link) = match question {
            Question::Spot(pos) => (
                Subject::Spot(self.vet_pos(pos)?),
                format!("{pos} is {}", self.name_cell(pos)),
                "since",
            ),
            Question::Memory(address) => {
                let value = self.machine().memory().get(self.vet_address(address)?);
                (Subject::Memory(address), format!("mem {address} is {value}"), "since")
            }
            Question::Output(index) => {
                map = self.source_map();
                let (index, byte) = self.printed_byte(index)?;
                (
                    Subject::Output(index),
                    format!("byte {index} of the output is {},", narrate::byte(byte)),
                    "from",
                )
            }
        };
        let Some(cause) =
            unless_interrupted(self.timeline.why(subject, &mut |tick| host.pace(tick)), host)?
        else {
            host.say(format!("{state}, and nothing has changed it").into());
            return Ok(());
        };
        let (tick, cause) = match cause {
            Cause::Edit(timed) => {
                (timed.tick, format!("the edit `{}`", spelling::edit(&timed.edit)))
            }
            Cause::Tick { number, event: event @ Event::Moved { .. }, .. } => {
                (number, narrate::event(&event))
            }
            Cause::Tick { number, turn, event } => {
                let from = matches!(event, Event::Printed(_))
                    .then(|| format!(" from mem {}", turn.address));
                let (who, what) = (self.name_turn(&turn, map.as_deref()), narrate::event(&event));
                (number, format!("{who}: {what}{}", from.unwrap_or_default()))
            }
        };
        host.say(
            Line::from(format!("{state} {link} ")).and(Style::Strong, format_args!("tick {tick}")),
        );
        host.say(format!("  {cause}").into());
        if host.screen().is_some() && tick > 0 {
            host.say(Line::new(
                Style::Faint,
                format_args!("`goto {}` goes to just before that", tick - 1),
            ));
        }
        Ok(())
    }

    /// The byte of the output at `index` or else the last, with its index.
    fn printed_byte(&self, index: Option<u64>) -> Result<(u64, u8), Problem> {
        let output = self.timeline.output();
        let last = (output.len() as u64)
            .checked_sub(1)
            .ok_or_else(|| Problem::new("nothing has been printed"))?;
        match index.unwrap_or(last) {
            index if index <= last => Ok((index, output[index as usize])),
            index => Err(Problem::new(format_args!("there is no byte {index} in the output yet"))
                .with_help(format_args!("its bytes are counted from 0 to {last}"))),
        }
    }

    fn name_turn(&self, turn: &Turn, map: Option<&SourceMap>) -> String {
        if let Some(instruction) =
            map.and_then(|map| Some(map.describe(map.instruction_on(turn.cell)?)))
        {
            return instruction;
        }
        let who = if self.machine().field().is_some() {
            String::new()
        } else {
            format!("thread {} on ", turn.thread)
        };
        format!("{who}{} at {}", narrate::quoted(turn.glyph), turn.at)
    }
}
