//! What is needed to order or machine the pulleys, wherever a source has it.

use super::finding::{Figure, Phrase, count, mm, text};
use super::{Design, Key};
use crate::catalogue::common::{self, Groove};
use crate::catalogue::{Family, Section, Table};
use crate::job::Field;
use crate::units::{Quantity, decimals};

pub struct Pulley {
    pub designation: String,
    pub facts: Vec<(&'static str, Phrase)>,
    pub sources: Vec<String>,
}

fn fine(length: f64) -> Figure {
    Figure::Number(length, Quantity::FineLength)
}

impl Pulley {
    fn fact(
        &mut self,
        label: &'static str,
        template: &'static str,
        figures: impl Into<Vec<Figure>>,
    ) {
        self.facts.push((label, Phrase::new(template, figures)));
    }

    fn cite(&mut self, source: &str) {
        if !self.sources.iter().any(|cited| cited == source) {
            self.sources.push(source.to_owned());
        }
    }

    /// A tolerance from a table of `base + per·(amount − above)`, banded by diameter.
    fn tolerance(
        &mut self,
        label: &'static str,
        table: &Table,
        diameter: f64,
        amount: f64,
    ) -> Option<()> {
        let row = table.band_row(diameter)?;
        let [base, per, above] =
            ["base", "per", "above"].map(|column| table.named_cell(row, column));
        self.fact(
            label,
            "up to {}",
            [fine(base? + per? * (amount - above?).max(0.0))],
        );
        self.cite(&table.source);
        Some(())
    }
}

impl Design {
    /// The driver's pulley, then the driven one.
    pub(crate) fn pulleys(&self) -> Vec<Pulley> {
        [0, 1]
            .into_iter()
            .filter_map(|side| self.pulley(side))
            .collect()
    }

    fn pulley(&self, side: usize) -> Option<Pulley> {
        let (section, sizes) = (self.section.as_deref()?, self.sizes()?);
        let (size, small) = (sizes[side], side == usize::from(sizes[0] > sizes[1]));
        let mut pulley = Pulley {
            designation: String::new(),
            facts: Vec::new(),
            sources: Vec::new(),
        };
        let flat = self.job.flag(Field::FlatPulley) && !small;
        let outside = section.diameter(size) + if flat { 0.0 } else { section.rim_addition() };
        pulley.fact("Outside diameter", "{}", [fine(outside)]);
        pulley.fact(
            "Pitch diameter",
            "{}",
            [fine(self.get([Key::DriverPitch, Key::DrivenPitch][side])?)],
        );
        match section.family() {
            _ if flat => self.flat(&mut pulley, section, size),
            Family::Timing => self.toothed(&mut pulley, section, size, small),
            _ => self.grooved(&mut pulley, section, size),
        };
        let range = &section.range;
        pulley.tolerance("Radial run-out", &range.radial_runout, outside, outside);
        pulley.tolerance("Axial run-out", &range.axial_runout, outside, outside);
        if let Some(balancing) = &range.balancing {
            let speed = self.get(Key::BeltSpeed)?;
            let wide = balancing
                .wide_ratio
                .zip(self.get(Key::FaceWidth))
                .is_some_and(|(ratio, face)| outside < ratio * face);
            let dynamic = speed
                > balancing
                    .wide_above
                    .filter(|_| wide)
                    .unwrap_or(balancing.dynamic_above);
            pulley.fact(
                "Balancing",
                "{}",
                [text(if dynamic {
                    &balancing.dynamic
                } else {
                    &balancing.standard
                })],
            );
            pulley.cite(&balancing.source);
        }
        Some(pulley)
    }

    fn flat(&self, pulley: &mut Pulley, section: &Section, size: f64) -> Option<()> {
        pulley.designation = format!("flat, {} mm", decimals(size, 1));
        if section.family() == Family::V {
            pulley.fact(
                "Face width",
                "at least the grooved pulley's {}",
                [mm(self.get(Key::FaceWidth)?)],
            );
            return Some(());
        }
        let (face, crowns) = (
            (self.get(Key::Count)? + 2.0) * section.pitch,
            &common::get().crown,
        );
        pulley.fact("Face width", "at least {}", [mm(face)]);
        let crown = crowns.cell(
            crowns.band_row(size)?,
            crowns.columns.iter().position(|label| label.admits(face))?,
        )?;
        pulley.fact("Crown", "none, or {}", [fine(crown)]);
        pulley.cite(&crowns.source);
        Some(())
    }

