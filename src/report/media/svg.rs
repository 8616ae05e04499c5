//! A drive to scale, as SVG.

use super::html::escape;
use crate::engine::geometry::path::{Point, Turn};
use crate::engine::geometry::rotation::Way;
use crate::report::drawing::Drawing;

/// The width in the picture's own units. The picture has y downwards.
const WIDTH: f64 = 720.0;
/// The part of the picture that two pulleys may fill, and that more may.
const ROOM_FOR_TWO: [f64; 2] = [480.0, 190.0];
const ROOM_FOR_MORE: [f64; 2] = [520.0, 420.0];
const MARGIN_FOR_TWO: f64 = 22.0;
const MARGIN_FOR_MORE: f64 = 80.0;
const LINE_OF_TEXT: f64 = 15.0;
const BESIDE_RIM: f64 = 10.0;
const LETTER_WIDTH: f64 = 7.5;
/// In degrees: a caption tries its own side first, and then ever further round its pulley.
const CAPTION_TURNS: [f64; 12] = [
    0.0, 30.0, -30.0, 60.0, -60.0, 90.0, -90.0, 120.0, -120.0, 150.0, -150.0, 180.0,
];
const LONGEST_LOAD: f64 = 45.0;

const STYLE: &str = "<style>circle{fill:#eef1f4;stroke:#123;stroke-width:2} \
                     .belt{stroke:#123;stroke-width:2} .load{stroke:#b00018;stroke-width:1.5} \
                     .size,.axis{stroke:#555;stroke-width:.7} .axis{stroke-dasharray:10 3 2 3} \
                     .run,.load,.size{marker-end:url(#tip)} .size{marker-start:url(#tip)}</style>";
const ARROW_HEAD: &str = r##"<marker id="tip" viewBox="0 0 10 6" refX="10" refY="3"
markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="8" orient="auto-start-reverse">
<path d="M0 0L10 3L0 6z" fill="#333"/></marker>"##;

struct SvgPicture<'a> {
    drawing: &'a Drawing,
    /// Where the drive's own origin lies in the picture.
    origin: Point,
    scale: f64,
    height: f64,
    /// Points of all that is drawn so far, which a caption keeps clear of.
    taken: Vec<Point>,
}

pub fn picture(drawing: &Drawing) -> String {
    let [low, high] = drawing.corners();
    let extent = [0, 1].map(|axis| high[axis] - low[axis]);
    let (room, margin) = match drawing.centres_label {
        Some(_) => (ROOM_FOR_TWO, MARGIN_FOR_TWO),
        None => (ROOM_FOR_MORE, MARGIN_FOR_MORE),
    };
    let scale = (room[0] / extent[0]).min(room[1] / extent[1]);
    let left = (WIDTH - extent[0] * scale) / 2.0;
    let mut height = extent[1] * scale + 2.0 * margin;
    let mut picture = SvgPicture {
        drawing,
        origin: [left - low[0] * scale, margin + high[1] * scale],
        scale,
        height,
        taken: Vec::new(),
    };
    let mut parts = Vec::from_iter((0..drawing.pulleys.len()).map(|place| picture.pulley(place)));
    parts.extend((0..drawing.path.spans.len()).map(|place| picture.span(place)));
    parts.extend((0..drawing.pulleys.len()).map(|place| picture.caption(place)));
    let class = if drawing.centres_label.is_some() {
        "shafts"
    } else {
        "layout"
    };
    if let Some(centres) = &drawing.centres_label {
        parts.push(picture.centres(centres, height));
        height += BESIDE_RIM;
    }
    format!(
        "<svg class=\"{class}\" viewBox=\"0 0 {WIDTH} {height:.0}\" role=\"img\" aria-label=\"The drive, to scale\" \
         font-size=\"13\">\n{STYLE}\n{ARROW_HEAD}\n{}\n</svg>",
        parts.join("\n")
    )
}

