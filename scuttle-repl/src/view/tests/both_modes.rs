//! What the two modes share: news, the command line, and leaving.

use std::path::Path;
use std::{fs, io};

use scuttle_io::LoadOptions;
use scuttle_io::os::System;
use scuttle_io::os::journals::{JournalFile, Journals, StoredJournal};

use super::{Harness, User, open};
use crate::view::Mode::{Editor, Player};
use crate::view::{Departure, Event, Loaded, Opening, PlayOptions, View};

/// The editor, as `scuttle draw` opens it on `file`, with someone who will give these `replies`.
fn draw(file: Option<&Path>, replies: &[&'static str]) -> Harness {
    let loaded = Loaded::new(Opening::Drawing(file), LoadOptions::default(), System::native());
    let (mut loaded, mut user) = (loaded.unwrap(), User::default());
    // The state folder is the real one, and must be left alone.
    loaded.session.context.keeps_journal = false;
    loaded.system.journals = std::rc::Rc::new(NoJournals);
    user.replies.extend(replies);
    let view = View::new(loaded, Editor, PlayOptions::default(), &mut user);
    Harness { view, user, departure: None }
}

#[test]
fn the_key_that_closes_a_panel_does_nothing_else() {
    for (opening, closing) in [(":status{enter}", " "), ("{F1}", "x"), (":mem{enter}", "{delete}")]
    {
        let mut app = open("place 0,0 @+#", Editor);
        app.keys(opening).shows("key goes on").keys(closing);
        assert_eq!((app.grid(), app.scene().news.is_none()), ("@+#".into(), true));
        assert_eq!(app.keys("=").grid(), "=+#");
    }
    assert_eq!(open("new", Player).keys(":status{enter}q").departure, None);
}

#[test]
fn so_it_is_with_a_notice_at_the_start() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.sct"), "@+#\n+&gt;").unwrap();
    let mut app = draw(Some(&folder.path().join("a.sct")), &[]);
    assert_eq!(app.shows("is HTML").shows("any key goes on").keys(" ").grid(), "@+#\n+&gt;");
}

#[test]
fn a_remark_takes_no_key_and_a_panel_lets_another_command_through() {
    let mut app = open("new 0x0", Editor);
    app.keys("{ctrl-z}").shows("there is no edit to undo\n`back` goes back");
    assert!(!app.text().contains("goes on"));
    assert_eq!(app.keys("@:peek 0{enter}+:status{enter}:place 2,0 #{enter}").grid(), "@+#");
}

#[test]
fn a_long_panel_scrolls_to_its_last_line() {
    let mut app = open("new", Editor);
    app.keys(":mem 0 1000{enter}").shows("up and down scroll");
    assert!(!app.text().contains("999"));
    app.keys(&"{pagedown}".repeat(9)).shows("999").keys("{up up}");
    assert!(!app.text().contains("999"));
}

#[test]
fn the_command_line_is_edited_by_characters_and_words() {
    let mut app = open("new", Editor);
    app.keys(":input 日本語 two{alt-left}").shows(":input 日本語 |two");
    app.keys("{left backspace}")
        .event(Event::Paste("x\ny".into()))
        .shows(":input 日本x| two")
        .shows("only the first line");
    app.keys("{ctrl-k ctrl-w enter}:sta{tab}")
        .shows("stack  status")
        .keys("t{tab}")
        .shows(":status |");
    app.keys("{up}").shows(":input 日本|").keys("{down down}").shows(":status |");
    app.keys("{ctrl-u backspace}");
    assert!(app.scene().command_line.is_none());
}

#[test]
fn leaving_offers_to_save() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.sct");
    let mut app = draw(Some(&path), &["n", "s"]);
    app.keys("@=-#{F6}:place 2,0 +{enter ctrl-q}").shows("kept");
    assert_eq!(app.keys("{ctrl-q}").departure, Some(Departure::Quit));
    assert_eq!(app.user.questions[1], "Drop 2 unsaved edits to the grid? [y/N, or s to save]");
    assert_eq!(fs::read_to_string(path).unwrap(), "@=+#\n");
}

#[test]
fn leaving_saves_the_edits_of_a_later_tick_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.sct");
    let mut app = draw(Some(&path), &["s"]);
    assert_eq!(
        app.keys("@=-#{F6}:place 2,0 +{enter ctrl-e ctrl-q}").departure,
        Some(Departure::Quit)
    );
    assert_eq!(fs::read_to_string(path).unwrap(), "@=+#\n");
}

#[test]
fn a_warning_stays_for_the_rest_of_its_stroke() {
    let mut app = open("place 0,0 @===\ntick 2\nplace 3,0 +\ngoto 0", Editor);
    app.keys("@--").shows("dropped the edit at tick 2");
    assert!(app.keys("{left}").scene().news.is_none());
}

#[test]
fn work_that_has_no_file_is_named_on_the_way_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.sct");
    let mut app = draw(None, &["s", "s"]);
    app.keys("@{ctrl-q}").shows(":save |").keys("a.b{enter}").shows("not a name for a grid");
    app.keys(":quit{enter}").keys(path.to_str().unwrap()).keys("{enter}");
    assert_eq!(
        (app.departure, fs::read_to_string(path).unwrap()),
        (Some(Departure::Quit), "@\n".into())
    );
}

struct NoJournals;

impl Journals for NoJournals {
    fn create(&self, _: &[u8]) -> io::Result<Box<dyn JournalFile>> {
        Err(io::ErrorKind::Unsupported.into())
    }

    fn abandoned(&self) -> Vec<StoredJournal> {
        Vec::new()
    }
}
