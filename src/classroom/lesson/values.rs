//! The `{expressions}` of a lesson, each answered by the engine.

use std::fmt;

use super::directions::{cell, tag};
use crate::classroom::{Cell, State, count, how_many, likeliest_next, place_name, precise};
use crate::hmm::{exp, greedy, ln, log_possible_paths, path_logp};

pub enum Value {
    Probability(f64),
    Count(f64),
    Text(String),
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

pub fn evaluate(state: &State, expression: &str) -> Result<Value, String> {
    let words: Vec<&str> = expression.split(' ').collect();
    let value = of_model(state, &words).or_else(|| of_cell(state, &words)).or_else(|| of_sentence(state, &words));
    value.ok_or(format!("cannot work out {expression}"))
}

fn of_model(state: &State, words: &[&str]) -> Option<Value> {
    let tagger = state.tagger();
    let place = |name: &str| if ["<S>", "<E>"].contains(&name) { Some(None) } else { tag(state, name).map(Some) };
    let ratio = |from, to| Some(tagger.transitions()?.pair(place(from)?, place(to)?));
    Some(match *words {
        ["transition", from, to] => Value::Probability(tagger.chain().step(place(from)?, place(to)?)),
        ["chain", ref names @ ..] => Value::Probability(
            names
                .windows(2)
                .map(|pair| Some(tagger.chain().step(place(pair[0])?, place(pair[1])?)))
                .sum::<Option<f64>>()?,
        ),
        ["count", from, to] => Value::Count(ratio(from, to)?.count),
        ["total", from] => Value::Count(ratio(from, from)?.total),
        ["stems"] => Value::Count(1.0 / tagger.counted()?.factors("", 0).first()?.1.share),
        ["likeliest-after", from] => {
            Value::Text(place_name(tagger, likeliest_next(tagger, place(from)?)?.0, "<E>").to_owned())
        }
        ["emits", name, word] => Value::Probability(
            tagger.emission_rows(word, 1).0.first().map(|row| Some(ln(row.probabilities[tag(state, name)?])))??,
        ),
        ["sightings", name, word] => {
            Value::Count(tagger.emission_rows(word, 1).0.first()?.counts.as_ref()?[tag(state, name)?])
        }
        ["text-likelihood", round] => {
            Value::Probability(*state.built.run.as_ref()?.log_likelihoods().get(round.parse::<usize>().ok()?)?)
        }
        _ => return None,
    })
}

fn of_cell(state: &State, words: &[&str]) -> Option<Value> {
    let (&[name, word, tag], lattice) = (words.try_into().ok()?, state.lattice()?);
    let Cell { word, tag } = cell(state, word, tag)?;
    Some(match name {
        "viterbi" => Value::Probability(lattice.viterbi.v[word][tag]),
        "forward" => Value::Probability(lattice.sums.alpha[word][tag]),
        "backward" => Value::Probability(lattice.sums.beta[word][tag]),
        "posterior" => Value::Probability(lattice.sums.posterior(word, tag)),
        "emission" => Value::Probability(lattice.emissions[word][tag]),
        "guess" => Value::Probability(ln(lattice.emission_evidence(word).get(tag)?.guess)),
        "from" => Value::Text(lattice.tagger.tags()[lattice.viterbi.backpointer[word][tag]?].clone()),
        _ => return None,
    })
}

fn of_sentence(state: &State, words: &[&str]) -> Option<Value> {
    let lattice = state.lattice()?;
    let (chain, tags, emissions) = (lattice.tagger.chain(), lattice.tagger.tags(), &lattice.emissions);
    let spelled =
        |states: &[usize]| Value::Text(states.iter().map(|&state| tags[state].as_str()).collect::<Vec<_>>().join(" "));
    Some(match *words {
        ["best-path"] => spelled(lattice.best_states()),
        ["best-p"] => Value::Probability(lattice.viterbi.best.as_ref()?.logp),
        ["greedy-path"] => spelled(&greedy(chain, emissions)),
        ["greedy-p"] => Value::Probability(path_logp(chain, emissions, &greedy(chain, emissions))),
        ["path", ref names @ ..] if names.len() == lattice.words.len() => Value::Probability(path_logp(
            chain,
            emissions,
            &names.iter().map(|name| tag(state, name)).collect::<Option<Vec<_>>>()?,
        )),
        ["likelihood"] => Value::Probability(lattice.sums.log_likelihood),
        ["all-paths"] => Value::Text(how_many(lattice.words.len() as f64 * ln(tags.len() as f64))),
        ["possible-paths"] => Value::Count(exp(log_possible_paths(chain, emissions))),
        _ => return None,
    })
}
