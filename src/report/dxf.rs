//! A drive's pulleys and belt in mm, as DXF R12, which every CAD program reads.

use crate::engine::geometry::path::{Circle, Path};
use crate::engine::{Design, Key};

const HEADER: &str =
    "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n";

/// `None` where the belt has no path.
pub fn drawing(design: &Design) -> Option<String> {
    let laid = design.laid.as_ref().map(|laid| laid.path.clone());
    let path = laid.or_else(|| on_two_shafts(design))?;
    if path.fault.is_some() {
        return None;
    }
    let entities: String = (0..path.circles.len())
        .map(|place| pulley_and_span(&path, place))
        .collect();
    Some(format!(
        "{HEADER}0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n"
    ))
}

fn on_two_shafts(design: &Design) -> Option<Path> {
    let circle = |key: Key, x: f64| {
        Some(Circle {
            at: [x, 0.0],
            radius: design.get(key)? / 2.0,
            back: false,
        })
    };
    let (driver, driven) =
        match design.get(Key::DriverDiameter)? > design.get(Key::DrivenDiameter)? {
            true => (Key::Large, Key::Small),
            false => (Key::Small, Key::Large),
        };
    let centre = design.get(Key::Centre)?;
    Some(Path::round(&[
        circle(driver, 0.0)?,
        circle(driven, centre)?,
    ]))
}

fn pulley_and_span(path: &Path, place: usize) -> String {
    let (circle, span) = (path.circles[place], path.spans[place]);
    let [x, y] = circle.at;
    let leaves = (span.from[1] - y).atan2(span.from[0] - x).to_degrees();
    let arrives = leaves - path.wraps[place].to_degrees();
    // An arc always runs anticlockwise.
    let start = leaves.min(arrives).rem_euclid(360.0);
    let end = leaves.max(arrives).rem_euclid(360.0);
    let rim = [(10, x), (20, y), (40, circle.radius)];
    let ends = [
        (10, span.from[0]),
        (20, span.from[1]),
        (11, span.to[0]),
        (21, span.to[1]),
    ];
    [
        entity("CIRCLE", "PULLEYS", &rim),
        entity(
            "ARC",
            "BELT",
            &[&rim[..], &[(50, start), (51, end)]].concat(),
        ),
        entity("LINE", "BELT", &ends),
    ]
    .concat()
}

fn entity(kind: &str, layer: &str, groups: &[(u8, f64)]) -> String {
    let group = |(code, value): &(u8, f64)| format!("{code}\n{value:.6}\n");
    let groups: String = groups.iter().map(group).collect();
    format!("0\n{kind}\n8\n{layer}\n{groups}")
}
