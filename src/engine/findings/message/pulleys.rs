//! Findings about the pulleys and the speeds.

messages! {
    TooFewTeeth: PulleyTooSmall { teeth: Count, section: Text, least: Count, speed: Speed }
        "The small pulley has {teeth} teeth, and {section} needs {least} at {speed}."
        => "It needs more teeth, or a finer pitch.";
    TooFewTeethAtAnySpeed: PulleyTooSmall { teeth: Count, section: Text, least: Count }
        "The small pulley has {teeth} teeth, and {section} needs at least {least}."
        => "Use more teeth, or a finer pitch.";
    PulleyTooSmall: PulleyTooSmall { diameter: Length, section: Text, least: Length }
        "The small pulley is {diameter}, and {section} needs at least {least}."
        => "It needs a larger pulley, or a belt that bends more easily.";
    PulleyLikelyInInches: PulleyTooSmall { diameter: Length, section: Text, least: Length }
        "The small pulley is {diameter}, and {section} needs at least {least}."
        => "If that figure is inches, write its unit: in.";
    PulleyTooLarge: PulleyTooLarge { most: Count, size: Count }
        "The catalogue lists pulleys up to size {most}; one of {size} has to be made specially.";
    NoStockPulleys: SpecialPulley { section: Text }
        "Dealers list no pulleys for section {section}: they are made to order.";
    SizeNotStocked: SpecialPulley { size: PulleySize }
        "Dealers do not stock a pulley of {size}: it has to be made to order.";
    GroovesNotStocked: SpecialPulley { stocked: AnyOf, grooves: Count }
        "Dealers stock these pulleys with {stocked} grooves; with {grooves} they have to be made \
         to order.";
    PulleyAboveLimit: MaxDiameter { rim: Length, limit: Length }
        "The large pulley is {rim} over its rim, above your limit of {limit}."
        => "Raise the limit, or use a smaller section.";

    BeltTooFast: BeltSpeed { speed: BeltSpeed, section: Text, limit: BeltSpeed }
        "The belt runs at {speed}, and {section} allows {limit}." => "Use smaller pulleys.";
    RimsTooFast: RimSpeed { speed: BeltSpeed, limit: BeltSpeed }
        "The rims run at {speed}. Stock pulleys are grey iron, which is for up to {limit}."
        => "Confirm the pulleys' material and rated speed, or use smaller ones.";
    NeedsBalancing: Balancing { speed: BeltSpeed, limit: BeltSpeed }
        "At {speed}, which is above {limit}, the pulleys need dynamic balancing.";
    NeedsBalancingAndWears: Balancing { speed: BeltSpeed, limit: BeltSpeed }
        "At {speed}, which is above {limit}, the pulleys need dynamic balancing, and the belts' \
         life is shorter.";
    SmallMotorPulley: MotorPulley { power: Power, least: Length, diameter: Length }
        "A standard motor of {power} needs a pulley of at least {least}, and this is {diameter}."
        => "Use larger pulleys, or ask the motor's maker what its bearings take.";
    SmallMotorPulleyUnderLoad: MotorPulley
        { power: Power, least: Length, diameter: Length, load: Force }
        "A standard motor of {power} needs a pulley of at least {least}, and this is {diameter}: \
         it puts {load} on the shaft."
        => "Use larger pulleys, or ask the motor's maker what its bearings take.";
    DeepGroovesWhenVertical: VerticalShafts
        "On vertical shafts, use pulleys with deep grooves, so that the belts neither turn over \
         nor run off (ContiTech, CONTI V-belts).";
    NoRuleWhenVertical: VerticalShafts
        "The catalogue has no rule for vertical shafts." => "Ask the maker how to guide the belt.";

    SpeedMissed: SpeedError { speed: Speed, error: Percent, wanted: Speed, tolerance: Percent }
        "These pulleys give {speed}, which is {error} off the wanted {wanted}; the tolerance is \
         {tolerance}." => "Change a pulley, or the tolerance.";
    InstalledSpeedMissed: SpeedError
        { speed: Speed, error: Percent, wanted: Speed, tolerance: Percent }
        "These pulleys give {speed}, which is {error} off the wanted {wanted}; the tolerance is \
         {tolerance}."
        => "If that speed was measured, give it as measured_driven_speed, to get the slip.";
    TeethRounded: SpeedError { exact: Count }
        "The speeds would need {exact} teeth; the nearest whole number is taken.";
    BeltSlips: Slip { measured: Speed, calculated: Speed, slip: Percent }
        "The machine runs at {measured}, and these pulleys give {calculated}: a slip of {slip}. \
         A slip of more than 2 % wears the belts and the grooves."
        => "Measure the motor's speed too; then check the tension, and look for worn grooves and \
            oil.";
    RunsFaster: Slip as "runs faster than calculated" { measured: Speed, calculated: Speed, slip: Percent }
        "The machine runs at {measured}, and these pulleys give {calculated}: a slip of {slip}. \
         A belt cannot make it run faster than that." => "Check the diameters, and measure the motor's speed too.";
    TeethCannotSlip: Slip as "speed disagrees" { measured: Speed, calculated: Speed, slip: Percent }
        "The machine runs at {measured}, and these pulleys give {calculated}: a slip of {slip}. \
         A timing belt cannot slip." => "Count the teeth, and measure the motor's speed too.";
    HighRatio: HighRatio { ratio: Factor }
        "A ratio of {ratio} is very high for one belt drive." => "Think about two drives in a row, or a gearbox.";

    GroovesNear: PulleyMismatch { pulley: Text, section: Text }
        "The grooves of {pulley} are near those for {section}, but not the same."
        => "Ask the belt's maker.";
    GroovesWrong: PulleyMismatch { pulley: Text, section: Text }
        "The pulley {pulley} is not made for {section} belts."
        => "Check both markings, or change one of the two.";
    TooFewGrooves: PulleyMismatch { pulley: Text, grooves: Count, belts: Counted }
        "The pulley {pulley} has grooves for {grooves}, and the drive has {belts}. They do not \
         fit." => "Use a wider pulley, or a stronger belt.";
    EmptyGrooves: PulleyMismatch { pulley: Text, grooves: Count, belts: Counted }
        "The pulley {pulley} has grooves for {grooves}, and the drive has {belts}. Is a belt \
         missing?";
    PulleyTooNarrow: PulleyMismatch { pulley: Text, most: Length, width: Length }
        "The pulley {pulley} is for belts up to {most}, and this one is {width} wide."
        => "Use a wider pulley.";
    SettingBySpeeds: Adjustable { sheave: Text, setting: FineLength }
        "The speeds show that {sheave} is set to a datum diameter of {setting}. If the belt \
         slips, the true setting is different.";
    SettingForSpeed: Adjustable { sheave: Text, setting: FineLength }
        "For the wanted speed, set {sheave} to a datum diameter of {setting}.";
    SettingOutOfRange: Adjustable as "sheave cannot be set so"
        { sheave: Text, setting: FineLength, least: FineLength, most: FineLength }
        "{sheave} goes from {least} to {most}, and cannot be set to {setting}."
        => "Check the setting and the speeds, or change a sheave.";
    SettingImpossible: Adjustable as "sheave cannot be set so"
        { sheave: Text, setting: FineLength, rim: FineLength }
        "{sheave} is about {rim} over its rim, and cannot be set to {setting}."
        => "Check the setting and the speeds, or change a sheave.";
    RangeNotKnown: Adjustable { sheave: Text, setting: FineLength }
        "We do not know the range of {sheave} with this belt."
        => "See that the belt sits fully in the groove at {setting}.";
    TurnSheave: Adjustable { verb: Text, sheave: Text, turns: Text, setting: FineLength }
        "{verb} {sheave} by about {turns}, to a datum diameter of {setting}."
        => "Then tighten its set screw on a flat, and set the tension again.";
    FewerGroovesThanBelts: PulleyMismatch { grooves: Count, belts: Counted }
        "The pulleys have grooves for {grooves}, and the drive has {belts}. They do not fit.";
    MoreGroovesThanBelts: PulleyMismatch { grooves: Count, belts: Counted }
        "The pulleys have grooves for {grooves}, and the drive has {belts}. Is a belt missing?";
    ExactSetting: Adjustable { speed: Speed, side: Text, setting: FineLength }
        "For exactly {speed}, an adjustable {side} pulley is set to {setting}.";

    FlatNotRated: FlatPulley
        "No catalogue rates this belt on a flat pulley. The height at which it runs there is our \
         estimate.";
    FlatNeedsRatio: FlatPulley { least: Count, ratio: Factor, source: Text }
        "A flat pulley needs a ratio of at least {least}, and this is {ratio} ({source})."
        => "Use a grooved pulley.";
    FlatNeedsMoreWrap: FlatPulley { least: Count, most: Angle, arc: Angle, source: Text }
        "With a flat pulley the belt must wrap {least} to {most} of the small one, and it wraps \
         {arc} ({source})." => "Use a longer belt.";
    FlatNeedsLessWrap: FlatPulley { least: Count, most: Angle, arc: Angle, source: Text }
        "With a flat pulley the belt must wrap {least} to {most} of the small one, and it wraps \
         {arc} ({source})." => "Use a shorter belt.";

    ShaftTooThick: Bush { shaft: Length, diameter: Length }
        "A shaft of {shaft} leaves hardly any hub in a pulley of {diameter}."
        => "Use a larger pulley.";
    NoBushListed: Bush { diameter: Length, shaft: Length }
        "The catalogue lists no bush for the {diameter} pulley."
        => "Order it to suit the {shaft} shaft.";
    ShallowKeyway: Bush { bush: Count, shaft: Length }
        "Bush {bush} takes the {shaft} shaft with a shallow keyway only.";
    NoSuchBore: Bush { bush: Count, diameter: Length, shaft: Length, least: Length, most: Length }
        "Bush {bush} of the {diameter} pulley has no bore of {shaft}; its standard bores run from \
         {least} to {most}." => "Use another pulley, or have one bored.";
}
