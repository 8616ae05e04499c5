//! The list of a field whose answer is picked: it narrows as one types.

use crate::catalogue::machines::{self, Machine};
use crate::catalogue::{Catalogues, Procedure};
use crate::job::{Answer, DUTIES, Field, Job, Kind};
use crate::text::slug;

#[derive(Debug, Clone)]
pub struct FieldOption {
    pub label: String,
    pub note: String,
    /// A machine's list also holds the duties, which answer another field. `None` leaves the field
    /// open.
    pub answer: Option<(Field, Answer)>,
    /// What typing is matched against. A choice without one is only listed while nothing is typed.
    search_text: Option<String>,
}

impl FieldOption {
    fn word(field: Field, key: &str) -> Self {
        Self {
            label: key.into(),
            note: String::new(),
            answer: Some((field, Answer::Text(key.into()))),
            search_text: Some(slug(key, "-")),
        }
    }

    fn duty(duty: &str) -> Self {
        Self {
            label: format!("Any {duty} duty"),
            search_text: Some(format!("{duty}-duty")),
            ..Self::word(Field::Duty, duty)
        }
    }

    fn machine(machine: &Machine, power: Option<f64>) -> Self {
        Self {
            label: machine.name.clone(),
            note: machine.class(Procedure::ContitechV, power).name.into(),
            ..Self::word(Field::Machine, &machine.key)
        }
    }

    fn flag(field: Field, is_set: bool) -> Self {
        Self {
            answer: is_set.then_some((field, Answer::Flag(true))),
            ..Self::word(field, if is_set { "yes" } else { "no" })
        }
    }

    fn left_open(field: Field) -> Self {
        Self {
            label: format!("({})", unanswered(field)),
            note: String::new(),
            answer: None,
            search_text: None,
        }
    }

    pub fn is_in(&self, job: &Job) -> bool {
        self.answer
            .as_ref()
            .is_some_and(|(field, answer)| job.get(*field) == Some(answer))
    }

    /// Where the typed text stands in this choice, if it does.
    fn place_of(&self, wanted: &str) -> Option<usize> {
        self.search_text.as_deref().unwrap_or_default().find(wanted)
    }
}

/// What holds where a field is left open, as far as that is the same for every drive.
pub fn unanswered(field: Field) -> &'static str {
    match field {
        Field::Machine => "medium duty assumed",
        Field::Start => "normal assumed",
        Field::Hours => "16 h assumed",
        Field::Family => "any, V-belts first",
        Field::Load => "as the duty",
        Field::Catalogue => "the section's default",
        Field::SpeedTolerance => "3 %",
        _ if field.kind() == Kind::Flag => "no",
        _ => "",
    }
}

/// `None` for a field that is typed freely.
pub fn choices(
    field: Field,
    typed: &str,
    catalogues: &Catalogues,
    power: Option<f64>,
) -> Option<Vec<FieldOption>> {
    let mut all = vec![FieldOption::left_open(field)];
    match field.kind() {
        Kind::Choice(words) => all.extend(words.iter().map(|key| FieldOption::word(field, key))),
        Kind::Flag => {
            all = vec![
                FieldOption::flag(field, false),
                FieldOption::flag(field, true),
            ]
        }
        Kind::Machine => all.extend(DUTIES.iter().copied().map(FieldOption::duty)),
        _ if field == Field::Catalogue => {
            all.extend(
                catalogues
                    .iter()
                    .map(|catalogue| FieldOption::word(field, &catalogue.range.id)),
            );
        }
        _ => return None,
    }
    let wanted = slug(typed, "-");
    all.retain(|choice| choice.place_of(&wanted).is_some());
    all.sort_by_cached_key(|choice| choice.place_of(&wanted));
    if field == Field::Machine {
        all.extend(
            machines::matching(typed)
                .into_iter()
                .map(|machine| FieldOption::machine(machine, power)),
        );
    }
    Some(all)
}
