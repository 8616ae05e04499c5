//! A design's trace, for programs.

use crate::Design;
use crate::engine::Traced;
use crate::units::Units;

/// One value of a calculation, and where it came from.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct WorkedValue {
    /// Its key in the JSON output's `steps`, such as `design_power`.
    pub key: &'static str,
    /// Its symbol in the maker's catalogue.
    pub symbol: &'static str,
    /// The value, in `unit`.
    pub value: f64,
    /// Its metric unit. It is empty for a pure number.
    pub unit: &'static str,
    /// The formula in symbols. It is empty for a value that is given, chosen or read from a table.
    pub formula: String,
    /// The formula with this drive's numbers.
    pub numbers: String,
    /// The table, the publication or the rule that it is from.
    pub source: String,
}

impl Design {
    /// The drive's values in the order of the procedure. The drives that [`search`](crate::search)
    /// lists have none; design one again to get them.
    ///
    /// ```
    /// use beltwright::{Catalogues, Job, design};
    ///
    /// let job = Job::from_toml("power = 7.5\ndriver_speed = 1450\ndriven_speed = 600")?;
    /// let working = design(&Catalogues::built_in(), &job)?.working();
    /// assert!(working.iter().any(|value| value.key == "design_power" && value.numbers == "7.5·1.2"));
    /// # Ok::<(), beltwright::Error>(())
    /// ```
    pub fn working(&self) -> Vec<WorkedValue> {
        let worked = |traced: &Traced| WorkedValue {
            key: traced.key.name(),
            symbol: traced.key.symbol(self.procedure()),
            value: traced.value,
            unit: traced.key.quantity().unit(Units::Metric).0,
            formula: self.in_symbols(&traced.formula),
            numbers: self.in_numbers(&traced.formula),
            source: self.source(traced),
        };
        self.trace().iter().map(worked).collect()
    }
}
