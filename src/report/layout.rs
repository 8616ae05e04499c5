//! A drive of several pulleys: its drawing, and its tables of pulleys and spans.

use super::document::{Block, Grid, Plan, Role, heading};
use super::summary::{Pairs, Shown};
use crate::catalogue::Family;
use crate::engine::Key;
use crate::engine::geometry::path::Circle;
use crate::engine::several::Laid;
use crate::units::Quantity;

impl<'a> Shown<'a> {
    fn millimetres(self, length: f64) -> String {
        Quantity::Length.number(length, self.units)
    }

    /// The working of each pulley of a layout, in their order.
    pub fn stations(self) -> impl Iterator<Item = Shown<'a>> {
        let stations = self.design.laid.iter().flat_map(|laid| &laid.stations);
        stations.map(move |station| station.working.shown(self.units))
    }

    /// What to call each pulley that is ordered.
    pub fn pulley_names(self) -> Vec<String> {
        let Some(laid) = &self.design.laid else {
            return vec!["Driver".into(), "Driven".into()];
        };
        let name = |place: usize| match &laid.pulleys[place].name {
            Some(name) if laid.is_on_two_shafts() => name.clone(),
            _ => format!("No. {}", place + 1),
        };
        (0..laid.pulleys.len()).map(name).collect()
    }

    /// Where the moving pulley stands with the belt on.
    pub fn moved_place(self) -> Pairs {
        let place = |laid: &Laid| {
            let moving = laid.moving().filter(|_| !laid.stations.is_empty())?;
            let [x, y] = laid.path.circles[moving].at;
            let (x, y) = (self.millimetres(x), Quantity::Length.show(y, self.units));
            let label = format!("{} at", self.pulley_names().get(moving)?);
            Some((label, format!("x {x}, y {y}")))
        };
        Vec::from_iter(self.design.laid.as_deref().and_then(place))
    }

    pub fn plan(self) -> Option<Plan> {
        let laid = self.design.laid.as_ref()?;
        let label = |(number, circle): (u32, &Circle)| {
            format!("{number}: Ø {}", self.millimetres(2.0 * circle.radius))
        };
        let spans = laid.path.spans.iter();
        let stations = laid.stations.iter();
        Some(Plan {
            labels: (1..).zip(&laid.path.circles).map(label).collect(),
            span_labels: spans.map(|span| self.millimetres(span.length)).collect(),
            hub_loads: stations.filter_map(|station| station.hub_load).collect(),
            load_labels: self
                .stations()
                .filter_map(|own| own.value(Key::HubLoad))
                .collect(),
            path: laid.path.clone(),
        })
    }

    /// Empty for a drive on two shafts.
    pub fn layout_tables(self) -> Vec<Block> {
        let Some(laid) = self.design.laid.as_deref() else {
            return Vec::new();
        };
        if laid.stations.is_empty() {
            return Vec::new();
        }
        let [length, force] = [Quantity::Length, Quantity::Force].map(|one| one.unit(self.units).0);
        let sense = match laid.is_on_two_shafts() {
            true => {
                "The idler belongs on the slack span: if your motor turns the other way, \
                     mirror the drawing."
            }
            false => {
                "The span 1 to 2 is the tight one, so the pulleys must turn as shown; if they \
                      turn the other way, list them the other way round."
            }
        };
        vec![
            heading("Pulleys and spans"),
            Block::Grid(self.pulley_table(laid)),
            Block::Gap,
            Block::Grid(self.span_table(laid)),
            Role::Dim.text(format!(
                "In {length}, {force} and degrees from the x axis; * decides. {sense}"
            )),
        ]
    }

    fn pulley_table(self, laid: &Laid) -> Grid {
        let (grip, needs, need_key) = match self.design.family() {
            Family::V => (">Wrap", ">Belts", Key::CountRequired),
            Family::Ribbed => (">Wrap", ">Ribs", Key::CountRequired),
            Family::Timing => (">Wrap/mesh", ">Factor", Key::WidthFactorRequired),
        };
        let row = |(place, own): (usize, Shown)| {
            let name = laid.pulleys[place].name.as_deref().unwrap_or_default();
            let [x, y] = laid.path.circles[place].at;
            let mesh = own.value(Key::TeethInMesh).map(|teeth| format!("/{teeth}"));
            let star = if laid.deciding == Some(place) {
                "*"
            } else {
                " "
            };
            vec![
                format!("{} {name}", place + 1),
                self.millimetres(x),
                self.millimetres(y),
                own.cell(Key::ShaftSpeed),
                laid.path.turn(place).name().into(),
                own.cell(Key::Wrap) + &mesh.unwrap_or_default(),
                own.cell(need_key) + star,
                own.cell(Key::HubLoad),
                own.cell(Key::HubDirection),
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
        ];
        Grid::new(&header, self.stations().enumerate().map(row))
    }

    fn span_table(self, laid: &Laid) -> Grid {
        let row = |(place, own): (usize, Shown)| {
            let ends = format!("{} to {}", place + 1, (place + 1) % laid.stations.len() + 1);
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
