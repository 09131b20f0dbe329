//! What the tagger says about one word, and how that is written to a corpus.

use crate::corpus::{Cells, Column, Feats, Provenance, Record};
use crate::tagger::model::Model;

/// What the tagger says about one word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TaggedWord {
    /// The word as it was written.
    pub form: String,
    /// Its tag, in the tagger's own tagset: the best path's, unless a rule changed it.
    pub tag: String,
    /// That rule, as it is written in a file of rules.
    pub rule: Option<String>,
    /// The probability of that tag, summed over all paths.
    pub confidence: f64,
    /// Whether the word was in the training files.
    pub seen: bool,
    /// Its universal tag, if the model has those.
    pub upos: Option<&'static str>,
    /// Its national tag, if the model has those.
    pub national: Option<&'static str>,
    /// National subclasses, suggested by rules.
    pub subclasses: Vec<&'static str>,
    /// The lemma as Universal Dependencies writes it, if the model can analyse words.
    pub lemma: Option<String>,
    /// The root and the suffixes as written. They join to `form`.
    pub cut: Vec<String>,
    /// The root in the standard Latin spelling, if the model can analyse words.
    pub root: Option<String>,
    /// The dictionary's headword in the standard Latin spelling, if the model can analyse words.
    pub dictionary_form: Option<String>,
    /// Its grammatical features, if the model has those.
    pub feats: Feats,
    /// The well-spelt word that it was taken for, such as `oʻzbek` for `ozbek`.
    pub read_as: Option<String>,
}

impl TaggedWord {
    /// Whether the word was taken for a proper noun.
    pub fn is_name(&self) -> bool {
        self.upos == Some("PROPN")
    }

    /// A file's own cut and subclasses stay for as long as its tag does.
    #[doc(hidden)]
    pub fn write_to(&self, cells: &mut Cells, model: &Model) {
        let columns = WordColumns {
            tag: &self.tag,
            upos: self.upos,
            national: self.national,
            lemma: self.lemma.as_deref().unwrap_or_default(),
            feats: &self.feats,
        };
        if columns.retags(cells) && cells.has_cut() {
            cells.set_cut(Some(&self.cut));
        }
        if columns.retags(cells) && cells.has_subclasses() {
            cells.set_subclasses(&self.subclasses);
        }
        columns.write_to(cells, model);
    }
}

/// As much of a [`TaggedWord`] as has a column of CoNLL-U to itself.
pub struct WordColumns<'a> {
    pub tag: &'a str,
    pub upos: Option<&'a str>,
    pub national: Option<&'a str>,
    /// Empty if the model has none.
    pub lemma: &'a str,
    pub feats: &'a Feats,
}

impl WordColumns<'_> {
    /// Changes only the columns that the model has something to say about. A file's own features
    /// stay for as long as its tag does.
    pub fn write_to(&self, cells: &mut Cells, model: &Model) {
        let files_feats = cells.feats();
        if files_feats.is_empty() {
            cells.set(Column::Features, self.feats.as_str());
        } else if self.retags(cells) {
            let upos = self.upos.unwrap_or(self.tag);
            let feats = model.feats_after_retagging(self.feats, upos, &files_feats);
            cells.set(Column::Features, feats.as_str());
        }
        if !self.lemma.is_empty() {
            cells.set(Column::Lemma, self.lemma);
        }
        if let Some(upos) = self.upos {
            cells.set(Column::Upos, upos);
        }
        if let Some(national) = self.national {
            cells.set(Column::Xpos, national);
        } else if self.upos.is_none() {
            cells.set(Column::Xpos, self.tag);
        }
    }

    /// Whether the file gave the word another tag.
    fn retags(&self, cells: &Cells) -> bool {
        let keeps_tag = match self.upos {
            Some(upos) => cells.get(Column::Upos) == upos,
            None => cells.get(Column::Xpos) == self.tag,
        };
        cells.is_tagged() && !keeps_tag
    }
}

#[doc(hidden)]
impl From<TaggedWord> for Record {
    fn from(word: TaggedWord) -> Self {
        Self {
            form: word.form,
            tag: Some(word.tag),
            source: Some(Provenance::Model),
            rule: word.rule,
            confidence: Some(word.confidence),
            seen: Some(word.seen),
            upos: word.upos.map(str::to_owned),
            national: word.national.map(str::to_owned),
            lemma: word.lemma,
            cut: word.cut,
            subclasses: Vec::new(),
            rule_based_subclasses: word.subclasses,
            root: word.root,
            dictionary_form: word.dictionary_form,
            feats: word.feats,
            read_as: word.read_as,
        }
    }
}
