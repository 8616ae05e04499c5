//! What the engine chose when a job was saved, so that the job opens as the same drive.

use super::layout::ListedPulley;
use super::{Field, Job};

/// The keys of the table `[chosen]`.
pub const PARTS: [Field; 10] = [
    Field::Catalogue,
    Field::Section,
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::Length,
    Field::CentreDistance,
    Field::Count,
    Field::Width,
];

/// Answers on which no choice rests.
const BESIDE_THE_POINT: [Field; 9] = [
    Field::Name,
    Field::Notes,
    Field::MeasuredFrequency,
    Field::MeasuredForce,
    Field::MeasuredSpan,
    Field::ReadingSpan,
    Field::MeasuredDrivenSpeed,
    Field::MeasuredOn,
    Field::NewBelt,
];

#[derive(Debug, Clone, PartialEq)]
pub struct Chosen {
    pub parts: Job,
    /// Of the answers that they were chosen for. It also notices an answer changed in an editor.
    pub fingerprint: String,
}

impl Job {
    /// FNV-1a over the answers in the order of their keys. Stored files hold it, so it must not
    /// change.
    pub(crate) fn fingerprint(&self) -> String {
        let answers = self
            .given()
            .filter(|(field, _)| !BESIDE_THE_POINT.contains(field));
        let mut lines: Vec<String> = answers
            .map(|(field, answer)| format!("{}={}\n", field.key(), answer.as_toml()))
            .collect();
        lines.sort();
        lines.extend(self.pulleys.iter().map(ListedPulley::to_toml));
        let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        format!("{:08x}", lines.concat().bytes().fold(0x811c_9dc5, mix))
    }

    /// The recorded parts, while the answers are still those that they were chosen for.
    pub(crate) fn saved_parts(&self) -> Option<&Job> {
        Some(
            &self
                .chosen
                .as_ref()
                .filter(|chosen| chosen.fingerprint == self.fingerprint())?
                .parts,
        )
    }

    pub(crate) fn save_parts(&mut self, parts: Option<Job>) {
        self.chosen = parts.map(|parts| {
            Box::new(Chosen {
                parts,
                fingerprint: self.fingerprint(),
            })
        });
    }
}

#[cfg(test)]
mod tests {
    /// Worked out separately, for the text `power=5` and a line end.
    #[test]
    fn the_fingerprint_stays_what_stored_files_hold() {
        assert_eq!(
            crate::testing::job("name=Fan, power=5").fingerprint(),
            "ea602542"
        );
    }
}
