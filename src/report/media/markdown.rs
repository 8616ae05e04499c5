//! Blocks as Markdown.

use super::typeset::{Typesetter, plain};
use crate::report::document::{Block, Grid, Role};
use crate::text::ascii::Glyphs;
use crate::text::printable;

pub fn render(blocks: &[Block], glyphs: Glyphs) -> String {
    let lists =
        blocks.chunk_by(|left, right| matches!((left, right), (Block::Item(..), Block::Item(..))));
    let parts = lists.map(|run| {
        run.iter()
            .map(|block| part(block, glyphs))
            .collect::<Vec<_>>()
            .join("\n")
    });
    parts
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("\n\n")
        + "\n"
}

fn escape(text: &str, glyphs: Glyphs) -> String {
    let mut escaped = String::new();
    let text = glyphs.fold(&printable(text)).trim_start().to_owned();
    for (at, c) in text.char_indices() {
        let starts_list = matches!(c, '-' | '+' | '=') && at == 0;
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            c if starts_list || "\\`*_[]|#~$".contains(c) => escaped.extend(['\\', c]),
            c => escaped.push(c),
        }
    }
    escaped
}

fn part(block: &Block, glyphs: Glyphs) -> String {
    let escape = |text: &str| escape(text, glyphs);
    match block {
        Block::Title(text) => format!("# {}", escape(text)),
        Block::Heading(text) => format!("## {}", escape(text)),
        Block::Subheading(text) => format!("### {}", escape(text)),
        Block::Text(span) if matches!(span.role, Role::Text | Role::Dim) => escape(&span.text),
        Block::Text(span) => format!("**{}**", escape(&span.text)),
        Block::Item(marker, text) if marker.text.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("{} {}", marker.text, escape(text))
        }
        Block::Item(marker, text) if matches!(marker.text.as_str(), "-" | "•") => {
            format!("- {}", escape(text))
        }
        Block::Item(marker, text) => format!("- {} {}", escape(marker.text.trim()), escape(text)),
        Block::Pairs(pairs) => table(
            &Grid::new(
                &["", ""],
                pairs
                    .iter()
                    .map(|(label, value)| vec![label.clone(), value.clone()]),
            ),
            glyphs,
        ),
        Block::Worksheet(rows) => table(&crate::report::document::WorkedRow::grid(rows), glyphs),
        Block::Grid(grid) => table(grid, glyphs),
        Block::Working(..)
        | Block::Drawing(..)
        | Block::Chart(_)
        | Block::Fields(_)
        | Block::Figure(_) => {
            let lines = Typesetter {
                width: 100,
                glyphs,
                clip_tables: false,
            }
            .lines(std::slice::from_ref(block));
            format!(
                "```text\n{}```",
                lines
                    .iter()
                    .map(|line| format!("{}\n", plain(line).trim_end()))
                    .collect::<String>()
            )
        }
        Block::Beside(left, right) | Block::Sheet(left, right) => format!(
            "{}\n{}",
            render(left, glyphs),
            render(right, glyphs).trim_end()
        ),
        Block::Label(blocks) => render(blocks, glyphs)
            .lines()
            .map(|line| format!("> {line}"))
            .collect::<Vec<_>>()
            .join("\n"),
        Block::NewPage => "---".into(),
        Block::Gap => String::new(),
    }
}

fn table(grid: &Grid, glyphs: Glyphs) -> String {
    let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let header = row(grid
        .captions()
        .map(|(caption, _)| escape(caption, glyphs))
        .collect());
    let rule = row(grid
        .captions()
        .map(|(_, right)| if right { "--:" } else { "---" }.to_owned())
        .collect());
    let rows = grid.rows.iter().map(|cells| {
        row(cells
            .iter()
            .map(|cell| escape(&cell.text, glyphs))
            .collect())
    });
    [header, rule]
        .into_iter()
        .chain(rows)
        .collect::<Vec<_>>()
        .join("\n")
}
