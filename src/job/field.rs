//! The job's fields, defined once for files, flags, register columns and the wizard.

use crate::error::{Error, ErrorKind, Result};
use crate::text::{quoted, slug, suggestion};
use crate::units::Quantity::{self, *};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// `allowed` refuses nonsense; `usual` settles whether `1.450` is one and a half or over a
    /// thousand.
    Number {
        quantity: Quantity,
        allowed: (f64, f64),
        usual: (f64, f64),
    },
    Whole {
        allowed: (f64, f64),
    },
    Choice(&'static [&'static str]),
    Flag,
    Machine,
    Date,
    /// A name or code, which the engine looks up.
    Code,
    Text,
}

const fn number(quantity: Quantity, allowed: (f64, f64), usual: (f64, f64)) -> Kind {
    Kind::Number {
        quantity,
        allowed,
        usual,
    }
}

pub const DUTIES: &[&str] = &["light", "medium", "medium-heavy", "heavy", "extra-heavy"];
const SPEED: Kind = number(Speed, (0.1, 100_000.0), (30.0, 29_999.0));
const DIAMETER: Kind = number(Length, (3.0, 10_000.0), (10.0, 5000.0));
const DISTANCE: Kind = number(Length, (5.0, 20_000.0), (20.0, 19_999.0));
const SMALL_LENGTH: Kind = number(Length, (1.0, 2000.0), (1.0, 999.0));
const TEETH: Kind = Kind::Whole {
    allowed: (6.0, 500.0),
};

macro_rules! fields {
    ($($name:ident $key:literal $label:literal $kind:expr, $help:literal;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Field { $($name),* }

        impl Field {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn key(self) -> &'static str {
                match self { $(Self::$name => $key),* }
            }

            pub fn label(self) -> &'static str {
                match self { $(Self::$name => $label),* }
            }

            pub fn kind(self) -> Kind {
                match self { $(Self::$name => $kind),* }
            }

            #[cfg(feature = "cli")]
            pub fn help(self) -> &'static str {
                match self { $(Self::$name => $help),* }
            }
        }
    };
}

