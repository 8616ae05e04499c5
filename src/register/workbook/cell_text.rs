//! A workbook's cell as text. A number keeps all its digits, with what its format shows beside them.

use calamine::{Data, ExcelDateTime};

use crate::units::significant;

/// Stands in a cell whose formula was never worked out.
pub const NO_VALUE: &str = "(a formula without a value)";

/// `format` is the cell's number format, such as `0.0" hp"`.
pub fn of(cell: &Data, format: &str) -> String {
    match cell {
        Data::Float(number) => formatted(*number, format),
        Data::Int(number) => formatted(*number as f64, format),
        // As a serial number, a date would pass for a power or a speed.
        Data::DateTime(moment) => date_or_time(*moment),
        other => other.to_string(),
    }
}

fn date_or_time(moment: ExcelDateTime) -> String {
    if moment.is_duration() || moment.as_f64() < 1.0 {
        let minutes = (moment.as_f64() * 24.0 * 60.0).round() as i64;
        return format!("{:02}:{:02}", minutes / 60, minutes % 60);
    }
    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02}")
}

/// What a format shows around a number.
#[derive(Default)]
struct NumberFormat {
    before: String,
    after: String,
    leading_zeros: usize,
    is_percent: bool,
}

fn formatted(number: f64, format: &str) -> String {
    let shown = NumberFormat::by(format);
    // A formula leaves binary noise that the sheet does not show.
    let digits = significant(
        if shown.is_percent {
            100.0 * number
        } else {
            number
        },
        12,
    );
    let whole = digits.split('.').next().unwrap_or_default().len();
    let zeros = if number < 0.0 {
        0
    } else {
        shown.leading_zeros.saturating_sub(whole)
    };
    let before = shown.before.trim_start_matches([' ', 'Ø', '⌀']);
    format!(
        "{before}{}{digits}{}",
        "0".repeat(zeros),
        shown.after.trim_end()
    )
}

impl NumberFormat {
    /// Reads the first part of a format, which is for numbers above zero.
    fn by(format: &str) -> Self {
        let (mut shown, mut has_digits, mut is_in_decimals) = (Self::default(), false, false);
        let format = format.replace("General", "#");
        let mut rest = format.chars();
        while let Some(sign) = rest.next() {
            let literal: String = match sign {
                ';' => break,
                '"' => rest.by_ref().take_while(|c| *c != '"').collect(),
                '\\' => rest.next().into_iter().collect(),
                '[' => {
                    rest.by_ref().find(|c| *c == ']');
                    continue;
                }
                '_' | '*' => {
                    rest.next();
                    continue;
                }
                '0' | '#' | '?' | '.' | ',' | '/' => {
                    is_in_decimals |= sign == '.';
                    shown.leading_zeros += usize::from(sign == '0' && !is_in_decimals);
                    // Whatever stood between two digits is no unit.
                    shown.after.clear();
                    has_digits = true;
                    continue;
                }
                '%' => {
                    shown.is_percent = true;
                    "%".into()
                }
                ' ' => " ".into(),
                _ => continue,
            };
            if has_digits {
                shown.after += &literal;
            } else {
                shown.before += &literal;
            }
        }
        shown
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_keeps_its_digits_and_what_its_format_shows() {
        for (number, format, text) in [
            (7.25, r#"0.0" hp""#, "7.25 hp"),
            (0.05, "0%", "5%"),
            (42.0, "000000", "000042"),
            (1450.0, "#,##0", "1450"),
            (5.0, r"General\ \k\W", "5 kW"),
            (14.25, "# ?/?", "14.25"),
            (200.0, r#""Ø"0_);[Red](0)"#, "200"),
        ] {
            assert_eq!(formatted(number, format), text, "{format}");
        }
    }
}
