//! ContiTech, CONTI SYNCHROBELT: calculation of timing belt drives.
//!
//! Table 26 takes 0.2 off for load reversal. Reversing a load does not ease it, so that line is not applied.

use std::f64::consts::PI;

use super::Method;
use crate::catalogue::Table;
use crate::engine::Key;
use crate::engine::calculation::Calculation;
use crate::engine::finding::{Level::*, count, mm, text};
use crate::engine::sheet::{Origin, find};

pub struct ContitechTiming;

impl Method for ContitechTiming {
    fn service_factor(&self, drive: &mut Calculation) -> Option<()> {
        let (service, range) = (drive.service()?, drive.range);
        let speed_up = (100.0 / drive.get(Key::Ratio)?).round() / 100.0;
        let row = range
            .load_factors
            .rows
            .iter()
            .position(|label| &*label.text == service.class);
        let readings = [
            row.and_then(|row| range.load_factors.at(row, service.start)),
            range.acceleration_factors.band(speed_up, "factor"),
            range.fatigue_factors.band(service.hours, "factor"),
            range.idler_factors.band(drive.idlers(), "factor"),
        ];
        let [Some(load), Some(acceleration), Some(fatigue), Some(idlers)] = readings else {
            drive.no_service_factor();
            return None;
        };
        drive
            .sheet
            .read(Key::LoadFactor, &range.load_factors, &load)
            .remark_with(|| service.remark());
        let remark =
            || format!("The band for driven speed over driver speed, which is {speed_up}.");
        drive
            .sheet
            .read(
                Key::AccelerationFactor,
                &range.acceleration_factors,
                &acceleration,
            )
            .remark_with(remark);
        drive
            .sheet
            .read(Key::FatigueFactor, &range.fatigue_factors, &fatigue)
            .remark_with(|| format!("The band for {} hours a day.", service.hours));
        let mut formula = "{load_factor} + {acceleration_factor} + {fatigue_factor}";
        if idlers.value > 0.0 {
            drive
                .sheet
                .read(Key::IdlerAddition, &range.idler_factors, &idlers);
            formula = "{load_factor} + {acceleration_factor} + {fatigue_factor} + {idler_addition}";
        }
        // The terms are decimals as printed, so their sum is one too; this only drops the binary noise.
        let sum =
            ((load.value + acceleration.value + fatigue.value + idlers.value) * 1e9).round() / 1e9;
        drive.sheet.put(Key::ServiceFactor, sum).formula(formula);
        Some(())
    }

    fn recommend_centres(&self, drive: &mut Calculation) {
        let sum = PI * (drive.pulleys.large + drive.pulleys.small);
        drive
            .sheet
            .put(Key::MinCentre, 0.2 * sum)
            .formula("0.2·{pitch}·({driver_teeth} + {driven_teeth})");
        drive
            .sheet
            .put(Key::MaxCentre, 0.7 * sum)
            .formula("0.7·{pitch}·({driver_teeth} + {driven_teeth})");
    }

    fn allowances(&self, drive: &mut Calculation) {
        let table = &drive.range.centre_tolerances;
        if let Some(reading) = table.band(drive.parts.length, "tolerance") {
            drive
                .sheet
                .read(Key::CentreTolerance, table, &reading)
                .remark("The band that holds {length}.");
        }
        let long = drive
            .get(Key::Centre)
            .is_some_and(|centre| centre >= 8.0 * drive.pulleys.small);
        let template = if long {
            "Flange both pulleys: the centres are 8 times the small pulley or more."
        } else {
            "Flange the small pulley on both sides."
        };
        find!(drive.sheet, Note, Flanges, template);
    }

    fn size(&self, drive: &mut Calculation) -> Option<()> {
        let (rating, mesh) = (drive.rating(), mesh_factor(drive));
        let unit_power = rating.zip(mesh).map(|(rating, mesh)| rating * mesh);
        if let Some(unit_power) = unit_power {
            drive
                .sheet
                .put(Key::UnitPower, unit_power)
                .formula("{rating}·{mesh_factor}");
        }
        let required = drive
            .get(Key::DesignPower)
            .zip(unit_power)
            .map(|(power, unit_power)| power / unit_power);
        if let Some(required) = required {
            drive
                .sheet
                .put(Key::WidthFactorRequired, required)
                .formula("{design_power}/{unit_power}");
        }
        let factor = width(drive, required)?;
        drive.capacity(
            factor * unit_power?,
            "{width_factor}·{unit_power}/{service_factor}",
            "{width_factor}·{unit_power}/{power}",
        );
        if required? > factor + 1e-9 {
            let template = "The drive carries {} at this service factor, not {}. Use a wider \
                            belt, more teeth, or a coarser pitch.";
            find!(
                drive.sheet,
                Error,
                Overloaded,
                template,
                Key::Capacity,
                Key::Power
            );
        }
        Some(())
    }

    fn advise_on_idlers(&self, drive: &mut Calculation) -> Option<()> {
        let template = "The catalogue gives no idler sizes. Ours: on the slack span, as wide as \
                        the pulleys; inside toothed, with at least {} teeth; outside smooth, and \
                        as large as the small pulley.";
        find!(
            drive.sheet,
            Note,
            Idlers,
            template,
            count(drive.section.min_size)
        );
        Some(())
    }

