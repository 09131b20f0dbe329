//! Scores a tagger against a treebank.

use std::collections::BTreeMap;

use super::tally::Tally;
use super::treebank::Treebank;
use crate::corpus::{Feats, Sentence, Word};
use crate::error::{Error, Result};
use crate::tagger::decode::TaggedWord;
use crate::tagger::model::Model;
use crate::tagger::pipeline::Tagger;
use crate::text::plain_key;

/// A tag with at least this posterior probability counts as confident.
const CONFIDENT: f64 = 0.9;

/// Treebanks differ too much in the others.
const SCORED_FEATS: [&str; 8] = [
    "Case", "Number", "Person", "Tense", "VerbForm", "Mood", "Polarity", "Voice",
];

/// How well a tag, or a value of a grammatical feature, is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TagScore {
    /// Of the words that were given it.
    pub precision: Tally,
    /// Of the words that have it in the treebank.
    pub recall: Tally,
}

impl TagScore {
    /// Its percentage is F1: twice the matches, out of all that were given and all that should be.
    pub fn f1(self) -> Tally {
        Tally {
            right: self.precision.right + self.recall.right,
            total: self.precision.total + self.recall.total,
        }
    }

    fn add_values(&mut self, gold: Option<&str>, found: Option<&str>) {
        if found.is_some() {
            self.precision.add(found == gold);
        }
        if gold.is_some() {
            self.recall.add(found == gold);
        }
    }
}

/// Scores from each sentence's `# text`, with our own tokeniser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextScore {
    /// The treebank's words that were cut out exactly.
    pub tokens: Tally,
    /// Those that were cut out exactly and tagged right.
    pub tags: Tally,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub all: Tally,
    pub seen: Tally,
    pub unseen: Tally,
    /// Of the words whose tag has a posterior of 0.9 or more.
    pub confident: Tally,
    /// Punctuation aside and letter case ignored, in the files whose lemmas are sound.
    pub lemmas: Tally,
    /// Of the grammatical features together and one by one, in the files that have any.
    pub feats: TagScore,
    pub by_feat: BTreeMap<&'static str, TagScore>,
    pub from_text: TextScore,
    pub by_tag: BTreeMap<String, TagScore>,
    /// For each gold tag, how often each tag was given.
    pub confusion: BTreeMap<String, BTreeMap<String, usize>>,
}

impl Score {
    pub fn add(&mut self, tagger: &Tagger, treebank: &Treebank) -> Result<()> {
        let tagger = &tagger.for_sentences(treebank.sentences().iter().map(Sentence::forms));
        let model = tagger.model();
        check_tags_are_shared(model, treebank)?;
        let has_feats = treebank.sentences().iter().any(Sentence::has_feats)
            && model.allowed_feats("NOUN").is_some();
        for sentence in treebank.sentences() {
            let words: Vec<Word> = sentence.words().collect();
            let gold: Vec<&str> = words
                .iter()
                .map(|&word| treebank.gold_tag(word, model))
                .collect();
            let tagged = tagger.tag(&sentence.forms()).map_err(|dead_end| {
                Error::at(sentence.line_of(dead_end.position), dead_end.to_string())
            })?;
            for (t, found) in tagged.iter().enumerate() {
                self.add_tag(gold[t], found);
                if has_feats {
                    self.add_feats(&words[t].feats(), &found.feats);
                }
                if treebank.own_tag(words[t]) != "PUNCT"
                    && let Some(gold_lemma) = treebank.lemma(words[t])
                    && let Some(lemma) = &found.lemma
                {
                    self.lemmas
                        .add(lemma_key(model, lemma) == lemma_key(model, gold_lemma));
                }
            }
            if let Some(text) = sentence.comment("text") {
                self.from_text.add(tagger, text, &words, &gold);
            }
        }
        Ok(())
    }

    fn add_feats(&mut self, gold: &Feats, found: &Feats) {
        for name in SCORED_FEATS {
            let of_feat = self.by_feat.entry(name).or_default();
            of_feat.add_values(gold.get(name), found.get(name));
            self.feats.add_values(gold.get(name), found.get(name));
        }
    }

    fn add_tag(&mut self, gold: &str, found: &TaggedWord) {
        let is_right = found.tag == gold;
        self.all.add(is_right);
        if found.seen {
            self.seen.add(is_right);
        } else {
            self.unseen.add(is_right);
        }
        if found.confidence >= CONFIDENT {
            self.confident.add(is_right);
        }
        let given_for_gold = self.confusion.entry(gold.to_owned()).or_default();
        *given_for_gold.entry(found.tag.clone()).or_default() += 1;
        self.by_tag
            .entry(gold.to_owned())
            .or_default()
            .recall
            .add(is_right);
        self.by_tag
            .entry(found.tag.clone())
            .or_default()
            .precision
            .add(is_right);
    }
}

impl TextScore {
    fn add(&mut self, tagger: &Tagger, text: &str, words: &[Word], gold: &[&str]) {
        let mut tags_by_span: BTreeMap<(usize, usize), String> = BTreeMap::new();
        for tokens in tagger.sentences(text) {
            let forms: Vec<&str> = tokens.iter().map(|token| &text[token.clone()]).collect();
            for (token, word) in tokens.iter().zip(tagger.tag(&forms).unwrap_or_default()) {
                tags_by_span.insert((token.start, token.end), word.tag);
            }
        }
        let mut end = 0;
        for (word, gold) in words.iter().zip(gold) {
            // A word that is not spelled out, as within a contraction, counts as missed.
            let mut tag = None;
            if let Some(offset) = text[end..].find(word.form()) {
                let start = end + offset;
                end = start + word.form().len();
                tag = tags_by_span.get(&(start, end));
            }
            self.tokens.add(tag.is_some());
            self.tags.add(tag.is_some_and(|tag| tag == gold));
        }
    }
}

/// Fails if the treebank shares no tags with the model, except perhaps for punctuation.
fn check_tags_are_shared(model: &Model, treebank: &Treebank) -> Result<()> {
    let mut first_foreign = None;
    for word in treebank.words() {
        let tag = treebank.gold_tag(word, model);
        if model.find_tag(tag).is_none() {
            first_foreign = first_foreign.or(Some(tag));
        } else if word.form().contains(char::is_alphabetic) {
            return Ok(());
        }
    }
    let Some(tag) = first_foreign else {
        return Ok(());
    };
    let tags = model.tags().join(" ");
    Err(Error::Corpus(format!(
        "its tags, such as {tag:?}, are not the model's: {tags}"
    )))
}

/// An Uzbek lemma must be in the writer's script, which its own key would hide.
fn lemma_key(model: &Model, lemma: &str) -> String {
    if model.analyser().is_some() {
        plain_key(lemma)
    } else {
        model.key(lemma)
    }
}
