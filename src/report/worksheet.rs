//! The working as a colleague checks it: a row for each value, and the sources as notes.

use super::document::{Block, Grid, Role, Span, WorkedRow, heading};
use super::summary::Shown;
use crate::engine::{Key, Origin, Step, Traced};

/// What the steps are for.
const ANSWERS: [Key; 6] = [
    Key::DesignPower,
    Key::DrivenSpeed,
    Key::Centre,
    Key::Count,
    Key::Width,
    Key::StaticTension,
];

impl Shown<'_> {
    fn worked_row(self, traced: &Traced) -> WorkedRow {
        let design = self.design;
        let numbers = match &*traced.formula {
            "" => traced.between().unwrap_or_default(),
            formula => design.in_numbers(formula),
        };
        let formula = design.in_symbols(&traced.formula);
        WorkedRow {
            quantity: traced.key.label(design.family()).into(),
            symbol: traced.key.symbol(design.procedure()).into(),
            numbers: Some(numbers)
                .filter(|numbers| numbers.parse::<f64>().is_err() && *numbers != formula)
                .unwrap_or_default(),
            formula,
            result: self.result(traced.key, traced.value),
            note: String::new(),
        }
    }

    /// What is to be said of where a value is from. Plain arithmetic and the procedure's own
    /// formulas need no word.
    fn origin_note(self, traced: &Traced) -> Option<String> {
        let remark = self.design.in_words(&traced.remark, self.units);
        let source = match traced.origin {
            Origin::Given | Origin::Derived | Origin::Calculated | Origin::Chosen => None,
            _ => Some(format!("{}.", self.design.source(traced))),
        };
        let corrections = self
            .design
            .corrections(traced)
            .into_iter()
            .map(|correction| correction.in_a_sentence());
        let parts: Vec<String> = source
            .into_iter()
            .chain(Some(remark).filter(|remark| !remark.is_empty()))
            .chain(corrections)
            .collect();
        Some(parts.join(" ")).filter(|note| !note.is_empty())
    }

    /// Every value with its formula and its numbers, to be checked by hand.
    pub fn calculation(self) -> Vec<Block> {
        let mut notes: Vec<String> = Vec::new();
        let mut row = |traced: &Traced| {
            let number = self.origin_note(traced).map(|note| {
                match notes.iter().position(|known| *known == note) {
                    Some(place) => place + 1,
                    None => {
                        notes.push(note);
                        notes.len()
                    }
                }
            });
            let who = match traced.origin {
                Origin::Given => Some("given".to_owned()),
                Origin::Chosen => Some("chosen".to_owned()),
                _ => None,
            };
            let note: Vec<String> = who
                .into_iter()
                .chain(number.map(|number| format!("[{number}]")))
                .collect();
            WorkedRow {
                note: note.join(" "),
                ..self.worked_row(traced)
            }
        };
        let trace = self.design.trace().iter();
        let own = trace.filter(|traced| !matches!(traced.origin, Origin::Restated));
        let rows: Vec<WorkedRow> = own.map(&mut row).collect();
        if rows.is_empty() {
            return Vec::new();
        }
        let Some(section) = &self.design.section else {
            return Vec::new();
        };
        let procedure = format!(
            "Formulas without a note are plain geometry and physics, or follow {}.",
            section.range.publication
        );
        let mut blocks = vec![
            heading("Calculation"),
            Block::Worksheet(rows),
            Block::Gap,
            Role::Dim.text(procedure),
        ];
        blocks.extend(
            (1..)
                .zip(notes)
                .map(|(number, note)| Block::Item(Role::Dim.span(format!("[{number}]")), note)),
        );
        blocks.extend(
            self.design
                .traced(Key::Rating)
                .map(|rating| self.excerpt(rating, true))
                .unwrap_or_default(),
        );
        blocks
    }

    /// Why the engine takes this option at a step.
    pub fn why_chosen(self, step: Step) -> Option<String> {
        let design = self.design;
        if design.is_as_saved && design.chief_fault().is_none() {
            return Some("Chosen when the job was saved.".into());
        }
        if step == Step::Section {
            let rival = if design.chief_fault().is_none() {
                "without a warning"
            } else {
                "with the fewest faults"
            };
            return Some(format!(
                "Of the {}s {rival}, this has the best mix of small pulleys and few belts.",
                design.family().name()
            ));
        }
        let is_choice = |traced: &&Traced| match traced.key {
            Key::Count => step == Step::Count,
            Key::WantedCentre | Key::FaceWidth => false,
            key => key.step() == step && matches!(traced.origin, Origin::Chosen),
        };
        let choice = design.trace().iter().find(is_choice)?;
        Some(match &*choice.formula {
            "" => design.in_words(&choice.remark, self.units),
            _ => design.in_words(
                "The fewest that carry the load: {count_required} are needed.",
                self.units,
            ),
        })
    }

    fn step_row(self, traced: &Traced, role: Role) -> Vec<Span> {
        let from = match &traced.origin {
            Origin::Table(table, _) if table.source.starts_with("Table ") => {
                Vec::from_iter(table.source.split([' ', ',', ';']).take(2)).join(" ")
            }
            Origin::Table(..) => "table".into(),
            Origin::Chosen => "chosen".into(),
            _ if traced.formula.is_empty() => "source".into(),
            _ => "formula".into(),
        };
        vec![
            role.span(traced.key.label(self.design.family())),
            Role::Dim.span(traced.key.symbol(self.design.procedure())),
            role.span(self.value(traced.key).unwrap_or_default()),
            Role::Dim.span(from),
        ]
    }

    /// One step's worksheet for the screen, with its answer first, and then the tables with their cells
    /// marked. Explain has the formulas.
    pub fn chain(self, step: Step) -> Vec<Block> {
        let is_alias = |traced: &Traced| {
            traced.formula.starts_with('{')
                && traced.formula.find('}') == Some(traced.formula.len() - 1)
        };
        let is_worked = |traced: &&Traced| {
            traced.key.step() == step
                && !is_alias(traced)
                && !matches!(
                    traced.origin,
                    Origin::Given | Origin::Section | Origin::Restated
                )
        };
        let values: Vec<&Traced> = self.design.trace().iter().filter(is_worked).collect();
        let is_answer = |traced: &&Traced| ANSWERS.contains(&traced.key);
        let (answers, others): (Vec<&Traced>, Vec<&Traced>) =
            values.iter().copied().partition(is_answer);
        let mut sheet = Grid::new(&["Quantity", "Symbol", ">Figure", "From"], []);
        sheet.optional = vec![1];
        sheet.rows.extend(
            answers
                .iter()
                .map(|traced| self.step_row(traced, Role::Accent)),
        );
        sheet.rows.extend(
            others
                .iter()
                .map(|traced| self.step_row(traced, Role::Text)),
        );
        if sheet.rows.is_empty() {
            return Vec::new();
        }
        let read = values
            .iter()
            .filter(|traced| matches!(traced.origin, Origin::Table(..)));
        let mut blocks = vec![Block::Grid(sheet)];
        blocks.extend(read.flat_map(|traced| self.excerpt(traced, true)));
        if step == Step::Count {
            blocks.extend(self.deciding_chain());
        }
        blocks
    }

    fn deciding_chain(self) -> Vec<Block> {
        let deciding = if self.design.pulley_workings.len() > 2 {
            self.design.deciding_pulley()
        } else {
            None
        };
        let chain = |place: usize| {
            let title = Block::Subheading(format!("On pulley {}, which decides", place + 1));
            Some([vec![title], self.stations().nth(place)?.chain(Step::Count)].concat())
        };
        deciding.and_then(chain).unwrap_or_default()
    }
}
