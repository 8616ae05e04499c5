//! What the engine chose when a job was saved, so that the job opens as the same drive.

use super::layout::ListedPulley;
use super::{Answer, Field, Job, Kind};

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
const BESIDE_THE_POINT: [Field; 12] = [
    Field::Name,
    Field::Notes,
    Field::MeasuredFrequency,
    Field::MeasuredForce,
    Field::MeasuredDeflection,
    Field::MeasuredTension,
    Field::MotorRadialLoad,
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
    /// The job's own `centre_distance` as it was saved. It is a wish, and no measurement.
    pub wanted_centres: Option<f64>,
}

/// How a code or a name is written for a fingerprint.
#[derive(Clone, Copy)]
enum Spelling {
    Usual,
    /// Stored files hold fingerprints of the answers as they were typed then.
    AsTyped,
    LowerCase,
}

impl Spelling {
    fn of_answer(self, field: Field, answer: &Answer) -> String {
        let typed = answer.as_toml();
        let is_code = field.kind() == Kind::Code || matches!(answer, Answer::Pulley(..));
        match self {
            _ if !is_code => typed,
            Self::AsTyped => typed,
            Self::Usual if field != Field::Catalogue => in_capitals(&typed),
            Self::Usual | Self::LowerCase => typed.to_lowercase(),
        }
    }

    fn of_pulley(self, pulley: &ListedPulley) -> String {
        let respelt = |name: &str| match self {
            Self::AsTyped => name.to_owned(),
            Self::LowerCase => name.to_lowercase(),
            Self::Usual => {
                let mut letters = name.chars();
                let first = letters.next().into_iter().flat_map(char::to_uppercase);
                first.chain(letters.flat_map(char::to_lowercase)).collect()
            }
        };
        let name = pulley.name.as_deref().map(respelt);
        ListedPulley {
            name,
            ..pulley.clone()
        }
        .to_toml()
    }
}

/// An x that stands for "times" stays small, as in `3 x SPB 2500` and `SPB 200x3`.
fn in_capitals(code: &str) -> String {
    let letters = Vec::from_iter(code.to_uppercase().chars());
    let mut spelt = String::new();
    for (place, letter) in letters.iter().enumerate() {
        let neighbours = [place.wrapping_sub(1), place + 1].map(|beside| letters.get(beside));
        let is_times = *letter == 'X'
            && !neighbours
                .into_iter()
                .flatten()
                .any(|beside| beside.is_alphabetic());
        spelt.push(if is_times { 'x' } else { *letter });
    }
    spelt
}

impl Job {
    /// FNV-1a over the answers in the order of their keys. Stored files hold it, so it must not
    /// change.
    pub(crate) fn fingerprint(&self) -> String {
        self.fingerprint_in(Spelling::Usual)
    }

    fn fingerprint_in(&self, spelling: Spelling) -> String {
        let answers = self
            .given()
            .filter(|(field, _)| !BESIDE_THE_POINT.contains(field));
        let mut lines: Vec<String> = answers
            .map(|(field, answer)| {
                format!("{}={}\n", field.key(), spelling.of_answer(field, answer))
            })
            .collect();
        lines.sort();
        lines.extend(self.pulleys.iter().map(|pulley| spelling.of_pulley(pulley)));
        let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        format!("{:08x}", lines.concat().bytes().fold(0x811c_9dc5, mix))
    }

    /// The recorded parts, while the answers are still those that they were chosen for. A change of
    /// letter case is no change of an answer.
    pub(crate) fn saved_parts(&self) -> Option<&Job> {
        let chosen = self.chosen.as_ref()?;
        let matches = |spelling: Spelling| {
            self.fingerprint_in(spelling)
                .eq_ignore_ascii_case(&chosen.fingerprint)
        };
        let spellings = [Spelling::Usual, Spelling::AsTyped, Spelling::LowerCase];
        spellings.into_iter().any(matches).then_some(&chosen.parts)
    }

    /// What was built from this job, whatever answers have changed since.
    pub(crate) fn chosen(&self) -> Option<&Chosen> {
        self.chosen.as_deref()
    }

    pub(crate) fn save_parts(&mut self, parts: Option<Job>) {
        self.chosen = parts.map(|parts| {
            Box::new(Chosen {
                parts,
                fingerprint: self.fingerprint(),
                wanted_centres: self.number(Field::CentreDistance),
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
