//! The list of a field whose answer is picked: it narrows as one types.

use crate::catalogue::{Catalogues, Procedure, machines};
use crate::job::{Answer, DUTIES, Field, Job, Kind};
use crate::text::slug;

#[derive(Debug, Clone)]
pub struct Choice {
    pub label: String,
    pub note: String,
    /// A machine's list also holds the duties, which answer another field. `None` leaves the field open.
    pub answer: Option<(Field, Answer)>,
}

impl Choice {
    pub fn is_in(&self, job: &Job) -> bool {
        self.answer
            .as_ref()
            .is_some_and(|(field, answer)| job.get(*field) == Some(answer))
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
) -> Option<Vec<Choice>> {
    let word = |field: Field, label: &str, note: &str, key: &str| Choice {
        label: label.into(),
        note: note.into(),
        answer: Some((field, Answer::Text(key.into()))),
    };
    let mut all: Vec<Choice> = match field.kind() {
        Kind::Choice(words) => words.iter().map(|key| word(field, key, "", key)).collect(),
        Kind::Flag => {
            vec![Choice {
                label: "yes".into(),
                note: String::new(),
                answer: Some((field, Answer::Flag(true))),
            }]
        }
        Kind::Machine => DUTIES
            .iter()
            .map(|duty| word(Field::Duty, &format!("Any {duty} duty"), "", duty))
            .collect(),
        _ if field == Field::Catalogue => catalogues
            .iter()
            .map(|catalogue| word(field, &catalogue.range.id, "", &catalogue.range.id))
            .collect(),
        _ => return None,
    };
    let open = if field.kind() == Kind::Flag {
        "no".into()
    } else {
        format!("({})", unanswered(field))
    };
    all.insert(
        0,
        Choice {
            label: open,
            note: String::new(),
            answer: None,
        },
    );
    let wanted = slug(typed, "-");
    let place = |choice: &Choice| slug(choice.label.trim_start_matches("Any "), "-").find(&wanted);
    all.retain(|choice| {
        place(choice).is_some() && (wanted.is_empty() || !choice.label.starts_with('('))
    });
    all.sort_by_cached_key(place);
    if field == Field::Machine {
        let machines = machines::matching(typed).into_iter().map(|machine| {
            word(
                field,
                &machine.name,
                machine.class(Procedure::ContitechV, power).name,
                &machine.key,
            )
        });
        all.extend(machines);
    }
    Some(all)
}
