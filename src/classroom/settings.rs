//! What the reader has chosen to see. A link holds all of it, so a new field also needs a place in
//! a new version of the link format.

mod pins;

use std::collections::BTreeMap;

pub use self::pins::{Pin, carried_over};
use super::models::{CATALOGUE, ModelChoice};
use super::wording::{Locale, Message};
use crate::tagger::{Cell, Order, Rule, TagId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Lattice,
    Lessons,
    Annotate,
    Model,
}

/// What the Lessons view shows when no lesson is open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LessonsPart {
    #[default]
    Contents,
    Practice,
    Authoring,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LessonPage {
    pub lesson: String,
    /// From 0.
    pub page: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ViewSettings {
    pub model: ModelChoice,
    /// What a table of the reader's own is called. It may be empty.
    pub model_name: String,
    /// The text for Baum-Welch.
    pub untagged: String,
    /// How many rounds of Baum-Welch are applied to `model`.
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
    /// Whether the cell of `<E>` is selected, in place of any other.
    pub selects_end: bool,
    /// Whether the rows that are out of the running are left out. With `None` a narrow screen does.
    pub folds_rows: Option<bool>,
    pub hide_impossible: bool,
    pub hide_dead_ends: bool,
    pub show_greedy: bool,
    pub sheet: Sheet,
    pub show_counts: bool,
    pub show_glosses: bool,
    /// What the reader says that some roots mean, by their keys.
    pub root_glosses: BTreeMap<String, String>,
}

/// What the cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Viterbi,
    Forward,
    Backward,
    Posterior,
}

/// What the panel beside the lattice is doing. All but `Inspect` and `Step` need Viterbi's table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tool {
    Inspect,
    /// Shows the table as it stands after `at` steps.
    Step {
        by_column: bool,
        at: usize,
    },
    /// Shows one of the best paths.
    Paths {
        rank: usize,
    },
    /// Shows a path made by hand.
    Build(Vec<TagId>),
    Compare(Order),
}

/// The parts of the Model view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Tables,
    Chain,
    Corpus,
    BaumWelch,
    Rules,
    Induction,
}

impl Default for ViewSettings {
    fn default() -> Self {
        let first = &CATALOGUE[0];
        Self {
            model: ModelChoice::Named(first.name.to_owned()),
            model_name: String::new(),
            untagged: String::new(),
            rounds: 0,
            rules: None,
            text: first.examples[0].to_owned(),
            caret: 0,
            pins: Vec::new(),
            logarithms: false,
            quantity: Quantity::Viterbi,
            tool: Tool::Inspect,
            selected: None,
            selects_end: false,
            folds_rows: None,
            hide_impossible: false,
            hide_dead_ends: false,
            show_greedy: false,
            sheet: Sheet::Tables,
            show_counts: false,
            show_glosses: false,
            root_glosses: BTreeMap::new(),
        }
    }
}

impl ViewSettings {
    /// The model's name for people, which says if Baum-Welch has changed it.
    pub fn model_title(&self, locale: Locale) -> String {
        let title = match &self.model {
            ModelChoice::Table(_) if self.model_name.is_empty() => {
                locale.word("frame.own-table").to_owned()
            }
            ModelChoice::Table(_) => self.model_name.clone(),
            ModelChoice::Counted { .. } => locale.word("frame.typed-corpus").to_owned(),
            ModelChoice::Named(name) => self
                .model
                .entry()
                .map_or(name.clone(), |entry| entry.title(locale)),
        };
        if self.rounds == 0 {
            return title;
        }
        locale.plain(&Message::new("frame.after-rounds", &[&title, &self.rounds]))
    }

    pub fn order(&self) -> Order {
        match self.tool {
            Tool::Compare(order) => order,
            _ => Order::Bigram,
        }
    }

    /// Baum-Welch learns from the text box until it is given a text of its own.
    pub fn text_to_learn(&self) -> &str {
        if self.untagged.is_empty() {
            &self.text
        } else {
            &self.untagged
        }
    }
}

impl Quantity {
    pub const ALL: [Self; 4] = [
        Self::Viterbi,
        Self::Forward,
        Self::Backward,
        Self::Posterior,
    ];

    /// The key of its name among the messages.
    pub fn key(self) -> &'static str {
        match self {
            Self::Viterbi => "quantity.viterbi",
            Self::Forward => "quantity.forward",
            Self::Backward => "quantity.backward",
            Self::Posterior => "quantity.posterior",
        }
    }

    /// The letter for a cell's value.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Viterbi => "V",
            Self::Forward => "α",
            Self::Backward => "β",
            Self::Posterior => "γ",
        }
    }
}

impl Tool {
    /// Whether the reader chooses which path is bold.
    pub fn chooses_path(&self) -> bool {
        matches!(self, Self::Paths { .. } | Self::Build(_))
    }
}
