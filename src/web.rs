//! The page: Yew components that draw a state and send it actions, and the browser's services.
//!
//! Nothing is decided here. The Lattice, Lessons and Model views draw the state of
//! [`classroom`](crate::classroom), and the Annotate view that of [`workspace`](crate::workspace).

/// A message as plain text: `text!(locale, key, arguments…)`.
macro_rules! text {
    ($locale:expr, $key:expr $(, $argument:expr)* $(,)?) => {
        $locale.plain(&crate::classroom::Message::new($key, &[$(&$argument),*]))
    };
}

/// A message with its bold parts: `say!(locale, key, arguments…)`.
macro_rules! say {
    ($locale:expr, $key:expr $(, $argument:expr)* $(,)?) => {
        crate::web::widgets::say($locale, &crate::classroom::Message::new($key, &[$(&$argument),*]))
    };
}

mod annotate;
mod app;
mod board;
mod browser;
mod export;
mod fields;
mod frame;
mod gloss;
mod homework;
mod lattice_view;
mod lessons;
mod lessons_link;
mod model_view;
mod panel;
mod rules;
mod spoken;
mod store;
mod tour;
mod widgets;

use wasm_bindgen::JsValue;
use wasm_bindgen::closure::Closure;
use yew::{AppHandle, Callback, Html, html};

use self::annotate::AnnotateView;
use self::app::{App, AppProps, Views};
use self::store::Store;
use crate::Tagger;
use crate::classroom::{Explorer, PageState, View, load_later_messages};

/// Starts with the Lattice view only, so that the linker leaves the others out. `want_more` is
/// called with the address's fragment when one of them is asked for. Returns a function that stops
/// the page.
pub fn start_lattice_view(model: &[u8], fragment: String, want_more: js_sys::Function) -> JsValue {
    let want_more = Callback::from(move |fragment: String| {
        // The script reports its own failures.
        let _ = want_more.call1(&JsValue::NULL, &fragment.into());
    });
    let props = AppProps {
        fragment,
        views: Views::LatticeOnly(want_more),
        new_page: Callback::from(|locale| {
            Ok(PageState::without_lessons(
                locale,
                Explorer::without_table_editor()?,
            ))
        }),
    };
    let page = start(model, props);
    Closure::once_into_js(move || {
        if let Some(page) = page {
            page.destroy();
        }
    })
}

pub fn start_whole_page(model: &[u8], fragment: String) {
    let views = Views::All {
        other_views: Callback::from(other_views),
        gloss: Callback::from(|store| gloss::of_text_box(&store)),
    };
    let new_page = Callback::from(|locale| Ok(PageState::new(locale, Explorer::new()?)));
    load_later_messages();
    start(
        model,
        AppProps {
            fragment,
            views,
            new_page,
        },
    );
}

fn other_views(store: Store) -> Html {
    let view = match store.page.view() {
        View::Lessons => html! { <main key="lessons">{ lessons::view(&store) }</main> },
        View::Model => html! { <main key="model">{ model_view::view(&store) }</main> },
        View::Lattice | View::Annotate => html! { <div key="neither" hidden=true /> },
    };
    // The Annotate view is always there, so that its document outlasts a visit to another view.
    html! {
        <>
            { view }
            <AnnotateView key="annotate" {store} />
        </>
    }
}

fn start(model: &[u8], props: AppProps) -> Option<AppHandle<App>> {
    // If the file is damaged, the page says so when it asks for the model.
    let _ = Tagger::provide_uzbek(model);
    let root = browser::document().get_element_by_id("app")?;
    root.set_text_content(None);
    Some(yew::Renderer::with_root_and_props(root, props).render())
}
