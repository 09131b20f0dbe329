//! The unigram, bigram and trigram taggers on one sentence.

use crate::classroom::{Action, Picture, Tool};
use crate::tagger::Order;
use yew::prelude::*;

use super::inspector;
use crate::web::store::Store;
use crate::web::widgets::tag_sequence;

pub fn view(store: &Store, picture: &Picture, shown: Order) -> Html {
    let paths = Order::ALL.map(|order| picture.lattice.best_under(order));
    let choice = |(order, (name, formula)): (Order, (&str, &str))| {
        let path = &paths[order as usize];
        html! {
            <li>
                <button type="button" aria-pressed={(order == shown).to_string()} onclick={store.send(Action::Tool(Tool::Compare(order)))}>
                    <span class="wide"><b>{ say!(store, name) }</b>{ " " }<small>{ say!(store, formula) }</small></span>
                    if path.is_empty() { <span class="sequence">{ say!(store, "step.no-path") }</span> }
                    { tag_sequence(store.tagger(), path, &paths[Order::Bigram as usize]) }
                </button>
            </li>
        }
    };
    let names = [
        ("order.unigram", "order.unigram-formula"),
        ("order.bigram", "order.bigram-formula"),
        ("order.trigram", "order.trigram-formula"),
    ];
    let about = match shown {
        Order::Trigram if store.tagger().transitions().is_none() => "evidence.table-trigram",
        _ => ["about.unigram", "about.bigram", "about.trigram"][shown as usize],
    };
    html! {
        <>
            <ul id="taggers" class="options">{ for Order::ALL.into_iter().zip(names).map(choice) }</ul>
            { store.scene.selected.map_or_else(|| html! { <p>{ say!(store, about) }</p> }, |cell| inspector::view(store, picture, cell)) }
        </>
    }
}
