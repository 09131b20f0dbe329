//! Numbers as a reader expects them. Probabilities are printed from their logarithms, so 10⁻⁴⁰⁰ is
//! a value and not 0.

use std::f64::consts::LN_10;

use crate::hmm::{IMPOSSIBLE, exp};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A probability, or its logarithm, to fit a cell.
pub fn short(logp: f64, as_logarithm: bool) -> String {
    if !as_logarithm {
        probability(logp, 3)
    } else if logp > -1000.0 {
        logarithm(logp, 2)
    } else {
        logarithm(logp, 1)
    }
}

/// A probability, or its logarithm, with enough digits to check a product by.
pub fn precise(logp: f64, as_logarithm: bool) -> String {
    if as_logarithm {
        logarithm(logp, 3)
    } else {
        probability(logp, 4)
    }
}

/// A count, which re-estimation can make fractional.
pub fn count(value: f64) -> String {
    // An empty sum is a negative zero, and adding a positive one takes its sign away.
    without_trailing_zeros(&format!("{:.2}", value + 0.0)).to_owned()
}

/// A whole number that may be astronomical, given as its logarithm.
pub fn how_many(log_count: f64) -> String {
    if log_count < 7.0 * LN_10 {
        format!("{:.0}", exp(log_count))
    } else {
        scientific(log_count, 2)
    }
}

/// Never rounds a doubt up to certainty.
pub fn percent(p: f64) -> String {
    match 100.0 * p {
        ..=0.0 => "0%".into(),
        ..0.5 => "<1%".into(),
        99.5..99.999_999_9 => ">99%".into(),
        percent => format!("{percent:.0}%"),
    }
}

/// Reads `0.25`, `0,25`, `1/4`, `25%`, `2.5e-1`, `2.5*10^-1` or `2.5·10⁻¹`.
pub fn parse_number(text: &str) -> Option<f64> {
    let signs = text.chars().filter(|&c| !c.is_whitespace() && c != '^');
    let text = signs
        .map(ascii_sign)
        .collect::<String>()
        .replace("*10", "e");
    let value: f64 = if let Some((numerator, denominator)) = text.split_once('/') {
        numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?
    } else if let Some(percentage) = text.strip_suffix('%') {
        percentage.parse::<f64>().ok()? / 100.0
    } else {
        text.parse().ok()?
    };
    value.is_finite().then_some(value)
}

pub fn ascii_sign(sign: char) -> char {
    match sign {
        ',' => '.',
        '−' | '⁻' => '-',
        '·' | '×' | 'x' => '*',
        _ => match SUPERSCRIPTS.iter().position(|&raised| raised == sign) {
            Some(digit) => char::from(b'0' + digit as u8),
            None => sign,
        },
    }
}

/// Scientific notation takes more room, so it gets one significant digit fewer.
fn probability(logp: f64, digits: usize) -> String {
    if logp == IMPOSSIBLE {
        return "0".into();
    }
    let exponent = (logp / LN_10 + 1e-12).floor();
    if exponent >= -3.0 {
        let decimals = (digits as f64 - 1.0 - exponent).max(0.0) as usize;
        without_trailing_zeros(&format!("{:.decimals$}", exp(logp))).to_owned()
    } else {
        scientific(logp, digits - 1)
    }
}

fn scientific(logp: f64, digits: usize) -> String {
    let decimals = digits - 1;
    let scale = 10f64.powi(decimals as i32);
    let log10 = logp / LN_10;
    let mut exponent = log10.floor();
    let mut mantissa = (exp((log10 - exponent) * LN_10) * scale).round() / scale;
    if mantissa >= 10.0 {
        mantissa = 1.0;
        exponent += 1.0;
    }
    format!("{mantissa:.decimals$}·10{}", superscript(exponent as i64))
}

fn superscript(number: i64) -> String {
    let mut raised = String::new();
    for sign in number.to_string().chars() {
        raised.push(
            sign.to_digit(10)
                .map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]),
        );
    }
    raised
}

fn logarithm(logp: f64, decimals: usize) -> String {
    if logp == IMPOSSIBLE {
        return "−∞".into();
    }
    let text = format!("{logp:.decimals$}");
    let minus = if without_trailing_zeros(&text) == "-0" {
        ""
    } else {
        "−"
    };
    text.replace('-', minus)
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hmm::ln;

    #[test]
    fn probabilities_print_from_their_logarithms() {
        assert_eq!(
            [0.0, 1.0, 0.3, 0.01512, 0.001, 2.7e-4, 9.99e-5].map(|p| short(ln(p), false)),
            ["0", "1", "0.3", "0.0151", "0.001", "2.7·10⁻⁴", "1.0·10⁻⁴"]
        );
        assert_eq!(short(-400.0 * LN_10, false), "1.0·10⁻⁴⁰⁰");
        assert_eq!(
            [IMPOSSIBLE, -1e-9, -8.214].map(|logp| short(logp, true)),
            ["−∞", "0.00", "−8.21"]
        );
        assert_eq!(
            [
                how_many(IMPOSSIBLE),
                how_many(ln(48.0)),
                how_many(ln(13.0) * 20.0)
            ],
            ["0", "48", "1.9·10²²"]
        );
    }

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for text in [
            "0.25",
            " 0,25 ",
            "1/4",
            "25%",
            "2.5e-1",
            "2,5 x 10^-1",
            "2.5·10⁻¹",
        ] {
            assert_eq!(parse_number(text), Some(0.25), "{text}");
        }
        assert_eq!(["", "1/0", "NaN", "abc"].map(parse_number), [None; 4]);
    }

    #[test]
    fn what_is_printed_reads_back_within_its_precision() {
        let mut rng = fastrand::Rng::with_seed(12);
        for _ in 0..3000 {
            let logp = -600.0 * rng.f64().powi(6);
            assert!(
                (ln(parse_number(&precise(logp, false)).unwrap()) - logp).abs() < 0.0051,
                "{logp}"
            );
        }
    }
}
