//! Moving through the form: between fields, through lists, and from page to page.

use tui_input::InputRequest;

use super::Form;
use super::page::Page;
use crate::catalogue::Family;
use crate::engine::{Mode, Step};
use crate::error::Error;
use crate::job::Field;
use crate::wizard::command::{ARROWS, BACK, Command, Offer, PAGES, moved};

/// What the arrow keys move.
#[derive(Clone, Copy, PartialEq)]
enum Arrows {
    Choice(usize),
    Pick,
    OtherSpeed,
    Field,
    Scroll,
}

impl Form {
    fn arrows(&self) -> Arrows {
        match self.choices() {
            Some(choices) => Arrows::Choice(choices.len()),
            None if self.derived.picks.is_some() => Arrows::Pick,
            None if self.other_speed().is_some() => Arrows::OtherSpeed,
            None if self.editor.focus.is_some() && self.page != Page::WhatIf => Arrows::Field,
            None => Arrows::Scroll,
        }
    }

    pub(super) fn offers_on_page(&self) -> Vec<Offer> {
        let design = &self.derived.design;
        let (in_field, calculated) = (self.editor.focus.is_some(), design.section.is_some());
        let finished = calculated && self.page.shows_result();
        let has_more = !self.page.fields(self.family()).optional.is_empty();
        let arrows = match self.arrows() {
            Arrows::Choice(_) | Arrows::Pick | Arrows::OtherSpeed => "choose",
            Arrows::Field => "field",
            Arrows::Scroll => "scroll",
        };

        let offers = [
            Offer::new(&[Command::Cures], "what to do")
                .only_if(self.page == Page::Verdict && design.fails()),
            Offer::new(&[Command::Accept], if in_field { "accept" } else { "next" })
                .only_if(self.page != Page::Design(Step::Result)),
            Some(Offer {
                is_minor: has_more || in_field,
                ..Offer::new(ARROWS, arrows)
            }),
            Offer::new(&[Command::NextDue], "next due").only_if(self.round.is_some() && finished),
            Offer::new(&[Command::History], "history").only_if(self.round.is_some() && finished),
            Some(BACK),
            Offer::new(&[Command::Compare], "compare")
                .only_if(calculated && self.page.mode() == Mode::Design),
            Offer {
                is_minor: !finished,
                ..Offer::new(&[Command::Export], "export")
            }
            .only_if(calculated),
            Some(Offer::new(&[Command::Save], "save")),
            Offer::new(&[Command::Explain], "explain").only_if(!design.trace().is_empty()),
            Offer::new(
                &[Command::More],
                if self.shows_more { "fewer" } else { "more" },
            )
            .only_if(has_more),
            Some(Offer::new(&[Command::Steps], "go to")),
            Offer::new(&[Command::Next], "next field").only_if(in_field),
            Offer::minor(&[Command::Previous], "previous field").only_if(in_field),
            Offer::minor(&[Command::Release], "release fixed parts")
                .only_if(!self.fixed().is_empty()),
            Some(PAGES),
        ];
        offers.into_iter().flatten().collect()
    }

    pub(super) fn navigate(&mut self, command: Command) {
        match (command, self.arrows()) {
            (Command::Accept, _) => self.accept(),
            (Command::Back, _) => self.go_back(),
            (Command::More, _) => self.toggle_more(),
            (Command::Release, _) => self.release(),
            (Command::PageUp | Command::PageDown, Arrows::Pick) if !self.filters() => {
                self.scroll.follow(command)
            }
            (Command::Next, _) | (Command::Down, Arrows::Field) => self.step_focus(1),
            (Command::Previous, _) | (Command::Up, Arrows::Field) => self.step_focus(-1),
            (_, Arrows::Choice(count)) => {
                self.editor.choice = moved(self.editor.choice, count, command);
                self.preview();
            }
            (_, Arrows::Pick) => self.pick(command),
            (_, Arrows::OtherSpeed) => {
                self.derived.chosen_speed = moved(
                    self.derived.chosen_speed,
                    self.derived.other_speeds.len(),
                    command,
                )
            }
            (_, Arrows::Field | Arrows::Scroll) => self.scroll.follow(command),
        }
    }

    pub(super) fn turn_to(&mut self, page: Page) {
        (self.page, self.shows_more, self.editor.focus) = (page, false, None);
        self.derived.changed.clear();
        self.refresh_lists();
        self.focus_on(self.first_field());
    }

    /// On a page that asks nothing, its list has the keys, unless an answer is at fault.
    fn first_field(&self) -> Option<Field> {
        self.asked()
            .first()
            .copied()
            .or_else(|| self.derived.fault().and_then(Field::at_fault))
    }

    /// Turns to a page. Going back always works, and going forward as far as the answers reach.
    pub(super) fn go_to(&mut self, page: Page) {
        if page.place() <= self.page.place() || self.derived.problem.is_none() {
            return self.turn_to(page);
        }
        while self.page != page && self.editor.error.is_none() {
            let before = self.page;
            self.go_on();
            if self.page == before {
                break;
            }
        }
    }

    /// True where what is typed narrows the list.
    pub fn filters(&self) -> bool {
        self.page == Page::Design(Step::Section)
            && self.editor.focus.is_none()
            && self.derived.picks.is_some()
    }

    pub(super) fn filter_picks(&mut self, requests: &[InputRequest]) {
        let Some(picks) = &mut self.derived.picks else {
            return;
        };
        if !picks.filter.edit(requests) {
            return;
        }
        if let Some(first) = picks.listed().first() {
            picks.selected = *first;
            let job = picks.job();
            self.adopt(&job);
        }
    }

    pub(super) fn go_back(&mut self) {
        self.commit();
        self.turn_to(self.page.previous().unwrap_or(self.page));
    }

