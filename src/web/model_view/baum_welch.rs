//! Re-estimating the model on untagged text.

use yew::prelude::*;

use crate::classroom::{Action, likelihood_curve, precise};
use crate::web::fields::TextArea;
use crate::web::store::Store;
use crate::web::widgets::{button, mount};

pub fn view(store: &Store) -> Html {
    let locale = store.locale;
    let settings = store.settings();
    let rounds = settings.rounds;
    let about = if store.model().trained().is_some() {
        "learning.about-trained"
    } else {
        "learning.about"
    };
    let on_change = store
        .dispatch
        .reform(|(text, _)| Action::TypeUntagged(text));
    html! {
        <>
            <p>{ say!(locale, about) }</p>
            <TextArea
                id="untagged"
                label={text!(locale, "learning.text")}
                placeholder={settings.text.clone()}
                rows=2
                text={settings.untagged.clone()}
                edition={store.edition()}
                {on_change}
            />
            <div class="row">
                { rounds_button(store, "learning.one-round", rounds + 1) }
                { rounds_button(store, "learning.ten-rounds", rounds + 10) }
                if rounds > 0 {
                    { rounds_button(store, "learning.undo", rounds - 1) }
                    { rounds_button(store, "learning.reset", 0) }
                }
            </div>
            { progress(store) }
        </>
    }
}

fn rounds_button(store: &Store, key: &str, rounds: usize) -> Html {
    button(store.locale.word(key), store.send(Action::Rounds(rounds)))
}

fn progress(store: &Store) -> Option<Html> {
    let locale = store.locale;
    let values = store.log_likelihoods();
    let first = precise(*values.first()?, false);
    let last = precise(*values.last()?, false);
    Some(html! {
        <figure>
            <figcaption id="progress" aria-live="polite">
                { say!(locale, "learning.progress", store.settings().rounds, first, last) }
            </figcaption>
            <div role="img" aria-label={text!(locale, "learning.curve")}>
                { mount(likelihood_curve(values, 1)) }
            </div>
            <p class="note">{ say!(locale, "learning.curve") }</p>
        </figure>
    })
}
