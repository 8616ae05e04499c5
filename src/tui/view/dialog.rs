//! A single question.

use ratatui_core::layout::Rect;

use super::{Draw, View, split_left, split_top};
use crate::report::document::{Block, Line, Role};
use crate::wizard::dialog::{Dialog, Purpose, SHEET_FORMATS, SheetFormat};

struct DialogWords {
    title: &'static str,
    label: &'static str,
    about: &'static str,
}

fn wording(purpose: &Purpose) -> DialogWords {
    match purpose {
        Purpose::Save(_) => DialogWords {
            title: "Save the job",
            label: "File",
            about: "A job holds your answers. `beltwright open FILE` opens it again.",
        },
        Purpose::Export(_) => DialogWords {
            title: "Export the data sheet",
            label: "File",
            about: "Parts, drawing, tension, a label for the guard, and the whole calculation.",
        },
        Purpose::Open => DialogWords {
            title: "Open a job",
            label: "File",
            about: "The path of a job file or a register.",
        },
        Purpose::OpenRegister => DialogWords {
            title: "Open a register",
            label: "File",
            about: "The path of a CSV file or a workbook (.xlsx, .xls, .ods). It is only read.",
        },
        Purpose::Learner(_) => DialogWords {
            title: "Who is learning?",
            label: "Your name",
            about: "Progress is kept by name, since logins are shared. Without a name, nothing is \
                    kept.",
        },
        Purpose::Seed => DialogWords {
            title: "Exercise by its number",
            label: "Number",
            about: "The same number gives everybody the same exercise. After it may stand open, \
                    class, section, pulleys, belt or count.",
        },
    }
}

impl Draw for Dialog {
    fn draw(&self, view: &mut View, area: Rect) {
        let DialogWords {
            title,
            label,
            about,
        } = wording(&self.purpose);
        let [row, mut rest] = split_top(view.panel(area, title), 2);
        let [name, value] = split_left(split_top(row, 1)[0], label.len() as u16 + 4);
        view.put(name, &[vec![Role::Accent.span(format!("▸ {label}"))]]);
        view.entry(value, &self.entry, "");
        if self.confirming {
            view.frame.cursor = None;
            let state = if self.has_changed {
                "has changed on the disk since you opened it"
            } else {
                "exists"
            };
            let question = format!(
                "! {} {state}. Overwrite it? Press y or n.",
                self.path().display()
            );
            return view.blocks(rest, &[Role::Warning.text(question)]);
        }
        if self.exports() {
            let formats;
            [formats, rest] = split_top(rest, SHEET_FORMATS.len() + 1);
            view.list(formats, &SHEET_FORMATS.map(format_row), self.format());
        }
        if !self.files.is_empty() {
            let list;
            [list, rest] = super::split_bottom(rest, 4);
            let rows: Vec<Line> = self
                .files
                .iter()
                .map(|file| vec![Role::Text.span(file)])
                .collect();
            view.list(list, &rows, self.selected_file.unwrap_or(usize::MAX));
        }
        let mut blocks = Vec::new();
        if let Some(error) = &self.error {
            blocks.extend([Role::Error.text(format!("✗ {error}")), Block::Gap]);
        }
        blocks.push(Role::Dim.text(about));
        view.blocks(rest, &blocks);
    }
}

fn format_row(format: SheetFormat) -> Line {
    vec![Role::Text.span(format!("{} (.{})", format.name, format.extensions[0]))]
}
