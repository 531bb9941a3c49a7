//! The editor.

use scuttle_engine::Pos;

use super::{open, open_in};
use crate::session::files::record::recording;
use crate::view::Mode::Editor;
use crate::view::scene::{Light, MarkKind};
use crate::view::{Event, Modifiers, Mouse, MouseAction};

/// The field after `keys`, on one of no size in `language`.
fn typed(language: &str, keys: &str) -> String {
    open(&format!("new {language} 0x0"), Editor).keys(keys).grid()
}

/// The same, on a Scuttle field with these `rows`.
fn edited(rows: &str, keys: &str) -> String {
    open(&format!("draw 0,0\n{rows}\nend"), Editor).keys(keys).grid()
}

fn mouse(action: MouseAction, x: i32, y: i32) -> Event {
    Event::Mouse(Mouse { action, offset: Pos::new(x, y), modifiers: Modifiers::default() })
}

#[test]
fn typing_turns_as_the_pointer_would() {
    assert_eq!(typed("scuttle", "@+k#h=j"), "@+k\n  #\nj=h");
    assert_eq!(typed("snusp", r"$\+\!/."), "$\\\n +\n \\!/.");
    assert_eq!(typed("scuttle", "{ctrl-t}hjkl{ctrl-t}k="), "hjklk\n    =");
    assert_eq!(typed("scuttle", "{tab}ab{ctrl-right}c{enter}d"), "a\nb\nc\nd");
    assert_eq!(typed("snusp", "$::;"), "$:;");
}

#[test]
fn the_field_grows_north_and_west_too() {
    assert_eq!(typed("scuttle", "@j+h=#"), "#=h\n  +\n @j");
    assert_eq!(typed("scuttle", "@j+{ctrl-z}"), "@j");
}

#[test]
fn backspace_retraces_corners_and_puts_back_what_was_there() {
    assert_eq!(typed("scuttle", "@+k#h={backspace backspace backspace backspace}-"), "@+-");
    assert_eq!(edited("@==#", "{right}k+{backspace backspace}"), "@==#");
    assert_eq!(edited("@==#", "{end backspace}"), "@==");
}

#[test]
fn a_straight_line_is_one_command_and_one_undo() {
    let mut app = open("new 0x0", Editor);
    assert_eq!(app.keys("@++k#={ctrl-z}").grid(), "@++k");
    assert_eq!(app.keys("{ctrl-z}").grid(), "");
    assert_eq!(app.keys("{ctrl-y ctrl-y}+").grid(), "@++k\n   #\n   =\n   +");
    assert!(
        recording(app.view.session())
            .ends_with("place 0,0 @++k\nplace south 3,1 #=\nplace south 3,3 +\n")
    );
}

#[test]
fn a_rectangle_is_copied_cut_and_pasted() {
    assert_eq!(
        edited("ab\ncd", "{shift-right shift-down ctrl-c right right ctrl-v}"),
        "ab\ncd ab\n   cd"
    );
    assert_eq!(
        edited("abc\ndef", "{ctrl-space right down ctrl-x down down ctrl-v}"),
        "  c\n  f\nab\nde"
    );
}

#[test]
fn what_slides_harms_nothing_on_its_way_and_is_one_undo() {
    let there = "{shift-right ctrl-right ctrl-right ctrl-right ctrl-right ctrl-down}";
    assert_eq!(edited("ab o", there), "   o\n    ab");
    assert_eq!(edited("ab o", &format!("{there}{{ctrl-z}}")), "ab o");
    assert_eq!(edited("===\n= o", "{ctrl-r down down right enter}"), "\n  o\n ===\n =");
}

#[test]
fn rows_and_columns_are_inserted_and_removed() {
    assert_eq!(edited("@+k\n  #", "{right ctrl-n down ctrl-o}"), "@=+k\n   |\n   #");
    assert_eq!(edited("abc\ndef\nghi", "{shift-right ctrl-w ctrl-d}"), "f\ni");
}

#[test]
fn a_paste_lands_as_a_block_and_the_mouse_selects() {
    let mut app = open("new 0x0", Editor);
    app.keys("{right}").event(Event::Paste("hjk\r\nend\r\tx".into()));
    assert_eq!(app.grid(), " hjk\n end\n         x");
    app.scene();
    app.event(mouse(MouseAction::Click, 2, 0)).event(mouse(MouseAction::Drag, 3, 1));
    assert_eq!(app.keys("{delete}").grid(), " h\n e\n         x");
}

#[test]
fn a_selection_is_dragged_in_one_stroke_and_a_click_in_it_lets_go() {
    use MouseAction::{Click, Drag, Release};

    let mut app = open("place 0,0 ab o", Editor);
    app.keys("{shift-right}").scene();
    for (action, x, y) in [(Click, 1, 0), (Drag, 3, 0), (Drag, 6, 2), (Release, 6, 2)] {
        app.event(mouse(action, x, y));
    }
    assert_eq!((app.grid(), app.marks(MarkKind::Selected).len()), ("   o\n\n     ab".into(), 2));
    app.event(mouse(Click, 5, 2)).event(mouse(Release, 5, 2)).shows("5,2 → east");
    assert_eq!(app.marks(MarkKind::Selected), []);
    assert_eq!(app.keys("{ctrl-z}").grid(), "ab o");
}

#[test]
fn a_copy_reaches_the_systems_clipboard() {
    let mut app = open("draw 0,0\nab\nc\nend", Editor);
    assert_eq!(app.keys("{ctrl-a ctrl-c}").user.clipboard, "ab\nc ");
}

