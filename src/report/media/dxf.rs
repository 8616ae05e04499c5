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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::designed;

    /// Each entity's kind, with its numbers by group code.
    fn entities(dxf: &str) -> Vec<(String, Vec<(u8, f64)>)> {
        let lines = Vec::from_iter(dxf.split("ENTITIES\n").nth(1).unwrap().lines());
        let mut entities: Vec<(String, Vec<(u8, f64)>)> = Vec::new();
        for pair in lines.chunks(2) {
            match (pair[0].parse().unwrap(), pair[1].parse()) {
                (0, _) => entities.push((pair[1].into(), Vec::new())),
                (code, Ok(number)) => entities.last_mut().unwrap().1.push((code, number)),
                _ => {}
            }
        }
        entities
    }

    #[test]
    fn the_lines_and_arcs_add_up_to_the_belt_and_each_pulley_is_a_circle() {
        let duty =
            "section=SPA, power=5, driver_speed=1450, driver_diameter=140, driven_diameter=280";
        for (further, pulleys) in [("", 2), ("idler_diameter=160, idler_back=yes", 3)] {
            let design = designed(&format!("{duty}, {further}"));
            let (mut length, mut radii) = (0.0, Vec::new());
            for (kind, groups) in entities(&drawing(&design).unwrap()) {
                let group = |code: u8| groups.iter().find(|group| group.0 == code).unwrap().1;
                match kind.as_str() {
                    "CIRCLE" => radii.push(group(40)),
                    "LINE" => length += (group(11) - group(10)).hypot(group(21) - group(20)),
                    "ARC" => {
                        length += group(40) * (group(51) - group(50)).rem_euclid(360.0).to_radians()
                    }
                    other => assert!(["ENDSEC", "EOF"].contains(&other)),
                }
            }
            assert!((length - design.length().unwrap()).abs() < 1e-3, "{length}");
            assert_eq!((radii.len(), &radii[..2]), (pulleys, &[70.0, 140.0][..]));
        }
    }
}
