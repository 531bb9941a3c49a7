//! The state that commands work on, and which part of this module each one goes to.

mod breakpoints;
mod editing;
mod expecting;
mod forecast;
pub(crate) mod host;
mod input;
mod looking;
mod memory;
mod outcome;
mod programs;
mod recording;
mod running;
mod saving;
pub(crate) mod spelling;
mod time;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use scuttle_engine::{
    Address, Edit, EditError, Field, Machine, Pos, Profile, Stop, Thread, ThreadId, TimedEdit,
    Timeline,
};
use scuttle_io::load::examples::Example;
use scuttle_io::os::files::NamedPath;
use scuttle_io::{LoadOptions, Origin, Problem};

use crate::command::Command;
use crate::command::help::help;
use crate::script;
use crate::session::host::{Abort, Host};
use crate::terminal::player;
pub(crate) use breakpoints::Breakpoints;
pub(crate) use memory::with_character;
pub(crate) use outcome::is_notable;

/// What stays the same from one program to the next.
#[derive(Debug, Default)]
pub(crate) struct Context {
    /// What each load takes for the flags that it is not given.
    pub(crate) defaults: LoadOptions,
    /// The tick limit of a program that has none of its own. Unlike that, it is never shown among
    /// the settings, so a script has the same transcript with and without it.
    pub(crate) safety_limit: Option<u64>,
    /// What file names are relative to.
    pub(crate) folder: PathBuf,
    /// The scripts that are running, outermost first.
    pub(crate) scripts: Vec<NamedPath>,
    pub(crate) is_tracing: bool,
    /// The first limit that a run has met, in words.
    pub(crate) limit_met: Option<String>,
}

/// Where a program came from, so that it can be read or written again.
#[derive(Debug)]
struct Provenance {
    name: String,
    origin: Origin,
    file: Option<NamedPath>,
    options: LoadOptions,
}

/// A program, with all that has been done to it.
#[derive(Debug)]
pub(crate) struct Debuggee {
    provenance: Provenance,
    pub(crate) timeline: Timeline,
    pub(crate) breakpoints: Breakpoints,
    pub(crate) profile: Profile,
    /// The thread that was picked, or that hit a breakpoint.
    pub(crate) picked: Option<ThreadId>,
    /// What ended the last run, until something changes.
    pub(crate) stop: Option<Stop>,
    /// The edits to cells that `save` or `record` has written.
    written: Vec<TimedEdit>,
}

#[derive(Debug)]
pub(crate) struct Session {
    pub(crate) context: Context,
    pub(crate) program: Debuggee,
}

