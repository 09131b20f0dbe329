//! The window, the document, and the elements that events come from.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Document, Element, Event, EventTarget, HtmlElement, KeyboardEvent, Window};

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

pub fn element(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

/// The nearest element at or above an event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    let target: Element = event.target()?.dyn_into().ok()?;
    target.closest(selector).ok()?
}

pub fn is_inside(event: &Event, selector: &str) -> bool {
    closest(event, selector).is_some()
}

/// Whether a key is part of a shortcut of the browser's or the system's.
pub fn has_modifier(event: &KeyboardEvent) -> bool {
    event.alt_key() || event.ctrl_key() || event.meta_key()
}

/// A listener that may prevent the browser's default action.
pub fn listen_actively(
    target: &EventTarget,
    name: &'static str,
    handle: impl FnMut(&Event) + 'static,
) -> EventListener {
    EventListener::new_with_options(
        target,
        name,
        EventListenerOptions::enable_prevent_default(),
        handle,
    )
}

pub fn matches_media(query: &str) -> bool {
    matches!(window().match_media(query), Ok(Some(list)) if list.matches())
}

pub fn root_attribute(name: &str) -> Option<String> {
    document().document_element()?.get_attribute(name)
}

/// An attribute that already has the value is left alone, since setting it restyles the page.
pub fn set_root_attribute(name: &str, value: &str) {
    if root_attribute(name).as_deref() != Some(value)
        && let Some(root) = document().document_element()
    {
        let _ = root.set_attribute(name, value);
    }
}

/// Tells `static/start.js`, which offers a reload if the site has been updated meanwhile.
pub fn report_missing_file() {
    if let Ok(event) = Event::new("panjara-missing-file") {
        let _ = window().dispatch_event(&event);
    }
}

/// The address of one of the site's files. Each build has its own folder, so that two never mix.
pub fn site_file(name: &str) -> String {
    root_attribute("data-files").unwrap_or_default() + name
}
