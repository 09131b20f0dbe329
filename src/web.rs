//! The page: components that draw the classroom's state and send it actions.

/// A message as plain text.
macro_rules! text {
    ($store:expr, $key:expr $(, $argument:expr)*) => {
        $store.language.plain(&crate::classroom::Message::new($key, &[$(&$argument),*]))
    };
}

/// A message with its bold parts.
macro_rules! say {
    ($store:expr, $key:expr $(, $argument:expr)*) => {
        $store.say(&crate::classroom::Message::new($key, &[$(&$argument),*]))
    };
}

mod address;
mod annotate;
mod app;
mod board;
mod browser;
mod database;
mod drawing;
mod export;
mod fields;
mod frame;
mod lattice_view;
mod lessons;
mod model_view;
mod panel;
mod rules;
mod spoken;
mod store;
mod widgets;
mod worker;

use wasm_bindgen::JsValue;
use wasm_bindgen::closure::Closure;
use yew::{AppHandle, Callback, html};

use self::app::{App, AppProps, Views};
use crate::Tagger;
use crate::classroom::View;

/// Starts with the Lattice view only, so that the linker leaves the others out. `want_more` is
/// called with the address's fragment when one of them is asked for. Returns a function that stops the page.
pub fn start_lattice_view(model: &[u8], fragment: String, want_more: js_sys::Function) -> JsValue {
    let want_more = Callback::from(move |fragment: String| drop(want_more.call1(&JsValue::NULL, &fragment.into())));
    let page = start(model, fragment, Views::LatticeOnly(want_more));
    Closure::once_into_js(move || page.into_iter().for_each(AppHandle::destroy))
}

pub fn start_whole_page(model: &[u8], fragment: String) {
    let others = |store: store::Store| {
        html! {
            <>
                { match store.view {
                    View::Lessons => html! { <main key="lessons">{ lessons::view(&store) }</main> },
                    View::Model => html! { <main key="model">{ model_view::view(&store) }</main> },
                    View::Lattice | View::Annotate => html! { <div key="neither" hidden=true /> },
                } }
                // Always there, so that the open document and its history outlast a visit to another view.
                <annotate::Annotator key="annotate" {store} />
            </>
        }
    };
    start(model, fragment, Views::All(Callback::from(others)));
}

fn start(model: &[u8], fragment: String, views: Views) -> Option<AppHandle<App>> {
    // If the file is damaged, the page says so when it asks for the model.
    let _ = Tagger::provide_uzbek(model);
    let root = browser::document().get_element_by_id("app")?;
    root.set_text_content(None);
    Some(yew::Renderer::with_root_and_props(root, AppProps { fragment, views }).render())
}
