//! Keys and signals, from two threads through one channel, in one form whatever the terminal sent.
//!
//! crossterm's reader spins after a hang-up and cannot be stopped, so the main loop must never be
//! the one to wait in it.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::keys::Press;

/// How long a lone Esc waits for the rest of a sequence that a slow link has split.
const ESCAPE_WAIT: Duration = Duration::from_millis(100);
/// Once a sequence has begun there is no doubt, so its end may take longer.
const SEQUENCE_WAIT: Duration = Duration::from_millis(500);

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
}

impl Inputs {
    pub fn start() -> Self {
        let (sender, receiver) = channel();
        watch_signals(sender.clone());
        std::thread::spawn(move || {
            while let Ok(event) = crossterm::event::read() {
                if normalise(event)
                    .into_iter()
                    .any(|input| sender.send(input).is_err())
                {
                    return;
                }
            }
            sender.send(Input::Closed).ok();
        });
        Self {
            receiver,
            held: VecDeque::new(),
            after_enter: false,
        }
    }

    fn receive(&mut self, wait: Duration) -> Option<Input> {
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
        let typed = |input: &Option<Input>| match input {
            Some(Input::Key(Press {
                code: KeyCode::Char(c),
                control: false,
            })) => Some(*c),
            _ => None,
        };
        let next = self.receive(ESCAPE_WAIT);
        let Some(opener @ ('[' | 'O')) = typed(&next) else {
            self.held.extend(next);
            return Some(Input::Key(Press::plain(KeyCode::Esc)));
        };
        let mut sequence = String::from(opener);
        loop {
            let next = self.receive(SEQUENCE_WAIT);
            let Some(c) = typed(&next) else { return next };
            sequence.push(c);
            if sequence == "[200~" {
                return Some(self.split_paste());
            }
            if c.is_ascii_alphabetic() || c == '~' || sequence.len() > 12 {
                return reassemble(&sequence).map(|code| Input::Key(Press::plain(code)));
            }
        }
    }

    /// A paste whose opening was split arrives as keys, and its line breaks must still not press
    /// Enter.
    fn split_paste(&mut self) -> Input {
        let mut text = String::new();
        while let Some(Input::Key(press)) = self.receive(ESCAPE_WAIT) {
            text.push(
                if let (KeyCode::Char(c), false) = (press.code, press.control) {
                    c
                } else {
                    ' '
                },
            );
        }
        Input::Paste(text.trim_end_matches("[201~").to_owned())
    }
}

fn reassemble(sequence: &str) -> Option<KeyCode> {
    let last = sequence.chars().last()?;
    let number: u8 = sequence[1..].split([';', '~']).next()?.parse().unwrap_or(0);
    Some(match (last, number) {
        ('A', _) => KeyCode::Up,
        ('B', _) => KeyCode::Down,
        ('C', _) => KeyCode::Right,
        ('D', _) => KeyCode::Left,
        ('Z', _) => KeyCode::BackTab,
        ('M', _) => KeyCode::Enter,
        ('H', _) | ('~', 1 | 7) => KeyCode::Home,
        ('F', _) | ('~', 4 | 8) => KeyCode::End,
        ('P'..='S', _) => KeyCode::F(last as u8 - b'O'),
        ('p'..='y', _) => KeyCode::Char(char::from(last as u8 - b'p' + b'0')),
        ('~', 3) => KeyCode::Delete,
        ('~', 5) => KeyCode::PageUp,
        ('~', 6) => KeyCode::PageDown,
        ('~', 11..=15) => KeyCode::F(number - 10),
        ('~', 17..=21) => KeyCode::F(number - 11),
        ('~', 23 | 24) => KeyCode::F(number - 12),
        _ => return None,
    })
}

fn normalise(event: Event) -> Vec<Input> {
    let key = |code: KeyCode, control: bool| Input::Key(Press { code, control });
    match event {
        Event::Key(KeyEvent {
            kind: KeyEventKind::Release,
            ..
        }) => Vec::new(),
        Event::Key(KeyEvent {
            code, modifiers, ..
        }) => {
            match (
                code,
                modifiers.contains(KeyModifiers::CONTROL),
                modifiers.contains(KeyModifiers::ALT),
            ) {
                // Windows sends AltGr as Ctrl and Alt.
                (KeyCode::Char(_), true, true)
                    if cfg!(windows) || !matches!(code, KeyCode::Char('a'..='z')) =>
                {
                    vec![key(code, false)]
                }
                (KeyCode::Char('h'), true, false) => vec![key(KeyCode::Backspace, false)],
                (KeyCode::Tab, _, true) => vec![key(KeyCode::BackTab, false)],
                // Nothing is bound to Alt, so this was Esc and another key, which a slow link
                // delivered together.
                (_, control, true) => vec![key(KeyCode::Esc, false), key(code, control)],
                (_, control, false) => vec![key(code, control)],
            }
        }
        Event::Paste(text) => vec![Input::Paste(text)],
        Event::Resize(..) if cfg!(not(unix)) => vec![Input::Resized],
        _ => Vec::new(),
    }
}

#[cfg(unix)]
fn watch_signals(sender: Sender<Input>) {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
    // crossterm listens for a new size only once its reader runs, which may be after the first
    // frame.
    let watched = [SIGHUP, SIGTERM, SIGINT, SIGQUIT, SIGCONT, SIGWINCH];
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(watched) {
        let input = |signal: i32| match signal {
            SIGCONT => Input::Continued,
            SIGWINCH => Input::Resized,
            _ => Input::Closed,
        };
        std::thread::spawn(move || {
            signals
                .forever()
                .try_for_each(|signal| sender.send(input(signal)))
        });
    }
}

#[cfg(not(unix))]
fn watch_signals(_: Sender<Input>) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn releases_are_dropped_and_altgr_is_text() {
        let release =
            KeyEvent::new_with_kind(KeyCode::Enter, KeyModifiers::NONE, KeyEventKind::Release);
        assert_eq!(normalise(Event::Key(release)), []);
        let at_sign = KeyEvent::new(
            KeyCode::Char('@'),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        );
        assert_eq!(
            normalise(Event::Key(at_sign)),
            [Input::Key(Press::plain(KeyCode::Char('@')))]
        );
    }

    #[test]
    fn a_split_sequence_is_put_together_and_a_lone_escape_stays_one() {
        let (sender, receiver) = channel();
        let mut inputs = Inputs {
            receiver,
            held: VecDeque::new(),
            after_enter: false,
        };
        let codes = "\x1b[3~\x1bOQ\x1bOu\x1b7".chars().map(|c| {
            if c == '\x1b' {
                KeyCode::Esc
            } else {
                KeyCode::Char(c)
            }
        });
        codes.for_each(|code| sender.send(Input::Key(Press::plain(code))).unwrap());
        let read: Vec<Input> = std::iter::from_fn(|| inputs.next(Duration::ZERO)).collect();
        assert_eq!(
            read,
            [
                KeyCode::Delete,
                KeyCode::F(2),
                KeyCode::Char('5'),
                KeyCode::Esc,
                KeyCode::Char('7')
            ]
            .map(|code| Input::Key(Press::plain(code)))
        );
    }
}
