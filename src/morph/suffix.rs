//! Suffixes, their spellings, and the sound changes before them.

use super::class::Class;
use super::form::Form;
use crate::corpus::Feats;
use crate::text::is_vowel;

/// A set of classes and slots, one bit each: the points that a word can have got to.
pub type SlotSet = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuffixKind {
    Inflection,
    /// Makes a word of this class from any fitting base.
    Derivation(Class),
    /// Only explains words that the lexicon lists as derived.
    OldDerivation(Class),
}

/// What a suffix does, for the suffixes that some rule must recognise. Code looks at this and never
/// at a gloss, so glosses can be reworded freely.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuffixFunction {
    Comparative,
    Passive,
    Causative,
    Reflexive,
    Reciprocal,
    Iterative,
    /// A word has this form, unless a later suffix gives it another.
    Marks(Form),
}

impl SuffixFunction {
    pub const POSSESSIVE: Self = Self::Marks(Form::Possessed);

    /// The function that the grammar calls `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "comparative" => Some(Self::Comparative),
            "passive" => Some(Self::Passive),
            "causative" => Some(Self::Causative),
            "reflexive" => Some(Self::Reflexive),
            "reciprocal" => Some(Self::Reciprocal),
            "iterative" => Some(Self::Iterative),
            _ => Form::from_name(name).map(Self::Marks),
        }
    }

    /// Whether the national grammar sees another form of the same verb here, and not a new word.
    pub fn keeps_the_verb(self) -> bool {
        matches!(
            self,
            Self::Passive | Self::Causative | Self::Reflexive | Self::Reciprocal | Self::Iterative
        )
    }
}

/// A suffix, with all its spellings.
#[derive(Clone, Debug)]
pub struct Suffix {
    pub function: Option<SuffixFunction>,
    /// What it means, in English, for people to read.
    pub gloss: String,
    pub uzbek_gloss: String,
    /// Its first spelling, which stands for all.
    pub spelling: String,
    pub(super) usual_marks: Marks,
    /// For a suffix that means something else in a finite verb.
    pub(super) predicate_marks: Option<Marks>,
    pub(super) slot: Slot,
}

/// What a suffix adds to a word, for linguists.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// Its interlinear gloss, such as `1PL.POSS`.
    pub leipzig: String,
    pub feats: Feats,
}

impl Suffix {
    pub fn marks(&self, is_in_predicate: bool) -> &Marks {
        match &self.predicate_marks {
            Some(marks) if is_in_predicate => marks,
            _ => &self.usual_marks,
        }
    }
}

/// A position in a word that any one of several suffixes can fill.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub kind: SuffixKind,
    pub bit: SlotSet,
    /// What can stand before it.
    pub after: SlotSet,
}

/// One spelling of a suffix.
#[derive(Clone, Debug)]
pub struct Allomorph {
    /// The suffix's number in the grammar.
    pub suffix: usize,
    pub text: String,
    /// What the base must end in: `C`, `V`, certain letters, or anything if empty.
    pub base_ending: String,
}

impl Allomorph {
    /// What is left of a text that ends in this spelling.
    pub fn cut_from<'a>(&self, text: &'a str) -> &'a str {
        &text[..text.len() - self.text.len()]
    }

    pub fn can_follow(&self, base: &str) -> bool {
        match self.base_ending.as_str() {
            // A number is read aloud, so its digits say nothing about its last sound.
            "V" => ends_in_vowel(base) || base.ends_with(|c: char| c.is_ascii_digit()),
            "C" => !ends_in_vowel(base),
            "" => true,
            letters => base.ends_with(letters),
        }
    }
}

pub fn ends_in_vowel(base: &str) -> bool {
    base.trim_end_matches('\'').ends_with(is_vowel)
}

/// An ending that is written otherwise before certain suffixes than in a dictionary.
#[derive(Clone, Debug)]
pub struct SoundChange {
    pub dictionary: String,
    pub written: String,
    pub is_whole_root: bool,
    /// So dependable that it is undone in words that the lexicon lacks.
    pub is_regular: bool,
    pub before: SlotSet,
}

/// A grammar's sound changes, filed by the last letter that each can leave.
#[derive(Clone, Debug, Default)]
pub struct SoundChanges {
    pub all: Vec<SoundChange>,
    by_last_byte: Vec<Vec<usize>>,
}

impl SoundChanges {
    pub fn add(&mut self, change: SoundChange) {
        self.by_last_byte.resize(256, Vec::new());
        let last = match change.written.as_str() {
            "C" => None,
            written => written.bytes().last(),
        };
        for (byte, numbers) in (0..=u8::MAX).zip(&mut self.by_last_byte) {
            if last.is_none_or(|last| last == byte) {
                numbers.push(self.all.len());
            }
        }
        self.all.push(change);
    }

    /// Those that may have produced `base`, in the grammar's order.
    pub fn ending_like(&self, base: &str) -> impl Iterator<Item = &SoundChange> {
        let last = base.bytes().last().unwrap_or_default();
        let numbers = self.by_last_byte.get(usize::from(last));
        numbers
            .into_iter()
            .flatten()
            .map(|&number| &self.all[number])
    }
}

impl SoundChange {
    /// The dictionary spelling of `base`, if this change could have produced it.
    pub fn undo(&self, base: &str) -> Option<String> {
        if self.written == "C"
            && let Some(lost_vowel) = self.dictionary.strip_suffix('C')
        {
            return with_vowel_restored(base, lost_vowel);
        }

        let head = base.strip_suffix(&self.written)?;
        if head.is_empty() != self.is_whole_root {
            return None;
        }
        Some([head, &self.dictionary].concat())
    }
}

/// Puts a vowel back into a final cluster of consonants, as in `singl` for `singil`.
fn with_vowel_restored(base: &str, vowel: &str) -> Option<String> {
    let (head, last) = base.split_at_checked(base.len().checked_sub(1)?)?;
    let is_consonant = last.starts_with(|c: char| c.is_alphabetic() && !is_vowel(c));
    if head.ends_with(is_vowel) || !is_consonant {
        return None;
    }
    Some([head, vowel, last].concat())
}
