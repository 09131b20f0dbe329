//! Models, and the tagging of words with them.

mod clues;
mod fit;
mod gold;
mod guesser;
mod lattice;
mod layer;
mod model;
mod model_file;
mod observation;
mod reading;
mod score;
mod subclass;
mod table;
mod tagged_word;
mod tagset;
mod train;

use std::sync::{Arc, LazyLock};

pub use clues::Clue;
pub use gold::Treebank;
pub use lattice::{DeadEnd, Lattice, Obstacle};
pub use layer::{EmissionEvidence, Layer, TransitionEvidence};
pub use model::Model;
pub use reading::Reading;
pub use score::{Score, Share, TagScore, TextScore};
pub use table::Table;
pub use tagged_word::TaggedWord;
pub use tagset::{TagName, Tagset};
pub use train::{cross_validate, is_uzbek, train};

use crate::error::{Error, Result};
use crate::hmm::Chain;
use crate::text::{self, Span};

static UZBEK: LazyLock<Result<Arc<Model>>> =
    LazyLock::new(|| Model::from_bytes(include_bytes!("../models/uz.panjara")).map(Arc::new));

/// A model with one tagset, ready to tag.
#[derive(Clone, Debug)]
pub struct Tagger {
    source: Source,
}

/// Where a tagger's probabilities come from.
#[derive(Clone, Debug)]
enum Source {
    /// Tables that someone wrote down, and their transitions as logarithms.
    Table(Arc<Chain>, Arc<Table>),
    /// Counts from a corpus, and the number of the layer in use.
    Trained(Arc<Model>, usize),
}

impl Tagger {
    /// The names that [`built_in`](Self::built_in) accepts.
    pub const BUILT_IN: &[&str] = &["uz", "uz-upos"];

    /// An embedded model: `uz` has the national tags, and `uz-upos` the universal ones.
    pub fn built_in(name: &str) -> Result<Self> {
        let tagset = match name {
            "uz" => Tagset::National,
            "uz-upos" => Tagset::Upos,
            _ => {
                return Err(Error::Model(format!(
                    "no built-in model is called {name}; try {}",
                    Self::BUILT_IN.join(" or ")
                )));
            }
        };
        Self { source: Source::Trained(UZBEK.clone()?, 0) }.with_tagset(tagset)
    }

    /// Reads a file that `panjara train` wrote, or a table model in JSON.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if model_file::is_model_file(bytes) {
            return Ok(Model::from_bytes(bytes)?.into());
        }
        match text::decode(bytes) {
            Ok(json) if json.trim_start().starts_with('{') => Ok(Table::from_json(&json)?.into()),
            Err(error) if bytes.starts_with(b"{") => Err(error),
            _ => Err(Error::Model("this is neither a file from `panjara train` nor a table model in JSON".into())),
        }
    }

    /// The tags, in the order of the lattice's rows.
    pub fn tags(&self) -> &[String] {
        match &self.source {
            Source::Table(_, table) => table.states(),
            Source::Trained(model, layer) => model.layers[*layer].tags(),
        }
    }

    /// Cuts running text into sentences of tokens, each a range of its bytes.
    pub fn sentences<'a>(&'a self, text: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        match &self.source {
            Source::Table(..) => Box::new(text::split_at_spaces(text)),
            Source::Trained(model, _) => Box::new(text::sentences(text, |word| model.is_one_word(word))),
        }
    }

    /// Tags one sentence. Only a table model can fail, when every path has probability zero.
    pub fn tag(&self, words: &[&str]) -> std::result::Result<Vec<TaggedWord>, DeadEnd> {
        Lattice::new(self, words).tagged_words()
    }
}

/// For the page and the command line.
#[doc(hidden)]
impl Tagger {
    pub fn with_tagset(&self, tagset: Tagset) -> Result<Self> {
        let missing = || Error::Model(format!("this model has no {} tags", tagset.name()));
        let model = self.model().ok_or_else(missing)?;
        let layer = model.layers.iter().position(|layer| layer.tagset() == Some(tagset)).ok_or_else(missing)?;
        Ok(Self { source: Source::Trained(model.clone(), layer) })
    }

    pub fn model(&self) -> Option<&Arc<Model>> {
        match &self.source {
            Source::Table(..) => None,
            Source::Trained(model, _) => Some(model),
        }
    }

    pub fn layer(&self) -> Option<&Layer> {
        match &self.source {
            Source::Table(..) => None,
            Source::Trained(model, layer) => Some(&model.layers[*layer]),
        }
    }

    pub fn tagset(&self) -> Option<Tagset> {
        self.layer()?.tagset()
    }

    pub fn chain(&self) -> &Chain {
        match &self.source {
            Source::Table(chain, _) => chain,
            Source::Trained(model, layer) => model.layers[*layer].chain(),
        }
    }
}

#[doc(hidden)]
impl From<Model> for Tagger {
    fn from(model: Model) -> Self {
        Self { source: Source::Trained(Arc::new(model), 0) }
    }
}

#[doc(hidden)]
impl From<Table> for Tagger {
    fn from(table: Table) -> Self {
        Self { source: Source::Table(Arc::new(table.chain()), Arc::new(table)) }
    }
}
