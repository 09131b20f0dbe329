//! Any file that people bring, told by its content and read as sentences.

mod parts;

pub use parts::Parts;
use serde::{Deserialize, Serialize};

use super::office::{self, Office};
use super::table::{self, Layout, Row};
use super::{Columns, Sentence, Tagset, conllu, slash};
use crate::error::{Error, Result};
use crate::text::{CodePage, Span, decode_any, lines};

pub const LARGEST_FILE_MB: u64 = 256;

/// Files that are recognised only to say what to do about them.
const UNREADABLE: [(&[u8], &str); 4] = [
    (
        b"\xd0\xcf\x11\xe0",
        "an old or password-protected Word or Excel file; save it as .docx or .xlsx with no password",
    ),
    (b"%PDF-", "a PDF; copy its text into a text file"),
    (b"{\\rtf", "an RTF file; save it as .docx or as text"),
    (b"\x1f\x8b", "a gzip archive; unpack it"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Text,
    Conllu,
    Slash,
    Table,
}

/// What the user says of a file, which overrules what its content suggests.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    pub kind: Option<Kind>,
    pub code_page: Option<CodePage>,
}

/// Cuts a line of running text into sentences of tokens.
pub trait Tokeniser {
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a>;
}

#[derive(Debug)]
pub struct Input {
    content: Content,
    /// How many lines and sentences of its file came before it.
    before: (usize, usize),
    /// What was guessed or passed over, which the user should be told.
    pub notes: Vec<String>,
}

#[derive(Debug)]
enum Content {
    Text(String),
    Sentences(Vec<Sentence>),
}

impl Input {
    /// The file's `name` matters only where it promises a table.
    pub fn read(name: &str, bytes: &[u8], reading: Reading) -> Result<Self> {
        if let Some((_, what)) = UNREADABLE.iter().find(|(signature, _)| bytes.starts_with(signature)) {
            return Err(Error::Corpus(format!("this is {what}")));
        }
        let mut notes = Vec::new();
        let content = match office::is_archive(bytes).then(|| office::read(bytes)).transpose()? {
            Some(Office::Sheets(sheets)) => from_sheets(sheets, reading.kind, &mut notes)?,
            Some(Office::Text(text)) => from_text(text, reading.kind, false, &mut notes)?,
            None => {
                let (text, _) = decoded(bytes, reading.code_page, 0, &mut notes)?;
                from_text(text, reading.kind, is_named_table(name), &mut notes)?
            }
        };
        match &content {
            Content::Sentences(sentences) if !sentences.is_empty() => {
                notes.extend(first_slip(sentences).map(|slip| slip.to_string()))
            }
            Content::Text(text) if !text.trim().is_empty() => {}
            _ => notes.push("there are no words in it".into()),
        }
        Ok(Self { content, notes, before: (0, 0) })
    }

    /// The readings under which a file that was refused would open.
    pub fn other_readings(name: &str, bytes: &[u8], refused: Reading) -> Vec<Reading> {
        let is_decoded = office::is_archive(bytes) || decode_any(bytes, refused.code_page).is_ok();
        let mut readings: Vec<Reading> = match is_decoded {
            true => vec![Reading { kind: Some(Kind::Text), ..refused }],
            false => CodePage::ALL.map(|page| Reading { code_page: Some(page), ..refused }).into(),
        };
        readings.retain(|&reading| Self::read(name, bytes, reading).is_ok());
        readings
    }

    /// How many words there are at least, without the work of cutting running text.
    pub fn fewest_words(&self) -> usize {
        match &self.content {
            Content::Text(text) => text.split_whitespace().filter(|word| !word.starts_with(char::is_numeric)).count(),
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
            Content::Sentences(sentences) => sentences.into_iter().try_for_each(|mut sentence| {
                sentence.place.line += self.before.0;
                then(sentence)
            }),
            Content::Text(text) => {
                let found = lines(&text)
                    .flat_map(|(number, line)| tokeniser.cut(line).map(move |tokens| (number, line, tokens)));
                found.zip(self.before.1 + 1..).try_for_each(|((number, line, tokens), id)| {
                    then(Sentence::from_tokens(id, self.before.0 + number, line, &tokens))
                })
            }
        }
    }
}

fn decoded(
    bytes: &[u8],
    chosen: Option<CodePage>,
    lines_before: usize,
    notes: &mut Vec<String>,
) -> Result<(String, Option<CodePage>)> {
    let (text, code_page) = decode_any(bytes, chosen)?;
    notes.extend(code_page.map(|page| format!("it is not UTF-8, and was read as {}", page.name())));
    notes.extend(code_page.filter(|&page| page == CodePage::Cyrillic).and_then(|_| lost_letters(&text, lines_before)));
    Ok((text, code_page))
}

