//! Writes corpora, a sentence at a time.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use super::sentence::EMPTY;
use super::slash::INNER_SPACE;
use super::{Column, Columns, Scheme, Sentence, Tagset, Word, as_text_cell};

/// The byte-order mark makes Excel read the file as UTF-8.
const CSV_HEADER: &str =
    "\u{feff}sentence,word,form,tag,confidence,upos,national,lemma,cut,rule_based_subclasses,subclasses,source,rule\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Conllu,
    Slash,
    Csv,
    Json,
}

/// Who gave a word its tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    File,
    Model,
    User,
}

/// What the formats other than CoNLL-U say of a word.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Record {
    pub form: String,
    pub tag: Option<String>,
    pub source: Option<Source>,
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
}

pub struct Writer<W> {
    out: W,
    format: Format,
    sentences: usize,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Conllu, Self::Slash, Self::Csv, Self::Json];

    pub fn name(self) -> &'static str {
        ["conllu", "slash", "csv", "json"][self as usize]
    }

    pub fn extension(self) -> &'static str {
        if self == Self::Slash { "txt" } else { self.name() }
    }
}

impl Source {
    pub fn name(self) -> &'static str {
        ["file", "model", "user"][self as usize]
    }
}

impl Record {
    /// The names in the MISC column of a cut, as `kitob+ni`, and of subclasses, as `NC,ND0`.
    pub const CUT: &str = "Cut";
    pub const SUBCLASSES: &str = "Subclass";

    /// What a file says of a word, with its tag in `scheme`.
    pub fn from_word(word: Word<'_>, columns: Columns, scheme: Option<Scheme>) -> Self {
        let tag = scheme.and_then(|scheme| columns.tag(word, scheme));
        let known = |tagset| columns.written(word, Scheme::Known(tagset)).map(str::to_owned);
        let list = |name, separator| {
            word.note(name).into_iter().flat_map(move |list| list.split(separator)).map(str::to_owned).collect()
        };
        Self {
            form: word.form().to_owned(),
            tag: tag.map(str::to_owned),
            source: tag.map(|_| Source::File),
            upos: known(Tagset::Upos),
            national: known(Tagset::National),
            lemma: word.get(Column::Lemma).map(str::to_owned),
            cut: list(Self::CUT, '+'),
            subclasses: list(Self::SUBCLASSES, ','),
            ..Self::default()
        }
    }
}

impl<W: Write> Writer<W> {
    /// Nothing is written before the first sentence, so an unreadable file leaves no output.
    pub fn new(out: W, format: Format) -> Self {
        Self::after(0, out, format)
    }

    /// Goes on from other writers, which wrote this many `sentences` with words.
    pub fn after(sentences: usize, out: W, format: Format) -> Self {
        Self { out, format, sentences }
    }

    pub fn write(&mut self, sentence: &Sentence, words: &[Record]) -> io::Result<()> {
        if self.format == Format::Conllu {
            return write!(self.out, "{sentence}");
        }
        if words.is_empty() {
            return Ok(());
        }
        self.open()?;
        self.sentences += 1;
        match self.format {
            Format::Json => {
                write!(self.out, "{}", if self.sentences > 1 { ",\n" } else { "\n" })?;
                Ok(serde_json::to_writer(&mut self.out, words)?)
            }
            Format::Csv => self.write_rows(words),
            Format::Slash | Format::Conllu => {
                let mut line = String::new();
                for word in words {
                    for (text, end) in [(&*word.form, '/'), (word.tag.as_deref().unwrap_or(EMPTY), ' ')] {
                        line.extend(text.chars().map(|c| if c.is_whitespace() { INNER_SPACE } else { c }));
                        line.push(end);
                    }
                }
                writeln!(self.out, "{}", line.trim_end_matches(' '))
            }
        }
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.open()?;
        if self.format == Format::Json {
            self.out.write_all(b"\n]\n")?;
        }
        Ok(self.out)
    }

    fn open(&mut self) -> io::Result<()> {
        match self.format {
            Format::Csv if self.sentences == 0 => self.out.write_all(CSV_HEADER.as_bytes()),
            Format::Json if self.sentences == 0 => self.out.write_all(b"["),
            _ => Ok(()),
        }
    }

    fn write_rows(&mut self, words: &[Record]) -> io::Result<()> {
        let mut rows = csv::Writer::from_writer(Vec::new());
        for (number, word) in (1..).zip(words) {
            let cells: [&str; 13] = [
                &self.sentences.to_string(),
                &usize::to_string(&number),
                &word.form,
                word.tag.as_deref().unwrap_or_default(),
                &word.confidence.map_or(String::new(), |confidence| format!("{confidence:.3}")),
                word.upos.as_deref().unwrap_or_default(),
                word.national.as_deref().unwrap_or_default(),
                word.lemma.as_deref().unwrap_or_default(),
                &word.cut.join("+"),
                &word.rule_based_subclasses.join(" "),
                &word.subclasses.join(" "),
                word.source.map_or("", Source::name),
                word.rule.as_deref().unwrap_or_default(),
            ];
            rows.write_record(cells.map(|cell| as_text_cell(cell).into_owned()))?;
        }
        self.out.write_all(&rows.into_inner().map_err(csv::IntoInnerError::into_error)?)
    }
}
