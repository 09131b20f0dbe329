//! Any file that people bring, told by its content and read as sentences.

mod assembler;
mod conllu_plus;
mod fit;
mod formats;
mod inline;
mod json;
mod markup;
mod office;
mod options;
mod report;
mod subtitles;
mod table;
mod tags_in_text;
mod vertical;
mod webanno;

pub use options::{ColumnRole, InputFormat, ReadOptions};
pub use report::{ColumnReading, Report};

use self::assembler::Content;
use self::office::Office;
use super::columns::TagColumns;
use super::sentence::Sentence;
use super::tagset::Tagset;
use crate::remark::{Read, Remark};
use crate::text::{
    CodePage, ExpectedLanguage, Span, decode_any, lines, looks_wrapped, paragraphs, suspicions,
};

pub const LARGEST_FILE_MB: u64 = 256;

/// Files that are recognised only to say what to do about them.
const UNREADABLE: [(&[u8], &str); 5] = [
    (b"\xd0\xcf\x11\xe0", "refusal.old-office"),
    (b"%PDF-", "refusal.pdf"),
    (b"{\\rtf", "refusal.rtf"),
    (b"\x1f\x8b", "refusal.gzip"),
    (b"[Script Info]", "refusal.ass"),
];

/// What reading needs of a model.
pub trait Tokeniser {
    /// Cuts a line of running text into sentences of tokens.
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a>;

    /// Whether the language has this word.
    fn knows(&self, _word: &str) -> bool {
        false
    }

    fn language(&self) -> ExpectedLanguage {
        ExpectedLanguage::default()
    }
}

/// A file, or a part of a large one, that has been read.
#[derive(Debug)]
pub struct Input {
    content: Content,
    joins_lines: bool,
    lines_before: usize,
    sentences_before: usize,
    pub report: Report,
}

impl Input {
    /// The file's `name` matters only where it promises a table.
    pub fn read(name: &str, bytes: &[u8], options: &ReadOptions) -> Read<Self> {
        let unmarked = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        check_signature(unmarked)?;
        let mut report = Report::default();
        let content = if office::is_archive(bytes) {
            report.is_office_file = true;
            match office::read(bytes, &mut report)? {
                Office::Sheets(sheets) => formats::read_workbook(sheets, options, &mut report)?,
                Office::Text(text) => formats::read_text(text, false, options, &mut report)?,
            }
        } else {
            let (text, code_page) = decode_any(bytes, options.code_page, &options.language)?;
            report.code_page = code_page;
            for remark in suspicions(&text, code_page, &options.language) {
                report.remark(remark);
            }
            formats::read_text(text, formats::is_named_table(name), options, &mut report)?
        };
        let mut input = Self::new(content, options, report);
        input.check(options);
        Ok(input)
    }

    /// The format of a file that starts so, if it can be read a part at a time.
    pub(super) fn format_in_parts(
        name: &str,
        start: &str,
        options: &ReadOptions,
        report: &mut Report,
    ) -> Option<InputFormat> {
        check_signature(start.as_bytes()).ok()?;
        let format = options.format.unwrap_or_else(|| {
            formats::guess_format(start, formats::is_named_table(name), options, report)
        });
        let is_plain_conllu = format == InputFormat::Conllu && !conllu_plus::has_own_columns(start);
        (format == InputFormat::Text || is_plain_conllu).then_some(format)
    }

    /// A part that comes after some lines and sentences of its file, whose format is known.
    pub(super) fn part(
        text: String,
        options: &ReadOptions,
        mut report: Report,
        lines_before: usize,
        sentences_before: usize,
    ) -> Read<Self> {
        let content = formats::read_text(text, false, options, &mut report)?;
        let mut input = Self {
            lines_before,
            sentences_before,
            ..Self::new(content, options, report)
        };
        if lines_before + sentences_before == 0 {
            input.check_wrapping();
        }
        Ok(input)
    }

    fn new(content: Content, options: &ReadOptions, mut report: Report) -> Self {
        report.is_running_text = matches!(content, Content::Text(_));
        Self {
            content,
            joins_lines: options.joins_lines,
            lines_before: 0,
            sentences_before: 0,
            report,
        }
    }

