//! The job file: flat TOML with `format = 1`.

use toml::de::{DeTable, DeValue};

use super::{Answer, Field, Job, Notation};
use crate::error::{Error, Result};
use crate::text::version::check_format;
use crate::text::{line_of, quoted, toml_fault};

const FORMAT: u64 = 1;

impl Job {
    /// Reads a job file.
    ///
    /// # Errors
    /// The text is not TOML, comes from a later format, or has a key or value that will not do. The
    /// error names the line.
    pub fn from_toml(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let table = DeTable::parse(text).map_err(|error| syntax_error(text, &error))?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        // A later format may have keys that we do not know, so its version must be refused first.
        entries.sort_by_key(|(key, _)| {
            (
                !key.get_ref().eq_ignore_ascii_case("format"),
                key.span().start,
            )
        });
        let mut job = Self::new();
        for (key, value) in entries {
            let on_line =
                |error: Error| error.within(format!("line {}", line_of(text, key.span().start)));
            job.read_entry(key.get_ref(), value.get_ref())
                .map_err(on_line)?;
        }
        Ok(job)
    }

    fn read_entry(&mut self, key: &str, value: &DeValue) -> Result<()> {
        let text = match value {
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Float(number) => number.as_str().to_owned(),
            DeValue::Boolean(flag) => flag.to_string(),
            DeValue::Datetime(date) => date.to_string(),
            DeValue::Array(_) | DeValue::Table(_) => {
                let advice =
                    "A job is flat: one `key = value` a line, without [headings] or lists.";
                return Err(Error::new(format!(
                    "{} holds several values. {advice}",
                    quoted(key)
                )));
            }
        };
        if key.eq_ignore_ascii_case("format") {
            return check_format(&text, FORMAT);
        }
        let field = Field::named(key)?;
        if self.has(field) {
            return Err(Error::new(format!(
                "{} is given twice. Keep one.",
                field.key()
            )));
        }
        let notation = Notation {
            decimal_point: matches!(value, DeValue::Float(_)),
            ..Notation::default()
        };
        self.enter(field, &text, notation)
            .map_err(|error| error.within(field.key()))
    }

    /// The job as a file that [`Job::from_toml`] reads back.
    pub fn to_toml(&self) -> String {
        let mut text = format!("format = {FORMAT}\n");
        for (field, answer) in self.given() {
            let value = match answer {
                Answer::Number(value) => unambiguous(*value),
                Answer::Flag(flag) => flag.to_string(),
                Answer::Text(words) | Answer::Pulley(words, _) => {
                    toml::Value::from(words.as_str()).to_string()
                }
            };
            text.push_str(&format!("{} = {value}\n", field.key()));
        }
        text
    }
}

/// Three decimals could be taken for thousands, so such a number gets a fourth.
fn unambiguous(value: f64) -> String {
    let text = value.to_string();
    if text
        .split_once('.')
        .is_some_and(|(_, fraction)| fraction.len() == 3)
    {
        text + "0"
    } else {
        text
    }
}

fn syntax_error(text: &str, error: &toml::de::Error) -> Error {
    let (line, cause) = toml_fault(text, error);
    let written = text.lines().nth(line - 1).unwrap_or_default();
    let advice = match written.split_once('=') {
        Some((key, value))
            if !value.contains(['"', '“', '”'])
                && !value.trim().is_empty()
                && !cause.contains("duplicate") =>
        {
            format!(
                "Put words, units and decimal commas in quotes: {} = {}",
                crate::text::printable(key.trim()),
                quoted(value.trim())
            )
        }
        _ => "A job file has one `key = value` a line, and each key once.".into(),
    };
    Error::new(format!("line {line}: {cause}. {advice}"))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{job, seeded};

    fn refusal(text: &str) -> String {
        Job::from_toml(text).unwrap_err().to_string()
    }

    #[test]
    fn keys_may_be_in_any_case_and_values_may_carry_units() {
        let read =
            Job::from_toml("Format = 1\nPOWER = \"750 W\"\nCenter-Distance = 500\nsection = 8")
                .unwrap();
        assert_eq!(read, job("power=0.75, centre_distance=500, section=8"));
    }

    #[test]
    fn faults_name_their_line_and_cure() {
        assert!(refusal("format = 1\npower = 7,5").contains("line 2"));
        assert!(refusal("power = 7,5").contains("power = \"7,5\""));
        assert!(refusal("novel = 1\nformat = 2").contains("newer Beltwright"));
        assert!(refusal("power = 1\nPower = 2").contains("twice"));
        assert!(refusal("name = “Fan”").contains("curly quotes"));
        assert!(refusal("power = nan").contains("not a number"));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_saved_job_opens_unchanged(
            name in "x\\PC{0,20}[\"\\\\\n\x1b]?x",
            thousandths in 1_000..99_000u32,
        ) {
            let mut saved = job("flat_pulley=yes, machine=fan");
            saved.put_text(Field::Name, &name);
            saved.put_number(Field::DrivenSpeed, f64::from(thousandths) / 1000.0);
            prop_assert_eq!(Job::from_toml(&saved.to_toml()).unwrap(), saved);
        }
    }
}
