//! Where a clause ends, which decides whether a participle is its predicate.

use super::observation::Observation;
use crate::morph::{Analysis, Class, Form};
use crate::text::is_word;

/// What a token says about the clause of the word before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseMark {
    Closes,
    /// A quotation mark that may as well open.
    Quote,
    /// The defective verb, which only adds a tense to the predicate.
    Copula,
    Word,
    OtherSign,
}

impl ClauseMark {
    /// `analysis` is the one that was chosen for the word.
    pub fn new(word: &Observation, analysis: Option<&Analysis>) -> Self {
        match word.readings.form(Class::Verb) {
            Form::Stop | Form::Comma | Form::Dash => Self::Closes,
            Form::Quote if matches!(word.key.as_str(), "»" | "”") => Self::Closes,
            Form::Quote => Self::Quote,
            _ if analysis.is_some_and(|found| found.class == Class::Copula) => Self::Copula,
            _ if is_word(&word.key) => Self::Word,
            _ => Self::OtherSign,
        }
    }
}

/// Whether a word ends its clause, given the tokens that follow it.
pub fn ends_clause(mut following: impl Iterator<Item = ClauseMark>) -> bool {
    match following.next() {
        None | Some(ClauseMark::Closes | ClauseMark::Copula) => true,
        // A straight quotation mark closes if no word follows it.
        Some(ClauseMark::Quote) => !matches!(
            following.next(),
            Some(ClauseMark::Word | ClauseMark::Copula)
        ),
        Some(ClauseMark::Word | ClauseMark::OtherSign) => false,
    }
}
