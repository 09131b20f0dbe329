//! Any file that people bring, told by its content and read as sentences.

use serde::{Deserialize, Serialize};

use super::columns::TagColumns;
use super::office::{self, Office, Worksheet};
use super::sentence::Sentence;
use super::table::{self, Layout};
use super::tagset::Tagset;
use super::{conllu, slash};
use crate::error::{Error, Result};
use crate::text::{CodePage, Span, decode_any, lines};

pub const LARGEST_FILE_MB: u64 = 256;

/// Files that are recognised only to say what to do about them.
const UNREADABLE: [(&[u8], &str); 4] = [
    (
        b"\xd0\xcf\x11\xe0",
        "an old or password-protected Word or Excel file; \
         save it as .docx or .xlsx with no password",
    ),
    (b"%PDF-", "a PDF; copy its text into a text file"),
    (b"{\\rtf", "an RTF file; save it as .docx or as text"),
    (b"\x1f\x8b", "a gzip archive; unpack it"),
];

/// The formats that text can be in. A Word or Excel file holds one of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum InputFormat {
    Text,
    Conllu,
    Slash,
    Table,
}

/// What the user says of a file, which overrules what its content suggests.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub format: Option<InputFormat>,
    pub code_page: Option<CodePage>,
}

/// Cuts a line of running text into sentences of tokens.
pub trait Tokeniser {
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a>;
}

/// A file, or a part of a large one, that has been read.
#[derive(Debug)]
pub struct Input {
    content: Content,
    lines_before: usize,
    sentences_before: usize,
    /// What was guessed or passed over, which the user should be told.
    pub notes: Vec<String>,
}

#[derive(Debug)]
pub(super) enum Content {
    /// Running text, which a model has yet to cut into words.
    Text(String),
    Sentences(Vec<Sentence>),
}

impl Input {
    /// The file's `name` matters only where it promises a table.
    pub fn read(name: &str, bytes: &[u8], options: ReadOptions) -> Result<Self> {
        for (signature, what) in UNREADABLE {
            if bytes.starts_with(signature) {
                return Err(Error::Corpus(format!("this is {what}")));
            }
        }
        let mut notes = Vec::new();
        let content = if office::is_archive(bytes) {
            match office::read(bytes)? {
                Office::Sheets(sheets) => from_sheets(sheets, options.format, &mut notes)?,
                Office::Text(text) => from_text(text, options.format, false, &mut notes)?,
            }
        } else {
            let (text, _) = decoded(bytes, options.code_page, 0, &mut notes)?;
            from_text(text, options.format, is_named_table(name), &mut notes)?
        };
        match &content {
            Content::Sentences(sentences) if !sentences.is_empty() => {
                if let Some(slip) = first_slip(sentences) {
                    notes.push(slip.to_string());
                }
            }
            Content::Text(text) if !text.trim().is_empty() => {}
            _ => notes.push("there are no words in it".into()),
        }
        Ok(Self::part(content, notes, 0, 0))
    }

    /// A part that comes after some lines and sentences of its file.
    pub(super) fn part(
        content: Content,
        notes: Vec<String>,
        lines_before: usize,
        sentences_before: usize,
    ) -> Self {
        Self {
            content,
            lines_before,
            sentences_before,
            notes,
        }
    }

