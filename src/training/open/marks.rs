//! The mark for each choice of an open design, with its reason.

use super::choice::Choice;
use crate::catalogue::Catalogues;
use crate::engine::{self, Code, Design, Finding, Key, Level, Origin};
use crate::job::Field;

/// Pulleys so much wider than a good drive's show that the section is too large.
const WIDE_FACE: f64 = 1.25;

#[derive(Debug, Clone)]
pub struct ChoiceMark {
    pub choice: Choice,
    pub points: f64,
    pub reason: String,
}

pub struct Drives<'a> {
    /// The learner's drive, under the class of duty that the learner took.
    pub taken: &'a Design,
    /// The learner's parts, checked for the machine that the customer really has.
    pub own: &'a Design,
    pub good: &'a Design,
}

/// The brief's speed is a limit too, though the engine only warns of it where the pulleys are given.
pub fn is_broken(finding: &Finding) -> bool {
    (finding.level == Level::Error && finding.code != Code::NoDrive)
        || finding.code == Code::SpeedError
}

/// The column of the table that the factor was read from.
fn class_of(design: &Design) -> Option<&str> {
    let traced = [Key::LoadFactor, Key::ServiceFactor]
        .into_iter()
        .find_map(|key| design.traced(key))?;
    let Origin::Table(table, reading) = &traced.origin else {
        return None;
    };
    Some(&table.columns.get(reading.cells().next()?.column)?.text)
}

impl Drives<'_> {
    pub fn marks(&self, asked: &[Choice]) -> Vec<ChoiceMark> {
        let broken = Vec::from_iter(
            self.own
                .findings()
                .iter()
                .filter(|finding| is_broken(finding)),
        );
        let fault_at = |choice: Choice| {
            broken
                .iter()
                .find(|fault| fault.code.step() == choice.step())
        };
        let is_any_blamed = asked.iter().any(|choice| fault_at(*choice).is_some());
        let mark = |choice: &Choice| {
            let (points, reason) = match (choice, fault_at(*choice), broken.first()) {
                (Choice::Class, ..) => self
                    .wrong_class()
                    .map_or((1.0, "Right.".into()), |reason| (0.0, reason)),
                (_, Some(fault), _) => (0.0, format!("It fails: {}.", fault.heading())),
                (_, None, Some(_)) if is_any_blamed => {
                    (0.0, "No mark while the drive fails.".into())
                }
                // A fault that shows at a later step is still that of what was chosen.
                (_, None, Some(fault)) => {
                    (0.0, format!("The drive then fails: {}.", fault.heading()))
                }
                (_, None, None) => self.oversized(*choice).unwrap_or((1.0, "Right.".into())),
            };
            ChoiceMark {
                choice: *choice,
                points,
                reason,
            }
        };
        asked.iter().map(mark).collect()
    }

    fn wrong_class(&self) -> Option<String> {
        let (taken, right) = (
            self.taken.get(Key::ServiceFactor)?,
            self.own.get(Key::ServiceFactor)?,
        );
        let class = class_of(self.own)?;
        if class_of(self.taken) == Some(class) || taken == right {
            return None;
        }
        Some(format!(
            "The catalogue has this machine as {class}: its factor is {right:.2}, not {taken:.2}."
        ))
    }

    fn oversized(&self, choice: Choice) -> Option<(f64, String)> {
        match choice {
            Choice::Amount => {
                let open = self.own.job.without(&[Field::Count, Field::Width]);
                let enough = engine::design(&Catalogues::built_in(), &open).ok()?;
                let times = self.own.amount()?.number() / enough.amount()?.number();
                let points = if times >= 2.0 { 0.0 } else { 0.5 };
                (times > 1.0).then_some((
                    points,
                    format!("More than is needed: {} will do.", enough.belt()?),
                ))
            }
            Choice::Section => {
                let is_larger =
                    self.own.section.as_ref()?.height > self.good.section.as_ref()?.height;
                let is_wider =
                    self.own.get(Key::FaceWidth)? > WIDE_FACE * self.good.get(Key::FaceWidth)?;
                (is_larger && is_wider).then_some((
                    0.5,
                    format!("Larger than is needed: {} will do.", self.good.section()?),
                ))
            }
            _ => None,
        }
    }
}
