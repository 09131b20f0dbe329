//! Grammatical features in plain words.

use super::locale::Locale;
use crate::corpus::Feats;

/// In bytes. A longer value is shown as it stands.
const LONGEST_STACK: usize = 20;

/// Such as "case". A feature that has no message keeps its own name.
pub fn feat_name(name: &str, locale: Locale) -> String {
    message_or(&format!("feat.{name}"), name, locale)
}

/// Such as "dative".
pub fn feat_value(name: &str, value: &str, locale: Locale) -> String {
    // A possessor's person and number have the words of the word's own.
    let name = name.trim_end_matches("[psor]");
    let whole = message_or(&format!("feat.{name}={value}"), "", locale);
    if !whole.is_empty() {
        return whole;
    }
    // Turkish stacks values, as in CauPass, and any treebank may list several.
    let Some(last) = value
        .rfind(char::is_uppercase)
        .filter(|at| (1..LONGEST_STACK).contains(at))
    else {
        return value.to_owned();
    };
    let earlier = feat_value(name, value[..last].trim_end_matches(','), locale);
    format!("{earlier}, {}", feat_value(name, &value[last..], locale))
}

/// Such as "case: dative; number: plural".
pub fn describe_feats(feats: &Feats, locale: Locale) -> String {
    let mut parts = Vec::new();
    for (name, value) in feats.iter() {
        if value == "Yes" {
            parts.push(feat_name(name, locale));
        } else {
            parts.push(format!(
                "{}: {}",
                feat_name(name, locale),
                feat_value(name, value, locale)
            ));
        }
    }
    parts.join("; ")
}

fn message_or(key: &str, fallback: &str, locale: Locale) -> String {
    let text = locale.word(key);
    if text == key { fallback } else { text }.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Tagger;

    #[test]
    fn every_feature_that_a_built_in_model_gives_has_words() {
        for name in ["uz-upos", "tr", "ug"] {
            let tagger = Tagger::built_in(name).unwrap();
            for tag in tagger.tags() {
                let allowed = tagger.model().allowed_feats(tag).unwrap();
                for (feat, _) in allowed.iter() {
                    assert_ne!(feat_name(feat, Locale::English), feat);
                    for value in allowed.values(feat).filter(|&value| value != "Yes") {
                        assert_ne!(feat_value(feat, value, Locale::Uzbek), value, "{feat}");
                    }
                }
            }
        }
    }
}
