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
    CorrectedMass: CorrectedMass { used: Text, printed: Text }
        "The frequency rests on a mass of {used} kg/m, not the printed {printed}."
        => "To be sure, weigh the belt and give belt_mass.";
    BearingFigureMissing: Bearings "Bearing loads need both the overhang and the bearing spacing.";
    BearingsOfDriver: Bearings "The bearing loads are those of the driver's shaft.";
    LightLoad: LightLoad { tension: Force, power: Power, most: Force }
        "The belts are lightly loaded, so the tension is a range: {tension} carries the running \
         {power}." => "For a direct-on-line start or a squeal, tighten towards {most}.";

    ReadingOnUnknownSpan: SpanUnknown
        "The reading cannot be judged: an idler changes the span."
        => "Measure the free span on which it was taken, and give that.";
    SpanCutByIdler: SpanUnknown
        "An idler changes the span, so there is no frequency or deflection."
        => "Measure the longest free span, and give that.";
    SpanAssumed: SpanUnknown { from: Text, to: Text }
        "The reading is taken to be on the span from {from} to {to}."
        => "Say which it was, with reading_span.";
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
    ReadingWithoutTarget: TensionNotJudged { reading: Measure, tension: Force }
        "{reading} means a tension of {tension}. Nothing says how much this drive needs.";
    ReadingCarriesAll: TensionNotJudged { reading: Measure, tension: Force, power: Power }
        "{reading} means a tension of {tension}. That is enough for all that the belts can carry, \
         {power}." => "A smaller motor needs less: give its power.";
    ReadingCarriesSome: TensionNotJudged { reading: Measure, tension: Force, power: Power }
        "{reading} means a tension of {tension}. That is enough for {power}."
        => "Tighten only if the motor has more: give its power.";
    Tighten: TensionLow { reading: Measure, tension: Force, share: Percent, wanted: Force, aim: Aim }
        "Tighten: {reading} means a tension of {tension}, {share} of the {wanted} wanted."
        => "{aim}";
    LeaveIt: TensionRight { reading: Measure, tension: Force, share: Percent, wanted: Force }
        "Leave it: {reading} means a tension of {tension}, {share} of the {wanted} wanted.";
    LeaveItThoughTight: TensionRight
        { reading: Measure, tension: Force, share: Percent, wanted: Force, times: Factor }
        "Leave it: {reading} means a tension of {tension}, {share} of the {wanted} wanted. The \
         belts can take that, but it loads the bearings {times} times as much as the running \
         load needs.";
    Slacken: TensionHigh { reading: Measure, tension: Force, most: Force, aim: Aim }
        "Slacken: {reading} means a tension of {tension}, above the {most} that these belts \
         should have at most." => "{aim}";
    SlackenUnlessMisread: TensionHigh { reading: Measure, tension: Force, most: Force, aim: Aim }
        "Slacken: {reading} means a tension of {tension}, above the {most} that these belts \
         should have at most."
        => "{aim} The reading must be the force at the test deflection, not the tension.";
    SpringTooWeak: TensionLow { held: Force, pulley: Text, enough: Force }
        "The tension of {held} at {pulley} is too little for the load." => "{enough} would do.";
    SpringTooStrong: TensionHigh { held: Force, pulley: Text, enough: Force }
        "The tension of {held} at {pulley} is more than these belts should have."
        => "{enough} would do.";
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
