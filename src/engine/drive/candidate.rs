//! What the pipeline starts from: a section, what the job fixes in it, and the parts to try.

use std::sync::Arc;

use super::answers::{Answers, ReadKeys};
use super::arrangement::{self, Arrangement};
use super::brief::{Brief, wants_inch_parts};
use super::fixed_parts::FixedParts;
use crate::catalogue::machines::Machine;
use crate::catalogue::pulley::MarkedSize;
use crate::catalogue::{Amount, Family, Range, Section, Size, Stock, stock};
use crate::engine::formulas::motion;
use crate::engine::geometry::{path, pulleys};
use crate::engine::makers::{self, Method};
use crate::engine::{Level, Mode, Pair, Side};
use crate::error::Result;
use crate::job::Field;
use crate::job::layout::PulleySize;

use crate::catalogue::rules::Rules;
use crate::catalogue::stores::{Shelved, Stores};

/// The most kW of a small inch drive. It admits a motor of 5 hp, and the metric one of that size.
const SMALL_INCH_DRIVE: f64 = 3.75;

/// The pulleys and the belt.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parts {
    pub sizes: Pair<Size>,
    /// Without one, the belt is as long as its way round the pulleys as they stand.
    pub length: Option<f64>,
    /// The centres between which an idler is placed. Without them it is only counted.
    pub idler_centres: Option<f64>,
}

impl Parts {
    pub fn new(sizes: Pair<Size>, length: f64) -> Self {
        Self {
            sizes,
            length: Some(length),
            idler_centres: None,
        }
    }
}

/// A section that may serve a job. The pipeline only reads it.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub brief: &'a Brief<'a>,
    pub section: &'a Arc<Section>,
    pub fixed: FixedParts,
    /// The job names no range, and the belt's bare marking stands for another.
    pub needs_brand: bool,
    /// The parts were chosen when the job was saved, and are not open any more.
    pub is_as_saved: bool,
    /// The default range, where that does not rate the drive and this one is used.
    pub stands_in_for: Option<&'a Range>,
    answers: Answers<'a>,
    driver_speed: Option<f64>,
    power: Option<f64>,
}

impl<'a> Candidate<'a> {
    /// # Errors
    /// The section cannot serve the job.
    pub fn new(brief: &'a Brief<'a>, section: &'a Arc<Section>) -> Result<Self> {
        Ok(Self::with(brief, section, FixedParts::new(brief, section)?))
    }

    pub fn with(brief: &'a Brief<'a>, section: &'a Arc<Section>, fixed: FixedParts) -> Self {
        let is_unasked_premium = section.range.is_premium
            && !brief.job.has_any(&[Field::Section, Field::Belt])
            && !brief.catalogues.is_preferred(&section.range);
        let mut drive = Self {
            brief,
            section,
            fixed,
            needs_brand: brief.mode == Mode::Design
                && brief.catalogue.is_none()
                && (!brief.catalogues.is_default(section) || is_unasked_premium),
            is_as_saved: brief.built.is_some(),
            stands_in_for: None,
            answers: Answers::new(brief.job, None),
            driver_speed: brief.job.number(Field::DriverSpeed),
            power: brief.power,
        };
        if drive.power.is_none() {
            drive.power = pulleys::listed_power(&drive);
        }
        drive
    }

