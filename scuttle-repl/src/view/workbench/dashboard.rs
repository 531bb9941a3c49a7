//! What a workbench shows besides the view's scene.

use scuttle_engine::{Address, Direction, Pos, Stop, Thread, ThreadId};
use scuttle_io::text::escape;

use super::buttons::Button;
use super::state::Workbench;
use crate::session::host::Mode;
use crate::session::inspect::phrases::{describe_input, with_character};
use crate::session::pose::Pose;
use crate::view::key::Key;
use crate::view::keymap::keys_of;
use crate::view::player::{PlayerControls, memory_in_view};
use crate::view::scene::Pane;
use crate::view::state::Purpose;

/// The most memory cells, the most threads and the most rafts that are listed.
const LISTED: usize = 24;

/// How many bytes of the unread input are shown.
const UNREAD: usize = 200;

/// The state of the session and of the controls. It is the same in the editor and in the player.
#[derive(Clone, Debug)]
pub struct Dashboard {
    /// What the program is called.
    pub name: String,
    /// Which of the two is shown.
    pub mode: Mode,
    /// The furthest tick that the run has reached.
    pub horizon: u64,
    /// How the player is set.
    pub controls: PlayerControls,
    /// Whether the keys on the field write text: cells, or input for the program.
    pub takes_text: bool,
    /// The editor's cursor. In the player, it is where the typing was left.
    pub cursor: Pose,
    /// Whether cells are selected in the editor.
    pub has_selection: bool,
    /// The memory cells that are in use.
    pub memory: Vec<MemoryCell>,
    /// The oldest threads.
    pub threads: Vec<ThreadRow>,
    /// The rafts, the calls or the loops.
    pub context: Pane,
    /// How much input is unread, and the start of that.
    pub input: String,
    /// Whether a thread is waiting for input.
    pub wants_input: bool,
    /// What the editor is asking for.
    pub query: Option<Query>,
    /// What stands before the line at the prompt.
    pub prompt: String,
}

/// A cell of memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MemoryCell {
    /// Where it is.
    pub address: Address,
    /// Its name, or else "mem" and its address.
    pub label: String,
    /// Its value, with its character if it has one.
    pub value: String,
    /// Whether the memory pointer is on it.
    pub is_current: bool,
}

/// A thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ThreadRow {
    /// Which it is.
    pub id: ThreadId,
    /// Where it is.
    pub pos: Pos,
    /// Which way it is going.
    pub heading: Direction,
    /// Whether it is the one that the player follows and that commands mean.
    pub is_followed: bool,
}

/// The editor's request for a line of text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    /// What it is for.
    pub label: &'static str,
    /// What to type.
    pub hint: &'static str,
    /// The text to begin with.
    pub draft: String,
}

impl Workbench {
    /// The state of the session and of the controls.
    pub fn dashboard(&self) -> Dashboard {
        let (view, program) = (&self.view, &self.session().program);
        let (run, names, is_player) = (program.run(), program.names(), view.mode == Mode::Player);
        let memory_cell = |address: Address| MemoryCell {
            address,
            label: names.of_memory(address).map_or_else(|| format!("mem {address}"), escape::text),
            value: with_character(run.machine().memory().get(address)),
            is_current: address == run.address(),
        };
        let thread_row = |thread: &Thread| ThreadRow {
            id: thread.id(),
            pos: thread.pos(),
            heading: thread.heading(),
            is_followed: run.thread().map(Thread::id) == Some(thread.id()),
        };
        let unread = match run.timeline().unread() {
            [] => String::new(),
            unread => format!(": {}", escape::bytes(&unread[..unread.len().min(UNREAD)])),
        };
        let query = match view.line_purpose {
            Some(Purpose::Answer(request)) => {
                let draft = view.answer_line.text().into();
                Some(Query { label: request.label(), hint: request.hint(), draft })
            }
            _ => None,
        };
        Dashboard {
            name: escape::text(program.provenance().name()),
            mode: view.mode,
            horizon: run.timeline().horizon(),
            controls: view.player.controls(program),
            takes_text: !is_player || view.player.takes_input(),
            cursor: if is_player { view.editor.chosen_pose() } else { view.editor.pose() },
            has_selection: !is_player && view.editor.has_selection(),
            memory: memory_in_view(program, &names, LISTED).into_iter().map(memory_cell).collect(),
            threads: run.machine().threads().iter().take(LISTED).map(thread_row).collect(),
            context: view.player.context(program, &names, LISTED),
            input: describe_input(run).trim_start_matches("input: ").to_owned() + &unread,
            wants_input: if is_player {
                view.player.wants_input(program)
            } else {
                run.stop() == Some(Stop::Starved)
            },
            query,
            prompt: self.prompt_label(),
        }
    }

    /// The buttons that are offered now.
    pub fn buttons(&self) -> Vec<Button> {
        self.view.buttons()
    }

    /// The keys that mean something now, other than those that only type a character.
    pub fn keys(&self) -> Vec<Key> {
        keys_of(&self.view.keymaps())
    }
}
