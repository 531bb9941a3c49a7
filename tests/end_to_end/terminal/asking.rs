//! What a person is asked before a file is replaced.

use std::fs;

use super::open;
use crate::sandbox::Sandbox;

#[test]
fn a_file_that_holds_something_else_is_replaced_only_on_a_yes() {
    let sandbox = Sandbox::new()
        .with("a.sct", "@+#")
        .with("b.sct", "b")
        .with("r.json", "r")
        .with("s.repl", "s");
    let mut terminal = open(&sandbox, "scuttle repl a.sct");
    for (command, file) in
        [("save", "b.sct"), ("report", "r.json"), ("record", "s.repl"), ("save --now", "a.sct")]
    {
        let before = sandbox.read(file);
        terminal
            .at("tick 0> ")
            .send(&format!("{command} {file}\r"))
            .at("[y/N] ")
            .send("\r")
            .at("tick 0> ");
        assert_eq!(sandbox.read(file), before);
    }
    // What it has written itself, it writes again unasked.
    terminal
        .send("report r.json\r")
        .at("[y/N] ")
        .send("y\r")
        .see("wrote the report")
        .at("tick 0> ");
    terminal.send("tick\r").at("tick 1> ").send("report r.json\rtick\r").at("tick 2> ");
    assert_eq!(sandbox.json("r.json")["ticks"], 1);
}

#[test]
fn so_is_the_programs_own_once_it_has_changed() {
    let sandbox = Sandbox::new().with("a.sct", "@+#");
    let mut terminal = open(&sandbox, "scuttle repl a.sct");
    terminal.at("tick 0> ");
    fs::write(sandbox.path().join("a.sct"), "theirs").unwrap();
    terminal
        .send("save\r")
        .see("changed on disk")
        .at("[y/N] ")
        .send("n\r")
        .see("nothing was written");
    assert_eq!(sandbox.read("a.sct"), "theirs");
    terminal.at("tick 0> ").send("save\r").at("[y/N] ").send("y\r").see("saved the grid");
    assert_eq!(sandbox.read("a.sct"), "@+#");
}

#[test]
fn undoing_what_was_saved_is_unsaved_work_too() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle");
    terminal
        .at("tick 0> ")
        .send("place 0,0 @\rsave a.sct\rundo\rquit\r")
        .at("Drop 1 unsaved edit to the grid? [y/N, or s to save] ");
}
