//! What is needed to order or machine the pulleys, wherever a source has it.

use super::capacity::sizing::Belts;
use super::drive::brief;
use super::geometry::pulleys::MountedPulley;
use super::phrase::{Phrase, PhraseFigure, count, degrees, fine_mm, mm, text};
use super::{Design, Side};
use crate::catalogue::common::{self, Groove};
use crate::catalogue::pulley::{MarkedSize, PulleyMarking};
use crate::catalogue::{Amount, Family, Section, Size, Table};
use crate::units::decimals;

/// One of a drive's pulleys, as it is ordered.
#[derive(Debug, Clone)]
pub struct Pulley {
    designation: String,
    size: Size,
    diameter: f64,
    outside_diameter: f64,
    speed: f64,
    pub(crate) facts: Vec<(&'static str, Phrase)>,
    pub(crate) sources: Vec<String>,
}

impl Pulley {
    /// Its name in an order, such as `P5 XPB 140`.
    pub fn designation(&self) -> &str {
        &self.designation
    }

    /// The datum, effective or pitch diameter in mm; of a flat pulley, the outside one.
    pub fn diameter(&self) -> f64 {
        self.diameter
    }

    /// The diameter over the rim, in mm.
    pub fn outside_diameter(&self) -> f64 {
        self.outside_diameter
    }

    /// A timing pulley's teeth.
    pub fn teeth(&self) -> Option<u32> {
        match self.size {
            Size::Teeth(teeth) => Some(teeth),
            Size::Diameter(_) => None,
        }
    }

    /// The pulley's speed in rpm, without slip.
    pub fn speed(&self) -> f64 {
        self.speed
    }

    fn fact(
        &mut self,
        label: &'static str,
        template: &'static str,
        figures: impl Into<Vec<PhraseFigure>>,
    ) {
        self.facts.push((label, Phrase::new(template, figures)));
    }

    fn cite(&mut self, source: &str) {
        if !self.sources.iter().any(|cited| cited == source) {
            self.sources.push(source.to_owned());
        }
    }

    /// A tolerance from a table of `base + per·(amount − above)`, banded by diameter.
    fn tolerance(&mut self, label: &'static str, table: &Table, diameter: f64, amount: f64) {
        let cell = |column: &str| table.named_cell(table.band_row(diameter)?, column);
        if let [Some(base), Some(per), Some(above)] = ["base", "per", "above"].map(cell) {
            self.fact(
                label,
                "up to {}",
                [fine_mm(base + per * (amount - above).max(0.0))],
            );
            self.cite(&table.source);
        }
    }

    fn describe_groove(&mut self, groove: &Groove) {
        if let Some(angles) = groove.angles {
            self.fact(
                "Groove angle",
                "{}",
                [degrees(groove.for_diameter(angles, self.diameter))],
            );
        }
        let named = groove
            .dimensions
            .iter()
            .map(|(name, size)| (name.as_str(), Some(*size)));
        let all = named.chain([("spacing", groove.spacing), ("edge", groove.edge)]);
        let line =
            |(name, size): (&str, Option<f64>)| Some((format!("{name} {{}}"), fine_mm(size?)));
        let (lines, sizes): (Vec<String>, Vec<PhraseFigure>) = all.filter_map(line).unzip();
        self.facts
            .push(("Groove", Phrase::new(lines.join(",\n"), sizes)));
        self.cite(&groove.source);
    }
}

impl Design {
    /// The driver's pulley, then the driven one; of a layout, all in the job's order. There are
    /// none where the section is not known.
    pub fn pulleys(&self) -> Vec<Pulley> {
        let count = self
            .stages
            .pulleys
            .as_ref()
            .map_or(0, |pulleys| pulleys.len());
        (0..count)
            .filter_map(|place| self.pulley_at(place))
            .collect()
    }

    pub(crate) fn pulley(&self, side: Side) -> Option<Pulley> {
        self.pulley_at(self.stages.pulleys.as_ref()?.place_of(side))
    }

    fn mounting(&self, place: usize) -> Option<Mounting<'_>> {
        let (section, pulleys, speeds) = (
            self.section.as_ref()?,
            self.stages.pulleys.as_ref()?,
            self.stages.speeds?,
        );
        let (mounted, (smallest, small)) = (pulleys.get(place)?, pulleys.smallest());
        let rules = section.range.procedure().rules();
        let flanges_both = |centres: f64| rules.flanges_both(centres, small.path_diameter());
        Some(Mounting {
            section,
            amount: self.amount(),
            mounted: *mounted,
            speed: speeds.of(mounted),
            belt_speed: speeds.belt,
            belts: self.stages.belts(),
            // No maker says which of more than two pulleys can do without.
            is_flanged: place == smallest
                || !pulleys.are_two()
                || self.centre_distance().is_some_and(flanges_both),
        })
    }

