//! Cutting a terminal's bytes into keys.
//!
//! Termina's parser says what a whole sequence means. Where a sequence ends is decided here, because
//! `ESC` is ambiguous: it is the Esc key, the start of a sequence, and how Alt is sent. The rules make
//! sure that no key is swallowed by the one before it:
//!
//! - `ESC` and a character are Esc and then that character. The exceptions are what a Mac sends for
//!   its Option-arrows (`ESC b`, `ESC f`, and `ESC` before an arrow's sequence), Alt-Backspace, and
//!   the terminal's answer when it is asked for its background.
//! - A sequence that is broken off by a byte that cannot continue it, or by a pause, ends there.

use std::collections::VecDeque;
use std::time::Duration;

use scuttle_engine::Direction;
use scuttle_io::text::palette::Rgb;
use termina::Parser;

use super::translate::translate;
use crate::view::{Event, Key, KeyName, Modifiers};

const ESC: u8 = 0x1b;
const DELETE: u8 = 0x7f;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// What the terminal's answer about its background starts with. It ends in `BEL` or in `ESC \`.
const ANSWER_START: &[u8] = b"\x1b]11;";
const BEL: u8 = 0x07;

const ALT: Modifiers = Modifiers { ctrl: false, alt: true, shift: false };

/// How long to wait for more after bytes that may be whole keys already, as `ESC` or `ESC [` may.
pub(super) const SHORT_PAUSE: Duration = Duration::from_millis(25);
/// How long to wait for the rest of what can only be a sequence or a character.
const LONG_PAUSE: Duration = Duration::from_millis(500);
/// How long to wait for the rest of a paste.
const PASTE_PAUSE: Duration = Duration::from_secs(2);

#[derive(Debug, Default)]
pub(super) struct Decoder {
    /// The bytes of the key that has begun.
    pending: Vec<u8>,
    /// Whether a further `ESC` came just before those.
    follows_escape: bool,
    /// What the terminal has said that its background is.
    pub(super) background: Option<Rgb>,
}

impl Decoder {
    /// Takes in `byte`, and adds the events that it completes to `events`.
    pub(super) fn push(&mut self, byte: u8, events: &mut VecDeque<Event>) {
        if self.pending == [ESC] {
            match byte {
                ESC if self.follows_escape => return events.push_back(plain(KeyName::Esc)),
                ESC => {
                    self.follows_escape = true;
                    return;
                }
                b'b' => {
                    return self.finish(Some(with_alt(KeyName::Arrow(Direction::West))), events);
                }
                b'f' => {
                    return self.finish(Some(with_alt(KeyName::Arrow(Direction::East))), events);
                }
                DELETE => return self.finish(Some(with_alt(KeyName::Backspace)), events),
                _ => {}
            }
        }
        if !self.can_go_on_with(byte) {
            self.break_off(events);
        }
        self.pending.push(byte);
        if self.is_whole() {
            let event = match (self.follows_escape, self.pending.as_slice()) {
                (true, &[ESC, _, last @ b'A'..=b'D']) => {
                    self.follows_escape = false;
                    parse(&[ESC, b'[', b'1', b';', b'3', last])
                }
                (_, whole) if whole.starts_with(ANSWER_START) => {
                    self.background = parse_colour(&whole[ANSWER_START.len()..]);
                    None
                }
                (_, whole) => parse(whole),
            };
            self.finish(event, events);
        }
    }

    /// How long a pause may last before the key that has begun is [broken off](Self::break_off).
    pub(super) fn patience(&self) -> Option<Duration> {
        match self.pending.as_slice() {
            [] => None,
            [ESC] | [ESC, _] => Some(SHORT_PAUSE),
            pending if pending.starts_with(PASTE_START) => Some(PASTE_PAUSE),
            _ => Some(LONG_PAUSE),
        }
    }

