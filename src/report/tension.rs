//! The tension card for the machine's side, and the label for its guard.

use super::document::{Block, Grid, Role, heading};
use super::summary::{Pairs, Shown};
use crate::catalogue::Family;
use crate::engine::{Basis, Code, Finding, JudgedReading, Key, Level, UpperEnd};
use crate::job::Field;

/// The cells of the gauge below, inside and above the band in which a belt is left alone.
const GAUGE_SIDE: usize = 12;
const GAUGE_BAND: usize = 18;

/// The run-in, the new and the highest setting, as one way of measuring shows them.
type RangeKeys = [Key; 3];
const TENSIONS: RangeKeys = [Key::StaticTension, Key::NewTension, Key::MaxTension];
const FREQUENCIES: RangeKeys = [Key::Frequency, Key::NewFrequency, Key::MaxFrequency];
const FORCES: RangeKeys = [Key::ForceMin, Key::NewForce, Key::ForceLimit];

/// The same by the makers' chart. The upper end stays ours.
const CHART_TENSIONS: RangeKeys = [Key::ChartTension, Key::ChartNewTension, Key::MaxTension];
const CHART_FREQUENCIES: RangeKeys = [
    Key::ChartFrequency,
    Key::ChartNewFrequency,
    Key::MaxFrequency,
];
const CHART_FORCES: RangeKeys = [Key::ChartForce, Key::ChartNewForce, Key::ForceLimit];

/// The chart is shown where it is further than this share from our target.
const CHART_DIFFERS: f64 = 0.2;

/// A way to measure the tension.
#[derive(Clone, Copy)]
enum TensioningMethod {
    Gauge,
    Pluck,
    Push,
}

impl TensioningMethod {
    fn ours(self) -> RangeKeys {
        match self {
            Self::Gauge => TENSIONS,
            Self::Pluck => FREQUENCIES,
            Self::Push => FORCES,
        }
    }

    fn by_chart(self) -> RangeKeys {
        match self {
            Self::Gauge => CHART_TENSIONS,
            Self::Pluck => CHART_FREQUENCIES,
            Self::Push => CHART_FORCES,
        }
    }
}

