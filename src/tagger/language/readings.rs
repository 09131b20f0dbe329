//! What the lexicon and the suffix grammar say that a word can be, before any corpus is asked.

use super::memory::MemoryChange;
use crate::morph::{Analyser, Analysis, Class, ClassSet, Form, Habit, LexiconEntry, Origin};
use crate::text::{Casing, is_address, is_word};

/// A stem is in real use from these levels of the lexicon up. The list of nouns has more strays.
const VERB_LEVEL_IN_USE: u8 = 2;
const NOUN_LEVEL_IN_USE: u8 = 3;
/// An inflected reading that costs this much more than the likeliest is ruled out.
const PLAUSIBLE_MARGIN: f64 = 7.0;
/// An inflected function word must be this close to the likeliest analysis to count as one.
const CLOSE_MARGIN: f64 = 2.0;

const SHORTEST_BORROWED_BASE: usize = 5;

const NOMINALS: [Class; 2] = [Class::Noun, Class::Adjective];
/// Our own lists have all their words.
const CLOSED_CLASSES: [Class; 6] = [
    Class::Numeral,
    Class::Pronoun,
    Class::Conjunction,
    Class::Postposition,
    Class::Particle,
    Class::Modal,
];

/// What the grammar makes of a word under one tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// A stem in real use gives this reading, so it gets a fair share.
    Licensed,
    /// The guesser decides.
    #[default]
    Open,
    RuledOut,
    /// No gap in the lists could explain it, as when a word is taken for punctuation.
    Impossible,
}

#[derive(Clone, Debug)]
pub struct Readings {
    /// By class. The defective verb counts as a verb throughout.
    forms: [Form; Class::ALL.len()],
    verdicts: [Verdict; Class::ALL.len()],
    /// The classes that our own lists give the word.
    listed: ClassSet,
    naming: Naming,
    /// The verdict on its being punctuation or a symbol.
    sign: Verdict,
    memory_change: MemoryChange,
}

/// What a word's capitals and stem say about its being a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Naming {
    Never,
    Unknown,
    Possibly,
    Surely,
}

impl Readings {
    /// A word that no grammar has an opinion on.
    pub fn with_form(form: Form) -> Self {
        Self {
            forms: [form; Class::ALL.len()],
            verdicts: Default::default(),
            listed: ClassSet::default(),
            naming: Naming::Unknown,
            sign: Verdict::Open,
            memory_change: MemoryChange::new(form, false, false),
        }
    }

    /// `analyses` are those of `word`, likeliest first.
    pub fn new(
        analyser: &Analyser,
        word: &str,
        key: &str,
        casing: Casing,
        analyses: &[Analysis],
    ) -> Self {
        if !is_word(word) {
            return Self {
                verdicts: [Verdict::RuledOut; Class::ALL.len()],
                naming: Naming::Never,
                ..Self::with_form(Form::of_sign(word))
            };
        }
        if is_address(word) {
            return Self {
                sign: Verdict::Impossible,
                ..Self::with_form(Form::Plain)
            };
        }
        let best = &analyses[0];
        let mut readings = Self {
            forms: forms(analyser, analyses),
            naming: naming(analyses, casing),
            sign: Verdict::Impossible,
            ..Self::with_form(Form::Plain)
        };
        readings.judge(analyses);
        if is_borrowed_adjective(key, best) {
            readings.verdicts = [Verdict::RuledOut; Class::ALL.len()];
            readings.verdicts[Class::Adjective as usize] = Verdict::Licensed;
            readings.listed.add(Class::Adjective);
        }
        readings.leave_room_for_gaps(best, casing, analyses);
        readings.memory_change = MemoryChange::new(
            readings.form(class_of(best)),
            readings.is_surely(Class::Verb, best),
            readings.is_surely(Class::Postposition, best),
        );
        readings
    }

    pub fn form(&self, class: Class) -> Form {
        self.forms[class as usize]
    }

    pub fn verdict(&self, class: Class) -> Verdict {
        self.verdicts[class as usize]
    }

    pub fn listed(&self) -> ClassSet {
        self.listed
    }

    pub fn common_noun_verdict(&self) -> Verdict {
        match self.naming {
            Naming::Surely => Verdict::RuledOut,
            _ => self.verdict(Class::Noun),
        }
    }

