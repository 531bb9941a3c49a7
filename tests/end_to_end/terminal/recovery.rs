//! Unsaved work, after every way of losing it.

use super::{open, with_pid};
use crate::journals::{JOURNAL, check_every_cut};
use crate::pty::{CTRL_D, CTRL_S, Terminal};
use crate::sandbox::Sandbox;

fn journals(sandbox: &Sandbox) -> usize {
    sandbox.path().join(".local/state/scuttle/unsaved").read_dir().map_or(0, Iterator::count)
}

/// A prompt that has made two edits to `a.sct`, one of them in its run.
fn at_work(sandbox: &Sandbox) -> Terminal {
    let mut terminal = open(sandbox, &with_pid("scuttle repl a.sct"));
    terminal.at("tick 0> ").send("place 2,0 +#\rtick\rplace 1,0 =\rtick\r").at("tick 2> ");
    terminal
}

#[test]
fn it_is_brought_back_after_any_signal_and_saved_in_its_files_form() {
    for signal in ["TERM", "HUP", "KILL"] {
        let sandbox = Sandbox::new().with("a.sct", "@+#\r\n\r\nनमस्ते\r\n");
        let mut terminal = at_work(&sandbox);
        sandbox.shell(&format!(
            "kill -{signal} $(cat pid); while kill -0 $(cat pid); do sleep 0.01; done"
        ));
        if signal != "KILL" {
            terminal.see("restored]");
        }

        let mut terminal = open(&sandbox, "scuttle");
        terminal.see("unsaved work on a.sct").at("tick 0> ").send("recover\r").at("tick 1> ");
        terminal
            .send("run\r")
            .see("output: 1")
            .at("tick 4> ")
            .send("save\r")
            .see("saved the grid")
            .at("tick 4> ");
        assert_eq!(sandbox.read("a.sct"), "@++#\r\n\r\nनमस्ते\r\n");
        terminal.send(CTRL_D).at("s to save] ").send("y\r").see("[exit 0, restored]");
        assert_eq!(journals(&sandbox), 0);
    }
}

#[test]
fn notes_are_brought_back_and_saved_over_the_file_that_they_came_from() {
    let notes = "Scuttle notes, format 1\nnote 0,0: old\n";
    let sandbox = Sandbox::new().with("a.sct", "@+#").with("a.sct.notes", notes);
    let mut terminal = open(&sandbox, &with_pid("scuttle repl a.sct"));
    terminal.at("tick 0> ").send("note 2,0 new\rtick\r").at("tick 1> ");
    assert_eq!(journals(&sandbox), 1);
    terminal.send("back\rinsert column 1\rplace 0,1 =\rtick 2\r").at("tick 2> ");
    sandbox.shell("kill -KILL $(cat pid); while kill -0 $(cat pid); do sleep 0.01; done");

    let mut terminal = open(&sandbox, "scuttle");
    terminal.at("tick 0> ").send("recover\r").see("recovered the unsaved").at("tick 0> ");
    terminal.send("save\r").see("saved the notes").at("tick 0> ").send(CTRL_D).see("[exit 0");
    let saved = sandbox.read("a.sct.notes");
    assert!(saved.contains("): old\nnote 3,0 (") && journals(&sandbox) == 0, "{saved}");
}

#[test]
fn a_prompt_leaves_the_work_of_another_alone_and_saving_clears_up() {
    let sandbox = Sandbox::new().with("a.sct", "@+#");
    let mut first = at_work(&sandbox);
    let mut second = open(&sandbox, "scuttle");
    second.at("tick 0> ").send("recover\r").see("there is no unsaved work").at("tick 0> ");
    second.send("place 0,0 @=\rtick\r").at("tick 1> ");
    assert_eq!(journals(&sandbox), 2);
    second.send("save b.sct\rback\r").at("tick 0> ");
    assert_eq!(journals(&sandbox), 1);
    first.send("undo\rundo\r").at("tick 0> ");
    assert_eq!(journals(&sandbox), 0);
}

#[test]
fn it_can_be_listed_and_dropped_and_a_script_leaves_none() {
    let sandbox = Sandbox::new().with("a.sct", "@+#");
    assert_eq!(sandbox.pipe("", "place 0,0 @\nexpect halted").code, 1);
    assert_eq!(journals(&sandbox), 0);
    let mut terminal = at_work(&sandbox);
    sandbox.shell("kill $(cat pid)");
    terminal.see("[exit 143, restored]");
    let listed = sandbox.pipe("", "recover --list\nrecover --drop 1").stdout;
    assert!(
        listed.contains("\n1: a.sct from ") && listed.contains("\ndropped the unsaved work"),
        "{listed}"
    );
    assert_eq!(journals(&sandbox), 0);
}

