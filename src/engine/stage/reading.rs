//! A technician's reading, against the tension that is wanted.

use super::layout::Layout;
use super::tensioning::Tensioning;
use crate::catalogue::common;
use crate::engine::candidate::Candidate;
use crate::engine::formulas::tension::{span_frequency, tension_at_frequency};
use crate::engine::phrase::{Figure, Phrase, hertz, newtons, percent, text};
use crate::engine::record::{Origin, Place, Record};
use crate::engine::{Code, Key};
use crate::job::Field;

/// A force reading of so many times the target is more likely the tension itself.
const MISTAKEN_FORCE: f64 = 8.0;

/// How a span is measured.
#[derive(Clone, Copy)]
enum Gauge {
    Frequency { mass: f64, span: f64 },
    Force,
}

impl Gauge {
    /// What it shows at a tension.
    fn shows(self, tension: f64) -> Figure {
        match self {
            Self::Frequency { mass, span } => hertz(span_frequency(tension, mass, span)),
            Self::Force => newtons(tension / common::get().tension.tension_per_force),
        }
    }
}

pub fn judge(drive: &Candidate, layout: &Layout, tensioning: Tensioning, record: &mut Record) {
    let measure = |record: &mut Record| measured(drive, layout.longest_span(), tensioning, record);
    let Some((gauge, shown, measured)) = record.at(Place::Span(0), measure) else {
        return;
    };
    let Some(wanted) = tensioning.static_tension else {
        return;
    };
    let (rules, share) = (&common::get().tension, measured / wanted);
    let facts = vec![
        shown,
        newtons(measured),
        percent((100.0 * share).round()),
        newtons(wanted),
    ];
    let with_target = [facts.clone(), vec![gauge.shows(wanted)]].concat();
    if share < rules.low_reading {
        let template = "Tighten: {} means a tension of {}, {} of the {} wanted. Aim for {}.";
        record.warn(Code::TensionLow, || Phrase::new(template, with_target));
    } else if share > rules.high_reading {
        let doubt = match gauge {
            Gauge::Force if share > MISTAKEN_FORCE => {
                " The reading must be the force at the test deflection, not the tension."
            }
            _ => "",
        };
        let template = "Slacken: {} means a tension of {}, {} of the {} wanted. Aim for {}.{}";
        let figures = [with_target, vec![text(doubt)]].concat();
        record.warn(Code::TensionHigh, || Phrase::new(template, figures));
    } else {
        let template = "Leave it: {} means a tension of {}, {} of the {} wanted.";
        record.note(Code::TensionRight, || Phrase::new(template, facts));
    }
}

/// The gauge, what it showed, and the tension that this stands for.
fn measured(
    drive: &Candidate,
    span: f64,
    tensioning: Tensioning,
    record: &mut Record,
) -> Option<(Gauge, Figure, f64)> {
    if let Some(frequency) = drive.job().number(Field::MeasuredFrequency) {
        let mass = tensioning.belt_mass?;
        let tension = tension_at_frequency(frequency, mass, span);
        record.given(Key::MeasuredFrequency, frequency);
        record
            .put(Key::MeasuredTension, tension)
            .derived("4·{belt_mass}·({span}/1000)²·{measured_frequency}²");
        return Some((Gauge::Frequency { mass, span }, hertz(frequency), tension));
    }
    let force = drive.job().number(Field::MeasuredForce)?;
    let per_force = common::get().tension.tension_per_force;
    record
        .given(Key::MeasuredForce, force)
        .remark("Read as the force that deflects one belt by {deflection}.");
    record
        .put(Key::MeasuredTension, per_force * force)
        .formula_with(|| format!("{per_force}·{{measured_force}}"))
        .origin(Origin::Derived);
    Some((Gauge::Force, newtons(force), per_force * force))
}
