//! What-if curves: the rating against the small pulley and against its speed, through this drive.

use super::calculation::rating::Rated;
use super::{Design, Key};
use crate::catalogue::Family;
use crate::job::Field;

pub struct Curve {
    /// What varies. The other axis is always the rating.
    pub along: Key,
    pub points: Vec<(f64, f64)>,
    pub drive: (f64, f64),
}

impl Design {
    /// The catalogue's rating for another small pulley or speed, at this drive's ratio.
    pub(crate) fn rating_at(&self, size: f64, speed: f64) -> Option<f64> {
        let section = self
            .section
            .as_ref()
            .filter(|_| !self.job.has(Field::Rating))?;
        Some(Rated::find(section, size, self.get(Key::TableRatio)?, speed)?.power(section))
    }

    /// Empty where the rating is not the catalogue's.
    pub(crate) fn rating_curves(&self) -> Vec<Curve> {
        let curves = || {
            let (section, size, speed) = (
                self.section.as_ref()?,
                self.small_size()?,
                self.get(Key::SmallSpeed)?,
            );
            let rating = self.rating_at(size, speed)?;
            let curve = |along: Key, axis: &[f64], own: f64, power: &dyn Fn(f64) -> Option<f64>| {
                let mut points: Vec<(f64, f64)> = axis
                    .iter()
                    .chain([&own])
                    .filter_map(|at| Some((*at, power(*at)?)))
                    .collect();
                points.sort_by(|left, right| left.0.total_cmp(&right.0));
                Curve {
                    along,
                    points,
                    drive: (own, rating),
                }
            };
            let by_size = if section.family() == Family::Timing {
                Key::SmallTeeth
            } else {
                Key::Small
            };
            Some(vec![
                curve(by_size, &section.ratings.sizes, size, &|size| {
                    self.rating_at(size, speed)
                }),
                curve(Key::SmallSpeed, &section.ratings.speeds, speed, &|speed| {
                    self.rating_at(size, speed)
                }),
            ])
        };
        curves().unwrap_or_default()
    }
}
