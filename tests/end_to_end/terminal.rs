//! The real binary, driven through a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Instant;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::sandbox::{Sandbox, TIMEOUT, search_path};

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    display: vt100::Parser,
}

impl Terminal {
    /// Runs a line of shell at 80x24, and afterwards says how it ended and whether the terminal is
    /// as it was.
    fn open(sandbox: &Sandbox, line: &str) -> Self {
        let pty = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })
            .unwrap();
        let mut command = CommandBuilder::new("sh");
        let after =
            r#"code=$?; [ "$(stty -g)" = "$modes" ] && echo "[exit $code, restored]"; read -r _"#;
        command.args(["-c", &format!("trap : INT; modes=$(stty -g); {line}; {after}")]);
        command.cwd(sandbox.path());
        command.env_clear();
        command.env("PATH", search_path());
        command.env("TERM", "xterm-256color");
        command.env("HOME", sandbox.path());
        let child = pty.slave.spawn_command(command).unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        let keyboard = pty.master.take_writer().unwrap();
        Self {
            master: pty.master,
            child,
            keyboard,
            output,
            display: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
        }
    }

    fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn until(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + TIMEOUT;
        while !holds(self.display.screen()) {
            let Ok(bytes) =
                self.output.recv_timeout(deadline.saturating_duration_since(Instant::now()))
            else {
                panic!("never saw {what:?}, only:\n{}", self.display.screen().contents());
            };
            self.display.process(&bytes);
        }
        self
    }

    fn see(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| screen.contents().contains(text))
    }

    /// Waits until the line that the cursor is on, up to the cursor, ends in `text`.
    fn at(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| {
            let (row, column) = screen.cursor_position();
            format!(
                "{:width$}",
                screen.contents_between(row, 0, row, column),
                width = column.into()
            )
            .ends_with(text)
        })
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

#[test]
fn the_prompt_completes_hints_repeats_and_remembers() {
    let sandbox = Sandbox::new().with("my file.sct", "@++++++");
    let mut terminal = Terminal::open(&sandbox, "scuttle");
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
    Terminal::open(&sandbox, "scuttle").at("tick 0> ").send(UP).at("tick 2");
}

#[test]
fn ctrl_c_stops_an_endless_loop_and_unsaved_work_is_asked_about() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox, "scuttle");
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
    assert!(!terminal.display.screen().contents().contains("Ctrl-C stops"));
    terminal.send("run\r").see("Ctrl-C stops").send(CTRL_C).see("interrupted after").at("> ");
    terminal.send("goto 3\r").at("tick 3> ").send("expect mem 0 1\r").see("\nok").at("tick 3> ");
    terminal.send(CTRL_D).at("[y/N] ").send(CTRL_D).see("kept").at("tick 3> ");
    terminal.send("save loop.sct\rquit\r").see("[exit 0, restored]");
    assert!(sandbox.read("loop.sct").starts_with("@l+k\n j-h\n"));
}

#[test]
fn the_player_shares_the_prompts_state_and_survives_resizing() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox, "scuttle repl example:cannon");
    terminal
        .at("tick 0> ")
        .send("play\r")
        .see("playing")
        .send("++++++++")
        .see("Boom!")
        .see("halted");
    terminal.master.resize(PtySize { rows: 2, cols: 5, ..PtySize::default() }).unwrap();
    terminal.send(",,");
    terminal.master.resize(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
    terminal.send(",q").at("tick 39> ").send(CTRL_D).see("[exit 0, restored]");
}

#[test]
fn a_signal_restores_the_terminal_from_the_player() {
    let sandbox = Sandbox::new();
    let mut terminal =
        Terminal::open(&sandbox, "sh -c 'echo $$ > pid; exec scuttle play example:wave'");
    terminal.see("playing");
    sandbox.shell("kill $(cat pid)");
    let screen = terminal.see("[exit 143, restored]").display.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor());
}

#[test]
fn one_thread_prints_until_another_reads_a_key() {
    Terminal::open(&Sandbox::new(), "scuttle example:threads")
        .see("...")
        .send("k")
        .see("[exit 0, restored]");
}

#[test]
fn a_read_takes_one_key_and_ctrl_d_or_ctrl_c_ends_it() {
    let sandbox = Sandbox::new().with("ask.sct", "@#==k\n  [#l?][");
    for (key, end) in [(CTRL_D, "[exit 0, restored]"), (CTRL_C, "[exit 130, restored]")] {
        Terminal::open(&sandbox, "scuttle ask.sct").at("0").send("A").at("065").send(key).see(end);
    }
}

#[test]
fn a_silent_program_gets_a_line_on_its_result() {
    Terminal::open(&Sandbox::new().with("a.sct", "@++"), "scuttle a.sct")
        .see("halted after 3 ticks with nothing printed; the current cell is 2");
}
