//! The grammar's lines on grammatical features, and how they add up to a word's.

use compact_str::CompactString;
use hashbrown::HashMap;
use smallvec::SmallVec;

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

/// All that a word's features follow from. A great many words share each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FeatsGrounds {
    /// Empty unless the grammar gives the stem features of its own.
    stem: CompactString,
    /// The numbers of its suffixes.
    inflection: SmallVec<[usize; 4]>,
    form: Form,
    is_predicate: bool,
    upos: CompactString,
}

impl FeatsRules {
    /// `suffixes` are the grammar's, and `form` is that of the analysis.
    pub fn grounds(
        &self,
        suffixes: &[Suffix],
        analysis: &Analysis,
        form: Form,
        used: WordUse,
    ) -> FeatsGrounds {
        let mut stem = CompactString::default();
        if self.of_stems.contains_key(analysis.stem.as_str()) {
            stem.clone_from(&analysis.stem);
        }
        FeatsGrounds {
            stem,
            inflection: analysis.inflection().iter().map(|at| at.suffix).collect(),
            form,
            is_predicate: is_predicate(suffixes, analysis, used.ends_clause),
            upos: used.upos.into(),
        }
    }

    pub fn feats(&self, suffixes: &[Suffix], grounds: &FeatsGrounds) -> Feats {
        let Some(allowed) = self.allowed.get(grounds.upos.as_str()) else {
            return Feats::default();
        };
        let of_stem = self.of_stems.get(grounds.stem.as_str());
        let mut feats = of_stem.cloned().unwrap_or_default();
        for &suffix in &grounds.inflection {
            feats.overlay(&suffixes[suffix].marks(grounds.is_predicate).feats);
        }
        if grounds.is_predicate {
            self.make_finite(&mut feats, grounds.form);
        }
        if feats.get("Reflex").is_some() {
            make_possessor_the_person(&mut feats);
        }
        self.fill(&mut feats, &grounds.upos);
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
