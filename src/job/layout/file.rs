//! A pulley as a `[[pulley]]` table of a job file.

use toml::de::{DeTable, DeValue};

use super::{ListedPulley, Load, Motion, NumberStyle, PulleySize};
use crate::error::{Error, Result};
use crate::job::file::{scalar, unambiguous};
use crate::units::Units;

impl crate::Job {
    /// Adds a pulley to the job's layout, at `x` and `y` in mm. The first one drives, and the others
    /// follow in the belt's order. `keys` are those of a `[[pulley]]` table, with their values as a
    /// person would write them.
    ///
    /// # Errors
    /// A key is unknown, a value is not possible, or there is not exactly one size. The job is then
    /// unchanged.
    ///
    /// ```
    /// use beltwright::{Catalogues, Job, design};
    ///
    /// let mut job = Job::from_toml("driver_speed = 1450")?;
    /// job.add_pulley(0.0, 0.0, &[("diameter", "140")])?;
    /// job.add_pulley(600.0, 0.0, &[("diameter", "280"), ("power", "7.5 kW")])?;
    /// job.add_pulley(300.0, 220.0, &[("diameter", "125"), ("slide", "90")])?;
    /// assert_eq!(design(&Catalogues::built_in(), &job)?.pulleys().len(), 3);
    /// assert!(job.add_pulley(0.0, 300.0, &[]).is_err());
    /// # Ok::<(), beltwright::Error>(())
    /// ```
    pub fn add_pulley(&mut self, x: f64, y: f64, keys: &[(&str, &str)]) -> Result<()> {
        let mut pulley = ListedPulley::new([0.0; 2], PulleySize::Diameter(0.0));
        let mut given = vec!["x", "y"];
        for (key, place) in [("x", x), ("y", y)] {
            pulley
                .set(key, &place.to_string(), NumberStyle::AsNumbers)
                .map_err(|error| error.within(key))?;
        }
        for (key, text) in keys {
            pulley
                .set(key, text, NumberStyle::Freely(Units::Metric))
                .map_err(|error| error.within(key))?;
            given.push(key);
        }
        require_one_of_each(&given)?;
        self.pulleys.push(pulley);
        Ok(())
    }
}

impl ListedPulley {
    pub(in crate::job) fn from_table(table: &DeTable) -> Result<Self> {
        let mut pulley = Self::new([0.0; 2], PulleySize::Diameter(0.0));
        for (key, value) in table {
            let (text, written) = text_of(value.get_ref());
            pulley
                .set(key.get_ref(), &text, written)
                .map_err(|error| error.within(key.get_ref()))?;
        }
        require_one_of_each(&Vec::from_iter(
            table.keys().map(|key| key.get_ref().as_ref()),
        ))?;
        Ok(pulley)
    }

    pub(in crate::job) fn to_toml(&self) -> String {
        let number = |key: &str, value: f64| format!("{key} = {}\n", unambiguous(value));
        let mut text = String::from("\n[[pulley]]\n");
        if let Some(name) = &self.name {
            text += &format!("name = {}\n", toml::Value::from(name.as_str()));
        }
        text += &number("x", self.at[0]);
        text += &number("y", self.at[1]);
        text += &match self.size {
            PulleySize::Diameter(size) => number("diameter", size),
            PulleySize::Outside(size) => number("outside_diameter", size),
            PulleySize::Teeth(teeth) => number("teeth", teeth),
        };
        if self.back {
            text += "back = true\n";
        }
        match self.load {
            Some(Load::Power(power)) => text += &number("power", power),
            Some(Load::Torque(torque)) => text += &number("torque", torque),
            None => {}
        }
        match self.motion {
            Some(Motion::Slide(angle)) => text += &number("slide", angle),
            Some(Motion::Pivot([x, y])) => text += &format!("pivot = [{x}, {y}]\n"),
            None => {}
        }
        if let Some(tension) = self.tension {
            text += &number("tension", tension);
        }
        text
    }
}

fn text_of(value: &DeValue) -> (String, NumberStyle) {
    let items: Vec<&DeValue> = match value {
        DeValue::Array(items) => items.iter().map(|item| item.get_ref()).collect(),
        value => vec![value],
    };
    let written = if items.iter().any(|item| item.is_str()) {
        NumberStyle::Freely(Units::Metric)
    } else {
        NumberStyle::AsNumbers
    };
    let words: Vec<String> = items.into_iter().filter_map(scalar).collect();
    (words.join(" "), written)
}

fn require_one_of_each(given: &[&str]) -> Result<()> {
    let count = |keys: &[&str]| {
        let given = given.iter().map(|key| key.to_lowercase());
        given.filter(|key| keys.contains(&key.as_str())).count()
    };
    let has_place = count(&["x"]) == 1 && count(&["y"]) == 1;
    let has_size = count(&["diameter", "outside_diameter", "teeth"]) == 1;
    let has_rivals = count(&["power", "torque"]) > 1 || count(&["slide", "pivot"]) > 1;
    if has_place && has_size && !has_rivals {
        return Ok(());
    }
    Err(Error::new(
        "give x, y, and one of diameter, outside_diameter and teeth; at most one of power and \
         torque, and of slide and pivot.",
    ))
}
