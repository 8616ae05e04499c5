//! A technician's reading, against the range of tension.

use super::Tensioning;
use super::meter::{Measured, Meter};
use super::setting::Strand;
use super::target::{Basis, OUR_RULE, Target, with_centrifugal_factor};
use super::test_span::TestSpan;
use crate::catalogue::common;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message::{self, Aim};
use crate::engine::geometry::layout::Layout;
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
    /// The least tension that the drive needs. It is not known without the power.
    pub least: Option<f64>,
    pub most: f64,
    /// The load on the driver's shaft at rest, with the measured tension.
    pub shaft_load: Option<f64>,
}

/// A reading on the drive that it was taken on.
struct TakenReading<'a> {
    drive: &'a Candidate<'a>,
    tensioning: &'a Tensioning,
    measured: Measured,
    tension: f64,
    shaft_load: Option<f64>,
}

pub fn is_given(drive: &Candidate) -> bool {
    drive.job().has_any(&Field::READINGS)
}

/// A gauge's reading is the same on every span.
pub fn needs_span(drive: &Candidate) -> bool {
    drive
        .job()
        .has_any(&[Field::MeasuredFrequency, Field::MeasuredForce])
}

pub fn judge(
    drive: &Candidate,
    layout: Option<&Layout>,
    tensioning: &Tensioning,
    strand: Strand,
    record: &mut Record,
) -> Option<JudgedReading> {
    let (span, is_calculator) = (tensioning.span, drive.brief.mode == Mode::Calc);
    if span.is_none() && !is_calculator && needs_span(drive) {
        // The finding about the span says why the reading is not judged.
        drive.job().count_as_read(&[
            Field::MeasuredFrequency,
            Field::MeasuredForce,
            Field::MeasuredDeflection,
            Field::NewBelt,
        ]);
        return None;
    }
    let place = span.map_or(Place::Drive, TestSpan::place);
    let measured = record.at(place, |record| Measured::of(drive, span, strand, record))?;
    drive.job().count_as_read(&[Field::MeasuredOn]);
    let tension = measured.tension_on(span);
    let leverage = tensioning.limits.leverage;
    let reading = TakenReading {
        drive,
        tensioning,
        measured,
        tension,
        shaft_load: leverage.map(|leverage| leverage.factor * tension),
    };
    if let (Some(span), Some(layout)) = (span, layout)
        && span.is_assumed
    {
        if let Some(other) = reading.span_that_it_suits(layout) {
            reading.ask_for_span(other, record);
            return None;
        }
        span.tell_assumption(drive, record);
    }
    record.at(place, |record| measured.record_tension(span, record));
    if let (Some(load), Some(leverage)) = (reading.shaft_load, leverage) {
        record
            .put(Key::MeasuredShaftLoad, load)
            .formula_with(|| format!("{}·{{measured_tension}}", leverage.formula))
            .origin(Origin::Derived);
    }
    match tensioning.target {
        Some(target) => Some(reading.hold_against(target, record)),
        None if is_calculator => None,
        None => {
            if !reading.tell_chart(record) {
                record.add_note(|| message::ReadingWithoutTarget {
                    reading: reading.figure(),
                });
            }
            None
        }
    }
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
        entry.remark("When the belt runs, its own mass uses up all of this tension.");
    } else {
        entry.formula_with(|| {
            let tension = if bedding > 1.0 {
                "{measured_tension}·{static_tension}/{new_belt_tension}"
            } else {
                "{measured_tension}"
            };
            let less = if target.centrifugal > 0.0 {
                " − {belt_mass}·{belt_speed}²"
            } else {
                ""
            };
            with_centrifugal_factor(
                drive,
                &format!("{{tension_power}}·({tension}{less})/({{static_tension}}{less})"),
            )
        });
    }
    supported
}

