//! Commands with known answers, from the tables beside this file.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::home::Home;

#[derive(Deserialize)]
struct Questions {
    asked: Vec<Asked>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Asked {
    arguments: Vec<String>,
    status: Option<i32>,
    #[serde(default)]
    gives: BTreeMap<String, Value>,
    /// Codes of findings.
    #[serde(default)]
    finds: Vec<String>,
    #[serde(default)]
    lacks: Vec<String>,
}

fn assert_answers(table: &str) {
    let home = Home::new();
    home.copy("tests/program/jobs", "jobs");
    for asked in toml::from_str::<Questions>(table).unwrap().asked {
        let arguments: Vec<&str> = asked
            .arguments
            .iter()
            .map(String::as_str)
            .chain(["--format", "json"])
            .collect();
        let ran = home.run_with(&arguments, "");
        assert!(
            asked
                .status
                .map_or(ran.status < 2, |status| status == ran.status),
            "{arguments:?}: {}",
            ran.err
        );
        let has = |code: &String| {
            let result = ran.json();
            let mut findings = result["findings"].as_array().unwrap().iter();
            findings.any(|finding| finding["code"] == **code)
        };
        assert!(
            asked.finds.iter().all(has) && !asked.lacks.iter().any(has),
            "{arguments:?}: {}",
            ran.json()["findings"]
        );
        for (pointer, expected) in &asked.gives {
            let found = ran.json().pointer(pointer).cloned().unwrap_or_default();
            let holds = match serde_json::from_value::<[f64; 2]>(expected.clone()) {
                Ok([value, tolerance]) => found
                    .as_f64()
                    .is_some_and(|found| (found - value).abs() <= tolerance),
                Err(_) => found == *expected,
            };
            assert!(holds, "{arguments:?}: {pointer} is {found}, not {expected}");
        }
    }
}

#[test]
fn the_ranges_rated_by_formula_give_their_makers_examples() {
    assert_answers(include_str!("ranges.toml"));
}

#[test]
fn a_drive_gets_one_answer_however_it_is_described() {
    assert_answers(include_str!("one_answer.toml"));
}

#[test]
fn tension_agrees_with_the_charts_the_motor_and_statics() {
    assert_answers(include_str!("tension.toml"));
}

#[test]
fn the_belts_that_people_have_are_read_and_rated() {
    assert_answers(include_str!("belts.toml"));
}

#[test]
fn a_failing_drive_is_told_what_to_do() {
    assert_answers(include_str!("cures.toml"));
}

#[test]
fn markings_and_partial_questions_are_answered_as_asked() {
    assert_answers(include_str!("markings.toml"));
}

#[test]
fn a_users_metric_timing_belt_is_named_in_mm_and_inch_naming_draws_a_warning() {
    let home = Home::new();
    home.copy(
        "catalogues/optibelt-omega",
        "config/beltwright/catalogues/optibelt-omega",
    );
    let path = "config/beltwright/catalogues/optibelt-omega";
    let own = home
        .read(&format!("{path}/catalogue.toml"))
        .replace("name = \"Optibelt OMEGA\"", "name = \"Ours\"");
    home.write(&format!("{path}/catalogue.toml"), own);

    let read = home.run(&format!("belt 1200-8M-30 --catalogue-dir {path}"));
    assert!(
        read.out.contains("Ours") && read.out.contains("1200"),
        "{}{}",
        read.out,
        read.err
    );

    let in_inches = home
        .read(&format!("{path}/8M.toml"))
        .replace("naming = \"metric\"", "naming = \"timing\"");
    home.write(&format!("{path}/8M.toml"), in_inches);
    assert!(
        home.run(&format!("catalogue validate {path}"))
            .err
            .contains("the pitch is metric")
    );
}
