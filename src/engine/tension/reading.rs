//! A technician's reading, against the range of tension.

use super::setting::Strand;
use super::target::{Basis, OUR_RULE, Target};
use super::test_span::TestSpan;
use crate::catalogue::{Family, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message::{self, Aim};
use crate::engine::formulas::tension::{span_frequency, tension_at_frequency};
use crate::engine::trace::record::{Origin, Place, Record};
use crate::engine::{Key, Mode};
use crate::job::Field;
use crate::units::Quantity;

/// A force reading of so many times the upper end is more likely the tension itself.
const MISTAKEN_FORCE: f64 = 5.0;

/// A measured tension, and the band in which it is left alone. All are N.
#[derive(Debug, Clone, Copy)]
pub struct JudgedReading {
    pub tension: f64,
    /// Not known where the power is not.
    pub least: Option<f64>,
    pub most: f64,
}

/// How a span is measured.
#[derive(Clone, Copy)]
enum Meter {
    Frequency { mass: f64, span: f64 },
    Force(Strand),
}

impl Meter {
    /// What it shows at a tension.
    fn shows(self, tension: f64) -> (f64, Quantity) {
        match self {
            Self::Frequency { mass, span } => {
                (span_frequency(tension, mass, span), Quantity::Frequency)
            }
            Self::Force(strand) => (tension / strand.tension_per_force(), Quantity::Force),
        }
    }
}

#[derive(Clone, Copy)]
struct Measured {
    meter: Meter,
    tension: f64,
}

pub fn is_given(drive: &Candidate) -> bool {
    drive
        .job()
        .has_any(&[Field::MeasuredFrequency, Field::MeasuredForce])
}

pub fn judge(
    drive: &Candidate,
    span: Option<TestSpan>,
    target: Option<Target>,
    strand: Strand,
    record: &mut Record,
) -> Option<JudgedReading> {
    let is_calculator = drive.brief.mode == Mode::Calc;
    if span.is_none() && !is_calculator {
        // The finding about the span says why the reading is not judged.
        drive.job().count_as_read(&[
            Field::MeasuredFrequency,
            Field::MeasuredForce,
            Field::NewBelt,
        ]);
        return None;
    }
    let place = span.map_or(Place::Drive, TestSpan::place);
    let measured = record.at(place, |record| measure(drive, span, strand, record))?;
    drive.job().count_as_read(&[Field::MeasuredOn]);
    let Some(target) = target else {
        if is_calculator {
            return None;
        }
        record.add_note(|| message::ReadingWithoutTarget {
            reading: measured.reading(),
            tension: measured.tension,
        });
        return None;
    };
    let wanted = target.wanted(drive);
    let supported = supported_power(drive, measured.tension, target, record);
    let knows_power = target.demand.basis != Basis::PowerUnknown;
    let judged = JudgedReading {
        tension: measured.tension,
        least: knows_power.then(|| common::get().tension.low_reading * wanted),
        most: target.most,
    };
    if judged.tension > judged.most {
        measured.slacken(target, wanted, record);
    } else if !knows_power {
        measured.tell_support(supported, target, record);
    } else if Some(judged.tension) < judged.least {
        measured.tighten(target, wanted, record);
    } else {
        measured.leave(target, wanted, record);
    }
    Some(judged)
}

fn measure(
    drive: &Candidate,
    span: Option<TestSpan>,
    strand: Strand,
    record: &mut Record,
) -> Option<Measured> {
    if let Some(frequency) = drive.job().number(Field::MeasuredFrequency) {
        record.given(Key::MeasuredFrequency, frequency);
        let span = span?;
        let Some(mass) = strand.mass else {
            if drive.brief.mode != Mode::Calc {
                record.add_warning(|| message::ReadingNeedsMass);
            }
            return None;
        };
        let tension = tension_at_frequency(frequency, mass, span.length);
        record
            .put(Key::MeasuredTension, tension)
            .formula_with(|| span.restate("4·{belt_mass}·({span}/1000)²·{measured_frequency}²"))
            .origin(Origin::Derived);
        return Some(Measured {
            meter: Meter::Frequency {
                mass,
                span: span.length,
            },
            tension,
        });
    }
    let force = drive.job().number(Field::MeasuredForce)?;
    record.given(Key::MeasuredForce, force).remark(
        "Read as the force that deflects one belt, or a whole band, by the test deflection.",
    );
    if drive.section.family() == Family::Timing {
        record.add_note(|| message::ForceOnTimingBelt);
        return None;
    }
    let per_force = strand.tension_per_force();
    record
        .put(Key::MeasuredTension, per_force * force)
        .formula_with(|| format!("{}·{{measured_force}}", strand.divisor()))
        .origin(Origin::Derived);
    Some(Measured {
        meter: Meter::Force(strand),
        tension: per_force * force,
    })
}

/// The maker's formula backwards. No tension makes the belts carry more than their capacity.
fn supported_power(drive: &Candidate, measured: f64, target: Target, record: &mut Record) -> f64 {
    let bedding = target.wanted(drive) / target.run_in;
    let useful = measured / bedding - target.centrifugal;
    let by_formula = target.demand.power * useful / (target.run_in - target.centrifugal);
    let supported = by_formula
        .min(target.demand.capacity.unwrap_or(f64::MAX))
        .max(0.0);
    let entry = record.put(Key::SupportedPower, supported).origin(OUR_RULE);
    if supported < by_formula {
        entry
            .formula("{capacity}")
            .remark("The tension is enough for all that the belts can carry.");
    } else if supported > by_formula {
        entry.remark("Running, the belt's own mass takes all of this tension.");
    } else {
        entry.formula_with(|| {
            let tension = match bedding > 1.0 {
                true => "{measured_tension}·{static_tension}/{new_belt_tension}",
                false => "{measured_tension}",
            };
            let less = if target.centrifugal > 0.0 {
                " − {belt_mass}·{belt_speed}²"
            } else {
                ""
            };
            format!("{{tension_power}}·({tension}{less})/({{static_tension}}{less})")
        });
    }
    supported
}

impl Measured {
    fn reading(self) -> (f64, Quantity) {
        self.meter.shows(self.tension)
    }

    fn percent_of(self, wanted: f64) -> f64 {
        (100.0 * self.tension / wanted).round()
    }

    fn aim(self, target: Target, wanted: f64) -> Aim {
        let (low, high) = (self.meter.shows(wanted), self.meter.shows(target.most));
        match target.demand.basis {
            Basis::PowerUnknown => Aim::NoMoreThan(low),
            Basis::LightLoad => Aim::Between(low, high),
            _ => Aim::At(low),
        }
    }

    fn tighten(self, target: Target, wanted: f64, record: &mut Record) {
        record.add_warning(|| message::Tighten {
            reading: self.reading(),
            tension: self.tension,
            share: self.percent_of(wanted),
            wanted,
            aim: self.aim(target, wanted),
        });
    }

    fn leave(self, target: Target, wanted: f64, record: &mut Record) {
        let (reading, tension, share) = (self.reading(), self.tension, self.percent_of(wanted));
        if tension > target.usual_most() {
            let times = tension / target.run_in;
            record.add_note(|| message::LeaveItThoughTight {
                reading,
                tension,
                share,
                wanted,
                times,
            });
        } else {
            record.add_note(|| message::LeaveIt {
                reading,
                tension,
                share,
                wanted,
            });
        }
    }

    fn slacken(self, target: Target, wanted: f64, record: &mut Record) {
        let (reading, tension, most) = (self.reading(), self.tension, target.most);
        let aim = self.aim(target, wanted);
        if matches!(self.meter, Meter::Force(_)) && tension > MISTAKEN_FORCE * most {
            record.add_warning(|| message::SlackenUnlessMisread {
                reading,
                tension,
                most,
                aim,
            });
        } else {
            record.add_warning(|| message::Slacken {
                reading,
                tension,
                most,
                aim,
            });
        }
    }

    fn tell_support(self, power: f64, target: Target, record: &mut Record) {
        let (reading, tension) = (self.reading(), self.tension);
        if power >= target.demand.power {
            record.add_note(|| message::ReadingCarriesAll {
                reading,
                tension,
                power,
            });
        } else {
            record.add_note(|| message::ReadingCarriesSome {
                reading,
                tension,
                power,
            });
        }
    }
}
