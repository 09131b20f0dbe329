//! The `word/TAG` notation in its strict form, one sentence a line. `input/inline.rs` reads the
//! looser forms that files have.

use crate::error::{Error, Result};
use crate::text::lines;

/// Spaces separate the words, so the one within `10 000` is written as this.
pub(super) const INNER_SPACE: char = '\u{a0}';

type Pairs<'a> = Vec<(&'a str, &'a str)>;

/// Each sentence's words with their tags. A word may hold slashes: the tag follows the last.
pub fn read_slash(text: &str) -> Result<Vec<Pairs<'_>>> {
    let mut sentences = Vec::new();
    for (number, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        let mut pairs = Vec::new();
        for item in items(line) {
            let (word, tag) = item.rsplit_once('/').unwrap_or_default();
            if word.is_empty() || tag.is_empty() {
                let cause = format!("{item:?} should be a word, a slash and a tag");
                return Err(Error::at(number, cause));
            }
            pairs.push((word, tag));
        }
        sentences.push(pairs);
    }
    Ok(sentences)
}

/// A no-break space separates two items only where it follows a tag.
pub(super) fn items(line: &str) -> impl Iterator<Item = &str> {
    let runs = line.split(|c: char| c.is_whitespace() && c != INNER_SPACE);
    runs.flat_map(|mut run| std::iter::from_fn(move || take_item(&mut run)))
}

fn take_item<'a>(run: &mut &'a str) -> Option<&'a str> {
    let rest = run.trim_matches(INNER_SPACE);
    if rest.is_empty() {
        return None;
    }
    let mut spaces = rest.match_indices(INNER_SPACE).map(|(at, _)| at).take(8);
    let end = spaces
        .find(|&at| tag_of(&rest[..at]).is_some())
        .unwrap_or(rest.len());
    *run = &rest[end..];
    Some(&rest[..end])
}

fn tag_of(item: &str) -> Option<&str> {
    let (word, tag) = item.rsplit_once('/')?;
    let is_address = word.contains("://") || (tag.len() > 3 && tag.contains('.'));
    let is_tag = (1..=24).contains(&tag.len()) && !tag.starts_with(char::is_numeric);
    if word.is_empty() || is_address || !is_tag {
        return None;
    }
    Some(tag)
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
    fn what_is_written_is_read_back() {
        let mut rng = fastrand::Rng::with_seed(11);
        for _ in 0..300 {
            let space = rng.choice([" ", "\t", "\u{a0}"]).unwrap();
            let line_end = rng.choice(["\n", "\r\n", "\n \n"]).unwrap();
            let mut corpus = vec![Vec::new(); 2];
            let mut text = String::new();
            for sentence in &mut corpus {
                for _ in 0..rng.usize(1..3) {
                    let word = rng
                        .choice(["olma", "1/2", "/", "ўт", "10\u{a0}000"])
                        .unwrap();
                    let tag = rng.choice(["N", "."]).unwrap();
                    sentence.push((word, tag));
                    text += &format!("{word}/{tag}{space}");
                }
                text += line_end;
            }
            assert_eq!(read_slash(&text).unwrap(), corpus);
        }
    }
}
