//! The queues of words to look at, each word in its context.

use yew::prelude::*;

use super::scope::ViewScope;
use super::text_pane::{self, direction, tag_label};
use super::{dispute, notes};
use crate::annotate::{Command, DecodedPassage, Editor, Listing, Selection};
use crate::classroom::percent;
use crate::corpus::Provenance;
use crate::web::widgets::{link_button, segments};
use crate::workspace::{Operation, TaskKind};

const PAGE_LENGTH: usize = 10;
/// The words shown on each side of a hit. The style sheet trims what does not fit.
const CONTEXT: usize = 4;

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let document = editor.document();
    let selection = editor.selection().unwrap_or(Selection::Doubts);
    let mut queues = vec![("review.doubts", Selection::Doubts)];
    if selection == Selection::Notes
        || document
            .passages
            .iter()
            .any(|passage| !passage.notes.is_empty())
    {
        queues.push(("review.notes", Selection::Notes));
    }
    if document
        .passages
        .iter()
        .any(|passage| !passage.disputes.is_empty())
    {
        queues.push(("review.disputes", Selection::Disputes));
    }
    let body = match selection {
        Selection::Notes => list(scope, editor, say!(locale, "review.no-notes")),
        Selection::Disputes => html! {
            <>
                <p id="undecided" class="note">
                    { say!(locale, "review.undecided", document.undecided_disputes()) }
                </p>
                { dispute::view(scope, editor) }
                { list(scope, editor, Html::default()) }
            </>
        },
        _ => doubts(scope, editor),
    };
    html! {
        <>
            if queues.len() > 1 {
                { segments(
                    locale,
                    "bench.review",
                    &queues,
                    &selection,
                    scope.edit.reform(Command::List),
                ) }
            }
            { body }
        </>
    }
}

fn doubts(scope: &ViewScope, editor: &Editor) -> Html {
    let summary = editor.summary();
    let if_empty = match summary.sentences - summary.accepted {
        _ if !editor.review().is_surveyed() => say!(scope.locale, "review.waiting"),
        0 => say!(scope.locale, "review.empty"),
        unaccepted => say!(scope.locale, "review.unaccepted", unaccepted),
    };
    html! {
        <>
            <p class="note">{ say!(scope.locale, "review.about") }</p>
            { list(scope, editor, if_empty) }
            { survey_note(scope, editor) }
        </>
    }
}

/// Says when the model has not been through the document as it now stands.
pub fn survey_note(scope: &ViewScope, editor: &Editor) -> Html {
    if !editor.review().is_stale() || scope.state.is_running(TaskKind::Survey) {
        return Html::default();
    }
    let key = if editor.review().is_surveyed() {
        "review.stale"
    } else {
        "review.unsurveyed"
    };
    html! {
        <p class="note">
            { say!(scope.locale, key) }
            { " " }
            { link_button(say!(scope.locale, "review.refresh"), scope.request(Operation::Survey)) }
        </p>
    }
}

/// The page of the list that holds the word last visited.
pub fn list(scope: &ViewScope, editor: &Editor, if_empty: Html) -> Html {
    let Some(listing) = editor
        .review()
        .listing()
        .filter(|listing| !listing.words.is_empty())
    else {
        return html! { <p id="found">{ if_empty }</p> };
    };
    let count = listing.words.len();
    let first = listing.visited.unwrap_or(0) / PAGE_LENGTH * PAGE_LENGTH;
    let end = count.min(first + PAGE_LENGTH);
    html! {
        <>
            <div class="row apart">
                <span id="found">
                    { say!(scope.locale, "search.range", first + 1, end, count) }
                </span>
                <div class="segments">
                    { page_button(scope, "lesson.back", first.checked_sub(PAGE_LENGTH)) }
                    { page_button(scope, "lesson.next", (end < count).then_some(end)) }
                </div>
            </div>
            <ol class="concordance">
                { for (first..end).map(|number| row(scope, editor, listing, number)) }
            </ol>
        </>
    }
}

fn page_button(scope: &ViewScope, key: &str, first: Option<usize>) -> Html {
    html! {
        <button
            type="button"
            disabled={first.is_none()}
            onclick={scope.run(Command::Visit(first.unwrap_or(0)))}
        >
            { scope.locale.word(key) }
        </button>
    }
}

fn row(scope: &ViewScope, editor: &Editor, listing: &Listing, number: usize) -> Html {
    let at = editor.document().nearest(listing.words[number]);
    let passage = editor.decoded(editor.document().position(at.passage));
    let word = &passage.words[at.word];
    let forms = passage.free.words();
    let before = forms[at.word.saturating_sub(CONTEXT)..at.word].join(" ");
    let after = forms[at.word + 1..forms.len().min(at.word + 1 + CONTEXT)].join(" ");
    let remark = remark(listing.selection, &passage, at.word);
    let is_settled = editor.is_settled(at);
    let notes =
        passage.passage.notes.iter().filter(|note| {
            listing.selection == Selection::Notes && note.word.unwrap_or(0) == at.word
        });
    html! {
        <li>
            <button
                type="button"
                class={classes!(is_settled.then_some("settled"))}
                aria-pressed={(listing.visited == Some(number)).to_string()}
                onclick={scope.run(Command::Visit(number))}
            >
                <span class="context" dir={direction(&passage)}>
                    <span class="before">
                        <span>{ before }</span>
                    </span>
                    <b class="hit">{ &word.form }</b>
                    <span class="after">{ after }</span>
                </span>
                { tag_label(&passage, at.word) }
                <small>{ remark }</small>
                { for notes.map(notes::quotation) }
            </button>
        </li>
    }
}

/// What a queue says beside a word.
fn remark(selection: Selection, decoded: &DecodedPassage, position: usize) -> String {
    let word = &decoded.words[position];
    match word.provenance {
        _ if matches!(selection, Selection::Notes | Selection::Disputes) => String::new(),
        Provenance::Model => percent(word.confidence),
        Provenance::File if word.is_disputed() => text_pane::objection(decoded, word),
        Provenance::File => percent(word.free_confidence),
        Provenance::User => String::new(),
    }
}
