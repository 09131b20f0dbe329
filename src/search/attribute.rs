//! What an index keeps of a word, and the names by which a query asks for it.

/// In the order in which an index keeps them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Form,
    Lemma,
    /// In the document's own tagset.
    Tag,
    Upos,
    National,
    Feats,
    Cut,
    Subclasses,
    Relation,
    Source,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attribute {
    Word,
    /// The word in any letter case.
    LowerWord,
    Lemma,
    LowerLemma,
    /// The document's own tag or, if none of those fits the pattern, the other tagset's.
    Tag,
    Upos,
    National,
    /// Any one of the word's features, as in `Case=Dat`, or all of them together.
    Feats,
    /// The value of one feature.
    Feat(String),
    Cut,
    Root,
    /// Any one of the word's suffixes.
    Suffix,
    Subclass,
    Relation,
    /// Who gave the tag.
    Source,
}

const NAMES: [(&str, Attribute); 18] = [
    ("word", Attribute::Word),
    ("lc", Attribute::LowerWord),
    ("lemma", Attribute::Lemma),
    ("lemma_lc", Attribute::LowerLemma),
    ("tag", Attribute::Tag),
    ("upos", Attribute::Upos),
    ("national", Attribute::National),
    ("feats", Attribute::Feats),
    ("cut", Attribute::Cut),
    ("root", Attribute::Root),
    ("suffix", Attribute::Suffix),
    ("subclass", Attribute::Subclass),
    ("deprel", Attribute::Relation),
    ("source", Attribute::Source),
    ("form", Attribute::Word),
    ("pos", Attribute::Tag),
    ("xpos", Attribute::National),
    ("feat", Attribute::Feats),
];
/// The names after these are other tools' names for the same.
const OWN_NAMES: usize = 14;

impl Attribute {
    /// A name with a capital is a grammatical feature's.
    pub fn named(name: &str) -> Option<Self> {
        if let Some((_, attribute)) = NAMES.iter().find(|(known, _)| *known == name) {
            return Some(attribute.clone());
        }
        let is_feat = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        is_feat.then(|| Self::Feat(name.to_owned()))
    }

    pub fn names() -> Vec<&'static str> {
        NAMES[..OWN_NAMES].iter().map(|&(name, _)| name).collect()
    }

    pub fn field(&self) -> Field {
        match self {
            Self::Word | Self::LowerWord => Field::Form,
            Self::Lemma | Self::LowerLemma => Field::Lemma,
            Self::Tag => Field::Tag,
            Self::Upos => Field::Upos,
            Self::National => Field::National,
            Self::Feats | Self::Feat(_) => Field::Feats,
            Self::Cut | Self::Root | Self::Suffix => Field::Cut,
            Self::Subclass => Field::Subclasses,
            Self::Relation => Field::Relation,
            Self::Source => Field::Source,
        }
    }

    /// Whether its values are in the letters of the language, which can be spelt in several ways.
    pub(super) fn is_spelt(&self) -> bool {
        matches!(self.field(), Field::Form | Field::Lemma | Field::Cut)
    }

    pub(super) fn ignores_case(&self) -> bool {
        matches!(
            self,
            Self::LowerWord | Self::LowerLemma | Self::Root | Self::Suffix
        )
    }

    /// Its value, out of the text of its field.
    pub(super) fn value_in<'a>(&self, text: &'a str) -> &'a str {
        let (root, suffixes) = text.split_once('+').unwrap_or((text, ""));
        match self {
            Self::Root => root,
            Self::Suffix => suffixes,
            Self::Feat(name) => {
                let mut feats = text.split('|');
                let value = feats.find_map(|feat| feat.strip_prefix(name)?.strip_prefix('='));
                value.unwrap_or_default()
            }
            _ => text,
        }
    }

    /// What parts its value, if that is a list.
    pub(super) fn separator(&self) -> Option<char> {
        match self {
            Self::Feats => Some('|'),
            Self::Suffix => Some('+'),
            Self::Subclass | Self::Feat(_) => Some(','),
            _ => None,
        }
    }
}
