//! Writes corpora, a sentence at a time.

use std::io::{self, Write};

use html_escape::encode_text;
use serde::{Deserialize, Serialize};

use super::cells::{Column, EMPTY};
use super::columns::{Scheme, TagColumns};
use super::feats::Feats;
use super::sentence::{Sentence, Word};
use super::slash::INNER_SPACE;
use super::spreadsheet::as_text_cell;

/// The byte-order mark makes Excel read the file as UTF-8.
const CSV_HEADER: &str = "\u{feff}sentence,word,form,tag,confidence,upos,national,lemma,cut,\
                          rule_based_subclasses,subclasses,source,rule,feats,read_as\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum OutputFormat {
    Conllu,
    Slash,
    Csv,
    Json,
    JsonLines,
    Vertical,
}

/// Who gave a word its tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Provenance {
    File,
    Model,
    User,
}

/// What the formats other than CoNLL-U say of a word.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Record {
    pub form: String,
    pub tag: Option<String>,
    pub source: Option<Provenance>,
    pub rule: Option<String>,
    pub confidence: Option<f64>,
    pub seen: Option<bool>,
    pub upos: Option<String>,
    pub national: Option<String>,
    pub lemma: Option<String>,
    pub cut: Vec<String>,
    pub subclasses: Vec<String>,
    pub rule_based_subclasses: Vec<&'static str>,
    pub root: Option<String>,
    pub dictionary_form: Option<String>,
    pub feats: Feats,
    pub read_as: Option<String>,
}

/// Writes sentences in one format, with whatever opens and closes a file of it.
pub struct Writer<W> {
    out: W,
    format: OutputFormat,
    sentences: usize,
}

impl OutputFormat {
    pub const ALL: [Self; 6] = [
        Self::Conllu,
        Self::Slash,
        Self::Csv,
        Self::Json,
        Self::JsonLines,
        Self::Vertical,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Conllu => "conllu",
            Self::Slash => "slash",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::JsonLines => "jsonl",
            Self::Vertical => "vertical",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Slash => "txt",
            Self::Vertical => "vrt",
            _ => self.name(),
        }
    }
}

impl Provenance {
    pub fn name(self) -> &'static str {
        match self {
            Self::File => "file",
            Self::Model => "model",
            Self::User => "user",
        }
    }
}

impl Record {
    /// What a file says of a word, with its tag in `scheme`.
    pub fn from_word(word: Word<'_>, columns: TagColumns, scheme: Option<Scheme>) -> Self {
        let tag = scheme.and_then(|scheme| columns.tag(word, scheme));
        Self {
            form: word.form().to_owned(),
            tag: tag.map(str::to_owned),
            source: tag.is_some().then_some(Provenance::File),
            upos: columns.written(word, Scheme::UPOS).map(str::to_owned),
            national: columns.written(word, Scheme::NATIONAL).map(str::to_owned),
            lemma: word.get(Column::Lemma).map(str::to_owned),
            cut: word.cut().unwrap_or_default(),
            subclasses: word.subclasses().unwrap_or_default(),
            feats: word.feats(),
            ..Self::default()
        }
    }
}

impl<W: Write> Writer<W> {
    /// Nothing is written before the first sentence, so an unreadable file leaves no output.
    pub fn new(out: W, format: OutputFormat) -> Self {
        Self::after(0, out, format)
    }

    /// Goes on from other writers, which wrote this many `sentences` with words.
    pub fn after(sentences: usize, out: W, format: OutputFormat) -> Self {
        Self {
            out,
            format,
            sentences,
        }
    }

    pub fn write(&mut self, sentence: &Sentence, words: &[Record]) -> io::Result<()> {
        match self.format {
            OutputFormat::Conllu => write!(self.out, "{sentence}"),
            _ if words.is_empty() => Ok(()),
            OutputFormat::Slash => self.write_slash(words),
            OutputFormat::Csv => self.write_rows(words),
            OutputFormat::Json => self.write_objects(words),
            OutputFormat::JsonLines => self.write_lists(words),
            OutputFormat::Vertical => self.write_vertical(sentence, words),
        }
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.open()?;
        if self.format == OutputFormat::Json {
            self.out.write_all(b"\n]\n")?;
        }
        Ok(self.out)
    }

