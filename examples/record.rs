//! Records the wizard as the animated SVG of the README:
//!
//! ```sh
//! cargo build --release
//! cargo run --example record -- target/release/beltwright > docs/wizard.svg
//! ```
#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a recording that cannot be made should stop"
)]

#[path = "../tests/program/pty.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod pty;

use std::time::Duration;

use pty::Pty;
use vt100::{Cell, Color, Screen};

/// Keys, and the seconds for which their screen stays.
const SCRIPT: [(&str, f64); 15] = [
    ("", 1.5),
    ("\r", 0.8),
    ("7.5\r", 0.8),
    ("1450\r", 0.8),
    ("600", 1.0),
    ("\rfan", 1.5),
    ("\r\r24", 1.5),
    ("\r", 3.0),
    ("\r", 2.5),
    ("\r", 2.5),
    ("\r", 2.5),
    ("\r", 2.0),
    ("\r", 4.0),
    ("\x05", 4.0),
    ("\r\x14", 3.0),
];
/// A frame is complete when nothing has come for so long.
const QUIET: Duration = Duration::from_millis(300);
const COLUMNS: u16 = 80;
const ROWS: u16 = 24;
/// A cell, and the margin, in pixels.
const CELL: (u16, u16) = (9, 18);
const MARGIN: u16 = 12;
const PAPER: &str = "#14171c";
const INK: &str = "#d8dee6";
const SELECTION: &str = "#1f5fbf";

#[derive(Clone, Copy, PartialEq)]
struct Style {
    ink: &'static str,
    is_bold: bool,
    is_selected: bool,
}

impl Style {
    fn of(cell: &Cell) -> Self {
        let ink = match cell.fgcolor() {
            Color::Idx(5) => "#dcbdfb",
            Color::Idx(15) => "#ffffff",
            Color::Idx(1) => "#f47067",
            Color::Idx(2) => "#6bc46d",
            Color::Idx(3) => "#e3b341",
            _ if cell.dim() => "#8b949e",
            _ => INK,
        };
        Self {
            ink,
            is_bold: cell.bold(),
            is_selected: cell.bgcolor() != Color::Default,
        }
    }
}

fn is_ascii(cell: &Cell) -> bool {
    cell.contents().is_ascii()
}

/// Each run is set to its cells' width, so that the columns hold in any font.
fn run(cells: &[&Cell], x: u16, y: u16) -> String {
    let (style, width) = (Style::of(cells[0]), CELL.0 * cells.len() as u16);
    let symbols = cells.iter().map(|cell| {
        if cell.has_contents() {
            cell.contents()
        } else {
            " "
        }
    });
    let text = String::from_iter(symbols)
        .replace('&', "&amp;")
        .replace('<', "&lt;");
    let mut svg = String::new();
    if style.is_selected {
        svg += &format!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{}" fill="{SELECTION}"/>"#,
            CELL.1
        );
    }
    if !text.trim().is_empty() {
        let (ink, baseline) = (style.ink, y + CELL.1 * 3 / 4);
        let weight = if style.is_bold {
            r#" font-weight="bold""#
        } else {
            ""
        };
        let fit = format!(r#"textLength="{width}" lengthAdjust="spacingAndGlyphs""#);
        svg += &format!(r#"<text x="{x}" y="{baseline}" fill="{ink}" {fit}{weight}>{text}</text>"#);
    }
    svg
}

fn frame(screen: &Screen) -> String {
    let mut svg = String::new();
    for row in 0..ROWS {
        let cells = Vec::from_iter((0..COLUMNS).filter_map(|column| screen.cell(row, column)));
        let alike = |left: &&Cell, right: &&Cell| {
            Style::of(left) == Style::of(right) && is_ascii(left) == is_ascii(right)
        };
        let mut x = MARGIN;
        for cells in cells.chunk_by(alike) {
            svg += &run(cells, x, MARGIN + row * CELL.1);
            x += CELL.0 * cells.len() as u16;
        }
    }
    svg
}

fn main() {
    let program = std::fs::canonicalize(std::env::args().nth(1).unwrap()).unwrap();
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(
        &[program.to_str().unwrap()],
        home.path(),
        (COLUMNS, ROWS),
        &[],
    );
    pty.wait_for("? help");
    let (width, height) = (COLUMNS * CELL.0 + 2 * MARGIN, ROWS * CELL.1 + 2 * MARGIN);
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}""#
    );
    println!(r#" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15">"#);
    println!("<title>A design in the wizard</title><style>text{{white-space:pre}}</style>");
    println!(r#"<rect width="100%" height="100%" rx="6" fill="{PAPER}"/>"#);
    let total: f64 = SCRIPT.iter().map(|(_, seconds)| seconds).sum();
    let mut from = 0.0;
    for (keys, seconds) in SCRIPT {
        pty.send(keys);
        while pty.receive(QUIET) > 0 {}
        let to = (from + seconds / total).min(1.0);
        // A viewer that does not animate shows the first frame.
        let shown = if from == 0.0 { "inline" } else { "none" };
        println!(
            r#"<g display="{shown}"><animate attributeName="display" values="none;inline;none""#
        );
        println!(r#" calcMode="discrete""#);
        println!(r#" keyTimes="0;{from:.4};{to:.4}" dur="{total:.1}s" repeatCount="indefinite"/>"#);
        println!("{}</g>", frame(pty.screen.screen()));
        from = to;
    }
    println!("</svg>");
}
