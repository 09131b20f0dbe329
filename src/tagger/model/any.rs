//! The three kinds of model, behind one set of questions.

use std::sync::Arc;

use super::counted::CountedModel;
use super::counts::Ratio;
use super::fine_states::FineStates;
use super::table::TableModel;
use super::tagset_hmm::TagsetHmm;
use super::trained::TrainedModel;
use super::transition_counts::TransitionCounts;
use crate::corpus::{Feats, Scheme, TagId, Tagset};
use crate::hmm::{Chain, Matrix, State, exp};
use crate::morph::{Analyser, Form};
use crate::tagger::language::{Language, Readings, possible_national_tags, word_agrees};
use crate::tagger::projection::tag_of;
use crate::tagger::rules::{ANY_TAG, Argument, Condition, Rule};
use crate::text::{self, NoiseSet, Span};

/// An HMM with one set of tags. It is cheap to copy.
#[derive(Clone, Debug)]
pub struct Model(ModelKind);

#[derive(Clone, Debug)]
enum ModelKind {
    Table(Arc<PreparedTable>),
    Counted(Arc<CountedModel>),
    /// With the position of the HMM that is in use.
    Trained(Arc<TrainedModel>, usize),
}

#[derive(Debug)]
struct PreparedTable {
    table: TableModel,
    chain: Chain,
}

impl Model {
    pub fn from_table(table: TableModel) -> Self {
        let chain = table.chain();
        Self(ModelKind::Table(Arc::new(PreparedTable { table, chain })))
    }

    pub fn from_counted(counted: CountedModel) -> Self {
        Self(ModelKind::Counted(Arc::new(counted)))
    }

    /// `hmm` is a position among the model's HMMs.
    pub fn from_trained(trained: Arc<TrainedModel>, hmm: usize) -> Self {
        Self(ModelKind::Trained(trained, hmm))
    }

    pub fn table(&self) -> Option<&TableModel> {
        match &self.0 {
            ModelKind::Table(prepared) => Some(&prepared.table),
            _ => None,
        }
    }

    pub fn counted(&self) -> Option<&CountedModel> {
        match &self.0 {
            ModelKind::Counted(counted) => Some(counted),
            _ => None,
        }
    }

    pub fn trained(&self) -> Option<&Arc<TrainedModel>> {
        match &self.0 {
            ModelKind::Trained(trained, _) => Some(trained),
            _ => None,
        }
    }

    /// The position of the HMM in use among a trained model's; 0 for any other model.
    pub fn hmm_position(&self) -> usize {
        match self.0 {
            ModelKind::Trained(_, position) => position,
            _ => 0,
        }
    }

    /// The HMM in use, if the model is a trained one.
    pub fn hmm(&self) -> Option<&TagsetHmm> {
        Some(&self.trained()?.hmms()[self.hmm_position()])
    }

    pub fn language(&self) -> Option<&Language> {
        Some(self.trained()?.language())
    }

    pub fn analyser(&self) -> Option<&Analyser> {
        self.language()?.analyser()
    }

    /// The rules that came with the model.
    pub fn own_rules(&self) -> &[Rule] {
        let rules = self
            .trained()
            .and_then(|trained| trained.rules().get(self.hmm_position()));
        rules.map_or(&[], Vec::as_slice)
    }

    pub fn tagset(&self) -> Option<Tagset> {
        self.hmm()?.tagset()
    }

    /// Which of a corpus's tags are this model's.
    pub fn scheme(&self) -> Scheme {
        self.tagset().map_or(Scheme::Own, Scheme::Known)
    }

    /// The name of each tag in turn.
    pub fn tags(&self) -> &[String] {
        match &self.0 {
            ModelKind::Table(prepared) => prepared.table.states(),
            ModelKind::Counted(counted) => counted.tags(),
            ModelKind::Trained(trained, hmm) => trained.hmms()[*hmm].tags(),
        }
    }

    pub fn tag_ids(&self) -> impl DoubleEndedIterator<Item = TagId> + Clone + use<> {
        TagId::all(self.tags().len())
    }

    pub fn has_tag(&self, tag: TagId) -> bool {
        tag.index() < self.tags().len()
    }

