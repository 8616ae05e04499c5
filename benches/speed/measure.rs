//! Clocks and gauges. Times are ms.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::pty::Pty;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_beltwright");
pub const RUNS: usize = 101;

pub fn report(what: &str, value: f64, unit: &str) {
    let places = if value < 1.0 {
        2
    } else {
        usize::from(value < 100.0)
    };
    println!("{what:44}{value:9.places$} {unit}");
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _kept_until_timed = work();
    start.elapsed().as_secs_f64() * 1000.0
}

pub fn quiet(home: &Path, program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).env("HOME", home);
    command.stdout(Stdio::null()).stderr(Stdio::null());
    command
}

pub fn process_time(home: &Path, program: &str, arguments: &[&str], runs: usize) -> f64 {
    let mut command = quiet(home, program, arguments);
    let mut run = || assert!(matches!(command.status().unwrap().code(), Some(0 | 1)));
    median((0..runs).map(|_| milliseconds(&mut run)))
}

pub fn time_to_text(home: &Path, command: &[&str], text: &str, runs: usize) -> f64 {
    let run = || {
        let mut pty = Pty::start(command, home, (80, 24), &[]);
        pty.wait_for(text);
        pty
    };
    median((0..runs).map(|_| milliseconds(run)))
}

pub fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kilobytes: f64 = line.trim_end_matches("kB").trim().parse().ok()?;
    Some(kilobytes / 1000.0)
}
