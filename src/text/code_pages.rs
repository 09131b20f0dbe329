//! Encodings other than Unicode's, which nothing in a file marks. Each likely one is tried, and the
//! one whose letters look most like a language wins.

use encoding_rs::{
    Encoding, IBM866, ISO_8859_5, KOI8_R, KOI8_U, UTF_8, WINDOWS_1251, WINDOWS_1252, WINDOWS_1254,
    WINDOWS_1256, X_MAC_CYRILLIC,
};
use serde::{Deserialize, Serialize};

use super::decode::{decode, is_marked, line_after};
use super::letters::is_cyrillic;
use crate::remark::{Read, Remark};

/// An encoding is judged by this many bytes, from the first that is not ASCII.
const SAMPLE: usize = 64 << 10;
/// The likeliest encoding must lead by this score.
const MARGIN: i32 = 5;
const IMPLAUSIBLE: i32 = -10;
const PLAUSIBLE: i32 = 6;
/// Uzbek and Russian letters with their scores, from the commonest to the rarest.
const CYRILLIC: [(&str, i32); 4] = [
    ("аиоенлрт", PLAUSIBLE),
    ("смдкбуўгшяв", 4),
    ("пзчйхьыжё", 1),
    ("юцэфъщ", -3),
];
const ACCENTED: &str = "àáâäãçèéêëíîïñóôöõúûüßğış";
const PUNCTUATION: &str = "‘’“”„«»–—…№°•©®§±·€™‹›\u{a0}\u{ad}";

/// Any encoding that the web's standard has a label for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct CodePage(&'static Encoding);

/// What the model that a file is meant for says of its language.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ExpectedLanguage {
    pub is_uzbek: bool,
    /// The alphabet of any other, in lower case.
    pub letters: String,
}

impl CodePage {
    /// Those that are recognised unasked. The earlier wins where two give the same text.
    pub fn common() -> [Self; 5] {
        [WINDOWS_1252, WINDOWS_1251, WINDOWS_1254, KOI8_R, IBM866].map(Self)
    }

    /// The others that text in these languages is found in.
    pub fn rarer() -> [Self; 4] {
        [KOI8_U, ISO_8859_5, X_MAC_CYRILLIC, WINDOWS_1256].map(Self)
    }

    pub fn for_label(label: &str) -> Option<Self> {
        Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }

    pub fn name(self) -> &'static str {
        self.0.name()
    }

    pub fn decode(self, bytes: &[u8]) -> Read<String> {
        let (text, is_malformed) = self.0.decode_with_bom_removal(bytes);
        let fault = text.find(|c| c == '\0' || (is_malformed && c == char::REPLACEMENT_CHARACTER));
        match fault {
            Some(at) => Err(Remark::new("refusal.not-encoding", &[&self.name()])
                .at(line_after(&text[..at]))
                .with_option("--encoding")),
            None => Ok(text.into_owned()),
        }
    }

    fn decode_leniently(self, bytes: &[u8]) -> String {
        self.0.decode_without_bom_handling(bytes).0.into_owned()
    }
}

impl From<CodePage> for String {
    fn from(page: CodePage) -> Self {
        page.name().to_owned()
    }
}

impl TryFrom<String> for CodePage {
    type Error = &'static str;

    fn try_from(label: String) -> Result<Self, Self::Error> {
        Self::for_label(&label).ok_or("no encoding has this label")
    }
}

/// Reads Unicode or, failing that, the `chosen` encoding or the evident one, and says which.
pub fn decode_any(
    bytes: &[u8],
    chosen: Option<CodePage>,
    language: &ExpectedLanguage,
) -> Read<(String, Option<CodePage>)> {
    // Text in UTF-16 or ISO-2022-JP can pass for UTF-8.
    if let Some(page) = chosen
        && !page.0.is_ascii_compatible()
        && !is_marked(bytes)
    {
        return Ok((page.decode(bytes)?, chosen));
    }
    let refusal = match decode(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(refusal) => refusal,
    };
    if bytes.iter().any(|&byte| byte < b'\t') || is_marked(bytes) {
        return Err(refusal);
    }
    let page = match chosen {
        Some(page) if page.0 != UTF_8 => page,
        None if !is_damaged_utf8(bytes) => evident(bytes, language)?,
        _ => return Err(refusal),
    };
    Ok((page.decode(bytes)?, Some(page)))
}

/// Text in a code page seldom forms, by chance, UTF-8 letters that a language here would use.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let mut letters = 0;
    let mut slips = 0;
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|&c| is_familiar(c)).count();
        slips += chunk.invalid().len();
    }
    letters * 4 > slips
}

/// Whether a character beyond ASCII is Latin, Cyrillic, Arabic, punctuation or an emoji.
pub(super) fn is_familiar(c: char) -> bool {
    matches!(
        c,
        '\u{a0}'..='\u{17f}'
            | 'ʻ'
            | 'ʼ'
            | '\u{400}'..='\u{45f}'
            | 'Ғ' | 'ғ' | 'Қ' | 'қ' | 'Ҳ' | 'ҳ'
            | '\u{620}'..='\u{6d5}'
            | '\u{2000}'..='\u{2122}'
            | '\u{1f300}'..='\u{1faff}'
    )
}

struct Candidate {
    page: CodePage,
    text: String,
    score: i32,
}

