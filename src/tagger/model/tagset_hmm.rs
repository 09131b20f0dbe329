//! The HMM of one tagset, kept as counts so that every probability can be traced to them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hashbrown::HashMap;

use super::counts::{Count, SparseCounts, is_count};
use super::table::MOST_TAGS;
use super::transition_counts::TransitionCounts;
use crate::corpus::{TagId, Tagset};
use crate::hmm::{Chain, ExpectedCounts, Matrix, PackedMatrix, State, ln, packed};
use crate::string_map::StringMap;
use crate::tagger::features::{Feature, Guesser};
use crate::tagger::language::{Observation, REMEMBERED_WORDS};
use crate::tagger::projection::Projection;

/// Smaller expected counts are left out of the vocabulary.
const SMALLEST_EXPECTED_COUNT: f64 = 0.01;

/// How often each word was seen with each of its tags, by the word's key.
pub type WordCounts = StringMap<SparseCounts<TagId>>;

#[derive(Clone, Debug)]
pub struct TagsetHmm {
    /// `None` for a corpus's own tags.
    tagset: Option<Tagset>,
    tags: Vec<String>,
    projection: Projection,
    transitions: TransitionCounts,
    word_counts: WordCounts,
    /// How many sightings a guess is worth.
    extra_sightings: f64,
    guesser: Guesser,
    /// Every method that changes a count or a weight empties this.
    cache: Cache,
}

/// What is worked out from the counts and the weights when it is first needed.
#[derive(Debug, Default)]
struct Cache {
    chain: OnceLock<Chain>,
    packed_chain: OnceLock<Chain<PackedMatrix>>,
    tag_totals: OnceLock<Vec<f64>>,
    /// Log emissions by the serial number of an observation.
    emissions: Mutex<HashMap<usize, Vec<f64>>>,
}

/// An HMM is only copied in order to be changed, so the copy starts empty.
impl Clone for Cache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// An emission by Bayes' rule: P(word | tag) = P(tag | word) × the word's count / the tag's count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EmissionEvidence {
    /// Sightings of the word with this tag.
    pub count: f64,
    /// Sightings of the word with any tag.
    pub word_total: f64,
    /// Sightings of the tag with any word.
    pub tag_total: f64,
    /// The guesser's P(tag | word).
    pub guess: f64,
    /// How many sightings the guess is worth.
    pub extra: f64,
}

impl EmissionEvidence {
    /// P(tag | word): the counts blended with the guess.
    pub fn tag_share(&self) -> f64 {
        (self.count + self.extra * self.guess) / (self.word_total + self.extra)
    }

    /// The sighting at hand counts, so an unseen word has the same mass, 1, whatever its tag. That
    /// is why it cannot drag its neighbours along.
    pub fn probability(&self) -> f64 {
        self.tag_share() * (self.word_total + 1.0) / (self.tag_total + self.extra)
    }
}

impl TagsetHmm {
    pub fn new(
        tagset: Option<Tagset>,
        tags: Vec<String>,
        transitions: TransitionCounts,
        word_counts: WordCounts,
        extra_sightings: f64,
    ) -> Self {
        Self {
            tagset,
            projection: Projection::one_state_per_tag(tags.len()),
            tags,
            transitions,
            word_counts,
            extra_sightings,
            guesser: Guesser::default(),
            cache: Cache::default(),
        }
    }

    /// Whether the tables of an HMM that was read from a file fit each other.
    pub(super) fn is_consistent(&self) -> bool {
        let tag_count = self.tags.len();
        let mut counts = self
            .word_counts
            .values()
            .iter()
            .flat_map(SparseCounts::cells);
        let mut weights = self.guesser.weights().values().iter().flatten();
        (1..=MOST_TAGS).contains(&tag_count)
            && self.tagset.is_none_or(|tagset| tagset.tags() == self.tags)
            && self.transitions.state_count() == self.projection.state_count()
            && counts.all(|&(tag, count)| tag.index() < tag_count && is_count(count.into()))
            && weights.all(|weight| weight.tag().index() < tag_count)
            && (1.0..1e15).contains(&self.extra_sightings)
    }

    pub fn tagset(&self) -> Option<Tagset> {
        self.tagset
    }

