//! How a word's counts, the guesser and the grammar make an emission.

use super::counts::Ratio;
use crate::corpus::Tagset;
use crate::morph::{Class, Form};
use crate::tagger::language::{Readings, Verdict};

/// How far an HMM's emissions believe the grammar. With the default, they do not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GrammarTrust {
    /// The probability that is set aside for each licensed tag.
    pub fair_share: f64,
    /// What is taken off the guesser's score of a tag that is ruled out.
    pub penalty: f64,
}

impl GrammarTrust {
    pub(super) fn is_sound(&self) -> bool {
        (0.0..=MOST_SET_ASIDE).contains(&self.fair_share) && (0.0..100.0).contains(&self.penalty)
    }

    pub fn penalty_for(&self, verdict: Verdict) -> f64 {
        match verdict {
            Verdict::Licensed | Verdict::Open => 0.0,
            Verdict::RuledOut => self.penalty,
            Verdict::Impossible => 3.0 * self.penalty,
        }
    }

    /// The share of each of `licensed` tags, which is smaller when there are very many.
    pub(super) fn share_among(&self, licensed: usize) -> f64 {
        self.fair_share.min(MOST_SET_ASIDE / licensed as f64)
    }
}

/// The guesser always has a say in the rest.
const MOST_SET_ASIDE: f64 = 0.6;

/// An emission by Bayes' rule: P(word | tag) = P(tag | word) × the word's count / the tag's count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EmissionEvidence {
    /// Sightings of the word with this tag.
    pub count: f64,
    /// Sightings of the word with any tag.
    pub word_total: f64,
    /// Sightings of the tag with any word.
    pub tag_total: f64,
    /// What the grammar took off the guesser's score.
    pub penalty: f64,
    /// The guesser's P(tag | word).
    pub guess: f64,
    /// What is set aside for this tag because the grammar licenses it.
    pub fair_share: f64,
    /// What is set aside for all the tags that it licenses.
    pub set_aside: f64,
    /// How many sightings the prior is worth.
    pub extra: f64,
    /// P(form | tag), where the state is finer than the tag.
    pub form_share: Option<Ratio>,
    /// Where the written word can stand for several, and the rest is about one of them.
    pub spelling: Option<SpellingEvidence>,
}

/// Which of the words that a written one can stand for suits a tag best.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpellingEvidence {
    /// Its position among those words.
    pub position: usize,
    /// P(that word | what is written).
    pub share: f64,
    /// Sightings of all those words.
    pub sightings: f64,
}

impl EmissionEvidence {
    /// P(tag | word) before the word's own counts are looked at.
    pub fn prior(&self) -> f64 {
        (1.0 - self.set_aside) * self.guess + self.fair_share
    }

    /// P(tag | word): the counts blended with the prior.
    pub fn tag_share(&self) -> f64 {
        (self.count + self.extra * self.prior()) / (self.word_total + self.extra)
    }

    /// P(word | tag). The sighting at hand counts, so an unseen word has the same mass, 1, whatever
    /// its tag. That is why it cannot drag its neighbours along.
    pub fn given_tag(&self) -> f64 {
        let share = self.spelling.map_or(1.0, |spelling| spelling.share);
        share * self.tag_share() * (self.sightings() + 1.0) / (self.tag_total + self.extra)
    }

    /// How often the written word was seen, as any word that it can stand for.
    pub fn sightings(&self) -> f64 {
        self.spelling
            .map_or(self.word_total, |spelling| spelling.sightings)
    }

    /// P(word | state). The word has one form, so it is that much likelier among the words of it.
    pub fn probability(&self) -> f64 {
        self.given_tag() / self.form_share.map_or(1.0, |share| share.probability())
    }
}

/// What a tag is to the grammar, which thinks in the national classes.
#[derive(Clone, Copy, Debug)]
pub enum TagRole {
    Class(Class),
    CommonNoun,
    Name,
    /// A universal tag whose words the national grammar often classes otherwise.
    Loosely(Class),
    Sign,
    Unknown,
}

impl TagRole {
    pub fn new(tagset: Option<Tagset>, tag: &str) -> Self {
        let national = tagset.and_then(|tagset| tagset.national_class(tag));
        let Some(national) = national else {
            return Self::Unknown;
        };
        let Some(class) = Class::from_code(national) else {
            return Self::Sign;
        };
        match tag {
            "NOUN" => Self::CommonNoun,
            "PROPN" => Self::Name,
            "VERB" | "ADJ" | "NUM" => Self::Class(class),
            _ if tagset == Some(Tagset::Upos) => Self::Loosely(class),
            _ => Self::Class(class),
        }
    }

    pub fn form(self, word: &Readings) -> Form {
        match self {
            Self::Class(class) | Self::Loosely(class) => word.form(class),
            Self::CommonNoun | Self::Name | Self::Sign | Self::Unknown => word.form(Class::Noun),
        }
    }

    pub fn verdict(self, word: &Readings) -> Verdict {
        match self {
            Self::Class(class) => word.verdict(class),
            Self::CommonNoun => word.common_noun_verdict(),
            Self::Name => word.name_verdict(),
            Self::Sign => word.sign_verdict(),
            Self::Loosely(class)
                if word.listed().is_empty() && word.verdict(class) == Verdict::RuledOut =>
            {
                Verdict::RuledOut
            }
            Self::Loosely(_) if word.form(Class::Numeral) == Form::Digits => Verdict::RuledOut,
            Self::Loosely(_) | Self::Unknown => Verdict::Open,
        }
    }
}
