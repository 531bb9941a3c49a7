//! Handing a file to the user's text editor.

use std::env;
use std::path::Path;
use std::process::Command;

use super::files::cause;
use super::signals;
use crate::Problem;

/// Opens `path` in `$VISUAL`, `$EDITOR` or `vi`, and waits until that ends.
pub fn open(path: &Path) -> Result<(), Problem> {
    let chosen = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| env::var(name).ok());
    let editor = chosen.into_iter().find(|editor| !editor.trim().is_empty()).unwrap_or("vi".into());
    let mut command = Command::new(if cfg!(windows) { "cmd" } else { "sh" });
    if cfg!(windows) {
        command.args(["/C", &editor]);
    } else {
        // The trap keeps the shell waiting when a key in the editor sends a signal.
        command.args(["-c", &format!(r#"trap : INT QUIT; {editor} "$@""#), "sh"]);
    }
    // From the current folder, so that no name can pass for a flag.
    command.arg(Path::new(".").join(path));
    let why = match signals::lend_terminal(|| command.status()) {
        Ok(status) if status.success() => return Ok(()),
        Ok(status) => format!("it ended with {status}"),
        Err(error) => cause(&error),
    };
    Err(Problem::new(format_args!("the editor `{editor}` failed: {why}"))
        .with_help("set $VISUAL or $EDITOR to the one you use"))
}
