//! Re-estimating the model on untagged text.

use crate::classroom::{Action, likelihood_curve, precise};
use yew::prelude::*;

use crate::web::fields::TextArea;
use crate::web::store::Store;
use crate::web::widgets::{button, mount};

pub fn view(store: &Store) -> Html {
    let rounds = store.scene.rounds;
    let go = |key: &str, rounds| button(store.language.word(key), store.send(Action::Rounds(rounds)));
    let on_change = store.dispatch.reform(|(text, _)| Action::TypeUntagged(text));
    let progress = store.built.run.as_ref().map(|run| {
        let values = run.log_likelihoods();
        let [first, last] = [values[0], values[values.len() - 1]].map(|logp| precise(logp, false));
        html! {
            <figure>
                <figcaption id="progress" aria-live="polite">{ say!(store, "learning.progress", rounds, first, last) }</figcaption>
                <div role="img" aria-label={text!(store, "learning.curve")}>{ mount(likelihood_curve(values, 1)) }</div>
                <p class="note">{ say!(store, "learning.curve") }</p>
            </figure>
        }
    });
    html! {
        <>
            <p>{ say!(store, if store.tagger().model().is_some() { "learning.about-trained" } else { "learning.about" }) }</p>
            <TextArea id="untagged" label={text!(store, "learning.text")} placeholder={store.scene.text.clone()} rows={2}
                text={store.scene.untagged.clone()} edition={store.edition} {on_change} />
            <div class="row">
                { go("learning.one-round", rounds + 1) }
                { go("learning.ten-rounds", rounds + 10) }
                if rounds > 0 { { go("learning.undo", rounds - 1) }{ go("learning.reset", 0) } }
            </div>
            { progress }
        </>
    }
}
