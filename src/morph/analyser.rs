//! The search for a word's analyses.

use std::borrow::Cow;
use std::f64::consts::LN_2;
use std::iter::successors;

use serde::{Deserialize, Serialize};

use super::endings::Endings;
use super::grammar::{Form, Grammar, Kind, Places};
use super::lexicon::Lexicon;
use super::{Analysis, Class, Entry, Origin, Piece, Suffix};
use crate::error::Error;
use crate::text::is_vowel;

/// Longer keys are left whole, and no word is given more suffixes: this bounds the search.
const LONGEST_WORD: usize = 60;
const MOST_SUFFIXES: usize = 7;

/// Costs are in nats. A listed stem costs less the more raw text uses it.
const RAREST_STEM: f64 = 13.0;
const NEW_STEM: f64 = 11.0;
const NEW_STEM_LETTER: f64 = 1.8;
const NEW_VERB: f64 = 3.0;
const NUMBER: f64 = 5.0;
const NEW_DERIVATION: f64 = 6.0;
const MISFILED: f64 = 1.0;
const SOUND_CHANGE: f64 = 0.3;
/// A verb with no suffix is a blunt order, which is rare in writing.
const BARE_VERB: f64 = 4.5;

/// Suffix costs are stored in tenths of a nat.
pub const COST_UNIT: f64 = 0.1;

/// A grammar and a lexicon, ready to analyse words.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Analyser {
    pub(super) grammar_source: String,
    pub(super) grammar: Grammar,
    pub(super) lexicon: Lexicon,
    pub(super) suffix_costs: Vec<u8>,
}

/// The inflection that has been cut off so far.
#[derive(Default)]
struct Cut<'a> {
    /// Its first suffix, and the rest.
    pieces: Option<(Piece, &'a Cut<'a>)>,
    length: usize,
    cost: f64,
    /// Whether the remainder was respelled by a change that only listed stems undergo.
    needs_listed_stem: bool,
}

/// A text that may be a stem, with what the lexicon and the grammar have for it.
struct Base<'a> {
    text: &'a str,
    entry: Option<Entry>,
    endings: &'a Endings,
}

impl Base<'_> {
    /// Rules out most of the classes that it cannot be a stem of.
    fn classes(&self) -> Places {
        let is_plain = self.text.bytes().all(|byte| byte != b'-' && !byte.is_ascii_digit());
        if is_plain { self.endings.makes | self.entry.map_or(0, |entry| entry.classes.into()) } else { Places::MAX }
    }
}

impl Analyser {
    /// Every analysis of a key, likeliest first. There is always at least one.
    pub fn analyse(&self, key: &str) -> Vec<Analysis> {
        let mut found = Vec::with_capacity(8);
        if key.len() <= LONGEST_WORD {
            self.inflected(key, Places::MAX, &Cut::default(), &mut found);
        }
        if found.is_empty() {
            found.push(Analysis::whole(key));
        }
        found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        found
    }

    /// The suffix that a piece of an analysis stands for.
    pub fn suffix(&self, piece: Piece) -> &Suffix {
        &self.grammar.suffixes[piece.suffix]
    }

    /// The suffix that a clue names by its number.
    pub fn numbered_suffix(&self, number: usize) -> Option<&Suffix> {
        self.grammar.suffixes.get(number)
    }

    /// The lexicon's entry for exactly this stem.
    pub fn entry(&self, stem: &str) -> Option<Entry> {
        self.lexicon.get(stem)
    }

    /// Every stem of the lexicon, in order.
    pub fn stems(&self) -> impl Iterator<Item = String> {
        self.lexicon.stems().map(str::to_owned)
    }

    /// Whether the first inflection of `analysis` could as well be the end of a name.
    pub fn starts_with_homonym(&self, key: &str, analysis: &Analysis) -> bool {
        let first =
            analysis.ranges(key.len()).nth(analysis.derivations + 1).and_then(|(start, end)| key.get(start..end));
        first.is_some_and(|first| self.grammar.homonyms.iter().any(|homonym| homonym == first))
    }

