//! From the maker's static tension to what a technician sets and measures, and the loads on shafts and bearings.

use super::Calculation;
use crate::catalogue::{Family, common};
use crate::engine::Key;
use crate::engine::finding::{Level::*, text};
use crate::engine::sheet::{Origin, find};
use crate::job::Field;
use crate::units::INCH;

impl Calculation<'_> {
    pub(super) fn tension(&mut self) {
        self.belt_mass();
        if let Some(((_, power), speed)) =
            self.sheet.operand(Key::Power).zip(self.get(Key::BeltSpeed))
        {
            self.sheet
                .put(Key::EffectivePull, 1000.0 * power / speed)
                .formula("1000·{power}/{belt_speed}");
        }
        self.method.tension(self);
        self.settings();
        self.bearing_loads();
        self.reading();
    }

    fn belt_mass(&mut self) -> Option<()> {
        if let Some(mass) = self.job.number(Field::BeltMass) {
            self.sheet
                .put(Key::BeltMass, mass)
                .origin(Origin::Given)
                .remark("Supplied in place of the catalogue's.");
            find!(
                self.sheet,
                Note,
                SuppliedMass,
                "The belt mass of {} was supplied, and is not the catalogue's.",
                Key::BeltMass
            );
            return Some(());
        }
        let listed = self
            .pointed()
            .map_or(self.section.mass, |pointed| pointed.mass);
        let (mass, formula) = match self.section.family() {
            Family::V => (listed, "{unit_mass}"),
            Family::Ribbed => (listed * self.get(Key::Count)?, "{unit_mass}·{count}"),
            Family::Timing => (
                listed * self.get(Key::Width)? / INCH,
                "{unit_mass}·{width}/25.4",
            ),
        };
        self.listed(Key::UnitMass, listed);
        self.sheet.put(Key::BeltMass, mass).formula(formula);
        let correction = self
            .section
            .corrections
            .iter()
            .find(|correction| correction.row == "mass")?;
        let template = "The frequency rests on a mass of {} kg/m, not the printed {}. To be sure, \
                        weigh the belt and give belt_mass.";
        find!(
            self.sheet,
            Note,
            CorrectedMass,
            template,
            text(&correction.used),
            text(&correction.printed)
        );
        Some(())
    }

    /// The sine of half the arc, which turns the pull of the spans into a load on the shaft.
    pub fn half_arc_sine(&self) -> Option<f64> {
        Some(self.get(Key::Span)? / self.get(Key::Centre)?)
    }

    /// The belts that pull on the shaft; a ribbed or timing belt is one.
    pub fn belts(&self) -> Option<f64> {
        if self.section.family() == Family::V {
            self.get(Key::Count)
        } else {
            Some(1.0)
        }
    }

    pub fn static_shaft_load(&mut self) -> Option<()> {
        let load = 2.0 * self.belts()? * self.get(Key::StaticTension)? * self.half_arc_sine()?;
        let formula = if self.section.family() == Family::V {
            "2·{count}·{static_tension}·sin({arc}/2)"
        } else {
            "2·{static_tension}·sin({arc}/2)"
        };
        self.sheet.put(Key::StaticShaftLoad, load).formula(formula);
        Some(())
    }

    /// The resultant of the tight and the slack span, as Megadyne's ribbed catalogue gives it.
    pub fn resultant_shaft_load(&mut self) -> Option<()> {
        let (pull, tension) = (
            self.get(Key::EffectivePull)?,
            self.belts()? * self.get(Key::StaticTension)?,
        );
        let cosine = 1.0 - 2.0 * self.half_arc_sine()?.powi(2);
        let load = (pull.powi(2) / 2.0 + 2.0 * tension.powi(2)
            - 2.0 * cosine * (tension.powi(2) - pull.powi(2) / 4.0))
            .sqrt();
        let entry = self.sheet.put(Key::DynamicShaftLoad, load).formula(
            if self.section.family() == Family::V {
                "√({effective_pull}²/2 + 2·({count}·{static_tension})² − \
                 2·cos({arc})·(({count}·{static_tension})² − {effective_pull}²/4))"
            } else {
                "√({effective_pull}²/2 + 2·{static_tension}² − 2·cos({arc})·({static_tension}² − \
                 {effective_pull}²/4))"
            },
        );
        if self.section.family() != Family::Ribbed {
            entry.origin(Origin::Elsewhere(
                "Megadyne, PV belts; this range's catalogue has no formula for it",
            ));
        }
        Some(())
    }

    fn frequency(&self, tension: f64) -> Option<f64> {
        Some((tension / (4.0 * self.get(Key::BeltMass)?)).sqrt() * 1000.0 / self.get(Key::Span)?)
    }

    fn settings(&mut self) -> Option<()> {
        let (rules, span) = (&common::get().tension, self.get(Key::Span)?);
        let deflection = || Origin::Elsewhere(&rules.deflection_source);
        self.sheet
            .put(Key::Deflection, span / rules.span_per_deflection)
            .formula("{span}/64")
            .origin(deflection());
        let tension = self.get(Key::StaticTension)?;
        let force = tension / rules.tension_per_force;
        self.sheet
            .put(Key::ForceMin, force)
            .formula("{static_tension}/16")
            .origin(deflection());
        self.sheet
            .put(Key::ForceMax, rules.max_force_factor * force)
            .formula("1.5·{static_tension}/16")
            .origin(deflection());
        let frequency = self.frequency(tension)?;
        self.sheet
            .put(Key::Frequency, frequency)
            .formula("√({static_tension}/(4·{belt_mass}·({span}/1000)²))");
        if self.section.family() != Family::Timing {
            let factor = rules.new_belt_factor;
            self.sheet
                .put(Key::NewTension, factor * tension)
                .formula("1.3·{static_tension}")
                .origin(Origin::Elsewhere(&rules.new_belt_source));
            self.sheet
                .put(Key::NewFrequency, frequency * factor.sqrt())
                .formula("√({new_belt_tension}/(4·{belt_mass}·({span}/1000)²))");
            self.sheet
                .put(Key::NewForce, factor * force)
                .formula("{new_belt_tension}/16")
                .origin(deflection());
        }
        Some(())
    }

    fn bearing_loads(&mut self) -> Option<()> {
        let (overhang, spacing) =
            match [Field::Overhang, Field::BearingSpacing].map(|field| self.job.number(field)) {
                [Some(overhang), Some(spacing)] => (overhang, spacing),
                [None, None] => return None,
                _ => {
                    find!(
                        self.sheet,
                        Note,
                        Bearings,
                        "Bearing loads need both the overhang and the bearing spacing."
                    );
                    return None;
                }
            };
        let (load, source) = (self.get(Key::DynamicShaftLoad)?, || {
            Origin::Elsewhere("Megadyne, PV belts, bearing loads")
        });
        self.sheet
            .put(Key::Overhang, overhang)
            .origin(Origin::Given);
        self.sheet
            .put(Key::BearingSpacing, spacing)
            .origin(Origin::Given);
        self.sheet
            .put(Key::NearBearing, load * (overhang + spacing) / spacing)
            .formula("{dynamic_shaft_load}·({overhang} + {bearing_spacing})/{bearing_spacing}")
            .origin(source());
        self.sheet
            .put(Key::FarBearing, load * overhang / spacing)
            .formula("{dynamic_shaft_load}·{overhang}/{bearing_spacing}")
            .origin(source());
        Some(())
    }

    fn reading(&mut self) -> Option<()> {
        let rules = &common::get().tension;
        let (measured, targets) = if let Some(frequency) = self.job.number(Field::MeasuredFrequency)
        {
            let tension = (frequency / self.frequency(1.0)?).powi(2);
            self.sheet
                .put(Key::MeasuredFrequency, frequency)
                .origin(Origin::Given);
            self.sheet
                .put(Key::MeasuredTension, tension)
                .formula("4·{belt_mass}·({span}/1000)²·{measured_frequency}²");
            (tension, (Key::MeasuredFrequency, Key::Frequency))
        } else {
            let force = self.job.number(Field::MeasuredForce)?;
            self.sheet
                .put(Key::MeasuredForce, force)
                .origin(Origin::Given)
                .remark("Read as the force that deflects one belt by {deflection}.");
            self.sheet
                .put(Key::MeasuredTension, rules.tension_per_force * force)
                .formula("16·{measured_force}");
            (
                rules.tension_per_force * force,
                (Key::MeasuredForce, Key::ForceMin),
            )
        };
        let share = measured / self.get(Key::StaticTension)?;
        let (reading, target, percent) =
            (targets.0, targets.1, (Key::Margin, (100.0 * share).round()));
        if share < rules.low_reading {
            let template = "Tighten: {} means a tension of {}, {} of the {} wanted. Aim for {}.";
            find!(
                self.sheet,
                Warning,
                TensionLow,
                template,
                reading,
                Key::MeasuredTension,
                percent,
                Key::StaticTension,
                target
            );
        } else if share > rules.high_reading {
            let doubt = if reading == Key::MeasuredForce && share > 8.0 {
                " The reading must be the force at the test deflection, not the tension."
            } else {
                ""
            };
            let template = "Slacken: {} means a tension of {}, {} of the {} wanted. Aim for {}.{}";
            find!(
                self.sheet,
                Warning,
                TensionHigh,
                template,
                reading,
                Key::MeasuredTension,
                percent,
                Key::StaticTension,
                target,
                text(doubt)
            );
        } else {
            let template = "Leave it: {} means a tension of {}, {} of the {} wanted.";
            find!(
                self.sheet,
                Note,
                TensionRight,
                template,
                reading,
                Key::MeasuredTension,
                percent,
                Key::StaticTension
            );
        }
        Some(())
    }
}
