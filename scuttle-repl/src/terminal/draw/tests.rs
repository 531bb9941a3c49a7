//! Scenes, as they are drawn on ratatui's test back end.

use insta::assert_snapshot;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Cell;
use ratatui::style::{Color, Modifier};
use scuttle_engine::RaftId;
use scuttle_io::text::markup::Colour;
use scuttle_io::text::palette::{DARK, Rgb};

use super::{Theme, draw};
use crate::terminal::capabilities::Depth;
use crate::view::Mode::{Editor, Player};
use crate::view::scene::Extent;
use crate::view::tests::{Harness, open, open_in};

impl Harness {
    fn render(&mut self, width: u16, height: u16, depth: Depth) -> TestBackend {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        self.resize(Extent { columns: width.into(), rows: height.into() });
        let view = &mut self.settle().view;
        terminal.draw(|frame| _ = draw(frame, view, Theme { palette: &DARK, depth })).unwrap();
        terminal.backend().clone()
    }

    fn screen(&mut self, width: u16, height: u16) -> TestBackend {
        self.render(width, height, Depth::True)
    }
}

#[test]
fn it_opens_on_an_empty_field_and_teaches_its_keys() {
    let mut app = open("new 0x0", Editor);
    assert_snapshot!(app.screen(80, 12));
    assert_snapshot!(app.keys("{F1}").screen(80, 24));
}

#[test]
fn the_program_runs_as_it_is_typed() {
    assert_snapshot!(open("new 0x0", Editor).keys("@++k#").screen(80, 12));
    assert_snapshot!(open("new snusp 0x0", Editor).keys(r"$+!/=?\-/==\{ctrl-f}").render(
        80,
        12,
        Depth::None
    ));
}

#[test]
fn at_a_later_tick_it_shows_the_field_then_and_where_typing_goes() {
    assert_snapshot!(open("load example:cannon\ngoto 16", Editor).screen(80, 24));
}

#[test]
fn the_list_of_keys_fits_a_narrow_screen_and_scrolls_to_its_end() {
    let mut app = open("new", Editor);
    app.screen(60, 15);
    let screen = app.keys("{F1 pagedown pagedown pagedown}").screen(60, 15).to_string();
    assert!(screen.contains("the end: up and down") && screen.contains("ctrl-q"), "{screen}");
}

#[test]
fn the_readme_shows_the_editor_as_it_is() {
    let mut app = open("new 0x0", Editor);
    let screen = app.keys("@+d...{down down down down down down down left left}o{ctrl-f ctrl-p}Ahoy!{enter ctrl-e up up up up up up home right right}").screen(80, 16).to_string();
    let readme = include_str!("../../../../README.md");
    let rows = screen.lines().skip(1).map(|row| row[1..row.len() - 1].trim_end());
    for row in rows.filter(|row| row.trim().parse::<u8>().is_err()) {
        assert!(readme.contains(&format!("\n{row}\n")), "{row:?} of\n{screen}");
    }
}

#[test]
fn the_cursor_is_in_view_at_any_size() {
    let mut app = open("load example:wave", Editor);
    app.keys(&"{down right right}".repeat(30));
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
        for keys in ["{F1}", "{esc}:help{enter}", ":break ", "{esc}"] {
            app.keys(keys).screen(width, height);
        }
    }
}

