//! What the stages start from: a section, what the job fixes in it, and the parts to try.

use std::sync::Arc;

use super::brief::{Brief, Mode, wants_inch_parts};
use crate::catalogue::rules::Rules;
use crate::catalogue::{Amount, Range, Section, Size, Stock, stock};
use crate::engine::makers::{self, Method};
use crate::engine::{Level, Pair, Side};
use crate::job::{Field, Job};

/// What the job fixes, in one section's terms.
#[derive(Debug, Clone, Copy, Default)]
pub struct FixedParts {
    pub sizes: Pair<Option<Size>>,
    pub length: Option<f64>,
    pub amount: Option<Amount>,
    /// A check does not know the amount, so `amount` is one belt, one rib or the reference width.
    pub is_one_unit: bool,
}

/// The pulleys and the belt.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parts {
    pub sizes: Pair<Size>,
    pub length: f64,
}

impl FixedParts {
    pub fn parts(self) -> Option<Parts> {
        Some(Parts {
            sizes: self.sizes.complete()?,
            length: self.length?,
        })
    }
}

/// A section that may serve a job. Stages only read it.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub brief: &'a Brief<'a>,
    pub section: &'a Arc<Section>,
    pub fixed: FixedParts,
    pub driver_speed: f64,
    /// The job names no range, and the belt's bare marking stands for another.
    pub needs_brand: bool,
}

impl<'a> Candidate<'a> {
    pub fn job(&self) -> &'a Job {
        self.brief.job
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
        wants_inch_parts(self.job()) && !self.section.sheaves.is_empty()
    }

    /// The pulleys to choose from, ascending.
    pub fn sizes(&self) -> &'a [Size] {
        if self.has_sheaves() {
            &self.section.sheaves
        } else {
            &self.section.sizes
        }
    }

    /// The belts to choose from.
    pub fn stock(&self) -> &'a [Stock] {
        let in_inches = self
            .section
            .stock_in_inches()
            .filter(|_| self.brief.wording.in_inches);
        in_inches.unwrap_or(&self.section.stock)
    }

    /// Up to `reach` belts on either side of a length. A section without a list has the nearest
    /// that could be made.
    pub fn stock_around(&self, length: f64, reach: usize) -> Vec<Stock> {
        match self.stock() {
            [] => vec![Stock::plain(self.section.nearest_makeable(length), 0.0)],
            listed => stock::around(listed, length, reach).to_vec(),
        }
    }

    /// One belt, in the job's wording.
    pub fn name_of(&self, length: f64) -> String {
        self.section.order_name(length, None, self.brief.wording)
    }

    /// Pitch diameter less the diameter that the length is calculated with.
    pub fn pitch_addition(&self, side: Side) -> f64 {
        let section = self.section;
        let is_by_rim = || section.rim_addition() == 0.0 || self.brief.is_known_by_rim(side);
        section
            .sheave_addition()
            .filter(|_| is_by_rim())
            .unwrap_or(section.pitch_addition())
    }

    pub fn is_installed(&self) -> bool {
        self.brief.mode == Mode::Check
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
        if self.brief.power.is_some() {
            Level::Error
        } else {
            Level::Warning
        }
    }

    /// The angle between the shafts, where they are not parallel.
    pub fn twist(&self) -> Option<f64> {
        self.job().number(Field::Twist).filter(|angle| *angle > 0.0)
    }

    pub fn idlers(&self) -> f64 {
        self.job().number(Field::Idlers).unwrap_or(0.0)
    }
}
