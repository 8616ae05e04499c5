//! The belts that people have: further ranges, their names, and what is in stores.

use super::*;
use crate::catalogue::pulley::PulleyMarking;

fn read(code: &str) -> Result<String> {
    let belt = Catalogues::built_in().identify(code, None)?;
    Ok(format!("{} {}", belt.section.range.id, belt.name()))
}

#[test]
fn a_word_for_a_kind_of_belt_decides_the_section() {
    for (code, meant) in [
        ("HTD 8 1200 30", "optibelt-omega 1200-8M-30"),
        ("1200 HTD 8mm 30mm", "optibelt-omega 1200-8M-30"),
        ("GT2 200 6mm", "gates-powergrip 200-2GT-6"),
        ("GT2 2mm 100T", "gates-powergrip 200-2GT"),
        ("100T GT2 3mm pitch", "gates-powergrip 300-3GT"),
        ("GT2 3mm 9mm 100T", "gates-powergrip 300-3GT-9"),
        ("PowerGrip GT3 1280-8MGT-20", "gates-powergrip 1280-8MGT-20"),
        ("8MGT-1280-20", "gates-powergrip 1280-8MGT-20"),
        ("8MGT-1280-21", "gates-polychain 8MGT-1280-21"),
        ("Poly Chain GT2 8M-1280-21", "gates-polychain 8MGT-1280-21"),
        ("SPB 2500 Red Power II", "optibelt-red-power SPB 2500"),
        ("SPB/5V 2500", "contitech-ultraflex SPB 2500"),
        ("Poly-V 6PJ1321", "megadyne-pv 6 PJ 1321"),
    ] {
        assert_eq!(read(code).unwrap(), meant, "{code}");
    }
}

#[test]
fn a_word_for_a_kind_of_belt_is_never_passed_over() {
    for code in [
        "100T GT2 3mm",
        "HTD 6 300",
        "RPP 8 1200",
        "AT 8 1200",
        "Poly-V 8 1200",
        "timing belt 5 x 285",
        "HTD SPB 2500",
        "Poly Chain 5M 600",
        "MR 5 700",
        "XPZ 1700/5V",
    ] {
        assert!(read(code).is_err(), "{code}: {:?}", read(code));
    }
}

#[test]
fn a_timing_pulley_may_have_a_makers_suffix() {
    for (marking, teeth) in [
        ("24-5M-15 6F", 24),
        ("P18-5MGT-15-MPB", 18),
        ("20-5M-09F", 20),
        ("8MX-30S-21", 30),
    ] {
        let size = PulleyMarking::read(marking).unwrap().size;
        assert_eq!(
            size,
            crate::catalogue::pulley::MarkedSize::Teeth(teeth),
            "{marking}"
        );
    }
}

#[test]
fn each_further_section_gives_a_sound_drive_whose_formulas_hold() {
    let catalogues = Catalogues::built_in();
    for id in [
        "gates-powergrip",
        "gates-polychain",
        "light-duty",
        "optibelt-red-power",
    ] {
        for section in catalogues.named(id).unwrap().sections() {
            let least = crate::catalogue::rating::OperatingPoint {
                size: section.size(1.5 * section.min_size),
                ratio: 1.0,
                speed: 1160.0,
            };
            let power = section.kilowatts_at(least).unwrap();
            for more in ["measured_tension=200", "idler_diameter=180"] {
                let answers = format!(
                    "catalogue={id}, section={}, power={power}, driver_speed=1160, driven_speed=700, {more}",
                    section.name
                );
                let design = designed(&answers);
                let is_idler_too_large = more.starts_with("idler") && section.height < 6.0;
                assert!(
                    design.is_sound() || is_idler_too_large,
                    "{answers}: {:?}",
                    design.findings()
                );
                assert_formulas_hold(&design);
            }
        }
    }
}

#[test]
fn premium_and_light_duty_belts_are_no_first_choice() {
    for power in [0.1, 1.5, 15.0] {
        let design = designed(&format!(
            "family=timing, power={power}, driver_speed=1450, driven_speed=700"
        ));
        assert!(!design.catalogue().unwrap().starts_with("gates"));
    }
    let found = search(
        &Catalogues::built_in(),
        &job("power=0.25, driver_speed=1750, driven_speed=900"),
    )
    .unwrap();
    assert!(
        found
            .iter()
            .all(|design| design.catalogue() != Some("light-duty"))
    );
}

