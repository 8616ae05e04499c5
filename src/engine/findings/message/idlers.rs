//! Findings about idlers, and about twisted drives, which an idler may guide.

messages! {
    IdlerTooSmall: Idlers { diameter: Length, section: Text, least: Length }
        "The idler bends the belt too sharply. It is {diameter}, and {section} needs at least \
         {least}." => "Use a larger idler.";
    BackIdlerTooSmall: Idlers { diameter: Length, least: Length, small_pulley: Length }
        "The idler on the belt's back is {diameter}. Beside a small pulley of {small_pulley}, the \
         maker asks for at least {least}." => "Use a larger idler, or put it inside the belt.";
    BackIdlerAdvice: Idlers { advice: Text } "The belt's back runs on this idler." => "{advice}";
    BackIdlerNotCovered: Idlers
        "The belt's back runs on this idler."
        => "Ask the maker whether this belt may be bent backwards.";
    NotMadeForBackIdler: Idlers { belt: Text }
        "{belt} is not made to be bent backwards."
        => "Put the idler inside the belt, or take a larger or a cogged section.";
    RangeOnBackIdlers: Idlers { advice: Text } "{advice}";
    IdlerNotPlaced: Idlers
        "The length, the centres and the wrap are calculated without the idler."
        => "Give idler_diameter to add the idler's path.";
    PlaceGroovedIdlers: Idlers { least: Length }
        "Put idlers inside the slack span, grooved like the pulleys and at least {least} across. \
         They count in the flex frequency.";
    PlaceMegadyneIdlers: Idlers { inside: Length, outside: Length, face: Length }
        "Put idlers on the slack span. An idler inside the belt must be grooved, and at least \
         {inside} across. One on the belt's back must be flat with no crown, at least {outside} \
         across and {face} wide. Put it just after the pulley that the belt leaves.";
    PlaceRibbedIdlers: Idlers { inside: Length, outside: Length, face: Length }
        "Put idlers on the slack span. An idler inside the belt must be grooved, at least {inside} \
         across, and near the large pulley. One on the belt's back must be smooth, at least \
         {outside} across and {face} wide, and near the small pulley.";
    PlaceFlatIdlers: Idlers { inside: Length, outside: Length, face: Length }
        "Put idlers on the slack span. Flat ones must be {face} wide, and at least {inside} \
         across inside the belt or {outside} outside it.";
    SizeTimingIdlers: Idlers { teeth: Count, back: Length }
        "Put the idler on the slack span. By Gates' figures, it needs at least {teeth} teeth inside \
         the belt, or a diameter of {back} on its back.";
    PlaceTimingIdlers: Idlers { teeth: Count }
        "The catalogue gives no idler sizes, so this advice is ours. Put the idler on the slack \
         span, and make it as wide as the pulleys. Inside the belt it needs at least {teeth} \
         teeth. On the belt's back it must be smooth, and as large as the small pulley.";
    TeethForBackIdler: Idlers { teeth: Count }
        "With an idler on the belt's back, every pulley needs at least {teeth} teeth.";
    TwistIdlerSize: Idlers { least: Length } "The idler must be at least {least} across.";

    TwistShortensLife: Twist
        "A twist shortens the belt's life. The belt's length is calculated without the twist.";
    TwistNeedsCentres: Twist { least: Length, centres: Length }
        "This twisted drive needs centres of {least}, and has {centres}."
        => "Use a longer belt, or an idler.";
    GuidedTwistNeedsCentres: Twist { least: Length, centres: Length }
        "With its idler, this twisted drive needs centres of {least}, and has {centres}."
        => "Use a longer or narrower belt.";
    TwistNotReversed: Twist "A twisted drive without an idler must not be reversed.";
    TwistTurnsBothWays: Twist as "must not be reversed"
        "A twisted drive without an idler throws its belt off when it is reversed."
        => "Guide the belt with an idler, or let the drive turn one way only.";
    GuideTwistedBelt: Twist { face: Length, tilt: Angle, distance: Length }
        "Guide the twisted belt with a flat idler {face} wide, tilted by {tilt}, {distance} from \
         the small pulley.";
}
