//! Tags large texts, by working each word out once and drawing no lattice.
//!
//! It says what [`Tagger::tag`] says, but only as much as was asked for: the tags alone, or the
//! columns of CoNLL-U.

mod descriptions;
mod known_uses;
mod known_words;

use known_uses::KnownUses;
use known_words::{KnownWords, SentenceWord};

use super::decode::{DeadEnd, Order};
use super::pipeline::Tagger;
use super::projection::tags_of;
use super::rules::{Corrector, WordFacts};
use crate::corpus::{Sentence, TagId};
use crate::hmm::{MaxPlus, PackedChain};

/// Everything is forgotten once the words and their uses take up this many bytes.
const REMEMBERED_BYTES: usize = 28 << 20;

/// A tagger for many sentences, which keeps its buffers and what it has worked out for the words
/// that it has met.
#[derive(Clone, Debug)]
pub struct BatchTagger {
    tagger: Tagger,
    corrector: Option<Corrector>,
    words: KnownWords,
    uses: KnownUses,
    /// For a classroom model, whose emissions need only be looked up.
    chain: PackedChain,
    decoder: MaxPlus,
}

impl BatchTagger {
    pub fn new(tagger: &Tagger) -> Self {
        let corrector = Corrector::new(tagger.rules(), tagger.tags());
        Self {
            tagger: tagger.clone(),
            words: KnownWords::new(corrector.is_some()),
            corrector,
            uses: KnownUses::default(),
            chain: PackedChain::new(tagger.decoder().plain_chain()),
            decoder: MaxPlus::default(),
        }
    }

    /// The final tags of a sentence's lattice.
    pub fn tags(&mut self, words: &[&str]) -> Result<Vec<TagId>, DeadEnd> {
        let tags = match self.trained_tags(words) {
            Some((_, tags)) => Some(tags),
            None => self.classroom_tags(words),
        };
        if let Some(tags) = tags {
            return Ok(tags);
        }
        let lattice = self.tagger.lattice(words);
        match lattice.dead_end() {
            Some(dead_end) => Err(dead_end),
            None => Ok(lattice.final_tags().to_vec()),
        }
    }

    /// A sentence with the model's lemmas, tags and features.
    pub fn annotate(&mut self, sentence: &Sentence) -> Result<Sentence, DeadEnd> {
        let forms = sentence.forms();
        if !sentence.may_have_cuts_or_subclasses()
            && let Some((words, tags)) = self.trained_tags(&forms)
            && let Some(columns) = self.uses.columns(self.tagger.decoder(), words, &tags)
        {
            let model = self.tagger.model();
            return Ok(sentence.with_words(|t, cells| columns[t].write_to(cells, model)));
        }
        let words = self.tagger.tag(&forms)?;
        Ok(sentence.with_words(|t, cells| words[t].write_to(cells, self.tagger.model())))
    }

    /// `None` for a trigram tagger or a classroom model, and where there is no path.
    fn trained_tags<'a>(
        &mut self,
        forms: &[&'a str],
    ) -> Option<(Vec<SentenceWord<'a>>, Vec<TagId>)> {
        if self.tagger.order() == Order::Trigram {
            return None;
        }
        if self.words.bytes() + self.uses.bytes() > REMEMBERED_BYTES {
            self.words = KnownWords::new(self.corrector.is_some());
            self.uses = KnownUses::default();
        }
        let decoder = self.tagger.decoder();
        let words = self.words.look_up(decoder, forms)?;
        let mut tags = self.words.best_tags(decoder, &words)?;
        if let Some(corrector) = &self.corrector {
            let facts: Vec<WordFacts> = words.iter().map(|word| self.words.facts(word)).collect();
            corrector.correct(&facts, &mut tags, |t| {
                decoder.model().is_exempt_from_rules(&facts[t].key)
            });
        }
        Some((words, tags))
    }

    fn classroom_tags(&mut self, words: &[&str]) -> Option<Vec<TagId>> {
        let model = self.tagger.model();
        let needs_lattice = self.corrector.is_some() || self.tagger.order() == Order::Trigram;
        if needs_lattice || model.trained().is_some() {
            return None;
        }
        let emissions = model.emissions(words);
        let path = self.decoder.best_path(&self.chain, emissions.values())?;
        Some(tags_of(&path.states))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// If it gave up, the lattice would answer, and comparing the two would prove nothing.
    #[test]
    fn no_built_in_model_needs_a_lattice_even_with_its_rules() {
        for name in Tagger::BUILT_IN {
            let tagger = Tagger::built_in(name).unwrap();
            let mut batch = BatchTagger::new(&tagger);
            let (words, tags) = batch.trained_tags(&["Biz", "keldik", "."]).unwrap();
            let columns = batch.uses.columns(tagger.decoder(), words, &tags);
            assert_eq!(columns.unwrap().len(), 3, "{name}");
        }
    }
}
