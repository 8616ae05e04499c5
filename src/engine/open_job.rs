//! What the wizard and the command line ask of a job that is still being put together.

use super::design::{self, Design};
use super::drive::brief::{Brief, Mode};
use super::drive::fixed_parts::amount_field;
use crate::catalogue::{Amount, Catalogues};
use crate::job::{Field, Job};

/// Whether a job is to be checked or designed, where the user has not said.
pub(crate) fn mode_of(catalogues: &Catalogues, job: &Job) -> Mode {
    match Brief::new(catalogues, job, Mode::Design) {
        Ok(brief) => brief.implied_mode(),
        // The pages of a check are where a belt's code can be mended.
        Err(error) if Field::at_fault(&error) == Some(Field::Belt) => Mode::Check,
        Err(_) => Mode::Design,
    }
}

/// What can be said of a job that is not complete yet.
pub(crate) fn beginning(catalogues: &Catalogues, job: &Job, mode: Mode) -> Design {
    let duty = job.without(&[Field::Catalogue, Field::Section, Field::Belt]);
    let Ok(brief) = Brief::new(catalogues, &duty, mode) else {
        return Design::empty(job, mode);
    };
    Design::of_duty(&brief, job)
}

/// Replaces a belt code by the keys that it stands for, so that each can be changed alone.
/// Gives the warning of an ambiguous code, which no later finding can repeat.
pub(crate) fn unfold_belt(catalogues: &Catalogues, job: &mut Job) -> Option<String> {
    let belt = Brief::new(catalogues, job, Mode::Design).ok()?.belt?;
    job.clear(&[Field::Belt]);
    design::pin_section(job, &belt.section);
    if belt.wording.banded {
        job.put_flag(Field::Banded);
    }
    let parts = [
        (Field::Length, belt.length),
        (
            amount_field(belt.section.family()),
            belt.amount.map(Amount::number),
        ),
    ];
    for (field, value) in parts {
        if let Some(value) = value
            && !job.has(field)
        {
            job.put_number(field, value);
        }
    }
    belt.ambiguous.then(|| belt.notes.join(" "))
}
