//! Diameters, ratio and belt speed, and the limits on them.

use std::f64::consts::PI;

use super::Calculation;
use crate::catalogue::{Family, common};
use crate::engine::Key;
use crate::engine::finding::{Level::*, count, mm, text};
use crate::engine::geometry::Pulleys;
use crate::engine::sheet::{Origin, find};
use crate::job::Field;

const CHOSEN_SIZE: &str = "Of the standard pulleys that give the speed, this pair ranks best.";
/// Beyond these ratios, by family, designers use two stages. The catalogues set no limit.
const HIGH_RATIOS: [f64; 3] = [12.0, 30.0, 12.0];
/// A thicker shaft than this share of the diameter leaves no hub. The catalogues set no limit.
const MAX_SHAFT_SHARE: f64 = 0.65;

impl Calculation<'_> {
    pub(super) fn pulleys(&mut self) {
        let [driver, driven] = [0, 1].map(|side| self.diameter(side));
        let small = usize::from(driver > driven);
        self.pulleys = Pulleys {
            small: driver.min(driven),
            large: driver.max(driven),
        };
        let flat = self.brief.flat_side();
        self.sheet
            .put(Key::Small, self.pulleys.small)
            .formula(["{driver_diameter}", "{driven_diameter}"][small]);
        let large = match flat {
            Some(side) => [
                "{driver_diameter} + {flat_addition}",
                "{driven_diameter} + {flat_addition}",
            ][side],
            None => ["{driven_diameter}", "{driver_diameter}"][small],
        };
        self.sheet
            .put(Key::Large, self.pulleys.large)
            .formula(large);
        if self.section.family() == Family::Timing {
            self.sheet
                .put(Key::SmallTeeth, self.parts.sizes[small])
                .formula(["{driver_teeth}", "{driven_teeth}"][small]);
        }
        let addition = self.section.pitch_addition();
        if addition > 0.0 {
            self.listed(Key::PitchOffset, self.section.pitch_offset);
        }
        for (side, key, diameter) in [(0, Key::DriverPitch, driver), (1, Key::DrivenPitch, driven)]
        {
            let formula = match (addition > 0.0, flat == Some(side)) {
                (true, true) => "{large_diameter} + 2·{pitch_offset}",
                (true, false) => [
                    "{driver_diameter} + 2·{pitch_offset}",
                    "{driven_diameter} + 2·{pitch_offset}",
                ][side],
                (false, true) => "{large_diameter}",
                (false, false) => ["{driver_diameter}", "{driven_diameter}"][side],
            };
            self.sheet.put(key, diameter + addition).formula(formula);
        }
        self.speeds(driver + addition, driven + addition, small);
    }

    /// Records one pulley, and gives the diameter that the belt's length is calculated with.
    fn diameter(&mut self, side: usize) -> f64 {
        let (size, given) = (self.parts.sizes[side], self.given.sizes[side].is_some());
        let (key, diameter) = (
            [Key::DriverDiameter, Key::DrivenDiameter][side],
            self.section.diameter(size),
        );
        if self.section.family() != Family::V {
            self.listed(Key::Pitch, self.section.pitch);
        }
        if self.section.family() == Family::Timing {
            self.sheet
                .put([Key::DriverTeeth, Key::DrivenTeeth][side], size)
                .given_or_chosen(given, CHOSEN_SIZE);
            self.sheet
                .put(key, diameter)
                .formula(["{driver_teeth}·{pitch}/π", "{driven_teeth}·{pitch}/π"][side]);
            return diameter;
        }
        let entry = self
            .sheet
            .put(key, diameter)
            .given_or_chosen(given, CHOSEN_SIZE);
        if self.brief.flat_side() == Some(side) {
            let pointed = self.pointed().map(|pointed| pointed.flat_addition);
            return diameter
                + self.listed(
                    Key::FlatAddition,
                    pointed.or(self.section.flat_addition).unwrap_or_default(),
                );
        }
        if given && self.job.flag(Field::OutsideDiameters) {
            let rim = self.section.rim_addition();
            entry
                .origin(Origin::Given)
                .remark_with(|| format!("Measured over the rim, less {rim:.1} mm for the rim."));
        }
        diameter
    }

    pub(super) fn pointed(&self) -> Option<crate::catalogue::Pointed> {
        self.section.pointed.filter(|_| {
            self.section
                .stock_at(self.parts.length)
                .is_some_and(|stock| stock.pointed)
        })
    }

    fn speeds(&mut self, driver: f64, driven: f64, small: usize) -> Option<()> {
        let (speed, ratio) = (self.get(Key::DriverSpeed)?, driven / driver);
        self.sheet
            .put(Key::Ratio, ratio)
            .formula("{driven_pitch}/{driver_pitch}");
        self.sheet
            .put(Key::DrivenSpeed, speed / ratio)
            .formula("{driver_speed}/{ratio}");
        self.sheet
            .put(Key::SmallSpeed, [speed, speed / ratio][small])
            .formula(["{driver_speed}", "{driven_speed}"][small]);
        self.sheet
            .put(Key::TableRatio, ratio.max(1.0 / ratio))
            .formula(["{ratio}", "1/{ratio}"][small]);
        self.sheet
            .put(Key::BeltSpeed, PI * driver * speed / 60_000.0)
            .formula("π·{driver_pitch}·{driver_speed}/60000");
        let wanted = self.get(Key::WantedSpeed)?;
        self.sheet
            .put(Key::SpeedError, 100.0 * (speed / ratio / wanted - 1.0))
            .formula("100·({driven_speed}/{wanted_speed} − 1)");
        Some(())
    }

    pub(super) fn check_pulleys(&mut self) -> Option<()> {
        self.check_sizes();
        self.check_belt_speed();
        self.check_shafts();
        if self
            .get(Key::SpeedError)
            .is_some_and(|error| error.abs() > self.brief.tolerance() + 1e-9)
        {
            let level = if self.brief.has_pulleys() == [true; 2] {
                Warning
            } else {
                Error
            };
            let template = "These pulleys give {}, which is {} off the wanted {}; the tolerance \
                            is {}. Change a pulley, or the tolerance.";
            find!(
                self.sheet,
                level,
                SpeedError,
                template,
                Key::DrivenSpeed,
                Key::SpeedError,
                Key::WantedSpeed,
                (Key::SpeedError, self.brief.tolerance())
            );
        }
        let ratio = self.get(Key::TableRatio)?;
        if ratio > HIGH_RATIOS[self.section.family() as usize] {
            let level = self.advice_level();
            find!(
                self.sheet,
                level,
                HighRatio,
                "A ratio of {} is very high for one stage. Consider two stages, or a gearbox.",
                Key::TableRatio
            );
        }
        let flat = self
            .range
            .flat_pulley
            .as_ref()
            .filter(|flat| self.brief.flat_side().is_some() && ratio < flat.min_ratio)?;
        let template = "A flat pulley needs a ratio of at least {}, and this is {} ({}). Use a \
                        grooved pulley.";
        find!(
            self.sheet,
            if flat.advisory { Warning } else { Error },
            FlatPulley,
            template,
            count(flat.min_ratio),
            Key::TableRatio,
            text(&flat.source)
        );
        Some(())
    }

    fn check_sizes(&mut self) {
        let section = self.section;
        let [driver, driven] = self.parts.sizes;
        let (small, large) = (driver.min(driven), driver.max(driven));
        if section.family() == Family::Timing {
            let by_speed = self
                .get(Key::SmallSpeed)
                .and_then(|speed| section.min_teeth.band(speed, "teeth"));
            let least = by_speed.map_or(section.min_size, |reading| reading.value);
            if small < least {
                let template = "The small pulley has {} teeth, and {} needs {} at {}. Use more \
                                teeth, or a finer pitch.";
                find!(
                    self.sheet,
                    Error,
                    PulleyTooSmall,
                    template,
                    count(small),
                    text(&section.name),
                    count(least),
                    Key::SmallSpeed
                );
            }
        } else if small < section.min_size - 1e-9 {
            let template = "The small pulley is {}, and {} needs at least {}. Use a larger \
                            pulley, or a smaller section.";
            find!(
                self.sheet,
                Error,
                PulleyTooSmall,
                template,
                mm(small),
                text(&section.name),
                mm(section.min_size)
            );
        }
        if let Some(most) = section.max_size.filter(|most| large > *most) {
            let level = self.advice_level();
            find!(
                self.sheet,
                level,
                PulleyTooLarge,
                "The catalogue lists pulleys up to size {}; one of {} has to be made specially.",
                count(most),
                count(large)
            );
        }
        for side in [0, 1] {
            let size = self.parts.sizes[side];
            if section.family() != Family::Timing
                && !self.is_installed()
                && self.brief.flat_side() != Some(side)
                && !section.is_standard_size(size)
            {
                let level = if self.given.sizes[side].is_some() {
                    Note
                } else {
                    Warning
                };
                find!(
                    self.sheet,
                    level,
                    SpecialPulley,
                    "{} is not a standard diameter: that pulley has to be machined to size.",
                    mm(size)
                );
            }
        }
        let largest = section.diameter(large);
        if let Some(limit) = self
            .job
            .number(Field::MaxDiameter)
            .filter(|limit| largest > limit + 1e-9)
        {
            find!(
                self.sheet,
                Error,
                MaxDiameter,
                "The large pulley is {}, above your limit of {}. Raise the limit, or use a \
                 smaller section.",
                mm(largest),
                mm(limit)
            );
        }
    }

    fn check_belt_speed(&mut self) -> Option<()> {
        let speed = self.get(Key::BeltSpeed)?;
        if let Some(limit) = self.section.max_speed.filter(|limit| speed > *limit) {
            let template = "The belt runs at {}, and {} allows {}. Use smaller pulleys.";
            find!(
                self.sheet,
                Error,
                BeltSpeed,
                template,
                Key::BeltSpeed,
                text(&self.section.name),
                (Key::BeltSpeed, limit)
            );
        }
        let balancing =
            self.range.balancing.as_ref().filter(|balancing| {
                balancing.dynamic_above > 0.0 && speed > balancing.dynamic_above
            })?;
        let (level, life) = if balancing.shortens_life {
            (Warning, ", and the belts' life is shorter")
        } else {
            (Note, "")
        };
        let template = "At {}, which is above {}, the pulleys need dynamic balancing{}.";
        find!(
            self.sheet,
            level,
            Balancing,
            template,
            Key::BeltSpeed,
            (Key::BeltSpeed, balancing.dynamic_above),
            text(life)
        );
        Some(())
    }

    fn check_shafts(&mut self) {
        for (field, key) in [
            (Field::DriverShaft, Key::DriverDiameter),
            (Field::DrivenShaft, Key::DrivenDiameter),
        ] {
            if let Some((shaft, _)) = self
                .job
                .number(field)
                .zip(self.get(key))
                .filter(|(shaft, pulley)| *shaft > MAX_SHAFT_SHARE * pulley)
            {
                find!(
                    self.sheet,
                    Warning,
                    Bush,
                    "A shaft of {} leaves hardly any hub in a pulley of {}. Use a larger pulley.",
                    mm(shaft),
                    key
                );
            }
        }
    }

    /// Checks the standard pulleys' taper bushes against the shafts, once the number of grooves is known.
    pub(super) fn check_bushes(&mut self, grooves: f64) {
        for (side, field) in [Field::DriverShaft, Field::DrivenShaft]
            .into_iter()
            .enumerate()
        {
            let Some(shaft) = self
                .job
                .number(field)
                .filter(|_| self.brief.flat_side() != Some(side))
            else {
                continue;
            };
            let (table, size) = (&self.section.standard_pulleys, self.parts.sizes[side]);
            let cells = self.section.standard_pulley(size, grooves).map(|row| {
                ["bush", "min_bore", "max_bore"].map(|name| table.named_cell(row, name))
            });
            let Some([Some(name), Some(least), Some(most)]) = cells else {
                find!(
                    self.sheet,
                    Note,
                    Bush,
                    "The catalogue lists no bush for the {} pulley. Order it to suit the {} shaft.",
                    mm(size),
                    mm(shaft)
                );
                continue;
            };
            let bush = common::get().bushes.get(&name.to_string());
            let has = |bores: &[f64]| bores.iter().any(|bore| (bore - shaft).abs() < 0.01);
            if bush.is_some_and(|bush| has(&bush.shallow)) {
                find!(
                    self.sheet,
                    Note,
                    Bush,
                    "Bush {} takes the {} shaft with a shallow keyway only.",
                    count(name),
                    mm(shaft)
                );
            } else if !bush.map_or((least..=most).contains(&shaft), |bush| has(&bush.bores)) {
                let template = "Bush {} of the {} pulley has no bore of {}; its standard bores \
                                run from {} to {}. Use another pulley, or have one bored.";
                find!(
                    self.sheet,
                    Warning,
                    Bush,
                    template,
                    count(name),
                    mm(size),
                    mm(shaft),
                    mm(least),
                    mm(most)
                );
            }
        }
    }
}
