//! The published examples, against their printed results.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::home::{Home, in_project};

fn assert_printed(result: &Value, printed: impl IntoIterator<Item = (impl AsRef<str>, [f64; 2])>) {
    assert_eq!(result["ok"], true, "{result}");
    for (key, [value, tolerance]) in printed {
        let found = result["values"][key.as_ref()].as_f64().unwrap_or(f64::NAN);
        assert!(
            (found - value).abs() <= tolerance,
            "{}: {} is {found}, printed {value}",
            result["name"],
            key.as_ref()
        );
    }
}

#[test]
fn every_published_example_gives_its_printed_results() {
    let examples: BTreeMap<String, BTreeMap<String, [f64; 2]>> =
        toml::from_str(include_str!("printed.toml")).unwrap();
    assert_eq!(examples.len(), 7);
    for (name, printed) in examples {
        let job = in_project(&format!("docs/examples/{name}.toml"));
        assert_printed(
            &Home::new()
                .run_with(&["design", &job, "--format", "json"], "")
                .json(),
            printed,
        );
    }
}

/// Megadyne, V-belts, worked example. It prints centres of 615.5 mm from its shortcut; exactly they
/// are 615.24.
#[test]
fn a_users_catalogue_gives_megadynes_b_91_example_and_a_broken_one_does_not_stop_it() {
    let home = Home::new();
    home.copy("docs/examples/my-belts", "ranges/my-belts");
    home.write("ranges/broken/catalogue.toml", "format = 1\nname = oops\n");
    let duty = "--power 22 --driver-speed 1200 --duty heavy --start normal --hours 12 \
                --driver-diameter 250 --driven-diameter 455";

    let ran = home.run(&format!(
        "design --catalogue-dir ranges --catalogue my-belts --belt B91 {duty} --format json"
    ));

    let printed = [
        ("service_factor", [1.3, 0.0]),
        ("length", [2355.0, 0.0]),
        ("centre_distance", [615.24, 0.01]),
        ("arc", [161.0, 0.5]),
        ("count_required", [2.5, 0.05]),
    ];
    assert_printed(&ran.json(), printed);
    assert_eq!(ran.json()["belt"], "3 x B 91");
    assert!(ran.err.contains("catalogue.toml:2"), "{}", ran.err);
    assert_eq!(home.run("catalogue validate ranges/my-belts").status, 0);
    assert_eq!(home.run("catalogue validate ranges/broken").status, 2);
}
