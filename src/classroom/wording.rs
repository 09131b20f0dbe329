//! The model's facts in words.

use super::{Language, Message};
use crate::hmm::State;
use crate::morph::Class;
use crate::tagger::{Clue, Obstacle, TagName, Tagset};
use crate::text::standard_spelling;
use crate::{DeadEnd, Tagger};

/// How many colours the style sheet has for tags.
const HUES: usize = 13;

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

/// The message `clue.KIND`, with the clue's details put into words.
pub fn describe_clue(clue: &Clue, tagger: &Tagger, language: Language) -> Message {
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
        ("case" | "case-of-new-stem", [casing]) => vec![term(&format!("{casing}-case"))],
        ("reading" | "new-stem", terms) => terms.iter().map(|name| term(name)).collect(),
        (_, texts) => texts.iter().take(1).map(|text| standard_spelling(text)).collect(),
    };
    Message::new(&format!("clue.{}", clue.kind()), &arguments.iter().map(|text| text as _).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_clue_that_the_model_weighs_has_words_in_both_languages() {
        let tagger = Tagger::built_in("uz-upos").unwrap();
        for clue in tagger.model().unwrap().weighted_clues() {
            for language in Language::ALL {
                let text = language.plain(&describe_clue(clue, &tagger, language));
                assert!(!text.contains("clue.") && !text.contains("habit."), "{text}");
            }
        }
    }
}
