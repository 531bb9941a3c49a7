//! From termina's events to the view's.

use scuttle_engine::{Direction, Pos};
use termina::event::{KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};

use crate::view::{Event, Key, KeyName, Modifiers, Mouse, MouseAction};

/// The view's event for `event`, if it has a use for that. The mouse is placed on the screen, not yet
/// on the field.
pub(super) fn translate(event: termina::Event) -> Option<Event> {
    match event {
        termina::Event::Key(event) => key(event).map(Event::Key),
        termina::Event::Mouse(event) => mouse(event).map(Event::Mouse),
        termina::Event::Paste(text) => Some(Event::Paste(text)),
        _ => None,
    }
}

fn key(event: KeyEvent) -> Option<Key> {
    let name = match event.code {
        _ if event.kind == KeyEventKind::Release => return None,
        // The parser names the last four control characters after the digits that also send them.
        KeyCode::Char(digit @ '4'..='7')
            if event.modifiers == termina::event::Modifiers::CONTROL =>
        {
            KeyName::Char(char::from(digit as u8 - b'4' + b'\\'))
        }
        KeyCode::Char(c) => KeyName::Char(c),
        KeyCode::Up => KeyName::Arrow(Direction::North),
        KeyCode::Down => KeyName::Arrow(Direction::South),
        KeyCode::Left => KeyName::Arrow(Direction::West),
        KeyCode::Right => KeyName::Arrow(Direction::East),
        KeyCode::Function(number) => KeyName::Function(number),
        KeyCode::Backspace => KeyName::Backspace,
        KeyCode::Delete => KeyName::Delete,
        KeyCode::End => KeyName::End,
        KeyCode::Enter => KeyName::Enter,
        KeyCode::Escape => KeyName::Esc,
        KeyCode::Home => KeyName::Home,
        KeyCode::PageDown => KeyName::PageDown,
        KeyCode::PageUp => KeyName::PageUp,
        KeyCode::Tab | KeyCode::BackTab => KeyName::Tab,
        _ => return None,
    };
    Some(Key::new(name, modifiers(event.modifiers)))
}

fn mouse(event: MouseEvent) -> Option<Mouse> {
    let action = match event.kind {
        MouseEventKind::Down(MouseButton::Left) => MouseAction::Click,
        MouseEventKind::Drag(MouseButton::Left) => MouseAction::Drag,
        MouseEventKind::Up(MouseButton::Left) => MouseAction::Release,
        MouseEventKind::ScrollUp => MouseAction::WheelUp,
        MouseEventKind::ScrollDown => MouseAction::WheelDown,
        _ => return None,
    };
    let offset = Pos::new(event.column.into(), event.row.into());
    Some(Mouse { action, offset, modifiers: modifiers(event.modifiers) })
}

fn modifiers(held: termina::event::Modifiers) -> Modifiers {
    use termina::event::Modifiers as Held;

    Modifiers {
        ctrl: held.contains(Held::CONTROL),
        // Some terminals call a Mac's Option key Meta, by the code that others use for Super.
        alt: held.intersects(Held::ALT | Held::META | Held::SUPER),
        shift: held.contains(Held::SHIFT),
    }
}
