//! Which tags a corpus has in its two tag columns.

use serde::{Deserialize, Serialize};

use super::sentence::Entry;
use super::{Column, Sentence, Tagset, Word};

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
pub struct Columns {
    upos: Option<Scheme>,
    xpos: Option<Scheme>,
}

impl Scheme {
    pub fn tagset(self) -> Option<Tagset> {
        if let Self::Known(tagset) = self { Some(tagset) } else { None }
    }

    /// What a column of `tags` is in; `None` if there are none.
    pub(super) fn of<'a>(tags: impl Iterator<Item = &'a str>) -> Option<Self> {
        let tags: Vec<&str> = tags.filter(|tag| !["", "_"].contains(tag)).take(SAMPLE).collect();
        let known = |tagset: &Tagset| tags.iter().filter(|tag| tagset.find(tag).is_some()).count();
        let best = Tagset::ALL.into_iter().max_by_key(known).filter(|_| !tags.is_empty())?;
        Some(if known(&best) as f64 >= KNOWN_SHARE * tags.len() as f64 { Self::Known(best) } else { Self::Own })
    }

    /// Files a tag of this scheme in its column, in the tagset's own letter case.
    pub(super) fn file<'a>(self, tag: &'a str, entry: &mut Entry<'a>) {
        let column = if self == Self::Known(Tagset::Upos) { &mut entry.upos } else { &mut entry.xpos };
        *column = self.spelling(tag);
    }

    fn spelling(self, tag: &str) -> &str {
        self.tagset().and_then(|tagset| tagset.find(tag)).unwrap_or(tag)
    }
}

impl Columns {
    pub fn of(sentences: &[Sentence]) -> Self {
        let scheme =
            |column| Scheme::of(sentences.iter().flat_map(Sentence::words).filter_map(|word| word.get(column)));
        Self { upos: scheme(Column::Upos), xpos: scheme(Column::Xpos) }
    }

    /// The first of `preferred` that the corpus has; `None` if it is untagged.
    pub fn first_of(self, preferred: [Tagset; 2]) -> Option<Scheme> {
        let mut schemes = preferred.map(Scheme::Known).into_iter().chain([Scheme::Own]);
        schemes.find(|&scheme| self.column(scheme).is_some())
    }

    /// The column that holds a scheme's tags.
    pub fn column(self, scheme: Scheme) -> Option<Column> {
        let holds = |held: Option<Scheme>| held.is_some_and(|held| held == scheme || scheme == Scheme::Own);
        let columns = [(self.xpos, Column::Xpos), (self.upos, Column::Upos)];
        let mut holding = columns.into_iter().filter(|&(held, _)| holds(held)).map(|(_, column)| column);
        if scheme == Scheme::Known(Tagset::Upos) { holding.next_back() } else { holding.next() }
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
        word.get(self.column(scheme)?).map(|tag| scheme.spelling(tag))
    }

    /// Says so if a word's tag is not in the tagset that its column is in.
    pub fn slip(self, word: Word<'_>, scheme: Scheme) -> Option<String> {
        let tag = self.tag(word, scheme)?;
        let tagset = scheme.tagset().filter(|tagset| tagset.find(tag).is_none())?;
        Some(format!("{:?} is tagged {tag:?}, which is not one of the {} tags", word.form(), tagset.name()))
    }

    /// As [`written`](Self::written), but a missing national tag is mapped from UPOS.
    pub fn tag(self, word: Word<'_>, scheme: Scheme) -> Option<&str> {
        self.written(word, scheme).or_else(|| {
            let upos = self.written(word, Scheme::Known(Tagset::Upos))?;
            (scheme == Scheme::Known(Tagset::National)).then(|| Tagset::Upos.national_class(upos).unwrap_or(upos))
        })
    }
}
