//! A drive of several pulleys: its table, and its outline for CAD.

use super::document::{Block, Grid, Role, heading};
use super::summary::Shown;
use crate::engine::several::path::{Circle, Path, distance};
use crate::engine::{Design, Key};
use crate::units::Quantity;

impl Shown<'_> {
    pub fn plan(self) -> Option<super::document::Plan> {
        let laid = self.design.laid.as_ref()?;
        let length = |value: f64| Quantity::Length.number(value, self.units);
        Some(super::document::Plan {
            labels: (1..)
                .zip(&laid.path.circles)
                .map(|(number, circle): (u32, _)| {
                    format!("{number}: Ø {}", length(2.0 * circle.radius))
                })
                .collect(),
            span_labels: laid
                .path
                .spans
                .iter()
                .map(|span| length(span.length))
                .collect(),
            hub_loads: laid
                .stations
                .iter()
                .filter_map(|station| station.hub_load)
                .collect(),
            path: laid.path.clone(),
        })
    }

    /// Empty for a drive on two shafts.
    pub fn layout_tables(self) -> Vec<Block> {
        let Some(laid) = self
            .design
            .laid
            .as_ref()
            .filter(|laid| !laid.stations.is_empty())
        else {
            return Vec::new();
        };
        let cell = |quantity: Quantity, value: Option<f64>| {
            value
                .map(|value| quantity.number(value, self.units))
                .unwrap_or_default()
        };
        let length = |value: f64| cell(Quantity::Length, Some(value));
        let (path, count) = (&laid.path, laid.stations.len());
        let pulley = |place: usize| {
            let (station, [x, y]) = (&laid.stations[place], path.circles[place].at);
            let needs = station.working.as_ref().and_then(|working| {
                working
                    .get(Key::CountRequired)
                    .or(working.get(Key::WidthFactorRequired))
            });
            vec![
                format!(
                    "{} {}",
                    place + 1,
                    laid.pulleys[place].name.as_deref().unwrap_or_default()
                ),
                length(x),
                length(y),
                cell(Quantity::Speed, station.speed),
                if path.wraps[place] > 0.0 { "cw" } else { "ccw" }.into(),
                cell(Quantity::Angle, Some(path.wraps[place].abs().to_degrees())),
                cell(Quantity::Factor, needs),
                cell(
                    Quantity::Force,
                    station.hub_load.map(|load| distance([0.0; 2], load)),
                ),
                cell(
                    Quantity::Angle,
                    station
                        .hub_load
                        .map(|[x, y]| y.atan2(x).to_degrees().rem_euclid(360.0)),
                ),
            ]
        };
        let per_deflection = crate::catalogue::common::get().tension.span_per_deflection;
        let span = |place: usize| {
            let (station, span) = (&laid.stations[place], path.spans[place].length);
            let ends = format!("{} to {}", place + 1, (place + 1) % count + 1);
            vec![
                ends,
                length(span),
                cell(Quantity::Force, station.span_tension),
                cell(Quantity::Frequency, station.span_frequency),
                length(span / per_deflection),
            ]
        };
        let units = [Quantity::Length, Quantity::Force]
            .map(|quantity| quantity.unit(self.units).0)
            .join(", ");
        vec![
            heading("Pulleys and spans"),
            Block::Grid(Grid::new(
                &[
                    "Pulley",
                    ">x",
                    ">y",
                    ">rpm",
                    "Turns",
                    ">Wrap",
                    ">Needs",
                    ">Hub load",
                    ">Towards",
                ],
                (0..count).map(pulley),
            )),
            Block::Gap,
            Block::Grid(Grid::new(
                &[
                    "Span",
                    ">Length",
                    ">Running tension",
                    ">Hz at rest",
                    ">Deflection",
                ],
                (0..count).map(span),
            )),
            Role::Dim.text(format!(
                "In {units} and degrees from the x axis. Needs: belts, ribs or the width factor. \
                 The span 1 to 2 is the tight one, so the pulleys must turn as shown; if they \
                 turn the other way, list them the other way round."
            )),
        ]
    }
}

/// The pulleys and the belt's path in mm, as DXF R12. `None` where the belt has no path.
pub fn dxf(design: &Design) -> Option<String> {
    let on_two_shafts = || {
        let circle = |key: Key, x: f64| {
            Some(Circle {
                at: [x, 0.0],
                radius: design.get(key)? / 2.0,
                back: false,
            })
        };
        let keys = if design.get(Key::DriverDiameter)? > design.get(Key::DrivenDiameter)? {
            [Key::Large, Key::Small]
        } else {
            [Key::Small, Key::Large]
        };
        Some(Path::round(&[
            circle(keys[0], 0.0)?,
            circle(keys[1], design.get(Key::Centre)?)?,
        ]))
    };
    let path = design
        .laid
        .as_ref()
        .map(|laid| laid.path.clone())
        .or_else(on_two_shafts)
        .filter(|path| path.fault.is_none())?;
    let entity = |kind: &str, layer: &str, groups: &[(u8, f64)]| {
        let groups: String = groups
            .iter()
            .map(|(code, value)| format!("{code}\n{value:.6}\n"))
            .collect();
        format!("0\n{kind}\n8\n{layer}\n{groups}")
    };
    let mut text =
        "0\nSECTION\n2\nHEADER\n".to_owned() + "9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n";
    text += "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
    for (
        place,
        Circle {
            at: [x, y], radius, ..
        },
    ) in path.circles.iter().copied().enumerate()
    {
        let (span, wrap) = (path.spans[place], path.wraps[place].to_degrees());
        let leaves = (span.from[1] - y).atan2(span.from[0] - x).to_degrees();
        let [start, end] = [leaves.min(leaves - wrap), leaves.max(leaves - wrap)]
            .map(|angle| angle.rem_euclid(360.0));
        text += &entity("CIRCLE", "PULLEYS", &[(10, x), (20, y), (40, radius)]);
        text += &entity(
            "ARC",
            "BELT",
            &[(10, x), (20, y), (40, radius), (50, start), (51, end)],
        );
        text += &entity(
            "LINE",
            "BELT",
            &[
                (10, span.from[0]),
                (20, span.from[1]),
                (11, span.to[0]),
                (21, span.to[1]),
            ],
        );
    }
    Some(text + "0\nENDSEC\n0\nEOF\n")
}
