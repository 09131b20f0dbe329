//! Suggests the national subclasses that a word's form or a closed list decides. These are rules:
//! no corpus has subclasses to learn from or to check them against.

use super::Tagset;
use crate::morph::{Analyser, Analysis, Class, Origin, listed_subclasses};

/// The shortest part that a compound is believed to have: shorter ones match by chance.
const SHORTEST_PART: usize = 3;

/// The rules look at this many words on each side.
pub const REACH: usize = 2;

/// A tagged word, as the rules see it.
pub struct Decided<'a> {
    pub key: &'a str,
    pub class: &'static str,
    pub is_name: bool,
    pub analysis: &'a Analysis,
}

/// The subclasses of word `t` of a sentence.
pub fn subclasses(analyser: &Analyser, sentence: &[Decided], t: usize) -> Vec<&'static str> {
    let word = &sentence[t];
    let (before, after) = (t.checked_sub(1).map(|t| &sentence[t]), sentence.get(t + 1));
    let mut found = listed_subclasses(&word.analysis.stem, word.class);
    if found.is_empty() {
        found = listed_subclasses(word.key, word.class);
    }
    match word.class {
        "N" => found.push(if word.is_name { "NP" } else { "NC" }),
        "VB" if word.analysis.class == Class::Copula => return found,
        "VB" if before.is_some_and(|before| leads(analyser, before, word)) => {}
        "VB" => found = vec![if after.is_some_and(|after| leads(analyser, word, after)) { "VBL" } else { "VBI" }],
        "NUM" => {
            let is_numeral_word = |word: &Decided| word.class == "NUM" && word.key.starts_with(char::is_alphabetic);
            let is_complex = before
                .into_iter()
                .chain(after)
                .any(|other| other.class == "NUM" && (is_numeral_word(other) || is_numeral_word(word)));
            found.push(if is_complex { "NUMCmp" } else { "NUMD" });
        }
        _ => {}
    }
    let named = |kind: &str| Tagset::National.name_of(&format!("{}{kind}", word.class)).map(|name| name.tag);
    if ["N", "JJ", "VB", "P", "RR"].contains(&word.class) && !word.is_name {
        let structures = ["Cmp", "Rep"].map(named);
        if !found.iter().any(|&tag| structures.contains(&Some(tag))) {
            found.extend(named(structure(analyser, sentence, t)));
        }
        // Nothing can be said of the make-up of a stem that the lexicon lacks.
        if word.analysis.origin != Origin::New {
            found.extend(named(if is_derived(analyser, word) { "D1" } else { "D0" }));
        }
    }
    found
}

/// Whether `first` is a converb and `second` a helping verb, as in `oʻqib chiqdi`.
fn leads(analyser: &Analyser, first: &Decided, second: &Decided) -> bool {
    let ends_as_converb = first.analysis.inflection().last().is_some_and(|&last| {
        let suffix = analyser.suffix(last);
        suffix.slot == "present" || suffix.function == "having done"
    });
    first.class == "VB"
        && second.class == "VB"
        && ends_as_converb
        && listed_subclasses(&second.analysis.stem, "VB").contains(&"VBH")
}

/// Voice changes a verb's form, and by the national grammar does not make a new word.
fn is_derived(analyser: &Analyser, word: &Decided) -> bool {
    word.analysis.suffixes[..word.analysis.derivations]
        .iter()
        .any(|&piece| !analyser.suffix(piece).slot.ends_with("causative"))
}

/// Simple, compound, paired or reduplicated, as the ending of a subclass tag.
fn structure(analyser: &Analyser, sentence: &[Decided], t: usize) -> &'static str {
    let word = &sentence[t];
    let across_hyphen = |hyphen: usize, other: usize| {
        let other = sentence.get(other).filter(|other| other.class == word.class)?;
        (sentence[hyphen].key == "-").then_some((word.analysis.stem.as_str(), other.analysis.stem.as_str()))
    };
    let halves = word
        .analysis
        .stem
        .split_once('-')
        .or_else(|| across_hyphen(t + 1, t + 2))
        .or_else(|| across_hyphen(t.checked_sub(1)?, t.checked_sub(2)?));
    match halves {
        Some((first, second)) if first == second => "Rep",
        Some(_) => "Cpl",
        None if is_compound(analyser, sentence, t) => "Cmp",
        None => "D",
    }
}

fn is_compound(analyser: &Analyser, sentence: &[Decided], t: usize) -> bool {
    let word = &sentence[t];
    let root = word.analysis.root.as_str();
    if word.class == "VB" {
        let follows_bare_nominal = t > 0
            && ["N", "JJ", "Prt"].contains(&sentence[t - 1].class)
            && sentence[t - 1].analysis.inflection().is_empty();
        return follows_bare_nominal && ["qil", "et"].contains(&root);
    }
    let is_common_word =
        |part: &str| part.len() >= SHORTEST_PART && analyser.entry(part).is_some_and(|entry| entry.is_common());
    root.len() > 2 * SHORTEST_PART
        && root.char_indices().any(|(at, _)| is_common_word(&root[..at]) && is_common_word(&root[at..]))
}
