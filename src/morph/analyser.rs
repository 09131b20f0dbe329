//! The search for a word's analyses.

use std::borrow::Cow;
use std::f64::consts::LN_2;

use super::analysis::{Analysis, Origin, SuffixAt};
use super::class::Class;
use super::endings::Endings;
use super::feats_rules::{FeatsGrounds, WordUse, is_predicate};
use super::form::Form;
use super::grammar::Grammar;
use super::lexicon::{Lexicon, LexiconEntry};
use super::suffix::{Allomorph, SlotSet, Suffix, SuffixFunction, SuffixKind, ends_in_vowel};
use crate::corpus::Feats;
use crate::error::{Error, Result};
use crate::sorting::sort_by;
use crate::text::is_vowel;

/// Longer keys are left whole, and no word is given more suffixes: this bounds the search.
const LONGEST_WORD: usize = 60;
const MOST_SUFFIXES: usize = 7;
const LONGEST_DETACHED: usize = 9;

/// Costs are in nats. A listed stem costs less the more raw text uses it.
const RAREST_STEM: f64 = 13.0;
const NEW_STEM: f64 = 11.0;
const NEW_STEM_LETTER: f64 = 1.8;
const NEW_VERB: f64 = 3.0;
const NUMBER: f64 = 5.0;
const DETACHED: f64 = 6.0;
const NEW_DERIVATION: f64 = 6.0;
const MISFILED: f64 = 1.0;
const SOUND_CHANGE: f64 = 0.3;
/// A verb with no suffix is a blunt order, which is rare in writing.
const BARE_VERB: f64 = 4.5;
/// A suffix has one cost wherever it stands, but a person is far rarer on a noun than on a verb.
const UNUSUAL_INFLECTION: f64 = 3.0;

/// Suffix costs are stored in tenths of a nat.
pub const COST_UNIT: f64 = 0.1;
/// What every suffix costs before raw text has been counted.
const UNTRAINED_SUFFIX_COST: u8 = 25;

/// A grammar and a lexicon, ready to analyse words.
#[derive(Clone, Debug)]
pub struct Analyser {
    /// It travels with the model, so that a stored model keeps its meaning when a later release
    /// changes the grammar.
    grammar_source: String,
    grammar: Grammar,
    lexicon: Lexicon,
    suffix_costs: Vec<u8>,
}

/// The inflection that has been cut off so far.
#[derive(Default)]
struct Inflection<'a> {
    /// Its first suffix, and the rest.
    suffixes: Option<(SuffixAt, &'a Inflection<'a>)>,
    length: usize,
    cost: f64,
    /// Whether the remainder was respelled by a change that only listed stems undergo.
    needs_listed_stem: bool,
}

impl Inflection<'_> {
    fn attach_to(&self, analysis: &mut Analysis) {
        let mut rest = self;
        while let Some((suffix, later)) = rest.suffixes {
            analysis.push(suffix);
            rest = later;
        }
        let is_bare_verb = analysis.class == Class::Verb && self.length == 0;
        analysis.cost += if is_bare_verb {
            self.cost + BARE_VERB
        } else {
            self.cost
        };
    }
}

/// A text that may be a stem, with what the lexicon and the grammar have for it.
struct Base<'a> {
    text: &'a str,
    entry: Option<LexiconEntry>,
    endings: &'a Endings,
}

impl Base<'_> {
    /// Rules out most of the classes that it cannot be a stem of.
    fn classes(&self) -> SlotSet {
        if self
            .text
            .bytes()
            .any(|byte| byte == b'-' || byte.is_ascii_digit())
        {
            return SlotSet::MAX;
        }
        self.endings.makes | self.entry.map_or(0, |entry| entry.classes.into())
    }
}

