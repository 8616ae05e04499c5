//! The rating: read from the table, safely beyond it, or honestly refused.

use super::Calculation;
use crate::catalogue::{Family, Reading, Section};
use crate::engine::Key;
use crate::engine::finding::{Figure, Level::*, count, mm, text};
use crate::engine::sheet::{Origin, find};
use crate::job::Field;

/// What a section's tables say for one small pulley, ratio and speed.
pub struct Rated {
    basic: Reading,
    supplement: Option<Reading>,
    bridged: bool,
    /// Above the largest pulley: that pulley's speed for the same belt speed.
    equal_speed: Option<f64>,
    /// Below the slowest row: the speed as a share of that row's.
    speed_share: Option<f64>,
}

impl Rated {
    pub fn find(section: &Section, size: f64, ratio: f64, speed: f64) -> Option<Self> {
        let ratings = &section.ratings;
        let (largest, slowest) = (*ratings.sizes.last()?, *ratings.speeds.first()?);
        let equal_speed = (size > largest + 1e-9)
            .then(|| speed * section.pitch_diameter(size) / section.pitch_diameter(largest));
        let speed = equal_speed.unwrap_or(speed);
        let (basic, bridged) = ratings.read(size.min(largest), ratio, speed.max(slowest))?;
        let table = &section.supplements;
        let band = table
            .columns
            .iter()
            .rposition(|from| from.number <= (100.0 * ratio).round() / 100.0 + 1e-9);
        let supplement = match band {
            Some(band) => Some(table.curve_at(speed.max(slowest), band)?),
            None => None,
        };
        Some(Self {
            basic,
            supplement,
            bridged,
            equal_speed,
            speed_share: (speed < slowest).then(|| speed / slowest),
        })
    }

    pub fn power(&self, section: &Section) -> f64 {
        (self.basic.value + self.supplement.map_or(0.0, |reading| reading.value))
            * section.rating_scale()
            * self.speed_share.unwrap_or(1.0)
    }
}

fn size_figure(section: &Section, size: f64) -> Figure {
    if section.family() == Family::Timing {
        text(format!("{size} teeth"))
    } else {
        mm(size)
    }
}

