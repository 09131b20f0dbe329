//! The ways in which Uzbek is typed without its special letters, and the word that was meant.

use super::casing::capitalise;
use super::letters::{is_latin, is_letter};
use super::spelling::{Spelled, is_mangled, unmangled};

/// A kind of slip on the way from a word to the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Noise {
    /// `ozbek` for `oʻzbek`, and `malum` for `maʼlum`.
    LostApostrophe,
    /// `xam` for `ham`, and the reverse.
    XAndH,
    /// `узбек` for `ўзбек`.
    RussianKeyboard,
    /// `yaxwi` for `yaxshi`, and `u4un` for `uchun`.
    Chat,
    /// `judaaa` for `juda`.
    Stretching,
}

impl Noise {
    pub const ALL: [Self; 5] = [
        Self::LostApostrophe,
        Self::XAndH,
        Self::RussianKeyboard,
        Self::Chat,
        Self::Stretching,
    ];

    /// Whether a word has a letter that this noise would have changed. It must be in lower case.
    pub fn has_spared(self, word: &str, key: &str) -> bool {
        match self {
            Self::LostApostrophe => key.contains('\''),
            Self::XAndH => key.replace("sh", "").replace("ch", "").contains('h'),
            Self::RussianKeyboard => word.contains(['ў', 'қ', 'ғ']),
            Self::Chat => word.contains("sh") || word.contains("ch"),
            Self::Stretching => true,
        }
    }
}

/// Some kinds of noise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NoiseSet(u8);

impl NoiseSet {
    pub fn has(self, noise: Noise) -> bool {
        self.0 & 1 << noise as u8 != 0
    }

    pub fn add(&mut self, noise: Noise) {
        self.0 |= 1 << noise as u8;
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Noise> {
        Noise::ALL.into_iter().filter(move |&noise| self.has(noise))
    }
}

impl FromIterator<Noise> for NoiseSet {
    fn from_iter<I: IntoIterator<Item = Noise>>(kinds: I) -> Self {
        let mut set = Self::default();
        for noise in kinds {
            set.add(noise);
        }
        set
    }
}

/// How far into a word a letter can stand. Suffixes have few of the special letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Stem,
    /// Where a suffix meets its stem, as in `qishlogʻim`.
    Joint,
    Suffix,
}

/// A letter that is typed for another.
#[derive(Debug, PartialEq, Eq)]
pub struct Substitution {
    typed: char,
    meant: &'static str,
    key: &'static str,
    reach: Reach,
}

#[rustfmt::skip]
static SUBSTITUTIONS: [(Noise, Substitution); 11] = [
    (Noise::LostApostrophe,  Substitution::new('o', "oʻ", "o'", Reach::Stem)),
    (Noise::LostApostrophe,  Substitution::new('g', "gʻ", "g'", Reach::Joint)),
    (Noise::XAndH,           Substitution::new('x', "h",  "h",  Reach::Stem)),
    (Noise::XAndH,           Substitution::new('h', "x",  "x",  Reach::Joint)),
    (Noise::XAndH,           Substitution::new('х', "ҳ",  "h",  Reach::Stem)),
    (Noise::XAndH,           Substitution::new('ҳ', "х",  "x",  Reach::Joint)),
    (Noise::RussianKeyboard, Substitution::new('у', "ў",  "o'", Reach::Stem)),
    (Noise::RussianKeyboard, Substitution::new('г', "ғ",  "g'", Reach::Joint)),
    (Noise::RussianKeyboard, Substitution::new('к', "қ",  "q",  Reach::Suffix)),
    (Noise::Chat,            Substitution::new('w', "sh", "sh", Reach::Suffix)),
    (Noise::Chat,            Substitution::new('4', "ch", "ch", Reach::Suffix)),
];

impl Substitution {
    const fn new(typed: char, meant: &'static str, key: &'static str, reach: Reach) -> Self {
        Self {
            typed,
            meant,
            key,
            reach,
        }
    }
}

/// A letter of a written word, or a run of one letter that may be stretched.
#[derive(Clone, Copy, Debug)]
pub struct TypedLetter<'a> {
    /// Just the first of a run.
    written: &'a str,
    lower: char,
    key: &'a str,
    repeats: usize,
    /// Where it ends in the word, with its run.
    end: usize,
}

/// What a [`TypedLetter`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meant {
    Itself,
    Twice,
    /// Itself, and the sign of the glottal stop.
    WithStop,
    Other(Noise, &'static Substitution),
}

