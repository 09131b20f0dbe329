//! The form of a word: what its ending, or the kind of function word that it is, says about its
//! neighbours. A tag and a form make a state of the HMM.

use std::fmt;

/// What a suffix's function or a grammar's `kind` line says of a word, or else its last letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Form {
    /// Nothing sets it apart from the other words of its tag.
    Plain,
    Plural,
    Possessed,
    Genitive,
    Accusative,
    Dative,
    Locative,
    Ablative,
    Attributive,
    Adverbial,
    Counted,
    Ordinal,
    /// It has a tense or a person, and so can be the predicate.
    Finite,
    Command,
    Conditional,
    Participle,
    Aorist,
    Converb,
    PresentConverb,
    VerbalNoun,
    Copula,
    Personal,
    Demonstrative,
    Interrogative,
    Quantifier,
    Degree,
    Subordinating,
    Additive,
    Predicative,
    AfterNoun,
    AfterDative,
    AfterAblative,
    Digits,
    Stop,
    Comma,
    Dash,
    Hyphen,
    Quote,
    /// In a language with no grammar: the last two letters.
    Ending([char; 2]),
}

/// Grammars and model files hold these names, so a released one keeps its spelling.
const NAMES: [(Form, &str); 38] = [
    (Form::Plain, "plain"),
    (Form::Plural, "plural"),
    (Form::Possessed, "possessed"),
    (Form::Genitive, "genitive"),
    (Form::Accusative, "accusative"),
    (Form::Dative, "dative"),
    (Form::Locative, "locative"),
    (Form::Ablative, "ablative"),
    (Form::Attributive, "attributive"),
    (Form::Adverbial, "adverbial"),
    (Form::Counted, "counted"),
    (Form::Ordinal, "ordinal"),
    (Form::Finite, "finite"),
    (Form::Command, "command"),
    (Form::Conditional, "conditional"),
    (Form::Participle, "participle"),
    (Form::Aorist, "aorist"),
    (Form::Converb, "converb"),
    (Form::PresentConverb, "present-converb"),
    (Form::VerbalNoun, "verbal-noun"),
    (Form::Copula, "copula"),
    (Form::Personal, "personal"),
    (Form::Demonstrative, "demonstrative"),
    (Form::Interrogative, "interrogative"),
    (Form::Quantifier, "quantifier"),
    (Form::Degree, "degree"),
    (Form::Subordinating, "subordinating"),
    (Form::Additive, "additive"),
    (Form::Predicative, "predicative"),
    (Form::AfterNoun, "after-noun"),
    (Form::AfterDative, "after-dative"),
    (Form::AfterAblative, "after-ablative"),
    (Form::Digits, "digits"),
    (Form::Stop, "stop"),
    (Form::Comma, "comma"),
    (Form::Dash, "dash"),
    (Form::Hyphen, "hyphen"),
    (Form::Quote, "quote"),
];

impl Form {
    /// Every form that is not an ending.
    pub fn named() -> impl Iterator<Item = Self> {
        NAMES.into_iter().map(|(form, _)| form)
    }

    /// The inverse of printing a form.
    pub fn from_name(name: &str) -> Option<Self> {
        if let Some(ending) = name.strip_prefix('-') {
            let letters: Vec<char> = ending.chars().collect();
            return Some(Self::Ending(letters.try_into().ok()?));
        }
        let (form, _) = NAMES.into_iter().find(|&(_, known)| known == name)?;
        Some(form)
    }

    /// Whether it is a number, a possessor or a case.
    pub fn is_declension(self) -> bool {
        (Self::Plural..=Self::Attributive).contains(&self)
    }

    /// Whether it names what a postposition must follow.
    pub fn is_government(self) -> bool {
        matches!(
            self,
            Self::AfterNoun | Self::AfterDative | Self::AfterAblative
        )
    }

    /// The form of a token that is not a word.
    pub fn of_sign(sign: &str) -> Self {
        match sign.chars().next() {
            Some('.' | '!' | '?' | '…' | '؟') => Self::Stop,
            Some(',' | ';' | '،' | '؛') => Self::Comma,
            Some('—' | '–' | ':') => Self::Dash,
            Some('-') => Self::Hyphen,
            Some('"' | '\'' | '«' | '»' | '“' | '”' | '„') => Self::Quote,
            _ => Self::Plain,
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Ending([first, second]) = self {
            return write!(out, "-{first}{second}");
        }
        let named = NAMES.iter().find(|(form, _)| form == self);
        out.write_str(named.map_or("", |(_, name)| name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_is_read_back_from_its_name() {
        for form in Form::named().chain([Form::Ending(['ı', 'n'])]) {
            assert_eq!(Form::from_name(&form.to_string()), Some(form));
        }
        assert_eq!(Form::from_name("-lar"), None);
    }
}
