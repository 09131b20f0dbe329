//! The model's facts in words.

use super::{Language, Message, Run};
use crate::hmm::State;
use crate::morph::Class;
use crate::tagger::{Clue, Obstacle, Rule, TagName, Tagset};
use crate::text::standard_spelling;
use crate::{DeadEnd, Tagger};

/// How many colours the style sheet has for tags.
pub const HUES: usize = 13;

/// The Uzbek and English names of a tag, if it is one of a known tagset's.
pub fn tag_names(tagger: &Tagger, tag: State) -> Option<TagName> {
    let is_from = |tagset: &Tagset| tagger.tags().iter().all(|tag| tagset.name_of(tag).is_some());
    let tagset = tagger.tagset().or_else(|| [Tagset::National, Tagset::Upos].into_iter().find(is_from))?;
    tagset.name_of(&tagger.tags()[tag])
}

/// The CSS class of a tag's colour. A word class has one colour in both tagsets.
pub fn hue(tagger: &Tagger, tag: State) -> String {
    let class = tagger.tagset().and_then(|tagset| tagset.national_class(&tagger.tags()[tag]));
    let position = class.and_then(|class| Tagset::National.tags().iter().position(|&known| known == class));
    format!("hue-{}", position.unwrap_or(tag) % HUES)
}

/// A tag's name, or `boundary` for none.
pub fn place_name<'a>(tagger: &'a Tagger, tag: Option<State>, boundary: &'a str) -> &'a str {
    tag.map_or(boundary, |tag| &tagger.tags()[tag])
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
pub fn describe_conditions(rule: &Rule, tagger: &Tagger, language: Language) -> Vec<Run> {
    let condition = |(number, (test, value)): (usize, &(crate::tagger::Test, String))| {
        let joint = language.word(if number == 0 { "rules.if" } else { "rules.and" });
        let message = Message::new(&format!("test.{}", test.name()), &[&Rule::shown(value, tagger)]);
        [Run { text: format!(" {joint} "), is_bold: false }].into_iter().chain(language.runs(&message))
    };
    rule.conditions.iter().enumerate().flat_map(condition).collect()
}

/// The message `clue.KIND`, with the clue's details put into words.
pub fn describe_clue(clue: Clue, tagger: &Tagger, language: Language) -> Message {
    let details: Vec<&str> = clue.details().collect();
    let term = |name: &str| language.word(&format!("clue.{name}")).to_owned();
    let class_name = |code: &str| {
        let name = Class::from_code(code).and_then(|class| Tagset::National.name_of(class.national_tag()));
        name.map_or(code.to_owned(), |name| language.pick(name.english, name.uzbek).to_owned())
    };
    let often = |degree: &str| language.word(&format!("habit.degree-{degree}")).to_owned();
    let arguments = match (clue.kind(), &details[..]) {
        ("suffix" | "last-suffix" | "stem-and-suffix" | "derivation", [number, rest @ ..]) => {
            let suffix = number.parse().ok().and_then(|number| tagger.analyser()?.numbered_suffix(number));
            let (spelling, function) = suffix
                .map_or(("", ""), |suffix| (&suffix.spelling, language.pick(&suffix.function, &suffix.uzbek_function)));
            vec![standard_spelling(spelling), function.to_owned(), standard_spelling(&rest.concat())]
        }
        ("class" | "classes" | "common" | "rare" | "formed" | "could-be" | "vouched", [classes, form]) => {
            vec![classes.split(", ").map(class_name).collect::<Vec<_>>().join(", "), term(form)]
        }
        ("habit", [habit, degree, _]) => vec![often(degree), language.word(&format!("habit.{habit}")).to_owned()],
        ("case-and-habit", [casing, degree]) => vec![term(&format!("{casing}-case")), often(degree)],
        ("longest-stem" | "shorter-stem", [tag, fit]) => vec![(*tag).to_owned(), term(fit)],
        ("stem-before", [tag, ""]) => vec![(*tag).to_owned(), "∅".to_owned()],
        ("stem-before", [tag, start]) => vec![(*tag).to_owned(), format!("-{start}…")],
        ("case" | "case-of-new-stem" | "capitals" | "name-mark" | "no-stem", [casing]) => {
            vec![term(&format!("{casing}-case"))]
        }
        ("reading" | "new-stem", terms) => terms.iter().map(|name| term(name)).collect(),
        (_, texts) => texts.iter().take(1).map(|text| Rule::shown(text, tagger)).collect(),
    };
    Message::new(&format!("clue.{}", clue.kind()), &arguments.iter().map(|text| text as _).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_clue_that_the_model_weighs_has_words_in_both_languages() {
        for tagger in Tagger::BUILT_IN.iter().map(|name| Tagger::built_in(name).unwrap()) {
            for (clue, language) in
                tagger.model().unwrap().weighted_clues().flat_map(|clue| Language::ALL.map(|language| (clue, language)))
            {
                let text = language.plain(&describe_clue(clue, &tagger, language));
                assert!(!text.contains("clue.") && !text.contains("habit."), "{text}");
            }
        }
    }

    #[test]
    fn every_test_of_a_rule_has_words() {
        let keys = crate::tagger::Test::ALL.map(|(_, name)| format!("test.{name}"));
        assert!(keys.iter().all(|key| Language::English.word(key) != key));
    }
}
