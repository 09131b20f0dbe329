//! The lattice for a screen reader: its tags read out, and its cells as a table.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::store::Props;
use crate::classroom::{Cell, Picture, Quantity, precise};

/// Both wait for a pause in the typing, in ms. That spares the listener, and the keystroke.
const PAUSE: u32 = 600;
/// Of a longer sentence, the table has this many words around the caret.
const MOST_WORDS: usize = 30;

#[component]
pub fn Spoken(Props { store }: &Props) -> Html {
    let settled = use_state_eq(|| None);
    let setter = settled.setter();
    use_effect_with(store.clone(), move |store| {
        let store = store.clone();
        let timer = Timeout::new(PAUSE, move || setter.set(Some(store)));
        move || drop(timer)
    });
    html! { <div class="unseen-by-eye">{ settled.as_ref().map(|store| html! { <Table store={store.clone()} /> }) }</div> }
}

#[component]
fn Table(Props { store }: &Props) -> Html {
    let Ok(focus) = &store.focus else { return Html::default() };
    let picture = Picture::new(&focus.sentence, &store.scene, store.language);
    let (lattice, tags) = (picture.lattice, picture.lattice.tagger.tags());
    let first = focus.caret_word.saturating_sub(MOST_WORDS / 2).min(lattice.words.len().saturating_sub(MOST_WORDS));
    let words = || (first..lattice.words.len()).take(MOST_WORDS);
    let heard: Vec<String> =
        words().filter_map(|t| Some(format!("{}: {}", lattice.words[t], tags[lattice.final_state(t)?]))).collect();
    let entry = |cell: Cell| {
        let from =
            lattice.viterbi.backpointer[cell.word][cell.tag].filter(|_| store.scene.quantity == Quantity::Viterbi);
        let from = from.map(|from| text!(store, "spoken.from", tags[from]));
        let best = (picture.chosen(cell.word) == Some(cell.tag)).then(|| text!(store, "spoken.best"));
        let parts = [Some(precise(picture.value(cell), store.scene.logarithms)), from, best].into_iter().flatten();
        html! { <td>{ parts.filter(|_| picture.is_filled(cell)).collect::<Vec<_>>().join(", ") }</td> }
    };
    let row = |(tag, name): (usize, &String)| html! { <tr><th scope="row">{ name }</th>{ for words().map(|word| entry(Cell { word, tag })) }</tr> };
    html! {
        <>
            <p id="heard" aria-live="polite">{ heard.join(", ") }</p>
            <table id="lattice-table">
                <caption>{ say!(store, "view.lattice") }</caption>
                <thead><tr><th scope="col">{ say!(store, "summary.tag") }</th>{ for words().map(|t| html! { <th scope="col">{ &lattice.words[t] }</th> }) }</tr></thead>
                <tbody>{ for tags.iter().enumerate().map(row) }</tbody>
            </table>
        </>
    }
}
