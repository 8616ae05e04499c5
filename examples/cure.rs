//! Checks an installed drive, and says what to do about it: `cargo run --example cure`

use beltwright::{Catalogues, Job, check, cures};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let catalogues = Catalogues::built_in();
    let mut job = Job::new();
    job.set("belt", "2 x SPB 2500")?;
    job.set("driver_diameter", "SPB 200x2")?;
    job.set("driven_diameter", "SPB 400x2")?;
    job.set("power", "22 kW")?;
    job.set("driver_speed", "1470")?;

    let drive = check(&catalogues, &job)?;
    for finding in drive.findings() {
        println!("{}", finding.message());
    }
    for cure in cures(&catalogues, &drive)? {
        let (change, range) = (
            cure.change().unwrap_or_default(),
            cure.catalogue().unwrap_or_default(),
        );
        println!(
            "Change the {change}: {} of {range}",
            cure.belt().unwrap_or_default()
        );
    }
    Ok(())
}
