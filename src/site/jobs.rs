//! The page's worker: a second WebAssembly module with the file readers and the trainer, which the
//! page fetches only when it has a job for it. `static/worker.js` starts it.

#[cfg(target_arch = "wasm32")]
mod exports {
    use std::cell::RefCell;

    use js_sys::{Function, Uint8Array};
    use panjara::jobs::JobServer;
    use wasm_bindgen::prelude::*;

    thread_local!(static SERVER: RefCell<JobServer> = RefCell::default());

    /// Answers a request by calling `send` with each reply.
    #[wasm_bindgen]
    pub fn serve(request: &[u8], send: &Function) {
        SERVER.with_borrow_mut(|server| {
            server.serve(request, &mut |reply| {
                // Posting bytes to the page cannot fail.
                let _ = send.call1(&JsValue::NULL, &Uint8Array::from(&reply[..]));
            });
        });
    }
}

fn main() {}