#[test]
fn the_route_is_lit_on_cells_that_will_have_sailed() {
    let mut app = open("draw 0,0\n@f.k=\n   #\nend", Editor);
    let cells = app.shows(r#"prints "0", and drowns at 7,2"#).scene().field.cells;
    let lit = cells.iter().filter(|cell| cell.light == Light::OnRoute).map(|cell| cell.glyph);
    assert_eq!(lit.collect::<String>(), "@f.k#");
}

#[test]
fn the_cell_under_the_cursor_says_what_it_sees() {
    let cases = [
        ("new\nplace 0,0 [  ]", "jumps: on 0 finds no `]` west; otherwise east to 3,0"),
        ("new\nplace 0,0 <41>", "stores 65 'A', read east to 3,0"),
        ("new\nplace 0,0 $l o", "shoots east at the `o` at 3,0"),
        ("new snusp\nplace 0,0 ?", "skips to 2,0 if the current cell is 0"),
        ("place 0,0 @?", "waits for input at 1,0"),
        ("place 0,0 @?\"\ninput A", "prints \"A\""),
        ("place 0,0 @[", "faults after 1 tick"),
        ("draw 0,0\n@lk\n jh\nend", "is still going after 1000000 ticks"),
    ];
    for (commands, words) in cases {
        let mut app = open(commands, Editor);
        assert_eq!(app.shows(words).view.session().program.run().timeline().horizon(), 0);
    }
}

#[test]
fn a_fix_made_at_the_bug_is_saved_where_its_raft_began() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = open_in(folder.path(), "new 80x1", Editor);
    app.keys("@f=-#{ctrl-s}a.sct{enter esc}...e+{ctrl-s}");
    assert_eq!(std::fs::read_to_string(folder.path().join("a.sct")).unwrap(), "@f=+#\n");
}

#[test]
fn the_end_of_a_long_run_is_not_where_the_editor_opens() {
    assert_eq!(open("place 0,0 @+#\nrun", Editor).now(), 3);
    assert_eq!(open("place 0,0 @o[-] [\npoke 0 1_000_000\nmove 3,0\nrun", Editor).now(), 0);
}

#[test]
fn a_row_that_changes_the_route_is_warned_of_between_keys() {
    let warns = |rows: &str, keys: &str| {
        open(&format!("draw 0,0\n{rows}\nend"), Editor).keys(keys).text().contains("that changes")
    };
    assert!(warns("+#", "{ctrl-o}"));
    assert!(!warns("@+#", "{ctrl-o}"));
    assert!(!warns("+#", "{ctrl-o ctrl-z}"));
    // Typing off the top grows the field, which moves a program with no start mark off its start.
    assert!(warns("+#==", "{right right right}j="));
    assert!(!warns("=", "h@"));
}

#[test]
fn keeping_an_edit_says_if_the_run_is_no_longer_the_same() {
    open("place 0,0 @f....x+#\nplace 0,1 =\ntick 8\nplace 3,1 o", Editor)
        .keys("{ctrl-s}")
        .shows("the run is not the same at tick 8");
}

#[test]
fn the_end_of_a_snusp_route_is_where_the_thread_would_land() {
    for (cells, next) in [(r"$?\", r"$?\+"), (r"$!/", "$!/+"), ("$+?", "$+?+"), ("$?", "$? +")] {
        assert_eq!(typed("snusp", &format!("{cells}{{home ctrl-f}}+")), next);
    }
    // A return skips the cell after its call.
    let mut app = open("new snusp 0x0\ndraw 0,0\n$@\\\n  #\nend", Editor);
    assert_eq!(app.marks(MarkKind::End), [Pos::new(3, 0)]);
}

#[test]
fn an_end_off_the_top_of_the_field_is_written_on_without_harm() {
    assert_eq!(edited("@j", "{ctrl-f}+"), " +\n@j");
}

#[test]
fn removing_a_row_or_a_column_says_what_has_gone() {
    let mut app = open("draw 0,0\n@+#\n=\nend", Editor);
    app.keys("{ctrl-d}").shows("removed 1 row with 3 cells; ctrl-z takes that back");
    app.keys("{ctrl-z shift-right ctrl-w}").shows("removed 2 columns with 3 cells");
    open("new 80x1", Editor).keys("{down ctrl-d}").shows("the field has no row 1 to remove");
}

#[test]
fn another_program_is_shown_from_its_start_but_a_reload_keeps_the_place() {
    let mut app = open("new", Editor);
    app.keys(&"{down right right}".repeat(60)).keys("{tab}").scene();
    app.keys(":load example:hello{enter}").shows("0,0 → east");
    assert_eq!(app.scene().field.visible.first(), Pos::ORIGIN);
    app.keys("{down}:reload{enter}").shows("0,1 → east");
}

#[test]
fn a_translation_says_that_it_is_one() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("hi.b"), "+.").unwrap();
    let mut app = open_in(folder.path(), "load hi.b", Editor);
    app.shows("hi.b is Brainfuck; this is its translation")
        .keys("{down}")
        .shows("hi.b, translated");
}

#[test]
fn the_footer_names_the_keys_that_are_in_force() {
    let mut app = open("place 0,0 @==", Editor);
    app.shows("^S save\n^Z undo\n^F end\nF5 F6 time");
    app.keys("{shift-right}").shows("ctrl-arrows slide\n^F ^U flip\ntab rotate");
    app.keys("{ctrl-r}").shows("arrows move the raft\nenter put it down");
}

#[test]
fn a_modifier_that_means_nothing_with_a_key_is_ignored() {
    assert_eq!(edited("abc", "{shift-delete ctrl-end ctrl-shift-down}de"), " bcd\n   e");
}
