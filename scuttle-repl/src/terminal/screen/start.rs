//! Taking the screen: for `scuttle play`, for `scuttle draw`, and from the prompt.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::{Duration, Instant};

use scuttle_engine::Interrupted;
use scuttle_io::load::source::Source;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::signals;
use scuttle_io::text::markup::{Line, Style};
use scuttle_io::{LoadOptions, Problem};

use super::tty::{IDLE, Tty};
use crate::script::transcriber::Transcriber;
use crate::session::Session;
use crate::session::host::{Abort, Host, View};
use crate::terminal::kind;
use crate::view::dispatch::{App, Departure};
use crate::view::host::as_news;
use crate::view::player::{FRAME, PlayOptions};

/// The journal gets a tenth of the time at most, but is never further behind than this.
const JOURNAL_DELAY: Duration = Duration::from_millis(500);

/// How the screen was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// By its key for that.
    Quit,
    /// By Ctrl-C.
    Interrupted,
}

/// What comes after the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sequel {
    Prompt,
    /// The end of the session, so unsaved work is asked about first.
    Nothing,
}

/// The host until the screen is taken. That hides the warnings that it prints, so they are news too.
#[derive(Default)]
struct Loading {
    news: Vec<Line>,
}

impl Host for Loading {
    fn say(&mut self, line: Line) {
        self.news.push(line);
    }

    fn warn(&mut self, problem: &Problem) {
        problem.print();
        self.say_all(as_news(problem));
    }

    fn pace(&mut self, _: u64) -> Result<(), Interrupted> {
        Ok(())
    }
}

/// Plays a program, and then says what it has printed and where it has got to.
pub fn play(source: &Source, options: LoadOptions, playing: PlayOptions) -> Result<Exit, Problem> {
    alone(View::Player, playing, |host| {
        Session::start(Some(source), options.with_fresh_seed(), host)
    })
}

/// Opens the editor on `file`, which need not exist.
pub fn draw(file: Option<&Path>, options: LoadOptions) -> Result<Exit, Problem> {
    alone(View::Editor, PlayOptions::default(), |host| {
        Session::start_writing(file, options.with_fresh_seed(), host)
    })
}

/// Shows `view` for the prompt, which goes on afterwards unless a command has ended the session.
pub(crate) fn take_screen(view: View, session: &mut Session) -> Result<(), Abort> {
    vet_terminal(view)?;
    match show(view, PlayOptions::default(), session, Sequel::Prompt, Vec::new())? {
        Departure::Quit => Err(Abort::Quit),
        _ => Ok(()),
    }
}

fn alone(
    view: View,
    options: PlayOptions,
    start: impl FnOnce(&mut dyn Host) -> Result<Session, Problem>,
) -> Result<Exit, Problem> {
    let mut loading = Loading::default();
    let mut session = start(&mut loading)?;
    vet_terminal(view)?;
    session.context.keeps_journal = true;
    loading.news.extend(session.recoverable().map(|work| {
        Line::new(Style::Strong, format_args!("there is {work}: `:recover` brings it back"))
    }));
    let departure = show(view, options, &mut session, Sequel::Nothing, loading.news)?;
    let mut host = Transcriber::new(io::stdout(), Interrupt::default());
    session.program.take_leave(&mut host);
    if departure != Departure::Interrupted {
        return Ok(Exit::Quit);
    }
    if session.program.lacks_recovery() {
        host.say("the unsaved work could not be kept for `recover`".into());
    } else if session.program.is_unsaved() {
        host.say("the unsaved work is kept for `recover`".into());
    }
    if !Interrupt::of_process().is_raised() {
        signals::interrupt_job();
    }
    Ok(Exit::Interrupted)
}

fn vet_terminal(view: View) -> Result<(), Problem> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(view.unavailable());
    }
    if kind::is_dumb() {
        return Err(Problem::new("with TERM=dumb the whole screen cannot be drawn on")
            .with_help("the prompt works all the same, with `show`, `place` and `route`"));
    }
    Ok(())
}

fn show(
    view: View,
    options: PlayOptions,
    session: &mut Session,
    sequel: Sequel,
    news: Vec<Line>,
) -> Result<Departure, Problem> {
    let shown = Tty::new().and_then(|mut tty| {
        let mut app = App::new(session, view, options, &mut tty);
        app.news.extend(news);
        let departure = run(&mut app, &mut tty, sequel);
        if !matches!(departure, Ok(Departure::Quit)) {
            app.keep_journal(&mut tty);
        }
        departure
    });
    shown.map_err(|error| kind::unusable(&error))
}

fn run(app: &mut App<'_>, tty: &mut Tty, sequel: Sequel) -> io::Result<Departure> {
    let (mut last_frame, mut next_journal) = (Instant::now(), Instant::now());
    let mut is_changed = true;
    while !Interrupt::of_process().is_raised() {
        let now = Instant::now();
        if now >= next_journal {
            app.keep_journal(tty);
            next_journal = now + (10 * now.elapsed()).min(JOURNAL_DELAY);
        }
        app.elapse(now - std::mem::replace(&mut last_frame, now), tty);
        // While the route is being worked out, only a key changes the picture.
        let is_busy = app.view == View::Editor && app.editor.is_looking_ahead();
        if std::mem::take(&mut is_changed) || !is_busy {
            let has_colour = tty.has_colour;
            tty.draw(|frame| app.draw(frame, has_colour))?;
        }
        let mut patience = match app.view {
            View::Player => FRAME.saturating_sub(now.elapsed()),
            View::Editor if is_busy => Duration::ZERO,
            View::Editor => IDLE,
        };
        while let Some(event) = tty.next(std::mem::take(&mut patience))? {
            is_changed = true;
            match app.handle(event, tty) {
                None => {}
                Some(Departure::Suspended) => signals::suspend_job(),
                Some(Departure::Left) if sequel == Sequel::Nothing && app.may_quit(tty) => {
                    return Ok(Departure::Quit);
                }
                Some(Departure::Left) if sequel == Sequel::Nothing => {}
                Some(departure) => return Ok(departure),
            }
        }
    }
    Ok(Departure::Interrupted)
}