    pub fn tag_name(&self, tag: TagId) -> &str {
        &self.tags()[tag.index()]
    }

    /// The tag with a name, which may be in another letter case.
    pub fn find_tag(&self, name: &str) -> Option<TagId> {
        let tags = self.tags();
        if let Some(index) = tags.iter().position(|tag| tag == name) {
            return Some(TagId::new(index));
        }
        let name = name.to_lowercase();
        tags.iter()
            .position(|tag| tag.to_lowercase() == name)
            .map(TagId::new)
    }

    /// The tags that a word can have here if it was given the tag `name` in some scheme: none if
    /// the model lacks that tag, and several if it is coarser than the model's.
    pub fn tags_meant_by(&self, name: &str, written_in: Scheme, word: &str) -> Vec<TagId> {
        match (written_in, self.scheme()) {
            (Scheme::NATIONAL, Scheme::UPOS) => {
                let readings = self.readings(word);
                self.tag_ids()
                    .filter(|&tag| word_agrees(&readings, name, self.tag_name(tag)))
                    .collect()
            }
            (Scheme::UPOS, Scheme::NATIONAL) => {
                let names = possible_national_tags(&self.readings(word), name);
                self.tag_ids()
                    .filter(|&tag| names.contains(&self.tag_name(tag)))
                    .collect()
            }
            _ => self.find_tag(name).into_iter().collect(),
        }
    }

    /// What the grammar, if there is one, says of a word on its own.
    fn readings(&self, word: &str) -> Readings {
        match self.trained() {
            Some(trained) => trained.observe(&[word], NoiseSet::default())[0]
                .readings
                .clone(),
            None => Readings::with_form(Form::Plain),
        }
    }

    pub fn state_name(&self, state: State) -> &str {
        self.tag_name(tag_of(state))
    }

    /// The states that are finer than its tags, if it has any.
    pub fn fine_states(&self) -> Option<&FineStates> {
        self.hmm()?.fine_states()
    }

    /// The first-order transitions between plain tags.
    pub fn chain(&self) -> &Chain {
        match &self.0 {
            ModelKind::Table(prepared) => &prepared.chain,
            ModelKind::Counted(counted) => counted.chain(),
            ModelKind::Trained(trained, hmm) => trained.hmms()[*hmm].chain(),
        }
    }

    /// The counts behind the chain; a table has none.
    pub fn transition_counts(&self) -> Option<&TransitionCounts> {
        match &self.0 {
            ModelKind::Table(_) => None,
            ModelKind::Counted(counted) => Some(counted.transitions()),
            ModelKind::Trained(trained, hmm) => Some(trained.hmms()[*hmm].transitions()),
        }
    }

    /// The counts behind P(j | h, i), where `None` is `<S>` or `<E>`. A table has none, and falls
    /// back on P(j | i) entirely.
    pub fn triple(&self, h: Option<State>, i: Option<State>, j: Option<State>) -> Ratio {
        let first_order = exp(self.chain().step(i, j));
        match self.transition_counts() {
            Some(counts) => counts.triple(h, i, j, first_order),
            None => Ratio {
                count: 0.0,
                total: 0.0,
                extra: 1.0,
                share: first_order,
            },
        }
    }

    /// The log emissions of some words, by word and plain tag.
    pub fn emissions(&self, words: &[&str]) -> Matrix {
        match &self.0 {
            ModelKind::Table(prepared) => prepared.table.emission_matrix(words),
            ModelKind::Counted(counted) => counted.emission_matrix(words),
            ModelKind::Trained(trained, hmm) => {
                trained.hmms()[*hmm].emission_matrix(&trained.observe(words, NoiseSet::default()))
            }
        }
    }

    /// Every value of a grammatical feature that a word with a universal tag can have. `None` if
    /// the model gives no features.
    pub fn allowed_feats(&self, upos: &str) -> Option<Feats> {
        match self.language()? {
            Language::Uzbek { analyser, .. } => analyser.allowed_feats(upos),
            Language::Described { feats, .. } => feats.allowed(self.find_tag(upos)?),
        }
    }

