//! Reads an answer that is written as a sum, such as `0.6*0.3*0.6`, `1/19` or `2.5·10⁻¹`.

use crate::classroom::wording::ascii_sign;

/// In characters. It also bounds the depth of brackets.
const LONGEST_SUM: usize = 200;

pub fn work_out(text: &str) -> Option<f64> {
    if text.chars().nth(LONGEST_SUM).is_some() {
        return None;
    }
    let plain = in_ascii(text);
    let mut reader = SumReader { rest: &plain };
    let value = reader.sum()?;
    (reader.rest.is_empty() && value.is_finite()).then_some(value)
}

fn in_ascii(text: &str) -> String {
    let mut plain = String::new();
    let mut was_raised = false;
    for sign in text.chars().filter(|sign| !sign.is_whitespace()) {
        let ascii = if matches!(sign, '÷' | ':') {
            '/'
        } else {
            ascii_sign(sign)
        };
        let is_raised = sign == '⁻' || (ascii.is_ascii_digit() && ascii != sign);
        if is_raised && !was_raised {
            plain.push('^');
        }
        plain.push(ascii.to_ascii_lowercase());
        was_raised = is_raised;
    }
    plain
}

struct SumReader<'a> {
    rest: &'a str,
}

impl SumReader<'_> {
    fn sum(&mut self) -> Option<f64> {
        let mut value = self.product()?;
        loop {
            if self.take('+') {
                value += self.product()?;
            } else if self.take('-') {
                value -= self.product()?;
            } else {
                return Some(value);
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let mut value = self.power()?;
        loop {
            if self.take('*') {
                value *= self.power()?;
            } else if self.take('/') {
                value /= self.power()?;
            } else {
                return Some(value);
            }
        }
    }

    fn power(&mut self) -> Option<f64> {
        if self.take('-') {
            return Some(-self.power()?);
        }
        let base = if self.take('(') {
            self.bracketed()?
        } else {
            self.number()?
        };
        if self.take('^') {
            return Some(base.powf(self.power()?));
        }
        Some(if self.take('%') { base / 100.0 } else { base })
    }

    fn bracketed(&mut self) -> Option<f64> {
        let value = self.sum()?;
        self.take(')').then_some(value)
    }

    fn number(&mut self) -> Option<f64> {
        let start = self.rest;
        self.skip_digits();
        if self.take('e') {
            self.rest = self.rest.trim_start_matches(['-', '+']);
            self.skip_digits();
        }
        start[..start.len() - self.rest.len()].parse().ok()
    }

    fn skip_digits(&mut self) {
        self.rest = self
            .rest
            .trim_start_matches(|sign: char| sign.is_ascii_digit() || sign == '.');
    }

    fn take(&mut self, sign: char) -> bool {
        let after = self.rest.strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_read_as_people_write_them() {
        let cases = [
            ("0.6*0.3*0.6", 0.108),
            ("1/19", 1.0 / 19.0),
            ("0,5 × 0,2", 0.1),
            ("(0.21 + 0.016) x 0.4", 0.0904),
            ("2.5·10⁻¹", 0.25),
            ("2.5E-1", 0.25),
            ("2.5*10^-1", 0.25),
            ("25%", 0.25),
            ("1 − .25", 0.75),
            ("1+2*3²", 19.0),
        ];
        for (text, value) in cases {
            assert!((work_out(text).unwrap() - value).abs() < 1e-12, "{text}");
        }
        for text in [
            "",
            "many",
            "1/0",
            "(1",
            "1)",
            "1.2.3",
            "2**3",
            "e",
            &"(".repeat(100_000),
        ] {
            assert_eq!(work_out(text), None, "{text}");
        }
    }

    #[test]
    fn any_signs_give_a_finite_number_or_none() {
        let signs: Vec<char> = "0123456789.,+-*/^()%e⁻²× ʻ".chars().collect();
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let text: String = (0..rng.usize(..12))
                .map(|_| signs[rng.usize(..signs.len())])
                .collect();
            assert!(work_out(&text).is_none_or(f64::is_finite), "{text}");
        }
    }
}