impl Analyser {
    /// An analyser in which every suffix is as likely as any other.
    pub fn new(grammar_source: String, lexicon: Lexicon) -> Result<Self> {
        let grammar = Grammar::parse(&grammar_source)?;
        let suffix_costs = vec![UNTRAINED_SUFFIX_COST; grammar.suffixes.len()];
        Ok(Self {
            grammar_source,
            grammar,
            lexicon,
            suffix_costs,
        })
    }

    pub fn set_lexicon(&mut self, lexicon: Lexicon) {
        self.lexicon = lexicon;
    }

    /// Takes a cost for each suffix of the grammar.
    pub fn set_suffix_costs(&mut self, costs: Vec<u8>) -> Result<()> {
        if costs.len() != self.grammar.suffixes.len() {
            return Err(Error::Model("a suffix has no cost".into()));
        }
        self.suffix_costs = costs;
        Ok(())
    }

    pub fn grammar_source(&self) -> &str {
        &self.grammar_source
    }

    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    pub fn suffix_costs(&self) -> &[u8] {
        &self.suffix_costs
    }

    /// Every analysis of a key, likeliest first. There is always at least one.
    pub fn analyse(&self, key: &str) -> Vec<Analysis> {
        let mut found = Vec::with_capacity(8);
        if key.len() <= LONGEST_WORD {
            self.search(key, SlotSet::MAX, &Inflection::default(), &mut found);
        }
        for analysis in &mut found {
            if self.is_unusually_inflected(analysis) {
                analysis.cost += UNUSUAL_INFLECTION;
            }
        }
        // `ega` is a word of its own, and not the converb `eg·a`.
        if found.iter().any(is_vouched_noun) {
            found.retain(|analysis| self.form(analysis) != Form::PresentConverb);
        }
        if self.detached_suffixes(key).is_some() {
            found.push(Analysis::detached(key, DETACHED));
        }
        if found.is_empty() {
            found.push(Analysis::whole(key));
        }
        sort_by(&mut found, |a, b| a.cost.total_cmp(&b.cost));
        found
    }

    fn is_unusually_inflected(&self, analysis: &Analysis) -> bool {
        if analysis.inflection().is_empty() {
            return false;
        }
        match analysis.class {
            Class::Verb | Class::Copula => false,
            Class::Postposition => true,
            _ => self.form(analysis) == Form::Finite,
        }
    }

    pub fn likeliest_analysis(&self, key: &str) -> Analysis {
        self.analyse(key).swap_remove(0)
    }

    /// The suffixes of a token that has no stem, because a sign has parted them from it, as in
    /// `5%ga` or `«Bunyodkor»ning`.
    pub fn detached_suffixes(&self, key: &str) -> Option<Vec<SuffixAt>> {
        let mut starts = self.grammar.detached.iter();
        if key.len() > LONGEST_DETACHED || !starts.any(|start| key.starts_with(start.as_str())) {
            return None;
        }
        // A number takes every spelling of a suffix, so it can stand in for the stem.
        let mut found = Vec::new();
        self.search(
            &format!("0{key}"),
            SlotSet::MAX,
            &Inflection::default(),
            &mut found,
        );
        found.retain(|analysis| {
            analysis.stem == "0" && analysis.suffixes.iter().all(|&at| self.is_detachable(at))
        });
        let best = found.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        let mut suffixes = best.suffixes.to_vec();
        for suffix in &mut suffixes {
            suffix.start -= 1;
        }
        Some(suffixes)
    }

    fn is_detachable(&self, found: SuffixAt) -> bool {
        self.grammar.detached.contains(&self.suffix(found).spelling)
    }

    /// The grammatical features of a word with this analysis.
    pub fn feats(&self, analysis: &Analysis, used: WordUse) -> Feats {
        self.feats_on(&self.feats_grounds(analysis, used))
    }

    pub fn feats_grounds(&self, analysis: &Analysis, used: WordUse) -> FeatsGrounds {
        let form = self.form(analysis);
        self.grammar
            .feats
            .grounds(&self.grammar.suffixes, analysis, form, used)
    }

