//! The tagger: a model, the order that it decodes with, and its correction rules.

use std::sync::{Arc, OnceLock};

use super::decode::{DeadEnd, Decoder, Lattice, Order, TaggedWord, tagged_words};
use super::language::{TypingHabits, WORDS_JUDGED};
use super::model::{Model, TrainedModel, is_model_file, read_model_file, read_table_file};
use super::rules::{MOST_RULES, Rule, read_rules_file, write_rules_file};
use crate::corpus::{TagId, Tagset, Tokeniser};
use crate::error::{Error, Result};
use crate::text::{ExpectedLanguage, NoiseSet, Span, decode_briefly};

static UZBEK: OnceLock<Result<Arc<TrainedModel>>> = OnceLock::new();

/// The site's modules share one copy, which is a file beside them.
const UZBEK_FILE: &[u8] = if cfg!(all(target_arch = "wasm32", feature = "site")) {
    &[]
} else {
    include_bytes!("../../models/uz.panjara")
};

/// The page fetches these when they are chosen.
const OTHER_LANGUAGES: &[(&str, &[u8])] = if cfg!(target_arch = "wasm32") {
    &[]
} else {
    include!(concat!(env!("OUT_DIR"), "/models.rs"))
};

/// A model with one tagset, ready to tag.
#[derive(Clone, Debug)]
pub struct Tagger {
    decoder: Decoder,
    rules: Arc<[Rule]>,
}

impl Tagger {
    /// The names that [`built_in`](Self::built_in) accepts.
    pub const BUILT_IN: &[&str] = include!(concat!(env!("OUT_DIR"), "/names.rs"));

    /// An embedded model: `uz` has the national tags, and `uz-upos`, `tr` and `ug` the universal
    /// ones. `uz-plain` is `uz` with one state for each tag. In WebAssembly only the Uzbek models
    /// are embedded.
    pub fn built_in(name: &str) -> Result<Self> {
        if let Some((_, file)) = OTHER_LANGUAGES.iter().find(|(code, _)| *code == name) {
            return Self::from_bytes(file);
        }
        let tagset = match name {
            "uz-plain" => {
                return Ok(Self::from_trained(
                    Self::provide_uzbek(UZBEK_FILE)?.with_plain_tags(),
                ));
            }
            "uz" => Tagset::National,
            "uz-upos" => Tagset::Upos,
            _ => {
                let names = Self::BUILT_IN.join(", ");
                return Err(Error::Model(format!(
                    "no built-in model is called {name}; try {names}"
                )));
            }
        };
        Self::from_trained(Self::provide_uzbek(UZBEK_FILE)?).with_tagset(tagset)
    }

    /// Reads a file that `panjara train` wrote, or a table model in JSON.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if is_model_file(bytes) {
            return Ok(Self::from_trained(read_model_file(bytes)?));
        }
        match decode_briefly(bytes) {
            Ok(json) if json.trim_start().starts_with('{') => {
                Ok(Self::new(Model::from_table(read_table_file(&json)?)))
            }
            Err(error) if bytes.starts_with(b"{") => Err(error),
            _ => Err(Error::Model(
                "this is neither a file from `panjara train` nor a table model in JSON".into(),
            )),
        }
    }

    /// The tags, in the order of the lattice's rows.
    pub fn tags(&self) -> &[String] {
        self.model().tags()
    }

    /// Cuts running text into sentences of tokens, each a range of its bytes.
    pub fn sentences<'a>(&'a self, text: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        self.model().sentences(text)
    }

    /// The same tagger for a text that may be typed without the special letters of Uzbek.
    ///
    /// Any tagger reads `ozbek` as `oʻzbek`, since there is no such word. If the first thousand
    /// words of `text` show that habit, this one also lets `ot` stand for `oʻt`.
    pub fn for_text(&self, text: &str) -> Self {
        let sentences = self.sentences(text);
        self.for_sentences(
            sentences.map(|tokens| tokens.into_iter().map(|token| &text[token]).collect()),
        )
    }

    /// Tags one sentence. Only a table model can fail, when every path has probability zero.
    pub fn tag(&self, words: &[&str]) -> std::result::Result<Vec<TaggedWord>, DeadEnd> {
        tagged_words(&self.lattice(words))
    }
}

/// For the page and the command line.
#[doc(hidden)]
impl Tagger {
    /// A bigram tagger with the model's own rules.
    pub fn new(model: Model) -> Self {
        Self {
            rules: model.own_rules().into(),
            decoder: Decoder::new(model, Order::Bigram, NoiseSet::default()),
        }
    }

    /// The same, in a trained model's first tagset.
    pub fn from_trained(trained: impl Into<Arc<TrainedModel>>) -> Self {
        Self::new(Model::from_trained(trained.into(), 0))
    }

    /// Makes a model file the built-in Uzbek one, unless there is one already.
    pub fn provide_uzbek(file: &[u8]) -> Result<Arc<TrainedModel>> {
        UZBEK
            .get_or_init(|| read_model_file(file).map(Arc::new))
            .clone()
    }

    pub fn model(&self) -> &Model {
        self.decoder.model()
    }

