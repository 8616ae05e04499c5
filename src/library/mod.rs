//! The library's entry points beyond designing, checking and searching.

mod markings;
mod working;

pub use markings::{MarkedBelt, MarkedPulley};
pub use working::WorkedValue;

use crate::engine::advice::what_if::other_speed;
use crate::engine::{self, Change, Detail, Mode};
use crate::error::Result;
use crate::job::Field;
use crate::{Catalogues, Design, Job};

/// Calculates every value that the job's answers allow. It chooses no parts.
///
/// # Errors
/// Nothing follows from the answers, or they contradict one another.
///
/// ```
/// use beltwright::{Catalogues, Job, calc};
///
/// let job = Job::from_toml("driver_diameter = 125\ndriven_diameter = 250\ndriver_speed = 1450")?;
/// assert_eq!(calc(&Catalogues::built_in(), &job)?.value("driven_speed"), Some(725.0));
/// # Ok::<(), beltwright::Error>(())
/// ```
pub fn calc(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    let design = engine::run(catalogues, job, Mode::Calc, Detail::Trace)?;
    design.require_answers()?;
    Ok(design)
}

/// The ways to make a checked drive run at another speed, in rpm. Each has been checked, and may
/// fail: ask it whether it [is sound](Design::is_sound).
///
/// # Errors
/// The speed is not a possible one.
///
/// ```
/// use beltwright::{Catalogues, Job, check, what_if};
///
/// let catalogues = Catalogues::built_in();
/// let job = Job::from_toml(
///     "belt = '3 x SPB 2500'
///      driver_diameter = 200
///      driven_diameter = 400
///      driver_speed = 1470",
/// )?;
/// let faster = what_if(&catalogues, &check(&catalogues, &job)?, 820.0)?;
/// assert_eq!(faster[0].change(), Some("pulley"));
/// # Ok::<(), beltwright::Error>(())
/// ```
pub fn what_if(catalogues: &Catalogues, drive: &Design, driven_speed: f64) -> Result<Vec<Design>> {
    Job::new().set_number(Field::DrivenSpeed.key(), driven_speed)?;
    Ok(other_speed(catalogues, drive, driven_speed))
}

impl Design {
    /// What a cure or another speed changes: `setting`, `belts`, `pulley`, `pulleys` or `drive`.
    pub fn change(&self) -> Option<&'static str> {
        self.change.map(Change::key)
    }
}

impl Catalogues {
    /// The id of each range, as the job key `catalogue` takes it.
    ///
    /// ```
    /// let catalogues = beltwright::Catalogues::built_in();
    /// assert!(catalogues.ranges().contains(&"contitech-foz"));
    /// assert!(catalogues.sections("contitech-foz")?.contains(&"XPB"));
    /// # Ok::<(), beltwright::Error>(())
    /// ```
    pub fn ranges(&self) -> Vec<&str> {
        self.iter()
            .map(|catalogue| catalogue.range.id.as_str())
            .collect()
    }

    /// The names of a range's sections.
    ///
    /// # Errors
    /// There is no such range.
    pub fn sections(&self, range: &str) -> Result<Vec<&str>> {
        let sections = self.named(range)?.sections();
        Ok(sections.map(|section| section.name.as_str()).collect())
    }
}
