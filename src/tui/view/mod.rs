//! Drawing. It only reads the state; one file for each screen or panel.

mod bars;
mod browser;
mod calculator;
mod card;
mod changes;
mod compare;
mod dialog;
mod drawing;
mod fields;
mod form;
mod help;
mod layout;
mod lesson;
mod menu;
mod options;
mod plant;
mod result;
mod sidebar;
mod steps;
mod workshop;

use ratatui_core::buffer::Buffer;
use ratatui_core::layout::{Margin, Position, Rect};
use ratatui_core::symbols::border;

use super::keys::KeyMap;
use super::theme::Theme;
use crate::engine::Design;
use crate::report::document::{Block, Line, Role};
use crate::report::media::typeset::{Typesetter, plain, spaces, width_of};
use crate::text::ascii::Glyphs;
use crate::units::Units;
use crate::wizard::command::Scroll;
use crate::wizard::screen::with_screen;
use crate::wizard::{App, Shared};

const MIN_SIZE: (u16, u16) = (72, 20);
const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

pub struct Frame {
    pub buffer: Buffer,
    pub cursor: Option<Position>,
    /// How far the screen's text can scroll.
    pub overflow: usize,
}

/// How a screen is shown. Each has its own in its file here.
trait Draw {
    /// The area has a line for the steps at its top, which a screen without steps may use.
    fn draw(&self, view: &mut View, area: Rect);

    /// For the title line: what is being worked on.
    fn subject<'a>(&'a self, _shared: &'a Shared) -> Option<&'a str> {
        None
    }

    /// For the title line: the drive whose range and section to name.
    fn drive(&self) -> Option<&Design> {
        None
    }

    /// For the status line, unless a notice takes it.
    fn status(&self, _setter: Typesetter) -> Vec<Line> {
        Vec::new()
    }
}

struct View<'a> {
    app: &'a App,
    theme: &'a Theme,
    keys: &'a KeyMap,
    units: Units,
    frame: Frame,
}

pub fn draw(app: &App, theme: &Theme, keys: &KeyMap, area: Rect) -> Frame {
    let mut view = View {
        app,
        theme,
        keys,
        units: app.shared.presentation.units,
        frame: Frame {
            buffer: Buffer::empty(area),
            cursor: None,
            overflow: 0,
        },
    };
    view.frame.buffer.set_style(area, theme.style(Role::Text));
    if area.width < MIN_SIZE.0 || area.height < MIN_SIZE.1 {
        view.put(
            area,
            &[vec![Role::Text.span(format!(
                "Window too small: need {}x{}",
                MIN_SIZE.0, MIN_SIZE.1
            ))]],
        );
        return view.frame;
    }
    let screen: &dyn Draw = with_screen!(&app.screen, screen => &**screen);
    let status = view.status(screen, area);
    let [title, rest] = split_top(area, 1);
    let [rest, key_bar] = split_bottom(rest, 1);
    let [body, status_area] = split_bottom(rest, status.len().max(1));
    view.title(screen, title);
    screen.draw(&mut view, body);
    view.put(inset(status_area), &status);
    view.key_bar(inset(key_bar));
    view.frame
}

/// One column in from either side.
fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// A panel's inside with its margins, which a list's marker and highlight use.
fn widened(inside: Rect) -> Rect {
    inside.outer(Margin::new(1, 0))
}

/// The first rows of an area, and the rest. Ratatui's solver would take a tenth of a key's time.
fn split_top(area: Rect, rows: usize) -> [Rect; 2] {
    let height = rows.min(area.height.into()) as u16;
    let rest = Rect::new(area.x, area.y + height, area.width, area.height - height);
    [Rect { height, ..area }, rest]
}

fn split_bottom(area: Rect, rows: usize) -> [Rect; 2] {
    split_top(area, usize::from(area.height).saturating_sub(rows))
}

fn split_left(area: Rect, columns: u16) -> [Rect; 2] {
    let width = columns.min(area.width);
    let rest = Rect::new(area.x + width, area.y, area.width - width, area.height);
    [Rect { width, ..area }, rest]
}

/// The text of a list stands to the right of the column for its marker.
fn beside_marker(area: Rect) -> Rect {
    split_left(area, 2)[1]
}

