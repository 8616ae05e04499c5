//! Pictures in text: braille dots, or ASCII marks. A cell has two dots across and four down, which
//! makes them square.

use std::f64::consts::TAU;

use super::document::{Chart, Line, Role};
use super::drawing::Drawing;
use super::typeset::{Typesetter, spaces, width_of};
use crate::engine::geometry::rotation::Way;
use crate::text::ascii::Glyphs;

const RIM_STEPS: u8 = 48;
const CHART_HEIGHT: usize = 7;
const BRAILLE_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

struct Canvas {
    cells: Vec<Vec<u8>>,
    marks: Vec<(usize, usize, &'static str)>,
}

impl Canvas {
    fn new(columns: usize, rows: usize) -> Self {
        Self {
            cells: vec![vec![0; columns]; rows],
            marks: Vec::new(),
        }
    }

    fn stroke(&mut self, from: (f64, f64), to: (f64, f64)) {
        let steps = (to.0 - from.0)
            .abs()
            .max((to.1 - from.1).abs())
            .ceil()
            .clamp(1.0, 2000.0);
        for step in 0..=steps as usize {
            let along =
                |from: f64, to: f64| (from + (to - from) * step as f64 / steps).round() as usize;
            let (x, y) = (along(from.0, to.0), along(from.1, to.1));
            if let Some(cell) = self.cells.get_mut(y / 4).and_then(|row| row.get_mut(x / 2)) {
                *cell |= BRAILLE_BITS[y % 4][x % 2];
            }
        }
    }

    fn mark(&mut self, (x, y): (f64, f64), mark: &'static str) {
        self.marks
            .push((y.round() as usize / 4, x.round() as usize / 2, mark));
    }

    fn lines(&self, setter: Typesetter) -> Vec<Line> {
        let span = |row: usize, column: usize, dots: u8| match self
            .marks
            .iter()
            .find(|mark| (mark.0, mark.1) == (row, column))
        {
            Some((.., mark)) => setter.span(Role::Accent, mark),
            None => Role::Text.span(glyph(dots, setter.glyphs)),
        };
        self.cells
            .iter()
            .enumerate()
            .map(|(row, cells)| {
                cells
                    .iter()
                    .enumerate()
                    .map(|(column, dots)| span(row, column, *dots))
                    .collect()
            })
            .collect()
    }
}

fn glyph(dots: u8, glyphs: Glyphs) -> char {
    let rows = BRAILLE_BITS.map(|[left, right]| dots & (left | right) != 0);
    match rows {
        [false, false, false, false] => ' ',
        _ if glyphs == Glyphs::Unicode => char::from_u32(0x2800 + u32::from(dots)).unwrap_or(' '),
        [true, _, _, true] => '|',
        [true, _, true, _] | [_, true, _, true] => ':',
        [true, ..] => '\'',
        [_, _, false, true] => '_',
        [.., true] => '.',
        _ => '-',
    }
}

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
    for (circle, label) in drawing.path.circles.iter().zip(&drawing.pulleys) {
        let rim = |step: u8| {
            let (sine, cosine) = (TAU * f64::from(step) / f64::from(RIM_STEPS)).sin_cos();
            at([
                circle.at[0] + circle.radius * cosine,
                circle.at[1] + circle.radius * sine,
            ])
        };
        for step in 0..RIM_STEPS {
            canvas.stroke(rim(step), rim(step + 1));
        }
        canvas.mark(at(circle.at), label.mark);
    }
    for span in &drawing.path.spans {
        canvas.stroke(at(span.from), at(span.to));
    }
    if let (Some(tight), [way]) = (drawing.tight_span, drawing.ways) {
        let span = drawing.path.spans[tight];
        let middle = [0, 1].map(|axis| span.from[axis].midpoint(span.to[axis]));
        canvas.mark(at(middle), arrow(span.direction, *way));
    }
    let mut lines = canvas.lines(setter);
    if let (Some(centres), [driver, driven]) = (&drawing.centres_label, &drawing.pulleys[..]) {
        let labels =
            [&driver.size, centres, &driven.size].map(|label| setter.span(Role::Dim, label));
        let gap = spaces((columns.saturating_sub(width_of(&labels)) / 2).max(2));
        let [driver, centres, driven] = labels;
        lines.push(setter.clip(vec![driver, gap.clone(), centres, gap, driven]));
    }
    lines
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
        .for_each(|pair| canvas.stroke(at(pair[0]), at(pair[1])));
    canvas.mark(at(chart.marked), "●");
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