    pub fn feats_on(&self, grounds: &FeatsGrounds) -> Feats {
        self.grammar.feats.feats(&self.grammar.suffixes, grounds)
    }

    /// Every value that a universal tag can have. `None` if the grammar declares no features.
    pub fn allowed_feats(&self, upos: &str) -> Option<Feats> {
        let allowed = &self.grammar.feats.allowed;
        if allowed.is_empty() {
            return None;
        }
        Some(allowed.get(upos).cloned().unwrap_or_default())
    }

    /// Whether a word with this analysis is a finite verb.
    pub fn is_predicate(&self, analysis: &Analysis, ends_clause: bool) -> bool {
        is_predicate(&self.grammar.suffixes, analysis, ends_clause)
    }

    /// The grammar's entry for a suffix of an analysis.
    pub fn suffix(&self, found: SuffixAt) -> &Suffix {
        &self.grammar.suffixes[found.suffix]
    }

    /// The suffix that a feature names by its number.
    pub fn numbered_suffix(&self, number: usize) -> Option<&Suffix> {
        self.grammar.suffixes.get(number)
    }

    pub fn has_function(&self, found: SuffixAt, function: SuffixFunction) -> bool {
        self.suffix(found).function == Some(function)
    }

    /// The form that the last suffix to mark one gives an analysis, or else that its stem has.
    pub fn form(&self, analysis: &Analysis) -> Form {
        for &found in analysis.inflection().iter().rev() {
            if let Some(SuffixFunction::Marks(form)) = self.suffix(found).function {
                return form;
            }
        }
        match analysis.class {
            Class::Verb => Form::Command,
            Class::Copula => Form::Copula,
            Class::Noun | Class::Adjective => Form::Plain,
            Class::Numeral if is_number(&analysis.stem) => Form::Digits,
            class => self.kind(&analysis.stem, class).unwrap_or(Form::Plain),
        }
    }

    fn kind(&self, stem: &str, class: Class) -> Option<Form> {
        let kinds = self.grammar.kinds.get(stem)?;
        let &(_, form) = kinds.iter().find(|&&(of, _)| of == class)?;
        Some(form)
    }

    /// The lexicon's entry for exactly this stem.
    pub fn entry(&self, stem: &str) -> Option<LexiconEntry> {
        self.lexicon.get(stem)
    }

    /// Whether the first inflection of `analysis` could as well be the end of a name.
    pub fn starts_with_homonym(&self, key: &str, analysis: &Analysis) -> bool {
        let Some((start, end)) = analysis.ranges(key.len()).nth(analysis.derivations + 1) else {
            return false;
        };
        let first = key.get(start..end);
        self.grammar
            .homonyms
            .iter()
            .any(|homonym| Some(homonym.as_str()) == first)
    }

    fn base<'a>(&'a self, text: &'a str) -> Base<'a> {
        Base {
            text,
            entry: self.lexicon.get(text),
            endings: self.grammar.endings.of(text),
        }
    }

    /// Finds the analyses of `text` that end in one of the `allowed` slots, and so can take `cut`.
    fn search(&self, text: &str, allowed: SlotSet, cut: &Inflection, found: &mut Vec<Analysis>) {
        let base = self.base(text);
        let open_classes = SlotSet::from(Class::Noun.bit() | Class::Verb.bit());
        for class in classes_in(allowed & (base.classes() | open_classes)) {
            let mut stem = self.stem(&base, class, 0);
            let may_be_new =
                !cut.needs_listed_stem && (base.entry.is_none() || class == Class::Verb);
            if stem.is_none() && may_be_new {
                stem = new_stem(text, class);
            }
            if let Some(mut analysis) = stem {
                cut.attach_to(&mut analysis);
                found.push(analysis);
            }
        }
        if cut.length == MOST_SUFFIXES {
            return;
        }
        for &number in &base.endings.inflections {
            let allomorph = &self.grammar.allomorphs[number];
            let slot = self.grammar.suffixes[allomorph.suffix].slot;
            if slot.bit & allowed == 0 {
                continue;
            }
            let written = allomorph.cut_from(text);
            let suffix = SuffixAt {
                suffix: allomorph.suffix,
                start: written.len(),
            };
            let suffix_cost = f64::from(self.suffix_costs[allomorph.suffix]) * COST_UNIT;
            for (spelling, change_cost) in self.spellings(allomorph, written) {
                let longer = Inflection {
                    suffixes: Some((suffix, cut)),
                    length: cut.length + 1,
                    cost: cut.cost + change_cost + suffix_cost,
                    needs_listed_stem: cut.needs_listed_stem || change_cost > 0.0,
                };
                self.search(&spelling, slot.after, &longer, found);
            }
        }
    }

