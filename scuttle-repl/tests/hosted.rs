//! A session and its view on a host that has no operating system: files, journals, the clock and
//! randomness all come from memory. It has no test harness, so that it also runs as WebAssembly.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use scuttle_engine::{Clock, Interrupted};
use scuttle_io::os::System;
use scuttle_io::os::files::{Files, Fill};
use scuttle_io::os::journals::{JournalFile, Journals, StoredJournal};
use scuttle_io::text::markup::Style;
use scuttle_io::{LoadOptions, Problem};
use scuttle_repl::Session;
use scuttle_repl::view::scene::{Extent, Scene, Space};
use scuttle_repl::view::{
    Answer, Demand, Event, FRAME, Frontend, Loaded, Mode, Opening, PlayOptions, Question, View,
};

const SCREEN: Extent = Extent { columns: 80, rows: 24 };
const SEED: u64 = 77;

/// Commands that have to work, one after the other.
const COMMANDS: &str = "load example:cannon; break on shot; watch 0; run; delete all; run; why output; \
    back 3; why 19,1; profile; rewind?; goto 5; place 0,4 =; keep; undo; redo; insert row 1; route; \
    show; status; report r.json; export p.svg; record s.repl; save a.sct; place 1,4 +; save; reload; \
    voyages; name raft 0 ship; note 0,0 start; say 40,7 hi; lane 40,7; flip 0,0 1,1 vertical; notes; save; \
    source s.repl; load b.b --input b.b; next; list; trace on; tick 3; trace off; run; \
    new snusp; place 0,0 $+++%&.; run; help flags; edit?; recover?";

#[derive(Default)]
struct Memory {
    files: RefCell<HashMap<PathBuf, Vec<u8>>>,
    journals: RefCell<Vec<Vec<u8>>>,
}

impl Files for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.borrow().get(path).cloned().ok_or(ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, fill: &mut Fill<'_>) -> io::Result<()> {
        let mut bytes = Vec::new();
        fill(&mut bytes)?;
        self.files.borrow_mut().insert(path.into(), bytes);
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.files.borrow_mut().remove(path).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn length(&self, path: &Path) -> Option<u64> {
        self.files.borrow().get(path).map(|bytes| bytes.len() as u64)
    }
}

/// It keeps what it is given, and then reports that it is full.
impl Journals for Memory {
    fn create(&self, bytes: &[u8]) -> io::Result<Box<dyn JournalFile>> {
        self.journals.borrow_mut().push(bytes.into());
        Err(ErrorKind::StorageFull.into())
    }

    fn abandoned(&self) -> Vec<StoredJournal> {
        Vec::new()
    }
}

struct Page;

impl Frontend for Page {
    fn size(&self) -> Extent {
        SCREEN
    }

    fn has_colour(&self) -> bool {
        true
    }

    fn ask(&mut self, _: &Question) -> Answer {
        Answer::Yes
    }

    fn pace(&mut self, _: u64) -> Result<(), Interrupted> {
        Ok(())
    }

    fn edit(&mut self, _: &Path) -> Result<(), Problem> {
        Err(Problem::new("there is no text editor"))
    }
}

fn press(view: &mut View, keys: &str) {
    for key in keys.split(' ') {
        assert_eq!(view.handle(Event::Key(key.parse().unwrap()), &mut Page), None);
    }
}

fn scene(view: &mut View) -> Scene {
    while view.demand() == Demand::Work {
        view.elapse(Duration::ZERO, &mut Page);
    }
    let all = SCREEN;
    view.scene(&Space {
        field: all,
        window: None,
        news: all,
        explanations: all,
        caption: all,
        memory: all,
        context: all,
        output: all,
        events: all,
    })
}

/// Carries out `command`, and returns whether it has worked.
fn enter(view: &mut View, command: &str) -> bool {
    press(view, ":");
    view.handle(Event::Paste(command.into()), &mut Page);
    press(view, "enter");
    let rows = scene(view).news.into_iter().flat_map(|news| news.rows);
    let mut complaints = rows.filter(|row| row.spans().any(|(style, _)| style == Style::Bad));
    complaints.all(|row| row.to_string().starts_with("cannot keep unsaved work"))
}

fn the_view_uses_only_what_its_host_lends() {
    let memory = Rc::new(Memory::default());
    memory.files.borrow_mut().insert("b.b".into(), b",[.,]".into());
    let system = System {
        files: memory.clone(),
        journals: memory.clone(),
        clock: Clock::new(|| Duration::ZERO),
        draw_seed: || SEED,
    };
    let opening = Opening::Drawing(Some(Path::new("new.sct")));
    let loaded = Loaded::new(opening, LoadOptions::default(), system).unwrap();
    let mut view = View::new(loaded, Mode::Editor, PlayOptions::default(), &mut Page);

    press(&mut view, "@ + k # ctrl-o ctrl-z");
    view.keep_journal(&mut Page);
    assert!(scene(&mut view).alarm.is_some());
    assert!(memory.journals.borrow()[0].ends_with(b"place 0,0 @+k\nplace south 2,1 #\n"));
    press(&mut view, "ctrl-s esc h space");
    assert_eq!(memory.read(Path::new("new.sct")).unwrap(), b"@+k\n  #\n");
    (0..30).for_each(|_| view.elapse(FRAME, &mut Page));
    assert_eq!(view.session().output(), b"1");
    assert_eq!(view.session().machine().settings().seed, SEED);

    for command in COMMANDS.split("; ") {
        let must_fail = command.strip_suffix('?');
        assert_eq!(
            enter(&mut view, must_fail.unwrap_or(command)),
            must_fail.is_none(),
            "{command}"
        );
    }
    assert_eq!(memory.files.borrow().len(), 7);
    assert!(!Path::new("new.sct").exists());
}

/// These use the operating system where there is one.
fn the_stable_interface_works_or_fails_cleanly() {
    let mut session = Session::new("no such folder");
    assert!(session.execute("load example:fizzbuzz\nrun\nback 5000").is_ok());
    for command in ["load a.sct", "save a.sct", "source a.repl", "input --file a", "play"] {
        assert!(session.execute(command).is_err(), "{command}");
    }
    assert!(scuttle_repl::transcript("tikc", ".").contains("did you mean `tick`?"));
    let options = LoadOptions::parse("--cells 8").unwrap().with_fresh_seed();
    assert!(scuttle_io::trace("@-#", b"", &options).unwrap().contains("printed 255"));
}

fn main() {
    the_view_uses_only_what_its_host_lends();
    the_stable_interface_works_or_fails_cleanly();
}
