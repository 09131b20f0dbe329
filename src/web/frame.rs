//! What stands around every view: the header, the notice and the credits.

use yew::prelude::*;

use super::fields::{Menu, option};
use super::store::Store;
use super::widgets::{always, button, say, tabs};
use super::{browser, export};
use crate::classroom::{Action, CATALOGUE, CatalogueEntry, Locale, ModelChoice, PageAction, View};
use crate::tagger::Unit;

const VIEWS: [(&str, View); 4] = [
    ("view.lattice", View::Lattice),
    ("view.lessons", View::Lessons),
    ("view.annotate", View::Annotate),
    ("view.model", View::Model),
];

/// The menu's values for the models that are not in the catalogue.
const CORPUS: &str = "corpus";
/// A table that is not kept, or a model that Baum-Welch has changed.
const ON_SHOW: &str = "table";
/// The name of a kept table follows this.
const KEPT: &str = "kept:";

pub fn header(store: &Store) -> Html {
    let locale = store.locale;
    let view = store.page.view();
    // A document has its own model, and is not in the address.
    let shows_explorer = view != View::Annotate;
    let on_view = store.navigate.reform(PageAction::Show);
    html! {
        <header>
            <h1>{ "Panjara" }</h1>
            <nav>
                { tabs(locale, "view.label", &VIEWS, &view, on_view) }
            </nav>
            if shows_explorer {
                { model_menu(store) }
            }
            <div
                class="languages"
                role="group"
                aria-label={text!(locale, "frame.language")}
            >
                { for Locale::ALL.map(|offered| locale_button(store, offered)) }
            </div>
            <button
                type="button"
                class="theme"
                aria-label={text!(locale, "frame.theme")}
                title={text!(locale, "frame.theme")}
                onclick={|_| browser::switch_theme()}
            />
            if shows_explorer {
                { button(locale.word("frame.share"), export::share_link(store)) }
            }
        </header>
    }
}

fn locale_button(store: &Store, locale: Locale) -> Html {
    html! {
        <button
            type="button"
            lang={locale.code()}
            title={locale.pick("English", "Oʻzbekcha")}
            aria-pressed={(store.locale == locale).to_string()}
            onclick={always(&store.navigate, PageAction::SetLocale(locale))}
        >
            { locale.pick("EN", "OʻZ") }
        </button>
    }
}

fn model_menu(store: &Store) -> Html {
    let locale = store.locale;
    let settings = store.settings();
    let current = match &settings.model {
        _ if settings.rounds > 0 => ON_SHOW.to_owned(),
        ModelChoice::Named(name) => name.clone(),
        ModelChoice::Table(_) if store.is_shelved() => format!("{KEPT}{}", settings.model_name),
        ModelChoice::Table(_) => ON_SHOW.to_owned(),
        ModelChoice::Counted { .. } => CORPUS.to_owned(),
    };
    let on_change = store.dispatch.reform(choose_model);
    html! {
        <Menu
            id="model"
            label={text!(locale, "view.model")}
            value={current.clone()}
            {on_change}
        >
            { model_options(locale, CatalogueEntry::is_site_model) }
            <optgroup label={text!(locale, "frame.textbook-models")}>
                { model_options(locale, CatalogueEntry::is_textbook) }
            </optgroup>
            <optgroup label={text!(locale, "frame.own-models")}>
                { model_options(locale, |entry| entry.name == CatalogueEntry::FROM_ANNOTATE) }
                { option(CORPUS, locale.word("frame.typed-corpus")) }
                { for store.shelf().keys().map(|name| option(&format!("{KEPT}{name}"), name)) }
                if current == ON_SHOW {
                    { option(ON_SHOW, &settings.model_title(locale)) }
                }
            </optgroup>
        </Menu>
    }
}

pub fn model_options(locale: Locale, is_offered: fn(&CatalogueEntry) -> bool) -> Html {
    let offered = CATALOGUE.iter().filter(|entry| is_offered(entry));
    offered
        .map(|entry| option(entry.name, &entry.title(locale)))
        .collect()
}

fn choose_model(name: String) -> Action {
    if let Some(kept) = name.strip_prefix(KEPT) {
        return Action::ChooseOwnTable(kept.to_owned());
    }
    let model = if name == CORPUS {
        ModelChoice::small_corpus(Unit::Stems, 0.0)
    } else {
        ModelChoice::Named(name)
    };
    Action::ChooseModel(model)
}

pub fn notice(store: &Store) -> Html {
    html! {
        <div class="toast" role="status">
            if let Some(message) = store.notice() {
                <p>{ say(store.locale, message) }</p>
                { button(store.locale.word("frame.dismiss"), store.send(Action::Notify(None))) }
            }
        </div>
    }
}

/// Stands in for a view whose code is being fetched.
pub fn loading(store: &Store) -> Html {
    html! {
        <main>
            <p id="loading" class="start" role="status">{ say!(store.locale, "frame.loading") }</p>
        </main>
    }
}

pub fn footer(store: &Store) -> Html {
    let locale = store.locale;
    html! {
        <footer>
            <details>
                <summary>{ say!(locale, "credits.summary") }</summary>
                <div class="card">
                    <p>{ say!(locale, "credits.data") }</p>
                    <p>{ say!(locale, "credits.methods") }</p>
                    <p>{ say!(locale, "credits.licences") }</p>
                </div>
            </details>
        </footer>
    }
}
