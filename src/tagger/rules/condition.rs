//! What a rule can ask about a word and its neighbours.

use compact_str::CompactString;
use serde::{Deserialize, Serialize};

/// A predicate, and the tag or the letters that it compares with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Condition {
    pub predicate: Predicate,
    /// Empty if the predicate takes no argument.
    pub value: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Predicate {
    Unknown,
    Known,
    Capital,
    Word,
    Ends,
    Begins,
    PreviousTag,
    NextTag,
    SecondPreviousTag,
    SecondNextTag,
    PreviousWord,
    NextWord,
    PreviousEnds,
    NextEnds,
}

/// What a predicate compares with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Nothing,
    Letters,
    Tag,
}

/// What rules can see of a word, apart from its tag.
#[derive(Clone, Debug)]
pub struct WordFacts {
    pub key: CompactString,
    pub is_known: bool,
    pub has_capital: bool,
}

impl Predicate {
    pub const ALL: [Self; 14] = [
        Self::Unknown,
        Self::Known,
        Self::Capital,
        Self::Word,
        Self::Ends,
        Self::Begins,
        Self::PreviousTag,
        Self::NextTag,
        Self::SecondPreviousTag,
        Self::SecondNextTag,
        Self::PreviousWord,
        Self::NextWord,
        Self::PreviousEnds,
        Self::NextEnds,
    ];

    /// Stored rules hold these names, so a released one keeps its spelling and its meaning.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unknown => "unknown",
            Self::Known => "known",
            Self::Capital => "capital",
            Self::Word => "word",
            Self::Ends => "ends",
            Self::Begins => "begins",
            Self::PreviousTag => "previous-tag",
            Self::NextTag => "next-tag",
            Self::SecondPreviousTag => "second-previous-tag",
            Self::SecondNextTag => "second-next-tag",
            Self::PreviousWord => "previous-word",
            Self::NextWord => "next-word",
            Self::PreviousEnds => "previous-ends",
            Self::NextEnds => "next-ends",
        }
    }

    /// The name may be in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|predicate| predicate.name().eq_ignore_ascii_case(name))
    }

    pub fn argument(self) -> Argument {
        match self {
            Self::Unknown | Self::Known | Self::Capital => Argument::Nothing,
            Self::PreviousTag | Self::NextTag | Self::SecondPreviousTag | Self::SecondNextTag => {
                Argument::Tag
            }
            _ => Argument::Letters,
        }
    }

    /// The word that it looks at when it is asked about word `t`.
    pub fn word_seen(self, words: &[WordFacts], t: usize) -> Option<&WordFacts> {
        words.get(t.checked_add_signed(self.offset())?)
    }

    /// The tag that it looks at. Past the sentence's ends that is `<S>` or `<E>`.
    pub fn tag_seen<'a>(self, tags: &[&'a str], t: usize) -> &'a str {
        match t.checked_add_signed(self.offset()) {
            Some(at) => tags.get(at).copied().unwrap_or("<E>"),
            None => "<S>",
        }
    }

    fn offset(self) -> isize {
        match self {
            Self::SecondPreviousTag => -2,
            Self::PreviousTag | Self::PreviousWord | Self::PreviousEnds => -1,
            Self::NextTag | Self::NextWord | Self::NextEnds => 1,
            Self::SecondNextTag => 2,
            _ => 0,
        }
    }
}

impl Condition {
    pub fn new(predicate: Predicate, value: &str) -> Self {
        Self {
            predicate,
            value: value.to_owned(),
        }
    }

    pub(super) fn holds(&self, words: &[WordFacts], tags: &[&str], t: usize) -> bool {
        let Self { predicate, value } = self;
        if predicate.argument() == Argument::Tag {
            return predicate.tag_seen(tags, t) == value;
        }
        let Some(word) = predicate.word_seen(words, t) else {
            return false;
        };
        match predicate {
            Predicate::Unknown => !word.is_known,
            Predicate::Known => word.is_known,
            Predicate::Capital => word.has_capital,
            Predicate::Ends | Predicate::PreviousEnds | Predicate::NextEnds => {
                word.key.ends_with(value)
            }
            Predicate::Begins => word.key.starts_with(value),
            _ => word.key == *value,
        }
    }
}
