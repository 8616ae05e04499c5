//! The orders in which a list of alternatives can be shown.

use crate::engine::{Design, Key};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Sort {
    #[default]
    Recommendation,
    Width,
    Count,
    Pulley,
    ShaftLoad,
    SpeedError,
}

impl Sort {
    pub const ALL: [Self; 6] = [
        Self::Recommendation,
        Self::Width,
        Self::Count,
        Self::Pulley,
        Self::ShaftLoad,
        Self::SpeedError,
    ];

    pub fn name(self) -> &'static str {
        [
            "recommendation",
            "width",
            "count",
            "pulley size",
            "shaft load",
            "speed error",
        ][self as usize]
    }

    /// Drives that tie keep their order of recommendation.
    pub fn apply(self, designs: &mut [Design]) {
        let measure = |design: &Design| match self {
            Self::Recommendation => None,
            Self::Width => design.get(Key::FaceWidth),
            Self::Count => design.get(Key::Count),
            Self::Pulley => design.get(Key::Large),
            Self::ShaftLoad => design.get(Key::StaticShaftLoad),
            Self::SpeedError => design.get(Key::SpeedError).map(f64::abs),
        };
        designs.sort_by(|left, right| {
            measure(left)
                .unwrap_or(f64::MAX)
                .total_cmp(&measure(right).unwrap_or(f64::MAX))
        });
    }
}
