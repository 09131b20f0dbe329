//! Reads the suffix grammar. `docs/morphology.md` describes its notation.

use hashbrown::HashMap;

use super::class::Class;
use super::endings::EndingIndex;
use super::feats_rules::FeatsRules;
use super::form::Form;
use super::suffix::{
    Allomorph, Marks, Slot, SlotSet, SoundChange, SoundChanges, Suffix, SuffixFunction, SuffixKind,
};
use crate::corpus::Feats;
use crate::error::{Error, Result};
use crate::text::lines;

pub const UZBEK_GRAMMAR: &str = include_str!("../../languages/uz/grammar.txt");

/// Indexing them takes time in proportion to the square of their number.
const MOST_ALLOMORPHS: usize = 2000;

/// Fails with what is wrong on the line at hand.
type LineResult<T> = std::result::Result<T, String>;

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub suffixes: Vec<Suffix>,
    pub allomorphs: Vec<Allomorph>,
    pub changes: SoundChanges,
    pub homonyms: Vec<String>,
    /// Roots, each with the slots that it cannot stand before.
    pub bars: Vec<(String, SlotSet)>,
    /// The forms of function words, by the word and its class.
    pub kinds: HashMap<String, Vec<(Class, Form)>>,
    /// The suffixes that can start a token of their own, as in `«Bunyodkor»ning`.
    pub detached: Vec<String>,
    pub feats: FeatsRules,
    pub endings: EndingIndex,
}

impl Grammar {
    pub fn parse(source: &str) -> Result<Self> {
        // A slot or a group can be named above the line that declares it.
        let mut names = Names::of_classes();
        for_each_statement(source, |line| names.declare_slot(line))?;
        for_each_statement(source, |line| names.declare_group(line))?;
        let mut grammar = Self::default();
        let mut slot = None;
        for_each_statement(source, |line| grammar.read(line, &names, &mut slot))?;
        grammar.endings = EndingIndex::new(&grammar.allomorphs, &grammar.suffixes);
        Ok(grammar)
    }

    /// `slot` is the one that was last opened.
    fn read(&mut self, line: &str, names: &Names, slot: &mut Option<Slot>) -> LineResult<()> {
        if line.starts_with(' ') {
            return self.read_suffix(line, slot.ok_or("a suffix needs a slot above it")?);
        }
        match words(line)[..] {
            ["group", _, "=", ..] => {}
            ["homonyms", ref endings @ ..] => self
                .homonyms
                .extend(endings.iter().map(|&ending| ending.to_owned())),
            ["detached", ref suffixes @ ..] => self
                .detached
                .extend(suffixes.iter().map(|&suffix| suffix.to_owned())),
            ["feats", feats, "of", ref stems @ ..] => {
                add_feats(&mut self.feats.of_stems, stems, feats)?
            }
            ["default", feats, "of", ref tags @ ..] => {
                add_feats(&mut self.feats.defaults, tags, feats)?
            }
            ["allow", feats, "of", ref tags @ ..] => {
                add_feats(&mut self.feats.allowed, tags, feats)?
            }
            ["bar", ref roots @ .., "before", name] => {
                let barred = names.resolve(&[name])?;
                self.bars
                    .extend(roots.iter().map(|&root| (root.to_owned(), barred)));
            }
            ["kind", name, "of", code, "=", ref members @ ..] => {
                let form = Form::from_name(name).ok_or(format!("{name} is not a form"))?;
                for &word in members {
                    self.kinds
                        .entry_ref(word)
                        .or_default()
                        .push((class(code)?, form));
                }
            }
            ["inflection", name, "after", ref after @ ..] => {
                *slot = Some(names.slot(name, SuffixKind::Inflection, after)?);
            }
            ["derivation", name, "after", ref after @ .., "makes", made] => {
                *slot = Some(names.slot(name, SuffixKind::Derivation(class(made)?), after)?);
            }
            [
                "old-derivation",
                name,
                "after",
                ref after @ ..,
                "makes",
                made,
            ] => {
                *slot = Some(names.slot(name, SuffixKind::OldDerivation(class(made)?), after)?);
            }
            [
                keyword @ ("change" | "regular-change"),
                dictionary,
                ">",
                written,
                "before",
                ref slots @ ..,
            ] => {
                self.changes.add(SoundChange {
                    dictionary: dictionary.trim_start_matches('^').to_owned(),
                    written: written.trim_start_matches('-').to_owned(),
                    is_whole_root: dictionary.starts_with('^'),
                    is_regular: keyword == "regular-change",
                    before: names.resolve(slots)?,
                });
            }
            _ => return Err("this is no kind of line that a grammar has".into()),
        }
        Ok(())
    }

