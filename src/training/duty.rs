//! The duty and the drive that a seed stands for.
//!
//! A seed gives the same exercise in every later version. So the lists here never change, and the
//! drive follows a fixed rule: it owes nothing to the ranking, or to which ranges there are.

use super::dice::Dice;
use crate::catalogue::{Amount, Catalogues, Family, Section, Size};
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::{self, Code, Design, Key, Pair, Side};
use crate::job::{Field, Job};

const MOTORS: [f64; 18] = [
    0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3.0, 4.0, 5.5, 7.5, 11.0, 15.0, 22.0, 30.0, 37.0, 55.0,
    75.0,
];
const DIAMETERS: [f64; 32] = [
    20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 56.0, 63.0, 71.0, 80.0, 90.0, 100.0, 112.0, 125.0,
    140.0, 160.0, 180.0, 200.0, 224.0, 250.0, 280.0, 315.0, 355.0, 400.0, 450.0, 500.0, 560.0,
    630.0, 710.0, 800.0, 1000.0,
];
const TEETH: [f64; 15] = [
    14.0, 16.0, 18.0, 20.0, 22.0, 24.0, 28.0, 30.0, 32.0, 36.0, 40.0, 44.0, 48.0, 60.0, 72.0,
];
/// The small pulley, as a multiple of the section's least.
const SMALL_PULLEY: [f64; 2] = [1.2, 2.5];
/// The centres, as a multiple of D + d.
const SPACING: [f64; 2] = [0.9, 1.5];
const MOST_BELTS: u32 = 5;
const MOST_RIBS: u32 = 16;
/// Findings that would take a drive off the plain procedure.
const NOT_PLAIN: [Code; 7] = [
    Code::BeyondTable,
    Code::MotorPulley,
    Code::RimSpeed,
    Code::SpeedError,
    Code::CentreDistance,
    Code::NotStockWidth,
    Code::BeltTooWide,
];

/// A range, and those of its sections that exercises use, smallest first.
#[derive(Clone, Copy)]
pub struct Shelf {
    pub range: &'static str,
    sections: &'static [&'static str],
}

const fn shelf(range: &'static str, sections: &'static [&'static str]) -> Shelf {
    Shelf { range, sections }
}

const NARROW: &[&str] = &["SPZ", "SPA", "SPB", "SPC"];
const COGGED: &[&str] = &["XPZ", "XPA", "XPB", "XPC"];
const CLASSICAL: &[&str] = &["A", "B", "C"];

/// Those that have classes of machines, and name a belt by the length that is calculated.
pub fn shelves_to_choose_from(family: Family) -> &'static [Shelf] {
    let all = shelves(family);
    &all[..if family == Family::V { 3 } else { 1 }]
}

pub fn shelves(family: Family) -> &'static [Shelf] {
    match family {
        Family::V => {
            const {
                &[
                    shelf("contitech-ultraflex", NARROW),
                    shelf("contitech-foz", COGGED),
                    shelf("megadyne-extra", NARROW),
                    shelf("contitech-multiflex", CLASSICAL),
                    shelf("megadyne-oleostatic-gold", NARROW),
                    shelf("megadyne-oleostatic", &["3V", "5V"]),
                    shelf("optibelt-sk", NARROW),
                    shelf("optibelt-super-tx", COGGED),
                    shelf("optibelt-vb", CLASSICAL),
                ]
            }
        }
        Family::Ribbed => const { &[shelf("megadyne-pv", &["PJ", "PK", "PL"])] },
        Family::Timing => {
            const {
                &[
                    shelf("optibelt-omega", &["5M", "8M", "14M"]),
                    shelf("contitech-synchrobelt", &["XL", "L", "H"]),
                    shelf("synchroflex", &["T5", "T10", "AT10"]),
                ]
            }
        }
    }
}

/// A machine that is driven by belts of one family.
#[derive(Clone, Copy)]
struct Use {
    machine: &'static str,
    words: &'static str,
    /// The least and the most, in kW.
    power: [f64; 2],
    motor_speeds: [f64; 2],
    ratio: [f64; 2],
}

const SLOW: [f64; 2] = [960.0, 1450.0];
const FAST: [f64; 2] = [1450.0, 2900.0];

#[rustfmt::skip]
fn uses(family: Family) -> Vec<Use> {
    let drives = |machine, words, power, motor_speeds, ratio| {
        Use { machine, words, power, motor_speeds, ratio }
    };
    match family {
        Family::V => vec![
            drives("fan", "a radial fan", [2.2, 55.0], SLOW, [1.1, 2.2]),
            drives("centrifugal-pump", "a centrifugal pump", [3.0, 37.0], FAST, [0.7, 1.6]),
            drives("piston-compressor", "a piston compressor", [4.0, 37.0], FAST, [1.8, 3.2]),
            drives("bulk-conveyor", "a conveyor for gravel", [3.0, 22.0], SLOW, [2.0, 4.0]),
            drives("crusher", "a stone crusher", [22.0, 75.0], SLOW, [2.5, 4.0]),
        ],
        Family::Ribbed => vec![
            drives("grinder", "a grinder", [1.1, 7.5], FAST, [0.5, 0.9]),
            drives("lathe", "a lathe", [2.2, 11.0], FAST, [1.2, 2.5]),
            drives("washing-machine", "a washing machine", [0.55, 3.0], FAST, [3.0, 6.0]),
            drives("disc-saw", "a disc saw", [2.2, 11.0], FAST, [0.5, 0.85]),
        ],
        Family::Timing => vec![
            drives("printing-machine", "a printing machine", [0.75, 5.5], SLOW, [1.2, 2.5]),
            drives("spooler", "a textile spooler", [0.55, 4.0], SLOW, [1.2, 2.0]),
            drives("light-conveyor", "a conveyor for parcels", [0.25, 2.2], SLOW, [1.5, 3.0]),
            drives("rotary-pump", "a rotary pump", [0.55, 4.0], SLOW, [1.2, 2.0]),
        ],
    }
}

