//! The real terminal, while it is raw and has the alternate screen.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;
use ratatui::{Frame, Terminal};
use scuttle_engine::{Interrupted, Pos};
use scuttle_io::Problem;
use scuttle_io::os::editor;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::terminal::{self, Guard};
use scuttle_io::text::palette::{DARK, LIGHT};
use termina::escape::osc::{Osc, Selection};

use crate::terminal::capabilities::{self, Depth, unusable};
use crate::terminal::draw::{Theme, draw, draw_notice};
use crate::terminal::input::Keyboard;
use crate::view::keymap::{progress_notice, stops_job};
use crate::view::scene::Extent;
use crate::view::{Answer, Event, Frontend, Question, View};

/// Takes the alternate screen, and asks for pastes, clicks and drags. It clears the screen, since a
/// process that was killed may have left the terminal on it.
const GREETING: &str = "\x1b[?1049h\x1b[2J\x1b[?2004h\x1b[?1002h\x1b[?1006h";
/// Undoes that, and shows the cursor.
const FAREWELL: &str = "\x1b[?1006l\x1b[?1002l\x1b[?2004l\x1b[0m\x1b[?25h\x1b[?1049l";

/// Asks for the colour of the background, and how long the first frame waits for the answer.
const BACKGROUND_QUERY: &str = "\x1b]11;?\x1b\\";
const BACKGROUND_WAIT: Duration = Duration::from_millis(50);

/// How long a job goes on in silence, and how often it shows its progress after that.
const PATIENCE: Duration = Duration::from_millis(250);
/// How often a wait for a key looks for signals and for a new size.
pub(super) const IDLE: Duration = Duration::from_millis(100);

/// Enough for a whole frame, so that none is seen half drawn.
const BUFFER: usize = 1 << 16;

pub(super) struct Tty {
    terminal: Terminal<CrosstermBackend<BufWriter<Output>>>,
    /// It is given up while a text editor runs.
    raw: Option<Raw>,
    theme: Theme,
    /// Whether the terminal has yet to be asked for its background.
    has_question: bool,
    /// What was drawn last, for a question or a job's progress to be drawn over.
    backdrop: Buffer,
    /// Where the field's top left corner was then.
    field_corner: Pos,
    /// The events that have been read, and not yet asked for.
    events: VecDeque<Event>,
    /// When the user last had a sign of life.
    quiet_since: Instant,
}

/// Standard output, with its errors passed over. They mean that the terminal has gone, which the next
/// read finds out. Ratatui would report them on that same terminal, and panic when that fails too.
struct Output;

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _ = io::stdout().write_all(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let _ = io::stdout().flush();
        Ok(())
    }
}

struct Raw {
    keyboard: Keyboard,
    _guard: Guard,
}

impl Raw {
    fn new() -> io::Result<Self> {
        Ok(Self { keyboard: Keyboard::new()?, _guard: Guard::full_screen(GREETING, FAREWELL) })
    }
}

impl Tty {
    pub(super) fn new() -> io::Result<Self> {
        let out = BufWriter::with_capacity(BUFFER, Output);
        let (depth, chosen) = (capabilities::depth(), capabilities::chosen_palette());
        Ok(Self {
            raw: Some(Raw::new()?),
            terminal: Terminal::new(CrosstermBackend::new(out))?,
            theme: Theme { palette: chosen.unwrap_or_else(capabilities::likely_palette), depth },
            has_question: depth != Depth::None
                && chosen.is_none()
                && capabilities::takes_questions(),
            backdrop: Buffer::default(),
            field_corner: Pos::ORIGIN,
            events: VecDeque::new(),
            quiet_since: Instant::now(),
        })
    }

    /// Has `events`, and then the keys in `bytes`, come before all that the terminal still holds.
    pub(super) fn type_ahead(&mut self, events: VecDeque<Event>, bytes: &[u8]) {
        self.events = events;
        if let Some(raw) = &mut self.raw {
            raw.keyboard.take_in(bytes, &mut self.events);
        }
    }

    /// Gives the terminal back, with the events that were read from it and not used.
    pub(super) fn into_unused(self) -> VecDeque<Event> {
        self.events
    }

    pub(super) fn draw(&mut self, view: &mut View) -> io::Result<()> {
        self.ask_for_background()?;
        let (theme, mut corner) = (self.theme, self.field_corner);
        self.backdrop = self.paint(&mut |frame| corner = draw(frame, view, theme))?;
        self.field_corner = corner;
        Ok(())
    }

