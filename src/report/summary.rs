//! The parts of a result: verdict, duty, order, values, pulleys, findings and sketch.

use super::document::{Block, Role, Span, heading};
use crate::catalogue::Family;
use crate::engine::{Basis, Code, Design, Finding, Key, Level, Phrase, Pulley};
use crate::job::layout::{ListedPulley, PulleySize};
use crate::job::{Field, Job};
use crate::units::{Quantity, Units};

pub type Pairs = Vec<(String, String)>;

pub const GEOMETRY: [Key; 15] = [
    Key::DriverDiameter,
    Key::DrivenDiameter,
    Key::Ratio,
    Key::DrivenSpeed,
    Key::BeltSpeed,
    Key::Length,
    Key::LengthTolerance,
    Key::Centre,
    Key::TakeUp,
    Key::CentreTolerance,
    Key::Arc,
    Key::FlexFrequency,
    Key::TwistCentre,
    Key::TwistIdlerAngle,
    Key::TwistIdlerDistance,
];
pub const CAPACITY: [Key; 14] = [
    Key::ServiceFactor,
    Key::DesignPower,
    Key::Rating,
    Key::ArcFactor,
    Key::LengthFactor,
    Key::IdlerFactor,
    Key::TeethInMesh,
    Key::CountRequired,
    Key::Count,
    Key::Width,
    Key::Capacity,
    Key::Margin,
    Key::ActualServiceFactor,
    Key::SurfacePressure,
];
/// The centre distance, with the travel that the motor needs.
pub const CENTRES: [Key; 2] = [Key::Centre, Key::TakeUp];

/// A design, and the units to show it in.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub design: &'a Design,
    pub units: Units,
}

impl Design {
    pub(crate) fn shown(&self, units: Units) -> Shown<'_> {
        Shown {
            design: self,
            units,
        }
    }
}

pub fn mark(level: Level) -> Span {
    Role::from(level).span(["✗", "!", "•"][level as usize])
}

/// A job's answers as they were understood. The range's name, if known, stands in place of its id.
pub fn answers(job: &Job, range: Option<&str>, units: Units) -> Pairs {
    let mut pairs = Pairs::new();
    for (field, answer) in job.given() {
        let words = match (field, range) {
            (Field::Name | Field::Notes, _) => continue,
            (Field::Catalogue, Some(name)) => name.to_owned(),
            _ => answer.show(field, units),
        };
        pairs.push((field.label().to_owned(), words));
    }
    pairs
}

/// A note that asks nothing of the reader.
fn is_minor(finding: &Finding) -> bool {
    finding.level == Level::Note && matches!(finding.code, Code::Borrowed | Code::DefaultCatalogue)
}

impl<'a> Shown<'a> {
    /// A value with its unit. A timing belt's length is always in teeth as well, so it gets the
    /// decimals to match.
    pub fn value(self, key: Key) -> Option<String> {
        let exact = self.design.family() == Family::Timing
            && matches!(
                key,
                Key::Length | Key::Centre | Key::Width | Key::DriverDiameter | Key::DrivenDiameter
            );
        Some(
            if exact {
                Quantity::FineLength
            } else {
                key.quantity()
            }
            .show(self.design.get(key)?, self.units),
        )
    }

    pub fn cell(self, key: Key) -> String {
        self.design
            .get(key)
            .map(|value| key.quantity().number(value, self.units))
            .unwrap_or_default()
    }

    pub fn aligned(self, key: Key) -> String {
        self.design
            .get(key)
            .map(|value| key.quantity().aligned(value, self.units))
            .unwrap_or_default()
    }

    pub fn pairs(self, keys: &[Key]) -> Pairs {
        keys.iter()
            .filter_map(|key| {
                Some((
                    key.label(self.design.family()).to_owned(),
                    self.value(*key)?,
                ))
            })
            .collect()
    }

    pub fn length(self) -> Option<String> {
        let length = self.value(Key::Length)?;
        Some(
            self.value(Key::BeltTeeth)
                .map_or(length.clone(), |teeth| format!("{teeth} teeth, {length}")),
        )
    }

    /// The pulleys in a few characters, the driver's first.
    pub fn pulley_cell(self) -> String {
        let listed = &self.design.job.pulleys;
        if !listed.is_empty() {
            let size = |pulley: &ListedPulley| match pulley.size {
                PulleySize::Teeth(teeth) => format!("{teeth} T"),
                PulleySize::Diameter(size) | PulleySize::Outside(size) => {
                    Quantity::Length.number(size, self.units)
                }
            };
            return listed.iter().map(size).collect::<Vec<_>>().join("/");
        }
        let (driver, driven, mark) = match self.design.family() {
            Family::Timing => (Key::DriverTeeth, Key::DrivenTeeth, " T"),
            _ => (Key::DriverDiameter, Key::DrivenDiameter, ""),
        };
        format!("{}/{}{mark}", self.cell(driver), self.cell(driven))
    }

