//! The HMM of one tagset, kept as counts so that every probability can be traced to them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::counts::{Count, SparseCounts, is_count};
use super::evidence::{EmissionEvidence, GrammarTrust, SpellingEvidence, TagRole};
use super::fine_states::{FineState, FineStates};
use super::table::MOST_TAGS;
use super::transition_counts::TransitionCounts;
use crate::corpus::{TagId, Tagset};
use crate::hmm::{Chain, ExpectedCounts, Matrix, State, TransitionTable, VaryingChain, ln};
use crate::string_map::StringMap;
use crate::tagger::features::{Feature, Guesser};
use crate::tagger::language::{
    Memory, Observation, REMEMBERED_WORDS, Verdict, memories, word_agrees,
};
use crate::tagger::projection::{restrict, states_of, tag_of};

/// Smaller expected counts are left out of the vocabulary.
const SMALLEST_EXPECTED_COUNT: f64 = 0.01;

/// A value for each tag. The standard tagsets need no allocation.
type PerTag<T> = SmallVec<[T; 17]>;

/// How often each word was seen with each of its tags, by the word's key.
pub type WordCounts = StringMap<SparseCounts<TagId>>;

#[derive(Clone, Debug)]
pub struct TagsetHmm {
    /// `None` for a corpus's own tags.
    tagset: Option<Tagset>,
    tags: Vec<String>,
    roles: Vec<TagRole>,
    /// Between plain tags.
    transitions: TransitionCounts,
    fine_states: Option<FineStates>,
    word_counts: WordCounts,
    /// How many sightings a guess is worth.
    extra_sightings: f64,
    guesser: Guesser,
    trust: GrammarTrust,
    /// Every method that changes a count or a weight empties this.
    cache: Cache,
}

/// What is worked out from the counts and the weights when it is first needed.
#[derive(Debug, Default)]
struct Cache {
    chain: OnceLock<Chain>,
    table: OnceLock<Arc<TransitionTable>>,
    /// ln P(form | tag) for each state of the table.
    log_form_shares: OnceLock<Vec<f64>>,
    tag_totals: OnceLock<Vec<f64>>,
    /// Log emissions by the serial number of an observation.
    emissions: Mutex<HashMap<usize, Box<[f64]>>>,
}

