//! Two ways to make an event handler without cloning things into a closure by hand.

use yew::Callback;

/// A handler that emits `value`, whatever the event.
pub fn always<T: Clone + 'static, E: 'static>(callback: &Callback<T>, value: T) -> Callback<E> {
    callback.reform(move |_| value.clone())
}

/// A handler that calls `handle` with its own copy of `captured` and the event.
pub fn handler<T: Clone + 'static, E: 'static>(captured: &T, handle: fn(&T, E)) -> Callback<E> {
    let captured = captured.clone();
    Callback::from(move |event| handle(&captured, event))
}
