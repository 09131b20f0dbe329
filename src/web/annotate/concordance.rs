//! Lists of words in their context: the review queue and the hits of a search.

use crate::annotate::{Bench, Change, Command, Listing, Query, Wanted};
use crate::classroom::percent;
use crate::corpus::Provenance;
use yew::prelude::*;

use super::Scope;
use super::session::Session;
use super::text_pane::tag_label;
use crate::web::fields::{Entry, LineField, Menu};
use crate::web::store::Sender;
use crate::web::widgets::{button, choices, section};

const PAGE: usize = 10;
/// The words shown on each side of a hit. The style sheet trims what does not fit.
const CONTEXT: usize = 4;

pub fn review(scope: &Scope, bench: &Bench) -> Html {
    html! { <><p class="note">{ say!(scope, "review.about") }</p>{ list(scope, bench, "review.empty") }{ survey_state(scope, bench) }</> }
}

pub fn search(scope: &Scope, bench: &Bench) -> Html {
    let query = bench.query.clone();
    let find = |query: Query| Command::List(Wanted::Matches(query));
    let by = |key, is_lemma| (key, query.is_lemma == is_lemma, find(Query { is_lemma, ..query.clone() }));
    let (for_text, for_tag) = (query.clone(), query.clone());
    let on_commit = scope.dispatcher().reform(move |text| find(Query { text, ..for_text.clone() }));
    let on_change =
        scope.call(move |session, tag: String| session.run(find(Query { tag: tag.parse().ok(), ..for_tag.clone() })));
    let is_empty = query.text.is_empty() && query.tag.is_none();
    html! {
        <>
            <LineField id="query" label={text!(scope, "search.label")} hint={text!(scope, "search.hint")} text={query.text.clone()} {on_commit} />
            <div class="row">
                { choices(scope, "segments", "search.by", [by("bench.word", false), by("word.lemma", true)]) }
                <Menu id="query-tag" label={text!(scope, "summary.tag")} value={query.tag.map_or(String::new(), |tag| tag.to_string())} {on_change}>
                    <option value="">{ text!(scope, "search.any-tag") }</option>{ tag_options(bench) }
                </Menu>
            </div>
            if is_empty { <p class="note">{ say!(scope, "search.about") }</p> } else { { list(scope, bench, "search.empty") }{ change_all(scope, bench) } }
            { survey_state(scope, bench) }
        </>
    }
}

fn tag_options(bench: &Bench) -> Html {
    bench
        .tagger()
        .tags()
        .iter()
        .enumerate()
        .map(|(state, tag)| html! { <option value={state.to_string()}>{ tag }</option> })
        .collect()
}

/// Says when the model has not been through the document as it now stands.
pub fn survey_state(scope: &Scope, bench: &Bench) -> Html {
    html! {
        if bench.is_survey_stale() && scope.desk.survey.is_none() {
            <p class="note">
                { say!(scope, if bench.is_surveyed() { "review.stale" } else { "review.unsurveyed" }) }{ " " }
                <button type="button" class="link" onclick={scope.call(|session, _| session.spawn(Session::survey))}>{ say!(scope, "review.refresh") }</button>
            </p>
        }
    }
}

pub fn list(scope: &Scope, bench: &Bench, if_empty: &str) -> Html {
    let Some(listing) = bench.listing.as_ref().filter(|listing| !listing.spots.is_empty()) else {
        return html! { <p id="found">{ say!(scope, if bench.is_surveyed() { if_empty } else { "review.waiting" }) }</p> };
    };
    let first = listing.at.unwrap_or(0) / PAGE * PAGE;
    let end = (first + PAGE).min(listing.spots.len());
    let turn = |key: &str, to: Option<usize>| {
        html! { <button type="button" disabled={to.is_none()} onclick={scope.run(Command::Visit(to.unwrap_or(0)))}>{ scope.language.word(key) }</button> }
    };
    html! {
        <>
            <div class="row apart">
                <span id="found">{ say!(scope, "search.range", first + 1, end, listing.spots.len()) }</span>
                <div class="segments">{ turn("lesson.back", first.checked_sub(PAGE)) }{ turn("lesson.next", (end < listing.spots.len()).then_some(end)) }</div>
            </div>
            <ol class="concordance">{ for (first..end).map(|number| row(scope, bench, listing, number)) }</ol>
        </>
    }
}

fn row(scope: &Scope, bench: &Bench, listing: &Listing, number: usize) -> Html {
    let spot = bench.document.nearest(listing.spots[number]);
    let decoded = bench.decoded(bench.document.position(spot.passage));
    let (t, forms, word) = (spot.word, &decoded.free.words, &decoded.words[spot.word]);
    let remark = match word.source {
        Provenance::Model => percent(word.confidence),
        Provenance::File if word.is_disputed() => format!("≠{}", bench.tagger().tags()[word.opinion.0]),
        Provenance::File | Provenance::User => String::new(),
    };
    let is_settled = listing.wanted == Wanted::Doubts && bench.is_settled(spot);
    let direction = if crate::text::is_right_to_left(forms) { "rtl" } else { "ltr" };
    html! {
        <li>
            <button type="button" class={classes!(is_settled.then_some("settled"))} aria-pressed={(listing.at == Some(number)).to_string()} onclick={scope.run(Command::Visit(number))}>
                <span class="context" dir={direction}>
                    <span class="before"><span>{ forms[t.saturating_sub(CONTEXT)..t].join(" ") }</span></span>
                    <b class="hit">{ &word.form }</b>
                    <span class="after">{ forms[t + 1..forms.len().min(t + 1 + CONTEXT)].join(" ") }</span>
                </span>
                { tag_label(bench.tagger(), word, decoded.passage.is_pinned(t)) }<small>{ remark }</small>
            </button>
        </li>
    }
}

pub fn change_all(scope: &Scope, bench: &Bench) -> Html {
    let count = bench.listing.as_ref().map_or(0, |listing| listing.spots.len());
    if count == 0 {
        return Html::default();
    }
    let retag = scope.dispatcher().reform(|_: MouseEvent| {
        let menu = crate::web::browser::element("#new-tag")
            .map(wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlSelectElement>);
        Command::ChangeAllListed(Change::Tag(menu.map_or(0, |menu| menu.selected_index() as usize)))
    });
    let body = html! {
        <>
            <div class="row">
                <select id="new-tag" aria-label={text!(scope, "search.new-tag")}>{ tag_options(bench) }</select>
                { button(scope.language.word("search.set-tag"), retag) }
            </div>
            <Entry label={text!(scope, "word.lemma")} action={text!(scope, "search.set-lemma")}
                on_submit={scope.dispatcher().reform(|lemma| Command::ChangeAllListed(Change::Lemma(lemma)))} />
        </>
    };
    section(say!(scope, "search.all", count), body)
}
