//! The figures for two or more versions.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::agreement::Agreement;
use super::alignment::Alignment;
use super::version::Version;
use crate::corpus::{Scheme, Word};
use crate::remark::{Read, Remark};

const MOST_VERSIONS: usize = 9;
/// Texts that share less than this of the shortest one are different texts.
const LEAST_SHARED: f64 = 0.5;
const MOST_TAGS: usize = 1000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Comparison {
    pub names: Vec<String>,
    pub scheme: Scheme,
    /// Those that every version has, and has tagged.
    pub words: usize,
    /// Of those, the ones with one tag in all the versions.
    pub agreed: usize,
    /// Of those, the ones that some version marks as a model's guess.
    pub guessed: usize,
    /// Words that every version has, and some has not tagged.
    pub untagged: usize,
    /// For each version, its words that another cuts differently or lacks.
    pub unaligned: Vec<usize>,
    pub pairs: Vec<PairAgreement>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PairAgreement {
    /// Positions among the versions.
    pub first: usize,
    pub second: usize,
    pub agreement: Agreement,
}

impl Comparison {
    /// Without a `scheme`, it takes the first of the [`shared_schemes`].
    pub fn new(versions: &[Version], scheme: Option<Scheme>) -> Read<Self> {
        if !(2..=MOST_VERSIONS).contains(&versions.len()) {
            return Err(Remark::new("refusal.version-count", &[&MOST_VERSIONS]));
        }
        let mut comparison = Self::empty(versions, checked_scheme(versions, scheme)?);
        let words: Vec<Vec<Word>> = versions.iter().map(Version::words).collect();
        for stretch in Alignment::new(&words).stretches {
            if stretch.is_shared {
                let places = words.iter().zip(&stretch.words);
                let word: Vec<Word> = places.map(|(words, at)| words[at.start]).collect();
                comparison.add(versions, &word);
            } else {
                for (count, words) in comparison.unaligned.iter_mut().zip(stretch.words) {
                    *count += words.len();
                }
            }
        }
        let shortest = words.iter().map(Vec::len).min().unwrap_or(0);
        let shared = comparison.words + comparison.untagged;
        if (shared as f64) < LEAST_SHARED * shortest as f64 {
            return Err(Remark::new("refusal.other-texts", &[&shared, &shortest]));
        }
        if comparison.words == 0 {
            return Err(Remark::new("refusal.nothing-compared", &[]));
        }
        Ok(comparison)
    }

    /// The share of the words on which all the versions agree.
    pub fn agreement(&self) -> f64 {
        self.agreed as f64 / self.words as f64
    }

    /// Cohen's for two versions. For more it is the mean over the pairs (Light 1971).
    pub fn kappa(&self) -> Option<f64> {
        let sum: Option<f64> = self.pairs.iter().map(|pair| pair.agreement.kappa()).sum();
        Some(sum? / self.pairs.len() as f64)
    }

    fn empty(versions: &[Version], scheme: Scheme) -> Self {
        let mut pairs = Vec::new();
        for first in 0..versions.len() {
            for second in first + 1..versions.len() {
                pairs.push(PairAgreement {
                    first,
                    second,
                    agreement: Agreement::default(),
                });
            }
        }
        Self {
            names: Version::names(versions),
            scheme,
            words: 0,
            agreed: 0,
            guessed: 0,
            untagged: 0,
            unaligned: vec![0; versions.len()],
            pairs,
        }
    }

    /// `word` is one word as each version has it.
    fn add(&mut self, versions: &[Version], word: &[Word]) {
        let each = versions.iter().zip(word);
        let tags: Option<Vec<&str>> = each
            .map(|(version, &word)| version.tag(word, self.scheme))
            .collect();
        let Some(tags) = tags else {
            self.untagged += 1;
            return;
        };
        self.words += 1;
        self.agreed += usize::from(tags.iter().all(|&tag| tag == tags[0]));
        self.guessed += usize::from(word.iter().any(|word| word.guess().is_some()));
        for pair in &mut self.pairs {
            pair.agreement.add(tags[pair.first], tags[pair.second]);
        }
    }
}

/// The tags that all the versions can be compared in, the most fitting first.
pub fn shared_schemes(versions: &[Version]) -> Vec<Scheme> {
    let mut schemes = Vec::new();
    if versions.iter().all(|version| has(version, Scheme::UPOS)) {
        schemes.push(Scheme::UPOS);
    }
    // National tags can be derived from UPOS, but not the other way round.
    if versions
        .iter()
        .all(|version| has(version, Scheme::NATIONAL) || has(version, Scheme::UPOS))
    {
        let is_preferred = versions
            .iter()
            .any(|version| version.working_scheme == Some(Scheme::NATIONAL));
        schemes.insert(
            if is_preferred { 0 } else { schemes.len() },
            Scheme::NATIONAL,
        );
    }
    if schemes.is_empty() {
        schemes.push(Scheme::Own);
    }
    schemes
}

fn has(version: &Version, scheme: Scheme) -> bool {
    version.columns.column(scheme).is_some()
}

fn checked_scheme(versions: &[Version], chosen: Option<Scheme>) -> Read<Scheme> {
    let scheme = chosen.unwrap_or(shared_schemes(versions)[0]);
    for version in versions {
        let words = version.words().into_iter();
        let tags: BTreeSet<&str> = words.filter_map(|word| version.tag(word, scheme)).collect();
        if tags.is_empty() {
            return Err(Remark::new("refusal.untagged-version", &[&version.name]));
        }
        if tags.len() > MOST_TAGS {
            return Err(Remark::new(
                "refusal.many-tags",
                &[&version.name, &MOST_TAGS],
            ));
        }
    }
    Ok(scheme)
}