    fn check(&mut self, options: &ReadOptions) {
        let is_empty = match &self.content {
            Content::Sentences(sentences) => sentences.is_empty(),
            Content::Text(text) => text.trim().is_empty(),
        };
        if is_empty {
            self.report.remark(Remark::new("remark.no-words", &[]));
        }
        if let Some(slip) = self.first_slip() {
            self.report.remark(slip);
        }
        if let Content::Text(text) = &self.content
            && self.report.is_office_file
        {
            for remark in suspicions(text, None, &options.language) {
                self.report.remark(remark);
            }
        }
        self.check_wrapping();
    }

    fn check_wrapping(&mut self) {
        if let Content::Text(text) = &self.content
            && !self.joins_lines
            && looks_wrapped(text)
        {
            self.report
                .remark(Remark::new("remark.wrapped", &[]).with_option("--join-lines"));
        }
    }

    /// The first tag that its column's tagset lacks.
    pub(super) fn first_slip(&self) -> Option<Remark> {
        let Content::Sentences(sentences) = &self.content else {
            return None;
        };
        let columns = TagColumns::of(sentences);
        let tagset = columns
            .first_of([Tagset::Upos, Tagset::National])?
            .tagset()?;
        for sentence in sentences {
            for (position, word) in sentence.words().enumerate() {
                if let Some(tag) = columns.stray_tag(word, tagset) {
                    let slip = Remark::new("remark.slip", &[&word.form(), &tag, &tagset.name()]);
                    return Some(slip.at(self.lines_before + sentence.line_of(position)));
                }
            }
        }
        None
    }

    /// The options under which a file that was refused would open.
    pub fn workable_options(name: &str, bytes: &[u8], refused: &ReadOptions) -> Vec<ReadOptions> {
        let mut candidates = Vec::new();
        if office::is_archive(bytes)
            || decode_any(bytes, refused.code_page, &refused.language).is_ok()
        {
            candidates.push(ReadOptions {
                format: Some(InputFormat::Text),
                ..refused.clone()
            });
        } else {
            // The preview offers the rarer ones.
            for page in CodePage::common().into_iter().take(2) {
                candidates.push(ReadOptions {
                    code_page: Some(page),
                    ..refused.clone()
                });
            }
        }
        candidates.retain(|options| Self::read(name, bytes, options).is_ok());
        candidates
    }

    /// How many words there are at least, without the work of cutting running text.
    pub fn fewest_words(&self) -> usize {
        match &self.content {
            Content::Text(text) => text
                .split_whitespace()
                .filter(|word| !word.starts_with(char::is_numeric))
                .count(),
            Content::Sentences(sentences) => sentences.iter().flat_map(Sentence::words).count(),
        }
    }

    /// Hands on each sentence until `then` fails.
    pub fn each<E>(
        self,
        tokeniser: &impl Tokeniser,
        mut then: impl FnMut(Sentence) -> Result<(), E>,
    ) -> Result<(), E> {
        let text = match self.content {
            Content::Text(text) => text,
            Content::Sentences(sentences) => {
                for sentence in sentences {
                    then(sentence.moved_down(self.lines_before))?;
                }
                return Ok(());
            }
        };
        let joined;
        let numbered: Box<dyn Iterator<Item = (usize, &str)>> = if self.joins_lines {
            joined = paragraphs(&text, |word| tokeniser.knows(word));
            Box::new(joined.iter().map(|(number, line)| (*number, line.as_str())))
        } else {
            Box::new(lines(&text))
        };
        let mut id = self.sentences_before;
        for (number, line) in numbered {
            for tokens in tokeniser.cut(line) {
                id += 1;
                then(Sentence::from_tokens(
                    id,
                    self.lines_before + number,
                    line,
                    &tokens,
                ))?;
            }
        }
        Ok(())
    }
}

fn check_signature(bytes: &[u8]) -> Read<()> {
    for (signature, key) in UNREADABLE {
        if bytes.starts_with(signature) {
            return Err(Remark::new(key, &[]));
        }
    }
    Ok(())
}