pub struct Drawn {
    /// The machine as a customer names it.
    pub machine: &'static str,
    /// Its job fixes section and pulleys, and records the belt as chosen.
    pub design: Design,
}

/// `None` where the rule finds no plain drive for the duty that it draws.
pub fn draw(
    catalogues: &Catalogues,
    dice: &mut Dice,
    family: Family,
    shelves: &[Shelf],
) -> Option<Drawn> {
    let used = dice.pick(&uses(family));
    let shelf = dice.pick(shelves);
    let is_in_use = |power: &f64| (used.power[0]..=used.power[1]).contains(power);
    let motors: Vec<f64> = MOTORS.into_iter().filter(is_in_use).collect();
    let mut job = Job::new();
    job.put_text(Field::Catalogue, shelf.range);
    job.put_text(Field::Machine, used.machine);
    job.put_text(Field::Start, dice.pick(&["normal", "normal", "high"]));
    job.put_number(Field::Power, dice.pick(&motors));
    job.put_number(Field::DriverSpeed, dice.pick(&used.motor_speeds));
    job.put_number(Field::Hours, dice.pick(&[6.0, 12.0, 24.0]));
    let (ratio, spacing) = (dice.between(used.ratio), dice.between(SPACING));
    let range = catalogues.named(shelf.range).ok()?;
    let first_plain = |name: &&str| {
        let section = range.section(name)?;
        pulleys(section, ratio).find_map(|sizes| {
            let job = with_parts(&job, section, sizes, spacing)?;
            engine::design(catalogues, &job).ok().filter(is_plain)
        })
    };
    Some(Drawn {
        machine: used.words,
        design: shelf.sections.iter().find_map(first_plain)?,
    })
}

/// The pulleys to choose from, smallest first.
fn pulleys(section: &Section, ratio: f64) -> impl Iterator<Item = Pair<Size>> {
    let ladder: &[f64] = match section.family() {
        Family::Timing => &TEETH,
        Family::V | Family::Ribbed => &DIAMETERS,
    };
    let [least, most] = SMALL_PULLEY.map(|multiple| multiple * section.min_size);
    let small_side = if ratio < 1.0 {
        Side::Driven
    } else {
        Side::Driver
    };
    let pair = move |small: &f64| {
        let off = |large: &f64| (large / small / ratio.max(ratio.recip())).ln().abs();
        let larger = ladder.iter().filter(|large| *large > small);
        let large = larger.min_by(|left, right| off(left).total_cmp(&off(right)))?;
        Some(Pair::with(
            small_side,
            section.size(*small),
            section.size(*large),
        ))
    };
    let in_reach = ladder
        .iter()
        .filter(move |size| (least..=most).contains(size));
    in_reach.filter_map(pair)
}

fn with_parts(duty: &Job, section: &Section, sizes: Pair<Size>, spacing: f64) -> Option<Job> {
    let to_ten = |value: f64| (value / 10.0).round() * 10.0;
    let belt = OpenBelt {
        small: section.diameter(sizes.small()),
        large: section.diameter(sizes.large()),
    };
    let centre = to_ten(spacing * (belt.small + belt.large));
    let off = |length: f64| (length - belt.length(centre)).abs();
    let stock = section.common_stock();
    let nearest = stock.min_by(|left, right| off(left.length).total_cmp(&off(right.length)))?;
    let ratio = section.pitch_diameter(sizes.driven) / section.pitch_diameter(sizes.driver);
    let mut job = duty.clone();
    job.put_text(Field::Section, &section.name);
    job.put_number(
        Field::DrivenSpeed,
        to_ten(duty.number(Field::DriverSpeed)? / ratio),
    );
    job.put_number(Field::CentreDistance, centre);
    for side in Side::BOTH {
        job.put_number(side.size_field(sizes[side]), sizes[side].number());
    }
    let mut chosen = job.clone();
    chosen.put_number(Field::Length, nearest.length);
    job.save_parts(Some(chosen));
    (!nearest.starred).then_some(job)
}

fn is_plain(design: &Design) -> bool {
    let is_few = match design.amount() {
        Some(Amount::Belts(belts)) => belts <= MOST_BELTS,
        Some(Amount::Ribs(ribs)) => ribs <= MOST_RIBS,
        Some(Amount::Width(_)) => design.get(Key::MeshFactor) == Some(1.0),
        None => false,
    };
    is_few && design.is_sound() && !NOT_PLAIN.iter().any(|code| design.has_finding(*code))
}

/// The duty in words, with the drive's values as `{key}`.
pub fn describe(design: &Design) -> String {
    let answer = |field: Field| {
        let answer = design.job.get(field);
        answer.map_or(String::new(), |answer| {
            answer.show(field, Default::default())
        })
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
