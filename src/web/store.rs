use std::ops::Deref;
use std::rc::Rc;

use crate::classroom::{Action, Language, Message, State, precise};
use yew::prelude::*;

use super::widgets::rich;

/// The state, and the way to change it.
#[derive(Clone)]
pub struct Store {
    pub state: Rc<State>,
    pub dispatch: Callback<Action>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
}

/// Draws `view` again only for another state.
pub fn steady(store: &Store, view: fn(&Store) -> Html) -> Html {
    html! { <Steady store={store.clone()} {view} /> }
}

#[derive(Properties)]
struct SteadyProps {
    store: Store,
    view: fn(&Store) -> Html,
}

impl PartialEq for SteadyProps {
    fn eq(&self, other: &Self) -> bool {
        self.store == other.store && std::ptr::fn_addr_eq(self.view, other.view)
    }
}

#[component]
fn Steady(props: &SteadyProps) -> Html {
    (props.view)(&props.store)
}

impl Store {
    /// A handler that sends `action`, whatever the event.
    pub fn send<E: 'static>(&self, action: Action) -> Callback<E> {
        self.dispatch.reform(move |_| action.clone())
    }

    pub fn say(&self, message: &Message) -> Html {
        rich(self.language.runs(message))
    }

    /// A probability or its logarithm, as the reader has chosen.
    pub fn number(&self, logp: f64) -> String {
        precise(logp, self.scene.logarithms)
    }

    /// The sign between factors: logarithms add where probabilities multiply.
    pub fn times(&self) -> &'static str {
        if self.scene.logarithms { " + " } else { " × " }
    }

    /// The name of a factor, such as `P(N | JJ)`, in the chosen scale.
    pub fn factor(&self, name: &str) -> String {
        if self.scene.logarithms { format!("ln\u{a0}{name}") } else { name.to_owned() }
    }
}

/// What a control needs of its view: words to label itself with, and somewhere to send its action.
pub trait Sender {
    type Action: Clone + 'static;

    fn language(&self) -> Language;
    fn dispatcher(&self) -> Callback<Self::Action>;
}

impl Sender for Store {
    type Action = Action;

    fn language(&self) -> Language {
        self.language
    }

    fn dispatcher(&self) -> Callback<Action> {
        self.dispatch.clone()
    }
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}
