//! The browser as the session's host: its clock, its files, and the page that it calls back.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use scuttle_engine::{Clock, Interrupted};
use scuttle_io::Problem;
use scuttle_io::os::System;
use scuttle_io::os::files::{Files, Fill};
use scuttle_io::os::journals::{JournalFile, Journals, StoredJournal};
use scuttle_repl::view::scene::Extent;
use scuttle_repl::view::{Answer, Frontend, Question};
use wasm_bindgen::prelude::wasm_bindgen;

/// How long a job runs between two looks at the Stop button. A look takes a few milliseconds.
const BETWEEN_LOOKS: Duration = Duration::from_millis(40);

/// The most rows that a picture in the transcript has.
const ROWS: usize = 32;

#[wasm_bindgen(typescript_custom_section)]
const PAGE: &str = "
/** What the session needs of the page in the middle of a command. */
export interface Page {
    /** Whether the user has stopped the job, which has got to `tick`. */
    isStopped(tick: string): boolean;
    download(name: string, bytes: Uint8Array): void;
    copy(text: string): void;
    offerKeptWork(): void;
}";

#[wasm_bindgen]
extern "C" {
    /// What the session needs of the page in the middle of a command.
    #[wasm_bindgen(typescript_type = "Page")]
    #[derive(Clone, Debug)]
    pub type Page;

    #[wasm_bindgen(method, js_name = isStopped)]
    fn is_stopped(page: &Page, tick: &str) -> bool;

    #[wasm_bindgen(method)]
    pub(crate) fn download(page: &Page, name: &str, bytes: &[u8]);

    #[wasm_bindgen(method)]
    fn copy(page: &Page, text: &str);

    #[wasm_bindgen(method, js_name = offerKeptWork)]
    fn offer_kept_work(page: &Page);

    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;

    #[wasm_bindgen(js_namespace = Math)]
    fn random() -> f64;

    #[wasm_bindgen(js_namespace = console, js_name = error)]
    pub(crate) fn log_error(message: &str);
}

pub(crate) fn duration(milliseconds: f64) -> Duration {
    Duration::from_nanos((milliseconds * 1e6) as u64)
}

pub(crate) fn now() -> Duration {
    duration(milliseconds())
}

/// The files of a visit: those that the user has opened, and those that commands have written, which
/// are downloaded too.
#[derive(Debug)]
pub(crate) struct Folder {
    page: Page,
    files: RefCell<HashMap<PathBuf, Vec<u8>>>,
}

impl Folder {
    pub(crate) fn new(page: Page) -> Self {
        Self { page, files: RefCell::default() }
    }

    pub(crate) fn add(&self, path: &Path, bytes: Vec<u8>) {
        self.files.borrow_mut().insert(path.into(), bytes);
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.files.borrow().keys().map(|path| path.display().to_string()).collect()
    }

    /// A system with these files.
    pub(crate) fn system(self: &Rc<Self>) -> System {
        System {
            files: self.clone(),
            journals: Rc::new(NoJournals),
            clock: Clock::new(now),
            draw_seed: || (random() * f64::from(u32::MAX)) as u64,
        }
    }
}

impl Files for Folder {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.borrow().get(path).cloned().ok_or(ErrorKind::NotFound.into())
    }

    fn write(&self, path: &Path, fill: &mut Fill<'_>) -> io::Result<()> {
        let mut bytes = Vec::new();
        fill(&mut bytes)?;
        self.page.download(&path.file_name().unwrap_or_default().to_string_lossy(), &bytes);
        self.add(path, bytes);
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.files.borrow_mut().remove(path).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn length(&self, path: &Path) -> Option<u64> {
        self.files.borrow().get(path).map(|bytes| bytes.len() as u64)
    }

    fn advice_on_missing(&self) -> Option<&'static str> {
        Some("a page cannot read your disk: choose the file with Open, or drop it here")
    }
}

/// The page keeps whole sessions instead.
struct NoJournals;

impl Journals for NoJournals {
    fn create(&self, _: &[u8]) -> io::Result<Box<dyn JournalFile>> {
        Err(ErrorKind::Unsupported.into())
    }

    fn abandoned(&self) -> Vec<StoredJournal> {
        Vec::new()
    }
}

/// The page, for the length of one request.
pub(crate) struct Visit<'a> {
    page: &'a Page,
    /// How many characters fit across the transcript.
    columns: usize,
    next_look: Duration,
    is_stopped: bool,
}

impl<'a> Visit<'a> {
    pub(crate) fn new(page: &'a Page, columns: usize) -> Self {
        Self { page, columns, next_look: now() + BETWEEN_LOOKS, is_stopped: false }
    }
}

impl Frontend for Visit<'_> {
    fn size(&self) -> Extent {
        Extent { columns: self.columns, rows: ROWS }
    }

    fn has_colour(&self) -> bool {
        true
    }

    /// Nothing can be lost here. The page keeps every program that has been changed, and a download
    /// replaces no file.
    fn ask(&mut self, _: &Question) -> Answer {
        Answer::Yes
    }

    fn pace(&mut self, tick: u64) -> Result<(), Interrupted> {
        if !self.is_stopped && now() >= self.next_look {
            self.is_stopped = self.page.is_stopped(&tick.to_string());
            self.next_look = now() + BETWEEN_LOOKS;
        }
        if self.is_stopped { Err(Interrupted) } else { Ok(()) }
    }

    fn copy(&mut self, text: &str) {
        self.page.copy(text);
    }

    fn has_text_editor(&self) -> bool {
        false
    }

    fn offer_kept_work(&mut self) -> bool {
        self.page.offer_kept_work();
        true
    }

    fn edit(&mut self, _: &Path) -> Result<(), Problem> {
        Err(Problem::new("a page has no text editor"))
    }
}
