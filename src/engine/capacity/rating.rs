//! The rating: the maker's, safely beyond it, the user's own, or honestly refused.

use crate::catalogue::rating::{
    Ground, Operands, OperatingPoint, Rated, RatingFormula, Term, Unrated,
};
use crate::catalogue::{Section, Size};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message::{self, WaysToRate};
use crate::engine::trace::record::{Origin, Outcome, Record, Stopped};
use crate::engine::{Key, Level};
use crate::job::Field;
use crate::units::significant;

/// The rating of one belt, one rib or the reference width.
#[derive(Debug, Clone, Copy)]
pub struct UnitRating {
    pub kilowatts: f64,
    /// It is read for a smaller pulley, or across a blank. A slow drive's rating is only scaled.
    pub is_beyond_table: bool,
}

pub fn rating(
    drive: &Candidate,
    point: OperatingPoint,
    record: &mut Record,
) -> Outcome<UnitRating> {
    if let Some(own) = drive.job().number(Field::Rating) {
        return Ok(UnitRating {
            kilowatts: supplied(drive, own, point, record),
            is_beyond_table: false,
        });
    }
    match drive.section.rate(point) {
        Ok(rated) => {
            record_rating(drive.section, point, &rated, record);
            note_edges(&rated, record);
            Ok(UnitRating {
                kilowatts: rated.kilowatts(),
                is_beyond_table: rated.equal_speed.is_some() || rated.terms.bridged,
            })
        }
        Err(cause) => Err(refuse(drive, point, cause, record)),
    }
}

fn supplied(drive: &Candidate, rating: f64, point: OperatingPoint, record: &mut Record) -> f64 {
    record
        .given(Key::Rating, rating)
        .remark("Supplied in place of the catalogue's.");
    // A rating holds for one pulley and speed, which the user cannot have known where we chose
    // them.
    let level = if drive.fixed.sizes.is_empty() {
        Level::Warning
    } else {
        Level::Note
    };
    record.add(level, || message::SuppliedRating {
        rating,
        size: point.size,
        speed: point.speed,
    });
    rating
}

fn note_edges(rated: &Rated, record: &mut Record) {
    if let Some(equal_speed) = rated.equal_speed {
        record.add_note(|| message::PulleyAboveTable { speed: equal_speed });
    }
    if rated.speed_share.is_some() {
        record.add_note(|| message::SpeedBelowTable);
    }
    if rated.terms.bridged {
        record.add_note(|| message::BlankBridged);
    }
}

fn record_rating(section: &Section, point: OperatingPoint, rated: &Rated, record: &mut Record) {
    if !record.is_read() {
        return;
    }
    let Rated {
        terms, speed_share, ..
    } = rated;
    let sum = match (terms.supplement, speed_share) {
        (None, None) => None,
        (Some(_), None) => Some("{basic_rating} + {ratio_supplement}"),
        (None, Some(_)) => Some("{basic_rating}·{speed_share}"),
        (Some(_), Some(_)) => Some("({basic_rating} + {ratio_supplement})·{speed_share}"),
    };
    let basic_key = if sum.is_some() {
        Key::BasicRating
    } else {
        Key::Rating
    };
    put_term(section, basic_key, &terms.basic, point, rated, record);
    if let Some(supplement) = &terms.supplement {
        put_term(section, Key::Supplement, supplement, point, rated, record);
    }
    if let Some(share) = speed_share {
        record
            .put(Key::SpeedShare, *share)
            .formula_with(|| {
                format!(
                    "{}/{}",
                    significant(rated.equal_speed.unwrap_or(point.speed), 5),
                    significant(rated.equal_speed.unwrap_or(point.speed) / share, 5)
                )
            })
            .origin(Origin::Derived)
            .remark("Below the table the torque stays the same, so power falls with speed.");
    }
    if let Some(sum) = sum {
        record.put(Key::Rating, rated.kilowatts()).formula(sum);
    }
}

