//! The two forms in which any line may be left empty, and the answers follow as one types: the
//! calculator, and the one for a worn belt.

use tui_input::InputRequest;

use super::Shared;
use super::browser::Browser;
use super::command::{ARROWS, BACK, Command, Offer, PAGES, Scroll};
use super::entry::Entry;
use super::form::Form;
use super::screen::{Behaviour, Transition, Typing};
use crate::catalogue::belt::Belt;
use crate::engine::advice::worn::{self, WornBelt};
use crate::engine::{self, Design, Detail, Key, Mode};
use crate::job::{Field, Job, Notation};
use crate::units::{Quantity, Units};

const SUMS: [Field; 12] = [
    Field::Belt,
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::CentreDistance,
    Field::Length,
    Field::DriverSpeed,
    Field::DrivenSpeed,
    Field::MeasuredDrivenSpeed,
    Field::MeasuredSpan,
    Field::BeltMass,
    Field::MeasuredFrequency,
    Field::Tension,
];

/// The label and the help of each measurement, in the order in which `measured` reads them.
const MEASUREMENTS: [(&str, &str); 7] = [
    (
        "Top width",
        "Measure across the belt's back, where it is least worn.",
    ),
    ("Height", "Measure from the belt's back to its underside."),
    (
        "Rib or tooth pitch",
        "Measure over ten ribs or teeth, and divide by ten. A V-belt has no pitch.",
    ),
    (
        "Tape round it",
        "Put a tape round the outside of the belt. If the belt is gone or torn, give the pulleys \
         and the centres.",
    ),
    ("Driver pulley", "Measure the diameter over the rim."),
    ("Driven pulley", "Measure the diameter over the rim."),
    (
        "Centres",
        "Measure from the centre of one shaft to the centre of the other.",
    ),
];

#[derive(Debug, Clone)]
pub struct CalculatorLine {
    pub label: &'static str,
    pub help: &'static str,
    /// A measurement of a worn belt is no answer of a job.
    pub field: Option<Field>,
    pub entry: Entry,
    pub error: Option<String>,
    /// The units in which the line's bare number was typed.
    pub units: Units,
}

/// In the order of the worn belt's lines. The calculator has none.
fn measured(measurements: &[Option<f64>]) -> Option<WornBelt> {
    let [
        top_width,
        height,
        pitch,
        outside_length,
        driver,
        driven,
        centre_distance,
    ] = measurements.try_into().ok()?;
    Some(WornBelt {
        top_width,
        height,
        pitch,
        outside_length,
        pulleys: [driver, driven],
        centre_distance,
    })
}

impl CalculatorLine {
    fn read_into(&self, job: &mut Job, measurements: &mut Vec<Option<f64>>) -> Result<(), String> {
        let (text, bare_unit) = (self.entry.text().trim(), self.bare_unit());
        let Some(field) = self.field else {
            let measurement = (!text.is_empty()).then(|| worn::measurement(text, bare_unit));
            measurements.push(measurement.transpose()?);
            return Ok(());
        };
        let notation = Notation {
            bare_unit,
            ..Notation::default()
        };
        job.enter(field, text, notation)
            .map_err(|error| error.to_string())
    }

    pub fn quantity(&self) -> Option<Quantity> {
        self.field.map_or(Some(Quantity::Length), Field::quantity)
    }

    fn bare_unit(&self) -> f64 {
        self.quantity()
            .map_or(1.0, |quantity| quantity.unit(self.units).1)
    }
}

#[derive(Debug, Clone)]
pub enum CalculatorResult {
    Sums(Box<Design>),
    Belts(Vec<Belt>),
    /// Why there is nothing yet.
    Nothing(String),
}

#[derive(Debug, Clone)]
pub struct Calculator {
    pub title: &'static str,
    pub lines: Vec<CalculatorLine>,
    pub focus: usize,
    pub found: CalculatorResult,
    pub scroll: Scroll,
}

impl Calculator {
    pub fn for_sums(shared: &Shared) -> Self {
        Self::new(
            "Calculator",
            SUMS.map(|field| (field.label(), field.help(), Some(field))),
            shared,
        )
    }

    pub fn for_worn_belt(shared: &Shared) -> Self {
        Self::new(
            "Worn belt",
            MEASUREMENTS.map(|(label, help)| (label, help, None)),
            shared,
        )
    }

