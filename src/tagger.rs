//! Models, and the tagging of words with them.

mod clues;
mod counted;
mod described;
mod fit;
mod gold;
mod guesser;
mod lattice;
mod layer;
mod model;
mod model_file;
mod observation;
mod order;
mod quick;
mod reading;
mod reestimation;
mod rules;
mod score;
mod source;
mod subclass;
mod table;
mod tagged_word;
mod teaching;
mod tongue;
mod train;
mod transitions;
mod uzbek_clues;
mod vocabulary;

use std::sync::{Arc, OnceLock};

pub use clues::Clue;
pub use counted::{Counted, Unit};
pub use gold::Treebank;
pub use lattice::{DeadEnd, Lattice, Obstacle};
pub use layer::{EmissionEvidence, Layer};
pub use model::Model;
pub use order::Order;
pub use quick::Quick;
pub use reading::Reading;
pub use reestimation::Reestimation;
pub use rules::{ANY_TAG, Argument, MOST_RULES, Rule, Test, compare, learn_rules};
pub use score::{Score, Share, TagScore, TextScore};
pub use table::{Distribution, Table};
pub use tagged_word::{Decisions, TaggedWord};
pub use teaching::Taught;
pub use tongue::Tongue;
pub use train::{cross_validate, recognise, train};
pub use transitions::{Ratio, Transitions};
pub use vocabulary::EmissionRow;

use self::order::Decoder;
use self::source::Source;
use crate::corpus::{Scheme, Tokeniser};
pub use crate::corpus::{TagName, Tagset};
use crate::error::{Error, Result};
use crate::hmm::{Chain, State};
use crate::morph::Analyser;
use crate::text::{self, Span};

static UZBEK: OnceLock<Result<Arc<Model>>> = OnceLock::new();
/// The site's modules share one copy, which is a file beside them.
const UZBEK_FILE: &[u8] =
    if cfg!(all(target_arch = "wasm32", feature = "site")) { &[] } else { include_bytes!("../models/uz.panjara") };

/// The page fetches these when they are chosen.
const OTHER_LANGUAGES: &[(&str, &[u8])] =
    if cfg!(target_arch = "wasm32") { &[] } else { include!(concat!(env!("OUT_DIR"), "/models.rs")) };

/// A model with one tagset, ready to tag.
#[derive(Clone, Debug)]
pub struct Tagger {
    source: Source,
    decoder: Arc<Decoder>,
    rules: Arc<[Rule]>,
}

impl Tagger {
    /// The names that [`built_in`](Self::built_in) accepts.
    pub const BUILT_IN: &[&str] = include!(concat!(env!("OUT_DIR"), "/names.rs"));

    /// An embedded model: `uz` has the national tags, and `uz-upos`, `tr` and `ug` the universal ones.
    /// In WebAssembly only the first two are embedded.
    pub fn built_in(name: &str) -> Result<Self> {
        let tagset = match (name, OTHER_LANGUAGES.iter().find(|language| language.0 == name)) {
            ("uz", _) => Tagset::National,
            ("uz-upos", _) => Tagset::Upos,
            (_, Some((_, bytes))) => return Self::from_bytes(bytes),
            _ => {
                return Err(Error::Model(format!(
                    "no built-in model is called {name}; try {}",
                    Self::BUILT_IN.join(", ")
                )));
            }
        };
        Self::from(Source::Trained(Self::provide_uzbek(UZBEK_FILE)?, 0)).with_tagset(tagset)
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
        self.source.tags()
    }

