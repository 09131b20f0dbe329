//! The lessons in `content/lessons`, and those that teachers write. `docs/homework.md` describes
//! their notation.

mod answer;
mod directions;
mod names;
mod prose;
mod script;
mod values;
mod walk;

pub use self::answer::Answer;
pub use self::prose::{Citation, Phrase};
use self::script::{ScriptBlock, ScriptLine};
pub use self::walk::Walk;
use super::explorer::Explorer;
use super::settings::ViewSettings;
use super::wording::{Locale, Message};

macro_rules! scripts {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../content/lessons/", $name, ".txt")))),*]
    };
}

/// Links hold these names, so a released name stays.
const SCRIPTS: [(&str, &str); 11] = scripts![
    "hidden",
    "markov-chains",
    "counting",
    "viterbi",
    "shirin",
    "suffixes",
    "smoothing",
    "homonyms",
    "forward-backward",
    "baum-welch",
    "induction"
];

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson<'a> {
    pub name: &'static str,
    /// The title and then the summary, in each locale.
    header: ScriptBlock<'a>,
    pages: Vec<ScriptBlock<'a>>,
}

/// What stands beside a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    Lattice,
    Model,
    /// The model at work, with its states on show or covered.
    Walk {
        is_covered: bool,
    },
}

pub fn lessons() -> Vec<Lesson<'static>> {
    SCRIPTS
        .iter()
        .filter_map(|(name, script)| Lesson::parse(name, script).ok())
        .collect()
}

impl<'a> Lesson<'a> {
    /// The name of the lesson that a teacher wrote.
    pub const OWN: &'static str = "own";

    fn parse(name: &'static str, script: &'a str) -> Result<Self, Message> {
        let mut pages = script::parse(script)?;
        let header = pages.remove(0);
        Ok(Self {
            name,
            header,
            pages,
        })
    }

    pub fn find(name: &str, own_script: &'a str) -> Option<Self> {
        if name == Self::OWN {
            return Self::parse(Self::OWN, own_script).ok();
        }
        let (name, script) = SCRIPTS.iter().find(|(known, _)| *known == name)?;
        Self::parse(name, script).ok()
    }

    /// A teacher's lesson, if every direction can be followed and every number worked out.
    pub fn checked(script: &'a str) -> Result<Self, Message> {
        let lesson = Self::parse(Self::OWN, script)?;
        let mut explorer = Explorer::new()?;
        for (page, block) in lesson.pages.iter().enumerate() {
            directions::follow_all(&mut explorer, block)?;
            for locale in Locale::ALL {
                prose::paragraphs(block, locale, &explorer)?;
            }
            lesson.answer_from(page, explorer.clone())?;
        }
        Ok(lesson)
    }

