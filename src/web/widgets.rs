//! Small stateless pieces that every view uses.

use crate::Tagger;
use crate::classroom::{Node, Run, hue};
use crate::hmm::State;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::store::{Sender, Store};

pub fn rich(runs: Vec<Run>) -> Html {
    runs.into_iter()
        .map(|Run { text, is_bold }| {
            if is_bold {
                html! { <b>{ text }</b> }
            } else {
                text.into()
            }
        })
        .collect()
}

pub fn mount(node: Node) -> Html {
    let mut tag = VTag::new(node.name);
    node.attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
    tag.add_children(node.text.map(Html::from).into_iter().chain(node.children.into_iter().map(mount)));
    tag.into()
}

/// A tag in its colour, or `boundary` for none.
pub fn tag_chip(tagger: &Tagger, tag: Option<State>, boundary: &str) -> Html {
    tag.map_or_else(|| chip(boundary, ""), |tag| chip(&tagger.tags()[tag], &hue(tagger, tag)))
}

pub fn chip(tag: &str, hue: &str) -> Html {
    html! { <b class={format!("tag {hue}")}>{ tag }</b> }
}

/// A path's tags. Those that differ from `usual` are underlined.
pub fn tag_sequence(tagger: &Tagger, states: &[State], usual: &[State]) -> Html {
    /// Enough to recognise a path by.
    const SHOWN: usize = 30;
    let first_difference = states.iter().zip(usual).position(|(a, b)| a != b).unwrap_or(0);
    let start = if first_difference >= SHOWN { first_difference - SHOWN / 2 } else { 0 };
    let chip = |(t, &state): (usize, &State)| {
        let differs = usual.get(t).is_some_and(|&usual| usual != state);
        html! { <><span class={classes!(differs.then_some("differs"))}>{ tag_chip(tagger, Some(state), "") }</span>{ " " }</> }
    };
    html! {
        <span class="sequence">
            if start > 0 { { "… " } }
            { for states.iter().enumerate().skip(start).take(SHOWN).map(chip) }
            if states.len() > start + SHOWN { { "…" } }
        </span>
    }
}

/// A row of buttons of which one is pressed. Each choice is a message key, whether it is the
/// current one, and what it does.
pub fn choices<S: Sender, const N: usize>(
    sender: &S,
    class: &'static str,
    label: &str,
    choices: [(&str, bool, S::Action); N],
) -> Html {
    let language = sender.language();
    let button = |(key, is_current, action): (&str, bool, S::Action)| {
        let onclick = sender.dispatcher().reform(move |_| action.clone());
        html! { <button type="button" aria-pressed={is_current.to_string()} {onclick}>{ language.word(key) }</button> }
    };
    html! { <div {class} role="group" aria-label={language.word(label).to_owned()}>{ for choices.map(button) }</div> }
}

pub fn checkbox<S: Sender>(sender: &S, key: &str, checked: bool, action: fn(bool) -> S::Action) -> Html {
    let onchange = sender
        .dispatcher()
        .reform(move |event: Event| action(event.target_unchecked_into::<HtmlInputElement>().checked()));
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{ sender.language().word(key) }</label> }
}

pub fn file_button(id: &'static str, label: &str, accept: &'static str, on_file: Callback<File>) -> Html {
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| on_file.emit(file));
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    };
    html! { <label class="button">{ label }<input {id} type="file" {accept} {onchange} /></label> }
}

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="button" {onclick}>{ label }</button> }
}

pub fn section(title: Html, body: Html) -> Html {
    html! { <section><h3>{ title }</h3>{ body }</section> }
}

/// A table of `rows`, of which all but the first `shown` wait behind a line that opens them.
pub fn folded_table(store: &Store, heading: Html, mut rows: Vec<Html>, shown: usize) -> Html {
    let rest = rows.split_off(if rows.len() > shown + 1 { shown } else { rows.len() });
    html! {
        <div class="folded">
            <table class="figures"><thead>{ heading }</thead><tbody>{ for rows }</tbody>
                <tbody class="rest">{ for rest.iter().cloned() }</tbody>
            </table>
            if !rest.is_empty() { <details><summary>{ say!(store, "panel.more", rest.len()) }</summary></details> }
        </div>
    }
}
