//! A drive seen along its shafts, with its labels. Text, SVG and DXF all draw the same path.

use super::document::Block;
use super::summary::Shown;
use crate::catalogue::Size;
use crate::engine::Key;
use crate::engine::geometry::path::{Circle, Path, Point};
use crate::engine::geometry::rotation::{Rotation, Way};
use crate::units::Quantity;

const NUMBERS: [&str; 20] = [
    "1", "2", "3", "4", "5", "6", "7", "8", "9", "0", "a", "b", "c", "d", "e", "f", "g", "h", "i",
    "j",
];

/// A drive as it is drawn. Places are in mm, with y upwards.
#[derive(Debug, Clone)]
pub struct Drawing {
    pub path: Path,
    pub pulleys: Vec<PulleyLabel>,
    /// One for each span. It is empty where the span is not known.
    pub span_labels: Vec<String>,
    /// From the driver to the next pulley, where those two stand side by side.
    pub centres_label: Option<String>,
    /// The ways in which the belt runs. Two shafts alone do not say.
    pub ways: &'static [Way],
    pub tight_span: Option<usize>,
}

#[derive(Debug, Clone, Default)]
pub struct PulleyLabel {
    /// The one character that is drawn at the pulley's axis.
    pub mark: &'static str,
    pub name: String,
    pub size: String,
    pub speed: Option<String>,
    /// The load on the hub: along x and y, and in words.
    pub hub_load: Option<(Point, String)>,
}

impl Drawing {
    /// The lower left and the upper right.
    pub fn corners(&self) -> [Point; 2] {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for circle in &self.path.circles {
            for axis in [0, 1] {
                low[axis] = low[axis].min(circle.at[axis] - circle.radius);
                high[axis] = high[axis].max(circle.at[axis] + circle.radius);
            }
        }
        [low, high]
    }
}

/// A belt round three pulleys and a back idler, as a picture for the start screen.
pub fn emblem(most_lines: usize) -> Block {
    let circle = |at: Point, radius: f64, back: bool| Circle {
        at,
        radius,
        reach: radius,
        back,
    };
    let circles = [
        circle([0.0, 0.0], 45.0, false),
        circle([400.0, 45.0], 105.0, false),
        circle([215.0, 135.0], 28.0, true),
        circle([70.0, 165.0], 38.0, false),
    ];
    outline(Path::round(&circles), most_lines)
}

/// A belt and its pulleys without any figure.
pub fn outline(path: Path, most_lines: usize) -> Block {
    let axis = PulleyLabel {
        mark: "+",
        ..PulleyLabel::default()
    };
    let drawing = Drawing {
        pulleys: vec![axis; path.circles.len()],
        span_labels: vec![String::new(); path.spans.len()],
        centres_label: None,
        ways: &[],
        tight_span: None,
        path,
    };
    Block::Drawing(Box::new(drawing), most_lines)
}

impl Shown<'_> {
    /// `most_lines` is for a drawing in text.
    pub fn sketch(self, most_lines: usize) -> Option<Block> {
        let path = self.design.path()?;
        let places = 0..path.circles.len();
        let is_level = matches!(&path.circles[..], [driver, next] if driver.at[1] == next.at[1] && driver.at[0] < next.at[0]);
        let rotation = if self.design.job.has_layout() {
            self.design.layout().map(|layout| layout.rotation)
        } else {
            None
        };
        let drawing = Drawing {
            pulleys: places
                .map(|place| self.pulley_label(&path, place))
                .collect(),
            span_labels: self.span_labels(&path),
            centres_label: if is_level {
                self.value(Key::Centre)
            } else {
                None
            },
            ways: rotation.map_or(&[], Rotation::ways),
            tight_span: rotation.and_then(|rotation| rotation.tight_span(path.spans.len())),
            path,
        };
        Some(Block::Drawing(Box::new(drawing), most_lines))
    }

    fn pulley_label(self, path: &Path, place: usize) -> PulleyLabel {
        let (design, stages) = (self.design, &self.design.stages);
        let mounted = stages
            .pulleys
            .as_ref()
            .and_then(|pulleys| pulleys.get(place));
        let mark = if path.fault.is_some_and(|fault| fault.pulley() == place) {
            "X"
        } else if design.job.has_layout() {
            NUMBERS.get(place).copied().unwrap_or("+")
        } else {
            "+"
        };
        let size = mounted.map(|pulley| match pulley.size {
            Size::Teeth(teeth) => format!("{teeth} teeth"),
            Size::Diameter(_) => Quantity::Length.show(pulley.diameter, self.units),
        });
        let speed = stages
            .speeds
            .zip(mounted)
            .map(|(speeds, pulley)| speeds.of(pulley));
        let hub_load = design
            .tensioning()
            .and_then(|tensioning| tensioning.hub_loads.get(place));
        PulleyLabel {
            mark,
            name: self.pulley_names().swap_remove(place),
            size: size.unwrap_or_default(),
            speed: speed.map(|speed| Quantity::Speed.show(speed, self.units)),
            hub_load: hub_load
                .map(|[x, y]| ([*x, *y], Quantity::Force.show(x.hypot(*y), self.units))),
        }
    }

    /// Of two equal spans, the upper one is labelled.
    fn span_labels(self, path: &Path) -> Vec<String> {
        if path.spans.len() > 2 {
            return path
                .spans
                .iter()
                .map(|span| self.millimetres(span.length))
                .collect();
        }
        let test_span = self
            .design
            .tensioning()
            .and_then(|tensioning| tensioning.span);
        let is_calculated = test_span.is_some_and(|span| span.key == Key::Span);
        let label = match self.value(Key::Span) {
            Some(span) if is_calculated => format!("span {span}"),
            _ => String::new(),
        };
        vec![String::new(), label]
    }
}