fields! {
    Name "name" "Name" Kind::Text, "What the drive is called, on reports and in the list of jobs.";
    Notes "notes" "Notes" Kind::Text, "Any text of your own, for the data sheet.";
    Family "family" "Belt family" Kind::Choice(&["v", "ribbed", "timing"]),
        "Narrows the choice to V-belts, ribbed belts or timing belts.";
    Catalogue "catalogue" "Catalogue" Kind::Code,
        "One maker's range, such as contitech-foz or megadyne-pv.";
    Section "section" "Section" Kind::Code, "The belt's profile, such as SPB, PJ or H.";
    Belt "belt" "Belt" Kind::Code,
        "Type the belt's marking, such as 3 x SPB 2500, B91, 6PJ1321 or 1000 H 100. If you do not \
         know the length, type only the section.";
    Power "power" "Power" number(Power, (0.000_01, 10_000.0), (0.001, 999.9)),
        "The rated power on the motor's plate, in kW, W, hp or PS.";
    Torque "torque" "Torque" number(Torque, (0.000_1, 1e6), (0.01, 99_999.0)),
        "The torque at the driver. Give it in place of the power.";
    StartingTorque "starting_torque" "Torque at start" number(Torque, (0.000_1, 1e6), (0.01, 99_999.0)),
        "The most torque at the driver while it starts. Polyurethane timing belts are \
         checked for it.";
    DriverSpeed "driver_speed" "Driver speed" SPEED,
        "The motor's speed under load, from its plate.";
    DrivenSpeed "driven_speed" "Driven speed" SPEED,
        "The speed that the machine needs. It may be above the driver's.";
    Ratio "ratio" "Ratio" number(Factor, (0.001, 1000.0), (0.01, 99.0)),
        "For the calculator: driver speed over driven speed, as 2.5 or 5:2.";
    BeltSpeed "belt_speed" "Belt speed" number(BeltSpeed, (0.0001, 200.0), (0.01, 99.0)),
        "For the calculator: how fast the belt runs, in place of the driver's speed or its pulley.";
    MaxDriverSpeed "max_driver_speed" "Inverter up to" SPEED,
        "The highest speed to which an inverter takes the driver. The drive is checked there too.";
    SpeedTolerance "speed_tolerance" "Speed tolerance" number(Percent, (0.0, 50.0), (0.0, 50.0)),
        "How far the driven speed may differ from the wanted one. It is 3 % unless you give it.";
    Machine "machine" "Machine" Kind::Machine, "The driven machine, which sets the service factor.";
    Duty "duty" "Duty" Kind::Choice(DUTIES),
        "In place of a machine: how hard the load is on the belt.";
    Start "start" "Starting torque" Kind::Choice(&["low", "normal", "high"]),
        "High: over twice the rated torque, as with most direct-on-line starts, and slow or small \
         engines. Normal: star-delta or soft starter. Low: up to 1.5 times; only timing belts \
         gain by it. Inverters and hydraulic motors differ by catalogue: see the manual.";
    Hours "hours" "Hours a day" number(Hours, (0.0, 24.0), (0.0, 24.0)),
        "The hours that the drive runs in a day. We take 16 unless you give them.";
    Idlers "idlers" "Idlers" Kind::Whole { allowed: (0.0, 9.0) },
        "The number of idler pulleys on the belt.";
    IdlerDiameter "idler_diameter" "Idler diameter" DIAMETER,
        "Puts one idler on the slack span, and finds where a stock belt fits it. For a back \
         idler, its outside diameter.";
    IdlerBack "idler_back" "Idler on the back" Kind::Flag,
        "Yes if the belt's back runs on the idler.";
    IdlerPosition "idler_position" "Idler's place" number(Percent, (10.0, 90.0), (10.0, 90.0)),
        "About where the idler sits, in per cent of the way from the driver. Without it, the idler is in the middle.";
    AmbientTemperature "ambient_temperature" "Temperature"
        number(Temperature, (-100.0, 400.0), (-100.0, 400.0)),
        "The temperature of the air inside the guard, in °C or °F.";
    ServiceFactor "service_factor" "Service factor" number(Factor, (0.5, 10.0), (0.5, 10.0)),
        "Your own factor, in place of the catalogue's.";
    Load "load" "Load" Kind::Choice(&["light", "medium", "heavy"]),
        "The load for which ContiTech's tension factor is read. It follows the duty unless you give it.";
    DriverDiameter "driver_diameter" "Driver pulley" DIAMETER,
        "The motor's pulley: its datum or effective diameter, or its marking, such as SPB 200x3, \
         AK74 or 207 OD.";
    DrivenDiameter "driven_diameter" "Driven pulley" DIAMETER,
        "The machine's pulley: its datum or effective diameter, or its marking, such as SPB \
         400x3, 2B124 or 407 OD.";
    OutsideDiameters "outside_diameters" "Measured over rim" Kind::Flag,
        "Yes if the two diameters were measured over the rim, not read from the pulleys' marking.";
    DriverTeeth "driver_teeth" "Driver teeth" TEETH, "The teeth of the motor's timing pulley.";
    DrivenTeeth "driven_teeth" "Driven teeth" TEETH, "The teeth of the machine's timing pulley.";
    FlatPulley "flat_pulley" "Flat large pulley" Kind::Flag,
        "Yes if the large pulley has no grooves, as on a flywheel. Give its outside diameter.";
    VerticalShafts "vertical_shafts" "Vertical shafts" Kind::Flag,
        "Yes if the shafts stand upright, so that the belt could sag off its pulleys.";
    CentreDistance "centre_distance" "Centre distance" DISTANCE,
        "The distance from the centre of one shaft to the centre of the other.";
    MinCentreDistance "min_centre_distance" "Centres at least" DISTANCE,
        "The least centre distance that the frame allows.";
    MaxCentreDistance "max_centre_distance" "Centres at most" DISTANCE,
        "The most centre distance that the frame allows, with all of the take-up used.";
    MaxDiameter "max_diameter" "Diameter at most" DIAMETER,
        "The largest pulley that there is room for, over its rim.";
    MaxWidth "max_width" "Width at most" SMALL_LENGTH,
        "The widest pulley face that there is room for.";
    Length "length" "Belt length" number(Length, (30.0, 50_000.0), (50.0, 49_999.0)),
        "The belt's datum or pitch length. For a ribbed belt it is the effective length.";
    Count "count" "Belts or ribs" Kind::Whole { allowed: (1.0, 200.0) },
        "The number of belts in the set, or of ribs on the belt.";
    Grooves "grooves" "Grooves" Kind::Whole { allowed: (1.0, 200.0) },
        "How many grooves the pulleys have, if their markings do not say. A cure can then use the empty ones.";
    Banded "banded" "Banded" Kind::Flag, "Yes if the belts are joined in one band.";
    Width "width" "Belt width" SMALL_LENGTH, "The width of a timing belt.";
    Parts "parts" "Parts" Kind::Choice(&["metric", "inch"]),
        "Which belts and pulleys are proposed: metric ones, or whole-inch belts on inch sheaves.";
    Rating "rating" "Your own rating" number(Power, (0.000_001, 2000.0), (0.000_1, 999.0)),
        "From your data sheet: per belt or rib, or at the reference width, before arc and length \
         factors.";
    BeltMass "belt_mass" "Your own belt mass"
        number(MassPerLength, (0.000_1, 50.0), (0.000_1, 50.0)),
        "From your data sheet: the mass of one whole belt per metre.";
    MeasuredFrequency "measured_frequency" "Frequency reading"
        number(Frequency, (0.5, 5000.0), (2.0, 999.0)),
        "Pluck one belt in the middle of its span, and give the frequency that the meter shows.";
    MeasuredForce "measured_force" "Force reading" number(Force, (0.01, 50_000.0), (0.1, 999.0)),
        "The force that pushes one belt in by 1/64 of its span. For another depth, write \
         6 lb at 5/8 in.";
    MeasuredDeflection "measured_deflection" "Pushed in by" number(Length, (0.1, 500.0), (1.0, 199.0)),
        "The depth at which the force was read, if that is not 1/64 of the span.";
    MeasuredTension "measured_tension" "Gauge reading" number(Force, (0.01, 1e6), (1.0, 99_999.0)),
        "The tension of one belt, from a gauge that shows the tension itself.";
    MeasuredSpan "measured_span" "Span measured" DISTANCE,
        "The free span on which the reading is taken: from where the belt leaves one pulley to \
         where it meets the next.";
    ReadingSpan "reading_span" "Span read" Kind::Whole { allowed: (1.0, 20.0) },
        "With several pulleys: the number of the pulley that the measured span leaves.";
    MeasuredOn "measured_on" "Measured on" Kind::Date, "The reading's date, as 2026-03-31.";
    MeasuredDrivenSpeed "measured_driven_speed" "Speed measured" SPEED,
        "The machine's speed as measured under load, which shows the slip.";
    Tension "tension" "Wanted tension" number(Force, (0.01, 1e6), (1.0, 99_999.0)),
        "For the calculator: a tension of one span, to get its frequency.";
    NewBelt "new_belt" "New belts" Kind::Flag,
        "Yes if the reading is of belts that are not run in yet.";
    DriverShaft "driver_shaft" "Driver shaft" SMALL_LENGTH,
        "The motor shaft's diameter, for the taper bush.";
    DrivenShaft "driven_shaft" "Driven shaft" SMALL_LENGTH,
        "The machine shaft's diameter, for the taper bush.";
    MotorRadialLoad "motor_radial_load" "Motor shaft takes" number(Force, (1.0, 1e6), (20.0, 99_999.0)),
        "The radial load that the motor's maker allows at the middle of the shaft end.";
    Turns "turns" "Driver turns" Kind::Choice(&["cw", "ccw", "both"]),
        "Clockwise, anticlockwise or both ways, as drawn. It decides which span is tight.";
    Overhang "overhang" "Overhang" number(Length, (0.0, 5000.0), (5.0, 4999.0)),
        "The distance from the middle of the pulley to the nearer bearing.";
    BearingSpacing "bearing_spacing" "Bearing spacing" DISTANCE,
        "The distance between the two bearings of the driver's shaft.";
    Twist "twist" "Twist" number(Angle, (0.0, 90.0), (0.0, 90.0)),
        "The angle between the shafts of a twisted ribbed drive.";
}

