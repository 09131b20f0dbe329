//! The names by which people head columns, and programs name fields.

use crate::corpus::input::options::ColumnRole;
use crate::text::uzbek_key;

/// English, Uzbek, Turkish and Russian names, as letters of Latin look-up keys. The earlier wins.
const NAMES: [(ColumnRole, &str); 9] = [
    (
        ColumnRole::Word,
        "form forms wordform token tokens word words soz sozlar sozshakli kelime slovo slovoforma \
         leksema",
    ),
    (
        ColumnRole::Tag,
        "upos upostag national xpos xpostag tag tags teg teglar pos postag postags partofspeech \
         turkum turkumi sozturkumi chastrechi label labels toifa kategoriya category",
    ),
    (ColumnRole::Lemma, "lemma lemmas lemmata lugaviyshakl"),
    (ColumnRole::Feats, "feats features"),
    (ColumnRole::Cut, "cut"),
    (ColumnRole::Subclasses, "subclasses"),
    (
        ColumnRole::Sentence,
        "sentence sentences sentenceid sentenceno sentid sent gap gaplar gapraqami predlojeniye",
    ),
    (
        ColumnRole::Number,
        "id tokenid wordid no n nr tr raqam nomer",
    ),
    (ColumnRole::Text, "text matn jumla tekst"),
];

/// Only our own exports have a field of this name.
pub const OUR_OWN_FIELD: &str = "rule_based_subclasses";
/// The fields of our own exports that a model works out afresh.
const DERIVED: &str = "confidence rulebasedsubclasses source rule readas seen root dictionaryform";

/// What a name says that a column holds, and the name's rank among those that say so.
pub fn role_named(name: &str) -> Option<(ColumnRole, usize)> {
    if name == "№" || name == "#" {
        return Some((ColumnRole::Number, 0));
    }
    let letters = latin_letters(name);
    for (role, names) in NAMES {
        if let Some(rank) = names.split(' ').position(|known| known == letters) {
            return Some((role, rank));
        }
    }
    None
}

pub fn is_derived(name: &str) -> bool {
    let letters = latin_letters(name);
    DERIVED.split(' ').any(|known| known == letters)
}

fn latin_letters(name: &str) -> String {
    if name.len() > 60 {
        return String::new();
    }
    uzbek_key(name)
        .chars()
        .filter(char::is_ascii_alphabetic)
        .collect()
}
