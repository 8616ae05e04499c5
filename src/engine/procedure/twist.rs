//! Twisted ribbed drives, by ContiTech's formulas. Megadyne prints the same ones with a sign and a factor wrong.

use crate::engine::Key;
use crate::engine::calculation::Calculation;
use crate::engine::finding::{Level::*, mm};
use crate::engine::sheet::{Origin, find};
use crate::job::Field;

pub fn check(drive: &mut Calculation, belt_width: f64, idler_width: f64) -> Option<()> {
    let twist = drive
        .job
        .number(Field::Twist)
        .filter(|twist| *twist > 0.0)?;
    let (pulleys, centre, guided) = (drive.pulleys, drive.get(Key::Centre)?, drive.idlers() > 0.0);
    drive.sheet.put(Key::Twist, twist).origin(Origin::Given);
    let for_width = 5.5 * (pulleys.large + 1.5 * belt_width) * twist / 90.0;
    let (least, formula) = match guided {
        true => (22.5 * belt_width, "22.5·{count}·{pitch}"),
        false if for_width > 13.0 * pulleys.small => (
            for_width,
            "5.5·({large_diameter} + 1.5·{count}·{pitch})·{twist}/90",
        ),
        false => (13.0 * pulleys.small, "13·{small_diameter}"),
    };
    drive.sheet.put(Key::TwistCentre, least).formula(formula);
    if centre < least {
        let template = if guided {
            "With its idler, this twisted drive needs centres of {}, and has {}. Use a longer or \
             narrower belt."
        } else {
            "This twisted drive needs centres of {}, and has {}. Use a longer belt, or an idler."
        };
        find!(
            drive.sheet,
            Error,
            Twist,
            template,
            Key::TwistCentre,
            Key::Centre
        );
    }
    if guided {
        drive
            .sheet
            .put(Key::TwistIdlerAngle, 112.0 * pulleys.small / centre)
            .formula("112·{small_diameter}/{centre_distance}");
        drive
            .sheet
            .put(Key::TwistIdlerDistance, 4.0 * belt_width + 75.0)
            .formula("4·{count}·{pitch} + 75");
        let template = "Guide the twisted belt with a flat idler {} wide, tilted by {}, {} from \
                        the small pulley. The length leaves the twist out.";
        find!(
            drive.sheet,
            Note,
            Twist,
            template,
            mm(idler_width),
            Key::TwistIdlerAngle,
            Key::TwistIdlerDistance
        );
    } else {
        find!(
            drive.sheet,
            Note,
            Twist,
            "A twisted drive without an idler must not be reversed. The length leaves the twist \
             out."
        );
    }
    Some(())
}
