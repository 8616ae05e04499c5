//! An open design, with the brief and the learner's choices in the sidebar.

use ratatui_core::layout::Rect;

use super::bars::notice_lines;
use super::lesson::{learner, text_and_sidebar};
use super::sidebar::SidebarValue;
use super::{Draw, View};
use crate::report::document::Line;
use crate::report::media::typeset::Typesetter;
use crate::training::open::OpenPage;
use crate::wizard::Shared;
use crate::wizard::workshop::Workshop;

impl Draw for Workshop {
    fn draw(&self, view: &mut View, area: Rect) {
        let (open, family) = (&self.open, self.open.working.family());
        let body = view.procedure_steps(area, family, open.step());
        let [left, right] = text_and_sidebar(body, matches!(open.page, OpenPage::Question(_)));
        let mut inside = view.panel(left, &open.title);
        if let Some(choice) = open.choice() {
            inside = view.question(inside, choice.prompt(family), Some(&self.entry));
        }
        view.scrolling(inside, &open.blocks(), self.scroll, "↓");
        if right.is_empty() {
            return;
        }
        let inside = view.panel(right, "Brief and choices");
        let value = |(label, text): (String, String)| SidebarValue {
            label,
            text,
            is_marked: false,
        };
        view.values(
            inside,
            &Vec::from_iter(open.values().into_iter().map(value)),
        );
    }

    fn subject<'a>(&'a self, shared: &'a Shared) -> Option<&'a str> {
        learner(shared)
    }

    fn status(&self, setter: Typesetter) -> Vec<Line> {
        let feedback = self.open.feedback.as_ref();
        feedback.map_or(Vec::new(), |feedback| notice_lines(feedback, setter))
    }
}
