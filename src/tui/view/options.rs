//! A step's options, each with its consequences.

use ratatui_core::layout::Rect;

use super::View;
use crate::catalogue::Family;
use crate::engine::{Design, Key, Step};
use crate::job::Field;
use crate::report::comparison::{fault_cell, fault_mark, short_name};
use crate::report::document::{Grid, Role, Span};
use crate::units::Units;
use crate::wizard::form::Form;
use crate::wizard::form::picks::Picks;

impl View<'_> {
    pub(super) fn options(&mut self, form: &Form, picks: &Picks, area: Rect) {
        let list = List {
            step: picks.step,
            family: form.family(),
            wanted_centres: form.answers.job.number(Field::CentreDistance),
            units: self.units,
        };
        let mut grid = list.empty_grid();
        let (mut selected, mut group) = (usize::MAX, None);
        for place in picks.listed() {
            let design = &picks.options[place];
            let family = design.family();
            if picks.step == Step::Section && group.replace(family) != Some(family) {
                grid.rows.push(vec![group_heading(family)]);
            }
            if place == picks.selected {
                selected = grid.rows.len();
            }
            let is_starred = picks.recommended == Some(place);
            grid.rows.push(list.row(design, is_starred));
        }
        if grid.rows.is_empty() {
            let advice = Role::Dim.span("Nothing matches. Backspace widens the list.");
            grid.rows.push(vec![advice]);
        }
        self.table(area, &grid, selected);
    }
}

fn group_heading(family: Family) -> Span {
    let (initial, rest) = family.name().split_at(1);
    Role::Accent.span(format!("{}{rest}s", initial.to_uppercase()))
}

/// What decides the columns.
struct List {
    step: Step,
    family: Family,
    wanted_centres: Option<f64>,
    units: Units,
}

impl List {
    fn is_of_timing_lengths(&self) -> bool {
        self.step == Step::Length && self.family == Family::Timing
    }

    fn empty_grid(&self) -> Grid {
        let amount = &format!(">{}", Step::Count.name(self.family));
        let off = self.wanted_centres.map_or("", |_| ">Off by");
        let grid = |header: &[&str], optional: &[usize]| Grid {
            optional: optional.to_vec(),
            ..Grid::new(&[header, &[""]].concat(), [])
        };
        match self.step {
            Step::Section => grid(
                &["Belt", "Range", ">Pulleys", ">Centres", ">Face"],
                &[4, 3, 2],
            ),
            Step::Diameters => grid(
                &["Pulleys", ">Speed", ">Belt speed", amount, ">Shaft load"],
                &[4],
            ),
            _ if self.is_of_timing_lengths() => grid(
                &["Belt", ">Teeth", ">Length", ">Centres", off, ">Arc", amount],
                &[5, 6, 4],
            ),
            Step::Length => grid(&["Belt", ">Centres", off, ">Arc", amount], &[3]),
            _ => grid(&["Belt", ">Capacity", ">Factor", ">Face"], &[3]),
        }
    }

    /// After the columns that name it, a failing option has its reason in place of its figures.
    fn row(&self, design: &Design, is_starred: bool) -> Vec<Span> {
        let mut cells: Vec<Span> = self.cells(design).into_iter().map(Span::from).collect();
        if design.is_sound() {
            cells.push(mark(design, is_starred));
        } else {
            cells.truncate(if self.is_of_timing_lengths() { 3 } else { 1 });
            cells.push(fault_cell(design));
        }
        cells
    }

    fn cells(&self, design: &Design) -> Vec<String> {
        let shown = design.shown(self.units);
        let value = |key: Key| shown.value(key).unwrap_or_default();
        match self.step {
            Step::Section => vec![
                self.belt(design),
                short_name(design),
                shown.pulley_cell(),
                shown.aligned(Key::Centre),
                shown.aligned(Key::FaceWidth),
            ],
            Step::Diameters => vec![
                shown.pulley_cell(),
                value(Key::DrivenSpeed),
                self.aligned_with_unit(design, Key::BeltSpeed),
                self.amount(design),
                value(Key::StaticShaftLoad),
            ],
            Step::Length => self.length_cells(design),
            _ => vec![
                self.belt(design),
                value(Key::Capacity),
                value(Key::ActualServiceFactor),
                value(Key::FaceWidth),
            ],
        }
    }

    fn length_cells(&self, design: &Design) -> Vec<String> {
        let shown = design.shown(self.units);
        let mut cells = Vec::new();
        if let (Some(section), Some(length)) = (&design.section, design.get(Key::Length)) {
            cells.push(section.order_name(length, None, design.wording));
        }
        if let Some(teeth) = shown.value(Key::BeltTeeth) {
            cells.extend([teeth, shown.cell(Key::Length)]);
        }
        cells.extend([
            shown.aligned(Key::Centre),
            self.off_wanted_centres(design).unwrap_or_default(),
            self.aligned_with_unit(design, Key::Arc),
            self.amount(design),
        ]);
        cells
    }

    /// A section that fails has no belt to name.
    fn belt(&self, design: &Design) -> String {
        match design.belt() {
            Some(belt) if design.is_sound() || self.step != Step::Section => belt,
            _ => {
                let section = design.section().unwrap_or_default();
                format!("{section} {}", short_name(design))
            }
        }
    }

    fn amount(&self, design: &Design) -> String {
        let key = match design.family() {
            Family::Timing => Key::Width,
            Family::V | Family::Ribbed => Key::Count,
        };
        design.shown(self.units).cell(key)
    }

    fn aligned_with_unit(&self, design: &Design, key: Key) -> String {
        let number = design.shown(self.units).aligned(key);
        key.quantity().with_unit(number, self.units)
    }

    fn off_wanted_centres(&self, design: &Design) -> Option<String> {
        let off = design.get(Key::Centre)? - self.wanted_centres?;
        let sign = if off < 0.0 { "-" } else { "+" };
        let size = Key::Centre.quantity().aligned(off.abs(), self.units);
        Some(format!("{sign}{size}"))
    }
}

fn mark(design: &Design, is_starred: bool) -> Span {
    let star = if is_starred { "*" } else { "" };
    let fault = fault_mark(design);
    if fault.text.is_empty() {
        Role::Accent.span(star)
    } else {
        fault.role.span(fault.text + star)
    }
}
