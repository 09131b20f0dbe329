//! The current word's grammatical features, with a menu for each that its tag can have.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Change, Command, DescribedWord};
use crate::classroom::{Locale, describe_feats, feat_name, feat_value};
use crate::corpus::Feats;
use crate::web::fields::{Menu, option};
use crate::workspace::AnnotateAction;

pub fn view(scope: &ViewScope, word: &DescribedWord) -> Html {
    let locale = scope.locale;
    let feats = &word.record.feats;
    // What the file has is offered too, so that it can be seen and removed.
    let mut offered = word.allowed_feats.clone().unwrap_or_default();
    offered.fill(feats);
    if offered.is_empty() {
        return Html::default();
    }
    html! {
        <details id="feats">
            <summary title={feats.to_string()}>
                if feats.is_empty() {
                    { say!(locale, "word.no-feats") }
                } else {
                    { describe_feats(feats, locale) }
                }
            </summary>
            <div class="fields">
                { for offered.iter().map(|(name, _)| menu(scope, name, feats, &offered)) }
            </div>
        </details>
    }
}

fn menu(scope: &ViewScope, name: &str, feats: &Feats, offered: &Feats) -> Html {
    let locale = scope.locale;
    let value = feats.get(name).unwrap_or_default().to_owned();
    let mut values: Vec<&str> = offered.values(name).collect();
    if !value.is_empty() && !values.contains(&value.as_str()) {
        values.push(&value);
    }
    let options: Html = values
        .into_iter()
        .map(|value| value_option(locale, name, value))
        .collect();
    let label = feat_name(name, locale);
    // The focus stays here, since several are often set in a row.
    let on_change = scope
        .dispatch
        .reform(setter(feats.clone(), name.to_owned()));
    html! {
        <label key={name} title={name.to_owned()}>
            <span>{ &label }</span>
            <Menu label={label.clone()} {value} {on_change}>
                { option("", "—") }
                { options }
            </Menu>
        </label>
    }
}

/// The code comes first, so that typing it chooses the option in either locale.
fn value_option(locale: Locale, name: &str, value: &str) -> Html {
    match feat_value(name, value, locale) {
        words if words == value => option(value, value),
        words => option(value, &format!("{value} · {words}")),
    }
}

fn setter(feats: Feats, name: String) -> impl Fn(String) -> AnnotateAction {
    move |value| {
        let mut feats = feats.clone();
        feats.set(&name, &value);
        AnnotateAction::EditInPlace(Command::Change(Change::Feats(feats)))
    }
}
