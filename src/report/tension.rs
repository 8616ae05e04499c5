//! The tension card for the machine's side, and the label for its guard.

use super::document::{Block, Grid, Role, heading};
use super::summary::{Pairs, Shown};
use crate::catalogue::{Family, common};
use crate::engine::{Basis, Code, Finding, JudgedReading, Key, Level};
use crate::job::Field;

/// The cells of the gauge below, inside and above the band in which a belt is left alone.
const GAUGE_SIDE: usize = 12;
const GAUGE_BAND: usize = 18;

/// The run-in, the new and the highest setting, as one way of measuring shows them.
type Settings = [Key; 3];
const TENSIONS: Settings = [Key::StaticTension, Key::NewTension, Key::MaxTension];
const FREQUENCIES: Settings = [Key::Frequency, Key::NewFrequency, Key::MaxFrequency];
const FORCES: Settings = [Key::ForceMin, Key::NewForce, Key::ForceLimit];

impl Shown<'_> {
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
        self.value(Key::Deflection)
            .filter(|_| self.design.family() != Family::Timing)
    }

    /// One way of measuring in a few words.
    fn range(self, [run_in, new, most]: Settings) -> Option<String> {
        let new = self
            .value(new)
            .map(|new| format!(" (new belt {new})"))
            .unwrap_or_default();
        Some(match self.basis()? {
            Basis::PowerUnknown => format!("no more than {}{new}", self.value(run_in)?),
            _ => format!(
                "{}{new}, at most {}",
                self.value(run_in)?,
                self.value(most)?
            ),
        })
    }

    /// The tension in a line. A frequency means nothing without its span, so the two stand
    /// together.
    pub fn tension_line(self) -> Option<String> {
        let plucked = self.range(FREQUENCIES).zip(self.test_span());
        let plucked =
            plucked.map(|(frequencies, span)| format!("{frequencies}, on a span of {span}"));
        let setting = plucked.or_else(|| self.range(TENSIONS))?;
        Some(format!("{setting}; for {}", self.value(Key::TensionPower)?))
    }

    /// What power the tension rests on, and what to make of it.
    pub fn tension_basis(self) -> Option<String> {
        let power = self.value(Key::TensionPower)?;
        Some(match self.basis()? {
            Basis::Power => format!("For {power}."),
            Basis::LightLoad => format!(
                "For {power}, a light load. The lower end carries it running; a direct-on-line \
                 start or a squeal calls for more."
            ),
            Basis::Overload => {
                format!(
                    "For {power}, all that it can carry. Tension does not cure an overloaded \
                     drive."
                )
            }
            Basis::PowerUnknown => format!(
                "A ceiling, not a target: for {power}, all that it can carry. A smaller motor \
                 needs less."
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
        let role = match self.basis()? {
            Basis::Power | Basis::LightLoad => Role::Text,
            Basis::Overload | Basis::PowerUnknown | Basis::Unrated | Basis::Bound => Role::Warning,
        };
        Some(role.text(self.tension_basis()?))
    }

    pub fn tension_table(self) -> Option<Block> {
        let row = |label: String, keys: Settings| {
            self.design.get(keys[0])?;
            let cells = keys.map(|key| self.value(key).unwrap_or_default());
            Some([label].into_iter().chain(cells).collect::<Vec<String>>())
        };
        let tension = row("Tension".into(), TENSIONS)?;
        let pluck = self
            .span_length_and_ends()
            .and_then(|(length, ends)| row(format!("Pluck {length} span{ends}"), FREQUENCIES));
        let pushed = if self.design.wording.banded {
            "the band "
        } else {
            ""
        };
        let push = self
            .deflection()
            .and_then(|depth| row(format!("Push {pushed}in {depth}"), FORCES));
        let (captions, rows) = match self.design.family() {
            Family::Timing => ([">Setting", ""], [pluck, Some(tension), None]),
            Family::V | Family::Ribbed => ([">Run in", ">New"], [Some(tension), pluck, push]),
        };
        let is_ceiling = self.basis() == Some(Basis::PowerUnknown);
        let header = match is_ceiling {
            true => ["Ceiling", captions[0], captions[1], ">Too tight"],
            false => ["", captions[0], captions[1], ">At most"],
        };
        Some(Block::Grid(Grid::new(&header, rows.into_iter().flatten())))
    }

    /// Whose methods the table uses, where they are not the catalogue's own.
    pub fn tension_credit(self) -> Block {
        Role::Dim.text(match self.design.family() {
            Family::Timing => {
                "Set it by frequency: a test force mostly measures the stiff cords.".into()
            }
            Family::V | Family::Ribbed => format!(
                "Deflection: Megadyne's. New: {} times, Optibelt's. The upper end is ours.",
                common::get().tension.new_belt_factor
            ),
        })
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
            Family::Timing => "Mid-span, pluck the belt and read the frequency.",
            _ if self.design.wording.banded => {
                "Mid-span, lay a bar across the whole band and push it in."
            }
            Family::V | Family::Ribbed => {
                "Mid-span, pluck one belt and read the frequency, or push it in."
            }
        };
        let recheck = match self.design.family() {
            Family::V => {
                "Refit the guard. New belts: re-check after 15 to 20 minutes at full load."
            }
            Family::Ribbed => {
                "Refit the guard. A new belt: re-check after 30 minutes at full load."
            }
            Family::Timing => "Refit the guard. Once set, a timing belt needs no re-tensioning.",
        };
        let adjust = match self.design.layout().and_then(|layout| layout.moving) {
            Some(1..) => {
                "Adjust the moving pulley, turn by hand and measure again. Never lever a belt."
            }
            _ => "Move the motor, turn by hand and measure again. Never lever a belt.",
        };
        let steps = [
            "Isolate the machine, lock it off, and wait until it stands still.",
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
        blocks
            .into_iter()
            .flatten()
            .chain([self.tension_credit()])
            .collect()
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
        let pluck = self.range(FREQUENCIES).zip(self.test_span());
        let push = self.range(FORCES).zip(self.deflection());
        let push_label = match pluck {
            _ if self.design.wording.banded => "Push band",
            Some(_) => "Or push",
            None => "Push",
        };
        let rows = [
            ("Tension", Some(self.range(TENSIONS)?)),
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
        let title = design.job.text(Field::Name).unwrap_or("Belt tension");
        let mut blocks = vec![Role::Accent.text(title), Block::Pairs(pairs)];
        blocks.extend(self.tension_lead());
        if !design.is_sound() {
            blocks.push(Block::Text(self.verdict()));
        }
        if design.tensioning()?.span.is_none() {
            blocks.push(
                Role::Text.text("An idler changes the span: measure that, to get a frequency."),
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
            })
        };
        assert_eq!(
            [0.0, 94.9, 95.0, 150.0, 150.1, 9e9].map(cell),
            [0, 11, 12, 29, 30, 41]
        );
    }
}