impl TakenReading<'_> {
    fn least(&self, target: Target) -> Option<f64> {
        let knows_power = target.demand.basis != Basis::PowerUnknown;
        knows_power.then(|| common::get().tension.low_reading * target.wanted(self.drive))
    }

    /// Another span for which the reading is right, where it is wrong for the one assumed.
    fn span_that_it_suits(&self, layout: &Layout) -> Option<TestSpan> {
        let target = self.tensioning.target?;
        let band = self.least(target)?..=target.most;
        if band.contains(&self.tension) {
            return None;
        }
        let mut spans = (0..layout.stations.len()).map(|from| TestSpan::leaving(layout, from));
        spans.find(|span| band.contains(&self.measured.tension_on(Some(*span))))
    }

    fn ask_for_span(&self, suited: TestSpan, record: &mut Record) {
        record.add_warning(|| {
            let [from, to] = suited.ends(self.drive);
            let reading = (self.measured.value, self.measured.meter.quantity());
            message::SpanInDoubt {
                reading,
                from,
                to,
                number: (suited.from + 1).to_string(),
            }
        });
    }

    fn hold_against(&self, target: Target, record: &mut Record) -> JudgedReading {
        let judged = JudgedReading {
            tension: self.tension,
            least: self.least(target),
            most: target.most,
            shaft_load: self.shaft_load,
        };
        if target.demand.basis == Basis::Spring {
            self.tell_of_spring(judged, target, record);
            return judged;
        }
        let supported = supported_power(self.drive, self.tension, target, record);
        if judged.tension > judged.most {
            self.slacken(target, record);
        } else if judged.least.is_none() {
            self.tell_support(supported, target, record);
        } else if Some(judged.tension) < judged.least {
            self.tighten(target, record);
        } else {
            self.leave(target, record);
        }
        judged
    }

    fn figure(&self) -> message::MeterReading {
        let Measured { meter, value } = self.measured;
        let shown = match meter {
            Meter::Gauge => None,
            Meter::Frequency { .. } | Meter::Force { .. } => Some((value, meter.quantity())),
        };
        message::MeterReading {
            shown,
            tension: self.tension,
            shaft_load: self.shaft_load,
        }
    }

    /// What the fitter's own instrument would show.
    fn shown_at(&self, tension: f64) -> (f64, Quantity) {
        let (meter, span) = (self.measured.meter, self.tensioning.span);
        (
            meter.shows(tension, span.map_or(0.0, |span| span.length)),
            meter.quantity(),
        )
    }

    fn percent_of(&self, wanted: f64) -> f64 {
        (100.0 * self.tension / wanted).round()
    }

    /// The chart's tension for new or for run-in belts, as the job says that they are.
    fn by_chart(&self) -> Option<f64> {
        let chart = self.tensioning.limits.chart?;
        if self.drive.job().flag(Field::NewBelt) {
            return Some(chart.new_belt.unwrap_or(chart.used));
        }
        Some(chart.used)
    }

    fn aim(&self, target: Target) -> Aim {
        let wanted = self.shown_at(target.wanted(self.drive));
        if let Some(least) =
            target.least_for_teeth(self.drive.section.family(), self.tensioning.limits.chart)
        {
            return Aim::At(self.shown_at(least));
        }
        match (target.demand.basis, self.by_chart()) {
            (Basis::PowerUnknown, Some(chart)) => Aim::At(self.shown_at(chart)),
            (Basis::PowerUnknown, None) => Aim::NoMoreThan(wanted),
            (Basis::LightLoad, _) => Aim::Between(wanted, self.shown_at(target.most)),
            _ => Aim::At(wanted),
        }
    }

    fn tighten(&self, target: Target, record: &mut Record) {
        let wanted = target.wanted(self.drive);
        record.add_warning(|| message::Tighten {
            reading: self.figure(),
            share: self.percent_of(wanted),
            wanted,
            aim: self.aim(target),
        });
    }

    fn leave(&self, target: Target, record: &mut Record) {
        let (reading, wanted) = (self.figure(), target.wanted(self.drive));
        if self.tension > target.usual_most() {
            let times = self.tension / wanted;
            record.add_note(|| message::LeaveItThoughTight {
                reading,
                times,
                wanted,
            });
        } else {
            record.add_note(|| message::LeaveIt {
                reading,
                share: self.percent_of(wanted),
                wanted,
            });
        }
    }

    fn slacken(&self, target: Target, record: &mut Record) {
        let (reading, most, aim) = (self.figure(), target.most, self.aim(target));
        if matches!(self.measured.meter, Meter::Force { .. })
            && self.tension > MISTAKEN_FORCE * most
        {
            record.add_warning(|| message::SlackenUnlessMisread { reading, most, aim });
        } else {
            record.add_warning(|| message::Slacken { reading, most, aim });
        }
    }

    fn tell_of_spring(&self, judged: JudgedReading, target: Target, record: &mut Record) {
        let (reading, held) = (self.figure(), target.run_in);
        let share = self.percent_of(held);
        if Some(judged.tension) < judged.least {
            record.add_warning(|| message::SpringHoldsLess {
                reading,
                share,
                held,
            });
        } else if judged.tension > judged.most {
            record.add_warning(|| message::SpringHoldsMore {
                reading,
                share,
                held,
            });
        } else {
            record.add_note(|| message::LeaveIt {
                reading,
                share,
                wanted: held,
            });
        }
    }

    /// False where the makers have no figure for this belt.
    fn tell_chart(&self, record: &mut Record) -> bool {
        let Some(chart) = self.by_chart() else {
            return false;
        };
        record.add_note(|| message::ReadingBesideChart {
            reading: self.figure(),
            chart,
            aim: Aim::At(self.shown_at(chart)),
        });
        true
    }

    fn tell_support(&self, power: f64, target: Target, record: &mut Record) {
        if self.tell_chart(record) {
            return;
        }
        if power >= target.demand.power {
            record.add_note(|| message::ReadingCarriesAll {
                reading: self.figure(),
                power,
            });
        } else {
            record.add_note(|| message::ReadingCarriesSome {
                reading: self.figure(),
                power,
            });
        }
    }
}
