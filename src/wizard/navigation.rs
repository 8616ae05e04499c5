//! Moving through the wizard: between fields, through lists, and from page to page.

use super::command::{Command, Commands, moved};
use super::form::Wizard;
use super::page::Page;
use crate::catalogue::Family;
use crate::engine::{Key, Mode, Step};
use crate::error::Error;
use crate::job::Field;

impl Wizard {
    pub fn commands(&self) -> Commands {
        let (last, lists) = (
            self.page == Page::Design(Step::Result),
            self.picks.is_some() || self.choices().is_some(),
        );
        let arrows = if lists {
            "choose"
        } else if self.focus.is_some() && self.page != Page::WhatIf {
            "field"
        } else {
            "scroll"
        };
        let (calculated, designing) = (
            self.design.section.is_some(),
            self.page.mode() == Mode::Design,
        );
        let finished =
            calculated && (last || matches!(self.page, Page::Verdict | Page::Card | Page::WhatIf));
        let all = [
            (
                !last,
                Command::Accept,
                if self.focus.is_some() {
                    "accept"
                } else {
                    "next"
                },
            ),
            (true, Command::Up, arrows),
            (true, Command::Down, arrows),
            (true, Command::Back, "back"),
            (finished, Command::Save, "save"),
            (finished, Command::Export, "export"),
            (!self.design.trace().is_empty(), Command::Explain, "explain"),
            (
                !self.page.fields(self.family()).1.is_empty(),
                Command::More,
                if self.shows_more { "fewer" } else { "more" },
            ),
            (calculated && designing, Command::Compare, "compare"),
            (self.focus.is_some(), Command::Next, "next field"),
            (self.focus.is_some(), Command::Previous, "previous field"),
            (!finished, Command::Save, "save"),
            (true, Command::PageUp, "page"),
            (true, Command::PageDown, "page"),
        ];
        all.into_iter()
            .filter(|(offered, ..)| *offered)
            .map(|(_, command, label)| (command, label))
            .collect()
    }

    fn accept(&mut self) {
        let edited = self.is_editing;
        if !self.commit() {
            return;
        }
        let missing = self.problem.as_ref().and_then(Field::at_fault);
        let counterpart = |field: Field| {
            if field == Field::Width {
                Field::Count
            } else {
                field
            }
        };
        if self.focus.is_some_and(|field| {
            missing.is_some_and(|missing| {
                missing == counterpart(field) || missing.twins().contains(&field)
            })
        }) {
            return self.refuse();
        }
        let (fields, asked) = (self.fields(), self.asked());
        let walked = if self.focus.is_some_and(|field| asked.contains(&field)) {
            asked
        } else {
            fields
        };
        let next = walked
            .into_iter()
            .skip_while(|field| Some(*field) != self.focus)
            .nth(1);
        match (
            self.picks.is_some() || matches!(self.page, Page::Card | Page::WhatIf),
            edited,
            next,
        ) {
            // On a page that shows consequences, a typed answer first shows its own.
            (true, true, _) if self.page == Page::Design(Step::Diameters) => {
                self.focus_on(next.or(self.focus))
            }
            (true, true, _) => {}
            (false, _, Some(next)) => self.focus_on(Some(next)),
            _ => self.go_on(),
        }
    }

    /// Stays, with the reason beside the field that it concerns.
    fn refuse(&mut self) {
        let Some(problem) = self.problem.clone() else {
            return;
        };
        let field = Field::at_fault(&problem)
            .filter(|field| self.fields().contains(field))
            .or(self.focus);
        self.focus_on(field);
        let needed = field
            .filter(|_| problem.is_incomplete())
            .map(|field| match field {
                Field::CentreDistance => {
                    "The belt's length is not known, so measure the centres.".to_owned()
                }
                field => format!("This is needed. {}", field.help()),
            });
        self.error = Some(needed.unwrap_or_else(|| problem.to_string()));
    }

    fn go_on(&mut self) {
        let pages = Page::all(self.page.mode());
        let asked_later = |field: Field| {
            pages[self.page.place() + 1..]
                .iter()
                .any(|page| page.fields(Family::V).0.contains(&field))
        };
        let waits = |problem: &Error| {
            self.page.mode() == Mode::Check
                && problem.is_incomplete()
                && Field::at_fault(problem).is_some_and(asked_later)
        };
        let stopped = self.design.unrated_section.is_some()
            || (self.page == Page::Design(Step::Length) && self.design.get(Key::Centre).is_none());
        if self.problem.as_ref().is_some_and(|problem| !waits(problem)) {
            self.refuse();
        } else if stopped {
            self.error = self
                .design
                .chief_fault()
                .map(|fault| fault.phrase.show(self.units));
        } else if let Some(next) = pages.get(self.page.place() + 1) {
            self.turn_to(*next);
        }
    }

    fn step_focus(&mut self, forwards: bool) {
        if self.commit() {
            let fields = self.fields();
            let at = fields
                .iter()
                .position(|field| Some(*field) == self.focus)
                .unwrap_or(0);
            self.focus_on(
                fields
                    .get(
                        (at + if forwards { 1 } else { fields.len().max(1) - 1 })
                            % fields.len().max(1),
                    )
                    .copied(),
            );
        }
    }

    /// Gives false for a command that is not the wizard's to take here, such as Back on the first page.
    pub fn take(&mut self, command: Command) -> bool {
        let moves = matches!(
            command,
            Command::Up | Command::Down | Command::PageUp | Command::PageDown
        );
        match (command, self.choices()) {
            (Command::Accept, _) => self.accept(),
            (Command::Back, _) => {
                self.commit();
                let previous = self
                    .page
                    .place()
                    .checked_sub(1)
                    .map(|place| Page::all(self.page.mode())[place]);
                self.turn_to(previous.unwrap_or(self.page));
                return previous.is_some();
            }
            (Command::Next | Command::Previous, _) => self.step_focus(command == Command::Next),
            (Command::More, _) if self.commit() => {
                (self.shows_more, self.focus) = (!self.shows_more, None);
                let first_optional = self
                    .page
                    .fields(self.family())
                    .1
                    .first()
                    .copied()
                    .filter(|_| self.shows_more);
                self.focus_on(first_optional.or(self.fields().first().copied()));
            }
            (Command::More, _) => {}
            (_, Some(choices)) if moves => {
                self.choice = moved(self.choice, choices.len(), command);
                self.preview();
            }
            _ if moves && self.picks.is_some() => self.pick(command),
            (Command::Up | Command::Down, _)
                if self.focus.is_some() && self.page != Page::WhatIf =>
            {
                self.step_focus(command == Command::Down)
            }
            _ => return false,
        }
        true
    }

    fn pick(&mut self, command: Command) {
        if self.commit()
            && let Some(picks) = &mut self.picks
        {
            picks.selected = moved(picks.selected, picks.options.len(), command);
            let job = picks.job();
            self.adopt(&job);
            self.focus_on(self.focus);
        }
    }
}
