//! The thread that reads the keyboard.
//!
//! On Unix it takes the bytes as they come, and `input` puts the sequences together. crossterm's
//! reader stalls after a flood of input, and swallows every key, Ctrl-C too, after a paste that
//! never ends.

use crossterm::event::KeyCode;

use super::input::Input;
use super::keys::Press;

fn key(code: KeyCode, control: bool) -> Input {
    Input::Key(Press { code, control })
}

/// Calls `deliver` with each input, until that gives false or the terminal has gone.
#[cfg(unix)]
pub fn read(mut deliver: impl FnMut(Input) -> bool) -> std::io::Result<()> {
    use std::io::{IsTerminal, Read};
    let mut source: Box<dyn Read> = match std::io::stdin() {
        stdin if stdin.is_terminal() => Box::new(stdin),
        _ => Box::new(std::fs::File::open("/dev/tty")?),
    };
    let mut decoder = encoding_rs::UTF_8.new_decoder_without_bom_handling();
    let mut bytes = [0; 1024];
    loop {
        let count = match source.read(&mut bytes) {
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => continue,
            count => count?,
        };
        let mut text = String::with_capacity(4 * bytes.len());
        _ = decoder.decode_to_string(&bytes[..count], &mut text, false);
        if count == 0 || !text.chars().filter_map(typed).all(&mut deliver) {
            return Ok(());
        }
    }
}

#[cfg(unix)]
fn typed(c: char) -> Option<Input> {
    Some(match c {
        '\r' => key(KeyCode::Enter, false),
        '\t' => key(KeyCode::Tab, false),
        '\x1b' => key(KeyCode::Esc, false),
        '\x7f' | '\x08' => key(KeyCode::Backspace, false),
        '\x01'..='\x1a' => key(KeyCode::Char(char::from(c as u8 - 1 + b'a')), true),
        _ if c.is_control() || c == char::REPLACEMENT_CHARACTER => return None,
        _ => key(KeyCode::Char(c), false),
    })
}

#[cfg(not(unix))]
pub fn read(mut deliver: impl FnMut(Input) -> bool) -> std::io::Result<()> {
    use crossterm::event::{Event, KeyEventKind, KeyModifiers};
    loop {
        let input = match crossterm::event::read()? {
            // Windows sends AltGr as Ctrl and Alt.
            Event::Key(press) if press.kind != KeyEventKind::Release => key(
                press.code,
                press.modifiers.contains(KeyModifiers::CONTROL)
                    && !press.modifiers.contains(KeyModifiers::ALT),
            ),
            Event::Paste(text) => Input::Paste(text),
            Event::Resize(..) => Input::Resized,
            _ => continue,
        };
        if !deliver(input) {
            return Ok(());
        }
    }
}
