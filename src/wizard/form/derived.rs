//! What follows from the form's answers, kept so that drawing calculates nothing.

use super::picks::Picks;
use crate::catalogue::Catalogues;
use crate::engine::{self, Design, Detail, Key, Mode};
use crate::error::Error;
use crate::job::Job;

/// As much of a drive as a job gives, and why that is not all.
pub struct Calculated {
    pub design: Design,
    pub problem: Option<Error>,
}

impl Calculated {
    fn new(catalogues: &Catalogues, job: &Job, mode: Mode) -> Self {
        match engine::run(catalogues, job, mode, Detail::Trace) {
            Ok(design) => Self {
                design,
                problem: None,
            },
            Err(error) => Self {
                design: engine::beginning(catalogues, job, mode),
                problem: Some(error),
            },
        }
    }
}

#[derive(Debug, Clone)]
pub struct Derived {
    /// The drive that follows from the accepted answers.
    pub design: Design,
    /// Why the job gives no drive yet.
    pub problem: Option<Error>,
    /// The drive that follows from those answers and what is being typed.
    pub live: Design,
    /// The values in which the live drive differs from the one that was last accepted.
    pub changed: Vec<Key>,
    pub picks: Option<Picks>,
    /// The drives that give the What if page's speed.
    pub other_speeds: Vec<Design>,
    /// The one of them under the cursor.
    pub chosen_speed: usize,
}

impl Derived {
    pub fn new(catalogues: &Catalogues, job: &Job, mode: Mode) -> Self {
        let Calculated { design, problem } = Calculated::new(catalogues, job, mode);
        Self {
            live: design.clone(),
            design,
            problem,
            changed: Vec::new(),
            picks: None,
            other_speeds: Vec::new(),
            chosen_speed: 0,
        }
    }

    pub fn calculate(&self, catalogues: &Catalogues, job: &Job) -> Calculated {
        // What was typed has been calculated for the sidebar already.
        if self.live.section.is_some() && self.live.job == *job {
            return Calculated {
                design: self.live.clone(),
                problem: None,
            };
        }
        Calculated::new(catalogues, job, self.design.mode)
    }

    /// Shows a design in the sidebar, without accepting it.
    pub fn show(&mut self, live: Design) {
        let differs = |key: &Key| live.get(*key) != self.design.get(*key);
        self.changed = Key::ALL.iter().copied().filter(differs).collect();
        self.live = live;
    }

    pub fn show_accepted(&mut self) {
        self.show(self.design.clone());
    }

    pub fn accept(&mut self, Calculated { design, problem }: Calculated) {
        self.show(design.clone());
        (self.design, self.problem) = (design, problem);
    }

    /// A problem that more answers will not mend.
    pub fn fault(&self) -> Option<&Error> {
        self.problem
            .as_ref()
            .filter(|problem| !problem.is_incomplete())
    }
}
