//! A page of the form: its fields, its list, and what the choice leads to.

use ratatui_core::layout::Rect;

use super::{Draw, View, split_bottom, split_left, split_top};
use crate::engine::{Code, Design, Finding, Level, Step};
use crate::job::{Field, Kind};
use crate::report::document::{Block, Line, Role};
use crate::report::media::typeset::Typesetter;
use crate::report::summary::mark;
use crate::wizard::Shared;
use crate::wizard::command::Command;
use crate::wizard::form::Form;
use crate::wizard::form::choices::FieldOption;
use crate::wizard::form::page::Page;

/// Few enough that a typed letter which changes them all stays cheap on a slow link.
const MAX_CHOICES: usize = 7;
/// A list has at least so many rows with its header, and else half of the room.
const LEAST_LIST_ROWS: usize = 6;
/// What stands below the list of sections.
const SECTION_FOOTER_ROWS: usize = 4;
pub const SIDEBAR_WIDTH: u16 = 31;
pub const WIDE: u16 = 110;

const MOST_FAULTS: usize = 3;

/// The share of a wide window that the questions take.
const QUESTIONS_PERCENT: u16 = 47;
/// From this height on, the values leave room for an explanation.
const TALL: u16 = 26;
const VALUES_HEIGHT: usize = 17;

impl Draw for Form {
    fn draw(&self, view: &mut View, area: Rect) {
        let [steps, mut body] = split_top(area, 1);
        if let Some(fixed) = view.fixed_parts(self) {
            let line;
            [body, line] = split_bottom(body, 1);
            view.put(super::inset(line), &[fixed]);
        }
        view.form(self, steps, body);
    }

    fn subject<'a>(&'a self, _: &'a Shared) -> Option<&'a str> {
        self.answers.job.text(Field::Name)
    }

    fn drive(&self) -> Option<&Design> {
        Some(&self.derived.live)
    }

    fn status(&self, _: Typesetter) -> Vec<Line> {
        standing(self.other_speed().unwrap_or(&self.derived.live))
    }
}

/// What is wrong with a drive, for the status line.
pub fn standing(design: &Design) -> Vec<Line> {
    if design.section().is_none() {
        return Vec::new();
    }
    let faults = design
        .findings()
        .iter()
        .filter(|finding| finding.level < Level::Note);
    let mut faults: Vec<(Level, &str)> =
        faults.map(|fault| (fault.level, fault.heading())).collect();
    faults.dedup();
    if faults.is_empty() {
        return vec![vec![Role::Ok.span("✓ Within all limits")]];
    }
    let fault = |(level, heading): (Level, &str)| {
        Role::from(level).span(format!("{} {heading}  ", mark(level).text))
    };
    vec![faults.into_iter().take(MOST_FAULTS).map(fault).collect()]
}

