//! Sizes the belt on each loaded pulley by its range's own stages, and finds the one that decides.

use super::name_of;
use super::stations::Worksheet;
use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::{Amount, Size};
use crate::engine::capacity::service::{self, Loads};
use crate::engine::capacity::sizing::{Belts, Contact, Dimensioned, Sizing};
use crate::engine::checks::pulley_limits;
use crate::engine::drive::candidate::{Candidate, FixedParts};
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::Speeds;
use crate::engine::phrase::{kw, say, text};
use crate::engine::tension::target::TensionLaw;
use crate::engine::trace::record::{Detail, Origin, Record};
use crate::engine::{Code, Key, Place};

/// A loaded pulley, before it is sized.
#[derive(Clone, Copy)]
struct Duty {
    place: usize,
    share: f64,
    contact: Contact,
    loads: Loads,
}

/// A loaded pulley, sized.
pub struct Sized {
    pub place: usize,
    /// Of the driver's power.
    pub share: f64,
    pub contact: Contact,
    pub dimensioned: Dimensioned,
    pub law: Option<TensionLaw>,
}

#[derive(Clone, Copy)]
pub struct Decided {
    pub place: usize,
    /// Of the whole drive.
    pub sizing: Sizing,
}

pub struct Rated {
    pub loads: Loads,
    pub sized: Vec<Sized>,
    pub belts: Option<Belts>,
    /// `None` where any loaded pulley is not rated.
    pub decided: Option<Decided>,
}

impl Rated {
    /// `None` where no pulley is known to be driven.
    pub fn of(
        drive: &Candidate,
        sheet: &mut Worksheet,
        speeds: &Speeds,
        record: &mut Record,
    ) -> Option<Self> {
        if sheet.loaded().next().is_none() {
            let phrase = say!(
                "No pulley has a power, so the drive is not judged. Give each driven pulley its \
                 power."
            );
            record.warn(Code::PowerUnknown, phrase);
            return None;
        }
        let loads = service::of(drive, speeds, record);
        let duties = duties(drive, sheet, speeds, loads);
        let needed = |duty: &Duty| {
            let sized = duty.size(drive, &sheet.layout, &mut Record::new(Detail::Rank));
            Some(sized.dimensioned.belts.ok()?.amount)
        };
        let larger = |most: Amount, other: Amount| if other > most { other } else { most };
        let most_needed = || duties.iter().filter_map(needed).reduce(larger);
        let fitted = Candidate {
            fixed: FixedParts {
                amount: drive.fixed.amount.or_else(most_needed),
                ..drive.fixed
            },
            ..*drive
        };
        let size = |duty: &Duty| {
            let own = &mut sheet.columns[duty.place].record;
            duty.restate(&sheet.layout, own);
            duty.size(&fitted, &sheet.layout, own)
        };
        let sized: Vec<Sized> = duties.iter().map(size).collect();
        let mut rated = Self {
            loads,
            belts: sized.iter().find_map(|one| one.dimensioned.belts.ok()),
            decided: decide(&sized, loads.power),
            sized,
        };
        rated.refuse_loaded_backs(drive, record);
        rated.record(drive, sheet, record);
        Some(rated)
    }

    fn refuse_loaded_backs(&mut self, drive: &Candidate, record: &mut Record) {
        let pulleys = &drive.job().pulleys;
        for one in self.sized.iter().filter(|one| pulleys[one.place].back) {
            let phrase = say!(
                "No catalogue rates the power that {} takes from the belt's back.",
                text(name_of(pulleys, one.place))
            );
            record.error(Code::Unrated, phrase);
            self.decided = None;
        }
    }

    fn record(&self, drive: &Candidate, sheet: &Worksheet, record: &mut Record) {
        let Some(belts) = self.belts else { return };
        let (amount_key, units_key, required_key) = match belts.amount {
            Amount::Width(_) => (Key::Width, Key::WidthFactor, Key::WidthFactorRequired),
            _ => (Key::Count, Key::Count, Key::CountRequired),
        };
        record
            .put(amount_key, belts.amount.number())
            .given_or_chosen(
                drive.fixed.amount.is_some(),
                "The most that any pulley needs.",
            );
        let (Some(Decided { place, sizing }), Some(units)) = (self.decided, belts.rated_units)
        else {
            return;
        };
        let taken_over = [
            (Key::Arc, Some(sheet.layout.pulleys[place].wrap)),
            (Key::FaceWidth, Some(belts.face_width)),
            (Key::Capacity, Some(sizing.capacity)),
            (units_key, Some(units).filter(|_| units_key != amount_key)),
            (required_key, sizing.load_share.map(|share| share * units)),
        ];
        for (key, value) in taken_over {
            let Some(value) = value else { continue };
            record
                .put(key, value)
                .origin(Origin::Derived)
                .remark_with(|| format!("By the working of pulley {}, which decides.", place + 1));
        }
        if let (Some(power), Ok(factor)) = (self.loads.power, self.loads.service_factor) {
            record
                .put(Key::Margin, motion::percent_above(sizing.capacity, power))
                .derived("100·({capacity}/{power} − 1)");
            record
                .put(Key::ActualServiceFactor, factor * sizing.capacity / power)
                .derived("{service_factor}·{capacity}/{power}");
        }
        let phrase = say!(
            "The one that decides is {}; with every power raised alike, the drive carries {}.",
            text(name_of(&drive.job().pulleys, place)),
            kw(sizing.capacity)
        );
        record.note(Code::Path, phrase);
    }
}

