//! The grammar's lines on grammatical features, and how they add up to a word's.

use hashbrown::HashMap;

use super::analysis::Analysis;
use super::class::Class;
use super::form::Form;
use super::suffix::{Suffix, SuffixFunction};
use crate::corpus::Feats;

#[derive(Clone, Debug, Default)]
pub struct FeatsRules {
    pub of_stems: HashMap<String, Feats>,
    /// What a word has unless its stem or a suffix says otherwise. These are by universal tag, or
    /// under `predicate` and `command` for verbs.
    pub defaults: HashMap<String, Feats>,
    /// Every value that each universal tag can have.
    pub allowed: HashMap<String, Feats>,
}

/// What a word's sentence says of it.
#[derive(Clone, Copy, Debug)]
pub struct WordUse<'a> {
    pub upos: &'a str,
    /// Whether nothing follows it in its clause, except perhaps the defective verb.
    pub ends_clause: bool,
}

impl FeatsRules {
    /// `suffixes` are the grammar's, and `form` is that of the analysis.
    pub fn feats(
        &self,
        suffixes: &[Suffix],
        analysis: &Analysis,
        form: Form,
        used: WordUse,
    ) -> Feats {
        let Some(allowed) = self.allowed.get(used.upos) else {
            return Feats::default();
        };
        let is_predicate = is_predicate(suffixes, analysis, used.ends_clause);
        let mut feats = self
            .of_stems
            .get(&analysis.stem)
            .cloned()
            .unwrap_or_default();
        for found in analysis.inflection() {
            feats.overlay(&suffixes[found.suffix].marks(is_predicate).feats);
        }
        if is_predicate {
            self.make_finite(&mut feats, form);
        }
        if feats.get("Reflex").is_some() {
            make_possessor_the_person(&mut feats);
        }
        self.fill(&mut feats, used.upos);
        feats.within(allowed)
    }

    fn make_finite(&self, feats: &mut Feats, form: Form) {
        feats.remove("VerbForm");
        if form == Form::Command {
            self.fill(feats, "command");
        }
        // UT gives a passive a person only where a suffix shows one.
        let is_impersonal = feats.get("Voice") == Some("Pass") && feats.get("Person").is_none();
        self.fill(feats, "predicate");
        if is_impersonal {
            feats.remove("Person");
        }
    }

    fn fill(&self, feats: &mut Feats, kind: &str) {
        if let Some(defaults) = self.defaults.get(kind) {
            feats.fill(defaults);
        }
    }
}

/// Whether an analysis is a finite verb. A participle is one at the end of its clause, where
/// `kelgan` means "has come".
pub fn is_predicate(suffixes: &[Suffix], analysis: &Analysis, ends_clause: bool) -> bool {
    if analysis.class != Class::Verb {
        return false;
    }
    for found in analysis.inflection().iter().rev() {
        match suffixes[found.suffix].function {
            Some(SuffixFunction::Marks(Form::Plural)) => {}
            Some(SuffixFunction::Marks(Form::Participle | Form::Aorist)) => return ends_clause,
            Some(SuffixFunction::Marks(form)) => {
                return matches!(form, Form::Finite | Form::Command | Form::Conditional);
            }
            _ => {}
        }
    }
    true
}

/// `oʻzim` is "myself", and not "my self".
fn make_possessor_the_person(feats: &mut Feats) {
    for (possessors, own) in [("Person[psor]", "Person"), ("Number[psor]", "Number")] {
        if let Some(value) = feats.get(possessors).map(str::to_owned) {
            feats.set(own, &value);
            feats.remove(possessors);
        }
    }
}
