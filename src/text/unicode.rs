//! What Unicode's tables say: normal forms, marks and graphemes. In WebAssembly that is asked of
//! JavaScript, which saves 80 KB.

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

/// Whether it is an accent or the like.
pub fn is_combining_mark(c: char) -> bool {
    !is_settled(c) && forms::is_combining_mark(c)
}

/// The length of the first thing that a reader takes for one character, such as an emoji.
pub fn first_grapheme_length(text: &str) -> usize {
    let mut chars = text.chars();
    match (chars.next(), chars.next()) {
        (Some(first), second) if is_alone(first) && second.is_none_or(is_alone) => first.len_utf8(),
        _ => forms::first_grapheme_length(text),
    }
}

fn is_alone(c: char) -> bool {
    is_settled(c) && c != '\r'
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
    pub use unicode_normalization::char::{decompose_canonical as decompose, is_combining_mark};
    use unicode_segmentation::UnicodeSegmentation;

    pub fn first_grapheme_length(text: &str) -> usize {
        text.graphemes(true).next().map_or(0, str::len)
    }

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
    use js_sys::Intl::{SegmentData, Segmenter};
    use js_sys::{Array, JsString, Object, RegExp};
    use wasm_bindgen::JsCast;

    /// The text that is handed over is doubled from this many bytes, until the grapheme ends in it.
    const FIRST_LOOK: usize = 64;

    pub fn is_combining_mark(c: char) -> bool {
        thread_local! {
            static MARK: RegExp = RegExp::new(r"\p{M}", "u");
            static KNOWN: RefCell<HashMap<char, bool>> = RefCell::default();
        }
        KNOWN.with_borrow_mut(|known| {
            *known
                .entry(c)
                .or_insert_with(|| MARK.with(|mark| mark.test(c.encode_utf8(&mut [0; 4]))))
        })
    }

    pub fn first_grapheme_length(text: &str) -> usize {
        thread_local!(static SEGMENTER: Segmenter = Segmenter::new(&Array::new(), &Object::new()));
        let mut look = FIRST_LOOK;
        loop {
            let end = (look..text.len()).find(|&end| text.is_char_boundary(end));
            let start = &text[..end.unwrap_or(text.len())];
            let first = SEGMENTER.with(|segmenter| segmenter.segment(start).containing(0));
            let length = first.map_or(0, |first| {
                String::from(first.unchecked_ref::<SegmentData>().segment()).len()
            });
            if length < start.len() || end.is_none() {
                return length;
            }
            look *= 2;
        }
    }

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
            assert!(!forms::is_combining_mark(c), "{c:?}");
            for pair in [format!("{c}!"), format!("!{c}")] {
                assert_eq!(
                    first_grapheme_length(&pair),
                    forms::first_grapheme_length(&pair)
                );
            }
        }
    }
}
