//! What is remembered of each word in order to choose its tag.

use std::ops::Range;

use compact_str::CompactString;
use hashbrown::HashMap;

use crate::corpus::TagId;
use crate::hmm::{Contender, PrunedViterbi, add_contenders};
use crate::tagger::decode::Decoder;
use crate::tagger::language::{Memory, MemoryChange, Observation};
use crate::tagger::projection::tags_of;
use crate::tagger::rules::WordFacts;
use crate::text::{Casing, casings};

#[derive(Clone, Debug, Default)]
pub struct KnownWords {
    /// For each casing, by the word's exact spelling.
    words: [HashMap<CompactString, KnownWord>; Casing::COUNT],
    count: u32,
    spelling_bytes: usize,
    contenders: Vec<Contender>,
    /// By the word's number, if there are rules to see them.
    facts: Option<Vec<WordFacts>>,
    viterbi: PrunedViterbi,
    /// Those of the word at hand.
    candidates: Vec<u16>,
}

#[derive(Clone, Copy, Debug)]
struct KnownWord {
    number: u32,
    step: Step,
}

/// All that the decoder needs of a word.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    first_contender: u32,
    contender_count: u8,
    pub memory_change: MemoryChange,
}

impl Step {
    pub fn new(contenders: Range<usize>, word: &Observation) -> Self {
        Self {
            first_contender: contenders.start as u32,
            contender_count: contenders.len() as u8,
            memory_change: word.readings.memory_change(),
        }
    }

    /// Where its contenders are in their list.
    pub fn contenders(self) -> Range<usize> {
        let first = self.first_contender as usize;
        first..first + usize::from(self.contender_count)
    }
}

/// A word of the sentence at hand.
pub struct SentenceWord<'a> {
    pub form: &'a str,
    casing: Casing,
    /// It is the same wherever the form has that casing.
    pub number: u32,
    /// Observations are too large to be remembered, so a known word gets one only if it needs it.
    observation: Option<Box<Observation>>,
    step: Step,
}

impl SentenceWord<'_> {
    /// The word that it is taken for under a tag.
    pub fn meant_under(&mut self, decoder: &Decoder, tag: TagId) -> Option<&Observation> {
        let model = decoder.model();
        let language = model.language()?;
        let written = self.observation.get_or_insert_with(|| {
            Box::new(Observation::new(
                language,
                self.form,
                self.casing,
                decoder.habits(),
            ))
        });
        match model.hmm()?.meant_under(written, tag) {
            Some(meant) => Some(meant),
            None => Some(written),
        }
    }
}

impl KnownWords {
    pub fn new(keeps_facts: bool) -> Self {
        Self {
            facts: keeps_facts.then(Vec::new),
            ..Self::default()
        }
    }

    /// Roughly how much memory it holds.
    pub fn bytes(&self) -> usize {
        let tables: usize = self.words.iter().map(HashMap::allocation_size).sum();
        let facts = self.facts.as_deref().map_or(0, size_of_val);
        tables + facts + self.spelling_bytes + size_of_val(self.contenders.as_slice())
    }

    /// `None` unless the model is a trained one.
    pub fn look_up<'a>(
        &mut self,
        decoder: &Decoder,
        forms: &[&'a str],
    ) -> Option<Vec<SentenceWord<'a>>> {
        let language = decoder.model().language()?;
        let casings = casings(forms);
        // A short loop of its own lets the processor fetch many words from memory at once.
        let mut found = Vec::with_capacity(forms.len());
        for (&form, &casing) in forms.iter().zip(&casings) {
            found.push(self.words[casing as usize].get(form).copied());
        }
        let mut words = Vec::with_capacity(forms.len());
        for ((&form, casing), known) in forms.iter().zip(casings).zip(found) {
            let mut observation = None;
            // A new word can stand twice in one sentence.
            let known = match known.or_else(|| self.words[casing as usize].get(form).copied()) {
                Some(known) => known,
                None => {
                    let new = Observation::new(language, form, casing, decoder.habits());
                    self.add(decoder, form, observation.insert(Box::new(new)))?
                }
            };
            words.push(SentenceWord {
                form,
                casing,
                number: known.number,
                observation,
                step: known.step,
            });
        }
        Some(words)
    }

    /// The tags of the best path, if there is one.
    pub fn best_tags(&mut self, decoder: &Decoder, words: &[SentenceWord]) -> Option<Vec<TagId>> {
        let table = decoder.table();
        let fine_hmm = decoder.fine_hmm();
        let mut memory = Memory::Nothing;
        for word in words {
            memory = memory.after(word.step.memory_change);
            let layer = fine_hmm.map_or(0, |hmm| hmm.layer(memory));
            self.viterbi
                .push(table, &self.contenders[word.step.contenders()], layer);
        }
        Some(tags_of(&self.viterbi.finish(table)?.states))
    }

    /// What rules can see of a word. The facts must have been kept.
    pub fn facts(&self, word: &SentenceWord) -> WordFacts {
        self.facts.as_deref().unwrap_or_default()[word.number as usize].clone()
    }

    fn add(&mut self, decoder: &Decoder, form: &str, word: &Observation) -> Option<KnownWord> {
        let hmm = decoder.model().hmm()?;
        let mut emissions = hmm.log_emissions(word);
        self.candidates.clear();
        match decoder.fine_hmm() {
            Some(hmm) => hmm.refine(word, &mut emissions, &mut self.candidates),
            None => self.candidates.extend(0..emissions.len() as u16),
        }
        let first = self.contenders.len();
        add_contenders(
            decoder.table(),
            &self.candidates,
            &emissions,
            &mut self.contenders,
        );
        if let Some(facts) = &mut self.facts {
            facts.push(WordFacts {
                key: word.key.as_str().into(),
                is_known: hmm.has_seen(&word.key),
                has_capital: word.casing.is_chosen_capital(),
            });
        }
        let known = KnownWord {
            number: self.count,
            step: Step::new(first..self.contenders.len(), word),
        };
        self.count += 1;
        self.spelling_bytes += form.len();
        self.words[word.casing as usize].insert(form.into(), known);
        Some(known)
    }
}
