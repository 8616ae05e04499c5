//! Puts results into words. Content is built once as blocks, and each medium styles them.

pub mod belt;
pub mod calculation;
pub mod catalogue;
pub mod changes;
pub mod comparison;
pub mod data_sheet;
pub mod document;
pub mod drawing;
pub mod explanation;
pub mod history;
mod layout;
pub mod media;
pub mod pulley;
pub mod register;
pub mod summary;
pub mod tension;
mod worksheet;

use document::Block;
use media::{html, markdown, typeset};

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