impl Field {
    /// The three ways to give a reading of the tension.
    pub const READINGS: [Self; 3] = [
        Self::MeasuredFrequency,
        Self::MeasuredForce,
        Self::MeasuredTension,
    ];

    /// All that a job says of a reading.
    pub const OF_A_READING: [Self; 6] = [
        Self::MeasuredFrequency,
        Self::MeasuredForce,
        Self::MeasuredDeflection,
        Self::MeasuredTension,
        Self::MeasuredOn,
        Self::NewBelt,
    ];

    /// Finds a field by its key, in any case and with any word separator.
    pub fn find(name: &str) -> Option<Self> {
        let key = slug(name, "_").replace("center", "centre");
        let key = if key == "catalog" { "catalogue" } else { &key };
        Self::ALL.iter().copied().find(|field| field.key() == key)
    }

    pub fn named(name: &str) -> Result<Self> {
        Self::find(name).ok_or_else(|| {
            let hint = suggestion(name, Self::ALL.iter().map(|field| field.key()));
            Error::new(format!(
                "{} is not a job key.{hint} `beltwright design --help` lists them.",
                quoted(name)
            ))
            .of_kind(ErrorKind::UnknownKey)
        })
    }

    /// A message with the wizard's words in place of job keys.
    #[cfg(feature = "cli")]
    pub fn in_plain_words(message: String) -> String {
        if !message.contains('_') {
            return message;
        }
        let mut keyed: Vec<Self> = Self::ALL
            .iter()
            .copied()
            .filter(|field| field.key().contains('_'))
            .collect();
        keyed.sort_by_key(|field| std::cmp::Reverse(field.key().len()));
        let plain = |message: String, field: Self| {
            message.replace(field.key(), &field.key().replace('_', " "))
        };
        keyed.into_iter().fold(message, plain)
    }

