//! The page's state as components get it, with the ways to change it.

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use super::widgets::always;
use crate::classroom::{Action, Explorer, LatticeDiagram, Locale, PageAction, PageState};

/// It dereferences to the explorer, which is what most components draw.
#[derive(Clone)]
pub struct Store {
    pub page: Rc<PageState>,
    pub locale: Locale,
    pub dispatch: Callback<Action>,
    pub navigate: Callback<PageAction>,
}

impl Store {
    /// A handler that sends `action`, whatever the event.
    pub fn send<E: 'static>(&self, action: Action) -> Callback<E> {
        always(&self.dispatch, action)
    }

    /// The current sentence as the settings show it, if there is one.
    pub fn diagram(&self) -> Option<LatticeDiagram<'_>> {
        let sentence = self.sentence().ok()?;
        Some(LatticeDiagram::new(
            &sentence.decoded,
            self.settings(),
            self.locale,
        ))
    }
}

impl Deref for Store {
    type Target = Explorer;

    fn deref(&self) -> &Explorer {
        self.page.explorer()
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.page, &other.page)
    }
}

#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
}

/// Draws `view` again only when it is given another state.
pub fn memoised(store: &Store, view: fn(&Store) -> Html) -> Html {
    html! { <Memoised store={store.clone()} {view} /> }
}

#[derive(Properties)]
struct MemoisedProps {
    store: Store,
    view: fn(&Store) -> Html,
}

impl PartialEq for MemoisedProps {
    fn eq(&self, other: &Self) -> bool {
        self.store == other.store && std::ptr::fn_addr_eq(self.view, other.view)
    }
}

#[component]
fn Memoised(props: &MemoisedProps) -> Html {
    (props.view)(&props.store)
}
