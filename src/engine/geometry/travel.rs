//! How far the motor must be able to move, to fit the belt and to take up its stretch.

use std::f64::consts::PI;

use super::layout::Layout;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::phrase::{say, text};
use crate::engine::trace::record::{Annotation, Record};
use crate::engine::{Code, Key};

/// In mm, each where the catalogue gives it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Travel {
    pub take_up: Option<f64>,
    pub installation: Option<f64>,
}

/// ContiTech's allowances: shares of the length, and the lift over the rim.
pub fn by_formula(drive: &Candidate, layout: &Layout, record: &mut Record) -> Travel {
    completed(Travel::default(), drive, layout, record)
}

/// Megadyne's allowances, which are listed by length.
pub fn by_table(drive: &Candidate, layout: &Layout, record: &mut Record) -> Travel {
    let table = &drive.section.allowances;
    let length = drive.section.table_length(layout.length);
    let mut read = |key: Key, column: &str| {
        let reading = table.band(length, column)?;
        record
            .read(key, table, &reading)
            .remark("The band that holds the belt's length.");
        Some(reading.value)
    };
    let listed = Travel {
        take_up: read(Key::TakeUp, "take_up"),
        installation: read(Key::Installation, "installation"),
    };
    if listed.take_up.is_some() && listed.installation.is_some() {
        return listed;
    }
    record.add_note(|| message::TravelBeyondTable);
    completed(listed, drive, layout, record)
}

/// Fills in by formula what is not listed.
fn completed(listed: Travel, drive: &Candidate, layout: &Layout, record: &mut Record) -> Travel {
    let (section, table) = (drive.section, &drive.range().allowance_shares);
    let (length, sine) = (layout.length, layout.half_arc_sine());
    let shares = ["take_up", "installation"].map(|column| table.band(length, column));
    let [Some(stretch), Some(tolerance)] = shares else {
        record.add_note(|| message::TravelBlank {
            table: table.source.clone(),
        });
        return listed;
    };
    let credit = |entry: Annotation| {
        if table.elsewhere {
            entry.cited(|| table.source.clone());
        }
    };
    let take_up = listed.take_up.unwrap_or_else(|| {
        let take_up = stretch.value * length / sine;
        record.read(Key::TakeUpShare, table, &stretch);
        credit(
            record
                .put(Key::TakeUp, take_up)
                .formula("{take_up_share}·{length}/sin({arc}/2)"),
        );
        take_up
    });
    let installation = listed.installation.unwrap_or_else(|| {
        let height = section.allowance_height.unwrap_or(section.height);
        let lift = PI * height * layout.least_wrap() / 360.0;
        let installation = (tolerance.value * length + lift) / sine;
        record.listed(Key::Height, height);
        record.read(Key::InstallationShare, table, &tolerance);
        let formula = "({installation_share}·{length} + π·{height}·{arc}/360)/sin({arc}/2)";
        credit(record.put(Key::Installation, installation).formula(formula));
        installation
    });
    Travel {
        take_up: Some(take_up),
        installation: Some(installation),
    }
}