    fn tension(&self, drive: &mut Calculation) -> Option<()> {
        let pull = drive.get(Key::EffectivePull)?;
        if drive
            .get(Key::AllowablePull)
            .is_some_and(|allowable| pull > allowable)
        {
            let level = if drive.get(Key::Power).is_some() {
                Error
            } else {
                Warning
            };
            let template =
                "The belt pulls {}, and its cords may carry {}. Use a wider belt, or more teeth.";
            find!(
                drive.sheet,
                level,
                WorkingTension,
                template,
                Key::EffectivePull,
                Key::AllowablePull
            );
        }
        drive
            .sheet
            .put(Key::StaticTension, pull / 2.0)
            .formula("{effective_pull}/2");
        drive.static_shaft_load();
        drive.resultant_shaft_load()
    }
}

fn mesh_factor(drive: &mut Calculation) -> Option<f64> {
    let teeth = drive.get(Key::SmallTeeth)? * drive.get(Key::Arc)? / 360.0;
    drive
        .sheet
        .put(Key::TeethInMesh, teeth)
        .formula("{small_teeth}·{arc}/360");
    let table = &drive.range.mesh_factors;
    let Some(reading) = table.band((teeth + 1e-9).floor(), "factor") else {
        find!(
            drive.sheet,
            Error,
            TeethInMesh,
            "Only {} teeth mesh, which the catalogue does not rate. Use more teeth, or a longer \
             belt.",
            Key::TeethInMesh
        );
        return None;
    };
    drive
        .sheet
        .read(Key::MeshFactor, table, &reading)
        .remark("Only whole teeth count of the {teeth_in_mesh} in mesh.");
    if reading.value < 1.0 {
        find!(
            drive.sheet,
            Note,
            TeethInMesh,
            "Only {} teeth mesh, so the rating is multiplied by {}.",
            Key::TeethInMesh,
            Key::MeshFactor
        );
    }
    Some(reading.value)
}

/// Where a width has no allowable pull of its own, that of the next narrower one holds.
fn allowable_pull(widths: &Table, row: usize) -> Option<crate::catalogue::Reading> {
    (0..=row).rev().find_map(|row| widths.at(row, "allowable"))
}

fn is_stock(widths: &Table, row: usize) -> bool {
    widths
        .named_cell(row, "stock")
        .is_some_and(|stock| stock > 0.0)
}

/// Records the width, given or chosen, and gives its factor.
fn width(drive: &mut Calculation, required: Option<f64>) -> Option<f64> {
    let widths = &drive.section.widths;
    let rows = || 0..widths.rows.len();
    let row = match drive.given.amount {
        // A width between two listed ones is rated as the narrower.
        Some(given) => rows().rev().find(|row| {
            widths
                .named_cell(*row, "width")
                .is_some_and(|width| width <= given)
        }),
        None => {
            let (required, pull) = (
                required?,
                1000.0 * drive.get(Key::Power)? / drive.get(Key::BeltSpeed)?,
            );
            let suffices = |row: &usize| {
                widths
                    .named_cell(*row, "factor")
                    .is_some_and(|factor| factor + 1e-9 >= required)
                    && allowable_pull(widths, *row).is_none_or(|allowable| allowable.value >= pull)
            };
            rows()
                .filter(suffices)
                .min_by_key(|row| !is_stock(widths, *row))
                .or(rows().last())
        }
    };
    let listed = row.and_then(|row| widths.named_cell(row, "width"));
    let width = drive.given.amount.or(listed)?;
    let rule = "The narrowest stock width that has a factor of {width_factor_required} and may \
                carry the pull.";
    drive
        .sheet
        .put(Key::Width, width)
        .given_or_chosen(drive.given.amount.is_some(), rule);
    match row
        .filter(|_| listed == Some(width))
        .and_then(|row| widths.at(row, "flanged"))
    {
        Some(face) => drive
            .sheet
            .read(Key::FaceWidth, widths, &face)
            .remark("The least face between flanges."),
        None => drive
            .sheet
            .put(Key::FaceWidth, width + 3.0)
            .origin(Origin::Chosen)
            .remark("Our estimate: the catalogue has no face for this width."),
    };
    let Some((row, factor)) = row.and_then(|row| Some((row, widths.at(row, "factor")?))) else {
        let template = "{} is rated from a width of {}, not for {}. Use a wider belt.";
        find!(
            drive.sheet,
            Error,
            Unrated,
            template,
            text(drive.section.title()),
            mm(widths.named_cell(0, "width").unwrap_or_default()),
            Key::Width
        );
        return None;
    };
    drive
        .sheet
        .read(Key::WidthFactor, widths, &factor)
        .remark("Read for a width of {width}.");
    if let Some(allowable) = allowable_pull(widths, row) {
        drive
            .sheet
            .read(Key::AllowablePull, widths, &allowable)
            .remark("Read for a width of {width}, or the next narrower one that is listed.");
    }
    if listed != Some(width) {
        find!(
            drive.sheet,
            Warning,
            NotStockWidth,
            "The catalogue has no width of {}, so the belt is rated as one of {}.",
            Key::Width,
            mm(listed.unwrap_or_default())
        );
    } else if !is_stock(widths, row) {
        let level = drive.advice_level();
        find!(
            drive.sheet,
            level,
            NotStockWidth,
            "A width of {} is cut to order.",
            Key::Width
        );
    }
    Some(factor.value)
}
