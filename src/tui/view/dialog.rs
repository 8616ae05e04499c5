//! A single question.

use ratatui::layout::Rect;

use super::{View, split_left, split_top};
use crate::report::document::{Block, Line, Role};
use crate::wizard::dialog::{Dialog, MEDIA, Purpose};

impl View<'_> {
    pub(super) fn dialog(&mut self, dialog: &Dialog, area: Rect) {
        let (title, label, about) = match dialog.purpose {
            Purpose::Save => (
                "Save the job",
                "File",
                "A job holds your answers. `beltwright open FILE` opens it again.",
            ),
            Purpose::Export => (
                "Export the data sheet",
                "File",
                "Parts, drawing, tension, a label for the guard, and the whole calculation.",
            ),
            Purpose::Open => ("Open a job", "File", "The path of a job file."),
            Purpose::Learner(_) => (
                "Who is learning?",
                "Your name",
                "Progress is kept by name, since logins are shared. Without a name, nothing is \
                 kept.",
            ),
            Purpose::Seed => (
                "Exercise by its number",
                "Number",
                "The same number gives everybody the same exercise.",
            ),
        };
        let inside = self.panel(area, title);
        let [row, rest] = split_top(inside, 2);
        let [name, value] = split_left(split_top(row, 1)[0], label.len() as u16 + 4);
        self.put(name, &[vec![Role::Accent.span(format!("▸ {label}"))]]);
        self.entry(value, &dialog.entry, "");
        if dialog.confirming {
            self.frame.cursor = None;
            return self.blocks(
                rest,
                &[Role::Warning.text(format!(
                    "! {} exists. Overwrite it? Press y or n.",
                    dialog.path().display()
                ))],
            );
        }
        let [formats, rest] = split_top(
            rest,
            if dialog.purpose == Purpose::Export {
                MEDIA.len() + 1
            } else {
                0
            },
        );
        self.list(
            formats,
            &MEDIA.map(|(extension, _, name)| -> Line {
                vec![Role::Text.span(format!("{name} (.{extension})"))]
            }),
            dialog.medium(),
        );
        let error = dialog
            .error
            .iter()
            .flat_map(|error| [Role::Error.text(format!("✗ {error}")), Block::Gap]);
        self.blocks(
            rest,
            &error.chain([Role::Dim.text(about)]).collect::<Vec<Block>>(),
        );
    }
}
