//! The page's worker: a second WebAssembly module with the file readers and the trainer, which the
//! page fetches only when it has a job for it. `static/worker.js` starts it.

/// Answers a request by calling `send` with each reply.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn serve(request: &[u8], send: &js_sys::Function) {
    let mut send = |reply: Vec<u8>| drop(send.call1(send, &js_sys::Uint8Array::from(&reply[..])));
    thread_local!(static SAMPLER: std::cell::RefCell<Option<panjara::induce::Sampler>> = const { std::cell::RefCell::new(None) });
    SAMPLER.with_borrow_mut(|sampler| panjara::jobs::serve(request, sampler, &mut send));
}

fn main() {}
