//! The Python package to compare with.

use std::path::Path;
use std::process::Command;

use crate::measure::{RUNS, median, process_time};

/// One design: power, section, length, centres and the number of belts.
const DESIGNS: &str = "
import sys, time
from vbelts import belt, length, power
def design():
    needed = power.EstPower(2, 1, 1, 4).calc()
    section = belt.HiPower(needed, 1750).profile
    pulleys = length.PulleyBelt(130, 240, 'HiPower', section)
    stock, name = pulleys.l_c()
    pulleys.c_c()
    drive = power.TransPower('HiPower', section, name, needed, 130 / 240, stock, 130, 240, 1750)
    return drive.belt_qty()
count, start = int(sys.argv[1]), time.perf_counter()
for _ in range(count): design()
print(count / (time.perf_counter() - start))
";

pub struct Vbelts {
    /// In ms, for its start and one design.
    pub process: f64,
    /// Designs a second.
    pub rate: f64,
}

fn printed(python: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(python).args(arguments).output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| text.trim().to_owned())
}

impl Vbelts {
    pub fn measure(home: &Path) -> Option<Self> {
        // The interpreter itself, so that a version manager's shim is not counted against it.
        let python = printed(
            "python3",
            &["-c", "import sys, vbelts; print(sys.executable)"],
        )?;
        let rate = |_| printed(&python, &["-c", DESIGNS, "2000"])?.parse().ok();
        Some(Self {
            rate: median((0..5).map(rate).collect::<Option<Vec<f64>>>()?),
            process: process_time(home, &python, &["-c", DESIGNS, "1"], RUNS),
        })
    }
}
