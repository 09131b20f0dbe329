//! The lemmas and cuts that the user has corrected, to be offered where the same word comes again.

use std::collections::HashMap;

use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::document::Document;
use super::edits::cut;
use super::passage::{Correction, Passage};
use super::values::WordValues;
use crate::corpus::TagColumns;
use crate::text::uzbek_key;

/// By the word's key. The correction that comes last in the document comes first.
#[derive(Clone, Debug, Default)]
pub struct Offers(HashMap<String, Vec<Correction>>);

impl Offers {
    pub fn new(document: &Document) -> Self {
        let mut offers = Self::default();
        for passage in document
            .passages
            .iter()
            .rev()
            .filter(|passage| Self::come_from(passage))
        {
            for (t, word) in passage.sentence.words().enumerate() {
                if let Some(own) = passage.corrections.get(&t)
                    && can_be_offered(own)
                {
                    let known = offers.0.entry(uzbek_key(word.form())).or_default();
                    if known
                        .iter()
                        .all(|other| other.tag_of_values != own.tag_of_values)
                    {
                        known.push(own.clone());
                    }
                }
            }
        }
        offers
    }

    /// Whether a passage has something to offer.
    pub fn come_from(passage: &Passage) -> bool {
        passage.corrections.values().any(can_be_offered)
    }

    /// The positions of the words that have an offer, each with what it would change.
    pub fn for_passage(
        &self,
        decoded: &DecodedPassage,
        columns: TagColumns,
    ) -> Vec<(usize, WordValues)> {
        let mut offered = Vec::new();
        let mut keys = decoded.words.iter().map(|word| uzbek_key(&word.form));
        if self.0.is_empty()
            || decoded.passage.is_accepted
            || !keys.any(|key| self.0.contains_key(&key))
        {
            return offered;
        }
        for (t, word) in DescribedWord::all(decoded, columns).iter().enumerate() {
            let own = decoded
                .passage
                .corrections
                .get(&t)
                .map(|own| own.values.clone());
            let values = self.for_word(word).unless_in(&own.unwrap_or_default());
            if !values.is_empty() {
                offered.push((t, values));
            }
        }
        offered
    }

    /// A homonym under another tag is another word, and gets nothing.
    fn for_word(&self, word: &DescribedWord) -> WordValues {
        let record = &word.record;
        let tags = [&record.tag, &record.upos, &record.national];
        let mut known = self.0.get(&uzbek_key(&record.form)).into_iter().flatten();
        let Some(source) = known.find(|own| match &own.tag_of_values {
            Some((_, tag)) => tags.iter().any(|present| present.as_ref() == Some(tag)),
            None => true,
        }) else {
            return WordValues::default();
        };
        let parts = source.values.cut.as_ref().map(|parts| parts.join("+"));
        let offered = WordValues {
            lemma: source.values.lemma.clone(),
            cut: parts.and_then(|parts| cut(&record.form, &parts).ok()?),
            ..WordValues::default()
        };
        offered.unlike(&WordValues {
            lemma: Some(record.lemma.clone().unwrap_or_default()),
            cut: Some(record.cut.clone()),
            ..WordValues::default()
        })
    }
}

fn can_be_offered(own: &Correction) -> bool {
    own.values.lemma.is_some() || own.values.cut.is_some()
}
