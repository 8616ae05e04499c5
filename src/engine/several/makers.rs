//! The same layout with another maker's belt of the same marking.

use super::{Laid, work_out};
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::path::Path;
use crate::engine::makers::rivals::{self, Trial};
use crate::engine::trace::record::Record;
use crate::engine::{Design, Detail};

pub fn compare<'a>(drive: &Candidate<'a>, design: &mut Design) {
    let Some((laid, length)) = design.laid.as_ref().zip(design.length()) else {
        return;
    };
    let Some((sizing, belts)) = laid.sizing.zip(laid.belts) else {
        return;
    };
    let own = Trial::new(drive, sizing, belts, design.errors());
    let mut record = Record::new(Detail::Findings);
    let trial = |other: Candidate<'a>| trial(drive, other, &laid.path, length);
    design.saving =
        own.and_then(|own| rivals::compare_with(drive, own, belts.amount, trial, &mut record));
    let (_, findings) = record.finish();
    for finding in findings {
        design.file(finding);
    }
}

fn trial<'a>(own: &Candidate, other: Candidate<'a>, path: &Path, length: f64) -> Option<Trial<'a>> {
    let shift = rivals::Shift::between(own.section, other.section);
    let mut circles = path.circles.clone();
    for circle in circles.iter_mut().filter(|circle| !circle.back) {
        circle.radius += shift.diameter / 2.0;
    }
    let path = Some(path.following(&circles)).filter(|path| path.fault.is_none())?;
    let mut laid = Laid::on(path, own.job());
    let mut record = Record::new(Detail::Findings);
    work_out(
        own.brief,
        Some(other),
        length + shift.length,
        &mut laid,
        &mut record,
    );
    Trial::new(&other, laid.sizing?, laid.belts?, record.found().errors)
}
