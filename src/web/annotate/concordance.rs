//! Lists of words in their context: the review queue and the hits of a search.

use wasm_bindgen::JsCast;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::scope::ViewScope;
use super::text_pane::{direction, dispute, tag_label};
use crate::annotate::{Change, Command, Editor, Listing, Query, SearchField, Selection};
use crate::classroom::percent;
use crate::corpus::{Provenance, TagId};
use crate::tagger::Model;
use crate::web::browser::element;
use crate::web::fields::{LineField, Menu, SubmitField, option};
use crate::web::widgets::{link_button, section, segments};
use crate::workspace::{AnnotateAction, Operation, TaskKind};

const PAGE_LENGTH: usize = 10;
/// The words shown on each side of a hit. The style sheet trims what does not fit.
const CONTEXT: usize = 4;
const SEARCH_FIELDS: [(&str, SearchField); 3] = [
    ("bench.word", SearchField::Form),
    ("word.lemma", SearchField::Lemma),
    ("word.feats", SearchField::Feats),
];

pub fn review(scope: &ViewScope, editor: &Editor) -> Html {
    html! {
        <>
            <p class="note">{ say!(scope.locale, "review.about") }</p>
            { list(scope, editor, "review.empty") }
            { survey_note(scope, editor) }
        </>
    }
}

pub fn search(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let query = editor.query();
    let on_text = scope
        .edit
        .reform(search_with(query, |query, text| query.text = text));
    let on_field = scope
        .edit
        .reform(search_with(query, |query, field| query.field = field));
    let edit_in_place = scope.dispatch.reform(AnnotateAction::EditInPlace);
    let on_tag = edit_in_place.reform(search_with(query, |query, number: String| {
        query.tag = number.parse().ok().map(TagId::new)
    }));
    let hint = match query.field {
        SearchField::Feats => "search.feats-hint",
        SearchField::Form | SearchField::Lemma => "search.hint",
    };
    let tag_number = query
        .tag
        .map(|tag| tag.index().to_string())
        .unwrap_or_default();
    html! {
        <>
            <LineField
                id="query"
                label={text!(locale, "search.label")}
                hint={text!(locale, hint)}
                text={query.text.clone()}
                on_commit={on_text}
            />
            <div class="row">
                { segments(locale, "search.by", &SEARCH_FIELDS, &query.field, on_field) }
                <Menu
                    id="query-tag"
                    label={text!(locale, "summary.tag")}
                    value={tag_number}
                    on_change={on_tag}
                >
                    { option("", locale.word("search.any-tag")) }
                    { tag_options(editor.model()) }
                </Menu>
            </div>
            if query.text.is_empty() && query.tag.is_none() {
                <p class="note">{ say!(locale, "search.about") }</p>
            } else {
                { list(scope, editor, "search.empty") }
                { change_all(scope, editor) }
            }
            { survey_note(scope, editor) }
        </>
    }
}

/// Turns a control's value into a search for `query` with that value set in it.
fn search_with<T: 'static>(
    query: &Query,
    set: fn(&mut Query, T),
) -> impl Fn(T) -> Command + 'static {
    let query = query.clone();
    move |value| {
        let mut query = query.clone();
        set(&mut query, value);
        Command::List(Selection::Matches(query))
    }
}

fn tag_options(model: &Model) -> Html {
    model
        .tag_ids()
        .map(|tag| option(&tag.index().to_string(), model.tag_name(tag)))
        .collect()
}

/// Says when the model has not been through the document as it now stands.
pub fn survey_note(scope: &ViewScope, editor: &Editor) -> Html {
    if !editor.is_survey_stale() || scope.state.is_running(TaskKind::Survey) {
        return Html::default();
    }
    let key = if editor.is_surveyed() {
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

/// The page of the list that holds the word last visited. `if_empty` is a message key.
pub fn list(scope: &ViewScope, editor: &Editor, if_empty: &str) -> Html {
    let Some(listing) = editor.listing().filter(|listing| !listing.words.is_empty()) else {
        let key = if editor.is_surveyed() {
            if_empty
        } else {
            "review.waiting"
        };
        return html! { <p id="found">{ say!(scope.locale, key) }</p> };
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
    let remark = match word.provenance {
        Provenance::Model => percent(word.confidence),
        Provenance::File if word.is_disputed() => dispute(&passage, word),
        Provenance::File | Provenance::User => String::new(),
    };
    let is_settled = listing.selection == Selection::Doubts && editor.is_settled(at);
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
            </button>
        </li>
    }
}

fn change_all(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let count = editor.listing().map_or(0, |listing| listing.words.len());
    if count == 0 {
        return Html::default();
    }
    let set_tag = scope
        .edit
        .reform(|_| Command::ChangeAllListed(Change::Tag(chosen_new_tag())));
    let set_lemma = scope
        .edit
        .reform(|lemma| Command::ChangeAllListed(Change::Lemma(lemma)));
    let body = html! {
        <>
            <div class="row">
                <select id="new-tag" aria-label={text!(locale, "search.new-tag")}>
                    { tag_options(editor.model()) }
                </select>
                { scope.button("search.set-tag", set_tag) }
            </div>
            <SubmitField
                label={text!(locale, "word.lemma")}
                action={text!(locale, "search.set-lemma")}
                on_submit={set_lemma}
            />
        </>
    };
    section(say!(locale, "search.all", count), body)
}

fn chosen_new_tag() -> TagId {
    let menu = element("#new-tag").map(JsCast::unchecked_into::<HtmlSelectElement>);
    TagId::new(menu.map_or(0, |menu| menu.selected_index() as usize))
}
