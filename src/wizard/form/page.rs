//! The pages of the two ways through the form, and the questions on each.

use crate::catalogue::Family;
use crate::engine::{Key, Mode, Step};
use crate::job::Field::{self, *};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Page {
    Design(Step),
    Belt,
    Pulleys,
    Motor,
    Verdict,
    Card,
    WhatIf,
}

pub struct PageFields {
    /// The fields that Enter walks through.
    pub asked: &'static [Field],
    /// Those that stay out of the way until they are wanted.
    pub optional: &'static [Field],
}

impl Page {
    pub fn all(mode: Mode) -> Vec<Self> {
        match mode {
            Mode::Design => Step::ALL.map(Self::Design).into(),
            Mode::Check | Mode::Calc => vec![
                Self::Belt,
                Self::Pulleys,
                Self::Motor,
                Self::Verdict,
                Self::Card,
                Self::WhatIf,
            ],
        }
    }

    pub fn first(mode: Mode) -> Self {
        match mode {
            Mode::Design => Self::Design(Step::Drive),
            Mode::Check | Mode::Calc => Self::Belt,
        }
    }

    pub fn result(mode: Mode) -> Self {
        match mode {
            Mode::Design => Self::Design(Step::Result),
            Mode::Check | Mode::Calc => Self::Verdict,
        }
    }

