//! Numbers as a reader expects them. Probabilities are printed from their logarithms, so 10⁻⁴⁰⁰ is
//! a value and not 0.

use std::f64::consts::LN_10;

use crate::hmm::{IMPOSSIBLE, exp};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A probability, or its logarithm, to fit a cell.
pub fn short(logp: f64, as_logarithm: bool) -> String {
    if as_logarithm { logarithm(logp, if logp > -1000.0 { 2 } else { 1 }) } else { probability(logp, 3, 2) }
}

/// A probability, or its logarithm, with enough digits to check a product by.
pub fn precise(logp: f64, as_logarithm: bool) -> String {
    if as_logarithm { logarithm(logp, 3) } else { probability(logp, 4, 3) }
}

/// A count, which re-estimation can make fractional.
pub fn count(value: f64) -> String {
    trimmed(format!("{value:.2}"))
}

/// A whole number that may be astronomical, given as its logarithm.
pub fn how_many(log_count: f64) -> String {
    if log_count < 7.0 * LN_10 { format!("{:.0}", exp(log_count)) } else { scientific(log_count, 2) }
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
    let plain = |c: char| match c {
        ',' => '.',
        '−' | '⁻' => '-',
        '·' | '×' | 'x' => '*',
        _ => SUPERSCRIPTS.iter().zip('0'..).find(|&(&raised, _)| raised == c).map_or(c, |(_, digit)| digit),
    };
    let text =
        text.chars().filter(|&c| !c.is_whitespace() && c != '^').map(plain).collect::<String>().replace("*10", "e");
    let (numerator, denominator) =
        text.split_once('/').or(text.strip_suffix('%').map(|share| (share, "100"))).unwrap_or((&text, "1"));
    Some(numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?).filter(|value| value.is_finite())
}

fn probability(logp: f64, decimal_digits: usize, scientific_digits: usize) -> String {
    let exponent = (logp / LN_10 + 1e-12).floor();
    match exponent {
        IMPOSSIBLE => "0".into(),
        -3.0.. => trimmed(format!("{:.*}", (decimal_digits as f64 - 1.0 - exponent).max(0.0) as usize, exp(logp))),
        _ => scientific(logp, scientific_digits),
    }
}

fn scientific(logp: f64, digits: usize) -> String {
    let (log10, scale) = (logp / LN_10, 10f64.powi(digits as i32 - 1));
    let mantissa = (exp((log10 - log10.floor()) * LN_10) * scale).round() / scale;
    let (mantissa, exponent) = if mantissa >= 10.0 { (1.0, log10.floor() + 1.0) } else { (mantissa, log10.floor()) };
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]);
    format!("{mantissa:.*}·10{}", digits - 1, (exponent as i64).to_string().chars().map(raise).collect::<String>())
}

fn logarithm(logp: f64, decimals: usize) -> String {
    let text = if logp == IMPOSSIBLE { "-∞".into() } else { format!("{logp:.decimals$}") };
    if trimmed(text.clone()) == "-0" { text.replace('-', "") } else { text.replace('-', "−") }
}

fn trimmed(text: String) -> String {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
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
        assert_eq!([IMPOSSIBLE, -1e-9, -8.214].map(|logp| short(logp, true)), ["−∞", "0.00", "−8.21"]);
        assert_eq!([how_many(IMPOSSIBLE), how_many(ln(48.0)), how_many(ln(13.0) * 20.0)], ["0", "48", "1.9·10²²"]);
    }

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for text in ["0.25", " 0,25 ", "1/4", "25%", "2.5e-1", "2,5 x 10^-1", "2.5·10⁻¹"] {
            assert_eq!(parse_number(text), Some(0.25), "{text}");
        }
        assert_eq!(["", "1/0", "NaN", "abc"].map(parse_number), [None; 4]);
    }

    #[test]
    fn what_is_printed_reads_back_within_its_precision() {
        let mut rng = fastrand::Rng::with_seed(12);
        for _ in 0..3000 {
            let logp = -600.0 * rng.f64().powi(6);
            assert!((ln(parse_number(&precise(logp, false)).unwrap()) - logp).abs() < 0.0051, "{logp}");
        }
    }
}
