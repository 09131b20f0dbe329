//! Look-up keys: lower case, one apostrophe, nothing invisible and, for Uzbek, the Latin alphabet.

use super::cyrillic::{self, LOOKALIKES};
use super::letters::{is_apostrophe, is_cyrillic, is_hyphen, is_invisible, is_latin};
use super::unicode::{decompose, decomposed, is_combining_mark};

const BREVE: char = '\u{306}';
const DIAERESIS: char = '\u{308}';
const CEDILLA: char = '\u{327}';

/// What old fonts show as Uzbek's own letters, and the ligatures that text from a PDF keeps.
#[rustfmt::skip]
const MANGLED: [(char, &str); 13] = [
    ('ќ', "қ"), ('Ќ', "Қ"), ('ѓ', "ғ"), ('Ѓ', "Ғ"), ('њ', "ҳ"), ('Њ', "Ҳ"),
    ('ﬀ', "ff"), ('ﬁ', "fi"), ('ﬂ', "fl"), ('ﬃ', "ffi"), ('ﬄ', "ffl"), ('ﬅ', "st"), ('ﬆ', "st"),
];

/// An Uzbek word with its key, and the way back from the key to the writer's own letters.
#[derive(Clone, Debug)]
pub struct Spelled<'a> {
    word: &'a str,
    key: String,
    /// For each byte of the key, where its letter starts in the word.
    sources: Vec<usize>,
}

/// The key that all spellings of an Uzbek word share.
pub fn uzbek_key(word: &str) -> String {
    // Most words in Latin letters need no more than this.
    let mut key = String::with_capacity(word.len());
    for c in word.chars().map(unify_signs) {
        if !c.is_ascii() || c == '\\' {
            return Spelled::new(word).key;
        }
        key.push(c.to_ascii_lowercase());
    }
    key
}

/// The key of a word in another language, whose letters are kept apart.
pub fn plain_key(word: &str) -> String {
    decomposed(
        word.chars()
            .filter(|&c| !is_invisible(c))
            .flat_map(char::to_lowercase)
            .map(unify_signs),
    )
}

/// A key in the official Latin spelling, with ʻ in oʻ and gʻ and ʼ for the glottal stop.
pub fn standard_spelling(key: &str) -> String {
    key.replace("o'", "oʻ")
        .replace("g'", "gʻ")
        .replace('\'', "ʼ")
}

/// Whether [`unmangled`] may change a character.
pub(super) fn is_mangled(c: char) -> bool {
    c == '\\' || (!c.is_ascii() && proper_letters(c).is_some())
}

/// One letter of a word as it should be, without the backslash that escapes an apostrophe after it.
pub(super) fn unmangled(letter: &str) -> String {
    let mut proper = String::new();
    for (at, c) in letter.char_indices() {
        match proper_letters(c) {
            Some(letters) => proper.push_str(letters),
            None if c == '\\' && at > 0 => {}
            None => proper.push(c),
        }
    }
    proper
}

fn proper_letters(c: char) -> Option<&'static str> {
    let &(_, letters) = MANGLED.iter().find(|&&(mangled, _)| mangled == c)?;
    Some(letters)
}

impl<'a> Spelled<'a> {
    /// Works out the key of `word`.
    pub fn new(word: &'a str) -> Self {
        let letters = letters(word);
        let mut key = String::with_capacity(word.len());
        let mut sources = Vec::with_capacity(word.len());
        let mut before = None;
        for (i, &(source, letter)) in letters.iter().enumerate() {
            let after = letters.get(i + 1).map(|&(_, letter)| letter);
            let latin = match letter {
                'ö' => Some("o'"),
                'ğ' => Some("g'"),
                'ş' => Some("sh"),
                'ç' => Some("ch"),
                _ if is_cyrillic(letter) => cyrillic::to_latin(before, letter, after),
                _ => None,
            };
            match latin {
                Some(latin) => key.push_str(latin),
                None => key.push(letter),
            }
            sources.resize(key.len(), source);
            before = Some(letter);
        }
        Self { word, key, sources }
    }

    /// The look-up key.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// Each letter as it is written and as the key has it. The written ones join to the word.
    pub fn letters(&self) -> impl Iterator<Item = (&'a str, &str)> {
        let mut end = 0;
        self.sources.chunk_by(|a, b| a == b).map(move |bytes| {
            let start = end;
            end += bytes.len();
            (self.piece(start, end), &self.key[start..end])
        })
    }

