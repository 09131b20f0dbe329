//! Unicode's normal forms. In WebAssembly they come from JavaScript, which saves 55 KB of tables.

pub use forms::{composed, decompose};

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
        if text.is_ascii() {
            text
        } else {
            JsString::from(text).normalize("NFC").into()
        }
    }
}
