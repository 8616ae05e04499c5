//! The service factor, from the machine, the start and the hours; and the power to size for.

use crate::catalogue::Procedure;
use crate::catalogue::machines::{self, Class};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::{Outcome, Record, Stopped};
use crate::job::Field;

const USUAL_DUTY: &str = "medium";
const USUAL_START: &str = "normal";
pub const USUAL_HOURS: f64 = 16.0;

/// Powers are kW.
#[derive(Debug, Clone, Copy)]
pub struct Loads {
    /// A check may not know it.
    pub power: Option<f64>,
    pub service_factor: Outcome<f64>,
}

impl Loads {
    pub fn design_power(&self) -> Option<f64> {
        Some(self.power? * self.service_factor.ok()?)
    }
}

pub fn of(drive: &Candidate, speeds: &Speeds, record: &mut Record) -> Loads {
    let service_factor = match drive.job().number(Field::ServiceFactor) {
        Some(own) => Ok(own_factor(own, record)),
        None => {
            note_assumptions(drive, record);
            drive
                .method()
                .service_factor(drive, &Service::of(drive), speeds, record)
        }
    };
    let loads = Loads {
        power: drive.power(),
        service_factor,
    };
    if let Some(design_power) = loads.design_power() {
        record
            .put(Key::DesignPower, design_power)
            .formula("{power}·{service_factor}");
    }
    loads
}

fn own_factor(own: f64, record: &mut Record) -> f64 {
    record.given(Key::ServiceFactor, own);
    if own < 1.0 {
        record.add_warning(|| message::LowServiceFactor { factor: own });
    }
    own
}

fn note_assumptions(drive: &Candidate, record: &mut Record) {
    let has = |field: Field| drive.job().has(field);
    let facts = [
        (has(Field::Machine) || has(Field::Duty), "medium duty"),
        (has(Field::Start), "a normal start"),
        (has(Field::Hours), "16 hours a day"),
    ];
    let assumed = || {
        let open = facts.iter().filter(|(is_given, _)| !is_given);
        open.map(|(_, words)| (*words).to_owned()).collect()
    };
    if !has(Field::Start) {
        record.add_note(|| message::AssumedServiceAndStart { assumed: assumed() });
    } else if facts.iter().any(|(is_given, _)| !is_given) {
        record.add_note(|| message::AssumedService { assumed: assumed() });
    }
}

/// The conditions of service, with the usual ones where the job is silent.
pub struct Service<'a> {
    /// A column of the service factor table, or a row of the timing catalogue's.
    pub class: Class<'a>,
    pub start: &'a str,
    pub hours: f64,
    /// The machine or the duty that the job names.
    subject: &'a str,
}

fn duty<'a>(drive: &Candidate<'a>) -> &'a str {
    drive.job().text(Field::Duty).unwrap_or(USUAL_DUTY)
}

impl<'a> Service<'a> {
    fn of(drive: &Candidate<'a>) -> Self {
        let (job, range, machine) = (drive.job(), drive.range(), drive.machine());
        let mut class = match machine {
            Some(machine) => machine.class(range.procedure(), drive.power()),
            None => machines::class_of_duty(range.procedure(), duty(drive)),
        };
        if class.name == "medium-heavy" && range.service_factors.column(class.name).is_none() {
            class = Class {
                name: "heavy",
                is_ours: true,
            };
        }
        Self {
            class,
            start: job.text(Field::Start).unwrap_or(USUAL_START),
            hours: job.number(Field::Hours).unwrap_or(USUAL_HOURS),
            subject: machine.map_or(duty(drive), |machine| &machine.name),
        }
    }

    pub fn remark(&self) -> String {
        let Self {
            class,
            start,
            hours,
            subject,
        } = self;
        let ours = if class.is_ours {
            " That is our own mapping: this catalogue does not name it."
        } else {
            ""
        };
        let class = if *subject == class.name {
            format!("Duty {subject}.")
        } else {
            format!("{subject} counts as {}.{ours}", class.name)
        };
        format!("{class} Starting torque {start}, {hours} hours a day.")
    }
}

/// The service factor of the catalogues that have classes of machines.
pub fn factor_by_class(
    key: Key,
    drive: &Candidate,
    service: &Service,
    record: &mut Record,
) -> Outcome<f64> {
    let table = &drive.range().service_factors;
    let row_for = |start: &str| {
        let mut rows = table.rows.iter().zip(&table.second_labels);
        rows.position(|(label, hours)| &*label.text == start && hours.admits(service.hours))
    };
    let row = match row_for(service.start) {
        None if service.start == "low" => row_for("normal"),
        row => row,
    };
    let reading = row.and_then(|row| table.at(row, service.class.name));
    let reading = reading.ok_or_else(|| no_service_factor(record))?;
    record
        .read(key, table, &reading)
        .remark_with(|| service.remark());
    Ok(reading.value)
}

pub fn no_service_factor(record: &mut Record) -> Stopped {
    record.stop_with(|| message::NoServiceFactor)
}

/// The column of ContiTech's tension factor.
pub fn load_class<'a>(drive: &Candidate<'a>, power: Option<f64>) -> &'a str {
    let by_duty = || {
        let class = match drive.machine() {
            Some(machine) => machine.class(Procedure::ContitechV, power).name,
            None => duty(drive),
        };
        if matches!(class, "light" | "medium") {
            class
        } else {
            "heavy"
        }
    };
    drive.job().text(Field::Load).unwrap_or_else(by_duty)
}
