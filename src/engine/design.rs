//! The result of the engine.

use std::sync::Arc;

use super::capacity::sizing::Sizing;
use super::drive::brief::Brief;
use super::drive::candidate::{Candidate, Parts};
use super::drive::duty;
use super::drive::fixed_parts::amount_field;
use super::findings::code::Codes;
use super::makers::rivals;
use super::phrase::text;
use super::pipeline::{self, Stages};
use super::several::{Laid, Shafts};
use super::tension::tensioning::Tensioning;
use super::trace::record::{Detail, Origin, Record, Trace, Traced};
use super::{Code, Finding, Key, Level, Mode, Pair, Phrase, Side, Step};
use crate::catalogue::belt::Belt;
use crate::catalogue::naming::Wording;
use crate::catalogue::{Amount, Family, Procedure, Section, Size};
use crate::job::{Field, Job};

/// A calculated drive, with its values and findings. One that breaks a limit has the values up to
/// where it stopped.
#[derive(Debug, Clone)]
pub struct Design {
    pub(crate) job: Job,
    pub(crate) mode: Mode,
    pub(crate) section: Option<Arc<Section>>,
    pub(crate) wording: Wording,
    /// A section that no catalogue rates, where the job says too little to calculate with it.
    pub(crate) unrated_section: Option<String>,
    /// The belt of a row that says too little for a check.
    pub(super) listed: Option<Belt>,
    /// For a job that lists its pulleys, in place of the stages.
    pub(crate) laid: Option<Box<Laid>>,
    pub(super) stages: Option<Stages>,
    /// The belts or ribs that this range saves against an ordinary belt of its marking.
    pub(crate) saving: Option<Amount>,
    trace: Trace,
    findings: Vec<Finding>,
}

impl Design {
    /// True where the drive was rated and breaks no limit. It may still have warnings.
    pub fn is_sound(&self) -> bool {
        self.sizing().is_some() && self.standing() != Level::Error
    }

    /// The id of the range, such as `contitech-foz`.
    pub fn catalogue(&self) -> Option<&str> {
        Some(
            &self
                .section
                .as_ref()
                .filter(|section| !section.is_unrated())?
                .range
                .id,
        )
    }

    /// The belt's section, such as `XPB`.
    pub fn section(&self) -> Option<&str> {
        let rated = self.section.as_ref().map(|section| section.name.as_str());
        rated.or(self.unrated_section.as_deref())
    }

    /// The belts as a supplier would take the order, such as `5 x XPB 1600`.
    pub fn belt(&self) -> Option<String> {
        Some(
            self.section
                .as_ref()?
                .order_name(self.length()?, self.amount(), self.wording),
        )
    }

    /// A metric value by its key in the JSON output's `values`, such as `centre_distance`.
    pub fn value(&self, key: &str) -> Option<f64> {
        self.get(Key::named(key).filter(|key| key.in_json())?)
    }

    /// Every key that [`value`](Self::value) answers for this drive, with its value, in the
    /// procedure's order.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, f64)> + '_ {
        let keys = Key::ALL.iter().filter(|key| key.in_json());
        keys.filter_map(|key| Some((key.name(), self.get(*key)?)))
    }

    /// Errors first, then warnings, then notes.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }
}

impl Design {
    /// A job of which nothing can be said yet.
    pub(super) fn empty(job: &Job, mode: Mode) -> Self {
        Self {
            job: job.clone(),
            mode,
            section: None,
            wording: Wording::default(),
            unrated_section: None,
            listed: None,
            laid: None,
            stages: None,
            saving: None,
            trace: Trace::default(),
            findings: Vec::new(),
        }
    }

    pub(super) fn of_duty(brief: &Brief, detail: Detail) -> Self {
        let mut record = Record::new(detail);
        duty::record_duty(brief, &mut record);
        Self::of_record(brief, None, record)
    }

    pub(super) fn of_record(brief: &Brief, section: Option<&Arc<Section>>, record: Record) -> Self {
        let (trace, findings) = record.finish();
        Self {
            section: section.cloned(),
            wording: brief.wording,
            trace,
            findings,
            ..Self::empty(brief.job, brief.mode)
        }
    }

