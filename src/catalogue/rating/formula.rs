//! Ratings and length factors that a catalogue gives as a formula with its constants.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use serde::Deserialize;

use super::{Domain, Ground, OperatingPoint, Rating, Term, Terms};
use crate::text::{listed, quoted};
use crate::units::{HORSEPOWER, INCH, significant};

/// A curve through a formula has so many points.
const CURVE_POINTS: u32 = 16;

#[derive(Debug, Clone, Copy)]
enum FormulaKind {
    /// kW for one V-belt, or for the reference width of a timing belt.
    Iso5292 {
        c1: f64,
        c2: f64,
        c3: f64,
        c4: f64,
        is_toothed: bool,
    },
    /// hp for one belt, from its outside diameter in inches less `below_rim`.
    LightDuty {
        k1: f64,
        k2: f64,
        k3: f64,
        below_rim: f64,
    },
    ToothPull(ToothPull),
    /// N for each of `teeth` in mesh, at the reference width.
    ForcePerTooth {
        f0: f64,
        a: f64,
        n0: f64,
        teeth: f64,
    },
}

/// N at the reference width.
#[derive(Debug, Clone, Copy)]
struct ToothPull {
    f0: f64,
    z0: f64,
    e1: f64,
    e2: f64,
    n0: f64,
    b: f64,
    c: f64,
    f_min: f64,
}

impl ToothPull {
    fn exponent(self, teeth: f64) -> f64 {
        if teeth < self.z0 { self.e1 } else { self.e2 }
    }

    fn before_floor(self, teeth: f64, speed: f64) -> f64 {
        self.f0
            * (teeth / self.z0).powf(self.exponent(teeth))
            * (speed / self.n0).max(1.0).powf(-self.b)
    }
}

impl FormulaKind {
    fn new(name: &str, constants: &BTreeMap<String, f64>) -> Result<Self, String> {
        Ok(match name {
            "iso-5292" | "iso-5292-toothed" => {
                let [c1, c2, c3, c4] = take(constants, ["c1", "c2", "c3", "c4"])?;
                Self::Iso5292 {
                    c1,
                    c2,
                    c3,
                    c4,
                    is_toothed: name != "iso-5292",
                }
            }
            "light-duty" => {
                let [k1, k2, k3, below_rim] = take(constants, ["k1", "k2", "k3", "below_rim"])?;
                Self::LightDuty {
                    k1,
                    k2,
                    k3,
                    below_rim,
                }
            }
            "tooth-pull" => {
                let names = ["f0", "z0", "e1", "e2", "n0", "b", "c", "f_min"];
                let [f0, z0, e1, e2, n0, b, c, f_min] = take(constants, names)?;
                Self::ToothPull(ToothPull {
                    f0,
                    z0,
                    e1,
                    e2,
                    n0,
                    b,
                    c,
                    f_min,
                })
            }
            "force-per-tooth" => {
                let [f0, a, n0, teeth] = take(constants, ["f0", "a", "n0", "teeth"])?;
                Self::ForcePerTooth { f0, a, n0, teeth }
            }
            other => {
                return Err(format!(
                    "{} is not a form; there are iso-5292, iso-5292-toothed, light-duty, \
                     tooth-pull and force-per-tooth",
                    quoted(other)
                ));
            }
        })
    }
}

fn take<const N: usize>(
    constants: &BTreeMap<String, f64>,
    names: [&str; N],
) -> Result<[f64; N], String> {
    let values = names.map(|name| constants.get(name).copied().unwrap_or(f64::NAN));
    if constants.len() != N || !values.iter().all(|value| value.is_finite()) {
        return Err(format!(
            "this form needs exactly the constants {}",
            listed(names, "and")
        ));
    }
    Ok(values)
}

#[derive(Debug, Clone, Deserialize, serde::Serialize)]
#[serde(deny_unknown_fields)]
pub struct WrittenFormula {
    pub source: String,
    /// How close the formula is to the print, where its constants are fitted.
    pub fit: Option<String>,
    pub form: String,
    pub constants: BTreeMap<String, f64>,
    /// The ratio at which a band begins, and its kW for each 1000 rpm.
    #[serde(default)]
    pub supplements: Vec<[f64; 2]>,
    pub sizes: [f64; 2],
    pub speeds: [f64; 2],
    pub max_belt_speed: Option<f64>,
}

#[derive(Debug, Deserialize)]
#[serde(try_from = "WrittenFormula")]
pub struct RatingFormula {
    pub written: WrittenFormula,
    form: FormulaKind,
    /// The belt that one unit of size moves in a turn, in mm: π, or the pitch.
    per_size: f64,
    /// The outside diameter minus the pulley's size, in mm.
    rim: f64,
    sizes: Vec<f64>,
    speeds: Vec<f64>,
}

