//! What a query asks of one word.

use hashbrown::HashMap;

use super::attribute::{Attribute, Field};
use super::index::SearchIndex;
use super::spelling::ValuePattern;

/// Dictionaries list an Uzbek verb with this ending, and treebanks without.
const INFINITIVE: &str = "moq";

#[derive(Clone, Debug)]
pub enum WordCondition {
    Value(Attribute, ValuePattern),
    Not(Box<Self>),
    /// With none, any word fits.
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl WordCondition {
    /// Whether each entry of an index fits.
    pub fn test(&self, index: &SearchIndex) -> Vec<bool> {
        match self {
            Self::Value(attribute, pattern) => test_value(attribute, pattern, index),
            Self::Not(inner) => inner.test(index).into_iter().map(|fits| !fits).collect(),
            Self::All(parts) => combine(parts, index, true),
            Self::Any(parts) => combine(parts, index, false),
        }
    }

    pub fn looks_at(&self, field: Field) -> bool {
        match self {
            Self::Value(attribute, _) => attribute.field() == field,
            Self::Not(inner) => inner.looks_at(field),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.looks_at(field)),
        }
    }
}

/// An entry's answer is `usual` unless some part gives the other.
fn combine(parts: &[WordCondition], index: &SearchIndex, usual: bool) -> Vec<bool> {
    let mut answers = vec![usual; index.column(Field::Form).count()];
    for part in parts {
        for (answer, fits) in answers.iter_mut().zip(part.test(index)) {
            if fits != usual {
                *answer = fits;
            }
        }
    }
    answers
}

fn test_value(attribute: &Attribute, pattern: &ValuePattern, index: &SearchIndex) -> Vec<bool> {
    let mut answers = test_field(attribute, pattern, index, attribute.field());
    if *attribute == Attribute::Tag && !answers.contains(&true) {
        let other = if index.has_upos_as_tags() {
            Field::National
        } else {
            Field::Upos
        };
        answers = test_field(attribute, pattern, index, other);
    }
    if attribute.field() == Field::Lemma && pattern.mentions(INFINITIVE) {
        let words = index
            .column(Field::Lemma)
            .zip(index.column(Field::National));
        for (answer, (lemma, class)) in answers.iter_mut().zip(words) {
            *answer |= class == "VB" && pattern.matches(&format!("{lemma}{INFINITIVE}"));
        }
    }
    answers
}

fn test_field(
    attribute: &Attribute,
    pattern: &ValuePattern,
    index: &SearchIndex,
    field: Field,
) -> Vec<bool> {
    let mut known: HashMap<&str, bool> = HashMap::new();
    let mut answers = Vec::new();
    for text in index.column(field) {
        let value = attribute.value_in(text);
        answers.push(
            *known
                .entry(value)
                .or_insert_with(|| fits(value, attribute, pattern)),
        );
    }
    answers
}

/// A list fits if the whole of it does, or any of its parts.
fn fits(value: &str, attribute: &Attribute, pattern: &ValuePattern) -> bool {
    if let Some(separator) = attribute.separator()
        && value.contains(separator)
        && value.split(separator).any(|part| pattern.matches(part))
    {
        return true;
    }
    pattern.matches(value)
}
