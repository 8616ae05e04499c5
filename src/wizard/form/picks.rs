//! A step's list of real options. Picking one fixes it in the job; picking the engine's own leaves
//! the job open.

use crate::catalogue::{Amount, Catalogues, Size};
use crate::engine::choose::options;
use crate::engine::{self, Design, Detail, Mode, Step};
use crate::job::{Field, Job};
use crate::wizard::entry::Entry;

pub const PULLEYS: [Field; 5] = [
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::OutsideDiameters,
];
/// Answers that hold for one section only.
pub const OF_THE_SECTION: [Field; 8] = [
    Field::Belt,
    Field::Catalogue,
    Field::Section,
    Field::Length,
    Field::Count,
    Field::Width,
    Field::Rating,
    Field::BeltMass,
];

#[derive(Debug, Clone)]
pub struct Picks {
    pub step: Step,
    pub options: Vec<Design>,
    pub selected: usize,
    /// The option that the engine takes when left alone.
    pub recommended: Option<usize>,
    /// What is typed to narrow the list.
    pub filter: Entry,
    /// The job without this step's answers.
    open: Job,
    /// The job and the option as they were, so that looking through the list loses nothing.
    as_found: (usize, Job),
}

/// The job without its pulleys, but still with the speed that they gave.
pub fn without_pulleys(design: &Design) -> Job {
    let mut job = design.job.without(&PULLEYS);
    if !job.has(Field::DrivenSpeed)
        && job.pulleys.is_empty()
        && let Some(speed) = design.driven_speed()
    {
        job.put_number(Field::DrivenSpeed, (speed * 10.0).round() / 10.0);
    }
    job
}

/// The job without its section, but still with the centres that a fixed length gave.
pub fn without_section(design: &Design, job: &Job) -> Job {
    let mut open = job.without(&OF_THE_SECTION);
    if job.has(Field::Length)
        && !job.has(Field::CentreDistance)
        && job.pulleys.is_empty()
        && let Some(centre) = design.centre_distance()
    {
        let limit = |field: Field| job.number(field).unwrap_or(centre.round());
        open.put_number(
            Field::CentreDistance,
            centre
                .round()
                .max(limit(Field::MinCentreDistance))
                .min(limit(Field::MaxCentreDistance)),
        );
    }
    open
}

impl Picks {
    pub fn new(catalogues: &Catalogues, design: &Design, step: Step) -> Option<Self> {
        design.section.as_ref()?;
        let (job, open) = (&design.job, opened(design, step)?);
        let mut options = match step {
            Step::Section => options::sections(catalogues, &open),
            Step::Diameters => options::pulleys(catalogues, &design.pinned(&open, Step::Section)),
            Step::Length => {
                options::lengths(catalogues, &design.pinned(&open, Step::Diameters), design)
            }
            _ => options::amounts(catalogues, design),
        };
        let selected = select(&mut options, design, step);
        let recommended = match step {
            Step::Section if open.saved_parts().is_none() => Some(0),
            _ if open == *job => place_among(&options, design, step),
            _ => engine::run(catalogues, &open, Mode::Design, Detail::Rank)
                .ok()
                .and_then(|own| place_among(&options, &own, step)),
        };
        Some(Self {
            step,
            options,
            selected,
            recommended,
            filter: Entry::default(),
            open,
            as_found: (selected, job.clone()),
        })
    }

    /// The places of the options that pass the filter.
    pub fn listed(&self) -> Vec<usize> {
        let filter = self.filter.text().to_lowercase();
        let passes = |design: &Design| {
            let names = design.section.as_ref().map(|section| {
                format!(
                    "{} {} {} {}",
                    section.name,
                    section.range.name,
                    section.range.description,
                    section.family().name()
                )
            });
            let names = names.unwrap_or_default().to_lowercase();
            filter.split_whitespace().all(|word| {
                names.split([' ', '-']).any(|name| name.starts_with(word))
                    || (word.len() > 2 && names.contains(word))
            })
        };
        (0..self.options.len())
            .filter(|place| passes(&self.options[*place]))
            .collect()
    }

    /// The job with the selected option in it.
    pub fn job(&self) -> Job {
        match self.options.get(self.selected) {
            Some(option)
                if self.selected != self.as_found.0 && Some(self.selected) != self.recommended =>
            {
                option.pinned(&self.open, self.step)
            }
            _ if self.selected == self.as_found.0 => self.as_found.1.clone(),
            _ => self.open.clone(),
        }
    }
}

/// What a step's list is ordered by.
fn measure(design: &Design, step: Step) -> Option<f64> {
    match step {
        Step::Diameters => design.small_size().map(Size::number),
        Step::Length => design.length(),
        Step::Count => design.amount().map(Amount::number),
        _ => Some(0.0),
    }
}

/// The job without what this step chooses. `None` for a step that has no list.
fn opened(design: &Design, step: Step) -> Option<Job> {
    let job = &design.job;
    Some(match step {
        Step::Section => without_section(design, job),
        Step::Diameters => {
            let has_both = PULLEYS[..4].iter().filter(|field| job.has(**field)).count() > 1;
            let open = if has_both {
                without_pulleys(design)
            } else {
                job.clone()
            };
            // The user's own rating holds for its pulley alone.
            open.without(&[Field::Rating])
        }
        Step::Length => job.without(&[Field::Length]),
        Step::Count => job.without(&[Field::Count, Field::Width]),
        _ => return None,
    })
}

fn place_among(options: &[Design], wanted: &Design, step: Step) -> Option<usize> {
    options
        .iter()
        .position(|option| option.agrees_up_to(step, wanted))
}

/// Finds the present drive among the options, or puts it in its place.
fn select(options: &mut Vec<Design>, design: &Design, step: Step) -> usize {
    if let Some(found) = place_among(options, design, step) {
        if matches!(step, Step::Section | Step::Diameters) {
            options[found] = design.clone();
        }
        return found;
    }
    let own = measure(design, step);
    if own.is_none() && !options.is_empty() {
        return 0;
    }
    let after = options.partition_point(|option| measure(option, step) < own);
    options.insert(after, design.clone());
    after
}
