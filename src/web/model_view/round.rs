//! The working of Baum-Welch's next round, and the posteriors of the rounds so far.

use yew::prelude::*;

use crate::classroom::{ExpectedRow, Parameter, RoundWorking, posterior_plot, posteriors_by_round};
use crate::hmm::State;
use crate::web::panel::probability;
use crate::web::store::{Store, StoreProps};
use crate::web::widgets::{mount, section};

pub fn view(store: &Store) -> Html {
    html! { <Round store={store.clone()} /> }
}

/// Replaying every round is slow, so it is done only when what is learnt changes.
#[component]
fn Round(StoreProps { store }: &StoreProps) -> Html {
    let settings = store.settings();
    let text = settings.text_to_learn().to_owned();
    let inputs = (settings.model.clone(), text, settings.rounds, store.locale);
    let is_ready = store.awaited_model().is_none();
    Html::clone(&use_memo((inputs, is_ready), |_| working(store)))
}

fn working(store: &Store) -> Html {
    let locale = store.locale;
    let Some(working) = RoundWorking::new(store.tagger(), store.settings().text_to_learn()) else {
        return html! { <p class="note">{ say!(locale, "learning.no-working") }</p> };
    };
    html! {
        <>
            { plot(store, &working) }
            { section(
                say!(locale, "learning.states"),
                posteriors(&working.words, &working.states),
            ) }
            { section(
                say!(locale, "learning.transitions"),
                posteriors(&working.words, &working.transitions),
            ) }
            { section(
                say!(locale, "learning.division", store.settings().rounds + 1),
                divisions(store, &working.parameters),
            ) }
        </>
    }
}

/// Of the last state, which in Eisner's model is the hot one.
fn plot(store: &Store, working: &RoundWorking) -> Option<Html> {
    let settings = store.settings();
    let first = settings.model.load(store.loaded_models()).ok()?;
    let state = State::all(working.states.len()).last()?;
    let curves = posteriors_by_round(&first, settings.text_to_learn(), settings.rounds, state)?;
    let caption = text!(store.locale, "learning.plot", working.states[state].name);
    Some(html! {
        <figure id="posteriors">
            <div aria-hidden="true">{ mount(posterior_plot(&curves, &working.words)) }</div>
            <figcaption class="note">{ caption }</figcaption>
        </figure>
    })
}

fn posteriors(words: &[String], rows: &[ExpectedRow]) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table class="figures expected">
                <thead>
                    <tr>
                        <td />
                        <th scope="col">{ "Σ" }</th>
                        for word in words {
                            <th scope="col">{ word }</th>
                        }
                    </tr>
                </thead>
                for row in rows {
                    <tr>
                        <th scope="row">{ &row.name }</th>
                        <td><b>{ probability(row.sum()) }</b></td>
                        for posterior in &row.by_word {
                            <td>{ posterior.map(|p| format!("{p:.3}")).unwrap_or_default() }</td>
                        }
                    </tr>
                }
            </table>
        </div>
    }
}

fn divisions(store: &Store, parameters: &[Parameter]) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table id="divisions" class="figures expected">
                <thead>
                    <tr>
                        <td />
                        for key in ["learning.counts", "learning.before", "learning.after"] {
                            <th scope="col">{ say!(store.locale, key) }</th>
                        }
                    </tr>
                </thead>
                for parameter in parameters {
                    <tr>
                        <th scope="row">
                            { format!("P({} | {})", parameter.outcome, parameter.given) }
                        </th>
                        <td>
                            { format!(
                                "{} ÷ {}",
                                probability(parameter.count),
                                probability(parameter.total),
                            ) }
                        </td>
                        <td>{ probability(parameter.before) }</td>
                        <td><b>{ probability(parameter.after()) }</b></td>
                    </tr>
                }
            </table>
        </div>
    }
}
