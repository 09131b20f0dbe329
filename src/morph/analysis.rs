//! The result of analysing a word: its root, its stem and its suffixes.

use compact_str::CompactString;
use smallvec::SmallVec;

use super::class::Class;
use super::lexicon::LexiconEntry;

/// One way to read a word. All its text is spelled as look-up keys.
#[derive(Clone, Debug, PartialEq)]
pub struct Analysis {
    /// The class of the stem, which can differ from the root's.
    pub class: Class,
    /// The word less all suffixes, as a dictionary spells it.
    pub root: CompactString,
    /// The word less its inflection, as a dictionary spells it.
    pub stem: CompactString,
    /// The suffixes in order: derivation, then inflection.
    pub suffixes: SmallVec<[SuffixAt; 3]>,
    /// How many of the suffixes are derivation.
    pub derivations: usize,
    /// How the stem was recognised.
    pub origin: Origin,
    /// Roughly −ln of the analysis's probability.
    pub cost: f64,
}

/// A suffix within a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SuffixAt {
    /// Its number in the grammar.
    pub suffix: usize,
    /// Where it starts in the word's key.
    pub start: usize,
}

/// How a stem was recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The lexicon has it.
    Listed(LexiconEntry),
    /// It is regularly made from listed words, or is a number.
    Formed,
    /// It is whatever was left after the inflection.
    New,
}

impl Analysis {
    /// A word that is not cut at all.
    pub fn whole(key: &str) -> Self {
        Self::bare(key, Class::Noun, Origin::New, 0.0)
    }

    /// The derivational suffixes.
    pub fn derivation(&self) -> &[SuffixAt] {
        &self.suffixes[..self.derivations]
    }

    /// The inflectional suffixes.
    pub fn inflection(&self) -> &[SuffixAt] {
        &self.suffixes[self.derivations..]
    }

    /// The stem's lexicon entry.
    pub fn entry(&self) -> Option<LexiconEntry> {
        match self.origin {
            Origin::Listed(entry) => Some(entry),
            Origin::Formed | Origin::New => None,
        }
    }

    /// The ranges of the root and of each suffix, in a key of `length` bytes.
    pub fn ranges(&self, length: usize) -> impl Iterator<Item = (usize, usize)> {
        let joints = self.suffixes.iter().map(|suffix| suffix.start);
        let starts = [0].into_iter().chain(joints.clone());
        starts.zip(joints.chain([length]))
    }

    /// The same analysis with the stem taken as the root, as for a name.
    pub fn without_derivation(&self) -> Self {
        Self {
            root: self.stem.clone(),
            suffixes: self.inflection().into(),
            derivations: 0,
            ..self.clone()
        }
    }

    /// A case suffix or the like that is a token of its own. UT takes it for a postposition.
    pub(super) fn detached(key: &str, cost: f64) -> Self {
        let class = Class::Postposition;
        let entry = LexiconEntry {
            classes: class.bit(),
            vouched: class.bit(),
            ..LexiconEntry::default()
        };
        Self::bare(key, class, Origin::Listed(entry), cost)
    }

    pub(super) fn bare(stem: &str, class: Class, origin: Origin, cost: f64) -> Self {
        Self {
            class,
            root: stem.into(),
            stem: stem.into(),
            suffixes: SmallVec::new(),
            derivations: 0,
            origin,
            cost,
        }
    }

    pub(super) fn push(&mut self, piece: SuffixAt) {
        // A restored base can be longer than the written one.
        for earlier in &mut self.suffixes {
            earlier.start = earlier.start.min(piece.start);
        }
        self.suffixes.push(piece);
    }
}
