//! Keys and signals, from two threads through one channel, in one form whatever the terminal sent.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::keys::Press;

/// How long a lone Esc waits for the rest of a sequence that a slow link has split.
const ESCAPE_WAIT: Duration = Duration::from_millis(100);
/// Once a sequence has begun there is no doubt, so its end may take longer.
const SEQUENCE_WAIT: Duration = Duration::from_millis(500);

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
        let typed = |input: &Option<Input>| match input {
            Some(Input::Key(Press {
                code: KeyCode::Char(c),
                control: false,
            })) => Some(*c),
            _ => None,
        };
        let next = self.receive(ESCAPE_WAIT);
        let Some(opener @ ('[' | 'O')) = typed(&next) else {
            // The Linux console sends Shift-Tab so.
            if next == Some(Input::Key(Press::plain(KeyCode::Tab))) {
                return Some(Input::Key(Press::plain(KeyCode::BackTab)));
            }
            self.held.extend(next);
            return Some(Input::Key(Press::plain(KeyCode::Esc)));
        };
        let mut sequence = String::from(opener);
        loop {
            let next = self.receive(SEQUENCE_WAIT);
            let Some(c) = typed(&next) else { return next };
            sequence.push(c);
            if sequence == "[200~" {
                return Some(self.paste());
            }
            if c.is_ascii_alphabetic() || c == '~' || sequence.len() > 12 {
                return reassemble(&sequence).map(|code| Input::Key(Press::plain(code)));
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

fn reassemble(sequence: &str) -> Option<KeyCode> {
    if let [b'[', b'[', letter @ b'A'..=b'E'] = sequence.as_bytes() {
        return Some(KeyCode::F(letter - b'A' + 1));
    }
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

    #[test]
    fn a_split_sequence_is_put_together_and_a_lone_escape_stays_one() {
        let (sender, receiver) = channel();
        let mut inputs = Inputs {
            receiver,
            held: VecDeque::new(),
            after_enter: false,
            interrupted_at: Arc::default(),
        };
        let codes = "\x1b[[B\x1b[3~\x1bOQ\x1bOu\x1b7".chars().map(|c| {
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
                KeyCode::F(2),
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
