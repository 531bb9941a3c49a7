//! The real binary, driven through a pseudo-terminal.

mod asking;
mod editor;
mod keys;
mod prompt;
#[cfg(target_os = "linux")]
mod recovery;
#[cfg(target_os = "linux")]
mod signals;

use crate::pty::{CommandBuilder, Terminal};
use crate::sandbox::{Sandbox, search_path};

/// Runs a line of shell, and afterwards says how it ended and whether the terminal is as it was.
fn open(sandbox: &Sandbox, line: &str) -> Terminal {
    let after =
        r#"code=$?; [ "$(stty -g)" = "$modes" ] && echo "[exit $code, restored]"; read -r _"#;
    start(sandbox, &["sh", "-c", &format!("trap : INT QUIT; modes=$(stty -g); {line}; {after}")])
}

fn start(sandbox: &Sandbox, words: &[&str]) -> Terminal {
    let mut command = CommandBuilder::new(words[0]);
    command.args(&words[1..]);
    command.cwd(sandbox.path());
    command.env_clear();
    command.env("PATH", search_path());
    command.env("TERM", "xterm-256color");
    command.env("HOME", sandbox.path());
    Terminal::new(command)
}

/// `line`, with its process number left in the file `pid`.
fn with_pid(line: &str) -> String {
    format!("sh -c 'echo $$ > pid; exec {line}'")
}
