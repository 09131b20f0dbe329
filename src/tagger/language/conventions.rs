//! The national tags as Uzbek schools teach them, for a corpus that has only UPOS.
//! `docs/national-tags.md` gives the conventions, and `languages/uz/words.txt` the words.

use std::sync::Arc;

use super::observation::Observation;
use super::readings::{Readings, Verdict};
use crate::corpus::{Tagset, agree};
use crate::morph::{Class, Form, listed_subclasses};

/// The national tag of each word of a sentence, given its universal one.
pub fn national_tags<'a>(words: &[Arc<Observation>], upos: &[&'a str]) -> Vec<&'a str> {
    let mut tags: Vec<&str> = Vec::new();
    for (t, word) in words.iter().enumerate() {
        let is_governing = t > 0 && governs(&word.readings, &words[t - 1].readings, tags[t - 1]);
        tags.push(national_tag(&word.readings, upos[t], is_governing));
    }
    tags
}

/// The national tag of a word with a universal one, after a word that it governs and after any
/// other.
pub fn possible_national_tags<'a>(word: &Readings, upos: &'a str) -> [&'a str; 2] {
    let usual = national_tag(word, upos, false);
    if word.listed().has(Class::Postposition) {
        [national_tag(word, upos, true), usual]
    } else {
        [usual; 2]
    }
}

/// Whether a word can have both tags: as any word can, or as the conventions let this one.
pub fn word_agrees(word: &Readings, national: &str, upos: &str) -> bool {
    // The conventions can only turn a word that our lists lack into a noun.
    let may_differ = national == "N" || !word.listed().is_empty();
    agree(national, upos) || (may_differ && possible_national_tags(word, upos).contains(&national))
}

/// `is_governing` says whether the word before is in the case that this one takes as a
/// postposition.
fn national_tag<'a>(word: &Readings, upos: &'a str, is_governing: bool) -> &'a str {
    let mapped = Tagset::Upos.national_class(upos).unwrap_or(upos);
    let listed = word.listed();
    let is_verb = mapped == "VB" && word.verdict(Class::Verb) != Verdict::RuledOut;
    if is_verb || upos == "PROPN" || mapped == "PUNCT" {
        return mapped;
    }
    if listed.is_empty() {
        return unlisted_tag(word, upos, mapped);
    }
    if listed.has(Class::Postposition) && (is_governing || upos == "ADP") {
        return "II";
    }
    let needs_a_case = word.form(Class::Postposition).is_government();
    let mut classes: Vec<Class> = listed.iter().collect();
    classes.retain(|&class| !(needs_a_case && class == Class::Postposition));
    if classes.iter().any(|class| class.national_tag() == mapped) {
        return mapped;
    }
    let unlike_a_noun = classes.iter().find(|&&class| class != Class::Noun);
    unlike_a_noun
        .or(classes.first())
        .map_or(mapped, |class| class.national_tag())
}

/// A word that our lists lack is in no closed class, and is a verb only if it has a verb's stem.
fn unlisted_tag<'a>(word: &Readings, upos: &str, mapped: &'a str) -> &'a str {
    let is_impossible =
        Class::from_code(mapped).is_some_and(|class| word.verdict(class) == Verdict::RuledOut);
    let is_known_noun = word.verdict(Class::Noun) == Verdict::Licensed;
    // UT's particles are mostly the first halves of compound verbs, as in `tashkil etdi`.
    if is_impossible && (is_known_noun || upos == "PART") {
        "N"
    } else {
        mapped
    }
}

fn governs(word: &Readings, before: &Readings, tag_before: &str) -> bool {
    let Some(class) = Class::from_code(tag_before) else {
        return false;
    };
    let form = before.form(class);
    match word.form(Class::Postposition) {
        Form::AfterDative => form == Form::Dative,
        Form::AfterAblative => form == Form::Ablative,
        Form::AfterNoun if class == Class::Noun => {
            matches!(
                form,
                Form::Plain | Form::Plural | Form::Possessed | Form::Genitive
            )
        }
        Form::AfterNoun => matches!(form, Form::Genitive | Form::Plural | Form::VerbalNoun),
        _ => false,
    }
}

/// The tag of a word that our lists give one class.
pub fn listed_tag(word: &Observation, tagset: Tagset) -> Option<&'static str> {
    let classes: Vec<Class> = word.readings.listed().iter().collect();
    let [class] = classes[..] else {
        return None;
    };
    let upos = match class {
        Class::Pronoun => "PRON",
        Class::Numeral => "NUM",
        Class::Adverb | Class::Modal | Class::Imitative => "ADV",
        Class::Postposition => "ADP",
        Class::Particle => "PART",
        Class::Interjection => "INTJ",
        Class::Conjunction if listed_subclasses(&word.key, "C").contains(&"CS") => "SCONJ",
        Class::Conjunction => "CCONJ",
        _ => return None,
    };
    match tagset {
        Tagset::Upos => Some(upos),
        Tagset::National => Some(class.national_tag()),
    }
}
