//! The learner's own drive, checked by the engine and set beside a good one.

use super::choice::Choice;
use super::marks::{ChoiceMark, Drives, is_broken};
use crate::catalogue::Catalogues;
use crate::engine::{self, Code, Design, Key, Level, Step};
use crate::job::{Field, Job};
use crate::report::document::{Block, Grid, Role};
use crate::report::summary::Shown;
use crate::units::Units;

#[derive(Debug, Clone)]
pub struct Assessment {
    /// A mark for each choice that was asked.
    marks: Vec<ChoiceMark>,
    /// The learner's drive under the customer's machine, whatever class the learner took it for.
    own: Design,
    good: Design,
}

impl Assessment {
    pub fn of(brief: &Job, working: &Design, asked: &[Choice]) -> Option<Self> {
        let catalogues = Catalogues::built_in();
        let mut job = working.job.without(&[Field::Duty]);
        job.put_text(Field::Machine, brief.text(Field::Machine)?);
        let own = engine::design(&catalogues, &job).ok()?;
        let good = engine::design(&catalogues, brief).ok()?;
        let marks = Drives {
            taken: working,
            own: &own,
            good: &good,
        }
        .marks(asked);
        Some(Self { marks, own, good })
    }

    pub fn points(&self) -> Vec<(Step, f64)> {
        self.marks
            .iter()
            .map(|mark| (mark.choice.step(), mark.points))
            .collect()
    }

    pub fn has_full_marks(&self) -> bool {
        self.marks.iter().all(|mark| mark.points == 1.0)
    }

    fn is_of_class_alone(&self) -> bool {
        self.marks.iter().all(|mark| mark.choice == Choice::Class)
    }

    fn headline(&self) -> Block {
        let points: f64 = self.marks.iter().map(|mark| mark.points).sum();
        let (role, words) = match (self.is_of_class_alone(), self.has_full_marks()) {
            (true, true) => (Role::Ok, "✓ That is the catalogue's class."),
            (true, false) => (Role::Error, "✗ That is not the catalogue's class."),
            (false, true) => (Role::Ok, "✓ Your drive is sound, and within the brief."),
            _ if self.own.findings().iter().any(is_broken) => {
                (Role::Error, "✗ Your drive fails. Go back to mend it.")
            }
            _ => (Role::Warning, "! Your drive works, but it can be better."),
        };
        role.text(format!("{words} {points} of {} points.", self.marks.len()))
    }

    pub fn blocks(&self) -> Vec<Block> {
        let line = |mark: &ChoiceMark| {
            let name = match mark.choice {
                Choice::Class => "Class of duty",
                Choice::Section => "Section",
                Choice::SmallPulley => "Small pulley",
                Choice::LargePulley => "Large pulley",
                Choice::Length => "Length",
                Choice::Amount => Step::Count.name(self.own.family()),
            };
            (format!("{:>3}  {name}", mark.points), mark.reason.clone())
        };
        let mut blocks = vec![
            self.headline(),
            Block::Pairs(self.marks.iter().map(line).collect()),
        ];
        if self.is_of_class_alone() {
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