    /// Asks once, and only while no key is waiting. Such keys might leave the screen before the answer
    /// has come, and that would then be typed into the shell.
    fn ask_for_background(&mut self) -> io::Result<()> {
        if self.has_question && self.events.is_empty() && !self.read(Duration::ZERO)? {
            self.has_question = false;
            self.send(BACKGROUND_QUERY);
            self.read(BACKGROUND_WAIT)?;
        }
        Ok(())
    }

    fn send(&mut self, sequence: impl Display) {
        let out = self.terminal.backend_mut();
        let _ = write!(out, "{sequence}").and_then(|()| out.flush());
    }

    /// The next event, if one comes within `patience`.
    pub(super) fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        if self.events.is_empty() {
            self.read(patience)?;
        }
        // The event may start a job, whose silence counts from now.
        self.quiet_since = Instant::now();
        let mut event = self.events.pop_front();
        if let Some(Event::Mouse(mouse)) = &mut event {
            mouse.offset = mouse.offset - self.field_corner;
        }
        Ok(event)
    }

    /// Adds an event to those that are waiting, and returns whether one came within `patience`.
    fn read(&mut self, patience: Duration) -> io::Result<bool> {
        let (raw, count) =
            (self.raw.as_mut().ok_or(io::ErrorKind::NotConnected)?, self.events.len());
        raw.keyboard.read(patience, &mut self.events)?;
        if let Some(background) = raw.keyboard.take_background() {
            self.theme.palette = if background.is_light() { &LIGHT } else { &DARK };
        }
        Ok(self.events.len() > count)
    }

    fn paint(&mut self, draw: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<Buffer> {
        terminal::drawing(|is_lost| {
            if is_lost {
                self.start_afresh()?;
            }
            Ok(self.terminal.draw(draw)?.buffer.clone())
        })
    }

    /// Clears the screen, so that the next frame is drawn in full.
    fn start_afresh(&mut self) -> io::Result<()> {
        let area = self.terminal.size()?.into();
        self.terminal.resize(area)
    }

    /// Puts `text` at the foot of the last frame.
    fn announce(&mut self, text: &str) -> io::Result<()> {
        let (backdrop, theme) = (self.backdrop.clone(), self.theme);
        let drawn = self.paint(&mut |frame| {
            if backdrop.area == frame.area() {
                frame.buffer_mut().clone_from(&backdrop);
            }
            draw_notice(frame, text, theme);
        });
        drawn.map(drop)
    }

    fn wait_for_answer(&mut self, question: &Question) -> io::Result<Answer> {
        while !Interrupt::of_process().is_raised() {
            self.announce(&question.to_string())?;
            if let Some(Event::Key(key)) = self.next(IDLE)? {
                return Ok(question.answer(&String::from_iter(key.text())));
            }
        }
        Ok(Answer::No)
    }

    /// Shows how far a job has got, and returns whether a key has asked for it to stop. The keys before
    /// that one are dropped, since they were meant for after the job.
    fn is_stopped(&mut self, tick: u64) -> io::Result<bool> {
        self.announce(&progress_notice(tick))?;
        let is_stop = |event: &Event| matches!(*event, Event::Key(key) if stops_job(key));
        while self.read(Duration::ZERO)? {}
        let stop = self.events.iter().position(is_stop);
        Ok(stop.map(|index| self.events.drain(..=index)).is_some())
    }
}

impl Frontend for Tty {
    fn size(&self) -> Extent {
        capabilities::size()
    }

    fn has_colour(&self) -> bool {
        self.theme.has_colour()
    }

    fn ask(&mut self, question: &Question) -> Answer {
        self.wait_for_answer(question).unwrap_or(Answer::No)
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        let mut is_stopped = Interrupt::of_process().is_raised();
        if self.quiet_since.elapsed() > PATIENCE {
            is_stopped |= self.is_stopped(tick).unwrap_or(true);
            self.quiet_since = Instant::now();
        }
        if is_stopped { Err(Interrupted) } else { Ok(()) }
    }

    fn copy(&mut self, text: &str) {
        self.send(Osc::SetSelection(Selection::CLIPBOARD, text));
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        self.raw = None;
        let outcome = editor::open(path);
        self.raw = Some(Raw::new().map_err(|error| unusable(&error))?);
        self.start_afresh().map_err(|error| unusable(&error))?;
        outcome
    }
}
