//! Arithmetic on logarithms of probabilities: multiplying is `+`, and adding is [`log_sum`].

/// The logarithm of probability zero.
pub const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

/// Equal products can differ in their last bits when their factors come in another order.
const ROUNDING: f64 = 1e-13;
/// Below this, terms that underflowed could have mattered.
const SMALLEST_SAFE_SUM: f64 = 1e-280;

/// The natural logarithm, with the same bits on every platform.
pub fn ln(p: f64) -> f64 {
    libm::log(p)
}

/// The inverse of [`ln`].
pub fn exp(logp: f64) -> f64 {
    libm::exp(logp)
}

/// The position and value of the likeliest candidate, or `None` when all are impossible.
///
/// A tie goes to the first, and values that differ only by rounding are a tie, so that the
/// winner is the one that a student finds with exact fractions.
pub fn best_of(mut candidates: impl Iterator<Item = f64> + Clone) -> Option<(usize, f64)> {
    let largest = Some(candidates.clone().fold(IMPOSSIBLE, f64::max)).filter(|&largest| largest > IMPOSSIBLE)?;
    Some((candidates.position(ties_with(largest))?, largest))
}

/// A test of whether a candidate equals the `largest`, rounding aside.
pub fn ties_with(largest: f64) -> impl Fn(f64) -> bool {
    let least = largest - ROUNDING * largest.abs();
    move |logp| logp >= least
}

/// The logarithm of a sum of probabilities, each given as its logarithm.
pub fn log_sum(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = terms.clone().fold(IMPOSSIBLE, f64::max);
    if largest == IMPOSSIBLE {
        return IMPOSSIBLE;
    }
    // Dividing by the largest term first keeps the others from underflowing.
    largest + ln(terms.map(|term| exp(term - largest)).sum())
}

/// Logarithms, made ready to take part in many sums of products.
pub struct Factors {
    logs: Vec<f64>,
    largest: f64,
    /// The probabilities, each divided by the largest.
    scaled: Vec<f64>,
}

impl Factors {
    pub fn new(logs: impl Iterator<Item = f64>) -> Self {
        let logs: Vec<f64> = logs.collect();
        let largest = logs.iter().copied().fold(f64::MIN, f64::max);
        Self { scaled: logs.iter().map(|logp| exp(logp - largest)).collect(), logs, largest }
    }

    /// The logarithm of the sum over `i` of `self[i] · other[i]`: a [`log_sum`] with far fewer exponentials.
    pub fn sum_of_products(&self, other: &Self) -> f64 {
        let sum: f64 = self.scaled.iter().zip(&other.scaled).map(|(a, b)| a * b).sum();
        if sum > SMALLEST_SAFE_SUM {
            self.largest + other.largest + ln(sum)
        } else {
            log_sum(self.logs.iter().zip(&other.logs).map(|(a, b)| a + b))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_of_products_survives_where_the_largest_factors_meet_zeros() {
        let sum = |a: [f64; 2], b: [f64; 2]| Factors::new(a.into_iter()).sum_of_products(&Factors::new(b.into_iter()));
        assert_eq!(sum([0.0, -2000.0], [IMPOSSIBLE, -1.0]), -2001.0);
        assert_eq!(sum([IMPOSSIBLE; 2], [0.0; 2]), IMPOSSIBLE);
    }
}
