//! A rating table by size, ratio and speed, whichever way round it is printed.

use super::{Domain, Ground, OperatingPoint, Rating, Term, Terms};
use crate::catalogue::section::RatingUnit;
use crate::catalogue::table::{Table, TableLookup, neighbours};

#[derive(Debug, Default)]
pub struct RatingTable {
    pub table: Table,
    /// The additions for the ratio. Rows are speeds, and columns are the ratios at which each band
    /// begins.
    supplements: Table,
    unit: RatingUnit,
    pub sizes: Vec<f64>,
    /// Empty where the table has no ratio rows.
    pub ratios: Vec<f64>,
    pub speeds: Vec<f64>,
}

impl RatingTable {
    pub fn new(table: &Table, supplements: &Table, unit: RatingUnit) -> Self {
        let rows = table.rows.iter().map(|label| label.number);
        let columns: Vec<f64> = table.columns.iter().map(|label| label.number).collect();
        let (sizes, ratios, speeds) = if table.second_labels.is_empty() {
            (columns, Vec::new(), rows.collect())
        } else {
            let first_size = table.rows.first().map(|label| label.number);
            let per_size = rows
                .clone()
                .take_while(|size| Some(*size) == first_size)
                .count()
                .max(1);
            let ratios = table
                .second_labels
                .iter()
                .take(per_size)
                .map(|label| label.number);
            (rows.step_by(per_size).collect(), ratios.collect(), columns)
        };
        Self {
            table: table.clone(),
            supplements: supplements.clone(),
            unit,
            sizes,
            ratios,
            speeds,
        }
    }

    /// The row and column of a size, ratio and speed, each given by its place on its axis.
    pub fn place(&self, [size, ratio, speed]: [usize; 3]) -> (usize, usize) {
        if self.ratios.is_empty() {
            (speed, size)
        } else {
            (size * self.ratios.len() + ratio, speed)
        }
    }

    pub fn cell(&self, point: [usize; 3]) -> Option<f64> {
        let (row, column) = self.place(point);
        self.table.cell(row, column)
    }

    /// Every rated point, as places on the three axes, with its value.
    #[cfg(feature = "cli")]
    pub fn points(&self) -> impl Iterator<Item = ([usize; 3], f64)> {
        let lines = (0..self.sizes.len())
            .flat_map(|size| (0..self.ratios.len().max(1)).map(move |ratio| (size, ratio)));
        let points = lines.flat_map(|(size, ratio)| {
            (0..self.speeds.len()).map(move |speed| [size, ratio, speed])
        });
        points.filter_map(|point| Some((point, self.cell(point)?)))
    }

    /// Interpolates inside the table. The flag says that a blank between two rated sizes was
    /// bridged.
    fn read(&self, size: f64, ratio: f64, speed: f64) -> Option<(TableLookup, bool)> {
        let along = |axis: &[f64], value: f64| neighbours(axis, |place| *place, value);
        let used =
            |places: [(usize, f64); 2]| places.into_iter().filter(|(_, weight)| *weight > 0.0);
        let ratios = match self.ratios.last() {
            Some(highest) => along(&self.ratios, ratio.min(*highest))?,
            None => [(0, 1.0), (0, 0.0)],
        };
        let (sizes, speeds) = (along(&self.sizes, size)?, along(&self.speeds, speed)?);
        let (mut reading, mut bridged) = (TableLookup::default(), false);
        for (ratio, ratio_weight) in used(ratios) {
            for (speed, speed_weight) in used(speeds) {
                let rated = |size: &usize| self.cell([*size, ratio, speed]).is_some();
                let mut around = sizes;
                if !sizes.iter().all(|(size, _)| rated(size)) {
                    around = self.bridge(size, sizes.map(|(place, _)| place), rated)?;
                    bridged = true;
                }
                for (size, size_weight) in used(around) {
                    let (row, column) = self.place([size, ratio, speed]);
                    reading = reading.with(
                        &self.table,
                        row,
                        column,
                        size_weight * ratio_weight * speed_weight,
                    )?;
                }
            }
        }
        Some((reading, bridged))
    }

    /// Spans a single blank that has a rated size on either side.
    fn bridge(
        &self,
        size: f64,
        [low, high]: [usize; 2],
        rated: impl Fn(&usize) -> bool,
    ) -> Option<[(usize, f64); 2]> {
        let low = if rated(&low) {
            low
        } else {
            low.checked_sub(1)?
        };
        let high = if rated(&high) { high } else { high + 1 };
        let share = (size - self.sizes[low]) / (self.sizes.get(high)? - self.sizes[low]);
        (high - low == 2).then_some([(low, 1.0 - share), (high, share)])
    }

    fn term<'a>(&self, table: &'a Table, reading: TableLookup) -> Term<'a> {
        Term {
            kilowatts: reading.value * self.unit.in_kilowatts(),
            ground: Ground::Table(table, reading),
        }
    }
}

impl Rating for RatingTable {
    fn domain(&self) -> Option<Domain> {
        Some(Domain {
            least_size: *self.sizes.first()?,
            largest_size: *self.sizes.last()?,
            slowest: *self.speeds.first()?,
        })
    }

    fn terms(&self, point: OperatingPoint) -> Option<Terms<'_>> {
        let (basic, bridged) = self.read(point.size.number(), point.ratio, point.speed)?;
        let bands = self.supplements.columns.iter().map(|from| from.number);
        let supplement = match point.ratio_band(bands) {
            Some(band) => Some(self.supplements.curve_at(point.speed, band)?),
            None => None,
        };
        Some(Terms {
            basic: self.term(&self.table, basic),
            supplement: supplement.map(|reading| self.term(&self.supplements, reading)),
            bridged,
        })
    }

    fn fastest(&self, point: OperatingPoint) -> Option<f64> {
        let mut speeds = self.speeds.iter().rev().copied();
        speeds.find(|speed| {
            self.read(point.size.number(), point.ratio, *speed)
                .is_some()
        })
    }

    fn sizes(&self) -> &[f64] {
        &self.sizes
    }

    fn speeds(&self) -> &[f64] {
        &self.speeds
    }
}
