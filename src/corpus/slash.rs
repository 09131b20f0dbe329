//! The `word/TAG` notation, one sentence a line.

use super::sentence::{Entry, Place};
use super::{Scheme, Sentence, Tagset};
use crate::error::{Error, Result};
use crate::text::lines;

/// Spaces separate the words, so the one within `10 000` is written as this.
pub(super) const INNER_SPACE: char = '\u{a0}';

type Pairs<'a> = Vec<(&'a str, &'a str)>;

/// Each sentence's words with their tags. A word may hold slashes: the tag follows the last.
pub fn read_slash(text: &str) -> Result<Vec<Pairs<'_>>> {
    numbered(text).map(|sentence| Ok(sentence?.1)).collect()
}

/// Whether most of `text` is tagged. Prose has slashes too, as in `va/yoki` and `km/soat`.
pub fn is_slash(text: &str) -> bool {
    let items: Vec<&str> = lines(text).flat_map(|(_, line)| items(line)).take(500).collect();
    let tags: Vec<&str> = items.iter().filter_map(|item| tag_of(item)).collect();
    let is_surely_tag =
        |tag: &&str| !tag.contains(char::is_lowercase) || Tagset::ALL.iter().any(|tagset| tagset.find(tag).is_some());
    tags.len() * 2 > items.len() && (tags.len() >= 4 || tags.iter().all(is_surely_tag))
}

pub fn sentences(text: &str) -> Result<Vec<Sentence>> {
    let read: Vec<(usize, Pairs)> = numbered(text).collect::<Result<_>>()?;
    let scheme = Scheme::of(read.iter().flat_map(|(_, pairs)| pairs).map(|&(_, tag)| tag)).unwrap_or(Scheme::Own);
    let sentence = |((line, pairs), id): (&(usize, Pairs), usize)| {
        let forms: Vec<String> = pairs.iter().map(|(word, _)| word.replace(INNER_SPACE, " ")).collect();
        let mut entries: Vec<Entry> = forms.iter().map(|form| Entry { form, ..Entry::default() }).collect();
        entries.iter_mut().zip(pairs).for_each(|(entry, (_, tag))| scheme.file(tag, entry));
        Sentence::from_entries(id, Place { line: *line, has_line_per_word: false }, &entries)
    };
    Ok(read.iter().zip(1..).map(sentence).collect())
}

fn numbered(text: &str) -> impl Iterator<Item = Result<(usize, Pairs<'_>)>> {
    lines(text).filter(|(_, line)| !line.trim().is_empty()).map(|(number, line)| {
        let pair = |item| {
            let pair = str::rsplit_once(item, '/').filter(|(word, tag)| !word.is_empty() && !tag.is_empty());
            pair.ok_or_else(|| Error::at(number, format!("{item:?} should be a word, a slash and a tag")))
        };
        Ok((number, items(line).map(pair).collect::<Result<_>>()?))
    })
}

/// A no-break space separates two items only where it follows a tag.
fn items(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() && c != INNER_SPACE).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            rest = rest.trim_matches(INNER_SPACE);
            let mut spaces = rest.match_indices(INNER_SPACE).map(|(at, _)| at).take(8);
            let item;
            (item, rest) = rest.split_at(spaces.find(|&at| tag_of(&rest[..at]).is_some()).unwrap_or(rest.len()));
            Some(item).filter(|item| !item.is_empty())
        })
    })
}

fn tag_of(item: &str) -> Option<&str> {
    let (word, tag) = item.rsplit_once('/')?;
    let is_address = word.contains("://") || (tag.len() > 3 && tag.contains('.'));
    (!word.is_empty() && (1..=24).contains(&tag.len()) && !tag.starts_with(char::is_numeric) && !is_address)
        .then_some(tag)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_without_a_tag_is_named() {
        assert_eq!(
            read_slash("u/P\n\nu/P keldi").unwrap_err().to_string(),
            "line 3: \"keldi\" should be a word, a slash and a tag"
        );
    }

    #[test]
    fn prose_with_slashes_is_prose() {
        for prose in ["va/yoki", "1/2 3/4 5/6 7/8", "https://kun.uz/news", "Tezlik 60 km/soat edi"] {
            assert!(!is_slash(prose), "{prose}");
        }
        assert!(is_slash("keldi/vb") && is_slash("u/olmosh tez/ravish keldi/feʼl ./tinish"));
    }

    #[test]
    fn what_is_written_is_read_back() {
        let mut rng = fastrand::Rng::with_seed(11);
        for _ in 0..300 {
            let mut pair = || (["olma", "1/2", "/", "ўт", "10\u{a0}000"][rng.usize(..5)], ["N", "."][rng.usize(..2)]);
            let corpus = vec![vec![pair(), pair()], vec![pair()]];
            let space = [" ", "\t", "\u{a0}"][rng.usize(..3)];
            let line =
                |words: &Pairs| words.iter().map(|(word, tag)| format!("{word}/{tag}{space}")).collect::<String>();
            let text = corpus.iter().map(line).collect::<Vec<_>>().join(["\n", "\r\n", "\n \n"][rng.usize(..3)]);
            assert_eq!(read_slash(&text).unwrap(), corpus);
        }
    }
}