#[test]
fn what_was_typed_in_the_editor_is_brought_back_to_a_file_that_never_was() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, &with_pid("scuttle draw new.snusp"));
    terminal.see("0,0 → east").send("$+\\+").see("with result 2");
    let journal = ".local/state/scuttle/unsaved/*.repl";
    sandbox.shell(&format!(
        "until grep -qs 'south 2,1 +' {journal}; do sleep 0.05; done; kill -KILL $(cat pid)"
    ));
    sandbox.shell("while kill -0 $(cat pid); do sleep 0.01; done");

    let mut terminal = open(&sandbox, "scuttle draw new.snusp");
    terminal
        .see("unsaved work on new.snusp")
        .send(":recover\r")
        .see("recovered")
        .send(CTRL_S)
        .see("saved the grid");
    assert_eq!((sandbox.read("new.snusp").as_str(), journals(&sandbox)), ("$+\\\n  +\n", 0));
}

/// The journal of a session on `a.sct` that makes these `edits`, takes a tick and is killed. It is
/// taken out of its folder.
fn journal_after(sandbox: &Sandbox, edits: &str) -> Vec<u8> {
    let mut terminal = open(sandbox, &with_pid("scuttle repl a.sct"));
    terminal.at("tick 0> ").send(edits).send("tick\r").at("tick 1> ");
    sandbox.shell(&format!(
        "kill -KILL $(cat pid); while kill -0 $(cat pid); do sleep 0.01; done; mv $(dirname {JOURNAL})/* taken"
    ));
    sandbox.bytes("taken")
}

#[test]
fn no_cut_takes_back_what_was_saved() {
    let sandbox = Sandbox::new().with("a.sct", "@+#\n");
    let journal =
        journal_after(&sandbox, "place 3,0 +\rplace 4,0 #\rsave\rplace 5,0 +\rplace 6,0 #\r");
    check_every_cut(&sandbox, &journal, &["@+#+#+\n"]);
}

#[test]
fn no_change_to_a_journal_goes_unseen() {
    let sandbox = Sandbox::new().with("a.sct", "@+#\n");
    let journal = journal_after(&sandbox, "place 3,0 +\rplace 4,0 #\rplace 5,0 +\r");
    let lines: Vec<&[u8]> = journal.split_inclusive(|&byte| byte == b'\n').collect();
    // To lose the last line is to be cut off.
    for (index, line) in lines.iter().enumerate().take(lines.len() - 1) {
        let start = &line[..line.len() - 2];
        for damaged in [&[][..], &line[..line.len() - 1], &[start, b"X\n"].concat()] {
            let journal = [&lines[..index], &[damaged], &lines[index + 1..]].concat().concat();
            std::fs::write(sandbox.path().join(JOURNAL), &journal).unwrap();
            let outcome = sandbox.pipe("", "recover\nsave");
            assert!(outcome.stderr.contains("journal"), "{index}: {outcome:?}");
            assert_eq!(
                (sandbox.read("a.sct").as_str(), sandbox.bytes(JOURNAL)),
                ("@+#\n", journal)
            );
        }
    }
}

#[test]
fn an_undo_of_what_was_saved_is_work_like_any_other() {
    let sandbox = Sandbox::new().with("a.sct", "@+#\n");
    let journal = journal_after(&sandbox, "place 3,0 +\rsave\rundo\r");
    let sandbox = sandbox.with(JOURNAL, journal);
    let outcome = sandbox.pipe("", "recover\nsave");
    assert_eq!((outcome.stderr.as_str(), sandbox.read("a.sct").as_str()), ("", "@+#\n"));
}

#[test]
fn a_damaged_journal_outlasts_the_session_that_recovers_it() {
    let journal = "new scuttle 80x1\nplace 0,0 @\n???\nplace 2,0 #\n";
    let sandbox = Sandbox::new().with(JOURNAL, journal);
    let mut terminal = open(&sandbox, "scuttle");
    terminal
        .see("(damaged)")
        .at("tick 0> ")
        .send("recover\r")
        .see("line 3 is damaged")
        .at("tick 0> ");
    terminal.send("place 1,0 +\rsave a.sct\rquit\r").see("[exit 0, restored]");
    assert_eq!([sandbox.read("a.sct"), sandbox.read(JOURNAL)], ["@+#\n", journal]);
}

#[test]
fn the_lack_of_a_journal_is_marked_for_as_long_as_it_lasts() {
    let sandbox = Sandbox::new().with(".local/state/scuttle", "a file, where a folder is wanted");
    let mut terminal = open(&sandbox, "scuttle");
    terminal.at("tick 0> ").send("place 0,0 @===\rtick\r").at("(no recovery copy) tick 1> ");
    terminal
        .send("draw\r")
        .see("1,0 → east")
        .send("\x1b[B")
        .see("1,1 → east")
        .see("no recovery copy");
    sandbox.shell("rm .local/state/scuttle");
    terminal.until("the mark to go", |screen| !screen.contents().contains("no recovery copy"));
    assert_eq!(journals(&sandbox), 1);
}
