//! Every key arrives, at the reader that it was meant for.

use super::open;
use crate::pty::{CTRL_D, CTRL_Q, CTRL_S};
use crate::sandbox::Sandbox;

#[test]
fn every_key_of_a_long_burst_arrives() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle play example:hello --paused");
    terminal.see("paused").send(&(".,".repeat(1500) + "...q")).see("[exit 0, restored]");
    assert!(terminal.screen().contents().contains("tick 3: "), "{terminal:?}");
}

#[test]
fn keys_that_follow_draw_in_one_burst_reach_the_editor() {
    let long = "=".repeat(3000);
    let bursts = [
        ("@++#".to_owned(), "@++#\n".to_owned()),
        ("é\x1b[B\x1b[1;5B+\x1b[200~a\rb\x1b[201~".into(), "é\n +\n a\n b\n".into()),
        // The line editor reads only the start of these two.
        (format!("@{long}#"), format!("@{long}#\n")),
        (format!("\x1b[200~@{long}\r#\x1b[201~"), format!("@{long}\n#\n")),
    ];
    // Its buffer of 1,024 bytes ends within a character, and within the mark that ends a paste.
    let pastes = ["é".repeat(600), "x".repeat(1010)];
    let pastes = pastes.map(|text| (format!("\x1b[200~{text}\x1b[201~"), text + "\n"));
    for (keys, grid) in bursts.into_iter().chain(pastes) {
        let sandbox = Sandbox::new();
        let mut terminal = open(&sandbox, "scuttle");
        terminal.at("tick 0> ").send("new 0x0\r").see("80x0").at("tick 0> ");
        terminal.send(&format!("draw\r{keys}")).see("(unsaved)");
        terminal.send(&format!("{CTRL_S}a.sct\r")).see("saved the grid");
        assert_eq!(sandbox.read("a.sct"), grid);
    }
}

#[test]
fn keys_that_follow_the_one_that_leaves_reach_the_prompt() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle repl example:hello");
    terminal.at("tick 0> ").send("play\r").see("playing").send("0qgoto 3\r").at("tick 3> ");
    // Here the prompt has read them all before the screen gets any.
    terminal.send(&format!("play\r0.qtick\rdraw\r{CTRL_Q}tick 5\rpee")).at("tick 7> pee");
    terminal.send("k 0\r").see("\nmem 0 = ").at("tick 7> ").send(CTRL_D).see("[exit 0, restored]");
}

#[test]
fn keys_that_follow_the_last_one_are_left_for_the_shell() {
    let sandbox = Sandbox::new();
    let mut terminal =
        open(&sandbox, "scuttle play example:wave; read -r rest; echo \"got $rest\"");
    terminal.see("playing").send("qnext\n").see("got next");
}

#[test]
fn a_terminal_without_line_editing_gets_the_editor_too() {
    let sandbox = Sandbox::new();
    open(&sandbox, "TERM=cons25 scuttle").at("tick 0> ").send("draw\r").see("all keys");
}

#[test]
fn escape_stops_a_job_whichever_key_follows_it() {
    let sandbox = Sandbox::new().with("spin.sct", "@lk\n jh");
    let mut terminal = open(&sandbox, "scuttle play spin.sct");
    terminal.see("playing").send(":run\r").see("esc stops").send("\x1b\x1b[A").see("interrupted");
}

#[test]
fn escape_takes_no_key_with_it() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle draw");
    terminal
        .see("0,0 → east")
        .send("@+\x1b\x1b[B")
        .see("2,0 ↓ south")
        .send("\x1bb")
        .see("2,0 ← west");
    terminal.send("\x1b.").see("tick 1");
    // Alt-[ is the start of a sequence that never ends.
    terminal.send("\x1b[").send("\t.").see("tick 2");
}

#[test]
fn the_prompt_offers_to_save_on_the_way_out() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle");
    terminal.at("tick 0> ").send("place 0,0 @#\rquit\r").at("s to save] ").send("s\r");
    terminal.at("Save as: ").send("a.sct\r").see("[exit 0, restored]");
    assert!(sandbox.read("a.sct").starts_with("@#\n"));
}
