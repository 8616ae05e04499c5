//! The belts that a worn one may be, from what can still be measured.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::catalogue::belt::Belt;
use crate::catalogue::{Catalogues, Family, Section, stock};
use crate::engine::formulas::geometry::OpenBelt;
use crate::error::{Error, Result};
use crate::units::read::read;
use crate::units::{Quantity, decimals};

/// Shares of the listed size. A belt wears narrower and lower, and never grows.
const WIDTH_WORN: f64 = 0.14;
const WIDTH_OVER: f64 = 0.07;
const HEIGHT_OFF: f64 = 0.2;
const PITCH_OFF: f64 = 0.04;
/// Misses, as shares, that count against a section that is seldom met or has no belt of the length.
const SELDOM_MET: f64 = 0.04;
const MOST_CANDIDATES: usize = 8;

/// All in mm.
#[derive(Debug, Clone, Copy, Default)]
pub struct WornBelt {
    pub top_width: Option<f64>,
    pub height: Option<f64>,
    /// The distance from rib to rib, or from tooth to tooth.
    pub pitch: Option<f64>,
    pub outside_length: Option<f64>,
    /// The diameters of the two pulleys, over their rims.
    pub pulleys: [Option<f64>; 2],
    pub centre_distance: Option<f64>,
}

/// One measurement as it was typed. `bare_unit` is the size in mm of a number without a unit.
pub fn measurement(text: &str, bare_unit: f64) -> Result<f64, String> {
    let parsed = read(text, Quantity::Length, bare_unit)?;
    let is_in_doubt = parsed.as_thousands.is_some() && parsed.unit_size == 1.0;
    if (0.5..=50_000.0).contains(&parsed.value) && !is_in_doubt {
        Ok(parsed.value)
    } else {
        Err("Give 0.5 to 50000 mm, with at most two decimals and no thousands mark.".into())
    }
}

impl WornBelt {
    /// How far the cross-section is from a section's, or `None` where it cannot be that.
    fn miss(&self, section: &Section) -> Option<f64> {
        let off = |measured: f64, listed: f64| measured / listed - 1.0;
        let height = match self.height {
            Some(height) if section.height > 0.0 => off(height, section.height).abs(),
            _ => 0.0,
        };
        let across = match (self.pitch, section.family()) {
            (None, Family::V) => {
                let width = off(self.top_width?, section.top_width?);
                if !(-WIDTH_WORN..=WIDTH_OVER).contains(&width) {
                    return None;
                }
                width.abs()
            }
            (Some(pitch), Family::Ribbed | Family::Timing) => {
                4.0 * Some(off(pitch, section.pitch).abs()).filter(|off| *off <= PITCH_OFF)?
            }
            _ => return None,
        };
        (height <= HEIGHT_OFF).then_some(across + height)
    }

    /// The length that the section is listed by.
    fn length(&self, section: &Section) -> Result<Option<f64>> {
        let to_back = TAU * section.depth_below_back();
        if let Some(outside) = self.outside_length {
            return Ok(Some(outside - to_back));
        }
        let ([Some(first), Some(second)], Some(centre)) = (self.pulleys, self.centre_distance)
        else {
            return Ok(None);
        };
        if centre <= first.midpoint(second) {
            return Err(Error::new(
                "At these centres the pulleys would touch. Check the three measurements.",
            ));
        }
        let rim = section.rim_addition();
        Ok(Some(
            OpenBelt {
                small: first.min(second) - rim,
                large: first.max(second) - rim,
            }
            .length(centre),
        ))
    }

    fn candidate(&self, section: &Arc<Section>, miss: f64) -> Result<(f64, Belt)> {
        let mut belt = Belt::of(section);
        belt.amount = match section.family() {
            Family::V => None,
            Family::Ribbed => self
                .top_width
                .map(|width| section.amount((width / section.pitch).max(1.0))),
            Family::Timing => self
                .top_width
                .map(|width| section.amount(section.snapped_width(width))),
        };
        belt.notes.push(how_to_tell(section));
        let is_seldom = section.is_unrated()
            || section.reserve.is_some()
            || (section.family() == Family::V
                && section.sheaves.is_empty()
                && !section.has_stocked_pulleys());
        let mut miss = miss + if is_seldom { SELDOM_MET } else { 0.0 };
        if let Some(measured) = self.length(section)? {
            let near = stock::around(
                section.stock_in_inches().unwrap_or(&section.stock),
                measured,
                1,
            )
            .iter()
            .map(|stock| stock.length);
            let listed = near
                .min_by(|left, right| (left - measured).abs().total_cmp(&(right - measured).abs()));
            let is_near = |length: &f64| (length / measured - 1.0).abs() < 0.015;
            let length = listed
                .filter(is_near)
                .unwrap_or_else(|| section.nearest_makeable(measured));
            miss += if section.stock_at(length).is_some() {
                0.0
            } else {
                SELDOM_MET / 2.0
            };
            belt.length = Some(length).filter(|length| *length >= 50.0);
            belt.wording.in_inches = true;
        }
        Ok((miss, belt))
    }
}

fn how_to_tell(section: &Section) -> String {
    let height = Some(section.height).filter(|height| *height > 0.0);
    let height = height
        .map(|height| format!(", {} mm high", decimals(height, 1)))
        .unwrap_or_default();
    let pitch = decimals(section.pitch, 2);
    match (section.family(), section.top_width) {
        (Family::V, Some(width)) => {
            let underside = if section.is_unrated() {
                &section.range.name
            } else if section.name.contains('X') {
                "cogged underside"
            } else {
                "smooth underside"
            };
            format!("New: {} mm wide{height}; {underside}.", decimals(width, 1))
        }
        (Family::Ribbed, _) => format!("Ribs along the belt, {pitch} mm apart{height}."),
        _ => format!(
            "Teeth {pitch} mm apart{height}; {}.",
            section.range.description.to_lowercase()
        ),
    }
}

/// The belts that the measurements may be of, the most likely first.
pub fn candidates(catalogues: &Catalogues, measured: &WornBelt) -> Result<Vec<Belt>> {
    if measured.top_width.or(measured.pitch).is_none() {
        return Err(Error::new(
            "Give a V-belt's top width, or the pitch of the ribs or teeth.",
        ));
    }
    let sections = catalogues
        .every_section()
        .filter(|section| section.range.suffix.is_none() && catalogues.is_default(section));
    let mut found = Vec::new();
    for section in sections {
        if let Some(miss) = measured.miss(section) {
            found.push(measured.candidate(section, miss)?);
        }
    }
    if found.is_empty() {
        return Err(Error::new(
            "No section that we know has these sizes. Measure where the belt is least worn; for a \
             ribbed or timing belt, give the pitch.",
        ));
    }
    found.sort_by(|left, right| left.0.total_cmp(&right.0));
    Ok(found
        .into_iter()
        .take(MOST_CANDIDATES)
        .map(|(_, belt)| belt)
        .collect())
}
