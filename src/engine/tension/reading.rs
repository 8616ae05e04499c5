//! A technician's reading, against the range of tension.

use super::setting::{Strand, TestSpan};
use super::target::{Basis, OUR_RULE, Target};
use crate::catalogue::{Family, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::phrase::{
    Figure, Phrase, factor, hertz, kw, newtons, percent, say, text,
};
use crate::engine::formulas::tension::{span_frequency, tension_at_frequency};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key, Level};
use crate::job::Field;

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
    fn shows(self, tension: f64) -> Figure {
        match self {
            Self::Frequency { mass, span } => hertz(span_frequency(tension, mass, span)),
            Self::Force(strand) => newtons(tension / strand.tension_per_force()),
        }
    }
}

#[derive(Clone, Copy)]
struct Measured {
    meter: Meter,
    tension: f64,
}

pub fn judge(
    drive: &Candidate,
    span: TestSpan,
    target: Option<Target>,
    strand: Strand,
    record: &mut Record,
) -> Option<JudgedReading> {
    let measured = record.at(span.place, |record| measure(drive, span, strand, record))?;
    let Some(target) = target else {
        let advice = Phrase::new("Nothing says how much this drive needs.", []);
        measured.tell(Level::Note, Code::TensionNotJudged, advice, record);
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
    span: TestSpan,
    strand: Strand,
    record: &mut Record,
) -> Option<Measured> {
    if let Some(frequency) = drive.job().number(Field::MeasuredFrequency) {
        record.given(Key::MeasuredFrequency, frequency);
        let Some(mass) = strand.mass else {
            let phrase = say!(
                "The reading cannot be judged without the belt's mass. Weigh the belt, and give \
                 its mass per metre."
            );
            record.warn(Code::TensionNotJudged, phrase);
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
    record
        .given(Key::MeasuredForce, force)
        .remark("Read as the force that deflects one belt, or a whole band, by {deflection}.");
    if drive.section.family() == Family::Timing {
        let phrase = say!(
            "A force reading says little about a timing belt: most of it is the stiffness of the \
             cords. Pluck the span, and give its frequency."
        );
        record.note(Code::TensionNotJudged, phrase);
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
    fn meaning(self) -> Phrase {
        let figures = [self.meter.shows(self.tension), newtons(self.tension)];
        Phrase::new("{} means a tension of {}", figures)
    }

    fn tell(self, level: Level, code: Code, advice: Phrase, record: &mut Record) {
        record.find(level, code, || self.meaning().then(". ").join(advice));
    }

    fn against(self, verdict: &'static str, wanted: f64) -> Phrase {
        let share = percent((100.0 * self.tension / wanted).round());
        let comparison = Phrase::new(", {} of the {} wanted.", [share, newtons(wanted)]);
        Phrase::new(verdict, [])
            .join(self.meaning())
            .join(comparison)
    }

    fn aim(self, target: Target, wanted: f64) -> Phrase {
        let (low, high) = (self.meter.shows(wanted), self.meter.shows(target.most));
        match target.demand.basis {
            Basis::PowerUnknown => Phrase::new(" {} is enough for all that they can carry.", [low]),
            Basis::LightLoad => Phrase::new(" Aim for {} to {}.", [low, high]),
            _ => Phrase::new(" Aim for {}.", [low]),
        }
    }

    fn tighten(self, target: Target, wanted: f64, record: &mut Record) {
        let phrase = || {
            self.against("Tighten: ", wanted)
                .join(self.aim(target, wanted))
        };
        record.warn(Code::TensionLow, phrase);
    }

    fn leave(self, target: Target, wanted: f64, record: &mut Record) {
        let mut phrase = self.against("Leave it: ", wanted);
        if self.tension > target.usual_most() {
            let template = " The belts can take that, but it loads the bearings {} times as much \
                            as the running load needs.";
            phrase = phrase.join(Phrase::new(
                template,
                [factor(self.tension / target.run_in)],
            ));
        }
        record.note(Code::TensionRight, || phrase);
    }

    fn slacken(self, target: Target, wanted: f64, record: &mut Record) {
        let aim = self.aim(target, wanted);
        let doubt = match self.meter {
            Meter::Force(_) if self.tension > MISTAKEN_FORCE * target.most => {
                " The reading must be the force at the test deflection, not the tension."
            }
            _ => "",
        };
        let limit = Phrase::new(
            ", above the {} that these belts should have at most.",
            [newtons(target.most)],
        );
        let phrase = || {
            Phrase::new("Slacken: ", [])
                .join(self.meaning())
                .join(limit)
                .join(aim)
                .then(doubt)
        };
        record.warn(Code::TensionHigh, phrase);
    }

    fn tell_support(self, supported: f64, target: Target, record: &mut Record) {
        let (amount, advice) = if supported >= target.demand.power {
            (
                "all that the belts can carry, ",
                "A smaller motor needs less: give its power.",
            )
        } else {
            ("", "Tighten only if the motor has more: give its power.")
        };
        let figures = [text(amount), kw(supported), text(advice)];
        let advice = Phrase::new("That is enough for {}{}. {}", figures);
        self.tell(Level::Note, Code::TensionNotJudged, advice, record);
    }
}
