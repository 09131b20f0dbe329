//! Where a teacher writes a lesson, and shares it as a file or a link.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use super::page::open_page;
use crate::classroom::{Action, Lesson, Message, PageAction};
use crate::tagger::write_table_file;
use crate::text::decode_briefly;
use crate::web::browser::{self, download_bytes, read_file};
use crate::web::export::file_name;
use crate::web::fields::TextArea;
use crate::web::lessons_link::all_lessons_link;
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{button, file_button, handler, say};

const TEMPLATE: &str = include_str!("../../../content/lesson-template.txt");
const LARGEST_FILE_MB: u64 = 1;

#[component]
pub fn Authoring(StoreProps { store }: &StoreProps) -> Html {
    let locale = store.locale;
    let script = store.page.own_lesson().clone();
    let edition = store.page.lesson_edition();
    let opened_with = store.clone();
    use_effect_with((), move |()| start(&opened_with));
    let problem = use_memo(script.clone(), |script| Lesson::checked(script).err());
    let on_change = store.navigate.reform(|(text, _): (String, usize)| {
        browser::remember_lesson_draft(&text);
        PageAction::TypeLesson(text)
    });
    let on_file = handler(store, |store, file| spawn_local(open(store.clone(), file)));
    html! {
        <div class="card authoring">
            <div>
                { all_lessons_link(store) }
            </div>
            <h2>{ say!(locale, "authoring.title") }</h2>
            <p>{ say!(locale, "authoring.about") }</p>
            <TextArea
                id="script"
                label={text!(locale, "authoring.script")}
                rows=14
                text={script.to_string()}
                {edition}
                {on_change}
            />
            <p id="script-problem" class={problem.is_some().then_some("warning")} role="status">
                { say(
                    locale,
                    Option::as_ref(&problem).unwrap_or(&Message::new("authoring.ready", &[])),
                ) }
            </p>
            <div class="row">
                <button
                    type="button"
                    class="button primary"
                    disabled={problem.is_some()}
                    onclick={open_page(store, Lesson::OWN, 0)}
                >
                    { say!(locale, "authoring.open") }
                </button>
                { button(locale.word("authoring.add-table"), handler(store, add_table)) }
                { button(locale.word("authoring.save"), handler(&script, save)) }
                { file_button(
                    "lesson-file",
                    locale.word("authoring.open-file"),
                    ".txt,text/plain",
                    on_file,
                ) }
            </div>
            <p class="note">{ say!(locale, "authoring.directions") }</p>
            <p class="note">{ say!(locale, "authoring.expressions") }</p>
        </div>
    }
}

/// With no script from a link, the last draft comes back, or else the template.
fn start(store: &Store) {
    if store.page.own_lesson().is_empty() {
        let draft = browser::lesson_draft().filter(|draft| !draft.is_empty());
        store.navigate.emit(PageAction::WriteLesson(
            draft.unwrap_or(TEMPLATE.to_owned()),
        ));
    }
}

/// Adds a page that shows the model and the sentence of the Lattice view.
fn add_table(store: &Store, _: MouseEvent) {
    let table: Vec<String> = write_table_file(&store.as_table())
        .lines()
        .map(|line| line.trim().to_owned())
        .collect();
    let text = store
        .lattice()
        .map(|lattice| lattice.words().join(" "))
        .unwrap_or_default();
    let script = format!(
        "{}\n---\ntable: {}\ntext: {text}\n{}: {{best-path}}\n",
        store.page.own_lesson().trim_end(),
        table.concat(),
        store.locale.code()
    );
    replace_draft(store, script);
}

fn replace_draft(store: &Store, script: String) {
    browser::remember_lesson_draft(&script);
    store.navigate.emit(PageAction::WriteLesson(script));
}

fn save(script: &Rc<str>, _: MouseEvent) {
    // The browser reports a download that fails.
    let _ = download_bytes(script.as_bytes(), &file_name("lesson", "txt"));
}

async fn open(store: Store, file: File) {
    let script = read_file(&file, LARGEST_FILE_MB).await.and_then(|bytes| {
        decode_briefly(&bytes)
            .map_err(|cause| Message::new("authoring.unreadable", &[&file.name(), &cause]))
    });
    match script {
        Ok(script) => replace_draft(&store, script.to_string()),
        Err(problem) => store.dispatch.emit(Action::Notify(Some(problem))),
    }
}
