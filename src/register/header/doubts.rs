//! What a column's neighbours say against its caption.

use super::{Column, ColumnUse, Header, Sample};
use crate::catalogue::Amount;
use crate::error::{Error, Result};
use crate::job::Field;
use crate::register::captions::{Caption, Strength};
use crate::text::quoted;
use crate::units::Quantity;

impl Header {
    /// Of two columns for one key, a visible one is read, and then the better caption; of equals, the first.
    pub(super) fn settle_rivals(&mut self) -> Result<()> {
        for place in 0..self.columns.len() {
            let Some(own) = self.columns[place].input().cloned() else {
                continue;
            };
            let best = self.best_column_for(own.field);
            let Some((is_hidden, strength, _)) = best.filter(|(.., best)| *best != place) else {
                continue;
            };
            if self.columns[place].is_hidden && !is_hidden {
                self.oddities.push(format!(
                    "the hidden column {} is not read.",
                    quoted(&self.columns[place].caption)
                ));
                self.columns[place].reading = ColumnUse::Own;
                continue;
            }
            let (key, is_equal) = (own.field.key(), strength == own.strength);
            if is_equal && strength <= Strength::Key {
                return Err(Error::new(format!(
                    "the header has {key} twice. Keep one, or rename the other."
                )));
            }
            if is_equal && !matches!(own.field, Field::Name | Field::Notes) {
                self.oddities.push(format!(
                    "{} is a second column for {key}, and is not read.",
                    quoted(&self.columns[place].caption)
                ));
            }
            self.columns[place].reading = ColumnUse::Own;
        }
        Ok(())
    }

    fn best_column_for(&self, field: Field) -> Option<(bool, Strength, usize)> {
        let claim = |(place, column): (usize, &Column)| {
            let input = column.input().filter(|input| input.field == field)?;
            Some((
                column.is_hidden && input.strength != Strength::Told,
                input.strength,
                place,
            ))
        };
        self.columns.iter().enumerate().filter_map(claim).min()
    }

    /// "Quantity" counts what stands before it, which may be filters or machines.
    pub(super) fn doubt_count(&mut self, sample: &Sample) {
        let count = self.input_at(Field::Count);
        let Some((place, _)) = count.filter(|(_, input)| input.strength == Strength::Weak) else {
            return;
        };
        if !self.is_beside_belt(place) || self.contradicts_belts(place, sample) {
            self.columns[place].reading = ColumnUse::NearMiss(Field::Count);
        }
    }

    fn is_beside_belt(&self, place: usize) -> bool {
        let is_of_belt = |column: &Column| {
            matches!(
                column.field(),
                Some(Field::Belt | Field::Section | Field::Length)
            )
        };
        let (before, after) = (self.columns[..place].last(), self.columns.get(place + 1));
        let counts_nothing_else = before.is_none_or(|column| column.field() == Some(Field::Name));
        before.is_some_and(is_of_belt) || (after.is_some_and(is_of_belt) && counts_nothing_else)
    }

    /// True where a belt's code has another count than the column.
    fn contradicts_belts(&self, place: usize, sample: &Sample) -> bool {
        let counts = |row: &&[String]| {
            let code = row.get(self.place_of(Field::Belt)?)?;
            let coded = sample.catalogues.identify(code, None).ok()?.amount?;
            let stated: f64 = row.get(place)?.trim().parse().ok()?;
            matches!(coded, Amount::Belts(_)).then_some((coded.number(), stated))
        };
        let mut counts = sample.rows.iter().filter_map(counts);
        counts.any(|(coded, stated)| coded != stated)
    }

    /// "Rating" is the motor's, unless the power stands beside it and is another figure.
    pub(super) fn doubt_rating(&mut self, sample: &Sample) {
        let rating = self.input_at(Field::Rating);
        let Some((place, _)) = rating.filter(|(_, input)| input.strength != Strength::Told) else {
            return;
        };
        let caption = &self.columns[place].caption;
        if caption.trim() == Field::Rating.key() || Caption::new(caption).says("own") {
            return;
        }
        let largest = sample.largest(place);
        let power = self.place_of(Field::Power).or(self.place_of(Field::Torque));
        if power.is_none_or(|power| largest.is_some() && largest == sample.largest(power)) {
            self.columns[place].reading = ColumnUse::NearMiss(Field::Power);
        }
    }

    /// A number format may show `10 hp` or `5 %` for a cell that holds 10 or 0.05.
    pub(super) fn doubt_unseen_formats(&mut self, sample: &Sample) {
        for place in 0..self.columns.len() {
            let column = &self.columns[place];
            let Some(input) = column
                .input()
                .filter(|input| input.strength != Strength::Told)
            else {
                continue;
            };
            let (field, largest) = (input.field, sample.largest(place));
            if field.quantity() == Some(Quantity::Percent)
                && largest.is_some_and(|largest| largest < 1.0)
            {
                self.columns[place].reading = ColumnUse::NearMiss(field);
            } else if field == Field::Power && input.unit.is_none() && largest.is_some() {
                let caption = column.caption.trim();
                self.oddities.push(format!(
                "{} is read as kW. We cannot see number formats in this kind of file: if the cells show hp, give --column \"{caption}=power [hp]\".", quoted(caption)
            ));
            }
        }
    }

    /// A column cannot be meant for a key that another one gives.
    pub(super) fn forget_needless_doubts(&mut self) {
        for place in 0..self.columns.len() {
            let ColumnUse::NearMiss(field) = self.columns[place].reading else {
                continue;
            };
            let caption = Caption::new(&self.columns[place].caption);
            if caption.says("rating") {
                continue;
            }
            let mut meant = std::iter::once(field).chain(caption.near_misses());
            let open = meant.find(|field| self.is_open(*field));
            self.columns[place].reading = open.map_or(ColumnUse::Own, ColumnUse::NearMiss);
        }
    }

    fn is_open(&self, field: Field) -> bool {
        let mut alike = std::iter::once(&field).chain(field.twins());
        alike.all(|field| self.place_of(*field).is_none())
    }
}
