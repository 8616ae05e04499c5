//! An ASCII form of every glyph and symbol, for terminals that cannot show more.

#[cfg(feature = "cli")]
use std::borrow::Cow;

#[cfg(feature = "cli")]
fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '·' | '×' => "*",
        '−' | '–' | '─' => "-",
        '°' => " deg",
        '²' => "^2",
        '³' => "^3",
        '√' => "sqrt",
        'π' => "pi",
        'β' => "beta",
        'α' => "alpha",
        'γ' => "gamma",
        'τ' => "tau",
        'Δ' => "delta ",
        '≈' => "~",
        '≥' => ">=",
        '≤' => "<=",
        '±' => "+/-",
        '…' => "...",
        '✓' | '╭' | '╮' | '╰' | '╯' | '└' => "+",
        '✗' => "x",
        '▸' | '→' => ">",
        '←' => "<",
        '↑' => "^",
        '↓' => "v",
        '│' => "|",
        '•' | '●' => "*",
        _ => return None,
    })
}

/// How much of a text has to be ASCII.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Glyphs {
    #[default]
    Unicode,
    /// Our own symbols are replaced and people's letters stay, so that a name survives in a pipe.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    AsciiSymbols,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    Ascii,
}

impl Glyphs {
    #[cfg(feature = "cli")]
    pub fn fold(self, text: &str) -> Cow<'_, str> {
        if self == Self::Unicode || text.is_ascii() {
            return Cow::Borrowed(text);
        }
        let mut folded = String::with_capacity(text.len());
        for c in text.replace(" · ", " - ").chars() {
            match symbol(c) {
                Some(plain) => folded.push_str(plain),
                None if c.is_ascii() || self == Self::AsciiSymbols => folded.push(c),
                None => folded.push_str(&super::printable(
                    deunicode::deunicode_char(c).unwrap_or("?"),
                )),
            }
        }
        Cow::Owned(folded)
    }
}

#[cfg(test)]
#[cfg(feature = "cli")]
mod tests {
    use super::*;

    #[test]
    fn symbols_are_spelled_out_and_letters_only_on_demand() {
        assert_eq!(
            Glyphs::Ascii.fold("Lüfter: √(π·d²) ≈ 3°"),
            "Lufter: sqrt(pi*d^2) ~ 3 deg"
        );
        assert_eq!(Glyphs::AsciiSymbols.fold("Lüfter · β"), "Lüfter - beta");
    }
}
