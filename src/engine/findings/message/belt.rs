//! Findings about which belt it is, whose it is, and whether a catalogue rates it.

use std::borrow::Cow;

use crate::catalogue::Amount;
use crate::engine::findings::figure::Figure;
use crate::units::{Quantity, Units};

messages! {
    HowCodeWasRead: Marking { note: Text } "{note}";
    DefaultCatalogue: DefaultCatalogue { range: Text, section: Text }
        "No catalogue was named: {range} is the default for {section}. Ratings differ by maker.";
    RatedByAnother: DefaultCatalogue { default: Text, range: Text }
        "No catalogue was named, and {default} does not rate this drive. {range} does, and is used."
        => "Fit a belt of that range, or ask your belt's maker.";
    BareDiameter: ReadAs { section: Text, taken: Text }
        "A bare diameter is taken as the {taken} diameter for this {section} belt."
        => "If you measured over the rim, write it like 7.1 in OD.";
    BorrowedFigures: Borrowed { note: Text } "{note}";
    Banded: Banded
        "The band is rated as that many single belts. Its test force is for the whole band.";
    ReserveSection: Reserve { section: Text, reason: Text } "Section {section} is {reason}.";

    WeakerMaker: MakerDependent { own: Text, own_need: Need, other: Text, other_need: Need }
        "The maker matters here. {own} {own_need}, but {other} {other_need} and is overloaded." => "Order the range by name, not by the marking alone.";
    StrongerMaker: MakerDependent { own: Text, own_need: Need, other: Text, other_need: Need }
        "The maker matters here. {other} {other_need}, but {own} {own_need} and is overloaded." => "Read the maker's name on the belts that are fitted.";
    PremiumRange: PremiumRange { range: Text, needs: Counted, own: Count }
        "{range} would need {needs} on these pulleys, not {own}, but must then be ordered by name.";

    KindNotRated: Unrated { section: Text, kind: Text, ways: WaysToRate }
        "No catalogue here rates {section} ({kind}), so its capacity is not judged." => "{ways}";
    KindNeedsWholeDrive: Unrated { section: Text, kind: Text, missing: Text }
        "No catalogue here rates {section} ({kind}), so its capacity is not judged. Its centres \
         and speeds can be worked out." => "{missing}";
    EditionHasNoRatings: Unrated { belt: Text, ways: WaysToRate }
        "Our edition of the catalogue has no ratings for {belt}." => "{ways}";
    PulleyBelowRatings: Unrated
        { belt: Text, least: PulleySize, largest: PulleySize, size: PulleySize, ways: WaysToRate }
        "{belt} is rated for small pulleys from {least} to {largest}, not for {size}."
        => "It needs a larger pulley, or a belt that bends more easily. {ways}";
    SpeedAboveRatings: Unrated
        { belt: Text, size: PulleySize, speed: Speed, fastest: Speed, ways: WaysToRate }
        "{belt} does not rate a pulley of {size} at {speed}; it rates that pulley up to {fastest}."
        => "Use another pulley or section. {ways}";
    BlankRating: Unrated { belt: Text, size: PulleySize, speed: Speed, ways: WaysToRate }
        "The ratings of {belt} have a blank for a pulley of {size} at {speed}."
        => "Use another pulley or section. {ways}";
    BlankFactor: Unrated { table: Text, factor: Text, at: Measure }
        "The catalogue's table ({table}) has a blank where it should give the {factor} for {at}."
        => "Fill that cell in, or use another catalogue.";
    BlankWidths: Unrated { table: Text }
        "The catalogue's table ({table}) has a blank where it should give the width for a belt."
        => "Fill that cell in, or use another catalogue.";
    NoWidthsListed: Unrated "No widths are listed for this belt." => "Give its width.";
    NarrowerThanRated: Unrated { belt: Text, narrowest: Length, width: Length }
        "{belt} is rated from a width of {narrowest}, not for {width}." => "Use a wider belt.";
    ShorterThanFormula: Unrated
        "The catalogue has no length factor for so short a belt." => "Use a longer one.";
    ShorterThanTable: Unrated { shortest: Length }
        "The catalogue has no length factor for a belt that is shorter than {shortest}."
        => "Use a longer one.";
    NoIdlerFactor: Unrated { idlers: Count }
        "The catalogue has no factor for {idlers} idlers." => "Use fewer.";
    NoServiceFactor: Unrated
        "The catalogue has no service factor for these conditions." => "Give service_factor.";
    PowerFromTheBack: Unrated "This pulley takes power from the belt's back, and no catalogue rates that.";

    PulleyAboveTable: BeyondTable { speed: Speed }
        "The pulley is larger than any in the rating table. We take the rating of the largest one \
         at the same belt speed ({speed}), which is on the safe side.";
    SpeedBelowTable: BeyondTable
        "The speed is lower than any in the rating table. We take the slowest row and lower it in \
         step with the speed, which is on the safe side.";
    BlankBridged: BeyondTable
        "The table has a blank for this pulley. We take a rating between those of the pulleys on \
         either side.";
}

/// What a drive needs of one maker's belts.
pub enum Need {
    Belts(Amount),
    /// A timing belt's width is given, so makers differ in the kW that it carries.
    Carries(f64),
}

impl Figure for Need {
    type Value = Self;

    fn show(need: &Self, units: Units) -> Cow<'_, str> {
        match need {
            Self::Belts(amount) => format!("needs {}", amount.counted(amount.number())).into(),
            Self::Carries(power) => {
                format!("carries {}", Quantity::Power.show(*power, units)).into()
            }
        }
    }
}

/// What is left to try where a catalogue has no rating.
pub struct WaysToRate {
    pub other_catalogue: Option<String>,
    pub lacks_amount: bool,
}

impl Figure for WaysToRate {
    type Value = Self;

    fn show(ways: &Self, _: Units) -> Cow<'_, str> {
        let mut words = String::new();
        if let Some(id) = &ways.other_catalogue {
            words += &format!("Try the catalogue {id}, which rates more. ");
        }
        words += "If you have the maker's own figure, give it as rating.";
        if ways.lacks_amount {
            words += " For the tension alone, give the count or width.";
        }
        words.into()
    }
}
