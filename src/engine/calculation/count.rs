//! How many belts or ribs, and what the drive then carries.

use std::f64::consts::PI;

use super::Calculation;
use crate::catalogue::Family;
use crate::engine::Key;
use crate::engine::finding::{Level::*, count, mm, text};
use crate::engine::sheet::{Origin, find};
use crate::job::Field;

/// Beyond the catalogue's most belts or ribs the engine still offers a drive, with a warning, up to this multiple.
const MOST_OVER_MAX_COUNT: f64 = 5.0 / 3.0;

impl Calculation<'_> {
    /// Sizes a V-belt or ribbed drive.
    pub fn size_by_count(&mut self) -> Option<()> {
        let unit_power = self.unit_power();
        let required = self
            .get(Key::DesignPower)
            .zip(unit_power)
            .map(|(power, unit_power)| power / unit_power);
        if let Some(required) = required {
            self.sheet
                .put(Key::CountRequired, required)
                .formula("{design_power}/{unit_power}");
        }
        let number = match self.given.amount {
            Some(given) => {
                self.sheet.put(Key::Count, given).origin(Origin::Given);
                given
            }
            None => self.choose_count(required?),
        };
        self.check_count(number);
        self.check_bushes(number);
        self.face_width(number);
        if let Some(unit_power) = unit_power {
            self.capacity(
                number * unit_power,
                "{count}·{unit_power}/{service_factor}",
                "{count}·{unit_power}/{power}",
            );
        }
        if let Some(required) = required.filter(|required| *required > number + 1e-9) {
            let noun = if self.section.family() == Family::V {
                "belts"
            } else {
                "ribs"
            };
            let template = "The drive carries {} at this service factor, not {}. It needs {} {} \
                            and has {}: fit more, or larger pulleys.";
            find!(
                self.sheet,
                Error,
                Overloaded,
                template,
                Key::Capacity,
                Key::Power,
                count(required.ceil()),
                text(noun),
                Key::Count
            );
        }
        self.surface_pressure(number)
    }

    fn unit_power(&mut self) -> Option<f64> {
        let (rating, arc, length) = (self.rating(), self.arc_factor(), self.length_factor());
        let power = rating? * arc? * length?;
        let table = &self.range.idler_factors;
        if self.idlers() == 0.0 || table.is_empty() {
            self.sheet
                .put(Key::UnitPower, power)
                .formula("{rating}·{arc_factor}·{length_factor}");
            return Some(power);
        }
        let idlers = self.idlers();
        let Some(reading) = table.band(idlers, "factor") else {
            find!(
                self.sheet,
                Error,
                Unrated,
                "The catalogue has no factor for {} idlers. Use fewer.",
                count(idlers)
            );
            return None;
        };
        self.sheet.read(Key::IdlerFactor, table, &reading);
        self.sheet
            .put(Key::UnitPower, power * reading.value)
            .formula("{rating}·{arc_factor}·{length_factor}·{idler_factor}");
        self.get(Key::UnitPower)
    }

    fn arc_factor(&mut self) -> Option<f64> {
        let (range, arc) = (self.range, self.get(Key::Arc)?);
        if self.brief.flat_side().is_none() {
            return self.factor_by_arc(Key::ArcFactor, &range.arc_factors, "factor");
        }
        if let Some(flat) = &range.flat_pulley
            && let Some([least, most]) = flat
                .arc
                .filter(|[least, most]| !(*least..=*most).contains(&arc))
        {
            let template = "With a flat pulley the belt must wrap {} to {} of the small one, and \
                            it wraps {} ({}). Use a {} belt.";
            let (level, cure) = (
                if flat.advisory { Warning } else { Error },
                if arc < least { "longer" } else { "shorter" },
            );
            find!(
                self.sheet,
                level,
                FlatPulley,
                template,
                count(least),
                (Key::Arc, most),
                Key::Arc,
                text(&flat.source),
                text(cure)
            );
            if !flat.advisory {
                return None;
            }
        }
        let table = if range.flat_arc_factors.is_empty() {
            &range.arc_factors
        } else {
            &range.flat_arc_factors
        };
        self.factor_by_arc(Key::ArcFactor, table, "factor")
    }

    fn length_factor(&mut self) -> Option<f64> {
        let (table, length) = (
            &self.section.length_factors,
            self.section.table_length(self.parts.length),
        );
        let ((shortest, longest), column) = (table.extent()?, table.column("factor")?);
        let last = || table.at_place(table.rows.len() - 1, column);
        let (reading, remark) = if table.is_banded() {
            (
                table.band(length, "factor").or_else(last),
                "The band that holds a length of {length}.",
            )
        } else if length > longest + 0.5 {
            (
                last(),
                "The belt is longer than the table, so its last factor is held.",
            )
        } else if length < shortest - 0.5 {
            (
                table.continued_in_log(length, column),
                "The belt is shorter than the table, so its curve is continued in log length.",
            )
        } else if length == self.parts.length {
            (
                table.curve_at(length.clamp(shortest, longest), column),
                "Read at a length of {length}.",
            )
        } else {
            (
                table.curve_at(length.clamp(shortest, longest), column),
                "Read at the belt's outside length, by which this table goes.",
            )
        };
        let Some(reading) = reading.filter(|reading| reading.value > 0.0) else {
            find!(
                self.sheet,
                Error,
                Unrated,
                "The length factors begin at {}, and do not reach this belt. Use a longer one.",
                mm(shortest)
            );
            return None;
        };
        self.sheet
            .read(Key::LengthFactor, table, &reading)
            .remark(remark);
        Some(reading.value)
    }

    fn choose_count(&mut self, required: f64) -> f64 {
        let rounded = (required - 1e-9).ceil().max(1.0);
        let for_pressure = self
            .pressure_on_one_belt()
            .map_or(0.0, |(pressure, limit)| (pressure / limit).ceil());
        let least = rounded
            .max(for_pressure)
            .max(self.section.min_count.unwrap_or(1.0));
        let standard = self
            .section
            .groove_counts
            .iter()
            .copied()
            .find(|grooves| *grooves >= least)
            .unwrap_or(least);
        let entry = self.sheet.put(Key::Count, standard);
        if standard == rounded {
            entry
                .formula("ceil({count_required})")
                .remark("Always rounded up.");
        } else if for_pressure > rounded {
            entry
                .origin(Origin::Chosen)
                .remark("More than the power needs, to keep the pressure on the flat pulley down.");
        } else {
            entry.origin(Origin::Chosen).remark(
                "{count_required} are needed; this is the next standard number of grooves.",
            );
            find!(
                self.sheet,
                Note,
                GrooveCount,
                "{} ribs would do; {} is the next standard number.",
                count(rounded),
                count(standard)
            );
        }
        standard
    }

    fn check_count(&mut self, number: f64) {
        if let Some(most) = self.section.max_count.filter(|most| number > *most) {
            let hopeless = self.given.amount.is_none() && number > most * MOST_OVER_MAX_COUNT;
            let noun = if self.section.family() == Family::V {
                "belts"
            } else {
                "ribs"
            };
            let template = "{} {} are more than the usual {}, and share the load badly. Use \
                            larger pulleys, or a larger section.";
            find!(
                self.sheet,
                if hopeless { Error } else { Warning },
                TooManyBelts,
                template,
                Key::Count,
                text(noun),
                count(most)
            );
        }
        if let Some(least) = self.section.min_count.filter(|least| number < *least) {
            find!(
                self.sheet,
                Warning,
                TooFewRibs,
                "Ribbed belts have at least {} ribs, and this one has {}. Is that the number of \
                 belts?",
                count(least),
                Key::Count
            );
        }
    }

    fn face_width(&mut self, grooves: f64) {
        let Some((spacing, edge, groove)) = self
            .section
            .groove
            .and_then(|groove| Some((groove.spacing?, groove.edge?, groove)))
        else {
            let estimate =
                (1.2 * grooves + 0.6) * self.section.top_width.unwrap_or(self.section.pitch);
            self.sheet
                .put(Key::FaceWidth, estimate)
                .origin(Origin::Chosen)
                .remark(
                    "Our estimate from the belts' width: the catalogue has no groove dimensions.",
                );
            return;
        };
        let remark = || {
            format!(
                "{} groove spacings of {spacing} mm, and two edges of {edge} mm.",
                grooves - 1.0
            )
        };
        self.sheet
            .put(Key::FaceWidth, (grooves - 1.0) * spacing + 2.0 * edge)
            .origin(Origin::Elsewhere(&groove.source))
            .remark_with(remark);
    }

    /// `carried` is the power at a service factor of 1.
    pub fn capacity(
        &mut self,
        carried: f64,
        formula: &'static str,
        achieved: &'static str,
    ) -> Option<()> {
        let capacity = carried / self.get(Key::ServiceFactor)?;
        self.sheet.put(Key::Capacity, capacity).formula(formula);
        let Some(power) = self.get(Key::Power) else {
            let template = "The power is not known. The drive can carry {}, and the tension is \
                            given for that.";
            find!(self.sheet, Note, PowerUnknown, template, Key::Capacity);
            return None;
        };
        self.sheet
            .put(Key::Margin, 100.0 * (capacity / power - 1.0))
            .formula("100·({capacity}/{power} − 1)");
        self.sheet
            .put(Key::ActualServiceFactor, carried / power)
            .formula(achieved);
        Some(())
    }

    fn pressure_on_one_belt(&self) -> Option<(f64, f64)> {
        let (flat, limit) = (
            self.parts.sizes[self.brief.flat_side()?],
            self.range.flat_pulley.as_ref()?.max_surface_pressure?,
        );
        let area =
            PI * flat * (360.0 - self.get(Key::Arc)?) * self.section.bottom_width? / 36_000.0;
        Some((
            1000.0 * self.sheet.operand(Key::Power)?.1 / self.get(Key::BeltSpeed)? / area,
            limit,
        ))
    }

    fn surface_pressure(&mut self, belts: f64) -> Option<()> {
        let (pressure, limit) = self.pressure_on_one_belt()?;
        self.listed(Key::BottomWidth, self.section.bottom_width?);
        self.sheet
            .put(Key::SurfacePressure, pressure / belts)
            .formula(
                "36000·{effective_pull}/(π·({large_diameter} − {flat_addition})·(360 − \
                 {arc})·{bottom_width}·{count})",
            );
        if pressure / belts > limit {
            let (level, template) = (
                if self.get(Key::Power).is_some() {
                    Error
                } else {
                    Warning
                },
                "The belts press on the flat pulley with {}, and the limit is {}. Use more belts.",
            );
            find!(
                self.sheet,
                level,
                SurfacePressure,
                template,
                Key::SurfacePressure,
                (Key::SurfacePressure, limit)
            );
        }
        Some(())
    }

    /// The checks that need the belt's width.
    pub(super) fn check_width(&mut self) {
        if self.idlers() > 0.0 {
            self.method.advise_on_idlers(self);
            find!(
                self.sheet,
                Note,
                Idlers,
                "Length, centres, arc and span are for the two pulleys alone: add the idler's \
                 path, and measure the span."
            );
        }
        if let Some((face, limit)) = self
            .get(Key::FaceWidth)
            .zip(self.job.number(Field::MaxWidth))
            .filter(|(face, limit)| *face > limit + 1e-9)
        {
            find!(
                self.sheet,
                Error,
                MaxWidth,
                "The pulleys are {} wide, above your limit of {}. Raise the limit, or use larger \
                 pulleys.",
                mm(face),
                mm(limit)
            );
        }
    }
}