    /// The options under which a file that was refused would open.
    pub fn workable_options(name: &str, bytes: &[u8], refused: ReadOptions) -> Vec<ReadOptions> {
        let mut candidates = Vec::new();
        if office::is_archive(bytes) || decode_any(bytes, refused.code_page).is_ok() {
            candidates.push(ReadOptions {
                format: Some(InputFormat::Text),
                ..refused
            });
        } else {
            for page in CodePage::ALL {
                candidates.push(ReadOptions {
                    code_page: Some(page),
                    ..refused
                });
            }
        }
        candidates.retain(|&options| Self::read(name, bytes, options).is_ok());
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
        mut then: impl FnMut(Sentence) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        match self.content {
            Content::Sentences(sentences) => {
                for sentence in sentences {
                    then(sentence.moved_down(self.lines_before))?;
                }
            }
            Content::Text(text) => {
                let mut id = self.sentences_before;
                for (number, line) in lines(&text) {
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
            }
        }
        Ok(())
    }
}

pub(super) fn decoded(
    bytes: &[u8],
    chosen: Option<CodePage>,
    lines_before: usize,
    notes: &mut Vec<String>,
) -> Result<(String, Option<CodePage>)> {
    let (text, code_page) = decode_any(bytes, chosen)?;
    if let Some(page) = code_page {
        notes.push(format!("it is not UTF-8, and was read as {}", page.name()));
    }
    if code_page == Some(CodePage::Cyrillic)
        && let Some(line) = line_with_lost_letters(&text)
    {
        notes.push(format!(
            "line {} has ? within a word: windows-1251 lacks қ, ғ and ҳ, \
                 so save the original as UTF-8",
            lines_before + line
        ));
    }
    Ok((text, code_page))
}

pub(super) fn is_named_table(name: &str) -> bool {
    [".csv", ".tsv"]
        .iter()
        .any(|ending| name.to_lowercase().ends_with(ending))
}

pub(super) fn detect_format(text: &str, is_table: bool) -> InputFormat {
    if conllu::is_conllu(text) {
        InputFormat::Conllu
    } else if slash::is_slash(text) {
        InputFormat::Slash
    } else if is_table || table::likeliest_table(text, false).is_some() {
        InputFormat::Table
    } else {
        InputFormat::Text
    }
}

pub(super) fn from_text(
    text: String,
    format: Option<InputFormat>,
    is_named_table: bool,
    notes: &mut Vec<String>,
) -> Result<Content> {
    let parted = part_joined_files(&text);
    let records = parted.as_deref().unwrap_or(&text);
    let is_table = is_named_table || format == Some(InputFormat::Table);
    let sentences = match format.unwrap_or_else(|| detect_format(records, is_table)) {
        InputFormat::Conllu => conllu::read_conllu(records)?,
        InputFormat::Slash => slash::sentences(records)?,
        InputFormat::Table if !text.trim().is_empty() => {
            let separator = table::likeliest_table(records, is_table).ok_or_else(no_table)?;
            let rows = table::rows(records, separator);
            let layout = Layout::find(&rows).ok_or_else(no_table)?;
            table::sentences(&rows, &layout, notes)?
        }
        InputFormat::Text | InputFormat::Table => return Ok(Content::Text(text)),
    };
    Ok(Content::Sentences(sentences))
}

/// Where the first of two joined files had no final newline, only the byte-order mark parts them.
fn part_joined_files(text: &str) -> Option<String> {
    let mut parted = String::new();
    let mut start = 0;
    for (at, _) in text.match_indices('\u{feff}').take(10_000) {
        let before = &text[..at];
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        if before.ends_with(['\n', '\r']) || is_unfinished_conllu(line) {
            continue;
        }
        parted.extend([&text[start..at], "\n"]);
        start = at;
    }
    if parted.is_empty() {
        return None;
    }
    Some(parted + &text[start..])
}

/// Within a comment or a row of CoNLL-U, a byte-order mark is part of the text.
fn is_unfinished_conllu(line: &str) -> bool {
    let is_row = line.starts_with(|c: char| c.is_ascii_digit());
    line.starts_with('#') || (is_row && (1..9).contains(&line.matches('\t').count()))
}

fn from_sheets(
    mut sheets: Vec<Worksheet>,
    format: Option<InputFormat>,
    notes: &mut Vec<String>,
) -> Result<Content> {
    sheets.retain(|sheet| sheet.rows.iter().any(|row| row.filled() > 0));
    let Some(first) = sheets.first() else {
        return Ok(Content::Text(String::new()));
    };
    let table = match format {
        None | Some(InputFormat::Table) => sheets
            .iter()
            .find_map(|sheet| Some((sheet, Layout::find(&sheet.rows)?))),
        Some(_) => None,
    };
    let Worksheet { name, rows } = table.as_ref().map_or(first, |(sheet, _)| sheet);
    if sheets.len() > 1 {
        notes.push(format!(
            "of its {} sheets, only {name:?} was read",
            sheets.len()
        ));
    }
    if let Some((_, layout)) = &table {
        return table::sentences(rows, layout, notes).map(Content::Sentences);
    }
    if format.is_none() && rows.iter().any(|row| row.filled() > 1) {
        return Err(no_table());
    }
    let mut text = String::new();
    for row in rows {
        let cells: Vec<&str> = row
            .cells()
            .filter(|&cell| cell != table::LOST_CELL)
            .collect();
        text.extend([&cells.join("\t"), "\n"]);
    }
    from_text(text, format, false, notes)
}

/// The first tag that its column's tagset lacks.
pub(super) fn first_slip(sentences: &[Sentence]) -> Option<Error> {
    let columns = TagColumns::of(sentences);
    let scheme = columns.first_of([Tagset::Upos, Tagset::National])?;
    sentences.iter().find_map(|sentence| {
        sentence
            .check_words(|word| columns.slip(word, scheme))
            .err()
    })
}

fn no_table() -> Error {
    let cause = "no columns of words and tags were found; head them \"word\" and \"tag\", \
                 or read the file as plain text";
    Error::Corpus(cause.into())
}

/// Windows-1251 has no қ, ғ or ҳ, and programs save them as question marks.
fn line_with_lost_letters(text: &str) -> Option<usize> {
    for (number, line) in lines(text) {
        for after_mark in line.split('?').skip(1) {
            if after_mark.starts_with(|c: char| c.is_lowercase() && !c.is_ascii()) {
                return Some(number);
            }
        }
    }
    None
}
