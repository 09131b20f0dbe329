//! How much room the board has.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::Callback;

use crate::classroom::Size;
use crate::web::browser::matches_media;

/// Where the style sheet stacks the panes, and a board is as tall as its lattice.
const STACKED: &str = "(max-width: 900px), (max-height: 520px)";

/// In pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct BoardSize {
    pub width: f64,
    /// `None` where it follows the content.
    height: Option<f64>,
}

impl BoardSize {
    pub fn of(board: &Element) -> Self {
        let height = if matches_media(STACKED) {
            None
        } else {
            Some(board.client_height().into())
        };
        Self {
            width: board.client_width().into(),
            height,
        }
    }

    pub fn room_for(self, row_count: usize) -> Size {
        let natural_height = 75.0 + 31.0 * row_count.max(5) as f64;
        Size {
            width: self.width,
            height: self.height.unwrap_or(natural_height),
        }
    }
}

/// Reports each change of an element's size, until it is dropped.
pub struct SizeObserver {
    observer: ResizeObserver,
    _closure: Closure<dyn Fn()>,
}

impl SizeObserver {
    pub fn new(element: &Element, on_resize: Callback<()>) -> Option<Self> {
        let closure = Closure::<dyn Fn()>::new(move || {
            // A change of size within the observer's own call would be reported as an error.
            let on_resize = on_resize.clone();
            Timeout::new(0, move || on_resize.emit(())).forget();
        });
        let observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(Self {
            observer,
            _closure: closure,
        })
    }
}

impl Drop for SizeObserver {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
