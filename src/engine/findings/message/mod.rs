//! The words of every finding. Each entry has a name, its code, perhaps a heading after `as`, its
//! figures, what it states, and after `=>` its remedy.

use std::fmt::{self, Write};
use std::panic::RefUnwindSafe;

use super::code::Code;
use super::figure::Figure;
use crate::units::Units;

pub trait Message: Send + Sync + RefUnwindSafe {
    fn push_statement(&self, words: &mut String, units: Units);

    /// Adds a space and the remedy, if there is one.
    fn push_remedy(&self, words: &mut String, units: Units);

    /// A few words for a list, where those of its code would mislead.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    fn heading(&self) -> Option<&'static str>;
}

/// The code is known from the type, so a ranking learns it without building the message.
pub trait Coded: Message + 'static {
    const CODE: Code;
}

macro_rules! messages {
    ($(
        $name:ident: $code:ident $(as $heading:literal)? $({ $($figure:ident: $kind:ident),* })?
        $statement:literal $(=> $remedy:literal)?;
    )*) => {$(
        messages!(@type $name $({ $($figure: $kind),* })?);

        impl super::Coded for $name {
            const CODE: super::Code = super::Code::$code;
        }

        impl super::Message for $name {
            fn push_statement(&self, words: &mut String, units: super::Units) {
                messages!(@push self words units [$($($figure: $kind),*)?] "" $statement);
            }

            fn push_remedy(&self, words: &mut String, units: super::Units) {
                messages!(@push self words units [$($($figure: $kind),*)?] $(" " $remedy)?);
            }

            fn heading(&self) -> Option<&'static str> {
                None$(.or(Some($heading)))?
            }
        }
    )*};
    (@type $name:ident) => { pub struct $name; };
    (@type $name:ident { $($figure:ident: $kind:ident),* }) => {
        pub struct $name {
            $(pub $figure: <super::kinds::$kind as super::Figure>::Value,)*
        }
    };
    (@push $own:ident $words:ident $units:ident [$($figures:tt)*]) => { let _ = ($words, $units); };
    (@push $own:ident $words:ident $units:ident [$($figure:ident: $kind:ident),*]
        $lead:literal $text:literal) => {
        let _ = $units;
        $(
            // A sentence names only some of its message's figures.
            #[allow(unused_variables)]
            let $figure = super::ShownFigure::<super::kinds::$kind>(&$own.$figure, $units);
        )*
        $words.push_str($lead);
        super::push($words, format_args!($text));
    };
}

mod belt;
mod capacity;
mod centres;
mod idlers;
mod job;
mod pulleys;
#[cfg(feature = "cli")]
mod register;
mod tension;

pub use self::belt::*;
pub use self::capacity::*;
pub use self::centres::*;
pub use self::idlers::*;
pub use self::job::*;
pub use self::pulleys::*;
#[cfg(feature = "cli")]
pub use self::register::*;
pub use self::tension::*;

/// Every kind of figure that an entry may name.
mod kinds {
    pub use super::{Aim, MeterReading, Need, UseOfKey, WaysToRate};
    pub use crate::engine::findings::figure::*;
}

/// A figure is only put into words if a sentence names it.
struct ShownFigure<'a, Kind: Figure>(&'a Kind::Value, Units);

impl<Kind: Figure> fmt::Display for ShownFigure<'_, Kind> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&Kind::show(self.0, self.1))
    }
}

fn push(words: &mut String, sentence: fmt::Arguments) {
    // Writing to a string cannot fail.
    _ = words.write_fmt(sentence);
}
