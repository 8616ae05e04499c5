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

    assert_eq!(
        column("verdict"),
        ["sound", "doubtful", "not-judged", "sound"]
    );
    assert_eq!(column("Asset"), ["'=1+1", "A2", "A3", "A4"]);
    assert_eq!(column("name"), ["Fan", "'@Slack", "Typo", "New"]);
    // 29.5 hp are 22.0 kW, and medium duty for 16 hours has a factor of 1.2.
    assert!((rows[0]["design_power"].parse::<f64>().unwrap() - 26.4).abs() < 0.01);
    assert!(
        rows[1]["findings"].contains("tension-low")
            && rows[2]["findings"].contains("\"lots\" is not a number")
    );
    assert!(
        ran.err
            .contains("4 drives: 2 sound, 1 doubtful, 0 failing, 1 not judged")
            && ran.err.matches("Asset").count() == 1,
        "{}",
        ran.err
    );
    assert!(
        ran.err.lines().any(|line| line.split_whitespace().eq([
            "SPB",
            "2500",
            "contitech-ultraflex",
            "3",
            "8",
            "3"
        ])),
        "{}",
        ran.err
    );
    assert_eq!(ran.status, 1);
}

fn outcomes(home: &Home, arguments: &[&str], register: &str) -> Vec<String> {
    let result = home
        .run_with(
            &[&["batch", "--format", "json"], arguments].concat(),
            register,
        )
        .json();
    let words = |row: &serde_json::Value| {
        format!(
            "{} {}",
            row["mode"].as_str().unwrap(),
            row["verdict"].as_str().unwrap()
        )
    };
    result["designs"]
        .as_array()
        .unwrap()
        .iter()
        .map(words)
        .collect()
}

const PLANT: &str = "Asset,Belt size,Qty,Motor kW,Motor RPM,Fan RPM,Motor pulley,Fan \
                     pulley\n=cmd,SPB 2500,2,45,1470,n/a,200,400\nNo power,SPB \
                     2500,3,?,1470,,200,400\nNo \
                     pulleys,A71,2,5,1450,700,,\nRibbed,8PJ1321,1,3,2880,,125,63\nNew,,,5,1450,\
                     700,,\nSpare,13x1800,3,,,,,\n";

#[test]
fn each_row_says_what_was_done_with_it() {
    let expected = [
        "checked fails",
        "checked not-judged",
        "listed not-judged",
        "checked sound",
        "designed sound",
        "listed not-judged",
    ];
    assert_eq!(outcomes(&Home::new(), &["-"], PLANT), expected);
    let unread = outcomes(
        &Home::new(),
        &["-", "--column", "Motor kW="],
        &PLANT.replace("New,,,5,1450,700,,\n", ""),
    );
    assert!(unread.iter().all(|outcome| outcome.ends_with("not-judged")));
}

#[test]
fn the_spellings_of_one_belt_are_one_spare() {
    let ran = Home::new().run_with(&["batch", "-", "--stock"], PLANT);
    assert!(
        ran.err.lines().any(|line| line.split_whitespace().eq([
            "A71",
            "contitech-multiflex",
            "2",
            "5",
            "3"
        ])),
        "{}",
        ran.err
    );
}

#[test]
fn our_own_results_fed_back_do_not_bring_their_rating() {
    let home = Home::new();
    let plant =
        "Name,Belt,Motor kW,Motor RPM,Motor pulley,Fan pulley\nFan,3 x SPB 2500,22,1470,200,400\n";
    for (name, flag) in [
        ("out.csv", "--stock"),
        ("comma.csv", "--decimal-comma"),
        ("out.xlsx", "--stock"),
    ] {
        home.run_with(&["batch", "-", "--output", name, flag], plant);
        assert_eq!(outcomes(&home, &[name], ""), ["checked sound"], "{name}");
    }
    assert!(home.read("comma.csv").contains(";772,2"));
    let edited = home.read("out.csv").replace(",200,400,", ",140,400,");
    assert_eq!(outcomes(&home, &["-"], &edited), ["checked fails"]);
}

#[test]
fn the_page_has_the_worst_drive_first_and_its_label() {
    let home = Home::new();
    home.run_with(
        &["batch", "-", "--output", "plant.html"],
        PLANT.replace("Ribbed,8PJ1321,1,3", "<b>,8PJ1321,1,30"),
    );
    let page = home.read("plant.html");
    assert!(
        page.find("&lt;b&gt;").unwrap() < page.find("=cmd").unwrap()
            && page.contains("Isolate the machine")
    );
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
