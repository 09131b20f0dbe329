//! A set of strings as a model file holds it: sorted, and each as a mark and its new letters.
//!
//! The mark says how many bytes the string shares with the one before, and is a byte with which no
//! letter of UTF-8 can start.

use crate::string_map::StringSet;
use crate::text::shared_start;

const FIRST_MARK: u8 = 0x80;
const MOST_SHARED: usize = 63;
/// Bounds what a forged file can unpack to.
const LONGEST_TEXT: usize = 256 << 20;

pub fn pack(strings: &StringSet) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut before = "";
    for (string, _) in strings.sorted() {
        let most = (0..=MOST_SHARED)
            .rfind(|&at| before.is_char_boundary(at))
            .unwrap_or(0);
        let shared = shared_start(&before[..most], string);
        packed.push(FIRST_MARK + shared as u8);
        packed.extend(&string.as_bytes()[shared..]);
        before = string;
    }
    packed
}

/// The strings are numbered in their sorted order. `None` if the bytes are damaged.
pub fn unpack(mut packed: &[u8]) -> Option<StringSet> {
    let mut text = Vec::with_capacity(3 * packed.len());
    let mut ranges = Vec::new();
    let mut before = 0..0;
    while let Some((mark, rest)) = packed.split_first() {
        let shared = usize::from(mark.checked_sub(FIRST_MARK)?);
        let start = text.len();
        if shared > before.len().min(MOST_SHARED) || start > LONGEST_TEXT {
            return None;
        }
        let (letters, after) = rest.split_at_checked(length_before_mark(rest))?;
        // Equal strings would all fall in one place of the index, and make it slow.
        if !ranges.is_empty() && text[before.start + shared..start] >= *letters {
            return None;
        }
        text.extend_from_within(before.start..before.start + shared);
        text.extend_from_slice(letters);
        before = start..text.len();
        ranges.push(before.clone());
        packed = after;
    }
    Some(StringSet::from_ranges(
        String::from_utf8(text).ok()?,
        ranges,
    ))
}

/// The leading ones of a letter's first byte give its length. A mark has exactly one.
fn length_before_mark(bytes: &[u8]) -> usize {
    let mut length = 0;
    while let Some(first) = bytes.get(length)
        && first.leading_ones() != 1
    {
        length += first.leading_ones().max(1) as usize;
    }
    length
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_strings_come_back() {
        let mut rng = fastrand::Rng::with_seed(5);
        for round in 0..200 {
            let mut strings = StringSet::default();
            for _ in 0..rng.usize(..60) {
                let mut string = "ў".repeat(round % 50);
                for _ in 0..rng.usize(..5) {
                    string.extend(rng.choice(['a', '\0', '\n', 'ў', 'ғ', '’', '😀']));
                }
                strings.insert(&string);
            }
            let stored = unpack(&pack(&strings)).unwrap();
            let expected = strings.sorted().map(|(string, _)| string).zip(0..);
            assert!(stored.sorted().eq(expected));
        }
    }

    #[test]
    fn any_bytes_unpack_to_a_sound_set_or_to_none() {
        let mut rng = fastrand::Rng::with_seed(6);
        let bytes = [0x80, 0x80, 0x81, 0x82, b'a', b'b', 0xd1, 0x9e, 0xe2, 0xff];
        let mut sound = 0;
        for _ in 0..100_000 {
            let packed: Vec<u8> = (0..rng.usize(1..9))
                .map(|_| bytes[rng.usize(..10)])
                .collect();
            if let Some(strings) = unpack(&packed) {
                assert!(
                    strings
                        .sorted()
                        .all(|(string, number)| strings.number(string) == Some(number))
                );
                sound += 1;
            }
        }
        assert!(sound > 100);
    }
}
