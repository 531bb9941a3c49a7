//! The host that is a person at a terminal.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use directories::ProjectDirs;
use indicatif::{ProgressBar, ProgressStyle};
use ratatui::crossterm::terminal;
use rustyline::config::Behavior;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::terminal::Guard;
use scuttle_io::text::escape;
use scuttle_io::text::markup::Line;

use super::helper::Helper;
use crate::script::transcriber::Transcriber;
use crate::session::Session;
use crate::session::host::{Host, Screen, View};
use crate::terminal::kind::is_dumb;
use crate::terminal::player;

/// How long a job goes on in silence before its progress is shown.
const PATIENCE: Duration = Duration::from_millis(300);

const HISTORY_LINES: usize = 1000;

pub(super) struct TerminalHost {
    editor: Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
    interrupt: Interrupt,
    has_colour: bool,
    /// Where a copy of all that is shown goes, if standard output is not the terminal.
    pub(super) log: Option<Transcriber<io::Stdout>>,
    quiet_since: Instant,
    /// Echo is off meanwhile, since it would move the cursor from under the line.
    progress: Option<(ProgressBar, Guard)>,
}

impl TerminalHost {
    pub(super) fn new() -> Result<Self, Problem> {
        let is_redirected = !io::stdout().is_terminal();
        let colours = if is_redirected {
            AutoStream::choice(&io::stderr())
        } else {
            AutoStream::choice(&io::stdout())
        };
        let has_colour = colours != ColorChoice::Never;
        let config = Config::builder()
            .behavior(if is_redirected { Behavior::PreferTerm } else { Behavior::Stdio })
            .completion_type(CompletionType::List)
            .max_history_size(HISTORY_LINES);
        let editor = config.and_then(|config| Editor::with_config(config.build()));
        let mut editor = editor
            .map_err(|error| Problem::new(format_args!("cannot use the terminal: {error}")))?;
        editor.set_helper(Some(Helper { has_colour, is_command: true }));
        // Without a place for history the prompt works all the same, so failures are passed over.
        let folder =
            ProjectDirs::from("", "", "scuttle").map(|folders| folders.data_local_dir().to_owned());
        let history = folder
            .filter(|folder| std::fs::create_dir_all(folder).is_ok())
            .map(|folder| folder.join("history"));
        if let Some(path) = &history {
            let _ = editor.load_history(path);
        }
        Ok(Self {
            editor,
            history,
            interrupt: Interrupt::of_process(),
            has_colour,
            log: is_redirected.then(|| Transcriber::new(io::stdout(), Interrupt::default())),
            quiet_since: Instant::now(),
            progress: None,
        })
    }

    /// Reads an entry. Only a command is completed, hinted at and remembered.
    pub(super) fn read(&mut self, label: &str, is_command: bool) -> Result<String, ReadlineError> {
        self.end_progress();
        if let Some(helper) = self.editor.helper_mut() {
            helper.is_command = is_command;
        }
        let label = escape::text(label);
        // On a dumb terminal the editor writes its label to standard output, wherever that goes.
        let is_label_lost = self.log.is_some() && is_dumb();
        if is_label_lost {
            let _ = write!(io::stderr(), "{label}");
        }
        let entry = self.editor.readline(if is_label_lost { "" } else { &label });
        // What Ctrl-C meant to stop is over, if there was anything.
        self.interrupt.clear();
        let entry = entry?;
        if let Some(log) = &mut self.log {
            log.say(format!("{label}{entry}").into());
        }
        self.quiet_since = Instant::now();
        if is_command
            && self
                .editor
                .add_history_entry(entry.trim_end_matches('\n'))
                .is_ok_and(|is_new| is_new)
            && let Some(path) = &self.history
        {
            let _ = self.editor.append_history(path);
        }
        Ok(entry)
    }

    pub(super) fn end_progress(&mut self) {
        if let Some((progress, _echo)) = self.progress.take() {
            progress.finish_and_clear();
        }
        self.quiet_since = Instant::now();
    }
}

impl Host for TerminalHost {
    fn say(&mut self, line: Line) {
        self.end_progress();
        let text = if self.has_colour { line.to_ansi() } else { line.to_string() };
        // The terminal echoes Ctrl-C as `^C` where the cursor is, and this writes over that.
        let start = if self.interrupt.is_raised() { "\r" } else { "" };
        // If the terminal is gone, the next read finds out.
        let _ = match &mut self.log {
            Some(log) => {
                log.say(line);
                writeln!(anstream::stderr(), "{start}{text}")
            }
            None => writeln!(anstream::stdout(), "{start}{text}"),
        };
    }

    fn warn(&mut self, problem: &Problem) {
        self.end_progress();
        problem.print();
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        if self.interrupt.is_raised() {
            return Err(Interrupted);
        }
        if self.quiet_since.elapsed() > PATIENCE {
            let (progress, _) = self.progress.get_or_insert_with(|| {
                let style = ProgressStyle::with_template(
                    "{spinner} at tick {human_pos} after {elapsed}; Ctrl-C stops",
                );
                let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
                (ProgressBar::new_spinner().with_style(style), Guard::without_echo())
            });
            progress.set_position(tick);
        }
        Ok(())
    }

    fn screen(&self) -> Option<Screen> {
        let (columns, rows) = terminal::size()
            .ok()
            .filter(|&(columns, rows)| columns > 0 && rows > 0)
            .unwrap_or((80, 24));
        Some(Screen { columns: columns.into(), rows: rows.into(), has_colour: self.has_colour })
    }

    fn open(&mut self, _: View, session: &mut Session) -> Result<(), Problem> {
        player::take_screen(&mut session.program).map(drop)
    }

    fn confirm(&mut self, question: &str) -> bool {
        let answer = self.read(&format!("{question} [y/N] "), false).unwrap_or_default();
        ["y", "yes"].iter().any(|yes| answer.trim().eq_ignore_ascii_case(yes))
    }
}
