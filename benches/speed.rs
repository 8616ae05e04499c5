//! Measures the release program from outside, as a user meets it. Run it with `cargo bench`.
//!
//! Where `python3` has the package `vbelts`, the same jobs are timed with it. Memory is read from
//! `/proc`.
#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a benchmark that cannot run should stop"
)]

#[path = "../tests/program/pty.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod pty;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use pty::Pty;

const PROGRAM: &str = env!("CARGO_BIN_EXE_beltwright");
const RUNS: usize = 101;
const WALKS: usize = 11;
/// One design with vbelts: power, section, length, centres and the number of belts.
const VBELTS: &str = "
import sys, time
from vbelts import belt, length, power
def design():
    needed = power.EstPower(2, 1, 1, 4).calc()
    section = belt.HiPower(needed, 1750).profile
    pulleys = length.PulleyBelt(130, 240, 'HiPower', section)
    stock, name = pulleys.l_c()
    pulleys.c_c()
    return power.TransPower('HiPower', section, name, needed, 130 / 240, stock, 130, 240, \
                      1750).belt_qty()
count, start = int(sys.argv[1]), time.perf_counter()
for _ in range(count): design()
print(count / (time.perf_counter() - start))
";

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1000.0
}

fn process_time(home: &Path, program: &str, arguments: &[&str], runs: usize) -> f64 {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .env("HOME", home)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    median(
        (0..runs)
            .map(|_| {
                milliseconds(|| {
                    assert!(
                        command
                            .status()
                            .unwrap()
                            .code()
                            .is_some_and(|code| code < 2)
                    )
                })
            })
            .collect(),
    )
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes: f64 = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .trim_end_matches("kB")
        .trim()
        .parse()
        .ok()?;
    Some(kilobytes / 1000.0)
}

fn time_to_text(home: &Path, command: &[&str], text: &str) -> f64 {
    let once = |_| {
        let start = Instant::now();
        let mut pty = Pty::start(command, home, (80, 24), &[]);
        pty.wait_for(text);
        start.elapsed().as_secs_f64() * 1000.0
    };
    median((0..RUNS).map(once).collect())
}

/// A design through every step, with Explain, Compare and the glossary, and then a check. `\r` is
/// Enter.
fn keys() -> Vec<String> {
    let design = "\r7.5\r1450\r600\rfan\r\r24\rjk\r140\r\r500\r\r\r\re\rcsfv\r\x07\r";
    let check =
        "\x1b\x1b\x1b\x1b\x1b\x1b\x1b\x1bj\r3xSPB2500\r200\r400\r\r\r22\r1470\r\r\r\r\r48\r\r800\r";
    design
        .chars()
        .chain(check.chars())
        .map(String::from)
        .collect()
}

fn wizard(home: &Path) {
    let keys = keys();
    let (mut times, mut bytes, mut memory) =
        (vec![Vec::new(); keys.len()], vec![0; keys.len()], None);
    for _ in 0..WALKS {
        let mut pty = Pty::start(&[PROGRAM], home, (80, 24), &[]);
        pty.wait_for("? help");
        for (place, key) in keys.iter().enumerate() {
            let before = pty.received.len();
            times[place].push(milliseconds(|| {
                assert!(
                    pty.send(key).receive(Duration::from_secs(5)) > 0,
                    "key {place} did nothing"
                )
            }));
            while pty.receive(Duration::from_millis(10)) > 0 {}
            bytes[place] = bytes[place].max(pty.received.len() - before);
        }
        pty.wait_for("Driver pulley P3 SPB");
        memory = peak_megabytes(pty.process.0.process_id().unwrap());
    }
    // Esc waits 100 ms on purpose, for the rest of a key that the link may have split.
    let timed = keys
        .iter()
        .zip(times)
        .filter(|(key, _)| *key != "\x1b")
        .map(|(_, times)| median(times));
    let most = |wanted: fn(&str) -> bool| {
        keys.iter()
            .zip(&bytes)
            .filter(|(key, _)| wanted(key))
            .map(|(_, bytes)| *bytes)
            .max()
            .unwrap()
    };
    println!(
        "slowest key to its frame      {:8.1} ms",
        timed.fold(0.0, f64::max)
    );
    println!(
        "most bytes for a typed digit  {:8}",
        most(|key| key.chars().all(|c| c.is_ascii_digit()))
    );
    println!("most bytes for any other key  {:8}", most(|_| true));
    println!(
        "wizard, peak resident         {:8.1} MB",
        memory.unwrap_or(f64::NAN)
    );
}