    pub fn title(&self, locale: Locale) -> &'a str {
        self.header
            .prose(locale)
            .first()
            .map_or("", |line| line.rest)
    }

    pub fn summary(&self, locale: Locale) -> &'a str {
        self.header
            .prose(locale)
            .get(1)
            .map_or("", |line| line.rest)
    }

    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    pub fn scene(&self, page: usize) -> Scene {
        if let Some(line) = self.line(page, "walk") {
            Scene::Walk {
                is_covered: line.rest == "covered",
            }
        } else if self.line(page, "sheet").is_some() {
            Scene::Model
        } else {
            Scene::Lattice
        }
    }

    /// What a page shows: the effect of its directions and all earlier ones.
    pub fn settings(&self, page: usize) -> Option<ViewSettings> {
        let mut explorer = Explorer::new().ok()?;
        for block in self.pages.get(..=page)? {
            directions::follow_all(&mut explorer, block).ok()?;
        }
        Some(explorer.settings().clone())
    }

    /// A page's paragraphs, with the numbers of the model and the sentence on show.
    pub fn paragraphs(
        &self,
        page: usize,
        locale: Locale,
        shown: &Explorer,
    ) -> Result<Vec<Vec<Phrase>>, Message> {
        match self.pages.get(page) {
            Some(block) => prose::paragraphs(block, locale, shown),
            None => Ok(Vec::new()),
        }
    }

    /// The answer to a page's exercise. It is worked out on the next page, which shows it.
    pub fn answer_from(&self, page: usize, mut shown: Explorer) -> Result<Option<Answer>, Message> {
        let Some(line) = self.line(page, "answer") else {
            return Ok(None);
        };
        let solution = self
            .pages
            .get(page + 1)
            .ok_or_else(|| line.problem("authoring.no-solution", line.rest))?;
        directions::follow_all(&mut shown, solution)?;
        let answer = Answer::new(&shown, line.rest)
            .ok_or_else(|| line.problem("authoring.bad-expression", line.rest))?;
        Ok(Some(answer))
    }

    fn line(&self, page: usize, keyword: &str) -> Option<ScriptLine<'a>> {
        self.pages.get(page)?.lines(keyword).first().copied()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::classroom::homework::Verdict;
    use crate::classroom::wording::placeholders;

    #[test]
    fn every_page_works_and_says_the_same_numbers_in_both_locales() {
        for (name, script) in SCRIPTS {
            let lesson =
                Lesson::checked(script).unwrap_or_else(|problem| panic!("{name}: {problem:?}"));
            assert!(
                lesson.line(lesson.page_count() - 2, "answer").is_some(),
                "{name}"
            );
            for block in lesson.pages.iter().chain([&lesson.header]) {
                let [english, uzbek] = ["en", "uz"].map(|code| block.lines(code));
                assert!(
                    !english.is_empty() && english.len() == uzbek.len(),
                    "{name}"
                );
                let [english, uzbek] = [english, uzbek].map(|lines| {
                    lines
                        .iter()
                        .flat_map(|line| placeholders(line.rest))
                        .collect::<BTreeSet<_>>()
                });
                assert_eq!(english, uzbek, "{name}");
            }
        }
    }

    #[test]
    fn a_fault_in_a_script_is_named_with_its_line() {
        let cases = [
            ("en: T\n---\nen: x\nmodle: fever", "Line 4"),
            (
                "en: T\r\n---\r\nmodel: fever\r\nen: {viterbi 9 Fever}",
                "Line 4",
            ),
            ("en: T\n---\nmodel: fever\nen: x\nanswer: best-p", "Line 5"),
            ("en: T\n---\njust words", "Line 3"),
            ("en: T", "at least one page"),
        ];
        for (script, expected) in cases {
            let problem = Locale::English.plain(&Lesson::checked(script).unwrap_err());
            assert!(problem.contains(expected), "{problem}");
        }
    }

    #[test]
    fn an_exercise_on_a_cell_names_the_mistake() {
        let lesson =
            Lesson::checked("uz: T\n---\nmodel: fever\nuz: ?\nanswer: viterbi 3 Fever\n---\nuz: !")
                .unwrap();
        assert_eq!(lesson.title(Locale::English), "T");
        let mut explorer = Explorer::new().unwrap();
        explorer.go_to(lesson.settings(0).unwrap());
        let answer = lesson.answer_from(0, explorer).unwrap().unwrap();
        let verdicts = ["0,0151", "0.084*0.3", "0.02"].map(|reply| answer.judge(reply));
        assert_eq!(
            verdicts,
            [
                Verdict::Right,
                Verdict::MissingEmission,
                Verdict::TooFewDigits
            ]
        );
    }

    #[test]
    fn damaged_scripts_never_panic() {
        let mut rng = fastrand::Rng::with_seed(3);
        let lines: Vec<&str> = SCRIPTS
            .iter()
            .flat_map(|(_, script)| script.lines())
            .collect();
        let mut accepted = 0;
        for _ in 0..300 {
            let mut script = "en: T\n---\nen: x\n".to_owned();
            for _ in 0..rng.usize(1..6) {
                let line = lines[rng.usize(..lines.len())];
                let kept = if rng.u8(..5) == 0 {
                    rng.usize(..=line.len())
                } else {
                    line.len()
                };
                script.extend(line.chars().take(kept).chain(['\n']));
            }
            accepted += usize::from(Lesson::checked(&script).is_ok());
        }
        assert!((1..300).contains(&accepted));
    }
}
