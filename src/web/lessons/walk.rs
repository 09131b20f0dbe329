//! The animated picture of a model at work, with a game of guessing its states.

use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::classroom::{Action, TableEdit, Walk, chain_graph, transition_mark};
use crate::hmm::State;
use crate::tagger::TableModel;
use crate::web::browser::matches_media;
use crate::web::store::Store;
use crate::web::widgets::{button, mount, state_chip};

const DAYS: usize = 6;
/// The time between days, in ms.
const BEAT: u32 = 900;
/// Each state has a slider for at most this many outcomes of each kind.
const MOST_SLIDERS: usize = 4;

#[derive(Properties, PartialEq)]
pub struct WalkProps {
    pub store: Store,
    pub is_covered: bool,
}

pub enum WalkEvent {
    NextDay,
    Again,
    Guess(usize),
    Uncover,
}

#[derive(Default)]
pub struct WalkPicture {
    seed: u64,
    days_shown: usize,
    guesses: [Option<State>; DAYS],
    is_uncovered: bool,
    beat: Option<Timeout>,
}

impl Component for WalkPicture {
    type Message = WalkEvent;
    type Properties = WalkProps;

    fn create(context: &Context<Self>) -> Self {
        let mut picture = Self {
            seed: 200 * u64::from(context.props().is_covered),
            ..Self::default()
        };
        Component::update(&mut picture, context, WalkEvent::Again);
        picture
    }

    fn update(&mut self, context: &Context<Self>, event: WalkEvent) -> bool {
        match event {
            WalkEvent::NextDay => self.days_shown += 1,
            WalkEvent::Again => {
                let is_still =
                    context.props().is_covered || matches_media("(prefers-reduced-motion: reduce)");
                *self = Self {
                    seed: self.seed + 1,
                    days_shown: if is_still { DAYS } else { 1 },
                    ..Self::default()
                };
            }
            WalkEvent::Guess(day) => {
                let states = State::all(context.props().store.model().tags().len());
                let mut later = states
                    .clone()
                    .filter(|&state| Some(state) > self.guesses[day]);
                self.guesses[day] = later.next().or(states.min());
            }
            WalkEvent::Uncover => self.is_uncovered = true,
        }
        let link = context.link().clone();
        self.beat = (self.days_shown < DAYS)
            .then(|| Timeout::new(BEAT, move || link.send_message(WalkEvent::NextDay)));
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let WalkProps { store, is_covered } = context.props();
        let locale = store.locale;
        let Some(table) = store.model().table() else {
            return html! { <p class="card walk">{ say!(locale, "walk.needs-table") }</p> };
        };
        let walk = Walk::new(store.tagger(), table, self.seed, DAYS);
        let current = if *is_covered {
            None
        } else {
            walk.states.get(self.days_shown - 1).copied()
        };
        let own_score = walk.count_right(self.guesses);
        let viterbis_score = walk.count_right(walk.decoded.iter().copied().map(Some));
        html! {
            <div class="card walk">
                <div class="scroller" tabindex="0">{ self.days(context, &walk) }</div>
                <div class="row">
                    if *is_covered {
                        { button(
                            locale.word("walk.uncover"),
                            context.link().callback(|_| WalkEvent::Uncover),
                        ) }
                    }
                    { button(
                        locale.word("walk.again"),
                        context.link().callback(|_| WalkEvent::Again),
                    ) }
                    <span id="score" role="status">
                        if self.is_uncovered {
                            { say!(
                                locale,
                                "walk.score",
                                own_score,
                                viterbis_score,
                                walk.states.len(),
                            ) }
                        }
                    </span>
                </div>
                <div class="machine">
                    <div aria-hidden="true">{ mount(chain_graph(store.model(), current)) }</div>
                    { sliders(store, table) }
                </div>
            </div>
        }
    }
}

impl WalkPicture {
    fn days(&self, context: &Context<Self>, walk: &Walk) -> Html {
        let WalkProps { store, is_covered } = context.props();
        let states = walk.states.iter().take(self.days_shown).map(|&state| {
            let known = (!is_covered || self.is_uncovered).then_some(state);
            html! { <span class="walker">{ state_chip(store.model(), known, "?") }</span> }
        });
        let words = walk.words.iter().take(self.days_shown).map(|word| {
            html! {
                <span class="emitted">{ word }</span>
            }
        });
        let guesses = (0..walk.states.len()).map(|day| self.guess_button(context, day));
        let decoded = walk
            .decoded
            .iter()
            .map(|&state| state_chip(store.model(), Some(state), ""));
        html! {
            <table id="days">
                { row(store, "walk.hidden", states.collect()) }
                { row(store, "walk.seen", words.collect()) }
                if *is_covered {
                    { row(store, "walk.guess", guesses.collect()) }
                }
                if self.is_uncovered {
                    { row(store, "quantity.viterbi", decoded.collect()) }
                }
            </table>
        }
    }

    fn guess_button(&self, context: &Context<Self>, day: usize) -> Html {
        let store = &context.props().store;
        let guess = self.guesses[day].filter(|state| state.index() < store.model().tags().len());
        let onclick = context.link().callback(move |_| WalkEvent::Guess(day));
        html! {
            <button type="button" class="button" disabled={self.is_uncovered} {onclick}>
                <span class="unseen-by-eye">{ say!(store.locale, "walk.day", day + 1) }</span>
                { state_chip(store.model(), guess, "…") }
            </button>
        }
    }
}

fn row(store: &Store, key: &str, mut entries: Vec<Html>) -> Html {
    entries.resize(DAYS, Html::default());
    html! {
        <tr>
            <th scope="row">{ say!(store.locale, key) }</th>
            for entry in entries {
                <td>{ entry }</td>
            }
        </tr>
    }
}

fn sliders(store: &Store, table: &TableModel) -> Html {
    let names = table.states();
    let states = State::all(names.len()).take(MOST_SLIDERS);
    let mut groups = Vec::new();
    for state in states.clone() {
        let from = Some(state);
        let mut rows = Vec::new();
        for next in states.clone() {
            let to = Some(next);
            let on_slide = store
                .dispatch
                .reform(move |p| Action::TryEdit(TableEdit::SlideTransition { from, to, p }));
            let slider = slider(
                &names[next],
                &names[state],
                table.transition(from, to),
                on_slide,
            );
            rows.push(html! { <div data-transition={transition_mark(from, to)}>{ slider }</div> });
        }
        for word in table.words().into_iter().take(MOST_SLIDERS) {
            let emitted = word.to_owned();
            let on_slide = store.dispatch.reform(move |p| {
                Action::TryEdit(TableEdit::SlideEmission {
                    state,
                    word: emitted.clone(),
                    p,
                })
            });
            let slider = slider(word, &names[state], table.emission(state, word), on_slide);
            rows.push(html! {
                <div data-emission={format!("{} {word}", state.index())}>{ slider }</div>
            });
        }
        groups.push(html! { <div>{ for rows }</div> });
    }
    html! { <div class="sliders">{ for groups }</div> }
}

fn slider(outcome: &str, given: &str, p: f64, on_slide: Callback<f64>) -> Html {
    let oninput = on_slide.reform(|event: InputEvent| {
        event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number()
    });
    html! {
        <label>
            <span>{ format!("P({outcome} | {given})") }</span>
            <input type="range" min="0" max="1" step="0.01" value={p.to_string()} {oninput} />
            <b>{ format!("{p:.2}") }</b>
        </label>
    }
}
