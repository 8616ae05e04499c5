//! The lines around the panels: title, steps, status and keys.

use crossterm::event::KeyCode;
use ratatui_core::layout::Rect;

use super::{Draw, View, inset};
use crate::engine::Level;
use crate::report::document::{Line, Role, Span};
use crate::report::media::typeset::{Typesetter, spaces, width_of};
use crate::report::summary::mark;
use crate::tui::keys::Press;
use crate::wizard::command::{ARROWS, Command, HELP, Offer};
use crate::wizard::screen::Typing;

const MAX_NOTICE_LINES: usize = 3;
const GAP: usize = 2;

/// A message for the status line, which grows by a few lines to hold it.
pub(super) fn notice_lines(notice: &Span, setter: Typesetter) -> Vec<Line> {
    let mut lines = setter.hang(Vec::new(), notice.role, &notice.text);
    if lines.len() > MAX_NOTICE_LINES {
        lines.truncate(MAX_NOTICE_LINES);
        lines[MAX_NOTICE_LINES - 1].push(setter.span(Role::Dim, " …"));
    }
    lines
}

impl View<'_> {
    pub(super) fn title(&mut self, screen: &dyn Draw, area: Rect) {
        let area = inset(area);
        let subject = screen
            .subject(&self.app.shared)
            .map(|subject| format!(" · {subject}"));
        let title = vec![
            Role::Accent.span("Beltwright"),
            Role::Text.span(subject.unwrap_or_default()),
        ];
        self.put(area, &[title]);
        if let Some(section) = screen.drive().and_then(|design| design.section.as_ref()) {
            self.put_right(
                area,
                Role::Text,
                &format!("  {} · {}", section.range.name, section.name),
            );
        }
    }

    /// `faults` has the worst level of each step that is already passed.
    pub(super) fn steps(&mut self, area: Rect, names: &[&str], current: usize, faults: &[Level]) {
        let passed = &faults[..current.min(faults.len())];
        let step = |(place, name): (usize, &&str)| match passed.get(place) {
            Some(Level::Note) => Role::Ok.span(format!("✓ {name}")),
            Some(level) => Role::from(*level).span(format!("{} {name}", mark(*level).text)),
            None if place == current => Role::Accent.span(format!("▸ {name}")),
            None => Role::Dim.span(format!("  {name}")),
        };
        let steps: Line = names.iter().enumerate().map(step).collect();
        let area = inset(area);
        let spare = usize::from(area.width).saturating_sub(width_of(&steps));
        let gap = (spare / names.len().saturating_sub(1).max(1)).min(GAP);
        let mut line: Line = steps
            .into_iter()
            .flat_map(|step| [step, spaces(gap)])
            .collect();
        line.pop();
        self.put(area, &[line]);
    }

    pub(super) fn status(&self, screen: &dyn Draw, area: Rect) -> Vec<Line> {
        let setter = self.setter(inset(area));
        match &self.app.shared.notice {
            Some(notice) => notice_lines(notice, setter),
            None => screen.status(setter),
        }
    }

    /// The first key that works in a field too, so that a command has one key on every screen. An
    /// F-key is named only where it is listed first, since some terminals cannot send it.
    pub(super) fn key_name(&self, command: Command) -> Option<String> {
        let keys = self.keys.keys(command, self.app.typing());
        let lasting = self.keys.keys(command, Typing::Answer);
        let is_spare = |key: &Press| matches!(key.code, KeyCode::F(_)) && keys.first() != Some(key);
        let key = keys
            .iter()
            .min_by_key(|key| (is_spare(key), !lasting.contains(key)))?;
        Some(match key.code {
            KeyCode::Char(letter) if key.control => format!("^{}", letter.to_ascii_uppercase()),
            KeyCode::Up => "↑".into(),
            KeyCode::Down => "↓".into(),
            _ => key.name(),
        })
    }

    fn key_item(&self, offer: Offer, setter: Typesetter) -> Option<Line> {
        let names: Vec<String> = offer
            .commands
            .iter()
            .filter_map(|command| self.key_name(*command))
            .collect();
        let keys = names.join(if offer.commands == ARROWS { "" } else { "/" });
        let item = vec![
            setter.span(Role::Accent, &keys),
            Role::Dim.span(format!(" {}", offer.label)),
        ];
        (!names.is_empty()).then_some(item)
    }

    pub(super) fn key_bar(&mut self, area: Rect) {
        let setter = self.setter(area);
        // Help is always in sight, since it lists whatever has no room here.
        let help = self.key_item(HELP, setter).unwrap_or_default();
        let offers = self.app.offers().into_iter();
        let others = offers.filter(|offer| !offer.is_minor && offer.commands != HELP.commands);
        let mut line = Line::new();
        for item in others.filter_map(|offer| self.key_item(offer, setter)) {
            if width_of(&line) + width_of(&item) + GAP + width_of(&help) > setter.width {
                continue;
            }
            line.extend(item);
            line.push(spaces(GAP));
        }
        line.extend(help);
        self.put(area, &[line]);
    }
}
