//! A document as a file. Only the user's changes alter what the file said.

use std::io;

use super::decoded::DecodedPassage;
use super::document::Document;
use super::merged::{ExportOptions, MergedPassage};
use crate::Tagger;
use crate::corpus::{OutputFormat, Sentence, Word, Writer};

/// `progress` gets the share that is done.
pub fn export(
    document: &Document,
    tagger: &Tagger,
    format: OutputFormat,
    options: ExportOptions,
    progress: &mut dyn FnMut(f64),
) -> io::Result<Vec<u8>> {
    let tagger = &document.fit(tagger);
    let mut writer = Writer::new(Vec::new(), format);
    for (done, passage) in document.passages.iter().enumerate() {
        progress(done as f64 / document.passages.len() as f64);
        if format == OutputFormat::Conllu && options.leaves_unchanged(passage) {
            writer.write(&passage.sentence, &[])?;
        } else {
            let decoded = DecodedPassage::new(passage.clone(), document.columns, tagger);
            let merged = MergedPassage::new(&decoded, document.columns, options);
            writer.write(&merged.sentence, &merged.records)?;
        }
    }
    if let Some(trailer) = &document.trailer {
        writer.write(trailer, &[])?;
    }
    writer.finish()
}

/// The sentences as an export to CoNLL-U has them.
pub fn exported_sentences(
    document: &Document,
    tagger: &Tagger,
    options: ExportOptions,
) -> Vec<Sentence> {
    let tagger = &document.fit(tagger);
    let mut sentences = Vec::new();
    for passage in &document.passages {
        if options.leaves_unchanged(passage) {
            sentences.push(passage.sentence.clone());
        } else {
            let decoded = DecodedPassage::new(passage.clone(), document.columns, tagger);
            sentences.push(MergedPassage::new(&decoded, document.columns, options).sentence);
        }
    }
    sentences.extend(document.trailer.clone());
    sentences
}

/// The sentences in which every word has a tag from the file or the user, ready to train on.
pub fn checked_sentences(document: &Document, tagger: &Tagger) -> Vec<Sentence> {
    let mut sentences = exported_sentences(document, tagger, ExportOptions::WITHOUT_GUESSES);
    sentences.retain(|sentence| sentence.words().all(Word::is_tagged) && !sentence.has_guesses());
    sentences
}
