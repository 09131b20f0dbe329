//! Reads the suffix grammar. `docs/morphology.md` describes its notation.

use hashbrown::HashMap;

use super::Class;
use super::endings::EndingIndex;
use crate::error::{Error, Result};
use crate::text::{is_vowel, lines};

/// A set of classes and slots, one bit each: the places where a word can have got to.
pub type Places = u64;

/// Indexing them takes time in proportion to the square of their number.
const MOST_FORMS: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Inflection,
    /// Makes a word of this class from any fitting base.
    Derivation(Class),
    /// Only explains words that the lexicon lists as derived.
    OldDerivation(Class),
}

/// A suffix, with all its spellings.
#[derive(Clone, Debug)]
pub struct Suffix {
    /// What it does, in English.
    pub function: String,
    /// What it does, in Uzbek.
    pub uzbek_function: String,
    /// Its first spelling, which stands for all.
    pub spelling: String,
    /// The name of its slot in the grammar.
    pub slot: String,
    pub(super) kind: Kind,
    pub(super) place: Places,
    pub(super) after: Places,
}

/// One spelling of a suffix.
#[derive(Clone, Debug)]
pub struct Form {
    pub suffix: usize,
    pub text: String,
    /// What the base must end in: `C`, `V`, certain letters, or anything if empty.
    base_ending: String,
}

#[derive(Clone, Debug)]
pub struct SoundChange {
    dictionary: String,
    written: String,
    whole_root: bool,
    /// So dependable that it is undone in words that the lexicon lacks.
    pub regular: bool,
    pub before: Places,
}

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub suffixes: Vec<Suffix>,
    pub changes: Vec<SoundChange>,
    pub homonyms: Vec<String>,
    /// Roots, each with the slots that it cannot stand before.
    pub bars: Vec<(String, Places)>,
    pub endings: EndingIndex,
    pub forms: Vec<Form>,
}

impl Form {
    /// What is left of a text that ends in this spelling.
    pub fn cut_from<'a>(&self, text: &'a str) -> &'a str {
        &text[..text.len() - self.text.len()]
    }

    pub fn can_follow(&self, base: &str) -> bool {
        let ends_in_vowel = || base.trim_end_matches('\'').ends_with(is_vowel);
        // A number is read aloud, so its digits say nothing about its last sound.
        let ends_in_digit = || base.ends_with(|c: char| c.is_ascii_digit());
        match self.base_ending.as_str() {
            "V" => ends_in_vowel() || ends_in_digit(),
            "C" => !ends_in_vowel(),
            "" => true,
            letters => base.ends_with(letters),
        }
    }
}

impl SoundChange {
    /// The dictionary spelling of `base`, if this change could have produced it.
    pub fn undo(&self, base: &str) -> Option<String> {
        if self.written == "C"
            && let Some(lost) = self.dictionary.strip_suffix('C')
        {
            let (head, consonant) = base.split_at_checked(base.len().checked_sub(1)?)?;
            let is_cluster =
                !head.ends_with(is_vowel) && consonant.starts_with(|c: char| c.is_alphabetic() && !is_vowel(c));
            return is_cluster.then(|| [head, lost, consonant].concat());
        }
        // Nearly every call fails here, at the last letter.
        if self.written.bytes().next_back().is_some_and(|last| base.as_bytes().last() != Some(&last)) {
            return None;
        }
        let head = base.strip_suffix(&self.written).filter(|head| head.is_empty() == self.whole_root)?;
        Some([head, &self.dictionary].concat())
    }
}

impl Grammar {
    pub fn parse(source: &str) -> Result<Self> {
        let statements = || lines(source).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'));
        let mut names = Names::of_classes();
        for (number, line) in statements() {
            names.declare_slot(line).map_err(|cause| Error::at(number, cause))?;
        }
        for (number, line) in statements() {
            names.declare_group(line).map_err(|cause| Error::at(number, cause))?;
        }
        let mut grammar = Self::default();
        let mut slot = None;
        for (number, line) in statements() {
            grammar.read(line, &names, &mut slot).map_err(|cause| Error::at(number, cause))?;
        }
        Ok(Self { endings: EndingIndex::new(&grammar.forms, &grammar.suffixes), ..grammar })
    }

