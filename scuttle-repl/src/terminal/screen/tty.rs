//! The real terminal, while it is raw and has the alternate screen.

use std::collections::VecDeque;
use std::io::{self, BufWriter, Stdout};
use std::path::Path;
use std::time::{Duration, Instant};

use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use ratatui::crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;
use ratatui::style::Stylize;
use ratatui::widgets::{Clear, Paragraph, Wrap};
use ratatui::{Frame, Terminal};
use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::editor;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::terminal::{self, Guard};
use scuttle_io::text::escape;

use crate::session::host::Screen;
use crate::terminal::kind;
use crate::view::host::Person;

/// Takes the alternate screen, and asks for pastes, clicks and drags.
const GREETING: &str = "\x1b[?1049h\x1b[?2004h\x1b[?1002h\x1b[?1006h";
/// Undoes that, and shows the cursor.
const FAREWELL: &str = "\x1b[?1006l\x1b[?1002l\x1b[?2004l\x1b[0m\x1b[?25h\x1b[?1049l";

/// How long a job goes on in silence, and how often it shows its progress then.
const PATIENCE: Duration = Duration::from_millis(250);
/// How often a wait for a key looks at the signals.
pub(super) const IDLE: Duration = Duration::from_millis(100);

/// Enough for a whole frame, so that none is seen half drawn.
const BUFFER: usize = 1 << 16;

pub(super) struct Tty {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
    raw: Option<Raw>,
    pub(super) has_colour: bool,
    /// What was drawn last, for a question or a job's progress to be drawn over.
    backdrop: Buffer,
    /// The events that came during a job.
    typed_ahead: VecDeque<Event>,
    quiet_since: Instant,
}

struct Raw {
    _guard: Guard,
}

impl Raw {
    fn new() -> io::Result<Self> {
        let mut outcome = Ok(());
        let guard = Guard::full_screen(GREETING, FAREWELL, || {
            outcome = enable_raw_mode();
            outcome.is_ok()
        });
        outcome.map(|()| Self { _guard: guard })
    }
}

impl Drop for Raw {
    fn drop(&mut self) {
        // The guard restores the modes, but crossterm has to be told that they are off.
        let _ = disable_raw_mode();
    }
}

impl Tty {
    pub(super) fn new() -> io::Result<Self> {
        Ok(Self {
            raw: Some(Raw::new()?),
            terminal: Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
                BUFFER,
                io::stdout(),
            )))?,
            has_colour: kind::has_colour(&io::stdout()),
            backdrop: Buffer::default(),
            typed_ahead: VecDeque::new(),
            quiet_since: Instant::now(),
        })
    }

    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> io::Result<()> {
        self.backdrop = self.paint(draw)?;
        Ok(())
    }

    /// The next event, if one comes within `patience`. A job's own wait begins with it.
    pub(super) fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let event = match self.typed_ahead.pop_front() {
            Some(event) => Some(event),
            None => read_event(patience)?,
        };
        self.quiet_since = Instant::now();
        Ok(event)
    }

    fn paint(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> io::Result<Buffer> {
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

    /// Puts `text` on the last row.
    fn announce(&mut self, text: &str) -> io::Result<()> {
        let backdrop = self.backdrop.clone();
        let drawn = self.paint(|frame| {
            if backdrop.area == frame.area() {
                *frame.buffer_mut() = backdrop;
            }
            let text = escape::text(text);
            let rows = text.chars().count().div_ceil(usize::from(frame.area().width).max(1));
            let [_, area] = Layout::vertical([Fill(1), Length(rows as u16)]).areas(frame.area());
            frame.render_widget(Clear, area);
            frame.render_widget(Paragraph::new(text).wrap(Wrap { trim: false }).bold(), area);
        });
        drawn.map(drop)
    }

    fn ask(&mut self, question: &str) -> io::Result<bool> {
        while !Interrupt::of_process().is_raised() {
            self.announce(&format!("{question} [y/N]"))?;
            if let Some(Event::Key(key)) = self.next(IDLE)?
                && key.kind != KeyEventKind::Release
            {
                return Ok(matches!(key.code, KeyCode::Char('y' | 'Y'))
                    && !key.modifiers.contains(KeyModifiers::CONTROL));
            }
        }
        Ok(false)
    }

    /// Shows how far a job has got, and returns whether a key has asked for it to stop.
    fn is_stopped(&mut self, tick: u64) -> io::Result<bool> {
        self.announce(&format!("at tick {tick}; esc stops"))?;
        while let Some(event) = read_event(Duration::ZERO)? {
            match event {
                Event::Key(key)
                    if key.code == KeyCode::Esc
                        || (key.code, key.modifiers)
                            == (KeyCode::Char('c'), KeyModifiers::CONTROL) =>
                {
                    self.typed_ahead.clear();
                    return Ok(true);
                }
                event => self.typed_ahead.push_back(event),
            }
        }
        Ok(false)
    }
}

/// The terminal's next event, if one comes within `patience`.
fn read_event(patience: Duration) -> io::Result<Option<Event>> {
    // The reader does not look at all if it has no time, and spins through any part of a
    // millisecond. So it gets whole milliseconds, and a moment more.
    let whole = Duration::from_millis(patience.as_millis() as u64);
    event::poll(whole + Duration::from_micros(100))?.then(event::read).transpose()
}

impl Person for Tty {
    fn screen(&self) -> Screen {
        kind::screen(self.has_colour)
    }

    fn confirm(&mut self, question: &str) -> bool {
        self.ask(question).unwrap_or(false)
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        let mut is_stopped = Interrupt::of_process().is_raised();
        if self.quiet_since.elapsed() > PATIENCE {
            is_stopped |= self.is_stopped(tick).unwrap_or(true);
            self.quiet_since = Instant::now();
        }
        if is_stopped { Err(Interrupted) } else { Ok(()) }
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        self.raw = None;
        let outcome = editor::open(path);
        self.raw = Some(Raw::new().map_err(|error| kind::unusable(&error))?);
        self.start_afresh().map_err(|error| kind::unusable(&error))?;
        outcome
    }
}
