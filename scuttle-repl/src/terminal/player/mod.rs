//! The full-screen player. It drives the same state as the prompt does.

mod field;
mod keys;
mod panes;
mod playback;

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, Event, KeyEventKind};
use ratatui::crossterm::{execute, terminal};
use scuttle_engine::{Interrupted, Pos};
use scuttle_io::load::source::Source;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::terminal::Guard;
use scuttle_io::{LoadOptions, Problem};

use crate::script::transcriber::Transcriber;
use crate::session::host::{Host, View};
use crate::session::{Debuggee, Session};
use playback::{Motion, Wake};

const FRAME: Duration = Duration::from_millis(33);

/// Shows the cursor, and leaves the alternate screen.
const FAREWELL: &str = "\x1b[?25h\x1b[?1049l";

/// How the player was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// By its key for that.
    Quit,
    /// By Ctrl-C.
    Interrupted,
}

/// What the keys are for just now.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Controls,
    /// They are the program's input.
    Typing,
    Help,
}

struct Player<'a> {
    program: &'a mut Debuggee,
    mode: Mode,
    motion: Motion,
    /// An index into the speeds.
    speed: usize,
    /// The part of a tick that is due but not yet taken.
    owed: f64,
    wake: Wake,
    /// Where the view has been panned to. Otherwise it follows the pointer.
    cursor: Option<Pos>,
    /// The position in the top left corner of the view.
    corner: Pos,
    shows_heat: bool,
    /// The latest news, until the next key.
    notice: String,
}

/// Plays the program in `file`, and then says where it has got to.
pub fn play(source: &Source, options: LoadOptions) -> Result<Exit, Problem> {
    let mut host = Transcriber::new(io::stdout(), Interrupt::default());
    host.shows_warnings = true;
    let mut session = Session::start(Some(source), options.with_fresh_seed(), &mut host)?;
    let exit = take_screen(&mut session.program)?;
    host.say(session.program.whereabouts());
    Ok(exit)
}

pub(super) fn take_screen(program: &mut Debuggee) -> Result<Exit, Problem> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(View::Player.unavailable());
    }
    let _guard = Guard::full_screen("", FAREWELL, || true);
    let exit = terminal::enable_raw_mode().and_then(|()| {
        execute!(io::stdout(), terminal::EnterAlternateScreen)?;
        Player::new(program).run(&mut Terminal::new(CrosstermBackend::new(io::stdout()))?)
    });
    // The guard restores the modes, but crossterm has to be told that they are off.
    let _ = terminal::disable_raw_mode();
    exit.map_err(|error| Problem::new(format_args!("cannot use the terminal: {error}")))
}

impl<'a> Player<'a> {
    fn new(program: &'a mut Debuggee) -> Self {
        Self {
            program,
            mode: Mode::Controls,
            motion: Motion::Forward,
            speed: playback::FIRST_SPEED,
            owed: 0.0,
            wake: Wake::default(),
            cursor: None,
            corner: Pos::ORIGIN,
            shows_heat: false,
            notice: String::new(),
        }
    }

    fn run(&mut self, terminal: &mut Terminal<CrosstermBackend<io::Stdout>>) -> io::Result<Exit> {
        let mut last_frame = Instant::now();
        loop {
            terminal.draw(|frame| self.draw(frame))?;
            let mut patience = FRAME.saturating_sub(last_frame.elapsed());
            while event::poll(std::mem::take(&mut patience))? {
                if let Event::Key(key) = event::read()?
                    && key.kind != KeyEventKind::Release
                    && let Some(exit) = self.press(key, &mut until_a_key())
                {
                    return Ok(exit);
                }
            }
            let now = Instant::now();
            self.elapse(now - std::mem::replace(&mut last_frame, now), &mut until_a_key());
        }
    }
}

/// Lets a search of the past go on until it has taken a while and a key is pressed.
fn until_a_key() -> impl FnMut(u64) -> Result<(), Interrupted> {
    let started = Instant::now();
    move |_| {
        let is_unwanted =
            started.elapsed() > 8 * FRAME && event::poll(Duration::ZERO).unwrap_or(true);
        if is_unwanted { Err(Interrupted) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests;
