//! A folder to work in, and the binary to work with.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::pty::TIMEOUT;

/// Cargo builds no binary for another package's tests, so they ask for it. Naming the workspace and
/// these tests gives each dependency the features that it has been built with already.
pub(crate) static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let build = escargot::CargoBuild::new().manifest_path(root().join("Cargo.toml"));
    let build = build.args(["--workspace", "--test", "end_to_end"]);
    build.bin("scuttle").run().expect("the binary builds").path().into()
});

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub(crate) struct Sandbox(TempDir);

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Outcome {
    /// All of it, for a snapshot.
    pub(crate) fn all(&self) -> String {
        format!("{}{}[exit {}]\n", self.stdout, self.stderr, self.code)
    }
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub(crate) fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap()
    }

    pub(crate) fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// Runs `scuttle` with arguments that are parted by spaces, and no input.
    pub(crate) fn scuttle(&self, arguments: &str) -> Outcome {
        self.pipe(arguments, "")
    }

    pub(crate) fn pipe(&self, arguments: &str, input: impl Into<Vec<u8>>) -> Outcome {
        self.finish(
            assert_cmd::Command::new(&*BINARY)
                .args(arguments.split_whitespace())
                .write_stdin(input),
        )
    }

    /// Runs a line of shell that has `scuttle` on its path.
    #[cfg(unix)]
    pub(crate) fn shell(&self, line: &str) -> Outcome {
        self.finish(
            assert_cmd::Command::new("sh")
                .args(["-c", line])
                .env("PATH", search_path())
                .write_stdin(""),
        )
    }

    /// Each command line, and all that came of it.
    pub(crate) fn session(&self, lines: &[&str]) -> String {
        lines
            .iter()
            .map(|line| format!("$ scuttle {line}\n{}", self.scuttle(line).all()))
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn finish(&self, command: &mut assert_cmd::Command) -> Outcome {
        let output = command
            .current_dir(self.path())
            .env("HOME", self.path())
            .env_remove("XDG_STATE_HOME")
            .env_remove("VISUAL")
            .env("NO_COLOR", "1")
            .env_remove("CLICOLOR_FORCE")
            .timeout(TIMEOUT)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Outcome {
            code: output.status.code().expect("it was not killed"),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

#[cfg(unix)]
pub(crate) fn search_path() -> String {
    format!("{}:{}", BINARY.parent().unwrap().display(), std::env::var("PATH").unwrap_or_default())
}
