//! Findings about the tension, and about a reading of it.

use std::borrow::Cow;

use crate::engine::findings::figure::Figure;
use crate::units::{Quantity, Units};

messages! {
    SuppliedMass: SuppliedMass { mass: MassPerLength }
        "The belt mass of {mass} was supplied, and is not the catalogue's.";
    MassNotKnown: MassUnknown
        "This belt's mass is not known, so there is no frequency."
        => "Weigh it, and give belt_mass per metre.";
    MassEstimated: Borrowed
        "The belt's mass is our estimate, and the frequency is calculated with it."
        => "To be sure, weigh the belt and give belt_mass.";
    CorrectedMass: CorrectedMass { used: Text, printed: Text }
        "The frequency is calculated with a mass of {used} kg/m, not the printed {printed}."
        => "To be sure, weigh the belt and give belt_mass.";
    BearingFigureMissing: Bearings "Bearing loads need both the overhang and the bearing spacing.";
    BearingsOfDriver: Bearings "The bearing loads are those of the driver's shaft.";
    LightLoad: LightLoad { tension: Force, power: Power, most: Force }
        "The belts are lightly loaded, so the tension is a range. {tension} is enough to run at \
         {power}." => "If the motor starts direct on line, or the belts squeal, tighten towards {most}.";

    LightLoadOnSmallMotor: LightLoad { tension: Force, power: Power, most: Force }
        "The belts are lightly loaded: {tension} is enough to run at {power}. More than {most} is \
         too much for the motor's shaft."
        => "If they squeal, tighten towards {most}. You can also run fewer belts or ribs, each \
            one tighter.";
    BelowLeastTension: LightLoad { tension: Force, power: Power, least: Force }
        "The belt is lightly loaded: {tension} is enough to run at {power}. Below the makers' \
         least tension of {least}, it may jump teeth when it starts." => "Set {least}.";
    AboveUsualShaftLoad: ShaftLoad { cause: Text, load: Force, limit: Force }
        "{cause} puts {load} on the motor's shaft. We estimate that a standard motor of this size \
         takes {limit}."
        => "Ask for a motor with bearings for a belt drive, or give its own figure as \
            motor_radial_load.";
    AboveGivenShaftLoad: ShaftLoad { cause: Text, load: Force, limit: Force }
        "{cause} puts {load} on the motor's shaft, which may take {limit}."
        => "Use larger pulleys, or a motor with bearings for a belt drive.";
    OtherSenseNeedsMore: Rotation { listed: Text, tension: Force, other: Text, needed: Force }
        "As the pulleys are listed, the driver turns {listed} and the belt needs {tension}. If it \
         turns {other}, the belt needs {needed}." => "Give turns as cw, ccw or both.";

    ReadingOnUnknownSpan: SpanUnknown
        "The reading cannot be judged: an idler changes the span."
        => "Measure the free span on which it was taken, and give that.";
    SpanCutByIdler: SpanUnknown
        "An idler changes the span, so there is no frequency or deflection."
        => "Measure the longest free span, and give that.";
    SpanAssumed: SpanUnknown { from: Text, to: Text }
        "The reading is taken to be on the span from {from} to {to}."
        => "Say which it was, with reading_span.";
    SpanInDoubt: SpanUnknown { reading: Measure, from: Text, to: Text, number: Text }
        "The reading is not judged: {reading} is right for the span from {from} to {to}, but not \
         for the longest span."
        => "Say which span you read, with reading_span. That span is number {number}.";
    SpanDisagrees: SpanMismatch { measured: Length, calculated: Length }
        "The measured span of {measured} is used, but this belt on these pulleys gives \
         {calculated}."
        => "Measure from where the belt leaves one pulley to where it meets the next, and say if \
            there is an idler.";

    ReadingNeedsMass: TensionNotJudged
        "The reading cannot be judged without the belt's mass."
        => "Weigh the belt, and give its mass per metre.";
    ForceOnTimingBelt: TensionNotJudged
        "A force reading says little about a timing belt: most of it is the stiffness of the \
         cords." => "Pluck the span, and give its frequency.";
    DepthUnusual: TensionNotJudged { depth: Length, usual: Length }
        "The reading is not judged: a depth of {depth} is too far from the {usual} that suits \
         this span." => "Push the belt in by {usual}, and read the force again.";
    ReadingWithoutTarget: TensionNotJudged { reading: MeterReading }
        "{reading}. We cannot tell how much tension this drive needs.";
    ReadingBesideChart: TensionNotJudged { reading: MeterReading, chart: Force, aim: Aim }
        "{reading}. The makers' chart gives {chart} for a fully loaded belt." => "{aim}";
    ReadingCarriesAll: TensionNotJudged { reading: MeterReading, power: Power }
        "{reading}. That is enough for all that the belts can carry, {power}."
        => "A smaller motor needs less: give its power.";
    ReadingCarriesSome: TensionNotJudged { reading: MeterReading, power: Power }
        "{reading}. That is enough for {power}."
        => "Tighten only if the motor has more: give its power.";
    Tighten: TensionLow { reading: MeterReading, share: Percent, wanted: Force, aim: Aim }
        "Tighten: {reading}. That is {share} of the {wanted} wanted." => "{aim}";
    LeaveIt: TensionRight { reading: MeterReading, share: Percent, wanted: Force }
        "Leave it: {reading}. That is {share} of the {wanted} wanted.";
    LeaveItThoughTight: TensionRight { reading: MeterReading, times: Factor, wanted: Force }
        "Leave it: {reading}. The belts can take that, but it is {times} times the {wanted} that \
         the running load needs.";
    Slacken: TensionHigh { reading: MeterReading, most: Force, aim: Aim }
        "Slacken: {reading}. This drive should have {most} at most." => "{aim}";
    SlackenUnlessMisread: TensionHigh { reading: MeterReading, most: Force, aim: Aim }
        "Slacken: {reading}. This drive should have {most} at most."
        => "{aim} If your gauge shows the tension itself, give that as measured_tension.";
    SpringHoldsLess: TensionLow as "spring holds too little" { reading: MeterReading, share: Percent, held: Force }
        "{reading}. That is {share} of the {held} that the spring should hold."
        => "See that the tensioner moves freely and is not at its stop. If so, replace its spring.";
    SpringHoldsMore: TensionHigh as "tensioner stuck" { reading: MeterReading, share: Percent, held: Force }
        "{reading}. That is {share} of the {held} that the spring should hold."
        => "See that the tensioner moves freely, and that the belt is not too short.";
    SpringCannotPull: TensionLow as "spring too weak" { held: Force, pulley: Text, pull: Force, enough: Force }
        "The tension of {held} at {pulley} is too little for the pull of {pull} in that span."
        => "Put the spring on the slack span, or let it hold {enough}.";
    SpringTooWeak: TensionLow as "spring too weak" { held: Force, pulley: Text, enough: Force }
        "The tension of {held} at {pulley} is too little for the load." => "The right tension is {enough}.";
    SpringTooStrong: TensionHigh as "spring too strong" { held: Force, pulley: Text, enough: Force }
        "The tension of {held} at {pulley} is more than these belts should have."
        => "The right tension is {enough}.";
}

