//! Markings of belts and pulleys, for programs.

use crate::Catalogues;
use crate::catalogue::pulley::described::DescribedPulley;
use crate::catalogue::{Amount, Family};
use crate::error::{Error, Result};

/// What a belt's marking says. Lengths are in mm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct MarkedBelt {
    /// The section, such as `SPB`.
    pub section: String,
    /// The datum, effective or pitch length.
    pub length: Option<f64>,
    /// The belts of the set, or the ribs.
    pub count: Option<u32>,
    /// The width of a timing belt.
    pub width: Option<f64>,
    /// The marking may also mean another belt, or has a word that was not understood.
    pub is_in_doubt: bool,
    /// How the marking was read, where that is not obvious.
    pub notes: Vec<String>,
}

/// What a pulley's marking says. Diameters are in mm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct MarkedPulley {
    /// The section that it is made for.
    pub section: Option<String>,
    /// The number of grooves.
    pub grooves: Option<u32>,
    /// The teeth of a timing pulley.
    pub teeth: Option<u32>,
    /// The datum, effective or pitch diameter.
    pub diameter: Option<f64>,
    /// The diameter over the rim.
    pub outside_diameter: Option<f64>,
}

impl Catalogues {
    /// Reads what is printed on a belt.
    ///
    /// # Errors
    /// The marking is not one that we know.
    ///
    /// ```
    /// let belt = beltwright::Catalogues::built_in().read_belt("3 x SPB 2500")?;
    /// assert_eq!((belt.count, belt.length), (Some(3), Some(2500.0)));
    /// # Ok::<(), beltwright::Error>(())
    /// ```
    pub fn read_belt(&self, marking: &str) -> Result<MarkedBelt> {
        let belt = self.identify(marking, None)?;
        let amount = belt.amount.map(Amount::number);
        let (count, width) = match belt.section.family() {
            Family::Timing => (None, amount),
            Family::V | Family::Ribbed => (amount.map(|count| count as u32), None),
        };
        Ok(MarkedBelt {
            section: belt.section.name.clone(),
            length: belt.length,
            count,
            width,
            is_in_doubt: belt.ambiguous || belt.has_unknown_words,
            notes: belt.notes,
        })
    }

    /// Reads what is cast or stamped on a pulley. Some sheaves have a diameter for each `section`.
    ///
    /// # Errors
    /// The marking or the section is not known, or the pulley is not made for that section.
    ///
    /// ```
    /// let pulley = beltwright::Catalogues::built_in().read_pulley("SPB 200x3", None)?;
    /// assert_eq!((pulley.diameter, pulley.outside_diameter), (Some(200.0), Some(207.0)));
    /// # Ok::<(), beltwright::Error>(())
    /// ```
    pub fn read_pulley(&self, marking: &str, section: Option<&str>) -> Result<MarkedPulley> {
        let pulley = DescribedPulley::read(self, marking, section)?;
        if !pulley.suits() {
            return Err(Error::new(
                "The pulley is not made for belts of that section.",
            ));
        }
        Ok(MarkedPulley {
            section: pulley.section_name().map(str::to_owned),
            grooves: pulley.marking.grooves,
            teeth: pulley.teeth().map(|teeth| teeth as u32),
            diameter: pulley.diameter(),
            outside_diameter: pulley.outside_diameter(),
        })
    }
}
