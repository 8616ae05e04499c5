//! What-if curves: the rating against the small pulley and against its speed, through this drive.

use crate::catalogue::Size;
use crate::catalogue::rating::OperatingPoint;
use crate::engine::{Design, Key};
use crate::job::Field;

pub struct Curve {
    /// What varies. The other axis is always the rating.
    pub along: Key,
    pub points: Vec<(f64, f64)>,
    pub drive: (f64, f64),
}

impl Curve {
    fn through(
        along: Key,
        axis: &[f64],
        own: f64,
        rating: impl Fn(f64) -> Option<f64>,
    ) -> Option<Self> {
        let point = |at: f64| Some((at, rating(at)?));
        let mut points: Vec<(f64, f64)> = axis
            .iter()
            .copied()
            .chain([own])
            .filter_map(point)
            .collect();
        points.sort_by(|left, right| left.0.total_cmp(&right.0));
        Some(Self {
            along,
            points,
            drive: point(own)?,
        })
    }
}

impl Design {
    /// The catalogue's rating for another small pulley or speed, at this drive's ratio.
    pub(crate) fn rating_at(&self, size: Size, speed: f64) -> Option<f64> {
        if self.job.has(Field::Rating) {
            return None;
        }
        let section = self.section.as_ref()?;
        let ratio = self.stages.speeds?.pulley_ratio();
        section.kilowatts_at(OperatingPoint { size, ratio, speed })
    }

    /// Empty where the rating is not the catalogue's.
    pub(crate) fn rating_curves(&self) -> Vec<Curve> {
        let (Some(section), Some(pulleys), Some(speeds)) =
            (&self.section, &self.stages.pulleys, self.stages.speeds)
        else {
            return Vec::new();
        };
        let small = pulleys[pulleys.small_side()];
        let (size, speed) = (small.size, speeds.of(&small));
        let size_key = match size {
            Size::Diameter(_) => Key::Small,
            Size::Teeth(_) => Key::SmallTeeth,
        };
        let rating = section.rating();
        let by_size = Curve::through(size_key, rating.sizes(), size.number(), |size| {
            self.rating_at(section.size(size), speed)
        });
        let by_speed = Curve::through(Key::SmallSpeed, rating.speeds(), speed, |speed| {
            self.rating_at(size, speed)
        });
        by_size.into_iter().chain(by_speed).collect()
    }
}
