//! An open design: the learner gets a customer's brief, and makes the choices. Any sound drive is
//! right.

mod choice;
mod marks;
mod tables;
#[cfg(test)]
mod tests;
mod verdict;

pub use choice::{Choice, Topic};
pub use verdict::Assessment;

use super::duty::Drawn;
use super::{marking, worksheet};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{self, Design, Key, Step};
use crate::job::{Field, Job};
use crate::report::document::{Block, Role, Span, heading};
use crate::units::Units;

/// The room of a brief, as multiples of what the seed's own drive takes.
const ROOM_FOR_PULLEY: f64 = 1.4;
const ROOM_FOR_FACE: f64 = 1.6;
const ROOM_FOR_CENTRES: [f64; 2] = [0.8, 1.3];
/// In per cent.
const SPEED_TOLERANCE: f64 = 3.0;

/// Where the learner is.
#[derive(Debug, Clone)]
pub enum OpenPage {
    Brief,
    /// A choice to make, with its place among those that are asked.
    Question(usize),
    Verdict(Box<Assessment>),
}

#[derive(Debug, Clone)]
pub struct OpenDesign {
    pub title: String,
    pub page: OpenPage,
    /// The drive as far as it is chosen. The engine fills in the rest, which is not to be shown.
    pub working: Design,
    pub feedback: Option<Span>,
    story: String,
    /// What the customer says, and the choices that come before those asked.
    brief: Job,
    asked: Vec<Choice>,
    /// The answer to each choice that is asked, as it was last accepted.
    answers: Vec<String>,
    /// The design has had its marks. Only the first verdict counts for the progress.
    is_marked: bool,
}

impl OpenDesign {
    pub fn new(title: String, drawn: &Drawn, topics: &[Topic]) -> Option<Self> {
        let asked: Vec<Choice> = topics
            .iter()
            .flat_map(|topic| topic.choices())
            .copied()
            .collect();
        let brief = brief(&drawn.design, *topics.first()?)?;
        let working = engine::design(&Catalogues::built_in(), &brief).ok()?;
        Some(Self {
            title,
            page: OpenPage::Brief,
            feedback: None,
            story: story(drawn.machine, &working)?,
            working,
            brief,
            answers: vec![String::new(); asked.len()],
            asked,
            is_marked: false,
        })
    }

    pub fn choice(&self) -> Option<Choice> {
        match self.page {
            OpenPage::Question(place) => self.asked.get(place).copied(),
            OpenPage::Brief | OpenPage::Verdict(_) => None,
        }
    }

    /// What the learner said here before.
    pub fn earlier_answer(&self) -> &str {
        match self.page {
            OpenPage::Question(place) => &self.answers[place],
            OpenPage::Brief | OpenPage::Verdict(_) => "",
        }
    }

    pub fn step(&self) -> Step {
        match self.page {
            OpenPage::Brief => Step::Drive,
            OpenPage::Question(place) => self.asked[place].step(),
            OpenPage::Verdict(_) => Step::Result,
        }
    }

    /// The brief with the first so many answers.
    fn job_with(&self, answers: usize) -> Result<Job, String> {
        let mut job = self.brief.clone();
        for (choice, answer) in self.asked.iter().zip(&self.answers).take(answers) {
            choice.enter(answer, &mut job)?;
        }
        Ok(job)
    }

    fn turn_to(&mut self, place: usize) -> Result<(), String> {
        let catalogues = Catalogues::built_in();
        let design = engine::design(&catalogues, &self.job_with(place)?);
        let working = design.map_err(|error| Field::in_plain_words(error.to_string()))?;
        self.page = if place < self.asked.len() {
            OpenPage::Question(place)
        } else {
            let verdict = Assessment::of(&self.brief, &working, &self.asked);
            OpenPage::Verdict(Box::new(verdict.ok_or("This drive cannot be checked.")?))
        };
        self.working = working;
        Ok(())
    }

    /// Takes the answer and goes on. Gives the points for each choice, at the first verdict.
    pub fn accept(&mut self, text: &str) -> Vec<(Step, f64)> {
        self.feedback = marking::on_the_side(text);
        let next = match self.page {
            _ if self.feedback.is_some() => return Vec::new(),
            OpenPage::Verdict(_) => return Vec::new(),
            OpenPage::Brief => 0,
            OpenPage::Question(place) => {
                self.answers[place] = text.trim().to_owned();
                place + 1
            }
        };
        if let Err(advice) = self.turn_to(next) {
            self.feedback = Some(Role::Warning.span(format!("! {advice}")));
        }
        match &self.page {
            OpenPage::Verdict(verdict) if !self.is_marked => {
                self.is_marked = true;
                verdict.points()
            }
            _ => Vec::new(),
        }
    }

    /// False on the brief, before which there is nothing.
    pub fn go_back(&mut self) -> bool {
        self.feedback = None;
        let place = match self.page {
            OpenPage::Brief => return false,
            OpenPage::Question(place) => place,
            OpenPage::Verdict(_) => self.asked.len(),
        };
        if place == 0 || self.turn_to(place - 1).is_err() {
            self.page = OpenPage::Brief;
        }
        true
    }

    pub fn blocks(&self) -> Vec<Block> {
        match &self.page {
            OpenPage::Brief => vec![Role::Text.text(&self.story)],
            OpenPage::Question(place) => tables::at_hand(self.asked[*place], &self.working),
            OpenPage::Verdict(verdict) => verdict.blocks(),
        }
    }

