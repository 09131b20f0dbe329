//! A rule in words.

use yew::prelude::*;

use crate::classroom::{Locale, describe_conditions};
use crate::tagger::{Lattice, Model, Rule};
use crate::web::widgets::{rich, tag_chip_or};

pub fn describe(rule: &Rule, model: &Model, locale: Locale) -> Html {
    let any_tag = locale.word("search.any-tag");
    html! {
        <>
            { tag_chip_or(model, model.find_tag(&rule.from), any_tag) }
            { " → " }
            { tag_chip_or(model, model.find_tag(&rule.to), any_tag) }
            { rich(describe_conditions(rule, model, locale)) }
        </>
    }
}

/// Says which rule changed a word's tag, if one did.
pub fn rule_note(locale: Locale, lattice: &Lattice, word: usize) -> Option<Html> {
    let position = lattice.rule_at(word)?;
    let model = lattice.model();
    let before = model.tag_name(lattice.best_tags()[word]);
    Some(html! {
        <p class="working rule">
            { say!(locale, "rules.applied", lattice.words()[word], before, position + 1) }
            { " " }
            { describe(&lattice.rules()[position], model, locale) }
        </p>
    })
}