impl SvgPicture<'_> {
    fn at(&self, [x, y]: Point) -> Point {
        [
            self.origin[0] + x * self.scale,
            self.origin[1] - y * self.scale,
        ]
    }

    fn take(&mut self, from: Point, to: Point) {
        let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / 4.0).max(1.0) as u16;
        for step in 0..=steps {
            let share = f64::from(step) / f64::from(steps);
            self.taken
                .push([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
        }
    }

    /// How much a box would cover. `half` is half its width and height.
    fn overlap(&self, middle: Point, half: Point) -> usize {
        let room = [WIDTH, self.height];
        if (0..2).any(|axis| middle[axis] < half[axis] || middle[axis] + half[axis] > room[axis]) {
            return usize::MAX;
        }
        let is_covered = |point: &&Point| {
            (0..2).all(|axis| (point[axis] - middle[axis]).abs() < half[axis] + 2.0)
        };
        self.taken.iter().filter(is_covered).count()
    }

    fn pulley(&mut self, place: usize) -> String {
        let circle = self.drawing.path.circles[place];
        let ([x, y], radius) = (self.at(circle.at), circle.radius * self.scale);
        let mut parts = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
        let loads = self
            .drawing
            .pulleys
            .iter()
            .filter_map(|pulley| pulley.hub_load.as_ref());
        let largest = loads.map(|([x, y], _)| x.hypot(*y)).fold(1e-9, f64::max);
        if let Some((load, _)) = &self.drawing.pulleys[place].hub_load {
            let [across, up] = load.map(|part| LONGEST_LOAD * part / largest);
            parts += &line("load", [x, y], [x + across, y - up]);
            self.take([x, y], [x + across, y - up]);
        }
        for degrees in (0..360).step_by(10) {
            let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
            self.take([x, y], [x + radius * cosine, y + radius * sine]);
        }
        parts
    }

    /// Beside the pulley, where it covers least; best on the side that its spans lead away from.
    fn caption(&mut self, place: usize) -> String {
        let (path, label) = (&self.drawing.path, &self.drawing.pulleys[place]);
        let ([x, y], radius) = (
            self.at(path.circles[place].at),
            path.circles[place].radius * self.scale,
        );
        let mut lines = vec![&label.name, &label.size];
        lines.extend(&label.speed);
        lines.extend(label.hub_load.as_ref().map(|(_, words)| words));
        let [across, up] = match path.spans.len() {
            0 => [0.0, -1.0],
            _ => path.pull_on(place),
        };
        let letters = lines
            .iter()
            .map(|words| words.chars().count())
            .max()
            .unwrap_or(0);
        let half = [
            LETTER_WIDTH * letters as f64 / 2.0,
            LINE_OF_TEXT * lines.len() as f64 / 2.0,
        ];
        let mut places = Vec::new();
        for gap in [BESIDE_RIM, 2.5 * BESIDE_RIM] {
            for turn in CAPTION_TURNS {
                let (down, right) = (up.atan2(-across) + turn.to_radians()).sin_cos();
                places.push([
                    x + right * (radius + gap + half[0]),
                    y + down * (radius + gap + half[1]),
                ]);
            }
        }
        let best = places
            .into_iter()
            .min_by_key(|middle| self.overlap(*middle, half));
        let [x, y] = best.unwrap_or([x, y]);
        let mut baseline = y - half[1] + 0.75 * LINE_OF_TEXT;
        let mut caption = String::new();
        for words in lines {
            caption += &text([x, baseline], words);
            self.take([x - half[0], baseline], [x + half[0], baseline]);
            baseline += LINE_OF_TEXT;
        }
        caption
    }

    /// Its arrow points against the list's order, as the belt travels. Its length stands along it.
    fn span(&mut self, place: usize) -> String {
        let span = self.drawing.path.spans[place];
        let (from, to) = (self.at(span.from), self.at(span.to));
        let [x, y] = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
        let half = |way: Way, end: Point| {
            let class = if self.drawing.ways.contains(&way) {
                "belt run"
            } else {
                "belt"
            };
            line(class, end, [x, y])
        };
        let belt = half(Way::Reversed, from) + &half(Way::AsListed, to);
        self.take(from, to);
        let mut label = self.drawing.span_labels[place].clone();
        if self.drawing.tight_span == Some(place) {
            label = format!("{label} tight").trim().to_owned();
        }
        let reach = LETTER_WIDTH * label.chars().count() as f64 / 2.0;
        // The table of spans has the length of one that is too short for its label.
        if label.is_empty() || 2.0 * reach > span.length * self.scale {
            return belt;
        }
        let runs_right = span.direction[0] >= 0.0;
        let outside_is_below = runs_right == (self.drawing.path.turn(0) == Turn::Clockwise);
        let beside = if outside_is_below {
            LINE_OF_TEXT + 2.0
        } else {
            -7.0
        };
        let tilt = -(span.direction[1] / span.direction[0]).atan().to_degrees();
        let words = text([x, y + beside], &label);
        let (sine, cosine) = tilt.to_radians().sin_cos();
        for across in [beside, beside - 0.7 * LINE_OF_TEXT] {
            let [start, end] = [-reach, reach].map(|along| {
                [
                    x + along * cosine - across * sine,
                    y + along * sine + across * cosine,
                ]
            });
            self.take(start, end);
        }
        format!(r#"{belt}<g transform="rotate({tilt:.1} {x:.1} {y:.1})">{words}</g>"#)
    }

    /// The centre distance as a dimension, at a height below the pulleys.
    fn centres(&self, label: &str, base: f64) -> String {
        let [driver, driven] = [0, 1].map(|place| self.at(self.drawing.path.circles[place].at));
        let mut parts = line("axis", driver, driven);
        for axis in [driver, driven] {
            parts += &line("axis", axis, [axis[0], base + 5.0]);
        }
        parts += &line("size", [driver[0], base], [driven[0], base]);
        parts + &text([driver[0].midpoint(driven[0]), base - 5.0], label)
    }
}

fn line(class: &str, [x1, y1]: Point, [x2, y2]: Point) -> String {
    format!(r#"<path class="{class}" d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}"/>"#)
}

fn text([x, y]: Point, words: &str) -> String {
    format!(
        r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle">{}</text>"#,
        escape(words)
    )
}
