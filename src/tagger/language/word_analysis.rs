//! Lets a word's tag choose among its analyses, and spells the choice for people.

use super::learnt::Language;
use super::observation::Observation;
use crate::morph::{Analyser, Analysis, Class, Origin, Suffix};
use crate::text::{
    Casing, Respelling, Spelled, capitalise, is_address, is_word, standard_spelling,
};

/// Costs, in the analyser's nats, of an analysis that does not fit the tag.
const OTHER_NOMINAL_CLASS: f64 = 2.5;
const OTHER_KIND_OF_WORD: f64 = 12.0;
/// The cost of cutting off an ending that a name could as well own.
const CUTTING_A_NAME: f64 = 6.0;
/// Taken off the cost of a stem that is a lemma in the training files.
const FAMILIAR_LEMMA: f64 = 2.0;
/// A rival that costs this much more than the chosen analysis is not worth showing.
const RIVAL_MARGIN: f64 = 9.0;

/// What a word's tag says of it, in either tagset.
#[derive(Clone, Copy, Debug)]
pub struct WordClass {
    pub national: &'static str,
    pub is_name: bool,
}

/// The analysis that fits a word's class best; `None` in a language with no analyser.
pub fn choose_analysis(
    language: &Language,
    word: &str,
    observation: &Observation,
    class: WordClass,
) -> Option<Analysis> {
    language.analyser()?;
    Some(match best_fitting(language, word, observation, class) {
        Some(best) if class.is_name => best.without_derivation(),
        Some(best) => best.clone(),
        None => Analysis::whole(&observation.key),
    })
}

/// The other analyses that are worth showing beside the chosen one.
pub fn rival_analyses(
    language: &Language,
    word: &str,
    observation: &Observation,
    class: WordClass,
) -> Vec<Analysis> {
    let Some(best) = best_fitting(language, word, observation, class) else {
        return Vec::new();
    };
    let mut rivals = observation.analyses.clone();
    rivals.retain(|rival| {
        rival != best && rival.cost < best.cost + RIVAL_MARGIN && rival.origin != Origin::New
    });
    rivals
}

fn best_fitting<'a>(
    language: &Language,
    word: &str,
    observation: &'a Observation,
    class: WordClass,
) -> Option<&'a Analysis> {
    let Language::Uzbek { analyser, lemmas } = language else {
        return None;
    };
    if !has_morphology(word) {
        return None;
    }
    let priced = observation.analyses.iter().map(|analysis| {
        let mut misfit =
            class_cost(analysis, class) + name_cost(analyser, observation, analysis, class);
        // The treebank's own lemmas settle what the lexicon leaves open, such as whether koʻrin is
        // a passive.
        if lemmas.contains(&analysis.stem) {
            misfit -= FAMILIAR_LEMMA;
        }
        (analysis, analysis.cost + misfit)
    });
    let (best, _) = priced.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(best)
}

fn class_cost(analysis: &Analysis, class: WordClass) -> f64 {
    let found = analysis.class.national_tag();
    if found == class.national {
        0.0
    } else if found == "VB" || ["VB", "P", "NUM"].contains(&class.national) {
        OTHER_KIND_OF_WORD
    } else {
        OTHER_NOMINAL_CLASS
    }
}

fn name_cost(
    analyser: &Analyser,
    observation: &Observation,
    analysis: &Analysis,
    class: WordClass,
) -> f64 {
    let may_be_name = class.is_name || observation.casing == Casing::Capital;
    if !may_be_name || !analyser.starts_with_homonym(&observation.key, analysis) {
        return 0.0;
    }
    match analysis.origin {
        Origin::New => f64::INFINITY,
        Origin::Listed(entry) if entry.is_name() => 0.0,
        _ if class.is_name => CUTTING_A_NAME,
        _ => 0.0,
    }
}

/// A sign or an address is never cut or respelled.
fn has_morphology(word: &str) -> bool {
    is_word(word) && !is_address(word)
}

/// An analysis of a particular word, which can give its parts in the writer's own letters.
#[derive(Clone, Debug)]
pub struct WordAnalysis<'a> {
    analysis: Analysis,
    analyser: &'a Analyser,
    written: &'a str,
    respelling: Option<&'a Respelling>,
    /// The word that was meant.
    spelled: Spelled<'a>,
    is_name: bool,
}

impl<'a> WordAnalysis<'a> {
    pub fn new(
        analyser: &'a Analyser,
        written: &'a str,
        word: &'a Observation,
        analysis: Analysis,
        is_name: bool,
    ) -> Self {
        Self {
            analysis,
            analyser,
            written,
            respelling: word.respelling.as_ref(),
            spelled: Spelled::new(word.read_as().unwrap_or(written)),
            is_name,
        }
    }

    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    pub fn national_tag(&self) -> &'static str {
        self.analysis.class.national_tag()
    }

    /// The root and each suffix as written. They join to the word.
    pub fn cut(&self) -> Vec<&'a str> {
        self.pieces().filter(|piece| !piece.is_empty()).collect()
    }

    /// Each suffix as written, with what it does.
    pub fn suffixes(&self) -> impl Iterator<Item = (&'a str, &'a Suffix)> {
        let suffixes = self
            .analysis
            .suffixes
            .iter()
            .map(|&found| self.analyser.suffix(found));
        self.pieces().skip(1).zip(suffixes)
    }

    /// The lemma as Universal Dependencies writes it, in the writer's script: a verb is its stem.
    pub fn lemma(&self) -> String {
        let lemma = self.spelled.respell(&self.analysis.stem);
        if self.is_name || !has_morphology(self.written) {
            lemma
        } else {
            lemma.to_lowercase()
        }
    }

    /// The root in the standard Latin spelling.
    pub fn root(&self) -> String {
        let root = &self.analysis.root;
        let root_is_name = self.analysis.derivations > 0
            && self
                .analyser
                .entry(root)
                .is_some_and(|entry| entry.is_name());
        self.standard(root, self.is_name || root_is_name)
    }

    /// The headword of a dictionary in the standard Latin spelling: a verb ends in *-moq*.
    pub fn dictionary_form(&self) -> String {
        let stem = self.standard(&self.analysis.stem, self.is_name);
        if self.analysis.class == Class::Verb {
            stem + "moq"
        } else {
            stem
        }
    }

    fn pieces(&self) -> impl Iterator<Item = &'a str> {
        let ranges = self.analysis.ranges(self.spelled.key().len());
        ranges.map(|(start, end)| {
            let from = if start == 0 {
                0
            } else {
                self.written_place(start)
            };
            &self.written[from..self.written_place(end)]
        })
    }

    /// Where a place in the key is in the word as it was written.
    fn written_place(&self, in_key: usize) -> usize {
        let place = self.spelled.piece(0, in_key).len();
        match self.respelling {
            Some(respelling) => respelling.written_place(place),
            None => place,
        }
    }

    fn standard(&self, key: &str, is_name: bool) -> String {
        if !has_morphology(self.written) {
            return self.written.to_owned();
        }
        let spelling = standard_spelling(key);
        if is_name {
            capitalise(&spelling)
        } else {
            spelling
        }
    }
}
