//! The word classes of the Uzbek lexicon and grammar.

/// The class of a stem: the twelve national ones, and the defective verb *e-* (`edi`, `emas`),
/// which inflects in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    Noun,
    Adjective,
    Verb,
    Numeral,
    Pronoun,
    Adverb,
    Conjunction,
    Postposition,
    Particle,
    Modal,
    Interjection,
    Imitative,
    Copula,
}

const CODES: [&str; Class::ALL.len()] = [
    "N", "JJ", "VB", "NUM", "P", "RR", "C", "II", "Prt", "MD", "UH", "IM", "AUX",
];

impl Class {
    /// Every class. Model files store sets of them as bits in this order.
    pub const ALL: [Self; 13] = [
        Self::Noun,
        Self::Adjective,
        Self::Verb,
        Self::Numeral,
        Self::Pronoun,
        Self::Adverb,
        Self::Conjunction,
        Self::Postposition,
        Self::Particle,
        Self::Modal,
        Self::Interjection,
        Self::Imitative,
        Self::Copula,
    ];

    /// The name that the grammar and the word list use.
    pub fn code(self) -> &'static str {
        CODES[self as usize]
    }

    /// The national tag of a word of this class.
    pub fn national_tag(self) -> &'static str {
        if self == Self::Copula {
            Self::Verb.code()
        } else {
            self.code()
        }
    }

    /// The class with this [`code`](Self::code).
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|class| class.code() == code)
    }

    /// The classes whose bits are set.
    pub(super) fn among(mut bits: u16) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let class = *Self::ALL.get(bits.trailing_zeros() as usize)?;
            bits &= !class.bit();
            Some(class)
        })
    }

    pub(super) fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// Some classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ClassSet(u16);

impl ClassSet {
    pub fn has(self, class: Class) -> bool {
        self.0 & class.bit() != 0
    }

    pub fn add(&mut self, class: Class) {
        self.0 |= class.bit();
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Class> {
        Class::among(self.0)
    }
}
