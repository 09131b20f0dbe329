//! The tags that the Uzbek lexicon can give without a treebank.

use crate::corpus::Tagset;
use crate::morph::{Analyser, Class, listed_subclasses};

const RIVALS_OF_MODAL: [Class; 5] = [
    Class::Verb,
    Class::Conjunction,
    Class::Particle,
    Class::Interjection,
    Class::Postposition,
];
const RIVALS_OF_IMITATIVE: [Class; 3] = [Class::Noun, Class::Adjective, Class::Verb];

/// Modal or imitative, when the lexicon lists the word so and in no rival class.
pub fn class_by_rule(analyser: &Analyser, key: &str) -> Option<Class> {
    let entry = analyser.entry(key)?;
    if entry.is(Class::Modal) && !RIVALS_OF_MODAL.iter().any(|&rival| entry.is(rival)) {
        return Some(Class::Modal);
    }
    // Doubling marks an imitative word even where the list of nouns or adverbs has it too.
    let has_rival = !key.contains('-') && RIVALS_OF_IMITATIVE.iter().any(|&rival| entry.is(rival));
    if entry.is(Class::Imitative) && !has_rival {
        return Some(Class::Imitative);
    }
    None
}

/// The tag of a word that our own lists give one class, and a closed one.
pub fn closed_class_tag(analyser: &Analyser, key: &str, tagset: Tagset) -> Option<&'static str> {
    let classes: Vec<Class> = analyser.entry(key)?.vouched_classes().collect();
    let [class] = classes[..] else {
        return None;
    };
    let upos = match class {
        Class::Pronoun => "PRON",
        Class::Numeral => "NUM",
        Class::Adverb => "ADV",
        Class::Postposition => "ADP",
        Class::Particle => "PART",
        Class::Interjection => "INTJ",
        Class::Conjunction if listed_subclasses(key, "C").contains(&"CS") => "SCONJ",
        Class::Conjunction => "CCONJ",
        _ => return None,
    };
    match tagset {
        Tagset::Upos => Some(upos),
        Tagset::National => Some(class.national_tag()),
    }
}
