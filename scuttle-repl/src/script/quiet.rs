//! A host for commands that have been seen before, and are run again only for the state they lead to.

use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::System;
use scuttle_io::text::markup::Line;

use crate::session::host::Host;

/// Shows nothing, but can be interrupted as the host within it can.
pub(crate) struct Quiet<'a>(pub(crate) &'a mut dyn Host);

impl Host for Quiet<'_> {
    fn system(&self) -> &System {
        self.0.system()
    }

    fn say(&mut self, _: Line) {}

    fn warn(&mut self, _: &Problem) {}

    fn shows_warnings(&self) -> bool {
        false
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        self.0.pace(tick)
    }
}
