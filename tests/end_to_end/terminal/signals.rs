//! Signals and job control.

use scuttle_io::os::terminal::Guard;

use super::{open, start, with_pid};
use crate::pty::{CTRL_C, CTRL_D, CTRL_Z, Terminal};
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
fn everything_ends_with_its_terminal_though_the_hangup_is_ignored() {
    let cases = [
        ("play spin.sct", "playing", "", "playing", "2\n"),
        ("draw spin.sct", "all keys", "=\x11", "s to save]", "2\n"),
        ("repl spin.sct", "tick 0>", "run\r", "Ctrl-C stops", "0\n"),
        ("repl spin.sct", "tick 0>", "trace on\rrun\r", "[0]=0", "0\n"),
    ];
    for (command, ready, keys, busy, code) in cases {
        let sandbox = Sandbox::new().with("spin.sct", SPIN);
        let line = format!("(trap '' HUP; scuttle {command}; echo $? >code)");
        open(&sandbox, &line).see(ready).send(keys).see(busy);
        sandbox.shell("until [ -s code ]; do sleep 0.01; done");
        assert_eq!(sandbox.read("code"), code, "{command} {keys:?}");
    }
}

#[test]
fn the_message_of_a_panic_outlasts_the_screen() {
    let tests = std::env::current_exe().unwrap();
    let line = format!("'{}' --ignored --nocapture panic_on_the_whole_screen", tests.display());
    let sandbox = Sandbox::new();
    let mut terminal = open(&sandbox, &line);
    let screen = terminal.see("[exit 101, restored]").screen();
    assert!(!screen.alternate_screen() && screen.contents().contains("the cause"), "{terminal:?}");
}

#[test]
#[ignore = "it is the program that another test watches"]
fn panic_on_the_whole_screen() {
    let _guard = Guard::full_screen("\x1b[?1049h", "\x1b[?1049l");
    panic!("the cause");
}

/// A shell whose job is a script that runs [`ASK`]. The file `pid` has that program's process
/// number, and `threads` leads to its threads.
fn asking_under_a_script() -> (Sandbox, Terminal) {
    // `/proc` may number the processes of another PID namespace than ours.
    let ask = "echo $$ >pid; read -r n _ </proc/self/stat; ln -s /proc/$n/task threads; exec scuttle ask.sct";
    let sandbox =
        Sandbox::new().with("ask.sct", ASK).with("ask", ask).with("job", "sh ask; echo over");
    let mut terminal = shell(&sandbox);
    terminal.send("sh job\r").at("0");
    (sandbox, terminal)
}

/// Shell that waits until every thread of that program has stopped.
const UNTIL_STOPPED: &str = "while grep -q '^State:.[^T]' threads/*/status; do sleep 0.01; done";

#[test]
fn a_reading_program_goes_on_after_fg_under_a_script_too() {
    let (sandbox, mut terminal) = asking_under_a_script();
    for key in b'A'..=b'J' {
        terminal.send(CTRL_Z).at("% ");
        // Until then, the program's read could take what is typed for the shell.
        sandbox.shell(UNTIL_STOPPED);
        terminal
            .send("fg\r")
            .until("the job", |screen| screen.contents().trim_end().ends_with("sh job"));
        terminal.send(&format!("{}\r", char::from(key))).at(&format!("{key}10"));
    }
}

#[test]
fn a_ctrl_z_that_fg_has_overtaken_stops_nothing() {
    let (sandbox, mut terminal) = asking_under_a_script();
    for key in b'A'..=b'Z' {
        // SIGTTIN is what stops a read once the shell has the terminal. The last wait gives a late
        // Ctrl-Z the time to act.
        sandbox.shell(&format!(
            "p=$(cat pid); kill -TSTP $p; kill -TTIN $p; {UNTIL_STOPPED}; kill -CONT $p; sleep 0.02"
        ));
        terminal.send(&char::from(key).to_string()).at(&key.to_string());
    }
}

#[test]
fn the_prompt_is_suspended_and_still_takes_single_keys_after_fg() {
    let sandbox = Sandbox::new();
    let mut terminal = shell(&sandbox);
    terminal.send("scuttle\r").at("tick 0> ").send("loa").at("loa").send(CTRL_Z).at("% ");
    terminal.send("fg\r").at("tick 0> loa").send("\t").at("load ");
}

#[test]
fn the_player_stays_stopped_in_the_background() {
    for flag in ["", "--ignore-signal=TTOU"] {
        let sandbox = Sandbox::new();
        let mut terminal = shell(&sandbox);
        let play = format!("env {flag} scuttle play example:wave\r");
        terminal.send(&play).see("playing").send(CTRL_Z).at("% ");
        terminal
            .send("bg; until jobs >jobs; grep -q Stopped jobs; do sleep 0.01; done; echo $? on\r");
        assert!(!terminal.see("0 on").at("% ").screen().alternate_screen());
        terminal.send("fg\r").see("memory").send("q").at("% ");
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
