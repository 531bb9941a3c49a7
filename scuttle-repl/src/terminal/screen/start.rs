//! Taking the screen: for `scuttle play`, for `scuttle draw`, and from the prompt.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::mem;
use std::path::Path;

use scuttle_io::load::source::Source;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::{System, signals};
use scuttle_io::text::narrate;
use scuttle_io::{LoadOptions, Problem};

use super::run::run;
use super::tty::Tty;
use crate::script::transcriber::Transcriber;
use crate::session::debuggee::Debuggee;
use crate::session::host::{Abort, Host};
use crate::session::inspect::overview::helpful_whereabouts;
use crate::session::state::Session;
use crate::terminal::capabilities::{is_dumb, unusable};
use crate::view::{Departure, Event, Loaded, Mode, Opening, PlayOptions, View};

/// How many bytes of the output are left on the terminal after `play` or `draw`.
const LEFT_OUTPUT: usize = 1 << 16;

/// How the screen was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// By its key for that.
    Quit,
    /// By Ctrl-C.
    Interrupted,
}

/// The keys that the prompt has read from the terminal, and not acted on.
pub(in crate::terminal) struct Keys<'a> {
    /// Those that are decoded already. The screen puts back here what it does not use.
    pub(in crate::terminal) events: &'a mut VecDeque<Event>,
    /// Gives the bytes of those that came after them.
    pub(in crate::terminal) take_bytes: &'a mut dyn FnMut() -> Vec<u8>,
}

/// Plays a program, and then says what it has printed and where it has got to.
pub fn play(source: &Source, options: LoadOptions, playing: PlayOptions) -> Result<Exit, Problem> {
    alone(Opening::Program(source), options, Mode::Player, playing)
}

/// Opens the editor on `file`, which need not exist.
pub fn draw(file: Option<&Path>, options: LoadOptions) -> Result<Exit, Problem> {
    alone(Opening::Drawing(file), options, Mode::Editor, PlayOptions::default())
}

/// Shows the prompt's `session` in `mode`. The prompt goes on afterwards, unless `:quit` has ended it.
pub(in crate::terminal) fn visit(
    mode: Mode,
    session: &mut Session,
    system: System,
    Keys { events, take_bytes }: Keys<'_>,
) -> Result<(), Abort> {
    let mut tty = take_screen(mode)?;
    tty.type_ahead(mem::take(events), &take_bytes());
    // The view owns its session, so an empty one stands in meanwhile.
    let own = mem::replace(session, Session::new(""));
    let mut view = View::from_prompt(own, system, mode, &mut tty);
    let departure = run(&mut view, &mut tty);
    (*session, *events) = (view.into_session(), tty.into_unused());
    match departure.map_err(|error| unusable(&error))? {
        Departure::Quit => Err(Abort::Quit),
        _ => Ok(()),
    }
}

fn alone(
    opening: Opening<'_>,
    options: LoadOptions,
    mode: Mode,
    playing: PlayOptions,
) -> Result<Exit, Problem> {
    let loaded = Loaded::new(opening, options, System::native())?;
    loaded.warnings().iter().for_each(Problem::print);
    let mut tty = take_screen(mode)?;
    let mut view = View::new(loaded, mode, playing, &mut tty);
    let departure = run(&mut view, &mut tty).map_err(|error| unusable(&error))?;
    drop(tty);

    let (program, host) =
        (&view.session().program, &mut Transcriber::new(io::stdout(), Interrupt::default()));
    leave_behind(program, host);
    if departure != Departure::Interrupted {
        return Ok(Exit::Quit);
    }
    if program.journal().alarm().is_some() {
        host.say("the unsaved work could not be kept for `recover`".into());
    } else if !program.unsaved().is_empty() {
        host.say("the unsaved work is kept for `recover`".into());
    }
    if !Interrupt::of_process().is_raised() {
        signals::interrupt_job();
    }
    Ok(Exit::Interrupted)
}

fn take_screen(mode: Mode) -> Result<Tty, Problem> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(mode.unavailable());
    }
    if is_dumb() {
        return Err(Problem::new("with TERM=dumb the whole screen cannot be drawn on")
            .with_help("the prompt works all the same, with `show`, `place` and `route`"));
    }
    Tty::new().map_err(|error| unusable(&error))
}

/// Says what the screen showed and has taken with it: the output, and where the run stands.
fn leave_behind(program: &Debuggee, host: &mut dyn Host) {
    let output = program.run().output();
    let (earlier, tail) = output.split_at(output.len().saturating_sub(LEFT_OUTPUT));
    if !earlier.is_empty() {
        host.say(format!("({} before this)", narrate::count(earlier.len(), "byte")).into());
    }
    for line in String::from_utf8_lossy(tail).lines() {
        host.say(line.into());
    }
    if program.run().ticks() > 0 {
        host.say(helpful_whereabouts(program));
    }
}
