//! Measures the release program from outside, as a user meets it. Run it with `cargo bench`.
//!
//! Where `python3` has the package `vbelts`, the same jobs are timed with it. Memory is read from
//! `/proc`.
#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a benchmark that cannot run should stop"
)]

mod batch;
mod measure;
#[path = "../../tests/program/pty.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod pty;
mod vbelts;
mod wizard;

use measure::{PROGRAM, RUNS, process_time, report, time_to_text};
use vbelts::Vbelts;

const SEARCH: [&str; 7] = [
    "search",
    "--power",
    "7.5",
    "--driver-speed",
    "1450",
    "--driven-speed",
    "600",
];

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let home = folder.path();
    let version = time_to_text(home, &[PROGRAM, "--version"], "beltwright", RUNS);
    report("--version, in a terminal", version, "ms");
    report(
        "first frame",
        time_to_text(home, &[PROGRAM], "? help", RUNS),
        "ms",
    );
    wizard::measure();
    let search = process_time(home, PROGRAM, &SEARCH, RUNS);
    report("search, whole process", search, "ms");
    let checks = batch::measure(home);
    let Some(vbelts) = Vbelts::measure(home) else {
        return println!("To compare with vbelts: pip install vbelts==0.3.10");
    };
    report("vbelts, start and one design", vbelts.process, "ms");
    report("vbelts, in a loop", vbelts.rate, "designs/s");
    report("search against vbelts", search / vbelts.process, "times");
    report("checks against vbelts", checks / vbelts.rate, "times");
}
