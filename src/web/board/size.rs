//! How much room the board has.

use gloo_timers::callback::Timeout;
use js_sys::Function;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::web::browser::matches;

/// Where the style sheet stacks the panes, and a board is as tall as its lattice.
const STACKED: &str = "(max-width: 900px), (max-height: 520px)";

/// The element's width, and its height unless that follows its content; `None` until it is on the page.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<(f64, Option<f64>)> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let (board, measured) = (node.cast::<Element>(), node.clone());
        let measure = move || {
            let size = |board: Element| {
                (board.client_width().into(), (!matches(STACKED)).then(|| board.client_height().into()))
            };
            setter.set(measured.cast().map(size));
        };
        measure();
        // A change of size within the observer's own call would be reported as an error.
        let on_resize = Closure::<dyn Fn()>::new(move || drop(Timeout::new(0, measure.clone()).forget()));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref::<Function>()).ok();
        observer.iter().zip(&board).for_each(|(observer, board)| observer.observe(board));
        move || {
            observer.inspect(ResizeObserver::disconnect);
            drop(on_resize);
        }
    });
    *size
}
