//! Sets blocks as lines of a fixed width, for the screen and for text files.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::columns::TextColumns;
use super::raster;
use crate::report::document::{Block, Grid, Line, Role, Span, WorkedRow};
use crate::text::ascii::Glyphs;
use crate::text::printable;

const MIN_WIDTH_FOR_TWO: usize = 70;

#[derive(Debug, Clone, Copy)]
pub struct Typesetter {
    pub width: usize,
    pub glyphs: Glyphs,
    /// On a screen a table gives up columns to fit; in a file it runs on.
    pub clip_tables: bool,
}

pub fn plain(line: &Line) -> String {
    line.iter().map(|span| span.text.as_str()).collect()
}

pub fn width_of(line: &[Span]) -> usize {
    line.iter().map(|span| span.text.width()).sum()
}

/// A space at which no line is broken.
const TIE: char = '\u{a0}';
const UNITS: [&str; 19] = [
    "mm", "m", "kW", "W", "hp", "kWh", "rpm", "N", "lb", "lbf", "Hz", "%", "m/s", "ft/min", "kg/m",
    "N·m", "°C", "°F", "in",
];

/// Keeps each figure on one line with its unit.
pub fn with_units_tied(text: &str) -> String {
    let mut tied = String::with_capacity(text.len());
    for (place, word) in text.split(' ').enumerate() {
        let is_unit = UNITS.contains(&word.trim_end_matches(['.', ',', ';', ':', ')']));
        if is_unit && tied.ends_with(|last: char| last.is_ascii_digit()) {
            tied.push(TIE);
        } else if place > 0 {
            tied.push(' ');
        }
        tied.push_str(word);
    }
    tied
}

pub fn spaces(count: usize) -> Span {
    Role::Text.span(" ".repeat(count))
}

impl Typesetter {
    pub fn with_width(self, width: usize) -> Self {
        Self { width, ..self }
    }

    /// Text as the medium can show it. This comes before any measuring, since ASCII forms are
    /// longer.
    pub fn span(self, role: Role, text: &str) -> Span {
        role.span(self.glyphs.fold(&printable(text)))
    }

    /// Cuts a line that is too long, and shows that it was cut.
    pub fn clip(self, line: Line) -> Line {
        if width_of(&line) <= self.width {
            return line;
        }
        let dots = self.span(Role::Dim, "…");
        let mut room = self.width.saturating_sub(dots.text.width());
        let mut fits = |c: &char| {
            let left = room.checked_sub(c.width().unwrap_or(0));
            room = left.unwrap_or(0);
            left.is_some()
        };
        let kept = line.into_iter().map(|span| {
            span.role
                .span(span.text.chars().take_while(&mut fits).collect::<String>())
        });
        kept.chain([dots]).collect()
    }

    /// Wraps text, with `lead` before its first line and the rest hanging beside it.
    pub fn hang(self, lead: Line, role: Role, text: &str) -> Vec<Line> {
        let indent = width_of(&lead);
        let options = textwrap::Options::new(self.width.saturating_sub(indent).max(8))
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        let paragraphs: Vec<String> = text
            .split('\n')
            .map(|paragraph| with_units_tied(&self.span(role, paragraph).text))
            .collect();
        let wrapped = paragraphs
            .iter()
            .flat_map(|paragraph| textwrap::wrap(paragraph, &options));
        let leads = std::iter::once(lead).chain(std::iter::repeat(vec![spaces(indent)]));
        leads
            .zip(wrapped)
            .map(|(lead, words)| {
                lead.into_iter()
                    .chain([role.span(words.replace(TIE, " "))])
                    .collect()
            })
            .collect()
    }

