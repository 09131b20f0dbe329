//! Makes sentences of CoNLL-U from the words that the reader of another format finds.

use std::mem::take;

use super::report::Report;
use crate::corpus::cells::{EMPTY, GUESS_NOTE, Guess};
use crate::corpus::columns::Scheme;
use crate::corpus::feats::Feats;
use crate::corpus::output::Provenance;
use crate::corpus::sentence::{FilePosition, Sentence, WordFields};
use crate::remark::{Read, Remark};
use crate::text::LONGEST_SENTENCE;

/// This many words are held back to tell by them which tagsets the file uses.
const WORDS_JUDGED: usize = 20_000;

/// What a reader gives.
#[derive(Debug)]
pub enum Content {
    /// Running text, which a model has yet to cut into words. Its lines are those of the file.
    Text(String),
    Sentences(Vec<Sentence>),
}

/// What a file says of a word. What it does not say is empty.
#[derive(Debug, Default)]
pub struct FoundWord {
    pub form: String,
    pub lemma: String,
    /// One for each of the file's layers of tags. Where two compete for a column, the earlier wins.
    pub tags: Vec<String>,
    pub feats: Feats,
    /// The MISC column.
    notes: String,
    pub is_glued: bool,
    /// Whether it is a mark that came with no tag, as after `keldi/VB`.
    pub is_bare_punctuation: bool,
}

impl FoundWord {
    pub fn new(form: &str) -> Self {
        Self {
            form: one_line(form),
            ..Self::default()
        }
    }

    pub fn set_lemma(&mut self, lemma: &str) {
        self.lemma = one_line(lemma);
    }

    /// Anything that is not a list of features is kept beside them.
    pub fn set_feats(&mut self, text: &str) {
        let feats = Feats::parse(text);
        if feats.as_str().len() == text.len() && !text.contains(char::is_whitespace) {
            self.feats = feats;
        } else {
            self.keep("Features", text);
        }
    }

    /// Takes in a field that our own exports have. Only the model's part in a tag is kept.
    pub fn note_derived(&mut self, name: &str, value: &str) {
        if name == "source" && value == Provenance::Model.name() {
            self.keep(GUESS_NOTE, Guess::Tag.name());
        }
    }

    /// Keeps a value in the MISC column.
    pub fn keep(&mut self, name: &str, value: &str) {
        let value = one_line(value).replace('|', "¦");
        if value.is_empty() || value == EMPTY {
            return;
        }
        if !self.notes.is_empty() {
            self.notes.push('|');
        }
        let name = one_line(name).replace([' ', '|', '='], "_");
        self.notes.extend([&name, "=", &value]);
    }
}

#[derive(Default)]
struct FoundSentence {
    first_line: usize,
    last_line: usize,
    comments: Vec<String>,
    words: Vec<FoundWord>,
}

pub struct Assembler<'a> {
    pub report: &'a mut Report,
    current: FoundSentence,
    held: Vec<FoundSentence>,
    words_held: usize,
    /// What each layer of tags is in, once that is settled.
    schemes: Option<Vec<Scheme>>,
    has_noted_space: bool,
    sentences: Vec<Sentence>,
}

impl<'a> Assembler<'a> {
    pub fn new(report: &'a mut Report) -> Self {
        Self {
            report,
            current: FoundSentence::default(),
            held: Vec::new(),
            words_held: 0,
            schemes: None,
            has_noted_space: false,
            sentences: Vec::new(),
        }
    }

