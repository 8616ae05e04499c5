//! The kinds of figure that a message holds, and how each is shown in the reader's units.

use std::borrow::Cow;

use crate::catalogue::{Amount, Size};
use crate::job::Field;
use crate::text::listed;
use crate::units::{Quantity, Units};

pub trait Figure {
    type Value;

    fn show(value: &Self::Value, units: Units) -> Cow<'_, str>;
}

/// Each entry is a kind, the type that it holds, and the words for a value of that type.
macro_rules! figures {
    ($($(#[$doc:meta])* $kind:ident($value:ident: $type:ty, $units:pat) => $words:expr;)*) => {$(
        $(#[$doc])*
        pub struct $kind;

        impl Figure for $kind {
            type Value = $type;

            fn show($value: &$type, $units: Units) -> Cow<'_, str> {
                $words.into()
            }
        }
    )*};
}

macro_rules! quantities {
    ($($kind:ident)*) => {
        figures! { $($kind(value: f64, units) => Quantity::$kind.show(*value, units);)* }
    };
}

quantities! {
    Length FineLength Count Factor Power Speed BeltSpeed Angle Force Frequency Percent
    MassPerLength Pressure Temperature
}

figures! {
    /// A name, or words that a catalogue or the user has written.
    Text(text: String, _) => text.as_str();
    Key(field: Field, _) => field.key();
    Keys(fields: Vec<Field>, _) => listed(fields.iter().map(|field| field.key()), "and");
    AllOf(names: Vec<String>, _) => listed(names, "and");
    AnyOf(names: Vec<String>, _) => listed(names, "or");
    /// A number of belts or ribs.
    Counted(amount: Amount, _) => amount.counted(amount.number());
    PulleySize(size: Size, units) => match size {
        Size::Diameter(diameter) => Quantity::Length.show(*diameter, units),
        Size::Teeth(teeth) => format!("{teeth} teeth"),
    };
    /// A figure whose quantity differs from one finding to the next.
    Measure(measure: (f64, Quantity), units) => measure.1.show(measure.0, units);
    /// Belts by name, each with the centres that it gives.
    BeltsWithCentres(belts: Vec<(String, f64)>, units) => belts_with_centres(belts, units);
    /// Limits of the job, each with its present value and one that would do.
    Easings(easings: Vec<(Field, f64, f64)>, units) => changes(easings, units);
}

fn belts_with_centres(belts: &[(String, f64)], units: Units) -> String {
    let mut names = Vec::new();
    for (name, centres) in belts {
        let centres = Quantity::Length.show(*centres, units);
        names.push(format!("{name} (centres {centres})"));
    }
    if names.is_empty() {
        return "none fits".into();
    }
    names.join(", ")
}

fn changes(easings: &[(Field, f64, f64)], units: Units) -> String {
    let mut changes = Vec::new();
    for (field, from, to) in easings {
        let quantity = field.quantity().unwrap_or(Quantity::Count);
        let (from, to) = (quantity.show(*from, units), quantity.show(*to, units));
        changes.push(format!("{} from {from} to {to}", field.key()));
    }
    changes.join(", or ")
}
