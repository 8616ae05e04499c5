//! Content tagged by meaning. Text in a block is plain: each medium escapes it in its own way.

use super::drawing::Drawing;
use crate::engine::Level;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Role {
    #[default]
    Text,
    Dim,
    Accent,
    Focus,
    Ok,
    Warning,
    Error,
    Border,
}

impl From<Level> for Role {
    fn from(level: Level) -> Self {
        match level {
            Level::Error => Self::Error,
            Level::Warning => Self::Warning,
            Level::Note => Self::Dim,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Span {
    pub role: Role,
    pub text: String,
}

impl Role {
    pub fn span(self, text: impl Into<String>) -> Span {
        Span {
            role: self,
            text: text.into(),
        }
    }

    pub fn text(self, text: impl Into<String>) -> Block {
        Block::Text(self.span(text))
    }
}

impl From<String> for Span {
    fn from(text: String) -> Self {
        Role::Text.span(text)
    }
}

pub type Line = Vec<Span>;

#[derive(Debug, Clone, Default)]
pub struct Grid {
    /// A caption that starts with `>` heads a column of numbers, which is set flush right.
    pub header: Vec<String>,
    pub rows: Vec<Vec<Span>>,
    /// The columns to drop where room is short, in this order.
    pub optional: Vec<usize>,
}

impl Grid {
    pub fn new(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        let rows = rows
            .into_iter()
            .map(|row| row.into_iter().map(Span::from).collect())
            .collect();
        Self {
            header: header.iter().map(|caption| (*caption).to_owned()).collect(),
            rows,
            optional: Vec::new(),
        }
    }

    /// Each column's caption, and whether it is flush right.
    pub fn captions(&self) -> impl Iterator<Item = (&str, bool)> {
        self.header.iter().map(|caption| {
            caption
                .strip_prefix('>')
                .map_or((caption.as_str(), false), |rest| (rest, true))
        })
    }
}

/// A curve from zero upwards, with one point marked.
#[derive(Debug, Clone)]
pub struct Chart {
    pub title: String,
    pub points: Vec<(f64, f64)>,
    pub marked: (f64, f64),
    pub x_labels: [String; 2],
    pub top_label: String,
}

/// The section chart, and the unit of power to label it in.
#[derive(Debug, Clone)]
pub struct Fields {
    pub chart: crate::engine::choose::section_chart::SectionChart,
    pub unit: &'static str,
    pub kilowatts_per_unit: f64,
}

/// One value of a calculation. Formula, numbers and note may be empty.
#[derive(Debug, Clone)]
pub struct WorkedRow {
    pub quantity: String,
    pub symbol: String,
    pub formula: String,
    pub numbers: String,
    pub result: String,
    pub note: String,
}

impl WorkedRow {
    pub fn grid(rows: &[Self]) -> Grid {
        let cells = |row: &Self| {
            let formula = if row.formula.is_empty() {
                row.symbol.clone()
            } else {
                format!("{} = {}", row.symbol, row.formula)
            };
            vec![
                row.quantity.clone(),
                formula,
                row.numbers.clone(),
                row.result.clone(),
                row.note.clone(),
            ]
        };
        Grid::new(
            &["Quantity", "Formula", "Numbers", ">Result", "Source"],
            rows.iter().map(cells),
        )
    }
}

#[derive(Debug, Clone)]
pub enum Block {
    Worksheet(Vec<WorkedRow>),
    Title(String),
    Heading(String),
    Subheading(String),
    Text(Span),
    /// A marker, and text that hangs beside it.
    Item(Span, String),
    Pairs(Vec<(String, String)>),
    Grid(Grid),
    /// A symbol, and what it equals, line by line.
    Working(String, Vec<String>),
    /// With the most lines that it may take as text.
    Drawing(Box<Drawing>, usize),
    Chart(Chart),
    Fields(Fields),
    /// A picture made of ASCII characters.
    Figure(&'static str),
    /// Side by side where there is room.
    Beside(Vec<Block>, Vec<Block>),
    /// Side by side on paper, and one below the other in text.
    Sheet(Vec<Block>, Vec<Block>),
    /// Framed, to be cut out.
    Label(Vec<Block>),
    Gap,
    NewPage,
}

pub fn heading(text: &str) -> Block {
    Block::Heading(text.to_owned())
}
