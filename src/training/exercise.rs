//! Exercises without end. The same seed gives the same exercise on every machine, and each is known
//! to be solvable.

use super::question::keys_to_ask;
use super::session::{Card, FAULTS, Session, Task};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{self, Code, Design, Key, Level, Step};
use crate::job::{Field, Job};
use crate::units::Units;

const MOTORS: [f64; 18] = [
    0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3.0, 4.0, 5.5, 7.5, 11.0, 15.0, 22.0, 30.0, 37.0, 55.0,
    75.0,
];

/// A machine that is driven this way: its key, its least and most power, its motors' speeds, and
/// its least and most ratio.
type Use = (&'static str, [f64; 2], [f64; 2], [f64; 2]);

const USES: [&[Use]; 3] = [
    &[
        ("fan", [2.2, 55.0], [960.0, 1450.0], [1.1, 2.2]),
        (
            "centrifugal-pump",
            [3.0, 37.0],
            [1450.0, 2900.0],
            [0.7, 1.6],
        ),
        (
            "piston-compressor",
            [4.0, 37.0],
            [1450.0, 2900.0],
            [1.8, 3.2],
        ),
        ("bulk-conveyor", [3.0, 22.0], [960.0, 1450.0], [2.0, 4.0]),
        ("crusher", [22.0, 75.0], [960.0, 1450.0], [2.5, 4.0]),
    ],
    &[
        ("grinder", [1.1, 7.5], [1450.0, 2900.0], [0.5, 0.9]),
        ("lathe", [2.2, 11.0], [1450.0, 2900.0], [1.2, 2.5]),
        ("washing-machine", [0.55, 3.0], [1450.0, 2900.0], [3.0, 6.0]),
        ("disc-saw", [2.2, 11.0], [1450.0, 2900.0], [0.5, 0.85]),
    ],
    &[
        ("printing-machine", [0.75, 5.5], [960.0, 1450.0], [1.2, 2.5]),
        ("spooler", [0.55, 4.0], [960.0, 1450.0], [1.2, 2.0]),
        ("light-conveyor", [0.25, 2.2], [960.0, 1450.0], [1.5, 3.0]),
        ("rotary-pump", [0.55, 4.0], [960.0, 1450.0], [1.2, 2.0]),
    ],
];

/// SplitMix64. It is ours rather than a crate's because a seed must give the same exercise in every
/// later version.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % count.max(1) as u64) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn between(&mut self, [low, high]: [f64; 2]) -> f64 {
        low + (high - low) * self.below(101) as f64 / 100.0
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExerciseRequest {
    pub seed: u64,
    /// What is left open, the seed decides.
    pub family: Option<Family>,
    pub faulty: Option<bool>,
}

impl ExerciseRequest {
    /// The command that gives this exercise again.
    pub fn command(self) -> String {
        let family = self
            .family
            .map(|family| format!(" --family {}", family.key()))
            .unwrap_or_default();
        let kind = self.faulty.map_or("", |faulty| {
            if faulty {
                " --kind fault"
            } else {
                " --kind design"
            }
        });
        format!("train --seed {}{family}{kind}", self.seed)
    }
}

pub fn generate(request: ExerciseRequest) -> Option<Session> {
    let mut dice = Dice(request.seed);
    let (family, faulty) = (dice.pick(&Family::ALL), dice.below(4) == 0);
    let (family, faulty) = (
        request.family.unwrap_or(family),
        request.faulty.unwrap_or(faulty),
    );
    // A class must get the same exercise, whatever catalogues each of them has added or prefers.
    let catalogues = Catalogues::built_in();
    let (design, cards) = (0..200).find_map(|_| {
        let design = sound_drive(&catalogues, &mut dice, family)?;
        if faulty {
            spoil(&catalogues, &mut dice, &design)
        } else {
            Some(sizing(design))
        }
    })?;
    Some(Session::new(
        format!("Exercise ({})", request.command()),
        None,
        design,
        cards,
    ))
}

fn sound_drive(catalogues: &Catalogues, dice: &mut Dice, family: Family) -> Option<Design> {
    let (machine, [least, most], speeds, ratios) = dice.pick(USES[family as usize]);
    let motors: Vec<f64> = MOTORS
        .into_iter()
        .filter(|power| (least..=most).contains(power))
        .collect();
    let speed = dice.pick(&speeds);
    let makers: Vec<&str> = catalogues
        .iter()
        .filter(|catalogue| {
            catalogue.range.family() == family && catalogue.range.rated_instead.is_none()
        })
        .map(|catalogue| catalogue.range.id.as_str())
        .collect();
    let mut job = Job::new();
    for (field, text) in [
        (Field::Machine, machine),
        (Field::Start, dice.pick(&["normal", "normal", "high"])),
        (Field::Catalogue, dice.pick(&makers)),
    ] {
        job.put_text(field, text);
    }
    let driven = (speed / dice.between(ratios) / 10.0).round() * 10.0;
    for (field, value) in [
        (Field::Power, dice.pick(&motors)),
        (Field::DriverSpeed, speed),
        (Field::DrivenSpeed, driven),
        (Field::Hours, dice.pick(&[6.0, 12.0, 24.0])),
    ] {
        job.put_number(field, value);
    }
    let first = engine::design(catalogues, &job).ok()?;
    let mut job = first.pinned(&job, Step::Diameters);
    job.put_number(
        Field::CentreDistance,
        (first.get(Key::Centre)? * dice.between([0.9, 1.3]) / 10.0).round() * 10.0,
    );
    let plain = |design: &Design| {
        design.standing() == Level::Note
            && !design.has_finding(Code::BeyondTable)
            && design
                .get(Key::MeshFactor)
                .is_none_or(|factor| factor == 1.0)
    };
    engine::design(catalogues, &job).ok().filter(plain)
}

fn duty_text(design: &Design) -> String {
    let answer = |field: Field| {
        design
            .job
            .get(field)
            .map(|answer| answer.show(field, Units::Metric))
            .unwrap_or_default()
    };
    let pulleys = match design.family() {
        Family::Timing => "{driver_teeth} teeth on the motor and {driven_teeth}",
        _ => "{driver_diameter} on the motor and {driven_diameter}",
    };
    format!(
        "Machine: {}, {} a day, {} starting torque. The motor gives {{power}} at \
         {{driver_speed}}. The pulleys have {pulleys} on the machine.",
        answer(Field::Machine),
        answer(Field::Hours),
        answer(Field::Start)
    )
}

fn card(text: String, task: Task) -> Card {
    Card {
        text,
        task,
        picture: None,
    }
}

fn sizing(design: Design) -> (Design, Vec<Card>) {
    let title = design
        .section
        .as_ref()
        .map(|section| section.title())
        .unwrap_or_default();
    let brief = format!(
        "Size a {} drive in {title}, for about {{wanted_speed}} and centres near \
         {{wanted_centre}}.\n\n{}",
        design.family().name(),
        duty_text(&design)
    );
    let question = |key: Key| {
        card(
            if key == Key::Centre {
                "The nearest stock belt is {length} long.".into()
            } else {
                String::new()
            },
            Task::Value(key),
        )
    };
    let cards = [card(brief, Task::Read)]
        .into_iter()
        .chain(keys_to_ask(&design).into_iter().map(question))
        .collect();
    (design, cards)
}

/// The drive as installed, with exactly one thing wrong.
fn spoil(catalogues: &Catalogues, dice: &mut Dice, sound: &Design) -> Option<(Design, Vec<Card>)> {
    let (section, fault) = (sound.section.as_ref()?, dice.pick(&FAULTS).0);
    let mut job = sound.pinned(&sound.job.without(&[Field::DrivenSpeed]), Step::Count);
    let timing = sound.family() == Family::Timing;
    match fault {
        Code::Overloaded if timing => {
            let width = sound.amount()?.number();
            let narrower = section
                .listed_widths()
                .filter(|listed| listed.width < width);
            job.put_number(Field::Width, narrower.rev().nth(1)?.width);
        }
        Code::Overloaded => job.put_number(
            Field::Count,
            Some((0.85 * sound.get(Key::CountRequired)?).floor())
                .filter(|count| *count >= section.min_count.unwrap_or(1.0))?,
        ),
        Code::PulleyTooSmall => {
            let sizes = sound.sizes()?;
            job.put_number(
                sizes.small_side().size_field(sizes.small()),
                (0.85 * section.min_size).floor(),
            );
        }
        _ => {}
    }
    job.clear(&[Field::CentreDistance]);
    let built = engine::check(catalogues, &job).ok()?;
    let (tape, meter) = match fault {
        Code::CentreMismatch => (1.15, 1.05),
        Code::TensionLow => (1.0, dice.between([0.6, 0.85])),
        Code::TensionHigh => (1.0, dice.between([1.35, 1.6])),
        _ => (1.0, 1.05),
    };
    job.put_number(
        Field::CentreDistance,
        (tape * built.get(Key::Centre)?).round(),
    );
    job.put_number(
        Field::MeasuredFrequency,
        (meter * built.get(Key::Frequency)?).round(),
    );
    let design = engine::check(catalogues, &job).ok()?;
    FAULTS
        .iter()
        .all(|(code, _)| design.has_finding(*code) == (*code == fault))
        .then_some(())?;
    let least = if timing {
        format!("{} teeth", section.min_size)
    } else {
        format!("{} mm", section.min_size)
    };
    let facts = format!(
        "The belt is {} ({}); its pulleys may be no smaller than {least}. The tape shows centres \
         of {} mm, and the meter {{measured_frequency}}.",
        design.belt()?,
        section.range.name,
        job.number(Field::CentreDistance)?
    );
    let asked = [
        Key::Centre,
        Key::CountRequired,
        Key::WidthFactorRequired,
        Key::StaticTension,
        Key::MeasuredTension,
    ];
    let mut cards = vec![card(
        format!(
            "This drive gives trouble. Work through it, and find what is wrong.\n\n{}\n\n{facts}",
            duty_text(&design)
        ),
        Task::Read,
    )];
    cards.extend(
        asked
            .into_iter()
            .filter(|key| design.get(*key).is_some())
            .map(|key| card(String::new(), Task::Value(key))),
    );
    let width = if design.get(Key::WidthFactor).is_some() {
        " Its width factor is {width_factor}."
    } else {
        ""
    };
    cards.push(card(
        format!("{facts}{width} What is wrong?"),
        Task::Fault(fault),
    ));
    Some((design, cards))
}
