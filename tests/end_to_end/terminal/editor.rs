//! The editor.

use super::open;
use crate::pty::{CTRL_D, CTRL_Q, CTRL_S};
use crate::sandbox::Sandbox;

#[test]
fn what_is_typed_runs_at_once_and_is_saved_as_a_program_that_runs() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle draw new.sct");
    terminal
        .see("0,0 → east")
        .send("@++k#")
        .see(r#"prints "2", and drowns at 3,2"#)
        .see("(unsaved)");
    terminal
        .send(CTRL_Q)
        .see("Drop 2 unsaved edits to the grid? [y/N, or s to save]")
        .send("n")
        .see("kept");
    terminal.send(CTRL_S).see("saved the grid").send(CTRL_Q).see("[exit 0, restored]");
    assert_eq!(sandbox.read("new.sct"), "@++k\n   #\n");
    assert_eq!(sandbox.scuttle("new.sct").all(), "2[exit 0]\n");
}

#[test]
fn it_shares_the_session_with_the_player_and_the_prompt() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle");
    terminal
        .at("tick 0> ")
        .send("draw\r")
        .see("0,0 → east")
        .send("\x1b[200~@+#\r\x1b[201~")
        .see(r#"prints "1""#);
    terminal.send("\x1b").see("paused").send(":run\r").see("output: 1").send(" q").at("tick 3> ");
    terminal
        .send("undo\r")
        .see("undid the edit at tick 0: draw 0,0")
        .at("tick 0> ")
        .send(CTRL_D)
        .see("[exit 0, restored]");
}

#[test]
fn an_endless_command_can_be_stopped_without_leaving() {
    let sandbox = Sandbox::new().with("spin.sct", "@lk\n jh");
    let mut terminal = open(&sandbox, "scuttle draw spin.sct");
    terminal
        .see("still going")
        .send(":run\r")
        .see("esc stops")
        .send("\x1b")
        .see("interrupted after");
    terminal.send(":quit\r").see("[exit 0, restored]");
}

#[test]
fn the_screen_is_clean_at_the_start_and_up_to_date_behind_a_question() {
    let sandbox = Sandbox::new();
    // This is how a process that is killed leaves the terminal.
    let mut terminal =
        open(&sandbox, r"printf '\033[?1049h\n\n\n\n\n      left over'; scuttle draw");
    terminal.see("all keys").send(&format!("@++#{CTRL_Q}")).see("s to save]");
    let screen = terminal.screen().contents();
    assert!(screen.contains("@++#") && !screen.contains("over"), "{screen}");
}

#[test]
fn a_warning_at_load_is_shown_on_the_screen() {
    let sandbox = Sandbox::new().with("a.sct", "@+#\n+&gt;");
    open(&sandbox, "scuttle draw a.sct").see("0,0 → east").see("line 2:2: `&gt;` is HTML");
}

#[test]
fn the_palette_follows_the_terminals_background() {
    let water = |variables: &str, answer: &str, colour: vt100::Color| {
        let sandbox = Sandbox::new();
        open(&sandbox, &format!("{variables} scuttle draw"))
            .see("all keys")
            .send(answer)
            .until(variables, |screen| {
                screen.cell(9, 40).is_some_and(|own| own.bgcolor() == colour)
            });
    };
    let (dark, light) = (vt100::Color::Rgb(0x0e, 0x2a, 0x47), vt100::Color::Rgb(0xd9, 0xec, 0xfa));
    water("COLORTERM=truecolor", "", dark);
    water("COLORTERM=truecolor", "\x1b]11;rgb:ffff/ffff/ffff\x07", light);
    water("COLORTERM=24bit SCUTTLE_THEME=light", "", light);
    water("COLORFGBG='0;15'", "", vt100::Color::Idx(195));
}

#[test]
fn a_copy_is_sent_to_the_systems_clipboard() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle draw");
    terminal.see("all keys").send("@+#\x01\x03").see("copied 3x1");
    assert!(terminal.has_received("\x1b]52;c;QCsj\x1b\\"));
}
