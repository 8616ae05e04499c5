//! What a belt carries on a small pulley: one interface to a rating and its domain, and our rules
//! for its edges.

mod formula;
mod table;

pub use formula::{LengthFormula, Operands, RatingFormula};

pub use table::RatingTable;

use super::{Section, Size, Table, TableLookup};

/// In mm. An inch pulley that misses a metric limit by less than this meets it.
pub const ROUNDING: f64 = 0.5;

/// The small pulley, the ratio and the speed for which a rating is read.
#[derive(Debug, Clone, Copy)]
pub struct OperatingPoint {
    pub size: Size,
    /// The large pulley divided by the small one.
    pub ratio: f64,
    /// The speed of the small pulley, in rpm.
    pub speed: f64,
}

impl OperatingPoint {
    /// The last of the ascending bands that the ratio reaches, rounded to two decimals as tables
    /// print it.
    fn ratio_band(
        self,
        mut starts: impl DoubleEndedIterator<Item = f64> + ExactSizeIterator,
    ) -> Option<usize> {
        let ratio = (100.0 * self.ratio).round() / 100.0;
        starts.rposition(|start| start <= ratio + 1e-9)
    }
}

/// What a rating covers at most. Sizes are in the section's terms.
#[derive(Debug, Clone, Copy)]
pub struct Domain {
    pub least_size: f64,
    pub largest_size: f64,
    pub slowest: f64,
}

/// One part of a rating, and where it comes from.
#[derive(Debug, Clone, Copy)]
pub struct Term<'a> {
    pub kilowatts: f64,
    pub ground: Ground<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum Ground<'a> {
    Table(&'a Table, TableLookup),
    Formula(&'a RatingFormula, OperatingPoint),
    /// A formula's supplement, in kW for each 1000 rpm.
    RatioBand {
        formula: &'a RatingFormula,
        point: OperatingPoint,
        from_ratio: f64,
        per_speed: f64,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Terms<'a> {
    pub basic: Term<'a>,
    /// The power that the maker adds for the ratio.
    pub supplement: Option<Term<'a>>,
    /// A blank between two rated sizes was spanned.
    pub bridged: bool,
}

pub trait Rating {
    /// `None` where the section has no ratings at all.
    fn domain(&self) -> Option<Domain>;

    /// The parts of the rating at a point, or `None` where the maker does not rate it.
    fn terms(&self, point: OperatingPoint) -> Option<Terms<'_>>;

    /// The highest speed at which the point's pulley is rated.
    fn fastest(&self, point: OperatingPoint) -> Option<f64>;

    /// The sizes that the maker lists, ascending.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    fn sizes(&self) -> &[f64];

    /// The speeds that the maker lists, ascending.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    fn speeds(&self) -> &[f64];
}

#[derive(Debug, Clone, Copy)]
pub struct Rated<'a> {
    pub terms: Terms<'a>,
    /// Above the largest pulley: that pulley's speed for the same belt speed.
    pub equal_speed: Option<f64>,
    /// Below the slowest speed: the speed as a share of that.
    pub speed_share: Option<f64>,
    /// The pulley is the least one but for rounding, and is read as that.
    pub is_rounded_up: bool,
}

impl Rated<'_> {
    /// It is read for another pulley or speed than the drive's own.
    pub fn is_at_edge(&self) -> bool {
        self.equal_speed.or(self.speed_share).is_some() || self.is_rounded_up
    }

    pub fn kilowatts(&self) -> f64 {
        let supplement = self.terms.supplement.map_or(0.0, |term| term.kilowatts);
        (self.terms.basic.kilowatts + supplement) * self.speed_share.unwrap_or(1.0)
    }
}

/// Why a point has no rating.
#[derive(Debug, Clone, Copy)]
pub enum Unrated {
    NoRatings,
    TooSmall(Domain),
    TooFast {
        fastest: f64,
    },
    /// The pulley is rated at higher speeds, so a cell is missing.
    Blank,
}

impl Section {
    pub fn rating(&self) -> &dyn Rating {
        match &self.formula {
            Some(formula) => formula,
            None => &self.ratings,
        }
    }

    /// No less than the point's rating. A pulley below the domain is read as its least, at the same
    /// belt speed.
    pub fn rating_bound(&self, point: OperatingPoint) -> Option<f64> {
        let least = self.size(self.rating().domain()?.least_size);
        let size = if point.size < least {
            least
        } else {
            point.size
        };
        let speed = point.speed * self.pitch_diameter(point.size) / self.pitch_diameter(size);
        self.kilowatts_at(OperatingPoint {
            size,
            speed,
            ..point
        })
    }

    /// Rates a point. A larger pulley than the domain's is read as its largest at the same belt
    /// speed, and a lower speed as its slowest at the same torque. Both err on the safe side.
    pub fn rate(&self, point: OperatingPoint) -> Result<Rated<'_>, Unrated> {
        let domain = self.rating().domain().ok_or(Unrated::NoRatings)?;
        self.rate_within(domain, point)
            .map_err(|inside| self.why_unrated(domain, point, inside))
    }

    /// As `rate`, where the cause of a refusal does not matter.
    pub fn kilowatts_at(&self, point: OperatingPoint) -> Option<f64> {
        Some(
            self.rate_within(self.rating().domain()?, point)
                .ok()?
                .kilowatts(),
        )
    }

    /// The error is the point at which the maker has no rating.
    fn rate_within(
        &self,
        domain: Domain,
        point: OperatingPoint,
    ) -> Result<Rated<'_>, OperatingPoint> {
        let is_larger = point.size.number() > domain.largest_size + 1e-9;
        let shortfall = domain.least_size - point.size.number();
        let is_rounded_up =
            matches!(point.size, Size::Diameter(_)) && shortfall > 1e-9 && shortfall < ROUNDING;
        let size = if is_larger {
            self.size(domain.largest_size)
        } else if is_rounded_up {
            self.size(domain.least_size)
        } else {
            point.size
        };
        let equal_speed = is_larger
            .then(|| point.speed * self.pitch_diameter(point.size) / self.pitch_diameter(size));
        let speed = equal_speed.unwrap_or(point.speed);
        let inside = OperatingPoint {
            size,
            speed: speed.max(domain.slowest),
            ..point
        };
        let rated = self.rating().terms(inside).map(|terms| Rated {
            terms,
            equal_speed,
            is_rounded_up,
            speed_share: (speed < domain.slowest).then(|| speed / domain.slowest),
        });
        rated.filter(|rated| rated.kilowatts() > 0.0).ok_or(inside)
    }

    fn why_unrated(
        &self,
        domain: Domain,
        point: OperatingPoint,
        inside: OperatingPoint,
    ) -> Unrated {
        if point.size.number() <= domain.least_size - ROUNDING {
            return Unrated::TooSmall(domain);
        }
        let fastest = self.rating().fastest(inside).unwrap_or_default();
        if fastest >= inside.speed {
            return Unrated::Blank;
        }
        let fastest = fastest * self.pitch_diameter(inside.size) / self.pitch_diameter(point.size);
        Unrated::TooFast { fastest }
    }
}