    fn pulley_at(&self, place: usize) -> Option<Pulley> {
        let drive = self.mounting(place)?;
        let marking = Side::BOTH
            .get(place)
            .and_then(|side| brief::marking(&self.job, *side))
            .filter(|(_, marking)| marking.section.is_some() || marking.is_sheave());
        let size = drive.mounted.size;
        let sheave = if drive.mounted.is_flat() {
            None
        } else {
            drive.amount.and_then(Amount::grooves).and_then(|grooves| {
                drive
                    .section
                    .light_sheave_name(size, grooves)
                    .or_else(|| drive.section.sheave_name(size, grooves))
            })
        };
        let name = match marking {
            Some((written, _)) => Some(written.to_owned()),
            None if brief::wants_inch_parts(&self.job) => sheave,
            None => None,
        };
        let Some(name) = name else {
            return Some(drive.pulley());
        };
        let mut pulley = drive.pulley();
        // The grooves and the rim of an inch sheave are not those of the metric pulley.
        if let Ok(PulleyMarking {
            size: size @ (MarkedSize::Sheave { .. } | MarkedSize::Adjustable(_)),
            ..
        }) = PulleyMarking::read(&name)
        {
            (pulley.facts, pulley.sources) = (Vec::new(), Vec::new());
            pulley.fact("Datum diameter", "{}", [fine_mm(pulley.diameter)]);
            if let MarkedSize::Sheave {
                outside: Some(outside),
                ..
            } = size
            {
                pulley.outside_diameter = outside;
                pulley.fact("Outside diameter", "{}", [fine_mm(outside)]);
                pulley.cite("Optibelt USA, sheave catalogue");
            }
        }
        pulley.designation = name;
        Some(pulley)
    }
}

/// One pulley in its drive.
#[derive(Clone, Copy)]
struct Mounting<'a> {
    section: &'a Section,
    amount: Option<Amount>,
    mounted: MountedPulley,
    speed: f64,
    belt_speed: f64,
    belts: Option<Belts>,
    /// If it is a timing pulley.
    is_flanged: bool,
}

