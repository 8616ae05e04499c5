//! The terminal: its life cycle, keys, themes and screens. It holds no state of the wizard's, and
//! calculates nothing.

#[cfg(test)]
pub mod driver;
pub mod effects;
mod input;
mod keyboard;
pub mod keys;
mod painter;
mod reader;
mod sequences;
mod terminal;
#[cfg(test)]
mod tests;
pub mod theme;
mod view;

use std::collections::VecDeque;
use std::io::{self, Write};
use std::time::Duration;

use effects::Files;
use input::{Input, Inputs};
use keys::KeyMap;
use painter::Painter;
use theme::Theme;
use tui_input::InputRequest;

use crate::error::{Error, Result};
use crate::wizard::screen::Screen;
use crate::wizard::{Action, App, Effect};

/// How often to make sure that the terminal is still there, since a hang-up does not always bring a
/// signal.
const WAKE: Duration = Duration::from_millis(500);
const MAX_PASTE: usize = 500;

pub struct Tui {
    pub app: App,
    pub files: Files,
    pub theme: Theme,
    pub keys: KeyMap,
}

pub fn require_terminal() -> Result<()> {
    if terminal::is_present() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb") {
        return Ok(());
    }
    Err(Error::new(
        "the wizard needs a terminal (over SSH: ssh -t). Without one, use: beltwright design \
         --power 7.5 --driver-speed 1450 --driven-speed 600",
    ))
}

impl Tui {
    /// Runs from a first action until the user quits or the terminal goes.
    pub fn run(&mut self, first: Action) -> Result<()> {
        terminal::restore_on_panic();
        let taken = terminal::take();
        let mut inputs = Inputs::start().map_err(|error| {
    terminal::restore();
    Error::new(format!("the wizard needs two threads, and the system gives none ({error}). Close some programs, or use the commands without a screen."))
})?;
        if taken.is_ok() {
            // A write that fails means that the terminal has gone, which is an end like any other.
            self.serve(first, &mut inputs).ok();
            terminal::restore();
        }
        taken.map_err(|error| {
            Error::new(format!(
                "the terminal cannot be used: {error}. `beltwright design` works without one."
            ))
        })
    }

    fn serve(&mut self, first: Action, inputs: &mut Inputs) -> io::Result<()> {
        let (mut painter, mut actions) = (Painter::for_terminal(), VecDeque::from([first]));
        loop {
            while let Some(action) = actions.pop_front() {
                for effect in self.app.update(action) {
                    match effect {
                        Effect::Quit => return Ok(()),
                        Effect::Repaint => painter = Painter::for_terminal(),
                        Effect::Suspend => {
                            terminal::suspend();
                            terminal::take()?;
                            painter = Painter::for_terminal();
                        }
                        effect => actions.extend(self.files.carry_out(effect)),
                    }
                }
            }
            // Keys that are already waiting are taken before drawing, so that a slow link does not
            // fall behind. A notice goes with the next key, so it is drawn at once.
            let waiting = if self.app.shared.notice.is_none() {
                inputs.next(Duration::ZERO)
            } else {
                None
            };
            let input = match waiting {
                Some(input) => input,
                // Only its own screen takes a register's rows, so reading rests while another is on
                // top.
                None if self.files.is_reading() && matches!(self.app.screen, Screen::Plant(_)) => {
                    self.draw(&mut painter)?;
                    actions.extend(self.files.read_on(self.app.shared.presentation.units));
                    self.app.shared.notice = None;
                    continue;
                }
                None => self.draw_and_wait(&mut painter, inputs)?,
            };
            match input {
                Input::Key(press) => actions.extend(self.keys.action(press, &self.app)),
                Input::Paste(text) => actions.push_back(pasted(&text)),
                Input::Resized => painter = Painter::for_terminal(),
                Input::Continued => {
                    terminal::take()?;
                    painter = Painter::for_terminal();
                }
                Input::Closed => return Ok(()),
            }
        }
    }

    fn draw(&mut self, painter: &mut Painter) -> io::Result<()> {
        let frame = view::draw(&self.app, &self.theme, &self.keys, terminal::area());
        self.app.update(Action::Overflow(frame.overflow));
        let mut out = io::stdout().lock();
        out.write_all(painter.paint(frame.buffer, frame.cursor).as_bytes())?;
        out.flush()
    }

    fn draw_and_wait(&mut self, painter: &mut Painter, inputs: &mut Inputs) -> io::Result<Input> {
        self.draw(painter)?;
        loop {
            match inputs.next(WAKE) {
                Some(input) => return Ok(input),
                None if terminal::is_present() => {}
                None => return Ok(Input::Closed),
            }
        }
    }
}

/// A paste is text: its line breaks press nothing.
fn pasted(text: &str) -> Action {
    Action::Edit(
        crate::text::printable(text.trim())
            .chars()
            .take(MAX_PASTE)
            .map(InputRequest::InsertChar)
            .collect(),
    )
}
