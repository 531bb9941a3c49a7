//! The editor.

use insta::assert_snapshot;
use ratatui::crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::style::Modifier;

use super::{open, session};
use crate::session::Session;
use crate::session::host::View::Editor;

/// The field after `keys`, on one of no size in `language`.
fn typed(language: &str, keys: &str) -> String {
    open(&mut session(&format!("new {language} 0x0")), Editor).keys(keys).grid()
}

/// The same, on a Scuttle field with these `rows`.
fn edited(rows: &str, keys: &str) -> String {
    open(&mut session(&format!("draw 0,0\n{rows}\nend")), Editor).keys(keys).grid()
}

#[test]
fn it_opens_on_an_empty_field_and_teaches_its_keys() {
    let mut session = session("new 0x0");
    let mut app = open(&mut session, Editor);
    assert_snapshot!(app.screen(80, 12));
    assert_snapshot!(app.keys("{f1}").screen(80, 24));
}

#[test]
fn the_program_runs_as_it_is_typed() {
    assert_snapshot!(open(&mut session("new 0x0"), Editor).keys("@++k#").screen(80, 12));
    assert_snapshot!(
        open(&mut session("new snusp 0x0"), Editor)
            .keys(r"$+!/=?\-/==\{C-f}")
            .render(80, 12, false)
    );
}

#[test]
fn in_a_run_it_says_that_edits_are_for_that_run() {
    assert_snapshot!(open(&mut session("load example:cannon\ngoto 16"), Editor).screen(80, 12));
}

#[test]
fn typing_turns_as_the_pointer_would() {
    assert_eq!(typed("scuttle", "@+k#h=j"), "@+k\n  #\nj=h");
    assert_eq!(typed("snusp", r"$\+\!/."), "$\\\n +\n \\!/.");
    assert_eq!(typed("scuttle", "{C-t}hjkl{C-t}k="), "hjklk\n    =");
    assert_eq!(typed("scuttle", "{tab}ab{C-right}c{enter}d"), "a\nb\nc\nd");
    assert_eq!(typed("scuttle", "@fkx{home,C-f}+"), "@fk\n  x\n  +");
    assert_eq!(typed("scuttle", "@fkx{home,C-f,C-f}o"), "@fk\n  x\n    o");
    assert_eq!(typed("snusp", "$::;"), "$:;");
}

#[test]
fn the_field_grows_north_and_west_too() {
    assert_eq!(typed("scuttle", "@j+h=#"), "#=h\n  +\n @j");
    assert_eq!(typed("scuttle", "@j+{C-z}"), "@j");
}

#[test]
fn backspace_retraces_corners_and_puts_back_what_was_there() {
    assert_eq!(typed("scuttle", "@+k#h={back,back,back,back}-"), "@+-");
    assert_eq!(edited("@==#", "{right}k+{back,back}"), "@==#");
    assert_eq!(edited("@==#", "{end,back}"), "@==");
}

#[test]
fn a_straight_line_is_one_command_and_one_undo() {
    let mut session = session("new 0x0");
    let mut app = open(&mut session, Editor);
    assert_eq!(app.keys("@++k#={C-z}").grid(), "@++k");
    assert_eq!(app.keys("{C-z}").grid(), "");
    assert_eq!(app.keys("{C-y,C-y}+").grid(), "@++k\n   #\n   =\n   +");
    assert!(
        session.recording().ends_with("place 0,0 @++k\nplace south 3,1 #=\nplace south 3,3 +\n")
    );
}

#[test]
fn a_rectangle_is_copied_cut_and_pasted() {
    assert_eq!(edited("ab\ncd", "{S-right,S-down,C-c,right,right,C-v}"), "ab\ncd ab\n   cd");
    assert_eq!(edited("abc\ndef", "{C- ,right,down,C-x,down,down,C-v}"), "  c\n  f\nab\nde");
}

#[test]
fn what_slides_harms_nothing_on_its_way_and_is_one_undo() {
    let there = "{S-right,C-right,C-right,C-right,C-right,C-down}";
    assert_eq!(edited("ab o", there), "   o\n    ab");
    assert_eq!(edited("ab o", &format!("{there}{{C-z}}")), "ab o");
    assert_eq!(edited("===\n= o", "{C-r,down,down,right,enter}"), "\n  o\n ===\n =");
}

#[test]
fn rows_and_columns_are_inserted_and_removed() {
    assert_eq!(edited("@+k\n  #", "{right,C-n,down,C-o}"), "@=+k\n   |\n   #");
    assert_eq!(edited("abc\ndef\nghi", "{S-right,C-w,C-d}"), "f\ni");
}