#[test]
fn poly_chain_earns_its_supplement_only_when_it_slows_down() {
    let rating = |teeth: &str| {
        checked(&format!("belt=14MGT-2380-20, {teeth}"))
            .get(Key::Rating)
            .unwrap()
    };
    let slowing = rating("driver_teeth=40, driven_teeth=80, driver_speed=1160");
    let raising = rating("driver_teeth=80, driven_teeth=40, driver_speed=580");
    // Seven steps of 0.325 hp for each 1000 rpm.
    assert!((slowing - raising - 7.0 * 0.325 * 1.16 * 0.7457).abs() < 0.001);
}

#[test]
fn a_wide_belt_is_not_rated_on_a_pulley_that_is_too_small_for_it() {
    assert!(
        checked("belt=1280-8MGT-85, driver_teeth=30, driven_teeth=60, driver_speed=1450")
            .has_finding(Code::Unrated)
    );
}

#[test]
fn a_small_inch_fan_gets_a_belts_on_ak_sheaves() {
    for power in ["0.5 hp", "2 hp", "5 hp"] {
        let design = designed(&format!(
            "parts=inch, machine=fan, power={power}, driver_speed=1750, driven_speed=800"
        ));
        assert!(
            design
                .pulleys()
                .iter()
                .all(|pulley| pulley.designation().contains("AK")),
            "{power}: {:?}",
            design.belt()
        );
    }
}

#[test]
fn the_calculator_takes_a_ratio_or_a_belt_speed() {
    let value = |answers: &str, key: Key| {
        let design = run(
            &Catalogues::built_in(),
            &job(answers),
            Mode::Calc,
            Detail::Trace,
        )
        .unwrap();
        assert!(!design.has_finding(Code::Unused), "{answers}");
        assert_formulas_hold(&design);
        design.get(key).unwrap()
    };
    assert_eq!(
        value("driver_diameter=100, ratio=5:2", Key::DrivenDiameter),
        250.0
    );
    assert_eq!(value("driver_speed=1500, ratio=3", Key::DrivenSpeed), 500.0);
    assert_eq!(value("driven_speed=500, ratio=3", Key::DriverSpeed), 1500.0);
    assert!((value("driver_diameter=100, belt_speed=5", Key::DriverSpeed) - 954.93).abs() < 0.01);
    assert!((value("driver_speed=955, belt_speed=5", Key::DriverDiameter) - 100.0).abs() < 0.01);
    assert_eq!(
        value(
            "belt=400-5M, driver_teeth=20, driven_teeth=20, driver_speed=600",
            Key::BeltFrequency
        )
        .round(),
        3.0
    );
}

#[test]
fn every_belt_that_a_message_names_goes_round_the_pulleys() {
    let catalogues = Catalogues::built_in();
    let calculate =
        |answers: &str| run(&catalogues, &job(answers), Mode::Calc, Detail::Trace).unwrap();
    let belt_name = regex_lite::Regex::new(r"\d+-5M|SPZ \d+").unwrap();
    let mut named = 0;
    for (pulleys, section, belt) in [
        ("driver_teeth=14, driven_teeth=60", "5M", "300-5M"),
        ("driver_diameter=63, driven_diameter=250", "SPZ", "SPZ 1000"),
    ] {
        for centres in (60..400).step_by(7) {
            for asked in [
                format!("section={section}, centre_distance={centres}"),
                format!("section={section}, max_centre_distance={centres}"),
                format!("belt={belt}, centre_distance={centres}"),
            ] {
                for finding in calculate(&format!("{pulleys}, {asked}")).findings() {
                    for name in belt_name.find_iter(&finding.message()) {
                        named += 1;
                        let with_it = calculate(&format!("{pulleys}, belt={}", name.as_str()));
                        assert!(
                            with_it.standing() > Level::Error,
                            "{asked}: {}",
                            name.as_str()
                        );
                    }
                }
            }
        }
    }
    assert!(named > 200);
}

#[cfg(feature = "cli")]
#[test]
fn a_design_prefers_a_whole_set_that_is_on_the_shelf() {
    let from = |list: &str, duty: &str| {
        let mut catalogues = Catalogues::built_in();
        catalogues.stores = Some(
            crate::register::stores::read(list.as_bytes(), &catalogues)
                .unwrap()
                .stores,
        );
        let design = design(&catalogues, &job(duty)).unwrap();
        (design.belt().unwrap(), design.is_in_stores())
    };
    let fan = "power=15, driver_speed=1460, driven_speed=900";
    assert!(from("SPB 2123\nBolt 8x100\n", fan).0.ends_with("SPB 2123"));
    assert!(from("Belt;Min. stock;Qty\nSPB 2120;1;4\n", fan).1);
    assert!(!from("Belt;Min. stock;Qty\nSPZ 1250;9;0\n", fan).1);
    let robot = "power=0.1, driver_speed=3000, driven_speed=1500";
    assert_eq!(from("370-5M-15,2\n", robot), ("370-5M-15".to_owned(), true));
}
