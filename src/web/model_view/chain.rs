//! The Markov chain as a graph, and sentences drawn from it at random.

use yew::prelude::*;

use crate::classroom::{Action, chain_graph, likeliest_next, precise, state_name_or};
use crate::hmm::{State, Transitions};
use crate::tagger::{TagId, sample_sentence};
use crate::web::browser::closest;
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{button, mount, state_chip, tag_chip};

pub enum ChainEvent {
    /// `None` is `<S>`.
    Choose(Option<State>),
    Generate,
}

#[derive(Default)]
pub struct ChainSheet {
    chosen: Option<State>,
    sample: Vec<(String, TagId)>,
    /// A sample belongs to the model and the text that it was drawn for.
    sample_edition: u32,
}

impl Component for ChainSheet {
    type Message = ChainEvent;
    type Properties = StoreProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: ChainEvent) -> bool {
        let store = &context.props().store;
        match event {
            ChainEvent::Choose(state) => self.chosen = state,
            ChainEvent::Generate => {
                let seed = (js_sys::Math::random() * 1e15) as u64;
                self.sample = sample_sentence(store.model(), seed);
                self.sample_edition = store.edition() + 1;
                let words: Vec<&str> = self.sample.iter().map(|(word, _)| word.as_str()).collect();
                store.dispatch.emit(Action::Example(words.join(" ")));
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let store = &context.props().store;
        let link = context.link();
        let locale = store.locale;
        let model = store.model();
        let chosen = self
            .chosen
            .filter(|state| state.index() < model.chain().state_count());
        let sample = if self.sample_edition == store.edition() {
            self.sample.as_slice()
        } else {
            &[]
        };
        let generate = link.callback(|_| ChainEvent::Generate);
        html! {
            <>
                <div class="row">
                    { button(locale.word("chain.generate"), generate) }
                    <p id="sample" aria-live="polite">
                        for (word, tag) in sample {
                            { word }
                            { "/" }
                            { tag_chip(model, *tag) }
                            { " " }
                        }
                    </p>
                </div>
                <div
                    class="segments wrapping"
                    role="group"
                    aria-label={text!(locale, "chain.state")}
                >
                    for state in model.chain().sources() {
                        <button
                            type="button"
                            aria-pressed={(state == chosen).to_string()}
                            onclick={link.callback(move |_| ChainEvent::Choose(state))}
                        >
                            { state_chip(model, state, "<S>") }
                        </button>
                    }
                </div>
                <p id="likeliest" aria-live="polite">{ likeliest(store, chosen) }</p>
                <div
                    role="img"
                    aria-label={text!(locale, "sheet.chain")}
                    onclick={link.batch_callback(clicked_state)}
                >
                    { mount(chain_graph(model, chosen)) }
                </div>
                <p class="note">{ say!(locale, "chain.hint") }</p>
            </>
        }
    }
}

fn clicked_state(event: MouseEvent) -> Option<ChainEvent> {
    let number = closest(&event, "[data-state]")?.get_attribute("data-state")?;
    Some(ChainEvent::Choose(number.parse().ok().map(State::new)))
}

fn likeliest(store: &Store, from: Option<State>) -> Html {
    let model = store.model();
    let before = state_name_or(model, from, "<S>");
    let Some((next, logp)) = likeliest_next(model.chain(), from) else {
        return say!(store.locale, "chain.nothing-follows", before);
    };
    let after = state_name_or(model, next, "<E>");
    say!(
        store.locale,
        "chain.likeliest",
        before,
        after,
        precise(logp, false)
    )
}