    /// The dictionary spellings that can stand before a suffix as `written`, each with its cost.
    fn spellings<'a>(
        &'a self,
        allomorph: &'a Allomorph,
        written: &'a str,
    ) -> impl Iterator<Item = (Cow<'a, str>, f64)> {
        let slot = self.grammar.suffixes[allomorph.suffix].slot.bit;
        let changes = self
            .grammar
            .changes
            .ending_like(written)
            .filter(move |change| change.before & slot != 0);
        let restored = changes.filter_map(|change| {
            let cost = if change.is_regular {
                -SOUND_CHANGE
            } else {
                SOUND_CHANGE
            };
            Some((Cow::Owned(change.undo(written)?), cost))
        });
        let candidates = std::iter::once((Cow::Borrowed(written), 0.0)).chain(restored);
        candidates
            .filter(move |(base, _)| allomorph.can_follow(base) && !self.is_barred(base, slot))
    }

    fn is_barred(&self, base: &str, slot: SlotSet) -> bool {
        self.grammar
            .bars
            .iter()
            .any(|(root, slots)| slots & slot != 0 && root == base)
    }

    /// Reads `base` as an uninflected word of `class`. `depth` counts the derivations after it.
    fn stem(&self, base: &Base, class: Class, depth: usize) -> Option<Analysis> {
        if let Some(entry) = base.entry
            && entry.is(class)
        {
            return Some(self.listed_stem(base, entry, class, depth));
        }
        if is_number(base.text) {
            if class != Class::Numeral {
                return None;
            }
            return Some(Analysis::bare(base.text, class, Origin::Formed, NUMBER));
        }
        let derived = self.derived(base, class, false, depth);
        let mut formed = derived.or_else(|| self.paired(base.text, class, depth))?;
        // The lists file many adjectives, such as `ixtiyoriy`, among the nouns.
        if class == Class::Adjective
            && let Some(entry) = base.entry
            && entry.is(Class::Noun)
        {
            formed.cost = formed.cost.min(listed_cost(entry, class) + MISFILED);
        }
        Some(formed)
    }

    fn listed_stem(
        &self,
        base: &Base,
        entry: LexiconEntry,
        class: Class,
        depth: usize,
    ) -> Analysis {
        let origin = Origin::Listed(entry);
        let cost = listed_cost(entry, class);
        let is_listed_as_derived = entry.derived & class.bit() != 0;
        match self.derived(base, class, is_listed_as_derived, depth) {
            Some(parts) if is_listed_as_derived || self.is_transparent(&parts) => Analysis {
                origin,
                cost,
                ..parts
            },
            _ => Analysis::bare(base.text, class, origin, cost),
        }
    }

    /// A paired word, such as `ota-ona`, inflects as its second half does.
    fn paired(&self, text: &str, class: Class, depth: usize) -> Option<Analysis> {
        let hyphen = text.bytes().rposition(|byte| byte == b'-')?;
        if hyphen == 0 {
            return None;
        }
        let second = self.stem(&self.base(&text[hyphen + 1..]), class, depth)?;
        // An intensive is as well known as the word that it strengthens.
        let origin = if is_intensive(text) {
            second.origin
        } else {
            Origin::Formed
        };
        Some(Analysis::bare(
            text,
            class,
            origin,
            second.cost + NEW_DERIVATION,
        ))
    }

    /// Whether a derivation is plain enough to overrule a list that calls the word a root.
    fn is_transparent(&self, parts: &Analysis) -> bool {
        parts.root.len() > 3
            && self
                .entry(&parts.root)
                .is_some_and(|root| root.is_attested())
    }

    /// The likeliest way to make `made`, of `class`, from a shorter word and one suffix.
    fn derived(
        &self,
        made: &Base,
        class: Class,
        allows_old_suffixes: bool,
        depth: usize,
    ) -> Option<Analysis> {
        if made.endings.makes & SlotSet::from(class.bit()) == 0 || depth >= MOST_SUFFIXES {
            return None;
        }
        let mut best: Option<Analysis> = None;
        for &number in &made.endings.derivations {
            let allomorph = &self.grammar.allomorphs[number];
            let slot = self.grammar.suffixes[allomorph.suffix].slot;
            let written = allomorph.cut_from(made.text);
            let fits = slot.kind == SuffixKind::Derivation(class)
                || (allows_old_suffixes && slot.kind == SuffixKind::OldDerivation(class));
            if !fits || written.len() <= 1 {
                continue;
            }
            for (spelling, change_cost) in self.spellings(allomorph, written) {
                if spelling == made.text {
                    continue;
                }
                let base = self.base(&spelling);
                for base_class in classes_in(slot.after & base.classes()) {
                    let Some(mut parts) = self.stem(&base, base_class, depth + 1) else {
                        continue;
                    };
                    parts.cost += change_cost + NEW_DERIVATION;
                    if best.as_ref().is_none_or(|best| parts.cost < best.cost) {
                        parts.push(SuffixAt {
                            suffix: allomorph.suffix,
                            start: written.len(),
                        });
                        best = Some(Analysis {
                            class,
                            stem: made.text.into(),
                            derivations: parts.suffixes.len(),
                            origin: Origin::Formed,
                            ..parts
                        });
                    }
                }
            }
        }
        best
    }
}

