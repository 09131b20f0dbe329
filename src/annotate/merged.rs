//! A passage with the file's values, the user's and the model's written into one sentence.

use serde::{Deserialize, Serialize};

use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::dispute::as_value;
use super::passage::{ANNOTATOR, CHECKED, Correction, Passage};
use crate::corpus::{
    Cells, Column, Guess, Provenance, Record, Scheme, Sentence, TagColumns, Tagset, Word, agree,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ExportOptions {
    /// Whether untagged words get the model's tags, lemmas and features, marked as guesses.
    pub fills_gaps: bool,
    /// Whether to write what is accepted and by whom, with all the values that were accepted.
    pub records_checking: bool,
}

#[derive(Clone, Debug)]
pub struct MergedPassage {
    pub sentence: Sentence,
    pub records: Vec<Record>,
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            fills_gaps: true,
            records_checking: true,
        }
    }
}

impl ExportOptions {
    /// Only what the file and the user say.
    pub const WITHOUT_GUESSES: Self = Self {
        fills_gaps: false,
        records_checking: true,
    };

    /// Whether a passage goes out as it came in, which saves decoding it.
    pub(super) fn leaves_unchanged(self, passage: &Passage) -> bool {
        let has_gaps = !passage.sentence.words().all(Word::is_tagged);
        let is_filled = passage.is_recut || (self.fills_gaps && has_gaps);
        passage.corrections.is_empty()
            && passage.disputes.is_empty()
            && passage.is_accepted == passage.is_checked_in_file()
            && !is_filled
    }
}

impl MergedPassage {
    pub fn new(decoded: &DecodedPassage, columns: TagColumns, options: ExportOptions) -> Self {
        let passage = &*decoded.passage;
        let writer = WordWriter::new(decoded, columns, options);
        let mut words = DescribedWord::all(decoded, columns);
        let mut sentence = passage.sentence.with_words(|t, cells| {
            if let Some(word) = words.get_mut(t) {
                writer.write(t, word, cells);
            }
        });
        if passage.is_accepted && options.records_checking {
            sentence = sentence.with_comment(CHECKED, Some("yes"));
            if let Some(name) = &passage.accepted_by {
                sentence = sentence.with_comment(ANNOTATOR, Some(name));
            }
        } else if !passage.is_accepted && passage.is_checked_in_file() {
            sentence = sentence
                .with_comment(CHECKED, None)
                .with_comment(ANNOTATOR, None);
        }
        let mut records: Vec<Record> = words.into_iter().map(|word| word.record).collect();
        for (record, word) in records.iter_mut().zip(sentence.words()) {
            let is_files = record.source == Some(Provenance::File);
            record.national = written_tag(word, Tagset::National, columns, is_files);
            record.upos = written_tag(word, Tagset::Upos, columns, is_files);
        }
        Self { sentence, records }
    }
}

/// What the words of one passage share.
struct WordWriter<'a> {
    passage: &'a Passage,
    columns: TagColumns,
    models_scheme: Scheme,
    records_checking: bool,
    fills_gaps: bool,
    fills_lemmas: bool,
    fills_feats: bool,
    /// Whether the file has no tags, so that it gets all of the model's columns.
    is_bare: bool,
}

impl<'a> WordWriter<'a> {
    fn new(decoded: &'a DecodedPassage, columns: TagColumns, options: ExportOptions) -> Self {
        let passage = &*decoded.passage;
        let is_bare = columns == TagColumns::default();
        let has_lemmas = passage
            .sentence
            .words()
            .any(|word| word.get(Column::Lemma).is_some());
        Self {
            passage,
            columns,
            models_scheme: decoded.free.model().scheme(),
            records_checking: options.records_checking,
            fills_gaps: options.fills_gaps || (passage.is_recut && !is_bare),
            fills_lemmas: passage.is_recut && has_lemmas,
            // A file with both tagsets is likely an export of ours, whose guesses had features.
            fills_feats: columns.upos.is_some() == columns.xpos.is_some()
                || passage.sentence.has_feats(),
            is_bare,
        }
    }

