//! The results of a search: keywords in their context, or a frequency list.

use yew::prelude::*;

use super::scope::ViewScope;
use crate::annotate::{Change, Editor};
use crate::search::{ConcordanceLine, Corpus, SortOrder};
use crate::text::is_right_to_left;
use crate::web::widgets::{always, checkbox};
use crate::workspace::{SearchAction, SearchTable};

pub fn view(scope: &ViewScope, editor: &Editor, send: &Callback<SearchAction>) -> Html {
    let search = &scope.state.search;
    let table = match search.table {
        SearchTable::Frequencies(_) => frequencies(scope),
        _ => keywords(scope, editor, send),
    };
    html! {
        <>
            if search.table == SearchTable::Inconsistencies {
                <p class="note">
                    { say!(scope.locale, "search.inconsistent", search.group_starts.len()) }
                </p>
            }
            <div key={search.page().start} class="results" tabindex="0">{ table }</div>
        </>
    }
}

fn frequencies(scope: &ViewScope) -> Html {
    let search = &scope.state.search;
    let most = search.frequencies[0].count;
    html! {
        <table class="frequencies">
            <tbody>
                for row in &search.frequencies[search.page()] {
                    <tr>
                        <th scope="row" dir="auto">{ &row.value }</th>
                        <td>{ row.count }</td>
                        <td>
                            <progress
                                aria-hidden="true"
                                max={most.to_string()}
                                value={row.count.to_string()}
                            />
                        </td>
                    </tr>
                }
            </tbody>
        </table>
    }
}

fn keywords(scope: &ViewScope, editor: &Editor, send: &Callback<SearchAction>) -> Html {
    let search = &scope.state.search;
    let corpus = search.corpus(editor);
    html! {
        <table class="keywords">
            <thead>
                <tr>
                    { heading(scope, "search.place", "place", SortOrder::Text, send) }
                    { heading(scope, "search.left", "left", SortOrder::Left, send) }
                    { heading(scope, "search.match", "match", SortOrder::Match, send) }
                    { heading(scope, "search.right", "right", SortOrder::Right, send) }
                    <th scope="col" class="tags">{ say!(scope.locale, "bench.tags") }</th>
                </tr>
            </thead>
            <tbody>
                { for search.page().map(|number| row(scope, editor, &corpus, number, send)) }
            </tbody>
        </table>
    }
}

/// Inconsistencies stay in their groups, so they cannot be sorted.
fn heading(
    scope: &ViewScope,
    key: &str,
    class: &'static str,
    order: SortOrder,
    send: &Callback<SearchAction>,
) -> Html {
    let search = &scope.state.search;
    let name = scope.locale.word(key);
    if search.table == SearchTable::Inconsistencies {
        return html! { <th scope="col" {class}>{ name }</th> };
    }
    html! {
        <th scope="col" {class} aria-sort={(search.order == order).then_some("ascending")}>
            <button type="button" onclick={always(send, SearchAction::Sort(order))}>
                { name }
            </button>
        </th>
    }
}

fn row(
    scope: &ViewScope,
    editor: &Editor,
    corpus: &Corpus,
    number: usize,
    send: &Callback<SearchAction>,
) -> Html {
    let search = &scope.state.search;
    let hit = &search.hits[number];
    let line = corpus.line(hit);
    let place = match corpus.documents.len() {
        1 => line.sentence.to_string(),
        _ => format!("{} · {}", line.sentence, line.document),
    };
    // The words that come first stand on the right in a text that runs from there.
    let (left, right, dir) = if is_right_to_left(&[&line.words]) {
        (&line.right, &line.left, "rtl")
    } else {
        (&line.left, &line.right, "ltr")
    };
    html! {
        <tr class={classes!(search.group_starts.contains(&number).then_some("group"))}>
            <td class="place" title={place.clone()}>{ place }</td>
            <td class="left">
                <div>
                    <span {dir}>{ left }</span>
                </div>
            </td>
            <td class="match">
                <button
                    type="button"
                    class="link"
                    {dir}
                    onclick={always(send, SearchAction::Follow(number))}
                >
                    { &line.words }
                </button>
            </td>
            <td class="right">
                <div>
                    <span {dir}>{ right }</span>
                </div>
            </td>
            <td class="tags" title={line.lemmas.clone()}>
                { proposed(
                    scope,
                    editor,
                    number,
                    &line,
                    send,
                ).unwrap_or_else(|| line.tags.clone().into()) }
            </td>
        </tr>
    }
}

/// What the proposed change would do to a hit, with a box to leave it out.
fn proposed(
    scope: &ViewScope,
    editor: &Editor,
    number: usize,
    line: &ConcordanceLine,
    send: &Callback<SearchAction>,
) -> Option<Html> {
    let search = &scope.state.search;
    let proposal = search.proposal.as_ref()?;
    let word = search.target(&search.hits[number], editor)?;
    let before = if matches!(proposal.change, Change::Tag(_)) {
        &line.tags
    } else {
        &line.lemmas
    };
    let before = before
        .split(' ')
        .nth(search.changed_word)
        .unwrap_or_default();
    let label = format!("{before} → {}", proposal.value(editor));
    let is_included = !proposal.left_out.contains(&word);
    Some(checkbox(
        &label,
        is_included,
        always(send, SearchAction::ToggleWord(word)),
    ))
}