fn batch(home: &Path, rows: usize) {
    let belts = [
        ("3 x SPB 2500", 200, 400),
        ("4 x B91", 160, 450),
        ("2 x XPZ 1250", 90, 180),
        ("8PJ1321", 80, 200),
        ("3 x 5V1000", 200, 355),
    ];
    let row = |row: usize| {
        let (belt, driver, driven) = belts[row % belts.len()];
        format!(
            "A-{row},Drive {row},{belt},{driver},{driven},{},{},fan\n",
            1.0 + (row % 97) as f64 / 10.0,
            1400 + row % 90
        )
    };
    let path = home.join("register.csv");
    let header = "Asset,name,belt,driver_diameter,driven_diameter,power,driver_speed,machine\n";
    std::fs::write(
        &path,
        header.to_owned() + &(0..rows).map(row).collect::<String>(),
    )
    .unwrap();
    if rows <= 10_000 {
        let time = time_to_text(home, &[PROGRAM, "open", path.to_str().unwrap()], "sound,");
        println!("register of {rows} in the wizard {time:6.0} ms");
    }
    let time = process_time(home, PROGRAM, &["batch", path.to_str().unwrap()], 9);
    let mut child = Command::new(PROGRAM)
        .arg("batch")
        .arg(&path)
        .env("HOME", home)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let memory = std::iter::from_fn(|| peak_megabytes(child.id())).fold(f64::NAN, f64::max);
    child.wait().unwrap();
    println!(
        "batch, {rows:6} checks          {:8.0} rows/s, {memory:.1} MB",
        rows as f64 / time * 1000.0
    );
}

fn vbelts(home: &Path) -> Option<()> {
    // The interpreter itself, so that a version manager's shim is not counted against it.
    let found = Command::new("python3")
        .args(["-c", "import sys, vbelts; print(sys.executable)"])
        .output()
        .ok()?;
    let python = String::from_utf8(found.stdout)
        .ok()
        .filter(|_| found.status.success())?;
    let rate = |_| {
        String::from_utf8(
            Command::new(python.trim())
                .args(["-c", VBELTS, "2000"])
                .output()
                .ok()?
                .stdout,
        )
        .ok()?
        .trim()
        .parse()
        .ok()
    };
    let rates: Vec<f64> = (0..5).map(rate).collect::<Option<_>>()?;
    println!(
        "vbelts, start and one design  {:8.1} ms",
        process_time(home, python.trim(), &["-c", VBELTS, "1"], RUNS)
    );
    println!(
        "vbelts, in a loop             {:8.0} designs/s",
        median(rates)
    );
    Some(())
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let home = folder.path();
    println!(
        "--version, in a terminal      {:8.1} ms",
        time_to_text(home, &[PROGRAM, "--version"], "beltwright")
    );
    println!(
        "first frame                   {:8.1} ms",
        time_to_text(home, &[PROGRAM], "? help")
    );
    wizard(home);
    let search = [
        "search",
        "--power",
        "7.5",
        "--driver-speed",
        "1450",
        "--driven-speed",
        "600",
    ];
    println!(
        "search, whole process         {:8.1} ms",
        process_time(home, PROGRAM, &search, RUNS)
    );
    batch(home, 10_000);
    batch(home, 100_000);
    if vbelts(home).is_none() {
        println!("To compare with vbelts: pip install vbelts==0.3.10");
    }
}