    /// The writer's letters for a range of the key's bytes. A letter such as я, which a cut can
    /// fall within, goes to the later piece.
    pub fn piece(&self, start: usize, end: usize) -> &'a str {
        let rest = &self.word[self.source(start)..];
        if end == self.key.len() {
            return rest;
        }
        &rest[..self.source(end) - self.source(start)]
    }

    /// Where the letter that gave a byte of the key starts in the word.
    fn source(&self, at: usize) -> usize {
        if at == 0 {
            return 0;
        }
        self.sources.get(at).copied().unwrap_or(self.word.len())
    }

    /// Spells a related key, such as the word's lemma, the way that the word is spelled.
    pub fn respell(&self, key: &str) -> String {
        let mut shared = key
            .bytes()
            .zip(self.key.bytes())
            .take_while(|(a, b)| a == b)
            .count();
        while shared > 0 && self.splits_letter(key, shared) {
            shared -= 1;
        }
        let kept = self.piece(0, shared).chars().filter(|&c| !is_invisible(c));
        let added = if self.word.chars().any(is_cyrillic) {
            cyrillic::from_latin(&key[shared..])
        } else {
            standard_spelling(&key[shared..])
        };
        kept.chain(added.chars()).collect()
    }

    /// Whether a cut at a byte falls within a letter of the word, or of the related `key`.
    fn splits_letter(&self, key: &str, at: usize) -> bool {
        self.sources.get(at) == self.sources.get(at - 1) || key.as_bytes().get(at) == Some(&b'\'')
    }
}