impl View<'_> {
    fn fixed_parts(&self, form: &Form) -> Option<Line> {
        let fixed = Some(form.fixed()).filter(|fixed| !fixed.is_empty())?;
        let key = self.key_name(Command::Release).map(|key| {
            [
                Role::Accent.span(format!("  {key}")),
                Role::Dim.span(" release"),
            ]
        });
        Some(
            [Role::Dim.span("Fixed: "), Role::Text.span(fixed.join(", "))]
                .into_iter()
                .chain(key.into_iter().flatten())
                .collect(),
        )
    }

    fn form(&mut self, form: &Form, steps: Rect, body: Rect) {
        self.pages(form, steps);
        let title = form.page.title(form.family());
        if form.page == Page::Card {
            let card = self.above_loads(form, body);
            let inside = self.panel(card, title);
            return self.card(form, inside);
        }
        if form.page.shows_result() {
            let inside = self.panel(body, title);
            return self.result(form, inside);
        }
        let left = self.beside_sidebar(form, body);
        let inside = self.panel(left, title);
        // The mark of the focus stands in the panel's padding.
        let with_padding = Rect {
            x: inside.x - 1,
            width: inside.width + 1,
            ..inside
        };
        self.questions(form, with_padding);
    }

    /// Draws the sidebar, and gives the room to its left.
    pub(super) fn beside_sidebar(&mut self, form: &Form, body: Rect) -> Rect {
        if body.width >= WIDE {
            let [left, right] = split_left(body, body.width * QUESTIONS_PERCENT / 100);
            self.wide_sidebar(form, right);
            return left;
        }
        let [left, right] = split_left(body, body.width - SIDEBAR_WIDTH);
        self.sidebar(form, right, form.section_chart());
        left
    }

    /// The line of steps, each marked with its worst finding.
    pub(super) fn pages(&mut self, form: &Form, area: Rect) {
        let (pages, family) = (Page::all(form.page.mode()), form.family());
        let standing = |page: &Page| {
            let own = form.derived.design.findings().iter().filter(|finding| {
                *page == Page::Design(finding.code.step()) || *page == Page::Verdict
            });
            own.map(Finding::level).min().unwrap_or(Level::Note)
        };
        let names: Vec<&str> = pages.iter().map(|page| page.short_title(family)).collect();
        let standings: Vec<Level> = pages.iter().map(standing).collect();
        self.steps(area, &names, form.page.place(), &standings);
    }

    fn wide_sidebar(&mut self, form: &Form, area: Rect) {
        let height = if area.height >= TALL {
            VALUES_HEIGHT
        } else {
            area.height.into()
        };
        let [top, bottom] = split_top(area, height);
        let [values, sketch] = split_left(top, SIDEBAR_WIDTH);
        let chart = form.section_chart();
        self.sidebar(
            form,
            values,
            if bottom.is_empty() {
                chart.clone()
            } else {
                None
            },
        );
        let shown = form.derived.live.shown(self.units);
        let inside = self.panel(sketch, "To scale");
        self.drawing(inside, Some(shown));
        if bottom.is_empty() {
            return;
        }
        if let Some(chart) = chart {
            let inside = self.panel(bottom, "Which section suits which duty");
            return self.blocks(inside, &[chart]);
        }
        let inside = self.panel(bottom, "What the values mean");
        let mut blocks = Vec::new();
        if form.page == Page::Design(Step::Diameters)
            && let Some(curve) = shown.charts().into_iter().next()
        {
            blocks.extend([curve, Block::Gap]);
        }
        blocks.extend(shown.meanings(form.page.main_value()));
        self.as_far_as_fits(inside, &blocks);
    }

    /// Ends at a paragraph, since Explain has the rest.
    fn as_far_as_fits(&mut self, area: Rect, blocks: &[Block]) {
        let lines = self.setter(area).lines(blocks);
        let whole = (1..=lines.len().min(area.height.into()))
            .rev()
            .find(|end| lines.get(*end).is_none_or(Vec::is_empty));
        self.put(area, &lines[..whole.unwrap_or(0)]);
    }

    fn questions(&mut self, form: &Form, area: Rect) {
        let choices = form.choices();
        let rest = self.fields(
            form,
            area,
            if choices.is_some() {
                MAX_CHOICES + 1
            } else {
                4
            },
        );
        let rest = split_top(rest, usize::from(rest.y > area.y))[1];
        let text_area = |area: Rect| split_left(area, 1)[1];
        let footer = self.footer(form, choices.is_some());
        let rest = match (choices, &form.derived.picks) {
            (Some(choices), _) => self.choices(form, &choices, rest),
            (None, Some(picks)) if picks.step == Step::Section => {
                let [filter, rest] = split_top(rest, usize::from(form.filters()));
                let [label, entry] = split_left(text_area(filter), 9);
                self.put(label, &[vec![Role::Dim.span(" Filter")]]);
                if form.filters() {
                    self.entry(
                        entry,
                        &picks.filter,
                        if picks.filter.text().is_empty() {
                            " type a section or a maker"
                        } else {
                            ""
                        },
                    );
                }
                let [list, below] = split_bottom(rest, SECTION_FOOTER_ROWS);
                self.options(form, picks, list);
                split_top(below, 1)[1]
            }
            (None, Some(picks)) => {
                let rows = (picks.options.len() + 1)
                    .min(LEAST_LIST_ROWS.max(usize::from(rest.height) * 2 / 5));
                let [list, below] = split_top(rest, rows);
                self.options(form, picks, list);
                split_top(below, 1)[1]
            }
            (None, None) => rest,
        };
        if form.filters() {
            return self.blocks(text_area(rest), &footer);
        }
        self.scrolling(text_area(rest), &footer, form.scroll, "PgDn");
    }

    fn choices(&mut self, form: &Form, choices: &[FieldOption], area: Rect) -> Rect {
        let selected = form.editor.choice;
        let most = if area.height > 20 {
            usize::from(area.height) - 6
        } else {
            MAX_CHOICES
        };
        // The list keeps its height as it narrows, so that what stands below it stays put.
        let longest = match form.editor.focus.map(Field::kind) {
            Some(Kind::Choice(words)) => words.len() + 1,
            _ => most,
        };
        let [list, below] = split_top(area, most.min(longest));
        let row = |choice: &FieldOption| {
            vec![
                Role::Text.span(format!("{:28}", choice.label)),
                Role::Text.span(&choice.note),
            ]
        };
        if choices.is_empty() {
            self.put(
                list,
                &[vec![
                    Role::Dim.span("  Nothing matches. Backspace widens the list."),
                ]],
            );
        }
        self.list(list, &choices.iter().map(row).collect::<Vec<_>>(), selected);
        split_top(below, 1)[1]
    }

    /// Below the questions: what is wrong at this step, or else what it is about.
    fn footer(&self, form: &Form, choosing: bool) -> Vec<Block> {
        let (design, focus) = (&form.derived.design, form.editor.focus);
        let is_asked = |field: Field| form.page.fields(form.family()).asked.contains(&field);
        if form.editor.error.is_some() {
            Vec::new()
        } else if focus == Some(Field::Start) && design.section.is_some() {
            vec![Role::Dim.text(&design.procedure().rules().starts)]
        } else if choosing || !focus.is_none_or(is_asked) {
            Vec::from_iter(help(form))
        } else {
            self.page_footer(form)
        }
    }

    fn page_footer(&self, form: &Form) -> Vec<Block> {
        let shown = form.derived.design.shown(self.units);
        let fault = fault_of_step(form).map(|finding| shown.finding(finding));
        let has_belt = || form.editor.focus == Some(Field::Belt) || form.belt().is_some();
        let mut blocks = Vec::new();
        match form.page {
            Page::Design(Step::Tension) => {
                blocks.extend(fault);
                blocks.extend(shown.tension_table());
                blocks.extend(shown.tension_lead());
                blocks.push(Block::Gap);
                blocks.extend(shown.chain(Step::Tension));
            }
            Page::Design(step @ (Step::Diameters | Step::Length | Step::Count)) => {
                blocks.extend(fault.or(self.why_starred(form)));
                blocks.extend(shown.chain(step));
            }
            Page::Design(Step::Service) => {
                blocks.extend(fault.or(help(form)));
                blocks.push(Block::Gap);
                blocks.extend(shown.chain(Step::Service));
            }
            _ if fault.is_some() => blocks.extend(fault),
            Page::Design(Step::Drive) => {
                blocks.extend(help(form));
                blocks.extend([Block::Gap, Role::Dim.text(self.way_to_limits())]);
            }
            Page::Design(Step::Section) => blocks.extend(self.section_footer(form)),
            Page::Belt if has_belt() => {
                blocks.extend(help(form));
                blocks.extend(self.belt_notes(form));
            }
            _ => blocks.extend(help(form)),
        }
        blocks
    }

    fn way_to_limits(&self) -> String {
        let key = self.key_name(Command::Next).unwrap_or_default();
        format!("{key} reaches the other lines, such as the limits on space. Enter skips them.")
    }

    fn section_footer(&self, form: &Form) -> Vec<Block> {
        let design = &form.derived.design;
        if design.saving.is_some() {
            let findings = design.findings().iter();
            return findings
                .filter(|finding| finding.code == Code::MakerDependent)
                .map(|finding| design.shown(self.units).finding(finding))
                .collect();
        }
        let range = design.section.as_ref().map(|section| {
            let range = &section.range;
            Role::Text.text(format!("{}: {}.", range.name, range.description))
        });
        Vec::from_iter(self.why_starred(form).or(range))
    }

    fn why_starred(&self, form: &Form) -> Option<Block> {
        let picks = form.derived.picks.as_ref()?;
        let why = form
            .derived
            .design
            .shown(self.units)
            .why_chosen(form.page.step())?;
        (picks.recommended == Some(picks.selected))
            .then(|| Block::Item(Role::Accent.span("*"), why))
    }

    fn belt_notes(&self, form: &Form) -> Vec<Block> {
        if form.editor.is_editing {
            return Vec::new();
        }
        let notes = form.belt().map(|belt| belt.notes).unwrap_or_default();
        notes
            .into_iter()
            .flat_map(|note| [Block::Gap, Role::Warning.text(note)])
            .collect()
    }
}

fn help(form: &Form) -> Option<Block> {
    Some(Role::Dim.text(form.editor.focus?.help()))
}

/// Under a list of options, any fault of the selected one counts.
fn fault_of_step(form: &Form) -> Option<&Finding> {
    let concerns = |code: Code| {
        form.derived.picks.is_some() || code.step() == form.page.step() || code == Code::NoDrive
    };
    let mut findings = form.derived.design.findings().iter();
    findings.find(|finding| finding.level < Level::Note && concerns(finding.code))
}
