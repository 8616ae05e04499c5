//! Belt length, centre distance, arc and allowances, and the limits on them.

use std::f64::consts::{PI, TAU};

use super::Calculation;
use crate::catalogue::Family;
use crate::engine::Code;
use crate::engine::Key;
use crate::engine::finding::{Figure, Level::*, Phrase, mm, text};
use crate::engine::sheet::{Origin, find};
use crate::job::Field;
use crate::text::listed;

/// Shares of the wanted centre distance by which a stock belt may miss it: before a warning, and before an error.
pub const CENTRE_MISS: (f64, f64) = (0.1, 0.3);

impl Calculation<'_> {
    /// The centre distance to choose a belt by.
    pub(super) fn aim(&mut self) -> f64 {
        if let Some(wanted) = self.job.number(Field::CentreDistance) {
            self.sheet
                .put(Key::WantedCentre, wanted)
                .origin(Origin::Given);
            return wanted;
        }
        let for_flat = self
            .brief
            .flat_side()
            .and_then(|_| self.method.flat_centre(self));
        let (usual, formula) = for_flat.unwrap_or((
            1.15 * (self.pulleys.large + self.pulleys.small),
            "1.15·({large_diameter} + {small_diameter})",
        ));
        let limit = |field: Field| self.job.number(field).unwrap_or(usual);
        let (least, most) = (
            limit(Field::MinCentreDistance),
            limit(Field::MaxCentreDistance),
        );
        let aim = if least > usual {
            least
        } else {
            most.min(usual)
        };
        let entry = self.sheet.put(Key::WantedCentre, aim);
        match (aim == usual, for_flat) {
            (true, Some(_)) => entry.formula(formula),
            (true, None) => entry
                .formula(formula)
                .origin(Origin::Chosen)
                .remark("Our rule: well inside the range that the makers recommend."),
            (false, _) => entry
                .origin(Origin::Chosen)
                .remark("Your limit, which is the nearest to the usual centre distance."),
        };
        aim
    }

    /// Gives `None` where the belt cannot be put on these pulleys.
    pub(super) fn length(&mut self) -> Option<()> {
        let (pulleys, length) = (self.pulleys, self.parts.length);
        let touching = (pulleys.small + pulleys.large) / 2.0 + self.section.rim_addition().max(0.0);
        if self.brief.flat_side().is_none() {
            self.method.recommend_centres(self);
        }
        if let Some(wanted) = self
            .job
            .number(Field::CentreDistance)
            .filter(|wanted| *wanted <= touching)
        {
            let template = "The pulleys touch at centres of {}, so {} is too little. Use more, or \
                            smaller pulleys.";
            find!(
                self.sheet,
                Error,
                PulleysOverlap,
                template,
                mm(touching),
                mm(wanted)
            );
            return None;
        }
        self.record_length();
        let Some(centre) = pulleys.centre(length).filter(|centre| *centre > touching) else {
            let template =
                "A belt of {} is too short: the pulleys would overlap. They need more than {}.";
            find!(
                self.sheet,
                Error,
                BeltTooShort,
                template,
                Key::Length,
                mm(pulleys.length(touching))
            );
            return None;
        };
        self.sheet
            .put(Key::Centre, centre)
            .formula(
                "({length} − π/2·({large_diameter} + {small_diameter}) − π·(180 − \
                 {arc})/360·({large_diameter} − {small_diameter}))/(2·sin({arc}/2))",
            )
            .shortcut(
                "({length} − π/2·({large_diameter} + {small_diameter}) + √(({length} − \
                 π/2·({large_diameter} + {small_diameter}))² − 2·({large_diameter} − \
                 {small_diameter})²))/4",
            )
            .remark("Exact geometry: the centres and the arc are solved together.");
        self.sheet
            .put(Key::Arc, pulleys.arc(centre))
            .formula("2·acos(({large_diameter} − {small_diameter})/(2·{centre_distance}))")
            .shortcut(self.method.arc_shortcut());
        self.sheet
            .put(Key::Span, pulleys.span(centre))
            .formula("{centre_distance}·sin({arc}/2)");
        self.flex_frequency();
        self.method.allowances(self);
        if let Some(reading) = self.section.length_tolerances.band(length, "tolerance") {
            self.sheet
                .read(
                    Key::LengthTolerance,
                    &self.section.length_tolerances,
                    &reading,
                )
                .remark("The band that holds {length}.");
        }
        self.check_centre(centre);
        self.check_stock();
        Some(())
    }

    fn record_length(&mut self) {
        let (length, given) = (self.parts.length, self.given.length.is_some());
        if !given {
            let aim = self.aim();
            self.sheet
                .put(Key::CalculatedLength, self.pulleys.length(aim))
                .formula(
                    "√(4·{wanted_centre}² − ({large_diameter} − {small_diameter})²) + \
                     π/2·({large_diameter} + {small_diameter}) + π/180·asin(({large_diameter} − \
                     {small_diameter})/(2·{wanted_centre}))·({large_diameter} − {small_diameter})",
                )
                .shortcut(
                    "2·{wanted_centre} + π/2·({large_diameter} + {small_diameter}) + \
                     ({large_diameter} − {small_diameter})²/(4·{wanted_centre})",
                );
        }
        let source = &self.section.lengths.source;
        let entry = self
            .sheet
            .put(Key::Length, length)
            .given_or_chosen(given, "");
        if !given {
            entry.remark_with(|| {
                format!(
                    "A stock belt ({source}) near the {{calculated_length}} needed, that keeps \
                     within the limits."
                )
            });
        }
        if self.section.family() == Family::Timing {
            self.sheet
                .put(Key::BeltTeeth, (length / self.section.pitch).round())
                .formula("{length}/{pitch}");
        }
    }

    fn flex_frequency(&mut self) -> Option<()> {
        let pulleys = 2.0 + self.idlers();
        self.sheet
            .put(Key::PulleyCount, pulleys)
            .origin(Origin::Given);
        let (length, formula) = match self.section.family() {
            Family::Ribbed => (
                self.parts.length + TAU * self.section.pitch_offset,
                "1000·{belt_speed}·{pulley_count}/({length} + 2·π·{pitch_offset})",
            ),
            _ => (
                self.parts.length,
                "1000·{belt_speed}·{pulley_count}/{length}",
            ),
        };
        let frequency = 1000.0 * self.get(Key::BeltSpeed)? * pulleys / length;
        let entry = self
            .sheet
            .put(Key::FlexFrequency, frequency)
            .formula(formula);
        if self.section.max_flex_frequency.is_none() {
            entry.origin(Origin::Elsewhere(
                "ContiTech, CONTI V-belts; this range's catalogue sets no limit",
            ));
        }
        let limit = self
            .section
            .max_flex_frequency
            .filter(|limit| frequency > *limit)?;
        let template =
            "The belt is bent at {}, and {} allows {}. Use a longer belt, or smaller pulleys.";
        find!(
            self.sheet,
            Error,
            FlexFrequency,
            template,
            Key::FlexFrequency,
            text(&self.section.name),
            (Key::FlexFrequency, limit)
        );
        Some(())
    }

    /// ContiTech's allowances: shares of the length, and the lift over the rim.
    pub fn allowances_by_formula(&mut self) -> Option<()> {
        let (length, arc, table) = (
            self.parts.length,
            self.get(Key::Arc)?,
            &self.range.allowance_shares,
        );
        let (stretch, tolerance) = (
            table.band(length, "take_up")?,
            table.band(length, "installation")?,
        );
        let sine = self.half_arc_sine()?;
        if self.get(Key::TakeUp).is_none() {
            self.sheet.read(Key::TakeUpShare, table, &stretch);
            self.sheet
                .put(Key::TakeUp, stretch.value * length / sine)
                .formula("{take_up_share}·{length}/sin({arc}/2)");
        }
        if self.get(Key::Installation).is_none() {
            let height = self.listed(
                Key::Height,
                self.section.allowance_height.unwrap_or(self.section.height),
            );
            self.sheet.read(Key::InstallationShare, table, &tolerance);
            self.sheet
                .put(
                    Key::Installation,
                    (tolerance.value * length + PI * height * arc / 360.0) / sine,
                )
                .formula("({installation_share}·{length} + π·{height}·{arc}/360)/sin({arc}/2)");
        }
        Some(())
    }

    /// Megadyne's allowances, which are listed by length.
    pub fn allowances_by_table(&mut self) {
        let table = &self.section.allowances;
        let mut complete = true;
        for (key, column) in [
            (Key::TakeUp, "take_up"),
            (Key::Installation, "installation"),
        ] {
            match table.band(self.section.table_length(self.parts.length), column) {
                Some(reading) => {
                    self.sheet
                        .read(key, table, &reading)
                        .remark("The band that holds the belt's length.");
                }
                None => complete = false,
            }
        }
        if !complete {
            self.allowances_by_formula();
            find!(
                self.sheet,
                Note,
                Allowance,
                "The catalogue's allowances do not cover this length, so ContiTech's formulas \
                 fill the gap."
            );
        }
    }

    fn check_centre(&mut self, centre: f64) {
        if let Some(least) = self
            .job
            .number(Field::MinCentreDistance)
            .filter(|least| centre < least - 1e-6)
        {
            find!(
                self.sheet,
                Error,
                MinCentre,
                "The centres are {}, below your limit of {}. Use a longer belt.",
                Key::Centre,
                mm(least)
            );
        }
        if let Some(most) = self
            .job
            .number(Field::MaxCentreDistance)
            .filter(|most| centre > most + 1e-6)
        {
            let template = "The centres are {}, above your limit of {}. Use a shorter belt, or \
                            smaller pulleys.";
            find!(
                self.sheet,
                Error,
                MaxCentre,
                template,
                Key::Centre,
                mm(most)
            );
        }
        if self.get(Key::MinCentre).is_some_and(|least| centre < least) {
            let (level, template) = (
                self.advice_level(),
                "The centres of {} are below the recommended {}. A longer belt wraps more and \
                 lasts longer.",
            );
            find!(
                self.sheet,
                level,
                CentreDistance,
                template,
                Key::Centre,
                Key::MinCentre
            );
        } else if self.get(Key::MaxCentre).is_some_and(|most| centre > most) {
            find!(
                self.sheet,
                Note,
                CentreDistance,
                "The centres of {} are above the recommended {}. Long spans may flap.",
                Key::Centre,
                Key::MaxCentre
            );
        }
        let Some(wanted) = self.job.number(Field::CentreDistance) else {
            return;
        };
        let off = (centre - wanted).abs();
        if self.given.length.is_none() && !self.is_installed() {
            if let Some((_, level)) = [
                (CENTRE_MISS.1, Error),
                (CENTRE_MISS.0, Warning),
                (CENTRE_MISS.0 / 2.0, Note),
            ]
            .into_iter()
            .find(|(share, _)| off > share * wanted)
            {
                let template = "The nearest stock belt gives centres of {}, not the {} wanted. \
                                Try another section.";
                find!(
                    self.sheet,
                    level,
                    CentreMissed,
                    template,
                    Key::Centre,
                    mm(wanted)
                );
            }
        } else if off
            > self
                .get(Key::TakeUp)
                .unwrap_or(0.0)
                .max(0.01 * centre)
                .max(3.0)
        {
            let (level, template) = if self.is_installed() {
                (
                    Warning,
                    "This belt gives centres of {}, but {} were measured. Check the code, the \
                     pulleys and the tape: {} would fit.",
                )
            } else {
                (
                    if off > CENTRE_MISS.0 * wanted {
                        Warning
                    } else {
                        Note
                    },
                    "This belt gives centres of {}, not the {} given. Nearest to those: {}.",
                )
            };
            let (section, needed) = (self.section, self.pulleys.length(wanted));
            let names = || {
                listed(
                    section
                        .stock_around(needed, 1)
                        .iter()
                        .map(|stock| section.belt_name(stock.length, None)),
                    "or",
                )
            };
            find!(
                self.sheet,
                level,
                CentreMismatch,
                template,
                Key::Centre,
                mm(wanted),
                text(names())
            );
        }
    }

    fn check_stock(&mut self) {
        let (section, length, level) = (self.section, self.parts.length, self.advice_level());
        let pulleys = self.pulleys;
        let near = |lead: &str, reach: usize, around: f64| {
            let belts = section
                .stock_around(around, reach)
                .iter()
                .filter_map(|stock| Some((stock.length, pulleys.centre(stock.length)?)));
            let figures: Vec<Figure> = belts
                .flat_map(|(length, centre)| [text(section.belt_name(length, None)), mm(centre)])
                .collect();
            let list = if figures.is_empty() {
                "none fits".into()
            } else {
                vec!["{} (centres {})"; figures.len() / 2].join(", ")
            };
            Phrase::new(format!("{lead}: {list}."), figures)
        };
        match section.stock_at(length) {
            None => self.sheet.find(level, Code::NotStock, |_| {
                near(
                    "This length is not in stock, and is calculated as given. Nearest stock belts",
                    1,
                    length,
                )
            }),
            Some(stock) if stock.starred => {
                let level = if section.family() == Family::Timing {
                    level
                } else {
                    Note
                };
                find!(
                    self.sheet,
                    level,
                    NotStock,
                    "This length is {}.",
                    text(
                        section
                            .lengths
                            .starred
                            .as_deref()
                            .unwrap_or("not from stock")
                    )
                );
            }
            Some(_) => {}
        }
        if let Some(needed) = self
            .get(Key::CalculatedLength)
            .filter(|_| self.is_installed())
        {
            self.sheet.find(Note, Code::FittingBelts, |_| {
                near(
                    "The belt is not known, so the nearest is assumed. Stock belts for these \
                     centres",
                    2,
                    needed,
                )
            });
        }
    }
}
