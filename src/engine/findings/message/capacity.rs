//! Findings about what the belts carry, and how many or how wide they are.

messages! {
    AmountNotKnown: CountUnknown { unknown: Text, unit: Text }
        "The {unknown} is not known, so the figures are those of {unit}.";
    CapacityOfOneUnit: CountUnknown { unknown: Text, unit: Text }
        "The {unknown} is not known, so the capacity is that of {unit}."
        => "Give it, to have the drive judged.";
    UnitsNeeded: CountUnknown { unknown: Text, unit: Text, power: Power, times: Count }
        "The {unknown} is not known, so the capacity is that of {unit}. To carry {power}, the drive needs \
         {times} times as much." => "Give it, to have the drive judged.";

    TooFewBelts: Overloaded { capacity: Power, power: Power, needs: Counted, has: Count }
        "The drive carries {capacity} at this service factor, not {power}. That would take {needs} \
         like these, and it has {has}. More tension does not cure it."
        => "It needs stronger belts, or other pulleys.";
    BeltTooNarrow: Overloaded { capacity: Power, power: Power }
        "The drive carries {capacity} at this service factor, not {power}. More tension does not \
         cure it." => "It needs a wider or a stronger belt, or larger pulleys.";
    FarTooStrong: ImplausibleMargin { capacity: Power, power: Power }
        "The belts could carry {capacity}, over ten times the {power} given. Is that power right, \
         and its unit?";
    FarTooWeak: ImplausibleMargin { capacity: Power, power: Power }
        "The belts carry {capacity}, less than a tenth of the {power} given. Is that power right, and \
         its unit?";
    TooManyBelts: TooManyBelts { amount: Counted, most: Count }
        "{amount} are more than the usual {most}, and share the load badly."
        => "Use larger pulleys, or a larger section.";
    TooFewRibs: TooFewRibs { least: Count, ribs: Count }
        "Ribbed belts have at least {least} ribs, and this one has {ribs}. Is that the number of \
         belts?";
    NextGrooveCount: GrooveCount { enough: Counted, grooves: Count }
        "{enough} would be enough, but the next standard pulley has {grooves} grooves.";
    BeltTooWide: BeltTooWide { width: Length, diameter: Length }
        "The belt is {width} wide, which is more than the small pulley's diameter of {diameter}."
        => "Use larger pulleys.";
    WidthNotListed: NotStockWidth { width: Length, rated_as: Length }
        "The catalogue has no width of {width}, so the belt is rated as one of {rated_as}.";
    WidthCutToOrder: NotStockWidth { width: Length } "A width of {width} is cut to order.";
    FaceAboveLimit: MaxWidth { face: Length, limit: Length }
        "The pulleys are {face} wide, above your limit of {limit}."
        => "Raise the limit, or use larger pulleys.";

    MeshNotRated: TeethInMesh { teeth: Count }
        "Only {teeth} teeth mesh, which the catalogue does not rate."
        => "Use more teeth, or a longer belt.";
    MeshLowersRating: TeethInMesh { teeth: Count, factor: Factor }
        "Only {teeth} teeth mesh, so the rating is multiplied by {factor}.";
    CordsOverloaded: WorkingTension { pull: Force, allowable: Force }
        "The belt pulls {pull}, and its cords may carry {allowable}."
        => "Use a wider belt, or more teeth.";
    CordsOverloadedAtPeak: WorkingTension { pull: Force, allowable: Force }
        "The greatest pull is {pull}, and the cords may carry {allowable}."
        => "Use a wider belt, or more teeth.";
    TeethOverloadedAtStart: StartingTorque { pull: Force, bearable: Force }
        "At the start the belt pulls {pull}, and its teeth can take only {bearable}."
        => "Use a wider belt or more teeth, or start more softly.";
    WidthNeedsTeeth: Unrated { width: Length, least: Count, teeth: Count }
        "A belt {width} wide is rated only on pulleys from {least} teeth, and this one has {teeth}."
        => "Use a larger pulley, or a narrower belt.";
    StartNotChecked: StartingTorque
        "This belt is not checked against the starting torque: only polyurethane belts are rated \
         for one."
        => "For this belt, give start as high or normal.";
    PressureTooHigh: SurfacePressure { pressure: Pressure, limit: Pressure }
        "The belts press on the flat pulley with {pressure}, and the limit is {limit}."
        => "Use more belts.";
    SuppliedRating: SuppliedRating { rating: Power, size: PulleySize, speed: Speed }
        "The rating of {rating} was supplied, and is not the catalogue's. It must be for {size} \
         at {speed}.";
}
