//! Puts results into words. Content is built once as blocks, and each medium styles them.

pub mod belt;
pub mod calculation;
mod canvas;
pub mod catalogue;
pub mod changes;
mod columns;
pub mod comparison;
pub mod data_sheet;
pub mod document;
mod drawing;
pub mod dxf;
pub mod explanation;
mod fields;
pub mod history;
mod html;
mod layout;
mod markdown;

pub mod pulley;
mod raster;
pub mod register;
pub mod summary;
mod svg;
pub mod tension;
pub mod typeset;
mod worksheet;

use document::Block;

use crate::text::ascii::Glyphs;
use crate::units::Units;

pub const PROGRAM: &str = concat!("Beltwright ", env!("CARGO_PKG_VERSION"));
const TEXT_WIDTH: usize = 80;

/// How the reader wants things shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Presentation {
    pub units: Units,
    pub glyphs: Glyphs,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Text,
    Markdown,
    Html,
}

impl Medium {
    pub fn render(self, blocks: &[Block], presentation: Presentation) -> String {
        match self {
            Self::Text => {
                let lines = typeset::Typesetter {
                    width: TEXT_WIDTH,
                    glyphs: presentation.glyphs,
                    clip_tables: false,
                }
                .lines(blocks);
                lines
                    .iter()
                    .map(|line| format!("{}\n", typeset::plain(line).trim_end()))
                    .collect()
            }
            Self::Markdown => markdown::render(blocks, presentation.glyphs),
            Self::Html => html::render(blocks),
        }
    }
}
