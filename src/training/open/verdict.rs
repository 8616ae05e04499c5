//! The learner's own drive, checked by the engine and set beside a good one.

use super::choice::Choice;
use crate::catalogue::Catalogues;
use crate::engine::{self, Code, Design, Finding, Key, Level, Origin, Step};
use crate::job::{Field, Job};
use crate::report::document::{Block, Grid, Role};
use crate::report::summary::Shown;
use crate::units::Units;

#[derive(Debug, Clone)]
pub struct Verdict {
    /// For each choice that was asked.
    pub points: Vec<(Step, f64)>,
    /// Under the customer's machine, whatever class the learner took it for.
    own: Design,
    good: Design,
    /// Where the learner's class gives another factor than the catalogue's.
    class_remark: Option<String>,
    is_class_alone: bool,
}

/// The brief's speed is a limit too, though the engine only warns of it where the pulleys are given.
fn is_broken(finding: &&Finding) -> bool {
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

impl Verdict {
    pub fn of(brief: &Job, working: &Design, asked: &[Choice]) -> Option<Self> {
        let catalogues = Catalogues::built_in();
        let mut job = working.job.without(&[Field::Duty]);
        job.put_text(Field::Machine, brief.text(Field::Machine)?);
        let own = engine::design(&catalogues, &job).ok()?;
        let (taken, right) = (
            working.get(Key::ServiceFactor)?,
            own.get(Key::ServiceFactor)?,
        );
        let class_remark = format!(
            "The catalogue has this machine as {}: its factor is {right:.2}, not {taken:.2}.",
            class_of(&own)?
        );
        let is_class_right = class_of(working) == class_of(&own) || taken == right;
        let is_class_alone = asked == [Choice::Class];
        let broken: Vec<Step> = own
            .findings()
            .iter()
            .filter(is_broken)
            .map(|found| found.code.step())
            .collect();
        let is_blamed = |choice: &Choice| match choice {
            Choice::Class if is_class_alone => !is_class_right,
            Choice::Class => taken < right && own.is_overloaded(),
            _ => broken.contains(&choice.step()),
        };
        // A fault that shows at a later step is still that of what was chosen.
        let blames_all = !is_class_alone && !broken.is_empty() && !asked.iter().any(is_blamed);
        let points = |choice: &Choice| {
            (
                choice.step(),
                if blames_all || is_blamed(choice) {
                    0.0
                } else {
                    1.0
                },
            )
        };
        Some(Self {
            points: asked.iter().map(points).collect(),
            good: engine::design(&catalogues, brief).ok()?,
            own,
            class_remark: (!is_class_right).then_some(class_remark),
            is_class_alone,
        })
    }

    pub fn has_full_marks(&self) -> bool {
        self.points.iter().all(|(_, points)| *points == 1.0)
    }

    pub fn blocks(&self) -> Vec<Block> {
        let points: f64 = self.points.iter().map(|(_, points)| points).sum();
        let score = format!("{points} of {} points.", self.points.len());
        let mut blocks = vec![match (self.has_full_marks(), self.is_class_alone) {
            (true, true) => Role::Ok.text(format!("✓ That is the catalogue's class. {score}")),
            (true, false) => Role::Ok.text(format!(
                "✓ Your drive is sound, and within the brief. {score}"
            )),
            (false, _) => {
                Role::Error.text(format!("✗ That will not do. {score} Go back to mend it."))
            }
        }];
        let remark = self.class_remark.clone();
        blocks.extend(remark.map(|remark| Block::Item(Role::Warning.span("!"), remark)));
        if self.is_class_alone {
            return blocks;
        }
        let shown = self.own.shown(Units::Metric);
        let findings = self.own.findings().iter();
        let told =
            findings.filter(|found| found.level < Level::Note && found.code != Code::NoDrive);
        blocks.extend(told.map(|finding| shown.finding(finding)));
        blocks.extend([Block::Gap, Block::Grid(self.side_by_side())]);
        blocks
    }

    fn side_by_side(&self) -> Grid {
        let row = |label: &str, cell: &dyn Fn(Shown) -> Option<String>| {
            let cells = [&self.own, &self.good].map(|design| cell(design.shown(Units::Metric)));
            [label.to_owned()]
                .into_iter()
                .chain(cells.map(|cell| cell.unwrap_or("-".into())))
                .collect()
        };
        let value = |label: &str, key: Key| row(label, &|shown| shown.value(key));
        let rows = [
            row("Belts", &|shown| shown.design.belt()),
            row("Pulleys", &|shown| Some(shown.pulley_cell())),
            value("Pulley face", Key::FaceWidth),
            value("Centres", Key::Centre),
            value("Driven speed", Key::DrivenSpeed),
            value("Spare capacity", Key::Margin),
            value("Load on the bearings", Key::StaticShaftLoad),
        ];
        Grid::new(&["", ">Yours", ">A good one"], rows)
    }
}
