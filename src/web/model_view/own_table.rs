//! Naming a table, and renaming, ordering and deleting its states and words.

use yew::prelude::*;

use crate::classroom::{Action, TableEdit};
use crate::hmm::State;
use crate::web::fields::LineField;
use crate::web::store::Store;
use crate::web::widgets::{button, checkbox, section};

const SHOWN_WORDS: usize = 100;

pub fn keeping(store: &Store) -> Html {
    let locale = store.locale;
    if store.model().table().is_none()
        || store.settings().model.entry().is_some()
        || store.settings().rounds > 0
    {
        return Html::default();
    }
    let name = store.settings().model_name.clone();
    html! {
        <div class="row">
            <LineField
                id="model-name"
                label={text!(locale, "tables.name")}
                hint={text!(locale, "tables.name")}
                text={name.clone()}
                on_commit={store.dispatch.reform(Action::NameTable)}
            />
            if store.is_shelved() {
                { button(locale.word("tables.delete"), store.send(Action::DeleteOwnTable)) }
                <small>{ say!(locale, "tables.kept") }</small>
            } else {
                { button(
                    locale.word("tables.keep"),
                    store.send(Action::NameTable(store.settings().model_title(locale))),
                ) }
            }
        </div>
    }
}

pub fn arrangement(store: &Store) -> Option<Html> {
    let locale = store.locale;
    let table = store.model().table()?;
    let mut states = Vec::new();
    for (state, name) in State::all(table.states().len()).zip(table.states()) {
        let edits = RowEdits {
            rename: store
                .dispatch
                .reform(move |name| Action::EditTable(TableEdit::RenameState(state, name))),
            move_up: (state.index() > 0).then_some(TableEdit::MoveStateUp(state)),
            remove: (table.states().len() > 1).then_some(TableEdit::RemoveState(state)),
        };
        states.push(row(store, name, edits));
    }
    let mut words = Vec::new();
    for (position, word) in table.words().into_iter().take(SHOWN_WORDS).enumerate() {
        let old = word.to_owned();
        let edits = RowEdits {
            rename: store
                .dispatch
                .reform(move |new| Action::EditTable(TableEdit::RenameWord(old.clone(), new))),
            move_up: (position > 0).then(|| TableEdit::MoveWordUp(word.to_owned())),
            remove: (table.words().len() > 1).then(|| TableEdit::RemoveWord(word.to_owned())),
        };
        words.push(row(store, word, edits));
    }
    let on_end = store
        .dispatch
        .reform(|is_on| Action::EditTable(TableEdit::End(is_on)));
    Some(html! {
        <details id="arrangement">
            <summary>{ say!(locale, "tables.arrange") }</summary>
            { checkbox(locale.word("tables.end"), table.has_end(), on_end) }
            <div>
                { section(say!(locale, "homework.states"), states.into_iter().collect()) }
                { section(say!(locale, "corpus.words"), words.into_iter().collect()) }
            </div>
        </details>
    })
}

/// An edit that is `None` cannot be made.
struct RowEdits {
    rename: Callback<String>,
    move_up: Option<TableEdit>,
    remove: Option<TableEdit>,
}

fn row(store: &Store, name: &str, edits: RowEdits) -> Html {
    let locale = store.locale;
    html! {
        <div class="entry">
            <LineField
                label={text!(locale, "tables.rename", name)}
                text={name.to_owned()}
                on_commit={edits.rename}
            />
            { edit_button(store, "↑", text!(locale, "tables.move-up", name), edits.move_up) }
            { edit_button(store, "×", text!(locale, "tables.remove", name), edits.remove) }
        </div>
    }
}

fn edit_button(store: &Store, sign: &str, label: String, edit: Option<TableEdit>) -> Html {
    let onclick = edit.map(|edit| store.send(Action::EditTable(edit)));
    html! {
        <button
            type="button"
            class="button"
            title={label.clone()}
            aria-label={label}
            disabled={onclick.is_none()}
            {onclick}
        >
            { sign }
        </button>
    }
}