fn is_named_table(name: &str) -> bool {
    [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending))
}

fn kind_of(text: &str, is_table: bool) -> Kind {
    match () {
        () if conllu::is_conllu(text) => Kind::Conllu,
        () if slash::is_slash(text) => Kind::Slash,
        () if is_table || table::likeliest_table(text, false).is_some() => Kind::Table,
        () => Kind::Text,
    }
}

fn from_text(text: String, kind: Option<Kind>, is_named_table: bool, notes: &mut Vec<String>) -> Result<Content> {
    let parted = part_joined_files(&text);
    let records = parted.as_deref().unwrap_or(&text);
    let is_table = is_named_table || kind == Some(Kind::Table);
    let kind = kind.unwrap_or_else(|| kind_of(records, is_table));
    Ok(Content::Sentences(match kind {
        Kind::Conllu => conllu::read_conllu(records)?,
        Kind::Slash => slash::sentences(records)?,
        Kind::Table if !text.trim().is_empty() => {
            let rows = table::rows(records, table::likeliest_table(records, is_table).ok_or_else(no_table)?);
            table::sentences(&rows, &Layout::find(&rows).ok_or_else(no_table)?, notes)?
        }
        Kind::Text | Kind::Table => return Ok(Content::Text(text)),
    }))
}

/// Where the first of two joined files had no final newline, only the byte-order mark parts them.
fn part_joined_files(text: &str) -> Option<String> {
    let is_mid_line = |&(at, _): &(usize, &str)| !text[..at].ends_with(['\n', '\r']);
    let before = |at: usize| text[..at].rsplit(['\n', '\r']).next().unwrap_or_default();
    // Within a comment or a row of CoNLL-U, the mark is part of the text.
    let is_in_conllu = |at: usize| {
        before(at).starts_with('#')
            || (1..9).contains(&before(at).matches('\t').count())
                && before(at).starts_with(|c: char| c.is_ascii_digit())
    };
    let mut joints =
        text.match_indices('\u{feff}').take(10_000).filter(is_mid_line).filter(|&(at, _)| !is_in_conllu(at)).peekable();
    joints.peek()?;
    let (mut parted, mut start) = (String::new(), 0);
    for (at, _) in joints {
        parted.extend([&text[start..at], "\n"]);
        start = at;
    }
    Some(parted + &text[start..])
}

fn from_sheets(sheets: Vec<(String, Vec<Row>)>, kind: Option<Kind>, notes: &mut Vec<String>) -> Result<Content> {
    let sheets: Vec<_> = sheets.into_iter().filter(|(_, rows)| rows.iter().any(|row| row.filled() > 0)).collect();
    let layout = |(at, (_, rows)): (usize, &(String, Vec<Row>))| Some((at, Layout::find(rows)?));
    let table = sheets.iter().enumerate().find_map(layout).filter(|_| kind.is_none_or(|kind| kind == Kind::Table));
    let chosen = table.as_ref().map_or(0, |&(at, _)| at);
    let Some((name, rows)) = sheets.get(chosen) else { return Ok(Content::Text(String::new())) };
    notes.extend((sheets.len() > 1).then(|| format!("of its {} sheets, only {name:?} was read", sheets.len())));
    if let Some((_, layout)) = table {
        return table::sentences(rows, &layout, notes).map(Content::Sentences);
    }
    if kind.is_none() && rows.iter().any(|row| row.filled() > 1) {
        return Err(no_table());
    }
    let line = |row: &Row| row.cells().filter(|&cell| cell != table::LOST_CELL).collect::<Vec<_>>().join("\t") + "\n";
    from_text(rows.iter().map(line).collect(), kind, false, notes)
}

fn first_slip(sentences: &[Sentence]) -> Option<Error> {
    let columns = Columns::of(sentences);
    let scheme = columns.first_of([Tagset::Upos, Tagset::National])?;
    sentences.iter().try_for_each(|sentence| sentence.check_words(|word| columns.slip(word, scheme))).err()
}

fn no_table() -> Error {
    Error::Corpus(
        "no columns of words and tags were found; head them \"word\" and \"tag\", or read the file as plain text"
            .into(),
    )
}

/// Windows-1251 has no қ, ғ or ҳ, and programs save them as question marks.
fn lost_letters(text: &str, lines_before: usize) -> Option<String> {
    let is_in_word = |rest: &str| rest.starts_with(|c: char| c.is_lowercase() && !c.is_ascii());
    let number = lines_before + lines(text).find(|(_, line)| line.split('?').skip(1).any(is_in_word))?.0;
    Some(format!("line {number} has ? within a word: windows-1251 lacks қ, ғ and ҳ, so save the original as UTF-8"))
}
