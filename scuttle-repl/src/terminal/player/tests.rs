//! Screens, drawn on ratatui's test back end.

use std::io;
use std::path::Path;
use std::time::Duration;

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::crossterm::event::KeyCode;
use ratatui::style::Color;
use scuttle_io::LoadOptions;
use scuttle_io::os::interrupt::Interrupt;
use scuttle_io::text::markup::Colour;

use super::{Exit, Player};
use crate::script::transcriber::Transcriber;
use crate::session::{Debuggee, Session};

fn load(example: &str) -> Debuggee {
    let host = &mut Transcriber::new(io::sink(), Interrupt::default());
    Session::start(
        Some(&scuttle_io::load::source::Source::at(Path::new(example))),
        LoadOptions::default(),
        host,
    )
    .unwrap()
    .program
}

impl Player<'_> {
    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            assert_eq!(self.press(KeyCode::Char(key).into(), &mut |_| Ok(())), None);
        }
        self
    }

    /// Lets time pass until so many ticks are due at the first speed. A frame may run out of time
    /// on a busy machine, so each is given a single tick.
    fn wait(&mut self, ticks: usize) -> &mut Self {
        (0..ticks).for_each(|_| self.elapse(Duration::from_millis(125), &mut |_| Ok(())));
        self
    }

    fn screen(&mut self, width: u16, height: u16) -> TestBackend {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| self.draw(frame)).unwrap();
        terminal.backend().clone()
    }
}

#[test]
fn a_shot_flashes_and_is_listed() {
    let mut program = load("example:cannon");
    insta::assert_snapshot!(Player::new(&mut program).wait(17).screen(80, 24));
}

#[test]
fn snusp_has_its_threads_and_calls() {
    let mut program = load("example:threads");
    let mut player = Player::new(&mut program);
    player.wait(85).press(KeyCode::Tab.into(), &mut |_| Ok(()));
    insta::assert_snapshot!(player.screen(80, 24));
}

#[test]
fn the_help_key_lists_the_keys() {
    let mut program = load("example:hello");
    insta::assert_snapshot!(Player::new(&mut program).keys("?").screen(80, 24));
}

#[test]
fn a_small_terminal_keeps_the_pointer_in_view() {
    let mut program = load("example:ferry");
    insta::assert_snapshot!(Player::new(&mut program).wait(30).screen(24, 6));
}

#[test]
fn the_pointer_is_in_view_at_any_size() {
    let mut program = load("example:wave");
    let mut player = Player::new(&mut program);
    player.wait(20).keys("h");
    for (width, height) in
        [0, 1, 2, 3, 9, 16, 61].into_iter().flat_map(|w| [0, 1, 2, 3, 10, 16].map(|h| (w, h)))
    {
        let cells = player.screen(width, height).buffer().content.clone();
        let screen: String = cells.iter().map(ratatui::buffer::Cell::symbol).collect();
        assert_eq!(screen.contains(['←', '↑', '→', '↓']), width * height > 0, "{screen}");
    }
}

#[test]
fn rafts_have_colours_and_the_trail_fades() {
    let mut program = load("example:ferry");
    let screen = Player::new(&mut program).wait(4).screen(80, 24);
    let background = |x| screen.buffer()[(x, 3)].bg;
    let raft = |number| Color::Indexed(Colour::raft(scuttle_engine::RaftId(number)).0);
    assert_eq!([background(8), background(32)], [raft(0), raft(2)]);
    assert_ne!(background(0), background(3));
    assert_ne!(background(0), raft(1));
}

#[test]
fn it_stops_at_a_breakpoint_in_both_directions() {
    let mut program = load("example:hello");
    let mut player = Player::new(&mut program);
    assert_eq!(player.keys(".....b0 ").wait(20).now(), 5);
    assert_eq!(player.keys(" ").wait(40).now(), 28);
    assert_eq!(player.keys("r").wait(40).now(), 5);
    assert_eq!(player.keys("b,,").now(), 3);
    assert_eq!(player.press(KeyCode::Char('q').into(), &mut |_| Ok(())), Some(Exit::Quit));
    assert_eq!((program.timeline.output(), program.breakpoints.to_vec().len()), (&b"H"[..], 0));
}

#[test]
fn keys_are_input_once_the_program_asks() {
    let mut program = load("example:cat");
    Player::new(&mut program).wait(9).keys("q?").wait(20);
    assert_eq!(program.timeline.output(), b"q?");
}
