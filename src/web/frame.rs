//! What stands around every view.

use crate::classroom::{Action, Language, Listed, MODELS, ModelChoice, View};
use crate::tagger::Unit;
use yew::prelude::*;

use super::fields::Menu;
use super::store::Store;
use super::widgets::{button, choices};
use super::{browser, export};

/// The menu's values for the models that are not listed ones.
const CORPUS: &str = "corpus";
const OWN_TABLE: &str = "table";

pub fn header(store: &Store) -> Html {
    let views = [
        ("view.lattice", View::Lattice),
        ("view.lessons", View::Lessons),
        ("view.annotate", View::Annotate),
        ("view.model", View::Model),
    ];
    let language = |language: Language| {
        let (name, label) = language.pick(("English", "EN"), ("Oʻzbekcha", "OʻZ"));
        let pressed = (store.language == language).to_string();
        html! { <button type="button" lang={language.code()} title={name} aria-pressed={pressed} onclick={store.send(Action::Speak(language))}>{ label }</button> }
    };
    // A document has its own model, and is not in the address.
    let has_scene = store.view != View::Annotate;
    html! {
        <header>
            <h1>{ "Panjara" }</h1>
            <nav>{ choices(store, "tabs", "view.label", views.map(|(key, view)| (key, store.view == view, Action::Show(view)))) }</nav>
            if has_scene { { model_menu(store) } }
            <div class="languages" role="group" aria-label={text!(store, "frame.language")}>{ for Language::ALL.map(language) }</div>
            <button type="button" class="theme" aria-label={text!(store, "frame.theme")} title={text!(store, "frame.theme")} onclick={|_| browser::switch_theme()} />
            if has_scene { { button(store.language.word("frame.share"), export::sharer(store)) } }
        </header>
    }
}

fn model_menu(store: &Store) -> Html {
    let current = match &store.scene.model {
        ModelChoice::Listed(name) => name.clone(),
        ModelChoice::Table(_) => OWN_TABLE.into(),
        ModelChoice::Counted { .. } => CORPUS.into(),
    };
    let on_change = store.dispatch.reform(|name: String| {
        Action::ChooseModel(if name == CORPUS {
            ModelChoice::small_corpus(Unit::Stems, 0.0)
        } else {
            ModelChoice::Listed(name)
        })
    });
    let option = |listed: &Listed| html! { <option value={listed.name}>{ listed.title(store.language) }</option> };
    html! {
        <Menu id="model" label={text!(store, "view.model")} value={current.clone()} {on_change}>
            { for MODELS.iter().filter(|listed| !listed.is_textbook() && listed.name != Listed::ANNOTATORS).map(option) }
            <optgroup label={text!(store, "frame.textbook-models")}>{ for MODELS.iter().filter(|listed| listed.is_textbook()).map(option) }</optgroup>
            <optgroup label={text!(store, "frame.own-models")}>
                { Listed::find(Listed::ANNOTATORS).map(option) }
                <option value={CORPUS}>{ text!(store, "frame.typed-corpus") }</option>
                if current == OWN_TABLE { <option value={OWN_TABLE}>{ text!(store, "frame.own-table") }</option> }
            </optgroup>
        </Menu>
    }
}

pub fn notice(store: &Store) -> Html {
    html! {
        <div class="toast" role="status">
            if let Some(message) = &store.notice {
                <p>{ store.say(message) }</p>
                { button(store.language.word("frame.dismiss"), store.send(Action::Notify(None))) }
            }
        </div>
    }
}

pub fn footer(store: &Store) -> Html {
    html! {
        <footer>
            <details>
                <summary>{ say!(store, "credits.summary") }</summary>
                <div class="card">{ for ["credits.data", "credits.methods", "credits.licences"].map(|key| html! { <p>{ say!(store, key) }</p> }) }</div>
            </details>
        </footer>
    }
}
