//! Marks the numbers that the prose cites where the picture has them, and scrolls to them.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::classroom::{Citation, Phrase, transition_mark};
use crate::web::browser::{closest, document};
use crate::web::store::Store;

/// The board is measured before it is drawn, which takes some ms.
const SETTLING: u32 = 80;
/// Where the working has its numbers.
const WORKING: &str =
    "#scene :is(.equation p, .working, .figures td, .totals dd, #narration, figcaption b)";

pub fn phrase(store: &Store, phrase: &Phrase) -> Html {
    let text = if phrase.is_bold {
        html! {
        <b>{ &phrase.text }</b> }
    } else {
        phrase.text.as_str().into()
    };
    let Some(citation) = &phrase.citation else {
        return text;
    };
    let place = match citation {
        Citation::Cell(cell) => Some(format!(
            "[data-word=\"{}\"][data-tag={:?}]",
            cell.word,
            store.model().tag_name(cell.tag)
        )),
        Citation::Transition(from, to) => Some(format!(
            "[data-transition=\"{}\"]",
            transition_mark(*from, *to)
        )),
        Citation::Emission(state, word) => Some(format!(
            "[data-emission=\"{} {}\"]",
            state.index(),
            word.replace(['"', '\\'], "")
        )),
        Citation::Number => None,
    };
    html! {
        <button
            type="button"
            class="cited"
            data-place={place}
            onpointerenter={|event: PointerEvent| point_at(&event)}
            onfocus={|event: FocusEvent| point_at(&event)}
            onclick={|event: MouseEvent| point_at(&event)}
        >
            { text }
        </button>
    }
}

pub fn mark_all() {
    let timer = Timeout::new(SETTLING, || {
        clear("data-cited");
        for number in all(".cited") {
            let place = place_of(&number);
            let _ = number.toggle_attribute_with_force("disabled", place.is_none());
            if let Some(place) = place {
                let _ = place.set_attribute("data-cited", "");
            }
        }
    });
    timer.forget();
}

fn point_at(event: &Event) {
    clear("data-pointed");
    if let Some(place) = closest(event, ".cited").as_ref().and_then(place_of) {
        let _ = place.set_attribute("data-pointed", "");
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        options.set_inline(ScrollLogicalPosition::Nearest);
        place.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

fn place_of(number: &Element) -> Option<Element> {
    if let Some(selector) = number.get_attribute("data-place")
        && let Some(place) = all(&format!("#scene {selector}")).into_iter().next()
    {
        return Some(place);
    }
    let wanted = number.text_content()?;
    all(WORKING).into_iter().find(|element| {
        let text = element.text_content().unwrap_or_default();
        text.split([' ', '\u{a0}', '(', ')'])
            .any(|word| word == wanted)
    })
}

fn clear(attribute: &str) {
    for element in all(&format!("[{attribute}]")) {
        let _ = element.remove_attribute(attribute);
    }
}

fn all(selector: &str) -> Vec<Element> {
    let Ok(found) = document().query_selector_all(selector) else {
        return Vec::new();
    };
    (0..found.length())
        .filter_map(|position| found.item(position)?.dyn_into().ok())
        .collect()
}