    /// The same drive, noting which answers are read.
    pub fn noting<'b>(&self, read: &'b ReadKeys) -> Candidate<'b>
    where
        'a: 'b,
    {
        Candidate {
            answers: Answers::new(self.brief.job, Some(read)),
            ..*self
        }
    }

    /// The same drive in another section. What that reads is no part of this drive's result.
    pub fn in_section(&self, section: &'a Arc<Section>) -> Self {
        Self {
            section,
            answers: Answers::new(self.brief.job, None),
            ..*self
        }
    }

    /// For the calculator, which may work the driver's speed out backwards.
    pub fn turning_at(self, driver_speed: f64) -> Self {
        let from_torque = |torque: f64| motion::power(torque, driver_speed);
        let power = self
            .power
            .or(self.brief.job.number(Field::Torque).map(from_torque));
        Self {
            driver_speed: Some(driver_speed),
            power,
            ..self
        }
    }

    pub fn job(&self) -> Answers<'a> {
        self.answers
    }

    /// The driver's speed, in rpm.
    pub fn driver_speed(&self) -> Option<f64> {
        self.answers.count_as_read(&[Field::DriverSpeed]);
        self.driver_speed
    }

    /// The power at the driver, in kW.
    pub fn power(&self) -> Option<f64> {
        let power = self.power?;
        self.answers.count_as_read(&[Field::Power, Field::Torque]);
        Some(power)
    }

    pub fn has_power(&self) -> bool {
        self.power.is_some()
    }

    pub fn machine(&self) -> Option<&'static Machine> {
        self.answers.count_as_read(&[Field::Machine]);
        self.brief.machine
    }

    /// The allowed speed error in per cent.
    pub fn tolerance(&self) -> f64 {
        self.answers.count_as_read(&[Field::SpeedTolerance]);
        self.brief.tolerance()
    }

    /// The parts, where the job leaves none open.
    pub fn fixed_parts(&self) -> Option<Parts> {
        Some(Parts {
            sizes: self.fixed.sizes.complete()?,
            length: Some(self.fixed.length?),
            idler_centres: self.idler_centres(),
        })
    }

    pub fn idler_centres(&self) -> Option<f64> {
        if self.brief.arrangement != Arrangement::WithIdler {
            return None;
        }
        self.stated_centres()
    }

    /// From the driver to the machine, as the job wants, measured or draws them.
    pub fn stated_centres(&self) -> Option<f64> {
        match Side::BOTH.map(|side| self.brief.listed(side)) {
            [Some(driver), Some(driven)] => Some(path::distance(driver.at, driven.at)),
            _ => self.job().number(Field::CentreDistance),
        }
    }

    pub fn range(&self) -> &'a Range {
        &self.section.range
    }

    pub fn rules(&self) -> &'static Rules {
        self.range().procedure().rules()
    }

    pub fn method(&self) -> &'static dyn Method {
        makers::method(self.range().procedure())
    }

    pub fn has_sheaves(&self) -> bool {
        wants_inch_parts(self.brief.job) && !self.section.sheaves.is_empty()
    }

    /// True for a V-belt section whose pulleys are all made to order.
    pub fn has_no_stock_pulleys(&self) -> bool {
        self.section.family() == Family::V
            && !self.section.has_stocked_pulleys()
            && !self.has_sheaves()
    }

    /// A small drive in inch parts, as US fans have them.
    pub fn is_small_inch_drive(&self) -> bool {
        self.has_sheaves() && self.power.is_some_and(|power| power <= SMALL_INCH_DRIVE)
    }

    /// AK sheaves have at most two grooves.
    pub fn has_light_sheaves(&self) -> bool {
        let has_few_belts = self
            .fixed
            .amount
            .is_none_or(|amount| amount.number() <= 2.0);
        self.is_small_inch_drive() && !self.section.light_sheaves.is_empty() && has_few_belts
    }

    /// The pulleys to choose from, ascending.
    pub fn sizes(&self) -> &'a [Size] {
        if self.has_light_sheaves() {
            &self.section.light_sheaves
        } else if self.has_sheaves() {
            &self.section.sheaves
        } else {
            &self.section.sizes
        }
    }

    /// The belts to choose from.
    pub fn stock(&self) -> &'a [Stock] {
        match self.section.stock_in_inches() {
            Some(in_inches) if self.brief.wording.in_inches => in_inches,
            _ => &self.section.stock,
        }
    }

    /// Up to `reach` belts on either side of a length. A section without a list has the nearest
    /// that could be made.
    pub fn stock_around(&self, length: f64, reach: usize) -> Vec<Stock> {
        match self.stock() {
            [] => vec![Stock::plain(self.section.nearest_makeable(length), 0.0)],
            listed => stock::around(listed, length, reach).to_vec(),
        }
    }

    /// The belts of this section that are on the shelf.
    pub fn shelved(&self) -> impl Iterator<Item = &'a Shelved> + use<'a> {
        let (section, is_range_named) = (self.section, self.brief.catalogue.is_some());
        let belts = self.brief.catalogues.stores.iter().flat_map(Stores::belts);
        belts.filter(move |belt| belt.serves(section, is_range_named))
    }

    /// How many such belts are on the shelf. `None` where there is no list.
    pub fn count_on_shelf(&self, length: f64, amount: Option<Amount>) -> Option<f64> {
        self.brief.catalogues.stores.as_ref()?;
        let is_it =
            |belt: &&Shelved| belt.is(self.section, length, amount, self.brief.wording.banded);
        Some(
            self.shelved()
                .filter(is_it)
                .fold(0.0, |sum, belt| sum + belt.quantity),
        )
    }

    /// The name of one belt of this length, in the job's wording.
    pub fn name_of(&self, length: f64) -> String {
        self.section.order_name(length, None, self.brief.wording)
    }

    /// Pitch diameter less the diameter that the length is calculated with.
    pub fn pitch_addition(&self, place: usize) -> f64 {
        let section = self.section;
        match section.sheave_addition() {
            Some(addition) if section.rim_addition() == 0.0 || self.is_known_by_rim(place) => {
                addition
            }
            _ => section.pitch_addition(),
        }
    }

    /// True where a pulley is given by its outside diameter, or is to be an inch sheave.
    fn is_known_by_rim(&self, place: usize) -> bool {
        let brief = self.brief;
        let side = brief.arrangement.side_at(place);
        if let Some((_, marking)) = side.and_then(|side| brief.marking(side)) {
            return matches!(marking.size, MarkedSize::Outside(_) | MarkedSize::Pitch(_));
        }
        if side.is_some() && side == brief.flat_side {
            return false;
        }
        let listed = brief.job.pulleys.get(place).map(|pulley| pulley.size);
        matches!(listed, Some(PulleySize::Outside(_)))
            || self.job().flag(Field::OutsideDiameters)
            || wants_inch_parts(brief.job)
    }

    pub fn is_installed(&self) -> bool {
        self.brief.mode != Mode::Design
    }

    /// A warning for a drive still to be built, and a note for one that already runs.
    pub fn advice_level(&self) -> Level {
        if self.is_installed() {
            Level::Note
        } else {
            Level::Warning
        }
    }

    /// An error where the power is known, and a warning where the capacity stands in for it.
    pub fn load_level(&self) -> Level {
        if self.has_power() {
            Level::Error
        } else {
            Level::Warning
        }
    }

    /// The angle between the shafts, where they are not parallel.
    pub fn twist(&self) -> Option<f64> {
        self.job().number(Field::Twist).filter(|angle| *angle > 0.0)
    }

    /// Whether they have a place or not.
    pub fn idlers(&self) -> f64 {
        let counted = self.job().number(Field::Idlers);
        let listed = &self.brief.job.pulleys;
        match self.brief.arrangement {
            Arrangement::TwoShafts => counted.unwrap_or(0.0),
            Arrangement::WithIdler => 1.0,
            Arrangement::Listed { .. } => {
                let places = 0..listed.len();
                places
                    .filter(|place| arrangement::is_idler(listed, *place))
                    .count() as f64
            }
        }
    }
}
