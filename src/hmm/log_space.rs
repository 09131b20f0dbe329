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

/// The likeliest of some candidates with its log probability, or `None` when all are impossible.
///
/// A tie goes to the first, and values that differ only by rounding are a tie, so that the
/// winner is the one that a student finds with exact fractions.
pub fn best_of<T>(
    candidates: impl Iterator<Item = T> + Clone,
    logp: impl Fn(&T) -> f64,
) -> Option<(T, f64)> {
    let largest = candidates
        .clone()
        .map(|candidate| logp(&candidate))
        .fold(IMPOSSIBLE, f64::max);
    if largest == IMPOSSIBLE {
        return None;
    }
    let least = least_that_ties(largest);
    for candidate in candidates {
        if logp(&candidate) >= least {
            return Some((candidate, largest));
        }
    }
    None
}

/// The smallest value that equals the `largest`, rounding aside.
pub fn least_that_ties(largest: f64) -> f64 {
    largest - ROUNDING * largest.abs()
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
        Self {
            scaled: logs.iter().map(|logp| exp(logp - largest)).collect(),
            logs,
            largest,
        }
    }

    /// The logarithm of the sum over `i` of `self[i] · weights[i]`, where the weights are plain
    /// probabilities. This is a [`log_sum`] with far fewer exponentials.
    pub fn weighted_sum(&self, weights: impl Iterator<Item = f64> + Clone) -> f64 {
        let products = self.scaled.iter().zip(weights.clone()).map(|(a, b)| a * b);
        let sum: f64 = products.sum();
        if sum > SMALLEST_SAFE_SUM {
            self.largest + ln(sum)
        } else {
            log_sum(self.logs.iter().zip(weights).map(|(a, b)| a + ln(b)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_of_products_survives_where_the_largest_factors_meet_zeros() {
        fn sum(a: [f64; 2], b: [f64; 2]) -> f64 {
            Factors::new(a.into_iter()).weighted_sum(b.into_iter().map(exp))
        }
        assert_eq!(sum([0.0, -2000.0], [IMPOSSIBLE, -1.0]), -2001.0);
        assert_eq!(sum([IMPOSSIBLE; 2], [0.0; 2]), IMPOSSIBLE);
    }
}
