//! The prompt, the player and `run`.

use super::open;
use crate::pty::{CTRL_C, CTRL_D, UP};
use crate::sandbox::Sandbox;

#[test]
fn the_prompt_completes_hints_repeats_and_remembers() {
    let sandbox = Sandbox::new().with("my file.sct", "@++++++");
    let mut terminal = open(&sandbox, "scuttle");
    terminal
        .at("tick 0> ")
        .send("loa\t")
        .at("load ")
        .see("FILE [flags]")
        .send("example:fe\t")
        .at("example:ferry ");
    terminal
        .send("\r")
        .see("3 rafts")
        .at("tick 0> ")
        .send("tikc\r")
        .see("did you mean `tick`?")
        .at("tick 0> ");
    terminal.send("load my\t").at("load \"my file.sct\"").send("\r").see("1 raft").at("tick 0> ");
    terminal
        .send("tick 2\r")
        .at("tick 2> ")
        .send("\r")
        .at("tick 4> ")
        .send(CTRL_D)
        .see("[exit 0, restored]");
    open(&sandbox, "scuttle").at("tick 0> ").send(UP).at("tick 2");
}

#[test]
fn ctrl_c_stops_an_endless_loop_and_unsaved_work_is_asked_about() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle repl --no-fast-path");
    terminal
        .at("tick 0> ")
        .send("\x1b[200~draw 0,0\n@l+k\n j-h\nend\x1b[201~\r")
        .see("drew 2 lines")
        .at("tick 0> ");
    terminal
        .send("goto 999999999999999\r")
        .see("Ctrl-C stops")
        .send(CTRL_C)
        .see("nothing has changed")
        .at("tick 0> ");
    assert!(!terminal.screen().contents().contains("Ctrl-C stops"));
    terminal.send("run\r").see("Ctrl-C stops").send(CTRL_C).see("interrupted after").at("> ");
    terminal.send("goto 3\r").at("tick 3> ").send("expect mem 0 1\r").see("\nok").at("tick 3> ");
    terminal.send(CTRL_D).at("s to save] ").send(CTRL_D).see("kept").at("tick 3> ");
    terminal.send("save loop.sct\rquit\r").see("[exit 0, restored]");
    assert!(sandbox.read("loop.sct").starts_with("@l+k\n j-h\n"));
}

#[test]
fn the_player_shares_the_prompts_state_and_survives_resizing() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle repl example:cannon");
    terminal
        .at("tick 0> ")
        .send("play\r")
        .see("playing")
        .send("++++++++")
        .see("Boom!")
        .see("halted");
    terminal.resize(5, 2);
    terminal.send(",,");
    terminal.resize(80, 24);
    terminal.send(",q").at("tick 39> ").send(CTRL_D).see("[exit 0, restored]");
}

#[test]
fn one_thread_prints_until_another_reads_a_key() {
    open(&Sandbox::new(), "scuttle example:threads").see("...").send("k").see("[exit 0, restored]");
}

#[test]
fn a_read_takes_one_key_and_ctrl_d_or_ctrl_c_ends_it() {
    let sandbox = Sandbox::new().with("ask.sct", "@#==k\n  [#l?][");
    for (key, end) in [(CTRL_D, "[exit 0, restored]"), (CTRL_C, "[exit 130, restored]")] {
        open(&sandbox, "scuttle ask.sct").at("0").send("A").at("065").send(key).see(end);
    }
}

#[test]
fn a_silent_program_gets_a_line_on_its_result() {
    open(&Sandbox::new().with("a.sct", "@++"), "scuttle a.sct")
        .see("halted after 3 ticks with nothing printed; the current cell is 2");
}

#[test]
fn a_dumb_terminal_gets_a_prompt_that_works_and_no_player() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "TERM=dumb scuttle repl example:hello");
    terminal
        .at("tick 0> ")
        .send(CTRL_C)
        .see("^C")
        .send("tick 3\r")
        .see("ran 3 ticks")
        .at("tick 3> ");
    terminal.send("play\r").see("TERM=dumb").at("tick 3> ").send(CTRL_D).see("[exit 0, restored]");
}

#[test]
fn with_its_output_in_a_file_the_prompt_is_still_seen() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle > out");
    terminal.at("tick 0> ").send("peek 3\r").see("mem 3 = 0").at("tick 0> ");
    terminal.send(CTRL_D).see("[exit 0, restored]");
    assert!(sandbox.read("out").ends_with("tick 0> peek 3\nmem 3 = 0\n"));
}

#[test]
fn the_player_leaves_the_output_behind_and_takes_its_flags() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle play example:hello --speed 1e3 --paused");
    terminal
        .see("paused (1000/s)")
        .see("space play")
        .send(" ")
        .see("halted")
        .send("q")
        .see("[exit 0, restored]");
    assert!(terminal.screen().contents().starts_with("Hello, world!\ntick 28: "), "{terminal:?}");
}

#[test]
fn the_prompt_uses_the_room_and_names_the_rows_that_it_shows() {
    let sandbox = Sandbox::new().with("tall.sct", "@\n".to_owned() + &"=\n".repeat(40));
    open(&sandbox, "scuttle repl tall.sct")
        .at("tick 0> ")
        .send("poke 0 7\r")
        .see("[0: 7]")
        .see("(0,0 to 9,14 of 80x41)");
}

#[test]
fn brainfuck_is_spoken_of_by_its_source() {
    let sandbox = Sandbox::new().with("a.b", "+\n>+ one");
    let mut terminal = open(&sandbox, "scuttle repl a.b");
    terminal
        .at("tick 0> ")
        .send("tick 2\r")
        .see("2 → >+ one")
        .see("tick 2: `>` at line 2:1")
        .at("tick 2> ");
    terminal
        .send("why mem 0\r")
        .see("`+` at line 1:1: mem 0 went")
        .send("profile\r")
        .see("line 1: +");
}

#[test]
fn names_captions_and_the_way_back_from_a_halt_are_for_a_person() {
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, "scuttle repl example:ferry");
    terminal.at("tick 0> ").send("goto 22\r").see("ferry hit dock at 30,2").see("On the dock");
    terminal
        .at("tick 22> ")
        .send("r\r")
        .at("tick 41> ")
        .send("why mem let\t\r")
        .see("letter went from 33");
    terminal.at("tick 41> ").send("r\r").see("`reset` goes back");
}
