//! The words by which flags name values of the layers below, which know nothing of arguments.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::engine::Sort;
use crate::units::Units;

impl ValueEnum for Units {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.key()))
    }
}

impl ValueEnum for Sort {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, aliases): (&str, &[&str]) = match self {
            Self::Recommendation => ("recommendation", &["recommended", "rank"]),
            Self::Width => ("width", &[]),
            Self::Count => ("count", &[]),
            Self::Pulley => ("pulley", &["diameter", "pulley-size", "size"]),
            Self::ShaftLoad => ("shaft-load", &["shaft_load", "load"]),
            Self::SpeedError => ("speed-error", &["speed_error", "speed"]),
        };
        Some(PossibleValue::new(name).aliases(aliases))
    }
}