    /// The tagset's name, or `own`.
    pub fn name(&self) -> &'static str {
        self.tagset.map_or("own", Tagset::name)
    }

    pub fn tags(&self) -> &[String] {
        &self.tags
    }

    pub fn projection(&self) -> &Projection {
        &self.projection
    }

    pub fn transitions(&self) -> &TransitionCounts {
        &self.transitions
    }

    pub fn word_counts(&self) -> &WordCounts {
        &self.word_counts
    }

    pub fn extra_sightings(&self) -> f64 {
        self.extra_sightings
    }

    pub fn guesser(&self) -> &Guesser {
        &self.guesser
    }

    pub fn chain(&self) -> &Chain {
        self.cache.chain.get_or_init(|| self.transitions.chain())
    }

    pub fn packed_chain(&self) -> &Chain<PackedMatrix> {
        self.cache.packed_chain.get_or_init(|| packed(self.chain()))
    }

    pub fn has_seen(&self, key: &str) -> bool {
        self.word_counts
            .get(key)
            .is_some_and(|counts| !counts.cells().is_empty())
    }

    /// How often a word was seen, with any tag.
    pub fn word_total(&self, key: &str) -> f64 {
        self.word_counts.get(key).map_or(0.0, SparseCounts::total)
    }

    /// How often each tag in turn was seen.
    pub fn tag_totals(&self) -> &[f64] {
        self.cache.tag_totals.get_or_init(|| {
            let mut totals = vec![0.0; self.tags.len()];
            for state in State::all(self.projection.state_count()) {
                totals[self.projection.tag_of(state).index()] += self.transitions.total_of(state);
            }
            totals
        })
    }

    /// The evidence for the word under each tag in turn.
    pub fn evidence(&self, word: &Observation) -> Vec<EmissionEvidence> {
        let guesses = self.guesser.guess(&word.features, self.tags.len());
        let never_seen = SparseCounts::default();
        let counts = self.word_counts.get(&word.key).unwrap_or(&never_seen);
        let word_total = counts.total();
        let mut evidence = Vec::with_capacity(guesses.len());
        for (index, (guess, &tag_total)) in guesses.into_iter().zip(self.tag_totals()).enumerate() {
            evidence.push(EmissionEvidence {
                count: counts.get(TagId::new(index)),
                word_total,
                tag_total,
                guess,
                extra: self.extra_sightings,
            });
        }
        evidence
    }

    /// ln P(word | state) for each state in turn.
    pub fn log_emissions(&self, word: &Observation) -> impl Iterator<Item = f64> + use<'_> {
        let evidence = self.evidence(word);
        self.projection
            .spread(move |tag| ln(evidence[tag.index()].probability()))
    }

    /// A row of log emissions for each word.
    pub fn emission_matrix(&self, words: &[Arc<Observation>]) -> Matrix {
        let mut known = self
            .cache
            .emissions
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if known.len() > REMEMBERED_WORDS {
            known.clear();
        }
        let mut matrix = Matrix::filled(words.len(), self.projection.state_count(), 0.0);
        for (t, word) in words.iter().enumerate() {
            let row = known
                .entry(word.serial())
                .or_insert_with(|| self.log_emissions(word).collect());
            matrix[t].copy_from_slice(row);
        }
        matrix
    }

    /// Counts one tagged sentence, given its words' keys.
    pub fn count_sentence<'a>(&mut self, keys: impl Iterator<Item = &'a str>, tags: &[TagId]) {
        self.transitions
            .count_sentence(&self.projection.default_states(tags));
        for (key, &tag) in keys.zip(tags) {
            self.word_counts.entry(key).add(tag, 1.0);
        }
        self.cache = Cache::default();
    }

    /// Counts one more end of a sentence after some tags.
    pub fn count_ending(&mut self, tags: &[TagId]) {
        self.transitions
            .count_step(&self.projection.default_states(tags), None);
        self.cache = Cache::default();
    }

    /// Counts a word with a tag some more times, and leaves the transitions alone.
    pub fn add_sightings(&mut self, key: &str, tag: TagId, count: Count) {
        self.word_counts.entry(key).add(tag, count);
        self.cache = Cache::default();
    }

    /// Adds the counts that Baum-Welch expects of a text whose distinct `words` these are.
    pub fn add_expected(&mut self, expected: &ExpectedCounts, words: &[Arc<Observation>]) {
        self.transitions.add_pairs(&expected.transitions);
        for (symbol, word) in words.iter().enumerate() {
            for state in State::all(self.projection.state_count()) {
                let count = expected.emissions[symbol][state];
                if count >= SMALLEST_EXPECTED_COUNT {
                    let tag = self.projection.tag_of(state);
                    self.transitions.add_single(state, count as Count);
                    self.word_counts.entry(&word.key).add(tag, count as Count);
                }
            }
        }
        self.cache = Cache::default();
    }

    pub fn raise_weight(&mut self, feature: Feature, tag: TagId, amount: f64) {
        self.guesser.raise(feature, tag, amount);
        self.cache = Cache::default();
    }

    pub fn set_guesser(&mut self, guesser: Guesser) {
        self.guesser = guesser;
        self.cache = Cache::default();
    }
}