    /// Cuts running text into sentences of tokens, each a range of its bytes.
    pub fn sentences<'a>(&'a self, text: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        match &self.source {
            Source::Table(..) => Box::new(text::split_at_spaces(text)),
            Source::Counted(_) => Box::new(text::sentences(text, |word| !word.ends_with('.'))),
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
    /// Makes a model file the built-in Uzbek one, unless there is one already.
    pub fn provide_uzbek(file: &[u8]) -> Result<Arc<Model>> {
        UZBEK.get_or_init(|| Model::from_bytes(file).map(Arc::new)).clone()
    }

    /// With `None`, it keeps its tagset.
    pub fn with_tagset(&self, tagset: impl Into<Option<Tagset>>) -> Result<Self> {
        let Some(tagset) = tagset.into() else { return Ok(self.clone()) };
        let missing = || Error::Model(format!("this model has no {} tags", tagset.name()));
        let model = self.model().ok_or_else(missing)?;
        let layer = model.layer_number(tagset).ok_or_else(missing)?;
        let is_same = self.tagset() == Some(tagset);
        Ok(if is_same { self.clone() } else { Source::Trained(model.clone(), layer).into() })
    }

    /// The trained model, with this tagger's rules in place of its own.
    pub fn to_model(&self) -> Option<Model> {
        let Source::Trained(model, layer) = &self.source else { return None };
        let mut model = Model::clone(model);
        model.rules.resize(model.layers.len(), Vec::new());
        model.rules[*layer] = self.rules.to_vec();
        Some(model)
    }

    /// The same tagger with a memory of words that it shares with no other.
    pub fn detached(&self) -> Self {
        let Source::Trained(model, layer) = &self.source else { return self.clone() };
        let model = Model { observer: Default::default(), ..Model::clone(model) };
        Self { source: Source::Trained(Arc::new(model), *layer), ..self.clone() }
    }

    fn has_rule_on(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_on)
    }

    /// What a word is looked up under.
    pub fn key(&self, word: &str) -> String {
        self.model().map_or_else(|| text::plain_key(word), |model| model.knowledge().key(word))
    }

    /// Whether a word is in a script that the model's language does not use.
    pub fn is_foreign(&self, word: &str) -> bool {
        self.model().is_some_and(|model| model.knowledge().is_foreign(word))
    }

    pub fn model(&self) -> Option<&Arc<Model>> {
        if let Source::Trained(model, _) = &self.source { Some(model) } else { None }
    }

    pub fn table(&self) -> Option<&Table> {
        if let Source::Table(table, _) = &self.source { Some(table) } else { None }
    }

    pub fn counted(&self) -> Option<&Counted> {
        if let Source::Counted(counted) = &self.source { Some(counted) } else { None }
    }

    pub fn analyser(&self) -> Option<&Analyser> {
        self.model()?.analyser()
    }

    pub fn tagset(&self) -> Option<Tagset> {
        self.source.layer()?.tagset()
    }

    /// Which of a corpus's tags are this tagger's.
    pub fn scheme(&self) -> Scheme {
        self.tagset().map_or(Scheme::Own, Scheme::Known)
    }

    /// The row of a tag, which may be in another letter case.
    pub fn state_of(&self, tag: &str) -> Option<State> {
        let tags = self.tags();
        let in_any_case = || tags.iter().position(|known| known.to_lowercase() == tag.to_lowercase());
        tags.iter().position(|known| known == tag).or_else(in_any_case)
    }

    /// The counts behind the chain; a table has none.
    pub fn transitions(&self) -> Option<&Transitions> {
        self.source.transitions()
    }

    pub fn chain(&self) -> &Chain {
        if let Decoder::Unigram(chain) = &*self.decoder { chain } else { self.source.chain() }
    }
}

#[doc(hidden)]
impl Tokeniser for Tagger {
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        self.sentences(line)
    }
}

#[doc(hidden)]
impl<T: Into<Source>> From<T> for Tagger {
    fn from(source: T) -> Self {
        let source = source.into();
        let rules = if let Source::Trained(model, layer) = &source { model.rules.get(*layer) } else { None };
        Self {
            rules: rules.map_or(Arc::default(), |rules| rules[..].into()),
            source,
            decoder: Arc::new(Decoder::Bigram),
        }
    }
}
