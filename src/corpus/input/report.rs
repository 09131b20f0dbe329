//! How a file was read, and what was left out of it.
//!
//! Every reader keeps one rule: a letter of the file that goes into no word, tag or kept column is
//! handed to [`Report::leave_out`].

use serde::{Deserialize, Serialize};

use super::options::{ColumnRole, InputFormat};
use crate::remark::Remark;
use crate::text::CodePage;

/// A note quotes this many different pieces, and counts the others.
const MOST_QUOTED: usize = 40;
/// In characters.
const LONGEST_QUOTATION: usize = 200;
/// Any further sheets or columns share the last note.
const MOST_OMISSIONS: usize = 100;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    pub format: InputFormat,
    /// The user may choose none for a Word or Excel file.
    pub is_office_file: bool,
    /// `None` is Unicode.
    pub code_page: Option<CodePage>,
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub columns: Vec<ColumnReading>,
    /// Whether the words are still to be cut from running text.
    pub is_running_text: bool,
    remarks: Vec<Remark>,
    omissions: Vec<Omission>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ColumnReading {
    pub role: ColumnRole,
    /// Empty if it has none.
    pub heading: String,
    pub first_cells: Vec<String>,
}

/// The pieces that were left out for one reason.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Omission {
    key: String,
    /// Which column or sheet.
    place: String,
    first_line: Option<usize>,
    quoted: Vec<String>,
    unquoted: usize,
}

impl Report {
    /// Whether the file is plainly text or CoNLL-U, so that there is nothing to confirm.
    pub fn is_plain(&self) -> bool {
        matches!(self.format, InputFormat::Text | InputFormat::Conllu)
            && !self.is_office_file
            && self.code_page.is_none()
            && (self.format == InputFormat::Conllu || self.notes().is_empty())
    }

    /// What the user should be told. If there is nothing, then nothing was left out.
    pub fn notes(&self) -> Vec<Remark> {
        let omissions = self.omissions.iter().map(Omission::note);
        self.remarks.iter().cloned().chain(omissions).collect()
    }

    pub fn remark(&mut self, remark: Remark) {
        self.remarks.push(remark);
    }

    pub(super) fn leave_out(&mut self, key: &str, line: Option<usize>, piece: &str) {
        self.leave_out_of("", key, line, piece);
    }

    pub(super) fn leave_out_of(
        &mut self,
        place: &str,
        key: &str,
        line: Option<usize>,
        piece: &str,
    ) {
        let piece = piece.trim();
        if piece.is_empty() || piece == "_" {
            return;
        }
        let known = self
            .omissions
            .iter()
            .position(|known| known.key == key && known.place == place);
        if known.is_none() && self.omissions.len() < MOST_OMISSIONS {
            self.omissions.push(Omission {
                key: key.to_owned(),
                place: place.to_owned(),
                first_line: line,
                quoted: Vec::new(),
                unquoted: 0,
            });
        }
        let at = known.unwrap_or(self.omissions.len() - 1);
        self.omissions[at].add(piece);
    }
}

impl Omission {
    fn add(&mut self, piece: &str) {
        if self.quoted.iter().any(|quoted| quoted == piece) {
            return;
        }
        if self.quoted.len() < MOST_QUOTED {
            self.quoted.push(shortened(piece, LONGEST_QUOTATION));
        } else {
            self.unquoted += 1;
        }
    }

    fn note(&self) -> Remark {
        let mut quotation = format!("\"{}\"", self.quoted.join("\", \""));
        if self.unquoted > 0 {
            quotation += &format!(" … (+{})", self.unquoted);
        }
        let mut note = Remark::new(&self.key, &[&quotation, &self.place]);
        if let Some(line) = self.first_line {
            note = note.at(line);
        }
        match self.key.as_str() {
            "omitted.column" => note.with_option("--columns"),
            "omitted.sheet" => note.with_option("--sheet"),
            "omitted.prose" | "omitted.markup" | "omitted.cues" => note.with_option("--from text"),
            _ => note,
        }
    }
}

pub(super) fn shortened(text: &str, most_characters: usize) -> String {
    match text.char_indices().nth(most_characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
