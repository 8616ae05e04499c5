//! The service factor, from the machine, the start and the hours.

use super::Calculation;
use crate::catalogue::{Procedure, machines};
use crate::engine::Key;
use crate::engine::finding::{Level::*, text};
use crate::engine::sheet::{Origin, find};
use crate::job::Field;

/// The conditions of service, with the usual ones where the job is silent.
pub struct Service<'a> {
    /// A column of the service factor table, or a row of the timing catalogue's.
    pub class: &'a str,
    pub start: &'a str,
    pub hours: f64,
    /// The catalogue does not name this machine or duty.
    mapped: bool,
    subject: &'a str,
}

impl Service<'_> {
    pub fn remark(&self) -> String {
        let ours = if self.mapped {
            " That is our own mapping: this catalogue does not name it."
        } else {
            ""
        };
        let class = if self.subject == self.class {
            format!("Duty {}.", self.class)
        } else {
            format!("{} counts as {}.{ours}", self.subject, self.class)
        };
        format!(
            "{class} Starting torque {}, {} hours a day.",
            self.start, self.hours
        )
    }
}

impl<'a> Calculation<'a> {
    fn duty(&self) -> &'a str {
        self.job.text(Field::Duty).unwrap_or("medium")
    }

    /// Takes the user's own service factor, or else gives the conditions to look one up with.
    pub fn service(&mut self) -> Option<Service<'a>> {
        if let Some(factor) = self.job.number(Field::ServiceFactor) {
            self.sheet
                .put(Key::ServiceFactor, factor)
                .origin(Origin::Given);
            if factor < 1.0 {
                find!(
                    self.sheet,
                    Warning,
                    LowServiceFactor,
                    "A service factor of {} sizes the belts for less than the power. Use 1 or \
                     more.",
                    Key::ServiceFactor
                );
            }
            return None;
        }
        let procedure = self.range.procedure();
        let (class, mapped) = match self.brief.machine {
            Some(machine) => machine.class(procedure, self.get(Key::Power)),
            None if procedure == Procedure::ContitechTiming => {
                (machines::get().timing_rows.get(self.duty())?.as_str(), true)
            }
            None => (self.duty(), false),
        };
        let four_classes =
            class == "medium-heavy" && self.range.service_factors.column(class).is_none();
        self.note_assumptions();
        Some(Service {
            class: if four_classes { "heavy" } else { class },
            start: self.job.text(Field::Start).unwrap_or("normal"),
            hours: self.job.number(Field::Hours).unwrap_or(16.0),
            mapped: mapped || four_classes,
            subject: self
                .brief
                .machine
                .map_or(self.duty(), |machine| &machine.name),
        })
    }

    fn note_assumptions(&mut self) {
        let has = |field: Field| self.job.has(field);
        let facts = [
            (has(Field::Machine) || has(Field::Duty), "medium duty"),
            (has(Field::Start), "a normal start"),
            (has(Field::Hours), "16 hours a day"),
        ];
        let assumed = || {
            facts
                .iter()
                .filter(|(given, _)| !given)
                .map(|(_, assumption)| assumption)
        };
        if assumed().next().is_some() {
            find!(
                self.sheet,
                Note,
                AssumedService,
                "Assumed: {}.",
                text(crate::text::listed(assumed(), "and"))
            );
        }
    }

    /// The service factor of the catalogues that have classes of machines.
    pub fn service_factor_by_class(&mut self) -> Option<()> {
        let (service, table) = (self.service()?, &self.range.service_factors);
        let row_for = |start: &str| {
            table
                .rows
                .iter()
                .zip(&table.second_labels)
                .position(|(label, hours)| &*label.text == start && hours.admits(service.hours))
        };
        let row =
            row_for(service.start).or_else(|| row_for("normal").filter(|_| service.start == "low"));
        match row.and_then(|row| table.at(row, service.class)) {
            Some(reading) => {
                self.sheet
                    .read(Key::ServiceFactor, table, &reading)
                    .remark_with(|| service.remark());
            }
            None => self.no_service_factor(),
        }
        Some(())
    }

    pub fn no_service_factor(&mut self) {
        find!(
            self.sheet,
            Error,
            Unrated,
            "The catalogue has no service factor for these conditions. Give service_factor."
        );
    }

    pub(super) fn design_power(&mut self) -> Option<()> {
        let design_power = self.get(Key::Power)? * self.get(Key::ServiceFactor)?;
        self.sheet
            .put(Key::DesignPower, design_power)
            .formula("{power}·{service_factor}");
        Some(())
    }

    /// The column of ContiTech's tension factor.
    pub fn load(&self) -> &'a str {
        let class = self.brief.machine.map_or(self.duty(), |machine| {
            machine.class(Procedure::ContitechV, self.get(Key::Power)).0
        });
        self.job
            .text(Field::Load)
            .unwrap_or(if matches!(class, "light" | "medium") {
                class
            } else {
                "heavy"
            })
    }
}