impl Mounting<'_> {
    fn face_width(self) -> Option<f64> {
        self.amount.and(self.belts).map(|belts| belts.face_width)
    }

    fn pulley(self) -> Pulley {
        let mounted = self.mounted;
        let outside = mounted.outside_diameter(self.section);
        let mut pulley = Pulley {
            designation: String::new(),
            size: mounted.size,
            diameter: mounted.diameter,
            outside_diameter: outside,
            speed: self.speed,
            facts: Vec::new(),
            sources: Vec::new(),
        };
        pulley.fact("Outside diameter", "{}", [fine_mm(outside)]);
        pulley.fact("Pitch diameter", "{}", [fine_mm(mounted.pitch_diameter)]);
        match mounted.size {
            _ if mounted.is_flat() => self.flat(&mut pulley),
            Size::Teeth(teeth) => self.toothed(&mut pulley, teeth),
            Size::Diameter(_) => self.grooved(&mut pulley),
        }
        let range = &self.section.range;
        pulley.tolerance("Radial run-out", &range.radial_runout, outside, outside);
        pulley.tolerance("Axial run-out", &range.axial_runout, outside, outside);
        if let Some(balancing) = &range.balancing {
            let grade = balancing.grade(self.belt_speed, outside, self.face_width());
            pulley.fact("Balancing", "{}", [text(grade)]);
            pulley.cite(&balancing.source);
        }
        pulley
    }

    fn flat(self, pulley: &mut Pulley) {
        pulley.designation = format!("flat, {} mm", decimals(pulley.diameter, 1));
        let Some(belts) = self.belts else {
            return;
        };
        if self.section.family() != Family::Ribbed {
            return pulley.fact(
                "Face width",
                "at least the grooved pulley's {}",
                [mm(belts.face_width)],
            );
        }
        let common = common::get();
        let face = (belts.amount.number() + common.flat_margin_ribs) * self.section.pitch;
        pulley.fact("Face width", "at least {}", [mm(face)]);
        if let Some(crown) = common.crown_for(pulley.diameter, face) {
            pulley.fact("Crown", "none, or {}", [fine_mm(crown)]);
            pulley.cite(&common.crown.source);
        }
    }

    fn grooved(self, pulley: &mut Pulley) {
        let (section, diameter) = (self.section, pulley.diameter);
        let grooves = self.amount.and_then(Amount::grooves);
        let prefix = grooves
            .map(|grooves| format!("P{grooves} "))
            .unwrap_or_default();
        pulley.designation = format!("{prefix}{} {}", section.name, decimals(diameter, 1));
        let Some(groove) = section.groove else {
            return pulley.fact("Grooves", "not in the catalogue", []);
        };
        let row = grooves.and_then(|grooves| section.standard_pulley(pulley.size, grooves));
        let listed_face = row.and_then(|row| section.standard_pulleys.named_cell(row, "face"));
        if let Some(face) = listed_face.or(self.face_width()) {
            pulley.fact("Face width", "{}", [mm(face)]);
        }
        pulley.describe_groove(groove);
        if let Some(deep) = &groove.deep {
            let top_width = groove.for_diameter(deep.top_widths, diameter);
            let sizes = [
                top_width,
                deep.depth,
                deep.spacing,
                deep.edge,
                diameter + 2.0 * deep.rim,
            ];
            let template = "top width {},\ndepth {},\nspacing {},\nedge {},\nover rim {};\nfor \
                            vertical shafts, idlers and strong vibration";
            pulley.fact("Or deep groove", template, sizes.map(fine_mm));
        }
        let Some(grooves) = grooves else { return };
        pulley.tolerance(
            "Groove to groove",
            &section.range.groove_difference,
            diameter,
            grooves,
        );
        if let Some(row) = row {
            self.bushed(pulley, grooves, row);
        }
    }

    fn bushed(self, pulley: &mut Pulley, grooves: f64, row: usize) {
        let table = &self.section.standard_pulleys;
        let cells = ["bush", "min_bore", "max_bore", "hub_width"]
            .map(|column| table.named_cell(row, column));
        let [Some(bush), Some(least), Some(most), Some(hub)] = cells else {
            return;
        };
        let diameter = decimals(pulley.diameter, 1);
        pulley.designation = format!("P{grooves}{}{diameter}-{bush}", self.section.name);
        pulley.fact(
            "Taper bush",
            "{}, bores {} to {}",
            [count(bush), mm(least), mm(most)],
        );
        if let Some(kind) = table.word(row, "type") {
            pulley.fact("Hub", "type {}, {} long", [text(kind), mm(hub)]);
        }
        match &table.inherited_from {
            Some(publication) => pulley.cite(&table.citation(publication)),
            None => pulley.cite(&table.source),
        }
    }

    fn toothed(self, pulley: &mut Pulley, teeth: u32) {
        let (section, is_flanged) = (self.section, self.is_flanged);
        let width = self.amount.map(Amount::number);
        let joint = if section.naming.is_metric_timing() {
            '-'
        } else {
            ' '
        };
        let code = width
            .map(|width| format!("{joint}{}", section.width_code(width)))
            .unwrap_or_default();
        let prefix = if section.naming.is_metric_timing() {
            "P"
        } else {
            ""
        };
        let suffix = if is_flanged { " F" } else { "" };
        pulley.designation = format!("{prefix}{teeth}{joint}{}{code}{suffix}", section.name);
        let tolerances = &section.range.diameter_tolerances;
        if let Some(tolerance) = tolerances.band(pulley.outside_diameter, "tolerance") {
            pulley.fact("Diameter tolerance", "0 to +{}", [fine_mm(tolerance.value)]);
            pulley.cite(&tolerances.source);
        }
        let listed = width.and_then(|width| section.listed_width(width));
        let face = listed.and_then(|listed| {
            if is_flanged {
                listed.flanged_face()
            } else {
                listed.plain_face()
            }
        });
        if let Some(face) = face {
            pulley.fact("Face width", "at least {}", [mm(face.value)]);
        }
        let Some(groove) = section.groove else { return };
        pulley.describe_groove(groove);
        match &groove.flange {
            Some(flange) if is_flanged => {
                let sizes = [flange.height, flange.thickness].map(fine_mm);
                pulley.fact("Flanges", "two, {} high, {} thick", sizes);
            }
            _ => pulley.fact("Flanges", "none", []),
        }
    }
}
