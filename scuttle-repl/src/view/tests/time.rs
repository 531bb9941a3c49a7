//! Moving the editor through time, and editing the source from there.

use scuttle_engine::Pos;

use super::{Harness, open};
use crate::view::Mode::{Editor, Player};
use crate::view::scene::MarkKind;

fn typed(keys: &str) -> Harness {
    let mut app = open("new 0x0", Editor);
    app.keys(keys);
    app
}

#[test]
fn a_ferry_and_its_dock_are_typed_in_the_order_that_they_run() {
    let mut app = typed("@f..x{ctrl-f}");
    app.shows("10,0 → east, starts a new raft").shows("after ctrl-u it joins raft 0");
    app.keys("{ctrl-p}Hi{enter}").shows("prints \"Hi\"").shows("joins raft 1");
    assert_eq!((app.grid(), app.now()), (r#"@f..x     <48"><69">"#.into(), 7));
    assert_eq!(app.picture(), r#"     @f..x<48"><69">"#);
    assert_eq!((app.keys("{ctrl-z}").grid(), app.now()), ("@f..x".into(), 7));
    assert_eq!(app.marks(MarkKind::Cursor), [Pos::new(10, 0)]);
}

#[test]
fn a_key_makes_the_cell_join_the_ferry_instead() {
    let mut app = typed("@f..x{ctrl-f ctrl-u}");
    app.shows("10,0 → east, joins raft 0").shows("after ctrl-u it starts a new raft");
    assert_eq!(app.keys("+#").grid(), "@f..x+#");
    assert_eq!(app.keys("{backspace backspace}").grid(), "@f..x");
    assert_eq!(app.keys("{ctrl-u}=").grid(), "@f..x     =");
}

#[test]
fn a_raft_that_still_sails_is_lengthened_and_a_second_key_goes_to_the_real_place() {
    let ferry = "new 80x9\nplace 0,0 @d.";
    assert_eq!(open(ferry, Editor).keys("{ctrl-f}.x").grid(), "@d..x");
    assert_eq!(open(ferry, Editor).keys("{ctrl-f ctrl-f}o").grid(), "@d.\n\n   o");
}

#[test]
fn the_cursor_keeps_to_its_raft_when_a_new_cell_changes_the_voyage() {
    let mut app = open("place 0,0 @f.       o\ngoto 12", Editor);
    app.keys("{ctrl-e end left left left left left left left left left}").keys(&"{F6}".repeat(3));
    assert_eq!(app.picture(), "  @f.     o");
    assert_eq!(app.keys("==").grid(), "@f==      o");
    app.keys("{F8}{left left left}x");
    assert_eq!(
        (app.grid(), app.marks(MarkKind::Cursor)),
        ("@x==      o".into(), vec![Pos::new(2, 0)])
    );
}

#[test]
fn time_goes_by_tick_and_by_event_with_the_cursor_on_the_pointer() {
    let mut app = open("load example:cannon", Editor);
    let ticks = [
        "{F8}",
        "{F8}",
        "{F8}",
        "{F5}",
        "{F7}",
        "{shift-F5}",
        "{F6}",
        "{ctrl-f}",
        "{F6}",
        "{ctrl-e}",
    ];
    assert_eq!(ticks.map(|key| app.keys(key).now()), [2, 10, 17, 16, 10, 2, 3, 42, 42, 0]);
    app.keys("{F8 F8 F8}").shows("18,1 → east").shows("a shot east destroyed the rock at 19,1");
}

#[test]
fn the_picture_comes_back_to_its_tick_once_the_run_gets_that_far_again() {
    let mut app =
        typed("@f...x{ctrl-f}{home right right right right right right right right right}");
    app.keys("k").shows("tick 3, short of 9").keys("{backspace}").shows("tick 9\n");
    assert_eq!(app.grid(), "@f...x");
}

#[test]
fn a_cell_that_the_source_has_no_place_for_is_refused() {
    let mut app = typed("@f...x{ctrl-f}{home}");
    app.shows("not here: the source has `@` at 0,0, which has gone by now");
    app.keys("+").shows("not at this tick").keys(" {delete backspace down}");
    app.keys("+").shows("raft 0 starts beside 0,1, and would take a cell there along");
    assert_eq!(app.keys("o").grid(), "@f...x\no");
}

#[test]
fn the_players_key_for_the_editor_edits_the_source_at_that_tick() {
    let mut app = open("place 0,0 @f=-x#", Player);
    app.keys("...e+").shows("prints \"1\"");
    assert_eq!((app.grid(), app.now()), ("@f=+x#".into(), 3));
    assert_eq!(app.view.session().program.run().edits_in_run(), 0);
}

#[test]
fn what_a_command_has_placed_in_the_run_is_kept_before_typing_goes_on() {
    let mut app = open("place 0,0 @f==x\ntick 3\nplace 7,0 +", Editor);
    app.shows("tick 3, 1 edit for this run").keys("-").shows("first moved 1 edit");
    assert_eq!(app.grid(), "@f=-x+");
    assert_eq!(app.keys("{ctrl-z ctrl-z}").grid(), "@f==x");
    assert_eq!(app.picture(), "  @f==x+");
}

#[test]
fn selections_rows_and_pastes_go_to_the_source_too() {
    let after = |keys: &str| open("new 80x6\nplace 0,0 @d=x+\ntick 4", Editor).keys(keys).grid();
    assert_eq!(after("{delete}"), "@d=x");
    assert_eq!(after("{shift-left ctrl-f}"), "@d=+x");
    assert_eq!(after("{shift-left ctrl-c right right ctrl-u ctrl-v}"), "@d=x+x+");
    assert_eq!(after("{ctrl-n}"), "@d=x=+");
    assert_eq!(after("{ctrl-r right right down enter}"), "\n  @d=x+");
    assert_eq!(after("{shift-down ctrl-right}"), "@d=x +");
}

#[test]
fn a_lane_is_laid_to_the_cursor() {
    let mut app = typed("@+{down down right right right ctrl-l}#");
    assert_eq!(app.shows("prints \"1\"").grid(), "@+==k\n    |\n    l#");
    assert_eq!(app.keys("{ctrl-z ctrl-z}").grid(), "@+");
}

#[test]
fn text_that_is_said_westward_makes_room_for_itself() {
    assert_eq!(typed("@kh{ctrl-p}H{enter}#").grid(), "     @k\n#<\"84>h");
    typed("{ctrl-p}a\\q{enter}").shows("starts no escape").shows("say: a\\q|");
}

#[test]
fn backspace_erases_what_was_typed_after_the_landing_is_switched() {
    let mut app = open("draw 0,0\n@d...=+#  AB\n\n\n\n\n\no\nend", Editor);
    let before = app.grid();
    app.keys("{ctrl-f right right right tab tab}XYZ{ctrl-u backspace backspace backspace}");
    assert_eq!(app.grid().lines().next(), before.lines().next());
    assert!(!app.grid().contains('Y'));
}

#[test]
fn text_that_is_said_over_cells_tells_of_those() {
    typed("@+++#{home right ctrl-p}Hi{enter}").shows("that destroyed 4 cells");
}

#[test]
fn the_key_that_keeps_edits_works_in_the_panel_that_mentions_it() {
    let mut app = typed("@f..x{ctrl-f}:place 30,2 +++{enter}");
    app.shows("any key goes on").keys("{ctrl-k}").shows("moved 1 edit into the source");
}

#[test]
fn a_selection_is_rotated_and_stays_selected() {
    let mut app = typed("=+k{ctrl-a}");
    assert_eq!(app.keys("{tab}").grid(), "|\n+\nh");
    assert_eq!(app.keys("{ctrl-u}").grid(), "h\n+\n|");
    assert_eq!(app.keys("{shift-tab}").grid(), "k+=");
}

#[test]
fn the_tutorials_programs_come_out_as_it_says() {
    typed("@f....x{ctrl-f ctrl-p}Ahoy!{enter}")
        .shows(r#"prints "Ahoy!", and drowns at 41,0 after 36 ticks"#);

    let mut app = typed("@d.{left down down down down down down down}o");
    app.shows("the pointer walked off raft 0, still sailing south, 4 ticks short");
    app.keys("{ctrl-f}..")
        .shows("after its voyage")
        .keys("{ctrl-f ctrl-p}Land{enter}")
        .shows(r#"prints "Land""#);
    assert_eq!(app.grid(), "@d...\n\n\n\n\n\n     <4C\"><61\"><6E\"><64\">\n  o");

    let mut app = typed("@f...$f{right right right right}o{F8 F8 F8}");
    app.keys(&"{right}".repeat(8)).keys("{ctrl-p}Boom{enter}").shows(r#"prints "Boom""#);
    app.keys("{F4}").shows("at 10: raft 0 sails 7 cells east and hits raft 1 at 18,0");
}
