//! The Markov chain as a graph, and sentences drawn from it at random.

use crate::classroom::{Action, chain_graph, likeliest_next, place_name, precise};
use crate::hmm::State;
use yew::prelude::*;

use crate::web::browser::closest;
use crate::web::store::Props;
use crate::web::widgets::{button, mount, tag_chip};

#[component]
pub fn ChainSheet(Props { store }: &Props) -> Html {
    let tagger = store.tagger();
    let (chosen, sample) = (use_state_eq(|| None::<State>), use_state(|| (0, Vec::new())));
    let focus = chosen.filter(|&state| state < tagger.tags().len());
    let option = |state: Option<State>| {
        let chosen = chosen.clone();
        html! { <button type="button" aria-pressed={(state == focus).to_string()} onclick={move |_| chosen.set(state)}>{ tag_chip(tagger, state, "<S>") }</button> }
    };
    let options: Html = tagger.chain().sources().map(option).collect();
    let onclick = move |event: MouseEvent| {
        if let Some(state) = closest(&event, "[data-state]").and_then(|disc| disc.get_attribute("data-state")) {
            chosen.set(state.parse().ok());
        }
    };
    let generate = {
        let (store, sample) = (store.clone(), sample.clone());
        Callback::from(move |_| {
            let words = store.tagger().sample((js_sys::Math::random() * 1e15) as u64);
            store
                .dispatch
                .emit(Action::Example(words.iter().map(|(word, _)| word.as_str()).collect::<Vec<_>>().join(" ")));
            sample.set((store.edition + 1, words));
        })
    };
    // A sample belongs to the model and the text that it was drawn for.
    let sampled = sample.1.iter().filter(|_| sample.0 == store.edition);
    let from = place_name(tagger, focus, "<S>");
    html! {
        <>
            <div class="row">
                { button(store.language.word("chain.generate"), generate) }
                <p id="sample" aria-live="polite">{ for sampled.map(|(word, tag)| html! { <>{ word }{ "/" }{ tag_chip(tagger, Some(*tag), "") }{ " " }</> }) }</p>
            </div>
            <div class="segments wrapping" role="group" aria-label={text!(store, "chain.state")}>{ options }</div>
            <p id="likeliest" aria-live="polite">
                { match likeliest_next(tagger, focus) {
                    Some((to, logp)) => say!(store, "chain.likeliest", from, place_name(tagger, to, "<E>"), precise(logp, false)),
                    None => say!(store, "chain.nothing-follows", from),
                } }
            </p>
            <div role="img" aria-label={text!(store, "sheet.chain")} {onclick}>{ mount(chain_graph(tagger, focus)) }</div>
            <p class="note">{ say!(store, "chain.hint") }</p>
        </>
    }
}
