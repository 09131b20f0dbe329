//! Uzbek's Cyrillic letters and their Latin equivalents.

/// Letters whose Latin form never depends on their neighbours. The usual spelling of a sound
/// comes before its rarer ones, and longer Latin forms before their beginnings.
#[rustfmt::skip]
const LETTERS: [(char, &str); 37] = [
    ('ў', "o'"), ('ғ', "g'"), ('ш', "sh"), ('ч', "ch"), ('ё', "yo"), ('ю', "yu"), ('я', "ya"),
    ('а', "a"), ('б', "b"), ('в', "v"), ('г', "g"), ('д', "d"), ('е', "e"), ('ж', "j"), ('з', "z"),
    ('и', "i"), ('й', "y"), ('к', "k"), ('л', "l"), ('м', "m"), ('н', "n"), ('о', "o"), ('п', "p"),
    ('р', "r"), ('с', "s"), ('т', "t"), ('у', "u"), ('ф', "f"), ('х', "x"), ('қ', "q"), ('ҳ', "h"),
    ('ъ', "'"), ('э', "e"), ('щ', "sh"), ('ы', "i"), ('ӯ', "o'"), ('ӽ', "h"),
];

/// Cyrillic and Latin letters that look the same, and get mixed up within one word.
#[rustfmt::skip]
pub const LOOKALIKES: [(char, char); 19] = [
    ('а', 'a'), ('е', 'e'), ('о', 'o'), ('р', 'p'), ('с', 'c'), ('у', 'y'), ('х', 'x'),
    ('А', 'A'), ('В', 'B'), ('Е', 'E'), ('К', 'K'), ('М', 'M'), ('Н', 'H'), ('О', 'O'), ('Р', 'P'),
    ('С', 'C'), ('Т', 'T'), ('Х', 'X'), ('У', 'Y'),
];

/// The Latin spelling of a lower-case Cyrillic letter between its neighbours.
pub fn to_latin(before: Option<char>, letter: char, after: Option<char>) -> Option<&'static str> {
    let after_sign = matches!(before, Some('ъ' | 'ь'));
    Some(match letter {
        'е' if is_cyrillic_vowel(before)
            || after_sign
            || !before.is_some_and(char::is_alphabetic) =>
        {
            "ye"
        }
        'о' if before == Some('ь') => "yo",
        'ц' if is_cyrillic_vowel(before) && is_cyrillic_vowel(after) => "ts",
        'ц' => "s",
        // The sign keeps с and ҳ from reading as sh.
        'ҳ' if before == Some('с') => "'h",
        'ъ' if before == Some('ў') || matches!(after, Some('е' | 'ё' | 'ю' | 'я')) => "",
        'ь' => "",
        _ => LETTERS.iter().find(|(cyrillic, _)| *cyrillic == letter)?.1,
    })
}

/// Spells a short piece of a look-up key in Cyrillic.
pub fn from_latin(mut key: &str) -> String {
    let mut spelled = String::new();
    while let Some(first) = key.chars().next() {
        match LETTERS
            .iter()
            .find(|(_, latin)| starts_with_letter(key, latin))
        {
            Some(&(cyrillic, latin)) => {
                spelled.push(cyrillic);
                key = &key[latin.len()..];
            }
            None => {
                spelled.push(first);
                key = &key[first.len_utf8()..];
            }
        }
    }
    spelled
}

/// `yo'` is й and ў, and so does not start with ё.
fn starts_with_letter(key: &str, latin: &str) -> bool {
    key.strip_prefix(latin)
        .is_some_and(|rest| latin != "yo" || !rest.starts_with('\''))
}

fn is_cyrillic_vowel(letter: Option<char>) -> bool {
    letter.is_some_and(|c| "аеёиоуўэюяы".contains(c))
}