#[test]
fn a_route_that_is_too_long_for_one_line_takes_two() {
    let screen = open("new 0x0", Editor).keys("@)<A>kl(#+)-kh]===[j").screen(80, 12).to_string();
    assert!(
        screen.contains(r#" route  prints "0123456789", and faults after 104 ticks"#),
        "{screen}"
    );
    assert!(screen.contains("east "), "{screen}");
}

#[test]
fn a_shot_flashes_and_is_listed() {
    assert_snapshot!(open("load example:cannon", Player).keys("+-").wait(17).screen(80, 24));
}

#[test]
fn snusp_has_its_threads_and_calls() {
    assert_snapshot!(
        open("load example:threads", Player).keys("+-").wait(85).keys("{tab}").screen(80, 24)
    );
}

#[test]
fn the_help_key_lists_the_keys() {
    assert_snapshot!(open("load example:hello", Player).keys("?").screen(80, 24));
}

#[test]
fn a_small_terminal_keeps_the_pointer_in_view() {
    assert_snapshot!(open("load example:ferry", Player).keys("+-").wait(30).screen(24, 6));
}

#[test]
fn it_opens_with_what_led_to_its_tick_and_what_is_displayed() {
    assert_snapshot!(
        open("load example:ferry\ndisplay 40\ngoto 30", Player).keys(" ").screen(80, 24)
    );
}

#[test]
fn brainfuck_is_shown_as_its_source_and_a_key_away_as_its_translation() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.b"), "two: ++\n[ twice\n  >+++<-\n]\n").unwrap();
    let mut app = open_in(folder.path(), "load a.b", Player);
    app.keys(" {down down right right right}bf ").wait(40);
    assert_snapshot!(app.screen(80, 16));
    assert!(app.keys("t").screen(80, 16).to_string().contains("@++======"));
}

#[test]
fn a_command_is_answered_without_leaving() {
    assert_snapshot!(
        open("load example:cannon", Player)
            .keys(":goto 17{enter}:wh{tab}y 19,1{enter}")
            .screen(80, 16)
    );
}

#[test]
fn the_pointer_is_in_view_at_any_size() {
    let mut app = open("load example:wave", Player);
    app.keys("+-").wait(20).keys("h");
    for (width, height) in
        [0, 1, 2, 3, 9, 16, 61].into_iter().flat_map(|w| [0, 1, 2, 3, 10, 16].map(|h| (w, h)))
    {
        let screen = app.screen(width, height);
        let is_pointer = |cell: &&Cell| cell.modifier.contains(Modifier::REVERSED);
        let pointers: String =
            screen.buffer().content.iter().filter(is_pointer).map(Cell::symbol).collect();
        assert_eq!(pointers, if width * height > 0 { "[" } else { "" }, "{screen}");
    }
}

#[test]
fn rafts_have_colours_and_the_trail_fades() {
    let screen = open("load example:ferry", Player).keys("+-").wait(4).screen(80, 24);
    let background = |x: u16| screen.buffer()[(x + 3, 4)].bg;
    let raft = |number| {
        let Rgb(red, green, blue) = Colour::raft(RaftId(number)).rgb();
        Color::Rgb(red, green, blue)
    };
    assert_eq!([background(8), background(32)], [raft(0), raft(2)]);
    assert_ne!(background(0), background(3));
    assert_ne!(background(0), raft(1));
}

#[test]
fn without_colour_the_pointer_the_cursor_and_a_breakpoint_still_differ() {
    let screen = open("place 0,0 @===\nbreak 1,0", Player).keys(" {right right}").render(
        80,
        24,
        Depth::None,
    );
    assert!(
        screen
            .buffer()
            .content
            .iter()
            .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
    );
    let (reversed, underlined) = (Modifier::REVERSED, Modifier::UNDERLINED);
    assert_eq!(
        [3, 4, 5, 6].map(|x| screen.buffer()[(x, 2)].modifier),
        [reversed | Modifier::BOLD, underlined, reversed | underlined, Modifier::empty()]
    );
}

#[test]
fn without_colour_the_route_is_underlined() {
    let screen = open("place 0,0 @k=", Editor).keys("{down down}").render(80, 24, Depth::None);
    let is_lit = |x: u16| screen.buffer()[(x + 3, 3)].modifier.contains(Modifier::UNDERLINED);
    assert_eq!([1, 2].map(is_lit), [true, false]);
}

#[test]
fn a_wrapped_panel_keeps_its_last_line() {
    let screen = open("new", Editor).keys(":help keep{enter}").screen(30, 24).to_string();
    assert!(screen.lines().last().unwrap().contains("changes."), "{screen}");
}

#[test]
fn the_command_line_scrolls_by_the_width_of_its_characters() {
    let mut screen = open("new", Editor).keys(":input 日本語の文{left}").render(9, 1, Depth::None);
    screen.assert_buffer_lines(["日本語の "].map(ratatui::text::Line::raw));
    screen.assert_cursor_position((8, 0));
}
