//! How each stem behaves in untagged text. A noun takes cases, an adjective stands bare before a
//! noun, a name keeps its capital: this is evidence about words that no treebank has.

/// Something that a stem does more or less often.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    /// It has a capital where only a name would.
    Capital,
    /// It has an inflectional suffix.
    Inflected,
    /// When bare, it stands before a verb.
    BeforeVerb,
    /// When bare, it stands before a noun with no suffix of possession.
    BeforeNoun,
    /// When bare, it stands before a possessed noun, as the first noun of a compound does.
    BeforePossessed,
    /// When bare, it stands before *qil-* or *et-*, as the noun of a compound verb does.
    BeforeLightVerb,
    /// It takes *-roq* or follows a word like *eng* or *juda*.
    Graded,
}

impl Habit {
    /// Every habit. Model files store them in this order.
    pub const ALL: [Self; 7] = [
        Self::Capital,
        Self::Inflected,
        Self::BeforeVerb,
        Self::BeforeNoun,
        Self::BeforePossessed,
        Self::BeforeLightVerb,
        Self::Graded,
    ];

    /// The name that features use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Capital => "capital",
            Self::Inflected => "inflected",
            Self::BeforeVerb => "before-verb",
            Self::BeforeNoun => "before-noun",
            Self::BeforePossessed => "before-possessed",
            Self::BeforeLightVerb => "before-light-verb",
            Self::Graded => "graded",
        }
    }

    /// Where its two bits are in a lexicon entry.
    pub(super) fn shift(self) -> u16 {
        2 * self as u16
    }
}
