//! A large file of text or CoNLL-U, read a part at a time to the same result as when read whole.

use std::mem::take;

use super::input::{Input, InputFormat, ReadOptions, Report};
use crate::remark::Read;
use crate::text::{CodePage, decode, decode_any, lines, suspicions};

/// Remembers what the earlier parts of a file have shown.
#[derive(Debug)]
pub struct PartReader {
    /// With the format settled.
    options: ReadOptions,
    /// What is yet to be told.
    report: Report,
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
    pub fn new(name: &str, start: &[u8], options: &ReadOptions) -> Option<Self> {
        let text = start.utf8_chunks().next()?.valid();
        // The start may stop in the middle of a letter.
        let is_utf8 = text.len() + 4 > start.len();
        if !is_utf8 || text.contains('\0') {
            return None;
        }
        let mut report = Report::default();
        let format = Input::format_in_parts(
            name,
            text.trim_start_matches('\u{feff}'),
            options,
            &mut report,
        )?;
        Some(Self {
            options: ReadOptions {
                format: Some(format),
                ..options.clone()
            },
            report,
            encoding: Encoding::Ascii,
            lines_before: 0,
            has_noted_slip: false,
        })
    }

    /// The last place in `bytes` where a sentence surely ends.
    pub fn last_break(&self, bytes: &[u8]) -> usize {
        if self.options.format == Some(InputFormat::Conllu) {
            return after_blank_line(bytes).unwrap_or(0);
        }
        if self.options.joins_lines
            && let Some(end) =
                after_blank_line(bytes).or_else(|| after_any(bytes, &[".\n", ".\r\n"]))
        {
            return end;
        }
        let found = after_last(bytes, "\n").or_else(|| after_last_full_stop(bytes));
        found.unwrap_or(0)
    }

    /// Reads whole sentences, and numbers them and their lines on from those before.
    pub fn read(&mut self, bytes: &[u8], sentences_before: usize) -> Read<Input> {
        let lines_before = self.lines_before;
        let text = self
            .decode(bytes)
            .map_err(|refusal| refusal.moved_down(lines_before))?;
        let ends_mid_line = !text.is_empty() && !text.ends_with(['\n', '\r']);
        self.lines_before += lines(&text).count() - usize::from(ends_mid_line);
        let report = take(&mut self.report);
        let mut input = Input::part(text, &self.options, report, lines_before, sentences_before)
            .map_err(|refusal| refusal.moved_down(lines_before))?;
        if !self.has_noted_slip
            && let Some(slip) = input.first_slip()
        {
            input.report.remark(slip);
            self.has_noted_slip = true;
        }
        Ok(input)
    }

    fn decode(&mut self, bytes: &[u8]) -> Read<String> {
        match (self.encoding, str::from_utf8(bytes)) {
            (Encoding::Legacy(page), _) => page.decode(bytes),
            (Encoding::Utf8, Ok(text)) => Ok(text.to_owned()),
            (Encoding::Utf8, Err(_)) => decode(bytes),
            (Encoding::Ascii, Ok(text)) if text.is_ascii() => Ok(text.to_owned()),
            (Encoding::Ascii, _) => {
                let language = &self.options.language;
                let (text, page) = decode_any(bytes, self.options.code_page, language)?;
                self.encoding = page.map_or(Encoding::Utf8, Encoding::Legacy);
                self.report.code_page = page;
                for remark in suspicions(&text, page, language) {
                    self.report.remark(remark.moved_down(self.lines_before));
                }
                Ok(text)
            }
        }
    }
}

fn after_blank_line(bytes: &[u8]) -> Option<usize> {
    after_any(bytes, &["\n\n", "\n\r\n", "\r\r"])
}

/// After the last of the first kind of mark that there is.
fn after_any(bytes: &[u8], marks: &[&str]) -> Option<usize> {
    marks.iter().find_map(|mark| after_last(bytes, mark))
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
