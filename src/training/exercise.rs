//! Exercises without end. The same seed gives the same exercise on every machine, and each is known
//! to be solvable.

use super::card::{Card, Task};
use super::dice::Dice;
use super::open::{OpenDesign, Topic};
use super::question::keys_to_ask;
use super::session::Session;
use super::{duty, fault};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{Design, Key};
use crate::report::document::Block;

/// So many duties are drawn before a seed is given up.
const DRAWS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ExerciseKind {
    /// The sums of a drive whose parts are given.
    Design,
    Fault,
    /// Every choice is the learner's.
    Open,
    /// One choice alone.
    Practice(Topic),
}

impl ExerciseKind {
    pub const ALL: [Self; 8] = [
        Self::Design,
        Self::Fault,
        Self::Open,
        Self::Practice(Topic::Class),
        Self::Practice(Topic::Section),
        Self::Practice(Topic::Pulleys),
        Self::Practice(Topic::Belt),
        Self::Practice(Topic::Count),
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::Design => "design",
            Self::Fault => "fault",
            Self::Open => "open",
            Self::Practice(topic) => topic.key(),
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.key() == word)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExerciseRequest {
    pub seed: u64,
    /// What is left open, the seed decides.
    pub family: Option<Family>,
    pub kind: Option<ExerciseKind>,
}

#[derive(Debug, Clone)]
pub enum Exercise {
    Guided(Box<Session>),
    Open(Box<OpenDesign>),
}

impl Exercise {
    pub fn worksheet(&self) -> Vec<Block> {
        match self {
            Self::Guided(session) => session.worksheet(),
            Self::Open(open) => open.worksheet(),
        }
    }

    pub fn solution(&self) -> Vec<Block> {
        match self {
            Self::Guided(session) => session.solution(),
            Self::Open(open) => open.solution(),
        }
    }
}

/// A seed's own family and kind, and its dice after those.
fn begin(seed: u64) -> (Family, ExerciseKind, Dice) {
    let mut dice = Dice(seed);
    let family = dice.pick(&Family::ALL);
    let kind = if dice.below(4) == 0 {
        ExerciseKind::Fault
    } else {
        ExerciseKind::Design
    };
    (family, kind, dice)
}

impl ExerciseRequest {
    /// The next exercise of this sort that its number alone, and perhaps its kind, gives again.
    pub fn after(seed: u64, family: Option<Family>, kind: ExerciseKind) -> Self {
        let is_own_kind = matches!(kind, ExerciseKind::Design | ExerciseKind::Fault);
        let suits = |seed: &u64| {
            let (own_family, own_kind, _) = begin(*seed);
            family.is_none_or(|family| family == own_family) && (own_kind == kind || !is_own_kind)
        };
        let mut later = (1..).map(|step| seed.wrapping_add(step));
        Self {
            seed: later.find(suits).unwrap_or(seed),
            family,
            kind: Some(kind),
        }
    }

    /// Reads a request such as `42`, `42 open` or `42 timing fault`.
    pub fn read(text: &str) -> Option<Self> {
        let mut words = text.split_whitespace();
        let mut request = Self {
            seed: words.next()?.parse().ok()?,
            family: None,
            kind: None,
        };
        for word in words.map(str::to_lowercase) {
            match ExerciseKind::named(&word) {
                Some(kind) => request.kind = Some(kind),
                None => request.family = Some(Family::named(&word)?),
            }
        }
        Some(request)
    }
}

pub fn generate(request: ExerciseRequest) -> Option<Exercise> {
    let (family, kind, mut dice) = begin(request.seed);
    let family = request.family.unwrap_or(family);
    // A class must get the same exercise, whatever catalogues each of them has added or prefers.
    let catalogues = Catalogues::built_in();
    let (seed, belts) = (request.seed, family.name());
    let guided = |task: String, (design, cards): (Design, Vec<Card>)| {
        let session = Session::new(format!("Exercise {seed}: {task}"), None, design, cards);
        Exercise::Guided(Box::new(session))
    };
    let kind = request.kind.unwrap_or(kind);
    let shelves = match kind {
        ExerciseKind::Design | ExerciseKind::Fault => duty::shelves(family),
        ExerciseKind::Open | ExerciseKind::Practice(_) => duty::shelves_to_choose_from(family),
    };
    (0..DRAWS).find_map(|_| {
        let drawn = duty::draw(&catalogues, &mut dice, family, shelves)?;
        let open = |title: String, topics: &[Topic]| {
            Some(Exercise::Open(Box::new(OpenDesign::new(
                title, &drawn, topics,
            )?)))
        };
        match kind {
            ExerciseKind::Open => open(
                format!("Open design {seed}: {}", drawn.machine),
                &Topic::ALL,
            ),
            ExerciseKind::Practice(topic) => {
                open(format!("Practice {seed}: {}", topic.task()), &[topic])
            }
            ExerciseKind::Design => Some(guided(
                format!("size a {belts} drive"),
                sizing(drawn.design),
            )),
            ExerciseKind::Fault => {
                let faulty = fault::spoil(&catalogues, &mut dice, &drawn.design)?;
                Some(guided(format!("a faulty {belts} drive"), faulty))
            }
        }
    })
}

fn sizing(design: Design) -> (Design, Vec<Card>) {
    let title = design.section.as_ref().map(|section| section.title());
    let brief = format!(
        "Size a {} drive in {}, for about {{wanted_speed}} and centres near {{wanted_centre}}.\n\n{}",
        design.family().name(),
        title.unwrap_or_default(),
        duty::describe(&design)
    );
    let question = |key: Key| {
        let text = match key {
            Key::Centre => "The nearest stock belt is {length} long.",
            _ => "",
        };
        Card::new(text, Task::Value(key))
    };
    let questions = keys_to_ask(&design).into_iter().map(question);
    let cards = [Card::new(brief, Task::Read)]
        .into_iter()
        .chain(questions)
        .collect();
    (design, cards)
}
