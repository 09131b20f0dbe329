//! Signs that a text is not what it should be, although every byte of it was read.

use encoding_rs::{Encoding, WINDOWS_1251, WINDOWS_1252};

use super::code_pages::{CodePage, ExpectedLanguage, is_familiar};
use super::decode::lines;
use super::letters::is_cyrillic;
use crate::remark::Remark;

const WORDS_JUDGED: usize = 5000;
/// None of these is a word of Uzbek.
const RUSSIAN_WORDS: &str = "и в не на что это с по как он она они мы я к из за для от то так его \
                             но же при или если когда уже только очень есть всё меня";
const RUSSIAN_ENDINGS: [&str; 9] = ["ть", "ся", "ого", "его", "ая", "ое", "ие", "ской", "ется"];
/// A text is Russian when one word in so many shows it.
const WORDS_PER_RUSSIAN_SIGN: usize = 5;

/// `page` is what the text was decoded from, if that was not Unicode.
pub fn suspicions(text: &str, page: Option<CodePage>, language: &ExpectedLanguage) -> Vec<Remark> {
    let mut remarks = Vec::new();
    remarks.extend(page.and_then(|page| lost_letters(text, page)));
    remarks.extend(decoded_twice(text));
    if language.is_uzbek && is_russian(text) {
        remarks.push(Remark::new("remark.russian", &[]));
    }
    remarks
}

/// The Cyrillic code pages have no қ, ғ or ҳ, and programs save them as question marks.
fn lost_letters(text: &str, page: CodePage) -> Option<Remark> {
    for (number, line) in lines(text) {
        for after_mark in line.split('?').skip(1) {
            if after_mark.starts_with(|c: char| c.is_lowercase() && is_cyrillic(c)) {
                return Some(Remark::new("remark.lost-letters", &[&page.name()]).at(number));
            }
        }
    }
    None
}

fn decoded_twice(text: &str) -> Option<Remark> {
    let mut judged = 0;
    for (number, line) in lines(text).filter(|(_, line)| !line.is_ascii()) {
        for word in line.split_ascii_whitespace().take(WORDS_JUDGED) {
            if let Some(meant) = original(word) {
                return Some(Remark::new("remark.decoded-twice", &[&word, &meant]).at(number));
            }
            judged += 1;
        }
        if judged > WORDS_JUDGED {
            break;
        }
    }
    None
}

/// What a word was before its bytes were shown in the wrong encoding.
fn original(word: &str) -> Option<String> {
    if word.is_ascii() || word.len() > 200 {
        return None;
    }
    // Two Cyrillic characters, such as `Сў` or `Её`, can make one of UTF-8 by chance.
    let is_long = word.chars().count() > 3;
    if let Some(meant) = as_utf8(word, WINDOWS_1252) {
        return Some(meant);
    }
    if is_long && let Some(meant) = as_utf8(word, WINDOWS_1251) {
        return Some(meant);
    }
    if is_long && word.chars().all(|c| matches!(c, 'À'..='ÿ')) {
        let bytes = WINDOWS_1252.encode(word).0;
        return Some(WINDOWS_1251.decode(&bytes).0.into_owned());
    }
    None
}

fn as_utf8(word: &str, shown_in: &'static Encoding) -> Option<String> {
    let (bytes, _, lacks_letters) = shown_in.encode(word);
    let meant = str::from_utf8(&bytes).ok()?;
    let is_plausible = meant.chars().all(|c| c.is_ascii() || is_familiar(c));
    (is_plausible && !lacks_letters).then(|| meant.to_owned())
}

fn is_russian(text: &str) -> bool {
    let mut words = 0;
    let mut signs = 0;
    for item in text.split_whitespace().take(WORDS_JUDGED) {
        let word = item.trim_matches(|c: char| !c.is_alphabetic());
        words += usize::from(!word.is_empty());
        if word.starts_with(is_cyrillic) && is_russian_word(&word.to_lowercase()) {
            signs += 1;
        }
    }
    signs >= 2 && signs * WORDS_PER_RUSSIAN_SIGN >= words
}

fn is_russian_word(word: &str) -> bool {
    word.contains(['ы', 'щ'])
        || RUSSIAN_WORDS.split(' ').any(|listed| listed == word)
        || RUSSIAN_ENDINGS.iter().any(|ending| word.ends_with(ending))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_was_decoded_twice_is_shown_as_it_was_meant() {
        for (word, shown_in) in [
            ("qo‘shiq", WINDOWS_1252),
            ("koʻcha", WINDOWS_1251),
            ("мактаб", WINDOWS_1251),
            ("ağaç", WINDOWS_1252),
        ] {
            let garbled = shown_in.decode(word.as_bytes()).0;
            assert_eq!(original(&garbled).as_deref(), Some(word));
        }
        assert_eq!(original("Ìàêòàá").as_deref(), Some("Мактаб"));
        assert_eq!(decoded_twice("Сўз «Кўп» ÇOCUK café Её o‘g‘il"), None);
    }

    #[test]
    fn russian_is_told_from_uzbek_with_russian_loans() {
        assert!(is_russian("Вчера мы были в театре и очень устали."));
        assert!(!is_russian(
            "Кеча биз театрга бордик, спектакль ва концерт жуда ёкди."
        ));
    }
}
