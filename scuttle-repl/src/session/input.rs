//! `input`.

use scuttle_engine::Stop;
use scuttle_io::Problem;
use scuttle_io::text::narrate;

use super::outcome::tell_dropped;
use super::{Debuggee, Session};
use crate::command::Input;
use crate::session::host::Host;

impl Session {
    pub(super) fn input(&mut self, input: Input, host: &mut dyn Host) -> Result<(), Problem> {
        let timeline = &mut self.program.timeline;
        let delay = match input {
            Input::Bytes(bytes) => timeline.feed(&bytes, false),
            Input::File(name) => timeline.feed(&self.context.file(&name).read()?, false),
            Input::End => timeline.feed(&[], true),
            Input::Open => timeline.feed(&[], false),
            Input::Clear => {
                tell_dropped(&timeline.clear_input(), host);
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
    pub(super) fn describe_input(&self) -> String {
        let end = if self.timeline.is_input_ended() { ", and then it ends" } else { "" };
        format!("input: {} unread{end}", narrate::count(self.timeline.unread().len(), "byte"))
    }
}
