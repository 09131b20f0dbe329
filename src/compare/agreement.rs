//! How far two annotators agree: the share, and Cohen's kappa (1960).

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// For each tag of the first annotator's, how often the second gave each tag.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Agreement(BTreeMap<String, BTreeMap<String, usize>>);

/// One tag against all the others.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct TagAgreement {
    pub tag: String,
    /// How often each annotator gave it, and how often both did.
    pub first: usize,
    pub second: usize,
    pub both: usize,
    /// Of all the times that it was given, the share where the other gave it too.
    pub agreement: f64,
    pub kappa: Option<f64>,
}

impl Agreement {
    pub fn add(&mut self, first: &str, second: &str) {
        let row = self.0.entry(first.to_owned()).or_default();
        *row.entry(second.to_owned()).or_default() += 1;
    }

    pub fn count(&self, first: &str, second: &str) -> usize {
        self.0
            .get(first)
            .and_then(|row| row.get(second))
            .copied()
            .unwrap_or(0)
    }

    pub fn words(&self) -> usize {
        self.0.values().flat_map(BTreeMap::values).sum()
    }

    pub fn share(&self) -> f64 {
        let agreed: usize = self.0.keys().map(|tag| self.count(tag, tag)).sum();
        agreed as f64 / self.words() as f64
    }

    /// `None` if both gave one and the same tag throughout, where chance explains everything.
    pub fn kappa(&self) -> Option<f64> {
        let words = self.words() as f64;
        let mut by_chance = 0.0;
        for tag in self.by_tag() {
            by_chance += (tag.first as f64 / words) * (tag.second as f64 / words);
        }
        kappa(self.share(), by_chance)
    }

    /// The commonest tag first.
    pub fn by_tag(&self) -> Vec<TagAgreement> {
        let mut uses: BTreeMap<&str, [usize; 2]> = BTreeMap::new();
        for (first, row) in &self.0 {
            for (second, count) in row {
                uses.entry(first).or_default()[0] += count;
                uses.entry(second).or_default()[1] += count;
            }
        }
        let words = self.words();
        let mut tags = Vec::new();
        for (tag, [first, second]) in uses {
            let both = self.count(tag, tag);
            tags.push(TagAgreement {
                tag: tag.to_owned(),
                first,
                second,
                both,
                agreement: 2.0 * both as f64 / (first + second) as f64,
                kappa: kappa_of_tag(first, second, both, words),
            });
        }
        tags.sort_by_key(|tag| std::cmp::Reverse(tag.first + tag.second));
        tags
    }
}

fn kappa_of_tag(first: usize, second: usize, both: usize, words: usize) -> Option<f64> {
    let disagreed = (first + second - 2 * both) as f64 / words as f64;
    let first = first as f64 / words as f64;
    let second = second as f64 / words as f64;
    kappa(
        1.0 - disagreed,
        first * second + (1.0 - first) * (1.0 - second),
    )
}

fn kappa(observed: f64, by_chance: f64) -> Option<f64> {
    (by_chance < 1.0).then(|| (observed - by_chance) / (1.0 - by_chance))
}
