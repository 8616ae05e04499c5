//! A spring or a weight that holds the tension, and whether it holds enough. Forces are N, of all
//! belts together.

use super::running::RunningTensions;
use super::target::Target;
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::Record;

#[derive(Debug, Clone, Copy)]
pub struct Spring {
    pub place: usize,
    pub held: f64,
}

impl Spring {
    pub fn of(drive: &Candidate) -> Option<Self> {
        let mut pulleys = drive.brief.job.pulleys.iter().enumerate();
        pulleys.find_map(|(place, pulley)| {
            Some(Self {
                place,
                held: pulley.tension?,
            })
        })
    }

    /// `running` is for the way round that needs most.
    pub fn judge(
        self,
        drive: &Candidate,
        running: &RunningTensions,
        on_fixed_centres: Option<Target>,
        record: &mut Record,
    ) {
        let (held, least, pull) = (self.held, running.need(), running.pull_at(self.place));
        let most = on_fixed_centres.map_or(f64::MAX, |target| target.most * target.belts);
        let enough = least.ceil();
        let pulley = || self.pulley_name(drive);
        if held <= pull {
            record.add_error(|| message::SpringCannotPull {
                held,
                pulley: pulley(),
                pull,
                enough,
            });
        } else if held < least - 1e-6 {
            record.add_warning(|| message::SpringTooWeak {
                held,
                pulley: pulley(),
                enough,
            });
        } else if held > most.max(enough) {
            record.add_warning(|| message::SpringTooStrong {
                held,
                pulley: pulley(),
                enough,
            });
        }
    }

    pub fn pulley_name(self, drive: &Candidate) -> String {
        arrangement::pulley_names(drive.brief.job).swap_remove(self.place)
    }
}
