//! Sends the difference between two frames in few bytes.
//!
//! ratatui's own backend moves the cursor absolutely before every run and spells out every blank,
//! which takes a step over what a slow link can bear. It also resets colours in a way that cancels
//! reverse video under `NO_COLOR`.

use std::fmt::Write;

use ratatui_core::buffer::{Buffer, Cell};
use ratatui_core::layout::Position;
use ratatui_core::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

/// From this length on, erasing a run of blanks is shorter than writing it.
const WORTH_ERASING: u16 = 10;

/// Up to this column, a new line and a step to the right are no longer than naming the place.
const SHORT_WAY: u16 = 100;

type Pen = (Color, Color, Modifier);

#[derive(Default)]
pub struct Painter {
    writes_blanks: bool,
    shown: Option<Buffer>,
    pen: Option<Pen>,
    at: Option<Position>,
    cursor_shown: Option<bool>,
}

/// How a cell looks. The ink of a blank cannot be seen, so it does not count.
fn looks(cell: &Cell) -> (&str, Pen) {
    let blank = cell.symbol() == " "
        && !cell
            .modifier
            .intersects(Modifier::REVERSED | Modifier::UNDERLINED);
    (
        cell.symbol(),
        if blank {
            (Color::Reset, cell.bg, Modifier::empty())
        } else {
            (cell.fg, cell.bg, cell.modifier)
        },
    )
}

impl Painter {
    pub fn for_terminal() -> Self {
        Self {
            writes_blanks: !super::terminal::can_erase(),
            ..Self::default()
        }
    }

    pub fn paint(&mut self, frame: Buffer, cursor: Option<Position>) -> String {
        let mut out = String::new();
        let shown = self
            .shown
            .take()
            .filter(|shown| shown.area == frame.area)
            .unwrap_or_else(|| {
                out.push_str("\x1b[m\x1b[2J");
                (self.pen, self.at) = (Some((Color::Reset, Color::Reset, Modifier::empty())), None);
                Buffer::empty(frame.area)
            });
        for y in 0..frame.area.height {
            self.paint_row(&mut out, &frame, &shown, y);
        }
        if let Some(cursor) = cursor {
            self.move_to(&mut out, cursor, &frame);
        }
        if self.cursor_shown.replace(cursor.is_some()) != Some(cursor.is_some()) {
            out.push_str(if cursor.is_some() {
                "\x1b[?25h"
            } else {
                "\x1b[?25l"
            });
        }
        self.shown = Some(frame);
        out
    }

    fn paint_row(&mut self, out: &mut String, frame: &Buffer, shown: &Buffer, y: u16) {
        let (width, empty) = (frame.area.width, Cell::default());
        // Writing over half of a wide character spoils its other half.
        let was_covered = |x: u16| x > 0 && shown[(x - 1, y)].symbol().width() > 1;
        let differs = |x: u16| {
            looks(&frame[(x, y)]) != looks(&shown[(x, y)])
                || (was_covered(x) && frame[(x - 1, y)] != shown[(x - 1, y)])
        };
        let mut x = 0;
        while x < width {
            let cell = &frame[(x, y)];
            let mut taken = (cell.symbol().width() as u16).max(1);
            if differs(x) {
                self.move_to(out, Position { x, y }, frame);
                self.take_pen(out, cell);
                let blanks = (x..width)
                    .take_while(|x| looks(&frame[(*x, y)]) == looks(&empty))
                    .count() as u16;
                match (0..blanks)
                    .rev()
                    .find(|offset| differs(x + offset))
                    .filter(|last| *last >= WORTH_ERASING && !self.writes_blanks)
                {
                    Some(last) => {
                        taken = last + 1;
                        write!(out, "\x1b[{taken}X").ok();
                    }
                    None => {
                        out.push_str(cell.symbol());
                        self.at =
                            (x + taken < width && taken == 1).then_some(Position { x: x + 1, y });
                    }
                }
            }
            x += taken;
        }
    }

    fn suits(&self, cell: &Cell) -> bool {
        let (symbol, pen) = looks(cell);
        let leaves_blank = |(_, paper, modifier): Pen| {
            paper == pen.1 && !modifier.intersects(Modifier::REVERSED | Modifier::UNDERLINED)
        };
        self.pen == Some(pen)
            || (symbol == " " && leaves_blank(pen) && self.pen.is_some_and(leaves_blank))
    }

    fn move_to(&mut self, out: &mut String, to: Position, frame: &Buffer) {
        let from = self.at.replace(to);
        match from.filter(|at| at.y == to.y && at.x <= to.x) {
            Some(at)
                if to.x - at.x <= 3
                    && (at.x..to.x).all(|x| {
                        frame[(x, to.y)].symbol().len() == 1 && self.suits(&frame[(x, to.y)])
                    }) =>
            {
                out.extend((at.x..to.x).map(|x| frame[(x, to.y)].symbol()));
            }
            Some(at) => drop(write!(out, "\x1b[{}C", to.x - at.x)),
            None if from.is_some_and(|at| at.y + 1 == to.y) && to.x < SHORT_WAY => {
                out.push_str("\r\n");
                self.at = Some(Position { x: 0, ..to });
                self.move_to(out, to, frame);
            }
            None => drop(write!(out, "\x1b[{};{}H", to.y + 1, to.x + 1)),
        }
    }

    fn take_pen(&mut self, out: &mut String, cell: &Cell) {
        if self.suits(cell) {
            return;
        }
        let pen @ (ink, paper, modifier) = looks(cell).1;
        let plain = (Color::Reset, Color::Reset, Modifier::empty());
        // What the old pen has and the new one lacks can only go by a reset.
        let kept = self.pen.replace(pen).filter(|old| {
            modifier.contains(old.2)
                && (ink != plain.0 || old.0 == ink)
                && (paper != plain.1 || old.1 == paper)
        });
        let from = kept.unwrap_or(plain);
        let mut codes: Vec<String> = kept
            .is_none()
            .then(|| if pen == plain { "" } else { "0" }.to_owned())
            .into_iter()
            .collect();
        let attributes = [
            (Modifier::BOLD, "1"),
            (Modifier::DIM, "2"),
            (Modifier::UNDERLINED, "4"),
            (Modifier::REVERSED, "7"),
        ];
        codes.extend(
            attributes
                .iter()
                .filter(|(attribute, _)| modifier.difference(from.2).contains(*attribute))
                .map(|(_, code)| (*code).to_owned()),
        );
        codes.extend(
            [(ink, from.0, 30), (paper, from.1, 40)]
                .into_iter()
                .filter(|(new, old, _)| new != old)
                .map(|(new, _, base)| colour_code(new, base)),
        );
        write!(out, "\x1b[{}m", codes.join(";")).ok();
    }
}

fn colour_code(colour: Color, base: usize) -> String {
    use Color::*;
    let named = [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ];
    match (colour, named.iter().position(|known| *known == colour)) {
        (Indexed(index), _) => format!("{};5;{index}", base + 8),
        (Rgb(red, green, blue), _) => format!("{};2;{red};{green};{blue}", base + 8),
        (_, Some(place)) => (base + place % 8 + 60 * (place / 8)).to_string(),
        (_, None) => (base + 9).to_string(),
    }
}
