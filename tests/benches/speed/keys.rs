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

/// The same, with a loop that rocks a raft of 200x3 for ever, so that every key shows voyages.
pub(crate) fn sailing_field() -> String {
    rocking("@lsxdxk", " j====h")
}

/// The same, with a loop that ends after about a hundred thousand ticks.
pub(crate) fn ending_field() -> String {
    rocking("@<2772>lsxdx-k", "       j[===]h [")
}

/// A field of 200x200, with a raft that has these two rows and the row that is typed on.
fn rocking(top: &str, bottom: &str) -> String {
    let rest: Vec<String> = busy_field().lines().skip(8).map(String::from).collect();
    format!("\n\n\n{top}\n{bottom}\n{}\n\n\n{}\n", "=".repeat(200), rest.join("\n"))
}

/// When the keys are typed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tick {
    First,
    /// Where the route ends, so that each key has the run replayed.
    Last,
}

/// Types into `file` on a terminal of 120x40, and prints how long the keys took. Nothing is saved.
pub(crate) fn time(scuttle: &Path, file: &Path, tick: Tick) -> io::Result<()> {
    // A folder of its own, or the editor would open on a notice of the last run's unsaved work.
    let state = tempfile::tempdir()?;
    let mut command = CommandBuilder::new(scuttle);
    command.args(["draw".as_ref(), file.as_os_str()]);
    command.env("TERM", "xterm-256color");
    command.env("COLORTERM", "truecolor");
    command.env("XDG_STATE_HOME", state.path());
    let mut terminal = Terminal::new(command);
    terminal.resize(120, 40);
    terminal.until("the footer on the last row", |screen| {
        screen.contents_between(39, 0, 39, 120).contains("save")
    });
    if tick == Tick::Last {
        // Ctrl-F, and back to the top left corner by Home and Page Up, heading east.
        terminal.send("\x06\x1b[H\x1b[5~\x1b[1;5C").see("│  tick ");
    }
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
