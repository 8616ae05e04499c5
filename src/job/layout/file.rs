//! A pulley as a `[[pulley]]` table of a job file.

use toml::de::{DeTable, DeValue};

use super::{ListedPulley, Load, Motion, PulleySize, Written};
use crate::error::{Error, Result};
use crate::job::file::{scalar, unambiguous};
use crate::units::Units;

impl ListedPulley {
    pub(in crate::job) fn from_table(table: &DeTable) -> Result<Self> {
        let mut pulley = Self::new([0.0; 2], PulleySize::Diameter(0.0));
        for (key, value) in table {
            let (text, written) = text_of(value.get_ref());
            pulley
                .set(key.get_ref(), &text, written)
                .map_err(|error| error.within(key.get_ref()))?;
        }
        require_one_of_each(table)?;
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

fn text_of(value: &DeValue) -> (String, Written) {
    let items: Vec<&DeValue> = match value {
        DeValue::Array(items) => items.iter().map(|item| item.get_ref()).collect(),
        value => vec![value],
    };
    let written = match items.iter().any(|item| item.is_str()) {
        true => Written::Freely(Units::Metric),
        false => Written::AsNumbers,
    };
    let words: Vec<String> = items.into_iter().filter_map(scalar).collect();
    (words.join(" "), written)
}

fn require_one_of_each(table: &DeTable) -> Result<()> {
    let count = |keys: &[&str]| {
        let given = table.keys().map(|key| key.get_ref().to_lowercase());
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
