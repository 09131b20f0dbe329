//! Which tags a corpus has in its two tag columns.

use serde::{Deserialize, Serialize};

use super::cells::Column;
use super::sentence::{Sentence, Word, WordFields};
use super::tagset::Tagset;

/// A column is in a tagset when this share of its tags are. The others are then slips.
const KNOWN_SHARE: f64 = 0.9;
/// Enough words to tell by.
const SAMPLE: usize = 20_000;

/// The tags to work with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    Known(Tagset),
    /// Whatever column 5 holds or, if that is empty, column 4.
    Own,
}

/// What columns 4 and 5 hold; `None` is an empty column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TagColumns {
    pub upos: Option<Scheme>,
    pub xpos: Option<Scheme>,
}

impl Scheme {
    pub const NATIONAL: Self = Self::Known(Tagset::National);
    pub const UPOS: Self = Self::Known(Tagset::Upos);
    pub fn tagset(self) -> Option<Tagset> {
        match self {
            Self::Known(tagset) => Some(tagset),
            Self::Own => None,
        }
    }

    /// What a column of `tags` is in; `None` if there are none.
    pub(super) fn of<'a>(tags: impl Iterator<Item = &'a str>) -> Option<Self> {
        let tags: Vec<&str> = tags
            .filter(|tag| !["", "_"].contains(tag))
            .take(SAMPLE)
            .collect();
        if tags.is_empty() {
            return None;
        }
        let best = Tagset::ALL
            .into_iter()
            .max_by_key(|&tagset| count_known(&tags, tagset))?;
        if is_in(&tags, best) {
            Some(Self::Known(best))
        } else {
            Some(Self::Own)
        }
    }

    /// Files a tag of this scheme in its column, in the tagset's own letter case.
    pub(super) fn file<'a>(self, tag: &'a str, fields: &mut WordFields<'a>) {
        if self == Self::UPOS {
            fields.upos = self.spelling(tag);
        } else {
            fields.xpos = self.spelling(tag);
        }
    }

    fn spelling(self, tag: &str) -> &str {
        self.tagset()
            .and_then(|tagset| tagset.find(tag))
            .unwrap_or(tag)
    }
}

impl TagColumns {
    pub fn of(sentences: &[Sentence]) -> Self {
        Self {
            upos: scheme_in(sentences, Column::Upos),
            xpos: scheme_in(sentences, Column::Xpos),
        }
    }

    /// The first of `preferred` that the corpus has; `None` if it is untagged.
    pub fn first_of(self, preferred: [Tagset; 2]) -> Option<Scheme> {
        let mut schemes = preferred
            .map(Scheme::Known)
            .into_iter()
            .chain([Scheme::Own]);
        schemes.find(|&scheme| self.column(scheme).is_some())
    }

    /// The column that holds a scheme's tags.
    pub fn column(self, scheme: Scheme) -> Option<Column> {
        let in_upos = holds(self.upos, scheme);
        let in_xpos = holds(self.xpos, scheme);
        match (in_upos, in_xpos) {
            (true, true) if scheme == Scheme::UPOS => Some(Column::Upos),
            (_, true) => Some(Column::Xpos),
            (true, false) => Some(Column::Upos),
            (false, false) => None,
        }
    }

    /// The column in which to write a tag of a scheme.
    pub fn column_for(self, scheme: Scheme) -> Column {
        match scheme {
            Scheme::Known(Tagset::Upos) => self.column(scheme).unwrap_or(Column::Upos),
            Scheme::Own if self.upos != Some(Scheme::Own) => Column::Xpos,
            _ => self.column(scheme).unwrap_or(Column::Xpos),
        }
    }

    /// A word's tag in the column that holds `scheme`. It can be a slip that the tagset lacks.
    pub fn written(self, word: Word<'_>, scheme: Scheme) -> Option<&str> {
        word.get(self.column(scheme)?)
            .map(|tag| scheme.spelling(tag))
    }

    /// A word's tag in the column of a tagset that lacks it.
    pub(super) fn stray_tag(self, word: Word<'_>, tagset: Tagset) -> Option<&str> {
        let tag = self.tag(word, Scheme::Known(tagset))?;
        tagset.find(tag).is_none().then_some(tag)
    }

    /// Says so if a word's tag is not in the tagset that its column is in.
    pub fn slip(self, word: Word<'_>, scheme: Scheme) -> Option<String> {
        let tagset = scheme.tagset()?;
        let tag = self.stray_tag(word, tagset)?;
        Some(format!(
            "{:?} is tagged {tag:?}, which is not one of the {} tags",
            word.form(),
            tagset.name()
        ))
    }

    /// As [`written`](Self::written), but a missing national tag is mapped from UPOS.
    pub fn tag(self, word: Word<'_>, scheme: Scheme) -> Option<&str> {
        let written = self.written(word, scheme);
        if written.is_some() || scheme != Scheme::NATIONAL {
            return written;
        }
        let upos = self.written(word, Scheme::UPOS)?;
        Some(Tagset::Upos.national_class(upos).unwrap_or(upos))
    }
}

/// A short file has no room for a tenth of slips, so the evident ones are counted as right.
fn is_in(tags: &[&str], tagset: Tagset) -> bool {
    let known = count_known(tags, tagset);
    let mistyped = tags.iter().filter(|tag| tagset.is_mistyped(tag)).count();
    // Other tagsets share some of the national tags, such as N, so it takes more of those.
    let has_one_slip = known + 1 == tags.len() && (tagset == Tagset::Upos || known > 4);
    let is_mostly_right = (known + mistyped) as f64 >= KNOWN_SHARE * tags.len() as f64;
    known * 2 > tags.len() && (is_mostly_right || has_one_slip)
}

fn count_known(tags: &[&str], tagset: Tagset) -> usize {
    tags.iter().filter(|tag| tagset.find(tag).is_some()).count()
}

fn scheme_in(sentences: &[Sentence], column: Column) -> Option<Scheme> {
    let words = sentences.iter().flat_map(Sentence::words);
    Scheme::of(words.filter_map(|word| word.get(column)))
}

/// Any tags at all can be taken as the file's own.
fn holds(column: Option<Scheme>, wanted: Scheme) -> bool {
    column.is_some_and(|held| held == wanted || wanted == Scheme::Own)
}