    fn new<const N: usize>(
        title: &'static str,
        lines: [(&'static str, &'static str, Option<Field>); N],
        shared: &Shared,
    ) -> Self {
        let units = shared.presentation.units;
        let line = |(label, help, field)| CalculatorLine {
            label,
            help,
            field,
            entry: Entry::default(),
            error: None,
            units,
        };
        let mut calculator = Self {
            title,
            lines: lines.map(line).into(),
            focus: 0,
            found: CalculatorResult::Nothing(String::new()),
            scroll: Scroll::default(),
        };
        calculator.work_out(shared);
        calculator
    }

    fn work_out(&mut self, shared: &Shared) {
        let (mut job, mut measurements) = (Job::new(), Vec::new());
        for line in &mut self.lines {
            line.error = line.read_into(&mut job, &mut measurements).err();
        }
        // An answer that leaves out a line which was not understood would look right.
        if let Some(error) = self.lines.iter().find_map(|line| line.error.clone()) {
            self.found = CalculatorResult::Nothing(error);
            return;
        }
        let catalogues = &shared.catalogues;
        let found = match measured(&measurements) {
            Some(measured) => worn::candidates(catalogues, &measured).map(CalculatorResult::Belts),
            None => engine::run(catalogues, &job, Mode::Calc, Detail::Trace)
                .map(|design| CalculatorResult::Sums(Box::new(design))),
        };
        self.found = found.unwrap_or_else(|error| CalculatorResult::Nothing(error.to_string()));
    }

    pub fn design(&self) -> Option<&Design> {
        match &self.found {
            CalculatorResult::Sums(design) => Some(design),
            _ => None,
        }
    }

    fn job_to_check(&self) -> Option<Job> {
        match &self.found {
            CalculatorResult::Sums(design) => Some(design.carried_on()),
            CalculatorResult::Belts(belts) => {
                let mut job = Job::new();
                job.put_text(Field::Belt, &belts.first()?.name());
                Some(job)
            }
            CalculatorResult::Nothing(_) => None,
        }
    }

    fn step_focus(&mut self, step: usize) {
        self.focus = (self.focus + step) % self.lines.len();
        self.lines[self.focus].entry.fresh = true;
    }
}

impl Behaviour for Calculator {
    fn offers(&self) -> Vec<Offer> {
        let offers = [
            Some(Offer::new(ARROWS, "field")),
            Some(Offer::minor(
                &[Command::Accept, Command::Next],
                "next field",
            )),
            Some(Offer::minor(&[Command::Previous], "previous field")),
            Some(BACK),
            Offer::new(&[Command::Check], "check drive")
                .only_if(!matches!(self.found, CalculatorResult::Nothing(_))),
            Offer::new(&[Command::Explain], "explain").only_if(
                self.design()
                    .is_some_and(|design| !design.trace().is_empty()),
            ),
            Some(PAGES),
        ];
        offers.into_iter().flatten().collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        match command {
            Command::Back => return Transition::Close,
            Command::Check => {
                return self.job_to_check().map_or(Transition::Stay, |job| {
                    Form::begin(job, Mode::Check, shared)
                });
            }
            Command::Explain => {
                let explained = |design: &Design| {
                    let key = design.answers().first().copied().unwrap_or(Key::Ratio);
                    Transition::open(Browser::explaining(design, key, shared.presentation.units))
                };
                return self.design().map_or(Transition::Stay, explained);
            }
            Command::Accept | Command::Next | Command::Down => self.step_focus(1),
            Command::Previous | Command::Up => self.step_focus(self.lines.len() - 1),
            _ => self.scroll.follow(command),
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Answer
    }

    fn edit(&mut self, requests: &[InputRequest], shared: &mut Shared) -> Transition {
        let line = &mut self.lines[self.focus];
        if line.entry.fresh || line.entry.text().is_empty() {
            line.units = shared.presentation.units;
        }
        if line.entry.edit(requests) {
            self.work_out(shared);
        }
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }

    fn follow_units(&mut self, shared: &mut Shared) {
        for line in self
            .lines
            .iter_mut()
            .filter(|line| line.entry.text().is_empty())
        {
            line.units = shared.presentation.units;
        }
    }
}
