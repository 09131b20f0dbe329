//! What is on show. Links store a [`Scene`], so a released field keeps its name and its meaning,
//! and a new one needs a default.

use serde::{Deserialize, Serialize};

use super::pins::Pin;
use super::{MODELS, ModelChoice};
use crate::hmm::State;
use crate::tagger::{Order, Rule};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Scene {
    pub model: ModelChoice,
    /// The text for Baum-Welch, and how many rounds of it have been applied to `model`.
    pub untagged: String,
    pub rounds: usize,
    /// In place of the model's own.
    pub rules: Option<Vec<Rule>>,
    pub text: String,
    /// In bytes.
    pub caret: usize,
    pub pins: Vec<Pin>,
    pub logarithms: bool,
    pub quantity: Quantity,
    pub tool: Tool,
    pub selected: Option<Cell>,
    pub hide_impossible: bool,
    pub hide_dead_ends: bool,
    pub show_greedy: bool,
    pub sheet: Sheet,
    pub show_counts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    pub word: usize,
    pub tag: State,
}

/// What the cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Quantity {
    Viterbi,
    Forward,
    Backward,
    Posterior,
}

/// What the panel beside the lattice is doing. All but `Inspect` work on Viterbi's table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tool {
    Inspect,
    Step {
        by_column: bool,
        at: usize,
    },
    /// Shows one of the best paths.
    Paths {
        rank: usize,
    },
    /// Shows a path made by hand.
    Build(Vec<State>),
    Compare(Order),
}

/// The parts of the Model view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sheet {
    Tables,
    Chain,
    Corpus,
    BaumWelch,
    Rules,
    Induction,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            model: ModelChoice::Listed(MODELS[0].name.to_owned()),
            untagged: String::new(),
            rounds: 0,
            rules: None,
            text: MODELS[0].examples[0].to_owned(),
            caret: 0,
            pins: Vec::new(),
            logarithms: false,
            quantity: Quantity::Viterbi,
            tool: Tool::Inspect,
            selected: None,
            hide_impossible: false,
            hide_dead_ends: false,
            show_greedy: false,
            sheet: Sheet::Tables,
            show_counts: false,
        }
    }
}

impl Scene {
    pub fn order(&self) -> Order {
        if let Tool::Compare(order) = self.tool { order } else { Order::Bigram }
    }

    /// Baum-Welch learns from the text box until it is given a text of its own.
    pub fn text_to_learn(&self) -> &str {
        if self.untagged.is_empty() { &self.text } else { &self.untagged }
    }
}