    fn base<'a>(&'a self, text: &'a str) -> Base<'a> {
        Base { text, entry: self.lexicon.get(text), endings: self.grammar.endings.of(text) }
    }

    /// Finds the readings of `text` that end in one of the `allowed` places.
    fn inflected(&self, text: &str, allowed: Places, cut: &Cut, found: &mut Vec<Analysis>) {
        let base = self.base(text);
        for class in classes_in(allowed & (base.classes() | Places::from(Class::Noun.bit() | Class::Verb.bit()))) {
            let may_be_new = !cut.needs_listed_stem && (base.entry.is_none() || class == Class::Verb);
            if let Some(mut analysis) =
                self.stem(&base, class, 0).or_else(|| may_be_new.then(|| new_stem(text, class))?)
            {
                successors(cut.pieces, |(_, rest)| rest.pieces).for_each(|(piece, _)| analysis.push(piece));
                analysis.cost += cut.cost + if class == Class::Verb && cut.length == 0 { BARE_VERB } else { 0.0 };
                found.push(analysis);
            }
        }
        if cut.length == MOST_SUFFIXES {
            return;
        }
        for form in base.endings.inflections.iter().map(|&number| &self.grammar.forms[number]) {
            let (suffix, written) = (&self.grammar.suffixes[form.suffix], form.cut_from(text));
            if suffix.place & allowed == 0 {
                continue;
            }
            self.spellings(form, written).for_each(|(spelling, change_cost)| {
                let deeper = Cut {
                    pieces: Some((Piece { suffix: form.suffix, start: written.len() }, cut)),
                    length: cut.length + 1,
                    cost: cut.cost + change_cost + f64::from(self.suffix_costs[form.suffix]) * COST_UNIT,
                    needs_listed_stem: cut.needs_listed_stem || change_cost > 0.0,
                };
                self.inflected(&spelling, suffix.after, &deeper, found);
            });
        }
    }

