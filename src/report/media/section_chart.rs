//! The section chart as the books draw it: a labelled field for each section, on logarithmic axes.

use super::canvas::Canvas;
use super::typeset::Typesetter;
use crate::engine::choose::section_chart::{ChartRow, SectionChart};
use crate::report::document::{Fields, Line, Role};

const SPEED_WIDTH: usize = 5;
const WIDEST: usize = 66;
/// The axis begins this far below the least limit.
const LEAD_IN: f64 = 3.0;
/// The most that the logarithm of the power grows in a column, so that a field can hold its name. A
/// narrow chart then shows only the part around the duty.
const WIDEST_STEP: f64 = 0.12;
/// From one speed to the next, in dots: two lines of text.
const ROW_DOTS: f64 = 8.0;
/// Labels for the axis, as far as they have room: whole powers of ten first.
const TICKS: [f64; 11] = [
    0.01, 0.1, 1.0, 10.0, 100.0, 1000.0, 0.03, 0.3, 3.0, 30.0, 300.0,
];

struct PowerAxis {
    /// The logarithms of the power at the left edge, and of its growth in a column.
    left: f64,
    step: f64,
    columns: f64,
}

impl PowerAxis {
    fn of(chart: &SectionChart, columns: usize) -> Self {
        let (mut low, mut high) = (chart.design_power, chart.design_power);
        for limit in chart
            .rows
            .iter()
            .flat_map(|row| &row.limits)
            .filter(|limit| **limit > 0.0)
        {
            (low, high) = (low.min(*limit), high.max(*limit));
        }
        let (low, high, columns) = ((low / LEAD_IN).ln(), high.ln(), columns as f64);
        let step = ((high - low) / (columns - 1.0)).min(WIDEST_STEP);
        let width = step * (columns - 1.0);
        let left = (chart.design_power.ln() - width / 2.0)
            .min(high - width)
            .max(low);
        Self {
            left,
            step,
            columns,
        }
    }

    fn column(&self, power: f64) -> f64 {
        (power.ln() - self.left) / self.step
    }

    /// From which column to which a section's field is in sight at one speed.
    fn field(&self, row: &ChartRow, section: usize) -> [f64; 2] {
        [section, section + 1]
            .map(|sections| self.column(reach(row, sections)).clamp(0.0, self.columns))
    }
}

/// The most power that the first so many sections serve. It is zero where none is rated.
fn reach(row: &ChartRow, sections: usize) -> f64 {
    row.limits[..sections].iter().copied().fold(0.0, f64::max)
}

fn draw(chart: &SectionChart, axis: &PowerAxis) -> Canvas {
    let mut canvas = Canvas::new(axis.columns as usize, 2 * chart.rows.len() - 1);
    let height = |row: usize| 1.0 + ROW_DOTS * row as f64;
    for sections in 1..=chart.sections.len() {
        for (row, pair) in chart.rows.windows(2).enumerate() {
            let [upper, lower] =
                [&pair[0], &pair[1]].map(|row| 2.0 * axis.column(reach(row, sections)));
            if upper.is_finite() && lower.is_finite() {
                canvas.stroke(Role::Dim, (upper, height(row)), (lower, height(row + 1)));
            }
        }
    }
    for (section, name) in chart.sections.iter().enumerate() {
        // The duty's own row is kept free for its mark.
        let rows = chart
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.is_of_the_drive);
        let fields = rows.map(|(place, row)| (place, axis.field(row, section)));
        let width = |[from, to]: &[f64; 2]| to - from;
        let widest = fields.max_by(|left, right| width(&left.1).total_cmp(&width(&right.1)));
        if let Some((row, [from, to])) = widest
            && to - from >= name.len() as f64 - 0.5
        {
            let column = (from.midpoint(to) - name.len() as f64 / 2.0).round();
            canvas.write(Role::Text, (2.0 * column.max(0.0), height(row)), name);
        }
    }
    if let Some(row) = chart.rows.iter().position(|row| row.is_of_the_drive) {
        canvas.write(
            Role::Accent,
            (2.0 * axis.column(chart.design_power), height(row)),
            "●",
        );
    }
    canvas
}

pub fn lines(fields: &Fields, setter: Typesetter) -> Vec<Line> {
    let chart = &fields.chart;
    let columns = setter.width.clamp(16, WIDEST) - SPEED_WIDTH - 1;
    let power_axis = PowerAxis::of(chart, columns);
    let margin = |text: &str| Role::Dim.span(format!("{text:>SPEED_WIDTH$}"));
    let mut lines = vec![vec![
        margin("rpm"),
        setter.span(Role::Accent, "  ● is this duty"),
    ]];
    for (place, line) in draw(chart, &power_axis)
        .lines(setter)
        .into_iter()
        .enumerate()
    {
        let speed = if place % 2 == 0 {
            format!("{:.0}", chart.rows[place / 2].speed)
        } else {
            String::new()
        };
        lines.push([vec![margin(&speed), setter.span(Role::Border, "│")], line].concat());
    }
    lines.push(vec![
        margin(""),
        setter.span(Role::Border, &format!("└{}", "─".repeat(columns))),
    ]);
    let ticks = TICKS.map(|tick| (power_axis.column(tick * fields.kilowatts_per_unit), tick));
    let in_sight = ticks
        .into_iter()
        .filter(|(column, _)| (0.0..power_axis.columns).contains(column));
    let labels = axis(
        in_sight.map(|(column, tick)| (column as usize, tick)),
        columns,
    );
    lines.push(vec![
        margin(fields.unit),
        Role::Dim.span(format!(" {labels}")),
    ]);
    lines
}

/// Each label is centred on its column.
fn axis(ticks: impl Iterator<Item = (usize, f64)>, columns: usize) -> String {
    let mut axis = " ".repeat(columns);
    for (column, tick) in ticks {
        let label = tick.to_string();
        let start = column
            .saturating_sub(label.len() / 2)
            .min(columns - label.len());
        let around = start.saturating_sub(1)..(start + label.len() + 1).min(columns);
        if axis[around].trim().is_empty() {
            axis.replace_range(start..start + label.len(), &label);
        }
    }
    axis
}
