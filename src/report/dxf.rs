//! A drive's pulleys and belt in mm, as DXF R12, which every CAD program reads.

use crate::engine::Design;
use crate::engine::geometry::path::Path;

const HEADER: &str =
    "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n";

/// `None` where the belt has no path.
pub fn drawing(design: &Design) -> Option<String> {
    let path = design.path()?;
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
