//! Findings about the job and its conditions of service.

use std::borrow::Cow;

use crate::engine::findings::figure::Figure;
use crate::job::Field;
use crate::units::Units;

messages! {
    NoDriveWithinLimits: NoDrive { easings: Easings }
        "No drive fits the limits." => "One would, if you changed {easings}.";
    NoDriveByOneEasing: NoDrive
        "No drive fits, and it is not enough to change only one limit. The nearest drive is \
         shown, with its faults.";
    NoSoundDrive: NoDrive
        "No drive here is sound for this duty. The nearest drive is shown, with its faults.";

    MoreWithOnePulley: More "Give one pulley to get the other.";
    MoreWithThreeOfFour: More "Give three of the two pulleys and the two speeds to get the fourth.";
    MoreWithDriverSpeed: More "Give driver_speed to get the driven speed.";
    MoreWithLengthOrCentres: More
        "Give length to get the centres, or centre_distance to get the length.";
    MoreWithPulleysAndLength: More
        "Give both pulleys, and length or centre_distance, to get the other of these two.";
    MoreWithPitch: More "Give the section to get diameters and lengths.";
    MoreWithSection: More "Give the section to get the nearest stock belts.";
    MoreWithReading: More
        "Give a frequency to get the tension, or a tension to get the frequency.";
    MoreForFrequency: More { missing: Keys }
        "Give {missing} to get a tension from a frequency, or a frequency from a tension.";

    PartsAsSaved: SavedParts
        "These parts were chosen when the job was saved, and are kept until an answer changes.";
    BuiltAsSaved: SavedParts
        "The parts are those that were chosen when the job was saved."
        => "If others were fitted, give them.";
    CentresWereAWish: Unused { wanted: Length }
        "The saved centre_distance of {wanted} is what the design aimed at, so it does not count \
         as measured." => "Give the measured centres with --centre-distance.";
    SavedPartsLost: SavedParts { catalogue: Text, section: Text }
        "The job was saved with parts of {catalogue} {section}, which is not in the catalogues \
         here. New parts are chosen for it.";
    Unused: Unused { key: Key, use_of_key: UseOfKey } "{key} is not used here. {use_of_key}";
    NotReachedByCalculation: Unused { keys: Keys }
        "The calculation stopped early, so it did not use {keys}.";
    ReadAs: ReadAs { label: Text, written: Text, understood: Text }
        "{label}: {written} was read as {understood}.";

    PowerNotKnown: PowerUnknown { capacity: Power }
        "The power is not known. The drive can carry {capacity}, so the tension shown is the most \
         that it can need. A smaller motor needs less.";
    NeitherPowerNorBelts: PowerUnknown
        "Neither the power nor the belts are known." => "Give one of them.";
    NoPulleyHasPower: PowerUnknown
        "No pulley has a power, so the drive is not judged." => "Give each driven pulley its power.";
    PowerRises: CubeLaw as "motor too small" { times: Factor, power: Power, motor: Power }
        "The motor may be too small: at this speed the machine takes {times} times the power. If the \
         motor of {motor} is fully loaded now, that is {power}, and the belts are checked for it."
        => "Measure the motor's current before you change anything.";
    PowerFalls: CubeLaw { times: Factor, power: Power }
        "At this speed the machine takes {times} times the power, which is {power} at most. The \
         belts are checked for that.";
    MotorCouldOverload: CubeLaw { motor: Power, capacity: Power }
        "The motor's full {motor} would overload these belts, which carry {capacity}."
        => "Do not load the machine more, or speed it up again, without a new check.";
    PowerMayChange: CubeLaw { times: Factor }
        "If this is a fan or a centrifugal pump, it will take {times} times the power at the new \
         speed.";

    AssumedService: AssumedService { assumed: AllOf } "Assumed: {assumed}.";
    AssumedServiceAndStart: AssumedService { assumed: AllOf }
        "Assumed: {assumed}. A direct-on-line start is often high.";
    LowServiceFactor: LowServiceFactor { factor: Factor }
        "A service factor of {factor} sizes the belts for less than the power." => "Use 1 or more.";
    TemperatureNotJudged: Temperature
        { range: Text, ambient: Temperature, coldest: Temperature, hottest: Temperature }
        "Our source gives no working temperature for {range}, so {ambient} is not judged. Most \
         belts take {coldest} to {hottest}.";
    TooHot: Temperature
        { range: Text, ambient: Temperature, coldest: Temperature, hottest: Temperature }
        "{range} works from {coldest} to {hottest}, not at {ambient}."
        => "Cool the drive, or ask the maker for a special belt.";
    TooCold: Temperature
        { range: Text, ambient: Temperature, coldest: Temperature, hottest: Temperature }
        "{range} works from {coldest} to {hottest}, not at {ambient}."
        => "Warm the drive, or ask the maker for a special belt.";
}

/// When a key counts, for one that was given and not used.
pub struct UseOfKey;

impl Figure for UseOfKey {
    type Value = Field;

    fn show(field: &Field, _: Units) -> Cow<'_, str> {
        use Field::*;
        Cow::Borrowed(match field {
            Machine | Duty | Start | Hours => {
                "It sets the service factor of a drive that is rated, unless service_factor is given."
            }
            Parts => "The section is named, and it has no other belts or pulleys in inches.",
            Load => "Only ContiTech's tension for V-belts and ribbed belts depends on it.",
            SpeedTolerance => "It needs a driven_speed to compare with.",
            IdlerBack | IdlerPosition => "It needs idler_diameter.",
            IdlerDiameter => "An idler is placed between two known pulleys.",
            OutsideDiameters => {
                "It corrects a plain diameter for the rim, and that needs the belt's section."
            }
            Tension => "Only the calculator takes a tension of your own: use calc.",
            NewBelt | MeasuredOn => "It belongs to a reading of the tension that can be judged.",
            ReadingSpan => "It names one span of a drive that has three or more.",
            MeasuredSpan | BeltMass => "It needs a frequency, a tension or a rated drive.",
            DrivenSpeed | MeasuredDrivenSpeed | DrivenShaft => {
                "It needs a driven pulley, and the driver's speed."
            }
            _ => "Nothing that follows from the other answers depends on it.",
        })
    }
}
