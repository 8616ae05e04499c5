//! From a register's row to its verdict. An odd cell costs only itself, and no belt is invented.

use super::captions::vocabulary;
use super::header::ColumnUse;
use super::records::RowMark;
use super::row::{OddCell, Row, RowAnswers};
use crate::catalogue::{Catalogues, machines};
use crate::engine::audit::{self, RowRemark};
use crate::engine::{Design, Key};
use crate::error::Result;
use crate::job::{Field, Job};
use crate::log::{Book, Standing};
use crate::text::quoted;

pub struct Judged {
    /// As much of a job as could be read from the row.
    pub job: Job,
    pub result: Result<Design>,
    pub has_odd_cells: bool,
    /// What the log says of the drive, where there is a log.
    pub standing: Option<Standing>,
}

pub fn judge(catalogues: &Catalogues, row: &Row, log: Option<&Book>) -> Judged {
    let RowAnswers {
        mut job,
        mut odd_cells,
    } = match row.answers() {
        Ok(answers) => answers,
        Err(error) => {
            return Judged {
                job: Job::new(),
                result: Err(error),
                has_odd_cells: true,
                standing: None,
            };
        }
    };
    let mut remarks = Vec::from_iter(take_worst_machine(catalogues, &mut job, &mut odd_cells));
    let mut result = audit_row(catalogues, row, &job, &odd_cells);
    let entries = log.map(|log| log.of_drive(row.tag(), row.name()));
    if let (Some(entries), Ok(design)) = (entries, &result)
        && let Some(read) = crate::log::with_last_reading(design, entries)
    {
        result = audit::audit(catalogues, &read);
        remarks.extend(crate::log::is_slack_again(entries).then_some(RowRemark::SlackAgain));
    }
    for cell in &odd_cells {
        remarks.push(RowRemark::LeftOut {
            caption: cell.caption.to_owned(),
            cause: cell.cause.to_string(),
        });
    }
    remarks.extend(row.record.mark.map(|mark| match mark {
        RowMark::Hidden => RowRemark::Hidden,
        RowMark::StruckOut => RowRemark::StruckOut,
    }));
    if let Ok(design) = &mut result {
        for remark in remarks {
            design.add_remark(remark);
        }
    }
    Judged {
        job,
        result,
        has_odd_cells: !odd_cells.is_empty(),
        standing: log.zip(entries).map(|(log, entries)| log.standing(entries)),
    }
}

fn audit_row(
    catalogues: &Catalogues,
    row: &Row,
    job: &Job,
    odd_cells: &[OddCell],
) -> Result<Design> {
    if !job.has(Field::Belt) && !audit::is_installed(catalogues, job) {
        if let Some(reason) = reason_not_to_design(catalogues, row, odd_cells) {
            return Ok(audit::not_judged(job, reason));
        }
        if job
            .given()
            .all(|(field, _)| matches!(field, Field::Name | Field::Notes))
            && odd_cells.is_empty()
        {
            return Ok(audit::not_judged(job, "It is not surveyed yet.".into()));
        }
    }
    match (audit::audit(catalogues, job), odd_cells.first()) {
        (Err(error), Some(odd)) if error.is_incomplete() => {
            Err(odd.cause.clone().within(odd.field.key()))
        }
        // In a register of installed belts, such a row is a drive whose survey has only begun.
        (Err(error), None) if error.is_incomplete() && row.belt_cell().is_some() => {
            Ok(audit::not_judged(job, error.to_string()))
        }
        (result, _) => result,
    }
}

/// A row is designed only where nothing in it may name a belt.
fn reason_not_to_design(
    catalogues: &Catalogues,
    row: &Row,
    odd_cells: &[OddCell],
) -> Option<String> {
    match row.belt_cell() {
        Some(cell) if vocabulary().says_none(cell) => return Some("It has no belt.".into()),
        Some(cell) if !cell.is_empty() => return Some("Its belt is not known.".into()),
        _ => {}
    }
    if odd_cells
        .iter()
        .any(|cell| matches!(cell.field, Field::Section | Field::Length))
    {
        return Some("Its belt is not known.".into());
    }
    let is_belt = |cell: &str| {
        catalogues.identify(cell, None).is_ok_and(|belt| {
            belt.length.is_some() && !belt.has_unknown_words && belt.section.name.len() > 1
        })
    };
    for (column, cell) in row.unread_cells() {
        let is_near_miss = matches!(column.reading, ColumnUse::NearMiss(Field::Belt));
        // A column of tags has cells such as B-101, so a short section needs a caption that hints at it.
        if is_near_miss || (cell.contains(char::is_alphabetic) && is_belt(cell)) {
            let caption = column.caption.trim();
            return Some(format!(
                "Its belt may stand under {}, which is not read. Give --column \"{caption}=belt\".",
                quoted(caption)
            ));
        }
    }
    None
}

/// A word such as "compressor" fits several machines. The one with the highest factor is taken.
fn take_worst_machine(
    catalogues: &Catalogues,
    job: &mut Job,
    odd_cells: &mut Vec<OddCell>,
) -> Option<RowRemark> {
    let place = odd_cells
        .iter()
        .position(|cell| cell.field == Field::Machine)?;
    let factor_of = |key: &str| {
        let mut job = job.clone();
        job.put_text(Field::Machine, key);
        audit::audit(catalogues, &job)
            .ok()
            .and_then(|design| design.get(Key::ServiceFactor))
            .unwrap_or(0.0)
    };
    let factors = machines::matching(odd_cells[place].text)
        .into_iter()
        .map(|machine| (factor_of(&machine.key), machine));
    let (_, worst) = factors.max_by(|left, right| left.0.total_cmp(&right.0))?;
    job.put_text(Field::Machine, &worst.key);
    Some(RowRemark::WorstMachine {
        written: odd_cells.remove(place).text.to_owned(),
        machine: worst.name.clone(),
    })
}
