//! The start, transition and emission tables as heat maps. A table model's can be edited.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::states::FineStateTable;
use crate::classroom::{Action, TableEdit, count, precise, short, state_name_or, transition_mark};
use crate::hmm::{State, Transitions, exp, ln};
use crate::tagger::{Distribution, EmissionRow, emission_rows};
use crate::web::fields::{NumberField, SubmitField};
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{section, segments, state_chip};

const SHOWN_WORDS: usize = 30;
/// How many shades the style sheet has.
const SHADES: f64 = 8.0;
/// With whether each shows counts.
const SCALES: [(&str, bool); 2] = [("tables.counts", true), ("tables.probabilities", false)];

#[component]
pub fn Tables(StoreProps { store }: &StoreProps) -> Html {
    let locale = store.locale;
    let query = use_state_eq(String::new);
    let (rows, found) = emission_rows(store.model(), &query, SHOWN_WORDS);
    let oninput = Callback::from(move |event: InputEvent| {
        query.set(event.target_unchecked_into::<HtmlInputElement>().value());
    });
    let transitions = html! {
        <>{ transitions(store) }{ adder(store, "tables.new-state", TableEdit::AddState) }</>
    };
    let emissions = html! {
        <>
            <div class="row">
                <input
                    id="search"
                    type="search"
                    aria-label={text!(locale, "tables.search")}
                    placeholder={text!(locale, "tables.search")}
                    {oninput}
                />
                <small>{ say!(locale, "tables.shown", rows.len(), found) }</small>
            </div>
            { emissions(store, &rows) }
            { adder(store, "tables.new-word", TableEdit::AddWord) }
        </>
    };
    let shows_counts = store.settings().show_counts;
    let on_scale = store.dispatch.reform(Action::ShowCounts);
    html! {
        <>
            if store.model().table().is_none() {
                { segments(locale, "tables.scale", &SCALES, &shows_counts, on_scale) }
            }
            { section(say!(locale, "tables.transitions"), transitions) }
            <FineStateTable store={store.clone()} />
            { section(say!(locale, "tables.emissions"), emissions) }
        </>
    }
}

/// A field that adds a state or a word to a table model.
fn adder(store: &Store, label: &str, edit: fn(String) -> TableEdit) -> Html {
    if store.model().table().is_none() {
        return Html::default();
    }
    let on_submit = store
        .dispatch
        .reform(move |name| Action::EditTable(edit(name)));
    html! {
        <SubmitField
            label={text!(store.locale, label)}
            action={text!(store.locale, "tables.add")}
            {on_submit}
        />
    }
}

fn transitions(store: &Store) -> Html {
    let model = store.model();
    let targets = model.chain().targets();
    let mut rows = Vec::new();
    for from in model.chain().sources() {
        let name = state_name_or(model, from, "<S>");
        rows.push(html! {
            <tr>
                <th scope="row">{ state_chip(model, from, "<S>") }</th>
                { for targets.iter().map(|&to| transition_cell(store, from, to)) }
                { sum_cell(store, Distribution::Transitions(from), name) }
            </tr>
        });
    }
    heat_map(store, "transitions", &targets, rows)
}

fn transition_cell(store: &Store, from: Option<State>, to: Option<State>) -> Html {
    if from.is_none() && to.is_none() {
        return html! { <td /> };
    }
    let model = store.model();
    let p = match model.table() {
        Some(table) => table.transition(from, to),
        None => exp(model.chain().step(from, to)),
    };
    let cell = HeatCell {
        name: format!(
            "P({} | {})",
            state_name_or(model, to, "<E>"),
            state_name_or(model, from, "<S>")
        ),
        p,
        printed: three_decimals(p),
        count: model
            .transition_counts()
            .map(|counts| counts.pair(from, to).count),
        heat: p,
        transition: Some(transition_mark(from, to)),
        emission: None,
    };
    cell.view(store, move |p| TableEdit::Transition { from, to, p })
}

