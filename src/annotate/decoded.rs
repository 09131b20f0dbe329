//! A passage under a model: each word's tag, who gave it, and what the model thinks of it.

use std::rc::Rc;

use super::passage::{GivenTag, Passage};
use crate::corpus::{Provenance, TagColumns, TagId, Tagset};
use crate::gloss::Interlinear;
use crate::hmm::{best_of, exp};
use crate::tagger::{Cell, Lattice, SentenceAnalysis, tagged_words};
use crate::{TaggedWord, Tagger};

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
        let pins = pins_for(&free, &given);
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

    /// What the model said of each word before the user overruled any tag of the file's; nothing if
    /// the user has overruled none.
    pub(super) fn words_under_files_tags(&self, columns: TagColumns) -> Vec<TaggedWord> {
        let mut words = self.passage.sentence.words().enumerate();
        if !words.any(|(t, word)| word.is_tagged() && self.passage.is_pinned(t)) {
            return Vec::new();
        }
        let uncorrected = Passage::new(0, self.passage.sentence.clone());
        let given = uncorrected.given_tags(columns, self.free.model());
        tagged_words(&self.free.with_pins(&pins_for(&self.free, &given))).unwrap_or_default()
    }

    /// Describes a word as the same model would with universal tags, where the user's pin counts.
    pub(super) fn describe_under_upos(
        &self,
        word: &mut TaggedWord,
        position: usize,
        columns: TagColumns,
    ) {
        let Ok(tagger) = Tagger::new(self.free.model().clone()).with_tagset(Tagset::Upos) else {
            return;
        };
        let under_upos = Self::new(self.passage.clone(), columns, &tagger);
        let words = tagged_words(under_upos.lattice()).unwrap_or_default();
        if let Some(found) = words.into_iter().nth(position) {
            *word = TaggedWord {
                tag: word.tag.clone(),
                national: word.national,
                ..found
            };
        }
    }

    /// The sentence glossed, with the cuts and the meanings that the user or the file gives.
    pub fn interlinear(&self) -> Interlinear {
        let Ok(analysis) = SentenceAnalysis::new(self.lattice()) else {
            return Interlinear::default();
        };
        let mut cuts = Vec::new();
        let mut meanings = Vec::new();
        for (t, word) in self.passage.sentence.words().enumerate() {
            let own = self
                .passage
                .corrections
                .get(&t)
                .cloned()
                .unwrap_or_default();
            let files_cut = if self.passage.is_pinned(t) {
                None
            } else {
                word.cut()
            };
            let accepted_cut = own.frozen.and_then(|frozen| frozen.values.cut);
            cuts.push(
                own.values
                    .cut
                    .or(files_cut)
                    .or(accepted_cut)
                    .unwrap_or_default(),
            );
            meanings.push(own.root_gloss.or(word.root_gloss().map(str::to_owned)));
        }
        let mut gloss = Interlinear::new(self.lattice(), &analysis, &cuts);
        for word in &mut gloss.words {
            word.root_gloss = meanings[word.position].take().unwrap_or_default();
        }
        gloss
    }
}

fn pins_for(free: &Lattice, given: &[Option<GivenTag>]) -> Vec<Option<TagId>> {
    let mut pins = Vec::new();
    for (t, given) in given.iter().enumerate() {
        pins.push(
            given
                .as_ref()
                .and_then(|given| likeliest_allowed(free, t, given)),
        );
    }
    pins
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
