//! Unicode bytes as text, and text as lines.

use crate::error::Error;
use crate::remark::{Read, Remark};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Reads UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Read<String> {
    let text = match utf16_order(bytes) {
        Some(unit) => decode_utf16(bytes, unit)?,
        None => decode_utf8(bytes)?,
    };
    match text.find('\0') {
        Some(at) => Err(Remark::new("refusal.zero-byte", &[]).at(line_after(&text[..at]))),
        None => Ok(text.trim_start_matches(BYTE_ORDER_MARK).to_owned()),
    }
}

/// As [`decode`], for the module of a first visit, which does without the readers' messages.
pub fn decode_briefly(bytes: &[u8]) -> Result<String, Error> {
    decode(bytes).map_err(|refusal| {
        let cause = "this is not UTF-8 or UTF-16 text; save the file as one of those";
        Error::at(refusal.line().unwrap_or(1), cause)
    })
}

/// The lines with their numbers, whatever ends them. Joined files bring a byte-order mark to the
/// start of a line, and it is dropped.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text
        .lines()
        .flat_map(|line| split_at_byte(line.trim_end_matches('\r'), b'\r'));
    (1..).zip(lines.map(|line| line.trim_start_matches(BYTE_ORDER_MARK)))
}

/// Whether a byte-order mark says that `bytes` are Unicode.
pub(super) fn is_marked(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0xef, 0xbb, 0xbf, ..]
    )
}

fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if has_high_bytes_at(bytes, 1) => Some(u16::from_le_bytes),
        _ if has_high_bytes_at(bytes, 0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// Without a mark, the high bytes give UTF-16 away: 0 for Latin letters and 4 for Cyrillic.
fn has_high_bytes_at(bytes: &[u8], side: usize) -> bool {
    let pairs = bytes.chunks_exact(2).take(200);
    let sample_size = pairs.len();
    pairs.filter(|pair| matches!(pair[side], 0 | 4)).count() * 2 > sample_size
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Read<String> {
    let mut text = String::new();
    for letter in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        text.push(letter.map_err(|_| Remark::new("refusal.utf16", &[]).at(line_after(&text)))?);
    }
    if bytes.len() % 2 == 1 {
        return Err(Remark::new("refusal.utf16-end", &[]).at(line_after(&text)));
    }
    Ok(text)
}

fn decode_utf8(bytes: &[u8]) -> Read<String> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let (good, bad) = bytes.split_at(error.valid_up_to());
        let line = line_after(&String::from_utf8_lossy(good));
        Remark::new("refusal.utf8", &[&format!("{:02X}", bad[0])]).at(line)
    })
}

/// The number of the line on which some text ends.
pub fn line_after(text: &str) -> usize {
    lines(&format!("{text}.")).count()
}

/// As `str::split` at an ASCII character, but quicker where the pieces are short.
pub fn split_at_byte(text: &str, separator: u8) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    let ends = memchr::memchr_iter(separator, text.as_bytes()).chain([text.len()]);
    ends.map(move |end| {
        let piece = &text[start..end];
        start = end + 1;
        piece
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for text in ["Oʻgʻlim keldi.\n", "Ўғлим келди.\n"] {
            for marked in [text.to_owned(), format!("\u{feff}{text}")] {
                let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [marked.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).unwrap(), text);
                }
            }
        }
    }

    #[test]
    fn a_legacy_code_page_is_refused_with_its_line() {
        let message = decode(b"bir\r\nikki\r\n\xf3\xf7").unwrap_err().to_string();
        assert!(
            message.starts_with("line 3: byte 0xF3 is not UTF-8"),
            "{message}"
        );
    }

    #[test]
    fn lines_end_in_any_way() {
        let found: Vec<_> = lines("a\r\nb\rc\n\n\u{feff}d").collect();
        assert_eq!(found, [(1, "a"), (2, "b"), (3, "c"), (4, ""), (5, "d")]);
    }

    #[test]
    fn random_bytes_are_text_or_an_error_with_a_line() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let bytes: Vec<u8> = (0..rng.usize(..9))
                .map(|_| b"\0\x04\n\xd8\xfe\xffa"[rng.usize(..7)])
                .collect();
            match decode(&bytes) {
                Ok(text) => assert!(!text.contains('\0')),
                Err(error) => assert!(error.to_string().starts_with("line ")),
            }
        }
    }
}
