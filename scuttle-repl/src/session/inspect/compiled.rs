//! `compiled`. Unlike that of the other commands here, its wording may change between releases.

use scuttle_engine::unstable::Listing;
use scuttle_io::text::markup::{Line, Style};

use crate::session::host::{Abort, Host, interruptibly};
use crate::session::run::state::Run;

/// How many blocks are listed unless the command says.
const BLOCKS: u64 = 8;

/// Lists the first blocks of the way ahead: so many as `count`, if that is given.
pub(crate) fn list(run: &Run, count: Option<u64>, host: &mut dyn Host) -> Result<(), Abort> {
    let mut listing = match Listing::new(run.machine()) {
        Ok(listing) => listing,
        Err(reason) => {
            host.say(format!("there is no compiled code ahead: {reason}").into());
            return Ok(());
        }
    };
    let (count, mut listed) = (count.unwrap_or(BLOCKS), 0);
    while listed < count
        && let Some(block) = listing.next()
    {
        interruptibly(host, |pace| pace(run.ticks()))?;
        for (index, line) in block.into_iter().enumerate() {
            host.say(Line::new(if index == 0 { Style::Strong } else { Style::Plain }, line));
        }
        listed += 1;
    }
    if listing.has_more() {
        let hint = if listed < count {
            "they are too large to compile at once".into()
        } else {
            format!("`compiled {}` lists more", listed.saturating_mul(2).max(BLOCKS))
        };
        host.say(Line::new(
            Style::Faint,
            format_args!("(blocks from {listed} on are not shown; {hint})"),
        ));
    }
    Ok(())
}
