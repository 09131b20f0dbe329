//! Windows-1251 and Windows-1252, which nothing in a file marks. They are told apart by their
//! letters beyond ASCII: Cyrillic ones make whole words, and accented ones stand among plain ones.

use encoding_rs::{Encoding, WINDOWS_1251, WINDOWS_1252};
use serde::{Deserialize, Serialize};

use super::decode::{decode, error_after, is_marked};
use crate::error::Result;

/// One reading wins when it has this many times the evidence of the other.
const MARGIN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CodePage {
    Cyrillic,
    Western,
}

impl CodePage {
    pub const ALL: [Self; 2] = [Self::Cyrillic, Self::Western];

    pub fn name(self) -> &'static str {
        self.encoding().name()
    }

    fn encoding(self) -> &'static Encoding {
        match self {
            Self::Cyrillic => WINDOWS_1251,
            Self::Western => WINDOWS_1252,
        }
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        self.encoding()
            .decode_without_bom_handling(bytes)
            .0
            .into_owned()
    }
}

/// Reads Unicode or, failing that, the `chosen` code page or the evident one, and says which.
pub fn decode_any(bytes: &[u8], chosen: Option<CodePage>) -> Result<(String, Option<CodePage>)> {
    let refusal = match decode(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(refusal) => refusal,
    };
    let is_binary = bytes.iter().any(|&byte| byte < b'\t');
    if is_binary || is_marked(bytes) || (chosen.is_none() && is_damaged_utf8(bytes)) {
        return Err(refusal);
    }
    let code_page = match chosen {
        Some(code_page) => code_page,
        None => evident(bytes)?,
    };
    Ok((code_page.decode(bytes), Some(code_page)))
}

/// Text in a code page hardly ever forms UTF-8 letters by chance.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let mut letters = 0;
    let mut slips = 0;
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        slips += chunk.invalid().len();
    }
    letters * MARGIN > slips
}

fn evident(bytes: &[u8]) -> Result<CodePage> {
    let all_bytes: Vec<u8> = (0..=u8::MAX).collect();
    let cyrillic: Vec<char> = CodePage::Cyrillic.decode(&all_bytes).chars().collect();
    let western: Vec<char> = CodePage::Western.decode(&all_bytes).chars().collect();
    let mut codes = bytes.iter().map(|&byte| usize::from(byte));
    let Some(first_doubt) = codes.position(|code| cyrillic[code] != western[code]) else {
        return Ok(CodePage::Western);
    };

    let for_cyrillic = count_neighbours(bytes, suggests_cyrillic);
    let for_western = count_neighbours(bytes, suggests_western);
    let for_neither = count_neighbours(bytes, suggests_another_code_page);
    if for_cyrillic > MARGIN * (for_western + for_neither) {
        return Ok(CodePage::Cyrillic);
    }
    if for_western > MARGIN * (for_cyrillic + MARGIN * for_neither) {
        return Ok(CodePage::Western);
    }

    let code = usize::from(bytes[first_doubt]);
    let cause = format!(
        "this is not UTF-8, and a letter here is {} in windows-1251 but {} in windows-1252; \
         choose the encoding, or save the file as UTF-8",
        cyrillic[code], western[code]
    );
    let text_before = CodePage::Western.decode(&bytes[..first_doubt]);
    Err(error_after(&text_before, &cause))
}

/// How many pairs of neighbouring bytes pass a test in either order.
fn count_neighbours(bytes: &[u8], test: fn(u8, u8) -> bool) -> usize {
    bytes
        .windows(2)
        .filter(|pair| test(pair[0], pair[1]) || test(pair[1], pair[0]))
        .count()
}

fn suggests_cyrillic(byte: u8, neighbour: u8) -> bool {
    let is_numero_sign = byte == 0xb9 && (neighbour == b' ' || neighbour.is_ascii_digit());
    is_numero_sign || (is_cyrillic_letter(byte) && is_cyrillic_letter(neighbour))
}

fn is_cyrillic_letter(byte: u8) -> bool {
    byte >= 0xc0 || [0xa1, 0xa2, 0xa8, 0xb8].contains(&byte)
}

fn suggests_western(byte: u8, neighbour: u8) -> bool {
    byte >= 0xc0 && neighbour.is_ascii_alphabetic()
}

/// Turkish ı, ş and ğ in Windows-1254 would read as Icelandic, and DOS Cyrillic as Serbian.
fn suggests_another_code_page(byte: u8, neighbour: u8) -> bool {
    let is_turkish = [0xf0, 0xfd, 0xfe].contains(&byte) && neighbour.is_ascii_lowercase();
    let is_dos_letter = matches!(byte, 0xa3..=0xa7 | 0xa9 | 0xaa | 0xac..=0xaf);
    is_turkish || (is_dos_letter && neighbour >= 0xa0 && neighbour != 0xbb)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved(text: &str, page: CodePage) -> Vec<u8> {
        page.encoding().encode(text).0.into_owned()
    }

    #[test]
    fn either_code_page_is_recognised() {
        for (text, page) in [
            ("Ўзбекистон – «гўзал» юрт", CodePage::Cyrillic),
            ("У келди/VB", CodePage::Cyrillic),
            ("Café, “naïve” o‘g‘il", CodePage::Western),
            ("O‘g‘lim «keldi»…", CodePage::Western),
        ] {
            assert_eq!(
                decode_any(&saved(text, page), None).unwrap(),
                (text.to_owned(), Some(page))
            );
        }
    }

    #[test]
    fn a_doubtful_letter_is_shown_both_ways_until_one_is_chosen() {
        let bytes = b"bir\nikki \xe0 uch";
        let message = decode_any(bytes, None).unwrap_err().to_string();
        assert!(
            message.starts_with("line 2: ")
                && message.contains("а in windows-1251 but à in windows-1252"),
            "{message}"
        );
        assert_eq!(
            decode_any(bytes, Some(CodePage::Western)).unwrap().0,
            "bir\nikki à uch"
        );
    }

    #[test]
    fn damaged_utf8_and_other_code_pages_are_not_misread() {
        let damaged = ["Oʻgʻlim\n".as_bytes(), b"kel\xffdi"].concat();
        assert!(
            decode_any(&damaged, None)
                .unwrap_err()
                .to_string()
                .starts_with("line 2: byte 0xFF")
        );
        for (text, encoding) in [
            ("Kış geldi, ağaç", encoding_rs::WINDOWS_1254),
            ("Болалар келди", encoding_rs::IBM866),
        ] {
            assert!(
                decode_any(&encoding.encode(text).0, None).is_err(),
                "{text}"
            );
        }
    }
}