/// A word's letters. Three of a kind, or two at the very end, are taken together.
pub fn typed_letters<'a>(word: &'a Spelled<'a>) -> Vec<TypedLetter<'a>> {
    let mut single = Vec::with_capacity(word.key().len());
    let mut end = 0;
    for (written, key) in word.letters() {
        end += written.len();
        let lower = written.chars().flat_map(char::to_lowercase).next();
        single.push(TypedLetter {
            written,
            lower: lower.unwrap_or_default(),
            key,
            repeats: 1,
            end,
        });
    }
    let mut letters = Vec::with_capacity(single.len());
    for run in single.chunk_by(|a, b| a.lower == b.lower && is_letter(a.lower)) {
        match run {
            [first, between @ .., last] if !between.is_empty() || last.end == end => {
                letters.push(TypedLetter {
                    repeats: run.len(),
                    end: last.end,
                    ..*first
                });
            }
            _ => letters.extend_from_slice(run),
        }
    }
    letters
}

impl<'a> TypedLetter<'a> {
    /// All that it can stand for at some place in a word, under the `possible` kinds of noise.
    pub fn meanings(self, place: Reach, possible: NoiseSet) -> impl Iterator<Item = Meant> {
        let can_have_stop = place == Reach::Stem
            && possible.has(Noise::LostApostrophe)
            && is_latin(self.lower)
            && !matches!(self.lower, 'o' | 'g');
        let others = SUBSTITUTIONS.iter().filter(move |(noise, other)| {
            other.typed == self.lower && other.reach >= place && possible.has(*noise)
        });
        [Meant::Itself]
            .into_iter()
            .chain((self.repeats > 1).then_some(Meant::Twice))
            .chain(can_have_stop.then_some(Meant::WithStop))
            .chain(others.map(|(noise, other)| Meant::Other(*noise, other)))
    }

    /// What it adds to a look-up key, in two parts.
    pub fn key(self, meant: Meant) -> [&'a str; 2] {
        match meant {
            Meant::Itself => [self.key, ""],
            Meant::Twice => [self.key, self.key],
            Meant::WithStop => [self.key, "'"],
            Meant::Other(_, other) => [other.key, ""],
        }
    }

    /// The slip that would have turned what was `meant` into this.
    pub fn noise(self, meant: Meant) -> Option<Noise> {
        match meant {
            Meant::Other(noise, _) => Some(noise),
            Meant::WithStop => Some(Noise::LostApostrophe),
            Meant::Itself if self.repeats > 1 => Some(Noise::Stretching),
            Meant::Twice if self.repeats > 2 => Some(Noise::Stretching),
            Meant::Itself | Meant::Twice => None,
        }
    }

    fn spell(self, meant: Meant, is_all_capitals: bool) -> String {
        let own = unmangled(self.written);
        match meant {
            Meant::Itself => own,
            Meant::Twice => own.repeat(2),
            Meant::WithStop => own + "ʼ",
            Meant::Other(_, other) if is_all_capitals => other.meant.to_uppercase(),
            Meant::Other(_, other) if own.starts_with(char::is_uppercase) => {
                capitalise(other.meant)
            }
            Meant::Other(_, other) => other.meant.to_owned(),
        }
    }
}

/// The well-spelt word that a written one stands for, in the writer's script and capitals.
#[derive(Clone, Debug, PartialEq)]
pub struct Respelling {
    pub word: String,
    pub noise: NoiseSet,
    /// How many letters were changed.
    pub slips: usize,
    /// Where each letter ends, in `word` and in the written word.
    ends: Vec<(usize, usize)>,
}

impl Respelling {
    /// Takes what each letter stands for.
    pub fn new(letters: &[TypedLetter], meanings: &[Meant]) -> Self {
        let is_all_capitals = letters.len() > 1
            && !letters
                .iter()
                .any(|letter| letter.written.starts_with(char::is_lowercase));
        let mut respelling = Self {
            word: String::new(),
            noise: NoiseSet::default(),
            slips: 0,
            ends: Vec::with_capacity(letters.len()),
        };
        for (letter, &meant) in letters.iter().zip(meanings) {
            respelling.word += &letter.spell(meant, is_all_capitals);
            respelling.ends.push((respelling.word.len(), letter.end));
            if let Some(noise) = letter.noise(meant) {
                respelling.noise.add(noise);
                respelling.slips += 1;
            }
        }
        respelling
    }

    /// The word without the marks of an old font, a program's escapes or a PDF's ligatures. `None`
    /// if it has none.
    pub fn unmangled(word: &str) -> Option<Self> {
        if !word.contains(is_mangled) {
            return None;
        }
        let spelled = Spelled::new(word);
        let mut meant = String::new();
        let mut ends = Vec::new();
        let mut end = 0;
        for (written, _) in spelled.letters() {
            meant += &unmangled(written);
            end += written.len();
            ends.push((meant.len(), end));
        }
        (meant != word).then_some(Self {
            word: meant,
            noise: NoiseSet::default(),
            slips: 0,
            ends,
        })
    }

    /// The place in the written word of a place in this one. A letter that a cut falls within goes
    /// to the later piece.
    pub fn written_place(&self, at: usize) -> usize {
        let before = self.ends.iter().rfind(|&&(end, _)| end <= at);
        before.map_or(0, |&(_, written_end)| written_end)
    }
}
