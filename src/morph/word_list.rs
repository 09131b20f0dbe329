//! Our own lists of the closed classes, from `languages/uz/words.txt`.

use std::sync::LazyLock;

use hashbrown::HashMap;

use super::class::Class;

const WORDS: &str = include_str!("../../languages/uz/words.txt");
/// Its lines that give subclasses. The page needs no others, since the model has their words.
const SUBCLASS_LINES: &str = include_str!(concat!(env!("OUT_DIR"), "/subclass-words.txt"));

type ListedWord = (&'static str, Class, Vec<&'static str>);

/// Each listed word with its class and subclasses.
pub fn listed_words() -> impl Iterator<Item = ListedWord> {
    words_in(WORDS)
}

fn words_in(list: &'static str) -> impl Iterator<Item = ListedWord> {
    list.lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .flat_map(|line| {
            let (heading, words) = line
                .split_once(':')
                .expect("a test reads every line of the list");
            let mut labels = heading.split(' ');
            let class = labels
                .next()
                .and_then(Class::from_code)
                .expect("a test reads every line of the list");
            words
                .split_whitespace()
                .map(move |word| (word, class, labels.clone().collect()))
        })
}

/// The subclasses that the lists give `stem` when it has a national tag.
pub fn listed_subclasses(stem: &str, tag: &'static str) -> Vec<&'static str> {
    type Lists = HashMap<(&'static str, &'static str), Vec<&'static str>>;
    static LISTS: LazyLock<Lists> = LazyLock::new(|| {
        words_in(SUBCLASS_LINES)
            .map(|(word, class, labels)| ((word, class.national_tag()), labels))
            .collect()
    });
    LISTS.get(&(stem, tag)).cloned().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::uzbek_key;

    #[test]
    fn every_word_is_spelled_as_a_key() {
        for (word, ..) in listed_words() {
            assert_eq!(uzbek_key(word), word);
        }
    }

    #[test]
    fn every_word_has_the_subclasses_of_its_line() {
        for (word, class, labels) in listed_words() {
            assert_eq!(
                listed_subclasses(word, class.national_tag()),
                labels,
                "{word}"
            );
        }
    }
}
