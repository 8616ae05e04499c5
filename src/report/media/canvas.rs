//! Lines in text: braille dots, or ASCII marks. A cell has two dots across and four down, which makes
//! them square.

use super::typeset::Typesetter;
use crate::report::document::{Line, Role};
use crate::text::ascii::Glyphs;

const BRAILLE_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// A place on the canvas, in dots from the upper left.
pub type Dot = (f64, f64);

#[derive(Clone, Copy, Default)]
struct DotCell {
    dots: u8,
    role: Role,
    /// A letter that is shown in place of the cell's dots.
    letter: Option<char>,
}

pub struct Canvas {
    rows: Vec<Vec<DotCell>>,
}

impl Canvas {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self {
            rows: vec![vec![DotCell::default(); columns]; rows],
        }
    }

    fn cell(&mut self, (x, y): Dot) -> Option<&mut DotCell> {
        if x < -0.5 {
            return None;
        }
        self.rows
            .get_mut(y.round() as usize / 4)?
            .get_mut(x.round() as usize / 2)
    }

    /// A cell has the role of the last stroke through it.
    pub fn stroke(&mut self, role: Role, from: Dot, to: Dot) {
        let steps = (to.0 - from.0)
            .abs()
            .max((to.1 - from.1).abs())
            .ceil()
            .clamp(1.0, 2000.0);
        for step in 0..=steps as usize {
            let along = |from: f64, to: f64| (from + (to - from) * step as f64 / steps).round();
            let (x, y) = (along(from.0, to.0), along(from.1, to.1));
            if let Some(cell) = self.cell((x, y)) {
                cell.dots |= BRAILLE_BITS[y as usize % 4][x as usize % 2];
                cell.role = role;
            }
        }
    }

    /// Writes text over the drawing. Call it after all strokes are made.
    pub fn write(&mut self, role: Role, (x, y): Dot, text: &str) {
        for (place, letter) in text.chars().enumerate() {
            if let Some(cell) = self.cell((x + 2.0 * place as f64, y)) {
                (cell.letter, cell.role) = (Some(letter), role);
            }
        }
    }

    pub fn lines(&self, setter: Typesetter) -> Vec<Line> {
        let span = |cell: &DotCell| {
            let letter = cell.letter.unwrap_or(glyph(cell.dots, setter.glyphs));
            setter.span(cell.role, &letter.to_string())
        };
        self.rows
            .iter()
            .map(|row| row.iter().map(span).collect())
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
