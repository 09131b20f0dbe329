//! The lessons in `content/lessons`. `docs/teaching.md` describes their notation.

mod directions;
mod values;

use std::sync::LazyLock;

use self::values::{Value, evaluate};
use super::language::fill;
use super::{Language, Run, Scene, State, parse_number};

macro_rules! sources {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../content/lessons/", $name, ".txt")))),*] };
}

/// Links hold these names, so a released name stays.
const SOURCES: [(&str, &str); 9] = sources!(
    "markov-chains",
    "counting",
    "viterbi",
    "shirin",
    "suffixes",
    "smoothing",
    "forward-backward",
    "baum-welch",
    "induction"
);

/// A typed answer may be this far off, since it is worked from rounded figures.
const TOLERANCE: f64 = 0.02;

#[derive(Debug, PartialEq)]
pub struct Lesson {
    pub name: &'static str,
    /// Each page's lines as a keyword and the rest. Those before the first page come first.
    blocks: Vec<Vec<(&'static str, &'static str)>>,
}

/// The engine's answer to an exercise.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Number(f64),
    /// The right tag, and all the choices.
    Tag(String, Vec<String>),
}

pub fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<Vec<Lesson>> =
        LazyLock::new(|| SOURCES.into_iter().map(|(name, source)| Lesson::parse(name, source)).collect());
    &LESSONS
}

impl Lesson {
    pub fn find(name: &str) -> Option<&'static Self> {
        lessons().iter().find(|lesson| lesson.name == name)
    }

    pub fn title(&self, language: Language) -> &'static str {
        self.lines(0, language.code()).next().unwrap_or_default()
    }

    pub fn summary(&self, language: Language) -> &'static str {
        self.lines(0, language.code()).nth(1).unwrap_or_default()
    }

    pub fn pages(&self) -> usize {
        self.blocks.len() - 1
    }

    /// Whether a page drives the Model view rather than the lattice.
    pub fn shows_model(&self, page: usize) -> bool {
        self.lines(page + 1, "sheet").next().is_some()
    }

    /// What a page shows: the effect of its directions and all earlier ones.
    pub fn scene(&self, page: usize) -> Option<Scene> {
        self.state(page).ok().map(|state| state.scene)
    }

    /// A page's paragraphs, with the engine's numbers filled in. They describe the page's own
    /// scene, so they stay true when the reader plays with the live one.
    pub fn paragraphs(&self, page: usize, language: Language) -> Result<Vec<Vec<Run>>, String> {
        let (state, mut mistake) = (self.state(page)?, None);
        let mut value = |expression: &str| {
            evaluate(&state, expression)
                .map_err(|error| mistake = Some(error))
                .map_or(String::new(), |value| value.to_string())
        };
        let paragraphs = self
            .lines(page + 1, language.code())
            .map(|template| fill(&template.replace(" | ", "\u{a0}|\u{a0}"), &mut value))
            .collect();
        mistake.map_or(Ok(paragraphs), Err)
    }

    /// The answer to a page's exercise. It is worked out in the next page's scene, which shows it.
    pub fn answer(&self, page: usize) -> Result<Option<Answer>, String> {
        let Some(expression) = self.lines(page + 1, "answer").next() else { return Ok(None) };
        let state = self.state(page + 1)?;
        Ok(Some(match evaluate(&state, expression)? {
            Value::Probability(logp) => Answer::Number(crate::hmm::exp(logp)),
            Value::Count(count) => Answer::Number(count),
            Value::Text(tag) => Answer::Tag(tag, state.tagger().tags().to_vec()),
        }))
    }

    fn parse(name: &'static str, source: &'static str) -> Self {
        let lines = |block: &'static str| {
            block.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": ")).collect()
        };
        Self { name, blocks: source.split("\n---").map(lines).collect() }
    }

    fn lines(&self, block: usize, keyword: &str) -> impl Iterator<Item = &'static str> {
        self.blocks.get(block).into_iter().flatten().filter(move |line| line.0 == keyword).map(|line| line.1)
    }

    fn state(&self, page: usize) -> Result<State, String> {
        let blocks = self.blocks.get(1..page.saturating_add(2)).ok_or("there is no such page")?;
        let mut state = State::new(Language::default()).map_err(|problem| problem.key)?;
        for &(keyword, rest) in blocks.iter().flatten().filter(|line| !["en", "uz", "answer"].contains(&line.0)) {
            directions::follow(&mut state, keyword, rest).ok_or(format!("cannot follow {keyword}: {rest}"))?;
        }
        Ok(state)
    }
}

impl Answer {
    /// `None` when a number was asked for and the reply is not one.
    pub fn accepts(&self, reply: &str) -> Option<bool> {
        match self {
            Self::Number(expected) => parse_number(reply).map(|given| (given - expected).abs() <= TOLERANCE * expected),
            Self::Tag(expected, _) => Some(reply == expected),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_page_says_the_same_numbers_in_both_languages() {
        for lesson in lessons() {
            assert!(Language::ALL.iter().all(|&language| !lesson.summary(language).is_empty()));
            for page in 0..lesson.pages() {
                let numbers = |code| {
                    lesson
                        .lines(page + 1, code)
                        .flat_map(|text| text.split('{').skip(1))
                        .map(|rest| rest.split('}').next())
                        .collect::<BTreeSet<_>>()
                };
                let [english, uzbek] = Language::ALL.map(|language| lesson.paragraphs(page, language).unwrap());
                assert!(!english.is_empty() && english.len() == uzbek.len(), "{} {page}", lesson.name);
                assert_eq!(numbers("en"), numbers("uz"), "{} {page}", lesson.name);
            }
        }
    }

    #[test]
    fn every_lesson_ends_in_an_exercise_and_its_solution() {
        for lesson in lessons() {
            assert!(lesson.answer(lesson.pages() - 2).unwrap().is_some(), "{}", lesson.name);
            assert!((0..lesson.pages()).all(|page| lesson.answer(page).is_ok()));
        }
    }

    #[test]
    fn a_rounded_answer_is_right_and_a_wrong_one_is_not() {
        let replies = ["0,0151", "0.015", "0.016", "many"].map(|reply| Answer::Number(0.01512).accepts(reply));
        assert_eq!(replies, [Some(true), Some(true), Some(false), None]);
    }
}
