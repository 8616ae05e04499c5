//! Blocks as one self-contained HTML file that prints on A4.

use super::svg;
use crate::report::document::{Block, Grid, Role};
use crate::text::printable;

pub fn escape(text: &str) -> String {
    let lines: Vec<String> = text
        .split('\n')
        .map(|line| printable(line).into_owned())
        .collect();
    lines
        .join("\n")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

fn prose(text: &str) -> String {
    super::typeset::with_units_tied(&escape(text))
}

pub fn render(blocks: &[Block]) -> String {
    let title = blocks.iter().find_map(|block| {
        if let Block::Title(title) = block {
            Some(title.as_str())
        } else {
            None
        }
    });
    let lines = [
        "<!DOCTYPE html>",
        "<html lang=\"en\">",
        "<head>",
        "<meta charset=\"utf-8\">",
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
        &format!(
            "<title>{}</title>",
            escape(title.unwrap_or(crate::report::PROGRAM))
        ),
        &format!("<style>\n{}</style>", include_str!("page.css")),
        "</head>",
        &format!("<body>\n{}</body>", body(blocks)),
        "</html>",
    ];
    lines.join("\n") + "\n"
}

/// Each subheading opens a section, which the printer keeps on one page.
fn body(blocks: &[Block]) -> String {
    let runs = blocks.chunk_by(|_, next| {
        !matches!(
            next,
            Block::Subheading(_) | Block::Heading(_) | Block::NewPage
        )
    });
    let run = |run: &[Block]| {
        let inner: String = run.iter().map(element).collect();
        if matches!(run.first(), Some(Block::Subheading(_))) {
            format!("<section>\n{inner}</section>\n")
        } else {
            inner
        }
    };
    runs.map(run).collect()
}

fn class(role: Role) -> String {
    format!("{role:?}").to_lowercase()
}

fn element(block: &Block) -> String {
    let html = match block {
        Block::Title(text) => format!("<h1>{}</h1>", escape(text)),
        Block::Heading(text) => format!("<h2>{}</h2>", escape(text)),
        Block::Subheading(text) => format!("<h3>{}</h3>", escape(text)),
        Block::Text(span) => format!(
            "<p class=\"{}\">{}</p>",
            class(span.role),
            prose(&span.text)
        ),
        Block::Item(marker, text) => format!(
            "<p class=\"item\"><b class=\"{}\">{}</b><span>{}</span></p>",
            class(marker.role),
            escape(&marker.text),
            prose(text)
        ),
        Block::Pairs(pairs) => {
            let row = |(label, value): &(String, String)| {
                format!(
                    "<tr><th>{}</th><td>{}</td></tr>\n",
                    escape(label),
                    prose(value)
                )
            };
            format!(
                "<table class=\"pairs\">\n{}</table>",
                pairs.iter().map(row).collect::<String>()
            )
        }
        Block::Worksheet(rows) => format!(
            "<div class=\"worksheet\">{}</div>",
            table(&crate::report::document::WorkedRow::grid(rows))
        ),
        Block::Grid(grid) => table(grid),
        Block::Working(symbol, steps) => {
            let step = |step: &String| {
                format!(
                    "{}{}",
                    if step.starts_with('≈') { "" } else { "= " },
                    escape(step)
                )
            };
            format!(
                "<p class=\"item working\"><b>{}</b><span>{}</span></p>",
                escape(symbol),
                steps.iter().map(step).collect::<Vec<_>>().join("\n")
            )
        }
        Block::Drawing(drawing, _) => svg::picture(drawing),
        Block::Beside(left, right) | Block::Sheet(left, right) => {
            format!(
                "<div class=\"beside\">\n<div>\n{}</div>\n<div>\n{}</div>\n</div>",
                body(left),
                body(right)
            )
        }
        Block::Label(blocks) => format!("<div class=\"label\">\n{}</div>", body(blocks)),
        Block::Fields(_) | Block::Figure(_) => {
            let text =
                crate::report::Medium::Text.render(std::slice::from_ref(block), Default::default());
            format!(
                "<pre>{}</pre>",
                Vec::from_iter(text.lines().map(escape)).join("\n")
            )
        }
        Block::NewPage => "<hr>".into(),
        Block::Chart(_) | Block::Gap => return String::new(),
    };
    html + "\n"
}

fn table(grid: &Grid) -> String {
    let side = |right: bool| if right { "number" } else { "words" };
    let header: String = grid
        .captions()
        .map(|(caption, right)| format!("<th class=\"{}\">{}</th>", side(right), escape(caption)))
        .collect();
    let row = |cells: &Vec<crate::report::document::Span>| {
        let cells = cells.iter().zip(grid.captions()).map(|(cell, (_, right))| {
            format!(
                "<td class=\"{} {}\">{}</td>",
                side(right),
                class(cell.role),
                prose(&cell.text)
            )
        });
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    format!(
        "<table class=\"grid\">\n<tr>{header}</tr>\n{}</table>",
        grid.rows.iter().map(row).collect::<String>()
    )
}
