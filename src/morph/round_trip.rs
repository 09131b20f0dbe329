//! Whatever the grammar generates, the analyser recovers.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::analyser::Analyser;
use super::class::Class;
use super::grammar::{Grammar, UZBEK_GRAMMAR};
use super::lexicon::{Lexicon, LexiconEntry};
use super::suffix::{Allomorph, SlotSet, SuffixKind};

const ROOTS: [(&str, Class); 16] = [
    ("daftar", Class::Noun),
    ("bola", Class::Noun),
    ("qishloq", Class::Noun),
    ("yurak", Class::Noun),
    ("tog'", Class::Noun),
    ("o'g'il", Class::Noun),
    ("obro'", Class::Noun),
    ("katta", Class::Adjective),
    ("yoz", Class::Verb),
    ("o'qi", Class::Verb),
    ("chiq", Class::Verb),
    ("ye", Class::Verb),
    ("olti", Class::Numeral),
    ("shu", Class::Pronoun),
    ("tez", Class::Adverb),
    ("edi", Class::Copula),
];

struct Generated {
    text: String,
    stem: String,
    class: Class,
    inflection: Vec<usize>,
    /// The class or the slot that the word has got to.
    reached: SlotSet,
}

impl Generated {
    fn random(grammar: &Grammar, rng: &mut Rng) -> Self {
        let (root, class) = rng.choice(ROOTS).unwrap();
        let mut word = Self {
            text: root.to_owned(),
            stem: root.to_owned(),
            class,
            inflection: Vec::new(),
            reached: class.bit().into(),
        };
        for _ in 0..rng.usize(..7) {
            let fitting = grammar
                .allomorphs
                .iter()
                .filter(|next| word.takes(grammar, next));
            if let Some(&next) = rng.choice(&fitting.collect::<Vec<_>>()) {
                word.add(grammar, next, rng.bool());
            }
        }
        word
    }

    fn takes(&self, grammar: &Grammar, next: &Allomorph) -> bool {
        let slot = grammar.suffixes[next.suffix].slot;
        let mut bars = grammar.bars.iter();
        let is_barred = bars.any(|(root, slots)| *root == self.text && slots & slot.bit != 0);
        let is_productive = !matches!(slot.kind, SuffixKind::OldDerivation(_));
        slot.after & self.reached != 0 && next.can_follow(&self.text) && is_productive && !is_barred
    }

    fn add(&mut self, grammar: &Grammar, next: &Allomorph, changes_sound: bool) {
        let slot = grammar.suffixes[next.suffix].slot;
        if changes_sound && ROOTS.iter().any(|&(root, _)| root == self.text) {
            self.change_sound(grammar, slot.bit);
        }
        self.text += &next.text;
        if let SuffixKind::Derivation(made) = slot.kind {
            self.stem = self.text.clone();
            self.class = made;
            self.reached = made.bit().into();
        } else {
            self.inflection.push(next.suffix);
            self.reached = slot.bit;
        }
    }

    fn change_sound(&mut self, grammar: &Grammar, slot: SlotSet) {
        for change in &grammar.changes.all {
            if change.before & slot != 0
                && let Some(head) = self.text.strip_suffix(&change.dictionary)
                && head.is_empty() == change.is_whole_root
            {
                self.text = [head, &change.written].concat();
                return;
            }
        }
    }
}

#[test]
fn whatever_the_grammar_generates_the_analyser_recovers() {
    let mut entries = BTreeMap::new();
    for (root, class) in ROOTS {
        let entry = LexiconEntry {
            classes: class.bit(),
            ..LexiconEntry::default()
        };
        entries.insert(root.to_owned(), entry);
    }
    let analyser = Analyser::new(UZBEK_GRAMMAR.to_owned(), Lexicon::new(&entries)).unwrap();
    let grammar = Grammar::parse(UZBEK_GRAMMAR).unwrap();
    let mut rng = Rng::with_seed(13);
    for _ in 0..5000 {
        let word = Generated::random(&grammar, &mut rng);
        let is_recovered = analyser.analyse(&word.text).iter().any(|found| {
            let inflection = found.inflection().iter().map(|at| at.suffix);
            found.stem == word.stem
                && found.class == word.class
                && inflection.eq(word.inflection.iter().copied())
        });
        assert!(is_recovered, "{} from {}", word.text, word.stem);
    }
}
