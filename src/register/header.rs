//! A register's header: how each column is read, going by its caption, its cells and what the user
//! says.

use super::captions::{Caption, Meaning, Strength, as_unit, vocabulary};
use crate::catalogue::Catalogues;
use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};
use crate::text::{listed, quoted, slug};
use crate::units::read::{unit_advice, unit_size};
use crate::units::{INCH, Quantity};

/// Captions by which a file of our own results is known.
const RESULT_MARKS: [&str; 3] = ["belt", "findings", "line"];
/// What such a file still says of the drives. All else of ours in it was calculated.
const STILL_INPUT: [Field; 9] = [
    Field::Name,
    Field::Catalogue,
    Field::Belt,
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::Power,
    Field::DriverSpeed,
];
/// No pulley of a register in horsepower is fewer mm across than this, and none more inches.
const INCH_PULLEYS: f64 = 40.0;
const INCH_CENTRES: f64 = 130.0;

/// How the user wants a column read; `None` leaves it alone.
#[derive(Debug, Clone, PartialEq)]
pub struct Told {
    pub caption: String,
    pub field: Option<Field>,
    pub unit: Option<String>,
}

impl Told {
    /// `key` is a job key, perhaps with a unit, or empty.
    pub fn new(caption: &str, key: &str) -> Result<Self> {
        let (key, unit) = key
            .split_once(['[', '('])
            .map_or((key, None), |(key, unit)| (key, Some(unit)));
        let unit = unit.map(|unit| as_unit(unit).unwrap_or_else(|| unit.to_owned()));
        let field = Some(key.trim())
            .filter(|key| !matches!(*key, "" | "-"))
            .map(Field::named)
            .transpose()?;
        Ok(Self {
            caption: caption.trim().to_owned(),
            field,
            unit,
        })
    }

