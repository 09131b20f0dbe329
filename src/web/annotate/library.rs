//! The ways in, the saved documents, and what must be said about files, jobs and storage.

use std::rc::Rc;

use crate::annotate::Summary;
use crate::corpus::{OutputFormat, ReadOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::Scope;
use super::session::{Desk, Saving, Session, TEXT_PANE, Task, Trouble};
use crate::web::browser::element;
use crate::web::widgets::{button, file_button};

/// Model-written, with some words that the model is unsure of.
const SAMPLE: &str = "Kecha kechqurun qishlogʻimizga uzoqdan mehmonlar keldi. Buvim ularga issiq non bilan shirin olma tutdi.\n\
    Sen bozordan yana olma olma, uyda hali koʻp.\nBolalar hovlida oʻt yoqib, tong otguncha ertak aytishdi.\n\
    Yoz oxirida Samarqandga borib, eski shaharni ham koʻrmoqchimiz.";

pub fn view(scope: &Scope) -> Html {
    let language = scope.language;
    let open_pasted = scope.call(|session, _: MouseEvent| {
        let text =
            element("#pasted").map(|area| area.unchecked_into::<HtmlTextAreaElement>().value()).unwrap_or_default();
        session.spawn(|session| session.open_text(text));
    });
    let open_sample = scope.call(|session, _| session.spawn(|session| session.open_text(SAMPLE.to_owned())));
    html! {
        <div class="library">
            <div class="row apart">
                <h2>{ say!(scope, "library.heading") }</h2>
                if let Some(bench) = &scope.desk.bench {
                    <button type="button" class="link" onclick={scope.call(|session, _| back(session))}>{ say!(scope, "library.back", bench.summary.name) }</button>
                }
            </div>
            <p>{ say!(scope, "library.introduction") }</p>
            <div class="ways">
                <div class="card drop">
                    { file_button("open", language.word("library.open"), "", scope.call(|session, file| session.spawn(|session| session.open_file(file)))) }
                    <p>{ say!(scope, "library.drop") }</p>
                    <p class="note">{ say!(scope, "library.formats") }</p>
                </div>
                <div class="card">
                    <textarea id="pasted" dir="auto" rows="4" aria-label={text!(scope, "library.paste")} placeholder={text!(scope, "library.paste")} spellcheck="false" />
                    <div class="row apart">
                        { button(language.word("library.open-text"), open_pasted) }
                        <button type="button" class="link" onclick={open_sample}>{ say!(scope, "library.sample") }</button>
                    </div>
                </div>
            </div>
            if !scope.desk.documents.is_empty() {
                <h3>{ say!(scope, "library.saved") }</h3>
                <ul class="card documents">{ for scope.desk.documents.iter().map(|summary| document(scope, summary)) }</ul>
            }
            <p class="note">{ say!(scope, "library.privacy") }</p>
        </div>
    }
}

fn back(session: &Session) {
    session.update(|desk| (desk.shows_library, desk.focus, desk.reveals_cursor) = (false, Some(TEXT_PANE), true));
}

fn document(scope: &Scope, summary: &Summary) -> Html {
    let is_open = scope
        .desk
        .bench
        .as_ref()
        .is_some_and(|bench| bench.summary.id == summary.id && bench.summary.revision >= summary.revision);
    let (id, deleted) = (summary.id.clone(), summary.clone());
    let open =
        scope.call(
            move |session, _| {
                if is_open { back(session) } else { session.spawn(|session| session.open_saved(id.clone())) }
            },
        );
    let delete = scope.call(move |session, _| session.spawn(|session| session.delete(deleted.clone())));
    let time = js_sys::Date::new(&summary.saved_at.into());
    let time = format!(
        "{}-{:02}-{:02} {:02}:{:02}",
        time.get_full_year(),
        time.get_month() + 1,
        time.get_date(),
        time.get_hours(),
        time.get_minutes()
    );
    html! {
        <li key={summary.id.clone()}>
            <button type="button" class="link" onclick={open}><bdi>{ &summary.name }</bdi></button>
            <small>{ say!(scope, "library.details", summary.sentences, summary.accepted, time) }</small>
            <button type="button" class="button" aria-label={text!(scope, "library.delete-named", summary.name)} onclick={delete}>{ say!(scope, "library.delete") }</button>
        </li>
    }
}

pub fn progress(scope: &Scope, task: &Task, cancel: fn(&mut Desk)) -> Html {
    let label = scope.language.plain(&task.label);
    html! {
        <span class="task">
            <span>{ &label }</span><progress aria-label={label} value={task.progress.to_string()} />
            <button type="button" class="link" onclick={scope.call(move |session, _| session.update(cancel))}>{ say!(scope, "task.cancel") }</button>
        </span>
    }
}

pub fn alerts(scope: &Scope) -> Html {
    let desk = scope.desk;
    let storage = match desk.last_failure {
        Some(Saving::Full) => Some("saving.full"),
        failure => failure.map(|_| "saving.forbidden"),
    };
    let download = scope.call(|session, _| session.spawn(|session| session.export(OutputFormat::Conllu)));
    html! {
        <div class="alerts">
            if let Some(key) = storage.filter(|_| desk.bench.is_some()) {
                <div class="warning row" role="alert">
                    <span>{ say!(scope, key) }</span>
                    { button(scope.language.word("saving.download"), download) }
                    { button(scope.language.word("saving.retry"), scope.call(|session, _| session.spawn(Session::save))) }
                </div>
            }
            { desk.trouble.as_ref().map(|trouble| refusal(scope, trouble)) }
            { desk.task.as_ref().map(|task| html! { <div class="card running" role="status">{ progress(scope, task, |desk| desk.task = None) }</div> }) }
        </div>
    }
}

/// A doubt about a file's encoding or format is the user's to settle.
fn refusal(scope: &Scope, Trouble { message, retries }: &Trouble) -> Html {
    let retry = |(name, bytes, reading): (String, Rc<[u8]>, ReadOptions)| {
        let code_page = reading.code_page.filter(|_| reading.format.is_none());
        let label = code_page.map_or(scope.language.word("library.plain-text"), |page| page.name());
        let read = scope
            .call(move |session, _| session.spawn(|session| session.open_bytes(name.clone(), bytes.clone(), reading)));
        button(&text!(scope, "library.read-as", label), read)
    };
    html! {
        <div id="refusal" class="warning row" role="alert">
            <span>{ scope.say(message) }</span>
            { for retries.iter().cloned().map(retry) }
            { button(scope.language.word("frame.dismiss"), scope.call(|session, _| session.update(|desk| desk.trouble = None))) }
        </div>
    }
}
