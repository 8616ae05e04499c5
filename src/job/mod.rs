//! The user's answers. What a job gives is held fixed; what it leaves out, the engine chooses.

mod answer;
pub(crate) mod chosen;
#[cfg(feature = "cli")]
pub(crate) mod examples;
mod field;
mod file;
pub(crate) mod layout;

pub(crate) use answer::{Answer, Notation};
#[cfg(feature = "cli")]
pub(crate) use field::DUTIES;
pub(crate) use field::{Field, Kind};

use std::sync::Arc;

use crate::error::Result;

/// The answers that describe a drive, under the keys of a job file.
#[derive(Debug, Clone, PartialEq)]
pub struct Job {
    /// Shared until one of them changes, since every listed drive keeps its job.
    answers: Arc<Vec<Option<Answer>>>,
    /// Entries that could be read in two ways, as they were written, so that the result can echo
    /// them.
    ambiguous_entries: Vec<(Field, String)>,
    /// The pulleys at coordinates. A drive on two shafts has none.
    pub(crate) pulleys: Vec<layout::ListedPulley>,
    chosen: Option<Box<chosen::Chosen>>,
}

impl Default for Job {
    fn default() -> Self {
        Self::new()
    }
}

impl Job {
    /// A job without any answers.
    pub fn new() -> Self {
        Self {
            answers: Arc::new(vec![None; Field::ALL.len()]),
            ambiguous_entries: Vec::new(),
            pulleys: Vec::new(),
            chosen: None,
        }
    }

