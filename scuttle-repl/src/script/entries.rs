//! What a person enters at a prompt: a command, several that are pasted, or nothing, which repeats.

use scuttle_grid::text;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::narrate;

use crate::command::reader::Place;
use crate::command::spec::Repeat;
use crate::command::table;
use crate::session::host::{Abort, Host};
use crate::session::state::Session;

/// What a prompt remembers from one entry to the next.
#[derive(Debug, Default)]
pub(crate) struct Entries {
    /// What an empty line does.
    repeat: Option<String>,
}

impl Entries {
    pub(crate) fn enter(
        &mut self,
        entry: &str,
        session: &mut Session,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let was_drawing = session.drawing_row().is_some();
        if entry.trim().is_empty() && !was_drawing {
            return self.repeat.clone().map_or(Ok(()), |line| self.enter(&line, session, host));
        }
        let lines: Vec<&str> = text::lines(if entry.is_empty() { "\n" } else { entry }).collect();
        for (number, &line) in (1..).zip(&lines) {
            let outcome = self.enter_line(Place { source: "prompt", number, line }, session, host);
            if let Err(Abort::Failed(problem)) = &outcome
                && number < lines.len()
            {
                host.warn(problem);
                let rest = narrate::count(lines.len() - number, "line");
                host.say(format!("left out: the {rest} pasted after it").into());
                return Ok(());
            }
            outcome?;
        }
        if !was_drawing && session.drawing_row().is_some() {
            host.say(Line::new(
                Style::Faint,
                "type or paste the rows, then `end`; Ctrl-C abandons them",
            ));
        }
        Ok(())
    }

    fn enter_line(
        &mut self,
        place: Place<'_>,
        session: &mut Session,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let name = place.line.split_whitespace().next().filter(|_| session.drawing_row().is_none());
        match name.and_then(table::named).map(|spec| spec.repeat) {
            Some(Repeat::This) if place.parse(&session.program.names()).is_ok() => {
                self.repeat = Some(place.line.into());
            }
            Some(Repeat::Nothing) => self.repeat = None,
            _ => {}
        }
        session.enter(place, host)
    }
}
