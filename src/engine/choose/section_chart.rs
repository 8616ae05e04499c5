//! The books' chart for choosing a section, drawn from the ratings: up to what design power each
//! section serves, by the speed of the small pulley.

use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::{Catalogues, Family, Section};
use crate::engine::formulas::motion;
use crate::engine::{Design, Key};

/// In rpm, fastest first. The drive's own speed takes the place of the nearest.
const SPEEDS: [f64; 5] = [5800.0, 2900.0, 1450.0, 720.0, 360.0];
/// A section serves as far as a usual drive does: so many belts or ribs, or the widest stock belt,
/// on a pulley of up to this multiple of its least, at this ratio and up to this many m/s.
const BELTS: f64 = 5.0;
const RIBS: f64 = 12.0;
const PULLEY: f64 = 2.0;
const RATIO: f64 = 1.5;
const BELT_SPEED: f64 = 33.0;

#[derive(Debug, Clone)]
pub struct SectionChart {
    /// The names of the sections, smallest first.
    pub sections: Vec<String>,
    pub rows: Vec<ChartRow>,
    /// The drive's own, in kW.
    pub design_power: f64,
}

#[derive(Debug, Clone)]
pub struct ChartRow {
    pub speed: f64,
    pub is_of_the_drive: bool,
    /// For each section, in kW. Zero where it is not rated.
    pub limits: Vec<f64>,
}

impl Design {
    /// The sections of its range that are sold as this drive's is, smallest first.
    pub(crate) fn section_series<'a>(&self, catalogues: &'a Catalogues) -> Vec<&'a Section> {
        let Some((own, id)) = self.section.as_ref().zip(self.catalogue()) else {
            return Vec::new();
        };
        let sections = catalogues
            .named(id)
            .into_iter()
            .flat_map(|range| range.sections());
        let is_alike =
            |other: &&Section| other.naming == own.naming && other.rating().domain().is_some();
        let mut series: Vec<&Section> = sections.map(|other| &**other).filter(is_alike).collect();
        let strength = |section: &Section| limit(section, SPEEDS[SPEEDS.len() - 1]);
        series.sort_by(|left, right| strength(left).total_cmp(&strength(right)));
        series
    }

    pub(crate) fn section_chart(&self, catalogues: &Catalogues) -> Option<SectionChart> {
        let (own, series) = (self.get(Key::SmallSpeed)?, self.section_series(catalogues));
        let apart = |speed: &f64| (speed / own).ln().abs();
        let nearest = SPEEDS
            .into_iter()
            .min_by(|left, right| apart(left).total_cmp(&apart(right)))?;
        let row = |listed: f64| {
            let speed = if listed == nearest { own } else { listed };
            ChartRow {
                speed,
                is_of_the_drive: listed == nearest,
                limits: series.iter().map(|section| limit(section, speed)).collect(),
            }
        };
        series.first()?;
        Some(SectionChart {
            sections: series.iter().map(|section| section.name.clone()).collect(),
            rows: SPEEDS.map(row).into(),
            design_power: self.get(Key::DesignPower)?,
        })
    }
}

fn limit(section: &Section, speed: f64) -> f64 {
    let ratings = section.rating();
    let sizes = ratings.sizes();
    // Some tables begin far above the least pulley.
    let largest = match sizes.first() {
        Some(first) if *first > PULLEY * section.min_size => PULLEY * first,
        _ => PULLEY * section.min_size,
    };
    let rating = |size: &f64| {
        let point = OperatingPoint {
            size: section.size(*size),
            ratio: RATIO,
            speed,
        };
        let is_usual = (section.min_size..=largest).contains(size)
            && motion::belt_speed(section.pitch_diameter(point.size), speed) <= BELT_SPEED;
        is_usual.then(|| section.kilowatts_at(point))?
    };
    usual_units(section) * sizes.iter().filter_map(rating).fold(0.0, f64::max)
}

fn usual_units(section: &Section) -> f64 {
    match section.family() {
        Family::V => BELTS,
        Family::Ribbed => RIBS,
        Family::Timing => {
            let stocked = section.listed_widths().filter(|listed| listed.is_stock());
            let factors = stocked.filter_map(|listed| Some(listed.factor()?.value));
            factors.fold(0.0, f64::max)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rated_section_has_a_field() {
        for catalogue in Catalogues::built_in().iter() {
            for section in catalogue.sections() {
                let has_field = SPEEDS.iter().any(|speed| limit(section, *speed) > 0.0);
                assert_eq!(
                    has_field,
                    section.rating().domain().is_some(),
                    "{}",
                    section.title()
                );
            }
        }
    }

    /// The maker's own example chooses XPB for 65 kW at 2400 rpm.
    #[test]
    fn the_published_example_lies_in_the_field_of_its_section() {
        let catalogues = Catalogues::built_in();
        let design = crate::design(
            &catalogues,
            &crate::job::examples::named("generator").unwrap(),
        );
        let chart = design.unwrap().section_chart(&catalogues).unwrap();
        let row = chart.rows.iter().find(|row| row.is_of_the_drive).unwrap();
        let serving = row
            .limits
            .iter()
            .position(|limit| *limit >= chart.design_power);
        assert_eq!(chart.sections, ["XPZ", "XPA", "XPB", "XPC"]);
        assert_eq!((row.speed, serving), (2400.0, Some(2)));
    }
}
