//! The model's tags, rules and features in words.

use std::fmt::Display;

use super::locale::{Locale, Message};
use super::template::TextRun;
use crate::hmm::State;
use crate::morph::Class;
use crate::tagger::{DeadEnd, Feature, Model, Obstacle, Rule, TagId, TagName, Tagset};
use crate::text::standard_spelling;

/// The Uzbek and English names of a tag, if the model's tags all come from a tagset that we know.
pub fn tag_names(model: &Model, tag: TagId) -> Option<TagName> {
    let tagset = model.tagset().or_else(|| tagset_with_all(model.tags()))?;
    tagset.name_of(model.tag_name(tag))
}

fn tagset_with_all(tags: &[String]) -> Option<Tagset> {
    let mut tagsets = [Tagset::National, Tagset::Upos].into_iter();
    tagsets.find(|tagset| tags.iter().all(|tag| tagset.name_of(tag).is_some()))
}

/// A tag's name, or `boundary` for none.
pub fn tag_name_or<'a>(model: &'a Model, tag: Option<TagId>, boundary: &'a str) -> &'a str {
    tag.map_or(boundary, |tag| model.tag_name(tag))
}

/// A state's name, or `boundary` for none.
pub fn state_name_or<'a>(model: &'a Model, state: Option<State>, boundary: &'a str) -> &'a str {
    state.map_or(boundary, |state| model.state_name(state))
}

pub fn describe_dead_end(dead_end: &DeadEnd) -> Message {
    let key = match dead_end.obstacle {
        Obstacle::Emission => "dead-end.emission",
        Obstacle::Start => "dead-end.start",
        Obstacle::Transition => "dead-end.transition",
        Obstacle::End => "dead-end.end",
        Obstacle::Pin => "dead-end.pin",
    };
    Message::new(key, &[&(dead_end.position + 1), &dead_end.word])
}

/// "if the word is unknown and ends in -di", or nothing for a rule that always applies.
pub fn describe_conditions(rule: &Rule, model: &Model, locale: Locale) -> Vec<TextRun> {
    let mut runs = Vec::new();
    for (position, condition) in rule.conditions.iter().enumerate() {
        let conjunction = locale.word(if position == 0 {
            "rules.if"
        } else {
            "rules.and"
        });
        runs.push(TextRun {
            text: format!(" {conjunction} "),
            is_bold: false,
        });
        let key = format!("test.{}", condition.predicate.name());
        runs.extend(locale.runs(&Message::new(&key, &[&model.spell(&condition.value)])));
    }
    runs
}

/// The message `clue.KIND`, with the feature's details put into words.
pub fn describe_feature(feature: Feature, model: &Model, locale: Locale) -> Message {
    let details = describe_details(feature, model, locale);
    let arguments: Vec<&dyn Display> = details.iter().map(|text| text as &dyn Display).collect();
    Message::new(&format!("clue.{}", feature.kind()), &arguments)
}

fn describe_details(feature: Feature, model: &Model, locale: Locale) -> Vec<String> {
    let details: Vec<&str> = feature.details().collect();
    match (feature.kind(), details.as_slice()) {
        ("suffix" | "last-suffix" | "stem-and-suffix" | "derivation", [number, stem @ ..]) => {
            let [spelling, gloss] = describe_suffix(number, model, locale).unwrap_or_default();
            vec![spelling, gloss, standard_spelling(&stem.concat())]
        }
        (
            "class" | "classes" | "common" | "rare" | "formed" | "could-be" | "vouched",
            [classes, form],
        ) => vec![class_names(classes, locale), term(form, locale)],
        ("licensed", [classes]) => vec![class_names(classes, locale)],
        ("habit", [habit, degree, _]) => {
            vec![
                how_often(degree, locale),
                locale.word(&format!("habit.{habit}")).to_owned(),
            ]
        }
        ("case-and-habit", [casing, degree]) => {
            vec![casing_name(casing, locale), how_often(degree, locale)]
        }
        ("longest-stem" | "shorter-stem", [tag, fit]) => vec![tag.to_string(), term(fit, locale)],
        ("stem-before", [tag, ""]) => vec![tag.to_string(), "∅".to_owned()],
        ("stem-before", [tag, start]) => vec![tag.to_string(), format!("-{start}…")],
        ("case" | "case-of-new-stem" | "capitals" | "name-mark" | "no-stem", [casing]) => {
            vec![casing_name(casing, locale)]
        }
        ("reading" | "new-stem", terms) => terms.iter().map(|name| term(name, locale)).collect(),
        (_, [letters, ..]) => vec![model.spell(letters)],
        (_, []) => Vec::new(),
    }
}

/// The spelling and the gloss of the suffix that a feature names by its number.
fn describe_suffix(number: &str, model: &Model, locale: Locale) -> Option<[String; 2]> {
    let suffix = model.analyser()?.numbered_suffix(number.parse().ok()?)?;
    let gloss = locale.pick(&suffix.gloss, &suffix.uzbek_gloss);
    Some([standard_spelling(&suffix.spelling), gloss.clone()])
}

fn class_names(codes: &str, locale: Locale) -> String {
    let names: Vec<&str> = codes
        .split(", ")
        .map(|code| class_name(code, locale))
        .collect();
    names.join(", ")
}

fn class_name(code: &str, locale: Locale) -> &str {
    let name =
        Class::from_code(code).and_then(|class| Tagset::National.name_of(class.national_tag()));
    name.map_or(code, |name| locale.pick(name.english, name.uzbek))
}

fn term(name: &str, locale: Locale) -> String {
    locale.word(&format!("clue.{name}")).to_owned()
}

fn casing_name(casing: &str, locale: Locale) -> String {
    term(&format!("{casing}-case"), locale)
}

fn how_often(degree: &str, locale: Locale) -> String {
    locale.word(&format!("habit.degree-{degree}")).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tagger::{Predicate, Tagger};

    #[test]
    fn every_feature_that_a_model_weighs_has_words_in_both_locales() {
        for name in Tagger::BUILT_IN {
            let tagger = Tagger::built_in(name).unwrap();
            let model = tagger.model();
            for (feature, _) in model.hmm().unwrap().guesser().weights().iter() {
                for locale in Locale::ALL {
                    let text =
                        locale.plain(&describe_feature(Feature::new(feature), model, locale));
                    assert!(
                        !text.contains("clue.") && !text.contains("habit."),
                        "{text}"
                    );
                }
            }
        }
    }

    #[test]
    fn every_predicate_of_a_rule_has_words() {
        for predicate in Predicate::ALL {
            let key = format!("test.{}", predicate.name());
            assert_ne!(Locale::English.word(&key), key);
        }
    }
}
