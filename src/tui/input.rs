//! Keys and signals, from two threads through one channel, in one form whatever the terminal sent.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::keys::Press;
use super::sequences;

/// How long a lone Esc waits for the rest of a sequence that a slow link has split.
const ESCAPE_WAIT: Duration = Duration::from_millis(100);
/// Once a sequence has begun there is no doubt, so its end may take longer.
const SEQUENCE_WAIT: Duration = Duration::from_millis(500);

/// The characters of one key come within this time, unless the link splits them.
const SAME_KEY_WAIT: Duration = Duration::from_millis(5);

/// A paste that is silent for so long has lost its end.
const PASTE_WAIT: Duration = Duration::from_secs(2);
/// How long the keys that came before Ctrl-C are still worked through.
const BACKLOG_WAIT: Duration = Duration::from_millis(1000);
const INTERRUPT: Input = Input::Key(Press {
    code: KeyCode::Char('c'),
    control: true,
});

#[derive(Debug, Clone, PartialEq)]
pub enum Input {
    Key(Press),
    Paste(String),
    Resized,
    /// The process was stopped and goes on; the shell has had the terminal meanwhile.
    Continued,
    /// The terminal has gone, or we are asked to end.
    Closed,
}

pub struct Inputs {
    receiver: Receiver<Input>,
    held: VecDeque<Input>,
    after_enter: bool,
    interrupted_at: Arc<OnceLock<Instant>>,
}

impl Inputs {
    pub fn start() -> std::io::Result<Self> {
        let (sender, receiver) = channel();
        watch_signals(sender.clone())?;
        let interrupted_at = Arc::new(OnceLock::new());
        let interrupt = Arc::clone(&interrupted_at);
        std::thread::Builder::new().spawn(move || {
            let deliver = |input: Input| {
                if input == INTERRUPT {
                    interrupt.get_or_init(Instant::now);
                }
                sender.send(input).is_ok()
            };
            super::keyboard::read(deliver).ok();
            sender.send(Input::Closed).ok();
        })?;
        Ok(Self {
            interrupted_at,
            receiver,
            held: VecDeque::new(),
            after_enter: false,
        })
    }

    fn receive(&mut self, wait: Duration) -> Option<Input> {
        if self
            .interrupted_at
            .get()
            .is_some_and(|moment| moment.elapsed() > BACKLOG_WAIT)
        {
            return Some(INTERRUPT);
        }
        self.held
            .pop_front()
            .or_else(|| self.receiver.recv_timeout(wait).ok())
    }

    pub fn next(&mut self, wait: Duration) -> Option<Input> {
        let input = self.receive(wait)?;
        let enter = Input::Key(Press::plain(KeyCode::Enter));
        let after_enter = std::mem::replace(&mut self.after_enter, input == enter);
        match input {
            Input::Key(Press {
                code: KeyCode::Esc, ..
            }) => self.after_escape(),
            // A line feed is Enter, unless it is the second half of one.
            Input::Key(Press {
                code: KeyCode::Char('j'),
                control: true,
            }) => (!after_enter).then_some(enter),
            input => Some(input),
        }
    }

    fn after_escape(&mut self) -> Option<Input> {
        let next = self.receive(ESCAPE_WAIT);
        let code = match &next {
            Some(Input::Key(Press {
                code,
                control: false,
            })) => Some(*code),
            _ => None,
        };
        match code {
            Some(KeyCode::Char(opener @ ('[' | 'O'))) => self.sequence(opener),
            // The Linux console sends Shift-Tab so.
            Some(KeyCode::Tab) => Some(key(KeyCode::BackTab)),
            // Alt-Backspace deletes a word, as in a shell.
            Some(KeyCode::Backspace) => Some(Input::Key(Press::with_control('w'))),
            // macOS sends Alt-Left and Alt-Right so.
            Some(KeyCode::Char('b')) => Some(key(KeyCode::Left)),
            Some(KeyCode::Char('f')) => Some(key(KeyCode::Right)),
            Some(KeyCode::Esc) => Some(self.after_second_escape()),
            _ => {
                self.hold(next);
                Some(key(KeyCode::Esc))
            }
        }
    }

    /// Puts an input back, to be received next.
    fn hold(&mut self, input: Option<Input>) {
        if let Some(input) = input {
            self.held.push_front(input);
        }
    }

    /// PuTTY and rxvt send Alt-Left as an Esc and then Left.
    fn after_second_escape(&mut self) -> Input {
        let (opener, last) = (self.receive(SAME_KEY_WAIT), self.receive(SAME_KEY_WAIT));
        match (typed(opener.as_ref()), typed(last.as_ref())) {
            (Some('[' | 'O'), Some('D')) => return key(KeyCode::Left),
            (Some('[' | 'O'), Some('C')) => return key(KeyCode::Right),
            _ => {}
        }
        for input in [last, opener, Some(key(KeyCode::Esc))] {
            self.hold(input);
        }
        key(KeyCode::Esc)
    }