fn duties(drive: &Candidate, sheet: &Worksheet, speeds: &Speeds, loads: Loads) -> Vec<Duty> {
    let size = |place: usize| sheet.columns[place].mounted.size;
    let smallest = sheet.loaded().reduce(|least, place| {
        if size(place) < size(least) {
            place
        } else {
            least
        }
    });
    let has_one_ratio = sheet.loaded().count() == 2;
    // On two shafts the makers rate the small pulley alone.
    let is_rated = |place: &usize| sheet.columns.len() > 2 || Some(*place) == smallest;
    let duty = |place: usize| {
        let (share, speed) = (sheet.columns[place].share?, sheet.columns[place].speed?);
        let ratio = match has_one_ratio && Some(place) == smallest {
            true => speeds.pulley_ratio(),
            false => 1.0,
        };
        let contact = Contact {
            place: Place::Pulley(place),
            point: OperatingPoint {
                size: size(place),
                ratio,
                speed,
            },
            arc: counted_arc(drive, sheet.layout.pulleys[place].wrap),
            belt_speed: speeds.belt,
        };
        let loads = Loads {
            power: loads.power.map(|total| share * total),
            ..loads
        };
        Some(Duty {
            place,
            share,
            contact,
            loads,
        })
    };
    sheet.loaded().filter(is_rated).filter_map(duty).collect()
}

/// Wrap beyond a range's tables earns nothing.
fn counted_arc(drive: &Candidate, wrap: f64) -> f64 {
    let tables = [&drive.range().arc_factors, &drive.range().tension_factors];
    let extents = tables.into_iter().filter_map(|table| table.extent());
    extents.map(|(_, most)| most).fold(wrap, f64::min)
}

impl Duty {
    fn size(&self, drive: &Candidate, layout: &Layout, record: &mut Record) -> Sized {
        let (method, point) = (drive.method(), self.contact.point);
        pulley_limits::check_small(drive, point.size, point.speed, record);
        let dimensioned = method.size(drive, layout, &self.contact, &self.loads, record);
        let law = method.tension_law(drive, &self.contact, &self.loads, &dimensioned, record);
        Sized {
            place: self.place,
            share: self.share,
            contact: self.contact,
            dimensioned,
            law: law.ok(),
        }
    }

    /// What the stages' formulas name, as it is for this pulley.
    fn restate(&self, layout: &Layout, record: &mut Record) {
        let Contact { point, arc, .. } = self.contact;
        match point.size {
            Size::Diameter(diameter) => {
                record.put(Key::Small, diameter).derived("{path_diameter}");
            }
            Size::Teeth(teeth) => {
                record.given(Key::SmallTeeth, teeth.into());
                record.restate(Key::DriverDiameter, layout.pulleys[0].pulley.diameter);
            }
        }
        record
            .put(Key::SmallSpeed, point.speed)
            .derived("{shaft_speed}");
        record
            .put(Key::TableRatio, point.ratio)
            .origin(Origin::Derived)
            .remark("Only the smaller of two loaded pulleys earns a supplement for the ratio.");
        let counted = record.put(Key::Arc, arc);
        if arc < layout.pulleys[self.place].wrap {
            counted.chosen("The wrap is {wrap}; beyond the range's table it earns nothing.");
        } else {
            counted.derived("{wrap}");
        }
        record.restate(Key::Length, layout.length);
        if let Ok(factor) = self.loads.service_factor {
            record.restate(Key::ServiceFactor, factor);
        }
        if let Some(design_power) = self.loads.design_power() {
            record
                .put(Key::DesignPower, design_power)
                .formula("{power}·{service_factor}");
        }
    }
}

/// The drive carries what its weakest pulley lets the driver give.
fn decide(sized: &[Sized], power: Option<f64>) -> Option<Decided> {
    let allowed =
        |one: &Sized| Some((one.dimensioned.sizing.ok()?.capacity / one.share, one.place));
    let capacities: Vec<(f64, usize)> = sized.iter().map(allowed).collect::<Option<_>>()?;
    let (capacity, place) = capacities
        .into_iter()
        .min_by(|left, right| left.0.total_cmp(&right.0))?;
    let sizing = Sizing {
        capacity,
        load_share: power.map(|power| power / capacity),
    };
    Some(Decided { place, sizing })
}
