//! What follows each of a model's finer states.

use yew::prelude::*;

use crate::classroom::{count, describe_memory, describe_state, precise};
use crate::hmm::ln;
use crate::tagger::{FineTransition, Memory};
use crate::web::fields::{Menu, option};
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{folded_table, section, tag_chip_or};

const SHOWN_FOLLOWERS: usize = 6;

#[component]
pub fn FineStateTable(StoreProps { store }: &StoreProps) -> Html {
    let locale = store.locale;
    let model = store.model();
    let chosen_state = use_state_eq(|| 0);
    let chosen_memory = use_state_eq(|| 0);
    let Some(fine) = model.fine_states() else {
        return Html::default();
    };
    // The choice may have been made among another model's states.
    let from = usize::min(*chosen_state, fine.states().len() - 1);
    let states = fine
        .states()
        .iter()
        .map(|&state| describe_state(model, state, locale));
    let memories = Memory::ALL.map(|memory| {
        text!(
            locale,
            "states.remembering",
            describe_memory(memory, locale)
        )
    });
    let state_menu = numbered_menu(
        text!(locale, "chain.state"),
        states.collect(),
        from,
        chosen_state.setter(),
    );
    let memory_menu = numbered_menu(
        text!(locale, "states.memory"),
        memories.into(),
        *chosen_memory,
        chosen_memory.setter(),
    );
    let body = html! {
        <>
            <p>{ say!(locale, "states.about", fine.states().len()) }</p>
            <div class="row">
                { state_menu }
                if fine.has_memory() {
                    { memory_menu }
                }
            </div>
            <div id="followers">{ followers(store, from, Memory::ALL[*chosen_memory]) }</div>
        </>
    };
    section(say!(locale, "states.title"), body)
}

fn numbered_menu(
    label: String,
    names: Vec<String>,
    chosen: usize,
    choose: UseStateSetter<usize>,
) -> Html {
    let on_change = Callback::from(move |number: String| choose.set(number.parse().unwrap_or(0)));
    html! {
        <Menu {label} value={chosen.to_string()} {on_change}>
            for (number, name) in names.iter().enumerate() {
                { option(&number.to_string(), name) }
            }
        </Menu>
    }
}

/// The likeliest first.
fn followers(store: &Store, from: usize, memory: Memory) -> Html {
    let locale = store.locale;
    let model = store.model();
    let (Some(fine), Some(plain)) = (model.fine_states(), model.transition_counts()) else {
        return Html::default();
    };
    let mut transitions: Vec<(usize, FineTransition)> = fine
        .transitions_from(plain, from, memory)
        .into_iter()
        .enumerate()
        .collect();
    transitions.sort_by(|(_, a), (_, b)| b.probability().total_cmp(&a.probability()));
    let mut rows = Vec::new();
    for (to, transition) in transitions {
        let state = fine.states().get(to);
        rows.push(html! {
            <tr>
                <th scope="row">
                    { tag_chip_or(model, state.map(|state| state.tag), "<E>") }
                    { " " }
                    { state.map(|&state| describe_state(model, state, locale)) }
                </th>
                <td>{ count(transition.own_counts().count) }</td>
                <td>{ precise(ln(transition.probability()), false) }</td>
            </tr>
        });
    }
    let heading = html! {
        <tr>
            <th>{ say!(locale, "states.next") }</th>
            <th>{ say!(locale, "states.count") }</th>
            <th>{ say!(locale, "states.probability") }</th>
        </tr>
    };
    folded_table(locale, heading, rows, SHOWN_FOLLOWERS)
}