/// What an instrument showed, and what that means.
pub struct MeterReading {
    /// A gauge that shows the tension itself has none.
    pub shown: Option<(f64, Quantity)>,
    pub tension: f64,
    pub shaft_load: Option<f64>,
}

impl Figure for MeterReading {
    type Value = Self;

    fn show(reading: &Self, units: Units) -> Cow<'_, str> {
        let force = |value: f64| Quantity::Force.show(value, units);
        let tension = force(reading.tension);
        let load = reading.shaft_load.map(force);
        match (
            reading
                .shown
                .map(|(value, quantity)| quantity.show(value, units)),
            load,
        ) {
            (Some(shown), Some(load)) => {
                format!("{shown} means a tension of {tension}, and {load} on the shaft")
            }
            (Some(shown), None) => format!("{shown} means a tension of {tension}"),
            (None, Some(load)) => format!("{tension} in the belt means {load} on the shaft"),
            (None, None) => format!("{tension} is the tension in the belt"),
        }
        .into()
    }
}

/// What the fitter's own instrument should show.
pub enum Aim {
    At((f64, Quantity)),
    Between((f64, Quantity), (f64, Quantity)),
    /// The power is not known, so this is a ceiling.
    NoMoreThan((f64, Quantity)),
}

impl Figure for Aim {
    type Value = Self;

    fn show(aim: &Self, units: Units) -> Cow<'_, str> {
        let show = |(value, quantity): &(f64, Quantity)| quantity.show(*value, units);
        match aim {
            Self::At(setting) => format!("Aim for {}.", show(setting)),
            Self::Between(low, high) => format!("Aim for {} to {}.", show(low), show(high)),
            Self::NoMoreThan(most) => {
                format!("{} is enough for all that they can carry.", show(most))
            }
        }
        .into()
    }
}
