//! Notes and names, in the editor and the player.

use super::{Harness, open};
use crate::view::Mode::{Editor, Player};

impl Harness {
    /// What `notes` lists.
    fn notes(&mut self) -> String {
        self.view.session.execute("notes").unwrap()
    }
}

#[test]
fn a_note_is_written_on_what_was_typed_and_is_changed_and_removed_there() {
    let mut app = open("new 0x0", Editor);
    app.keys("@+#{F2}Prints 1{enter}{home}").shows("\nPrints 1\n");
    app.keys("{F2}").shows("note: Prints 1|").keys(".{enter}");
    assert_eq!(app.notes(), "1. 0,0 to 2,0: Prints 1.\n");
    app.keys("{F2}").keys(&"{backspace}".repeat(20)).keys("{enter}");
    assert_eq!((app.notes(), app.grid()), ("there are no notes or names\n".into(), "@+#".into()));
    app.keys("{ctrl-z}").shows("undid `unnote`").shows("Prints 1.");
}

#[test]
fn a_raft_is_named_and_then_called_so() {
    open("new 0x0", Editor)
        .keys("@f.x{F3}ferry{enter}{home right}")
        .shows("`f`: ferry sails 3 cells");
    open("new 0x0", Editor).keys("{F3}").shows("there is no raft under the cursor");
}

#[test]
fn notes_and_names_go_with_cells_that_are_moved_or_cut() {
    let moved = |keys: &str| {
        let mut app = open(
            "draw 0,0\n===\n= o\nend\nnote 0,0 2,0 top\nnote 2,1 rock\nname raft 0 ship",
            Editor,
        );
        let before = app.notes();
        let after = app.keys(keys).notes();
        while app.grid() != "===\n= o" {
            app.keys("{ctrl-z}");
        }
        assert_eq!(app.notes(), before);
        after
    };
    let there = ["1,2 to 3,2: top", "2,1: rock", "raft 0 is named ship"];
    for keys in ["{ctrl-r down down right enter}", "{ctrl-r ctrl-x down down right ctrl-v}"] {
        let listed = moved(keys);
        assert!(there.iter().all(|words| listed.contains(words)), "{listed}");
    }
    assert!(moved("{ctrl-a tab}").starts_with("1. 1,0 to 1,2: top\n2. 0,2: rock\n"));
}

#[test]
fn cutting_and_pasting_lose_no_note() {
    let cut = || {
        let notes = "note 3,0 4,0 first\nnote 7,0 8,0 second\nname raft 1 ship";
        let mut app = open(&format!("place 0,0 @= ab  cd\n{notes}"), Editor);
        app.keys("{right right right ctrl-r ctrl-x}");
        app
    };
    assert_eq!(cut().notes().matches("(no longer fits)").count(), 2);

    let mut app = cut();
    app.keys("{right right right right ctrl-v}").shows("leaves no cells for the note at 7,0");
    assert!(
        app.notes().starts_with("1. 7,0 to 8,0: first\n2. 7,0 to 8,0 (no longer fits): second")
    );

    let listed = cut().keys("{ctrl-z down down ctrl-v}").notes();
    assert!(listed.contains("raft 1 is named ship"), "{listed}");
    assert_eq!(listed.matches(": first").count(), 2);
}

#[test]
fn a_note_is_not_pinned_to_water_that_its_cells_have_left() {
    let mut app = open("draw 0,0\n@d...=+#\n\n\n\no\nend\nnote 7,0 precious", Editor);
    app.keys("{ctrl-f up up up left F2}hello{enter}").shows("which have gone by now");
    assert_eq!(app.notes(), "1. 7,0 (now at 7,3): precious\n");
}

#[test]
fn the_note_under_the_cursor_sails_with_its_cells() {
    let mut app = open("place 0,0 @f...x\nnote 0,0 start\nrun", Editor);
    assert!(!app.keys("{home}").text().contains("start\n"));
    app.keys(&"{right}".repeat(7)).shows("\nstart\n");
}

#[test]
fn the_player_waits_at_each_note_once_until_a_speed_is_chosen() {
    let looping = "draw 0,0\n@lk\n jh\nend\nnote 2,0 2,1 Twenty-five letters, this";
    let mut app = open(looping, Player);
    assert_eq!(app.wait(9).shows("Twenty-five").shows("at a note").now(), 2);
    assert_eq!(app.wait(21).now(), 22);
    assert_eq!(open(looping, Player).keys("+-").wait(9).now(), 9);
    assert_eq!(open(looping, Player).wait(4).keys("  ").wait(4).now(), 6);
}

#[test]
fn a_key_goes_on_to_the_next_note() {
    let mut app = open("load example:ferry", Player);
    assert_eq!(["n", "n", "n", "n"].map(|key| app.keys(key).now()), [4, 5, 22, 41]);
    app.shows("ferry hit dock at 30,2 and stopped").shows("letter: 10");
    open("place 0,0 @==", Player).keys("n").shows("this program has no notes");
}

#[test]
fn the_tour_goes_on_with_another_thread_while_the_first_waits_for_input() {
    let mut app = open("load example:threads", Player);
    app.keys("n").shows("This thread waits for a key");
    app.keys("n").shows("The second thread counts");
    app.keys("n").shows("It prints a dot");
    open("draw 0,0\n@lk\n jh\nend\nnote 0,0 Start", Player).keys("n").shows("no other note");
}