    /// Nothing can be chosen for a belt without ratings, so it needs the whole drive.
    pub(super) fn of_unknown_belt(brief: &Brief, detail: Detail) -> Option<Self> {
        let section = brief.unrated()?;
        let missing = match brief.require_complete() {
            Ok(()) if brief.has_both_pulleys() => return None,
            Ok(()) => "Give both pulleys.".into(),
            Err(error) => error.to_string(),
        };
        let mut design = Self::of_duty(brief, detail);
        design.unrated_section = Some(section.name.clone());
        let figures = [text(section.unrated_message()), text(missing)];
        let phrase = Phrase::new("{} Its centres and speeds can be worked out. {}", figures);
        design.add_finding(Level::Error, Code::Unrated, phrase);
        Some(design)
    }

    pub(super) fn of(drive: &Candidate, parts: Parts, detail: Detail) -> Self {
        let mut record = Record::new(detail);
        let stages = pipeline::run(drive, parts, &mut record);
        let saving = rivals::compare(drive, &stages, &mut record);
        let (trace, findings) = record.finish();
        Self {
            section: Some(Arc::clone(drive.section)),
            wording: drive.brief.wording,
            stages: Some(stages),
            saving,
            trace,
            findings,
            ..Self::empty(drive.job(), drive.brief.mode)
        }
    }

    pub(super) fn add_finding(&mut self, level: Level, code: Code, phrase: Phrase) {
        Finding {
            level,
            code,
            pulley: None,
            content: Arc::new(phrase),
        }
        .file_in(&mut self.findings);
    }

    pub(super) fn file(&mut self, finding: Finding) {
        finding.file_in(&mut self.findings);
    }

    /// Takes over some findings and values of another calculation of the same drive.
    pub(super) fn take_from(&mut self, other: &Self, codes: Codes, is_wanted: fn(Key) -> bool) {
        self.trace.overlay(&other.trace, is_wanted);
        for finding in &other.findings {
            if codes.contains(finding.code) && !self.findings.contains(finding) {
                finding.clone().file_in(&mut self.findings);
            }
        }
    }

    /// A value that no stage puts down, since it only places the pulleys.
    pub(super) fn put_given(&mut self, key: Key, value: f64, is_given: bool) {
        let mut record = Record::new(Detail::Trace);
        record
            .put(key, value)
            .given_or_chosen(is_given, "As for the same drive without its idler.");
        self.trace.overlay(&record.finish().0, |_| true);
    }

    /// Values that were calculated as given, though the engine chose them earlier.
    pub(super) fn mark_as_chosen(&mut self, keys: &[Key]) {
        let entries = self.trace.entries.iter_mut();
        for entry in entries.filter(|entry| keys.contains(&entry.key)) {
            if matches!(entry.origin, Origin::Given) {
                entry.origin = Origin::Chosen;
                entry.remark = "Chosen when the job was saved.".into();
            }
        }
    }

    fn shafts(&self) -> Option<Shafts> {
        self.laid.as_ref()?.shafts
    }

    pub(super) fn sizing(&self) -> Option<Sizing> {
        self.laid
            .as_ref()
            .map_or_else(|| self.stages.as_ref()?.sizing(), |laid| laid.sizing)
    }

    pub(crate) fn tensioning(&self) -> Option<&Tensioning> {
        let of_layout = self.laid.as_ref().and_then(|laid| laid.tensioning.as_ref());
        of_layout.or_else(|| Some(&self.stages.as_ref()?.fitted()?.tensioning))
    }

    pub(crate) fn is_overloaded(&self) -> bool {
        self.has_finding(Code::Overloaded)
    }

    /// A value, for showing.
    pub(crate) fn get(&self, key: Key) -> Option<f64> {
        self.trace.get(key)
    }

    /// Nothing where the pulleys leave no room for any belt.
    pub(crate) fn length(&self) -> Option<f64> {
        let Some(stages) = &self.stages else {
            return self.listed.as_ref()?.length;
        };
        (!self.has_finding(Code::PulleysOverlap)).then_some(stages.parts.length)
    }

    pub(crate) fn centre_distance(&self) -> Option<f64> {
        let with_idler = self.shafts().map(|shafts| shafts.centre_distance);
        with_idler.or_else(|| self.stages.as_ref()?.centre_distance())
    }

    pub(crate) fn driven_speed(&self) -> Option<f64> {
        match &self.laid {
            Some(laid) => laid.shafts.and(laid.stations.get(1)?.speed),
            None => Some(self.stages.as_ref()?.speeds.driven),
        }
    }