    pub fn name_verdict(&self) -> Verdict {
        match self.naming {
            Naming::Never => Verdict::RuledOut,
            Naming::Unknown => Verdict::Open,
            Naming::Possibly | Naming::Surely => Verdict::Licensed,
        }
    }

    pub fn sign_verdict(&self) -> Verdict {
        self.sign
    }

    pub fn memory_change(&self) -> MemoryChange {
        self.memory_change
    }

    /// Rules out every class that no plausible analysis has.
    fn judge(&mut self, analyses: &[Analysis]) {
        let best_cost = analyses[0].cost;
        // A word that our lists have whole is no inflected noun, unless it is a postposition only
        // after some words.
        let is_listed_whole = analyses
            .iter()
            .any(|found| is_bare(found) && is_vouched(found) && found.class != Class::Verb)
            && self.form(Class::Postposition) != Form::AfterNoun;
        // `borasiz` and `beshinchi` only look as if `siz` and `chi` had made new words of nouns.
        let is_surely_inflected = is_in_use(&analyses[0])
            && matches!(self.form(analyses[0].class), Form::Finite | Form::Ordinal);
        self.verdicts = [Verdict::RuledOut; Class::ALL.len()];
        for found in analyses {
            let is_plausible = match found.origin {
                Origin::New => false,
                Origin::Listed(_) if is_bare(found) => true,
                _ if is_listed_whole && class_of(found) != Class::Verb => false,
                Origin::Formed if is_bare(found) => !is_surely_inflected,
                _ => found.cost < best_cost + PLAUSIBLE_MARGIN,
            };
            if !is_plausible {
                continue;
            }
            let class = class_of(found);
            let is_close = is_bare(found) || found.cost < best_cost + CLOSE_MARGIN;
            if is_close && self.is_function_word(found) {
                self.listed.add(class);
            }
            let verdict = &mut self.verdicts[class as usize];
            if is_in_use(found) && (is_close || !is_vouched(found) || class == Class::Verb) {
                *verdict = Verdict::Licensed;
            } else if *verdict == Verdict::RuledOut {
                *verdict = Verdict::Open;
            }
        }
    }

    /// Whether our lists give the word its class, as they do `tezroq` and `senga` but not
    /// `kattalar`.
    fn is_function_word(&self, found: &Analysis) -> bool {
        match found.class {
            Class::Verb => false,
            Class::Numeral if found.stem.starts_with(char::is_numeric) => true,
            Class::Imitative => is_in_use(found),
            Class::Pronoun | Class::Numeral | Class::Copula | Class::Noun => is_vouched(found),
            class => is_vouched(found) && (is_bare(found) || !self.form(class).is_declension()),
        }
    }

    /// Only our own lists are complete. The public ones lack many words, and mix up the classes.
    fn leave_room_for_gaps(&mut self, best: &Analysis, casing: Casing, analyses: &[Analysis]) {
        if casing.is_chosen_capital() || analyses.iter().any(may_be_name) {
            self.reopen(Class::Noun);
        }
        if !self.listed.is_empty() {
            for class in [Class::Adjective, Class::Adverb] {
                if !self.listed.has(class) {
                    self.verdicts[class as usize] = Verdict::RuledOut;
                }
            }
            return;
        }
        if best.origin == Origin::New && self.naming == Naming::Surely {
            // An unknown stem with a capital is no verb, whatever it ends in.
            self.reopen(Class::Adjective);
        } else if best.origin == Origin::New {
            for class in Class::ALL {
                if !CLOSED_CLASSES.contains(&class) {
                    self.reopen(class);
                }
            }
        } else if best.class != Class::Verb {
            for class in [Class::Noun, Class::Adjective, Class::Adverb] {
                self.reopen(class);
            }
        } else if !matches!(self.form(Class::Verb), Form::Finite | Form::Conditional) {
            // Participles and verbal nouns turn into adjectives and nouns.
            for class in NOMINALS {
                self.reopen(class);
            }
        }
    }

    fn reopen(&mut self, class: Class) {
        if self.verdict(class) == Verdict::RuledOut {
            self.verdicts[class as usize] = Verdict::Open;
        }
    }

