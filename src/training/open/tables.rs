//! What a designer has at hand for each choice: a rule of thumb, and the catalogue's figures.

use super::choice::{Choice, small_side};
use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::widths::ListedWidth;
use crate::catalogue::{Catalogues, Family, Section, machines};
use crate::engine::{Code, Design, Key, Origin, Step, Traced};
use crate::job::Field;
use crate::report::document::{Block, Grid, Role};
use crate::units::{Units, decimals, significant};

/// Sizes and lengths are listed well beyond what the brief allows, so that the list tells nothing.
const BEYOND_THE_ROOM: f64 = 1.5;

pub fn at_hand(choice: Choice, working: &Design) -> Vec<Block> {
    let Some(section) = &working.section else {
        return Vec::new();
    };
    let tables = match choice {
        Choice::Class => classes(section, working),
        Choice::Section => sections(working),
        Choice::SmallPulley => ratings(section, working).unwrap_or_default(),
        Choice::LargePulley => standard_sizes(section, working),
        Choice::Length => stock_belts(section, working),
        Choice::Amount => factors(section, working),
    };
    let advice = Role::Text.text(rule_of_thumb(choice, working.family()));
    [vec![advice, Block::Gap], tables].concat()
}

fn rule_of_thumb(choice: Choice, family: Family) -> &'static str {
    match (choice, family) {
        (Choice::Class, _) => {
            "Find the machine in the list. Its class, the start and the hours give the factor."
        }
        (Choice::Section, _) => "Find your design power and speed in the chart.",
        (Choice::SmallPulley, _) => {
            "A larger pulley needs less belt and spares the bearings, but its partner must fit the \
             guard."
        }
        (Choice::LargePulley, Family::Ribbed) => {
            "The small pulley times the ratio of the speeds, on the pitch diameters. Type =100*2 to \
             try a sum."
        }
        (Choice::LargePulley, _) => {
            "The small pulley times the ratio of the speeds. Type =100*2 to try a sum."
        }
        (Choice::Length, _) => {
            "Aim at centres a that the brief allows, and take a belt near \
             2·a + π/2·(D + d) + (D − d)²/(4·a)."
        }
        (Choice::Amount, Family::Timing) => {
            "Divide the design power by the rating and its factors. The width's factor must reach \
             that."
        }
        (Choice::Amount, _) => {
            "Divide the design power by the rating and both factors, and round up."
        }
    }
}

fn classes(section: &Section, working: &Design) -> Vec<Block> {
    let (procedure, power) = (section.range.procedure(), working.job.number(Field::Power));
    let class = |class: &str| {
        let all = machines::get().machines.iter();
        let members = all.filter(|machine| machine.class(procedure, power).name == class);
        let names = Vec::from_iter(members.map(|machine| machine.name.as_str()));
        [
            Role::Accent.text(class),
            Role::Text.text(names.join("; ")),
            Block::Gap,
        ]
    };
    let columns = section.range.service_factors.columns.iter();
    let mut blocks: Vec<Block> = columns.flat_map(|label| class(&label.text)).collect();
    let factor = [Key::LoadFactor, Key::ServiceFactor]
        .into_iter()
        .find_map(|key| working.traced(key));
    let shown = working.shown(Units::Metric);
    blocks.extend(
        factor
            .into_iter()
            .flat_map(|factor| shown.excerpt(factor, false)),
    );
    blocks
}

fn sections(working: &Design) -> Vec<Block> {
    let catalogues = Catalogues::built_in();
    let unit = if working.family() == Family::Timing {
        "teeth"
    } else {
        "mm"
    };
    let least = |section: &Section| format!("{} {} {unit}", section.name, section.min_size);
    let series = working.section_series(&catalogues);
    let least = Vec::from_iter(series.into_iter().map(least)).join(", ");
    let chart = working.shown(Units::Metric).section_chart(&catalogues);
    let least = Role::Dim.text(format!("Least pulleys: {least}."));
    chart.into_iter().chain([least]).collect()
}

/// The listed pulleys, at the two listed speeds between which the small pulley turns.
fn ratings(section: &Section, working: &Design) -> Option<Vec<Block>> {
    let speeds = [Field::DriverSpeed, Field::DrivenSpeed].map(|field| working.job.number(field));
    let (driver, driven) = (speeds[0]?, speeds[1]?);
    let (speed, rating) = (driver.max(driven), section.rating());
    let above = rating.speeds().partition_point(|listed| *listed < speed);
    let columns = rating.speeds().get(above.saturating_sub(1)..=above)?;
    let row = |size: &f64| {
        let cell = |listed: &f64| {
            let point = OperatingPoint {
                size: section.size(*size),
                ratio: speed / driver.min(driven),
                speed: *listed,
            };
            section
                .rate(point)
                .map_or("-".into(), |rated| significant(rated.kilowatts(), 3))
        };
        [size.to_string()]
            .into_iter()
            .chain(columns.iter().map(cell))
            .collect()
    };
    let (unit, size) = match section.family() {
        Family::V => ("one belt", ">mm"),
        Family::Ribbed => ("one rib", ">mm"),
        Family::Timing => ("the reference width", ">Teeth"),
    };
    let mut table = Grid::new(&[size], rating.sizes().iter().map(row));
    table
        .header
        .extend(columns.iter().map(|speed| format!(">{speed} rpm")));
    let is_on_motor = small_side(&working.job) == crate::engine::Side::Driver;
    let motor = if is_on_motor {
        working.shown(Units::Metric).value(Key::MotorPulley)
    } else {
        None
    };
    let motor = motor.map(|least| format!(" The motor needs at least {least}."));
    let caption = format!(
        "{}: kW of {unit}, at your ratio.{}",
        section.name,
        motor.unwrap_or_default()
    );
    Some(vec![Role::Dim.text(caption), Block::Grid(table)])
}