fn unify_signs(c: char) -> char {
    match c {
        _ if is_apostrophe(c) => '\'',
        _ if is_hyphen(c) => '-',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// The word's lower-case letters with their offsets, less the accents that Uzbek does not use.
fn letters(word: &str) -> Vec<(usize, char)> {
    if word.is_ascii() && !word.contains('\\') {
        return word
            .char_indices()
            .map(|(at, c)| (at, unify_signs(c.to_ascii_lowercase())))
            .collect();
    }
    let mut letters: Vec<(usize, char)> = Vec::with_capacity(word.len());
    for (at, c) in word.char_indices().filter(|&(_, c)| !is_invisible(c)) {
        if is_plain_letter(c) {
            letters.push((at, c));
            continue;
        }
        let is_escape = c == '\\' && at > 0 && word[at + 1..].starts_with(is_apostrophe);
        if is_escape {
            continue;
        }
        if let Some(proper) = proper_letters(c) {
            letters.extend(proper.chars().map(|letter| (at, letter)));
            continue;
        }
        decompose(unify_signs(c), |part| match letters.last_mut() {
            Some((_, base)) if is_combining_mark(part) => *base = accented(*base, part),
            _ => letters.push((at, part)),
        });
    }
    mend_lookalikes(&mut letters);
    for (_, letter) in &mut letters {
        *letter = lower(*letter);
    }
    letters
}

/// Whether it is one of the common letters that have no accent and are never mangled.
fn is_plain_letter(c: char) -> bool {
    let is_cyrillic = matches!(c, 'А'..='я' | 'қ' | 'ғ' | 'ҳ') && !matches!(c, 'Й' | 'й');
    c.is_ascii_alphabetic() || is_cyrillic
}

fn lower(c: char) -> char {
    // The library's search is slow beyond ASCII.
    if matches!(c, 'а'..='џ' | 'қ' | 'ғ' | 'ҳ') {
        return c;
    }
    c.to_lowercase().next().unwrap_or(c)
}

fn accented(base: char, accent: char) -> char {
    match (lower(base), accent) {
        ('o', DIAERESIS | '\u{303}' | '\u{304}') => 'ö',
        ('g', BREVE | '\u{304}' | '\u{30c}') => 'ğ',
        ('s', CEDILLA | '\u{326}') => 'ş',
        ('c', CEDILLA) => 'ç',
        ('и', BREVE) => 'й',
        ('е', DIAERESIS) => 'ё',
        ('у', BREVE | '\u{304}') => 'ў',
        _ => base,
    }
}

/// Moves stray look-alike letters into the script that the word's other letters are in.
fn mend_lookalikes(letters: &mut [(usize, char)]) {
    let has_latin = letters.iter().any(|&(_, c)| is_latin(c));
    if !has_latin || !letters.iter().any(|&(_, c)| is_cyrillic(c)) {
        return;
    }
    let to_cyrillic = match (
        surely_has(letters, is_cyrillic),
        surely_has(letters, is_latin),
    ) {
        // A foreign name with an Uzbek suffix really is in two scripts.
        (true, true) => return,
        (true, false) => true,
        (false, true) => false,
        (false, false) => {
            let cyrillic = letters.iter().filter(|&&(_, c)| is_cyrillic(c)).count();
            cyrillic * 2 > letters.len()
        }
    };
    for (_, letter) in letters {
        if let Some((cyrillic, latin)) = lookalikes_of(*letter) {
            *letter = if to_cyrillic { cyrillic } else { latin };
        }
    }
}

/// Whether some letter is of a script and looks like no letter of the other.
fn surely_has(letters: &[(usize, char)], is_of_script: fn(char) -> bool) -> bool {
    letters
        .iter()
        .any(|&(_, c)| is_of_script(c) && lookalikes_of(c).is_none())
}

fn lookalikes_of(letter: char) -> Option<(char, char)> {
    LOOKALIKES
        .into_iter()
        .find(|&(cyrillic, latin)| letter == cyrillic || letter == latin)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_has_one_key() {
        for sign in ["'", "‘", "’", "ʻ", "ʼ", "`", "´"] {
            assert_eq!(uzbek_key(&format!("O{sign}g{sign}il")), "o'g'il");
            assert_eq!(plain_key(&format!("San{sign}at")), "san'at");
        }
        for word in [
            "ЎҒИЛ",
            "у\u{306}ғил",
            "Öğil",
            "o\u{308}g\u{306}il",
            "oʻ\u{ad}gʻi\u{200b}l",
        ] {
            assert_eq!(uzbek_key(word), "o'g'il", "{word}");
        }
        assert_eq!(uzbek_key("Işçi"), "ishchi");
    }

    #[test]
    fn cyrillic_letters_depend_on_their_neighbours() {
        let pairs = "ер yer, келди keldi, поезд poyezd, цех sex, шприц shpris, лицей litsey, \
            концерт konsert, объект obyekt, маъно ma'no, мўъжиза mo'jiza, фильм film, \
            бульон bulyon, Исҳоқ is'hoq, йўқ yo'q, ёш yosh";
        for (cyrillic, latin) in pairs.split(", ").filter_map(|pair| pair.split_once(' ')) {
            assert_eq!(uzbek_key(cyrillic), latin);
        }
    }

    #[test]
    fn a_stray_letter_of_the_other_script_is_read_by_its_look() {
        assert_eq!(uzbek_key("u\u{441}hun"), "uchun");
        assert_eq!(uzbek_key("боp"), "bor");
        assert_eq!(uzbek_key("Facebookда"), "facebookda");
    }

    #[test]
    fn old_fonts_escapes_and_ligatures_make_no_difference() {
        assert_eq!(uzbek_key("Ќишлоѓимга њам"), "qishlog'imga ham");
        assert_eq!(uzbek_key("o\\'g\\'il"), "o'g'il");
        assert_eq!(uzbek_key("ﬁkr"), "fikr");
        assert_eq!(uzbek_key("a\\b"), "a\\b");
    }

    #[test]
    fn a_lemma_keeps_the_writers_letters() {
        assert_eq!(Spelled::new("қишлоғим").respell("qishloq"), "қишлоқ");
        assert_eq!(Spelled::new("қўяди").respell("qo'y"), "қўй");
        assert_eq!(Spelled::new("o‘g‘lim").respell("o'g'il"), "o‘g‘il");
        assert_eq!(Spelled::new("toqqa").respell("tog'"), "togʻ");
    }

    #[test]
    fn pieces_always_join_to_the_word() {
        let alphabet: Vec<char> = "aoO'gʻяЕьъц\u{306}\u{ad}şİ中-\\ﬁќ".chars().collect();
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..3000 {
            let word: String = (0..rng.usize(..7))
                .map(|_| alphabet[rng.usize(..alphabet.len())])
                .collect();
            let spelled = Spelled::new(&word);
            let length = spelled.key().len();
            assert_eq!(uzbek_key(&word), spelled.key());
            for (cut, _) in spelled.key().char_indices() {
                assert_eq!(
                    [spelled.piece(0, cut), spelled.piece(cut, length)].concat(),
                    word
                );
                spelled.respell(&format!("{}q", &spelled.key()[..cut]));
            }
        }
    }
}
