//! The result of the engine.

use std::sync::Arc;

use super::sheet::{Sheet, Traced};
use super::{Code, Finding, Key, Level, Mode, Step};
use crate::catalogue::{Family, Procedure, Section};
use crate::job::{Field, Job};

/// A calculated drive, with its values and findings. One that breaks a limit has the values up to where it stopped.
#[derive(Debug, Clone)]
pub struct Design {
    pub(crate) job: Job,
    pub(crate) mode: Mode,
    pub(crate) section: Option<Arc<Section>>,
    /// A section that no catalogue rates.
    pub(crate) unrated_section: Option<String>,
    pub(crate) sheet: Sheet,
}

impl Design {
    /// True where the drive breaks no limit. It may still have warnings.
    pub fn is_sound(&self) -> bool {
        self.section.is_some() && self.sheet.codes(Level::Error) == 0
    }

    /// The id of the range, such as `contitech-foz`.
    pub fn catalogue(&self) -> Option<&str> {
        Some(&self.section.as_ref()?.range.id)
    }

    /// The belt's section, such as `XPB`.
    pub fn section(&self) -> Option<&str> {
        self.section
            .as_ref()
            .map(|section| section.name.as_str())
            .or(self.unrated_section.as_deref())
    }

    /// The belts as a supplier would take the order, such as `5 x XPB 1600`.
    pub fn belt(&self) -> Option<String> {
        Some(
            self.section
                .as_ref()?
                .belt_name(self.get(Key::Length)?, self.amount()),
        )
    }

    /// A metric value by its key in the JSON output's `values`, such as `centre_distance`.
    pub fn value(&self, key: &str) -> Option<f64> {
        self.get(Key::named(key).filter(|key| key.in_json())?)
    }

    /// Errors first, then warnings, then notes.
    pub fn findings(&self) -> &[Finding] {
        &self.sheet.findings
    }

    pub(crate) fn get(&self, key: Key) -> Option<f64> {
        self.sheet.get(key)
    }

    /// Belts or ribs, or a timing belt's width.
    pub(crate) fn amount(&self) -> Option<f64> {
        self.get(Key::Count).or(self.get(Key::Width))
    }

    pub(crate) fn inch_belt(&self) -> Option<String> {
        self.section
            .as_ref()?
            .inch_name(self.get(Key::Length)?, self.amount())
    }

    /// The pulleys' diameters, or their teeth; the driver's first.
    pub(crate) fn sizes(&self) -> Option<[f64; 2]> {
        let size = |teeth: Key, diameter: Key| self.get(teeth).or(self.get(diameter));
        Some([
            size(Key::DriverTeeth, Key::DriverDiameter)?,
            size(Key::DrivenTeeth, Key::DrivenDiameter)?,
        ])
    }

    /// The job's fields for those sizes.
    pub(crate) fn size_fields(&self) -> [Field; 2] {
        match self.family() {
            Family::Timing => [Field::DriverTeeth, Field::DrivenTeeth],
            _ => [Field::DriverDiameter, Field::DrivenDiameter],
        }
    }

    pub(crate) fn small_size(&self) -> Option<f64> {
        self.sizes().map(|[driver, driven]| driver.min(driven))
    }

    pub(crate) fn has_finding(&self, code: Code) -> bool {
        self.findings().iter().any(|finding| finding.code == code)
    }

    pub(crate) fn procedure(&self) -> Procedure {
        self.section
            .as_ref()
            .map(|section| section.range.procedure())
            .unwrap_or_default()
    }

    pub(crate) fn family(&self) -> Family {
        self.procedure().family()
    }

    pub(crate) fn trace(&self) -> &[Traced] {
        &self.sheet.trace
    }

    pub(crate) fn traced(&self, key: Key) -> Option<&Traced> {
        self.trace().iter().find(|traced| traced.key == key)
    }

    /// The most serious level among the findings; a drive without any counts as having notes.
    pub(crate) fn standing(&self) -> Level {
        self.findings()
            .iter()
            .map(Finding::level)
            .min()
            .unwrap_or(Level::Note)
    }

    /// The error or warning that says best what is wrong with this drive itself.
    pub(crate) fn chief_fault(&self) -> Option<&Finding> {
        self.findings()
            .iter()
            .find(|finding| finding.level < Level::Note && finding.code != Code::NoDrive)
    }

    /// `job`, with this drive's choices fixed in it up to a step.
    pub(crate) fn pinned(&self, job: &Job, step: Step) -> Job {
        let (mut job, timing) = (job.clone(), self.family() == Family::Timing);
        let Some(section) = self.section.as_ref().filter(|_| step >= Step::Section) else {
            return job;
        };
        job.put_text(Field::Catalogue, &section.range.id);
        job.put_text(Field::Section, &section.name);
        let fields = self.size_fields();
        if let Some(sizes) = self
            .sizes()
            .filter(|_| step >= Step::Diameters && !fields.iter().all(|field| job.has(*field)))
        {
            job.clear(&[
                Field::OutsideDiameters,
                Field::DriverDiameter,
                Field::DrivenDiameter,
            ]);
            fields
                .into_iter()
                .zip(sizes)
                .for_each(|(field, size)| job.put_number(field, size));
        }
        if let Some(length) = self.get(Key::Length).filter(|_| step >= Step::Length) {
            job.put_number(Field::Length, length);
        }
        if let Some(amount) = self.amount().filter(|_| step >= Step::Count) {
            job.put_number(if timing { Field::Width } else { Field::Count }, amount);
        }
        job
    }
}
