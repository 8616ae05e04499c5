//! Twisted ribbed drives.

use crate::catalogue::rules::Twist;
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::Turn;
use crate::engine::trace::record::Record;
use crate::job::Field;

pub fn check(drive: &Candidate, layout: &Layout, belt_width: f64, record: &mut Record) {
    let Some(angle) = drive.twist() else {
        return;
    };
    let Some(rules) = &drive.rules().twist else {
        return;
    };
    record.given(Key::Twist, angle);
    if drive.idlers() > 0.0 {
        let ribs = belt_width / drive.section.pitch;
        let plain_face =
            belt_width + drive.rules().idler_margin(ribs.round()) * drive.section.pitch;
        guided(rules, layout, belt_width, plain_face, record);
    } else {
        unguided(rules, layout, angle, belt_width, record);
        if drive.job().text(Field::Turns) == Some(Turn::BothWays.name()) {
            record.add_error(|| message::TwistTurnsBothWays);
        } else {
            record.add_note(|| message::TwistNotReversed);
        }
    }
    record.add_note(|| message::TwistShortensLife);
}

fn unguided(rules: &Twist, layout: &Layout, angle: f64, belt_width: f64, record: &mut Record) {
    let Twist {
        per_large,
        width_share,
        per_small,
        ..
    } = rules;
    let for_width =
        per_large * (layout.pulleys.open_belt().large + width_share * belt_width) * angle / 90.0;
    let for_small = per_small * layout.least_diameter();
    let (least, centre) = (for_width.max(for_small), layout.centre_distance);
    record.put(Key::TwistCentre, least).formula_with(|| {
        if for_width > for_small {
            format!(
                "{per_large}·({{large_diameter}} + {width_share}·{{count}}·{{pitch}})·{{twist}}/90"
            )
        } else {
            format!("{per_small}·{{small_diameter}}")
        }
    });
    if centre < least {
        record.add_error(|| message::TwistNeedsCentres {
            least,
            centres: centre,
        });
    }
}

/// `plain_face` is the width that any flat idler needs.
fn guided(rules: &Twist, layout: &Layout, belt_width: f64, plain_face: f64, record: &mut Record) {
    let Twist {
        guided_per_width,
        idler_tilt,
        idler_distance,
        idler_width,
        ..
    } = rules;
    let (least, centre) = (guided_per_width * belt_width, layout.centre_distance);
    record
        .put(Key::TwistCentre, least)
        .formula_with(|| format!("{guided_per_width}·{{count}}·{{pitch}}"));
    if centre < least {
        record.add_error(|| message::GuidedTwistNeedsCentres {
            least,
            centres: centre,
        });
    }
    let tilt = idler_tilt * layout.least_diameter() / centre;
    record
        .put(Key::TwistIdlerAngle, tilt)
        .formula_with(|| format!("{idler_tilt}·{{small_diameter}}/{{centre_distance}}"));
    let distance = idler_distance.at(belt_width);
    record
        .put(Key::TwistIdlerDistance, distance)
        .formula_with(|| {
            format!(
                "{}·{{count}}·{{pitch}} + {}",
                idler_distance.per_width, idler_distance.plus
            )
        });
    record.add_note(|| message::GuideTwistedBelt {
        face: idler_width.at(belt_width).max(plain_face),
        tilt,
        distance,
    });
}