    pub fn add(&mut self, line: usize, mut word: FoundWord) -> Read<()> {
        if word.form.is_empty() {
            return Err(Remark::new("refusal.empty-word", &[]).at(line));
        }
        if self.current.words.is_empty() {
            self.current.first_line = line;
        }
        if self.current.words.len() > LONGEST_SENTENCE {
            let refusal = Remark::new("refusal.long-sentence", &[&LONGEST_SENTENCE]);
            return Err(refusal.at(self.current.first_line));
        }
        for tag in word
            .tags
            .iter_mut()
            .filter(|tag| tag.contains(char::is_whitespace))
        {
            let joined = tag.split_whitespace().collect::<Vec<_>>().join("_");
            if !self.has_noted_space && joined != tag.trim() {
                self.report
                    .remark(Remark::new("remark.spaced-tag", &[tag, &joined]).at(line));
                self.has_noted_space = true;
            }
            *tag = joined;
        }
        self.current.last_line = line;
        self.current.words.push(word);
        Ok(())
    }

    /// Says that no space follows the last word.
    pub fn glue(&mut self) {
        if let Some(word) = self.current.words.last_mut() {
            word.is_glued = true;
        }
    }

    /// For the sentence that is being read, or else the next.
    pub fn comment(&mut self, text: &str) {
        self.current.comments.push(one_line(text));
    }

    pub fn end_sentence(&mut self) {
        if self.current.words.is_empty() {
            return;
        }
        self.words_held += self.current.words.len();
        self.held.push(take(&mut self.current));
        if self.words_held >= WORDS_JUDGED {
            self.release();
        }
    }

    pub fn finish(mut self) -> Content {
        self.end_sentence();
        self.release();
        for comment in &self.current.comments {
            self.report.leave_out("omitted.fields", None, comment);
        }
        Content::Sentences(self.sentences)
    }

    fn release(&mut self) {
        let held = take(&mut self.held);
        let schemes = self.schemes.get_or_insert_with(|| schemes_of(&held));
        for found in &held {
            let mut words = Vec::with_capacity(found.words.len());
            for word in &found.words {
                let fields = fields_of(word, schemes);
                for tag in &word.tags {
                    if !tag.eq_ignore_ascii_case(fields.upos)
                        && !tag.eq_ignore_ascii_case(fields.xpos)
                    {
                        self.report
                            .leave_out("omitted.tags", Some(found.first_line), tag);
                    }
                }
                words.push(fields);
            }
            let position = if found.first_line == found.last_line {
                FilePosition::one_line(found.first_line)
            } else {
                FilePosition::word_per_line(found.first_line)
            };
            let sentence = Sentence::from_fields(self.sentences.len() + 1, position, &words);
            self.sentences.push(sentence.with_comments(&found.comments));
        }
    }
}

fn schemes_of(sentences: &[FoundSentence]) -> Vec<Scheme> {
    let words = sentences.iter().flat_map(|sentence| &sentence.words);
    let layers = words.clone().map(|word| word.tags.len()).max().unwrap_or(0);
    let mut schemes = Vec::new();
    for layer in 0..layers {
        let tags = words.clone().filter_map(|word| word.tags.get(layer));
        schemes.push(Scheme::of(tags.map(String::as_str)).unwrap_or(Scheme::Own));
    }
    schemes
}

fn fields_of<'a>(word: &'a FoundWord, schemes: &[Scheme]) -> WordFields<'a> {
    let mut fields = WordFields {
        form: &word.form,
        lemma: &word.lemma,
        feats: word.feats.as_str(),
        notes: &word.notes,
        is_glued: word.is_glued,
        ..WordFields::default()
    };
    for (layer, tag) in word.tags.iter().enumerate().rev() {
        if !tag.is_empty() && tag != EMPTY {
            schemes
                .get(layer)
                .unwrap_or(&Scheme::Own)
                .file(tag, &mut fields);
        }
    }
    if word.is_bare_punctuation
        && let Some(scheme @ Scheme::Known(_)) = schemes.first()
    {
        scheme.file("PUNCT", &mut fields);
    }
    fields
}

/// A field of CoNLL-U can hold no tab and no line break.
pub fn one_line(text: &str) -> String {
    let spaced = text.replace(char::is_control, " ");
    spaced
        .trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
        .to_owned()
}
