//! The ways to open a text, and the list of saved documents.

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::host::open_document;
use super::scope::ViewScope;
use crate::annotate::Summary;
use crate::web::browser::element;
use crate::web::widgets::{checkbox, file_button, handler, link_button};
use crate::workspace::{AnnotateAction, Operation};

/// Model-written, with some words that the model is unsure of.
const SAMPLE: &str = "Kecha kechqurun qishlogʻimizga uzoqdan mehmonlar keldi. \
    Buvim ularga issiq non bilan shirin olma tutdi.\n\
    Sen bozordan yana olma olma, uyda hali koʻp.\n\
    Bolalar hovlida oʻt yoqib, tong otguncha ertak aytishdi.\n\
    Yoz oxirida Samarqandga borib, eski shaharni ham koʻrmoqchimiz.";

pub fn view(scope: &ViewScope) -> Html {
    let &ViewScope { locale, state, .. } = scope;
    html! {
        <div class="library">
            <div class="row apart">
                <h2>{ say!(locale, "library.heading") }</h2>
                { way_back(scope) }
            </div>
            <p>{ say!(locale, "library.introduction") }</p>
            <div class="ways">{ file_card(scope) }{ paste_card(scope) }</div>
            if !state.documents.is_empty() {
                <h3>{ say!(locale, "library.saved") }</h3>
                <ul class="card documents">
                    { for state.documents.iter().map(|summary| document(scope, summary)) }
                </ul>
            }
            <p
                class="note"
            >
                { say!(locale, "library.privacy") }
            </p>
        </div>
    }
}

fn way_back(scope: &ViewScope) -> Option<Html> {
    let name = &scope.state.editor.as_ref()?.summary().name;
    let label = say!(scope.locale, "library.back", name);
    Some(link_button(label, scope.send(AnnotateAction::CloseLibrary)))
}

fn file_card(scope: &ViewScope) -> Html {
    let locale = scope.locale;
    let on_file = handler(scope.controller, open_document);
    let on_preview = scope.dispatch.reform(AnnotateAction::PreviewAll);
    let preview_switch = checkbox(
        locale.word("library.preview-all"),
        scope.state.previews_all,
        on_preview,
    );
    html! {
        <div class="card drop">
            { file_button("open", locale.word("library.open"), "", on_file) }
            <p>{ say!(locale, "library.drop") }</p>
            <p class="note">{ say!(locale, "library.formats") }</p>
            <span class="note">{ preview_switch }</span>
        </div>
    }
}

fn paste_card(scope: &ViewScope) -> Html {
    let locale = scope.locale;
    let open_pasted = scope
        .dispatch
        .reform(|_| AnnotateAction::Request(Operation::OpenText(pasted_text())));
    let open_sample = scope.request(Operation::OpenText(SAMPLE.to_owned()));
    html! {
        <div class="card">
            <textarea
                id="pasted"
                dir="auto"
                rows="4"
                aria-label={text!(locale, "library.paste")}
                placeholder={text!(locale, "library.paste")}
                spellcheck="false"
            />
            <div class="row apart">
                { scope.button("library.open-text", open_pasted) }
                { link_button(say!(locale, "library.sample"), open_sample) }
            </div>
        </div>
    }
}

fn pasted_text() -> String {
    match element("#pasted") {
        Some(area) => area.unchecked_into::<HtmlTextAreaElement>().value(),
        None => String::new(),
    }
}

fn document(scope: &ViewScope, saved: &Summary) -> Html {
    let locale = scope.locale;
    let open = match scope.state.editor.as_ref().map(|editor| editor.summary()) {
        Some(open) if open.id == saved.id && open.revision >= saved.revision => {
            scope.send(AnnotateAction::CloseLibrary)
        }
        _ => scope.request(Operation::OpenSaved {
            id: saved.id.clone(),
        }),
    };
    let delete = scope.request(Operation::DeleteDocument {
        id: saved.id.clone(),
        name: saved.name.clone(),
    });
    let time = local_time(saved.saved_at);
    html! {
        <li key={saved.id.clone()}>
            { link_button(html! { <bdi>{ &saved.name }</bdi> }, open) }
            <small>
                { say!(locale, "library.details", saved.sentences, saved.accepted, time) }
            </small>
            <button
                type="button"
                class="button"
                aria-label={text!(locale, "library.delete-named", saved.name)}
                onclick={delete}
            >
                { say!(locale, "library.delete") }
            </button>
        </li>
    }
}

fn local_time(milliseconds: f64) -> String {
    let time = js_sys::Date::new(&milliseconds.into());
    let date = format!(
        "{}-{:02}-{:02}",
        time.get_full_year(),
        time.get_month() + 1,
        time.get_date()
    );
    format!("{date} {:02}:{:02}", time.get_hours(), time.get_minutes())
}
