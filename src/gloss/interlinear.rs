//! A sentence as words that are cut into a root and labelled suffixes.

use std::mem::take;

use super::labels::{UNKNOWN, ending_label, suffix_label};
use crate::morph::{Analyser, Class};
use crate::tagger::{Cell, Lattice, SentenceAnalysis, TaggedWord, WordAnalysis, word_analyses};
use crate::text::is_word;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Interlinear {
    pub words: Vec<GlossedWord>,
}

/// One column of a gloss. Punctuation leans on a word, and is not glossed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GlossedWord {
    /// Among the sentence's tokens.
    pub position: usize,
    /// As written. It is empty for a suffix that a sign has parted from its word.
    pub root: String,
    /// The root's look-up key, which all its forms share.
    pub root_key: String,
    /// What the user says that the root means.
    pub root_gloss: String,
    suffixes: Vec<GlossedSuffix>,
    opening: String,
    closing: String,
}

#[derive(Clone, Debug, PartialEq)]
struct GlossedSuffix {
    text: String,
    label: String,
}

impl Interlinear {
    /// `cuts` has the user's cut for each word, or an empty one where the model's will do.
    pub fn new(lattice: &Lattice, analysis: &SentenceAnalysis, cuts: &[Vec<String>]) -> Self {
        let mut words: Vec<GlossedWord> = Vec::new();
        let mut opening = String::new();
        let mut is_quoting = false;
        for (t, form) in lattice.words().iter().enumerate() {
            is_quoting ^= form == "\"";
            let opens = form.starts_with(['(', '[', '«', '“', '„']) || (form == "\"" && is_quoting);
            if is_word(form) {
                let cut = cuts.get(t).map_or(&[][..], Vec::as_slice);
                let mut word = GlossedWord::new(lattice, analysis, t, cut);
                word.opening = take(&mut opening);
                words.push(word);
            } else if let Some(last) = words.last_mut()
                && !opens
                && opening.is_empty()
            {
                last.closing += form;
            } else {
                opening += form;
            }
        }
        if let Some(last) = words.last_mut() {
            last.closing += &opening;
        }
        Self { words }
    }
}

impl GlossedWord {
    fn new(lattice: &Lattice, sentence: &SentenceAnalysis, t: usize, cut: &[String]) -> Self {
        let form = &lattice.words()[t];
        let mut word = Self {
            position: t,
            root: form.clone(),
            root_key: lattice.model().key(form),
            ..Self::default()
        };
        let Some(tagged) = sentence.tagged_word(lattice, t) else {
            return word;
        };
        let cut = if cut.is_empty() { &tagged.cut } else { cut };
        match (
            lattice.model().analyser(),
            sentence.word_analysis(lattice, t),
        ) {
            (Some(analyser), Some(chosen)) => {
                let cell = Cell {
                    word: t,
                    tag: lattice.final_tags()[t],
                };
                let rivals = word_analyses(lattice, cell, chosen.national_tag(), tagged.is_name());
                let mut analyses = [&chosen].into_iter().chain(&rivals);
                match analyses.find(|analysis| analysis.cut() == cut) {
                    Some(fitting) => word.follow(analyser, fitting, sentence.ends_clause(t)),
                    None => word.follow_users_cut(cut, &rivals),
                }
            }
            _ => word.follow_stemmer(cut, &tagged),
        }
        word
    }

    fn follow(&mut self, analyser: &Analyser, word: &WordAnalysis, ends_clause: bool) {
        let analysis = word.analysis();
        if analysis.class == Class::Postposition
            && let Some(detached) = analyser.detached_suffixes(&analysis.stem)
        {
            let labels = detached
                .iter()
                .map(|&found| suffix_label(analyser.suffix(found), false));
            let label = labels.collect::<Vec<_>>().join(".");
            let text = take(&mut self.root);
            return self.add_suffix(&text, label);
        }
        let is_predicate = analyser.is_predicate(analysis, ends_clause);
        self.root = word.cut().first().map_or("", |root| root).to_owned();
        self.root_key = analysis.root.to_string();
        for (text, suffix) in word.suffixes() {
            self.add_suffix(text, suffix_label(suffix, is_predicate));
        }
    }

    /// A suffix gets the label that it has in any analysis of the word.
    fn follow_users_cut(&mut self, cut: &[String], analyses: &[WordAnalysis]) {
        self.root = cut[0].clone();
        for part in &cut[1..] {
            let mut known = analyses.iter().flat_map(WordAnalysis::suffixes);
            let label = match known.find(|(text, _)| text == part) {
                Some((_, suffix)) => suffix_label(suffix, false),
                None => UNKNOWN.to_owned(),
            };
            self.add_suffix(part, label);
        }
    }

    /// With no grammar, all that follows the stem is one suffix, which its features describe.
    fn follow_stemmer(&mut self, cut: &[String], tagged: &TaggedWord) {
        let Some((stem, endings)) = cut.split_first() else {
            return;
        };
        self.root = stem.clone();
        self.root_key = tagged.lemma.as_ref().unwrap_or(stem).clone();
        if !endings.is_empty() {
            self.add_suffix(&endings.concat(), ending_label(&tagged.feats));
        }
    }

    /// A suffix that has no letters of its own shares the label of the one before it.
    fn add_suffix(&mut self, written: &str, label: String) {
        let text = written.trim_matches(['-', ' ']).replace('-', ".");
        match self.suffixes.last_mut() {
            Some(last) if text.is_empty() => last.label.extend([".", &label]),
            None if text.is_empty() => {}
            _ => self.suffixes.push(GlossedSuffix { text, label }),
        }
    }

    /// The upper line, which has as many hyphens as the lower.
    pub fn segmented(&self) -> String {
        let mut parts = Vec::new();
        if self.root.matches('-').count() != self.meaning().matches('-').count() {
            parts.push(self.root.replace('-', "."));
        } else if !self.root.is_empty() {
            parts.push(self.root.clone());
        }
        parts.extend(self.suffixes.iter().map(|suffix| suffix.text.clone()));
        let opening = self.opening.replace('-', "–");
        let joint = if self.is_first_half() { "-" } else { "" };
        let closing = self.closing[joint.len()..].replace('-', "–");
        [&opening, &parts.join("-"), joint, &closing].concat()
    }

    /// The root's part of the lower line. Full stops join the words of a longer meaning.
    pub fn meaning(&self) -> String {
        let words: Vec<&str> = self.root_gloss.split_whitespace().collect();
        if words.is_empty() || self.root.is_empty() {
            return self.root.clone();
        }
        let meaning = words.join(".");
        if meaning.matches('-').count() == self.root.matches('-').count() {
            meaning
        } else {
            meaning.replace('-', ".")
        }
    }

    /// The rest of the lower line, in capitals.
    pub fn labels(&self) -> String {
        let mut labels = String::new();
        for suffix in &self.suffixes {
            if !self.root.is_empty() || !labels.is_empty() {
                labels.push('-');
            }
            labels += &suffix.label;
        }
        if self.is_first_half() {
            labels.push('-');
        }
        labels
    }

    /// Whether a hyphen ties it to the next word, as in `ota-ona`.
    fn is_first_half(&self) -> bool {
        self.closing == "-"
    }
}