    /// The service factor is named, so that a small margin is not taken for a near failure.
    fn carried(self) -> Option<String> {
        let (capacity, factor) = (self.value(Key::Capacity)?, self.value(Key::ServiceFactor)?);
        Some(match self.value(Key::Power) {
            _ if self.design.amount().is_none() => {
                let unit =
                    ["One belt", "One rib", "The reference width"][self.design.family() as usize];
                format!(" {unit} can carry {capacity} with a service factor of {factor}.")
            }
            None => format!(" It can carry {capacity} with a service factor of {factor}."),
            Some(power) if self.design.is_overloaded() => {
                format!(" It carries {capacity} with its service factor, not {power}.")
            }
            Some(power) => format!(
                " It carries {power} with its service factor of {factor}, and {} more.",
                self.value(Key::Margin)?
            ),
        })
    }

    /// What the belts stand. Where a source is silent, that is said.
    pub fn environment(self) -> Pairs {
        let Some(section) = &self.design.section else {
            return Vec::new();
        };
        let stated = section.range.environment.as_ref();
        let celsius = |degrees: f64| Quantity::Temperature.show(degrees, self.units);
        let temperature = stated.and_then(|stated| stated.temperature);
        let rows = [
            (
                "Temperature",
                temperature.map(|[coldest, hottest]| format!("{coldest} to {}", celsius(hottest))),
            ),
            (
                "Antistatic",
                stated.and_then(|stated| stated.antistatic.clone()),
            ),
            ("Oil", stated.and_then(|stated| stated.oil.clone())),
            (
                "Source",
                stated.map(|stated| format!("{}, {}", section.range.publication, stated.source)),
            ),
        ];
        let pair = |(label, value): (&str, Option<String>)| {
            (label.to_owned(), value.unwrap_or("not stated".into()))
        };
        rows.map(pair).into()
    }

    pub fn verdict(self) -> Span {
        let design = self.design;
        let carried = self.carried().unwrap_or_default();
        match design
            .findings()
            .first()
            .filter(|finding| finding.level < Level::Note)
        {
            Some(fault) if fault.code == Code::Unrated => Role::Error.span(
                "✗ Not rated: no catalogue figure covers this drive, so its capacity was not \
                 judged.",
            ),
            Some(fault) if fault.level == Level::Error => Role::Error.span(format!(
                "✗ Fails: {}.{}",
                fault.heading(),
                if fault.code == Code::Overloaded {
                    &carried
                } else {
                    ""
                }
            )),
            Some(fault) => Role::Warning.span(format!("! Doubtful: {}.{carried}", fault.heading())),
            None if design.get(Key::Power).is_none() => {
                Role::Ok.span(format!("✓ Within its limits.{carried}"))
            }
            None => Role::Ok.span(format!("✓ Sound.{carried}")),
        }
    }

    pub fn finding(self, finding: &Finding) -> Block {
        Block::Item(
            mark(finding.level),
            Field::in_plain_words(finding.text(self.units)),
        )
    }

    fn findings_that(self, test: fn(&Finding) -> bool) -> Vec<Block> {
        let findings = self.design.findings().iter();
        findings
            .filter(|finding| test(finding))
            .map(|finding| self.finding(finding))
            .collect()
    }

    pub fn faults(self) -> Vec<Block> {
        self.findings_that(|finding| finding.level < Level::Note)
    }

    /// The notes that matter.
    pub fn notes(self) -> Vec<Block> {
        self.findings_that(|finding| finding.level == Level::Note && !is_minor(finding))
    }

    /// One line for the other notes, on a page that leaves them out.
    pub fn way_to_minor_notes(self) -> Option<Block> {
        let has_any = self.design.findings().iter().any(is_minor);
        let words = "The second part of the data sheet lists the defaults and borrowed figures.";
        has_any.then(|| Block::Item(mark(Level::Note), words.into()))
    }

    pub fn minor_notes(self) -> Vec<Block> {
        let mut blocks = self.findings_that(is_minor);
        if !blocks.is_empty() {
            blocks.insert(0, heading("Defaults and borrowed figures"));
        }
        blocks
    }

    pub fn findings(self) -> Vec<Block> {
        self.findings_that(|_| true)
    }

    pub fn inputs(self) -> Pairs {
        let range = self
            .design
            .section
            .as_ref()
            .map(|section| section.range.name.as_str());
        answers(&self.design.job, range, self.units)
    }

    /// The belt and its range.
    fn belt_and_range(self) -> Option<(String, &'a str)> {
        let (belt, section) = (self.design.belt()?, self.design.section.as_ref()?);
        let belt = self
            .design
            .inch_belt()
            .map_or(belt.clone(), |inch| format!("{belt} ({inch})"));
        Some((belt, &section.range.name))
    }

    pub fn order_line(self) -> Option<Block> {
        let (belt, range) = self.belt_and_range()?;
        let verb = if self.design.is_sound() {
            "Order"
        } else {
            "Do not order"
        };
        Some(Role::Accent.text(format!("{verb} {belt}, {range}")))
    }

    pub fn order(self) -> Pairs {
        let Some((belt, range)) = self.belt_and_range() else {
            return Vec::new();
        };
        let belt = vec![
            ("Belt".to_owned(), belt),
            ("Range".to_owned(), range.to_owned()),
        ];
        [belt, self.order_besides_belt()].concat()
    }

