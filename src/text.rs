//! From bytes to sentences to tokens, and from any spelling of a word to one look-up key.
//!
//! Nothing here rewrites the text: tokens are ranges of it, and keys are for look-up only.

mod casing;
mod code_pages;
mod cyrillic;
mod decode;
mod description;
mod escape;
mod letters;
mod noise;
mod sentences;
mod spelling;
mod suspicion;
mod tokens;
mod unicode;
mod wrapping;

pub use casing::{Casing, capitalise, casings};
pub use code_pages::{CodePage, ExpectedLanguage, decode_any};
pub use decode::{decode, decode_briefly, lines, split_at_byte};
pub use description::{DESCRIPTIONS, Description};
pub use escape::{escape_latex, escape_markup};
pub use letters::{
    is_apostrophe, is_attached, is_foreign, is_right_to_left, is_vowel, is_word, shared_start,
};
pub use noise::{Meant, Noise, NoiseSet, Reach, Respelling, TypedLetter, typed_letters};
pub use sentences::{LONGEST_SENTENCE, sentences, split_at_spaces};
pub use spelling::{Spelled, plain_key, standard_spelling, uzbek_key};
pub use suspicion::suspicions;
pub use tokens::{Span, is_address, is_uzbek_abbreviation};
pub use unicode::composed;
pub use wrapping::{looks_wrapped, paragraphs};