impl TryFrom<WrittenFormula> for RatingFormula {
    type Error = String;

    fn try_from(written: WrittenFormula) -> Result<Self, String> {
        let ascends = |[least, most]: [f64; 2]| 0.0 <= least && least < most && most < 1e6;
        if !ascends(written.sizes) || !ascends(written.speeds) || written.sizes[0] < 1.0 {
            return Err("sizes and speeds must each be [least, most], such as [63, 200]".into());
        }
        let bands = &written.supplements;
        let is_band = |[from, per_speed]: &[f64; 2]| *from >= 1.0 && (0.0..1e6).contains(per_speed);
        if !bands.is_sorted_by(|left, right| left[0] < right[0]) || !bands.iter().all(is_band) {
            return Err(
                "supplements must be pairs of a ratio and its kW for each 1000 rpm, ascending"
                    .into(),
            );
        }
        Ok(Self {
            form: FormulaKind::new(&written.form, &written.constants)?,
            per_size: PI,
            rim: 0.0,
            sizes: spread(written.sizes),
            speeds: spread(written.speeds),
            written,
        })
    }
}

fn spread([least, most]: [f64; 2]) -> Vec<f64> {
    let step = (most - least) / f64::from(CURVE_POINTS);
    let mut points: Vec<f64> = (0..=CURVE_POINTS)
        .map(|place| (least + step * f64::from(place)).round())
        .collect();
    points.dedup();
    points
}

/// How a written formula names the small pulley's size, its rpm and the belt's speed.
pub struct Operands {
    pub size: String,
    pub speed: String,
    pub belt_speed: String,
}

impl RatingFormula {
    pub(in crate::catalogue) fn fit_to(&mut self, pitch: f64, rim: f64) {
        self.rim = rim;
        if self.is_toothed() {
            self.per_size = pitch;
        }
    }

    pub fn is_toothed(&self) -> bool {
        match self.form {
            FormulaKind::Iso5292 { is_toothed, .. } => is_toothed,
            FormulaKind::LightDuty { .. } => false,
            FormulaKind::ToothPull(_) | FormulaKind::ForcePerTooth { .. } => true,
        }
    }

    fn belt_speed(&self, size: f64, speed: f64) -> f64 {
        self.per_size * size * speed / 60_000.0
    }

    pub fn kilowatts(&self, size: f64, speed: f64) -> f64 {
        let belt_speed = self.belt_speed(size, speed);
        match self.form {
            FormulaKind::LightDuty {
                k1,
                k2,
                k3,
                below_rim,
            } => {
                let (inches, turns) = ((size + self.rim) / INCH - below_rim, speed / 1000.0);
                HORSEPOWER
                    * turns
                    * (k1 * inches.powf(0.91) / turns.powf(0.09)
                        - k2
                        - k3 * turns.powi(2) * inches.powi(3))
            }
            FormulaKind::Iso5292 {
                c1,
                c2,
                c3,
                c4,
                is_toothed,
            } => {
                let diameter = if is_toothed {
                    size * self.per_size / PI
                } else {
                    size
                };
                let product = diameter * speed / 1000.0;
                product * (c1 - c2 / diameter - c3 * product.powi(2) - c4 * product.log10())
            }
            FormulaKind::ToothPull(pull) => {
                let force =
                    pull.before_floor(size, speed).max(pull.f_min) - pull.c * belt_speed.powi(2);
                force * belt_speed / 1000.0
            }
            FormulaKind::ForcePerTooth { f0, a, n0, teeth } => {
                teeth * (f0 - a * (speed / n0).ln_1p()) * belt_speed / 1000.0
            }
        }
    }

    /// The pull in N that the reference width bears at a standstill, where the form has one.
    pub fn standing_pull(&self) -> Option<f64> {
        match self.form {
            FormulaKind::ForcePerTooth { f0, teeth, .. } => Some(teeth * f0),
            FormulaKind::Iso5292 { .. }
            | FormulaKind::LightDuty { .. }
            | FormulaKind::ToothPull(_) => None,
        }
    }

    pub fn numbers_at(&self, point: OperatingPoint) -> Operands {
        let size = point.size.number();
        let [size, speed, belt_speed] = [size, point.speed, self.belt_speed(size, point.speed)]
            .map(|value| significant(value, 5));
        Operands {
            size,
            speed,
            belt_speed,
        }
    }