    fn read(&mut self, line: &str, names: &Names, slot: &mut Option<Suffix>) -> Outcome<()> {
        if line.starts_with(' ') {
            return self.read_suffix(line, slot.as_ref().ok_or("a suffix needs a slot above it")?);
        }
        let heading = |name: &str, kind, after: &[&str]| -> Outcome<_> {
            let (function, uzbek_function, spelling) = Default::default();
            let (place, after) = (names.slots[name], names.places(after)?);
            Ok(Some(Suffix { function, uzbek_function, spelling, slot: name.to_owned(), kind, place, after }))
        };
        let class = |code: &str| Class::from_code(code).ok_or(format!("{code} is not a class"));
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["group", _, "=", ..] => {}
            ["homonyms", ref forms @ ..] => self.homonyms.extend(forms.iter().map(|&form| form.to_owned())),
            ["bar", ref roots @ .., "before", slot] => {
                let slot = names.places(&[slot])?;
                self.bars.extend(roots.iter().map(|&root| (root.to_owned(), slot)));
            }
            ["inflection", name, "after", ref after @ ..] => *slot = heading(name, Kind::Inflection, after)?,
            ["derivation", name, "after", ref after @ .., "makes", made] => {
                *slot = heading(name, Kind::Derivation(class(made)?), after)?;
            }
            ["old-derivation", name, "after", ref after @ .., "makes", made] => {
                *slot = heading(name, Kind::OldDerivation(class(made)?), after)?;
            }
            [keyword @ ("change" | "regular-change"), dictionary, ">", written, "before", ref slots @ ..] => {
                self.changes.push(SoundChange {
                    dictionary: dictionary.trim_start_matches('^').to_owned(),
                    written: written.trim_start_matches('-').to_owned(),
                    whole_root: dictionary.starts_with('^'),
                    regular: keyword == "regular-change",
                    before: names.places(slots)?,
                });
            }
            _ => return Err("expected a group, a slot, a sound change, a bar or the homonyms".into()),
        }
        Ok(())
    }

    fn read_suffix(&mut self, line: &str, slot: &Suffix) -> Outcome<()> {
        let [forms, function, uzbek_function] = line.split('|').map(str::trim).collect::<Vec<_>>()[..] else {
            return Err("expected: spellings | English function | Uzbek function".into());
        };
        for form in forms.split_whitespace() {
            let (base_ending, text) = form.split_once('+').unwrap_or(("", form));
            if text.is_empty() {
                return Err(format!("{form} has no suffix after the +"));
            }
            if self.forms.len() == MOST_FORMS {
                return Err(format!("a grammar has at most {MOST_FORMS} spellings"));
            }
            let (text, base_ending) = (text.to_owned(), base_ending.to_owned());
            self.forms.push(Form { suffix: self.suffixes.len(), text, base_ending });
        }
        let spelling = forms.split(' ').next().and_then(|form| form.rsplit('+').next()).unwrap_or_default().to_owned();
        self.suffixes.push(Suffix {
            spelling,
            function: function.to_owned(),
            uzbek_function: uzbek_function.to_owned(),
            ..slot.clone()
        });
        Ok(())
    }
}

type Outcome<T> = std::result::Result<T, String>;

/// What the names after `after` and `before` stand for.
struct Names<'a> {
    slots: HashMap<&'a str, Places>,
    groups: HashMap<&'a str, Places>,
}

impl<'a> Names<'a> {
    fn of_classes() -> Self {
        Self { slots: Class::ALL.map(|class| (class.code(), class.bit().into())).into(), groups: HashMap::new() }
    }

    fn declare_slot(&mut self, line: &'a str) -> Outcome<()> {
        if let ["inflection" | "derivation" | "old-derivation", name, ..] =
            line.split_whitespace().collect::<Vec<_>>()[..]
        {
            let next = Places::checked_shl(1, self.slots.len() as u32).ok_or("there are too many slots")?;
            self.slots.entry(name).or_insert(next);
        }
        Ok(())
    }

    fn declare_group(&mut self, line: &'a str) -> Outcome<()> {
        if let ["group", name, "=", ref members @ ..] = line.split_whitespace().collect::<Vec<_>>()[..] {
            self.groups.insert(name, self.places(members)?);
        }
        Ok(())
    }

    fn places(&self, names: &[&str]) -> Outcome<Places> {
        names.iter().try_fold(0, |all, name| match self.groups.get(name).or(self.slots.get(name)) {
            Some(places) => Ok(all | places),
            None => Err(format!("{name} is not a class, a slot or a group")),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::morph::learn::UZBEK_GRAMMAR;

    #[test]
    fn a_mistake_is_reported_with_its_line() {
        let message = Grammar::parse("# note\ninflection case after noun").unwrap_err().to_string();
        assert_eq!(message, "line 2: noun is not a class, a slot or a group");
    }

    #[test]
    fn sound_changes_are_undone_only_where_they_fit() {
        let grammar =
            Grammar::parse("inflection x after N\nchange iC > C before x\nchange ^bir > bit before x").unwrap();
        let undo = |change: usize, base| grammar.changes[change].undo(base);
        assert_eq!((undo(0, "singl"), undo(0, "til")), (Some("singil".into()), None));
        assert_eq!((undo(1, "bit"), undo(1, "sobit")), (Some("bir".into()), None));
    }

    #[test]
    fn the_index_finds_every_spelling_that_a_text_ends_in() {
        let (grammar, mut rng) = (Grammar::parse(UZBEK_GRAMMAR).unwrap(), fastrand::Rng::with_seed(8));
        for _ in 0..2000 {
            let text: String = (0..rng.usize(..4)).map(|_| &*rng.choice(&grammar.forms).unwrap().text).collect();
            let form = |number: &usize| &grammar.forms[*number];
            let fitting = (0..grammar.forms.len()).filter(|at| text.ends_with(&form(at).text) && text != form(at).text);
            let (inflections, derivations): (Vec<_>, Vec<_>) =
                fitting.partition(|at| grammar.suffixes[form(at).suffix].kind == Kind::Inflection);
            let found = grammar.endings.of(&text);
            assert_eq!((&found.inflections, &found.derivations), (&inflections, &derivations));
        }
    }

    #[test]
    fn a_damaged_grammar_is_read_or_refused_with_a_line() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..200 {
            let mut words: Vec<&str> = UZBEK_GRAMMAR.split(' ').collect();
            let (a, b) = (rng.usize(..words.len()), rng.usize(..words.len()));
            words.swap(a, b);
            match Grammar::parse(&words.join(" ")) {
                Ok(grammar) => assert!(!grammar.endings.of("kitoblarning").inflections.is_empty()),
                Err(error) => assert!(matches!(error, Error::Line { .. })),
            }
        }
    }
}
