//! Which questions the page asks, as the job stands.

use super::Form;
use super::choices::{FieldOption, choices};
use super::page::Page;
use crate::catalogue::Family;
use crate::catalogue::belt::Belt;
use crate::engine::Key;
use crate::engine::drive::arrangement::IDLER_KEYS;
use crate::job::{Field, Job};

impl Form {
    /// The belt of a check, as it was understood.
    pub fn belt(&self) -> Option<Belt> {
        let job = &self.derived.live.job;
        let code = job.text(Field::Belt).or(job.text(Field::Section))?;
        let catalogue = job
            .text(Field::Catalogue)
            .and_then(|id| self.catalogues.named(id).ok());
        self.catalogues.identify(code, catalogue).ok()
    }

    pub fn family(&self) -> Family {
        let calculated = self
            .derived
            .design
            .section
            .as_ref()
            .map(|section| section.family());
        let by_belt = || self.belt().map(|belt| belt.section.family());
        let named = || Family::named(self.answers.job.text(Field::Family)?);
        calculated
            .or_else(by_belt)
            .or_else(named)
            .unwrap_or(Family::V)
    }

    /// The job that this page's fields answer.
    pub fn answered_here(&self) -> &Job {
        if self.page == Page::WhatIf {
            &self.answers.what_if
        } else {
            &self.answers.job
        }
    }

    /// The fields that Enter walks through.
    pub fn asked(&self) -> Vec<Field> {
        let amount_is_coded =
            self.page == Page::Belt && self.belt().is_some_and(|belt| belt.amount.is_some());
        let is_needless = |field: Field| {
            amount_is_coded
                && matches!(field, Field::Count | Field::Width)
                && !self.answers.job.has(field)
        };
        let asked = self.page.fields(self.family()).asked.iter().copied();
        asked.filter(|field| !is_needless(*field)).collect()
    }

    /// The fields on the screen. One that holds an answer or is at fault is never out of sight.
    pub fn fields(&self) -> Vec<Field> {
        let focus = self.editor.focus;
        let is_in_sight = |field: &Field| {
            self.shows_more
                || self.page.in_sight().contains(field)
                || self.answers.job.has(*field)
                || focus == Some(*field)
        };
        let mut fields = self.asked();
        fields.extend(
            self.page
                .fields(self.family())
                .optional
                .iter()
                .copied()
                .filter(is_in_sight),
        );
        if let Some(place) = fields.iter().position(|field| *field == Field::Idlers)
            && self.answers.job.number(Field::Idlers) == Some(1.0)
        {
            fields.splice(place + 1..place + 1, IDLER_KEYS);
        }
        let at_fault = self.derived.fault().and_then(Field::at_fault);
        for field in at_fault.into_iter().chain(focus) {
            if !fields.contains(&field) {
                fields.push(field);
            }
        }
        fields
    }

    pub fn choices(&self) -> Option<Vec<FieldOption>> {
        let power = self.derived.design.get(Key::Power);
        choices(
            self.editor.focus?,
            self.editor.entry.text(),
            &self.catalogues,
            power,
        )
    }
}