    pub fn order_besides_belt(self) -> Pairs {
        let (design, mut pairs) = (self.design, Pairs::new());
        if design.family() == Family::Timing {
            pairs.extend(self.length().map(|length| ("Length".to_owned(), length)));
        }
        let pulleys = self.pulley_names().into_iter().zip(design.pulleys());
        pairs.extend(
            pulleys.map(|(name, pulley)| (name, format!("pulley {}", pulley.designation()))),
        );
        pairs
    }

    /// As [`Self::pairs`], with what belongs to a value beside it: teeth, a sign, the travel inwards.
    pub fn figures(self, keys: &[Key]) -> Pairs {
        let mut pairs = Pairs::new();
        for &key in keys {
            if key == Key::TakeUp {
                pairs.extend(self.moved_place());
            }
            let Some(value) = self.value(key) else {
                continue;
            };
            let label = key.label(self.design.family());
            let (label, value) = match key {
                Key::Length => (label, self.length().unwrap_or(value)),
                Key::LengthTolerance | Key::CentreTolerance => (label, format!("±{value}")),
                Key::Rating if self.design.job.has(Field::Rating) => (label, value + " (supplied)"),
                Key::TakeUp => match self.value(Key::Installation) {
                    Some(inwards) => ("Travel", format!("+{} / -{inwards}", self.cell(key))),
                    None => ("Travel", format!("+{value}")),
                },
                _ => (label, value),
            };
            pairs.push((label.to_owned(), value));
        }
        pairs
    }

    /// Each load says what it is for, since the tension may rest on another power than the motor's.
    pub fn loads(self) -> Pairs {
        let power = self.value(Key::Power).or(self.value(Key::Capacity));
        let tension_power = match self
            .design
            .tensioning()
            .and_then(|tensioning| tensioning.target)
        {
            Some(target) if target.demand.basis == Basis::Start => Some("the start".to_owned()),
            _ => self
                .design
                .tensioning()
                .and_then(|tensioning| tensioning.load_power)
                .map(|power| Quantity::Power.show(power, self.units)),
        };
        let mut loads = Pairs::new();
        for (key, power) in [
            (Key::EffectivePull, &power),
            (Key::StaticShaftLoad, &tension_power),
            (Key::DynamicShaftLoad, &tension_power),
            (Key::MeasuredShaftLoad, &None),
            (Key::MotorRadialLoad, &None),
            (Key::NearBearing, &tension_power),
            (Key::FarBearing, &tension_power),
        ] {
            for (label, load) in self.pairs(&[key]) {
                loads.push(match power {
                    Some(power) => (label, format!("{load}, for {power}")),
                    None => (label, load),
                });
            }
        }
        loads
    }

    pub fn pulley_details(self) -> Vec<Block> {
        let pulleys = self.design.pulleys();
        let details = |(name, pulley): (String, &Pulley)| {
            let fact =
                |(label, phrase): &(&str, Phrase)| ((*label).to_owned(), phrase.show(self.units));
            vec![
                heading(&format!("{name} pulley {}", pulley.designation())),
                Block::Pairs(pulley.facts.iter().map(fact).collect()),
            ]
        };
        if pulleys.is_empty() {
            return Vec::new();
        }
        let Some(section) = &self.design.section else {
            return Vec::new();
        };
        let mut each = self.pulley_names().into_iter().zip(&pulleys).map(details);
        let mut blocks = Vec::new();
        while let Some(left) = each.next() {
            blocks.extend([
                Block::Gap,
                Block::Beside(left, each.next().unwrap_or_default()),
            ]);
        }
        let mut sources: Vec<&str> = pulleys
            .iter()
            .flat_map(|pulley| &pulley.sources)
            .map(String::as_str)
            .collect();
        sources.sort_unstable();
        sources.dedup();
        let sources = Role::Dim.text(format!(
            "Sources, where no other is named in {}: {}.",
            section.range.publication,
            sources.join("; ")
        ));
        blocks.push(sources);
        blocks
    }

    /// The program's version and the catalogue's edition.
    pub fn imprint(self) -> String {
        let edition = self
            .design
            .section
            .as_ref()
            .filter(|section| !section.is_unrated())
            .map(|section| {
                format!(
                    " Catalogue: {}; edition: {}.",
                    section.range.publication, section.range.edition
                )
            });
        format!("{}.{}", super::PROGRAM, edition.unwrap_or_default())
    }

    /// A few lines to leave in the scrollback.
    pub fn in_short(self) -> Vec<Block> {
        let mut pairs = self.order();
        pairs.extend(self.figures(&CENTRES));
        pairs.extend(self.tension_line().map(|line| ("Tension".to_owned(), line)));
        let faults = self.design.findings().iter().filter(|finding| {
            finding.level < Level::Note
                || matches!(
                    finding.code,
                    Code::SuppliedRating | Code::MakerDependent | Code::Unused
                )
        });
        [Block::Text(self.verdict()), Block::Pairs(pairs)]
            .into_iter()
            .chain(faults.map(|finding| self.finding(finding)))
            .collect()
    }
}
