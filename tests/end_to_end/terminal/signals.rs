//! Signals and job control.

use scuttle_tests::{CTRL_C, CTRL_D, CTRL_Z, Terminal};

use super::{open, start, with_pid};
use crate::sandbox::Sandbox;

/// Prints 0, and then spins.
const SPIN: &str = "@#lk\n  jh";
/// Prints 0, and then the number of each byte that it reads.
const ASK: &str = "@#==k\n  [#l?][";

/// A shell with job control, whatever signals the tests were started with ignored.
fn shell(sandbox: &Sandbox) -> Terminal {
    let mut terminal = start(sandbox, &["env", "--default-signal", "PS1=% ", "sh", "-i"]);
    terminal.at("% ");
    terminal
}

#[test]
fn ctrl_c_ends_the_process_by_the_signal_and_so_ends_a_loop() {
    let sandbox = Sandbox::new().with("spin.sct", SPIN);
    let mut terminal = open(&sandbox, "bash -c 'for i in 1 2; do scuttle spin.sct; done'");
    terminal.at("0").send(CTRL_C).see("interrupted at tick").see("[exit 130, restored]");
    let mut terminal = open(&sandbox, "bash -c 'for i in 1 2; do scuttle play spin.sct; done'");
    terminal.see("playing").send(CTRL_C).see("[exit 130, restored]");
}

#[test]
fn an_ignored_interrupt_stays_ignored() {
    let sandbox = Sandbox::new().with("ask.sct", ASK);
    let mut terminal = open(&sandbox, "(trap '' INT; scuttle ask.sct)");
    terminal.at("0").send(CTRL_C).send("A").at("065").send(CTRL_D).see("[exit 0, restored]");
}

#[test]
fn what_blocks_can_be_interrupted() {
    let sandbox = Sandbox::new().with("yes.sct", "@l#k\n j=h");
    sandbox.shell("mkfifo full empty.sct");
    let line = "exec 3<>full; (head -c 1 <&3; echo begun) & scuttle yes.sct >&3";
    open(&sandbox, line).see("0begun").send(CTRL_C).see("[exit 130, restored]");

    let mut terminal = open(&sandbox, "(exec 3>empty.sct; echo opened; sleep 99) & scuttle");
    terminal
        .at("tick 0> ")
        .send("load empty.sct\r")
        .see("opened")
        .send(CTRL_C)
        .see("interrupted")
        .at("tick 0> ");
}

#[test]
fn a_signal_restores_the_terminal_from_the_player() {
    for (signal, code) in [("TERM", 143), ("INT", 130), ("HUP", 129)] {
        let sandbox = Sandbox::new();
        let mut terminal = open(&sandbox, &with_pid("scuttle play example:wave"));
        terminal.see("playing");
        sandbox.shell(&format!("kill -{signal} $(cat pid)"));
        let screen = terminal.see(&format!("[exit {code}, restored]")).screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor());
    }
}

#[test]
fn a_reading_program_goes_on_after_fg_under_a_script_too() {
    let job = "sh -c 'echo $$ >pid; exec scuttle ask.sct'; echo over";
    let sandbox = Sandbox::new().with("ask.sct", ASK).with("job", job);
    let mut terminal = shell(&sandbox);
    terminal.send("sh job\r").at("0");
    for key in b'A'..=b'J' {
        terminal.send(CTRL_Z).at("% ");
        // As a person would, this sees the job stopped before bringing it back.
        let is_stopped = "grep -qs '^State:.T' /proc/$(cat pid)/status";
        sandbox.shell(&format!("for _ in $(seq 200); do {is_stopped} && break; sleep 0.01; done"));
        terminal
            .send("fg\r")
            .until("the job", |screen| screen.contents().trim_end().ends_with("sh job"));
        terminal.send(&format!("{}\r", char::from(key))).at(&format!("{key}10"));
    }
}

#[test]
fn the_player_gives_the_screen_back_on_ctrl_z_and_takes_it_again() {
    let sandbox = Sandbox::new();
    let mut terminal = shell(&sandbox);
    terminal.send("scuttle play example:wave\r").see("playing").send(CTRL_Z).see("Stopped");
    assert!(!terminal.screen().alternate_screen());
    terminal.send("fg\r").see("memory").send("q").at("% ");
}

#[test]
fn the_editor_is_run_by_the_shell_and_keeps_its_keys() {
    let editor = "trap 'echo @++# > \"$1\"; exit 0' QUIT; trap 'echo again' INT; echo editing; while :; do read -r _; done";
    let sandbox = Sandbox::new().with("a.sct", "@+#").with("bin/ed", editor);
    let mut terminal = open(&sandbox, "EDITOR=false VISUAL='sh ~/bin/ed' scuttle repl a.sct");
    terminal.at("tick 0> ").send("edit\r").see("editing").send(CTRL_C).see("again").send("\x1c");
    terminal.see("@++#").at("tick 0> ").send("run\r").see("output: 2");
}
