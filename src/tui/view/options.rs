//! A step's options, each with its consequences.

use ratatui::layout::Rect;

use super::View;
use crate::catalogue::Family;
use crate::engine::{Design, Key, Step};
use crate::job::Field;
use crate::report::comparison::{fault_cell, fault_mark, short_name};
use crate::report::document::{Grid, Role, Span};
use crate::wizard::form::Form;
use crate::wizard::form::picks::Picks;

impl View<'_> {
    pub(super) fn options(&mut self, form: &Form, picks: &Picks, area: Rect) {
        let family = form.family();
        let amount = format!(">{}", Step::Count.name(family));
        let wanted = form.answers.job.number(Field::CentreDistance);
        let off = if wanted.is_some() { ">Off by" } else { "" };
        // After the columns that name an option, a failing one has its reason in place of its
        // figures.
        let (header, naming, optional): (&[&str], usize, &[usize]) = match picks.step {
            Step::Section => (
                &["Belt", "Range", ">Pulleys", ">Centres", ">Face", ""],
                1,
                &[4, 3],
            ),
            Step::Diameters => (
                &[
                    "Pulleys",
                    ">Speed",
                    ">Belt speed",
                    &amount,
                    ">Shaft load",
                    "",
                ],
                1,
                &[4],
            ),
            Step::Length if family == Family::Timing => (
                &[
                    "Belt", ">Teeth", ">Length", ">Centres", off, ">Arc", &amount, "",
                ],
                3,
                &[5, 6, 4],
            ),
            Step::Length => (&["Belt", ">Centres", off, ">Arc", &amount, ""], 1, &[3]),
            _ => (&["Belt", ">Capacity", ">Factor", ">Face", ""], 1, &[3]),
        };
        let row = |(place, design): (usize, &Design)| {
            let mut cells: Vec<Span> = self
                .cells(design, picks.step, wanted)
                .into_iter()
                .map(Span::from)
                .collect();
            if design.is_sound() {
                let star = Role::Accent.span(if picks.recommended == Some(place) {
                    "*"
                } else {
                    ""
                });
                let mark = fault_mark(design);
                cells.push(if mark.text.is_empty() {
                    star
                } else {
                    mark.role.span(mark.text + &star.text)
                });
            } else {
                cells.truncate(naming);
                cells.push(fault_cell(design));
            }
            cells
        };
        let (mut rows, mut selected, mut group) = (Vec::new(), usize::MAX, None);
        for place in picks.listed() {
            let design = &picks.options[place];
            if picks.step == Step::Section
                && group.replace(design.family()) != Some(design.family())
            {
                let name = design.family().name();
                rows.push(vec![Role::Accent.span(format!(
                    "{}{}s",
                    name[..1].to_uppercase(),
                    &name[1..]
                ))]);
            }
            if place == picks.selected {
                selected = rows.len();
            }
            rows.push(row((place, design)));
        }
        if rows.is_empty() {
            rows.push(vec![
                Role::Dim.span("Nothing matches. Backspace widens the list."),
            ]);
        }
        self.table(
            area,
            &Grid {
                rows,
                optional: optional.to_vec(),
                ..Grid::new(header, [])
            },
            selected,
        );
    }

    fn cells(&self, design: &Design, step: Step, wanted: Option<f64>) -> Vec<String> {
        let shown = design.shown(self.units);
        let value = |key: Key| shown.value(key).unwrap_or_default();
        let aligned = |key: Key| key.quantity().with_unit(shown.aligned(key), self.units);
        let amount = shown.cell(if design.family() == Family::Timing {
            Key::Width
        } else {
            Key::Count
        });
        let belt = design
            .belt()
            .filter(|_| design.is_sound() || step != Step::Section)
            .unwrap_or_else(|| {
                format!(
                    "{} {}",
                    design.section().unwrap_or_default(),
                    short_name(design)
                )
            });
        match step {
            Step::Section => {
                vec![
                    belt,
                    short_name(design),
                    shown.pulley_cell(),
                    shown.aligned(Key::Centre),
                    shown.aligned(Key::FaceWidth),
                ]
            }
            Step::Diameters => vec![
                shown.pulley_cell(),
                value(Key::DrivenSpeed),
                aligned(Key::BeltSpeed),
                amount,
                value(Key::StaticShaftLoad),
            ],
            Step::Length => {
                let name = design
                    .section
                    .as_ref()
                    .zip(design.get(Key::Length))
                    .map(|(section, length)| section.order_name(length, None, design.wording));
                let off = wanted.zip(design.get(Key::Centre)).map(|(wanted, centre)| {
                    format!(
                        "{}{}",
                        if centre < wanted { "-" } else { "+" },
                        Key::Centre
                            .quantity()
                            .aligned((centre - wanted).abs(), self.units)
                    )
                });
                let teeth = shown
                    .value(Key::BeltTeeth)
                    .map(|teeth| [teeth, shown.cell(Key::Length)])
                    .into_iter()
                    .flatten();
                name.into_iter()
                    .chain(teeth)
                    .chain([
                        shown.aligned(Key::Centre),
                        off.unwrap_or_default(),
                        aligned(Key::Arc),
                        amount,
                    ])
                    .collect()
            }
            _ => vec![
                belt,
                value(Key::Capacity),
                value(Key::ActualServiceFactor),
                value(Key::FaceWidth),
            ],
        }
    }
}
