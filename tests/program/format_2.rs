//! Jobs of format 2. The files in `tests/format-2` never change, and every later version must open
//! them.

use serde_json::{Value, json};

use crate::home::Home;

fn opened(command: &str) -> Value {
    let home = Home::new();
    home.copy("tests/format-2", ".");
    let ran = home.run(&format!("{command} --format json"));
    assert!(ran.status == 0 && ran.err.is_empty(), "{ran:?}");
    ran.json()
}

#[test]
fn a_job_opens_with_the_parts_that_were_chosen_until_an_answer_changes() {
    let kept = opened("design chosen.toml");
    assert_eq!(
        [&kept["catalogue"], &kept["belt"]],
        ["megadyne-extra", "3 x SPA 1800"]
    );
    assert_eq!(kept["values"]["driver_diameter"], 132);
    assert_ne!(
        opened("design chosen.toml --hours 8")["catalogue"],
        "megadyne-extra"
    );
}

#[test]
fn every_key_of_a_pulley_is_read() {
    let layout = &opened("check pulleys.toml")["layout"];
    let number = |place: usize, key: &str| layout["pulleys"][place][key].as_f64().unwrap();
    assert!((layout["length"].as_f64().unwrap() - 2120.0).abs() < 1e-3);
    // An SPA groove's rim stands 2.8 mm above the datum line.
    assert!((number(0, "diameter") - 140.0).abs() < 1e-9);
    assert!((number(0, "power") - (4.0 + 10.0 * 1450.0 / 9549.3)).abs() < 1e-4);
    let arm = (number(3, "x") - 100.0).hypot(number(3, "y") - 260.0);
    assert!((arm - 120f64.hypot(65.0)).abs() < 1e-6);
    assert_ne!(layout["pulleys"][3]["turns"], layout["pulleys"][0]["turns"]);

    let timing = &opened("design timing.toml")["layout"]["pulleys"];
    assert_eq!(
        [&timing[1]["speed"], &timing[2]["x"]],
        [&json!(725), &json!(200)]
    );
    assert_eq!(timing[2]["span_tension"], 150);
}
