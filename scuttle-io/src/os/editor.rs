//! Handing a file to the user's text editor.

use std::path::Path;
use std::{env, process};

use super::files::cause;
use crate::Problem;

/// Opens `path` in the editor, and waits until that ends.
pub fn open(path: &Path) -> Result<(), Problem> {
    let chosen =
        ["EDITOR", "VISUAL"].into_iter().filter_map(|name| shlex::split(&env::var(name).ok()?));
    let mut words = chosen.into_iter().find(|words| !words.is_empty()).unwrap_or(vec!["vi".into()]);
    let editor = words.remove(0);
    // From the current folder, so that no name can pass for a flag.
    let path = Path::new(".").join(path);
    let why = match process::Command::new(&editor).args(words).arg(path).status() {
        Ok(status) if status.success() => return Ok(()),
        Ok(status) => format!("it ended with {status}"),
        Err(error) => cause(&error),
    };
    Err(Problem::new(format_args!("the editor `{editor}` failed: {why}"))
        .with_help("set $EDITOR to the one you use"))
}
