//! Keeps the address bar and the state in step, so that a reload and Back both work.

use std::cell::Cell;
use std::rc::Rc;

use crate::classroom::State;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::Callback;

use super::browser::{fragment, window};

/// Browsers limit how often the address may change, so typing waits for a pause of this many ms.
const PAUSE: u32 = 300;

pub struct Address {
    pending: Rc<Cell<Option<Timeout>>>,
    _listener: EventListener,
}

impl Address {
    pub fn new(open: Callback<String>) -> Self {
        let pending: Rc<Cell<Option<Timeout>>> = Rc::default();
        let overtaken = pending.clone();
        let on_change = move |_: &_| {
            overtaken.take();
            open.emit(fragment());
        };
        Self { pending, _listener: EventListener::new(&window(), "popstate", on_change) }
    }

    pub fn follow(&self, before: &State, after: &Rc<State>) {
        if after.visit != before.visit {
            if self.pending.take().is_some() {
                write(before, false);
            }
            write(after, true);
        } else if after.scene != before.scene {
            let state = after.clone();
            self.pending.set(Some(Timeout::new(PAUSE, move || write(&state, false))));
        }
    }
}

fn write(state: &State, as_new_entry: bool) {
    let (Some(link), Ok(history)) = (state.fragment().filter(|link| *link != fragment()), window().history()) else {
        return;
    };
    // A sandboxed frame forbids this, and the page works without it.
    let _ = match as_new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&link)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&link)),
    };
}
