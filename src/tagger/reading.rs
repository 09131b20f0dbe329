//! Lets the decoded tag choose among a word's analyses, and spells the choice for people.

use super::observation::Observation;
use super::{Lattice, Model};
use crate::morph::{Analyser, Analysis, Class, Origin, Suffix};
use crate::text::{Casing, Spelled, capitalise, is_address, is_word, standard_spelling};

/// Costs, in the analyser's nats, of an analysis that does not fit the tag.
const OTHER_NOMINAL_CLASS: f64 = 2.5;
const OTHER_KIND_OF_WORD: f64 = 12.0;
/// The cost of cutting off an ending that a name could as well own.
const CUTTING_A_NAME: f64 = 6.0;
/// Taken off the cost of a stem that is a lemma in the training files.
const FAMILIAR_LEMMA: f64 = 2.0;
/// A rival that costs this much more than the chosen reading is not worth showing.
const RIVAL_MARGIN: f64 = 9.0;

/// An analysis of a particular word.
#[derive(Clone, Debug)]
pub struct Reading<'a> {
    pub analysis: Analysis,
    analyser: &'a Analyser,
    word: &'a str,
    spelled: Spelled<'a>,
    is_name: bool,
}

impl<'a> Reading<'a> {
    pub(super) fn new(analyser: &'a Analyser, word: &'a str, analysis: Analysis, is_name: bool) -> Self {
        Self { analysis, analyser, word, spelled: Spelled::new(word), is_name }
    }

    /// The root and each suffix in the writer's own letters. They join to the word.
    pub fn cut(&self) -> Vec<&'a str> {
        self.pieces().filter(|piece| !piece.is_empty()).collect()
    }

    /// Each suffix as written, with what it does.
    pub fn suffixes(&self) -> impl Iterator<Item = (&'a str, &'a Suffix)> {
        self.pieces().skip(1).zip(self.analysis.suffixes.iter().map(|&piece| self.analyser.suffix(piece)))
    }

    /// The lemma as Universal Dependencies writes it, in the writer's script: a verb is its stem.
    pub fn lemma(&self) -> String {
        let lemma = self.spelled.respell(&self.analysis.stem);
        if self.is_name || !is_word(self.word) || is_address(self.word) { lemma } else { lemma.to_lowercase() }
    }

    /// The root in the standard Latin spelling.
    pub fn root(&self) -> String {
        let root_is_name = self.analysis.derivations > 0
            && self.analyser.entry(&self.analysis.root).is_some_and(|entry| entry.is_name());
        self.standard(&self.analysis.root, self.is_name || root_is_name)
    }

    /// The headword of a dictionary in the standard Latin spelling: a verb ends in *-moq*.
    pub fn dictionary_form(&self) -> String {
        self.standard(&self.analysis.stem, self.is_name) + if self.analysis.class == Class::Verb { "moq" } else { "" }
    }

    fn pieces(&self) -> impl Iterator<Item = &'a str> {
        self.analysis.ranges(self.spelled.key().len()).map(|(start, end)| self.spelled.piece(start, end))
    }

    fn standard(&self, key: &str, is_name: bool) -> String {
        match is_name {
            _ if !is_word(self.word) || is_address(self.word) => self.word.to_owned(),
            true => capitalise(&standard_spelling(key)),
            false => standard_spelling(key),
        }
    }
}

impl Lattice {
    /// The readings of word `t`: first the one that fits a national `class` best, then its rivals.
    /// There are none when the model has no analyser.
    pub fn readings(&self, t: usize, class: &str, is_name: bool) -> Vec<Reading<'_>> {
        let Some((analyser, best)) = self.tagger.analyser().zip(self.best_analysis(t, class, is_name)) else {
            return Vec::new();
        };
        let chosen = self.choose(t, class, is_name);
        let is_rival = |analysis: &&Analysis| {
            chosen.is_some_and(|chosen| *analysis != chosen && analysis.cost < chosen.cost + RIVAL_MARGIN)
                && analysis.origin != Origin::New
        };
        let rivals = self.observations[t].analyses.iter().filter(is_rival).map(|analysis| (analysis.clone(), false));
        let reading = |(analysis, is_name)| Reading::new(analyser, &self.words[t], analysis, is_name);
        [(best, is_name)].into_iter().chain(rivals).map(reading).collect()
    }

    /// The analysis of the first of those readings.
    pub(super) fn best_analysis(&self, t: usize, class: &str, is_name: bool) -> Option<Analysis> {
        self.tagger.analyser()?;
        Some(match self.choose(t, class, is_name) {
            Some(chosen) if is_name => chosen.without_derivation(),
            Some(chosen) => chosen.clone(),
            None => Analysis::whole(&self.observations[t].key),
        })
    }

    /// `None` for a sign or an address, which is not cut.
    fn choose(&self, t: usize, class: &str, is_name: bool) -> Option<&Analysis> {
        let (model, word) = (self.tagger.model()?, &self.observations[t]);
        let analyser = model.analyser().filter(|_| is_word(&self.words[t]) && !is_address(&self.words[t]))?;
        let cost = |analysis: &Analysis| analysis.cost + misfit(model, analyser, word, analysis, class, is_name);
        let priced = word.analyses.iter().map(|analysis| (cost(analysis), analysis));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, analysis)| analysis)
    }
}

fn misfit(
    model: &Model,
    analyser: &Analyser,
    word: &Observation,
    analysis: &Analysis,
    class: &str,
    is_name: bool,
) -> f64 {
    let found = analysis.class.national_tag();
    let wrong_class = match (found == class, found == "VB" || ["VB", "P", "NUM"].contains(&class)) {
        (true, _) => 0.0,
        (false, false) => OTHER_NOMINAL_CLASS,
        (false, true) => OTHER_KIND_OF_WORD,
    };
    let may_be_name = is_name || word.casing == Casing::Capital;
    let cuts_name = match analysis.origin {
        _ if !may_be_name || !analyser.starts_with_homonym(&word.key, analysis) => 0.0,
        Origin::New => f64::INFINITY,
        Origin::Listed(entry) if entry.is_name() => 0.0,
        _ if is_name => CUTTING_A_NAME,
        _ => 0.0,
    };
    // The treebank's own lemmas settle what the lexicon leaves open, such as whether koʻrin is a passive.
    let familiarity = if model.has_lemma(&analysis.stem) { FAMILIAR_LEMMA } else { 0.0 };
    wrong_class + cuts_name - familiarity
}
