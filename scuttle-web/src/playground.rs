//! What the worker calls.

use std::num::NonZeroU64;
use std::path::Path;
use std::rc::Rc;

use scuttle_engine::{Direction, Rect};
use scuttle_io::diagnostic::ProblemExt;
use scuttle_io::load::examples::Example;
use scuttle_io::load::options::is_script;
use scuttle_io::notes::file::EXTENSION;
use scuttle_io::{Lang, Problem};
use scuttle_repl::view::Mode;
use scuttle_repl::view::workbench::{
    Bookmark, Dashboard, Document, Input, Pose, Start, Transport, Workbench,
};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use crate::answers::{Backup, Offer, Shared};
use crate::browser::{Folder, Page, Visit, duration, log_error, now};
use crate::catalogue::{Catalogue, WELCOME};
use crate::formats::{read_link, read_work, to_json, write_link};
use crate::frame::{Area, Extras, Frame, Tools};
use crate::lessons;
use crate::request::{Action, Artefact, Manner, Opening};

/// A tick at which the [`WELCOME`] is sailing, and its speed.
const WELCOME_TICK: u64 = 14;
const WELCOME_SPEED: Option<NonZeroU64> = NonZeroU64::new(15);

/// A session in a worker. Its JSON arguments and results have the TypeScript types that are named.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Playground {
    workbench: Workbench,
    page: Page,
    folder: Rc<Folder>,
    /// How many characters fit across the transcript.
    columns: usize,
    extras: Extras,
    /// What their tools, and the rest of them, were worked out for.
    tools_for: Option<(Mode, bool, bool)>,
    program_for: Option<(u64, u64)>,
}

#[wasm_bindgen]
impl Playground {
    /// One with an empty field.
    #[wasm_bindgen(constructor)]
    pub fn new(page: Page) -> Result<Self, JsError> {
        std::panic::set_hook(Box::new(|panic| log_error(&panic.to_string())));
        let folder = Rc::new(Folder::new(page.clone()));
        Ok(Self {
            workbench: Workbench::new(folder.system())?,
            page,
            folder,
            columns: 80,
            extras: Extras::default(),
            tools_for: None,
            program_for: None,
        })
    }

    /// The `Catalogue`.
    pub fn catalogue() -> String {
        to_json(&Catalogue::new())
    }

    /// Has pictures in the transcript fit so many `columns`.
    #[wasm_bindgen(js_name = setColumns)]
    pub fn set_columns(&mut self, columns: usize) {
        self.columns = columns;
    }

    /// Lets commands read a file.
    #[wasm_bindgen(js_name = addFile)]
    pub fn add_file(&self, name: &str, bytes: Vec<u8>) {
        self.folder.add(Path::new(name), bytes);
    }

    /// Carries out an `Action`.
    pub fn act(&mut self, action: &str) -> Result<(), JsError> {
        if let Some(input) = parse::<Action>(action)?.into_input(self.workbench.session().output())
        {
            self.handle(input);
        }
        Ok(())
    }

    /// Opens an `Opening` in a `Manner`. Gives the reason, if that fails.
    pub fn open(&mut self, opening: &str, manner: &str) -> Result<Option<String>, JsError> {
        let start = match parse(manner)? {
            Manner::Editing => Start::Editing,
            Manner::Paused => Start::Paused,
            Manner::Playing => Start::Playing(None),
        };
        let refusal = self.try_to_open(parse(opening)?, start).err();
        Ok(refusal.map(|problem| match problem.advice() {
            Some(advice) => format!("{problem}; {advice}"),
            None if problem.has_excerpt() => format!("{problem}; the transcript shows where"),
            None => problem.to_string(),
        }))
    }

    /// Takes the ticks that are due after so many `milliseconds`. Returns whether the run goes on.
    pub fn elapse(&mut self, milliseconds: f64) -> bool {
        self.workbench.elapse(duration(milliseconds), &mut Visit::new(&self.page, self.columns));
        self.workbench.is_animated()
    }

    /// Works on the route for about so many `milliseconds`. Returns whether there is more to do.
    pub fn work(&mut self, milliseconds: f64) -> bool {
        let (deadline, visit) =
            (now() + duration(milliseconds), &mut Visit::new(&self.page, self.columns));
        while self.workbench.has_work() && now() < deadline {
            self.workbench.work(visit);
        }
        self.workbench.has_work()
    }

    /// Whether the route on the field is behind.
    #[wasm_bindgen(js_name = isRouting)]
    pub fn is_routing(&self) -> bool {
        self.workbench.is_routing()
    }

    /// The `Frame` that shows this `Area` of the field.
    pub fn frame(&mut self, window: &str) -> Result<String, JsError> {
        let (window, dashboard) = (parse::<Area>(window)?.into(), self.workbench.dashboard());
        self.update_extras(&dashboard);
        Ok(to_json(&Frame::new(&mut self.workbench, dashboard, window, self.extras.clone())))
    }

    /// The `Offer` for a `line` at the prompt.
    pub fn complete(&self, line: &str) -> String {
        to_json(&Offer::from(self.workbench.complete(line, &self.folder.names())))
    }

