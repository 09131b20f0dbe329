//! Scores a tagger against a treebank.

use std::collections::BTreeMap;

use super::{TaggedWord, Tagger, Treebank};
use crate::corpus::{Column, Scheme, Word};
use crate::error::{Error, Result};
use crate::text::{Span, plain_key};

/// A tag with at least this posterior probability counts as confident.
const CONFIDENT: f64 = 0.9;

/// How many were right, out of how many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    pub right: usize,
    pub total: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TagScore {
    /// Of the words given the tag.
    pub precision: Share,
    /// Of the words that have it in the treebank.
    pub recall: Share,
}

/// Scores from each sentence's `# text`, with our own tokeniser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextScore {
    /// The treebank's words that were cut out exactly.
    pub tokens: Share,
    /// Those that were cut out exactly and tagged right.
    pub tags: Share,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub all: Share,
    pub seen: Share,
    pub unseen: Share,
    /// Of the words whose tag has a posterior of 0.9 or more.
    pub confident: Share,
    /// Punctuation aside and letter case ignored, in the files whose lemmas are sound.
    pub lemmas: Share,
    pub from_text: TextScore,
    pub by_tag: BTreeMap<String, TagScore>,
    /// For each gold tag, how often each tag was given.
    pub confusion: BTreeMap<String, BTreeMap<String, usize>>,
}

impl Share {
    pub fn percent(self) -> Option<f64> {
        (self.total > 0).then(|| 100.0 * self.right as f64 / self.total as f64)
    }

    pub fn add(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.total += 1;
    }
}

impl FromIterator<bool> for Share {
    fn from_iter<I: IntoIterator<Item = bool>>(outcomes: I) -> Self {
        let mut share = Self::default();
        outcomes.into_iter().for_each(|is_right| share.add(is_right));
        share
    }
}

impl Score {
    pub fn add(&mut self, tagger: &Tagger, treebank: &Treebank) -> Result<()> {
        let tagged = treebank.sentences.iter().flat_map(|sentence| sentence.words());
        if !tagged.clone().any(|word| {
            word.form().contains(char::is_alphabetic) && tagger.state_of(gold_tag(tagger, treebank, word)).is_some()
        }) && let Some(word) =
            tagged.clone().find(|&word| tagger.state_of(gold_tag(tagger, treebank, word)).is_none())
        {
            let (tag, tags) = (gold_tag(tagger, treebank, word), tagger.tags().join(" "));
            return Err(Error::Corpus(format!("its tags, such as {tag:?}, are not the model's: {tags}")));
        }
        for sentence in &treebank.sentences {
            let words: Vec<Word> = sentence.words().collect();
            let gold: Vec<&str> = words.iter().map(|&word| gold_tag(tagger, treebank, word)).collect();
            let tagged = tagger.tag(&sentence.forms());
            let tagged = tagged.map_err(|stop| Error::at(sentence.line_of(stop.position), stop.to_string()))?;
            for ((word, gold), found) in words.iter().zip(&gold).zip(&tagged) {
                self.add_tag(gold, found);
                let is_scored = treebank.has_lemmas && treebank.tag(*word, treebank.scheme) != "PUNCT";
                if let Some((lemma, gold)) = found.lemma.as_ref().zip(word.get(Column::Lemma)).filter(|_| is_scored) {
                    let key = |lemma| if tagger.analyser().is_some() { plain_key(lemma) } else { tagger.key(lemma) };
                    self.lemmas.add(key(lemma) == key(gold));
                }
            }
            if let Some(text) = sentence.comment("text") {
                self.from_text.add(tagger, text, &words, &gold);
            }
        }
        Ok(())
    }

    fn add_tag(&mut self, gold: &str, found: &TaggedWord) {
        let is_right = found.tag == gold;
        self.all.add(is_right);
        if found.seen { &mut self.seen } else { &mut self.unseen }.add(is_right);
        if found.confidence >= CONFIDENT {
            self.confident.add(is_right);
        }
        *self.confusion.entry(gold.to_owned()).or_default().entry(found.tag.clone()).or_default() += 1;
        self.by_tag.entry(gold.to_owned()).or_default().recall.add(is_right);
        self.by_tag.entry(found.tag.clone()).or_default().precision.add(is_right);
    }
}

impl TextScore {
    fn add(&mut self, tagger: &Tagger, text: &str, words: &[Word], gold: &[&str]) {
        let mut found: BTreeMap<(usize, usize), String> = BTreeMap::new();
        for tokens in tagger.sentences(text) {
            let forms: Vec<&str> = tokens.iter().map(|token| &text[token.clone()]).collect();
            let tags = tagger.tag(&forms).unwrap_or_default().into_iter().map(|word| word.tag);
            found.extend(tokens.iter().map(|&Span { start, end }| (start, end)).zip(tags));
        }
        let mut at = 0;
        for (word, gold) in words.iter().zip(gold) {
            // A word that is not spelled out in the text, as within a contraction, counts as missed.
            let start = text[at..].find(word.form()).map(|offset| at + offset);
            at = start.map_or(at, |start| start + word.form().len());
            let tag = start.and_then(|start| found.get(&(start, at)));
            self.tokens.add(tag.is_some());
            self.tags.add(tag.is_some_and(|tag| tag == gold));
        }
    }
}

/// A model's own tags are looked for in column 5, where `panjara tag` writes them, then in 4.
pub(super) fn gold_tag<'a>(tagger: &'a Tagger, treebank: &Treebank, word: Word<'a>) -> &'a str {
    let written = [Column::Xpos, Column::Upos].into_iter().filter_map(|column| word.get(column));
    let own = written.filter(|_| tagger.scheme() == Scheme::Own).find_map(|tag| tagger.state_of(tag));
    own.map_or_else(|| treebank.tag(word, tagger.scheme()), |state| &tagger.tags()[state])
}
