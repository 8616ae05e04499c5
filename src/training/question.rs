//! A question about one value: what the learner is given, and the three hints.

use crate::catalogue::Family;
use crate::engine::{Design, Key, Origin, Traced};
use crate::report::document::{Block, Role};
use crate::units::{Units, significant};

pub const HINTS: usize = 3;

pub struct Question<'a> {
    design: &'a Design,
    traced: &'a Traced,
}

impl<'a> Question<'a> {
    pub fn new(design: &'a Design, key: Key) -> Option<Self> {
        Some(Self {
            design,
            traced: design.traced(key)?,
        })
    }

    /// The formula that can be worked by hand. The exact centre distance needs the arc, which is
    /// not known yet.
    pub fn formula(&self) -> &'a str {
        if self.traced.shortcut.is_empty() || self.traced.key == Key::Arc {
            &self.traced.formula
        } else {
            self.traced.shortcut
        }
    }

    fn is_reading(&self) -> bool {
        matches!(self.traced.origin, Origin::Table(..))
    }

    pub fn prompt(&self) -> String {
        let key = self.traced.key;
        let unit = match key.quantity().unit(Units::Metric).0 {
            "" => String::new(),
            "°" => ", in degrees".into(),
            unit => format!(", in {unit}"),
        };
        format!(
            "{} {}{unit}",
            key.label(self.design.family()),
            key.symbol(self.design.procedure())
        )
    }

    /// The table that a stock width is picked from, which is not the width's own origin.
    fn table(&self, marked: bool) -> Vec<Block> {
        let source = if self.traced.key == Key::Width {
            self.design.traced(Key::WidthFactor)
        } else {
            if self.is_reading() {
                Some(self.traced)
            } else {
                None
            }
        };
        source
            .map(|traced| self.design.shown(Units::Metric).excerpt(traced, marked))
            .unwrap_or_default()
    }

    /// What the learner needs: the table to read, or the values to work from. On paper, `withheld`
    /// says which values are the answers to other questions.
    pub fn givens(&self, marked: bool, withheld: &dyn Fn(Key) -> bool) -> Vec<Block> {
        let design = self.design;
        let by_name = |remark: String, key: Key| {
            remark.replace(
                &format!("{{{}}}", key.name()),
                &format!("your {}", key.symbol(design.procedure())),
            )
        };
        let remark = design
            .operands(&self.traced.remark)
            .into_iter()
            .filter(|key| withheld(*key))
            .fold(self.traced.remark.to_string(), by_name);
        let mut blocks = Vec::new();
        if self.formula().is_empty() && self.traced.key == Key::Count {
            let counts = self
                .design
                .section
                .iter()
                .flat_map(|section| &section.groove_counts)
                .map(f64::to_string);
            blocks.push(Role::Text.text(format!(
                "Standard pulleys have {} grooves.",
                crate::text::listed(counts, "or")
            )));
        } else if self.formula().is_empty() {
            blocks.push(Role::Text.text(design.in_words(&remark, Units::Metric)));
        }
        // Nobody can know a catalogue's constants by heart.
        if matches!(self.traced.origin, Origin::Cited(_)) {
            let symbol = self.traced.key.symbol(design.procedure());
            blocks.push(Block::Working(
                symbol.into(),
                vec![design.in_symbols(self.formula())],
            ));
        }
        blocks.push(
            self.design
                .shown(Units::Metric)
                .legend(self.formula(), withheld),
        );
        blocks.extend(
            self.table(marked)
                .into_iter()
                .filter(|block| !matches!(block, Block::Gap)),
        );
        blocks
    }

    /// Stage 1 says where to look, stage 2 gives the formula, and stage 3 the formula with its
    /// numbers.
    pub fn hint(&self, stage: usize) -> Block {
        let (design, key, formula) = (self.design, self.traced.key, self.formula());
        let working =
            |step: String| Block::Working(key.symbol(design.procedure()).into(), vec![step]);
        let hint = |text: String| Role::Accent.text(format!("Hint: {text}"));
        match (stage, formula.is_empty(), self.traced.between()) {
            (..=1, false, _) => hint(format!("work from the values listed. {}", key.meaning())),
            (..=1, true, _) if self.is_reading() => hint(
                "find your row on the left of the table, then your column along its top.".into(),
            ),
            (..=1, true, _) => hint("take the smallest standard size that is enough.".into()),
            (2, false, _) => working(design.in_symbols(formula)),
            (_, false, _) => working(design.in_numbers(formula)),
            (2, true, Some(_)) => hint(
                "between two cells, take low + (high − low)·(your share of the way from one to \
                 the other)."
                    .into(),
            ),
            (_, true, Some(between)) => working(between),
            (2, true, None) if self.is_reading() => {
                hint("one cell holds the answer. A caption such as <=16 means up to 16.".into())
            }
            (_, true, None) if key == Key::Count => hint(format!(
                "{} are needed; go up, never down.",
                significant(design.get(Key::CountRequired).unwrap_or_default(), 3)
            )),
            (2, true, None) => hint(
                "a stock width has yes in the column stock. Its factor must reach the one needed."
                    .into(),
            ),
            (_, true, None) => hint("the cell marked [ ] shows the way.".into()),
        }
    }

    /// The answer with its working, by the way that a learner can take.
    pub fn solution(&self) -> Vec<Block> {
        let shown = self.design.shown(Units::Metric);
        if self.formula() != self.traced.shortcut || self.formula().is_empty() {
            return shown.working(self.traced).into_iter().take(1).collect();
        }
        let exact = Role::Dim.text(format!(
            "Exact geometry gives {}.",
            shown.value(self.traced.key).unwrap_or_default()
        ));
        shown
            .shortcut(self.traced)
            .into_iter()
            .chain([exact])
            .collect()
    }
}

/// The values that an exercise asks for, in the order of the procedure.
pub fn keys_to_ask(design: &Design) -> Vec<Key> {
    use Key::*;
    let all = [
        LoadFactor,
        ServiceFactor,
        DesignPower,
        Ratio,
        DrivenSpeed,
        BeltSpeed,
        CalculatedLength,
        Centre,
        Arc,
        BasicRating,
        Supplement,
        Rating,
        ArcFactor,
        LengthFactor,
        TeethInMesh,
        UnitPower,
        CountRequired,
        Count,
        WidthFactorRequired,
        Width,
        EffectivePull,
        TensionFactor,
        StaticTension,
        Frequency,
    ];
    let asked = |key: &Key| {
        design.traced(*key).is_some() && !(*key == UnitPower && design.family() == Family::Timing)
    };
    all.into_iter().filter(asked).collect()
}
