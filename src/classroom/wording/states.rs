//! States that are finer than tags, in words.

use super::descriptions::tag_names;
use super::locale::Locale;
use crate::morph::Form;
use crate::tagger::{FineState, Memory, Model};

/// Such as "accusative". A plain form has no name.
pub fn form_name(form: Form, locale: Locale) -> Option<String> {
    match form {
        Form::Plain => None,
        Form::Ending(_) => Some(form.to_string()),
        _ => Some(locale.word(&format!("form.{form}")).to_owned()),
    }
}

/// Such as "N accusative", for a formula.
pub fn state_label(model: &Model, state: FineState, locale: Locale) -> String {
    let tag = model.tag_name(state.tag);
    match form_name(state.form, locale) {
        Some(form) => format!("{tag} {form}"),
        None => tag.to_owned(),
    }
}

/// Such as "noun, accusative".
pub fn describe_state(model: &Model, state: FineState, locale: Locale) -> String {
    let class = match tag_names(model, state.tag) {
        Some(names) => locale.pick(names.english, names.uzbek),
        None => model.tag_name(state.tag),
    };
    match form_name(state.form, locale) {
        Some(form) => format!("{class}, {form}"),
        None => class.to_owned(),
    }
}

/// What the clause has had since its last verb, such as "an object".
pub fn describe_memory(memory: Memory, locale: Locale) -> &'static str {
    locale.word(match memory {
        Memory::Nothing => "memory.nothing",
        Memory::Pointer => "memory.pointer",
        Memory::Oblique => "memory.oblique",
        Memory::Object => "memory.object",
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_has_words_in_both_locales() {
        for locale in Locale::ALL {
            for name in Form::named().filter_map(|form| form_name(form, locale)) {
                assert!(!name.starts_with("form."), "{name}");
            }
        }
    }
}