fn put_term(
    section: &Section,
    key: Key,
    term: &Term,
    point: OperatingPoint,
    rated: &Rated,
    record: &mut Record,
) {
    let entry = record.put(key, term.kilowatts);
    let is_at_edge = rated.is_at_edge();
    let operands = |formula: &RatingFormula, at: OperatingPoint| {
        if is_at_edge {
            formula.numbers_at(at)
        } else {
            named_operands(formula)
        }
    };
    let remark = match term.ground {
        Ground::Table(..) if key == Key::Supplement => {
            "Each column is a band of ratios from its caption upwards. Read for a ratio of \
             {table_ratio} at {small_speed}."
        }
        Ground::Table(..) => where_read(section, point, rated),
        Ground::Formula(..) if is_at_edge => "Worked out at the edge of the formula's domain.",
        Ground::Formula(..) | Ground::RatioBand { .. } => "",
    };
    let publication = &section.range.publication;
    match term.ground {
        Ground::Table(table, reading) => entry
            .table(table, &reading)
            .cells_per_unit(section.rating_unit.per_kilowatt())
            .remark(remark),
        Ground::Formula(formula, at) => entry
            .formula_with(|| formula.write(at, &operands(formula, at)))
            .cited(|| formula.citation(publication))
            .remark(remark),
        Ground::RatioBand {
            formula,
            point: at,
            from_ratio,
            per_speed,
        } => entry
            .formula_with(|| format!("{per_speed}·{}/1000", operands(formula, at).speed))
            .cited(|| formula.citation(publication))
            .remark_with(|| format!("For ratios from {from_ratio}; this one is {{table_ratio}}.")),
    };
}

fn named_operands(formula: &RatingFormula) -> Operands {
    let size = if formula.is_toothed() {
        "{small_teeth}"
    } else {
        "{small_diameter}"
    };
    Operands {
        size: size.into(),
        speed: "{small_speed}".into(),
        belt_speed: "{belt_speed}".into(),
    }
}

fn where_read(section: &Section, point: OperatingPoint, rated: &Rated) -> &'static str {
    let in_watts = section.rating_unit.per_kilowatt() > 1.0;
    let has_ratio_rows = !section.ratings.ratios.is_empty();
    match point.size {
        _ if rated.equal_speed.is_some() => "Read for the largest pulley, at the same belt speed.",
        _ if rated.is_rounded_up => {
            "Read for the least pulley, which this one misses only by rounding."
        }
        Size::Teeth(_) if in_watts => {
            "Read for {small_teeth} teeth at {small_speed}. The table is in W."
        }
        Size::Teeth(_) => "Read for {small_teeth} teeth at {small_speed}.",
        Size::Diameter(_) if has_ratio_rows => {
            "Read for a small pulley of {small_diameter} at {small_speed}, and a ratio of \
             {table_ratio}."
        }
        Size::Diameter(_) => "Read for a small pulley of {small_diameter} at {small_speed}.",
    }
}

fn refuse(
    drive: &Candidate,
    point: OperatingPoint,
    cause: Unrated,
    record: &mut Record,
) -> Stopped {
    let section = drive.section;
    let OperatingPoint { size, speed, .. } = point;
    let ways = || WaysToRate {
        other_catalogue: drive.range().rated_instead.clone(),
        lacks_amount: drive.fixed.amount.is_none(),
    };
    match cause {
        Unrated::NoRatings if section.is_unrated() => record.stop_with(|| message::KindNotRated {
            section: section.name.clone(),
            kind: section.range.name.clone(),
            ways: ways(),
        }),
        Unrated::NoRatings => record.stop_with(|| message::EditionHasNoRatings {
            belt: section.title(),
            ways: ways(),
        }),
        Unrated::TooSmall(domain) => record.stop_with(|| message::PulleyBelowRatings {
            belt: section.title(),
            least: section.size(domain.least_size),
            largest: section.size(domain.largest_size),
            size,
            ways: ways(),
        }),
        Unrated::TooFast { fastest } => record.stop_with(|| message::SpeedAboveRatings {
            belt: section.title(),
            size,
            speed,
            fastest,
            ways: ways(),
        }),
        Unrated::Blank => record.stop_with(|| message::BlankRating {
            belt: section.title(),
            size,
            speed,
            ways: ways(),
        }),
    }
}
