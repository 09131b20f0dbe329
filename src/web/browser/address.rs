//! Keeps the address bar and the state in step, so that a reload and Back both work.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::Callback;

use super::dom::window;
use crate::classroom::PageState;

/// Browsers limit how often the address may change, so typing waits for a pause of this many ms.
const PAUSE: u32 = 300;

pub struct Address {
    pending_write: Rc<Cell<Option<Timeout>>>,
    _listener: EventListener,
}

impl Address {
    /// `on_change` gets the fragment whenever the user changes it.
    pub fn new(on_change: Callback<String>) -> Self {
        let pending_write: Rc<Cell<Option<Timeout>>> = Rc::default();
        let overtaken = pending_write.clone();
        let listener = EventListener::new(&window(), "popstate", move |_| {
            overtaken.set(None);
            on_change.emit(fragment());
        });
        Self {
            pending_write,
            _listener: listener,
        }
    }

    pub fn follow(&self, before: &PageState, after: &Rc<PageState>) {
        if after.explorer().visit() != before.explorer().visit() {
            if self.pending_write.take().is_some() {
                write(before, Entry::Current);
            }
            write(after, Entry::New);
        } else if after.explorer().settings() != before.explorer().settings() {
            let state = after.clone();
            self.pending_write.set(Some(Timeout::new(PAUSE, move || {
                write(&state, Entry::Current)
            })));
        }
    }
}

/// Which entry of the browser's history to write.
enum Entry {
    Current,
    New,
}

fn write(state: &PageState, entry: Entry) {
    if let Some(link) = state.fragment()
        && link != fragment()
        && let Ok(history) = window().history()
    {
        // A sandboxed frame forbids this, and the page works without it.
        let _ = match entry {
            Entry::New => history.push_state_with_url(&JsValue::NULL, "", Some(&link)),
            Entry::Current => history.replace_state_with_url(&JsValue::NULL, "", Some(&link)),
        };
    }
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Whether the address asks for the lattice alone, as in a frame within course notes.
pub fn is_embedded() -> bool {
    let query = window().location().search().unwrap_or_default();
    query.split(['?', '&']).any(|option| option == "embed")
}
