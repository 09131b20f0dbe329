//! A sentence and the plain tables that are enough to work its lattice by hand.

use crate::classroom::explorer::Explorer;
use crate::classroom::models::{LoadedModels, ModelChoice};
use crate::classroom::settings::Quantity;
use crate::classroom::wording::{Locale, Message, precise, state_name_or};
use crate::hmm::IMPOSSIBLE;
use crate::tagger::{Cell, Lattice, TagId};

const MOST_TAGS: usize = 20;
const MOST_WORDS: usize = 12;

pub struct Problem {
    pub lattice: Lattice,
    /// It is never the posterior.
    pub quantity: Quantity,
}

/// Two problems are the same when they set the same task with the same tables.
impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        self.task(Locale::English) == other.task(Locale::English)
            && self.tables(Locale::English) == other.tables(Locale::English)
    }
}

/// A table of text. Each row starts with its name.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub caption: String,
    pub heading: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Problem {
    /// A trained model gives its tables over plain tags, since its finer states would fill pages.
    pub fn new(explorer: &Explorer) -> Result<Self, Message> {
        let words = explorer
            .sentence()
            .map_err(Message::clone)?
            .lattice()
            .word_refs();
        if words.len() > MOST_WORDS || explorer.model().tags().len() > MOST_TAGS {
            return Err(Message::new(
                "homework.too-large",
                &[&MOST_WORDS, &MOST_TAGS],
            ));
        }
        let tagger = ModelChoice::Table(explorer.as_table()).load(&LoadedModels::new())?;
        let lattice = tagger.lattice(&words);
        if lattice.best_logp().is_none() {
            return Err(Message::new("step.no-path", &[]));
        }
        let quantity = match explorer.settings().quantity {
            Quantity::Posterior => Quantity::Forward,
            quantity => quantity,
        };
        Ok(Self { lattice, quantity })
    }

    /// In the order of working.
    pub fn cells(&self) -> Vec<Cell> {
        let mut words: Vec<usize> = (0..self.lattice.words().len()).collect();
        if self.quantity == Quantity::Backward {
            words.reverse();
        }
        words
            .into_iter()
            .flat_map(|word| self.lattice.cells(word))
            .collect()
    }

    /// A cell's logarithm.
    pub fn value(&self, cell: Cell) -> f64 {
        match self.quantity {
            Quantity::Viterbi => self.lattice.viterbi(cell),
            Quantity::Backward => self.lattice.backward(cell),
            Quantity::Forward | Quantity::Posterior => self.lattice.forward(cell),
        }
    }

    pub fn pointer(&self, cell: Cell) -> Option<TagId> {
        if self.quantity == Quantity::Viterbi && self.value(cell) > IMPOSSIBLE {
            self.lattice.backpointer(cell)
        } else {
            None
        }
    }

    /// Such as `V(2, Fever)`.
    pub fn name(&self, cell: Cell) -> String {
        format!(
            "{}({}, {})",
            self.quantity.symbol(),
            cell.word + 1,
            self.lattice.model().tag_name(cell.tag)
        )
    }

    pub fn task(&self, locale: Locale) -> String {
        let key = match self.quantity {
            Quantity::Viterbi => "homework.viterbi",
            Quantity::Backward => "homework.backward",
            Quantity::Forward | Quantity::Posterior => "homework.forward",
        };
        locale.plain(&Message::new(key, &[&self.lattice.words().join(" ")]))
    }

    pub fn tables(&self, locale: Locale) -> Vec<Grid> {
        vec![self.transitions(locale), self.emissions(locale)]
    }

    fn transitions(&self, locale: Locale) -> Grid {
        let model = self.lattice.model();
        let chain = model.chain();
        let mut rows = Vec::new();
        for from in chain.sources() {
            let mut row = vec![state_name_or(model, from, "<S>").to_owned()];
            row.extend(
                chain
                    .targets()
                    .into_iter()
                    .map(|to| precise(chain.step(from, to), false)),
            );
            rows.push(row);
        }
        let heading = chain
            .targets()
            .into_iter()
            .map(|to| state_name_or(model, to, "<E>").to_owned())
            .collect();
        Grid {
            caption: locale.word("tables.transitions").to_owned(),
            heading,
            rows,
        }
    }

    fn emissions(&self, locale: Locale) -> Grid {
        let words = self.lattice.words();
        let mut rows = Vec::new();
        for (position, word) in words.iter().enumerate() {
            if !words[..position].contains(word) {
                let mut row = vec![word.clone()];
                row.extend(
                    self.lattice
                        .cells(position)
                        .map(|cell| precise(self.lattice.emission(cell), false)),
                );
                rows.push(row);
            }
        }
        Grid {
            caption: locale.word("tables.emissions").to_owned(),
            heading: self.lattice.model().tags().to_vec(),
            rows,
        }
    }
}
