//! Every column of the current sentence, as accepting would leave it, and its comments.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Command, Editor, Motion, editable_comments};
use crate::corpus::{Column, Word};
use crate::workspace::AnnotateAction;

const COLUMNS: [(&str, Column); 10] = [
    ("ID", Column::Id),
    ("FORM", Column::Form),
    ("LEMMA", Column::Lemma),
    ("UPOS", Column::Upos),
    ("XPOS", Column::Xpos),
    ("FEATS", Column::Features),
    ("HEAD", Column::Head),
    ("DEPREL", Column::Relation),
    ("DEPS", Column::Dependencies),
    ("MISC", Column::Misc),
];

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let sentence = editor.current_as_accepted().sentence;
    let mut columns = COLUMNS.to_vec();
    columns.retain(|&(_, column)| sentence.words().any(|word| word.get(column).is_some()));
    let is_accepted = editor.current().passage.is_accepted;
    let about = if is_accepted {
        "columns.accepted"
    } else {
        "columns.about"
    };
    html! {
        <div id="columns" class="card all-columns" tabindex="0">
            <p class="note">{ say!(locale, about) }</p>
            <table>
                <thead>
                    <tr>
                        for (name, _) in &columns {
                            <th scope="col">{ *name }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for (position, word) in sentence.words().enumerate() {
                        <tr
                            class={
                                classes!((position == editor.cursor().word).then_some("current"))
                            }
                            onclick={scope.run(Command::Move(Motion::ToWord(position)))}
                        >
                            { for columns.iter().map(|&(_, column)| cell(word, column)) }
                        </tr>
                    }
                </tbody>
            </table>
            { comments(scope, editor) }
        </div>
    }
}

/// A long list may break after each bar.
fn cell(word: Word, column: Column) -> Html {
    html! {
        <td dir="auto">
            for part in word.get(column).unwrap_or_default().split_inclusive('|') {
                { part }
                <wbr />
            }
        </td>
    }
}

/// They are handed over on leaving the box, and stay in it if they are refused.
fn comments(scope: &ViewScope, editor: &Editor) -> Html {
    let text = editable_comments(&editor.current().passage).join("\n");
    let onchange = scope.dispatch.reform(|event: Event| {
        let typed = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        AnnotateAction::EditInPlace(Command::Comments(typed))
    });
    html! {
        <label key={format!("{} {text}", editor.cursor().passage)} class="note">
            { say!(scope.locale, "columns.comments") }
            <textarea id="comments" spellcheck="false" defaultvalue={text.clone()} {onchange} />
        </label>
    }
}
