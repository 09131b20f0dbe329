//! The abbreviations that stand under suffixes.

use crate::corpus::Feats;
use crate::morph::Suffix;

pub const UNKNOWN: &str = "?";

/// In the order in which Turkic suffixes come. What is unmarked, such as the nominative, has none.
#[rustfmt::skip]
const VERBAL_LABELS: [(&str, &str, &str); 19] = [
    ("Voice", "Cau", "CAUS"), ("Voice", "Pass", "PASS"), ("Voice", "CauPass", "CAUS.PASS"),
    ("Polarity", "Neg", "NEG"),
    ("Mood", "Pot", "POT"), ("Mood", "Cnd", "COND"), ("Mood", "Imp", "IMP"),
    ("Mood", "Opt", "OPT"), ("Mood", "Nec", "OBLG"),
    ("Aspect", "Prog", "PROG"), ("Aspect", "Hab", "HAB"),
    ("Tense", "Past", "PST"), ("Tense", "Pqp", "PST.PRF"), ("Tense", "Fut", "FUT"),
    ("VerbForm", "Part", "PTCP"), ("VerbForm", "Conv", "CVB"), ("VerbForm", "Vnoun", "NMLZ"),
    ("VerbForm", "Inf", "INF"),
    ("Degree", "Cmp", "CMPR"),
];

/// A grammar from before there were labels has only its suffixes' meanings in words.
pub fn suffix_label(suffix: &Suffix, is_in_predicate: bool) -> String {
    let label = &suffix.marks(is_in_predicate).leipzig;
    if !label.is_empty() {
        return label.clone();
    }
    let words = suffix.gloss.split(|c: char| !c.is_alphabetic());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.join(".").to_uppercase()
}

/// The label of a word's whole ending.
pub fn ending_label(feats: &Feats) -> String {
    let mut labels = Vec::new();
    for (name, value, label) in VERBAL_LABELS {
        if feats.get(name) == Some(value) {
            labels.push(label.to_owned());
        }
    }
    let is_finite = feats.get("Tense").or(feats.get("Mood")).is_some()
        && matches!(feats.get("VerbForm"), None | Some("Fin"));
    if is_finite {
        labels.extend(agreement(feats, "Person", "Number"));
    } else if feats.get("Number") == Some("Plur") {
        labels.push("PL".to_owned());
    }
    if let Some(possessor) = agreement(feats, "Person[psor]", "Number[psor]") {
        labels.push(possessor + ".POSS");
    }
    if let Some(case) = feats.get("Case").filter(|&case| case != "Nom") {
        labels.push(case.to_uppercase());
    }
    if labels.is_empty() {
        return UNKNOWN.to_owned();
    }
    labels.join(".")
}

fn agreement(feats: &Feats, person: &str, number: &str) -> Option<String> {
    let number = match feats.get(number) {
        Some("Sing") => "SG",
        Some("Plur") => "PL",
        _ => "",
    };
    Some([feats.get(person)?, number].concat())
}