    fn read_suffix(&mut self, line: &str, slot: Slot) -> LineResult<()> {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let [spellings, gloss, uzbek_gloss, ref rest @ ..] = cells[..] else {
            return Err("expected: spellings | English gloss | Uzbek gloss".into());
        };
        let (function, usual_marks, predicate_marks) = match *rest {
            [] => (None, Marks::default(), None),
            [usual] => (function(usual)?, marks(usual)?, None),
            [usual, predicate] => (function(usual)?, marks(usual)?, Some(marks(predicate)?)),
            _ => return Err("expected at most two cells after the glosses".into()),
        };
        let first = self.allomorphs.len();
        for spelling in spellings.split_whitespace() {
            let (base_ending, text) = spelling.split_once('+').unwrap_or(("", spelling));
            if text.is_empty() {
                return Err(format!("{spelling} has no suffix after the +"));
            }
            if self.allomorphs.len() == MOST_ALLOMORPHS {
                return Err(format!("a grammar has at most {MOST_ALLOMORPHS} spellings"));
            }
            self.allomorphs.push(Allomorph {
                suffix: self.suffixes.len(),
                text: text.replace('_', " "),
                base_ending: base_ending.to_owned(),
            });
        }
        self.suffixes.push(Suffix {
            function,
            gloss: gloss.to_owned(),
            uzbek_gloss: uzbek_gloss.to_owned(),
            spelling: self
                .allomorphs
                .get(first)
                .map_or(String::new(), |first| first.text.clone()),
            usual_marks,
            predicate_marks,
            slot,
        });
        Ok(())
    }
}

/// A suffix's function is the word in lower case among its marks.
fn function(cell: &str) -> LineResult<Option<SuffixFunction>> {
    let mut words = cell.split_whitespace();
    let Some(name) = words.find(|word| word.starts_with(char::is_lowercase)) else {
        return Ok(None);
    };
    let function = SuffixFunction::from_name(name).ok_or(format!("{name} is not a function"))?;
    Ok(Some(function))
}

fn marks(cell: &str) -> LineResult<Marks> {
    let mut marks = Marks::default();
    for word in cell.split_whitespace() {
        if word.contains('=') {
            marks.feats.overlay(&feats(word)?);
        } else if !word.starts_with(char::is_lowercase) {
            marks.leipzig = word.to_owned();
        }
    }
    Ok(marks)
}

fn feats(text: &str) -> LineResult<Feats> {
    let feats = Feats::parse(text);
    if feats.as_str().len() != text.len() {
        return Err(format!("{text} is not a list of Name=Value"));
    }
    Ok(feats)
}

fn add_feats(map: &mut HashMap<String, Feats>, keys: &[&str], text: &str) -> LineResult<()> {
    let feats = feats(text)?;
    for &key in keys {
        map.entry_ref(key).or_default().overlay(&feats);
    }
    Ok(())
}

fn for_each_statement<'a>(
    source: &'a str,
    mut read: impl FnMut(&'a str) -> LineResult<()>,
) -> Result<()> {
    for (number, line) in lines(source) {
        if !line.trim().is_empty() && !line.starts_with('#') {
            read(line).map_err(|cause| Error::at(number, cause))?;
        }
    }
    Ok(())
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

fn class(code: &str) -> LineResult<Class> {
    Class::from_code(code).ok_or(format!("{code} is not a class"))
}

/// What the names after `after` and `before` stand for.
struct Names<'a> {
    slots: HashMap<&'a str, SlotSet>,
    groups: HashMap<&'a str, SlotSet>,
}

impl<'a> Names<'a> {
    fn of_classes() -> Self {
        Self {
            slots: Class::ALL
                .map(|class| (class.code(), class.bit().into()))
                .into(),
            groups: HashMap::new(),
        }
    }

