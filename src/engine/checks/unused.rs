//! Names every answer that was given and not read.

use crate::engine::Mode;
use crate::engine::drive::answers::ReadKeys;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::pipeline::Stages;
use crate::engine::trace::record::Record;
use crate::job::{Answer, Field};

/// These go into every report as they are.
const CARRIED_ALONG: [Field; 2] = [Field::Name, Field::Notes];

pub fn check(drive: &Candidate, stages: &Stages, read: &ReadKeys, record: &mut Record) {
    let mut unused = Vec::new();
    for (field, answer) in drive.brief.job.given() {
        // A flag that is set to no asks for nothing, so it cannot be unused.
        let says_something = *answer != Answer::Flag(false);
        if says_something && !read.contains(field) && !CARRIED_ALONG.contains(&field) {
            unused.push(field);
        }
    }
    let was_stopped = drive.brief.mode != Mode::Calc && stages.capacity().is_none();
    if was_stopped && !unused.is_empty() {
        return record.add_note(|| message::NotReachedByCalculation { keys: unused });
    }
    for key in unused {
        record.add_note(|| message::Unused {
            key,
            use_of_key: key,
        });
    }
}
