//! What is remembered of each word under the tags that it has been given: its tags in the other
//! tagset, its lemma and its features.

use hashbrown::HashMap;

use super::descriptions::{WordDescriptions, WordTags};
use super::known_words::{SentenceWord, Step};
use crate::corpus::TagId;
use crate::hmm::{Contender, PrunedViterbi, add_contenders};
use crate::tagger::decode::{Decoder, WordColumns};
use crate::tagger::language::{Memory, ends_clause};
use crate::tagger::model::{Model, TagsetHmm};
use crate::tagger::projection::tag_of;

/// A *use* is a word with a tag in each tagset. Uses are numbered, and those of one word under one
/// of the tagger's own tags stand together.
#[derive(Clone, Debug, Default)]
pub struct KnownUses {
    /// By the word's number and its own tag. A step's contenders are its uses.
    steps: HashMap<(u32, u8), Step>,
    /// Each use's state in the other tagset, if the model has two.
    contenders: Vec<Contender>,
    /// The number of each use's description, once a sentence has needed it.
    described: Vec<Option<u32>>,
    descriptions: WordDescriptions,
    viterbi: PrunedViterbi,
}

impl KnownUses {
    /// Roughly how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.steps.allocation_size()
            + size_of_val(self.contenders.as_slice())
            + size_of_val(self.described.as_slice())
            + self.descriptions.bytes()
    }

    /// The columns of each word of a sentence. `None` if no path in the other tagset agrees with
    /// its `tags`.
    pub fn columns<'a>(
        &'a mut self,
        decoder: &'a Decoder,
        mut words: Vec<SentenceWord>,
        tags: &[TagId],
    ) -> Option<Vec<WordColumns<'a>>> {
        let model = decoder.model();
        let steps = self.steps_of(decoder, &mut words, tags)?;
        let other = other_hmm(model);
        let uses = match other {
            Some(other) => self.choose(other, &steps)?,
            None => steps.iter().map(|step| step.contenders().start).collect(),
        };

        let mut chosen = Vec::with_capacity(uses.len());
        for (t, number) in uses.into_iter().enumerate() {
            let mut word_tags = WordTags::new(model, tags[t]);
            if let Some(other) = other {
                word_tags = word_tags.with(other.tagset(), tag_of(self.contenders[number].state()));
            }
            if self.described[number].is_none() {
                let form = words[t].form;
                let meant = words[t].meant_under(decoder, tags[t])?;
                let new = self
                    .descriptions
                    .add(model.language()?, form, meant, word_tags);
                self.described[number] = Some(new as u32);
            }
            chosen.push((word_tags, self.described[number]? as usize));
        }

        let mut columns = Vec::with_capacity(chosen.len());
        for (t, &(word_tags, description)) in chosen.iter().enumerate() {
            let following = chosen[t + 1..].iter();
            let is_last = ends_clause(following.map(|&(_, later)| self.descriptions.mark(later)));
            columns.push(WordColumns {
                tag: model.tag_name(tags[t]),
                upos: word_tags.upos,
                national: word_tags.national,
                lemma: self.descriptions.lemma(description),
                feats: self.descriptions.feats(description, is_last),
            });
        }
        Some(columns)
    }

    fn steps_of(
        &mut self,
        decoder: &Decoder,
        words: &mut [SentenceWord],
        tags: &[TagId],
    ) -> Option<Vec<Step>> {
        // As for the words, a short loop lets the processor fetch many from memory at once.
        let mut found = Vec::with_capacity(words.len());
        for (word, &tag) in words.iter().zip(tags) {
            found.push(self.steps.get(&key_of(word, tag)).copied());
        }
        let mut steps = Vec::with_capacity(words.len());
        for ((word, &tag), known) in words.iter_mut().zip(tags).zip(found) {
            match known.or_else(|| self.steps.get(&key_of(word, tag)).copied()) {
                Some(step) => steps.push(step),
                None => steps.push(self.add(decoder, word, tag)?),
            }
        }
        Some(steps)
    }

    /// The use that the other tagset's best path takes at each word.
    fn choose(&mut self, other: &TagsetHmm, steps: &[Step]) -> Option<Vec<usize>> {
        let table = other.table();
        let mut memory = Memory::Nothing;
        for step in steps {
            memory = memory.after(step.memory_change);
            let contenders = &self.contenders[step.contenders()];
            self.viterbi.push(table, contenders, other.layer(memory));
        }
        let path = self.viterbi.finish(table)?;
        let mut chosen = Vec::with_capacity(steps.len());
        for (step, state) in steps.iter().zip(path.states) {
            let mut uses = step.contenders();
            chosen.push(uses.find(|&number| self.contenders[number].state() == state)?);
        }
        Some(chosen)
    }

    fn add(&mut self, decoder: &Decoder, word: &mut SentenceWord, tag: TagId) -> Option<Step> {
        let model = decoder.model();
        let key = key_of(word, tag);
        let meant = word.meant_under(decoder, tag)?;
        let first = self.described.len();
        if let Some(other) = other_hmm(model) {
            let mut emissions = other.log_emissions(meant);
            let mut candidates = Vec::with_capacity(emissions.len());
            other.refine(meant, &mut emissions, &mut candidates);
            other.restrict_to_agreeing(meant, model.tag_name(tag), &mut emissions);
            add_contenders(other.table(), &candidates, &emissions, &mut self.contenders);
            self.described.resize(self.contenders.len(), None);
        } else {
            self.described.push(None);
        }
        let step = Step::new(first..self.described.len(), meant);
        self.steps.insert(key, step);
        Some(step)
    }
}

/// The HMM of the standard tagset that is not the model's own.
fn other_hmm(model: &Model) -> Option<&TagsetHmm> {
    let mut hmms = model.trained()?.hmms().iter();
    hmms.find(|hmm| hmm.tagset().is_some() && hmm.tagset() != model.tagset())
}

fn key_of(word: &SentenceWord, tag: TagId) -> (u32, u8) {
    (word.number, tag.index() as u8)
}
