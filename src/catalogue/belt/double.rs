//! One belt under two names, as `13x480 A19`, told from two belts.

use super::{Belt, OrRefusal};
use crate::catalogue::marking::{Measure, Token};
use crate::catalogue::{Catalogue, Catalogues, Family};

/// No marking has more parts, and trying every way to split a longer text is slow.
const MOST_TOKENS: usize = 60;

/// By how many mm two names of one belt may differ. Neighbours in a list differ by more.
const SLACK_OF_TEETH: f64 = 1.0;
const SLACK_ALIKE: f64 = 4.0;
/// The makers' offsets between inside, datum and outside length differ.
const SLACK_OF_MEASURES: f64 = 15.0;
/// Shops pair an inch name with the nearest metric one, up to this share of the length away.
const SHARE_OF_UNITS: f64 = 0.012;

/// How a V-belt's code states its length.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    pub measure: Measure,
    pub is_in_inches: bool,
}

impl Scale {
    /// How many mm two statements of this length may differ by.
    pub fn slack(self, other: Self, length: f64) -> f64 {
        if self == other {
            SLACK_ALIKE
        } else if self.is_in_inches == other.is_in_inches {
            SLACK_OF_MEASURES
        } else {
            SLACK_OF_MEASURES.max(SHARE_OF_UNITS * length)
        }
    }
}

impl Catalogues {
    /// `None` where the text is not two names.
    pub(super) fn read_double_name(
        &self,
        tokens: &[Token],
        catalogue: Option<&Catalogue>,
    ) -> Option<OrRefusal<Belt>> {
        let numbers = tokens.iter().filter(|token| token.is_number()).count();
        if numbers < 2 || !(4..=MOST_TOKENS).contains(&tokens.len()) {
            return None;
        }
        let whole = |part: &[Token], catalogue: Option<&Catalogue>| {
            let belt = self.read_name(part, catalogue).ok();
            belt.filter(|belt| belt.length.is_some())
        };
        let names_at = |cut: usize| {
            let (before, after) = tokens.split_at(cut);
            Some((whole(before, catalogue)?, whole(after, None)?))
        };
        let cuts = (2..tokens.len() - 1).filter(|cut| tokens[*cut].gap.is_some());
        let pairs: Vec<(Belt, Belt)> = cuts.filter_map(names_at).collect();
        let (first, second) = pairs.first()?;
        if let Some((one, other)) = pairs.iter().find(|(one, other)| one.is_same_as(other)) {
            return Some(Ok(one.merged_with(other)));
        }
        let as_one = self.read_name(tokens, catalogue);
        Some(as_one.map_err(|_| {
            format!(
                "it names two different belts, {} and {}. Give the one that is fitted.",
                first.name(),
                second.name()
            )
        }))
    }
}

impl Catalogues {
    /// A belt that is also marked with another section for its groove, as `XPZ 1700/3V`.
    pub(super) fn read_two_sections(
        &self,
        tokens: &[Token],
        catalogue: Option<&Catalogue>,
    ) -> Option<Belt> {
        let starts =
            (1..tokens.len().min(MOST_TOKENS)).filter(|start| tokens[*start].gap == Some('/'));
        let mut runs = starts.flat_map(|start| [start..start + 2, start..start + 1]);
        runs.find_map(|run| {
            let written: String = tokens
                .get(run.clone())?
                .iter()
                .map(|token| token.text.as_str())
                .collect();
            let other = self.home_of(&written)?.section(&written)?;
            if tokens.get(run.end).is_some_and(|next| next.gap.is_none())
                || !written.contains(char::is_alphabetic)
            {
                return None;
            }
            let rest = [&tokens[..run.start], &tokens[run.end..]].concat();
            let mut belt = self.read_name(&rest, catalogue).ok()?;
            let grooves = [&belt.section, other].map(|section| section.groove_name.as_deref());
            let is_shared = match grooves {
                [Some("SPZ"), Some("3V")]
                | [Some("3V"), Some("SPZ")]
                | [Some("SPB"), Some("5V")]
                | [Some("5V"), Some("SPB")] => true,
                [own, others] => {
                    own.is_some()
                        && own == others
                        && belt.section.is_inch_profile() == other.is_inch_profile()
                }
            };
            belt.notes.push(format!(
                "It is also marked {}, which has the same groove. It is read as {}.",
                other.name, belt.section.name
            ));
            (is_shared && other.name != belt.section.name).then_some(belt)
        })
    }
}

impl Belt {
    fn is_same_as(&self, other: &Self) -> bool {
        let counts = self.amount.zip(other.amount);
        let counts_agree = counts.is_none_or(|(own, others)| own == others);
        counts_agree && self.fits_grooves_of(other) && self.is_as_long_as(other)
    }

    fn fits_grooves_of(&self, other: &Self) -> bool {
        let (own, others) = (&self.section, &other.section);
        let shares_grooves = own.family() == Family::V
            && own.groove_name.is_some()
            && own.groove_name == others.groove_name
            && own.is_inch_profile() == others.is_inch_profile();
        own.name == others.name || shares_grooves
    }

    fn is_as_long_as(&self, other: &Self) -> bool {
        let (Some(own), Some(others)) = (self.comparable_length(), other.comparable_length())
        else {
            return false;
        };
        let slack = match (self.scale, other.scale) {
            (Some(scale), Some(other_scale)) => scale.slack(other_scale, own),
            _ if self.section.family() == Family::Timing => SLACK_OF_TEETH,
            _ => SLACK_ALIKE,
        };
        (own - others).abs() <= slack
    }

    /// V-belts of two sections stand for each other at one outside length.
    fn comparable_length(&self) -> Option<f64> {
        match self.section.family() {
            Family::V => Some(self.length? + self.section.outside_offset()),
            Family::Ribbed | Family::Timing => self.length,
        }
    }

    fn merged_with(&self, other: &Self) -> Self {
        let (own, others) = (&self.section.name, &other.section.name);
        // Of `13x940 AX37`, the name that says cogged is the one to keep.
        let says_more = others != own && others.contains('X');
        let is_clearer = self.ambiguous && !other.ambiguous;
        let (mut belt, second) = if says_more || is_clearer {
            (other.clone(), self)
        } else {
            (self.clone(), other)
        };
        belt.amount = belt.amount.or(second.amount);
        belt.wording.banded |= second.wording.banded;
        belt.notes.push(format!(
            "The code names one belt twice; the other name is {}.",
            second.name()
        ));
        belt
    }
}