    pub(crate) fn amount(&self) -> Option<Amount> {
        let Some(stages) = &self.stages else {
            return self.listed.as_ref()?.amount;
        };
        Some(stages.belts()?.amount).filter(|_| !self.has_finding(Code::CountUnknown))
    }

    pub(crate) fn inch_belt(&self) -> Option<String> {
        self.section
            .as_ref()?
            .inch_name(self.length()?, self.amount())
            .filter(|name| self.belt().is_some_and(|belt| !belt.ends_with(name)))
    }

    pub(crate) fn sizes(&self) -> Option<Pair<Size>> {
        let with_idler = self.shafts().map(|shafts| shafts.sizes);
        with_idler.or_else(|| Some(self.stages.as_ref()?.parts.sizes))
    }

    pub(crate) fn small_size(&self) -> Option<Size> {
        self.sizes().map(Pair::small)
    }

    pub(crate) fn has_finding(&self, code: Code) -> bool {
        self.findings.iter().any(|finding| finding.code == code)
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
        &self.trace.entries
    }

    pub(crate) fn traced(&self, key: Key) -> Option<&Traced> {
        self.trace().iter().find(|traced| traced.key == key)
    }

    pub(super) fn count_of(&self, level: Level) -> usize {
        let findings = self.findings.iter();
        findings.filter(|finding| finding.level == level).count()
    }

    pub(super) fn errors(&self) -> Codes {
        let findings = self.findings.iter();
        let errors = findings.filter(|finding| finding.level == Level::Error);
        errors.map(|finding| finding.code).collect()
    }

    /// The most serious level among the findings; a drive without any counts as having notes.
    pub(crate) fn standing(&self) -> Level {
        self.findings
            .iter()
            .map(Finding::level)
            .min()
            .unwrap_or(Level::Note)
    }

    /// The error or warning that says best what is wrong with this drive itself.
    pub(crate) fn chief_fault(&self) -> Option<&Finding> {
        let mut findings = self.findings.iter();
        findings.find(|finding| finding.level < Level::Note && finding.code != Code::NoDrive)
    }

    /// True where two drives have made the same choices up to a step.
    pub(crate) fn agrees_up_to(&self, step: Step, other: &Self) -> bool {
        (self.catalogue(), self.section()) == (other.catalogue(), other.section())
            && (step < Step::Diameters || self.sizes() == other.sizes())
            && (step < Step::Length || self.length() == other.length())
            && (step < Step::Count || self.amount() == other.amount())
    }

    /// `job`, with this drive's choices fixed in it up to a step.
    pub(crate) fn pinned(&self, job: &Job, step: Step) -> Job {
        let mut job = job.clone();
        if step >= Step::Section
            && let Some(section) = &self.section
        {
            pin_section(&mut job, section);
            if self.wording.banded {
                job.put_flag(Field::Banded);
            }
        }
        if step >= Step::Diameters
            && let Some(sizes) = self.sizes()
        {
            pin_sizes(&mut job, sizes, self.section.as_deref());
        }
        if step >= Step::Length
            && let Some(length) = self.length()
        {
            job.put_number(Field::Length, length);
            if let Some(shafts) = self.shafts() {
                job.put_number(Field::CentreDistance, shafts.centre_distance);
            }
        }
        if step >= Step::Count
            && let Some(amount) = self.amount()
        {
            job.put_number(amount_field(self.family()), amount.number());
        }
        job
    }
}

pub(super) fn pin_section(job: &mut Job, section: &Section) {
    if !section.is_unrated() {
        job.put_text(Field::Catalogue, &section.range.id);
    }
    job.put_text(Field::Section, &section.name);
}

/// A pulley that the job has stays as it is worded.
fn pin_sizes(job: &mut Job, sizes: Pair<Size>, section: Option<&Section>) {
    let rim = section
        .filter(|_| job.flag(Field::OutsideDiameters))
        .map_or(0.0, Section::rim_addition);
    for side in Side::BOTH {
        if !job.has_any(&[side.diameter_field(), side.teeth_field()]) {
            let is_flat = job.flag(Field::FlatPulley) && side != sizes.small_side();
            let has_rim = matches!(sizes[side], Size::Diameter(_)) && !is_flat;
            job.put_number(
                side.size_field(sizes[side]),
                sizes[side].number() + if has_rim { rim } else { 0.0 },
            );
        }
    }
}
