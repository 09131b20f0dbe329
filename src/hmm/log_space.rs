//! Arithmetic on logarithms of probabilities: multiplying is `+`, and adding is [`log_sum`].

/// The logarithm of probability zero.
pub const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

/// Equal products can differ in their last bits when their factors come in another order.
const ROUNDING: f64 = 1e-13;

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
pub fn best_of(candidates: impl IntoIterator<Item = f64>) -> Option<(usize, f64)> {
    let mut best = None;
    let mut to_beat = IMPOSSIBLE;
    for (position, logp) in candidates.into_iter().enumerate() {
        if logp > to_beat {
            best = Some((position, logp));
            to_beat = logp + ROUNDING * logp.abs();
        }
    }
    best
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
