//! The choices of a design, and how a learner's answer to each goes into the job.

use crate::catalogue::{Catalogues, Family, Section};
use crate::engine::{Key, Side, Step, amount_field};
use crate::job::{Field, Job};
use crate::report::summary::{Pairs, Shown};
use crate::text::listed;
use crate::training::marking::value_of;
use crate::units::decimals;

/// What can be practised alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Class,
    Section,
    Pulleys,
    Belt,
    Count,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice {
    Class,
    Section,
    SmallPulley,
    LargePulley,
    Length,
    Amount,
}

impl Topic {
    pub const ALL: [Self; 5] = [
        Self::Class,
        Self::Section,
        Self::Pulleys,
        Self::Belt,
        Self::Count,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::Class => "class",
            Self::Section => "section",
            Self::Pulleys => "pulleys",
            Self::Belt => "belt",
            Self::Count => "count",
        }
    }

    pub fn task(self) -> String {
        format!("choose the {}", self.key())
    }

    pub(super) fn choices(self) -> &'static [Choice] {
        match self {
            Self::Class => &[Choice::Class],
            Self::Section => &[Choice::Section],
            Self::Pulleys => &[Choice::SmallPulley, Choice::LargePulley],
            Self::Belt => &[Choice::Length],
            Self::Count => &[Choice::Amount],
        }
    }

    pub(super) fn step_before(self) -> Step {
        match self {
            Self::Class | Self::Section => Step::Service,
            Self::Pulleys => Step::Section,
            Self::Belt => Step::Diameters,
            Self::Count => Step::Length,
        }
    }
}

impl Choice {
    pub const ALL: [Self; 6] = [
        Self::Class,
        Self::Section,
        Self::SmallPulley,
        Self::LargePulley,
        Self::Length,
        Self::Amount,
    ];

    pub fn step(self) -> Step {
        match self {
            Self::Class => Step::Service,
            Self::Section => Step::Section,
            Self::SmallPulley | Self::LargePulley => Step::Diameters,
            Self::Length => Step::Length,
            Self::Amount => Step::Count,
        }
    }

    pub fn prompt(self, family: Family) -> &'static str {
        match (self, family) {
            (Self::Class, _) => "Class of duty",
            (Self::Section, _) => "Section",
            (Self::SmallPulley, Family::Timing) => "Teeth of the small pulley",
            (Self::SmallPulley, _) => "Small pulley, in mm",
            (Self::LargePulley, Family::Timing) => "Teeth of the large pulley",
            (Self::LargePulley, _) => "Large pulley, in mm",
            (Self::Length, _) => "Stock belt, by its length in mm",
            (Self::Amount, Family::V) => "Number of belts",
            (Self::Amount, Family::Ribbed) => "Number of ribs",
            (Self::Amount, Family::Timing) => "Width of the belt, in mm",
        }
    }

    /// Refuses only what is no such part at all. Whether it is a good one, the verdict says.
    pub(super) fn enter(self, text: &str, job: &mut Job) -> Result<(), String> {
        let catalogues = Catalogues::built_in();
        let range = catalogues.named(job.text(Field::Catalogue).unwrap_or_default());
        let range = range.map_err(|error| error.to_string())?;
        let section = |name: Option<&str>| {
            let section = range.named_section(name.unwrap_or_default());
            section.map_err(|error| error.to_string())
        };
        let put = |job: &mut Job, field: Field, value: f64| {
            let outcome = job.set_number(field.key(), value);
            outcome.map_err(|error| Field::in_plain_words(error.to_string()))
        };
        match self {
            _ if text.is_empty() => {
                Err("Type your choice. With = before it, a sum is only worked out.".into())
            }
            Self::Class => {
                let classes = || {
                    range
                        .range
                        .service_factors
                        .columns
                        .iter()
                        .map(|label| &*label.text)
                };
                let wanted = crate::text::slug(text, "-");
                let class = classes().find(|class| *class == wanted);
                let class = class.ok_or_else(|| format!("Type {}.", listed(classes(), "or")))?;
                job.clear(&[Field::Machine]);
                job.put_text(Field::Duty, class);
                Ok(())
            }
            Self::Section => {
                job.put_text(Field::Section, &section(Some(text))?.name);
                Ok(())
            }
            Self::SmallPulley | Self::LargePulley => {
                let field = self.pulley_field(job, range.range.family());
                put(job, field, value_of(text, Key::Small)?)
            }
            Self::Length => {
                let length = stock_length(section(job.text(Field::Section))?, text)?;
                put(job, Field::Length, length)
            }
            Self::Amount => put(
                job,
                amount_field(range.range.family()),
                value_of(text, Key::Width)?,
            ),
        }
    }

    fn pulley_field(self, job: &Job, family: Family) -> Field {
        let small = small_side(job);
        let side = if self == Self::SmallPulley {
            small
        } else {
            small.other()
        };
        match family {
            Family::Timing => side.teeth_field(),
            Family::V | Family::Ribbed => side.diameter_field(),
        }
    }

    /// What the sidebar may show once this is chosen.
    pub(super) fn consequences(self, shown: Shown) -> Pairs {
        let is_timing = shown.design.family() == Family::Timing;
        let size = |side: Side| {
            if is_timing {
                side.teeth_key()
            } else {
                side.diameter_key()
            }
        };
        let small = small_side(&shown.design.job);
        match self {
            Self::Class => shown.pairs(&[Key::ServiceFactor, Key::DesignPower]),
            Self::Section => Vec::from_iter(
                shown
                    .design
                    .section()
                    .map(|name| ("Section".into(), name.into())),
            ),
            Self::SmallPulley => shown.pairs(&[size(small)]),
            Self::LargePulley => {
                shown.pairs(&[size(small.other()), Key::DrivenSpeed, Key::BeltSpeed])
            }
            Self::Length => shown.pairs(&[Key::Length, Key::Centre, Key::Arc]),
            Self::Amount => Vec::new(),
        }
    }
}

pub(super) fn small_side(job: &Job) -> Side {
    if job.number(Field::DrivenSpeed) > job.number(Field::DriverSpeed) {
        Side::Driven
    } else {
        Side::Driver
    }
}

fn stock_length(section: &Section, text: &str) -> Result<f64, String> {
    let length = value_of(text, Key::Length)?;
    let nearest = section.stock_around(length, 1).iter();
    let nearest = listed(nearest.map(|stock| decimals(stock.length, 1)), "and");
    let stock = section.stock_at(length).map(|stock| stock.length);
    stock.ok_or_else(|| {
        format!(
            "No stock belt is {} mm long. Nearest: {nearest}.",
            decimals(length, 1)
        )
    })
}
