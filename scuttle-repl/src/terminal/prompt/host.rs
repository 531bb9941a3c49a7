//! The host that is a person at a terminal.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use directories::ProjectDirs;
use indicatif::{ProgressBar, ProgressStyle};
use rustyline::config::Behavior;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use scuttle_engine::Interrupted;
use scuttle_io::Problem;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::os::terminal::Guard;
use scuttle_io::os::{System, editor, signals};
use scuttle_io::text::escape;
use scuttle_io::text::given_names::GivenNames;
use scuttle_io::text::markup::Line;

use super::helper::Helper;
use super::typed_ahead::{self, Leftover};
use crate::script::transcriber::Transcriber;
use crate::session::host::{Abort, Host, Mode, Window, Wording};
use crate::session::inspect::{output, overview};
use crate::session::question::{Answer, Question};
use crate::session::state::Session;
use crate::terminal::capabilities;
use crate::terminal::screen::{self, Keys};
use crate::view::Event;

/// How long a job goes on in silence before its progress is shown.
const PATIENCE: Duration = Duration::from_millis(300);

const HISTORY_LINES: usize = 1000;

pub(super) struct TerminalHost {
    editor: Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
    /// The keys that the screen has read and left over. They come before any that the editor reads.
    typed_ahead: VecDeque<Event>,
    system: System,
    interrupt: Interrupt,
    has_colour: bool,
    /// Where a copy of all that is shown goes, if standard output is not the terminal.
    pub(super) log: Option<Transcriber<io::Stdout>>,
    /// How many rows have been filled since the last entry, its own included.
    rows_used: usize,
    quiet_since: Instant,
    /// With SIGHUP ignored, nothing else would end a job once the terminal has closed.
    has_lost_terminal: bool,
    /// Echo is off meanwhile, since it would move the cursor from under the line.
    progress: Option<(ProgressBar, Guard)>,
}

impl TerminalHost {
    pub(super) fn new() -> Result<Self, Problem> {
        let is_redirected = !io::stdout().is_terminal();
        let has_colour = if is_redirected {
            capabilities::has_colour(&io::stderr())
        } else {
            capabilities::has_colour(&io::stdout())
        };
        let config = Config::builder()
            .behavior(if is_redirected { Behavior::PreferTerm } else { Behavior::Stdio })
            .completion_type(CompletionType::List)
            .max_history_size(HISTORY_LINES);
        let editor = config.and_then(|config| Editor::with_config(config.build()));
        let mut editor = editor.map_err(|error| capabilities::unusable(&error))?;
        editor.set_helper(Some(Helper {
            has_colour,
            is_command: true,
            names: GivenNames::default(),
        }));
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
            typed_ahead: VecDeque::new(),
            system: System::native(),
            interrupt: Interrupt::of_process(),
            has_colour,
            log: is_redirected.then(|| Transcriber::new(io::stdout(), Interrupt::default())),
            rows_used: 0,
            quiet_since: Instant::now(),
            has_lost_terminal: false,
            progress: None,
        })
    }

    /// Has completion offer these `names`.
    pub(super) fn offer_names(&mut self, names: GivenNames) {
        if let Some(helper) = self.editor.helper_mut() {
            helper.names = names;
        }
    }

    /// Reads an entry. Only a command is completed, hinted at and remembered.
    pub(super) fn read(&mut self, label: &str, is_command: bool) -> Result<String, ReadlineError> {
        self.end_progress();
        if let Some(helper) = self.editor.helper_mut() {
            helper.is_command = is_command;
        }
        let label = escape::text(label);
        // Without line editing the editor writes its label to standard output, wherever that goes.
        let is_label_lost = self.log.is_some() && capabilities::lacks_line_editing();
        if is_label_lost {
            let _ = write!(io::stderr(), "{label}");
        }
        let entry = match typed_ahead::next_entry(&mut self.typed_ahead) {
            Leftover::Entry(entry) => {
                let echo = escape::text(entry.as_deref().unwrap_or_default());
                let _ = writeln!(io::stdout(), "{label}{echo}");
                entry
            }
            Leftover::Start(start) => signals::with_line_editor(|| {
                let label = if is_label_lost { "" } else { &label };
                self.editor.readline_with_initial(label, (&start, ""))
            }),
        };
        // What Ctrl-C meant to stop is over, if there was anything.
        self.interrupt.clear();
        let entry = entry?;
        self.rows_used = 1;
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
    fn system(&self) -> &System {
        &self.system
    }

    fn say(&mut self, line: Line) {
        self.end_progress();
        self.rows_used += 1;
        let text = if self.has_colour { line.to_ansi() } else { line.to_string() };
        // The terminal echoes Ctrl-C as `^C` where the cursor is, and this writes over that.
        let start = if self.interrupt.is_raised() { "\r" } else { "" };
        let written = match &mut self.log {
            Some(log) => {
                log.say(line);
                writeln!(anstream::stderr(), "{start}{text}")
            }
            None => writeln!(anstream::stdout(), "{start}{text}"),
        };
        self.has_lost_terminal |= written.is_err() && !io::stdin().is_terminal();
    }

    fn warn(&mut self, problem: &Problem) {
        self.end_progress();
        self.rows_used += problem.to_plain().lines().count();
        problem.print();
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        if self.interrupt.is_raised() || self.has_lost_terminal {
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
            self.has_lost_terminal = !io::stdin().is_terminal();
        }
        Ok(())
    }

    fn window(&self) -> Option<Window> {
        let size = capabilities::size();
        Some(Window { columns: size.columns, rows: size.rows, rows_used: self.rows_used })
    }

    fn has_colour(&self) -> bool {
        self.has_colour
    }

    fn wants_pictures(&self) -> bool {
        true
    }

    fn wording(&self) -> Wording {
        Wording::Helpful
    }

    fn asks_before_replacing(&self) -> bool {
        true
    }

    fn ask(&mut self, question: &Question) -> Answer {
        question.answer(&self.read(&format!("{question} "), false).unwrap_or_default())
    }

    fn ask_file_name(&mut self) -> Option<String> {
        let name = self.read("Save as: ", false).ok()?;
        Some(name.trim().to_owned()).filter(|name| !name.is_empty())
    }

    /// Afterwards it says where that has led.
    fn open(&mut self, mode: Mode, session: &mut Session) -> Result<(), Abort> {
        let printed = session.output().len();
        let take_bytes = &mut || typed_ahead::take_from(&mut self.editor);
        let keys = Keys { events: &mut self.typed_ahead, take_bytes };
        let outcome = screen::visit(mode, session, self.system.clone(), keys);
        self.interrupt.clear();
        self.end_progress();
        outcome?;
        output::tell_new(session.program.run(), printed, self);
        overview::tell_stop(&session.program, self);
        overview::glance(&session.program, self);
        Ok(())
    }

    fn edit(&mut self, path: &Path) -> Result<(), Problem> {
        editor::open(path)
    }
}