    /// The `Backup` of the session.
    pub fn backup(&self) -> String {
        to_json(&Backup::from(self.workbench.backup()))
    }

    /// The last `Backup` of each changed program that has been replaced since this was last called.
    #[wasm_bindgen(js_name = takeReplaced)]
    pub fn take_replaced(&mut self) -> Vec<String> {
        self.workbench.take_replaced().into_iter().map(|own| to_json(&Backup::from(own))).collect()
    }

    /// The `Shared` program, with its input and its tick.
    pub fn share(&self) -> String {
        let lacks = self.workbench.not_in_bookmark().unwrap_or_default();
        to_json(&Shared { json: write_link(self.workbench.bookmark()), lacks })
    }

    /// Has the page download an `Artefact`. Gives the reason, if there is no such thing.
    pub fn download(&mut self, artefact: &str) -> Result<Option<String>, JsError> {
        let document = self.workbench.document();
        let name = document.file_name();
        let renamed = |extension| Path::new(&name).with_extension(extension).display().to_string();
        match parse(artefact)? {
            Artefact::Program => self.page.download(&name, &self.workbench.source_file()),
            Artefact::Notes if document.notes.is_empty() => {
                return Ok(Some("this program has no notes".into()));
            }
            Artefact::Notes => {
                self.page.download(&format!("{name}.{EXTENSION}"), document.notes.as_bytes());
            }
            Artefact::Output => {
                self.page.download(&renamed("out"), self.workbench.session().output());
            }
            Artefact::Picture => self.command_on_file("export", &renamed("svg")),
        }
        Ok(None)
    }
}

impl Playground {
    fn handle(&mut self, input: Input) {
        self.workbench.handle(input, &mut Visit::new(&self.page, self.columns));
    }

    /// Enters `command` with the file `name`, whatever characters that has.
    fn command_on_file(&mut self, command: &str, name: &str) {
        let quote = if name.contains('"') { '\'' } else { '"' };
        let name = name.replace(|c: char| c == quote || c.is_control(), "_");
        self.handle(Input::Command(format!("{command} {quote}{name}{quote}")));
    }

    fn try_to_open(&mut self, opening: Opening, start: Start) -> Result<(), Problem> {
        let (workbench, visit) = (&mut self.workbench, &mut Visit::new(&self.page, self.columns));
        match opening {
            Opening::Welcome => {
                let is_playing = matches!(start, Start::Playing(_));
                let start = if is_playing { Start::Playing(WELCOME_SPEED) } else { start };
                workbench.load(WELCOME, start, visit)?;
                self.handle(Input::Transport(Transport::Seek(WELCOME_TICK)));
                if is_playing {
                    self.handle(Input::Transport(Transport::Play));
                }
                Ok(())
            }
            Opening::Example(name) => {
                workbench.load(&[Example::PREFIX, &name].concat(), start, visit)
            }
            Opening::Lesson(name) => {
                let lesson =
                    lessons::named(&name).ok_or_else(|| Problem::new("there is no such lesson"))?;
                workbench.open(&lesson.bookmark(), Start::Editing, visit)?;
                workbench.put_cursor(Pose { pos: lesson.cursor, heading: Direction::East });
                Ok(())
            }
            Opening::Blank(name) => {
                let is_snusp = Lang::of(Path::new(&name)) == Some(Lang::Snusp);
                let flags = if is_snusp { "--lang snusp" } else { "" }.into();
                let document = Document { name, flags, ..Document::default() };
                workbench.open(&Bookmark { document, ..Bookmark::default() }, start, visit)
            }
            Opening::File(name) if is_script(Path::new(&name)) => {
                self.command_on_file("source", &name);
                Ok(())
            }
            Opening::File(name) if Lang::of(Path::new(&name)) == Some(Lang::Brainfuck) => {
                workbench.load(&name, Start::Paused, visit)
            }
            Opening::File(name) => workbench.load(&name, start, visit),
            Opening::Link(json) => workbench.open(&read_link(&json)?, start, visit),
            Opening::Kept { json, cursor } => {
                workbench.restore(&read_work(&json)?, start, visit)?;
                workbench.put_cursor(cursor.into());
                Ok(())
            }
        }
    }

    fn update_extras(&mut self, dashboard: &Dashboard) {
        let workbench = &self.workbench;
        if is_new(
            &mut self.tools_for,
            (dashboard.mode, dashboard.has_selection, dashboard.takes_text),
        ) {
            self.extras.tools = Tools::of(workbench);
        }
        if is_new(&mut self.program_for, (workbench.loads(), workbench.survey_count())) {
            let cells = workbench.session().machine().glyphs().map(|(pos, _)| pos);
            self.extras.extent = Rect::around(cells).map(Area::from);
            self.extras.verdict =
                lessons::named(&dashboard.name).map(|lesson| lesson.check(&workbench.source()));
        }
    }
}

/// Whether `value` is not the one that was `seen` last.
fn is_new<T: Copy + PartialEq>(seen: &mut Option<T>, value: T) -> bool {
    seen.replace(value) != Some(value)
}

fn parse<T: DeserializeOwned>(json: &str) -> Result<T, JsError> {
    Ok(serde_json::from_str(json)?)
}
