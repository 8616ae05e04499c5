//! What a terminal means by the characters that follow an Esc.

use crossterm::event::KeyCode;

use super::keys::Press;

/// No key sends a longer sequence.
const LONGEST: usize = 32;

pub fn is_complete(sequence: &str) -> bool {
    // The Linux console begins its function keys with two brackets, and rxvt ends some with `$`.
    let has_end = sequence != "[[" && sequence.ends_with(|last| matches!(last, '@'..='~' | '$'));
    has_end || sequence.len() > LONGEST
}

/// `None` for what is no key of ours, such as a report of the mouse.
pub fn press_of(sequence: &str) -> Option<Press> {
    match sequence.as_bytes() {
        [b'[', b'[', letter @ b'A'..=b'E'] => Some(Press::plain(KeyCode::F(letter - b'A' + 1))),
        [b'O', last] => keypad(*last).or(cursor_key(*last)).map(Press::plain),
        [b'[' | b'O', middle @ .., last] => {
            let numbers = middle
                .split(|byte| *byte == b';')
                .map(|digits| match digits {
                    [] => Some(1),
                    _ => str::from_utf8(digits).ok()?.parse().ok(),
                });
            with_numbers(&numbers.collect::<Option<Vec<u32>>>()?, *last)
        }
        _ => None,
    }
}

fn with_numbers(numbers: &[u32], last: u8) -> Option<Press> {
    match (numbers, last) {
        ([code], b'u') => coded_key(*code, 1),
        ([code, modifiers], b'u') | ([27, modifiers, code], b'~') => coded_key(*code, *modifiers),
        ([number, ..], b'~') => numbered_key(u8::try_from(*number).ok()?).map(Press::plain),
        ([0..=8] | [1, _], _) => cursor_key(last).map(Press::plain),
        _ => None,
    }
}

fn keypad(last: u8) -> Option<KeyCode> {
    match last {
        b'M' => Some(KeyCode::Enter),
        b'X' => Some(KeyCode::Char('=')),
        // These stand in the order of ASCII, from `*` to `9`.
        b'j'..=b'y' => Some(KeyCode::Char(char::from(last - b'j' + b'*'))),
        _ => None,
    }
}

fn cursor_key(last: u8) -> Option<KeyCode> {
    Some(match last {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'Z' => KeyCode::BackTab,
        b'H' => KeyCode::Home,
        b'F' => KeyCode::End,
        b'P'..=b'S' => KeyCode::F(last - b'O'),
        _ => return None,
    })
}

fn numbered_key(number: u8) -> Option<KeyCode> {
    Some(match number {
        1 | 7 => KeyCode::Home,
        4 | 8 => KeyCode::End,
        3 => KeyCode::Delete,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        11..=15 => KeyCode::F(number - 10),
        17..=21 => KeyCode::F(number - 11),
        23 | 24 => KeyCode::F(number - 12),
        _ => return None,
    })
}

/// Newer terminals send a key with Shift, Alt or Ctrl as its character's code.
fn coded_key(code: u32, modifiers: u32) -> Option<Press> {
    const SHIFT: u32 = 2;
    const CONTROL: u32 = 5;
    let key = match char::from_u32(code)? {
        '\r' => KeyCode::Enter,
        '\t' if modifiers == SHIFT => KeyCode::BackTab,
        '\t' => KeyCode::Tab,
        '\x1b' => KeyCode::Esc,
        '\x7f' => KeyCode::Backspace,
        letter @ 'a'..='z' if modifiers == CONTROL => return Some(Press::with_control(letter)),
        letter @ ' '..='~' if modifiers < SHIFT => KeyCode::Char(letter),
        _ => return None,
    };
    Some(Press::plain(key))
}
