//! A layout to scale, as SVG.

use super::document::Plan;
use crate::engine::geometry::path::{Point, Turn};

/// In the picture's units, which have y downwards.
const ROOM: [f64; 2] = [600.0, 240.0];
const MARGIN: f64 = 50.0;
const LONGEST_LOAD: f64 = 45.0;
const LINE_OF_TEXT: f64 = 14.0;
const BESIDE_SPAN: f64 = 20.0;

const STYLE: &str = "<style>circle{fill:#eef1f4;stroke:#123;stroke-width:2} \
                     .belt{stroke:#123;stroke-width:2} .load{stroke:#b00018;stroke-width:1.5} \
                     .run,.load{marker-end:url(#head)}</style>";
const ARROW_HEAD: &str = r#"<marker id="head" viewBox="0 0 10 6" refX="10" refY="3"
markerWidth="7" markerHeight="5" orient="auto"><path d="M0 0L10 3L0 6z"/></marker>"#;

struct Picture<'a> {
    plan: &'a Plan,
    upper_left: Point,
    scale: f64,
}

pub fn drawing(plan: &Plan) -> String {
    let [low, high] = plan.corners();
    let extent = [0, 1].map(|axis| high[axis] - low[axis]);
    let picture = Picture {
        plan,
        upper_left: [low[0], high[1]],
        scale: (ROOM[0] / extent[0]).min(ROOM[1] / extent[1]),
    };
    let [width, height] = extent.map(|extent| extent * picture.scale + 2.0 * MARGIN);
    let pulleys = (0..plan.path.circles.len()).map(|place| picture.pulley(place));
    let spans = (0..plan.path.spans.len()).map(|place| picture.span(place));
    let parts = Vec::from_iter(pulleys.chain(spans)).join("\n");
    let frame = format!(r#"viewBox="0 0 {width:.0} {height:.0}" role="img" font-size="12""#);
    format!("<svg {frame}>\n{STYLE}\n{ARROW_HEAD}\n{parts}\n</svg>")
}

impl Picture<'_> {
    fn at(&self, [x, y]: Point) -> Point {
        [
            MARGIN + (x - self.upper_left[0]) * self.scale,
            MARGIN + (self.upper_left[1] - y) * self.scale,
        ]
    }

    fn pulley(&self, place: usize) -> String {
        let (plan, circle) = (self.plan, self.plan.path.circles[place]);
        let ([x, y], radius) = (self.at(circle.at), circle.radius * self.scale);
        let mut parts = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
        parts += &label([x, y - LINE_OF_TEXT / 2.0], &plan.labels[place]);
        if let Some((load, words)) = plan.hub_loads.get(place).zip(plan.load_labels.get(place)) {
            let sizes = plan.hub_loads.iter().map(|[x, y]| x.hypot(*y));
            let largest = sizes.fold(1e-9, f64::max);
            let [across, up] = load.map(|part| LONGEST_LOAD * part / largest);
            parts += &line("load", [x, y], [x + across, y - up]);
            parts += &label([x, y + 1.5 * LINE_OF_TEXT], words);
        }
        parts
    }

    /// Its arrow points against the list's order, as the belt travels. Its length stands outside.
    fn span(&self, place: usize) -> String {
        let span = self.plan.path.spans[place];
        let (from, to) = (self.at(span.from), self.at(span.to));
        let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
        let outwards = match self.plan.path.turn(0) {
            Turn::Clockwise => BESIDE_SPAN,
            Turn::Anticlockwise => -BESIDE_SPAN,
        };
        let [cosine, sine] = span.direction;
        let beside = [
            middle[0] + outwards * sine,
            middle[1] + (outwards * cosine + LINE_OF_TEXT / 2.0) / 1.5,
        ];
        line("belt", from, middle)
            + &line("belt run", to, middle)
            + &label(beside, &self.plan.span_labels[place])
    }
}

fn line(class: &str, [x1, y1]: Point, [x2, y2]: Point) -> String {
    format!(r#"<path class="{class}" d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}"/>"#)
}

fn label([x, y]: Point, text: &str) -> String {
    let text = super::html::escape(text);
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle">{text}</text>"#)
}
