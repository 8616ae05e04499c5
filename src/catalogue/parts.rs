//! How large a pulley is, and how much belt runs on it.

use super::{Family, Section};

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Size {
    /// The datum or effective diameter in mm; of a flat pulley, the outside one.
    Diameter(f64),
    Teeth(u32),
}

impl Size {
    /// The diameter or the teeth as a plain number, as tables and jobs write it.
    pub fn number(self) -> f64 {
        match self {
            Self::Diameter(diameter) => diameter,
            Self::Teeth(teeth) => teeth.into(),
        }
    }
}

/// True where the list has this size. The list must ascend.
pub fn is_among(sizes: &[Size], size: Size) -> bool {
    let size = size.number();
    let next = sizes.partition_point(|listed| listed.number() < size - 0.05);
    sizes
        .get(next)
        .is_some_and(|listed| listed.number() <= size + 0.05)
}

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Amount {
    Belts(u32),
    Ribs(u32),
    /// The width of a timing belt, in mm.
    Width(f64),
}

impl Amount {
    /// The belts, ribs or width as a plain number, as tables and jobs write it.
    pub fn number(self) -> f64 {
        match self {
            Self::Belts(count) | Self::Ribs(count) => count.into(),
            Self::Width(width) => width,
        }
    }

    pub fn grooves(self) -> Option<f64> {
        match self {
            Self::Belts(_) | Self::Ribs(_) => Some(self.number()),
            Self::Width(_) => None,
        }
    }

    /// A number of what this amount counts, such as `1 belt` or `8 ribs`.
    pub fn counted(self, number: f64) -> String {
        let noun = match self {
            Self::Belts(_) | Self::Width(_) => "belt",
            Self::Ribs(_) => "rib",
        };
        format!("{number} {noun}{}", if number == 1.0 { "" } else { "s" })
    }

    /// The belts that run side by side. A ribbed or timing belt is one.
    pub fn belts(self) -> f64 {
        match self {
            Self::Belts(count) => count.into(),
            Self::Ribs(_) | Self::Width(_) => 1.0,
        }
    }
}

impl Section {
    /// The size that a number stands for in this section.
    pub fn size(&self, number: f64) -> Size {
        match self.family() {
            Family::V | Family::Ribbed => Size::Diameter(number),
            Family::Timing => Size::Teeth(number.round() as u32),
        }
    }

    /// The amount that a number stands for in this section.
    pub fn amount(&self, number: f64) -> Amount {
        match self.family() {
            Family::V => Amount::Belts(number.round() as u32),
            Family::Ribbed => Amount::Ribs(number.round() as u32),
            Family::Timing => Amount::Width(number),
        }
    }
}