impl Shown<'_> {
    /// Without a power to work from, the chart gives the figure to set.
    fn is_set_by_chart(self) -> bool {
        self.design.get(Key::ChartTension).is_some()
            && matches!(self.basis(), None | Some(Basis::PowerUnknown))
    }

    /// The chart's figure over our target, where the two are far enough apart to puzzle a fitter.
    fn chart_beside_target(self) -> Option<f64> {
        let ratio = self.design.get(Key::ChartTension)? / self.design.get(Key::StaticTension)?;
        // A timing belt's figure is only its least.
        let is_apart = ratio > 1.0 + CHART_DIFFERS
            || (ratio < 1.0 - CHART_DIFFERS && self.design.family() != Family::Timing);
        (is_apart && !self.is_set_by_chart()).then_some(ratio)
    }

    /// The chart sets a new belt above the upper end of a used one.
    fn is_new_above_most(self) -> bool {
        let most = self.design.get(Key::MaxTension);
        self.is_set_by_chart() && most.is_some() && self.design.get(Key::ChartNewTension) > most
    }

    fn settings(self, method: TensioningMethod) -> RangeKeys {
        if self.is_set_by_chart() {
            method.by_chart()
        } else {
            method.ours()
        }
    }

    /// Why the chart's figure is not ours.
    pub fn chart_remark(self) -> Option<String> {
        let ratio = self.chart_beside_target()?;
        let target = self.design.tensioning()?.target?;
        let plucked = self.value(Key::ChartFrequency);
        if self.design.family() == Family::Timing {
            let least = plucked.or(self.value(Key::ChartTension))?;
            return Some(format!(
                "Below the makers' least, {least}, the belt may jump teeth when it starts."
            ));
        }
        let pushed = self.deflection().and(self.value(Key::ChartForce));
        let settings = Vec::from_iter(
            [plucked, pushed.map(|force| format!("a force of {force}"))]
                .into_iter()
                .flatten(),
        );
        let chart = match settings.as_slice() {
            [] => "The makers' chart".to_owned(),
            _ => format!("The makers' chart, {},", settings.join(" or ")),
        };
        let is_too_tight = target.upper_end == UpperEnd::Motor
            && self.design.get(Key::ChartTension) > Some(target.most);
        Some(if is_too_tight {
            format!("{chart} is for a fully loaded belt. It is too tight for this motor.")
        } else if ratio > 1.0 {
            format!("{chart} is for a fully loaded belt. This drive needs less.")
        } else {
            format!("{chart} is for an average drive. This one needs more.")
        })
    }

    fn basis(self) -> Option<Basis> {
        Some(self.design.tensioning()?.target?.demand.basis)
    }

    fn test_span(self) -> Option<String> {
        let (length, ends) = self.span_length_and_ends()?;
        Some(length + &ends)
    }

    /// The ends are named only where there are several spans.
    fn span_length_and_ends(self) -> Option<(String, String)> {
        let span = self.design.tensioning()?.span?;
        let spans = self
            .design
            .layout()
            .map_or(2, |layout| layout.stations.len());
        let mut ends = String::new();
        if spans > 2 && span.key == Key::Span {
            ends = format!(" ({} to {})", span.from + 1, (span.from + 1) % spans + 1);
        }
        Some((self.value(span.key)?, ends))
    }

    /// A timing belt's test force is mostly the stiffness of its cords, so it is not set by
    /// deflection.
    fn deflection(self) -> Option<String> {
        if self.design.family() != Family::Timing {
            self.value(Key::Deflection)
        } else {
            None
        }
    }

    /// The settings for one way of measuring, in a few words.
    fn range(self, method: TensioningMethod) -> Option<String> {
        let [used, new, most] = self.settings(method).map(|key| self.value(key));
        let (used, new) = (
            used?,
            new.map(|new| format!(" (new belt {new})"))
                .unwrap_or_default(),
        );
        if self.basis() == Some(Basis::PowerUnknown) && !self.is_set_by_chart() {
            return Some(format!("no more than {used}{new}"));
        }
        let of_used = if self.is_new_above_most() {
            "a used belt "
        } else {
            ""
        };
        let most = most
            .map(|most| format!(", {of_used}at most {most}"))
            .unwrap_or_default();
        Some(format!("{used}{new}{most}"))
    }

    /// The tension in a line. A frequency means nothing without its span, so the two stand
    /// together.
    pub fn tension_line(self) -> Option<String> {
        let plucked = self.range(TensioningMethod::Pluck).zip(self.test_span());
        let plucked =
            plucked.map(|(frequencies, span)| format!("{frequencies}, on a span of {span}"));
        let setting = plucked.or_else(|| self.range(TensioningMethod::Gauge))?;
        if self.is_set_by_chart() {
            return Some(format!("{setting}; by the makers' chart"));
        }
        Some(format!("{setting}; for {}", self.value(Key::TensionPower)?))
    }

    /// What power the tension rests on, and what to make of it.
    pub fn tension_basis(self) -> Option<String> {
        if self.is_set_by_chart() {
            let figure = match self.design.family() {
                Family::Timing => "Set at least the makers' figure below.",
                Family::V | Family::Ribbed => {
                    "Set the makers' chart figure, which is for a fully loaded belt."
                }
            };
            let cause = match self.basis() {
                Some(_) => "The power is not known.",
                None => "No tension can be worked out.",
            };
            return Some(format!("{cause} {figure}"));
        }
        let power = self.value(Key::TensionPower)?;
        Some(match self.basis()? {
            Basis::Power => format!("For {power}."),
            Basis::LightLoad => {
                format!("For {power}, a light load. Tighten further only if it slips or squeals.")
            }
            Basis::Start => {
                "For the starting torque, which pulls harder than the running load.".into()
            }
            Basis::Spring => {
                "A spring holds this tension. Measure it only to check the tensioner.".into()
            }
            Basis::Overload => {
                format!(
                    "For {power}, all that it can carry. Tension does not cure an overloaded \
                     drive."
                )
            }
            Basis::PowerUnknown => format!(
                "For {power}, which is all that it can carry. A smaller motor needs less tension."
            ),
            Basis::Unrated => {
                format!(
                    "For {power}. It is not rated, so nothing shows that it can take this: ask \
                     the maker."
                )
            }
            Basis::Bound => format!(
                "For {power}: it is not rated, but can carry no more than that. Tension does not \
                 cure it."
            ),
        })
    }

    /// The basis, marked where the figures below it are not to be taken at face value.
    pub fn tension_lead(self) -> Option<Block> {
        let role = match self.basis() {
            Some(Basis::Power | Basis::LightLoad | Basis::Start | Basis::Spring) => Role::Text,
            Some(Basis::Overload | Basis::PowerUnknown | Basis::Unrated | Basis::Bound) | None => {
                Role::Warning
            }
        };
        let mut lead = self.tension_basis()?;
        if let Some(remark) = self.chart_remark() {
            lead = format!("{lead} {remark}");
        }
        Some(role.text(lead))
    }

    pub fn tension_table(self) -> Option<Block> {
        let is_timing = self.design.family() == Family::Timing;

        let row = |label: String, method: TensioningMethod| {
            let keys = self.settings(method);
            self.design.get(keys[0])?;
            let cells = keys
                .into_iter()
                .map(|key| self.value(key).unwrap_or_default());
            Some(Vec::from_iter([label].into_iter().chain(cells)))
        };
        let tension = row("Tension".into(), TensioningMethod::Gauge)?;
        let pluck = self.span_length_and_ends().and_then(|(length, ends)| {
            row(
                format!("Pluck {length} span{ends}"),
                TensioningMethod::Pluck,
            )
        });
        let pushed = if self.design.wording.banded {
            " on the band"
        } else {
            ""
        };
        let push = self.deflection().and_then(|depth| {
            row(
                format!("Force{pushed} at {depth} deep"),
                TensioningMethod::Push,
            )
        });
        let rows = if is_timing {
            [pluck, Some(tension), None]
        } else {
            [Some(tension), pluck, push]
        };
        let mut header = match self.basis() {
            _ if is_timing && self.design.get(Key::NewTension).is_none() => {
                ["", ">Setting", "", ">At most"]
            }
            Some(Basis::Spring) => ["", ">Held", "", ">At most"],
            Some(_) => ["", ">Used", ">New", ">At most"],
            None => ["", ">Used", ">New", ""],
        };
        if self.basis() == Some(Basis::PowerUnknown) && !self.is_set_by_chart() {
            (header[0], header[3]) = ("Ceiling", ">Too tight");
        }
        if self.is_new_above_most() {
            header[3] = ">Most, used";
        }
        let chart = self.chart_beside_target().map(|_| {
            let label = if is_timing {
                "Makers' least"
            } else {
                "Makers' chart"
            };
            let [used, new] = [Key::ChartTension, Key::ChartNewTension]
                .map(|key| self.value(key).unwrap_or_default());
            vec![label.to_owned(), used, new, String::new()]
        });
        Some(Block::Grid(Grid::new(
            &header,
            rows.into_iter().flatten().chain(chart),
        )))
    }

    /// What is to be said of the reading, or of why there can be none.
    pub fn reading_advice(self) -> Option<Block> {
        let is_of_reading = |finding: &&Finding| {
            use Code::{SpanUnknown, TensionHigh, TensionLow, TensionNotJudged, TensionRight};
            matches!(
                finding.code,
                TensionLow | TensionHigh | TensionRight | TensionNotJudged | SpanUnknown
            )
        };
        let finding = self.design.findings().iter().find(is_of_reading)?;
        let role = match (finding.code, finding.level) {
            (Code::TensionRight, _) => Role::Ok,
            (_, Level::Note) => Role::Text,
            _ => Role::Warning,
        };
        Some(role.text(finding.text(self.units)))
    }

    /// The reading between slack and tight.
    pub fn gauge(self) -> Option<Block> {
        let judged = self.design.tensioning()?.reading?;
        let (lead, below) = match judged.least {
            Some(_) => ("slack", '─'),
            None => ("none ", '='),
        };
        let mut cells = [
            vec![below; GAUGE_SIDE],
            vec!['='; GAUGE_BAND],
            vec!['─'; GAUGE_SIDE],
        ]
        .concat();
        cells[gauge_cell(judged)] = '●';
        cells.insert(GAUGE_SIDE + GAUGE_BAND, ']');
        cells.insert(
            if judged.least.is_some() {
                GAUGE_SIDE
            } else {
                0
            },
            '[',
        );
        Some(Role::Text.text(format!("{lead} {} tight", String::from_iter(cells))))
    }

    pub fn tension_steps(self) -> Vec<Block> {
        let measure = match self.design.family() {
            Family::Timing => "Pluck the belt in the middle of its span. Do not measure a force.",
            _ if self.design.wording.banded => {
                "Lay a bar across the band in the middle of its span, and push it in."
            }
            Family::V | Family::Ribbed => {
                "Pluck one belt in the middle of its span, or push it in there."
            }
        };
        let section = self.design.section.as_ref();
        let recheck = match self.design.family() {
            _ if section.is_some_and(|section| section.range.needs_no_retensioning) => {
                "Put the guard back. These belts keep their tension."
            }
            Family::V => "Put the guard back. Check new belts after 15 to 20 minutes at full load.",
            Family::Ribbed => "Put the guard back. Check a new belt after 30 minutes at full load.",
            Family::Timing => "Put the guard back. A timing belt keeps its tension.",
        };
        let adjust = match self.design.layout().and_then(|layout| layout.moving) {
            _ if self.basis() == Some(Basis::Spring) => {
                "If the reading is wrong, free the tensioner or replace it."
            }
            Some(1..) => "Move the pulley, turn by hand and measure again. Never force a belt on.",
            _ => "Move the motor, turn by hand and measure again. Never force a belt on.",
        };
        let steps = [
            "Cut the machine's power, lock the switch, and wait until it stands still.",
            "Check the alignment. Turn the drive three times by hand.",
            measure,
            adjust,
            recheck,
        ];
        let item = |(number, step): (u32, &str)| {
            Block::Item(Role::Accent.span(format!("{number}.")), step.into())
        };
        (1..).zip(steps).map(item).collect()
    }

    /// The range with what it rests on, and any reading on its gauge.
    pub fn tension_section(self) -> Vec<Block> {
        let Some(table) = self.tension_table() else {
            return Vec::new();
        };
        let blocks = [
            Some(heading("Tension")),
            self.tension_lead(),
            Some(table),
            self.gauge(),
        ];
        blocks.into_iter().flatten().collect()
    }

    /// The range and the steps, for paper.
    pub fn tension_card(self) -> Vec<Block> {
        let mut blocks = self.tension_section();
        if !blocks.is_empty() {
            blocks.push(Block::Gap);
            blocks.extend(self.tension_steps());
        }
        blocks
    }

    fn label_settings(self) -> Option<Pairs> {
        let pluck = self.range(TensioningMethod::Pluck).zip(self.test_span());
        let push = self.range(TensioningMethod::Push).zip(self.deflection());
        let push_label = match pluck {
            _ if self.design.wording.banded => "Push band",
            Some(_) => "Or push",
            None => "Push",
        };
        let rows = [
            ("Tension", Some(self.range(TensioningMethod::Gauge)?)),
            (
                "Pluck",
                pluck.map(|(frequencies, span)| format!("{frequencies}\non a span of {span}")),
            ),
            (
                push_label,
                push.map(|(forces, depth)| format!("{forces}\nat a depth of {depth}")),
            ),
        ];
        Some(
            rows.into_iter()
                .filter_map(|(label, value)| Some((label.to_owned(), value?)))
                .collect(),
        )
    }

    pub fn guard_label(self) -> Option<Block> {
        let design = self.design;
        let belt = format!(
            "{}, {}",
            design.belt()?,
            design.section.as_ref()?.range.name
        );
        let pulleys = match design.pulley_workings.first() {
            Some(_) => {
                Vec::from_iter(self.stations().map(|own| own.cell(Key::PathDiameter))).join(" / ")
                    + " "
                    + Key::PathDiameter.quantity().unit(self.units).0
            }
            None => format!(
                "{} / {}",
                self.value(Key::DriverDiameter)?,
                self.value(Key::DrivenDiameter)?
            ),
        };
        let mut pairs = vec![("Belt".to_owned(), belt), ("Pulleys".to_owned(), pulleys)];
        pairs.extend(self.label_settings()?);
        if self.chart_beside_target().is_some() {
            pairs.push(("Chart".into(), self.value(Key::ChartTension)?));
        }
        let title = design.job.text(Field::Name).unwrap_or("Belt tension");
        let mut blocks = vec![Role::Accent.text(title), Block::Pairs(pairs)];
        blocks.extend(self.tension_lead());
        if !design.is_sound() {
            blocks.push(Block::Text(self.verdict()));
        }
        if design.tensioning()?.span.is_none() {
            blocks.push(
                Role::Text.text("An idler changes the span. Measure the span to get a frequency."),
            );
        }
        let of_the_maker = design
            .findings()
            .iter()
            .filter(|finding| finding.code == Code::MakerDependent);
        blocks.extend(of_the_maker.map(|finding| Role::Text.text(finding.text(self.units))));
        if design.job.has(Field::Rating) {
            blocks.push(Role::Dim.text("Sized with a supplied rating."));
        }
        blocks.push(Role::Warning.text("Isolate the machine before opening the guard."));
        blocks.push(Role::Dim.text(self.imprint()));
        Some(Block::Label(blocks))
    }
}

/// Each part of the gauge has its own scale, and the last ends at twice the upper end.
fn gauge_cell(
    JudgedReading {
        tension,
        least,
        most,
        ..
    }: JudgedReading,
) -> usize {
    let (first, cells, from, to) = match least {
        _ if tension > most => (GAUGE_SIDE + GAUGE_BAND, GAUGE_SIDE, most, 2.0 * most),
        Some(least) if tension < least => (0, GAUGE_SIDE, 0.0, least),
        Some(least) => (GAUGE_SIDE, GAUGE_BAND, least, most),
        None => (0, GAUGE_SIDE + GAUGE_BAND, 0.0, most),
    };
    let within = (tension - from) / (to - from) * cells as f64;
    first + (within as usize).min(cells - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mark_stands_in_the_part_of_the_gauge_that_the_verdict_names() {
        let cell = |tension: f64| {
            gauge_cell(JudgedReading {
                tension,
                least: Some(95.0),
                most: 150.0,
                shaft_load: None,
            })
        };
        assert_eq!(
            [0.0, 94.9, 95.0, 150.0, 150.1, 9e9].map(cell),
            [0, 11, 12, 29, 30, 41]
        );
    }
}
