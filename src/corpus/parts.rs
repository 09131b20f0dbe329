//! A large file of text or CoNLL-U, read a part at a time to the same result as when read whole.

use super::input::{
    Content, Input, InputFormat, ReadOptions, decoded, detect_format, first_slip, from_text,
    is_named_table,
};
use crate::error::{Error, Result};
use crate::text::{CodePage, decode, lines};

/// Remembers what the earlier parts of a file have shown.
#[derive(Debug)]
pub struct PartReader {
    format: InputFormat,
    chosen_code_page: Option<CodePage>,
    encoding: Encoding,
    lines_before: usize,
    has_noted_slip: bool,
}

/// The first letter beyond ASCII settles it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Ascii,
    Utf8,
    Legacy(CodePage),
}

impl PartReader {
    /// `None` unless a file that starts so can be read in parts.
    pub fn new(name: &str, start: &[u8], options: ReadOptions) -> Option<Self> {
        let text = start.utf8_chunks().next()?.valid();
        // The start may stop in the middle of a letter.
        let is_utf8 = text.len() + 4 > start.len();
        if !is_utf8 || text.contains('\0') || text.starts_with(['%', '{']) {
            return None;
        }
        let format = options
            .format
            .unwrap_or_else(|| detect_format(text, is_named_table(name)));
        if !matches!(format, InputFormat::Text | InputFormat::Conllu) {
            return None;
        }
        Some(Self {
            format,
            chosen_code_page: options.code_page,
            encoding: Encoding::Ascii,
            lines_before: 0,
            has_noted_slip: false,
        })
    }

    /// The last place in `bytes` where a sentence surely ends.
    pub fn last_break(&self, bytes: &[u8]) -> usize {
        let found = if self.format == InputFormat::Conllu {
            let blank_lines = ["\n\n", "\n\r\n", "\r\r"];
            blank_lines
                .into_iter()
                .find_map(|mark| after_last(bytes, mark))
        } else {
            after_last(bytes, "\n").or_else(|| after_last_full_stop(bytes))
        };
        found.unwrap_or(0)
    }

    /// Reads whole sentences, and numbers them and their lines on from those before.
    pub fn read(&mut self, bytes: &[u8], sentences_before: usize) -> Result<Input> {
        let lines_before = self.lines_before;
        let mut notes = Vec::new();
        let text = self
            .decode(bytes, &mut notes)
            .map_err(|error| moved_down(error, lines_before))?;
        let ends_mid_line = !text.is_empty() && !text.ends_with(['\n', '\r']);
        self.lines_before += lines(&text).count() - usize::from(ends_mid_line);
        let content = from_text(text, Some(self.format), false, &mut notes)
            .map_err(|error| moved_down(error, lines_before))?;
        if !self.has_noted_slip
            && let Content::Sentences(sentences) = &content
            && let Some(slip) = first_slip(sentences)
        {
            notes.push(moved_down(slip, lines_before).to_string());
            self.has_noted_slip = true;
        }
        Ok(Input::part(content, notes, lines_before, sentences_before))
    }

    fn decode(&mut self, bytes: &[u8], notes: &mut Vec<String>) -> Result<String> {
        match (self.encoding, str::from_utf8(bytes)) {
            (Encoding::Legacy(page), _) => Ok(page.decode(bytes)),
            (_, Ok(text)) => {
                if !text.is_ascii() {
                    self.encoding = Encoding::Utf8;
                }
                Ok(text.to_owned())
            }
            (Encoding::Utf8, Err(_)) => decode(bytes),
            (Encoding::Ascii, Err(_)) => {
                let (text, page) = decoded(bytes, self.chosen_code_page, self.lines_before, notes)?;
                self.encoding = page.map_or(Encoding::Utf8, Encoding::Legacy);
                Ok(text)
            }
        }
    }
}

fn moved_down(error: Error, lines: usize) -> Error {
    match error {
        Error::Line { line, cause } => Error::at(line + lines, cause),
        other => other,
    }
}

fn after_last(bytes: &[u8], mark: &str) -> Option<usize> {
    let at = bytes
        .windows(mark.len())
        .rposition(|found| found == mark.as_bytes())?;
    Some(at + mark.len())
}

/// Finds a full stop between a word too long to be an abbreviation and a capital.
fn after_last_full_stop(bytes: &[u8]) -> Option<usize> {
    const WORD: usize = 8;
    const CYRILLIC_LEAD_BYTE: u8 = 0xd0;
    let at = bytes.windows(WORD + 3).rposition(|around| {
        let (word, rest) = around.split_at(WORD);
        word.iter()
            .all(|byte| byte.is_ascii_lowercase() || !byte.is_ascii())
            && matches!(rest, [b'.', b' ', b'A'..=b'Z' | CYRILLIC_LEAD_BYTE])
    })?;
    Some(at + WORD + 2)
}
