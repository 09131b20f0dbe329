//! The two tagsets, their names, and how one maps to the other.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::tag_id::TagId;

const NAMES: &str = include_str!("../../languages/uz/tags.tsv");

/// Each universal tag, in the order of the lattice's rows, with its national class.
/// Nothing in the national grammar answers to X, whose words are mostly foreign nouns.
const UPOS: [(&str, &str); 17] = [
    ("NOUN", "N"),
    ("PROPN", "N"),
    ("ADJ", "JJ"),
    ("NUM", "NUM"),
    ("PRON", "P"),
    ("DET", "P"),
    ("ADV", "RR"),
    ("VERB", "VB"),
    ("AUX", "VB"),
    ("ADP", "II"),
    ("CCONJ", "C"),
    ("SCONJ", "C"),
    ("PART", "Prt"),
    ("INTJ", "UH"),
    ("SYM", "PUNCT"),
    ("X", "N"),
    ("PUNCT", "PUNCT"),
];
const NATIONAL: [&str; 13] = [
    "N", "JJ", "NUM", "P", "RR", "VB", "II", "C", "Prt", "MD", "UH", "IM", "PUNCT",
];

/// The subclasses that tell two universal tags apart.
const UPOS_OF_SUBCLASS: [(&str, &str); 4] = [
    ("NP", "PROPN"),
    ("NC", "NOUN"),
    ("CEq", "CCONJ"),
    ("CS", "SCONJ"),
];

/// A tagset that Panjara knows the meaning of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tagset {
    /// The twelve classes of Uzbek school grammar, and punctuation.
    National,
    /// The universal tags of Universal Dependencies.
    Upos,
}

/// What a tag or a subclass is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TagName {
    pub tag: &'static str,
    pub uzbek: &'static str,
    pub english: &'static str,
    /// A word has at most one subclass of a group. It is empty for a tag.
    pub group: &'static str,
}

impl Tagset {
    pub const ALL: [Self; 2] = [Self::National, Self::Upos];

