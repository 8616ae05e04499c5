//! Designs a fan's drive, and prints its working: `cargo run --example design`

use beltwright::{Catalogues, Error, Job, design};

fn main() -> Result<(), Error> {
    let mut job = Job::new();
    job.set("power", "10 hp")?;
    job.set("machine", "fan")?;
    job.set_number("driver_speed", 1450.0)?;
    job.set_number("driven_speed", 600.0)?;

    let drive = design(&Catalogues::built_in(), &job)?;
    for worked in drive.working() {
        println!(
            "{:24}{:10.2} {:6}{}",
            worked.key, worked.value, worked.unit, worked.source
        );
    }
    println!("{}", drive.belt().unwrap_or_default());
    Ok(())
}