fn numbers(caption: &str, numbers: impl Iterator<Item = f64>) -> [Block; 2] {
    let numbers = Vec::from_iter(numbers.map(|number| decimals(number, 1)));
    [Role::Dim.text(caption), Role::Text.text(numbers.join(" "))]
}

fn standard_sizes(section: &Section, working: &Design) -> Vec<Block> {
    let most = BEYOND_THE_ROOM * working.job.number(Field::MaxDiameter).unwrap_or(f64::MAX);
    let sizes = section
        .sizes
        .iter()
        .filter(|size| section.diameter(**size) <= most);
    let mut blocks = numbers("Standard pulleys:", sizes.map(|size| size.number())).to_vec();
    let remark = match section.family() {
        Family::V => None,
        Family::Ribbed => Some(format!(
            "A pitch diameter is {} mm more.",
            decimals(section.pitch_addition(), 1)
        )),
        Family::Timing => Some(format!(
            "A diameter is the teeth times {} mm over π.",
            section.pitch
        )),
    };
    blocks.extend(remark.map(|remark| Role::Dim.text(remark)));
    blocks
}

fn stock_belts(section: &Section, working: &Design) -> Vec<Block> {
    let centres = |field: Field| working.job.number(field).unwrap_or_default();
    let round = std::f64::consts::PI * working.get(Key::Large).unwrap_or_default();
    let least = 2.0 * centres(Field::MinCentreDistance);
    let most = 2.0 * BEYOND_THE_ROOM * centres(Field::MaxCentreDistance) + round;
    let lengths = section.common_stock().map(|stock| stock.length);
    let diameters = working
        .shown(Units::Metric)
        .pairs(&[Key::Large, Key::Small]);
    let mut blocks = vec![Block::Pairs(diameters)];
    blocks.extend(numbers(
        "Stock belts, in mm:",
        lengths.filter(|length| (least..=most).contains(length)),
    ));
    blocks
}

/// Each table is there to be read. What comes from a maker's formula is worked out.
fn factors(section: &Section, working: &Design) -> Vec<Block> {
    let stops = [
        Code::Unrated,
        Code::BeltTooShort,
        Code::ArcTooSmall,
        Code::PulleysOverlap,
    ];
    let mut findings = working.findings().iter();
    if let Some(stop) = findings.find(|found| stops.contains(&found.code)) {
        return vec![
            working.shown(Units::Metric).finding(stop),
            Role::Text.text("Go back and change that, or go on to the verdict."),
        ];
    }
    let mut blocks = vec![Block::Gap];
    for traced in working.trace() {
        if traced.key.step() == Step::Count && traced.key < Key::UnitPower {
            blocks.extend(factor(working, traced));
            blocks.push(Block::Gap);
        }
    }
    blocks.extend(amounts(section));
    blocks
}

fn factor(working: &Design, traced: &Traced) -> Vec<Block> {
    let shown = working.shown(Units::Metric);
    if let Origin::Table(..) = traced.origin {
        let mut blocks = vec![
            Role::Accent.text(traced.key.label(working.family())),
            Role::Text.text(working.in_words(&traced.remark, Units::Metric)),
        ];
        blocks.extend(shown.excerpt(traced, false));
        blocks.retain(|block| !matches!(block, Block::Gap));
        blocks
    } else if traced.key == Key::Rating && working.get(Key::Supplement).is_some() {
        vec![Role::Text.text("The rating is the sum of those two.")]
    } else {
        vec![Block::Pairs(shown.pairs(&[traced.key]))]
    }
}

/// The widths or the grooves that can be had.
fn amounts(section: &Section) -> Vec<Block> {
    if section.family() == Family::Timing {
        let row = |listed: ListedWidth| {
            let factor = listed.factor()?.value;
            Some(vec![listed.width.to_string(), factor.to_string()])
        };
        let rows = section.listed_widths().filter_map(row);
        vec![Block::Grid(Grid::new(&[">Width", ">Factor"], rows))]
    } else if section.groove_counts.is_empty() {
        Vec::new()
    } else {
        let counts = section.groove_counts.iter().copied();
        Vec::from_iter(numbers("Grooves of standard pulleys:", counts))
    }
}
