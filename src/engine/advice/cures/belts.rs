//! Cures for which only belts are bought.

use std::sync::Arc;

use super::{checked, duty_of};
use crate::catalogue::{Amount, Catalogues, Family, Section, stock};
use crate::engine::drive::brief;
use crate::engine::drive::candidate::Parts;
use crate::engine::geometry::layout::TAPE_ERROR;
use crate::engine::makers::rivals::in_terms_of;
use crate::engine::{Change, Design, Level, Side};
use crate::job::{Field, Job, Notation};
use crate::units::decimals;

/// The order in which they are offered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BeltChange {
    SameCount,
    FullSet,
    Narrow,
    /// A range that must be ordered by name.
    ByName,
}

/// The cures that keep both pulleys: one for each section, the best first.
pub fn cures(catalogues: &Catalogues, failing: &Design) -> Vec<Design> {
    let (Some(old), Some(parts)) = (&failing.section, failing.stages.parts) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    let ranges = catalogues
        .iter()
        .filter(|catalogue| catalogue.range.family() == old.family());
    for section in ranges.flat_map(|catalogue| catalogue.sections()) {
        if !runs_in_grooves(section, old, &failing.job) {
            continue;
        }
        let is_by_name = !catalogues.is_default(section) || section.range.suffix.is_some();
        let cure_with =
            |amount: Option<Amount>| with_belts(catalogues, failing, section, parts, amount);
        let Some(cure) = amounts(failing).into_iter().find_map(cure_with) else {
            continue;
        };
        let step = if is_by_name {
            BeltChange::ByName
        } else if is_narrow(section) && !is_narrow(old) {
            BeltChange::Narrow
        } else if cure.amount() == failing.amount() {
            BeltChange::SameCount
        } else {
            BeltChange::FullSet
        };
        let warnings = cure
            .findings()
            .iter()
            .filter(|finding| finding.level == Level::Warning)
            .count();
        found.push(((!cure.is_in_stores(), step, warnings), cure));
    }
    found.sort_by_key(|(order, _)| *order);
    let mut cures: Vec<Design> = Vec::new();
    for (_, cure) in found {
        if !cures
            .iter()
            .any(|better| better.section() == cure.section())
        {
            cures.push(cure);
        }
    }
    cures
}

fn is_narrow(section: &Section) -> bool {
    section.family() == Family::V && !section.is_classical() && !section.is_light_duty()
}

/// A narrow belt is only offered where the groove is known to be deep enough for it.
fn runs_in_grooves(section: &Section, old: &Section, job: &Job) -> bool {
    if section.range.is_only_on_request && section.name != old.name {
        return false;
    }
    if old.family() != Family::V {
        return section.name == old.name
            && section.range.has_own_marking == old.range.has_own_marking;
    }
    let markings = Side::BOTH.map(|side| {
        brief::marking(job, side).and_then(|(_, marking)| marking.is_for_narrow_belts())
    });
    let has_same_groove = section.name == old.name
        || (section.groove_name().is_some() && section.groove_name() == old.groove_name());
    // Marked pulleys may take another section than the wrong one that is on them. The check tells.
    let are_marked = Side::BOTH.iter().all(|side| {
        brief::marking(job, *side).is_some_and(|(_, marking)| marking.section.is_some())
    });
    let is_marked_for_it = are_marked
        && Side::BOTH
            .iter()
            .filter_map(|side| brief::marking(job, *side))
            .all(|(_, marking)| marking.fit(section) == crate::catalogue::pulley::Fit::Right);
    if !has_same_groove && !is_marked_for_it {
        return false;
    }
    if is_narrow(section) {
        return markings == [Some(true); 2] || (is_narrow(old) && !markings.contains(&Some(false)));
    }
    !is_narrow(old) || markings.contains(&Some(false))
}

