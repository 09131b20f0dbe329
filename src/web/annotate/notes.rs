//! The notes on the current word and on its sentence.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Command, Editor, Note, NotePlace};
use crate::web::fields::LineField;
use crate::web::widgets::checkbox;

/// It is folded away until there is a note.
pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let passage = &editor.current().passage;
    let on_word = passage.note(Some(editor.cursor().word));
    let on_sentence = passage.note(None);
    html! {
        <details
            key={format!("{:?}", editor.cursor())}
            class="notes"
            open={on_word.or(on_sentence).is_some()}
        >
            <summary>{ say!(scope.locale, "note.title") }</summary>
            { field(scope, NotePlace::Word, on_word) }
            { field(scope, NotePlace::Sentence, on_sentence) }
        </details>
    }
}

fn field(scope: &ViewScope, place: NotePlace, note: Option<&Note>) -> Html {
    let locale = scope.locale;
    let (id, label) = match place {
        NotePlace::Word => ("note", "note.on-word"),
        NotePlace::Sentence => ("sentence-note", "note.on-sentence"),
    };
    let note = note.cloned().unwrap_or_default();
    let on_ask = scope.run(Command::ToggleQuestion(place));
    html! {
        <div class="row">
            <LineField
                {id}
                label={text!(locale, label)}
                hint={text!(locale, label)}
                text={note.text}
                on_commit={scope.edit.reform(move |text| Command::Note(place, text))}
            />
            { checkbox(locale.word("note.ask"), note.is_question, on_ask) }
            if let Some(name) = note.by {
                <small dir="auto">{ name }</small>
            }
        </div>
    }
}

/// A note as a line of a list.
pub fn quotation(note: &Note) -> Html {
    html! {
        <span class="quoted-note" dir="auto">
            if note.is_question {
                <b>{ "? " }</b>
            }
            { &note.text }
            if let Some(name) = &note.by {
                <i>{ format!(" ({name})") }</i>
            }
        </span>
    }
}
