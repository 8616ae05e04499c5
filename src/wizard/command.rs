//! What a user can ask for, apart from typing. Which key does it is the terminal's business.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Accept,
    Back,
    Up,
    Down,
    PageUp,
    PageDown,
    Next,
    Previous,
    Help,
    Explain,
    More,
    Compare,
    Units,
    Save,
    Export,
    Glossary,
    Guide,
    Sort,
    Family,
    Catalogue,
    Mark,
    SideBySide,
    Hint,
    Quit,
    Suspend,
    Repaint,
}

/// The commands of a screen, each with what it does there, the most used first. One list feeds key bar and help.
pub type Commands = Vec<(Command, &'static str)>;

pub const EVERYWHERE: [(Command, &str); 7] = [
    (Command::Help, "help"),
    (Command::Quit, "quit"),
    (Command::Glossary, "glossary"),
    (Command::Units, "mm/inch"),
    (Command::Guide, "troubleshooting"),
    (Command::Suspend, "suspend"),
    (Command::Repaint, "repaint"),
];

/// Moves a selection, and stops at the ends.
pub fn moved(selected: usize, count: usize, command: Command) -> usize {
    let step = match command {
        Command::Up => -1,
        Command::Down => 1,
        Command::PageUp => -10,
        Command::PageDown => 10,
        _ => 0,
    };
    selected
        .saturating_add_signed(step)
        .min(count.saturating_sub(1))
}
