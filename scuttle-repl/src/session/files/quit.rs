//! Letting go of a program, without losing work by surprise.

use super::save::save_all;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::question::{Answer, Question};
use crate::session::state::Session;

/// Ends the session. If there is unsaved work, the user may drop it, save it or stay.
pub(crate) fn quit(session: &mut Session, host: &mut dyn Host) -> Result<(), Abort> {
    let question = session.program.unsaved().question().map(Question::or_save);
    let may_leave = match ask(question, host) {
        Answer::Yes => true,
        Answer::No => false,
        Answer::Save => {
            save_all(session, host)?;
            session.program.unsaved().is_empty()
        }
    };
    if !may_leave {
        return Ok(());
    }
    session.program.journal_mut().discard();
    Err(Abort::Quit)
}

/// Whether `program` may be replaced by another. The user is asked if there is work to lose.
pub(in crate::session) fn may_drop_edits(program: &Debuggee, host: &mut dyn Host) -> bool {
    ask(program.unsaved().question(), host) == Answer::Yes
}

fn ask(question: Option<Question>, host: &mut dyn Host) -> Answer {
    let answer = question.map_or(Answer::Yes, |question| host.ask(&question));
    if answer == Answer::No {
        host.say("kept; `save FILE` or `record FILE` writes the work down".into());
    }
    answer
}