fn listed_cost(entry: LexiconEntry, class: Class) -> f64 {
    RAREST_STEM - LN_2 * f64::from(entry.level(class))
}

/// Whether the first half only echoes the start of the second, as in `yam-yashil` or
/// `kuppa-kunduz`.
pub fn is_intensive(text: &str) -> bool {
    let Some((echo, word)) = text.split_once('-') else {
        return false;
    };
    let mut starts = ["p", "m", "s", "ppa"]
        .into_iter()
        .filter_map(|ending| echo.strip_suffix(ending));
    echo != word
        && starts.any(|start| ends_in_vowel(start) && start.len() <= 4 && word.starts_with(start))
}

fn classes_in(slots: SlotSet) -> impl Iterator<Item = Class> {
    Class::among(slots as u16)
}

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic)
}

/// Reads an unlisted `text` as a new noun or verb.
fn new_stem(text: &str, class: Class) -> Option<Analysis> {
    if text.len() < 3 || is_number(text) || text.ends_with('-') {
        return None;
    }
    let cost = match class {
        Class::Noun => NEW_STEM,
        Class::Verb if text.contains(is_vowel) => NEW_STEM + NEW_VERB,
        _ => return None,
    };
    Some(Analysis::bare(
        text,
        class,
        Origin::New,
        cost + NEW_STEM_LETTER * text.len() as f64,
    ))
}

fn is_vouched_noun(analysis: &Analysis) -> bool {
    analysis.class == Class::Noun
        && analysis.suffixes.is_empty()
        && analysis
            .entry()
            .is_some_and(|entry| entry.is_vouched(Class::Noun))
}