fn emissions(store: &Store, words: &[EmissionRow]) -> Html {
    let model = store.model();
    let states = model.chain().states();
    // Emissions are small numbers, so each is shaded against the largest on show.
    let probabilities = words.iter().flat_map(|row| &row.probabilities);
    let largest = probabilities.copied().fold(f64::MIN_POSITIVE, f64::max);
    let mut rows = Vec::new();
    for row in words {
        let cells = states
            .clone()
            .map(|state| emission_cell(store, row, state, largest));
        rows.push(html! {
            <tr>
                <th scope="row">{ &row.word }</th>
                { for cells }
            </tr>
        });
    }
    if model.table().is_some() {
        let sums = states.clone().map(|state| {
            sum_cell(
                store,
                Distribution::Emissions(state),
                model.state_name(state),
            )
        });
        rows.push(html! {
            <tr>
                <td />
                { for sums }
            </tr>
        });
    }
    let columns: Vec<Option<State>> = states.map(Some).collect();
    heat_map(store, "emissions", &columns, rows)
}

fn emission_cell(store: &Store, row: &EmissionRow, state: State, largest: f64) -> Html {
    let word = row.word.clone();
    let p = row.probabilities[state];
    let cell = HeatCell {
        name: format!("P({word} | {})", store.model().state_name(state)),
        p,
        printed: short(ln(p), false),
        count: row.counts.as_ref().map(|counts| counts[state]),
        heat: p / largest,
        transition: None,
        emission: Some(format!("{} {word}", state.index())),
    };
    cell.view(store, move |p| TableEdit::Emission {
        state,
        word: word.clone(),
        p,
    })
}

/// Keeps the columns of a large table narrow. The cell's tooltip has the rest.
fn three_decimals(p: f64) -> String {
    match p {
        0.0 => "0".into(),
        ..0.0005 => "<.001".into(),
        _ => format!("{p:.3}"),
    }
}

fn heat_map(store: &Store, id: &'static str, columns: &[Option<State>], rows: Vec<Html>) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table {id} class="heat">
                <thead>
                    <tr>
                        <td />
                        for &state in columns {
                            <th scope="col">{ state_chip(store.model(), state, "<E>") }</th>
                        }
                    </tr>
                </thead>
                <tbody>{ for rows }</tbody>
            </table>
        </div>
    }
}

struct HeatCell {
    /// Such as `P(N | JJ)`.
    name: String,
    p: f64,
    printed: String,
    count: Option<f64>,
    /// From 0 to 1.
    heat: f64,
    /// One of these two marks lets a lesson point at the cell.
    transition: Option<String>,
    emission: Option<String>,
}

impl HeatCell {
    fn view(self, store: &Store, edit: impl Fn(f64) -> TableEdit + 'static) -> Html {
        let class = format!("shade-{}", (self.heat.sqrt() * SHADES).round());
        let exact = precise(ln(self.p), false);
        if store.model().table().is_some() {
            let on_change = store.dispatch.reform(move |p| Action::EditTable(edit(p)));
            return html! {
                <td {class} data-transition={self.transition} data-emission={self.emission}>
                    <NumberField
                        label={self.name}
                        rule={text!(store.locale, "tables.rule")}
                        text={exact}
                        value={self.p}
                        most=1.0
                        edition={store.edition()}
                        {on_change}
                    />
                </td>
            };
        }
        let shown = match self.count {
            Some(counted) if store.settings().show_counts => count(counted),
            _ => self.printed,
        };
        let title = format!("{} = {exact}", self.name);
        html! {
            <td {class} {title} data-transition={self.transition} data-emission={self.emission}>
                { shown }
            </td>
        }
    }
}

/// Flags a distribution of a table model that does not sum to 1. It changes only when asked to.
fn sum_cell(store: &Store, distribution: Distribution, name: &str) -> Html {
    let Some(table) = store.model().table() else {
        return Html::default();
    };
    let Some(sum) = table.wrong_sum(distribution) else {
        return html! { <td class="sum">{ "Σ = 1" }</td> };
    };
    let sum = precise(ln(sum), false);
    let onclick = store.send(Action::EditTable(TableEdit::Normalise(distribution)));
    html! {
        <td class="sum wrong">
            <span>{ format!("Σ = {sum}") }</span>
            { " " }
            <button
                type="button"
                class="link"
                title={text!(store.locale, "tables.normalise-hint", name, sum)}
                {onclick}
            >
                { say!(store.locale, "tables.normalise") }
            </button>
        </td>
    }
}
