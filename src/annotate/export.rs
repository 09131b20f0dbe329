//! A document as a file. Only the user's changes alter what the file said.

use std::io;
use std::rc::Rc;

use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::document::Document;
use super::passage::{Correction, Passage};
use crate::Tagger;
use crate::corpus::{
    Cells, Column, OutputFormat, Provenance, Record, Scheme, Sentence, TagColumns, Tagset, Word,
    Writer, agree,
};

/// With `fills_gaps`, untagged words get the model's tags, lemmas and features. `progress` gets
/// the share that is done.
pub fn export(
    document: &Document,
    tagger: &Tagger,
    format: OutputFormat,
    fills_gaps: bool,
    progress: &mut dyn FnMut(f64),
) -> io::Result<Vec<u8>> {
    let tagger = &document.fit(tagger);
    let mut writer = Writer::new(Vec::new(), format);
    for (done, passage) in document.passages.iter().enumerate() {
        progress(done as f64 / document.passages.len() as f64);
        if format == OutputFormat::Conllu && is_unchanged(passage, fills_gaps) {
            writer.write(&passage.sentence, &[])?;
        } else {
            let (sentence, records) = merged(passage, document.columns, tagger, fills_gaps);
            writer.write(&sentence, &records)?;
        }
    }
    if let Some(trailer) = &document.trailer {
        writer.write(trailer, &[])?;
    }
    writer.finish()
}

/// The sentences in which every word has a tag from the file or the user, ready to train on.
pub fn checked_sentences(document: &Document, tagger: &Tagger) -> Vec<Sentence> {
    let tagger = &document.fit(tagger);
    let mut sentences = Vec::new();
    for passage in &document.passages {
        if !passage.is_fully_tagged(document.columns, tagger.model()) {
            continue;
        }
        if is_unchanged(passage, false) {
            sentences.push(passage.sentence.clone());
        } else {
            let (sentence, _) = merged(passage, document.columns, tagger, false);
            sentences.push(sentence);
        }
    }
    sentences
}

/// Whether a passage goes out as it came in, which saves decoding it.
fn is_unchanged(passage: &Passage, fills_gaps: bool) -> bool {
    let is_filled =
        passage.is_recut || (fills_gaps && !passage.sentence.words().all(Word::is_tagged));
    passage.corrections.is_empty() && !is_filled
}

/// The passage with its corrections written in, and its records.
fn merged(
    passage: &Rc<Passage>,
    columns: TagColumns,
    tagger: &Tagger,
    fills_gaps: bool,
) -> (Sentence, Vec<Record>) {
    let has_feats = passage.sentence.has_feats();
    let fills_lemmas = passage.is_recut
        && passage
            .sentence
            .words()
            .any(|word| word.get(Column::Lemma).is_some());
    let fills_gaps = fills_gaps || passage.is_recut;
    let is_bare = columns == TagColumns::default();
    let decoded = DecodedPassage::new(passage.clone(), columns, tagger);
    let mut words = DescribedWord::all(&decoded, columns);
    let untouched = Correction::default();
    let sentence = passage.sentence.with_words(|t, cells| {
        let own = passage.corrections.get(&t).unwrap_or(&untouched);
        let Some(DescribedWord {
            record, followed, ..
        }) = words.get_mut(t)
        else {
            return;
        };
        let is_filled = !cells.is_tagged() && (fills_gaps || !own.tags.is_empty());
        if is_filled {
            fill(cells, record, columns, tagger.model().scheme());
        } else if record.source == Some(Provenance::Model) && !fills_gaps {
            *record = Record {
                form: record.form.clone(),
                lemma: own.values.lemma.clone(),
                feats: own.values.feats.clone().unwrap_or_default(),
                ..Record::default()
            };
        }
        if fills_lemmas && let Some(lemma) = &record.lemma {
            cells.set(Column::Lemma, lemma);
        }
        followed.write_to(cells);
        write_correction(cells, own, record, columns);
        if (is_filled && (is_bare || has_feats)) || own.values.feats.is_some() {
            cells.set(Column::Features, record.feats.as_str());
        }
    });
    let mut records: Vec<Record> = words.into_iter().map(|word| word.record).collect();
    for (record, word) in records.iter_mut().zip(sentence.words()) {
        let is_files = record.source == Some(Provenance::File);
        record.national = written_tag(word, Tagset::National, columns, is_files);
        record.upos = written_tag(word, Tagset::Upos, columns, is_files);
    }
    (sentence, records)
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

/// Gives an untagged word the columns that the file uses, or all of the model's if it uses none.
fn fill(cells: &mut Cells, record: &Record, columns: TagColumns, models_scheme: Scheme) {
    let is_bare = columns == TagColumns::default();
    let tags = [
        (Scheme::UPOS, &record.upos),
        (Scheme::NATIONAL, &record.national),
        (models_scheme, &record.tag),
    ];
    for (scheme, tag) in tags {
        let is_wanted = is_bare || scheme == models_scheme || columns.column(scheme).is_some();
        if is_wanted && let Some(tag) = tag {
            cells.set(columns.column_for(scheme), tag);
        }
    }
    if let Some(lemma) = &record.lemma {
        cells.set(Column::Lemma, lemma);
    }
}

fn write_correction(cells: &mut Cells, own: &Correction, record: &Record, columns: TagColumns) {
    for (scheme, tag) in &own.tags {
        cells.set(columns.column_for(*scheme), tag);
    }
    if let Some(&(corrected, _)) = own.tags.last() {
        keep_tagsets_in_agreement(cells, corrected, record, columns);
    }
    own.values.write_to(cells);
    if let Some(meaning) = &own.root_gloss {
        cells.set_root_gloss(meaning);
    }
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
