//! Finds a table's columns, by their names or else by what they hold.

use std::collections::BTreeSet;

use super::Row;
use crate::corpus::{Scheme, Tagset};
use crate::text::uzbek_key;

/// A title and a heading lie within this many filled rows of the top.
const TOP: usize = 10;
const SAMPLE: usize = 400;
const WIDEST: usize = 64;

// English, Uzbek and Russian names, as letters of Latin look-up keys. The earlier name wins.
const FORM: &[&str] = &["form", "wordform", "token", "word", "soz", "sozshakli", "slovo", "slovoforma", "leksema"];
const LEMMA: &[&str] = &["lemma", "lugaviyshakl"];
const SENTENCE: &[&str] =
    &["sentence", "sentenceid", "sentenceno", "sentid", "sent", "gap", "gapraqami", "predlojeniye"];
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
    pub fn find(rows: &[Row]) -> Option<Self> {
        let filled = || rows.iter().enumerate().filter(|(_, row)| row.filled() > 0);
        filled()
            .take(TOP)
            .find_map(|(at, row)| Self::named(row, at + 1))
            .or_else(|| Self::guessed(&filled().take(SAMPLE).collect::<Vec<_>>()))
    }

    /// Whether a text is this table rather than prose that happens to look like it.
    pub(super) fn is_evident(&self, is_tabbed: bool) -> bool {
        self.evidence >= Evidence::Habits || (is_tabbed && self.form == 0)
    }

    /// Joined files repeat their headings.
    pub(super) fn repeats_heading(&self, rows: &[Row], row: &Row) -> bool {
        rows[..self.start].iter().filter(|above| above.filled() > 0).any(|above| above.cells == row.cells)
    }

    /// What the user should know was left out.
    pub(super) fn passed_over(&self, rows: &[Row]) -> Vec<String> {
        let above = rows[..self.start].iter().filter(|row| row.filled() > 0 && !self.has_heading);
        let mut notes: Vec<String> =
            above.map(|row| format!("line {} was taken for a heading, not a word", row.line)).collect();
        let is_read = |column| {
            column == self.form || self.tags.contains(&column) || [self.lemma, self.sentence].contains(&Some(column))
        };
        let has_text =
            |column| rows[self.start..].iter().take(SAMPLE).any(|row| row.cell(column).contains(char::is_alphabetic));
        let unread: Vec<String> = (0..WIDEST)
            .filter(|&column| !is_read(column) && has_text(column))
            .map(|column| (column + 1).to_string())
            .collect();
        if !unread.is_empty() {
            notes.push(format!(
                "only words, tags and lemmas are read from a table, so not column {}",
                unread.join(", ")
            ));
        }
        notes
    }

    fn named(heading: &Row, start: usize) -> Option<Self> {
        let letters = |cell: &str| uzbek_key(cell).chars().filter(char::is_ascii_alphabetic).collect::<String>();
        let names: Vec<String> = heading.cells().take(WIDEST).map(letters).collect();
        let columns = |wanted: &[&str]| -> Vec<usize> {
            wanted.iter().filter_map(|&wanted| names.iter().position(|name| name == wanted)).collect()
        };
        let first = |wanted| columns(wanted).first().copied();
        Some(Self {
            start,
            has_heading: true,
            width: names.len(),
            form: first(FORM)?,
            tags: Some(columns(TAGS)).filter(|tags| !tags.is_empty())?,
            lemma: first(LEMMA),
            sentence: first(SENTENCE),
            evidence: Evidence::Names,
        })
    }

    fn guessed(rows: &[(usize, &Row)]) -> Option<Self> {
        // The top rows may be a title and a heading, so the rest have more say.
        let body: Vec<&Row> = rows[(rows.len() / 2).min(3)..].iter().map(|&(_, row)| row).collect();
        let mut widths: Vec<usize> = body.iter().map(|row| row.cells().count().min(WIDEST)).collect();
        widths.sort_unstable();
        let width = *widths.get(widths.len() / 2)?;
        let values = |column: usize| body.iter().map(move |row| row.cell(column));
        let mostly = |column, test: &dyn Fn(&str) -> bool| {
            values(column).filter(|value| test(value)).count() * 5 >= body.len() * 4
        };
        let is_number = |value: &str| value.trim_end_matches('.').parse::<u32>().is_ok();
        let is_token = |value: &str| {
            !value.is_empty() && value.len() < 100 && (!value.contains(' ') || value.starts_with(char::is_numeric))
        };
        let candidates: Vec<usize> =
            (0..width).filter(|&column| mostly(column, &is_token) && !mostly(column, &is_number)).collect();
        let distinct = |column| values(column).collect::<BTreeSet<_>>().len();
        let evidence = |column| match () {
            () if mostly(column, &|value| Tagset::ALL.iter().any(|tagset| tagset.find(value).is_some())) => {
                Evidence::Names
            }
            () if rows.len() < 3 => Evidence::Shape,
            () if distinct(column) * 2 <= body.len()
                || mostly(column, &|value| !value.contains(char::is_lowercase)) =>
            {
                Evidence::Habits
            }
            () => Evidence::Shape,
        };
        let tag =
            candidates.iter().copied().max_by_key(|&column| (evidence(column), std::cmp::Reverse(distinct(column))))?;
        let is_tag = |column: &usize| *column == tag || evidence(*column) == Evidence::Names;
        let form = candidates
            .iter()
            .copied()
            .find(|column| !is_tag(column))
            .or(candidates.first().copied().filter(|&first| first != tag))?;
        let tagset = Scheme::of(values(tag)).and_then(Scheme::tagset);
        let is_word_row = |row: &Row| {
            let is_tagged = tagset.map_or(is_token(row.cell(tag)) && !is_number(row.cell(tag)), |tagset| {
                tagset.find(row.cell(tag)).is_some()
            });
            is_tagged && !row.cell(form).is_empty()
        };
        let rises = |column| values(column).filter_map(|value| value.parse::<u32>().ok()).is_sorted();
        Some(Self {
            start: rows.iter().take(TOP).find(|(_, row)| is_word_row(row))?.0,
            width,
            form,
            tags: candidates.iter().copied().filter(|column| *column != form && is_tag(column)).collect(),
            sentence: (0..form)
                .find(|&column| mostly(column, &is_number) && rises(column) && distinct(column) * 2 <= body.len()),
            evidence: evidence(tag),
            ..Self::default()
        })
    }
}