impl Calculation<'_> {
    pub fn rating(&mut self) -> Option<f64> {
        let (section, speed, ratio) = (
            self.section,
            self.get(Key::SmallSpeed)?,
            self.get(Key::TableRatio)?,
        );
        let size = self.parts.small_size();
        if let Some(rating) = self.job.number(Field::Rating) {
            self.sheet
                .put(Key::Rating, rating)
                .origin(Origin::Given)
                .remark("Supplied in place of the catalogue's.");
            // A rating holds for one pulley and speed, which the user cannot have known where the engine chose them.
            let level = if self.brief.has_pulleys() == [false; 2] {
                Warning
            } else {
                Note
            };
            let template = "The rating of {} was supplied, and is not the catalogue's. It must be \
                            for {} at {}.";
            find!(
                self.sheet,
                level,
                SuppliedRating,
                template,
                Key::Rating,
                size_figure(section, size),
                Key::SmallSpeed
            );
            return Some(rating);
        }
        let Some(rated) =
            Rated::find(section, size, ratio, speed).filter(|rated| rated.power(section) > 0.0)
        else {
            self.refuse_rating(size, ratio, speed);
            return None;
        };
        self.record_rating(&rated);
        if let Some(equal_speed) = rated.equal_speed {
            let template = "The pulley is above the table, so the largest one is read at the same \
                            belt speed ({}). That is on the safe side.";
            find!(
                self.sheet,
                Note,
                BeyondTable,
                template,
                (Key::SmallSpeed, equal_speed)
            );
        }
        if rated.speed_share.is_some() {
            find!(
                self.sheet,
                Note,
                BeyondTable,
                "The speed is below the table, so its slowest row is scaled at constant torque. \
                 That is on the safe side."
            );
        }
        if rated.bridged {
            find!(
                self.sheet,
                Note,
                BeyondTable,
                "The table has a blank between two rated pulleys here, and the rating is \
                 interpolated across it."
            );
        }
        self.get(Key::Rating)
    }

    fn record_rating(&mut self, rated: &Rated) {
        let (section, scale) = (self.section, self.section.rating_scale());
        let remark = match (
            rated.equal_speed,
            section.family(),
            section.ratings.ratios.is_empty(),
        ) {
            (Some(_), ..) => "Read for the largest pulley, at the same belt speed.",
            (_, Family::Timing, _) if scale < 1.0 => {
                "Read for {small_teeth} teeth at {small_speed}. The table is in W."
            }
            (_, Family::Timing, _) => "Read for {small_teeth} teeth at {small_speed}.",
            (.., true) => "Read for a small pulley of {small_diameter} at {small_speed}.",
            (.., false) => {
                "Read for a small pulley of {small_diameter} at {small_speed}, and a ratio of \
                 {table_ratio}."
            }
        };
        let formula = match (rated.supplement, rated.speed_share) {
            (None, None) => "",
            (Some(_), None) => "{basic_rating} + {ratio_supplement}",
            (None, Some(_)) => "{basic_rating}·{speed_share}",
            (Some(_), Some(_)) => "({basic_rating} + {ratio_supplement})·{speed_share}",
        };
        let key = if formula.is_empty() {
            Key::Rating
        } else {
            Key::BasicRating
        };
        self.sheet
            .put(key, rated.basic.value * scale)
            .table(&section.ratings.table, &rated.basic)
            .remark(remark);
        if let Some(reading) = &rated.supplement {
            self.sheet
                .put(Key::Supplement, reading.value * scale)
                .table(&section.supplements, reading)
                .remark(
                    "Each column is a band of ratios from its caption upwards. Read for a ratio \
                     of {table_ratio} at {small_speed}.",
                );
        }
        if let Some(share) = rated.speed_share {
            self.sheet
                .put(Key::SpeedShare, share)
                .remark("Below the table the torque stays the same, so power falls with speed.");
        }
        if !formula.is_empty() {
            self.sheet
                .put(Key::Rating, rated.power(section))
                .formula(formula);
        }
    }

    fn refuse_rating(&mut self, size: f64, ratio: f64, speed: f64) {
        let (section, ratings) = (self.section, &self.section.ratings);
        let elsewhere = || {
            self.range
                .rated_instead
                .as_ref()
                .map(|id| format!("Try the catalogue {id}, which rates more. "))
                .unwrap_or_default()
        };
        let for_tension = if self.given.amount.is_none() {
            " For the tension alone, give the count or width."
        } else {
            ""
        };
        let cure = || {
            text(format!(
                "{}With the maker's own figure, give rating.{for_tension}",
                elsewhere()
            ))
        };
        let title = || text(section.title());
        let figure = |size: f64| size_figure(section, size);
        let Some((least, most)) = ratings.sizes.first().zip(ratings.sizes.last()) else {
            return find!(
                self.sheet,
                Error,
                Unrated,
                "Our edition of the catalogue has no ratings for {}. {}",
                title(),
                cure()
            );
        };
        if size < *least {
            let template =
                "{} is rated for small pulleys from {} to {}, not for {}. Use a larger pulley. {}";
            return find!(
                self.sheet,
                Error,
                Unrated,
                template,
                title(),
                figure(*least),
                figure(*most),
                figure(size),
                cure()
            );
        }
        let fastest = || {
            ratings.fastest(size.min(*most), ratio).unwrap_or_default()
                * section.pitch_diameter(size.min(*most))
                / section.pitch_diameter(size)
        };
        let template = "{} does not rate a pulley of {} at {}; it rates that pulley up to {}. Use \
                        another pulley or section. {}";
        find!(
            self.sheet,
            Error,
            Unrated,
            template,
            title(),
            figure(size),
            (Key::SmallSpeed, speed),
            (Key::SmallSpeed, fastest()),
            cure()
        );
    }

    /// The factor for the wrap, from a table by arc.
    pub fn factor_by_arc(
        &mut self,
        key: Key,
        table: &crate::catalogue::Table,
        column: &str,
    ) -> Option<f64> {
        let arc = self.get(Key::Arc)?;
        if let Some(reading) = table.curve(arc, column) {
            self.sheet
                .read(key, table, &reading)
                .remark_with(|| match column {
                    "factor" => "Read at an arc of {arc}.".into(),
                    load => format!("Read at an arc of {{arc}}, for a {load} load."),
                });
            return Some(reading.value);
        }
        if self.sheet.codes(Error) & crate::engine::Code::ArcTooSmall.bit() == 0 {
            let (least, most) = table.extent()?;
            let template =
                "The belt wraps {} of the small pulley, and {} covers {} to {}. Use a longer belt.";
            find!(
                self.sheet,
                Error,
                ArcTooSmall,
                template,
                Key::Arc,
                text(&table.source),
                count(least),
                (Key::Arc, most)
            );
        }
        None
    }
}
