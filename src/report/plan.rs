//! A layout to scale, as SVG.

use super::document::Plan;

const ROOM: [f64; 2] = [600.0, 240.0];
const MARGIN: f64 = 50.0;
/// In the picture's units, for the largest hub load.
const LONGEST_LOAD: f64 = 45.0;

pub fn drawing(plan: &Plan) -> String {
    let [low, high] = plan.corners();
    let scale = (ROOM[0] / (high[0] - low[0])).min(ROOM[1] / (high[1] - low[1]));
    let at = |[x, y]: [f64; 2]| {
        [
            MARGIN + (x - low[0]) * scale,
            MARGIN + (high[1] - y) * scale,
        ]
    };
    let line = |class: &str, [x1, y1]: [f64; 2], [x2, y2]: [f64; 2]| {
        format!("<path class=\"{class}\" d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\"/>")
    };
    let label = |[x, y]: [f64; 2], text: &str| {
        format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"middle\">{}</text>",
            super::html::escape(text)
        )
    };
    let mut parts = Vec::new();
    let largest = plan
        .hub_loads
        .iter()
        .map(|[x, y]| x.hypot(*y))
        .fold(1e-9, f64::max);
    for (place, circle) in plan.path.circles.iter().enumerate() {
        let [x, y] = at(circle.at);
        parts.push(format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.1}\"/>",
            circle.radius * scale
        ));
        let load = plan
            .hub_loads
            .get(place)
            .map(|load| load.map(|part| LONGEST_LOAD * part / largest));
        parts.extend(load.map(|[across, up]| line("load", [x, y], [x + across, y - up])));
        parts.push(label([x, y - 5.0], &plan.labels[place]));
    }
    for (span, length) in plan.path.spans.iter().zip(&plan.span_labels) {
        let (from, to) = (at(span.from), at(span.to));
        let middle = [from[0].midpoint(to[0]), from[1].midpoint(to[1])];
        // The belt travels against the list's order.
        parts.extend([
            line("belt", from, middle),
            line("belt run", to, middle),
            label([middle[0], middle[1] - 8.0], length),
        ]);
    }
    let [width, height] = [0, 1].map(|axis| (high[axis] - low[axis]) * scale + 2.0 * MARGIN);
    let lines = [
        format!("<svg viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" font-size=\"12\">"),
        "<style>circle{fill:#eef1f4;stroke:#123;stroke-width:2} .belt{stroke:#123;stroke-width:2}"
            .into(),
        ".load{stroke:#b00018;stroke-width:1.5} .run,.load{marker-end:url(#head)}</style>".into(),
        "<marker id=\"head\" viewBox=\"0 0 10 6\" refX=\"10\" refY=\"3\" markerWidth=\"7\"".into(),
        "markerHeight=\"5\" orient=\"auto\"><path d=\"M0 0L10 3L0 6z\"/></marker>".into(),
        parts.join("\n"),
        "</svg>".into(),
    ];
    lines.join("\n")
}
