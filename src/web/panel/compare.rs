//! The unigram, bigram and trigram taggers on one sentence, with plain tags beside finer states.

use yew::prelude::*;

use super::inspector;
use crate::classroom::{Action, LatticeDiagram, Tool};
use crate::tagger::{Order, TagId};
use crate::web::store::Store;
use crate::web::widgets::tag_sequence;

pub fn view(store: &Store, diagram: &LatticeDiagram, shown: Order) -> Html {
    let bigram_path = diagram.lattice.best_tags_under(Order::Bigram);
    let has_fine_states = diagram.model.fine_states().is_some();
    let orders: &[Order] = if has_fine_states {
        &Order::ALL
    } else {
        &[Order::Unigram, Order::Bigram, Order::Trigram]
    };
    let about = match shown {
        Order::Unigram => "about.unigram",
        Order::Bigram if has_fine_states => "about.fine",
        Order::Plain if has_fine_states => "about.plain",
        Order::Bigram | Order::Plain => "about.bigram",
        Order::Trigram if diagram.model.transition_counts().is_none() => "evidence.table-trigram",
        Order::Trigram => "about.trigram",
    };
    html! {
        <>
            <ul id="taggers" class="options">
                { for orders.iter().map(|&order| option(store, diagram, order, &bigram_path)) }
            </ul>
            if let Some(cell) = diagram.settings.selected {
                { inspector::view(store, diagram, cell) }
            } else {
                <p>{ say!(diagram.locale, about) }</p>
            }
        </>
    }
}

fn option(store: &Store, diagram: &LatticeDiagram, order: Order, bigram_path: &[TagId]) -> Html {
    let locale = diagram.locale;
    let (name, formula) = match order {
        Order::Unigram => ("order.unigram", "order.unigram-formula"),
        Order::Bigram if diagram.model.fine_states().is_some() => {
            ("order.fine", "order.fine-formula")
        }
        Order::Bigram | Order::Plain => ("order.bigram", "order.bigram-formula"),
        Order::Trigram => ("order.trigram", "order.trigram-formula"),
    };
    let path = diagram.lattice.best_tags_under(order);
    let is_shown = order == diagram.settings.order();
    html! {
        <li>
            <button
                type="button"
                aria-pressed={is_shown.to_string()}
                onclick={store.send(Action::Tool(Tool::Compare(order)))}
            >
                <span class="wide">
                    <b>{ say!(locale, name) }</b>
                    { " " }
                    <small>{ say!(locale, formula) }</small>
                </span>
                if path.is_empty() {
                    <span class="sequence">{ say!(locale, "step.no-path") }</span>
                }
                { tag_sequence(diagram.model, &path, bigram_path) }
            </button>
        </li>
    }
}