    /// The brief's figures, and what follows from the choices so far.
    pub fn values(&self) -> Vec<(String, String)> {
        let shown = self.working.shown(Units::Metric);
        let limit = |label: &str, field: Field| {
            Some((
                label.to_owned(),
                self.brief.get(field)?.show(field, Units::Metric),
            ))
        };
        let limits = [
            limit("Pulleys up to", Field::MaxDiameter),
            limit("Faces up to", Field::MaxWidth),
            limit("Centres from", Field::MinCentreDistance),
            limit("Centres up to", Field::MaxCentreDistance),
        ];
        let mut values = shown.pairs(&[Key::Power, Key::DriverSpeed, Key::WantedSpeed]);
        values.extend(limits.into_iter().flatten());
        let next = self.choice().or(self.asked.first().copied());
        for choice in Choice::ALL
            .into_iter()
            .filter(|choice| Some(*choice) < next)
        {
            values.extend(choice.consequences(shown));
        }
        values
    }

    pub fn worksheet(&self) -> Vec<Block> {
        let mut blocks = worksheet::head(&self.title);
        blocks.extend([Block::Gap, Role::Text.text(&self.story)]);
        for (number, choice) in (1..).zip(&self.asked) {
            let prompt = choice.prompt(self.working.family());
            blocks.push(Block::Subheading(format!("{number}. {prompt}: __________")));
            // Later tables depend on what the learner has chosen.
            if number == 1 {
                blocks.extend(tables::at_hand(*choice, &self.working));
            }
        }
        let range = self.working.catalogue().unwrap_or_default();
        let tables = format!("All tables of a section: beltwright catalogue show {range} SECTION");
        blocks.extend([Block::Gap, Role::Dim.text(tables)]);
        blocks
    }

    pub fn solution(&self) -> Vec<Block> {
        let shown = self.working.shown(Units::Metric);
        let mut blocks = vec![
            Block::Title(format!("Solution: {}", self.title)),
            Role::Text.text(&self.story),
            Block::Gap,
            Role::Text.text("Any sound drive within the brief is right. This is a good one."),
        ];
        blocks.push(heading("A good drive"));
        blocks.extend(shown.in_short());
        blocks.extend(shown.calculation());
        blocks
    }
}

fn brief(plain: &Design, first: Topic) -> Option<Job> {
    let up = |value: f64, step: f64| (value / step).ceil() * step;
    let mut job = plain.job.without(&[
        Field::Section,
        Field::DriverDiameter,
        Field::DrivenDiameter,
        Field::DriverTeeth,
        Field::DrivenTeeth,
        Field::CentreDistance,
    ]);
    job.save_parts(None);
    let [least, most] =
        ROOM_FOR_CENTRES.map(|share| Some(up(share * plain.get(Key::Centre)?, 10.0)));
    job.put_number(Field::MinCentreDistance, least?);
    job.put_number(Field::MaxCentreDistance, most?);
    job.put_number(
        Field::MaxDiameter,
        up(ROOM_FOR_PULLEY * plain.get(Key::Large)?, 10.0),
    );
    job.put_number(
        Field::MaxWidth,
        up(ROOM_FOR_FACE * plain.get(Key::FaceWidth)?, 5.0),
    );
    job.put_number(Field::SpeedTolerance, SPEED_TOLERANCE);
    Some(plain.pinned(&job, first.step_before()))
}

fn story(machine: &str, design: &Design) -> Option<String> {
    let job = &design.job;
    let number = |field: Field| job.number(field);
    let start = match job.text(Field::Start)? {
        "high" => "starts direct-on-line, with a high torque",
        _ => "starts star-delta, with a normal torque",
    };
    let belts = match design.family() {
        Family::V => "V-belts",
        Family::Ribbed => "a ribbed belt",
        Family::Timing => "a timing belt",
    };
    let story = format!(
        "A customer wants {belts} for {machine}, which is to run at {{wanted_speed}}, within \
         {SPEED_TOLERANCE} %, for {} hours a day. The motor gives {{power}} at {{driver_speed}}, and \
         {start}.\n\nThe shafts can be {} to {} mm apart. The guard takes pulleys up to {} mm \
         across and {} mm wide.\n\nThe stores carry {}.",
        number(Field::Hours)?,
        number(Field::MinCentreDistance)?,
        number(Field::MaxCentreDistance)?,
        number(Field::MaxDiameter)?,
        number(Field::MaxWidth)?,
        design.section.as_ref()?.range.name,
    );
    let pulleys = design.shown(Units::Metric).pulley_cell();
    let given = [
        job.has(Field::Section)
            .then(|| Some(format!("the section {}", design.section()?))),
        job.has_any(&[Field::DriverDiameter, Field::DriverTeeth])
            .then(|| Some(format!("pulleys of {pulleys}"))),
        job.has(Field::Length)
            .then(|| Some("a belt of {length}".to_owned())),
    ];
    let given: Vec<String> = given.into_iter().flatten().flatten().collect();
    let colleague = if given.is_empty() {
        String::new()
    } else {
        format!(
            " A colleague has chosen {}.",
            crate::text::listed(given, "and")
        )
    };
    Some(design.in_words(&(story + &colleague), Units::Metric))
}
