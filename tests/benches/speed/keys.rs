//! The time from a key in the editor to the screen that shows it.

use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::pty::{CommandBuilder, Terminal};

const KEYS: usize = 150;

/// The row that is typed on.
const ROW: usize = 5;

/// Between keys the preview gets under way, as it would for a quick typist.
const PAUSE: Duration = Duration::from_millis(20);

/// A field of 200x200 whose program never ends, so that every preview goes on to its bound.
pub(crate) fn busy_field() -> String {
    let rafts = format!("{}\n", "=+=- ".repeat(40));
    format!("@l+)k\n j=(h\n\n{}", format!("{rafts}{rafts}\n").repeat(65) + &rafts + &rafts)
}

/// Types into `file` on a terminal of 120x40, and prints how long the keys took. Nothing is saved.
pub(crate) fn time(scuttle: &Path, file: &Path) -> io::Result<()> {
    // A folder of its own, or the editor would open on a notice of the last run's unsaved work.
    let state = tempfile::tempdir()?;
    let mut command = CommandBuilder::new(scuttle);
    command.args(["draw".as_ref(), file.as_os_str()]);
    command.env("TERM", "xterm-256color");
    command.env("XDG_STATE_HOME", state.path());
    let mut terminal = Terminal::new(command);
    terminal.resize(120, 40);
    terminal.until("the footer on the last row", |screen| {
        screen.contents_between(39, 0, 39, 120).contains("save")
    });
    terminal.send(&"\x1b[B".repeat(ROW));
    terminal.see(&format!("0,{ROW} → east"));
    let mut times: Vec<Duration> = (1..=KEYS)
        .map(|x| {
            std::thread::sleep(PAUSE);
            let started = Instant::now();
            terminal.send("=").see(&format!(" {x},{ROW} → east"));
            started.elapsed()
        })
        .collect();
    times.sort();
    let [median, slowest] = [KEYS / 2, KEYS - 1].map(|rank| times[rank].as_secs_f64() * 1000.0);
    let name = file.file_name().unwrap_or_default().display().to_string();
    println!("{name:<24}{median:>9.2} ms in the median{slowest:>9.2} ms at most");
    Ok(())
}
