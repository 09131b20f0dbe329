//! The Lattice view alone, which is all that a first visit has to fetch. `static/boot.js` puts the
//! whole page in its place when another view is wanted.

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn start(model: &[u8], fragment: String, want_more: js_sys::Function) -> wasm_bindgen::JsValue {
    panjara::web::start_lattice_view(model, fragment, want_more)
}

fn main() {}