    pub fn order(&self) -> Order {
        self.decoder.order()
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The kinds of slip that it expects.
    pub fn typing_habits(&self) -> NoiseSet {
        self.decoder.habits()
    }

    pub fn with_typing_habits(&self, habits: NoiseSet) -> Self {
        Self {
            decoder: self.decoder.with_habits(habits),
            rules: self.rules.clone(),
        }
    }

    /// As [`for_text`](Self::for_text), for a text that is already cut up.
    pub fn for_sentences<'a>(&self, sentences: impl Iterator<Item = Vec<&'a str>>) -> Self {
        let (Some(trained), Some(_)) = (self.model().trained(), self.model().analyser()) else {
            return self.clone();
        };
        let mut habits = TypingHabits::default();
        let mut room = WORDS_JUDGED;
        for mut words in sentences {
            words.truncate(room);
            for (written, word) in words
                .iter()
                .zip(trained.observe(&words, NoiseSet::default()))
            {
                habits.count(written, &word);
            }
            room -= words.len();
            if room == 0 {
                break;
            }
        }
        self.with_typing_habits(habits.noise())
    }

    pub fn has_rule_on(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_on)
    }

    pub(super) fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    pub fn lattice(&self, words: &[&str]) -> Lattice {
        self.pinned_lattice(words, &[])
    }

    /// `pins` has the one tag that each word may have, or `None` where any will do.
    pub fn pinned_lattice(&self, words: &[&str], pins: &[Option<TagId>]) -> Lattice {
        Lattice::new(self.decoder.clone(), self.rules.clone(), words, pins)
    }

    /// Another tagset comes with its own rules. With `None`, the tagger keeps its tagset.
    pub fn with_tagset(&self, tagset: impl Into<Option<Tagset>>) -> Result<Self> {
        let tagset = match tagset.into() {
            Some(tagset) if self.model().tagset() != Some(tagset) => tagset,
            _ => return Ok(self.clone()),
        };
        if let Some(trained) = self.model().trained()
            && let Some(position) = trained.position_of(tagset)
        {
            let other = Self::new(Model::from_trained(trained.clone(), position));
            return Ok(other.with_typing_habits(self.typing_habits()));
        }
        Err(Error::Model(format!(
            "this model has no {} tags",
            tagset.name()
        )))
    }

    pub fn with_order(&self, order: Order) -> Self {
        Self {
            decoder: Decoder::new(self.model().clone(), order, self.typing_habits()),
            rules: self.rules.clone(),
        }
    }

    /// Rules that cannot be this model's are left out.
    pub fn with_rules(&self, rules: &[Rule]) -> Self {
        let fitted = rules
            .iter()
            .take(MOST_RULES)
            .filter_map(|rule| self.model().fit_rule(rule).ok());
        Self {
            decoder: self.decoder.clone(),
            rules: fitted.collect(),
        }
    }

    /// The same tagset, order and rules, on a changed copy of its trained model.
    pub(super) fn with_trained(&self, trained: TrainedModel) -> Self {
        let model = Model::from_trained(Arc::new(trained), self.model().hmm_position());
        Self {
            decoder: Decoder::new(model, self.order(), self.typing_habits()),
            rules: self.rules.clone(),
        }
    }

    /// The same tagger with a memory of words that it shares with no other.
    pub fn detached(&self) -> Self {
        match self.model().trained() {
            Some(trained) => self.with_trained(trained.detached()),
            None => self.clone(),
        }
    }

    /// The trained model, with this tagger's rules in place of its own.
    pub fn to_trained(&self) -> Option<TrainedModel> {
        let mut trained = TrainedModel::clone(self.model().trained()?);
        trained.set_rules(self.model().hmm_position(), self.rules.to_vec());
        Some(trained)
    }

    /// Reads a file of rules for this tagger's model.
    pub fn read_rules(&self, text: &str) -> Result<Vec<Rule>> {
        read_rules_file(text, |rule| self.model().fit_rule(rule))
    }

    pub fn write_rules(&self) -> String {
        write_rules_file(&self.rules)
    }
}

#[doc(hidden)]
impl Tokeniser for Tagger {
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        self.sentences(line)
    }

    fn knows(&self, word: &str) -> bool {
        let model = self.model();
        let analysis = model
            .analyser()
            .map(|analyser| analyser.likeliest_analysis(&model.key(word)));
        model.has_seen(word) || analysis.is_some_and(|analysis| analysis.entry().is_some())
    }

    fn language(&self) -> ExpectedLanguage {
        self.model()
            .language()
            .map(|language| language.expected())
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tagged(rules: &str, sentence: &str) -> Vec<TaggedWord> {
        let tagger = Tagger::built_in("uz").unwrap();
        let tagger = tagger.with_rules(&tagger.read_rules(rules).unwrap());
        tagger
            .tag(&sentence.split(' ').collect::<Vec<_>>())
            .unwrap()
    }

    #[test]
    fn rules_run_in_order_and_each_word_names_the_last_that_changed_it() {
        let rules = "n -> im if unknown and ends -ДИ\nIM -> UH if next-tag <e>\n\
                     off * -> C\nP -> JJ if previous-tag P";
        let words = tagged(rules, "Biz Mirmahmudi");
        assert_eq!(
            (words[0].tag.as_str(), words[0].rule.as_deref()),
            ("P", None)
        );
        assert_eq!(words[1].tag, "UH");
        assert_eq!(words[1].rule.as_deref(), Some("IM -> UH if next-tag <E>"));
    }

    #[test]
    fn a_rule_sees_the_tags_from_before_it_ran() {
        let words = tagged("P -> JJ if previous-tag P", "men sen biz");
        let tags: Vec<String> = words.into_iter().map(|word| word.tag).collect();
        assert_eq!(tags, ["P", "JJ", "JJ"]);
    }

    #[test]
    fn a_rule_with_a_tag_that_the_model_lacks_is_refused() {
        let error = Tagger::built_in("uz")
            .unwrap()
            .read_rules("\nN -> VERB")
            .unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("line 2: the model has no tag \"VERB\"")
        );
    }
}
