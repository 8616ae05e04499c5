//! From what is typed or chosen in a field to an answer in the job.

use super::derived::Calculated;
use super::page::Page;
use super::picks::{OF_THE_SECTION, PULLEYS, Picks};
use super::{Editor, Form};
use crate::catalogue::Family;
use crate::engine::drive::arrangement::IDLER_KEYS;
use crate::engine::{self, Mode, Step};
use crate::error::Result;
use crate::job::{Field, Job, Notation};
use crate::wizard::entry::Entry;

impl Form {
    /// The answers as they would be with the entry accepted.
    pub fn proposal(&self) -> Result<Job> {
        let mut job = self.answered_here().clone();
        let (Some(field), true) = (self.editor.focus, self.editor.is_editing) else {
            return Ok(job);
        };
        match self
            .choices()
            .and_then(|choices| choices.into_iter().nth(self.editor.choice))
        {
            Some(choice) => {
                job.clear(&[field]);
                job.clear(field.twins());
                if let Some((field, answer)) = choice.answer {
                    job.put(field, answer);
                }
            }
            None if self.page == Page::WhatIf && self.editor.entry.text().trim().ends_with('%') => {
                let speed = engine::advice::what_if::wanted_speed(
                    &self.derived.design,
                    self.editor.entry.text(),
                )?;
                job.put_number(field, speed.round().max(1.0));
            }
            None => {
                let bare_unit = field
                    .quantity()
                    .map_or(1.0, |quantity| quantity.unit(self.units).1);
                let notation = Notation {
                    bare_unit,
                    ..Notation::default()
                };
                job.enter(field, self.editor.entry.text(), notation)?;
            }
        }
        if job.has(field) {
            job.clear(field.twins());
            self.settle_neighbours(field, &mut job);
        }
        Ok(job)
    }

    /// An answer about a part fixes the choices that it rests on, and frees those that it
    /// overrules.
    fn settle_neighbours(&self, field: Field, job: &mut Job) {
        use Field::{
            BeltMass, Count, DrivenDiameter, DrivenTeeth, DriverDiameter, DriverTeeth, Length,
            Rating, Width,
        };
        let (design, designing) = (&self.derived.design, self.page.mode() == Mode::Design);
        match field {
            DriverDiameter | DrivenDiameter | DriverTeeth | DrivenTeeth if designing => {
                *job = design.pinned(job, Step::Section);
            }
            Length | Count | Width | Rating | BeltMass if designing => {
                *job = design.pinned(job, Step::Diameters);
            }
            Field::CentreDistance if designing => job.clear(&[Length]),
            Field::Family
                if job.text(field) != Some(self.family().key()) && job.has(Field::Section) =>
            {
                job.clear(&OF_THE_SECTION);
                if job.has(Field::DrivenSpeed) {
                    job.clear(&PULLEYS);
                }
            }
            Field::Idlers if job.number(field) != Some(1.0) => job.clear(&IDLER_KEYS),
            Field::Belt => self.let_belt_overrule(job),
            Field::Catalogue if designing && job.text(field) != design.catalogue() => {
                job.clear(&[Field::Section, Length, Count, Width]);
            }
            Field::MeasuredFrequency | Field::MeasuredForce | Field::MeasuredTension
                if let Some(today) = self.today
                    && job.get(field) != self.answers.job.get(field) =>
            {
                job.put_text(Field::MeasuredOn, &today.to_string());
            }
            _ => {}
        }
    }

    fn let_belt_overrule(&self, job: &mut Job) {
        let code = job.text(Field::Belt).unwrap_or_default();
        let Ok(belt) = self.catalogues.identify(code, None) else {
            return;
        };
        job.clear(&[Field::Section]);
        if belt.length.is_some() {
            job.clear(&[Field::Length]);
        }
        if belt.amount.is_some() {
            job.clear(&[Field::Count, Field::Width]);
        }
        job.clear(match belt.section.family() {
            Family::Timing => &[Field::Count],
            Family::V | Family::Ribbed => &[Field::Width, Field::DriverTeeth, Field::DrivenTeeth],
        });
    }

    pub(super) fn preview(&mut self) {
        self.editor.is_editing = true;
        if self.page != Page::WhatIf
            && let Ok(job) = self.proposal()
            && job != self.derived.live.job
        {
            let calculated = self.derived.calculate(&self.catalogues, &job);
            self.derived.show(calculated.design);
        }
    }

    /// Takes the entry into the job. Gives false, and says why, where it will not do.
    pub(super) fn commit(&mut self) -> bool {
        if !self.editor.is_editing {
            return true;
        }
        if let Err(error) = self.proposal().and_then(|job| self.take_answers(job)) {
            self.editor.error = Some(Field::in_plain_words(error.to_string()));
            self.derived.show_accepted();
            return false;
        }
        self.focus_on(self.editor.focus);
        self.refresh_lists();
        true
    }

    fn take_answers(&mut self, job: Job) -> Result<()> {
        if self.page == Page::WhatIf {
            self.answers.what_if = job;
            self.derived.other_speeds.clear();
            self.derived.chosen_speed = 0;
            return Ok(());
        }
        let calculated = self.derived.calculate(&self.catalogues, &job);
        // A job that was at fault already must stay open to mending.
        if let Some(fault) = &calculated.problem
            && !fault.is_incomplete()
            && self.derived.fault().is_none()
        {
            return Err(fault.clone());
        }
        self.accept_calculated(calculated);
        Ok(())
    }

    fn accept_calculated(&mut self, calculated: Calculated) {
        self.answers.job = calculated.design.job.clone();
        self.derived.accept(calculated);
    }

    pub(super) fn adopt(&mut self, job: &Job) {
        self.accept_calculated(self.derived.calculate(&self.catalogues, job));
    }

    pub(super) fn refresh_lists(&mut self) {
        let design = &self.derived.design;
        self.derived.picks = Picks::new(&self.catalogues, design, self.page.step());
        if self.page == Page::WhatIf
            && let Some(speed) = self.answers.what_if.number(Field::DrivenSpeed)
        {
            self.derived.other_speeds =
                engine::advice::what_if::other_speed(&self.catalogues, design, speed);
        }
    }

    /// Drops what is half typed, and offers the field's answer.
    pub(super) fn focus_on(&mut self, focus: Option<Field>) {
        self.editor = Editor {
            focus,
            choice: self.editor.choice,
            ..Editor::default()
        };
        if let Some(choices) = self.choices() {
            let answered = choices
                .iter()
                .position(|choice| choice.is_in(&self.answers.job));
            self.editor.choice = answered.unwrap_or(0);
        } else if let Some(field) = focus {
            let answer = self
                .answered_here()
                .get(field)
                .map(|answer| answer.bare(field, self.units));
            self.editor.entry = Entry::offering(answer.unwrap_or_default());
        }
        if self.derived.live.job != self.answers.job {
            self.derived.show_accepted();
        }
    }
}
