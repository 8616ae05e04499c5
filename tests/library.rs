//! The library as a program uses it. This builds with and without the default feature.
#![cfg(test)]

use beltwright::{Catalogues, Design, ErrorKind, Job, check, design};

/// ContiTech, CONTI V-belts: the two-pulley example.
fn generator() -> Design {
    let job = Job::from_toml(include_str!("../docs/examples/generator.toml")).unwrap();
    design(&Catalogues::built_in(), &job).unwrap()
}

#[test]
fn a_number_is_set_exactly_and_read_back() {
    let mut job = Job::new();
    // As text, 1.125 rpm would be taken for a thousand and more.
    job.set_number("driver_speed", 1.125).unwrap();
    job.set("power", "750 W").unwrap();
    assert_eq!(job.get_number("driver_speed"), Some(1.125));
    assert_eq!(job.get_number("power"), Some(0.75));
    assert_eq!(job.get_number("hours"), None);
    for (key, value) in [
        ("power", -1.0),
        ("power", f64::NAN),
        ("count", 2.5),
        ("belt", 1.0),
    ] {
        let error = job.set_number(key, value).unwrap_err();
        assert_eq!((error.kind(), error.key()), (ErrorKind::Invalid, Some(key)));
    }
    assert_eq!(job.get_number("power"), Some(0.75));
}

#[test]
fn an_error_has_a_kind_and_a_key() {
    let cases = [
        (
            "belt = '3 x SPB 2500'",
            ErrorKind::Missing,
            Some("driver_diameter"),
        ),
        ("power = 5\ntorque = 30", ErrorKind::Conflict, Some("power")),
        (
            "catalogue = 'nobody'",
            ErrorKind::Invalid,
            Some("catalogue"),
        ),
        ("hours = 25", ErrorKind::Invalid, Some("hours")),
        ("colour = 'red'", ErrorKind::UnknownKey, None),
        ("format = 99", ErrorKind::NewerFormat, None),
    ];
    for (text, kind, key) in cases {
        let checked = Job::from_toml(text).and_then(|job| check(&Catalogues::built_in(), &job));
        let error = checked.unwrap_err();
        assert_eq!((error.kind(), error.key()), (kind, key), "{text}");
    }
}

#[test]
fn a_design_gives_its_pulleys() {
    let [driver, driven] = generator().pulleys().try_into().unwrap();
    assert_eq!((driver.designation(), driver.teeth()), ("P5 XPB 140", None));
    // An SPB groove's rim stands 3.5 mm above the datum line.
    assert_eq!(
        (driven.diameter(), driven.outside_diameter()),
        (224.0, 231.0)
    );
    assert_eq!((driver.speed(), driven.speed()), (2400.0, 1500.0));
}

#[test]
fn a_designs_values_are_those_of_its_json() {
    let drive = generator();
    let json: serde_json::Value = serde_json::from_str(&drive.to_json()).unwrap();
    assert_eq!(json["belt"], "5 x XPB 1600");
    assert_eq!(
        drive.values().count(),
        json["values"].as_object().unwrap().len()
    );
    assert!(drive.values().any(|value| value == ("length", 1600.0)));
    for (key, value) in drive.values() {
        let written = json["values"][key].as_f64().unwrap();
        assert!((written - value).abs() <= 1e-12 * value.abs(), "{key}");
    }
}
