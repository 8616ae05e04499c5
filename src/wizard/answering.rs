//! From what is typed or chosen in a field to an answer in the job.

use tui_input::InputRequest;

use super::form::Wizard;
use super::page::Page;
use super::picks::{OF_THE_SECTION, PULLEYS};
use crate::catalogue::Family;
use crate::catalogue::belt::Identified;
use crate::engine::{Mode, Step};
use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};

impl Wizard {
    /// The answers as they would be with the entry accepted.
    pub fn proposal(&self) -> Result<Job> {
        let mut job = self.answers().clone();
        let Some(field) = self.focus.filter(|_| self.is_editing) else {
            return Ok(job);
        };
        match self
            .choices()
            .and_then(|choices| choices.into_iter().nth(self.choice))
        {
            Some(choice) => {
                job.clear(&[&[field], field.twins()].concat());
                choice
                    .answer
                    .into_iter()
                    .for_each(|(field, answer)| job.put(field, answer));
            }
            None => {
                let bare_unit = field
                    .quantity()
                    .map_or(1.0, |quantity| quantity.unit(self.units).1);
                job.enter(
                    field,
                    self.entry.text(),
                    Notation {
                        bare_unit,
                        ..Notation::default()
                    },
                )?;
            }
        }
        if job.has(field) {
            job.clear(field.twins());
            self.settle_neighbours(field, &mut job);
        }
        Ok(job)
    }

    /// An answer about a part fixes the choices that it rests on, and frees those that it overrules.
    fn settle_neighbours(&self, field: Field, job: &mut Job) {
        let designing = self.page.mode() == Mode::Design;
        match field {
            Field::DriverDiameter
            | Field::DrivenDiameter
            | Field::DriverTeeth
            | Field::DrivenTeeth
                if designing =>
            {
                *job = self.design.pinned(job, Step::Section)
            }
            Field::Length | Field::Count | Field::Width | Field::Rating | Field::BeltMass
                if designing =>
            {
                *job = self.design.pinned(job, Step::Diameters)
            }
            Field::CentreDistance if designing => job.clear(&[Field::Length]),
            Field::Family
                if job.text(field) != Some(self.family().key()) && job.has(Field::Section) =>
            {
                job.clear(&OF_THE_SECTION);
                if job.has(Field::DrivenSpeed) {
                    job.clear(&PULLEYS);
                }
            }
            Field::Belt => {
                let Some(Ok(Identified::Rated(belt))) = job
                    .text(field)
                    .map(|code| self.catalogues.identify(code, None))
                else {
                    return;
                };
                let timing = belt.section.family() == Family::Timing;
                let overruled = [
                    (Field::Section, true),
                    (Field::Length, belt.length.is_some()),
                    (Field::Count, belt.amount.is_some() || timing),
                    (Field::Width, belt.amount.is_some() || !timing),
                    (Field::DriverTeeth, !timing),
                    (Field::DrivenTeeth, !timing),
                ];
                overruled
                    .into_iter()
                    .filter(|(_, overruled)| *overruled)
                    .for_each(|(field, _)| job.clear(&[field]));
            }
            _ => {}
        }
    }

    pub fn edit(&mut self, requests: &[InputRequest]) {
        if self.focus.is_some() && self.entry.edit(requests) {
            self.choice = 0;
            self.preview();
        }
    }

    pub(super) fn preview(&mut self) {
        self.is_editing = true;
        if let Some(job) = self
            .proposal()
            .ok()
            .filter(|job| self.page != Page::WhatIf && *job != self.live.job)
        {
            self.show(self.calculate(&job).0);
        }
    }

    /// Takes the entry into the job. Gives false, and says why, where it will not do.
    pub fn commit(&mut self) -> bool {
        if !self.is_editing {
            return true;
        }
        if let Err(error) = self.proposal().and_then(|job| self.take_answers(job)) {
            self.error = Some(error.to_string());
            self.show(self.design.clone());
            return false;
        }
        self.focus_on(self.focus);
        self.refresh_lists();
        true
    }

    fn take_answers(&mut self, job: Job) -> Result<()> {
        if self.page == Page::WhatIf {
            self.what_if = (job, Vec::new());
            return Ok(());
        }
        match self.calculate(&job) {
            // A job that was at fault already must stay open to mending.
            (_, Some(fault))
                if !fault.is_incomplete()
                    && self.problem.as_ref().is_none_or(Error::is_incomplete) =>
            {
                return Err(fault);
            }
            outcome => self.settle(outcome),
        }
        Ok(())
    }
}
