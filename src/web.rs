//! The page: components that draw the classroom's state and send it actions.

/// A message as plain text.
macro_rules! text {
    ($store:expr, $key:expr $(, $argument:expr)*) => {
        $store.language.plain(&panjara::classroom::Message::new($key, &[$(&$argument),*]))
    };
}

/// A message with its bold parts.
macro_rules! say {
    ($store:expr, $key:expr $(, $argument:expr)*) => {
        $store.say(&panjara::classroom::Message::new($key, &[$(&$argument),*]))
    };
}

mod address;
mod annotate;
mod app;
mod board;
mod browser;
mod database;
mod export;
mod fields;
mod frame;
mod lattice_view;
mod lessons;
mod model_view;
mod panel;
mod rules;
mod store;
mod widgets;
mod worker;

pub fn start() {
    if let Some(root) = browser::document().get_element_by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