    /// The name that model files and the command line use.
    pub fn name(self) -> &'static str {
        match self {
            Self::National => "national",
            Self::Upos => "upos",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tagset| tagset.name() == name)
    }

    pub fn tags(self) -> Vec<&'static str> {
        match self {
            Self::National => NATIONAL.into(),
            Self::Upos => UPOS.map(|(upos, _)| upos).into(),
        }
    }

    /// The name of one of its [`tags`](Self::tags).
    pub fn tag(self, tag: TagId) -> &'static str {
        match self {
            Self::National => NATIONAL[tag.index()],
            Self::Upos => UPOS[tag.index()].0,
        }
    }

    /// This tagset's own spelling of `tag`, which may be in another letter case.
    pub fn find(self, tag: &str) -> Option<&'static str> {
        let tag = tag.trim();
        match self {
            Self::National => NATIONAL
                .into_iter()
                .find(|known| known.eq_ignore_ascii_case(tag)),
            Self::Upos => UPOS
                .into_iter()
                .map(|(upos, _)| upos)
                .find(|known| known.eq_ignore_ascii_case(tag)),
        }
    }

    /// Whether `tag` is one of these with a character added, lost, changed or swapped.
    pub fn is_mistyped(self, tag: &str) -> bool {
        if tag.len() < 3 || tag.len() > 7 || self.find(tag).is_some() {
            return false;
        }
        let typed = tag.to_uppercase();
        self.tags()
            .iter()
            .any(|known| differ_by_a_slip(&typed, &known.to_uppercase()))
    }

    /// Whether either tagset has `tag`.
    pub fn any_has(tag: &str) -> bool {
        Self::ALL.iter().any(|tagset| tagset.find(tag).is_some())
    }

    /// The names of every tag and, for the national tagset, of every subclass.
    pub fn names(self) -> impl Iterator<Item = TagName> {
        static PARSED: LazyLock<[Vec<TagName>; 2]> =
            LazyLock::new(|| Tagset::ALL.map(Tagset::read_names));
        PARSED[self as usize].iter().copied()
    }

    fn read_names(self) -> Vec<TagName> {
        let mut names = Vec::new();
        for line in NAMES.lines() {
            let cells: Vec<&str> = line.split('\t').collect();
            if let [tagset, tag, uzbek, english, ..] = cells[..]
                && tagset == self.name()
            {
                names.push(TagName {
                    tag,
                    uzbek,
                    english,
                    group: cells.get(4).copied().unwrap_or_default(),
                });
            }
        }
        names
    }

    pub fn name_of(self, tag: &str) -> Option<TagName> {
        self.names().find(|name| name.tag == tag)
    }

    /// The subclasses of a national class.
    pub fn subclasses(class: &str) -> impl Iterator<Item = TagName> {
        let from_class = Self::National
            .names()
            .skip_while(move |name| name.tag != class);
        from_class
            .skip(1)
            .take_while(|name| !NATIONAL.contains(&name.tag))
    }

    /// Of subclasses that contradict each other, keeps only the last.
    pub fn without_contradictions(subclasses: &[String]) -> Vec<String> {
        let mut kept: Vec<String> = Vec::new();
        for subclass in subclasses {
            kept.retain(|earlier| group_of(earlier) != group_of(subclass));
            kept.push(subclass.clone());
        }
        kept
    }

    /// The universal tag that a subclass calls for, if it decides one.
    pub fn upos_of_subclass(subclass: &str) -> Option<&'static str> {
        let (_, upos) = UPOS_OF_SUBCLASS
            .iter()
            .find(|(known, _)| *known == subclass)?;
        Some(upos)
    }

    /// The national class that a tag of this tagset falls in.
    pub fn national_class(self, tag: &str) -> Option<&'static str> {
        match self {
            Self::National => NATIONAL.iter().copied().find(|&class| is_same(class, tag)),
            Self::Upos => UPOS
                .iter()
                .find(|(upos, _)| is_same(upos, tag))
                .map(|&(_, class)| class),
        }
    }

    /// The commonest universal tag of a national class.
    pub fn usual_upos(national: &str) -> &'static str {
        let first = UPOS.into_iter().find(|&(_, class)| class == national);
        first.map_or("X", |(upos, _)| upos)
    }
}

/// Whether one word can have both tags. Treebanks spread modal and imitative words over several.
pub fn agree(national: &str, upos: &str) -> bool {
    match national {
        "MD" => ["ADV", "PART", "INTJ", "AUX"].contains(&upos),
        "IM" => ["ADV", "PART", "INTJ", "X"].contains(&upos),
        _ => Tagset::Upos.national_class(upos) == Some(national),
    }
}

/// Most tags differ at once, which is quicker to see than to call a comparison.
fn is_same(one: &str, other: &str) -> bool {
    one.as_bytes().first() == other.as_bytes().first() && one == other
}

/// A subclass that we do not know is a group of its own.
fn group_of(subclass: &str) -> &str {
    Tagset::National
        .name_of(subclass)
        .map_or(subclass, |name| name.group)
}

fn differ_by_a_slip(one: &str, other: &str) -> bool {
    let mut one: Vec<char> = one.chars().collect();
    let mut other: Vec<char> = other.chars().collect();
    while !one.is_empty() && one.last() == other.last() {
        one.pop();
        other.pop();
    }
    let shared = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    match (&one[shared..], &other[shared..]) {
        ([] | [_], [] | [_]) => true,
        ([a, b], [c, d]) => a == d && b == c,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tag_has_names_and_a_counterpart() {
        for tagset in [Tagset::National, Tagset::Upos] {
            assert!(
                tagset
                    .tags()
                    .iter()
                    .all(|tag| tagset.name_of(tag).is_some())
            );
        }
        assert!(
            NATIONAL
                .iter()
                .all(|class| UPOS.iter().any(|(upos, _)| agree(class, upos)))
        );
        assert_eq!(Tagset::National.names().count(), 12 + 63 + 1);
    }
}
