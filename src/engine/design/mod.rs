//! The result of the engine.

#[cfg(feature = "cli")]
mod for_screens;

use std::sync::{Arc, LazyLock};

use super::checks::unused;
use super::drive::answers::ReadKeys;
use super::drive::arrangement;
use super::drive::brief;
use super::drive::candidate::{Candidate, Parts};
use super::drive::fixed_parts::amount_field;
use super::geometry::layout::Layout;
use super::makers::rivals;
use super::pipeline::{self, Stages};
use super::trace::record::{Detail, Finished, Record, Trace, Traced};
use super::{Code, Finding, Key, Level, Mode, Pair, Side, Step};
use crate::catalogue::Naming;
use crate::catalogue::naming::Wording;
use crate::catalogue::{Amount, Family, Procedure, Section, Size};
use crate::job::{Field, Job};

static NO_STAGES: LazyLock<Arc<Stages>> = LazyLock::new(Arc::default);

/// A calculated drive, with its values and findings. One that breaks a limit has the values up to
/// where it stopped.
#[derive(Debug, Clone)]
pub struct Design {
    pub(crate) job: Job,
    pub(crate) mode: Mode,
    pub(crate) section: Option<Arc<Section>>,
    pub(crate) wording: Wording,

    pub(crate) stages: Arc<Stages>,
    /// The values and the trace of each pulley that has a place of its own.
    pub(crate) pulley_workings: Vec<Design>,
    /// The parts were chosen when the job was saved.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) is_as_saved: bool,
    /// The belts or ribs that this range saves against an ordinary belt of its marking.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) saving: Option<Amount>,
    /// For a cure or another speed: what differs from the installed drive.
    pub(crate) change: Option<Change>,
    trace: Trace,
    findings: Vec<Finding>,
}

/// What must be changed on an installed drive, least first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// An adjustable sheave is turned.
    Setting(Side),
    Belts,
    Pulley(Side),
    Pulleys,
    /// The centres too.
    Drive,
}

impl Change {
    pub fn key(self) -> &'static str {
        match self {
            Self::Setting(_) => "setting",
            Self::Belts => "belts",
            Self::Pulley(_) => "pulley",
            Self::Pulleys => "pulleys",
            Self::Drive => "drive",
        }
    }
}

impl Design {
    /// True where the drive was rated and breaks no limit. It may still have warnings.
    pub fn is_sound(&self) -> bool {
        self.stages.capacity().is_some() && self.standing() != Level::Error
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
        Some(&self.section.as_ref()?.name)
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

            stages: Arc::clone(&NO_STAGES),
            pulley_workings: Vec::new(),
            is_as_saved: false,
            saving: None,
            change: None,
            trace: Trace::default(),
            findings: Vec::new(),
        }
    }

    pub(super) fn of(drive: &Candidate, parts: Parts, detail: Detail) -> Self {
        Self::with_remarks(drive, parts, detail, |_| {})
    }

    /// `remark` adds what only the caller knows, such as why these parts were taken.
    pub(super) fn with_remarks(
        drive: &Candidate,
        parts: Parts,
        detail: Detail,
        remark: impl FnOnce(&mut Record),
    ) -> Self {
        Self::made_by(drive, detail, |drive, record| {
            let stages = pipeline::run(drive, Some(parts), record);
            remark(record);
            stages
        })
    }

    /// Every result is made here, once. `work` runs the pipeline.
    pub(super) fn made_by(
        drive: &Candidate,
        detail: Detail,
        work: impl FnOnce(&Candidate, &mut Record) -> Stages,
    ) -> Self {
        let (brief, read) = (drive.brief, ReadKeys::none());
        let drive = &drive.noting(&read);
        let mut record = Record::with_pulleys(detail, arrangement::pulley_names(brief.job));
        let stages = work(drive, &mut record);
        let saving = rivals::compare(drive, &stages, &mut record);
        unused::check(drive, &stages, &read, &mut record);
        let Finished {
            trace,
            mut pulley_sheets,
            findings,
        } = record.finish();
        if stages.layout.is_none() {
            pulley_sheets.clear();
        }
        let with_trace = |trace: Trace| Self {
            section: drive.section.is_named().then(|| Arc::clone(drive.section)),
            wording: brief.wording,
            trace,
            ..Self::empty(brief.job, brief.mode)
        };
        Self {
            stages: Arc::new(stages),
            pulley_workings: pulley_sheets.into_iter().map(with_trace).collect(),
            is_as_saved: drive.is_as_saved,
            saving,
            findings,
            ..with_trace(trace)
        }
    }

    pub(crate) fn layout(&self) -> Option<&Layout> {
        self.stages.layout.as_ref()
    }

    /// The pulley that needs the most belt, where all are rated.
    pub(crate) fn deciding_pulley(&self) -> Option<usize> {
        self.stages.capacity()?;
        Some(self.stages.sizing.as_ref()?.deciding.contact.place)
    }

    /// It breaks a limit, or is not rated.
    pub(crate) fn fails(&self) -> bool {
        self.standing() == Level::Error
    }

    /// Its belt or its sheaves are known by inch names.
    pub(crate) fn has_inch_parts(&self) -> bool {
        let is_sheave = |side: &Side| {
            brief::marking(&self.job, *side).is_some_and(|(_, marking)| marking.is_sheave())
        };
        let is_inch_belt = self
            .section
            .as_ref()
            .is_some_and(|section| matches!(section.naming, Naming::Inch | Naming::Rma));
        self.family() == Family::V
            && (is_inch_belt || self.wording.in_inches || Side::BOTH.iter().any(is_sheave))
    }

    /// The whole set is on the shelf.
    pub(crate) fn is_in_stores(&self) -> bool {
        self.stages.is_in_stores == Some(true)
    }

    /// The belt's length. There is none where the pulleys leave no room for any belt.
    pub(crate) fn length(&self) -> Option<f64> {
        self.stages.length
    }

    pub(crate) fn centre_distance(&self) -> Option<f64> {
        self.stages.centre_distance()
    }

    pub(crate) fn driven_speed(&self) -> Option<f64> {
        Some(self.stages.speeds?.driven)
    }

    pub(crate) fn amount(&self) -> Option<Amount> {
        self.stages.amount
    }

    /// The sizes of the driver's pulley and the machine's.
    pub(crate) fn sizes(&self) -> Option<Pair<Size>> {
        Some(self.stages.parts?.sizes)
    }

    /// A value, for showing.
    pub(crate) fn get(&self, key: Key) -> Option<f64> {
        self.trace.get(key)
    }

    pub(crate) fn inch_belt(&self) -> Option<String> {
        self.section
            .as_ref()?
            .inch_name(self.length()?, self.amount())
            .filter(|name| self.belt().is_some_and(|belt| !belt.ends_with(name)))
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
            && self.job.pulleys.is_empty()
            && let Some(sizes) = self.sizes()
        {
            pin_sizes(&mut job, sizes, self.section.as_deref());
        }
        if step >= Step::Length
            && let Some(length) = self.length()
        {
            job.put_number(Field::Length, length);
            if let Some(centres) = self.stages.parts.and_then(|parts| parts.idler_centres) {
                job.put_number(Field::CentreDistance, centres);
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
pub(super) fn pin_sizes(job: &mut Job, sizes: Pair<Size>, section: Option<&Section>) {
    let rim = match section {
        Some(section) if job.flag(Field::OutsideDiameters) => section.rim_addition(),
        _ => 0.0,
    };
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
