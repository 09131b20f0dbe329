//! A document as a file. Only the user's changes alter what the file said.

use std::io;
use std::rc::Rc;

use super::passage::Correction;
use super::{Decoded, Document, Passage};
use crate::Tagger;
use crate::corpus::{
    Cells, Column, OutputFormat, Provenance, Record, Scheme, Sentence, TagColumns, Tagset, Writer, agree,
};

/// With `fills_gaps`, untagged words get the model's tags and lemmas. `progress` gets the share that is done.
pub fn export(
    document: &Document,
    tagger: &Tagger,
    format: OutputFormat,
    fills_gaps: bool,
    progress: &mut dyn FnMut(f64),
) -> io::Result<Vec<u8>> {
    let mut writer = Writer::new(Vec::new(), format);
    for (done, passage) in document.passages.iter().enumerate() {
        progress(done as f64 / document.passages.len() as f64);
        let (sentence, words) = merged(passage, document.columns, tagger, fills_gaps, format != OutputFormat::Conllu);
        writer.write(&sentence, &words)?;
    }
    document.trailer.iter().try_for_each(|trailer| writer.write(trailer, &[]))?;
    writer.finish()
}

/// The passage with its corrections written in and, if they are wanted, its records.
pub(super) fn merged(
    passage: &Rc<Passage>,
    columns: TagColumns,
    tagger: &Tagger,
    fills_gaps: bool,
    wants_records: bool,
) -> (Sentence, Vec<Record>) {
    let fills_gaps = fills_gaps || passage.is_recut;
    let is_untagged: Vec<bool> = passage.sentence.words().map(|word| !word.is_tagged()).collect();
    if !(wants_records || !passage.corrections.is_empty() || (fills_gaps && is_untagged.contains(&true))) {
        return (passage.sentence.clone(), Vec::new());
    }
    let mut records = Decoded::new(passage.clone(), columns, tagger).records(columns);
    let untouched = Correction::default();
    let sentence = passage.sentence.with_words(|t, cells| {
        let own = passage.corrections.get(&t).unwrap_or(&untouched);
        if let Some(record) = records.get_mut(t) {
            let is_filled = is_untagged[t] && (fills_gaps || !own.tags.is_empty());
            if is_filled {
                fill(cells, record, columns, tagger.scheme());
            } else if record.source == Some(Provenance::Model) && !fills_gaps {
                *record = Record { form: record.form.clone(), lemma: own.lemma.clone(), ..Record::default() };
            }
            write_correction(cells, own, record, columns);
        }
    });
    for (record, word) in records.iter_mut().zip(sentence.words()) {
        let written = |tagset| word.get(columns.column_for(Scheme::Known(tagset))).and_then(|tag| tagset.find(tag));
        let known = |tagset| {
            written(tagset)
                .filter(|_| columns.column(Scheme::Known(tagset)).is_some() || record.source != Some(Provenance::File))
        };
        [record.national, record.upos] = Tagset::ALL.map(|tagset| known(tagset).map(str::to_owned));
    }
    (sentence, records)
}

/// Gives an untagged word the columns that the file uses, or all of the model's if it uses none.
fn fill(cells: &mut Cells, record: &Record, columns: TagColumns, scheme: Scheme) {
    let [national, upos] = Tagset::ALL.map(Scheme::Known);
    let is_bare = columns == TagColumns::default();
    for (other, tag) in [(upos, &record.upos), (national, &record.national), (scheme, &record.tag)] {
        if let Some(tag) = tag.as_ref().filter(|_| is_bare || other == scheme || columns.column(other).is_some()) {
            cells.set(columns.column_for(other), tag);
        }
    }
    record.lemma.iter().for_each(|lemma| cells.set(Column::Lemma, lemma));
}

fn write_correction(cells: &mut Cells, own: &Correction, record: &Record, columns: TagColumns) {
    let [national, upos] = Tagset::ALL.map(Scheme::Known);
    own.tags.iter().for_each(|(scheme, tag)| cells.set(columns.column_for(*scheme), tag));
    // A file that has both tagsets must not be left saying N in one column and ADJ in the other.
    let [class, universal] = [national, upos].map(|scheme| cells.get(columns.column_for(scheme)).to_owned());
    let follower = match own.tags.last() {
        _ if agree(&class, &universal) => None,
        Some(&(scheme, _)) if scheme == upos => Some((national, Tagset::Upos.national_class(&universal))),
        Some(&(scheme, _)) if scheme == national => Some((upos, record.upos.as_deref())),
        _ => None,
    };
    if let Some((column, tag)) = follower.and_then(|(scheme, tag)| columns.column(scheme).zip(tag)) {
        cells.set(column, tag);
    }
    own.lemma.iter().for_each(|lemma| cells.set(Column::Lemma, lemma));
    own.cut.iter().for_each(|cut| cells.set_cut(Some(cut)));
    if let Some(subclasses) = &own.subclasses {
        cells.set_subclasses(subclasses);
    }
}

impl Document {
    /// The sentences in which every word has a tag from the file or the user, ready to train on.
    pub fn checked_sentences(&self, tagger: &Tagger) -> Vec<Sentence> {
        let is_checked = |passage: &&Rc<Passage>| passage.given(self.columns, tagger).iter().all(Option::is_some);
        self.passages
            .iter()
            .filter(is_checked)
            .map(|passage| merged(passage, self.columns, tagger, false, false).0)
            .collect()
    }
}