    pub fn is_for(&self, caption: &str) -> bool {
        let words = |text: &str| text.to_lowercase().split_whitespace().collect::<String>();
        words(&self.caption) == words(caption)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Input {
    pub field: Field,
    strength: Strength,
    /// The unit of its bare numbers and the size of that, where the register names one.
    pub unit: Option<(String, f64)>,
    pub is_outside: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Reading {
    Input(Input),
    Own,
    /// Not read, though it may be meant for this key.
    NearMiss(Field),
    /// One of our own results, which is calculated anew.
    Result,
    /// Beyond the header's last name.
    Unused,
}

#[derive(Debug, Clone)]
pub struct Column {
    pub caption: String,
    pub reading: Reading,
}

impl Column {
    pub fn input(&self) -> Option<&Input> {
        match &self.reading {
            Reading::Input(input) => Some(input),
            _ => None,
        }
    }

    /// A column that version 1.0 did not read stays among the results.
    pub fn passes_through(&self) -> bool {
        match &self.reading {
            Reading::Input(input) => {
                input.strength != Strength::Key || vocabulary().is_later_key(input.field)
            }
            Reading::Own | Reading::NearMiss(_) => true,
            Reading::Result | Reading::Unused => false,
        }
    }

    pub fn describe(&self) -> String {
        match &self.reading {
            Reading::Input(Input {
                field,
                unit,
                is_outside,
                ..
            }) => {
                let usual = field
                    .quantity()
                    .map(|quantity| quantity.unit(Default::default()).0)
                    .filter(|unit| !unit.is_empty());
                let unit = unit
                    .as_ref()
                    .filter(|(_, size)| *size != 1.0)
                    .map(|(name, _)| name.as_str())
                    .or(usual)
                    .map(|unit| format!(" [{unit}]"));
                format!(
                    "{}{}{}",
                    field.key(),
                    unit.unwrap_or_default(),
                    if *is_outside { " over the rim" } else { "" }
                )
            }
            Reading::NearMiss(field) => format!("not read; did you mean {}?", field.key()),
            Reading::Result => "our own result; calculated anew".into(),
            Reading::Own | Reading::Unused => "not read".into(),
        }
    }
}

#[derive(Debug, Clone)]
pub struct Header {
    pub columns: Vec<Column>,
    /// Oddities of the row of units.
    doubts: Vec<String>,
}

/// The first rows below the header, by which doubtful captions are judged.
pub struct Sample<'a> {
    pub rows: Vec<&'a [String]>,
    pub catalogues: &'a Catalogues,
}

impl Sample<'_> {
    fn cells(&self, place: usize) -> impl Iterator<Item = &str> {
        let cells = self.rows.iter().filter_map(move |row| row.get(place));
        cells.map(|cell| cell.trim()).filter(|cell| {
            !vocabulary().is_empty(cell) && as_unit(cell).is_none_or(|unit| unit.len() == 1)
        })
    }

    fn bears_out(&self, place: usize, meaning: &Meaning, has_unit: bool) -> bool {
        let field = meaning.field;
        if meaning.strength == Strength::Key && !vocabulary().is_doubtful(field) {
            return true;
        }
        let suits = |cell: &&str| match field {
            Field::Section => self.catalogues.home_of(cell).is_some(),
            Field::Catalogue => self.catalogues.named(cell).is_ok(),
            Field::Belt => cell.len() > 2 || cell.contains(char::is_alphabetic),
            _ if meaning.needs_unit && !has_unit && !cell.contains(char::is_alphabetic) => false,
            _ => Job::new().enter(field, cell, Notation::default()).is_ok(),
        };
        2 * self.cells(place).filter(suits).count() >= self.cells(place).count()
    }

    /// The largest bare number.
    fn largest(&self, place: usize) -> Option<f64> {
        self.cells(place)
            .filter_map(|cell| cell.replace(',', ".").parse::<f64>().ok())
            .reduce(f64::max)
    }
}

fn sized_unit(field: Field, unit: Option<&String>) -> Result<Option<(String, f64)>, Quantity> {
    let quantity = field
        .quantity()
        .filter(|quantity| !quantity.unit(Default::default()).0.is_empty());
    let sized = |(unit, quantity): (&String, Quantity)| {
        unit_size(unit, quantity)
            .map(|size| (unit.clone(), size))
            .ok_or(quantity)
    };
    unit.zip(quantity).map(sized).transpose()
}

impl Header {
    pub fn read(captions: Vec<String>, told: &[Told], sample: &Sample) -> Result<Self> {
        if let Some(stray) = told
            .iter()
            .find(|told| !captions.iter().any(|caption| told.is_for(caption)))
        {
            let seen = listed(
                captions
                    .iter()
                    .filter(|caption| !caption.trim().is_empty())
                    .map(|caption| quoted(caption)),
                "and",
            );
            return Err(Error::new(format!(
                "there is no column {}. The header has {seen}.",
                quoted(&stray.caption)
            )));
        }
        let used = captions
            .iter()
            .rposition(|caption| !caption.trim().is_empty())
            .map_or(0, |last| last + 1);
        let is_of_results = RESULT_MARKS.iter().all(|mark| {
            captions
                .iter()
                .any(|caption| caption.eq_ignore_ascii_case(mark))
        });
        let end_of_results = captions
            .iter()
            .position(|caption| caption.eq_ignore_ascii_case("line"))
            .filter(|_| is_of_results);
        let mut header = Self {
            columns: Vec::new(),
            doubts: Vec::new(),
        };
        for (place, caption) in captions.into_iter().enumerate() {
            let is_ours = end_of_results.is_some_and(|end| {
                place <= end || crate::report::register::is_result_column(&caption)
            });
            let reading = match told.iter().rfind(|told| told.is_for(&caption)) {
                _ if place >= used => Reading::Unused,
                Some(told) => as_told(&caption, told)?,
                None if is_ours => among_results(&caption, place, sample),
                None => by_caption(&caption, place, sample)?,
            };
            header.columns.push(Column { caption, reading });
        }
        header.settle_rivals()?;
        header.doubt_count(sample);
        header.doubt_rating(sample);
        header.guess_inches(sample);
        header.forget_needless_doubts();
        Ok(header)
    }

