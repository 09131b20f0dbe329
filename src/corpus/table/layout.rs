//! Finds a table's columns, by their names or else by what they hold.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::row::TableRow;
use crate::corpus::columns::Scheme;
use crate::corpus::tagset::Tagset;
use crate::text::uzbek_key;

/// A title and a heading lie within this many filled rows of the top.
const TOP: usize = 10;
const SAMPLE: usize = 400;
const WIDEST: usize = 64;

// English, Uzbek and Russian names, as letters of Latin look-up keys. The earlier name wins.
const FORM: &[&str] = &[
    "form",
    "wordform",
    "token",
    "word",
    "soz",
    "sozshakli",
    "slovo",
    "slovoforma",
    "leksema",
];
const LEMMA: &[&str] = &["lemma", "lugaviyshakl"];
const SENTENCE: &[&str] = &[
    "sentence",
    "sentenceid",
    "sentenceno",
    "sentid",
    "sent",
    "gap",
    "gapraqami",
    "predlojeniye",
];
const TAGS: &[&str] = &[
    "upos",
    "national",
    "xpos",
    "tag",
    "teg",
    "pos",
    "postag",
    "partofspeech",
    "turkum",
    "turkumi",
    "sozturkumi",
    "chastrechi",
    "label",
];

/// Which rows and columns of a table hold what.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The position of the first row of words.
    pub(super) start: usize,
    has_heading: bool,
    pub(super) width: usize,
    pub(super) form: usize,
    pub(super) tags: Vec<usize>,
    pub(super) lemma: Option<usize>,
    pub(super) sentence: Option<usize>,
    evidence: Evidence,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// Two columns of single words.
    #[default]
    Shape,
    /// One of them repeats itself or is in capitals, as tags do.
    Habits,
    /// The columns are named, or the tags are of a known tagset.
    Names,
}

impl Layout {
    pub fn find(rows: &[TableRow]) -> Option<Self> {
        let filled: Vec<(usize, &TableRow)> = rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.filled() > 0)
            .take(SAMPLE)
            .collect();
        let named = filled
            .iter()
            .take(TOP)
            .find_map(|&(at, row)| Self::named(row, at + 1));
        named.or_else(|| Self::guessed(&filled))
    }

    /// Whether a text is this table rather than prose that happens to look like it.
    pub(super) fn is_evident(&self, is_tabbed: bool) -> bool {
        self.evidence >= Evidence::Habits || (is_tabbed && self.form == 0)
    }

    /// Joined files repeat their headings.
    pub(super) fn repeats_heading(&self, rows: &[TableRow], row: &TableRow) -> bool {
        rows[..self.start]
            .iter()
            .filter(|above| above.filled() > 0)
            .any(|above| above.has_same_cells(row))
    }

    /// What the user should know was left out.
    pub(super) fn passed_over(&self, rows: &[TableRow]) -> Vec<String> {
        let (above, body) = rows.split_at(self.start);
        let mut notes = Vec::new();
        if !self.has_heading {
            for row in above.iter().filter(|row| row.filled() > 0) {
                notes.push(format!(
                    "line {} was taken for a heading, not a word",
                    row.line()
                ));
            }
        }
        let mut unread = Vec::new();
        for column in (0..WIDEST).filter(|&column| !self.reads(column)) {
            let mut cells = body.iter().take(SAMPLE).map(|row| row.cell(column));
            if cells.any(|cell| cell.contains(char::is_alphabetic)) {
                unread.push((column + 1).to_string());
            }
        }
        if !unread.is_empty() {
            let columns = unread.join(", ");
            notes.push(format!(
                "only words, tags and lemmas are read from a table, so not column {columns}"
            ));
        }
        notes
    }

    fn reads(&self, column: usize) -> bool {
        column == self.form
            || self.tags.contains(&column)
            || self.lemma == Some(column)
            || self.sentence == Some(column)
    }

    fn named(heading: &TableRow, start: usize) -> Option<Self> {
        let names: Vec<String> = heading.cells().take(WIDEST).map(latin_letters).collect();
        let tags: Vec<usize> = columns_named(&names, TAGS).collect();
        if tags.is_empty() {
            return None;
        }
        let form = columns_named(&names, FORM).next()?;
        let lemma = columns_named(&names, LEMMA).next();
        let sentence = columns_named(&names, SENTENCE).next();
        Some(Self {
            start,
            has_heading: true,
            width: names.len(),
            form,
            tags,
            lemma,
            sentence,
            evidence: Evidence::Names,
        })
    }

    /// `rows` are the first filled ones, each with its position.
    fn guessed(rows: &[(usize, &TableRow)]) -> Option<Self> {
        let sample = Sample::new(rows);
        let width = sample.usual_width()?;
        let candidates: Vec<usize> = (0..width)
            .filter(|&column| sample.mostly(column, is_token) && !sample.mostly(column, is_number))
            .collect();
        let tag = *candidates
            .iter()
            .max_by_key(|&&column| (sample.evidence(column), Reverse(sample.distinct(column))))?;
        let (mut tags, others): (Vec<usize>, Vec<usize>) = candidates
            .iter()
            .partition(|&&column| column == tag || sample.evidence(column) == Evidence::Names);
        let form = *others.first().unwrap_or(&candidates[0]);
        if form == tag {
            return None;
        }
        tags.retain(|&column| column != form);

        let tagset = Scheme::of(sample.values(tag)).and_then(Scheme::tagset);
        let &(start, _) = rows
            .iter()
            .take(TOP)
            .find(|(_, row)| is_tag(row.cell(tag), tagset) && !row.cell(form).is_empty())?;
        Some(Self {
            start,
            width,
            form,
            tags,
            sentence: (0..form).find(|&column| sample.numbers_sentences(column)),
            evidence: sample.evidence(tag),
            ..Self::default()
        })
    }
}