    fn open(&mut self) -> io::Result<()> {
        match self.format {
            OutputFormat::Csv if self.sentences == 0 => self.out.write_all(CSV_HEADER.as_bytes()),
            OutputFormat::Json if self.sentences == 0 => self.out.write_all(b"["),
            _ => Ok(()),
        }
    }

    fn write_slash(&mut self, words: &[Record]) -> io::Result<()> {
        let mut line = String::new();
        for word in words {
            line.extend(unspaced(&word.form));
            line.push('/');
            line.extend(unspaced(word.tag.as_deref().unwrap_or(EMPTY)));
            line.push(' ');
        }
        writeln!(self.out, "{}", line.trim_end_matches(' '))
    }

    fn write_objects(&mut self, words: &[Record]) -> io::Result<()> {
        self.open()?;
        let separator = if self.sentences > 0 { ",\n" } else { "\n" };
        self.sentences += 1;
        self.out.write_all(separator.as_bytes())?;
        Ok(serde_json::to_writer(&mut self.out, words)?)
    }

    fn write_lists(&mut self, words: &[Record]) -> io::Result<()> {
        let lists = WordLists {
            tokens: words.iter().map(|word| word.form.as_str()).collect(),
            tags: list(words, |word| word.tag.as_deref()),
            upos: list(words, |word| word.upos.as_deref()),
            national: list(words, |word| word.national.as_deref()),
            lemmas: list(words, |word| word.lemma.as_deref()),
            feats: list(words, |word| {
                (!word.feats.is_empty()).then(|| word.feats.as_str())
            }),
        };
        serde_json::to_writer(&mut self.out, &lists)?;
        writeln!(self.out)
    }

    fn write_vertical(&mut self, sentence: &Sentence, words: &[Record]) -> io::Result<()> {
        writeln!(self.out, "<s>")?;
        for (record, word) in words.iter().zip(sentence.words()) {
            // Corpus managers take a line that starts with `<` for structure.
            let form = encode_text(&record.form);
            let tag = encode_text(record.tag.as_deref().unwrap_or(EMPTY));
            let lemma = encode_text(record.lemma.as_deref().unwrap_or(EMPTY));
            writeln!(self.out, "{form}\t{tag}\t{lemma}")?;
            if word.is_glued() {
                writeln!(self.out, "<g/>")?;
            }
        }
        writeln!(self.out, "</s>")
    }

    fn write_rows(&mut self, words: &[Record]) -> io::Result<()> {
        self.open()?;
        self.sentences += 1;
        let mut rows = csv::Writer::from_writer(Vec::new());
        for (number, word) in (1..).zip(words) {
            let cells: [&str; 15] = [
                &self.sentences.to_string(),
                &usize::to_string(&number),
                &word.form,
                word.tag.as_deref().unwrap_or_default(),
                &word
                    .confidence
                    .map_or(String::new(), |confidence| format!("{confidence:.3}")),
                word.upos.as_deref().unwrap_or_default(),
                word.national.as_deref().unwrap_or_default(),
                word.lemma.as_deref().unwrap_or_default(),
                &word.cut.join("+"),
                &word.rule_based_subclasses.join(" "),
                &word.subclasses.join(" "),
                word.source.map_or("", Provenance::name),
                word.rule.as_deref().unwrap_or_default(),
                word.feats.as_str(),
                word.read_as.as_deref().unwrap_or_default(),
            ];
            rows.write_record(cells.map(|cell| as_text_cell(cell).into_owned()))?;
        }
        self.out
            .write_all(&rows.into_inner().map_err(csv::IntoInnerError::into_error)?)
    }
}

fn unspaced(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .map(|c| if c.is_whitespace() { INNER_SPACE } else { c })
}

/// A sentence of JSON Lines.
#[derive(Serialize)]
struct WordLists<'a> {
    tokens: Vec<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tags: Vec<Option<&'a str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    upos: Vec<Option<&'a str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    national: Vec<Option<&'a str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lemmas: Vec<Option<&'a str>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    feats: Vec<Option<&'a str>>,
}

/// One value for each word, or none if no word has one.
fn list(words: &[Record], value: fn(&Record) -> Option<&str>) -> Vec<Option<&str>> {
    if words.iter().all(|word| value(word).is_none()) {
        return Vec::new();
    }
    words.iter().map(value).collect()
}
