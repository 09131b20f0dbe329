//! The model that the reader has chosen, described so that a link can hold it.

use super::catalogue::{CatalogueEntry, LoadedModels};
use crate::classroom::wording::Message;
use crate::error::Error;
use crate::tagger::{CountedModel, MOST_TAGS, Model, TableModel, Tagger, Unit};

/// In bytes. The limit keeps a keystroke in the corpus to about a second.
const LONGEST_CORPUS: usize = 50_000;

/// The four sentences of Elov and colleagues' UBMK 2023 paper.
const SMALL_CORPUS: &str = "Nodir/N Zuhrani/N yaxshi/JJ koʻradi/V\n\
    Komil/N uzoqdan/RR Nodirni/N koʻrdi/V\n\
    Zuhra/N Nodirni/N soʻrab/V koʻrdimi/V\n\
    Zuhra/N Komilga/N nodir/JJ kitobni/N berdi/V";
/// The first is the sentence that the paper then decodes.
const SMALL_CORPUS_EXAMPLES: &[&str] = &["Zuhra Nodirni soʻrab koʻrdi", "Komil kitobni berdi"];

#[derive(Clone, Debug, PartialEq)]
pub enum ModelChoice {
    /// A model of the catalogue, by name.
    Named(String),
    Table(TableModel),
    /// A model counted from a tagged corpus that the reader typed.
    Counted {
        corpus: String,
        unit: Unit,
        add_k: f64,
    },
}

impl ModelChoice {
    pub const LARGEST_ADD_K: f64 = 1000.0;

    pub fn small_corpus(unit: Unit, add_k: f64) -> Self {
        Self::Counted {
            corpus: SMALL_CORPUS.to_owned(),
            unit,
            add_k,
        }
    }

    pub fn entry(&self) -> Option<&'static CatalogueEntry> {
        match self {
            Self::Named(name) => CatalogueEntry::find(name),
            Self::Table(_) | Self::Counted { .. } => None,
        }
    }

    pub fn examples(&self) -> &'static [&'static str] {
        match self {
            Self::Counted { corpus, .. } if corpus == SMALL_CORPUS => SMALL_CORPUS_EXAMPLES,
            _ => self.entry().map_or(&[], |entry| &entry.examples),
        }
    }

    pub fn load(&self, loaded: &LoadedModels) -> Result<Tagger, Message> {
        match self {
            Self::Named(name) => match CatalogueEntry::find(name) {
                Some(entry) => entry.load(loaded).map_err(unusable),
                None => Err(Message::new("problem.unknown-model", &[name])),
            },
            Self::Table(table) => {
                table.check().map_err(unusable)?;
                Ok(Tagger::new(Model::from_table(table.clone())))
            }
            Self::Counted {
                corpus,
                unit,
                add_k,
            } => count_corpus(corpus, *unit, *add_k),
        }
    }
}

fn count_corpus(corpus: &str, unit: Unit, add_k: f64) -> Result<Tagger, Message> {
    if corpus.len() > LONGEST_CORPUS {
        return Err(Message::new("problem.long-corpus", &[&LONGEST_CORPUS]));
    }
    if !(0.0..=ModelChoice::LARGEST_ADD_K).contains(&add_k) {
        return Err(Message::new("problem.add-k", &[]));
    }
    let uzbek = Tagger::built_in("uz").map_err(unusable)?;
    let stemmer = uzbek.model().trained().cloned();
    match CountedModel::new(corpus, unit, add_k, stemmer) {
        Ok(counted) => Ok(Tagger::new(Model::from_counted(counted))),
        Err(Error::Line { line, .. }) => Err(Message::new("problem.corpus-line", &[&line])),
        Err(_) => Err(Message::new("problem.corpus-tags", &[&MOST_TAGS])),
    }
}

fn unusable(error: Error) -> Message {
    Message::new("problem.model", &[&error])
}
