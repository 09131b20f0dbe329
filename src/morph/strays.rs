//! Takes out of the public stem lists what is no stem: inflected forms, and nouns filed as verbs.

use super::analyser::Analyser;
use super::analysis::Analysis;
use super::class::Class;
use super::form::Form;
use super::lexicon::{LexiconEntry, WIDELY_USED};
use super::suffix::SuffixFunction;

/// Except for the past tense, a shorter inflection ends too many real nouns by chance.
const SHORTEST_TELLING_INFLECTION: usize = 3;

/// Among their derived words, the lists have plain inflected forms such as `oʻgʻlim` and
/// `kattaroq`.
pub fn drop_inflected_form(analyser: &Analyser, stem: &str, entry: &mut LexiconEntry) {
    if entry.derived == 0 || entry.vouched != 0 {
        return;
    }
    let analyses = analyser.analyse(stem);
    if analyses
        .iter()
        .any(|found| is_listed_stem_with(analyser, found, SuffixFunction::Comparative))
    {
        entry.classes &= !entry.derived;
    }
    // A noun such as `tugma` is a word of its own, although it is spelled like a command.
    let is_inflected = analyses.iter().any(|found| {
        found.entry().is_some()
            && !found.inflection().is_empty()
            && !(analyser.form(found) == Form::Command && stem.ends_with("ma"))
    });
    if !is_inflected {
        return;
    }
    for found in &analyses {
        if found.suffixes.is_empty() && matches!(found.class, Class::Noun | Class::Verb) {
            entry.classes &= !(entry.derived & found.class.bit());
        }
    }
}

/// Whether an analysis is a listed stem and one inflection, which has a given function.
pub fn is_listed_stem_with(
    analyser: &Analyser,
    analysis: &Analysis,
    function: SuffixFunction,
) -> bool {
    analysis.entry().is_some()
        && matches!(*analysis.inflection(), [only] if analyser.has_function(only, function))
}

/// Among its roots, the list of nouns has forms of common words, such as `gullar` and `sotgan`, and
/// such forms less a last `i`, such as `bild`. This needs the levels that raw text gives.
pub fn drop_stray_noun(analyser: &Analyser, stem: &str, entry: &mut LexiconEntry) {
    if !entry.is(Class::Noun) || entry.vouched != 0 || entry.is_derived(Class::Noun) {
        return;
    }
    // These participles also make nouns, such as `oʻtmish` and `yoʻlovchi`.
    if stem.ends_with("mish") || stem.ends_with("vchi") {
        return;
    }
    let telling_forms = [Form::Plural, Form::Participle, Form::Finite];
    let is_inflected = analyser.analyse(stem).iter().any(|found| {
        let form = analyser.form(found);
        has_widely_used_stem(found)
            && outweighs(found, entry)
            && (stem.len() >= found.stem.len() + SHORTEST_TELLING_INFLECTION
                || stem.ends_with("di"))
            && telling_forms.contains(&form)
            && (found.class == Class::Verb) != (form == Form::Plural)
    });
    let is_cut_short = stem.ends_with('d')
        && stem.len() > SHORTEST_TELLING_INFLECTION
        && analyser.analyse(&format!("{stem}i")).iter().any(|found| {
            found.class == Class::Verb
                && has_widely_used_stem(found)
                && analyser.form(found) == Form::Finite
        });
    if is_inflected || is_cut_short {
        entry.classes &= !Class::Noun.bit();
    }
}

/// Whether a cut is likelier than the whole noun. `dollar` is used more widely than `dol`, and
/// `taqdim` is as common as `taq`, which would need two suffixes.
fn outweighs(cut: &Analysis, noun: &LexiconEntry) -> bool {
    let level = level_of(cut);
    level > noun.other_level || (level == noun.other_level && cut.suffixes.len() == 1)
}

fn has_widely_used_stem(analysis: &Analysis) -> bool {
    level_of(analysis) >= WIDELY_USED
}

fn level_of(analysis: &Analysis) -> u8 {
    analysis
        .entry()
        .map_or(0, |entry| entry.level(analysis.class))
}

/// The verb list also names the nouns that verbs are made from, such as `muz`.
pub fn drop_unused_verb(entry: &mut LexiconEntry) {
    let is_root = entry.derived & Class::Verb.bit() == 0;
    if is_root
        && entry.verb_level == 0
        && entry.other_level > 2
        && entry.classes != Class::Verb.bit()
    {
        entry.classes &= !Class::Verb.bit();
    }
}

/// Raw text has tokens such as the `dan` of `5%dan`, which would pass for new nouns.
pub fn drop_detached_suffix(analyser: &Analyser, stem: &str, entry: &mut LexiconEntry) {
    let suffixes = analyser.detached_suffixes(stem);
    if entry.vouched == 0 && suffixes.is_some_and(|suffixes| suffixes.len() == 1) {
        entry.classes = 0;
    }
}