    pub fn lines(self, blocks: &[Block]) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for block in blocks {
            let spaced = matches!(
                block,
                Block::Heading(_)
                    | Block::Subheading(_)
                    | Block::Label(_)
                    | Block::Gap
                    | Block::NewPage
            );
            if spaced && lines.last().is_some_and(|line| !line.is_empty()) {
                lines.push(Vec::new());
            }
            lines.extend(self.block(block));
        }
        lines
    }

    fn block(self, block: &Block) -> Vec<Line> {
        match block {
            Block::Title(text) | Block::Subheading(text) => {
                self.hang(Vec::new(), Role::Accent, text)
            }
            Block::Heading(text) if self.clip_tables => self.hang(Vec::new(), Role::Accent, text),
            Block::Heading(text) => {
                let heading = self.span(Role::Accent, text);
                vec![
                    vec![heading.clone()],
                    vec![Role::Border.span("-".repeat(heading.text.width().min(self.width)))],
                ]
            }
            Block::Text(span) => self.hang(Vec::new(), span.role, &span.text),
            Block::Item(marker, text) => self.hang(
                vec![self.span(marker.role, &marker.text), spaces(1)],
                Role::Text,
                text,
            ),
            Block::Pairs(pairs) => self.pairs(pairs),
            Block::Worksheet(rows) => rows.iter().flat_map(|row| self.worked_row(row)).collect(),
            Block::Grid(grid) => self.table(grid),
            Block::Working(symbol, steps) => self.working(symbol, steps),
            Block::Drawing(drawing, height) => raster::drawing(drawing, self, *height),
            Block::Chart(chart) => raster::chart(chart, self),
            Block::Fields(fields) => super::section_chart::lines(fields, self),
            Block::Figure(figure) => figure
                .lines()
                .map(|line| vec![Role::Text.span(line)])
                .collect(),
            Block::Beside(left, right) => self.beside(left, right),
            Block::Sheet(first, second) => self.lines(&[&first[..], second].concat()),
            Block::Label(blocks) => self.framed(blocks),
            Block::Gap | Block::NewPage => Vec::new(),
        }
    }

    fn pairs(self, pairs: &[(String, String)]) -> Vec<Line> {
        let labels: Vec<Span> = pairs
            .iter()
            .map(|(label, _)| self.span(Role::Dim, label))
            .collect();
        let widest = labels
            .iter()
            .map(|label| label.text.width())
            .max()
            .unwrap_or(0);
        let row = |(label, (_, value)): (Span, &(String, String))| {
            let gap = spaces(widest - label.text.width() + 2);
            self.hang(vec![label, gap], Role::Text, value)
        };
        labels.into_iter().zip(pairs).flat_map(row).collect()
    }

    fn working(self, symbol: &str, steps: &[String]) -> Vec<Line> {
        let symbol = self.span(Role::Text, symbol);
        let leads =
            std::iter::once(symbol.clone()).chain(std::iter::repeat(spaces(symbol.text.width())));
        let row = |(lead, step): (Span, &String)| {
            let (sign, step) = step
                .strip_prefix("≈ ")
                .map_or((" = ", step.as_str()), |rest| (" ≈ ", rest));
            self.formula(vec![lead, self.span(Role::Dim, sign)], step)
        };
        leads.zip(steps).flat_map(row).collect()
    }

    /// As `hang`, but a line only breaks before an operator.
    fn formula(self, lead: Line, formula: &str) -> Vec<Line> {
        let room = self.width.saturating_sub(width_of(&lead)).max(8);
        let (mut rest, mut broken) = (formula, String::new());
        while let Some(at) = self.break_in(rest, room) {
            broken.extend([rest[..at].trim_end(), "\n"]);
            rest = &rest[at..];
        }
        self.hang(lead, Role::Text, &(broken + rest))
    }

    /// Of the operators in the second half of the room, the last of those that bind least.
    fn break_in(self, formula: &str, room: usize) -> Option<usize> {
        let width = |text: &str| self.glyphs.fold(text.trim_end()).width();
        if width(formula) <= room {
            return None;
        }
        let mut depth = 0;
        let places = formula.char_indices().filter_map(|(at, c)| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            let binding = ["=", "+−", "·/"]
                .iter()
                .position(|operators| operators.contains(c))?;
            let taken = width(&formula[..at]);
            (1..=room).contains(&taken).then_some((
                at,
                (
                    binding > 0 && 2 * taken < room,
                    depth,
                    binding,
                    std::cmp::Reverse(at),
                ),
            ))
        });
        places.min_by_key(|(_, cost)| *cost).map(|(at, _)| at)
    }

    /// The quantities have a column of their own where there is room.
    fn worked_row(self, row: &WorkedRow) -> Vec<Line> {
        const QUANTITY_WIDTH: usize = 20;
        let steps = [&row.symbol, &row.formula, &row.numbers, &row.result];
        let steps: Vec<&str> = steps
            .into_iter()
            .map(String::as_str)
            .filter(|step| !step.is_empty())
            .collect();
        let chain = format!("{}  {}", steps.join(" = "), row.note);
        if self.width >= MIN_WIDTH_FOR_TWO {
            let quantity = self.span(
                Role::Dim,
                &format!("{:1$} ", row.quantity, QUANTITY_WIDTH - 1),
            );
            return self.formula(vec![quantity], chain.trim_end());
        }
        let mut lines = self.formula(
            vec![spaces(2)],
            &format!("{}: {}", row.quantity, chain.trim_end()),
        );
        if let Some(first) = lines.first_mut() {
            first.remove(0);
        }
        lines
    }

    /// One line for the header and one for each row.
    pub fn grid(self, grid: &Grid) -> Vec<Line> {
        let (rows, columns) = self.measured(grid);
        self.in_columns(&rows, &columns)
    }

    /// As [`Self::grid`], but a label runs on below its row sooner than a figure is cut off.
    fn table(self, grid: &Grid) -> Vec<Line> {
        let (mut rows, mut columns) = self.measured(grid);
        if self.clip_tables
            && let Some(width) = columns.narrow_labels(self.width)
        {
            let wrap = |row: Vec<Span>| self.with_width(width).with_label_wrapped(row);
            rows = rows.into_iter().flat_map(wrap).collect();
        }
        self.in_columns(&rows, &columns)
    }

    fn with_label_wrapped(self, row: Vec<Span>) -> Vec<Vec<Span>> {
        let [label, figures @ ..] = row.as_slice() else {
            return vec![row];
        };
        let mut parts = textwrap::wrap(&label.text, self.width).into_iter();
        let first = label.role.span(parts.next().unwrap_or_default());
        let further = parts.map(|part| vec![label.role.span(part)]);
        std::iter::once([&[first], figures].concat())
            .chain(further)
            .collect()
    }

    fn measured(self, grid: &Grid) -> (Vec<Vec<Span>>, TextColumns) {
        let header = Vec::from_iter(grid.captions().map(|(caption, _)| Role::Dim.span(caption)));
        let fold = |row: &Vec<Span>| {
            Vec::from_iter(row.iter().map(|cell| self.span(cell.role, &cell.text)))
        };
        let rows: Vec<Vec<Span>> = [&header].into_iter().chain(&grid.rows).map(fold).collect();
        let mut columns = TextColumns::of(grid, &rows);
        if self.clip_tables {
            columns.squeeze(&grid.optional, self.width);
        }
        (rows, columns)
    }

    fn in_columns(self, rows: &[Vec<Span>], columns: &TextColumns) -> Vec<Line> {
        let lines = rows.iter().map(|row| columns.line(row));
        if self.clip_tables {
            lines.map(|line| self.clip(line)).collect()
        } else {
            lines.collect()
        }
    }

    fn beside(self, left: &[Block], right: &[Block]) -> Vec<Line> {
        if self.width < MIN_WIDTH_FOR_TWO {
            return self.lines(&[left, &[Block::Gap], right].concat());
        }
        let half = self.with_width(self.width / 2 - 1);
        let (left, right) = (half.lines(left), half.lines(right));
        let row = |index: usize| {
            let [left, right] =
                [&left, &right].map(|side| side.get(index).cloned().unwrap_or_default());
            let gap = spaces((half.width + 2).saturating_sub(width_of(&left)));
            left.into_iter().chain([gap]).chain(right).collect()
        };
        (0..left.len().max(right.len())).map(row).collect()
    }

    fn framed(self, blocks: &[Block]) -> Vec<Line> {
        let inner = self.with_width(self.width.min(60).saturating_sub(4));
        let rule = vec![Role::Border.span(format!("+{}+", "-".repeat(inner.width + 2)))];
        let row = |line: Line| {
            let padding = spaces(inner.width.saturating_sub(width_of(&line)));
            [Role::Border.span("| ")]
                .into_iter()
                .chain(line)
                .chain([padding, Role::Border.span(" |")])
                .collect()
        };
        [rule.clone()]
            .into_iter()
            .chain(inner.lines(blocks).into_iter().map(row))
            .chain([rule])
            .collect()
    }
}
