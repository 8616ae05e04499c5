//! An installed drive with something changed: a cure, or another speed.

use super::document::{Block, Role, heading};
use super::summary::{Pairs, Shown};
use crate::engine::advice::cures::NoCure;
use crate::engine::{Change, Code, Design, Key, Level};
use crate::job::Field;

pub const NO_OTHER_SPEED: &str =
    "No single pulley gives that speed on this drive. Design a new drive for it.";

/// An energy rounded to two figures, since it is an estimate.
pub fn kilowatt_hours(energy: f64) -> String {
    let step = 10f64.powf((energy.abs().max(1.0).log10().floor() - 1.0).max(0.0));
    format!("{:.0}", (energy / step).round() * step)
}

impl Shown<'_> {
    /// What is to be done, in one line. `old` is the drive as it is installed.
    pub fn change_title(self, old: &Design) -> String {
        let design = self.design;
        let (belt, speed) = (
            self.belt_to_order(),
            self.value(Key::DrivenSpeed).unwrap_or_default(),
        );
        let pulley = |side| {
            design
                .pulley(side)
                .map(|pulley| pulley.designation().to_owned())
                .unwrap_or_default()
        };
        let with_belt = if design.belt() == old.belt() {
            ""
        } else {
            ", and a new belt"
        };
        match design.change {
            Some(Change::Setting(side)) => format!(
                "Turn the {} sheave for {speed}{with_belt}",
                side.name().to_lowercase()
            ),
            Some(Change::Pulley(side)) => {
                format!("{} pulley {} gives {speed}", side.name(), pulley(side))
            }
            Some(Change::Belts) => format!("New belts: {belt}"),
            Some(Change::Pulleys) => format!("New pulleys and belts: {belt}"),
            Some(Change::Drive) | None => format!("A new drive: {belt}"),
        }
    }

    /// The belt's name, with its range where the marking alone would get another.
    fn belt_to_order(self) -> String {
        let belt = self.design.belt().unwrap_or_default();
        match &self.design.section {
            Some(section) if self.design.job.has(Field::Catalogue) => {
                format!("{belt}, {}", section.range.name)
            }
            _ => belt,
        }
    }

    /// A cure in one line, with its pulleys, for a register.
    pub fn cure_line(self, old: &Design) -> String {
        let title = self.change_title(old);
        match self.design.change {
            Some(Change::Belts) => title,
            _ => format!("{title}, on {}", self.new_pulleys()),
        }
    }

    fn new_pulleys(self) -> String {
        let pulleys = self.design.pulleys();
        crate::text::listed(pulleys.iter().map(|pulley| pulley.designation()), "and")
    }

    /// What stays, what to order, and what comes of it.
    pub fn change_details(self, old: &Design) -> Vec<Block> {
        let design = self.design;
        let is_cure = matches!(
            design.change,
            Some(Change::Belts | Change::Pulleys | Change::Drive)
        );
        let mut pairs = if is_cure {
            self.cure_pairs(old)
        } else {
            self.speed_pairs(old)
        };
        pairs.extend(self.tension_line().map(|line| ("Tension".into(), line)));
        if let Some(is_in_stores) = design.stages.is_in_stores {
            let words = if is_in_stores {
                "A whole set is on the shelf."
            } else {
                "There is no whole set on the shelf."
            };
            pairs.push(("Stores".into(), words.into()));
        }
        let is_told = |code: Code| !is_cure && matches!(code, Code::CubeLaw | Code::Adjustable);
        let told = design
            .findings()
            .iter()
            .filter(|finding| finding.level < Level::Note || is_told(finding.code));
        let findings = Vec::from_iter(told.map(|finding| self.finding(finding)));
        // The turns to make are the answer, so they lead.
        if matches!(design.change, Some(Change::Setting(_))) {
            return [findings, vec![Block::Pairs(pairs)]].concat();
        }
        [vec![Block::Pairs(pairs)], findings].concat()
    }

    fn cure_pairs(self, old: &Design) -> Pairs {
        let design = self.design;
        let mut belt = design.belt().unwrap_or_default();
        if let Some(section) = &design.section {
            belt += &format!(", {}", section.range.name);
        }
        let (stays, order) = match design.change {
            Some(Change::Belts) => ("Both pulleys and the motor's place", belt),
            Some(Change::Pulleys) => (
                "The motor's place",
                format!("{belt}; pulleys {}", self.new_pulleys()),
            ),
            _ => (
                "The motor and the machine, but one of them must be moved",
                format!("{belt}; pulleys {}", self.new_pulleys()),
            ),
        };
        let mut pairs = vec![
            ("Order".to_owned(), order),
            ("Stays".to_owned(), stays.to_owned()),
        ];
        pairs.extend(self.outcome(old));
        let saved = old
            .section
            .as_ref()
            .and_then(|old| design.energy_saved_against(old));
        if let Some(saved) = saved.filter(|saved| saved.abs() >= 1.0) {
            let verb = if saved > 0.0 { "Saves" } else { "Costs" };
            let is_fan = design
                .job
                .text(Field::Machine)
                .and_then(|key| crate::catalogue::machines::named(key).ok())
                .is_some_and(|machine| machine.cube_law);
            let caution = if is_fan && old.is_overloaded() {
                " If the old belts slipped, it will run faster and take more."
            } else {
                ""
            };
            pairs.push((
                "Energy".into(),
                format!(
                    "{verb} about {} kWh a year at full load.{caution}",
                    kilowatt_hours(saved.abs())
                ),
            ));
        }
        pairs
    }

    fn speed_pairs(self, old: &Design) -> Pairs {
        let belt = if self.design.belt() == old.belt() {
            "The same belt".into()
        } else {
            format!("New belt {}", self.design.belt().unwrap_or_default())
        };
        [("Belt".to_owned(), belt)]
            .into_iter()
            .chain(self.outcome(old))
            .collect()
    }

    fn outcome(self, old: &Design) -> Pairs {
        let mut pairs = Pairs::new();
        if let Some(capacity) = self.value(Key::Capacity) {
            let spare = match self.value(Key::Margin) {
                Some(margin) if self.design.is_sound() => format!(", with {margin} to spare"),
                _ => String::new(),
            };
            let speed = self.value(Key::DrivenSpeed).unwrap_or_default();
            pairs.push((
                "Carries".into(),
                format!("{capacity}{spare}; the machine runs at {speed}"),
            ));
        }
        if let Some(centres) = self.value(Key::Centre) {
            let before = old
                .shown(self.units)
                .value(Key::Centre)
                .filter(|before| *before != centres);
            pairs.push((
                "Centres".into(),
                centres
                    + &before
                        .map(|before| format!(" (now {before})"))
                        .unwrap_or_default(),
            ));
        }
        pairs
    }

    /// Each change with its details, one below the other.
    pub fn changes(self, changed: &[Design]) -> Vec<Block> {
        let mut blocks = Vec::new();
        for design in changed {
            let shown = design.shown(self.units);
            blocks.push(Block::Subheading(shown.change_title(self.design)));
            blocks.extend(shown.change_details(self.design));
        }
        blocks
    }

    /// The cures under their heading. It is empty for a drive that does not fail.
    pub fn cures(self, cures: &Result<Vec<Design>, NoCure>) -> Vec<Block> {
        let blocks = match cures {
            Ok(cures) if cures.is_empty() => return Vec::new(),
            Ok(cures) => self.changes(cures),
            Err(cause) => vec![Role::Warning.text(cause.to_string())],
        };
        [vec![heading("Cures")], blocks].concat()
    }
}
