//! The player.

use insta::assert_snapshot;
use ratatui::crossterm::event::{Event, KeyCode};
use ratatui::style::{Color, Modifier};
use scuttle_engine::RaftId;
use scuttle_io::text::markup::Colour;

use super::{Patient, open, session};
use crate::session::Session;
use crate::session::host::View::Player;
use crate::view::dispatch::Departure;

#[test]
fn a_shot_flashes_and_is_listed() {
    assert_snapshot!(open(&mut session("load example:cannon"), Player).wait(17).screen(80, 24));
}

#[test]
fn snusp_has_its_threads_and_calls() {
    assert_snapshot!(
        open(&mut session("load example:threads"), Player).wait(85).keys("{tab}").screen(80, 24)
    );
}

#[test]
fn the_help_key_lists_the_keys() {
    assert_snapshot!(open(&mut session("load example:hello"), Player).keys("?").screen(80, 24));
}

#[test]
fn a_small_terminal_keeps_the_pointer_in_view() {
    assert_snapshot!(open(&mut session("load example:ferry"), Player).wait(30).screen(24, 6));
}

#[test]
fn it_opens_with_what_led_to_its_tick_and_what_is_displayed() {
    assert_snapshot!(
        open(&mut session("load example:ferry\ndisplay 40\ngoto 30"), Player)
            .keys(" ")
            .screen(80, 24)
    );
}

#[test]
fn brainfuck_is_shown_as_its_source_and_a_key_away_as_its_translation() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.b"), "two: ++\n[ twice\n  >+++<-\n]\n").unwrap();
    let mut session = Session::new(folder.path());
    session.execute("load a.b").unwrap();
    let mut app = open(&mut session, Player);
    app.keys(" {down,down,right,right,right}bf ").wait(40);
    assert_snapshot!(app.screen(80, 16));
    assert!(app.keys("t").text(80, 16).contains("@++======"));
}

#[test]
fn a_command_is_answered_without_leaving() {
    let mut session = session("load example:cannon");
    assert_snapshot!(
        open(&mut session, Player).keys(":goto 17{enter}:wh{tab}y 19,1{enter}").screen(80, 16)
    );
}

#[test]
fn the_pointer_is_in_view_at_any_size() {
    let mut session = session("load example:wave");
    let mut app = open(&mut session, Player);
    app.wait(20).keys("h");
    for (width, height) in
        [0, 1, 2, 3, 9, 16, 61].into_iter().flat_map(|w| [0, 1, 2, 3, 10, 16].map(|h| (w, h)))
    {
        let text = app.text(width, height);
        assert_eq!(text.contains(['←', '↑', '→', '↓']), width * height > 0, "{text}");
    }
}

#[test]
fn rafts_have_colours_and_the_trail_fades() {
    let screen = open(&mut session("load example:ferry"), Player).wait(4).screen(80, 24);
    let background = |x| screen.buffer()[(x, 3)].bg;
    let raft = |number| Color::Indexed(Colour::raft(RaftId(number)).0);
    assert_eq!([background(8), background(32)], [raft(0), raft(2)]);
    assert_ne!(background(0), background(3));
    assert_ne!(background(0), raft(1));
}

#[test]
fn without_colour_the_pointer_the_cursor_and_a_breakpoint_still_differ() {
    let screen = open(&mut session("place 0,0 @===\nbreak 1,0"), Player)
        .keys(" {right,right}")
        .render(80, 24, false);
    assert!(
        screen
            .buffer()
            .content
            .iter()
            .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
    );
    let (reversed, underlined) = (Modifier::REVERSED, Modifier::UNDERLINED);
    assert_eq!(
        [0, 1, 2, 3].map(|x| screen.buffer()[(x, 1)].modifier),
        [reversed | Modifier::BOLD, underlined, reversed | underlined, Modifier::empty()]
    );
}

#[test]
fn it_stops_at_a_breakpoint_in_both_directions() {
    let mut session = session("load example:hello");
    let mut app = open(&mut session, Player);
    assert_eq!(app.keys(".....b0 ").wait(20).now(), 5);
    assert_eq!(app.keys(" ").wait(40).now(), 28);
    assert_eq!(app.keys("r").wait(40).now(), 5);
    assert_eq!(app.keys("b,,").now(), 3);
    assert_eq!(
        app.handle(Event::Key(KeyCode::Char('q').into()), &mut Patient),
        Some(Departure::Left)
    );
    assert_eq!((session.output(), session.program.breakpoints.to_vec().len()), (&b"H"[..], 0));
}

#[test]
fn keys_are_input_once_the_program_asks() {
    let mut session = session("load example:cat");
    open(&mut session, Player).wait(9).keys("q?:e").wait(40);
    assert_eq!(session.output(), b"q?:e");
}