    /// Sets one key from text as a person would write it, such as `"10 hp"`. An empty text removes
    /// the answer.
    ///
    /// # Errors
    /// The key is unknown, or the text is not a possible value for it. The job is then unchanged.
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let field = Field::named(key)?;
        self.enter(field, text, Notation::default())
            .map_err(|error| error.within(field.key()))
    }

    /// Sets a key that holds a number, in its metric unit.
    ///
    /// # Errors
    /// The key is unknown or holds no number, or the value is out of its range. The job is then
    /// unchanged.
    pub fn set_number(&mut self, key: &str, value: f64) -> Result<()> {
        let field = Field::named(key)?;
        let answer = Answer::number(field, value).map_err(|error| error.within(field.key()))?;
        self.put(field, answer);
        Ok(())
    }

    /// The number under a key, in its metric unit. There is none under a key that is unknown, open,
    /// or holds text.
    pub fn get_number(&self, key: &str) -> Option<f64> {
        self.number(Field::find(key)?)
    }

    pub(crate) fn enter(&mut self, field: Field, text: &str, notation: Notation) -> Result<()> {
        let text = text.trim();
        if text.is_empty() {
            self.clear(&[field]);
            return Ok(());
        }
        if field == Field::MeasuredForce
            && let Some((force, depth)) = force_and_depth(text)
        {
            return self.enter_force_at_depth(force, depth, notation);
        }
        if field == Field::Ratio
            && let Some(ratio) = as_proportion(text)
        {
            return self.enter(
                field,
                &ratio.to_string(),
                Notation {
                    decimal_point: true,
                    ..notation
                },
            );
        }
        let understood = Answer::read(field, text, notation)?;
        self.put(field, understood.answer);
        if understood.ambiguous {
            self.ambiguous_entries.push((field, text.to_owned()));
        }
        Ok(())
    }

    /// Neither is kept unless both can be read.
    fn enter_force_at_depth(&mut self, force: &str, depth: &str, notation: Notation) -> Result<()> {
        if !depth.contains(|c: char| c.is_alphabetic() || c == '"') {
            return Err(Field::MeasuredForce
                .invalid("Give the depth with its unit, as 6 lb at 5/8 in or 30 N at 16 mm."));
        }
        let mut entered = self.clone();
        entered.enter(Field::MeasuredForce, force, notation)?;
        entered
            .enter(Field::MeasuredDeflection, depth, notation)
            .map_err(|error| error.under(Field::MeasuredForce.key()))?;
        *self = entered;
        Ok(())
    }

    pub(crate) fn put(&mut self, field: Field, answer: Answer) {
        self.clear(&[field]);
        Arc::make_mut(&mut self.answers)[field as usize] = Some(answer);
    }

    pub(crate) fn put_number(&mut self, field: Field, value: f64) {
        self.put(field, Answer::Number(value));
    }

    pub(crate) fn put_text(&mut self, field: Field, text: &str) {
        self.put(field, Answer::Text(text.to_owned()));
    }

    pub(crate) fn put_flag(&mut self, field: Field) {
        self.put(field, Answer::Flag(true));
    }

    /// A pulley's marking: as it was written, and what it means.
    pub(crate) fn pulley(
        &self,
        field: Field,
    ) -> Option<(&str, &crate::catalogue::pulley::PulleyMarking)> {
        match self.get(field) {
            Some(Answer::Pulley(text, marking)) => Some((text, marking)),
            _ => None,
        }
    }

    pub(crate) fn clear(&mut self, fields: &[Field]) {
        self.ambiguous_entries
            .retain(|(ambiguous, _)| !fields.contains(ambiguous));
        for field in fields {
            Arc::make_mut(&mut self.answers)[*field as usize] = None;
        }
    }

    pub(crate) fn without(&self, fields: &[Field]) -> Self {
        let mut job = self.clone();
        job.clear(fields);
        job
    }

    /// Lays other answers over these. Each also replaces what says the same thing in another way.
    #[cfg(feature = "cli")]
    pub(crate) fn overlay(&mut self, other: &Self) {
        for (field, _) in other.given() {
            self.clear(field.twins());
        }
        for (field, answer) in other.given() {
            self.put(field, answer.clone());
        }
        self.ambiguous_entries
            .extend(other.ambiguous_entries.iter().cloned());
    }

    pub(crate) fn get(&self, field: Field) -> Option<&Answer> {
        self.answers[field as usize].as_ref()
    }

    pub(crate) fn has(&self, field: Field) -> bool {
        self.get(field).is_some()
    }

    /// True where the belt's path goes round more than a plain pair of pulleys.
    pub(crate) fn has_layout(&self) -> bool {
        !self.pulleys.is_empty() || self.has(Field::IdlerDiameter)
    }

    pub(crate) fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|field| self.has(*field))
    }

    pub(crate) fn number(&self, field: Field) -> Option<f64> {
        match self.get(field) {
            Some(Answer::Number(value)) => Some(*value),
            _ => None,
        }
    }

    pub(crate) fn text(&self, field: Field) -> Option<&str> {
        match self.get(field) {
            Some(Answer::Text(text)) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn flag(&self, field: Field) -> bool {
        matches!(self.get(field), Some(Answer::Flag(true)))
    }

    pub(crate) fn given(&self) -> impl Iterator<Item = (Field, &Answer)> {
        Field::ALL
            .iter()
            .filter_map(|field| Some((*field, self.get(*field)?)))
    }

    pub(crate) fn ambiguous_entries(&self) -> &[(Field, String)] {
        &self.ambiguous_entries
    }
}

/// Reads a ratio that is written like `5:2`.
fn as_proportion(text: &str) -> Option<f64> {
    let (driver, driven) = text.split_once(':')?;
    let number = |text: &str| text.trim().replace(',', ".").parse::<f64>().ok();
    Some(number(driver)? / number(driven)?).filter(|ratio| ratio.is_finite())
}

/// The two parts of a reading such as `6 lb at 5/8 in`.
pub(crate) fn force_and_depth(reading: &str) -> Option<(&str, &str)> {
    let mut splits = [" at ", " AT ", "@"]
        .into_iter()
        .filter_map(|word| reading.split_once(word));
    splits.find(|(force, _)| !force.trim().is_empty())
}

#[cfg(test)]
#[cfg(feature = "cli")]
mod tests {
    use super::*;
    use crate::testing::job;

    #[test]
    fn a_doubtful_number_takes_its_only_plausible_reading_and_is_remembered() {
        let job = job("driver_speed=1.450, power=7.500");
        assert_eq!(
            (job.number(Field::DriverSpeed), job.number(Field::Power)),
            (Some(1450.0), Some(7.5))
        );
        assert_eq!(job.ambiguous_entries().len(), 2);
    }

    #[test]
    fn two_plausible_readings_are_asked_about() {
        let message = Job::new().set("torque", "1,200").unwrap_err().to_string();
        assert!(message.contains("1.2000 or 1200"), "{message}");
    }

    #[test]
    fn a_refused_answer_leaves_the_old_one_and_says_what_works() {
        let mut job = job("hours=8");
        assert!(
            job.set("hours", "25")
                .unwrap_err()
                .to_string()
                .contains("0 to 24 h")
        );
        assert!(
            job.set("count", "2.5")
                .unwrap_err()
                .to_string()
                .contains("whole number")
        );
        assert!(
            job.set("powr", "1")
                .unwrap_err()
                .to_string()
                .contains("Did you mean power?")
        );
        assert_eq!(job.number(Field::Hours), Some(8.0));
    }

    #[test]
    fn an_overlay_replaces_twins() {
        let mut base = job("power=5, duty=heavy");
        base.overlay(&job("torque=30, machine=fan"));
        assert_eq!(base, job("torque=30, machine=fan"));
    }
}
