//! Suggests the national subclasses that a word's form or a closed list decides. These are rules:
//! no corpus has subclasses to learn from or to check them against.

use crate::corpus::Tagset;
use crate::morph::{Analyser, Analysis, Class, Form, Origin, SuffixFunction, listed_subclasses};

/// The shortest part that a compound is believed to have: shorter ones match by chance.
const SHORTEST_PART: usize = 3;

/// The rules look at this many words on each side.
pub const SUBCLASS_REACH: usize = 2;

/// A tagged word, as the rules see it.
pub struct ClassifiedWord<'a> {
    pub key: &'a str,
    /// Its national tag.
    pub class: &'static str,
    pub is_name: bool,
    pub analysis: &'a Analysis,
}

/// The subclasses of word `t` of a sentence.
pub fn subclasses(analyser: &Analyser, sentence: &[ClassifiedWord], t: usize) -> Vec<&'static str> {
    let word = &sentence[t];
    let before = sentence[..t].last();
    let after = sentence.get(t + 1);
    let mut found = listed_subclasses(&word.analysis.stem, word.class);
    if found.is_empty() {
        found = listed_subclasses(word.key, word.class);
    }
    match word.class {
        "N" if word.is_name => found.push("NP"),
        "N" => found.push("NC"),
        "VB" if word.analysis.class == Class::Copula => return found,
        // A helping verb keeps the subclass that the list gives it.
        "VB" if before.is_some_and(|before| leads(analyser, before, word)) => {}
        "VB" if after.is_some_and(|after| leads(analyser, word, after)) => found = vec!["VBL"],
        "VB" => found = vec!["VBI"],
        "NUM"
            if before
                .into_iter()
                .chain(after)
                .any(|other| make_one_numeral(word, other)) =>
        {
            found.push("NUMCmp")
        }
        "NUM" => found.push("NUMD"),
        _ => {}
    }
    if word.is_name || !["N", "JJ", "VB", "P", "RR"].contains(&word.class) {
        return found;
    }
    let has_structure = ["Cmp", "Rep"]
        .into_iter()
        .filter_map(|ending| subclass_of(word, ending))
        .any(|subclass| found.contains(&subclass));
    if !has_structure {
        found.extend(subclass_of(word, structure(analyser, sentence, t)));
    }
    // Nothing can be said of the make-up of a stem that the lexicon lacks.
    if word.analysis.origin != Origin::New {
        let ending = if is_derived(analyser, word) {
            "D1"
        } else {
            "D0"
        };
        found.extend(subclass_of(word, ending));
    }
    found
}

/// The subclass whose tag is the word's class and then `ending`, if the tagset has one.
fn subclass_of(word: &ClassifiedWord, ending: &str) -> Option<&'static str> {
    let name = Tagset::National.name_of(&format!("{}{ending}", word.class))?;
    Some(name.tag)
}

/// Two runs of digits are two numbers, but `oʻn ikki` and `10 ming` are each one.
fn make_one_numeral(word: &ClassifiedWord, other: &ClassifiedWord) -> bool {
    other.class == "NUM"
        && (word.key.starts_with(char::is_alphabetic) || other.key.starts_with(char::is_alphabetic))
}

/// Whether `first` is a converb and `second` a helping verb, as in `oʻqib chiqdi`.
fn leads(analyser: &Analyser, first: &ClassifiedWord, second: &ClassifiedWord) -> bool {
    first.class == "VB"
        && second.class == "VB"
        && matches!(
            analyser.form(first.analysis),
            Form::Converb | Form::PresentConverb
        )
        && listed_subclasses(&second.analysis.stem, "VB").contains(&"VBH")
}

fn is_derived(analyser: &Analyser, word: &ClassifiedWord) -> bool {
    word.analysis.derivation().iter().any(|&found| {
        let function = analyser.suffix(found).function;
        !function.is_some_and(SuffixFunction::keeps_the_verb)
    })
}

/// Simple, compound, paired or reduplicated, as the ending of a subclass tag.
fn structure(analyser: &Analyser, sentence: &[ClassifiedWord], t: usize) -> &'static str {
    match halves(sentence, t) {
        Some((first, second)) if first == second => "Rep",
        Some(_) => "Cpl",
        None if is_compound(analyser, sentence, t) => "Cmp",
        None => "D",
    }
}

/// The two stems of the hyphenated word that word `t` is, or is half of.
fn halves<'a>(sentence: &[ClassifiedWord<'a>], t: usize) -> Option<(&'a str, &'a str)> {
    let word = &sentence[t];
    let stem = word.analysis.stem.as_str();
    if let Some(halves) = stem.split_once('-') {
        return Some(halves);
    }
    if let [hyphen, other, ..] = &sentence[t + 1..]
        && hyphen.key == "-"
        && other.class == word.class
    {
        return Some((stem, &other.analysis.stem));
    }
    if let [.., other, hyphen] = &sentence[..t]
        && hyphen.key == "-"
        && other.class == word.class
    {
        return Some((&other.analysis.stem, stem));
    }
    None
}

fn is_compound(analyser: &Analyser, sentence: &[ClassifiedWord], t: usize) -> bool {
    let root = sentence[t].analysis.root.as_str();
    if sentence[t].class == "VB" {
        let follows_bare_nominal = sentence[..t].last().is_some_and(|before| {
            ["N", "JJ", "Prt"].contains(&before.class) && before.analysis.inflection().is_empty()
        });
        return follows_bare_nominal && ["qil", "et"].contains(&root);
    }
    root.len() > 2 * SHORTEST_PART
        && root.char_indices().any(|(at, _)| {
            is_common_word(analyser, &root[..at]) && is_common_word(analyser, &root[at..])
        })
}

fn is_common_word(analyser: &Analyser, part: &str) -> bool {
    part.len() >= SHORTEST_PART && analyser.entry(part).is_some_and(|entry| entry.is_common())
}
