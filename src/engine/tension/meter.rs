//! The instruments that a technician reads, and the tension that a reading stands for.

use super::setting::Strand;
use super::test_span::TestSpan;
use crate::catalogue::{Family, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::tension::{span_frequency, tension_at_frequency};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Mode};
use crate::job::Field;
use crate::units::Quantity;

/// A force is judged at a depth of down to the usual one over this, and up to this times it.
const DEPTH_RANGE: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum Meter {
    /// The span is plucked. `mass` is kg/m.
    Frequency { mass: f64 },
    /// The span is pushed in by `depth` mm, or else by the usual share of its length.
    Force { strand: Strand, depth: Option<f64> },
    /// A gauge that shows the tension itself.
    Gauge,
}

/// What an instrument showed.
#[derive(Clone, Copy)]
pub struct Measured {
    pub meter: Meter,
    pub value: f64,
}

impl Meter {
    pub fn quantity(self) -> Quantity {
        match self {
            Self::Frequency { .. } => Quantity::Frequency,
            Self::Force { .. } | Self::Gauge => Quantity::Force,
        }
    }

    /// What it shows at a tension, on a span of so many mm.
    pub fn shows(self, tension: f64, span: f64) -> f64 {
        match self {
            Self::Frequency { mass } => span_frequency(tension, mass, span),
            Self::Force { .. } | Self::Gauge => tension / self.tension_at(1.0, span),
        }
    }

    pub fn tension_at(self, value: f64, span: f64) -> f64 {
        match self {
            Self::Frequency { mass } => tension_at_frequency(value, mass, span),
            Self::Force {
                strand,
                depth: None,
            } => value * strand.tension_per_force(),
            Self::Force {
                strand,
                depth: Some(depth),
            } => value * span / (4.0 * depth * strand.belts),
            Self::Gauge => value,
        }
    }
}

impl Measured {
    /// `None` where the job has no reading, or one that says nothing of the tension.
    pub fn of(
        drive: &Candidate,
        span: Option<TestSpan>,
        strand: Strand,
        record: &mut Record,
    ) -> Option<Self> {
        if let Some(value) = drive.job().number(Field::MeasuredTension) {
            return Some(Self {
                meter: Meter::Gauge,
                value,
            });
        }
        if let Some(value) = drive.job().number(Field::MeasuredFrequency) {
            record.given(Key::MeasuredFrequency, value);
            span?;
            if strand.mass.is_none() && drive.brief.mode != Mode::Calc {
                record.add_warning(|| message::ReadingNeedsMass);
            }
            return Some(Self {
                meter: Meter::Frequency { mass: strand.mass? },
                value,
            });
        }
        let value = drive.job().number(Field::MeasuredForce)?;
        record
            .given(Key::MeasuredForce, value)
            .remark("Read as the force that pushes in one belt, or a whole band.");
        let depth = drive.job().number(Field::MeasuredDeflection);
        if drive.section.family() == Family::Timing {
            record.add_note(|| message::ForceOnTimingBelt);
            return None;
        }
        if let Some(depth) = depth {
            record.given(Key::MeasuredDeflection, depth);
            let usual = span?.length / common::get().tension.span_per_deflection;
            if !(usual / DEPTH_RANGE..=usual * DEPTH_RANGE).contains(&depth) {
                record.add_warning(|| message::DepthUnusual { depth, usual });
                return None;
            }
        }
        Some(Self {
            meter: Meter::Force { strand, depth },
            value,
        })
    }

    /// Without a span, the reading must be one that needs none.
    pub fn tension_on(self, span: Option<TestSpan>) -> f64 {
        self.meter
            .tension_at(self.value, span.map_or(0.0, |span| span.length))
    }

    pub fn record_tension(self, span: Option<TestSpan>, record: &mut Record) {
        let entry = record.put(Key::MeasuredTension, self.tension_on(span));
        let on_span = |formula: &str| span.map(|span| span.restate(formula)).unwrap_or_default();
        let entry = match self.meter {
            Meter::Gauge => {
                entry.origin(Origin::Given);
                return;
            }
            Meter::Frequency { .. } => {
                entry.formula_with(|| on_span("4·{belt_mass}·({span}/1000)²·{measured_frequency}²"))
            }
            Meter::Force {
                strand,
                depth: None,
            } => entry.formula_with(|| format!("{}·{{measured_force}}", strand.divisor())),
            Meter::Force {
                strand,
                depth: Some(_),
            } => entry.formula_with(|| {
                let per_belt = if strand.belts > 1.0 { "·{count}" } else { "" };
                on_span(&format!(
                    "{{measured_force}}·{{span}}/(4·{{measured_deflection}}{per_belt})"
                ))
            }),
        };
        entry.origin(Origin::Derived);
    }
}
