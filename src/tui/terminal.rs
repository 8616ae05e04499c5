//! Taking the terminal and giving it back. It may die at any time, so giving it back never fails.

use std::io::{self, IsTerminal, Write};

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui_core::layout::Rect;

/// Puts the keypad in numeric mode; in application mode its digits vanish.
const NUMERIC_KEYPAD: &str = "\x1b>";

pub fn is_present() -> bool {
    io::stdout().is_terminal()
}

pub fn take() -> io::Result<()> {
    // crossterm believes raw mode to be on even after a shell has switched it off.
    terminal::disable_raw_mode().ok();
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, Print(NUMERIC_KEYPAD))?;
    // An old Windows console has no bracketed paste, and works without.
    execute!(io::stdout(), EnableBracketedPaste).ok();
    Ok(())
}

pub fn restore() {
    execute!(io::stdout(), DisableBracketedPaste).ok();
    // A serial console has no second screen, so ours is wiped before the shell's prompt lands in
    // it.
    execute!(
        io::stdout(),
        SetAttribute(Attribute::Reset),
        Clear(ClearType::All),
        cursor::MoveTo(0, 0)
    )
    .ok();
    execute!(io::stdout(), LeaveAlternateScreen, cursor::Show).ok();
    terminal::disable_raw_mode().ok();
}

/// The stock hook aborts where the terminal is dead, and leaves it raw where it is not.
pub fn restore_on_panic() {
    std::panic::set_hook(Box::new(|panic| {
        restore();
        writeln!(
            io::stderr(),
            "Beltwright has a fault, and stops: {panic}\nIf a draft could be written, the start \
             screen offers it."
        )
        .ok();
    }));
}

pub fn suspend() {
    restore();
    // The whole group, as the terminal would do it: a shell waits for a wrapper script too.
    #[cfg(unix)]
    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP).ok();
}

/// Erasing characters came with the VT220.
pub fn can_erase() -> bool {
    !std::env::var("TERM").is_ok_and(|kind| kind.starts_with("vt1") || kind.starts_with("vt52"))
}

/// A serial console reports no size, and is taken for 80×24.
pub fn area() -> Rect {
    let size = if cfg!(unix) {
        terminal::window_size().map(|size| (size.columns, size.rows))
    } else {
        terminal::size()
    };
    let (columns, rows) = size
        .ok()
        .filter(|(columns, rows)| *columns > 0 && *rows > 0)
        .unwrap_or((80, 24));
    Rect::new(0, 0, columns.min(400), rows.min(150))
}
