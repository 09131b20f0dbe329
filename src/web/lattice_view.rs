//! The text box, the toolbar, the lattice and the panel beside it.

use crate::classroom::{Action, Message, Quantity, describe_dead_end};
use yew::prelude::*;

use super::board::Board;
use super::export::{Format, saver};
use super::fields::TextArea;
use super::panel;
use super::spoken::Spoken;
use super::store::{Store, steady};
use super::widgets::{button, choices};

const SHOWN_EXAMPLES: usize = 4;

/// `around` is the state for all but the text box and the lattice.
pub fn view(store: &Store, around: &Store) -> Html {
    html! {
        <div class="lattice-view">
            { text_box(store) }
            { steady(around, toolbar) }
            <div class="workbench">{ board(store) }{ steady(around, panel::view) }</div>
        </div>
    }
}

/// The sentence and its lattice, with a way to the whole page.
pub fn embedded(store: &Store) -> Html {
    let whole_page = format!("./{}", store.fragment().unwrap_or_default());
    html! {
        <div class="live">
            <h1 class="unseen-by-eye">{ "Panjara" }</h1>
            { text_box(store) }{ board(store) }
            <a class="link" href={whole_page} target="_blank">{ say!(store, "lattice.open-whole") }</a>
        </div>
    }
}

pub fn text_box(store: &Store) -> Html {
    let on_change = store.dispatch.reform(|(text, caret)| Action::Type { text, caret });
    let rows = store.scene.text.split('\n').take(3).count();
    html! {
        <div class="text-box">
            <TextArea id="sentence" label={text!(store, "lattice.text")} placeholder={text!(store, "lattice.placeholder")} {rows}
                text={store.scene.text.clone()} edition={store.edition} {on_change} />
            if let Some((number, all)) = store.focus.as_ref().ok().map(|focus| focus.number).filter(|number| number.1 > 1) {
                <small>{ say!(store, "lattice.sentence-number", number, all) }</small>
            }
        </div>
    }
}

/// The lattice with any warning above it, or the reason why there is none.
pub fn board(store: &Store) -> Html {
    let warning = |message: Message| html! { <p class="warning">{ store.say(&message) }</p> };
    let dead_end = store.lattice().and_then(|lattice| lattice.dead_end());
    let foreign = store.lattice().and_then(|lattice| lattice.words.iter().find(|word| lattice.tagger.is_foreign(word)));
    html! {
        <div class="card board-card">
            <div role="status">
                { dead_end.as_ref().map(describe_dead_end).map(warning) }
                { foreign.map(|word| warning(Message::new("lattice.foreign", &[word]))) }
            </div>
            { match &store.focus {
                Ok(focus) => html! { <><Board store={store.clone()} focus={focus.clone()} /><Spoken store={store.clone()} /></> },
                Err(reason) => html! { <div class="invitation" role="status"><p>{ store.say(reason) }</p>{ examples(store) }</div> },
            } }
        </div>
    }
}

fn toolbar(store: &Store) -> Html {
    let scene = &store.scene;
    let quantities = [
        ("quantity.viterbi", Quantity::Viterbi),
        ("quantity.forward", Quantity::Forward),
        ("quantity.backward", Quantity::Backward),
        ("quantity.posterior", Quantity::Posterior),
    ];
    let scales = [("scale.p", false), ("scale.ln-p", true)];
    let save = |(name, format)| {
        html! { <button type="button" disabled={store.focus.is_err()} title={text!(store, "lattice.save-as", name)} onclick={saver(store, format)}>{ name }</button> }
    };
    html! {
        <div class="toolbar">
            { choices(store, "segments", "quantity.label", quantities.map(|(key, quantity)| (key, scene.quantity == quantity, Action::Quantity(quantity)))) }
            { choices(store, "segments", "scale.label", scales.map(|(key, on)| (key, scene.logarithms == on, Action::Logarithms(on)))) }
            <div class="segments save" role="group" aria-label={text!(store, "lattice.save")}>
                <span aria-hidden="true">{ "↓" }</span>
                { for [("SVG", Format::Svg), ("PNG", Format::Png), ("LaTeX", Format::Latex)].map(save) }
            </div>
            if !scene.pins.is_empty() { { button(store.language.word("lattice.unpin-all"), store.send(Action::Unpin)) } }
            { examples(store) }
        </div>
    }
}

fn examples(store: &Store) -> Html {
    let others: Vec<&str> =
        store.scene.model.examples().iter().copied().filter(|&example| example != store.scene.text).collect();
    let offer = |example: &str| html! { <button type="button" dir="auto" onclick={store.send(Action::Example(example.to_owned()))}>{ example }</button> };
    html! {
        if !others.is_empty() {
            <div class="examples"><span>{ say!(store, "lattice.try") }</span>{ for others.iter().copied().skip(others.len().saturating_sub(SHOWN_EXAMPLES)).map(offer) }</div>
        }
    }
}