    /// Ends the key that has begun, and adds to `events` what its bytes are by themselves.
    pub(super) fn break_off(&mut self, events: &mut VecDeque<Event>) {
        match *self.pending.as_slice() {
            [ESC] | [ESC, _] | [ESC, b']', _] | [ESC, b']', _, _] => {
                let rest = self.pending.split_off(1);
                self.finish(Some(plain(KeyName::Esc)), events);
                events.extend(rest.into_iter().map(|byte| plain(KeyName::Char(byte.into()))));
            }
            _ if self.pending.starts_with(PASTE_START) => {
                self.finish(parse(&[&self.pending, PASTE_END].concat()), events);
            }
            _ => self.finish(None, events),
        }
    }

    fn can_go_on_with(&self, byte: u8) -> bool {
        match self.pending.as_slice() {
            // The oldest form of mouse report goes on with any three bytes.
            [] | [ESC, b'[', b'M', ..] => true,
            [ESC] => matches!(byte, b'[' | b'O' | b']'),
            [ESC, b']', .., ESC] => byte == b'\\',
            pending @ [ESC, b']', ..] => match ANSWER_START.get(pending.len()) {
                Some(&next) => byte == next,
                None => byte.is_ascii_graphic() || matches!(byte, BEL | ESC),
            },
            pending if pending.starts_with(PASTE_START) => true,
            [ESC, ..] => byte.is_ascii_graphic(),
            _ => matches!(byte, 0x80..=0xbf),
        }
    }

    fn is_whole(&self) -> bool {
        match self.pending.as_slice() {
            // The Linux console sends F1 as `ESC [ [ A`.
            [ESC] | [ESC, _] | [ESC, b'[', b'['] => false,
            [ESC, b']', rest @ ..] => matches!(rest, [.., BEL] | [.., ESC, b'\\']),
            [ESC, b'[', b'M', report @ ..] => report.len() == 3,
            pending if pending.starts_with(PASTE_START) => pending.ends_with(PASTE_END),
            [ESC, .., last] => !matches!(last, b'0'..=b'?'),
            character => !str::from_utf8(character).is_err_and(|error| error.error_len().is_none()),
        }
    }

    fn finish(&mut self, event: Option<Event>, events: &mut VecDeque<Event>) {
        self.pending.clear();
        if std::mem::take(&mut self.follows_escape) {
            events.push_back(plain(KeyName::Esc));
        }
        events.extend(event);
    }
}

/// What the bytes of one key, mouse report or paste mean.
fn parse(whole: &[u8]) -> Option<Event> {
    let mut parser = Parser::default();
    parser.parse(whole, false);
    // If the parser gives up on a sequence, it takes the rest of that for characters.
    let is_debris = |event: &Event| {
        whole[0] == ESC
            && !whole.ends_with(b"u")
            && matches!(event, Event::Key(key) if key.text().is_some())
    };
    parser.pop().and_then(translate).filter(|event| !is_debris(event))
}

/// The colour in an answer such as `rgb:ffff/ffff/dddd`. Each part has from one to four hex digits.
fn parse_colour(answer: &[u8]) -> Option<Rgb> {
    let (_, parts) = str::from_utf8(answer).ok()?.split_once(':')?;
    let mut levels = parts.split('/').map(|part| {
        let mut digits = part.chars().map_while(|digit| digit.to_digit(16));
        let high = digits.next()?;
        Some((16 * high + digits.next().unwrap_or(high)) as u8)
    });
    Some(Rgb(levels.next()??, levels.next()??, levels.next()??))
}

fn plain(name: KeyName) -> Event {
    Event::Key(name.into())
}

