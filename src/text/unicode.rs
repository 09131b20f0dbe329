//! Unicode's normal forms. In WebAssembly they come from JavaScript, which saves 55 KB of tables.

pub use forms::decompose;

/// The text with each letter and its accents as one character, wherever Unicode has one.
pub fn composed(text: String) -> String {
    if text.is_ascii() || text.chars().all(is_settled) {
        return text;
    }
    forms::composed(text)
}

/// Whether it is one of the common characters that composing never changes or joins to another.
fn is_settled(c: char) -> bool {
    matches!(c, '\0'..='\u{2ff}' | '\u{400}'..='\u{482}' | '\u{48a}'..='\u{52f}' | '\u{2010}'..='\u{2027}')
}

/// The word with Arabic letters in place of their presentation forms, which PDFs are full of.
pub fn unshaped(word: &str) -> String {
    let mut plain = String::with_capacity(word.len());
    for c in word.chars() {
        match c {
            // In Uyghur only ھ joins the next letter, while these stand for ه, which is read as ە.
            '\u{feeb}' | '\u{feec}' => plain.push('ھ'),
            '\u{fb50}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' => plain += &forms::compatible(c),
            _ => plain.push(c),
        }
    }
    plain
}

/// Each letter as its base and its accents.
pub fn decomposed(letters: impl Iterator<Item = char>) -> String {
    let mut parts = String::new();
    for letter in letters {
        decompose(letter, |part| parts.push(part));
    }
    parts
}

#[cfg(not(target_arch = "wasm32"))]
mod forms {
    use unicode_normalization::UnicodeNormalization;
    pub use unicode_normalization::char::decompose_canonical as decompose;

    pub fn compatible(c: char) -> String {
        std::iter::once(c).nfkc().collect()
    }

    pub fn composed(text: String) -> String {
        if unicode_normalization::is_nfc(&text) {
            text
        } else {
            text.nfc().collect()
        }
    }
}

#[cfg(target_arch = "wasm32")]
mod forms {
    use std::cell::RefCell;

    use hashbrown::HashMap;
    use js_sys::JsString;

    pub fn compatible(c: char) -> String {
        JsString::from(c).normalize("NFKC").into()
    }

    pub fn decompose(c: char, mut emit: impl FnMut(char)) {
        thread_local!(static KNOWN: RefCell<HashMap<char, String>> = RefCell::default());
        if c.is_ascii() {
            return emit(c);
        }
        KNOWN.with_borrow_mut(|known| {
            let parts = known
                .entry(c)
                .or_insert_with(|| JsString::from(c).normalize("NFD").into());
            for part in parts.chars() {
                emit(part);
            }
        });
    }

    pub fn composed(text: String) -> String {
        JsString::from(text).normalize("NFC").into()
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use unicode_normalization::char::canonical_combining_class;
    use unicode_normalization::{IsNormalized, is_nfc_quick};

    use super::*;

    #[test]
    fn unicode_agrees_that_the_settled_characters_are_so() {
        for c in ('\0'..=char::MAX).filter(|&c| is_settled(c)) {
            assert_eq!(is_nfc_quick([c].into_iter()), IsNormalized::Yes, "{c:?}");
            assert_eq!(canonical_combining_class(c), 0, "{c:?}");
        }
    }
}
