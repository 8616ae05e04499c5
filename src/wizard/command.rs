//! What a user can ask for, apart from typing. Which key does it is the terminal's business.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Accept,
    Back,
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
    Next,
    Previous,
    Help,
    Explain,
    More,
    Compare,
    Cures,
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
    Formulas,
    Check,
    Steps,
    Release,
    Order,
    History,
    NextDue,
    Quit,
    Suspend,
    Repaint,
}

impl Command {
    pub fn moves(self) -> bool {
        ARROWS.contains(&self) || PAGE_KEYS.contains(&self)
    }
}

/// Commands that do one thing on a screen, and a word for it. One list of these feeds keys, key bar
/// and help.
#[derive(Debug, Clone, Copy)]
pub struct Offer {
    pub commands: &'static [Command],
    pub label: &'static str,
    /// The key bar leaves it out, and only the help lists it.
    pub is_minor: bool,
}

impl Offer {
    pub const fn new(commands: &'static [Command], label: &'static str) -> Self {
        Self {
            commands,
            label,
            is_minor: false,
        }
    }

    pub const fn minor(commands: &'static [Command], label: &'static str) -> Self {
        Self {
            commands,
            label,
            is_minor: true,
        }
    }

    pub fn only_if(self, applies: bool) -> Option<Self> {
        applies.then_some(self)
    }
}

pub const ARROWS: &[Command] = &[Command::Up, Command::Down];
pub const PAGE_KEYS: &[Command] = &[
    Command::PageUp,
    Command::PageDown,
    Command::First,
    Command::Last,
];
pub const BACK: Offer = Offer::new(&[Command::Back], "back");
pub const PAGES: Offer = Offer::minor(PAGE_KEYS, "page, or to an end");
pub const FORMULAS: Offer = Offer::new(&[Command::Formulas], "formulas");
pub const HELP: Offer = Offer::new(&[Command::Help], "help");

pub const EVERYWHERE: [Offer; 7] = [
    HELP,
    Offer::new(&[Command::Quit], "quit"),
    Offer::new(&[Command::Glossary], "glossary"),
    Offer::new(&[Command::Units], "mm/inch"),
    Offer::minor(&[Command::Guide], "troubleshooting"),
    Offer::minor(&[Command::Suspend], "suspend"),
    Offer::minor(&[Command::Repaint], "repaint"),
];

/// How many lines of a text have scrolled out at the top.
#[derive(Debug, Clone, Copy, Default)]
pub struct Scroll(usize);

impl Scroll {
    /// A scroll position beyond any text. Drawing brings it back to the last page.
    pub const END: Self = Self(usize::MAX / 2);

    pub fn lines(self) -> usize {
        self.0
    }

    pub fn follow(&mut self, command: Command) {
        self.0 = moved(self.0, usize::MAX, command);
    }

    pub fn limit(&mut self, lines: usize) {
        self.0 = self.0.min(lines);
    }
}

/// Moves a selection, and stops at the ends.
pub fn moved(selected: usize, count: usize, command: Command) -> usize {
    let step = match command {
        Command::Up => -1,
        Command::Down => 1,
        Command::PageUp => -10,
        Command::PageDown => 10,
        Command::First => isize::MIN,
        Command::Last => isize::MAX / 2,
        _ => 0,
    };
    selected
        .saturating_add_signed(step)
        .min(count.saturating_sub(1))
}
