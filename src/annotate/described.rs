//! Everything about each word of a decoded passage, with no column at odds with its tag.
//!
//! The user's values come before the file's, and the file's before the model's. But a value of the
//! file's that depended on a tag which the user has changed gives way to the model's new one.

use super::decoded::DecodedPassage;
use super::frozen::FrozenWord;
use super::passage::Correction;
use super::values::WordValues;
use crate::TaggedWord;
use crate::corpus::{Feats, Provenance, Record, Scheme, TagColumns, Word, agree};
use crate::tagger::{Model, tagged_words};

#[derive(Clone, Debug, Default)]
pub struct DescribedWord {
    pub record: Record,
    /// Every value that its features can have under its tag. `None` if the model knows of none.
    pub allowed_feats: Option<Feats>,
    /// What has taken the place of the file's values since the tag changed.
    pub followed: WordValues,
    /// Whether the user's own values were given under another tag.
    pub is_outdated: bool,
    /// The model's part in all this, which accepting would keep.
    pub(super) models_part: FrozenWord,
}

impl DescribedWord {
    pub fn all(decoded: &DecodedPassage, columns: TagColumns) -> Vec<Self> {
        let sentence = &decoded.passage.sentence;
        let model = decoded.free.model();
        let has_feats = sentence.has_feats();
        let tagged = tagged_words(decoded.lattice()).unwrap_or_default();
        let as_filed = decoded.words_under_files_tags(columns);
        let frozen = decoded.passage.frozen_words(columns);
        let untouched = Correction::default();
        let mut words = Vec::new();
        for (t, (word, mut tagged)) in sentence.words().zip(tagged).enumerate() {
            let own = decoded.passage.corrections.get(&t).unwrap_or(&untouched);
            let files = WordValues::of_file(word, has_feats);
            if let Some(frozen) = &frozen[t] {
                frozen.restore(&mut tagged);
            } else if own
                .tag_in(Scheme::UPOS)
                .is_some_and(|upos| Some(upos) != tagged.upos)
            {
                decoded.describe_under_upos(&mut tagged, t, columns);
            }
            let upos = universal_tag(word, own, &tagged, columns);
            let mut followed = WordValues::default();
            if let Some(frozen) = &frozen[t] {
                followed = frozen.followed.clone();
            } else if let Some(before) = as_filed.get(t)
                && (before.tag != tagged.tag || before.upos != tagged.upos)
                && decoded.passage.is_pinned(t)
            {
                followed = following(&files, before, &tagged, upos, model);
            }
            tagged.tag = decoded.words[t].tag_name.clone();
            let mut described = Self {
                allowed_feats: upos.and_then(|upos| model.allowed_feats(upos)),
                is_outdated: own.is_outdated(&tagged),
                models_part: FrozenWord::of_model(&tagged, followed.clone()),
                record: Record::from(tagged),
                followed: followed.unless_in(&own.values),
            };
            described.set_source(decoded.words[t].provenance);
            let accepted = frozen[t].as_ref().map(|frozen| frozen.values.clone());
            described.set_values(own.values.clone(), files.or(accepted.unwrap_or_default()));
            words.push(described);
        }
        words
    }

    fn set_source(&mut self, source: Provenance) {
        self.record.source = Some(source);
        if source != Provenance::Model {
            self.record.confidence = None;
        }
    }

    fn set_values(&mut self, mut own: WordValues, files: WordValues) {
        if self.is_outdated
            && let Some(allowed) = &self.allowed_feats
        {
            own.feats = own.feats.map(|feats| feats.within(allowed));
        }
        let values = own.or(self.followed.clone()).or(files);
        let record = &mut self.record;
        record.lemma = values.lemma.or(record.lemma.take());
        record.subclasses = values.subclasses.unwrap_or_default();
        if let Some(cut) = values.cut {
            record.cut = cut;
        }
        if let Some(feats) = values.feats {
            record.feats = feats;
        }
    }
}

/// The word's UPOS as an export has it.
fn universal_tag<'a>(
    word: Word<'a>,
    own: &'a Correction,
    tagged: &TaggedWord,
    columns: TagColumns,
) -> Option<&'a str> {
    let written = own
        .tag_in(Scheme::UPOS)
        .or(columns.written(word, Scheme::UPOS));
    match (written, own.tags.last()) {
        (Some(upos), Some((Scheme::NATIONAL, national))) if !agree(national, upos) => tagged.upos,
        _ => written.or(tagged.upos),
    }
}

/// A value depends on the tag if the model gives another one `now` than `before`.
fn following(
    files: &WordValues,
    before: &TaggedWord,
    now: &TaggedWord,
    upos: Option<&str>,
    model: &Model,
) -> WordValues {
    let mut changed = WordValues::of_model(now).unlike(&WordValues::of_model(before));
    if let Some(earlier) = &files.feats
        && let Some(upos) = upos
    {
        changed.feats = match changed.feats {
            Some(found) => Some(model.feats_after_retagging(&found, upos, earlier)),
            None => model
                .allowed_feats(upos)
                .map(|allowed| earlier.clone().within(&allowed)),
        };
    }
    changed.unlike(files)
}
