//! The plant register.

use std::collections::HashMap;

use crate::home::Home;

const REGISTER: &str = "Plant 7\n\nAsset;Name;Belt;Driver diameter;Driven diameter;Power \
                        [hp];Driver speed;Driven speed;Measured frequency\n=1+1;Fan;3 x SPB \
                        2500;200;400;29,5;1.470;;\nA2;@Slack;2 x SPB \
                        2500;200;400;10;1470;;12\n;;;;;;;;\nA3;Typo;3 x SPB \
                        2500;200;400;lots;1470;;\nA4;New;;;;10;1450;600;\n";

#[test]
fn rows_are_checked_or_designed_and_a_bad_one_stops_nothing() {
    let ran = Home::new().run_with(&["batch", "-", "--stock"], REGISTER);
    let rows: Vec<HashMap<String, String>> = csv::Reader::from_reader(ran.out.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect();
    let column = |name: &str| {
        rows.iter()
            .map(|row| row[name].as_str())
            .collect::<Vec<_>>()
    };

    assert_eq!(column("ok"), ["true", "true", "false", "true"]);
    assert_eq!(column("Asset"), ["'=1+1", "A2", "A3", "A4"]);
    assert_eq!(column("name"), ["Fan", "'@Slack", "Typo", "New"]);
    // 29.5 hp are 22.0 kW, and medium duty for 16 hours has a factor of 1.2.
    assert!((rows[0]["design_power"].parse::<f64>().unwrap() - 26.4).abs() < 0.01);
    assert!(
        rows[1]["findings"].contains("tension-low")
            && rows[2]["findings"].contains("line 7: power")
    );
    assert!(
        ran.err.contains("4 drives: 2 sound, 1 doubtful, 1 failing")
            && ran.err.matches("Asset").count() == 1,
        "{}",
        ran.err
    );
    assert!(
        ran.err.lines().any(|line| line.split_whitespace().eq([
            "SPB",
            "2500",
            "contitech-ultraflex",
            "2",
            "5",
            "3"
        ])),
        "{}",
        ran.err
    );
    assert_eq!(ran.status, 1);
}

#[test]
fn json_holds_the_same_rows() {
    let result = Home::new()
        .run_with(&["batch", "-", "--format", "json"], REGISTER)
        .json();
    let rows = result["designs"].as_array().unwrap();
    assert_eq!(
        rows.iter()
            .map(|row| row["line"].as_u64().unwrap())
            .collect::<Vec<_>>(),
        [4, 5, 7, 8]
    );
    assert_eq!(rows[0]["columns"]["Asset"], "=1+1");
}

#[test]
fn a_mistyped_key_is_pointed_out_and_a_file_without_a_header_is_refused() {
    let home = Home::new();
    assert!(
        home.run_with(
            &["batch", "-"],
            "power,driver_speed,driven_speed,hour\n5,1450,700,24\n"
        )
        .err
        .contains("did you mean hours?")
    );
    assert_eq!(home.run_with(&["batch", "-"], "5,1450,700\n").status, 2);
}
