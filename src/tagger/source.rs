//! The three kinds of model, behind one set of questions.

use std::sync::Arc;

use super::observation::Observation;
use super::{Counted, Layer, Model, Table, Transitions};
use crate::hmm::{Chain, Matrix};

/// Where a tagger's probabilities come from.
#[derive(Clone, Debug)]
pub enum Source {
    /// Tables that someone wrote down, and their transitions as logarithms.
    Table(Arc<Table>, Arc<Chain>),
    /// Plain counts from a small corpus.
    Counted(Arc<Counted>),
    /// A model from the trainer, and the number of the layer in use.
    Trained(Arc<Model>, usize),
}

impl Source {
    pub fn layer(&self) -> Option<&Layer> {
        if let Self::Trained(model, layer) = self { Some(&model.layers[*layer]) } else { None }
    }

    pub fn tags(&self) -> &[String] {
        match self {
            Self::Table(table, _) => table.states(),
            Self::Counted(counted) => &counted.tags,
            Self::Trained(model, layer) => &model.layers[*layer].tags,
        }
    }

    pub fn chain(&self) -> &Chain {
        match self {
            Self::Table(_, chain) => chain,
            Self::Counted(counted) => &counted.chain,
            Self::Trained(model, layer) => model.layers[*layer].chain(),
        }
    }

    pub fn transitions(&self) -> Option<&Transitions> {
        match self {
            Self::Table(..) => None,
            Self::Counted(counted) => Some(&counted.transitions),
            Self::Trained(model, layer) => Some(&model.layers[*layer].transitions),
        }
    }

    pub fn has_seen(&self, word: &str) -> bool {
        match self {
            Self::Table(table, _) => table.has_word(word),
            Self::Counted(counted) => counted.has_word(word),
            Self::Trained(model, _) => model.has_seen(word),
        }
    }

    /// The log emissions of a sentence and, for a trained model, what they were computed from.
    pub fn emissions(&self, words: &[&str]) -> (Matrix, Vec<Arc<Observation>>) {
        match self {
            Self::Table(table, _) => (table.emission_matrix(words), Vec::new()),
            Self::Counted(counted) => (counted.emission_matrix(words), Vec::new()),
            Self::Trained(model, layer) => {
                let observations = model.observer.observe(model.knowledge(), words);
                (model.layers[*layer].emission_matrix(&observations), observations)
            }
        }
    }
}

impl From<Table> for Source {
    fn from(table: Table) -> Self {
        let chain = Arc::new(table.chain());
        Self::Table(Arc::new(table), chain)
    }
}

impl From<Counted> for Source {
    fn from(counted: Counted) -> Self {
        Self::Counted(Arc::new(counted))
    }
}

impl From<Model> for Source {
    fn from(model: Model) -> Self {
        Self::Trained(Arc::new(model), 0)
    }
}
