//! Registers of drives to check, and of duties to design.

use std::path::Path;

use crate::measure::{PROGRAM, peak_megabytes, process_time, quiet, report, time_to_text};

const RUNS: usize = 9;
const DRIVES: [&str; 5] = [
    "3 x SPB 2500,200,400",
    "4 x B91,160,450",
    "2 x XPZ 1250,90,180",
    "8PJ1321,80,200",
    "3 x 5V1000,200,355",
];
const MOTORS: [f64; 11] = [0.37, 0.75, 1.5, 3.0, 5.5, 7.5, 11.0, 22.0, 37.0, 55.0, 90.0];

fn drives(rows: usize, drive: impl Fn(usize) -> String) -> String {
    let row = |row: usize| {
        let (power, speed) = (1.0 + (row % 97) as f64 / 10.0, 1400 + row % 90);
        format!("A-{row},Drive {row},{},{power},{speed},fan\n", drive(row))
    };
    let header = "Asset,name,belt,driver_diameter,driven_diameter,power,driver_speed,machine\n";
    header.to_owned() + &(0..rows).map(row).collect::<String>()
}

fn duties(rows: usize) -> String {
    let row = |row: usize| {
        let (power, speed) = (MOTORS[row % MOTORS.len()], [960, 1450, 2900][row % 3]);
        let driven = speed * (25 + row % 97) / 100;
        format!("Duty {row},{power},{speed},{driven},fan\n")
    };
    "name,power,driver_speed,driven_speed,machine\n".to_owned()
        + &(0..rows).map(row).collect::<String>()
}

/// Gives the rows a second.
fn run(home: &Path, what: &str, register: &str) -> f64 {
    std::fs::write(home.join("register.csv"), register).unwrap();
    let path = home.join("register.csv");
    let arguments = ["batch", path.to_str().unwrap()];
    let rows = register.lines().count() - 1;
    let rate = 1000.0 * rows as f64 / process_time(home, PROGRAM, &arguments, RUNS);
    report(&format!("batch, {rows} {what}"), rate, "rows/s");
    let mut child = quiet(home, PROGRAM, &arguments).spawn().unwrap();
    let memory = std::iter::from_fn(|| peak_megabytes(child.id())).fold(f64::NAN, f64::max);
    child.wait().unwrap();
    report("  its peak resident", memory, "MB");
    rate
}

/// Gives the checks a second of the smaller register.
pub fn measure(home: &Path) -> f64 {
    let usual = |row: usize| DRIVES[row % DRIVES.len()].to_owned();
    let checks = run(home, "checks", &drives(10_000, usual));
    let opened = time_to_text(
        home,
        &[PROGRAM, "open", "register.csv"],
        "10000 drives",
        RUNS,
    );
    report("  all of it in the wizard", opened, "ms");
    run(home, "checks", &drives(100_000, usual));
    let unlike = |row: usize| format!("{} x SPB {},200,400", 1 + row % 5, 2000 + row / 5);
    run(home, "checks, no belt twice", &drives(10_000, unlike));
    run(home, "designs", &duties(1000));
    checks
}
