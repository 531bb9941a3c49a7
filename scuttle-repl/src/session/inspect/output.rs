//! Showing what the program has printed.

use scuttle_io::text::markup::{Line, Style};
use scuttle_io::text::{escape, narrate};

use crate::session::host::Host;
use crate::session::run::state::Run;

/// How many lines of new output a window is shown after a command.
const NEW_LINES: usize = 5;

/// `output`.
pub(crate) fn show(run: &Run, host: &mut dyn Host) {
    match run.output() {
        [] => host.say("nothing has been printed".into()),
        output => tell(output, run.ticks(), host),
    }
}

/// Shows what has been printed beyond the first `known` bytes.
pub(crate) fn tell_new(run: &Run, known: usize, host: &mut dyn Host) {
    let mut new = run.output().get(known..).unwrap_or_default();
    if let Some(window) = host.window() {
        let lines = new.split_inclusive(|&byte| byte == b'\n').rev().take(NEW_LINES);
        let length = lines.map(<[u8]>::len).sum::<usize>().min(NEW_LINES * window.columns);
        if length < new.len() {
            let skipped = narrate::count(new.len() - length, "byte");
            let note = format_args!("({skipped} before this; `output` shows all)");
            host.say(Line::new(Style::Faint, note));
        }
        new = &new[new.len() - length..];
    }
    tell(new, run.ticks(), host);
}

/// Shows `bytes`, printed by `tick`, a line at a time, with the escapes of `expect output`.
fn tell(bytes: &[u8], tick: u64, host: &mut dyn Host) {
    // There can be a gigabyte of output, even in a single line.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').flat_map(|line| line.chunks(4096));
    for (number, line) in (1..).zip(lines) {
        if number % 1024 == 0 && host.pace(tick).is_err() {
            return;
        }
        let text = escape::bytes(line);
        let (text, end) = match text.strip_suffix(' ') {
            Some(start) => (start, r"\x20"),
            None if line.ends_with(b"\n") => text.split_at(text.len() - 2),
            None => (text.as_str(), ""),
        };
        host.say(Line::new(Style::Faint, "output: ").and(Style::Good, text).and(Style::Faint, end));
    }
}