/// An HMM is only copied in order to be changed, so the copy starts empty.
impl Clone for Cache {
    fn clone(&self) -> Self {
        Self::default()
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
            roles: tags.iter().map(|tag| TagRole::new(tagset, tag)).collect(),
            tags,
            transitions,
            fine_states: None,
            word_counts,
            extra_sightings,
            trust: GrammarTrust::default(),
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
            && self.transitions.state_count() == self.tags.len()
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

    pub fn trust(&self) -> GrammarTrust {
        self.trust
    }

    pub fn fine_states(&self) -> Option<&FineStates> {
        self.fine_states.as_ref()
    }

    /// The transitions between plain tags.
    pub fn chain(&self) -> &Chain {
        self.cache.chain.get_or_init(|| self.transitions.chain())
    }

    /// The transitions between the finest states that it has.
    pub fn table(&self) -> &Arc<TransitionTable> {
        self.cache.table.get_or_init(|| {
            Arc::new(match &self.fine_states {
                Some(fine) => fine.table(&self.transitions),
                None => TransitionTable::of(self.chain()),
            })
        })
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
            State::all(self.tags.len())
                .map(|state| self.transitions.total_of(state))
                .collect()
        })
    }

    /// A tag with the form that a word has under it, whether or not that is a state of this HMM.
    pub fn fine_state(&self, word: &Observation, tag: TagId) -> FineState {
        FineState {
            tag,
            form: self.roles[tag.index()].form(&word.readings),
        }
    }

    /// What the grammar says of a word under each tag in turn. It is overruled where a corpus or a
    /// user has given the word a tag that it rules out.
    fn verdicts(&self, word: &Observation, counts: &SparseCounts<TagId>) -> PerTag<Verdict> {
        let mut verdicts: PerTag<Verdict> = self
            .roles
            .iter()
            .map(|role| role.verdict(&word.readings))
            .collect();
        for &(tag, count) in counts.cells() {
            let verdict = &mut verdicts[tag.index()];
            if count >= 1.0 && matches!(verdict, Verdict::RuledOut | Verdict::Impossible) {
                *verdict = Verdict::Open;
            }
        }
        verdicts
    }

    /// The evidence for the word under each plain tag in turn. If it can stand for several words,
    /// each tag takes the one that suits it best, and so the lattice chooses among them.
    pub fn evidence(&self, word: &Observation) -> Vec<EmissionEvidence> {
        if word.meant_words.is_empty() {
            return self.own_evidence(word).collect();
        }
        let keys = word.meant_words.iter().map(|meant| &meant.word.key);
        let sightings = keys.map(|key| self.word_total(key)).sum();
        let mut best: Vec<EmissionEvidence> = Vec::new();
        for (position, meant) in word.meant_words.iter().enumerate() {
            for (index, mut evidence) in self.own_evidence(&meant.word).enumerate() {
                evidence.spelling = Some(SpellingEvidence {
                    position,
                    share: meant.share,
                    sightings,
                });
                if position == 0 {
                    best.push(evidence);
                } else if evidence.given_tag() > best[index].given_tag() {
                    best[index] = evidence;
                }
            }
        }
        best
    }

    /// The word that a written one stands for under each tag in turn; none if it is not in doubt.
    pub fn meant_by_tag<'a>(&self, word: &'a Observation) -> Vec<&'a Arc<Observation>> {
        if word.meant_words.is_empty() {
            return Vec::new();
        }
        let spellings = self
            .evidence(word)
            .into_iter()
            .flat_map(|of_tag| of_tag.spelling);
        spellings
            .map(|spelling| &word.meant_words[spelling.position].word)
            .collect()
    }

    /// The same for one tag.
    pub fn meant_under<'a>(
        &self,
        word: &'a Observation,
        tag: TagId,
    ) -> Option<&'a Arc<Observation>> {
        self.meant_by_tag(word).get(tag.index()).copied()
    }

    fn own_evidence(&self, word: &Observation) -> impl Iterator<Item = EmissionEvidence> {
        static NEVER_SEEN: SparseCounts<TagId> = SparseCounts::NONE;
        let counts = self.word_counts.get(&word.key).unwrap_or(&NEVER_SEEN);
        let verdicts = self.verdicts(word, counts);
        let mut guesses: PerTag<f64> = verdicts
            .iter()
            .map(|&verdict| -self.trust.penalty_for(verdict))
            .collect();
        self.guesser.guess(&word.features, &mut guesses);
        let licensed = verdicts
            .iter()
            .filter(|&&verdict| verdict == Verdict::Licensed)
            .count();
        let fair_share = self.trust.share_among(licensed);
        let word_total = counts.total();
        let tag_totals = self.tag_totals().iter().enumerate();
        tag_totals.map(move |(index, &tag_total)| {
            let verdict = verdicts[index];
            EmissionEvidence {
                count: counts.get(TagId::new(index)),
                word_total,
                tag_total,
                penalty: self.trust.penalty_for(verdict),
                guess: guesses[index],
                fair_share: if verdict == Verdict::Licensed {
                    fair_share
                } else {
                    0.0
                },
                set_aside: fair_share * licensed as f64,
                extra: self.extra_sightings,
                form_share: None,
                spelling: None,
            }
        })
    }

    /// ln P(word | tag) for each tag in turn.
    pub fn log_emissions(&self, word: &Observation) -> PerTag<f64> {
        if word.meant_words.is_empty() {
            return self.own_evidence(word).map(log_emission).collect();
        }
        self.evidence(word).into_iter().map(log_emission).collect()
    }

    /// The number of the state that a word has under a tag, in the [`table`](Self::table).
    fn candidate(&self, word: &Observation, tag: TagId) -> u16 {
        match &self.fine_states {
            Some(fine) => fine.number_of(tag, self.fine_state(word, tag).form),
            None => tag.index() as u16,
        }
    }

    /// Turns a word's log emissions under each tag into those under its state of that tag, and
    /// adds the numbers of those states to `candidates`.
    pub fn refine(&self, word: &Observation, emissions: &mut [f64], candidates: &mut Vec<u16>) {
        let Some(fine) = &self.fine_states else {
            candidates.extend(0..self.tags.len() as u16);
            return;
        };
        let log_form_shares = self.cache.log_form_shares.get_or_init(|| {
            let shares = fine.form_shares();
            shares.iter().map(|share| ln(share.probability())).collect()
        });
        let meant_by_tag = self.meant_by_tag(word);
        // A word has the same form under most tags, so it is looked up only when it changes.
        let mut last_form = None;
        let mut states: &[u16] = &[];
        for (tag, emission) in TagId::all(self.tags.len()).zip(emissions) {
            let meant = meant_by_tag.get(tag.index()).map_or(word, |meant| meant);
            let form = self.fine_state(meant, tag).form;
            if last_form.replace(form) != Some(form) {
                states = fine.numbers_of(form);
            }
            let state = states[tag.index()];
            *emission -= log_form_shares[usize::from(state)];
            candidates.push(state);
        }
    }

    /// Rules out the tags that a word cannot have beside `other`, its tag in the other tagset.
    pub fn restrict_to_agreeing(&self, word: &Observation, other: &str, emissions: &mut [f64]) {
        restrict(emissions, |tag| {
            let own = &self.tags[tag.index()];
            match self.tagset {
                Some(Tagset::National) => word_agrees(&word.readings, own, other),
                _ => word_agrees(&word.readings, other, own),
            }
        });
    }

    /// The layer of the [`table`](Self::table) by which a state with some memory is left.
    pub fn layer(&self, memory: Memory) -> usize {
        self.fine_states
            .as_ref()
            .map_or(0, |fine| fine.layer(memory))
    }

    /// A sentence's transitions and log emissions, over the finest states that the HMM has.
    pub fn factors(&self, words: &[Arc<Observation>]) -> (VaryingChain, Matrix) {
        let mut chain = VaryingChain::new(self.table().clone(), self.tags.len());
        let mut emissions = self.emission_matrix(words);
        let mut candidates = Vec::new();
        for (t, memory) in memories(words).enumerate() {
            candidates.clear();
            self.refine(&words[t], &mut emissions[t], &mut candidates);
            chain.push(&candidates, self.layer(memory));
        }
        (chain, emissions)
    }

    /// A row of log emissions under plain tags for each word.
    pub fn emission_matrix(&self, words: &[Arc<Observation>]) -> Matrix {
        let mut known = self
            .cache
            .emissions
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if known.len() > REMEMBERED_WORDS {
            known.clear();
        }
        let mut matrix = Matrix::filled(words.len(), self.tags.len(), 0.0);
        for (t, word) in words.iter().enumerate() {
            let row = known
                .entry(word.serial())
                .or_insert_with(|| self.log_emissions(word).into_boxed_slice());
            matrix[t].copy_from_slice(row);
        }
        matrix
    }

    /// Counts one tagged sentence.
    pub fn count_sentence(&mut self, words: &[Arc<Observation>], tags: &[TagId]) {
        self.transitions.count_sentence(&states_of(tags));
        for (word, &tag) in words.iter().zip(tags) {
            self.word_counts.entry(&word.key).add(tag, 1.0);
        }
        self.count_fine_steps(words, tags, 0);
    }

    /// Counts one more end of a sentence after some tagged words.
    pub fn count_ending(&mut self, words: &[Arc<Observation>], tags: &[TagId]) {
        self.transitions.count_step(&states_of(tags), None);
        self.count_fine_steps(words, tags, tags.len());
    }

    /// Counts the transitions between finer states, from the one into word `first` up to `<E>`.
    fn count_fine_steps(&mut self, words: &[Arc<Observation>], tags: &[TagId], first: usize) {
        let mut path = Vec::new();
        for ((word, &tag), memory) in words.iter().zip(tags).zip(memories(words)) {
            path.push((self.candidate(word, tag), memory));
        }
        if let Some(fine) = &mut self.fine_states {
            for t in first..=path.len() {
                fine.count_step(
                    path[..t].last().copied(),
                    path.get(t).map(|&(state, _)| state),
                );
            }
        }
        self.cache = Cache::default();
    }

    /// Counts a word with a tag some more times, and leaves the transitions alone.
    pub fn add_sightings(&mut self, key: &str, tag: TagId, count: Count) {
        self.word_counts.entry(key).add(tag, count);
        self.cache = Cache::default();
    }

    /// Adds the counts that Baum-Welch expects of a text whose distinct `words` these are.
    pub fn add_expected(&mut self, expected: &ExpectedCounts, words: &[Arc<Observation>]) {
        for row in 0..expected.transitions.rows() {
            for (column, &count) in expected.transitions[row].iter().enumerate() {
                self.add_expected_step(row, column, count as Count);
            }
        }
        for (symbol, word) in words.iter().enumerate() {
            for state in State::all(self.tags.len()) {
                let count = expected.emissions[symbol][state];
                if count >= SMALLEST_EXPECTED_COUNT {
                    let tag = tag_of(state);
                    self.transitions.add_single(state, count as Count);
                    self.word_counts.entry(&word.key).add(tag, count as Count);
                }
            }
        }
        self.cache = Cache::default();
    }

    fn add_expected_step(&mut self, row: usize, column: usize, count: Count) {
        let (from, to) = match &mut self.fine_states {
            Some(fine) => {
                fine.add(row, column, count);
                fine.plain_states(row, column)
            }
            None => (self.transitions.state(row), self.transitions.state(column)),
        };
        self.transitions.add_pair(from, to, count);
    }

    pub fn set_fine_states(&mut self, fine_states: Option<FineStates>) {
        self.fine_states = fine_states;
        self.cache = Cache::default();
    }

    pub fn set_trust(&mut self, trust: GrammarTrust) {
        self.trust = trust;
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

fn log_emission(evidence: EmissionEvidence) -> f64 {
    ln(evidence.given_tag())
}