    fn sequence(&mut self, opener: char) -> Option<Input> {
        let mut sequence = String::from(opener);
        loop {
            let next = self.receive(SEQUENCE_WAIT);
            let Some(c) = typed(next.as_ref()) else {
                return next;
            };
            sequence.push(c);
            if sequence == "[200~" {
                return Some(self.paste());
            }
            if sequence == "[M" {
                // The oldest report of the mouse goes on with its button, column and row.
                for _ in 0..3 {
                    self.receive(SAME_KEY_WAIT);
                }
                return None;
            }
            if sequences::is_complete(&sequence) {
                return sequences::press_of(&sequence).map(Input::Key);
            }
        }
    }

    /// A paste is text, whose line breaks must not press Enter. Ctrl-C ends one that has lost its
    /// end.
    fn paste(&mut self) -> Input {
        const END: &str = "\x1b[201~";
        let mut text = String::new();
        while !text.ends_with(END) {
            match self.receive(PASTE_WAIT) {
                Some(input @ (INTERRUPT | Input::Closed)) => return input,
                Some(Input::Key(Press {
                    code: KeyCode::Char(c),
                    control: false,
                })) => text.push(c),
                Some(Input::Key(Press {
                    code: KeyCode::Esc, ..
                })) => text.push('\x1b'),
                Some(Input::Key(_)) if !text.ends_with(' ') => text.push(' '),
                Some(_) => {}
                None => break,
            }
        }
        Input::Paste(text.trim_end_matches(END).to_owned())
    }
}

/// The character of a key without Ctrl.
fn typed(input: Option<&Input>) -> Option<char> {
    match input? {
        Input::Key(Press {
            code: KeyCode::Char(c),
            control: false,
        }) => Some(*c),
        _ => None,
    }
}

fn key(code: KeyCode) -> Input {
    Input::Key(Press::plain(code))
}

#[cfg(unix)]
fn watch_signals(sender: Sender<Input>) -> std::io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
    let watched = [SIGHUP, SIGTERM, SIGINT, SIGQUIT, SIGCONT, SIGWINCH];
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(watched) {
        let input = |signal: i32| match signal {
            SIGCONT => Input::Continued,
            SIGWINCH => Input::Resized,
            _ => Input::Closed,
        };
        std::thread::Builder::new().spawn(move || {
            signals
                .forever()
                .try_for_each(|signal| sender.send(input(signal)))
        })?;
    }
    Ok(())
}

#[cfg(not(unix))]
fn watch_signals(_: Sender<Input>) -> std::io::Result<()> {
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(sent: &str) -> Vec<String> {
        let (sender, receiver) = channel();
        let mut inputs = Inputs {
            receiver,
            held: VecDeque::new(),
            after_enter: false,
            interrupted_at: Arc::default(),
        };
        for c in sent.chars() {
            let code = match c {
                '\x1b' => KeyCode::Esc,
                '\x7f' => KeyCode::Backspace,
                _ => KeyCode::Char(c),
            };
            sender.send(key(code)).unwrap();
        }
        let name = |input: Input| match input {
            Input::Key(press) => press.name(),
            other => panic!("{other:?}"),
        };
        (0..sent.len())
            .filter_map(|_| inputs.next(Duration::ZERO))
            .map(name)
            .collect()
    }

    #[test]
    fn a_split_sequence_is_put_together_and_a_lone_escape_stays_one() {
        assert_eq!(
            read("\x1b[[B\x1b[6~\x1bOQ\x1b7"),
            ["F2", "PgDn", "F2", "Esc", "7"]
        );
        assert_eq!(
            read("\x1b\x1b12\x1b\x1b[B"),
            ["Esc", "Esc", "1", "2", "Esc", "Down"]
        );
    }

    #[test]
    fn a_key_with_alt_does_not_go_back() {
        assert_eq!(
            read("\x1b\x7f\x1b\x1b[D\x1b[1;3D\x1bb"),
            ["Ctrl-W", "Left", "Left", "Left"]
        );
    }

    #[test]
    fn the_mouse_presses_no_key() {
        assert_eq!(
            read("\x1b[M !!\x1b[<35;120;140M\x1b[<0;1;1m\x1b[32;5;5M7"),
            ["7"]
        );
    }

    #[test]
    fn a_coded_key_and_the_keypad_give_what_was_pressed() {
        assert_eq!(
            read("\x1b[13;2u\x1b[27;2;13~\x1b[99;5u"),
            ["Enter", "Enter", "Ctrl-C"]
        );
        assert_eq!(
            read("\x1bOw\x1bOn\x1bOu\x1bOm\x1bOM"),
            ["7", ".", "5", "-", "Enter"]
        );
    }
}
