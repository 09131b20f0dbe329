//! The working of a round of Baum-Welch, for a model and a text that are small enough to follow.

use crate::Tagger;
use crate::hmm::{IMPOSSIBLE, State, exp};
use crate::tagger::{Cell, Lattice, Reestimation, TableModel, tag_of, to_table};

const MOST_STATES: usize = 5;
const MOST_WORDS: usize = 100;

/// What the next round would do, from the posteriors that the lattice now shows.
#[derive(Clone, Debug)]
pub struct RoundWorking {
    /// Those of all the sequences, one after another.
    pub words: Vec<String>,
    /// The posterior of each state at each word.
    pub states: Vec<ExpectedRow>,
    /// The posterior of each transition into each word, or into `<E>` after it.
    pub transitions: Vec<ExpectedRow>,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Debug)]
pub struct ExpectedRow {
    pub name: String,
    /// `None` where it cannot happen.
    pub by_word: Vec<Option<f64>>,
}

/// One probability of the model, and the division that gives its next value.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub outcome: String,
    pub given: String,
    pub is_emission: bool,
    pub before: f64,
    pub count: f64,
    pub total: f64,
}

impl ExpectedRow {
    /// The expected count.
    pub fn sum(&self) -> f64 {
        self.by_word.iter().flatten().sum()
    }
}

impl Parameter {
    /// A state that no path visits keeps its numbers.
    pub fn after(&self) -> f64 {
        if self.total > 0.0 {
            self.count / self.total
        } else {
            self.before
        }
    }
}

impl RoundWorking {
    pub fn new(tagger: &Tagger, text: &str) -> Option<Self> {
        let sentences = small_text(tagger, text)?;
        let table = to_table(tagger.model(), &sentences);
        let lattices: Vec<Lattice> = sentences
            .iter()
            .map(|words| tagger.lattice(words))
            .collect();
        if lattices
            .iter()
            .any(|lattice| lattice.log_likelihood() == IMPOSSIBLE)
        {
            return None;
        }
        let mut working = Self {
            words: sentences
                .concat()
                .into_iter()
                .map(TableModel::spelling)
                .collect(),
            states: Vec::new(),
            transitions: Vec::new(),
            parameters: Vec::new(),
        };
        for from in tagger.model().chain().sources() {
            working.add_transitions(&table, from, &lattices);
        }
        for state in State::all(table.states().len()) {
            working.add_emissions(&table, state, &lattices);
        }
        Some(working)
    }

    fn add_transitions(&mut self, table: &TableModel, from: Option<State>, lattices: &[Lattice]) {
        let mut targets: Vec<_> = State::all(table.states().len()).map(Some).collect();
        if table.has_end() && from.is_some() {
            targets.push(None);
        }
        let given = from.map_or("<S>", |state| &table.states()[state]);
        let mut rows = Vec::new();
        for &to in &targets {
            let outcome = to.map_or("<E>", |state| &table.states()[state]);
            let by_word = each_word(lattices, |lattice, t| step_posterior(lattice, t, from, to));
            rows.push((
                to,
                outcome,
                ExpectedRow {
                    name: format!("{given} → {outcome}"),
                    by_word,
                },
            ));
        }
        let total = rows.iter().map(|(.., row)| row.sum()).sum();
        for (to, outcome, row) in rows {
            self.parameters.push(Parameter {
                outcome: outcome.to_owned(),
                given: given.to_owned(),
                is_emission: false,
                before: table.transition(from, to),
                count: row.sum(),
                total,
            });
            self.transitions.push(row);
        }
    }

    fn add_emissions(&mut self, table: &TableModel, state: State, lattices: &[Lattice]) {
        let row = ExpectedRow {
            name: table.states()[state].clone(),
            by_word: each_word(lattices, |lattice, t| {
                Some(state_posterior(lattice, t, state))
            }),
        };
        for word in table.words() {
            let sightings = self
                .words
                .iter()
                .zip(&row.by_word)
                .filter(|(seen, _)| *seen == word);
            self.parameters.push(Parameter {
                outcome: word.to_owned(),
                given: row.name.clone(),
                is_emission: true,
                before: table.emission(state, word),
                count: sightings.filter_map(|(_, &posterior)| posterior).sum(),
                total: row.sum(),
            });
        }
        self.states.push(row);
    }
}

/// A state's posterior at each word of a text, under a model and after each of some rounds.
pub fn posteriors_by_round(
    first: &Tagger,
    text: &str,
    rounds: usize,
    state: State,
) -> Option<Vec<Vec<f64>>> {
    let sentences = small_text(first, text)?;
    let mut run = Reestimation::new(first, &sentences).ok()?;
    let mut curves = Vec::new();
    for _ in 0..=rounds {
        let lattices: Vec<Lattice> = sentences
            .iter()
            .map(|words| run.tagger().lattice(words))
            .collect();
        curves.push(each_word(&lattices, |lattice, t| {
            state_posterior(lattice, t, state)
        }));
        run.round();
    }
    Some(curves)
}

/// A trained model adds the expected counts to its own, so it has no such division to show.
fn small_text<'a>(tagger: &Tagger, text: &'a str) -> Option<Vec<Vec<&'a str>>> {
    if tagger.model().trained().is_some() || tagger.tags().len() > MOST_STATES {
        return None;
    }
    let mut sentences: Vec<Vec<&str>> = Vec::new();
    for tokens in tagger.sentences(text) {
        sentences.push(tokens.into_iter().map(|token| &text[token]).collect());
    }
    let words: usize = sentences.iter().map(Vec::len).sum();
    (1..=MOST_WORDS).contains(&words).then_some(sentences)
}

fn each_word<T>(lattices: &[Lattice], value: impl Fn(&Lattice, usize) -> T) -> Vec<T> {
    let mut values = Vec::new();
    for lattice in lattices {
        values.extend((0..lattice.words().len()).map(|t| value(lattice, t)));
    }
    values
}

fn state_posterior(lattice: &Lattice, word: usize, state: State) -> f64 {
    exp(lattice.posterior(Cell {
        word,
        tag: tag_of(state),
    }))
}

fn step_posterior(
    lattice: &Lattice,
    t: usize,
    from: Option<State>,
    to: Option<State>,
) -> Option<f64> {
    match (from, to) {
        (None, Some(first)) if t == 0 => Some(state_posterior(lattice, t, first)),
        (Some(last), None) if t + 1 == lattice.words().len() => {
            Some(state_posterior(lattice, t, last))
        }
        (Some(from), Some(to)) if t > 0 => {
            let before = Cell {
                word: t - 1,
                tag: tag_of(from),
            };
            let here = Cell {
                word: t,
                tag: tag_of(to),
            };
            let through = lattice.forward(before)
                + lattice.transition(t, Some(before.tag), Some(here.tag))
                + lattice.emission(here)
                + lattice.backward(here);
            Some(exp(through - lattice.log_likelihood()))
        }
        _ => None,
    }
}
