//! What users stored in format 1. The files in `tests/format-1` never change, and every later
//! version must open them.
#![cfg(target_os = "linux")]

use crate::home::{Home, PROGRAM};
use crate::pty::Pty;

fn home() -> Home {
    let home = Home::new();
    home.copy("tests/format-1/config", ".config/beltwright");
    home.copy("tests/format-1/data", ".local/share/beltwright");
    home.copy("tests/format-1/jobs", ".");
    home
}

#[test]
fn jobs_settings_and_a_catalogue_open_whole() {
    let home = home();
    let [designed, checked, timing] = [
        "design design.toml",
        "check check.toml",
        "design timing.toml",
    ]
    .map(|command| home.run(&format!("{command} --format json")));
    for (ran, belt) in [
        (&designed, "12 PJ 650"),
        (&checked, "3 x B 91"),
        (&timing, "1000 H 100"),
    ] {
        assert!(
            ran.status == 0 && ran.err.is_empty() && ran.json()["belt"] == belt,
            "{ran:?}"
        );
    }
    assert_eq!(checked.json()["catalogue"], "my-belts");
    assert!(home.run("design design.toml").out.contains(" hp"));
}

#[test]
fn progress_opens_whole() {
    let record = home().run("train --progress --learner Ann").out;
    assert!(
        record.contains("2 of 18 lessons and 1 exercises") && record.contains("2.5 of 3"),
        "{record}"
    );
}

#[test]
fn a_draft_resumes_with_the_users_theme_and_keys() {
    let home = home();
    let mut pty = Pty::start(&[PROGRAM], home.path(), (80, 24), &[]);
    pty.wait_for("Resume Kiln fan")
        .send("\x1b[6~\r")
        .wait_for("▸ Length")
        .wait_for("F12 explain")
        .wait_for("? help");
    assert!(!String::from_utf8_lossy(&pty.received).contains("default is used"));
    assert_eq!(
        pty.screen.screen().cell(0, 1).unwrap().fgcolor(),
        vt100::Color::Idx(208)
    );
}
