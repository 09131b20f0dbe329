//! Reads the stem lists of the UzbekLemmaStems-POS dataset.

use std::collections::{BTreeMap, BTreeSet};

use super::class::Class;
use super::lexicon::LexiconEntry;
use super::word_list::listed_words;
use crate::error::{Error, Result};
use crate::text::{lines, uzbek_key};

/// The stems that the lists give, before any raw text is counted.
#[derive(Clone, Debug, Default)]
pub struct StemLists {
    entries: BTreeMap<String, LexiconEntry>,
    /// The keys of first names.
    names: BTreeSet<String>,
}

impl StemLists {
    /// The files that are read, and the class of their words. The dataset's closed classes have
    /// gaps and strays, so our own lists stand in for them.
    pub const FILES: [(&str, Class); 5] = [
        ("Nouns.csv", Class::Noun),
        ("Adjectives.csv", Class::Adjective),
        ("Verbs.csv", Class::Verb),
        ("Adverbs.csv", Class::Adverb),
        ("Imitations.csv", Class::Imitative),
    ];

    /// Adds the rows `root,"lemma, lemma, …"` of one file.
    pub fn read(&mut self, class: Class, text: &str) -> Result<()> {
        let rows: Vec<(usize, &str)> = lines(text)
            .filter(|(_, line)| !line.trim().is_empty())
            .collect();
        if rows.is_empty() {
            return Err(Error::Corpus("there are no stems in it".into()));
        }
        for (number, line) in rows {
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .from_reader(line.as_bytes());
            let cells = match reader.records().next() {
                Some(Ok(cells)) if cells.len() == 2 => cells,
                _ => {
                    let cause = "expected two cells separated by a comma: a root, and its lemmas";
                    return Err(Error::at(number, cause));
                }
            };
            let root = cleaned(&cells[0]);
            let mut lemmas: Vec<String> = cells[1].split(',').filter_map(cleaned).collect();
            // Beside `bolalarcha`, a row of adverbs also names `bola`, which it is made from.
            if matches!(class, Class::Adjective | Class::Adverb) && lemmas.len() > 1 {
                lemmas.retain(|lemma| Some(lemma) != root.as_ref() || !self.is_noun(lemma));
            }
            for lemma in lemmas {
                // A derived noun is a derived adjective too, but may be a root verb.
                let related = if class == Class::Verb {
                    class.bit()
                } else {
                    !Class::Verb.bit()
                };
                let is_derived = root.as_ref().is_some_and(|root| *root != lemma);
                let entry = self.entries.entry(lemma).or_default();
                entry.classes |= class.bit();
                if is_derived {
                    entry.derived |= related;
                }
            }
        }
        Ok(())
    }

    /// Adds first names, one on each line. A line of several words is passed over.
    pub fn read_names(&mut self, text: &str) {
        for name in lines(text).filter_map(|(_, line)| cleaned(line)) {
            self.entries.entry(name.clone()).or_default().classes |= Class::Noun.bit();
            self.names.insert(name);
        }
    }

    pub(super) fn is_first_name(&self, stem: &str) -> bool {
        self.names.contains(stem)
    }

    fn is_noun(&self, stem: &str) -> bool {
        self.entries
            .get(stem)
            .is_some_and(|entry| entry.is(Class::Noun))
    }

    /// The lists joined with our own, which has the last word on all classes but the verb.
    pub(super) fn entries(&self) -> BTreeMap<String, LexiconEntry> {
        let mut entries = self.entries.clone();
        for (word, class, _) in listed_words() {
            let entry = entries.entry(word.to_owned()).or_default();
            entry.vouched |= class.bit();
            if class != Class::Verb {
                entry.classes &= Class::Verb.bit();
            }
            entry.classes |= entry.vouched;
        }
        for entry in entries.values_mut() {
            entry.derived &= entry.classes;
        }
        entries
    }
}

/// The key of a cell without the dataset's editing marks; `None` for phrases and stray letters.
fn cleaned(cell: &str) -> Option<String> {
    let key = uzbek_key(cell.trim_matches(' ')).replace(['/', '\\'], "");
    let is_one_word = key
        .chars()
        .all(|c| c.is_ascii_lowercase() || c == '\'' || c == '-');
    if key.len() > 1 && is_one_word {
        Some(key)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_give_classes_and_tell_roots_from_derived_words() {
        let mut lists = StemLists::default();
        lists
            .read(
                Class::Noun,
                "\u{feff}gul,\"gul, gul/zor, gul (bog‘)\"\r\n\r\n",
            )
            .unwrap();
        let entries = lists.entries();
        assert!(entries["gul"].is(Class::Noun) && entries["gul"].derived == 0);
        assert_eq!(entries["gulzor"].derived, Class::Noun.bit());
        assert!(
            lists
                .read(Class::Noun, "gul,gul\nlola")
                .unwrap_err()
                .to_string()
                .starts_with("line 2:")
        );
    }
}