/// The rows by which a table with no heading is judged.
struct Sample<'a> {
    body: Vec<&'a TableRow>,
    is_too_short_for_habits: bool,
}

impl<'a> Sample<'a> {
    fn new(rows: &[(usize, &'a TableRow)]) -> Self {
        // The top rows may be a title and a heading, so the rest have more say.
        let top = (rows.len() / 2).min(3);
        Self {
            body: rows[top..].iter().map(|&(_, row)| row).collect(),
            is_too_short_for_habits: rows.len() < 3,
        }
    }

    fn usual_width(&self) -> Option<usize> {
        let mut widths: Vec<usize> = self
            .body
            .iter()
            .map(|row| row.cells().count().min(WIDEST))
            .collect();
        widths.sort_unstable();
        widths.get(widths.len() / 2).copied()
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.body.iter().map(move |row| row.cell(column))
    }

    /// Whether four fifths of a column pass a test.
    fn mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        self.values(column).filter(|value| test(value)).count() * 5 >= self.body.len() * 4
    }

    fn distinct(&self, column: usize) -> usize {
        self.values(column).collect::<BTreeSet<_>>().len()
    }

    fn repeats_itself(&self, column: usize) -> bool {
        self.distinct(column) * 2 <= self.body.len()
    }

    /// How strongly a column looks like tags.
    fn evidence(&self, column: usize) -> Evidence {
        if self.mostly(column, Tagset::any_has) {
            return Evidence::Names;
        }
        let is_in_capitals = self.mostly(column, |value| !value.contains(char::is_lowercase));
        if !self.is_too_short_for_habits && (is_in_capitals || self.repeats_itself(column)) {
            return Evidence::Habits;
        }
        Evidence::Shape
    }

    fn numbers_sentences(&self, column: usize) -> bool {
        let numbers = self
            .values(column)
            .filter_map(|value| value.parse::<u32>().ok());
        self.mostly(column, is_number) && numbers.is_sorted() && self.repeats_itself(column)
    }
}

fn latin_letters(name: &str) -> String {
    uzbek_key(name)
        .chars()
        .filter(char::is_ascii_alphabetic)
        .collect()
}

/// The columns that have one of the `wanted` names, in the order of those names.
fn columns_named(names: &[String], wanted: &[&str]) -> impl Iterator<Item = usize> {
    wanted
        .iter()
        .filter_map(|wanted| names.iter().position(|name| name == wanted))
}

fn is_number(value: &str) -> bool {
    value.trim_end_matches('.').parse::<u32>().is_ok()
}

fn is_token(value: &str) -> bool {
    let is_one_word = !value.contains(' ') || value.starts_with(char::is_numeric);
    !value.is_empty() && value.len() < 100 && is_one_word
}

fn is_tag(value: &str, tagset: Option<Tagset>) -> bool {
    match tagset {
        Some(tagset) => tagset.find(value).is_some(),
        None => is_token(value) && !is_number(value),
    }
}
