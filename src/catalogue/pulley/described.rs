//! The sizes that follow from a pulley's marking and its belt.

use super::{Fit, MarkedSize, PulleyMarking};
use crate::catalogue::{Catalogues, Section, Size};
use crate::error::{Error, Result};
use crate::text::quoted;

/// A marked pulley, with a belt of `section` on it where one is known.
pub struct DescribedPulley<'a> {
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub written: &'a str,
    pub marking: PulleyMarking,
    pub section: Option<&'a Section>,
}

impl<'a> DescribedPulley<'a> {
    /// Without a section's name, the belt is the one that the marking names.
    pub fn read(
        catalogues: &'a Catalogues,
        written: &'a str,
        section: Option<&str>,
    ) -> Result<Self> {
        let marking = PulleyMarking::read(written).map_err(Error::new)?;
        let find = |name: &str| Some(&**catalogues.home_of(name)?.section(name)?);
        let unknown = |name: &str| {
            Error::new(format!(
                "{} is not a section. `beltwright catalogue list` names them.",
                quoted(name)
            ))
        };
        let section = match section {
            Some(name) => Some(find(name).ok_or_else(|| unknown(name))?),
            None => marking.section.as_deref().and_then(find),
        };
        if section.is_some_and(|section| marking.lacks_size_for(section)) {
            return Err(Error::new(
                "This sheave takes 5V belts, but our source has no diameter for them. Measure it over \
                 the rim.",
            ));
        }
        Ok(Self {
            written,
            marking,
            section,
        })
    }

    fn suited_section(&self) -> Option<&'a Section> {
        if self.suits() { self.section } else { None }
    }

    pub fn suits(&self) -> bool {
        self.section
            .is_none_or(|section| self.marking.fit(section) != Fit::Wrong)
    }

    pub fn section_name(&self) -> Option<&str> {
        let named = self.suited_section().map(|section| section.name.as_str());
        named.or(self.marking.section.as_deref())
    }

    pub fn diameter(&self) -> Option<f64> {
        match (&self.marking.size, self.suited_section()) {
            // The pitch diameter of such a sheave does not depend on whose belt runs in it.
            (MarkedSize::Outside(outside), Some(section))
                if section.sheave_addition().is_some() =>
            {
                Some(outside - section.groove?.pitch_below_rim?)
            }
            (MarkedSize::Pitch(pitch), _) => Some(*pitch),
            (_, Some(section)) => self
                .marking
                .size_for(section)
                .map(|size| section.diameter(size)),
            (MarkedSize::Outside(_), None) => None,
            (_, None) => self.marking.nominal_diameter(),
        }
    }

    pub fn outside_diameter(&self) -> Option<f64> {
        match &self.marking.size {
            MarkedSize::Outside(outside) | MarkedSize::Flat(outside) => Some(*outside),
            MarkedSize::Sheave { outside, .. } => *outside,
            MarkedSize::Adjustable(_) => None,
            MarkedSize::Pitch(_) => {
                let section = self.section?;
                Some(self.marking.size_for(section)?.number() + section.rim_addition())
            }
            MarkedSize::Datum(_) | MarkedSize::Teeth(_) => {
                Some(self.diameter()? + self.suited_section()?.rim_addition())
            }
        }
    }

    pub fn teeth(&self) -> Option<f64> {
        match self.marking.size {
            MarkedSize::Teeth(teeth) => Some(Size::Teeth(teeth).number()),
            _ => None,
        }
    }
}
