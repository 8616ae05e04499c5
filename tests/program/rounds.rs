//! The log of readings. The files in `tests/log-format-1` never change, and every later version must
//! open them.

use serde_json::Value;

use crate::home::Home;

fn plant() -> Home {
    let home = Home::new();
    home.copy("tests/log-format-1", ".");
    home
}

fn history(home: &Home, drive: &str) -> Value {
    home.run(&format!("history plant.csv --drive {drive} --format json"))
        .json()["drives"][0]
        .clone()
}

#[test]
fn a_log_of_format_1_opens_whole() {
    let home = plant();
    let (fan, other) = (history(&home, "F-1"), history(&home, "F-2"));
    assert_eq!(fan["entries"][0]["note"], "=guard bent, Lüfter");
    assert_eq!(fan["entries"][1]["tension"], 511.5);
    // 90 days after 4 March, and a day after new belts.
    assert_eq!([&fan["due"], &other["due"]], ["2026-06-02", "2026-03-06"]);
}

#[test]
fn twenty_writers_at_once_lose_nothing() {
    let home = plant();
    std::fs::remove_file(home.path().join("plant.readings.csv")).unwrap();
    std::thread::scope(|scope| {
        for writer in 0..20 {
            let home = &home;
            scope.spawn(move || {
                home.run(&format!(
                    "log plant.csv --drive F-1 --measured-frequency 35 --note {writer}"
                ))
            });
        }
    });
    let entries = history(&home, "F-1")["entries"].as_array().unwrap().clone();
    let mut writers: Vec<u32> = entries
        .iter()
        .map(|entry| entry["note"].as_str().unwrap().parse().unwrap())
        .collect();
    writers.sort_unstable();
    assert_eq!(writers, Vec::from_iter(0..20));
    assert_eq!(home.read("plant.readings.csv").lines().count(), 21);
}

#[test]
fn the_last_reading_decides_the_verdict_wherever_the_row_stands() {
    let home = plant();
    let register = home.read("plant.csv");
    home.run("log plant.csv --drive Exhaust_fan --measured-frequency 30");
    assert_eq!(home.read("plant.csv"), register);
    let lines = Vec::from_iter(register.lines());
    home.write(
        "plant.csv",
        [lines[0], lines[1].replace("F-1", "F-9").as_str(), lines[1]].join("\n"),
    );
    let ran = home.run("batch plant.csv --format json");
    let designs = &ran.json()["designs"];
    assert_eq!(
        [&designs[0]["verdict"], &designs[1]["verdict"]],
        ["sound", "doubtful"]
    );
    assert!(
        ran.err.contains("F-2"),
        "the drive that is gone is named: {}",
        ran.err
    );
}

#[cfg(unix)]
#[test]
fn a_round_of_five_drives_takes_two_keys_a_drive_besides_its_readings() {
    const NEXT_DUE: &str = "\x04";
    let home = Home::new();
    home.copy("docs/examples", ".");
    let mut pty = crate::pty::Pty::start(
        &[crate::home::PROGRAM, "open", "round.csv"],
        home.path(),
        (80, 24),
        &[],
    );
    pty.wait_for("Due: 5")
        .send("\r\r")
        .wait_for("Frequency reading");
    pty.send("30\r")
        .wait_for("Logged as found")
        .send("35\r")
        .wait_for("Logged as left");
    for name in ["Supply fan", "Return fan", "Compressor", "Grinder"] {
        pty.send(NEXT_DUE)
            .wait_for(name)
            .send("45\r")
            .wait_for("Logged as found");
    }
    pty.send("\x03").process.exit_code();
    let log = home.read("round.readings.csv");
    let logged = Vec::from_iter(
        log.lines()
            .skip(1)
            .map(|line| Vec::from_iter(line.split(',').skip(1).take(2)).join(" ")),
    );
    assert_eq!(
        logged,
        [
            "F-1 found",
            "F-1 left",
            "F-2 found",
            "F-3 found",
            "K-1 found",
            "G-1 found"
        ]
    );
    let drafts = home.path().join(".local/share/beltwright/drafts");
    assert!(
        drafts
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .all(|file| file.path().extension().is_none_or(|kind| kind != "toml"))
    );
}