    pub fn place_of(&self, field: Field) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.input().is_some_and(|input| input.field == field))
    }

    pub fn is_of_results(&self) -> bool {
        self.columns
            .iter()
            .any(|column| column.reading == Reading::Result)
    }

    fn input_at(&self, field: Field) -> Option<(usize, &Input)> {
        let place = self.place_of(field)?;
        Some((place, self.columns[place].input()?))
    }

    /// Of two columns for one key, the better caption is read.
    fn settle_rivals(&mut self) -> Result<()> {
        for place in 0..self.columns.len() {
            let Some(own) = self.columns[place].input().cloned() else {
                continue;
            };
            let rivals = self
                .columns
                .iter()
                .enumerate()
                .filter_map(|(other, column)| {
                    Some((
                        column
                            .input()
                            .filter(|input| input.field == own.field)?
                            .strength,
                        other,
                    ))
                });
            let Some((best, _)) = rivals.min().filter(|(_, other)| *other != place) else {
                continue;
            };
            if best == own.strength && best <= Strength::Key {
                return Err(Error::new(format!(
                    "the header has {} twice. Keep one, or rename the other.",
                    own.field.key()
                )));
            }
            let is_equal = best == own.strength && !matches!(own.field, Field::Name | Field::Notes);
            if is_equal {
                self.doubts.push(format!(
                    "{} is a second column for {}, and is not read.",
                    quoted(&self.columns[place].caption),
                    own.field.key()
                ));
            }
            self.columns[place].reading = Reading::Own;
        }
        Ok(())
    }

    /// "Quantity" counts what stands before it, which may be filters or machines.
    fn doubt_count(&mut self, sample: &Sample) {
        let Some((place, _)) = self
            .input_at(Field::Count)
            .filter(|(_, input)| input.strength == Strength::Weak)
        else {
            return;
        };
        let is_of_belt = |place: Option<usize>| {
            [Field::Belt, Field::Section, Field::Length]
                .iter()
                .any(|field| place.is_some() && self.place_of(*field) == place)
        };
        let before = place.checked_sub(1).map(|before| &self.columns[before]);
        let follows_name = before
            .and_then(Column::input)
            .is_some_and(|input| input.field == Field::Name);
        let is_beside_belt = is_of_belt(place.checked_sub(1))
            || (is_of_belt(Some(place + 1)) && (follows_name || before.is_none()));
        let contradicts = |row: &&[String]| {
            let belt = sample
                .catalogues
                .identify(row.get(self.place_of(Field::Belt)?)?, None)
                .ok()?;
            let coded = belt
                .amount
                .filter(|amount| matches!(amount, crate::catalogue::Amount::Belts(_)))?;
            Some(row.get(place)?.trim().parse::<f64>().ok()? != coded.number())
        };
        if !is_beside_belt || sample.rows.iter().any(|row| contradicts(row) == Some(true)) {
            self.columns[place].reading = Reading::NearMiss(Field::Count);
        }
    }

    /// "Rating" is the motor's, unless the power stands beside it and is another figure.
    fn doubt_rating(&mut self, sample: &Sample) {
        let Some((place, _)) = self
            .input_at(Field::Rating)
            .filter(|(_, input)| input.strength != Strength::Told)
        else {
            return;
        };
        let caption = Caption::new(&self.columns[place].caption);
        let is_the_motors = match self.place_of(Field::Power).or(self.place_of(Field::Torque)) {
            _ if self.columns[place].caption.trim() == Field::Rating.key()
                || caption.says("own") =>
            {
                false
            }
            Some(power) => {
                sample.largest(place).is_some() && sample.largest(place) == sample.largest(power)
            }
            None => true,
        };
        if is_the_motors {
            self.columns[place].reading = Reading::NearMiss(Field::Power);
        }
    }

    /// A register in horsepower that names no unit for its sheaves has them in inches.
    fn guess_inches(&mut self, sample: &Sample) {
        let is_hp = |text: &str| text.to_lowercase().ends_with("hp");
        let has_horsepower = self.input_at(Field::Power).is_some_and(|(place, input)| {
            input.unit.as_ref().is_some_and(|(unit, _)| is_hp(unit))
                || sample.cells(place).any(is_hp)
        });
        let mut is_american = has_horsepower
            || self
                .columns
                .iter()
                .any(|column| Caption::new(&column.caption).says("sheave"));
        let lengths = [
            (Field::DriverDiameter, INCH_PULLEYS),
            (Field::DrivenDiameter, INCH_PULLEYS),
            (Field::CentreDistance, INCH_CENTRES),
        ];
        for (field, most) in lengths {
            let Some(place) = self.place_of(field) else {
                continue;
            };
            let Reading::Input(input) = &mut self.columns[place].reading else {
                continue;
            };
            let Some(largest) = sample
                .largest(place)
                .filter(|_| input.unit.is_none() && input.strength != Strength::Key)
            else {
                continue;
            };
            is_american &= largest < most;
            if is_american {
                input.unit = Some(("in".into(), INCH));
            }
        }
    }

    /// A column cannot be meant for a key that another one gives.
    fn forget_needless_doubts(&mut self) {
        for place in 0..self.columns.len() {
            let Reading::NearMiss(field) = self.columns[place].reading else {
                continue;
            };
            let is_open = |field: &Field| {
                [*field]
                    .iter()
                    .chain(field.twins())
                    .all(|field| self.place_of(*field).is_none())
            };
            let others = Caption::new(&self.columns[place].caption).near_misses();
            let is_rating = Caption::new(&self.columns[place].caption).says("rating");
            if !is_rating {
                self.columns[place].reading = [field]
                    .into_iter()
                    .chain(others)
                    .find(is_open)
                    .map_or(Reading::Own, Reading::NearMiss);
            }
        }
    }

    /// Takes a row of units, as some registers have below their header. False for any other row.
    pub fn take_units(&mut self, cells: &[String]) -> bool {
        let filled = || {
            self.columns
                .iter()
                .zip(cells)
                .filter(|(_, cell)| !vocabulary().is_empty(cell))
        };
        let of_numbers = || {
            filled()
                .filter_map(|(column, cell)| Some((column.input()?.field, cell)))
                .filter(|(field, _)| field.quantity().is_some())
        };
        let has_unit = of_numbers().any(|(field, cell)| {
            sized_unit(field, as_unit(cell).as_ref()).is_ok_and(|unit| unit.is_some())
        });
        let has_number = of_numbers().any(|(_, cell)| {
            as_unit(cell).is_none() && cell.contains(|c: char| c.is_ascii_digit())
        });
        if !has_unit || has_number {
            return false;
        }
        for (column, cell) in self
            .columns
            .iter_mut()
            .zip(cells)
            .filter(|(_, cell)| !vocabulary().is_empty(cell))
        {
            let Reading::Input(input) = &mut column.reading else {
                continue;
            };
            let written = Caption::new(&format!(
                "({})",
                cell.trim().trim_matches(['[', ']', '(', ')'])
            ));
            input.is_outside |= written.is_outside && input.field.takes_pulley_marking();
            match sized_unit(input.field, written.unit.as_ref()) {
                Ok(unit) => input.unit = unit.or(input.unit.take()),
                Err(_) => self.doubts.push(format!(
                    "{} below {} is no unit for it, and is passed over.",
                    quoted(cell),
                    quoted(&column.caption)
                )),
            }
        }
        true
    }

    /// The names of the columns that pass through.
    pub fn own_names(&self) -> Vec<String> {
        let own = self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.passes_through());
        let name = |(place, column): (usize, &Column)| match column.caption.trim() {
            "" => format!("column {}", place + 1),
            caption => caption.to_owned(),
        };
        own.map(name).collect()
    }

    pub fn notes(&self) -> Vec<String> {
        let list = |wanted: fn(&Column) -> Option<String>| {
            Some(listed(self.columns.iter().filter_map(wanted), "and"))
                .filter(|list| !list.is_empty())
        };
        let read = list(|column| {
            column
                .input()
                .filter(|input| {
                    input.unit.is_some() || slug(&column.caption, "_") != input.field.key()
                })
                .map(|_| format!("{} as {}", quoted(&column.caption), column.describe()))
        });
        let own = list(|column| {
            (column.reading == Reading::Own && !column.caption.trim().is_empty())
                .then(|| quoted(&column.caption))
        });
        let results = self.is_of_results().then(|| {
            "this is a file of results, so its calculated columns are not read; nor is the service \
             factor."
                .to_owned()
        });
        let read = read.map(|read| format!("read {read}."));
        let own =
            own.map(|own| format!("these columns are not job keys, and pass through: {own}."));
        [read, own, results].into_iter().flatten().collect()
    }

    pub fn warnings(&self) -> Vec<String> {
        let missed = self.columns.iter().filter_map(|column| {
            let Reading::NearMiss(field) = column.reading else {
                return None;
            };
            let (caption, key) = (column.caption.trim(), field.key());
            Some(format!(
                "{} is not read; did you mean {key}? Settle it with --column \"{caption}={key}\" \
                 or --column \"{caption}=\".",
                quoted(caption)
            ))
        });
        missed.chain(self.doubts.iter().cloned()).collect()
    }
}