impl Session {
    pub(crate) fn execute(&mut self, command: Command, host: &mut dyn Host) -> Result<(), Abort> {
        let program = &mut self.program;
        match command {
            Command::Load { file, options } => self.load(&file, options, host)?,
            Command::Reload => self.reload(host)?,
            Command::EditSource => self.edit_source(host)?,
            Command::Examples => host.say_all(Example::list().collect()),
            Command::New { size, options } => self.start_afresh(size, options, host)?,
            Command::Save(file) => program.save(file.map(|file| self.context.file(&file)), host)?,
            Command::SaveNow(file) => program.save_now(&self.context.file(&file), host)?,
            Command::Record(file) => self.record(&file, host)?,
            Command::Source(file) => script::source(self, &file, host)?,

            Command::Show { centre, labels } => program.show(centre, labels, host)?,
            Command::Status => program.status(host),
            Command::Mem { from, count } => program.list_memory(from, count, host)?,
            Command::Peek(address) => program.peek(address, host)?,
            Command::Cell(pos) => program.describe_cell(pos, host)?,
            Command::Output => program.show_output(host),
            Command::Rafts => program.list_rafts(host)?,
            Command::Threads => program.list_threads(host)?,
            Command::Thread(id) => program.pick(id, host)?,
            Command::Stack => program.list_calls(host)?,
            Command::Report(file) => program.report(&self.context.file(&file), host)?,

            Command::Edit(edit) => program.edit(&edit, host)?,
            Command::Point(address) => {
                program
                    .edit(&Edit::Point { thread: program.live_thread()?.id(), address }, host)?;
            }
            Command::Move(to) => {
                program.edit(&Edit::Move { thread: program.thread().map(Thread::id), to }, host)?;
            }
            Command::Face(heading) => {
                program.edit(&Edit::Face { thread: program.live_thread()?.id(), heading }, host)?;
            }
            Command::Undo => program.undo(host)?,
            Command::Input(input) => self.input(input, host)?,

            Command::Tick(count) => self.run(Some(count), None, host)?,
            Command::Run(most) => self.run(most, None, host)?,
            Command::Next => self.next(host)?,
            Command::Finish => self.finish(host)?,
            Command::Trace(is_on) => {
                self.context.is_tracing = is_on;
                host.say(if is_on { "tracing is on" } else { "tracing is off" }.into());
            }
            Command::Play => player::play_at_prompt(program, host)?,

            Command::Back(count) => {
                self.goto(self.program.machine().ticks().saturating_sub(count), host)?;
            }
            Command::Goto(tick) => self.goto(tick, host)?,
            Command::Rewind => program.rewind(host)?,
            Command::Reset => program.reset(host),
            Command::Why(subject) => program.why(subject, host)?,

            Command::Break { target, condition } => {
                program.add_breakpoint(target, condition, host)?;
            }
            Command::Breaks => program.list_breakpoints(host),
            Command::Delete(number) => program.delete_breakpoint(number, host)?,
            Command::DeleteAll => program.delete_breakpoints(host),

            Command::Expect(expectation) => program.expect(&expectation, host)?,
            Command::Profile => program.show_profile(host)?,
            Command::Help(topic) => {
                let language = program.machine().settings().language;
                host.say_all(help(topic.as_deref(), language)?);
            }
            Command::Quit if program.may_drop_edits(host) => return Err(Abort::Quit),
            Command::Quit => {}
        }
        Ok(())
    }
}

impl Context {
    /// The file that a command means by `name`.
    pub(crate) fn file(&self, name: &str) -> NamedPath {
        match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => NamedPath { path: home.join(rest), name: name.into() },
            _ => NamedPath::within(&self.folder, Path::new(name)),
        }
    }
}

impl Debuggee {
    pub(crate) fn name(&self) -> &str {
        &self.provenance.name
    }

    pub(crate) const fn machine(&self) -> &Machine {
        self.timeline.machine()
    }

    /// The thread that commands mean.
    pub(crate) fn thread(&self) -> Option<&Thread> {
        self.picked.and_then(|id| self.machine().thread(id)).or(self.machine().threads().first())
    }

    fn live_thread(&self) -> Result<&Thread, Problem> {
        self.thread().ok_or_else(|| {
            Problem::new("the program has halted, so there is no thread")
                .with_help("`move X,Y` starts one, and `back` goes back")
        })
    }

    /// The address of the current memory cell.
    pub(crate) fn address(&self) -> Address {
        self.thread().map_or(self.machine().final_address(), Thread::address)
    }

    /// The field, for a command that only Scuttle has a use for.
    fn rafts(&self) -> Result<&Field, Problem> {
        self.machine().field().ok_or_else(|| Problem::new(EditError::NoRafts))
    }

    /// Refuses a command about `things` that only SNUSP has.
    fn need_snusp(&self, things: impl Display) -> Result<(), Problem> {
        match self.machine().field() {
            Some(_) => Err(Problem::new(format_args!("Scuttle has no {things}; only SNUSP does"))),
            None => Ok(()),
        }
    }

    fn vet_address(&self, address: Address) -> Result<Address, Problem> {
        let is_possible = address.y == 0 || self.machine().field().is_none();
        if is_possible { Ok(address) } else { Err(Problem::new(EditError::FlatMemory)) }
    }

    fn vet_pos(&self, pos: Pos) -> Result<Pos, Problem> {
        let size = self.machine().size();
        if size.contains(pos) { Ok(pos) } else { Err(Problem::new(EditError::Outside(pos, size))) }
    }
}
