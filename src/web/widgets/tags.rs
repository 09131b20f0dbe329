//! Tags in their colours.

use yew::prelude::*;

use crate::classroom::hue;
use crate::hmm::State;
use crate::tagger::{Model, TagId, tag_of};

/// Enough of a path to recognise it by.
const SHOWN_TAGS: usize = 30;

pub fn chip(name: &str, hue: &str) -> Html {
    html! { <b class={format!("tag {hue}")}>{ name }</b> }
}

pub fn tag_chip(model: &Model, tag: TagId) -> Html {
    chip(model.tag_name(tag), &hue(model, tag))
}

/// A tag, or `otherwise` without a colour.
pub fn tag_chip_or(model: &Model, tag: Option<TagId>, otherwise: &str) -> Html {
    match tag {
        Some(tag) => tag_chip(model, tag),
        None => chip(otherwise, ""),
    }
}

/// A state in its tag's colour, or `boundary` for none.
pub fn state_chip(model: &Model, state: Option<State>, boundary: &str) -> Html {
    match state {
        Some(state) => chip(model.state_name(state), &hue(model, tag_of(state))),
        None => chip(boundary, ""),
    }
}

/// A path's tags. Those that differ from `usual` are underlined.
pub fn tag_sequence(model: &Model, path: &[TagId], usual: &[TagId]) -> Html {
    let first_difference = path
        .iter()
        .zip(usual)
        .position(|(a, b)| a != b)
        .unwrap_or(0);
    let start = if first_difference >= SHOWN_TAGS {
        first_difference - SHOWN_TAGS / 2
    } else {
        0
    };
    let end = path.len().min(start + SHOWN_TAGS);
    let mut chips = Vec::new();
    for (word, &tag) in path.iter().enumerate().take(end).skip(start) {
        let differs = usual.get(word).is_some_and(|&usual| usual != tag);
        chips.push(html! {
            <>
                <span class={classes!(differs.then_some("differs"))}>{ tag_chip(model, tag) }</span>
                { " " }
            </>
        });
    }
    html! {
        <span class="sequence">
            if start > 0 {
                { "… " }
            }
            { for chips }
            if end < path.len() {
                { "…" }
            }
        </span>
    }
}
