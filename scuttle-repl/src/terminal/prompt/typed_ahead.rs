//! Handing keys over between the line editor and the screen.
//!
//! Keys that come in one burst are read together, though some are for the next reader: `draw`, Enter
//! and some cells, say. The line editor keeps what it has read ahead, and offers no way to ask for it.
//! So it is made to read a line of its own, in which every key is noted and none is acted on. That
//! gives back every key but for an Esc before a digit, and any that follow bytes that are not UTF-8.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use rustyline::config::Configurer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{
    Cmd, ConditionalEventHandler, Editor, EventContext, EventHandler, KeyCode, KeyEvent, Modifiers,
    RepeatCount,
};
use scuttle_io::os::keys::{read_byte, with_keys_from};

use super::helper::Helper;
use crate::terminal::capabilities::lacks_line_editing;
use crate::view::Event;

/// What the line editor is given once it has run out of keys. No keyboard sends this.
const END: char = '\u{ffff}';

/// How often it is given. A sequence that was cut short may swallow the first few.
const ENDS: usize = 8;

/// What the prompt makes of the keys that the screen has left over.
#[derive(Debug)]
pub(super) enum Leftover {
    /// A whole entry, or the Ctrl-C or Ctrl-D that ended one.
    Entry(Result<String, ReadlineError>),
    /// The start of one, which is empty if no key is left.
    Start(String),
}

/// Takes as many `events` as make one entry. Of the keys that edit a line, only Backspace is heeded.
pub(super) fn next_entry(events: &mut VecDeque<Event>) -> Leftover {
    let mut entry = String::new();
    while let Some(event) = events.pop_front() {
        match event {
            Event::Paste(text) => entry += &text,
            Event::Mouse(_) => {}
            Event::Key(key) => match key.as_input() {
                Some('\n') => return Leftover::Entry(Ok(entry)),
                Some('\x03') => return Leftover::Entry(Err(ReadlineError::Interrupted)),
                Some('\x04') if entry.is_empty() => {
                    return Leftover::Entry(Err(ReadlineError::Eof));
                }
                Some('\x08' | '\x7f') => drop(entry.pop()),
                _ => entry.extend(key.text()),
            },
        }
    }
    Leftover::Start(entry)
}

/// Takes the keys that `editor` has read ahead, as the bytes that a terminal sends for them. This writes
/// a line end, so it is for when the screen is about to be drawn over.
pub(super) fn take_from(editor: &mut Editor<Helper, FileHistory>) -> Vec<u8> {
    if lacks_line_editing() {
        return Vec::new();
    }
    let (mut keys, next_key) = rest_of_key();
    // The line end is for a line editor that should pass over the handler, which would wait for ever.
    keys.extend([String::from(END).repeat(ENDS).as_bytes(), b"\n"].concat());
    let noted = Arc::new(Mutex::new(String::new()));
    let handler = EventHandler::Conditional(Box::new(NoteKeys(Arc::clone(&noted))));
    editor.bind_sequence(rustyline::Event::Any, handler);
    // Otherwise it would switch pastes off as it returns.
    editor.enable_bracketed_paste(false);
    with_keys_from(&keys, || drop(editor.readline("")));
    editor.enable_bracketed_paste(true);
    editor.unbind_sequence(rustyline::Event::Any);
    noted.lock().unwrap_or_else(PoisonError::into_inner).bytes().chain(next_key).collect()
}

/// The editor's buffer may end in the middle of a key. This reads whatever could be the rest of that
/// from the terminal. It also gives the first byte of the next key, if it has had to read that.
fn rest_of_key() -> (Vec<u8>, Option<u8>) {
    const LONGEST_KEY: usize = 16;
    let mut rest = Vec::new();
    while rest.len() < LONGEST_KEY
        && let Ok(Some(byte)) = read_byte(Duration::ZERO)
    {
        match byte {
            0x1b | 0xc0.. => return (rest, Some(byte)),
            b'[' | b'O' | b'0'..=b';' | 0x80.. => rest.push(byte),
            last => return ([rest, vec![last]].concat(), None),
        }
    }
    (rest, None)
}

struct NoteKeys(Arc<Mutex<String>>);

impl ConditionalEventHandler for NoteKeys {
    fn handle(
        &self,
        event: &rustyline::Event,
        _: RepeatCount,
        _: bool,
        _: &EventContext<'_>,
    ) -> Option<Cmd> {
        let &key = event.get(0)?;
        let mut noted = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *noted += spell(key).trim_end_matches(END);
        // An interrupt also has the editor forget the other copies of the end.
        Some(if key.0 == KeyCode::Char(END) { Cmd::Interrupt } else { Cmd::Noop })
    }
}

/// What a terminal sends for `key`.
fn spell(KeyEvent(code, held): KeyEvent) -> String {
    let escape = if held.contains(Modifiers::ALT) { "\x1b" } else { "" };
    let bits = [(Modifiers::SHIFT, 1), (Modifiers::ALT, 2), (Modifiers::CTRL, 4)];
    let mask: u8 = bits.iter().filter(|(own, _)| held.contains(*own)).map(|(_, bit)| bit).sum();
    let sequence = |number: u8, last: char| format!("\x1b[{number};{}{last}", mask + 1);
    match code {
        KeyCode::Char(c) if held.contains(Modifiers::CTRL) => {
            format!("{escape}{}", char::from(c as u8 & 0x1f))
        }
        KeyCode::Char(c) => format!("{escape}{c}"),
        KeyCode::Enter => format!("{escape}\r"),
        KeyCode::Tab => format!("{escape}\t"),
        KeyCode::Backspace => format!("{escape}\x7f"),
        KeyCode::Esc => format!("{escape}\x1b"),
        KeyCode::Up => sequence(1, 'A'),
        KeyCode::Down => sequence(1, 'B'),
        KeyCode::Right => sequence(1, 'C'),
        KeyCode::Left => sequence(1, 'D'),
        KeyCode::End => sequence(1, 'F'),
        KeyCode::Home => sequence(1, 'H'),
        KeyCode::F(1) => sequence(1, 'P'),
        KeyCode::Delete => sequence(3, '~'),
        KeyCode::PageUp => sequence(5, '~'),
        KeyCode::PageDown => sequence(6, '~'),
        KeyCode::BackTab => "\x1b[Z".into(),
        KeyCode::BracketedPasteStart => "\x1b[200~".into(),
        KeyCode::BracketedPasteEnd => "\x1b[201~".into(),
        _ => String::new(),
    }
}
