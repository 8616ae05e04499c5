//! An installed drive with exactly one thing wrong.

use super::card::{Card, Quiz, Task};
use super::dice::Dice;
use super::duty;
use crate::catalogue::{Amount, Catalogues, Family};
use crate::engine::{self, Code, Design, Key, Step};
use crate::job::{Field, Job};
use crate::units::Units;

/// The faults to choose from, in the order in which they are offered.
const FAULTS: [(Code, &str); 5] = [
    (Code::Overloaded, "The belts cannot carry the load"),
    (
        Code::PulleyTooSmall,
        "A pulley is too small for the section",
    ),
    (
        Code::CentreMismatch,
        "The belt's length does not match the centres",
    ),
    (Code::TensionLow, "It is too slack"),
    (Code::TensionHigh, "It is too tight"),
];
const HINTS: [&str; 3] = [
    "take the five in turn, and compare what the drive has with what it needs.",
    "compare needed with fitted, the pulley with its minimum, and calculated with measured \
     centres.",
    "the measured tension should be from 0.95 times the static tension to the upper end.",
];
const ASKED: [Key; 5] = [
    Key::Centre,
    Key::CountRequired,
    Key::WidthFactorRequired,
    Key::StaticTension,
    Key::MeasuredTension,
];
/// Of what the drive needs, a spoilt part has no more than this share.
const SHORT: f64 = 0.85;

pub fn spoil(
    catalogues: &Catalogues,
    dice: &mut Dice,
    sound: &Design,
) -> Option<(Design, Vec<Card>)> {
    let right = dice.below(FAULTS.len());
    let fault = FAULTS[right].0;
    let mut job = with_spoilt_part(sound, fault)?;
    let built = engine::check(catalogues, &job).ok()?;
    let frequency = built.get(Key::Frequency)?;
    let meter = match fault {
        Code::TensionLow => frequency * dice.between([0.6, 0.85]),
        Code::TensionHigh => too_tight(&built, dice.between([1.1, 1.3]))?,
        _ => 1.05 * frequency,
    };
    let stretch = if fault == Code::CentreMismatch {
        1.15
    } else {
        1.0
    };
    let tape = (stretch * built.get(Key::Centre)?).round();
    job.put_number(Field::CentreDistance, tape);
    job.put_number(Field::MeasuredFrequency, meter.round());
    let design = engine::check(catalogues, &job).ok()?;
    let is_as_meant = |(code, _): &(Code, &str)| design.has_finding(*code) == (*code == fault);
    if !FAULTS.iter().all(is_as_meant) {
        return None;
    }
    let cards = cards(&design, right, tape)?;
    Some((design, cards))
}

/// A frequency so many times that of the most that the belts take. Where the makers' chart allows
/// that much, it is so many times the chart's top.
fn too_tight(built: &Design, times: f64) -> Option<f64> {
    let (target, top) = (built.tensioning()?.target?, built.get(Key::MaxFrequency)?);
    let above_belts = times * top * (target.belts_most / target.most).sqrt();
    Some(if above_belts.round() > 1.02 * top {
        above_belts
    } else {
        times * top
    })
}

fn with_spoilt_part(sound: &Design, fault: Code) -> Option<Job> {
    let section = sound.section.as_ref()?;
    let mut job = sound.pinned(&sound.job, Step::Count);
    job.clear(&[Field::DrivenSpeed, Field::CentreDistance]);
    match (fault, sound.amount()?) {
        (Code::Overloaded, Amount::Width(width)) => {
            let narrower = section
                .listed_widths()
                .filter(|listed| listed.width < width);
            job.put_number(Field::Width, narrower.rev().nth(1)?.width);
        }
        (Code::Overloaded, _) => {
            let count = (SHORT * sound.get(Key::CountRequired)?).floor();
            let is_made = count >= section.min_count.unwrap_or(1.0);
            job.put_number(Field::Count, is_made.then_some(count)?);
        }
        (Code::PulleyTooSmall, _) => {
            let sizes = sound.sizes()?;
            let field = sizes.small_side().size_field(sizes.small());
            job.put_number(field, (SHORT * section.min_size).floor());
        }
        _ => {}
    }
    Some(job)
}

/// The tape's figure comes last, since it is the centres that are asked for first.
fn cards(design: &Design, right: usize, tape: f64) -> Option<Vec<Card>> {
    let section = design.section.as_ref()?;
    let (unit, width) = match design.family() {
        Family::Timing => ("teeth", ", with a width factor of {width_factor}"),
        _ => ("mm", ""),
    };
    let belt = design.belt()?;
    let introduction = format!(
        "This drive gives trouble. Work through it, and find what is wrong.\n\n{}\n\nThe belt is \
         {belt} ({}).",
        duty::describe(design),
        section.range.name
    );
    let facts = format!(
        "The belt is {belt}{width}. Its pulleys may be no smaller than {} {unit}, and its tension \
         no more than {{max_tension}}. The tape shows centres of {tape} mm. What is wrong?",
        section.min_size
    );
    let finding = design
        .findings()
        .iter()
        .find(|found| found.code == FAULTS[right].0)?;
    let quiz = Quiz {
        options: FAULTS.map(|(_, words)| words.to_owned()).into(),
        right: right + 1,
        why: finding.text(Units::Metric),
        hints: HINTS.map(String::from).into(),
    };
    let asked = ASKED.into_iter().filter(|key| design.get(*key).is_some());
    let mut cards = vec![Card::new(introduction, Task::Read)];
    cards.extend(asked.map(|key| Card::new("", Task::Value(key))));
    cards.push(Card::new(facts, Task::Pick(quiz)));
    Some(cards)
}