    fn grooved(&self, pulley: &mut Pulley, section: &Section, size: f64) -> Option<()> {
        let (grooves, diameter) = (self.get(Key::Count), decimals(size, 1));
        let prefix = grooves
            .map(|grooves| format!("P{grooves} "))
            .unwrap_or_default();
        pulley.designation = format!("{prefix}{} {diameter}", section.name);
        let Some(groove) = section.groove else {
            pulley.fact("Grooves", "not in the catalogue", []);
            return None;
        };
        let table = &section.standard_pulleys;
        let standard = grooves.and_then(|grooves| section.standard_pulley(size, grooves));
        if let Some(face) = standard
            .and_then(|row| table.named_cell(row, "face"))
            .or(self.get(Key::FaceWidth))
        {
            pulley.fact("Face width", "{}", [mm(face)]);
        }
        let wider = usize::from(groove.angle_step.is_some_and(|step| size > step));
        describe_groove(pulley, groove, wider);
        if let Some(deep) = &groove.deep {
            let template = "top width {},\ndepth {},\nspacing {},\nedge {},\nover rim {}";
            pulley.fact(
                "Or deep groove",
                template,
                [
                    deep.top_widths[wider],
                    deep.depth,
                    deep.spacing,
                    deep.edge,
                    size + 2.0 * deep.rim,
                ]
                .map(fine),
            );
        }
        pulley.tolerance(
            "Groove to groove",
            &section.range.groove_difference,
            size,
            grooves?,
        );
        let cell = |column: &str| table.named_cell(standard?, column);
        pulley.designation = format!("P{}{}{diameter}-{}", grooves?, section.name, cell("bush")?);
        pulley.fact(
            "Taper bush",
            "{}, bores {} to {}",
            [
                count(cell("bush")?),
                mm(cell("min_bore")?),
                mm(cell("max_bore")?),
            ],
        );
        let kind = table
            .written_cells(standard?)
            .get(table.column("type")?)
            .copied()?;
        pulley.fact(
            "Hub",
            "type {}, {} long",
            [text(kind), mm(cell("hub_width")?)],
        );
        pulley.cite(
            &table
                .inherited_from
                .as_ref()
                .map_or(table.source.clone(), |publication| {
                    format!("{publication}, {}", table.source)
                }),
        );
        Some(())
    }

    fn toothed(
        &self,
        pulley: &mut Pulley,
        section: &Section,
        teeth: f64,
        small: bool,
    ) -> Option<()> {
        let flanged = small
            || self
                .get(Key::Centre)
                .zip(self.get(Key::Small))
                .is_some_and(|(centre, small)| centre >= 8.0 * small);
        let width = self.get(Key::Width);
        let code = width
            .map(|width| format!(" {}", section.width_code(width)))
            .unwrap_or_default();
        pulley.designation = format!(
            "{teeth} {}{code}{}",
            section.name,
            if flanged { " F" } else { "" }
        );
        let tolerances = &section.range.diameter_tolerances;
        if let Some(tolerance) = tolerances.band(
            section.diameter(teeth) + section.rim_addition(),
            "tolerance",
        ) {
            pulley.fact("Diameter tolerance", "0 to +{}", [fine(tolerance.value)]);
            pulley.cite(&tolerances.source);
        }
        let row = width.and_then(|width| section.width_row(width));
        if let Some(face) = row.and_then(|row| {
            section
                .widths
                .named_cell(row, if flanged { "flanged" } else { "plain" })
        }) {
            pulley.fact("Face width", "at least {}", [mm(face)]);
        }
        describe_groove(pulley, section.groove?, 0);
        match section.groove?.flange.as_ref().filter(|_| flanged) {
            Some(flange) => pulley.fact(
                "Flanges",
                "two, {} high, {} thick",
                [fine(flange.height), fine(flange.thickness)],
            ),
            None => pulley.fact("Flanges", "none", []),
        }
        Some(())
    }
}

fn describe_groove(pulley: &mut Pulley, groove: &Groove, wider: usize) {
    pulley.fact(
        "Groove angle",
        "{}",
        [Figure::Number(groove.angles[wider], Quantity::Angle)],
    );
    let spaced = [("spacing", groove.spacing), ("edge", groove.edge)]
        .into_iter()
        .filter_map(|(name, size)| Some((name, size?)));
    let (names, sizes): (Vec<String>, Vec<Figure>) = groove
        .dimensions
        .iter()
        .map(|(name, size)| (name.as_str(), *size))
        .chain(spaced)
        .map(|(name, size)| (format!("{name} {{}}"), fine(size)))
        .unzip();
    pulley
        .facts
        .push(("Groove", Phrase::new(names.join(",\n"), sizes)));
    pulley.cite(&groove.source);
}
