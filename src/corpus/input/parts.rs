//! A large file of text or CoNLL-U, read a part at a time to the same result as when read whole.

use super::{Content, Input, Kind, Reading, decoded, first_slip, from_text, is_named_table, kind_of};
use crate::error::{Error, Result};
use crate::text::{CodePage, decode, lines};

#[derive(Debug)]
pub struct Parts {
    kind: Kind,
    chosen: Option<CodePage>,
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

impl Parts {
    /// `None` unless a file that starts so can be read in parts.
    pub fn new(name: &str, start: &[u8], reading: Reading) -> Option<Self> {
        let chunk = start.utf8_chunks().next().filter(|chunk| chunk.valid().len() + 4 > start.len())?;
        let text = Some(chunk.valid()).filter(|text| !text.contains('\0') && !text.starts_with(['%', '{']))?;
        let kind = reading.kind.unwrap_or_else(|| kind_of(text, is_named_table(name)));
        let (chosen, encoding) = (reading.code_page, Encoding::Ascii);
        matches!(kind, Kind::Text | Kind::Conllu).then_some(Self {
            kind,
            chosen,
            encoding,
            lines_before: 0,
            has_noted_slip: false,
        })
    }

    /// The last place in `bytes` where a sentence surely ends.
    pub fn last_break(&self, bytes: &[u8]) -> usize {
        let after = |mark: &[u8]| bytes.windows(mark.len()).rposition(|found| found == mark).map(|at| at + mark.len());
        // With no line breaks: a full stop between a word too long to be an abbreviation and a capital.
        let is_stop = |around: &[u8]| {
            around[..8].iter().all(|&byte| byte.is_ascii_lowercase() || !byte.is_ascii())
                && &around[8..10] == b". "
                && (around[10].is_ascii_uppercase() || around[10] == 0xd0)
        };
        let found = match self.kind {
            Kind::Conllu => after(b"\n\n").or_else(|| after(b"\n\r\n")).or_else(|| after(b"\r\r")),
            _ => after(b"\n").or_else(|| bytes.windows(11).rposition(is_stop).map(|at| at + 10)),
        };
        found.unwrap_or(0)
    }

    /// Reads whole sentences, and numbers them and their lines on from those before.
    pub fn read(&mut self, bytes: &[u8], sentences_before: usize) -> Result<Input> {
        let before = (self.lines_before, sentences_before);
        let shifted = |error| match error {
            Error::Line { line, cause } => Error::at(line + before.0, cause),
            other => other,
        };
        let mut notes = Vec::new();
        let text = self.decode(bytes, &mut notes).map_err(shifted)?;
        self.lines_before += lines(&text).count() - usize::from(!text.is_empty() && !text.ends_with(['\n', '\r']));
        let content = from_text(text, Some(self.kind), false, &mut notes).map_err(shifted)?;
        if let Content::Sentences(sentences) = &content
            && let Some(slip) = first_slip(sentences).filter(|_| !self.has_noted_slip)
        {
            notes.push(shifted(slip).to_string());
            self.has_noted_slip = true;
        }
        Ok(Input { content, notes, before })
    }

    fn decode(&mut self, bytes: &[u8], notes: &mut Vec<String>) -> Result<String> {
        match (self.encoding, str::from_utf8(bytes)) {
            (Encoding::Legacy(page), _) => Ok(page.decode(bytes)),
            (_, Ok(text)) => {
                self.encoding = if text.is_ascii() { self.encoding } else { Encoding::Utf8 };
                Ok(text.to_owned())
            }
            (Encoding::Utf8, Err(_)) => decode(bytes),
            (Encoding::Ascii, Err(_)) => {
                let (text, page) = decoded(bytes, self.chosen, self.lines_before, notes)?;
                self.encoding = page.map_or(Encoding::Utf8, Encoding::Legacy);
                Ok(text)
            }
        }
    }
}
