//! The drive as a dimensioned drawing, to scale.

use super::document::Sketch;
use super::html::escape;

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 250.0;
/// The part of the drawing that the pulleys may fill; the rest is for dimensions.
const ROOM: (f64, f64) = (480.0, 190.0);
const MIDDLE: f64 = 115.0;

pub fn drawing(sketch: &Sketch) -> String {
    let (width, height) = sketch.extent();
    let scale = (ROOM.0 / width).min(ROOM.1 / height);
    let left = (WIDTH - width * scale) / 2.0;
    let x = |along: f64| left + (along + sketch.radii[0]) * scale;
    let line = |class: &str, x1: f64, y1: f64, x2: f64, y2: f64| {
        format!(
            "<line class=\"{class}\" x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" \
             y2=\"{y2:.1}\"/>\n"
        )
    };
    let label = |anchor: &str, x: f64, y: f64, text: &str| {
        format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n",
            escape(text)
        )
    };
    let base = MIDDLE + height * scale / 2.0 + 24.0;
    let mut parts = line("axis", left - 8.0, MIDDLE, WIDTH - left + 8.0, MIDDLE);
    for (side, (along, outwards, anchor)) in [(0.0, -1.0, "end"), (sketch.centre, 1.0, "start")]
        .into_iter()
        .enumerate()
    {
        let (centre, radius) = (x(along), sketch.radii[side] * scale);
        let beside = centre + outwards * (radius + 16.0);
        parts += &format!("<circle cx=\"{centre:.1}\" cy=\"{MIDDLE}\" r=\"{radius:.1}\"/>\n");
        parts += &line("axis", centre, MIDDLE - radius - 6.0, centre, base + 5.0);
        for rim in [MIDDLE - radius, MIDDLE + radius] {
            parts += &line("thin", centre, rim, beside + outwards * 4.0, rim);
        }
        parts += &line("size", beside, MIDDLE - radius, beside, MIDDLE + radius);
        let lines = [
            ["Driver", "Driven"][side],
            &sketch.pulley_labels[side],
            &sketch.speed_labels[side],
        ];
        for (row, text) in [-12.0, 4.0, 20.0].into_iter().zip(lines) {
            parts += &label(anchor, beside + outwards * 9.0, MIDDLE + row, text);
        }
    }
    let [from, to] = sketch.span();
    for side in [scale, -scale] {
        parts += &line(
            "belt",
            x(from.0),
            MIDDLE - side * from.1,
            x(to.0),
            MIDDLE - side * to.1,
        );
    }
    let (mid_x, mid_y) = (
        x((from.0 + to.0) / 2.0),
        MIDDLE - scale * (from.1 + to.1) / 2.0,
    );
    let tilt = sketch.half_wrap.to_degrees() - 90.0;
    parts += &format!(
        "<g transform=\"rotate({tilt:.1} {mid_x:.1} {mid_y:.1})\">{}</g>\n",
        label("middle", mid_x, mid_y - 7.0, &sketch.span_label)
    );
    parts += &line("size", x(0.0), base, x(sketch.centre), base);
    parts += &label(
        "middle",
        x(sketch.centre / 2.0),
        base - 5.0,
        &sketch.centre_label,
    );
    format!(
        "<svg viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" aria-label=\"The drive, to scale\" \
         font-size=\"13\">\n<style>circle{{fill:#eef1f4;stroke:#123;stroke-width:2}} \
         .belt{{stroke:#123;stroke-width:2}} .thin,.size,.axis{{stroke:#555;stroke-width:.7}} \
         .axis{{stroke-dasharray:10 3 2 3}} \
         .size{{marker-start:url(#tip);marker-end:url(#tip)}}</style>\n<marker id=\"tip\" \
         viewBox=\"0 0 10 6\" refX=\"10\" refY=\"3\" markerWidth=\"11\" markerHeight=\"7\" \
         orient=\"auto-start-reverse\"><path d=\"M0 0L10 3L0 6z\" \
         fill=\"#555\"/></marker>\n{parts}</svg>"
    )
}
