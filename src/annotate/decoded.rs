//! A passage under a model: each word's tag, who gave it, and what the model thinks of it.

use std::rc::Rc;

use super::passage::{GivenTag, Passage};
use crate::Tagger;
use crate::corpus::{Column, Provenance, Record, TagColumns, TagId};
use crate::hmm::{best_of, exp};
use crate::tagger::{Cell, Lattice, tagged_words};

#[derive(Debug)]
pub struct DecodedPassage {
    pub passage: Rc<Passage>,
    pub words: Vec<DecodedWord>,
    /// The model left to itself.
    pub free: Lattice,
    /// The model under the given tags, if there are any.
    constrained: Option<Lattice>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DecodedWord {
    pub form: String,
    pub tag_name: String,
    /// `None` for a tag that the model lacks.
    pub tag: Option<TagId>,
    pub provenance: Provenance,
    /// The probability of the model's tag, given the tags that are not the model's.
    pub confidence: f64,
    /// The tag that the model gives when left to itself, and that tag's probability.
    pub free_tag: TagId,
    pub free_confidence: f64,
}

impl DecodedWord {
    /// Whether the model changed its mind about this word because of a tag nearby.
    pub fn is_moved(&self) -> bool {
        self.provenance == Provenance::Model && self.tag != Some(self.free_tag)
    }

    /// Whether the model would tag the word otherwise than the file does.
    pub fn is_disputed(&self) -> bool {
        self.provenance == Provenance::File && self.tag.is_some_and(|tag| tag != self.free_tag)
    }
}

impl DecodedPassage {
    pub fn new(passage: Rc<Passage>, columns: TagColumns, tagger: &Tagger) -> Self {
        let model = tagger.model();
        let forms = passage.sentence.forms();
        let free = tagger.lattice(&forms);
        let given = passage.given_tags(columns, model);
        let mut pins = Vec::new();
        for (t, given) in given.iter().enumerate() {
            pins.push(
                given
                    .as_ref()
                    .and_then(|given| likeliest_allowed(&free, t, given)),
            );
        }
        let constrained = pins
            .iter()
            .any(Option::is_some)
            .then(|| free.with_pins(&pins));

        let mut words = Vec::new();
        for (t, given) in given.iter().enumerate() {
            let (chosen, confidence) = choice(constrained.as_ref().unwrap_or(&free), t);
            let (free_tag, free_confidence) = choice(&free, t);
            let mut word = DecodedWord {
                form: forms[t].to_owned(),
                tag_name: model.tag_name(chosen).to_owned(),
                tag: Some(chosen),
                provenance: Provenance::Model,
                confidence,
                free_tag,
                free_confidence,
            };
            if let Some(given) = given {
                word.tag = pins[t];
                word.tag_name = pins[t]
                    .map_or(given.name, |tag| model.tag_name(tag))
                    .to_owned();
                word.provenance = given.provenance;
            }
            words.push(word);
        }
        Self {
            passage,
            words,
            free,
            constrained,
        }
    }

    /// The lattice that chose the tags.
    pub fn lattice(&self) -> &Lattice {
        self.constrained.as_ref().unwrap_or(&self.free)
    }

    /// The lattice to draw. Where every word is given, that would be one path, so it keeps only the
    /// user's pins.
    pub fn lattice_to_show(&self) -> Lattice {
        if self
            .words
            .iter()
            .any(|word| word.provenance == Provenance::Model)
        {
            return self.lattice().clone();
        }
        let mut pins = Vec::new();
        for (t, word) in self.words.iter().enumerate() {
            pins.push(if self.passage.is_pinned(t) {
                word.tag
            } else {
                None
            });
        }
        self.free.with_pins(&pins)
    }

    /// Everything about each word. The user's values come before the file's, and the file's before
    /// the model's.
    pub fn records(&self, columns: TagColumns) -> Vec<Record> {
        let tagged = tagged_words(self.lattice()).unwrap_or_default();
        let mut records = Vec::new();
        for (t, (word, tagged)) in self.passage.sentence.words().zip(tagged).enumerate() {
            let decoded = &self.words[t];
            let file = Record::from_word(word, columns, None);
            let own = self
                .passage
                .corrections
                .get(&t)
                .cloned()
                .unwrap_or_default();
            let mut record = Record::from(tagged);
            record.tag = Some(decoded.tag_name.clone());
            record.source = Some(decoded.provenance);
            if decoded.provenance != Provenance::Model {
                record.confidence = None;
            }
            record.lemma = own
                .lemma
                .or(word.get(Column::Lemma).map(str::to_owned))
                .or(record.lemma);
            if let Some(cut) = own.cut {
                record.cut = cut;
            } else if !file.cut.is_empty() {
                record.cut = file.cut;
            }
            record.subclasses = own.subclasses.unwrap_or(file.subclasses);
            records.push(record);
        }
        records
    }
}

fn likeliest_allowed(free: &Lattice, word: usize, given: &GivenTag) -> Option<TagId> {
    match best_of(given.allowed.iter().copied(), |&tag| {
        free.posterior(Cell { word, tag })
    }) {
        Some((tag, _)) => Some(tag),
        None => given.allowed.first().copied(),
    }
}

/// A word's tag in a lattice, and that tag's probability.
fn choice(lattice: &Lattice, word: usize) -> (TagId, f64) {
    let tag = lattice.final_tag(word).unwrap_or_default();
    (tag, exp(lattice.posterior(Cell { word, tag })))
}