    /// The field that an error is about.
    #[cfg(feature = "cli")]
    pub fn at_fault(error: &Error) -> Option<Self> {
        Self::find(error.key()?)
    }

    pub fn invalid(self, message: impl Into<String>) -> Error {
        Error::new(message).under(self.key())
    }

    pub fn conflict(self, message: impl Into<String>) -> Error {
        self.invalid(message).of_kind(ErrorKind::Conflict)
    }

    pub fn missing(self, message: impl Into<String>) -> Error {
        self.invalid(message).of_kind(ErrorKind::Missing)
    }

    /// A register's column of this name is the user's own.
    #[cfg(feature = "cli")]
    pub fn is_only_for_calculator(self) -> bool {
        matches!(self, Self::Tension | Self::Ratio | Self::BeltSpeed)
    }

    pub fn takes_pulley_marking(self) -> bool {
        matches!(
            self,
            Self::DriverDiameter | Self::DrivenDiameter | Self::DriverTeeth | Self::DrivenTeeth
        )
    }

    pub fn quantity(self) -> Option<Quantity> {
        match self.kind() {
            Kind::Number { quantity, .. } => Some(quantity),
            Kind::Whole { .. } => Some(Count),
            _ => None,
        }
    }

    /// Fields that say the same thing in another way, so that a new answer here replaces them.
    pub fn twins(self) -> &'static [Self] {
        match self {
            Self::Power => &[Self::Torque],
            Self::Torque => &[Self::Power],
            Self::Machine => &[Self::Duty],
            Self::Duty => &[Self::Machine],
            Self::DriverDiameter => &[Self::DriverTeeth],
            Self::DrivenDiameter => &[Self::DrivenTeeth],
            Self::DriverTeeth => &[Self::DriverDiameter],
            Self::DrivenTeeth => &[Self::DrivenDiameter],
            Self::MeasuredFrequency => &[Self::MeasuredForce, Self::MeasuredTension],
            Self::MeasuredForce => &[Self::MeasuredFrequency, Self::MeasuredTension],
            Self::MeasuredTension => &[Self::MeasuredFrequency, Self::MeasuredForce],
            _ => &[],
        }
    }
}
