//! `input`.

use scuttle_engine::Stop;
use scuttle_io::Problem;
use scuttle_io::text::narrate;

use crate::session::breakpoints::follow::warn_of_lost;
use crate::session::host::Host;
use crate::session::inspect::overview::describe_dropped;
use crate::session::{Debuggee, Session};

/// What `input` can do to the queue.
#[derive(Clone, Debug)]
pub(crate) enum InputChange {
    Bytes(Vec<u8>),
    File(String),
    End,
    Open,
    Clear,
}

impl Session {
    pub(crate) fn input(&mut self, input: InputChange, host: &mut dyn Host) -> Result<(), Problem> {
        let timeline = &mut self.program.timeline;
        let delay = match input {
            InputChange::Bytes(bytes) => timeline.feed(&bytes, false),
            InputChange::File(name) => timeline.feed(&self.context.file(&name).read()?, false),
            InputChange::End => timeline.feed(&[], true),
            InputChange::Open => timeline.feed(&[], false),
            InputChange::Clear => {
                let dropped = timeline.clear_input();
                host.say_all(describe_dropped(&dropped));
                warn_of_lost(self.program.follow_back(&dropped.edits), host);
                None
            }
        };
        self.program.stop.take_if(|stop| *stop == Stop::Starved);
        host.say(self.program.describe_input().into());
        if let Some(tick) = delay {
            host.say(
                format!("the run is recorded up to tick {tick}, so it sees this only after that")
                    .into(),
            );
            host.say("`reset` or `input --clear` drops the recording".into());
        }
        Ok(())
    }
}

impl Debuggee {
    pub(crate) fn describe_input(&self) -> String {
        let end = if self.timeline.is_input_ended() { ", and then it ends" } else { "" };
        format!("input: {} unread{end}", narrate::count(self.timeline.unread().len(), "byte"))
    }
}