    /// Optional fields that are never out of sight.
    pub fn in_sight(self) -> &'static [Field] {
        match self {
            Self::Design(Step::Drive) => &[
                Field::Family,
                Catalogue,
                MaxCentreDistance,
                MaxDiameter,
                MaxWidth,
            ],
            _ => &[],
        }
    }

    pub fn mode(self) -> Mode {
        if matches!(self, Self::Design(_)) {
            Mode::Design
        } else {
            Mode::Check
        }
    }

    pub fn place(self) -> usize {
        Self::all(self.mode())
            .iter()
            .position(|page| *page == self)
            .unwrap_or(0)
    }

    pub fn next(self) -> Option<Self> {
        Self::all(self.mode()).get(self.place() + 1).copied()
    }

    pub fn previous(self) -> Option<Self> {
        Self::all(self.mode())
            .get(self.place().checked_sub(1)?)
            .copied()
    }

    /// These pages take the whole width, and have no sidebar.
    pub fn shows_result(self) -> bool {
        matches!(
            self,
            Self::Design(Step::Result) | Self::Verdict | Self::Card | Self::WhatIf
        )
    }

    pub fn title(self, family: Family) -> &'static str {
        match self {
            Self::Design(step) => step.name(family),
            Self::Belt => "Belt",
            Self::Pulleys => "Pulleys",
            Self::Motor => "Motor",
            Self::Verdict => "Verdict",
            Self::Card => "Tension",
            Self::WhatIf => "What if",
        }
    }

    /// A title that is short enough for the line of steps.
    pub fn short_title(self, family: Family) -> &'static str {
        match self {
            Self::Design(step) => step.short_name(family),
            _ => self.title(family),
        }
    }

    /// The name under which a draft remembers the page.
    pub fn key(self) -> &'static str {
        match self {
            Self::Design(Step::Drive) => "design drive",
            Self::Design(Step::Service) => "design service",
            Self::Design(Step::Section) => "design section",
            Self::Design(Step::Diameters) => "design diameters",
            Self::Design(Step::Length) => "design length",
            Self::Design(Step::Count) => "design count",
            Self::Design(Step::Tension) => "design tension",
            Self::Design(Step::Result) => "design result",
            Self::Belt => "check belt",
            Self::Pulleys => "check pulleys",
            Self::Motor => "check motor",
            Self::Verdict => "check verdict",
            Self::Card => "check tension",
            Self::WhatIf => "check what-if",
        }
    }

    pub fn with_key(key: &str) -> Self {
        let mut pages = [Mode::Design, Mode::Check].into_iter().flat_map(Self::all);
        pages
            .find(|page| page.key() == key)
            .unwrap_or(Self::first(Mode::Design))
    }

    /// The last step whose values belong on this page's sidebar.
    pub fn step(self) -> Step {
        if let Self::Design(step) = self {
            step
        } else {
            Step::Result
        }
    }

    /// The value that the page is about, at which Explain opens.
    pub fn main_value(self) -> Key {
        match self {
            Self::Design(Step::Drive) => Key::Power,
            Self::Design(Step::Service) | Self::Motor => Key::ServiceFactor,
            Self::Design(Step::Diameters) => Key::BeltSpeed,
            Self::Design(Step::Length) | Self::Pulleys => Key::Centre,
            Self::Design(Step::Tension) | Self::Card => Key::StaticTension,
            _ => Key::Rating,
        }
    }

    pub fn fields(self, family: Family) -> PageFields {
        PageFields {
            asked: self.asked(family),
            optional: self.optional(family),
        }
    }

    fn asked(self, family: Family) -> &'static [Field] {
        match (self, family) {
            (Self::Design(Step::Drive), _) => &[Power, DriverSpeed, DrivenSpeed],
            (Self::Design(Step::Service), _) => &[Machine, Start, Hours],
            (Self::Design(Step::Diameters), Family::Timing) => &[DriverTeeth, DrivenTeeth],
            (Self::Design(Step::Diameters), _) => &[DriverDiameter, DrivenDiameter],
            (Self::Design(Step::Length), _) => &[CentreDistance, Length],
            (Self::Design(Step::Count), Family::Timing) => &[Width],
            (Self::Design(Step::Count), _) => &[Count],
            (Self::Design(Step::Section | Step::Tension | Step::Result) | Self::Verdict, _) => &[],
            (Self::Belt, Family::Timing) => &[Field::Belt, Width],
            (Self::Belt, _) => &[Field::Belt, Count],
            (Self::Pulleys, Family::V) => &[
                DriverDiameter,
                DrivenDiameter,
                OutsideDiameters,
                CentreDistance,
            ],
            (Self::Pulleys, Family::Ribbed) => &[DriverDiameter, DrivenDiameter, CentreDistance],
            (Self::Pulleys, Family::Timing) => &[DriverTeeth, DrivenTeeth, CentreDistance],
            (Self::Motor, _) => &[Power, DriverSpeed, Machine, Start, Hours],
            (Self::Card, Family::Timing) => &[MeasuredFrequency, MeasuredTension, MeasuredSpan],
            (Self::Card, _) => &[
                MeasuredFrequency,
                MeasuredForce,
                MeasuredDeflection,
                MeasuredTension,
                NewBelt,
                MeasuredSpan,
            ],
            (Self::WhatIf, _) => &[DrivenSpeed],
        }
    }

    fn optional(self, family: Family) -> &'static [Field] {
        match (self, family) {
            (Self::Design(Step::Drive), _) => &[
                Field::Family,
                Catalogue,
                MaxCentreDistance,
                MaxDiameter,
                MaxWidth,
                Name,
                Parts,
                Torque,
                SpeedTolerance,
                MinCentreDistance,
                FlatPulley,
                Twist,
                Notes,
            ],
            (Self::Design(Step::Service), _) => &[
                Idlers,
                AmbientTemperature,
                ServiceFactor,
                StartingTorque,
                MaxDriverSpeed,
            ],
            (Self::Design(Step::Section), _) => &[Field::Family, Parts],
            (Self::Design(Step::Diameters), Family::Timing) => &[DriverShaft, DrivenShaft],
            (Self::Design(Step::Diameters), _) => &[
                FlatPulley,
                OutsideDiameters,
                VerticalShafts,
                DriverShaft,
                DrivenShaft,
            ],
            (Self::Design(Step::Length), _) => {
                &[MinCentreDistance, MaxCentreDistance, Idlers, Twist]
            }
            (Self::Design(Step::Count), Family::V) => &[Rating, Banded],
            (Self::Design(Step::Count), _) => &[Rating],
            (Self::Design(Step::Tension), _) => &[
                MeasuredSpan,
                Overhang,
                BearingSpacing,
                MotorRadialLoad,
                Load,
                BeltMass,
            ],
            (Self::Design(Step::Result) | Self::Verdict | Self::Card | Self::WhatIf, _) => &[],
            (Self::Belt, Family::V) => &[Catalogue, Length, Banded, Parts, Name, Notes],
            (Self::Belt, _) => &[Catalogue, Length, Name, Notes],
            (Self::Pulleys, Family::V) => &[FlatPulley, Idlers, VerticalShafts, Grooves],
            (Self::Pulleys, Family::Ribbed) => &[FlatPulley, Idlers, Twist, Grooves],
            (Self::Pulleys, Family::Timing) => &[Idlers],
            (Self::Motor, _) => &[
                Torque,
                MeasuredDrivenSpeed,
                StartingTorque,
                MaxDriverSpeed,
                MotorRadialLoad,
                AmbientTemperature,
                ServiceFactor,
                Load,
                Rating,
                BeltMass,
            ],
        }
    }
}