fn with_alt(name: KeyName) -> Event {
    Event::Key(Key::new(name, ALT))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// The events of some `bursts` of bytes, with a pause after each.
    fn decode(bursts: &[&[u8]]) -> String {
        let (mut decoder, mut events) = (Decoder::default(), VecDeque::new());
        for burst in bursts {
            burst.iter().for_each(|&byte| decoder.push(byte, &mut events));
            decoder.break_off(&mut events);
        }
        let name = |event| match event {
            Event::Key(key) => key.to_string(),
            Event::Paste(text) => format!("{text:?}"),
            Event::Mouse(mouse) => format!("{:?}@{}", mouse.action, mouse.offset),
        };
        events.into_iter().map(name).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn keys_pastes_and_the_mouse_are_decoded() {
        assert_eq!(
            decode(&["aA日\r\t\x7f\x08\0\x1c".as_bytes()]),
            r"a A 日 enter tab backspace ctrl-h ctrl-space ctrl-\"
        );
        assert_eq!(
            decode(&[b"\x1b[A\x1bOB\x1b[1;5C\x1b[1;2H\x1b[Z\x1b[3~\x1bOP\x1b[[A"]),
            "up down ctrl-right shift-home shift-tab delete F1 F1"
        );
        assert_eq!(
            decode(&[b"\x1b[<0;3;2M\x1b[<0;3;2m\x1b[M #\"x"]),
            "Click@2,1 Release@2,1 Click@2,1 x"
        );
        assert_eq!(decode(&[b"\x1b[200~a\x1b[A\rb\x1b[201~q"]), r#""a\u{1b}[A\rb" q"#);
    }

    #[test]
    fn a_macs_option_arrows_are_alt_arrows() {
        assert_eq!(
            decode(&[b"\x1b\x1b[B\x1b\x1bOA\x1bb\x1bf\x1b[1;9D"]),
            "alt-down alt-up alt-left alt-right alt-left"
        );
    }

    #[test]
    fn a_key_right_after_esc_arrives() {
        assert_eq!(
            decode(&[b"\x1be\x1b\x1a\x1b\r\x1b]\x1bP"]),
            "esc e esc ctrl-z esc enter esc ] esc P"
        );
        assert_eq!(decode(&[b"\x1b\x1b\x1bq\x1b\x1b[3~\x1b"]), "esc esc esc q esc delete esc");
    }

    #[test]
    fn what_is_broken_off_takes_no_key_with_it() {
        assert_eq!(decode(&[b"\x1b[", b"q", b"\x1bO", b"q"]), "esc [ q esc O q");
        assert_eq!(decode(&[b"\x1b[1;\x11\xe6q\xffq\x1b[<0", b"q"]), "ctrl-q q q q");
        assert_eq!(decode(&[b"\x1b[200~ab", b"q"]), r#""ab" q"#);
    }

    #[test]
    fn the_terminals_background_is_taken_from_among_the_keys() {
        for answer in [&b"a\x1b]11;rgb:ffff/8080/0000\x1b\\b"[..], b"a\x1b]11;rgb:f/80/000\x07b"] {
            let (mut decoder, mut events) = (Decoder::default(), VecDeque::new());
            for &byte in answer {
                decoder.push(byte, &mut events);
            }
            assert_eq!(
                (decoder.background, decode(&[answer])),
                (Some(Rgb(255, 128, 0)), "a b".into())
            );
        }
        assert_eq!(decode(&[b"\x1b]1q\x1b]11", b"\x1b]11;rgb:\x11"]), "esc ] 1 q esc ] 1 1 ctrl-q");
    }

    #[test]
    fn an_unknown_sequence_types_nothing() {
        assert_eq!(decode(&[b"\x1bO2P\x1bO5C\x1b[;5C\x1b[E\x1b[?1;2cq"]), "q");
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn after_any_bytes_and_a_pause_the_next_key_arrives(
            bytes in prop::collection::vec(prop::sample::select(&b"\x1b\x1b\x1b[[[]]O<>?;:0129 MmRu~$q\xe6\x97\xff"[..]), 0..16)
        ) {
            prop_assert!(decode(&[&bytes, b"z"]).ends_with('z'));
        }
    }
}
