//! The page's side of its worker.

use crate::jobs::Reply;
use gloo_events::EventListener;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::MessageEvent;
use yew::Callback;

/// A running worker. Dropping it stops it at once, which is how a job is cancelled.
pub struct Worker {
    worker: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `on_reply` gets `None` if the worker could not be fetched or ran out of memory.
    pub fn start(on_reply: Callback<Option<Reply>>) -> Result<Self, JsValue> {
        let worker = web_sys::Worker::new(&super::browser::site_file("worker.js"))?;
        let on_failure = on_reply.clone();
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let bytes = event.unchecked_ref::<MessageEvent>().data().dyn_into::<Uint8Array>().ok();
                on_reply.emit(bytes.map(|bytes| Reply::decode(&bytes.to_vec())));
            }),
            EventListener::new(&worker, "error", move |_| on_failure.emit(None)),
        ];
        Ok(Self { worker, _listeners: listeners })
    }

    pub fn send(&self, request: &[u8]) -> Result<(), JsValue> {
        let bytes = Uint8Array::from(request);
        self.worker.post_message_with_transfer(&bytes, &Array::of1(&bytes.buffer()))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