fn evident(bytes: &[u8], language: &ExpectedLanguage) -> Read<CodePage> {
    let first = bytes.iter().position(|byte| !byte.is_ascii());
    let start = first.unwrap_or(0).saturating_sub(1);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let mut candidates: Vec<Candidate> = Vec::new();
    for page in CodePage::common() {
        let text = page.decode_leniently(sample);
        if candidates.iter().all(|earlier| earlier.text != text) {
            // KOI8-R and CP866 have a few stray signs, which prove nothing.
            let has_punctuation = page.0 != KOI8_R && page.0 != IBM866;
            let judged = text.replace(|c| !has_punctuation && PUNCTUATION.contains(c), " ");
            let score = plausibility(&judged, language);
            candidates.push(Candidate { page, text, score });
        }
    }
    candidates.sort_by_key(|candidate| -candidate.score);
    let best = &candidates[0];
    let Some(rival) = candidates.get(1) else {
        return Ok(best.page);
    };
    if best.score > 0 && best.score >= rival.score + MARGIN {
        return Ok(best.page);
    }
    // These encodings have a character for each byte.
    let pairs = best.text.chars().zip(rival.text.chars());
    let doubt = pairs.enumerate().find(|(_, (one, other))| one != other);
    let (at, (one, other)) = doubt.unwrap_or_default();
    let line = line_after(&best.page.decode_leniently(&bytes[..start + at]));
    let names = [best.page.name(), rival.page.name()];
    Err(
        Remark::new("refusal.encoding", &[&one, &names[0], &other, &names[1]])
            .at(line)
            .with_option("--encoding"),
    )
}

fn plausibility(text: &str, language: &ExpectedLanguage) -> i32 {
    let padded: Vec<char> = format!(" {text} ").chars().collect();
    let mut score = 0;
    for around in padded.windows(3).filter(|around| !around[1].is_ascii()) {
        score += score_of(around[0], around[1], around[2], language);
    }
    score
}

fn score_of(before: char, c: char, after: char, language: &ExpectedLanguage) -> i32 {
    if PUNCTUATION.contains(c) {
        let splits_word = is_cyrillic(before) && is_cyrillic(after);
        return if splits_word { 0 } else { MARGIN };
    }
    if !c.is_alphabetic() || (c.is_uppercase() && before.is_lowercase()) {
        return IMPLAUSIBLE;
    }
    if !before.is_alphabetic() && !after.is_alphabetic() {
        return 0;
    }
    let lower = c.to_lowercase().next().unwrap_or(c);
    let touches_ascii = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
    if is_cyrillic(c) {
        return match CYRILLIC.iter().find(|(letters, _)| letters.contains(lower)) {
            Some((_, score)) if !touches_ascii => score + i32::from(c == lower),
            _ => IMPLAUSIBLE,
        };
    }
    let is_expected = language.letters.contains(lower);
    match (ACCENTED.contains(lower) || c == 'İ', touches_ascii) {
        (true, true) => PLAUSIBLE + 2 * i32::from(is_expected),
        (true, false) => 2 * i32::from(is_expected),
        (false, true) => 0,
        (false, false) => IMPLAUSIBLE,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8], chosen: Option<&str>) -> Read<(String, Option<CodePage>)> {
        let chosen = chosen.map(|label| CodePage::for_label(label).unwrap());
        decode_any(bytes, chosen, &ExpectedLanguage::default())
    }

    #[test]
    fn each_common_code_page_is_recognised() {
        for (text, encoding) in [
            ("Ўзбекистон – «гўзал» юрт", WINDOWS_1251),
            ("У келди/VB", WINDOWS_1251),
            ("БИЗ МАКТАБГА БОРДИК", WINDOWS_1251),
            ("Café, “naïve” o‘g‘il", WINDOWS_1252),
            ("O‘g‘lim «keldi»…", WINDOWS_1252),
            ("Kış geldi, İzmir'de ağaç", WINDOWS_1254),
            ("Биз мактабга бордик", KOI8_R),
            ("Ўртоклар эрта келишди", IBM866),
        ] {
            let found = read(&encoding.encode(text).0, None).unwrap();
            assert_eq!(found, (text.to_owned(), Some(CodePage(encoding))));
        }
    }

    #[test]
    fn a_doubtful_letter_is_shown_both_ways_until_one_is_chosen() {
        let bytes = b"bir\nikki \xe0 uch";
        let message = read(bytes, None).unwrap_err().to_string();
        assert!(message.starts_with("line 2: "), "{message}");
        assert!(message.contains("à in windows-1252 but а in windows-1251"));
        assert_eq!(read(bytes, Some("latin1")).unwrap().0, "bir\nikki à uch");
    }

    #[test]
    fn any_standard_label_can_be_chosen() {
        assert_eq!(
            read(b"\xb1\xde\xdb\xd0", Some("ISO-8859-5")).unwrap().0,
            "Бола"
        );
        assert_eq!(read(b"\x28\x06\x27\x06", Some("utf-16le")).unwrap().0, "با");
        assert!(read(b"a\x81", Some("shift_jis")).is_err());
        assert!(read(b"a\xe0", Some("utf-8")).is_err());
    }

    #[test]
    fn damaged_utf8_is_not_misread() {
        let damaged = ["Oʻgʻlim\n".as_bytes(), b"kel\xffdi"].concat();
        let message = read(&damaged, None).unwrap_err().to_string();
        assert!(message.starts_with("line 2: byte 0xFF"));
    }
}
