//! The job file: flat TOML. Format 2 adds `[chosen]` and `[[pulley]]`, and a job without them is
//! still written as format 1.

use toml::de::{DeTable, DeValue};

use super::chosen::{Chosen, PARTS};
use super::layout::ListedPulley;
use super::{Answer, Field, Job, Notation};
use crate::error::{Error, Result};
use crate::text::version::check_format;
use crate::text::{line_of, quoted, toml_fault};

const FLAT_FORMAT: u64 = 1;
const FORMAT: u64 = 2;
const CHOSEN: &str = "chosen";
const FINGERPRINT: &str = "for_answers";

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
        let (mut job, mut chosen) = (Self::new(), None);
        for (key, value) in entries {
            let on_line =
                |error: Error| error.within(format!("line {}", line_of(text, key.span().start)));
            match value.get_ref() {
                DeValue::Table(table) if key.get_ref().eq_ignore_ascii_case(CHOSEN) => {
                    chosen = Some(read_chosen(table).map_err(on_line)?)
                }
                DeValue::Array(tables) if key.get_ref().eq_ignore_ascii_case("pulley") => {
                    for (number, table) in (1..).zip(tables) {
                        let table = table
                            .get_ref()
                            .as_table()
                            .ok_or_else(|| Error::new("head each pulley with [[pulley]]."));
                        job.pulleys.push(
                            table
                                .and_then(ListedPulley::from_table)
                                .map_err(|error| error.within(format!("pulley {number}")))?,
                        );
                    }
                }
                value => job.read_entry(key.get_ref(), value).map_err(on_line)?,
            }
        }
        // Parts that somebody has written in by hand are for the answers beside them.
        job.chosen = chosen.map(|(parts, fingerprint)| {
            Box::new(Chosen {
                parts,
                fingerprint: fingerprint.unwrap_or_else(|| job.fingerprint()),
                wanted_centres: job.number(Field::CentreDistance),
            })
        });
        Ok(job)
    }

    fn read_entry(&mut self, key: &str, value: &DeValue) -> Result<()> {
        let Some(text) = scalar(value) else {
            let advice =
                "Write one `key = value` a line; the only headings are [chosen] and [[pulley]].";
            return Err(Error::new(format!(
                "{} holds several values. {advice}",
                quoted(key)
            )));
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
        let pulleys: String = self.pulleys.iter().map(ListedPulley::to_toml).collect();
        let chosen = self.saved_parts().map(|parts| {
            let (parts, fingerprint) = (parts.lines(), self.fingerprint());
            format!("\n[{CHOSEN}]\n{parts}{FINGERPRINT} = \"{fingerprint}\"\n")
        });
        let tables = pulleys + &chosen.unwrap_or_default();
        let format = if tables.is_empty() {
            FLAT_FORMAT
        } else {
            FORMAT
        };
        format!("format = {format}\n{}{tables}", self.lines())
    }

    fn lines(&self) -> String {
        self.given()
            .map(|(field, answer)| format!("{} = {}\n", field.key(), answer.as_toml()))
            .collect()
    }
}

impl Answer {
    pub(super) fn as_toml(&self) -> String {
        match self {
            Self::Number(value) => unambiguous(*value),
            Self::Flag(flag) => flag.to_string(),
            Self::Text(words) | Self::Pulley(words, _) => {
                toml::Value::from(words.as_str()).to_string()
            }
        }
    }
}

pub(super) fn scalar(value: &DeValue) -> Option<String> {
    Some(match value {
        DeValue::String(text) => text.to_string(),
        DeValue::Integer(number) => number.to_string(),
        DeValue::Float(number) => number.as_str().to_owned(),
        DeValue::Boolean(flag) => flag.to_string(),
        DeValue::Datetime(date) => date.to_string(),
        DeValue::Array(_) | DeValue::Table(_) => return None,
    })
}

fn read_chosen(table: &DeTable) -> Result<(Job, Option<String>)> {
    let (mut parts, mut fingerprint) = (Job::new(), None);
    for (key, value) in table {
        match key.get_ref().as_ref() {
            key if key.eq_ignore_ascii_case(FINGERPRINT) => {
                fingerprint = value.get_ref().as_str().map(String::from)
            }
            key if Field::find(key).is_some_and(|field| PARTS.contains(&field)) => {
                parts.read_entry(key, value.get_ref())?
            }
            key => {
                return Err(Error::new(format!(
                    "{} is no chosen part. Move it above the heading [{CHOSEN}].",
                    quoted(key)
                )));
            }
        }
    }
    Ok((parts, fingerprint))
}

/// Three decimals could be taken for thousands, so such a number gets a fourth.
pub(super) fn unambiguous(value: f64) -> String {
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
    if let Some(doubt) = crate::text::decode::garbled(written) {
        return Error::new(format!("line {line}: {doubt}"));
    }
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
        assert!(refusal("novel = 1\nformat = 3").contains("newer Beltwright"));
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
