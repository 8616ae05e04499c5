//! Findings about the belt's path and length, the centres and the travel.

messages! {
    NotReached: Path { pulley: Text }
        "The belt does not reach {pulley}."
        => "Move it into the belt, or put it on the belt's other side.";
    BeltCrosses: Path { pulley: Text }
        "The belt crosses itself on its way to {pulley}."
        => "List the pulleys in their order round the belt.";
    SpanCuts: Path { pulley: Text } "A span cuts through {pulley}." => "Move that pulley.";
    DecidingPulley: Path { pulley: Text, capacity: Power }
        "The belt reaches its limit first on {pulley}. If all powers rise together, the drive can \
         carry {capacity}.";
    MainMachine: Path { pulley: Text }
        "The figures for the driven pulley are those of {pulley}, which takes the most power.";
    SpanToMeasure: Path { from: Text, to: Text } "Measure on the span from {from} to {to}.";
    HeldBySpring: Path { tension: Force, pulley: Text }
        "The tension is held at {tension} by {pulley}, and is not set by hand.";

    Stretched: Stretched { stretch: Percent, left: Length, take_up: Length }
        "The path is {stretch} longer than the belt, and only {left} of the {take_up} of take-up \
         is left." => "Check the grooves with a gauge, and plan a new set of belts.";

    BeltTooShort: BeltTooShort { length: Length, least: Length }
        "A belt of {length} is too short: the pulleys would overlap. They need more than {least}.";
    CentresTooSmall: PulleysOverlap { touching: Length, centres: Length }
        "The pulleys touch at centres of {touching}, so {centres} is too little."
        => "Move the shafts apart, or use smaller pulleys.";
    PulleysTouch: PulleysOverlap { one: Text, other: Text }
        "There is no room: {one} touches {other}." => "Move one of them.";
    ArcTooSmall: ArcTooSmall { arc: Angle, table: Text, least: Count, most: Angle }
        "The belt wraps {arc} of the pulley, and {table} covers {least} to {most}."
        => "Give it more wrap: move the shafts apart, or press an idler on the belt's back.";
    BentTooOften: FlexFrequency { frequency: Frequency, section: Text, limit: Frequency }
        "The belt is bent at {frequency}, and {section} allows {limit}."
        => "Use a longer belt, or smaller pulleys.";

    BelowRecommended: CentreDistance { centres: Length, least: Length }
        "The centres of {centres} are below the recommended {least}."
        => "A longer belt wraps more and lasts longer.";
    AboveRecommended: CentreDistance { centres: Length, most: Length }
        "The centres of {centres} are above the recommended {most}. Long spans may flap.";
    CentresMissed: CentreMissed { centres: Length, wanted: Length }
        "The nearest stock belt gives centres of {centres}, not the {wanted} wanted."
        => "Move the shaft, or try another section.";
    PulleyMoved: CentreMissed { pulley: Text, way: Length }
        "For this belt, {pulley} stands {way} from where it is drawn."
        => "Check that it has the room, or try another section.";
    MeasuredCentresDisagree: CentreMismatch { centres: Length, measured: Length, belts: AnyOf }
        "This belt gives centres of {centres}, but {measured} were measured."
        => "Check the code, the pulleys and the tape: {belts} would fit.";
    GivenCentresDisagree: CentreMismatch { centres: Length, given: Length, belts: AnyOf }
        "This belt gives centres of {centres}, not the {given} given."
        => "The nearest belts for those centres are {belts}.";
    CentresNeedOtherLength: CentreMismatch { centres: Length, given: Length, needed: Length }
        "This belt gives centres of {centres}, not the {given} given, which need a belt of \
         {needed}.";
    BeltDoesNotFit: CentreMismatch { path: Length, length: Length }
        "The path is {path} long, and the belt {length}."
        => "Check where the pulleys stand, or let one pulley slide or pivot.";
    BeltOutOfReach: CentreMismatch { path: Length, length: Length }
        "The path is {path} long, and the belt {length}. The moving pulley cannot make up for \
         that." => "Take another belt.";
    NoStockBeltInReach: CentreMismatch { path: Length, length: Length }
        "The path is {path} long, and the belt {length}. The moving pulley cannot move far \
         enough for any stock belt."
        => "Move a shaft, or take another section.";
    CentresBelowLimit: MinCentre { centres: Length, limit: Length }
        "The centres are {centres}, below your limit of {limit}." => "Use a longer belt.";
    CentresAboveLimit: MaxCentre { centres: Length, limit: Length }
        "The centres are {centres}, above your limit of {limit}."
        => "Use a shorter belt, or smaller pulleys.";

    TakeUpAboveLimit: MaxCentre { centres: Length, longest: Length, limit: Length }
        "The centres are {centres}, and grow to {longest} as the belt stretches. That is above \
         your limit of {limit}." => "Use a shorter belt, or smaller pulleys.";

    LengthNotListed: NotStock { belts: BeltsWithCentres }
        "This length is not in our list, so ask whether it is made."
        => "Nearest listed belts: {belts}.";
    LengthNotStocked: NotStock { belts: BeltsWithCentres }
        "This length is not in stock, and is calculated as given."
        => "Nearest stock belts: {belts}.";
    LengthNotListedForPath: NotStock { belts: AllOf }
        "This length is not in our list, and is calculated as given."
        => "The nearest are {belts}.";
    LengthStarred: NotStock { meaning: Text } "This length is {meaning}.";
    BeltAssumed: FittingBelts { belts: BeltsWithCentres }
        "The belt is not known, so the nearest is assumed. Stock belts for these centres: {belts}.";
    BeltAssumedForPath: FittingBelts { belt: Text }
        "The belt is not known, so the nearest is assumed: {belt}.";
    NearestBelts: FittingBelts { belts: BeltsWithCentres } "Nearest belts: {belts}.";

    BeltsForCentres: FittingBelts { belts: BeltsWithCentres } "Belts for this range of centres: {belts}.";
    NoBeltForCentres: FittingBelts as "no belt fits" { least: Length, most: Length }
        "No listed belt gives centres from {least} to {most} on these pulleys."
        => "Widen the range, or change a pulley.";
    NearestBeltsForPath: FittingBelts { belts: AllOf } "The nearest belts are {belts}.";

    TravelBeyondTable: Allowance
        "The catalogue gives no travel for a belt of this length, so we use ContiTech's formulas.";
    TravelBlank: Allowance { table: Text }
        "{table} has a blank for this length, so the motor's travel is not known.";
    TravelBorrowed: Allowance
        "We have no figures for the motor's travel with this range, so we use ContiTech's formulas.";
    LetCentresAdjust: Allowance
        "Make one shaft movable, so that the tension can be set. If the centres must be fixed, \
         use flanges that can be unscrewed, so that the belt goes on without force.";
    TravelOverFlanges: Allowance
        "Leave more travel inwards, to lift the belt over the flanges without force.";
    CannotTakeUp: Allowance { stretch: Length }
        "The moving pulley alone cannot take up a stretch of {stretch}."
        => "Let a shaft move too, or put the pulley where it has more room.";
    CannotFreeBelt: Allowance { slack: Length }
        "The moving pulley alone cannot give the {slack} of slack that fitting the belt needs."
        => "Let a shaft move too, or put the pulley where it has more room.";

    FlangeBoth: Flanges { times: Count }
        "Both pulleys need flanges. ContiTech asks for this where the centres are at least {times} \
         times the small pulley's diameter.";
    FlangeSmall: Flanges "By ContiTech's rule, the small pulley needs a flange on each side.";
    FlangeAll: Flanges
        "We give every toothed pulley flanges. No maker says which of several pulleys need none.";
}