impl View<'_> {
    fn setter(&self, area: Rect) -> Typesetter {
        Typesetter {
            width: area.width.into(),
            glyphs: self.app.shared.presentation.glyphs,
            clip_tables: true,
        }
    }

    fn put(&mut self, area: Rect, lines: &[Line]) {
        let setter = self.setter(area);
        let is_cut = lines
            .iter()
            .skip(area.height.into())
            .any(|line| !plain(line).trim().is_empty());
        for (row, line) in area.rows().zip(lines) {
            let sign = (is_cut && row.bottom() == area.bottom()).then(|| Role::Dim.span(" …"));
            let safe = setter.clip(
                line.iter()
                    .chain(&sign)
                    .map(|span| setter.span(span.role, &span.text))
                    .collect(),
            );
            let spans: Vec<_> = safe
                .into_iter()
                .map(|span| {
                    ratatui_core::text::Span::styled(span.text, self.theme.style(span.role))
                })
                .collect();
            self.frame
                .buffer
                .set_line(row.x, row.y, &spans.into(), row.width);
        }
    }

    fn put_right(&mut self, area: Rect, role: Role, text: &str) {
        let line = vec![self.setter(area).span(role, text)];
        self.put(
            split_left(area, area.width.saturating_sub(width_of(&line) as u16))[1],
            &[line],
        );
    }

    fn blocks(&mut self, area: Rect, blocks: &[Block]) {
        self.put(area, &self.setter(area).lines(blocks));
    }

    fn border(&mut self, area: Rect, set: border::Set) {
        let style = self.theme.style(Role::Border);
        let across = usize::from(area.width).saturating_sub(2);
        let buffer = &mut self.frame.buffer;
        for row in area.rows() {
            let [left, middle, right] = if row.y == area.y {
                [set.top_left, set.horizontal_top, set.top_right]
            } else if row.bottom() == area.bottom() {
                [set.bottom_left, set.horizontal_bottom, set.bottom_right]
            } else {
                [set.vertical_left, "", set.vertical_right]
            };
            buffer.set_string(
                row.x,
                row.y,
                left.to_owned() + &middle.repeat(across),
                style,
            );
            buffer.set_string(row.right().saturating_sub(1), row.y, right, style);
        }
    }

    /// Draws a frame, and gives the room inside it.
    fn panel(&mut self, area: Rect, title: &str) -> Rect {
        let set = if self.app.shared.presentation.glyphs == Glyphs::Unicode {
            border::ROUNDED
        } else {
            ASCII_BORDER
        };
        self.border(area, set);
        self.put(
            inset(area),
            &[vec![Role::Accent.span(format!(" {title} "))]],
        );
        inset(area.inner(Margin::new(1, 1)))
    }

    /// Text that scrolls, with a word on the frame below it while there is more.
    fn scrolling(&mut self, area: Rect, blocks: &[Block], scroll: Scroll, keys: &str) {
        let mut lines = self.setter(area).lines(blocks);
        while lines
            .last()
            .is_some_and(|line| plain(line).trim().is_empty())
        {
            lines.pop();
        }
        self.frame.overflow = lines.len().saturating_sub(area.height.into());
        let first = scroll.lines().min(self.frame.overflow);
        self.put(
            area,
            &lines[first..lines.len().min(first + usize::from(area.height))],
        );
        if first < self.frame.overflow {
            self.put_right(
                Rect {
                    y: area.bottom(),
                    height: 1,
                    ..area
                },
                Role::Accent,
                &format!(" {keys} more "),
            );
        }
    }

    /// Rows around the selected one, which has a marker as well as its colour. A place beyond the
    /// rows selects none.
    fn list(&mut self, area: Rect, rows: &[Line], selected: usize) {
        let height = usize::from(area.height);
        let first = Some(selected)
            .filter(|selected| *selected < rows.len())
            .unwrap_or(0)
            .saturating_sub(height / 2)
            .min(rows.len().saturating_sub(height));
        let (setter, text_setter) = (self.setter(area), self.setter(beside_marker(area)));
        let line = |(place, row): (usize, &Line)| {
            if place == selected {
                let row = text_setter.clip(
                    row.iter()
                        .map(|span| setter.span(span.role, &span.text))
                        .collect(),
                );
                let padding = " ".repeat(text_setter.width.saturating_sub(width_of(&row)));
                return vec![Role::Focus.span(format!("▸ {}{padding}", plain(&row)))];
            }
            let more = [
                (first > 0 && place == first, "↑ "),
                (place + 1 == first + height && place + 1 < rows.len(), "↓ "),
            ];
            let marker = more
                .into_iter()
                .find(|(more, _)| *more)
                .map_or(spaces(2), |(_, arrow)| Role::Dim.span(arrow));
            [marker].into_iter().chain(row.iter().cloned()).collect()
        };
        self.put(
            area,
            &rows
                .iter()
                .enumerate()
                .skip(first)
                .take(height)
                .map(line)
                .collect::<Vec<Line>>(),
        );
    }

    /// A list under a header.
    fn table(&mut self, area: Rect, grid: &crate::report::document::Grid, selected: usize) {
        let lines = self.setter(beside_marker(area)).grid(grid);
        let [header, rows] = split_top(area, 1);
        self.put(beside_marker(header), &lines[..1]);
        self.list(rows, &lines[1..], selected);
    }
}
