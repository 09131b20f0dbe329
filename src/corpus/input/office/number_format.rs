//! A number as a spreadsheet shows it: `15%`, `3.50`, `007`.

/// Excel keeps this many digits, and so shows 0.1 + 0.2 as 0.3.
const SIGNIFICANT_DIGITS: usize = 15;
const PLACEHOLDERS: [char; 3] = ['0', '#', '?'];

/// `code` is the cell's format. Fractions and exponents are shown as plain numbers.
pub fn shown(number: f64, code: &str) -> String {
    let sections: Vec<&str> = code.split(';').collect();
    let (section, value) = match sections[..] {
        [_, negative, ..] if number < 0.0 && !negative.contains('@') => (negative, -number),
        _ => (sections[0], number),
    };
    let Some(pattern) = NumberPattern::parse(section) else {
        return rounded(number).to_string();
    };
    let value = if pattern.is_percentage {
        value * 100.0
    } else {
        value
    };
    let sign = if value < 0.0 { "-" } else { "" };
    format!(
        "{sign}{}{}{}",
        pattern.before,
        digits(value.abs(), &pattern.digits),
        pattern.after
    )
}

#[derive(Default)]
struct NumberPattern {
    before: String,
    /// Such as `#,##0.00`.
    digits: String,
    after: String,
    is_percentage: bool,
}

impl NumberPattern {
    fn parse(section: &str) -> Option<Self> {
        let mut pattern = Self::default();
        let mut code = section.chars();
        while let Some(c) = code.next() {
            let is_within_number = !pattern.digits.is_empty() && pattern.after.is_empty();
            let literal: String = match c {
                '0' | '#' | '?' if !pattern.after.is_empty() => return None,
                '0' | '#' | '?' => {
                    pattern.digits.push(c);
                    continue;
                }
                '.' | ',' if is_within_number => {
                    pattern.digits.push(c);
                    continue;
                }
                '"' => code.by_ref().take_while(|&c| c != '"').collect(),
                '\\' => code.next().into_iter().collect(),
                // Each pads the cell with the next character.
                '_' | '*' => {
                    code.next();
                    continue;
                }
                '[' => currency(&code.by_ref().take_while(|&c| c != ']').collect::<String>()),
                '/' | 'E' | 'e' | '@' => return None,
                _ => c.into(),
            };
            pattern.is_percentage |= c == '%';
            if pattern.digits.is_empty() {
                pattern.before += &literal;
            } else {
                pattern.after += &literal;
            }
        }
        (!pattern.digits.is_empty() && section.len() < 256).then_some(pattern)
    }
}

/// The sign in `[$€-407]`. Other brackets hold colours and conditions.
fn currency(bracketed: &str) -> String {
    let sign = bracketed
        .strip_prefix('$')
        .and_then(|rest| rest.split('-').next());
    sign.unwrap_or_default().to_owned()
}

fn rounded(number: f64) -> f64 {
    format!("{number:.*e}", SIGNIFICANT_DIGITS - 1)
        .parse()
        .unwrap_or(number)
}

fn digits(value: f64, pattern: &str) -> String {
    let (whole_pattern, fraction_pattern) = pattern.split_once('.').unwrap_or((pattern, ""));
    let decimals = fraction_pattern.matches(PLACEHOLDERS).count().min(30);
    // Excel rounds a half up.
    let scale = 10_f64.powi(decimals as i32);
    let fixed = format!("{:.decimals$}", rounded(value * scale).round() / scale);
    let (whole, fraction) = fixed.split_once('.').unwrap_or((&fixed, ""));

    let least_whole = whole_pattern.matches('0').count().max(1);
    let mut text = String::new();
    let padded = format!("{whole:0>least_whole$}");
    for (at, digit) in padded.chars().enumerate() {
        if whole_pattern.contains(',') && at > 0 && (padded.len() - at) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    let least_fraction = fraction_pattern.matches('0').count().min(fraction.len());
    let length = fraction.trim_end_matches('0').len().max(least_fraction);
    if length > 0 {
        text.extend([".", &fraction[..length]]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_shown_as_excel_shows_them() {
        for (number, code, expected) in [
            (0.1 + 0.2, "General", "0.3"),
            (0.07, "0%", "7%"),
            (0.1255, "0.0%", "12.6%"),
            (2.5, "0.00", "2.50"),
            (2.5, "0", "3"),
            (42.0, "0000", "0042"),
            (1234567.0, "#,##0", "1,234,567"),
            (1.5, "0.0##", "1.5"),
            (-3.0, "0.0", "-3.0"),
            (-3.0, "0_);[Red](0)", "(3)"),
            (9.0, "0\" kg\"", "9 kg"),
            (9.0, "[$€-407]0", "€9"),
            (0.5, "# ?/?", "0.5"),
        ] {
            assert_eq!(shown(number, code), expected, "{code}");
        }
    }
}
