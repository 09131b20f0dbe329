//! Counts right answers.

/// How many were right, out of how many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub right: usize,
    pub total: usize,
}

impl Tally {
    /// `None` if nothing was counted.
    pub fn percent(self) -> Option<f64> {
        if self.total == 0 {
            return None;
        }
        Some(100.0 * self.right as f64 / self.total as f64)
    }

    pub fn add(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.total += 1;
    }
}

impl FromIterator<bool> for Tally {
    fn from_iter<I: IntoIterator<Item = bool>>(outcomes: I) -> Self {
        let mut tally = Self::default();
        for is_right in outcomes {
            tally.add(is_right);
        }
        tally
    }
}