    /// Whether the likeliest analysis has `class`, and no other class is licensed.
    fn is_surely(&self, class: Class, best: &Analysis) -> bool {
        let mut others = Class::ALL.into_iter().filter(|&other| other != class);
        class_of(best) == class && others.all(|other| self.verdict(other) != Verdict::Licensed)
    }
}

/// Each class's form is that of its likeliest analysis. One that has none borrows that of a noun or
/// the like, since a case ending means the same on any word.
fn forms(analyser: &Analyser, analyses: &[Analysis]) -> [Form; Class::ALL.len()] {
    let mut found: [Option<Form>; Class::ALL.len()] = Default::default();
    let mut borrowed = None;
    for analysis in analyses {
        let class = class_of(analysis);
        let is_mere_guess =
            class == Class::Verb && analysis.origin == Origin::New && is_bare(analysis);
        if found[class as usize].is_none() && !is_mere_guess {
            let form = analyser.form(analysis);
            found[class as usize] = Some(form);
            if class != Class::Verb {
                borrowed = borrowed.or(Some(form));
            }
        }
    }
    found.map(|form| form.or(borrowed).unwrap_or(Form::Plain))
}

fn naming(analyses: &[Analysis], casing: Casing) -> Naming {
    if matches!(casing, Casing::Lower | Casing::Unused) {
        return Naming::Unknown;
    }
    let best = &analyses[0];
    let is_nominal = NOMINALS.contains(&best.class);
    if is_nominal && best.entry().is_some_and(|entry| entry.is_name()) {
        return Naming::Surely;
    }
    let is_set_apart = (is_nominal || best.origin == Origin::New) && casing == Casing::Capital;
    if is_set_apart && !is_in_use(best) {
        return Naming::Surely;
    }
    if is_set_apart || analyses.iter().any(may_be_name) {
        return Naming::Possibly;
    }
    Naming::Unknown
}

/// International adjectives in `-ik`, such as `tektonik`, are too many to list. Native `-lik` and
/// the Russian nouns in `-chik` and `-nik` only end like them.
fn is_borrowed_adjective(key: &str, best: &Analysis) -> bool {
    let Some(base) = key.strip_suffix("ik") else {
        return false;
    };
    let is_russian_noun = match base.strip_suffix('n') {
        Some(before) => !before.ends_with(['a', 'e', 'i', 'o', 'x']),
        None => base.ends_with("ch"),
    };
    let is_known = is_in_use(best) || (best.class == Class::Verb && best.origin != Origin::New);
    base.len() >= SHORTEST_BORROWED_BASE
        && !base.ends_with(['l', 'd'])
        && !is_russian_noun
        && !is_known
}

fn class_of(analysis: &Analysis) -> Class {
    if analysis.class == Class::Copula {
        Class::Verb
    } else {
        analysis.class
    }
}

fn is_bare(analysis: &Analysis) -> bool {
    analysis.inflection().is_empty()
}

fn is_vouched(analysis: &Analysis) -> bool {
    analysis
        .entry()
        .is_some_and(|entry| entry.is_vouched(analysis.class))
}

fn may_be_name(analysis: &Analysis) -> bool {
    analysis.class != Class::Verb
        && is_bare(analysis)
        && analysis
            .entry()
            .is_some_and(|entry| entry.habit(Habit::Capital) >= Some(2))
}

fn is_only_imitative(entry: LexiconEntry) -> bool {
    !NOMINALS
        .into_iter()
        .chain([Class::Verb])
        .any(|class| entry.is(class))
}

/// Whether a reading rests on more than a line of the public lists, which have many strays.
fn is_in_use(analysis: &Analysis) -> bool {
    let Some(entry) = analysis.entry() else {
        return analysis.class == Class::Adjective && is_bare(analysis);
    };
    match analysis.class {
        Class::Verb => entry.level(Class::Verb) >= VERB_LEVEL_IN_USE,
        Class::Noun if entry.is_vouched(Class::Noun) => true,
        Class::Noun if is_bare(analysis) && entry.is_derived(Class::Noun) => true,
        Class::Noun => entry.level(Class::Noun) >= NOUN_LEVEL_IN_USE && !entry.is_name(),
        Class::Adjective => entry.is_vouched(Class::Adjective) && is_bare(analysis),
        Class::Imitative => {
            is_bare(analysis) && (is_only_imitative(entry) || analysis.stem.contains('-'))
        }
        class => entry.is_vouched(class),
    }
}