/// As much belt as there is now, and then all that the pulleys take.
fn amounts(failing: &Design) -> Vec<Option<Amount>> {
    let (job, now) = (&failing.job, failing.amount());
    let markings = Side::BOTH.map(|side| brief::marking(job, side).map(|(_, marking)| marking));
    let room = |side: usize| match failing.family() {
        Family::Timing => markings[side]?.width,
        Family::V | Family::Ribbed => markings[side]
            .and_then(|marking| marking.grooves)
            .map(f64::from)
            .or(job.number(Field::Grooves)),
    };
    // A pulley that does not say has as many grooves as there are belts.
    let most = [0, 1].map(|side| room(side).or(now.map(Amount::number)));
    let full = most
        .into_iter()
        .flatten()
        .reduce(f64::min)
        .zip(failing.section.as_ref())
        .map(|(most, section)| section.amount(most));
    let mut amounts = vec![now.or(full), full];
    amounts.dedup();
    amounts
}

/// The drive with these belts, in the nearest length that the motor's travel allows.
fn with_belts(
    catalogues: &Catalogues,
    failing: &Design,
    section: &Arc<Section>,
    parts: Parts,
    amount: Option<Amount>,
) -> Option<Design> {
    let old = failing.section.as_ref()?;
    let parts = in_terms_of(section, old, parts);
    let mut job = duty_of(failing);
    keep_pulleys(&mut job, failing, parts)?;
    if !catalogues.is_default(section) {
        job.put_text(Field::Catalogue, &section.range.id);
    }
    let length = parts.length?;
    let listed = match section.stock_in_inches() {
        Some(in_inches) if failing.wording.in_inches => in_inches,
        _ => &section.stock,
    };
    let mut lengths = Vec::from_iter(
        stock::around(listed, length, 1)
            .iter()
            .map(|stock| stock.length),
    );
    let shelved = catalogues
        .stores
        .iter()
        .flat_map(|stores| stores.belts())
        .filter(|belt| belt.serves(section, false));
    lengths.extend(shelved.map(|belt| belt.length_in(section)));
    // A timing belt leaves no travel for another length, and may be cut in any.
    if section.family() == Family::Timing || (section.name == old.name && section.lengths.partial) {
        lengths.push(length);
    }
    lengths.sort_by(|left, right| (left - length).abs().total_cmp(&(right - length).abs()));
    let with_length = |length: f64| {
        let mut job = job.clone();
        job.put_text(
            Field::Belt,
            &section.order_name(length, amount, failing.wording),
        );
        checked(catalogues, &job, Change::Belts).filter(|cure| is_within_travel(cure, failing))
    };
    let fitting = lengths.into_iter().filter_map(with_length);
    fitting.min_by_key(|cure| !cure.is_in_stores())
}

/// The same pulleys, in the words of the new belt's maker.
fn keep_pulleys(job: &mut Job, failing: &Design, parts: Parts) -> Option<()> {
    if !job.has_layout() {
        job.clear(&[Field::CentreDistance]);
    }
    for side in Side::BOTH {
        let (field, size) = (side.diameter_field(), parts.sizes[side].number());
        let sheave =
            brief::marking(&failing.job, side).and_then(|(_, marking)| marking.adjustable());
        if let Some(sheave) = sheave.filter(|sheave| sheave.setting.is_none()) {
            let marking = format!("{} at {} mm", sheave.name, decimals(size, 1));
            job.enter(field, &marking, Notation::default()).ok()?;
        } else if job.number(field).is_some()
            && failing.family() == Family::V
            && !job.flag(Field::OutsideDiameters)
        {
            job.put_number(field, size);
        }
    }
    Some(())
}

/// Half of the way inwards stays free, so that the belt can be fitted.
pub fn is_within_travel(cure: &Design, failing: &Design) -> bool {
    let (Some(new), Some(old)) = (cure.layout(), failing.layout()) else {
        return false;
    };
    let moved = new.centre_distance - old.centre_distance;
    let outwards = old.travel.take_up.unwrap_or(0.0).max(TAPE_ERROR);
    let inwards = (old.travel.installation.unwrap_or(0.0) / 2.0).max(outwards.min(TAPE_ERROR));
    (-inwards..=outwards).contains(&moved)
}
