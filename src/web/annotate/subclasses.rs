//! The national subclasses of the current word, as buttons.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Change, Command, DecodedWord};
use crate::corpus::{Record, TagName, Tagset};
use crate::tagger::Model;
use crate::workspace::AnnotateAction;

pub fn view(scope: &ViewScope, model: &Model, word: &DecodedWord, record: &Record) -> Html {
    let offered = offered_subclasses(model, &word.tag_name);
    if offered.is_empty() {
        return Html::default();
    }
    let is_suggested = record.subclasses.is_empty() && !record.rule_based_subclasses.is_empty();
    let chosen: Vec<String> = if is_suggested {
        record
            .rule_based_subclasses
            .iter()
            .map(ToString::to_string)
            .collect()
    } else {
        record.subclasses.clone()
    };
    let label = text!(
        scope.locale,
        if is_suggested {
            "word.suggested-subclasses"
        } else {
            "word.subclasses"
        }
    );
    html! {
        <section>
            <small>{ &label }</small>
            <div
                id="subclasses"
                class={classes!("chips", is_suggested.then_some("suggested"))}
                role="group"
                aria-label={label}
            >
                { for offered.into_iter().map(|name| subclass_button(scope, name, &chosen)) }
            </div>
        </section>
    }
}

/// Only Uzbek has subclasses, and only its models have an analyser.
fn offered_subclasses(model: &Model, tag: &str) -> Vec<TagName> {
    if model.analyser().is_some()
        && let Some(tagset) = model.tagset()
        && let Some(class) = tagset.national_class(tag)
    {
        return Tagset::subclasses(class).collect();
    }
    Vec::new()
}

fn subclass_button(scope: &ViewScope, name: TagName, chosen: &[String]) -> Html {
    let is_chosen = chosen.iter().any(|subclass| subclass == name.tag);
    let mut toggled = chosen.to_vec();
    if is_chosen {
        toggled.retain(|subclass| subclass != name.tag);
    } else {
        toggled.push(name.tag.to_owned());
    }
    // The focus stays here, since several are often chosen in a row.
    let onclick = scope.send(AnnotateAction::EditInPlace(Command::Change(
        Change::Subclasses(toggled),
    )));
    html! {
        <button
            type="button"
            title={scope.locale.pick(name.english, name.uzbek)}
            aria-pressed={is_chosen.to_string()}
            {onclick}
        >
            { name.tag }
        </button>
    }
}
