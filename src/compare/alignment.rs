//! Lines up the words of several versions, which may be cut or spelt a little differently.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};

use crate::corpus::Word;
use crate::text::uzbek_key;

/// The versions from start to end, in stretches that answer to each other.
#[derive(Clone, Debug, Default)]
pub struct Alignment {
    pub stretches: Vec<Stretch>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// For each version, some of its words.
    pub words: Vec<Range<usize>>,
    /// Whether it is one word that every version has.
    pub is_shared: bool,
}

impl Alignment {
    /// Needs at least one version.
    pub fn new(versions: &[Vec<Word>]) -> Self {
        let partners: Vec<_> = versions
            .iter()
            .map(|other| partners(&versions[0], other))
            .collect();
        let mut alignment = Self::default();
        let mut done = vec![0; versions.len()];
        for word in 0..versions[0].len() {
            let shared: Option<Vec<usize>> =
                partners.iter().map(|of_first| of_first[word]).collect();
            if let Some(positions) = shared {
                alignment.add(&done, &positions, false);
                done = positions.iter().map(|position| position + 1).collect();
                alignment.add(&positions, &done, true);
            }
        }
        let ends: Vec<usize> = versions.iter().map(Vec::len).collect();
        alignment.add(&done, &ends, false);
        alignment
    }

    fn add(&mut self, starts: &[usize], ends: &[usize], is_shared: bool) {
        if starts != ends {
            let words = starts
                .iter()
                .zip(ends)
                .map(|(&start, &end)| start..end)
                .collect();
            self.stretches.push(Stretch { words, is_shared });
        }
    }
}

/// For each word of `first`, its position in `other`.
fn partners(first: &[Word], other: &[Word]) -> Vec<Option<usize>> {
    let mut keys = InternedInput::default();
    keys.update_before(first.iter().map(|word| uzbek_key(word.form())));
    keys.update_after(other.iter().map(|word| uzbek_key(word.form())));
    let diff = Diff::compute(Algorithm::Myers, &keys);
    let mut kept = (0..other.len()).filter(|&position| !diff.is_added(position as u32));
    let mut partners = Vec::new();
    for position in 0..first.len() {
        partners.push(if diff.is_removed(position as u32) {
            None
        } else {
            kept.next()
        });
    }
    partners
}
