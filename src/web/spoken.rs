//! The lattice for a screen reader: its tags read out, and its cells as a table.

use std::ops::Range;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::store::StoreProps;
use crate::classroom::LatticeDiagram;
use crate::tagger::{Cell, TagId};

/// Both wait for a pause in the typing, in ms. That spares the listener, and the keystroke.
const PAUSE: u32 = 600;
/// Of a longer sentence, the table has this many words around the caret.
const MOST_WORDS: usize = 30;

#[component]
pub fn Spoken(StoreProps { store }: &StoreProps) -> Html {
    let settled = use_state_eq(|| None);
    let setter = settled.setter();
    use_effect_with(store.clone(), move |store| {
        let store = store.clone();
        let timer = Timeout::new(PAUSE, move || setter.set(Some(store)));
        move || drop(timer)
    });
    html! {
        <div class="unseen-by-eye">
            if let Some(store) = &*settled {
                <SpokenTable store={store.clone()} />
            }
        </div>
    }
}

#[component]
fn SpokenTable(StoreProps { store }: &StoreProps) -> Html {
    let Ok(sentence) = store.sentence() else {
        return Html::default();
    };
    let diagram = LatticeDiagram::new(&sentence.decoded, store.settings(), store.locale);
    let words = words_around(sentence.caret_word, diagram.word_count());
    html! {
        <>
            <p id="heard" aria-live="polite">{ tags_read_out(&diagram, words.clone()) }</p>
            <table id="lattice-table">
                <caption>{ say!(store.locale, "view.lattice") }</caption>
                <thead>
                    <tr>
                        <th scope="col">{ say!(store.locale, "summary.tag") }</th>
                        for word in words.clone() {
                            <th scope="col">{ diagram.word(word) }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    { for diagram.model.tag_ids().map(|tag| row(&diagram, tag, words.clone())) }
                </tbody>
            </table>
        </>
    }
}

fn words_around(caret_word: usize, word_count: usize) -> Range<usize> {
    let latest_start = word_count.saturating_sub(MOST_WORDS);
    let start = caret_word.saturating_sub(MOST_WORDS / 2).min(latest_start);
    start..word_count.min(start + MOST_WORDS)
}

fn tags_read_out(diagram: &LatticeDiagram, words: Range<usize>) -> String {
    let mut pairs = Vec::new();
    for word in words {
        if let Some(tag) = diagram.lattice.final_tag(word) {
            pairs.push(format!(
                "{}: {}",
                diagram.word(word),
                diagram.model.tag_name(tag)
            ));
        }
    }
    pairs.join(", ")
}

fn row(diagram: &LatticeDiagram, tag: TagId, words: Range<usize>) -> Html {
    html! {
        <tr>
            <th scope="row">{ diagram.model.tag_name(tag) }</th>
            for word in words {
                <td>{ describe(diagram, Cell { word, tag }) }</td>
            }
        </tr>
    }
}

fn describe(diagram: &LatticeDiagram, cell: Cell) -> String {
    if !diagram.is_filled(cell) {
        return String::new();
    }
    let mut parts = vec![diagram.number(diagram.value(cell))];
    if let Some(from) = diagram.backpointer(cell) {
        parts.push(text!(
            diagram.locale,
            "spoken.from",
            diagram.model.tag_name(from)
        ));
    }
    if diagram.is_bold(cell) {
        parts.push(text!(diagram.locale, "spoken.best"));
    }
    parts.join(", ")
}
