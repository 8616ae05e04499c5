//! The lines around the panels: title, steps, status and keys.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{View, inset};
use crate::engine::{Code, Level};
use crate::job::Field;
use crate::report::document::{Line, Role, Span};
use crate::report::summary::mark;
use crate::report::typeset::{spaces, width_of};
use crate::wizard::Screen;
use crate::wizard::command::Command;

const MAX_NOTICE_LINES: usize = 3;

impl View<'_> {
    pub(super) fn title(&mut self, area: Rect) {
        let (area, wizard) = (inset(area), self.app.shown_wizard());
        let (subject, design) = match &self.app.screen {
            Screen::Lesson(session, _) => (
                Some(self.app.progress.learner.as_str()).filter(|name| !name.is_empty()),
                Some(&session.design),
            ),
            _ => (
                wizard.and_then(|wizard| wizard.job.text(Field::Name)),
                wizard.map(|wizard| &wizard.live),
            ),
        };
        let subject = subject
            .map(|subject| format!(" · {subject}"))
            .unwrap_or_default();
        self.put(
            area,
            &[vec![
                Role::Accent.span("Beltwright"),
                Role::Text.span(subject),
            ]],
        );
        if let Some(section) = design.and_then(|design| design.section.as_ref()) {
            self.put_right(
                area,
                Role::Text,
                &format!("  {} · {}", section.range.name, section.name),
            );
        }
    }

    /// `faults` has the worst level of each step that is already passed.
    pub(super) fn steps(&mut self, area: Rect, names: &[&str], current: usize, faults: &[Level]) {
        let step = |(place, name): (usize, &&str)| {
            let name = name.trim_end_matches(" factor");
            match faults.get(place).filter(|_| place < current) {
                Some(Level::Note) => Role::Ok.span(format!("✓ {name}")),
                Some(level) => Role::from(*level).span(format!("{} {name}", mark(*level).text)),
                None if place == current => Role::Accent.span(format!("▸ {name}")),
                None => Role::Dim.span(format!("  {name}")),
            }
        };
        let steps: Line = names.iter().enumerate().map(step).collect();
        let area = inset(area);
        let gap = (usize::from(area.width).saturating_sub(width_of(&steps))
            / names.len().saturating_sub(1).max(1))
        .min(2);
        let mut line: Line = steps
            .into_iter()
            .flat_map(|step| [step, spaces(gap)])
            .collect();
        line.pop();
        self.put(area, &[line]);
    }

    pub(super) fn status(&self, area: Rect) -> Vec<Line> {
        let feedback = if let Screen::Lesson(session, _) = &self.app.screen {
            session.feedback()
        } else {
            None
        };
        if let Some(notice) = self.app.notice.as_ref().or(feedback) {
            return self
                .setter(inset(area))
                .hang(Vec::new(), notice.role, &notice.text)
                .into_iter()
                .take(MAX_NOTICE_LINES)
                .collect();
        }
        let Some(design) = self
            .app
            .shown_wizard()
            .map(|wizard| &wizard.live)
            .filter(|design| design.section().is_some())
        else {
            return vec![Line::new()];
        };
        let mut faults: Vec<(Level, Code)> = design
            .findings()
            .iter()
            .map(|finding| (finding.level, finding.code))
            .filter(|(level, _)| *level < Level::Note)
            .collect();
        faults.dedup();
        let fault = |(level, code): (Level, Code)| {
            Role::from(level).span(format!("{} {}  ", mark(level).text, code.brief()))
        };
        vec![if faults.is_empty() {
            vec![Role::Ok.span("✓ Within all limits")]
        } else {
            faults.into_iter().take(3).map(fault).collect()
        }]
    }

    /// The key that is easiest to press: a letter where letters are free, and else the first.
    pub(super) fn key_name(&self, command: Command) -> Option<String> {
        let keys = self.keys.keys(command, self.app.typing());
        let moves = matches!(command, Command::Up | Command::Down);
        let key = keys
            .iter()
            .find(|key| !moves && !key.control && matches!(key.code, KeyCode::Char(_)))
            .or(keys.first())?;
        Some(match key.code {
            KeyCode::Up => "↑".into(),
            KeyCode::Down => "↓".into(),
            _ => key.name(),
        })
    }

    pub(super) fn key_bar(&mut self, area: Rect) {
        let setter = self.setter(area);
        let (commands, mut items) = (self.app.commands(), Vec::<(Command, Line)>::new());
        for same in commands.chunk_by(|left, right| left.1 == right.1) {
            let names: Vec<String> = same
                .iter()
                .filter_map(|(command, _)| self.key_name(*command))
                .collect();
            let minor = matches!(
                same[0],
                (
                    Command::Previous | Command::Suspend | Command::Repaint | Command::Guide,
                    _
                ) | (_, "page")
            );
            if !names.is_empty() && !minor {
                let names = names.join(if same[0].0 == Command::Up { "" } else { "/" });
                items.push((
                    same[0].0,
                    vec![
                        setter.span(Role::Accent, &names),
                        Role::Dim.span(format!(" {}", same[0].1)),
                    ],
                ));
            }
        }
        // Help is always in sight, since it lists whatever has no room here.
        let (help, others): (Vec<_>, Vec<_>) = items
            .into_iter()
            .partition(|(command, _)| *command == Command::Help);
        let help: Line = help.into_iter().flat_map(|(_, item)| item).collect();
        let mut line: Vec<Span> = Vec::new();
        for (_, item) in others {
            if width_of(&line) + width_of(&item) + 2 + width_of(&help) > setter.width {
                break;
            }
            line.extend(item.into_iter().chain([spaces(2)]));
        }
        line.extend(help);
        self.put(area, &[line]);
    }
}
