//! The pages of the two ways through the wizard, and the questions on each.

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

impl Page {
    pub fn all(mode: Mode) -> Vec<Self> {
        match mode {
            Mode::Design => Step::ALL.map(Self::Design).into(),
            Mode::Check => vec![
                Self::Belt,
                Self::Pulleys,
                Self::Motor,
                Self::Verdict,
                Self::Card,
                Self::WhatIf,
            ],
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

    pub fn title(self, family: Family) -> &'static str {
        match self {
            Self::Design(step) => step.name(family),
            check => ["Belt", "Pulleys", "Motor", "Verdict", "Tension", "What if"][check.place()],
        }
    }

    /// The name under which a draft remembers the page.
    pub fn key(self) -> String {
        let keys = match self.mode() {
            Mode::Design => [
                "drive",
                "service",
                "section",
                "diameters",
                "length",
                "count",
                "tension",
                "result",
            ]
            .map(|step| format!("design {step}"))
            .to_vec(),
            Mode::Check => ["belt", "pulleys", "motor", "verdict", "tension", "what-if"]
                .map(|step| format!("check {step}"))
                .to_vec(),
        };
        keys[self.place()].clone()
    }

    pub fn with_key(key: &str) -> Self {
        [Mode::Design, Mode::Check]
            .into_iter()
            .flat_map(Self::all)
            .find(|page| page.key() == key)
            .unwrap_or(Self::Design(Step::Drive))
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

    /// The fields that Enter walks through, and those that stay out of the way until they are wanted.
    pub fn fields(self, family: Family) -> (&'static [Field], &'static [Field]) {
        let timing = family == Family::Timing;
        match self {
            Self::Design(Step::Drive) => (
                &[Power, DriverSpeed, DrivenSpeed],
                &[
                    Name,
                    Field::Family,
                    Torque,
                    SpeedTolerance,
                    MinCentreDistance,
                    MaxCentreDistance,
                    MaxDiameter,
                    MaxWidth,
                    FlatPulley,
                    Twist,
                    Notes,
                ],
            ),
            Self::Design(Step::Service) => (&[Machine, Start, Hours], &[Idlers, ServiceFactor]),
            Self::Design(Step::Section) => (&[], &[Field::Family]),
            Self::Design(Step::Diameters) if timing => {
                (&[DriverTeeth, DrivenTeeth], &[DriverShaft, DrivenShaft])
            }
            Self::Design(Step::Diameters) => (
                &[DriverDiameter, DrivenDiameter],
                &[FlatPulley, OutsideDiameters, DriverShaft, DrivenShaft],
            ),
            Self::Design(Step::Length) => (
                &[CentreDistance, Length],
                &[MinCentreDistance, MaxCentreDistance, Idlers, Twist],
            ),
            Self::Design(Step::Count) if timing => (&[Width], &[Rating]),
            Self::Design(Step::Count) => (&[Count], &[Rating]),
            Self::Design(Step::Tension) => (&[], &[Overhang, BearingSpacing, Load, BeltMass]),
            Self::Design(Step::Result) | Self::Verdict => (&[], &[]),
            Self::Belt if timing => (&[Field::Belt, Width], &[Catalogue, Length, Name, Notes]),
            Self::Belt => (&[Field::Belt, Count], &[Catalogue, Length, Name, Notes]),
            Self::Pulleys if timing => (&[DriverTeeth, DrivenTeeth, CentreDistance], &[Idlers]),
            Self::Pulleys if family == Family::V => (
                &[
                    DriverDiameter,
                    DrivenDiameter,
                    OutsideDiameters,
                    CentreDistance,
                ],
                &[FlatPulley, Idlers],
            ),
            Self::Pulleys => (
                &[DriverDiameter, DrivenDiameter, CentreDistance],
                &[FlatPulley, Idlers, Twist],
            ),
            Self::Motor => (
                &[Power, DriverSpeed, Machine, Start, Hours],
                &[Torque, ServiceFactor, Load, Rating, BeltMass],
            ),
            Self::Card => (&[MeasuredFrequency, MeasuredForce], &[]),
            Self::WhatIf => (&[DrivenSpeed], &[]),
        }
    }
}