    /// The formula with its constants, in the branch that holds at the point.
    pub fn write(&self, point: OperatingPoint, operands: &Operands) -> String {
        let Operands {
            size,
            speed,
            belt_speed,
        } = operands;
        match self.form {
            FormulaKind::LightDuty {
                k1,
                k2,
                k3,
                below_rim,
            } => {
                let (inches, turns) = (
                    format!("(({size} + {})/25.4 − {below_rim})", self.rim),
                    format!("({speed}/1000)"),
                );
                format!(
                    "0.7457·{turns}·({k1}·{inches}^0.91/{turns}^0.09 − {k2} − {k3}·{turns}²·{inches}^3)"
                )
            }
            FormulaKind::Iso5292 {
                c1,
                c2,
                c3,
                c4,
                is_toothed,
            } => {
                let size = if is_toothed {
                    format!("({size}·{}/π)", self.per_size)
                } else {
                    size.clone()
                };
                let product = format!("{size}·{speed}/1000");
                let c3 = format!("{c3:e}").replace('e', "·10^");
                format!(
                    "{product}·({c1} − {c2}/{size} − {c3}·({product})² − {c4}·log10({product}))"
                )
            }
            FormulaKind::ToothPull(pull) => {
                let ToothPull {
                    f0,
                    z0,
                    n0,
                    b,
                    c,
                    f_min,
                    ..
                } = pull;
                let by_teeth = format!("{f0}·({size}/{z0})^{}", pull.exponent(point.size.number()));
                let force = if pull.before_floor(point.size.number(), point.speed) < f_min {
                    f_min.to_string()
                } else if point.speed > n0 {
                    format!("{by_teeth}/({speed}/{n0})^{b}")
                } else {
                    by_teeth
                };
                format!("({force} − {c}·{belt_speed}²)·{belt_speed}/1000")
            }
            FormulaKind::ForcePerTooth { f0, a, n0, teeth } => {
                format!("{teeth}·({f0} − {a}·ln(1 + {speed}/{n0}))·{belt_speed}/1000")
            }
        }
    }

    pub fn citation(&self, publication: &str) -> String {
        cite(
            publication,
            &self.written.source,
            self.written.fit.as_deref(),
        )
    }
}

fn cite(publication: &str, source: &str, fit: Option<&str>) -> String {
    match fit {
        Some(fit) => {
            format!("{publication}, {source}; the constants are our fit to that table, and {fit}")
        }
        None => format!("{publication}, {source}"),
    }
}

impl Rating for RatingFormula {
    fn domain(&self) -> Option<Domain> {
        let [least_size, largest_size] = self.written.sizes;
        Some(Domain {
            least_size,
            largest_size,
            slowest: self.written.speeds[0],
        })
    }

    fn terms(&self, point: OperatingPoint) -> Option<Terms<'_>> {
        let size = point.size.number();
        if size < self.written.sizes[0] - 1e-9 || point.speed > self.fastest(point)? + 1e-9 {
            return None;
        }
        let bands = &self.written.supplements;
        let supplement = point
            .ratio_band(bands.iter().map(|[from, _]| *from))
            .map(|band| {
                let [from_ratio, per_speed] = bands[band];
                Term {
                    kilowatts: per_speed * point.speed / 1000.0,
                    ground: Ground::RatioBand {
                        formula: self,
                        point,
                        from_ratio,
                        per_speed,
                    },
                }
            });
        let basic = Term {
            kilowatts: self.kilowatts(size, point.speed),
            ground: Ground::Formula(self, point),
        };
        Some(Terms {
            basic,
            supplement,
            bridged: false,
        })
    }

    fn fastest(&self, point: OperatingPoint) -> Option<f64> {
        let limit = self.written.max_belt_speed.unwrap_or(f64::INFINITY);
        Some(self.written.speeds[1].min(limit / self.belt_speed(point.size.number(), 1.0)))
    }

    fn sizes(&self) -> &[f64] {
        &self.sizes
    }

    fn speeds(&self) -> &[f64] {
        &self.speeds
    }
}

/// The length factor as 1 + slope·ln(length/reference).
#[derive(Debug, Deserialize, serde::Serialize)]
#[serde(deny_unknown_fields)]
pub struct LengthFormula {
    source: String,
    fit: Option<String>,
    pub slope: f64,
    pub reference: f64,
}

impl LengthFormula {
    pub fn factor(&self, length: f64) -> f64 {
        1.0 + self.slope * (length / self.reference).ln()
    }

    pub fn write(&self, length: &str) -> String {
        format!("1 + {}·ln({length}/{})", self.slope, self.reference)
    }

    pub fn citation(&self, publication: &str) -> String {
        cite(publication, &self.source, self.fit.as_deref())
    }
}
