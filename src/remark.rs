//! What a reader says of a file: a note, or the cause of a refusal. The words, in English and in
//! Uzbek, are in `content/file-messages.tsv`.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

use crate::error::Error;

const MESSAGE_FILE: &str = include_str!("../content/file-messages.tsv");
const LONGEST_ARGUMENT: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Remark {
    line: Option<usize>,
    key: String,
    arguments: Vec<String>,
    /// The option of the command line that is the way out. The page has menus instead.
    option: Option<String>,
}

impl Remark {
    pub fn new(key: &str, arguments: &[&dyn Display]) -> Self {
        Self {
            line: None,
            key: key.to_owned(),
            arguments: arguments
                .iter()
                .map(|argument| printable(&argument.to_string()))
                .collect(),
            option: None,
        }
    }

    pub fn at(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    pub fn with_option(mut self, option: &str) -> Self {
        self.option = Some(option.to_owned());
        self
    }

    /// The same remark about a part that comes after some `lines` of its file.
    pub fn moved_down(mut self, lines: usize) -> Self {
        self.line = self.line.map(|line| line + lines);
        self
    }

    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub fn in_english(&self) -> String {
        match self.line {
            Some(line) => format!("line {line}: {}", self.text(1)),
            None => self.text(1),
        }
    }

    pub fn in_uzbek(&self) -> String {
        match self.line {
            Some(line) => format!("{line}-qator: {}", self.text(2)),
            None => self.text(2),
        }
    }

    /// The message in one `column` of the file, with its arguments in place of `{0}`, `{1}`…
    fn text(&self, column: usize) -> String {
        let mut rows = MESSAGE_FILE.lines().map(|row| row.split('\t'));
        let row = rows.find(|row| row.clone().next() == Some(&self.key));
        let template = row.and_then(|mut row| row.nth(column));
        let mut pieces = template.unwrap_or(&self.key).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (number, rest) = piece.split_once('}').unwrap_or_default();
            let argument = number
                .parse()
                .ok()
                .and_then(|at: usize| self.arguments.get(at));
            text.extend([argument.map_or("", String::as_str), rest]);
        }
        text
    }
}

/// A file's text must not steer a terminal, or flood it.
fn printable(text: &str) -> String {
    let shown = text.chars().take(LONGEST_ARGUMENT);
    shown
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect()
}

/// As the command line says it.
impl Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.in_english())?;
        match &self.option {
            Some(option) => write!(out, " ({option})"),
            None => Ok(()),
        }
    }
}

impl From<Remark> for Error {
    fn from(remark: Remark) -> Self {
        match remark.line {
            Some(line) => Self::at(line, remark.text(1)),
            None => Self::Corpus(remark.text(1)),
        }
    }
}

/// What is read from a file, or why it cannot be.
pub type Read<T> = Result<T, Remark>;

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::Path;

    use super::*;

    fn code_under(path: &Path) -> String {
        if path.is_file() {
            return std::fs::read_to_string(path).unwrap();
        }
        let entries = path.read_dir().unwrap();
        entries
            .map(|entry| code_under(&entry.unwrap().path()))
            .collect()
    }

    fn placeholders(text: &str) -> BTreeSet<&str> {
        text.split('{').skip(1).map(|rest| &rest[..1]).collect()
    }

    #[test]
    fn the_code_and_the_file_name_the_same_remarks_in_both_locales() {
        let mut listed = BTreeSet::new();
        for row in MESSAGE_FILE.lines().filter(|row| !row.starts_with('#')) {
            let cells: Vec<&str> = row.split('\t').collect();
            assert_eq!(cells.len(), 3, "{row}");
            assert_eq!(placeholders(cells[1]), placeholders(cells[2]), "{row}");
            listed.insert(cells[0]);
        }
        let groups: BTreeSet<&str> = listed
            .iter()
            .flat_map(|key| key.split('.').next())
            .collect();
        let code = code_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        let named = code.split('"').filter(|text| {
            text.split_once('.')
                .is_some_and(|(group, name)| groups.contains(group) && !name.contains(' '))
        });
        assert_eq!(named.collect::<BTreeSet<_>>(), listed);
    }

    #[test]
    fn an_argument_is_never_taken_for_a_placeholder() {
        let remark = Remark::new("refusal.word-id", &[&"{1}", &"x"]).at(3);
        assert!(
            remark
                .in_english()
                .starts_with("line 3: expected the word ID {1}, found \"x\"")
        );
        assert!(remark.in_uzbek().starts_with("3-qator: "));
    }
}