    fn accept(&mut self) {
        let was_edited = self.editor.is_editing;
        if !self.commit() {
            return;
        }
        if let Some(picks) = self
            .derived
            .picks
            .as_mut()
            .filter(|picks| picks.listed().is_empty())
        {
            picks.filter = Default::default();
            return;
        }
        if self.is_at_missing_answer() {
            return self.refuse();
        }
        let (focus, next) = (self.editor.focus, self.next_field());
        let shows_consequences =
            self.derived.picks.is_some() || matches!(self.page, Page::Card | Page::WhatIf);
        // On a page that shows consequences, a typed answer first shows its own.
        if shows_consequences && was_edited {
            if self.page == Page::Design(Step::Diameters) {
                self.focus_on(next.or(focus));
            } else if self.asked().is_empty() {
                self.focus_on(None);
            }
        } else if !shows_consequences && next.is_some() {
            self.focus_on(next);
        } else {
            self.go_on();
        }
    }

    fn is_at_missing_answer(&self) -> bool {
        let missing = self.derived.problem.as_ref().and_then(Field::at_fault);
        let (Some(focus), Some(missing)) = (self.editor.focus, missing) else {
            return false;
        };
        let counterpart = if focus == Field::Width {
            Field::Count
        } else {
            focus
        };
        missing == counterpart || missing.twins().contains(&focus)
    }

    /// From an asked field, Enter passes over the optional ones.
    fn next_field(&self) -> Option<Field> {
        let (focus, asked) = (self.editor.focus?, self.asked());
        let walked = if asked.contains(&focus) {
            asked
        } else {
            self.fields()
        };
        walked
            .into_iter()
            .skip_while(|field| *field != focus)
            .nth(1)
    }

    /// Puts the reason beside the field that would settle it, on whichever page that is.
    fn refuse(&mut self) {
        let Some(problem) = self.derived.problem.clone() else {
            return;
        };
        if let Some(field) = Field::at_fault(&problem) {
            self.turn_to_field(field);
        }
        let at_fault = Field::at_fault(&problem).filter(|field| self.fields().contains(field));
        let field = at_fault.or(self.editor.focus);
        self.focus_on(field);
        let is_unanswered =
            problem.is_incomplete() && at_fault.is_some_and(|field| !self.answers.job.has(field));
        self.editor.error = Some(match at_fault {
            Some(Field::CentreDistance) if is_unanswered => {
                "The belt's length is not known, so measure the centres.".into()
            }
            Some(field) if is_unanswered => format!("This is needed. {}", field.help()),
            _ => Field::in_plain_words(problem.to_string()),
        });
    }

    /// Stays where the field is on this page, or on none.
    fn turn_to_field(&mut self, field: Field) {
        if self.fields().contains(&field) {
            return;
        }
        let family = self.family();
        let has_it = |page: &Page| {
            let fields = page.fields(family);
            fields.asked.contains(&field) || fields.optional.contains(&field)
        };
        let mut pages = std::iter::once(self.page)
            .chain(Page::all(self.page.mode()))
            .filter(|page| *page != Page::WhatIf);
        if let Some(page) = pages.find(has_it) {
            self.turn_to(page);
            self.shows_more = !self.fields().contains(&field);
        }
    }

    /// True where a check lacks only what a later page asks for.
    fn can_wait(&self, problem: &Error) -> bool {
        let mut later = std::iter::successors(self.page.next(), |page| page.next());
        let is_asked_later =
            |field: Field| later.any(|page| page.fields(Family::V).asked.contains(&field));
        self.page.mode() == Mode::Check
            && problem.is_incomplete()
            && Field::at_fault(problem).is_some_and(is_asked_later)
    }

    fn go_on(&mut self) {
        let design = &self.derived.design;
        let lacks_centres =
            self.page == Page::Design(Step::Length) && design.centre_distance().is_none();
        if self
            .derived
            .problem
            .as_ref()
            .is_some_and(|problem| !self.can_wait(problem))
        {
            self.refuse();
        } else if (design.is_unrated_belt_alone() && self.page.mode() == Mode::Design)
            || lacks_centres
        {
            self.editor.error = design.chief_fault().map(|fault| fault.text(self.units));
        } else if let Some(next) = self.page.next() {
            self.turn_to(next);
        }
    }

    /// Goes round from the last field to the first.
    fn step_focus(&mut self, step: isize) {
        if !self.commit() {
            return;
        }
        let fields = self.fields();
        let at = fields
            .iter()
            .position(|field| Some(*field) == self.editor.focus)
            .unwrap_or(0);
        let next = (at + fields.len()).saturating_add_signed(step) % fields.len().max(1);
        self.focus_on(fields.get(next).copied());
    }

    fn toggle_more(&mut self) {
        if !self.commit() {
            return;
        }
        (self.shows_more, self.editor.focus) = (!self.shows_more, None);
        let optional = self.page.fields(self.family()).optional;
        let mut hidden = optional
            .iter()
            .filter(|field| !self.page.in_sight().contains(field));
        let first_hidden = if self.shows_more {
            hidden.next().copied()
        } else {
            None
        };
        self.focus_on(first_hidden.or(self.first_field()));
    }

    fn pick(&mut self, command: Command) {
        if self.commit()
            && let Some(picks) = &mut self.derived.picks
        {
            let listed = picks.listed();
            let at = listed
                .iter()
                .position(|place| *place == picks.selected)
                .unwrap_or(0);
            picks.selected = listed
                .get(moved(at, listed.len(), command))
                .copied()
                .unwrap_or(picks.selected);
            let job = picks.job();
            self.adopt(&job);
            self.focus_on(self.editor.focus);
        }
    }
}
