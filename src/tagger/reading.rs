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
        let Some((model, analyser)) = self.tagger.model().and_then(|model| Some((model, model.analyser()?))) else {
            return Vec::new();
        };
        let (word, observation) = (self.words[t].as_str(), &self.observations[t]);
        let whole = [Analysis::whole(&observation.key)];
        let analyses = if is_word(word) && !is_address(word) { &observation.analyses[..] } else { &whole };
        let cost = |analysis: &Analysis| analysis.cost + misfit(model, analyser, observation, analysis, class, is_name);
        let Some(chosen) = analyses.iter().min_by(|a, b| cost(a).total_cmp(&cost(b))) else { return Vec::new() };
        let is_rival = |analysis: &&Analysis| {
            *analysis != chosen && analysis.origin != Origin::New && analysis.cost < chosen.cost + RIVAL_MARGIN
        };
        let reading =
            |analysis: Analysis, is_name| Reading { analysis, analyser, word, spelled: Spelled::new(word), is_name };
        let first = reading(if is_name { chosen.without_derivation() } else { chosen.clone() }, is_name);
        [first]
            .into_iter()
            .chain(analyses.iter().filter(is_rival).map(|analysis| reading(analysis.clone(), false)))
            .collect()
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
    let familiarity = if model.lemmas.contains(&analysis.stem) { FAMILIAR_LEMMA } else { 0.0 };
    wrong_class + cuts_name - familiarity
}
