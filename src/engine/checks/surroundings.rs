//! What the makers' procedures do not look at: the air, and shafts that stand upright.

use crate::catalogue::{Family, common};
use crate::engine::Level;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::Record;
use crate::job::Field;

pub fn check_temperature(drive: &Candidate, record: &mut Record) {
    let Some(ambient) = drive.job().number(Field::AmbientTemperature) else {
        return;
    };
    let range = || drive.range().name.clone();
    let stated = drive.range().environment.as_ref();
    let Some([coldest, hottest]) = stated.and_then(|stated| stated.temperature) else {
        let [coldest, hottest] = common::get().usual_temperature;
        let level = if (coldest..=hottest).contains(&ambient) {
            Level::Note
        } else {
            Level::Warning
        };
        return record.add(level, || message::TemperatureNotJudged {
            range: range(),
            ambient,
            coldest,
            hottest,
        });
    };
    if ambient > hottest {
        record.add_error(|| message::TooHot {
            range: range(),
            ambient,
            coldest,
            hottest,
        });
    } else if ambient < coldest {
        record.add_error(|| message::TooCold {
            range: range(),
            ambient,
            coldest,
            hottest,
        });
    }
}

pub fn advise_on_vertical_shafts(drive: &Candidate, record: &mut Record) {
    if !drive.job().flag(Field::VerticalShafts) {
        return;
    }
    match drive.section.family() {
        Family::V => record.add_note(|| message::DeepGroovesWhenVertical),
        Family::Ribbed | Family::Timing => record.add_note(|| message::NoRuleWhenVertical),
    }
}
