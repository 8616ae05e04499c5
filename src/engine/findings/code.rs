//! The stable names of findings, by which scripts and the ranking tell them apart.

use enumset::{EnumSet, EnumSetType};

#[cfg(feature = "cli")]
use crate::engine::Step;

macro_rules! codes {
    ($($code:ident $name:literal $step:ident $brief:literal;)*) => {
        #[derive(Debug, EnumSetType)]
        pub enum Code { $($code),* }

        impl Code {
            pub fn name(self) -> &'static str {
                match self { $(Self::$code => $name),* }
            }

            /// The step at which the cause is usually mended.
            #[cfg(feature = "cli")]
            pub fn step(self) -> Step {
                match self { $(Self::$code => Step::$step),* }
            }

            /// A few words for a list.
            #[cfg(feature = "cli")]
            pub fn brief(self) -> &'static str {
                match self { $(Self::$code => $brief),* }
            }
        }
    };
}

codes! {
    Input "input" Drive "cell left out";
    NoDrive "no-drive" Drive "nothing fits";
    More "more" Drive "more would follow";
    Listed "listed" Drive "only listed";
    SavedParts "kept" Drive "saved parts lost";
    Unused "unused" Drive "answer not used";
    ReadAs "read-as" Drive "number in doubt";
    PowerUnknown "power-unknown" Drive "power unknown";
    CubeLaw "cube-law" Drive "power changes";
    AssumedService "assumed-service" Service "service assumed";
    LowServiceFactor "service-factor" Service "low service factor";
    Temperature "temperature" Service "temperature";
    Idlers "idlers" Service "idler harms the belt";
    Marking "belt-code" Section "code in doubt";
    DefaultCatalogue "default-catalogue" Section "default catalogue";
    Borrowed "borrowed" Section "figures borrowed";
    Banded "banded" Section "banded";
    Reserve "reserve-section" Section "reserve section";
    MakerDependent "maker-dependent" Section "depends on maker";
    PremiumRange "premium-range" Section "a premium range saves";
    Unrated "unrated" Diameters "not rated";
    BeyondTable "beyond-table" Diameters "beyond the table";
    PulleyTooSmall "pulley-too-small" Diameters "pulley too small";
    PulleyTooLarge "pulley-too-large" Diameters "pulley too large";
    SpecialPulley "special-pulley" Diameters "special pulley";
    BeltSpeed "belt-speed" Diameters "belt too fast";
    RimSpeed "rim-speed" Diameters "rims too fast";
    MotorPulley "motor-pulley" Diameters "hard on the motor";
    VerticalShafts "vertical-shafts" Diameters "vertical shafts";
    Balancing "balancing" Diameters "needs balancing";
    SpeedError "speed-error" Diameters "speed is off";
    Slip "slip" Diameters "belt slips";
    PulleyMismatch "pulley-mismatch" Diameters "pulley does not suit";
    Adjustable "adjustable-sheave" Diameters "sheave setting";
    HighRatio "high-ratio" Diameters "very high ratio";
    MaxDiameter "max-diameter" Diameters "over max. diameter";
    FlatPulley "flat-pulley" Diameters "flat pulley unfit";
    Bush "bush" Diameters "shaft does not fit";
    Path "path" Length "no path for the belt";
    BeltTooShort "belt-too-short" Length "belt too short";
    PulleysOverlap "pulleys-overlap" Length "pulleys overlap";
    ArcTooSmall "arc-too-small" Length "too little wrap";
    FlexFrequency "flex-frequency" Length "bent too often";
    CentreDistance "centre-distance" Length "centres short";
    CentreMissed "centre-missed" Length "centres missed";
    CentreMismatch "centre-mismatch" Length "centres disagree";
    MinCentre "min-centre-distance" Length "under min. centres";
    MaxCentre "max-centre-distance" Length "over max. centres";
    NotStock "not-stock" Length "not a stock belt";
    FittingBelts "fitting-belts" Length "belt assumed";
    Allowance "allowance" Length "too little travel";
    Stretched "stretched" Length "belt stretched";
    Twist "twist" Length "twist too short";
    Flanges "flanges" Length "flanges";
    CountUnknown "count-unknown" Count "count not known";
    Overloaded "overloaded" Count "overloaded";
    ImplausibleMargin "implausible-margin" Count "power in doubt";
    TooManyBelts "too-many" Count "too many needed";
    TooFewRibs "too-few-ribs" Count "too few ribs";
    GrooveCount "groove-count" Count "standard grooves";
    BeltTooWide "belt-too-wide" Count "belt too wide";
    NotStockWidth "not-stock-width" Count "not a stock width";
    MaxWidth "max-width" Count "over max. width";
    TeethInMesh "teeth-in-mesh" Count "few teeth in mesh";
    WorkingTension "working-tension" Count "cords overloaded";
    StartingTorque "starting-torque" Count "starting torque";
    SurfacePressure "surface-pressure" Count "pressure too high";
    SuppliedRating "supplied-rating" Count "your rating";
    SuppliedMass "supplied-mass" Tension "your mass";
    MassUnknown "mass-unknown" Tension "mass not known";
    CorrectedMass "corrected-mass" Tension "mass corrected";
    Bearings "bearings" Tension "bearing data";
    LightLoad "light-load" Tension "lightly loaded";
    ShaftLoad "shaft-load" Tension "hard on the shaft";
    Rotation "rotation" Tension "which way does it turn";
    SpanUnknown "span-unknown" Tension "span not known";
    SpanMismatch "span-mismatch" Tension "span in doubt";
    TensionNotJudged "tension-not-judged" Tension "reading not judged";
    TensionLow "tension-low" Tension "too slack";
    TensionHigh "tension-high" Tension "too tight";
    TensionRight "tension-ok" Tension "tension is right";
}

/// A set that grows with the list above.
pub type Codes = EnumSet<Code>;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_has_each_code_once_with_a_meaning_and_a_remedy() {
        let page = include_str!("../../../docs/findings.md");
        let code = |row: &'static str| match Vec::from_iter(row.split('|').map(str::trim))[..] {
            [code, meaning, remedy, ""] if meaning.ends_with('.') && remedy.ends_with('.') => {
                code.trim_matches('`')
            }
            _ => panic!("{row}"),
        };
        let listed = page
            .lines()
            .filter_map(|line| line.strip_prefix("| `"))
            .map(code);
        let all = Codes::all().iter().map(Code::name);
        assert_eq!(Vec::from_iter(listed), Vec::from_iter(all));
    }
}
