//! Counts, and the smoothed ratios that are made of them.

/// A count, which re-estimation makes fractional.
pub type Count = f32;

/// Whether a number that was read from a file can be a count.
pub fn is_count(value: f64) -> bool {
    (0.0..1e15).contains(&value)
}

/// A probability as (`count` + `extra` × `share`) / (`total` + `extra`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio {
    pub count: f64,
    pub total: f64,
    /// The imagined observations that smoothing adds to `total`.
    pub extra: f64,
    /// This outcome's share of them.
    pub share: f64,
}

impl Ratio {
    /// The ratio after `k` is added to the count of each of the `outcomes`.
    pub fn add_k(count: f64, total: f64, k: f64, outcomes: usize) -> Self {
        Self {
            count,
            total,
            extra: k * outcomes as f64,
            share: 1.0 / outcomes as f64,
        }
    }

    pub fn probability(&self) -> f64 {
        let total = self.total + self.extra;
        if total == 0.0 {
            return 0.0;
        }
        (self.count + self.extra * self.share) / total
    }
}

/// Counts of the few outcomes that were seen, in order.
#[derive(Clone, Debug)]
pub struct SparseCounts<K>(Vec<(K, Count)>);

impl<K: Copy + Ord> SparseCounts<K> {
    pub const NONE: Self = Self(Vec::new());

    pub fn from_cells(cells: Vec<(K, Count)>) -> Self {
        Self(cells)
    }

    pub fn cells(&self) -> &[(K, Count)] {
        &self.0
    }

    pub fn add(&mut self, outcome: K, count: Count) {
        match self.0.binary_search_by_key(&outcome, |&(seen, _)| seen) {
            Ok(at) => self.0[at].1 += count,
            Err(at) => self.0.insert(at, (outcome, count)),
        }
    }

    pub fn get(&self, outcome: K) -> f64 {
        let cell = self.0.iter().find(|&&(seen, _)| seen == outcome);
        cell.map_or(0.0, |&(_, count)| count.into())
    }

    pub fn total(&self) -> f64 {
        // An empty `sum` is −0, which would be printed with its sign.
        self.0
            .iter()
            .fold(0.0, |total, &(_, count)| total + f64::from(count))
    }
}

impl<K> Default for SparseCounts<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}
