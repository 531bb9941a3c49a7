//! The player.

use scuttle_engine::Pos;

use super::open;
use crate::view::Departure;
use crate::view::Mode::{Editor, Player};
use crate::view::scene::MarkKind;

#[test]
fn it_stops_at_a_breakpoint_in_both_directions() {
    let mut app = open("load example:hello\nunnote all", Player);
    assert_eq!(app.keys(".....b0 ").wait(20).now(), 5);
    assert_eq!(app.keys(" ").wait(40).now(), 28);
    assert_eq!(app.keys("r").wait(40).now(), 5);
    assert_eq!(app.keys("b,,").now(), 3);
    assert_eq!(app.keys("q").departure, Some(Departure::Left));
    let session = app.view.into_session();
    assert_eq!((session.output(), session.program.breakpoints().to_vec().len()), (&b"H"[..], 0));
}

#[test]
fn keys_are_input_once_the_program_asks() {
    let mut app = open("load example:cat\nunnote all", Player);
    app.wait(9).keys("q?:e{ctrl-h backspace ctrl-j enter ctrl-a up}").wait(200);
    assert_eq!(app.view.session().output(), b"q?:e\x08\x7f\n\n\x01");
}

#[test]
fn wide_characters_in_the_output_are_shown() {
    open("load example:cat\ninput 日本語\\x1b\ninput --end\nrun", Player).shows("\n日本語␛\n");
}

#[test]
fn a_shot_flashes_where_it_hits() {
    let mut app = open("load example:cannon\nunnote all", Player);
    assert_eq!(app.wait(17).marks(MarkKind::Flash), [Pos::new(19, 1)]);
    assert_eq!(app.keys(" ").wait(3).marks(MarkKind::Flash), []);
}

#[test]
fn esc_never_leaves_and_ctrl_z_after_it_undoes() {
    let mut app = open("new 0x0", Editor);
    app.keys("@+k#{esc esc esc ctrl-z}");
    assert_eq!((app.departure, app.view.mode(), app.grid()), (None, Editor, "@+k".into()));
}

#[test]
fn ctrl_z_suspends_a_player_that_the_user_has_not_come_to_from_the_editor() {
    assert_eq!(open("new", Player).keys("{ctrl-z}").departure, Some(Departure::Suspended));
}

#[test]
fn another_program_is_followed_from_its_pointer() {
    let mut app = open("new", Player);
    app.keys("{shift-right}").shows("cursor 10,0").keys(":load example:hello{enter}");
    app.shows("pointer 0,3");
}

#[test]
fn flat_out_an_endless_loop_runs_and_does_not_skip_to_the_end_of_time() {
    let mut app = open("draw 0,0\n@lf=k\n j=ah\nend", Player);
    let ticks = app.keys("++++++++++++").wait(3).now();
    assert!((1..1 << 50).contains(&ticks), "{ticks}");
}