    fn declare_slot(&mut self, line: &'a str) -> LineResult<()> {
        if let ["inflection" | "derivation" | "old-derivation", name, ..] = words(line)[..] {
            let next = SlotSet::checked_shl(1, self.slots.len() as u32)
                .ok_or("there are too many slots")?;
            self.slots.entry(name).or_insert(next);
        }
        Ok(())
    }

    fn declare_group(&mut self, line: &'a str) -> LineResult<()> {
        if let ["group", name, "=", ref members @ ..] = words(line)[..] {
            self.groups.insert(name, self.resolve(members)?);
        }
        Ok(())
    }

    fn slot(&self, name: &str, kind: SuffixKind, after: &[&str]) -> LineResult<Slot> {
        Ok(Slot {
            kind,
            bit: self.slots[name],
            after: self.resolve(after)?,
        })
    }

    fn resolve(&self, names: &[&str]) -> LineResult<SlotSet> {
        let mut all = 0;
        for name in names {
            match self.groups.get(name).or(self.slots.get(name)) {
                Some(slots) => all |= slots,
                None => return Err(format!("{name} is not a class, a slot or a group")),
            }
        }
        Ok(all)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mistake_is_reported_with_its_line() {
        let message = Grammar::parse("# note\ninflection case after noun")
            .unwrap_err()
            .to_string();
        assert_eq!(message, "line 2: noun is not a class, a slot or a group");
    }

    #[test]
    fn sound_changes_are_undone_only_where_they_fit() {
        let grammar = Grammar::parse(
            "inflection x after N\nchange iC > C before x\nchange ^bir > bit before x",
        )
        .unwrap();
        assert_eq!(
            grammar.changes.all[0].undo("singl").as_deref(),
            Some("singil")
        );
        assert_eq!(grammar.changes.all[0].undo("til"), None);
        assert_eq!(grammar.changes.all[1].undo("bit").as_deref(), Some("bir"));
        assert_eq!(grammar.changes.all[1].undo("sobit"), None);
    }

    #[test]
    fn the_index_finds_every_spelling_that_a_text_ends_in() {
        let grammar = Grammar::parse(UZBEK_GRAMMAR).unwrap();
        let mut rng = fastrand::Rng::with_seed(8);
        for _ in 0..2000 {
            let text: String = (0..rng.usize(..4))
                .map(|_| &*rng.choice(&grammar.allomorphs).unwrap().text)
                .collect();
            let mut inflections = Vec::new();
            let mut derivations = Vec::new();
            for (number, allomorph) in grammar.allomorphs.iter().enumerate() {
                if text.ends_with(&allomorph.text) && text != allomorph.text {
                    match grammar.suffixes[allomorph.suffix].slot.kind {
                        SuffixKind::Inflection => inflections.push(number),
                        _ => derivations.push(number),
                    }
                }
            }
            assert_eq!(grammar.endings.of(&text).inflections, inflections);
            assert_eq!(grammar.endings.of(&text).derivations, derivations);
        }
    }

    #[test]
    fn a_function_is_declared_beside_its_suffix_and_not_read_from_the_gloss() {
        let source = "inflection x after VB\n  il | passive | a\n  in | b | c | passive";
        let grammar = Grammar::parse(source).unwrap();
        assert_eq!(grammar.suffixes[0].function, None);
        assert_eq!(grammar.suffixes[1].function, Some(SuffixFunction::Passive));
        let message = Grammar::parse(&format!("{source}ly"))
            .unwrap_err()
            .to_string();
        assert_eq!(message, "line 3: passively is not a function");
    }

    #[test]
    fn a_damaged_grammar_is_read_or_refused_with_a_line() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..200 {
            let mut words: Vec<&str> = UZBEK_GRAMMAR.split(' ').collect();
            let a = rng.usize(..words.len());
            let b = rng.usize(..words.len());
            words.swap(a, b);
            match Grammar::parse(&words.join(" ")) {
                Ok(grammar) => assert!(!grammar.endings.of("kitoblarning").inflections.is_empty()),
                Err(error) => assert!(matches!(error, Error::Line { .. })),
            }
        }
    }
}
