//! From the description of a model in a scene to a working tagger.

use serde::{Deserialize, Serialize};

use super::catalogue::{SMALL_CORPUS, SMALL_CORPUS_EXAMPLES};
use super::{Listed, Message, Scene, Shelf, describe_dead_end};
use crate::tagger::{Counted, Reestimation, Table, Unit};
use crate::{Error, Tagger};

/// The limits keep any one action to about a second.
const LONGEST_CORPUS: usize = 50_000;
const MOST_ROUNDS: usize = 200;
/// Of words × tags² × rounds.
const MOST_LEARNING: usize = 10_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ModelChoice {
    Listed(String),
    Table(Table),
    Counted { corpus: String, unit: Unit, add_k: f64 },
}

/// A scene's model, after its rounds of Baum-Welch.
#[derive(Clone, Debug)]
pub struct Built {
    pub tagger: Tagger,
    /// Present once there has been a round.
    pub run: Option<Reestimation>,
}

impl ModelChoice {
    pub fn small_corpus(unit: Unit, add_k: f64) -> Self {
        Self::Counted { corpus: SMALL_CORPUS.to_owned(), unit, add_k }
    }

    pub fn listed(&self) -> Option<&'static Listed> {
        if let Self::Listed(name) = self { Listed::find(name) } else { None }
    }

    pub fn examples(&self) -> &'static [&'static str] {
        match self {
            Self::Listed(name) => Listed::find(name).map_or(&[], |listed| listed.examples),
            Self::Counted { corpus, .. } if corpus == SMALL_CORPUS => SMALL_CORPUS_EXAMPLES,
            Self::Table(_) | Self::Counted { .. } => &[],
        }
    }

    pub(super) fn load(&self, shelf: &Shelf) -> Result<Tagger, Message> {
        let unusable = |error: Error| Message::new("problem.model", &[&error]);
        match self {
            Self::Listed(name) => Listed::find(name)
                .ok_or_else(|| Message::new("problem.unknown-model", &[name]))?
                .load(shelf)
                .map_err(unusable),
            Self::Table(table) => table.clone().checked().map(Tagger::from).map_err(unusable),
            Self::Counted { corpus, .. } if corpus.len() > LONGEST_CORPUS => {
                Err(Message::new("problem.long-corpus", &[&LONGEST_CORPUS]))
            }
            Self::Counted { add_k, .. } if !(0.0..=1000.0).contains(add_k) => Err(Message::new("problem.add-k", &[])),
            Self::Counted { corpus, unit, add_k } => {
                let stemmer = Tagger::built_in("uz").map_err(unusable)?;
                Counted::new(corpus, *unit, *add_k, stemmer.model().cloned()).map(Tagger::from).map_err(|error| {
                    match error {
                        Error::Line { line, .. } => Message::new("problem.corpus-line", &[&line]),
                        _ => Message::new("problem.corpus-tags", &[&Table::MOST_STATES]),
                    }
                })
            }
        }
    }
}

impl Built {
    /// `earlier` is the same model and text after fewer rounds, if that is at hand.
    pub fn new(scene: &Scene, shelf: &Shelf, earlier: Option<Reestimation>) -> Result<Self, Message> {
        let tagger = scene.model.load(shelf)?;
        let rules = scene.rules.as_deref().unwrap_or(tagger.rules());
        if scene.rounds == 0 {
            return Ok(Self { tagger: tagger.with_rules(rules), run: None });
        }
        let text = scene.text_to_learn();
        let sentences: Vec<Vec<&str>> =
            tagger.sentences(text).map(|tokens| tokens.into_iter().map(|token| &text[token]).collect()).collect();
        let work = sentences.iter().map(Vec::len).sum::<usize>().saturating_mul(tagger.tags().len().pow(2));
        let most_rounds = MOST_LEARNING
            .checked_div(work)
            .ok_or_else(|| Message::new("problem.nothing-to-learn", &[]))?
            .min(MOST_ROUNDS);
        if scene.rounds > most_rounds {
            return Err(Message::new("problem.many-rounds", &[&most_rounds]));
        }
        let mut run = earlier
            .map_or_else(|| Reestimation::new(&tagger, &sentences), Ok)
            .map_err(|(_, stop)| describe_dead_end(&stop))?;
        while run.log_likelihoods().len() <= scene.rounds {
            run.round();
        }
        Ok(Self { tagger: run.tagger().with_rules(rules), run: Some(run) })
    }
}
