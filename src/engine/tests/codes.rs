//! Every code of a finding is raised by some drive.

use super::layouts::{calculated, pulley};
use super::*;
use crate::engine::findings::code::Codes;

const PJ: &str = "belt=8 PJ 1321, driver_diameter=80, driven_diameter=160, driver_speed=2900";
const H: &str = "belt=600 H 100, driver_teeth=24, driven_teeth=48, driver_speed=1450";
const FLAT: &str = "belt=5 x 22x5600, driver_diameter=280, driven_diameter=1400, flat_pulley=yes, driver_speed=1450";

/// A new code must be given a drive here.
fn drive_with(code: Code) -> Design {
    use Code::*;
    let catalogues = Catalogues::built_in();
    let on = |base: &str, change: &str| checked(&format!("{base}, {change}"));
    let spb = |change: &str| on(SPB, change);
    let new = |change: &str| designed(&format!("{DUTY}, {change}"));
    match code {
        Input => {
            let mut design = spb("");
            design.add_remark(audit::RowRemark::Hidden);
            design
        }
        NoDrive => new("max_width=5"),
        More => run(
            &catalogues,
            &job("driver_speed=1450"),
            Mode::Calc,
            Detail::Trace,
        )
        .unwrap(),
        Listed => audit::audit(&catalogues, &job("belt=3 x SPB 2500")).unwrap(),
        SavedParts => design(&catalogues, &new("").job_to_save()).unwrap(),
        Unused => new("tension=400"),
        ReadAs => new("driver_speed=1.450"),
        PowerUnknown | AssumedService | DefaultCatalogue => spb(""),
        CubeLaw => what_if::other_speed(&catalogues, &spb("power=15"), 812.0).remove(0),
        LowServiceFactor => spb("service_factor=0.8"),
        Temperature => spb("ambient_temperature=150"),
        Idlers | SpanUnknown => spb("idlers=1"),
        Marking => spb("belt=2 x B 2000"),
        Borrowed => new("section=8M"),
        Banded | MassUnknown => spb("banded=yes"),
        Reserve => new("section=20"),
        MakerDependent => spb("power=30"),
        PremiumRange => new("section=SPZ, driver_diameter=125, machine=fan"),
        Unrated | PulleyTooSmall => spb("driver_diameter=125"),
        BeyondTable => spb("driver_speed=10"),
        PulleyTooLarge => on(H, "belt=1700 H 100, driven_teeth=200"),
        SpecialPulley => new("section=SPA, driver_diameter=137"),
        BeltSpeed | RimSpeed => spb("driver_speed=4000"),
        MotorPulley => spb("power=55, driver_diameter=160"),
        VerticalShafts => spb("vertical_shafts=yes"),
        Balancing => spb("catalogue=megadyne-extra, driver_speed=3000"),
        SpeedError => spb("driven_speed=600"),
        Slip => spb("measured_driven_speed=690"),
        PulleyMismatch => spb("driver_diameter=SPA 200x3"),
        Adjustable => checked(
            "belt=1 x A42, driver_diameter=1VP44, driven_diameter=AK74, driver_speed=1750, measured_driven_speed=875",
        ),
        HighRatio => spb("belt=3 x SPB 9000, driver_diameter=140, driven_diameter=1800"),
        MaxDiameter => spb("max_diameter=300"),
        FlatPulley => on(FLAT, "driven_diameter=700"),
        Bush => spb("driver_shaft=150"),
        Path => {
            let crossed = [[0.0, 0.0], [500.0, 400.0], [500.0, 0.0], [0.0, 400.0]];
            calculated(
                "",
                crossed.map(|at| pulley(at, 100.0, &[])).into(),
                Mode::Calc,
            )
            .unwrap()
        }
        BeltTooShort => spb("driven_diameter=900"),
        PulleysOverlap => spb("centre_distance=300"),
        ArcTooSmall => spb("belt=3 x SPB 4950, driven_diameter=1500"),
        FlexFrequency => spb("driver_speed=3600, idlers=5"),
        CentreDistance => spb("belt=3 x SPB 5000"),
        CentreMissed => new("section=SPZ, centre_distance=3000"),
        CentreMismatch => spb("centre_distance=900"),
        MinCentre => spb("min_centre_distance=900"),
        MaxCentre => spb("max_centre_distance=700"),
        NotStock => spb("belt=3 x SPB 2510"),
        FittingBelts => spb("belt=3 x SPB, centre_distance=770"),
        Allowance | Flanges => on(H, ""),
        Twist => on(PJ, "twist=90"),
        CountUnknown => spb("belt=SPB 2500"),
        Overloaded => spb("power=60"),
        ImplausibleMargin | LightLoad => spb("power=1"),
        TooManyBelts => spb("belt=13 x SPB 2500"),
        TooFewRibs => on(PJ, "belt=2 PJ 1321"),
        GrooveCount => new("section=PL, power=0.5"),
        BeltTooWide => on(
            PJ,
            "catalogue=contitech-multirib, belt=16 PJ 1321, driver_diameter=30",
        ),
        NotStockWidth => on(H, "belt=600 H 125"),
        MaxWidth => spb("max_width=60"),
        TeethInMesh => on(
            H,
            "belt=100 XL 037, driver_teeth=10, driven_teeth=44, driver_speed=900",
        ),
        WorkingTension => on(H, "power=9"),
        StartingTorque => spb("starting_torque=200"),
        SurfacePressure => on(FLAT, "power=110"),
        SuppliedRating => spb("rating=10"),
        SuppliedMass => spb("belt_mass=0.2"),
        CorrectedMass => on(H, "belt=200 XL 037, driver_teeth=20"),
        Bearings => spb("overhang=50"),
        Stretched => spb("centre_distance=802"),
        ShaftLoad => spb("power=22, motor_radial_load=500"),
        Rotation => super::tension::four_pulleys("", false),
        SpanMismatch => spb("measured_span=300"),
        TensionNotJudged => spb("measured_frequency=30"),
        TensionLow => spb("power=22, measured_frequency=20"),
        TensionHigh => spb("power=22, measured_frequency=70"),
        TensionRight => spb("power=22, measured_frequency=36"),
    }
}

#[test]
fn every_code_is_raised_in_whole_sentences() {
    let mut never_raised: Vec<Code> = Vec::new();
    for code in Codes::all() {
        let design = drive_with(code);
        if !design.has_finding(code) {
            never_raised.push(code);
        }
        for message in design.findings().iter().map(Finding::message) {
            assert!(
                message.ends_with(['.', '?']) && !message.contains(['{', '}']),
                "{message}"
            );
        }
    }
    assert!(never_raised.is_empty(), "{never_raised:?}");
}
