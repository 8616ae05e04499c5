//! Lays out a drive with an idler, and prints it as JSON: `cargo run --example layout`

use beltwright::{Catalogues, Error, Job, design};

fn main() -> Result<(), Error> {
    let mut job = Job::new();
    job.set("driver_speed", "1450")?;
    job.set("turns", "cw")?;
    job.add_pulley(0.0, 0.0, &[("diameter", "140")])?;
    job.add_pulley(600.0, 0.0, &[("diameter", "280"), ("power", "7.5")])?;
    job.add_pulley(300.0, 220.0, &[("diameter", "125"), ("slide", "90")])?;

    println!("{}", design(&Catalogues::built_in(), &job)?.to_json());
    Ok(())
}
