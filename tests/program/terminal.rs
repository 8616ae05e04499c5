//! The wizard in a pseudo-terminal, with all that a bad link and an old server do to it.

use std::time::Duration;

use crate::home::{Home, PROGRAM};
use crate::pty::Pty;

const DUTY: &str = "\r7.5\r1450\r600\r";
const DOWN: &str = "\x1b[B";

fn wizard_with(home: &Home, environment: &[(&str, &str)]) -> Pty {
    let mut pty = Pty::start(&[PROGRAM], home.path(), (80, 24), environment);
    pty.wait_for("? help");
    pty
}

fn wizard(home: &Home) -> Pty {
    wizard_with(home, &[])
}

fn through_shell(home: &Home, script: &str) -> Pty {
    Pty::start(
        &["/bin/sh", "-c", script, PROGRAM],
        home.path(),
        (80, 24),
        &[],
    )
}

fn signal(pty: &Pty, name: &str) {
    let kill = format!("kill -{name} {}", pty.process.0.process_id().unwrap());
    assert!(
        std::process::Command::new("/bin/sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
}

#[test]
fn the_generator_is_keyed_through_saved_and_opened_again() {
    let home = Home::new();
    let mut pty = wizard(&home);
    pty.send("\r50\r2400\r1500\rgenerator\r\r24\r")
        .wait_for("▸ Section");
    let title = |pty: &Pty| pty.text().lines().next().unwrap().to_owned();
    while !title(&pty).contains("FO-Z · XPB") {
        let before = title(&pty);
        pty.send(DOWN);
        while title(&pty) == before {
            assert!(
                pty.receive(Duration::from_secs(30)) > 0,
                "XPB is not in the list"
            );
        }
    }
    pty.send("\r140\r224\r\r500\r\r\r\r")
        .wait_for("▸ Result")
        .wait_for("5 x XPB 1600")
        .wait_for("512.4 mm")
        .wait_for("52.8 Hz");
    pty.send("sgenerator\r")
        .wait_for("Saved generator.toml")
        .send("s\r")
        .wait_for("Overwrite it?")
        .send("y")
        .wait_for("Saved");
    pty.send("x\r")
        .wait_for("Saved generator.html")
        .send("q")
        .wait_for("The job is in generator.toml");

    assert_eq!(pty.process.exit_code(), 0);
    assert!(
        !pty.screen.screen().alternate_screen()
            && !pty.screen.screen().hide_cursor()
            && !pty.screen.screen().bracketed_paste()
    );
    assert!(pty.text().contains("5 x XPB 1600") && home.read("generator.html").contains("<svg"));
    Pty::start(
        &[PROGRAM, "open", "generator.toml"],
        home.path(),
        (80, 24),
        &[],
    )
    .wait_for("▸ Result")
    .wait_for("5 x XPB 1600");
    wizard(&home).wait_for("Open generator.toml");
}

#[test]
fn two_wizards_add_to_one_learners_progress() {
    let home = Home::new();
    let start = || {
        let mut pty = Pty::start(
            &[PROGRAM, "train", "--learner", "Ann"],
            home.path(),
            (80, 24),
            &[],
        );
        pty.wait_for("Next: the lesson");
        pty
    };
    let (mut first, mut second) = (start(), start());
    first
        .send("\r\r\r17.6\r\r2842\r\r\r")
        .wait_for("2 of 2 points");
    second.send("jj\r\r50\r\r\r").wait_for("1 of 1 points");
    second.send("\r").wait_for("2 of ");
    let record = home.run("train --progress").out;
    assert_eq!(record.matches("\ndone ").count(), 2, "{record}");
    assert_eq!(record.matches("1 of 1 ").count(), 3, "{record}");
}

#[test]
fn a_lesson_is_taken_and_recorded() {
    let home = Home::new();
    let mut pty = Pty::start(
        &[PROGRAM, "train"],
        home.path(),
        (80, 24),
        &[("LANG", "C"), ("NO_COLOR", "1")],
    );
    pty.wait_for("Who is learning?")
        .send("Ann\r\r\r\rpi*140*1500/60000\r")
        .wait_for("other pulley's speed");
    pty.send("pi*140*2400/60000\r")
        .wait_for("is right")
        .send("\r\t\t")
        .wait_for("1000*P/v")
        .send("2842\r\r\r")
        .wait_for("1.25 of 2 points");
    assert!(home.run("train --progress").out.contains("1 of 18 lessons"));
}

#[test]
fn a_hang_up_ends_the_program_even_where_the_signal_is_ignored() {
    for script in [
        "exec $0",
        "trap '' HUP; exec $0",
        "trap '' HUP; $0; exit $?",
    ] {
        let home = Home::new();
        let mut pty = through_shell(&home, script);
        pty.wait_for("? help")
            .send("\r7.5\r")
            .wait_for("▸ Driver speed");
        assert_eq!(pty.hang_up().exit_code(), 0, "{script}");
        wizard(&home).wait_for("Resume 7.5 kW");
    }
}

#[test]
fn after_a_kill_the_draft_resumes_at_its_step() {
    let home = Home::new();
    let mut pty = wizard(&home);
    signal(
        pty.send(DUTY).send("\r\r\r\r\r").wait_for("▸ Length"),
        "KILL",
    );
    pty.process.exit_code();
    wizard(&home)
        .wait_for("Resume 7.5 kW, 1450 rpm")
        .send("\x1b[6~\r")
        .wait_for("▸ Length")
        .wait_for("600 rpm");
}

#[test]
fn a_termination_restores_the_terminal() {
    let home = Home::new();
    let mut pty = wizard(&home);
    signal(pty.send(DUTY).wait_for("▸ Service"), "TERM");
    assert!(
        !pty.wait_for("The draft is kept")
            .screen
            .screen()
            .alternate_screen()
    );
}

#[test]
fn two_wizards_under_one_login_keep_a_draft_each() {
    let home = Home::new();
    let mut wizards = [wizard(&home), wizard(&home)];
    for (pty, power) in wizards.iter_mut().zip(["\r11\r", "\r22\r"]) {
        pty.send(power).wait_for("▸ Driver speed");
    }
    for pty in &mut wizards {
        pty.send("\x03").process.exit_code();
    }
    wizard(&home)
        .wait_for("Resume 11 kW")
        .wait_for("Resume 22 kW");
}

#[test]
fn a_home_that_cannot_be_written_costs_the_drafts_with_one_notice() {
    let home = Home::new();
    let (file, missing) = (home.write("file", ""), home.path().join("missing"));
    for unusable in [&file, &missing] {
        let mut pty = wizard_with(&home, &[("HOME", unusable.to_str().unwrap())]);
        pty.send("\r7.5\r")
            .wait_for("Drafts cannot be kept")
            .send("1450\r600\r\r\r\r\r\r\r\r\r")
            .wait_for("▸ Result");
        assert_eq!(
            String::from_utf8_lossy(&pty.received)
                .matches("Drafts")
                .count(),
            1
        );
    }
    assert!(!missing.exists());
}

#[test]
fn a_key_that_the_link_splits_is_still_that_key() {
    let home = Home::new();
    let mut pty = wizard(&home);
    pty.send("\r755\x1b[D").wait_for("755 kW").send("\x1b");
    // The gap is the fault under test: long enough for the Esc to be read alone.
    pty.receive(Duration::from_millis(25));
    pty.send("[3~\r")
        .wait_for("▸ Driver speed")
        .wait_for("Power              75 kW");
}

#[test]
fn odd_keys_and_pastes_do_what_was_meant() {
    let home = Home::new();
    let mut pty = wizard(&home);
    assert!(pty.received.windows(2).any(|pair| pair == b"\x1b>"));
    pty.send("\r129\x08\t")
        .wait_for("▸ Driver speed")
        .wait_for("12 kW")
        .send("\x1b\t")
        .wait_for("▸ Power");
    pty.send("\x1b[200~15 hp\r\n\x1b[201~")
        .wait_for("15 hp = 11.185 kW")
        .wait_for("▸ Power");
    // A Latin-1 Ø is passed over, and costs no digit.
    pty.send("\r")
        .send(b"\xd81450\r")
        .wait_for("▸ Driven speed")
        .wait_for("Driver speed       1450 rpm");
}

#[test]
fn ctrl_c_works_after_a_flood_and_in_a_paste_that_never_ends() {
    for input in ["7".repeat(20_000), "\x1b[200~7.5".into()] {
        let home = Home::new();
        let mut pty = wizard(&home);
        pty.send("\r").wait_for("▸ Power").send(input).send("\x03");
        while pty.receive(Duration::from_millis(300)) > 0 {}
        assert_eq!(pty.process.exit_code(), 0);
    }
}

#[test]
fn a_vt100_is_not_asked_to_erase_characters() {
    let erases = |kind: &str| {
        let home = Home::new();
        let mut pty = wizard_with(&home, &[("TERM", kind)]);
        pty.send("\r").wait_for("▸ Power");
        pty.received
            .windows(2)
            .any(|pair| pair[0].is_ascii_digit() && pair[1] == b'X')
    };
    assert_eq!(["xterm", "vt100"].map(erases), [true, false]);
}

#[test]
fn ctrl_z_stops_a_wrapper_script_too() {
    let home = Home::new();
    // The shell waits only for the wrapper to stop, so the wizard could still take a typed line.
    let mut pty = through_shell(
        &home,
        "set -m; sh -c '$0; true' $0; echo in the shell; \
         until [ -e ~/go ]; do sleep 0.05; done; fg",
    );
    pty.wait_for("? help").send("\x1a").wait_for("in the shell");
    std::fs::write(home.path().join("go"), "").unwrap();
    pty.wait_for("New design");
}

#[test]
fn ctrl_z_gives_the_shell_its_terminal_and_fg_repaints() {
    let home = Home::new();
    let mut pty = through_shell(&home, "set -m; $0; echo in the shell; read line; fg");
    pty.wait_for("? help")
        .send("\r7.5\x1a")
        .wait_for("in the shell");
    assert!(!pty.screen.screen().alternate_screen());
    pty.send("\n")
        .wait_for("▸ Power")
        .send("\r")
        .wait_for("▸ Driver speed")
        .wait_for("7.5 kW");
}

#[test]
fn no_size_means_80_by_24_and_a_small_one_says_so() {
    let home = Home::new();
    let mut pty = Pty::start(&[PROGRAM], home.path(), (0, 0), &[]);
    pty.wait_for("? help")
        .resize((40, 10))
        .wait_for("too small")
        .resize((80, 24))
        .wait_for("New design");
}

#[test]
fn a_spoiled_screen_is_repainted() {
    let home = Home::new();
    let mut pty = Pty::start(&[PROGRAM], home.path(), (80, 24), &[]);
    pty.wait_for("? help");
    pty.screen.process(b"\x1b[2J");
    pty.send("\x0c").wait_for("New design");
}

#[test]
fn without_colour_the_selection_shows_and_under_a_c_locale_all_is_ascii() {
    let home = Home::new();
    let mut pty = wizard_with(&home, &[("NO_COLOR", "1"), ("LC_ALL", "C")]);
    assert!(pty.screen.screen().cell(3, 4).unwrap().inverse());
    pty.send(DUTY)
        .send("\r".repeat(8))
        .wait_for("> Result")
        .wait_for("Within all limits");
    let cells = (0..24).flat_map(|row| (0..80).map(move |column| (row, column)));
    assert!(cells.into_iter().all(|(row, column)| {
        pty.screen.screen().cell(row, column).unwrap().fgcolor() == vt100::Color::Default
    }));
    assert!(pty.received.is_ascii());
}

#[test]
fn the_link_carries_little_and_nothing_while_idle() {
    let home = Home::new();
    let mut pty = wizard(&home);
    let walk = [
        ("\r", "▸ Power"),
        ("7", "7 kW"),
        ("\r", "▸ Driver speed"),
        ("9", "9 rpm"),
        ("\r", "▸ Driven speed"),
        ("4", "4 rpm"),
        ("\r", "▸ Service"),
    ];
    for (key, shown) in walk {
        let before = pty.received.len();
        pty.send(key).wait_for(shown);
        while pty.receive(Duration::from_millis(50)) > 0 {}
        assert!(
            pty.received.len() - before <= if key == "\r" { 3000 } else { 500 },
            "{shown}"
        );
    }
    assert_eq!(pty.receive(Duration::from_millis(1200)), 0);
    assert!(
        !String::from_utf8_lossy(&pty.received).contains("38;"),
        "the default theme keeps to the terminal's own colours"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_mistake_in_a_theme_or_a_key_is_shown_and_the_wizard_goes_on() {
    let home = Home::new();
    home.write(
        ".config/beltwright/settings.toml",
        "theme = 'mine'\n[keys]\nexplain = 'Hyper-E'\n",
    );
    home.write(".config/beltwright/themes/mine.toml", "ok = 'grene'\n");
    wizard(&home)
        .wait_for("\"grene\"")
        .wait_for("\"Hyper-E\"")
        .send(DUTY)
        .wait_for("^E explain");
}

#[test]
fn a_long_batch_shows_its_progress_on_a_terminal() {
    let home = Home::new();
    let rows = "(echo power,driver_speed,driven_speed; yes 5,1450,700) | $0 batch - >/dev/null";
    through_shell(&home, rows).wait_for("rows done");
}
