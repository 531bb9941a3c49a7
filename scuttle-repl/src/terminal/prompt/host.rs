//! The host that is a person at a terminal.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use directories::ProjectDirs;
use indicatif::{ProgressBar, ProgressStyle};
use ratatui::crossterm::terminal;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::terminal::{Guard, Interrupt};
use scuttle_io::text::markup::Line;

use super::helper::Helper;
use crate::session::Session;
use crate::session::host::{Host, Screen, View};
use crate::terminal::player;

/// How long a job goes on in silence before its progress is shown.
const PATIENCE: Duration = Duration::from_millis(300);

const HISTORY_LINES: usize = 1000;

pub(super) struct TerminalHost {
    editor: Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
    interrupt: Interrupt,
    has_colour: bool,
    quiet_since: Instant,
    /// Echo is off meanwhile, since it would move the cursor from under the line.
    progress: Option<(ProgressBar, Guard)>,
}

impl TerminalHost {
    pub(super) fn new() -> Result<Self, Problem> {
        let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let config =
            Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LINES);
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
            interrupt: Interrupt::on_ctrl_c(),
            has_colour,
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
        self.interrupt.clear();
        let entry = self.editor.readline(label)?;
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
        let _ = writeln!(anstream::stdout(), "{start}{text}");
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
        match self.read(&format!("{question} [y/N] "), false) {
            Ok(answer) => ["y", "yes"].iter().any(|yes| answer.trim().eq_ignore_ascii_case(yes)),
            // Ctrl-C and Ctrl-D are a no, unless the terminal is gone and nobody can say yes.
            Err(_) => !io::stdin().is_terminal(),
        }
    }
}
