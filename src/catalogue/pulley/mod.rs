//! What a pulley's marking means. It is read without the catalogues, as a job's other answers are.

pub mod adjustable;
pub mod described;
mod forms;
#[cfg(test)]
mod tests;

use self::adjustable::Adjustable;
use super::{Family, Section, Size};
use crate::text::quoted;

#[derive(Debug, Clone, PartialEq)]
pub struct PulleyMarking {
    /// The section that it is made for.
    pub section: Option<String>,
    pub grooves: Option<u32>,
    pub size: MarkedSize,
    /// Of the timing belt that it is made for, in mm.
    pub width: Option<f64>,
}

/// Diameters are mm.
#[derive(Debug, Clone, PartialEq)]
pub enum MarkedSize {
    /// The datum, effective or pitch diameter.
    Datum(f64),
    /// The same, but for a narrow inch sheave, whose cords run just below its rim.
    Pitch(f64),
    Outside(f64),
    Flat(f64),
    Teeth(u32),
    /// An inch sheave, with the datum diameter of each seat. The first is the one that it is named
    /// for.
    Sheave {
        outside: Option<f64>,
        seats: Vec<(&'static str, f64)>,
    },
    Adjustable(Adjustable),
}

/// How a marked pulley suits a belt.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fit {
    Right,
    /// The grooves are alike and not the same, as those of 5V and SPB.
    Near,
    Wrong,
}

impl PulleyMarking {
    pub fn read(text: &str) -> Result<Self, String> {
        Self::read_in(text, 1.0)
    }

    /// `bare_unit` is the size in mm of a number that comes with OD or PD, and without a unit.
    pub fn read_in(text: &str, bare_unit: f64) -> Result<Self, String> {
        forms::read(text, bare_unit).unwrap_or_else(|| {
            Err(format!(
                "{} is not a pulley's marking that we know. Write it like SPB 200x3, AK74, 2B74, \
                 6-5V-925, P28 H 100, P36-8M-30 or 207 mm OD.",
                quoted(text)
            ))
        })
    }

    fn of(size: MarkedSize) -> Self {
        Self {
            section: None,
            grooves: None,
            size,
            width: None,
        }
    }

    pub fn adjustable(&self) -> Option<&Adjustable> {
        match &self.size {
            MarkedSize::Adjustable(sheave) => Some(sheave),
            _ => None,
        }
    }

    /// Whether it is marked for a narrow belt. `None` where the marking does not say.
    pub fn is_for_narrow_belts(&self) -> Option<bool> {
        if self.is_sheave() {
            return Some(false);
        }
        let section = self.section.as_deref()?;
        Some(section.starts_with("SP") || section.starts_with("XP") || section.contains('V'))
    }

    pub fn is_sheave(&self) -> bool {
        matches!(
            self.size,
            MarkedSize::Sheave { .. } | MarkedSize::Adjustable(_)
        )
    }

    /// A diameter that will do where no section is known.
    pub fn nominal_diameter(&self) -> Option<f64> {
        match &self.size {
            MarkedSize::Datum(diameter)
            | MarkedSize::Pitch(diameter)
            | MarkedSize::Outside(diameter)
            | MarkedSize::Flat(diameter) => Some(*diameter),
            MarkedSize::Sheave { seats, .. } => seats.first().map(|(_, datum)| *datum),
            MarkedSize::Adjustable(sheave) => sheave.setting,
            MarkedSize::Teeth(_) => None,
        }
    }

    /// The size with a belt of this section; none for an adjustable sheave whose setting is not
    /// known.
    pub fn size_for(&self, section: &Section) -> Option<Size> {
        Some(match &self.size {
            MarkedSize::Teeth(teeth) => Size::Teeth(*teeth),
            MarkedSize::Outside(outside) => Size::Diameter(outside - section.rim_addition()),
            MarkedSize::Pitch(pitch) => {
                Size::Diameter(pitch - section.sheave_addition().unwrap_or(0.0))
            }
            MarkedSize::Sheave { seats, .. } => {
                let seat = seats.iter().find(|(seat, _)| Some(*seat) == section.seat());
                Size::Diameter(seat.or(seats.first())?.1)
            }
            _ => Size::Diameter(self.nominal_diameter()?),
        })
    }

    /// A B5V sheave takes 5V belts, but our source has no diameter for them.
    pub fn lacks_size_for(&self, section: &Section) -> bool {
        matches!(self.size, MarkedSize::Sheave { outside: None, .. })
            && section.seat() == Some("5V")
    }

    pub fn fit(&self, section: &Section) -> Fit {
        let right_if = |fits: bool| if fits { Fit::Right } else { Fit::Wrong };
        match (&self.size, &self.section) {
            (MarkedSize::Sheave { seats, .. }, _) => {
                right_if(seats.iter().any(|(seat, _)| Some(*seat) == section.seat()))
            }
            (MarkedSize::Adjustable(_), Some(seat)) => right_if(section.seat() == Some(seat)),
            (MarkedSize::Adjustable(_), None) => right_if(section.family() == Family::V),
            (_, None) => Fit::Right,
            (_, Some(marked)) if section.family() == Family::Timing => right_if(
                section.range.section_named(marked) == Some(&section.name)
                    || section.name.strip_prefix('D') == Some(marked),
            ),
            (_, Some(marked)) if *marked == section.name => Fit::Right,
            (_, Some(marked)) => match (
                groove_of(marked).as_str(),
                section.groove_name.as_deref().unwrap_or_default(),
            ) {
                ("SPZ", "3V") | ("3V", "SPZ") | ("SPB", "5V") | ("5V", "SPB") => Fit::Near,
                (marked, own) => right_if(marked == own),
            },
        }
    }
}

/// One groove serves SPB, XPB, B and BX.
fn groove_of(section: &str) -> String {
    let letters = section
        .strip_prefix("XP")
        .unwrap_or(section)
        .trim_end_matches('X');
    if matches!(letters, "Z" | "A" | "B" | "C") {
        format!("SP{letters}")
    } else {
        letters.into()
    }
}
