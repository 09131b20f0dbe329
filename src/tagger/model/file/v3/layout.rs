//! The types of version 3. They are released, and postcard knows a field only by its position, so
//! nothing here may ever be added, removed, reordered or given another type.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// A set of strings in the front coding.
pub type Strings = ByteBuf;

#[derive(Serialize, Deserialize)]
pub struct Body {
    pub language: Language,
    pub hmms: Vec<Hmm>,
    /// For each HMM or for none, in version 1 of the rules' notation.
    pub rules: Vec<Vec<String>>,
    pub exempt_from_rules: Strings,
    pub word_counts: SparseTables<f32>,
    /// In hundredths.
    pub weights: SparseTables<i16>,
}

#[derive(Serialize, Deserialize)]
pub enum Language {
    Uzbek {
        analyser: Analyser,
        lemmas: Strings,
    },
    Described {
        description: Description,
        stemmer: Stemmer,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Analyser {
    pub grammar: String,
    pub suffix_costs: Vec<u8>,
    /// Each stem's position in `entries`.
    pub stems: Map<u32>,
    pub entries: Vec<LexiconEntry>,
}

#[derive(Serialize, Deserialize)]
pub struct LexiconEntry {
    pub classes: u16,
    pub derived: u16,
    pub vouched: u16,
    pub verb_level: u8,
    pub other_level: u8,
    pub habits: u16,
}

#[derive(Serialize, Deserialize)]
pub struct Description {
    pub letters: String,
    pub folds: Vec<(String, String)>,
    pub marks_names: bool,
    pub abbreviations: Vec<String>,
}

/// Tags by their positions, each with a number of words.
pub type TagUses = Vec<(usize, u16)>;

#[derive(Serialize, Deserialize)]
pub struct Stemmer {
    pub stems: Map<TagUses>,
    pub endings: Map<Vec<(String, TagUses)>>,
    pub exceptions: Map<Vec<(usize, String)>>,
    pub tags: Vec<String>,
}

/// It has one state for each tag.
#[derive(Serialize, Deserialize)]
pub struct Hmm {
    /// `national`, `upos` or `own`.
    pub tagset: String,
    pub tags: Vec<String>,
    pub singles: Vec<f32>,
    pub pairs: Matrix<f32>,
    pub triples: Matrix<Vec<(usize, f32)>>,
    pub smoothing: Smoothing,
    pub extra_triples: f64,
    pub extra_sightings: f64,
}

#[derive(Serialize, Deserialize)]
pub enum Smoothing {
    Interpolated(f64),
    AddK(f64),
}

#[derive(Serialize, Deserialize)]
pub struct Matrix<T> {
    pub rows: usize,
    pub columns: usize,
    pub values: Vec<T>,
}

/// The values are in the sorted order of the keys.
#[derive(Serialize, Deserialize)]
pub struct Map<V> {
    pub keys: Strings,
    pub values: Vec<V>,
}

/// A table from keys and tags to values for each HMM. The tables share their keys.
#[derive(Serialize, Deserialize)]
pub struct SparseTables<T> {
    pub keys: Strings,
    pub tables: Vec<SparseTable<T>>,
}

/// It keeps like with like, which is what gzip shrinks best.
#[derive(Default, Serialize, Deserialize)]
pub struct SparseTable<T> {
    /// How many cells each key has.
    pub lengths: Vec<u8>,
    pub tags: Vec<u8>,
    pub values: Vec<T>,
}