    /// The dictionary spellings that can stand before a suffix as `written`, each with its cost.
    fn spellings<'a>(&'a self, form: &'a Form, written: &'a str) -> impl Iterator<Item = (Cow<'a, str>, f64)> {
        let place = self.grammar.suffixes[form.suffix].place;
        let is_barred =
            move |base: &str| self.grammar.bars.iter().any(|(root, slots)| slots & place != 0 && root == base);
        let restored =
            self.grammar.changes.iter().filter(move |change| change.before & place != 0).filter_map(|change| {
                Some((Cow::Owned(change.undo(written)?), if change.regular { -SOUND_CHANGE } else { SOUND_CHANGE }))
            });
        [(Cow::Borrowed(written), 0.0)]
            .into_iter()
            .chain(restored)
            .filter(move |(base, _)| form.can_follow(base) && !is_barred(base))
    }

    /// Reads `base` as an uninflected word of `class`.
    fn stem(&self, base: &Base, class: Class, depth: usize) -> Option<Analysis> {
        let &Base { text, entry, .. } = base;
        if let Some(entry) = entry.filter(|entry| entry.is(class)) {
            let (origin, cost) = (Origin::Listed(entry), listed_cost(entry, class));
            let explained = match entry.derived & class.bit() {
                0 => self.derived(base, class, false, depth).filter(|parts| self.is_transparent(parts)),
                _ => self.derived(base, class, true, depth),
            };
            return Some(explained.map_or_else(
                || Analysis::bare(text, class, origin, cost),
                |parts| Analysis { origin, cost, ..parts },
            ));
        }
        if is_number(text) {
            return (class == Class::Numeral).then(|| Analysis::bare(text, class, Origin::Formed, NUMBER));
        }
        // A paired word inflects as its second half does.
        let paired = || {
            let (_, second) =
                text.split_at(text.bytes().rposition(|byte| byte == b'-').filter(|&hyphen| hyphen > 0)? + 1);
            let cost = self.stem(&self.base(second), class, depth)?.cost + NEW_DERIVATION;
            Some(Analysis::bare(text, class, Origin::Formed, cost))
        };
        let mut formed = self.derived(base, class, false, depth).or_else(paired)?;
        // The lists file many adjectives, such as `ixtiyoriy`, among the nouns.
        if let Some(entry) = entry.filter(|entry| entry.is(Class::Noun) && class == Class::Adjective) {
            formed.cost = formed.cost.min(listed_cost(entry, class) + MISFILED);
        }
        Some(formed)
    }

    /// Whether a derivation is plain enough to overrule a list that calls the word a root.
    fn is_transparent(&self, parts: &Analysis) -> bool {
        parts.root.len() > 3 && self.entry(&parts.root).is_some_and(|root| root.is_attested())
    }

    /// The likeliest way to make `made`, of `class`, from a shorter word and one suffix.
    fn derived(&self, made: &Base, class: Class, is_listed: bool, depth: usize) -> Option<Analysis> {
        if made.endings.makes & Places::from(class.bit()) == 0 {
            return None;
        }
        let (text, mut best) = (made.text, None::<Analysis>);
        for form in
            made.endings.derivations.iter().filter(|_| depth < MOST_SUFFIXES).map(|&number| &self.grammar.forms[number])
        {
            let (suffix, written) = (&self.grammar.suffixes[form.suffix], form.cut_from(text));
            let fits =
                suffix.kind == Kind::Derivation(class) || (is_listed && suffix.kind == Kind::OldDerivation(class));
            if !fits || written.len() <= 1 {
                continue;
            }
            for (spelling, change_cost) in self.spellings(form, written).filter(|(spelling, _)| spelling != text) {
                let base = self.base(&spelling);
                let classes = classes_in(suffix.after & base.classes());
                for mut parts in classes.filter_map(|class| self.stem(&base, class, depth + 1)) {
                    parts.cost += change_cost + NEW_DERIVATION;
                    if best.as_ref().is_none_or(|best| parts.cost < best.cost) {
                        parts.push(Piece { suffix: form.suffix, start: written.len() });
                        let derivations = parts.suffixes.len();
                        best = Some(Analysis {
                            class,
                            stem: text.to_owned(),
                            derivations,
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

fn listed_cost(entry: Entry, class: Class) -> f64 {
    RAREST_STEM - LN_2 * f64::from(entry.level(class))
}

fn classes_in(places: Places) -> impl Iterator<Item = Class> {
    Class::among(places as u16)
}

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic)
}

/// Reads an unlisted `text` as a new noun or verb.
fn new_stem(text: &str, class: Class) -> Option<Analysis> {
    let cost = match class {
        _ if text.len() < 3 || is_number(text) || text.ends_with('-') => return None,
        Class::Noun => NEW_STEM,
        Class::Verb if text.contains(is_vowel) => NEW_STEM + NEW_VERB,
        _ => return None,
    };
    Some(Analysis::bare(text, class, Origin::New, cost + NEW_STEM_LETTER * text.len() as f64))
}

/// The analyser as a model file holds it. The grammar travels with the model, so that a stored
/// model keeps its meaning when a later release changes the grammar.
#[derive(Serialize, Deserialize)]
struct Stored {
    grammar: String,
    suffix_costs: Vec<u8>,
    lexicon: Lexicon,
}

impl From<Analyser> for Stored {
    fn from(analyser: Analyser) -> Self {
        let Analyser { grammar_source: grammar, lexicon, suffix_costs, .. } = analyser;
        Self { grammar, suffix_costs, lexicon }
    }
}

impl TryFrom<Stored> for Analyser {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        let Stored { grammar: grammar_source, suffix_costs, lexicon } = stored;
        let grammar = Grammar::parse(&grammar_source)?;
        if suffix_costs.len() != grammar.suffixes.len() {
            return Err(Error::Model("a suffix has no cost".into()));
        }
        Ok(Self { grammar_source, grammar, lexicon, suffix_costs })
    }
}
