//! The lessons in `content/lessons`. `docs/teaching.md` describes their notation.

mod directions;
mod names;
mod values;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use self::values::{Value, evaluate};
use super::explorer::Explorer;
use super::settings::ViewSettings;
use super::wording::{Locale, TextRun, fill, parse_number, placeholders};
use crate::hmm::exp;

macro_rules! lesson {
    ($name:literal) => {
        Lesson::parse(
            $name,
            include_str!(concat!("../../content/lessons/", $name, ".txt")),
        )
    };
}

/// Links hold these names, so a released name stays.
static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    vec![
        lesson!("markov-chains"),
        lesson!("counting"),
        lesson!("viterbi"),
        lesson!("shirin"),
        lesson!("suffixes"),
        lesson!("smoothing"),
        lesson!("forward-backward"),
        lesson!("baum-welch"),
        lesson!("induction"),
    ]
});

/// A typed answer may be this far off, since it is worked from rounded figures.
const TOLERANCE: f64 = 0.02;

#[derive(Debug, PartialEq)]
pub struct Lesson {
    pub name: &'static str,
    /// The title and then the summary, in each locale.
    header: ScriptBlock,
    pages: Vec<ScriptBlock>,
}

/// The lines between two rules of a lesson's file, each as its keyword and the rest.
#[derive(Debug, PartialEq)]
struct ScriptBlock(Vec<(&'static str, &'static str)>);

/// The engine's answer to an exercise.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Number(f64),
    Tag { right: String, choices: Vec<String> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marking {
    Right,
    Wrong,
    NotANumber,
}

pub fn lessons() -> &'static [Lesson] {
    &LESSONS
}

impl Lesson {
    fn parse(name: &'static str, file: &'static str) -> Self {
        let mut pages: Vec<ScriptBlock> = file.split("\n---").map(ScriptBlock::parse).collect();
        let header = pages.remove(0);
        Self {
            name,
            header,
            pages,
        }
    }

    pub fn find(name: &str) -> Option<&'static Self> {
        lessons().iter().find(|lesson| lesson.name == name)
    }

    pub fn title(&self, locale: Locale) -> &'static str {
        self.header.lines(locale.code()).next().unwrap_or_default()
    }

    pub fn summary(&self, locale: Locale) -> &'static str {
        self.header.lines(locale.code()).nth(1).unwrap_or_default()
    }

    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// Whether a page drives the Model view rather than the lattice.
    pub fn shows_model(&self, page: usize) -> bool {
        self.lines(page, "sheet").next().is_some()
    }

    /// What a page shows: the effect of its directions and all earlier ones.
    pub fn settings(&self, page: usize) -> Option<ViewSettings> {
        let explorer = self.play_to(page).ok()?;
        Some(explorer.settings().clone())
    }

    /// A page's paragraphs, with the engine's numbers filled in. They describe the page's own
    /// settings, so they stay true when the reader plays with the live ones.
    pub fn paragraphs(&self, page: usize, locale: Locale) -> Result<Vec<Vec<TextRun>>, String> {
        let explorer = self.play_to(page)?;
        let mut paragraphs = Vec::new();
        for line in self.lines(page, locale.code()) {
            let template = line.replace(" | ", "\u{a0}|\u{a0}");
            let mut values = BTreeMap::new();
            for expression in placeholders(&template) {
                values.insert(expression, evaluate(&explorer, expression)?.to_string());
            }
            paragraphs.push(fill(&template, |expression| {
                values.get(expression).cloned().unwrap_or_default()
            }));
        }
        Ok(paragraphs)
    }

    /// The answer to a page's exercise. It is worked out on the next page, which shows it.
    pub fn answer(&self, page: usize) -> Result<Option<Answer>, String> {
        let Some(expression) = self.lines(page, "answer").next() else {
            return Ok(None);
        };
        let explorer = self.play_to(page + 1)?;
        let answer = match evaluate(&explorer, expression)? {
            Value::Probability(logp) => Answer::Number(exp(logp)),
            Value::Count(count) => Answer::Number(count),
            Value::Text(right) => Answer::Tag {
                right,
                choices: explorer.model().tags().to_vec(),
            },
        };
        Ok(Some(answer))
    }

    fn lines(&self, page: usize, keyword: &str) -> impl Iterator<Item = &'static str> {
        self.pages
            .get(page)
            .into_iter()
            .flat_map(move |block| block.lines(keyword))
    }

    fn play_to(&self, page: usize) -> Result<Explorer, String> {
        let pages = self.pages.get(..=page).ok_or("there is no such page")?;
        let mut explorer = Explorer::new().map_err(|problem| problem.key().to_owned())?;
        for (keyword, rest) in pages.iter().flat_map(ScriptBlock::directions) {
            if !directions::follow(&mut explorer, keyword, rest) {
                return Err(format!("cannot follow {keyword}: {rest}"));
            }
        }
        Ok(explorer)
    }
}

impl ScriptBlock {
    fn parse(text: &'static str) -> Self {
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        Self(lines.filter_map(|line| line.split_once(": ")).collect())
    }

    fn lines(&self, wanted: &str) -> impl Iterator<Item = &'static str> {
        self.0
            .iter()
            .filter(move |(keyword, _)| *keyword == wanted)
            .map(|&(_, rest)| rest)
    }

    fn directions(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.0
            .iter()
            .copied()
            .filter(|(keyword, _)| !["en", "uz", "answer"].contains(keyword))
    }
}

impl Answer {
    pub fn judge(&self, reply: &str) -> Marking {
        let is_right = match self {
            Self::Number(right) => match parse_number(reply) {
                Some(given) => (given - right).abs() <= TOLERANCE * right,
                None => return Marking::NotANumber,
            },
            Self::Tag { right, .. } => reply == right,
        };
        if is_right {
            Marking::Right
        } else {
            Marking::Wrong
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn expressions(lesson: &Lesson, page: usize, code: &str) -> BTreeSet<&'static str> {
        lesson.lines(page, code).flat_map(placeholders).collect()
    }

    #[test]
    fn every_page_says_the_same_numbers_in_both_locales() {
        for lesson in lessons() {
            assert!(
                Locale::ALL
                    .iter()
                    .all(|&locale| !lesson.summary(locale).is_empty())
            );
            for page in 0..lesson.page_count() {
                let english = lesson.paragraphs(page, Locale::English).unwrap();
                let uzbek = lesson.paragraphs(page, Locale::Uzbek).unwrap();
                assert!(
                    !english.is_empty() && english.len() == uzbek.len(),
                    "{} {page}",
                    lesson.name
                );
                assert_eq!(
                    expressions(lesson, page, "en"),
                    expressions(lesson, page, "uz"),
                    "{} {page}",
                    lesson.name
                );
            }
        }
    }

    #[test]
    fn every_lesson_ends_in_an_exercise_and_its_solution() {
        for lesson in lessons() {
            assert!(
                lesson.answer(lesson.page_count() - 2).unwrap().is_some(),
                "{}",
                lesson.name
            );
            assert!((0..lesson.page_count()).all(|page| lesson.answer(page).is_ok()));
        }
    }

    #[test]
    fn a_rounded_answer_is_right_and_a_wrong_one_is_not() {
        let markings =
            ["0,0151", "0.015", "0.016", "many"].map(|reply| Answer::Number(0.01512).judge(reply));
        assert_eq!(
            markings,
            [
                Marking::Right,
                Marking::Right,
                Marking::Wrong,
                Marking::NotANumber
            ]
        );
    }
}
