//! Works out an expression, as a learner types it (`pi*140*2400/60000`) or as a formula is shown.
//! Angles are degrees.

use std::f64::consts::PI;

const MAX_DEPTH: usize = 40;

pub fn evaluate(text: &str) -> Result<f64, String> {
    let text = text.to_lowercase().replace(',', ".").replace("**", "^");
    let mut parser = Parser {
        rest: text.trim_start().trim_start_matches('='),
        depth: 0,
    };
    let value = parser.sum()?;
    match parser.rest.trim() {
        "" if value.is_finite() => Ok(value),
        "" => Err(
            "That has no value: look for a division by zero, or the root of a negative number."
                .into(),
        ),
        _ => Err(parser.stuck()),
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn take(&mut self, spellings: &[&str]) -> bool {
        let after = spellings
            .iter()
            .find_map(|spelling| self.rest.trim_start().strip_prefix(spelling));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn stuck(&self) -> String {
        let place = match self.rest.trim() {
            "" => "the end".into(),
            rest => crate::text::quoted(rest),
        };
        format!("Cannot read {place}. Use numbers, + - * / ^ ( ), pi, sqrt, sin, cos and acos.")
    }

    fn sum(&mut self) -> Result<f64, String> {
        let mut value = self.product()?;
        loop {
            if self.take(&["+"]) {
                value += self.product()?;
            } else if self.take(&["-", "−"]) {
                value -= self.product()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64, String> {
        let mut value = self.signed()?;
        loop {
            if self.take(&["*", "·", "×", "x"]) {
                value *= self.signed()?;
            } else if self.take(&["/", ":", "÷"]) {
                value /= self.signed()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Result<f64, String>) -> Result<f64, String> {
        if self.depth >= MAX_DEPTH {
            return Err("That is nested too deeply. Work it out in parts.".into());
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn signed(&mut self) -> Result<f64, String> {
        if self.take(&["-", "−"]) {
            return Ok(-self.nested(Self::signed)?);
        }
        let base = self.nested(Self::atom)?;
        if self.take(&["²"]) {
            Ok(base * base)
        } else if self.take(&["³"]) {
            Ok(base.powi(3))
        } else if self.take(&["^"]) {
            Ok(base.powf(self.nested(Self::signed)?))
        } else {
            Ok(base)
        }
    }

    fn atom(&mut self) -> Result<f64, String> {
        type Function = fn(f64) -> f64;
        const FUNCTIONS: [(&[&str], Function); 8] = [
            (&["log10", "lg"], f64::log10),
            (&["ln"], f64::ln),
            (&["sqrt", "√"], f64::sqrt),
            (&["sin"], |angle| angle.to_radians().sin()),
            (&["cos"], |angle| angle.to_radians().cos()),
            (&["acos", "arccos"], |cosine| cosine.acos().to_degrees()),
            (&["asin", "arcsin"], |sine| sine.asin().to_degrees()),
            (&["ceil"], f64::ceil),
        ];
        if let Some((_, function)) = FUNCTIONS.iter().find(|(names, _)| self.take(names)) {
            return self.nested(Self::atom).map(function);
        }
        if self.take(&["pi", "π"]) {
            return Ok(PI);
        }
        if self.take(&["("]) {
            let inner = self.sum()?;
            return if self.take(&[")"]) {
                Ok(inner)
            } else {
                Err("A bracket is not closed.".into())
            };
        }
        let rest = self.rest.trim_start();
        let (digits, after) = rest.split_at(
            rest.find(|c: char| !c.is_ascii_digit() && c != '.')
                .unwrap_or(rest.len()),
        );
        let value = digits.parse().map_err(|_| self.stuck())?;
        self.rest = after;
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn precedence_functions_and_degrees() {
        let cases = [
            ("50*1,3", 65.0),
            ("2+3x4", 14.0),
            ("-2^2", -4.0),
            ("2·sin(60/2)", 1.0),
            ("√(3² + 4²)", 5.0),
            ("acos(0)", 90.0),
        ];
        for (text, expected) in cases {
            assert!((evaluate(text).unwrap() - expected).abs() < 1e-9, "{text}");
        }
    }

    #[test]
    fn what_has_no_value_is_refused() {
        for text in [
            "",
            "1/0",
            "sqrt(-1)",
            "(1",
            "2 3",
            "1+",
            &"(".repeat(5000),
            &"-".repeat(5000),
        ] {
            assert!(evaluate(text).is_err(), "{text}");
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_gives_a_finite_number_or_a_message(text in "[0-9.+*/^()√²πsincoqrt -]{0,24}") {
            prop_assert!(evaluate(&text).map_or(true, f64::is_finite));
        }

        #[test]
        fn agrees_with_the_compiler(a in 1.0..1e3f64, b in 1.0..1e3f64, c in 1.0..1e3f64) {
            prop_assert_eq!(
                evaluate(&format!("{a} - {b}/({c} + {a})*{b}")),
                Ok(a - b / (c + a) * b)
            );
        }
    }
}
