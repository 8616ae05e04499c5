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
    report("  its peak resident", memory(home, &arguments), "MB");
    rate
}

fn memory(home: &Path, arguments: &[&str]) -> f64 {
    let mut child = quiet(home, PROGRAM, arguments)
        .current_dir(home)
        .spawn()
        .unwrap();
    let memory = std::iter::from_fn(|| peak_megabytes(child.id())).fold(f64::NAN, f64::max);
    assert!(matches!(child.wait().unwrap().code(), Some(0 | 1)));
    memory
}

/// Writes the results of `register.csv` as a workbook, and reads its rows from one.
fn workbooks(home: &Path) {
    let written = memory(home, &["batch", "register.csv", "-o", "results.xlsx"]);
    report("  peak resident, writing a workbook", written, "MB");
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(
        std::fs::read_to_string(home.join("register.csv"))
            .unwrap()
            .lines(),
    ) {
        sheet.write_row(row, 0, line.split(',')).unwrap();
    }
    book.save(home.join("register.xlsx")).unwrap();
    report(
        "  peak resident, reading a workbook",
        memory(home, &["batch", "register.xlsx"]),
        "MB",
    );
}

/// Opens the 10,000 drives of `register.csv` with ten entries each.
fn with_log(home: &Path) {
    let mut log =
        "date,drive,event,reading,tension [N],target [N],at most [N],belt,verdict,user,note\n"
            .to_owned();
    for entry in 0..100_000 {
        let (month, row) = (1 + entry / 10_000, entry % 10_000);
        log +=
            &format!("2025-{month:02}-01,A-{row},left,35 Hz,300,280,450,3 x SPB 2500,ok,fitter,\n");
    }
    let path = home.join("register.readings.csv");
    std::fs::write(&path, log).unwrap();
    let opened = time_to_open(home);
    report("  the same with 100,000 readings", opened, "ms");
    std::fs::remove_file(path).unwrap();
}

/// Until the wizard lists every drive of the smaller register.
fn time_to_open(home: &Path) -> f64 {
    time_to_text(
        home,
        &[PROGRAM, "open", "register.csv"],
        "10000 drives",
        RUNS,
    )
}

/// Gives the checks a second of the smaller register.
pub fn measure(home: &Path) -> f64 {
    let usual = |row: usize| DRIVES[row % DRIVES.len()].to_owned();
    let checks = run(home, "checks", &drives(10_000, usual));
    let opened = time_to_open(home);
    report("  all of it in the wizard", opened, "ms");
    with_log(home);
    run(home, "checks", &drives(100_000, usual));
    workbooks(home);
    let unlike = |row: usize| format!("{} x SPB {},200,400", 1 + row % 5, 2000 + row / 5);
    run(home, "checks, no belt twice", &drives(10_000, unlike));
    run(home, "designs", &duties(1000));
    checks
}