    /// The features that were `found` for a word's new tag, with those of its `earlier` ones that
    /// only say how it is written.
    pub fn feats_after_retagging(&self, found: &Feats, upos: &str, earlier: &Feats) -> Feats {
        let mut feats = earlier.clone();
        feats.retain(|name, _| ["Abbr", "Foreign", "Typo"].contains(&name));
        if !feats.is_empty()
            && let Some(allowed) = self.allowed_feats(upos)
        {
            feats = feats.within(&allowed);
        }
        feats.overlay(found);
        feats
    }

    pub fn has_seen(&self, word: &str) -> bool {
        match &self.0 {
            ModelKind::Table(prepared) => prepared.table.has_word(word),
            ModelKind::Counted(counted) => counted.has_word(word),
            ModelKind::Trained(trained, _) => trained.has_seen(word),
        }
    }

    /// The names of a path's tags, parted by spaces.
    pub fn spell_path(&self, path: &[TagId]) -> String {
        let names: Vec<&str> = path.iter().map(|&tag| self.tag_name(tag)).collect();
        names.join(" ")
    }

    /// Whether a user corrected a word after a rule had changed it.
    pub fn is_exempt_from_rules(&self, key: &str) -> bool {
        self.trained()
            .is_some_and(|trained| trained.exempt_from_rules().contains(key))
    }

    /// Cuts running text into sentences of tokens.
    pub fn sentences<'a>(&'a self, text: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        match &self.0 {
            ModelKind::Table(_) => Box::new(text::split_at_spaces(text)),
            ModelKind::Counted(_) => Box::new(text::sentences(text, |word| {
                !word.ends_with('.') || text::is_uzbek_abbreviation(word)
            })),
            ModelKind::Trained(trained, _) => {
                Box::new(text::sentences(text, |word| trained.is_one_word(word)))
            }
        }
    }

    /// What a word is looked up under.
    pub fn key(&self, word: &str) -> String {
        match self.language() {
            Some(language) => language.key(word),
            None => text::plain_key(word),
        }
    }

    /// A key as people spell it.
    pub fn spell(&self, key: &str) -> String {
        match self.language() {
            Some(language) => language.spell(key),
            None => key.to_owned(),
        }
    }

    /// Whether a word is in a script that the model's language does not use.
    pub fn is_foreign(&self, word: &str) -> bool {
        self.language()
            .is_some_and(|language| language.is_foreign(word))
    }

    /// The same rule in this model's spelling of tags and words, or why it cannot be this model's.
    pub fn fit_rule(&self, rule: &Rule) -> Result<Rule, String> {
        let mut conditions = Vec::new();
        for condition in &rule.conditions {
            conditions.push(self.fit_condition(condition)?);
        }
        Ok(Rule {
            is_on: rule.is_on,
            from: self.fit_tag(&rule.from, &[ANY_TAG])?,
            to: self.fit_tag(&rule.to, &[])?,
            conditions,
        })
    }

    fn fit_condition(&self, condition: &Condition) -> Result<Condition, String> {
        let predicate = condition.predicate;
        let value = match predicate.argument() {
            Argument::Nothing => String::new(),
            Argument::Tag => self.fit_tag(&condition.value, &["<S>", "<E>"])?,
            Argument::Letters => {
                // People write a suffix as -di, but a lone hyphen is a word.
                let typed = condition.value.trim();
                let bare = typed.trim_matches('-');
                let key = self.key(if bare.is_empty() { typed } else { bare });
                if key.is_empty() {
                    return Err(format!("{} needs some letters after it", predicate.name()));
                }
                key
            }
        };
        Ok(Condition { predicate, value })
    }

    fn fit_tag(&self, name: &str, also_allowed: &[&str]) -> Result<String, String> {
        if let Some(tag) = self.find_tag(name) {
            return Ok(self.tag_name(tag).to_owned());
        }
        let in_capitals = name.to_uppercase();
        if also_allowed.contains(&in_capitals.as_str()) {
            return Ok(in_capitals);
        }
        Err(format!(
            "the model has no tag {name:?}; its tags are {}",
            self.tags().join(" ")
        ))
    }
}
