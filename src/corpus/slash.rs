//! The `word/TAG` notation, one sentence a line.

use crate::error::{Error, Result};
use crate::text::lines;

/// Each sentence's words with their tags. A word may hold slashes: the tag follows the last.
pub fn read_slash(text: &str) -> Result<Vec<Vec<(&str, &str)>>> {
    let sentence = |(number, line)| {
        let pair = |token| {
            let pair = str::rsplit_once(token, '/').filter(|(word, tag)| !word.is_empty() && !tag.is_empty());
            pair.ok_or_else(|| Error::at(number, format!("{token:?} should be a word, a slash and a tag")))
        };
        str::split_whitespace(line).map(pair).collect()
    };
    lines(text).filter(|(_, line)| !line.trim().is_empty()).map(sentence).collect()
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
            let mut pair = || (["olma", "1/2", "/", "ўт"][rng.usize(..4)], ["N", "."][rng.usize(..2)]);
            let corpus = vec![vec![pair(), pair()], vec![pair()]];
            let line = |words: &Vec<(&str, &str)>| {
                words.iter().map(|(word, tag)| format!("{word}/{tag} ")).collect::<String>()
            };
            let text = corpus.iter().map(line).collect::<Vec<_>>().join(["\n", "\r\n", "\n \n"][rng.usize(..3)]);
            assert_eq!(read_slash(&text).unwrap(), corpus);
        }
    }
}
