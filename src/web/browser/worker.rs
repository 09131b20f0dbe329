//! The page's side of its worker.

use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use web_sys::MessageEvent;

use super::dom::{report_missing_file, site_file};

/// A running worker. Dropping it stops it at once, which is how a job is cancelled.
pub struct Worker {
    worker: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `on_answer` gets `None` if the worker could not be fetched or ran out of memory.
    pub fn start(request: &[u8], on_answer: impl Fn(Option<Vec<u8>>) + 'static) -> Option<Self> {
        let worker = web_sys::Worker::new(&site_file("worker.js")).ok()?;
        let on_answer = Rc::new(move |answer: Option<Vec<u8>>| {
            if answer.is_none() {
                report_missing_file();
            }
            on_answer(answer);
        });
        let on_failure = on_answer.clone();
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let data = event.unchecked_ref::<MessageEvent>().data();
                on_answer(data.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec));
            }),
            EventListener::new(&worker, "error", move |_| on_failure(None)),
        ];
        let worker = Self {
            worker,
            _listeners: listeners,
        };
        worker.send(request);
        Some(worker)
    }

    pub fn send(&self, request: &[u8]) {
        let bytes = Uint8Array::from(request);
        // Only a message that cannot be copied is refused, and this one is plain bytes.
        let _ = self
            .worker
            .post_message_with_transfer(&bytes, &Array::of1(&bytes.buffer()));
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
