//! A drive and a curve, drawn in text.

use std::f64::consts::TAU;

use super::canvas::Canvas;
use super::typeset::{Typesetter, spaces, width_of};
use crate::engine::geometry::path::{Circle, Path, Point};
use crate::engine::geometry::rotation::Way;
use crate::report::document::{Chart, Line, Role};
use crate::report::drawing::Drawing;

const RIM_STEPS: u8 = 48;
const CHART_HEIGHT: usize = 7;

pub fn drawing(drawing: &Drawing, setter: Typesetter, most_lines: usize) -> Vec<Line> {
    let [low, high] = drawing.corners();
    let [width, height] = [0, 1].map(|axis| high[axis] - low[axis]);
    let rows = most_lines
        .saturating_sub(usize::from(drawing.centres_label.is_some()))
        .max(2);
    let scale = ((2 * setter.width.max(8) - 1) as f64 / width).min((4 * rows - 1) as f64 / height);
    let columns = (width * scale).round() as usize / 2 + 1;
    let mut canvas = Canvas::new(columns, (height * scale).round() as usize / 4 + 1);
    let at = |[x, y]: [f64; 2]| ((x - low[0]) * scale, (high[1] - y) * scale);
    let mut arc = |role: Role, circle: &Circle, start: f64, sweep: f64| {
        let rim = |step: u8| {
            let (sine, cosine) = (start + sweep * f64::from(step) / f64::from(RIM_STEPS)).sin_cos();
            at([
                circle.at[0] + circle.radius * cosine,
                circle.at[1] + circle.radius * sine,
            ])
        };
        for step in 0..RIM_STEPS {
            canvas.stroke(role, rim(step), rim(step + 1));
        }
    };
    let path = &drawing.path;
    for (place, circle) in path.circles.iter().enumerate() {
        arc(Role::Dim, circle, 0.0, TAU);
        if let Some((start, sweep)) = wrapped_arc(path, place) {
            arc(Role::Accent, circle, start, sweep);
        }
    }
    for span in &path.spans {
        canvas.stroke(Role::Accent, at(span.from), at(span.to));
    }
    for (circle, label) in path.circles.iter().zip(&drawing.pulleys) {
        canvas.write(Role::Text, at(circle.at), label.mark);
    }
    if let (Some(tight), [way]) = (drawing.tight_span, drawing.ways) {
        let span = drawing.path.spans[tight];
        let middle = [0, 1].map(|axis| span.from[axis].midpoint(span.to[axis]));
        canvas.write(Role::Accent, at(middle), arrow(span.direction, *way));
    }
    let mut lines = canvas.lines(setter);
    if let (Some(centres), [driver, driven]) = (&drawing.centres_label, &drawing.pulleys[..]) {
        let labels =
            [&driver.size, centres, &driven.size].map(|label| setter.span(Role::Dim, label));
        let gap = spaces((columns.saturating_sub(width_of(&labels)) / 2).max(2));
        let [driver, centres, driven] = labels;
        lines.push(setter.clip(vec![driver, gap.clone(), centres, gap, driven]));
    }
    let widest = lines.iter().map(|line| width_of(line)).max().unwrap_or(0);
    for line in &mut lines {
        line.insert(0, spaces(setter.width.saturating_sub(widest) / 2));
    }
    lines
}

/// Where the belt lies on a pulley, in radians: from the span that leaves it, backwards.
fn wrapped_arc(path: &Path, place: usize) -> Option<(f64, f64)> {
    let (span, axis) = (path.spans.get(place)?, path.circles[place].at);
    let [x, y]: Point = [span.from[0] - axis[0], span.from[1] - axis[1]];
    let leaves_anticlockwise = x * span.direction[1] - y * span.direction[0] > 0.0;
    let wrap = path.wraps.get(place)?.abs();
    Some((y.atan2(x), if leaves_anticlockwise { -wrap } else { wrap }))
}

/// Points the way that the belt travels, which as listed is against the span's direction.
fn arrow([along, up]: [f64; 2], way: Way) -> &'static str {
    let forwards = way == Way::Reversed;
    if along.abs() >= up.abs() {
        if (along > 0.0) == forwards { ">" } else { "<" }
    } else if (up > 0.0) == forwards {
        "^"
    } else {
        "v"
    }
}

pub fn chart(chart: &Chart, setter: Typesetter) -> Vec<Line> {
    let (Some(first), Some(last)) = (chart.points.first(), chart.points.last()) else {
        return Vec::new();
    };
    let top = setter.span(Role::Dim, &chart.top_label);
    let margin = width_of(std::slice::from_ref(&top));
    let columns = setter.width.min(64).saturating_sub(margin + 1).max(8);
    let highest = chart
        .points
        .iter()
        .map(|point| point.1)
        .fold(1e-9, f64::max);
    let across = (2 * columns - 1) as f64 / (last.0 - first.0).max(1e-9);
    let at = |(x, y): (f64, f64)| {
        (
            (x - first.0) * across,
            (1.0 - y / highest) * (4 * CHART_HEIGHT - 1) as f64,
        )
    };
    let mut canvas = Canvas::new(columns, CHART_HEIGHT);
    chart
        .points
        .windows(2)
        .for_each(|pair| canvas.stroke(Role::Text, at(pair[0]), at(pair[1])));
    canvas.write(Role::Accent, at(chart.marked), "●");
    let mut lines = setter.hang(Vec::new(), Role::Accent, &chart.title);
    for (row, line) in canvas.lines(setter).into_iter().enumerate() {
        let lead = if row == 0 {
            top.clone()
        } else {
            spaces(margin)
        };
        lines.push(
            [lead, setter.span(Role::Border, "│")]
                .into_iter()
                .chain(line)
                .collect(),
        );
    }
    lines.push(vec![
        Role::Dim.span(format!("{:>margin$}", "0")),
        setter.span(Role::Border, &format!("└{}", "─".repeat(columns))),
    ]);
    let labels = chart
        .x_labels
        .each_ref()
        .map(|label| setter.span(Role::Dim, label));
    let gap = spaces(columns.saturating_sub(width_of(&labels)));
    let [low, high] = labels;
    lines.push(vec![spaces(margin + 1), low, gap, high]);
    lines
}
