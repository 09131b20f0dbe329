//! The start, transition and emission tables as heat maps. A table model's can be edited.

use crate::classroom::{Action, Edit, count, place_name, precise, short};
use crate::hmm::{State, exp, ln};
use crate::tagger::{Distribution, EmissionRow};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::web::fields::{Entry, NumberField};
use crate::web::store::{Props, Store};
use crate::web::widgets::{choices, section, tag_chip};

const SHOWN_WORDS: usize = 30;
/// How many shades the style sheet has.
const SHADES: f64 = 8.0;

#[component]
pub fn Tables(Props { store }: &Props) -> Html {
    let query = use_state_eq(String::new);
    let (rows, found) = store.tagger().emission_rows(&query, SHOWN_WORDS);
    let oninput = move |event: InputEvent| query.set(event.target_unchecked_into::<HtmlInputElement>().value());
    let is_table = store.tagger().table().is_some();
    let adder = |label, edit: fn(String) -> Edit| {
        let on_submit = store.dispatch.reform(move |name| Action::Edit(edit(name)));
        html! { if is_table { <Entry label={text!(store, label)} action={text!(store, "tables.add")} {on_submit} /> } }
    };
    let scales = [("tables.counts", true), ("tables.probabilities", false)]
        .map(|(key, on)| (key, store.scene.show_counts == on, Action::ShowCounts(on)));
    let emissions = html! {
        <>
            <div class="row">
                <input id="search" type="search" aria-label={text!(store, "tables.search")} placeholder={text!(store, "tables.search")} {oninput} />
                <small>{ say!(store, "tables.shown", rows.len(), found) }</small>
            </div>
            { emissions(store, &rows) }
            { adder("tables.new-word", Edit::AddWord) }
        </>
    };
    html! {
        <>
            if !is_table { { choices(store, "segments", "tables.scale", scales) } }
            { section(say!(store, "tables.transitions"), html! { <>{ transitions(store) }{ adder("tables.new-state", Edit::AddState) }</> }) }
            { section(say!(store, "tables.emissions"), emissions) }
        </>
    }
}

fn transitions(store: &Store) -> Html {
    let tagger = store.tagger();
    let chain = tagger.chain();
    let outcomes: Vec<Option<State>> = chain.targets().collect();
    let cell = |from: Option<State>, to: Option<State>| {
        if from.or(to).is_none() {
            return html! { <td /> };
        }
        let p = tagger.table().map_or_else(|| exp(chain.step(from, to)), |table| table.transition(from, to));
        let label = format!("P({} | {})", place_name(tagger, to, "<E>"), place_name(tagger, from, "<S>"));
        let counted = tagger.transitions().map(|counts| counts.pair(from, to).count);
        entry(store, label, (p, counted), (p, three_decimals(p)), move |p| Edit::Transition(from, to, p))
    };
    let row = |from: Option<State>| {
        html! {
            <tr>
                <th scope="row">{ tag_chip(tagger, from, "<S>") }</th>
                { for outcomes.iter().map(|&to| cell(from, to)) }
                { sum(store, Distribution::Transitions(from), place_name(tagger, from, "<S>")) }
            </tr>
        }
    };
    heat_map(store, "transitions", &outcomes, chain.sources().map(row).collect())
}

fn emissions(store: &Store, rows: &[EmissionRow]) -> Html {
    let tagger = store.tagger();
    let states = tagger.chain().states();
    // Emissions are small numbers, so each is shaded against the largest on show.
    let largest = rows.iter().flat_map(|row| &row.probabilities).copied().fold(f64::MIN_POSITIVE, f64::max);
    let row = |row: &EmissionRow| {
        let cell = |tag: State| {
            let (word, p) = (row.word.clone(), row.probabilities[tag]);
            let label = format!("P({word} | {})", tagger.tags()[tag]);
            entry(
                store,
                label,
                (p, row.counts.as_ref().map(|counts| counts[tag])),
                (p / largest, short(ln(p), false)),
                move |p| Edit::Emission(tag, word.clone(), p),
            )
        };
        html! { <tr><th scope="row">{ &row.word }</th>{ for states.clone().map(cell) }</tr> }
    };
    let sums = tagger.table().map(|_| html! { <tr><td />{ for states.clone().map(|tag| sum(store, Distribution::Emissions(tag), &tagger.tags()[tag])) }</tr> });
    heat_map(
        store,
        "emissions",
        &states.clone().map(Some).collect::<Vec<_>>(),
        rows.iter().map(row).chain(sums).collect(),
    )
}

/// Keeps the columns of a large table narrow. The cell's tooltip has the rest.
fn three_decimals(p: f64) -> String {
    match p {
        0.0 => "0".into(),
        ..0.0005 => "<.001".into(),
        _ => format!("{p:.3}"),
    }
}

fn heat_map(store: &Store, id: &'static str, columns: &[Option<State>], rows: Html) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table {id} class="heat">
                <thead><tr><td />{ for columns.iter().map(|&tag| html! { <th scope="col">{ tag_chip(store.tagger(), tag, "<E>") }</th> }) }</tr></thead>
                <tbody>{ rows }</tbody>
            </table>
        </div>
    }
}

fn entry(
    store: &Store,
    label: String,
    (p, counted): (f64, Option<f64>),
    (heat, printed): (f64, String),
    edit: impl Fn(f64) -> Edit + 'static,
) -> Html {
    let class = format!("shade-{}", (heat.sqrt() * SHADES).round());
    if store.tagger().table().is_some() {
        let on_change = store.dispatch.reform(move |p| Action::Edit(edit(p)));
        return html! { <td {class}><NumberField {label} rule={text!(store, "tables.rule")} text={precise(ln(p), false)} most={1.0} edition={store.edition} {on_change} /></td> };
    }
    let shown = counted.filter(|_| store.scene.show_counts).map_or(printed, count);
    html! { <td {class} title={format!("{label} = {}", precise(ln(p), false))}>{ shown }</td> }
}

/// Flags a distribution of a table that does not sum to 1. It changes only when asked to.
fn sum(store: &Store, distribution: Distribution, name: &str) -> Html {
    let Some(table) = store.tagger().table() else { return Html::default() };
    let Some(sum) = table.wrong_sum(distribution).map(|sum| precise(ln(sum), false)) else {
        return html! { <td class="sum">{ "Σ = 1" }</td> };
    };
    let onclick = store.send(Action::Edit(Edit::Normalise(distribution)));
    html! {
        <td class="sum wrong">
            <span>{ format!("Σ = {sum}") }</span>{ " " }
            <button type="button" class="link" title={text!(store, "tables.normalise-hint", name, sum)} {onclick}>{ say!(store, "tables.normalise") }</button>
        </td>
    }
}