#[test]
fn a_paste_lands_as_a_block_and_the_mouse_selects() {
    let mouse = |kind, x: u16, y: u16| {
        Event::Mouse(MouseEvent { kind, column: x + 3, row: y + 3, modifiers: KeyModifiers::NONE })
    };
    let mut session = session("new 0x0");
    let mut app = open(&mut session, Editor);
    assert_eq!(
        app.keys("{right}").event(Event::Paste("hjk\r\nend\r\tx".into())).grid(),
        " hjk\n end\n         x"
    );
    app.screen(80, 24);
    app.event(mouse(MouseEventKind::Down(MouseButton::Left), 2, 0)).event(mouse(
        MouseEventKind::Drag(MouseButton::Left),
        3,
        1,
    ));
    assert_eq!(app.keys("{del}").grid(), " h\n e\n         x");
}

#[test]
fn the_route_is_lit_on_cells_that_will_have_sailed() {
    let screen = open(&mut session("draw 0,0\n@f.k=\n   #\nend"), Editor)
        .keys("{down,down}")
        .render(80, 24, false);
    let is_lit = |(x, y): (u16, u16)| {
        screen.buffer()[(x + 3, y + 3)].modifier.contains(Modifier::UNDERLINED)
    };
    assert_eq!([(2, 0), (3, 1), (4, 0)].map(is_lit), [true, true, false]);
    assert!(screen.to_string().contains(r#"prints "0", and drowns at 7,2"#), "{screen}");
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
        let mut session = session(commands);
        let text = open(&mut session, Editor).text(80, 24);
        assert!(text.contains(words), "{text}");
        assert_eq!(session.program.timeline.horizon(), 0);
    }
}

#[test]
fn a_fix_made_at_the_bug_is_saved_where_its_raft_began() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = Session::new(folder.path());
    session.execute("new 80x1").unwrap();
    let mut app = open(&mut session, Editor);
    app.keys("@f=-#{C-s}a.sct{enter,esc}...e+{C-s}");
    assert_eq!(std::fs::read_to_string(folder.path().join("a.sct")).unwrap(), "@f=+#\n");
    // Once the run is over, it is the source that is edited.
    assert_eq!(app.keys("{esc,esc}:run{enter}e").now(), 0);
}

#[test]
fn the_cursor_is_in_view_at_any_size() {
    let mut session = session("load example:wave");
    let mut app = open(&mut session, Editor);
    app.keys(&"{down,right,right}".repeat(30));
    for (width, height) in
        [0, 1, 2, 9, 16, 61].into_iter().flat_map(|w| [0, 1, 2, 3, 9, 16].map(|h| (w, h)))
    {
        let screen = app.screen(width, height);
        let cursors = screen
            .buffer()
            .content
            .iter()
            .filter(|cell| cell.modifier.contains(Modifier::UNDERLINED));
        assert_eq!(cursors.count(), usize::from(width * height > 0), "{width}x{height}");
        for keys in ["{f1}", "{esc}:help{enter}", ":break ", "{esc}"] {
            app.keys(keys).screen(width, height);
        }
    }
}

#[test]
fn a_route_that_is_too_long_for_one_line_takes_two() {
    let screen = open(&mut session("new 0x0"), Editor)
        .keys("@)<A>kl(#+)-kh]===[j")
        .screen(80, 12)
        .to_string();
    assert!(screen.contains(r#" route  prints "0123456789"  "#), "{screen}");
    assert!(screen.contains("and faults after 104 ticks: `]` at 10,2"), "{screen}");
}

#[test]
fn a_row_that_changes_the_route_is_warned_of_between_keys() {
    let warns = |rows: &str, keys: &str| {
        let mut session = session(&format!("draw 0,0\n{rows}\nend"));
        open(&mut session, Editor).keys(keys).text(100, 24).contains("that changes")
    };
    assert!(warns("+#", "{C-o}"));
    assert!(!warns("@+#", "{C-o}"));
    assert!(!warns("+#", "{C-o,C-z}"));
    // Typing off the top grows the field, which moves a program with no start mark off its start.
    assert!(warns("+#==", "{right,right,right}j="));
    assert!(!warns("=", "h@"));
}

#[test]
fn keeping_an_edit_says_if_the_run_is_no_longer_the_same() {
    let mut session = session("place 0,0 @f....x+#\nplace 0,1 =\ntick 8\nplace 3,1 o");
    let text = open(&mut session, Editor).keys("{C-s}").text(120, 24);
    assert!(text.contains("the run is not the same at tick 8"), "{text}");
}
