//! A rating table by size, ratio and speed, whichever way round it is printed.

use super::table::{Reading, Table, neighbours};

#[derive(Debug, Default)]
pub struct Ratings {
    pub table: Table,
    pub sizes: Vec<f64>,
    /// Empty where the table has no ratio rows.
    pub ratios: Vec<f64>,
    pub speeds: Vec<f64>,
}

impl Ratings {
    pub(super) fn new(table: &Table) -> Self {
        let rows = table.rows.iter().map(|label| label.number);
        let columns = table.columns.iter().map(|label| label.number).collect();
        if table.second_labels.is_empty() {
            return Self {
                table: table.clone(),
                sizes: columns,
                ratios: Vec::new(),
                speeds: rows.collect(),
            };
        }
        let per_size = table
            .rows
            .iter()
            .take_while(|label| label.number == table.rows[0].number)
            .count()
            .max(1);
        let ratios = table
            .second_labels
            .iter()
            .take(per_size)
            .map(|label| label.number)
            .collect();
        Self {
            table: table.clone(),
            sizes: rows.step_by(per_size).collect(),
            ratios,
            speeds: columns,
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
    pub fn points(&self) -> impl Iterator<Item = ([usize; 3], f64)> {
        let lines = (0..self.sizes.len())
            .flat_map(|size| (0..self.ratios.len().max(1)).map(move |ratio| (size, ratio)));
        let points = lines.flat_map(|(size, ratio)| {
            (0..self.speeds.len()).map(move |speed| [size, ratio, speed])
        });
        points.filter_map(|point| Some((point, self.cell(point)?)))
    }

    /// Interpolates inside the table. The flag says that a blank between two rated sizes was bridged.
    pub fn read(&self, size: f64, ratio: f64, speed: f64) -> Option<(Reading, bool)> {
        let along = |axis: &[f64], value: f64| neighbours(axis, |place| *place, value);
        let used =
            |places: [(usize, f64); 2]| places.into_iter().filter(|(_, weight)| *weight > 0.0);
        let ratios = match self.ratios.last() {
            Some(highest) => along(&self.ratios, ratio.min(*highest))?,
            None => [(0, 1.0), (0, 0.0)],
        };
        let (sizes, speeds) = (along(&self.sizes, size)?, along(&self.speeds, speed)?);
        let (mut reading, mut bridged) = (Reading::default(), false);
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

    /// The highest speed of the table at which a size is rated.
    pub fn fastest(&self, size: f64, ratio: f64) -> Option<f64> {
        self.speeds
            .iter()
            .rev()
            .copied()
            .find(|speed| self.read(size, ratio, *speed).is_some())
    }
}
