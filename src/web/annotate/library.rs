//! The ways to open a text, and the list of saved documents.

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::host::open_document;
use super::scope::ViewScope;
use crate::annotate::Summary;
use crate::web::browser::element;
use crate::web::fields::LineField;
use crate::web::widgets::{checkbox, file_button, handler, link_button};
use crate::workspace::{AnnotateAction, Operation};

/// Model-written, with some words that the model is unsure of.
const SAMPLE: &str = "Kecha kechqurun qishlogʻimizga uzoqdan mehmonlar keldi. \
    Buvim ularga issiq non bilan shirin olma tutdi.\n\
    Sen bozordan yana olma olma, uyda hali koʻp.\n\
    Bolalar hovlida oʻt yoqib, tong otguncha ertak aytishdi.\n\
    Yoz oxirida Samarqandga borib, eski shaharni ham koʻrmoqchimiz.";

pub fn view(scope: &ViewScope) -> Html {
    let locale = scope.locale;
    let library = &scope.state.library;
    let safety = if library.is_persistent {
        "library.kept"
    } else {
        "library.at-risk"
    };
    html! {
        <div class="library">
            <div class="row apart">
                <h2>{ say!(locale, "library.heading") }</h2>
                { way_back(scope) }
            </div>
            <p>{ say!(locale, "library.introduction") }</p>
            <div class="ways">{ file_card(scope) }{ paste_card(scope) }</div>
            if !library.documents.is_empty() {
                { saved_documents(scope) }
            }
            if !library.binned.is_empty() {
                { bin(scope) }
            }
            <div class="row">
                { name_field(scope) }
                <span class="note">{ say!(locale, "library.name-about") }</span>
            </div>
            <p id="safety" class="note">{ say!(locale, safety) }</p>
        </div>
    }
}

pub fn name_field(scope: &ViewScope) -> Html {
    html! {
        <LineField
            id="annotator"
            label={text!(scope.locale, "library.name")}
            hint={text!(scope.locale, "library.name")}
            text={scope.state.library.annotator.clone()}
            on_commit={scope.dispatch.reform(AnnotateAction::NameAnnotator)}
        />
    }
}

fn saved_documents(scope: &ViewScope) -> Html {
    let locale = scope.locale;
    let library = &scope.state.library;
    html! {
        <>
            <div class="row">
                <h3>
                    { say!(
                        locale,
                        if library.versions.is_some() { "compare.choose" } else { "library.saved" },
                    ) }
                </h3>
                <span class="spacer" />
                if let Some(versions) = &library.versions {
                    <button
                        type="button"
                        class="button primary"
                        disabled={versions.len() < 2}
                        onclick={scope.request(Operation::Compare(None))}
                    >
                        { say!(locale, "compare.start") }
                    </button>
                    { scope.button(
                        "task.cancel",
                        scope.send(AnnotateAction::ChooseVersions(false)),
                    ) }
                } else {
                    if library.documents.len() > 1 {
                        { scope.button(
                            "compare.open",
                            scope.send(AnnotateAction::ChooseVersions(true)),
                        ) }
                    }
                    { scope.button("work.back-up-all", scope.request(Operation::DownloadLibrary)) }
                }
            </div>
            <ul class="card documents">
                { for library.documents.iter().map(|summary| document(scope, summary)) }
            </ul>
        </>
    }
}

fn bin(scope: &ViewScope) -> Html {
    let locale = scope.locale;
    let binned = &scope.state.library.binned;
    html! {
        <details id="bin">
            <summary>{ say!(locale, "library.bin", binned.len()) }</summary>
            <ul class="card documents">
                for saved in binned {
                    <li key={saved.id.clone()}>
                        <bdi class="name">{ &saved.name }</bdi>
                        { details(scope, saved) }
                        { scope.button(
                            "library.restore",
                            scope.request(Operation::Restore(saved.clone())),
                        ) }
                        { scope.button(
                            "library.delete-for-good",
                            scope.request(Operation::DeleteForGood(saved.clone())),
                        ) }
                    </li>
                }
            </ul>
        </details>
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
    if let Some(versions) = &scope.state.library.versions {
        let toggle = scope.send(AnnotateAction::ToggleVersion(saved.id.clone()));
        return html! {
            <li key={saved.id.clone()}>
                { checkbox(&saved.name, versions.contains(&saved.id), toggle) }
                { details(scope, saved) }
            </li>
        };
    }
    let open = match scope.state.editor.as_ref().map(|editor| editor.summary()) {
        Some(open) if open.id == saved.id && open.revision >= saved.revision => {
            scope.send(AnnotateAction::CloseLibrary)
        }
        _ => scope.request(Operation::OpenSaved {
            id: saved.id.clone(),
        }),
    };
    let delete = scope.request(Operation::MoveToBin(saved.clone()));
    html! {
        <li key={saved.id.clone()}>
            { link_button(html! { <bdi>{ &saved.name }</bdi> }, open) }
            { details(scope, saved) }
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

fn details(scope: &ViewScope, saved: &Summary) -> Html {
    let time = local_time(saved.saved_at);
    let is_at_risk = !saved.is_binned && scope.state.library.edits_since_backup(saved) > 0;
    html! {
        <small>
            { say!(scope.locale, "library.details", saved.sentences, saved.accepted, time) }
            if is_at_risk {
                { " · " }
                { say!(scope.locale, "library.not-backed-up") }
            }
        </small>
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