    fn write(&self, t: usize, word: &mut DescribedWord, cells: &mut Cells) {
        let untouched = Correction::default();
        let own = self.passage.corrections.get(&t).unwrap_or(&untouched);
        let record = &mut word.record;
        let is_filled = !cells.is_tagged() && (self.fills_gaps || !own.tags.is_empty());
        let guess = (is_filled && own.tags.is_empty()).then(|| extent_of_guess(cells, own));
        if is_filled {
            self.fill(cells, record, own);
        } else if record.source == Some(Provenance::Model) && !self.fills_gaps {
            *record = Record {
                form: record.form.clone(),
                lemma: own.values.lemma.clone(),
                feats: own.values.feats.clone().unwrap_or_default(),
                ..Record::default()
            };
        }
        if self.fills_lemmas
            && let Some(lemma) = &record.lemma
        {
            cells.set(Column::Lemma, lemma);
        }
        word.followed.write_to(cells);
        self.write_correction(cells, own, record);
        if (is_filled && self.fills_feats) || own.values.feats.is_some() {
            cells.set(Column::Features, record.feats.as_str());
        }
        if self.records_checking {
            self.write_checking(t, cells, own, record);
        }
        if guess.is_some() || !own.tags.is_empty() || self.passage.is_accepted {
            cells.set_guess(guess);
        }
    }

    /// Gives an untagged word the columns that the file uses.
    fn fill(&self, cells: &mut Cells, record: &Record, own: &Correction) {
        for (scheme, tag) in [
            (Scheme::UPOS, &record.upos),
            (Scheme::NATIONAL, &record.national),
        ] {
            if self.has_column(scheme)
                && let Some(tag) = tag
            {
                cells.set(self.columns.column_for(scheme), tag);
            }
        }
        if own.tags.is_empty()
            && let Some(tag) = &record.tag
        {
            cells.set(self.columns.column_for(self.models_scheme), tag);
        }
        if let Some(lemma) = &record.lemma {
            cells.set(Column::Lemma, lemma);
        }
    }

    fn has_column(&self, scheme: Scheme) -> bool {
        self.is_bare || self.columns.column(scheme).is_some()
    }

    fn write_correction(&self, cells: &mut Cells, own: &Correction, record: &Record) {
        if let Some(&(corrected, _)) = own.tags.last() {
            for (scheme, tag) in &own.tags {
                if *scheme == corrected || self.has_column(*scheme) {
                    cells.set(self.columns.column_for(*scheme), tag);
                }
            }
            keep_tagsets_in_agreement(cells, corrected, record, self.columns);
        }
        own.values.write_to(cells);
        if let Some(meaning) = &own.root_gloss {
            cells.set_root_gloss(meaning);
        }
    }

    fn write_checking(&self, t: usize, cells: &mut Cells, own: &Correction, record: &Record) {
        if own.frozen.is_some() {
            if let Some(lemma) = &record.lemma {
                cells.set(Column::Lemma, lemma);
            }
            // A plus in the word itself could not be told from a cut.
            if record.cut.len() > 1 && !record.form.contains(['+', '|']) {
                cells.set_cut(Some(&record.cut));
            }
            cells.set_subclasses(&record.subclasses);
        }
        if let Some(dispute) = self.passage.disputes.get(&t) {
            cells.set_note("Votes", Some(&dispute.votes()));
            cells.set_note("DecidedBy", own.by.as_deref().map(as_value).as_deref());
        }
    }
}

/// `cells` are as the file has them.
fn extent_of_guess(cells: &Cells, own: &Correction) -> Guess {
    let is_blank = cells.get(Column::Lemma) == "_"
        && cells.feats().is_empty()
        && !cells.has_cut()
        && !cells.has_subclasses();
    if is_blank && own.values.is_empty() {
        Guess::Whole
    } else {
        Guess::Tag
    }
}

/// A word's tag in a tagset. A tag of the file's counts only if its whole column is in that tagset.
fn written_tag(word: Word, tagset: Tagset, columns: TagColumns, is_files: bool) -> Option<String> {
    let scheme = Scheme::Known(tagset);
    if is_files && columns.column(scheme).is_none() {
        return None;
    }
    tagset
        .find(word.get(columns.column_for(scheme))?)
        .map(str::to_owned)
}

/// A file that has both tagsets must not be left saying N in one column and ADJ in the other.
fn keep_tagsets_in_agreement(
    cells: &mut Cells,
    corrected: Scheme,
    record: &Record,
    columns: TagColumns,
) {
    let national = cells.get(columns.column_for(Scheme::NATIONAL));
    let upos = cells.get(columns.column_for(Scheme::UPOS));
    if agree(national, upos) {
        return;
    }
    let (other, tag) = match corrected {
        Scheme::UPOS => (Scheme::NATIONAL, Tagset::Upos.national_class(upos)),
        Scheme::NATIONAL => (Scheme::UPOS, record.upos.as_deref()),
        Scheme::Own => return,
    };
    if let Some(column) = columns.column(other)
        && let Some(tag) = tag
    {
        cells.set(column, tag);
    }
}
