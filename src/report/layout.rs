//! A drive of several pulleys: its tables of pulleys and spans.

use super::document::{Block, Grid, Role, heading};
use super::summary::{Pairs, Shown};
use crate::catalogue::Family;
use crate::engine::Key;
use crate::engine::drive::arrangement;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::rotation::Rotation;
use crate::units::Quantity;

impl<'a> Shown<'a> {
    pub(super) fn millimetres(self, length: f64) -> String {
        Quantity::Length.number(length, self.units)
    }

    /// The working of each pulley of a layout, in their order.
    pub fn stations(self) -> impl Iterator<Item = Shown<'a>> {
        let workings = self.design.pulley_workings.iter();
        workings.map(move |working| working.shown(self.units))
    }

    /// What to call each pulley that is ordered.
    pub fn pulley_names(self) -> Vec<String> {
        match self.design.job.pulleys.len() {
            0 => ["Driver", "Driven", "Idler"].map(String::from).into(),
            listed => (1..=listed).map(|number| format!("No. {number}")).collect(),
        }
    }

    /// Where the moving pulley stands with the belt on.
    pub fn moved_place(self) -> Pairs {
        let place = |layout: &Layout| {
            let moving = layout.moving?;
            let [x, y] = layout.stations[moving].axis;
            let (x, y) = (self.millimetres(x), Quantity::Length.show(y, self.units));
            let label = format!("{} at", self.pulley_names().get(moving)?);
            Some((label, format!("x {x}, y {y}")))
        };
        Vec::from_iter(self.design.layout().and_then(place))
    }

    /// How the driver turns, and which span that makes tight.
    pub fn rotation_line(self) -> Option<String> {
        if !self.design.job.has_layout() {
            return None;
        }
        let layout = self.design.layout()?;
        let (spans, turn) = (layout.stations.len(), layout.turn(0).words());
        let Some(tight) = layout.rotation.tight_span(spans) else {
            return Some(
                "The driver turns both ways, so each figure is the worse of the two.".into(),
            );
        };
        let span = format!("span {} to {} is tight", tight + 1, (tight + 1) % spans + 1);
        Some(match layout.rotation {
            Rotation::Assumed => {
                format!("We assume that the driver turns {turn}, so {span}. If not, give turns.")
            }
            _ => format!("The driver turns {turn}, so {span}."),
        })
    }

    /// The tables of pulleys and spans. A drive on two shafts has none.
    pub fn layout_tables(self) -> Vec<Block> {
        let Some(layout) = self.design.layout() else {
            return Vec::new();
        };
        if self.design.pulley_workings.is_empty() {
            return Vec::new();
        }
        let [length, force] = [Quantity::Length, Quantity::Force].map(|one| one.unit(self.units).0);
        let sense = self.rotation_line().unwrap_or_default();
        vec![
            heading("Pulleys and spans"),
            Block::Grid(self.pulley_table(layout)),
            Block::Gap,
            Block::Grid(self.span_table(layout)),
            Role::Dim.text(format!(
                "In {length}, {force} and degrees from the x axis; * decides. {sense}"
            )),
        ]
    }

    fn pulley_table(self, layout: &Layout) -> Grid {
        let (grip, needs, need_key) = match self.design.family() {
            Family::V => (">Wrap", ">Belts", Key::CountRequired),
            Family::Ribbed => (">Wrap", ">Ribs", Key::CountRequired),
            Family::Timing => (">Wrap/mesh", ">Factor", Key::WidthFactorRequired),
        };
        let names = arrangement::own_names(&self.design.job);
        let row = |(place, own): (usize, Shown)| {
            let name = names[place].unwrap_or_default();
            let [x, y] = layout.stations[place].axis;
            let mesh = own.value(Key::TeethInMesh).map(|teeth| format!("/{teeth}"));
            let star = if self.design.deciding_pulley() == Some(place) {
                "*"
            } else {
                " "
            };
            vec![
                format!("{} {name}", place + 1),
                self.millimetres(x),
                self.millimetres(y),
                own.cell(Key::ShaftSpeed),
                layout.turn(place).name().into(),
                own.cell(Key::Wrap) + &mesh.unwrap_or_default(),
                own.cell(need_key) + star,
                own.cell(Key::HubLoad),
                own.cell(Key::HubDirection),
                own.cell(Key::HubLoadAtRest),
            ]
        };
        let header = [
            "Pulley",
            ">x",
            ">y",
            ">rpm",
            "Turns",
            grip,
            needs,
            ">Hub load",
            ">Towards",
            ">At rest",
        ];
        Grid::new(&header, self.stations().enumerate().map(row))
    }

    fn span_table(self, layout: &Layout) -> Grid {
        let row = |(place, own): (usize, Shown)| {
            let ends = format!(
                "{} to {}",
                place + 1,
                (place + 1) % layout.stations.len() + 1
            );
            let values = [Key::Span, Key::SpanTension, Key::Frequency, Key::Deflection];
            [ends]
                .into_iter()
                .chain(values.map(|key| own.cell(key)))
                .collect()
        };
        let header = [
            "Span",
            ">Length",
            ">Running tension",
            ">Hz at rest",
            ">Deflection",
        ];
        Grid::new(&header, self.stations().enumerate().map(row))
    }
}