fn input(text: &str, caption: &Caption, field: Field, strength: Strength) -> Result<Reading> {
    let unit = sized_unit(field, caption.unit.as_ref()).map_err(|quantity| {
        Error::new(format!(
            "the column {} has a unit that does not fit it. {}",
            quoted(text),
            unit_advice(quantity)
        ))
    })?;
    Ok(Reading::Input(Input {
        field,
        strength,
        unit,
        is_outside: caption.is_outside && field.takes_pulley_marking(),
    }))
}

fn as_told(text: &str, told: &Told) -> Result<Reading> {
    let mut caption = Caption::new(text);
    caption.unit = told.unit.clone().or(caption.unit);
    told.field.map_or(Ok(Reading::Own), |field| {
        input(text, &caption, field, Strength::Told)
    })
}

fn among_results(text: &str, place: usize, sample: &Sample) -> Reading {
    match by_caption(text, place, sample) {
        Ok(Reading::Input(input))
            if STILL_INPUT.contains(&input.field) && input.strength == Strength::Key =>
        {
            Reading::Input(input)
        }
        _ => Reading::Result,
    }
}

fn by_caption(text: &str, place: usize, sample: &Sample) -> Result<Reading> {
    let caption = Caption::new(text);
    let meanings = caption.meanings();
    for meaning in meanings
        .iter()
        .filter(|meaning| sample.bears_out(place, meaning, caption.unit.is_some()))
    {
        match input(text, &caption, meaning.field, meaning.strength) {
            Err(_) if meaning.strength != Strength::Key => {}
            read => return read,
        }
    }
    Ok(match meanings.first().map(|meaning| meaning.field) {
        // What is not a kind of machine is that machine's name.
        Some(Field::Machine) if caption.says("machine") && !caption.says("type") => {
            input(text, &caption, Field::Name, Strength::Weak)?
        }
        Some(Field::Section) if sample.cells(place).all(|cell| cell.len() > 4) => Reading::Own,
        field => field
            .or(caption.near_misses().first().copied())
            .map_or(Reading::Own, Reading::NearMiss),
    })
}
