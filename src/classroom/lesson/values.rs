//! The `{expressions}` of a lesson, each answered by the engine.

use std::fmt;

use super::names;
use crate::classroom::explain::{RoundWorking, likeliest_next};
use crate::classroom::explorer::Explorer;
use crate::classroom::wording::{count, how_many, precise, state_name_or};
use crate::hmm::{State, exp, ln};
use crate::tagger::{EmissionRow, Lattice, Model, Ratio, TagId, emission_rows, state_of};

pub enum Value {
    /// As its logarithm.
    Probability(f64),
    Count(f64),
    Text(String),
}

impl Value {
    pub fn is_number(&self) -> bool {
        !matches!(self, Self::Text(_))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Probability(logp) => out.write_str(&precise(*logp, false)),
            Self::Count(value) => out.write_str(&count(*value)),
            Self::Text(text) => out.write_str(text),
        }
    }
}

pub fn evaluate(explorer: &Explorer, expression: &str) -> Option<Value> {
    let words: Vec<&str> = expression.split(' ').collect();
    of_model(explorer, &words)
        .or_else(|| of_cell(explorer.lattice()?, &words))
        .or_else(|| of_sentence(explorer.lattice()?, &words))
}

fn of_model(explorer: &Explorer, words: &[&str]) -> Option<Value> {
    let model = explorer.model();
    let value = match *words {
        ["transition", from, to] => Value::Probability(chain_logp(model, &[from, to])?),
        ["chain", ref tags @ ..] => Value::Probability(chain_logp(model, tags)?),
        ["count", from, to] => Value::Count(counted_transition(model, from, to)?.count),
        ["total", from] => Value::Count(counted_transition(model, from, from)?.total),
        ["stems"] => {
            let factors = model.counted()?.factors("", TagId::new(0));
            let (_, stem) = factors.first()?;
            Value::Count(1.0 / stem.share)
        }
        ["likeliest-after", from] => {
            let (next, _) = likeliest_next(model.chain(), state_or_boundary(model, from)?)?;
            Value::Text(state_name_or(model, next, "<E>").to_owned())
        }
        ["emits", tag, word] => Value::Probability(ln(
            emission_row(model, word)?.probabilities[state(model, tag)?]
        )),
        ["sightings", tag, word] => {
            Value::Count(emission_row(model, word)?.counts?[state(model, tag)?])
        }
        ["next-emits", tag, word] => {
            let working =
                RoundWorking::new(explorer.tagger(), explorer.settings().text_to_learn())?;
            let mut emissions = working
                .parameters
                .iter()
                .filter(|parameter| parameter.is_emission);
            Value::Probability(ln(emissions
                .find(|emission| emission.given == tag && emission.outcome == word)?
                .after()))
        }
        ["text-likelihood", round] => {
            let round: usize = round.parse().ok()?;
            Value::Probability(*explorer.log_likelihoods().get(round)?)
        }
        _ => return None,
    };
    Some(value)
}

fn of_cell(lattice: &Lattice, words: &[&str]) -> Option<Value> {
    let [name, word, tag] = *words else {
        return None;
    };
    let cell = names::cell(lattice, word, tag)?;
    let value = match name {
        "viterbi" => Value::Probability(lattice.viterbi(cell)),
        "forward" => Value::Probability(lattice.forward(cell)),
        "backward" => Value::Probability(lattice.backward(cell)),
        "posterior" => Value::Probability(lattice.posterior(cell)),
        "emission" => Value::Probability(lattice.emission(cell)),
        "guess" => Value::Probability(ln(lattice.emission_evidence(cell)?.guess)),
        "from" => spelled(lattice.model(), &[lattice.backpointer(cell)?]),
        _ => return None,
    };
    Some(value)
}

fn of_sentence(lattice: &Lattice, words: &[&str]) -> Option<Value> {
    let model = lattice.model();
    let word_count = lattice.words().len();
    let value = match *words {
        ["best-path"] => spelled(model, lattice.best_tags()),
        ["tag", word] => spelled(model, &[*lattice.best_tags().get(names::position(word)?)?]),
        ["step", word, from, to] => {
            let cell = names::cell(lattice, word, to)?;
            let from = if cell.word == 0 {
                None
            } else {
                Some(model.find_tag(from)?)
            };
            Value::Probability(lattice.transition(cell.word, from, Some(cell.tag)))
        }
        ["end", tag] => {
            Value::Probability(lattice.transition(word_count, Some(model.find_tag(tag)?), None))
        }
        ["best-p"] => Value::Probability(lattice.best_logp()?),
        ["greedy-path"] => spelled(model, &lattice.greedy_tags()),
        ["greedy-p"] if lattice.greedy_tags().len() == word_count => {
            Value::Probability(lattice.path_logp(&lattice.greedy_tags()))
        }
        ["path", ref tags @ ..] if tags.len() == word_count => {
            Value::Probability(lattice.path_logp(&names::path(model, tags)?))
        }
        ["likelihood"] => Value::Probability(lattice.log_likelihood()),
        ["all-paths"] => Value::Text(how_many(word_count as f64 * ln(model.tags().len() as f64))),
        ["possible-paths"] => Value::Count(exp(lattice.log_possible_paths())),
        _ => return None,
    };
    Some(value)
}

pub fn state(model: &Model, tag: &str) -> Option<State> {
    Some(state_of(model.find_tag(tag)?))
}

/// The inner `None` is the boundary, and the outer one a name that the model lacks.
pub fn state_or_boundary(model: &Model, name: &str) -> Option<Option<State>> {
    match name {
        "<S>" | "<E>" => Some(None),
        tag => state(model, tag).map(Some),
    }
}

fn chain_logp(model: &Model, tags: &[&str]) -> Option<f64> {
    let mut logp = 0.0;
    for pair in tags.windows(2) {
        logp += model.chain().step(
            state_or_boundary(model, pair[0])?,
            state_or_boundary(model, pair[1])?,
        );
    }
    Some(logp)
}

fn counted_transition(model: &Model, from: &str, to: &str) -> Option<Ratio> {
    let counts = model.transition_counts()?;
    Some(counts.pair(
        state_or_boundary(model, from)?,
        state_or_boundary(model, to)?,
    ))
}

fn emission_row(model: &Model, word: &str) -> Option<EmissionRow> {
    let (rows, _) = emission_rows(model, word, 1);
    rows.into_iter().next()
}

fn spelled(model: &Model, path: &[TagId]) -> Value {
    Value::Text(model.spell_path(path))
}
