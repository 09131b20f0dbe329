//! One line on what the page is, which opens into a short tour.

use yew::prelude::*;

use super::store::{Store, StoreProps};
use super::widgets::{always, link_button};
use crate::classroom::{Action, PageAction, Tool};
use crate::tagger::Cell;

const STOPS: [&str; 4] = ["tour.words", "tour.rows", "tour.cell", "tour.path"];
/// The stop that selects a cell.
const CELL_STOP: usize = 2;

pub fn view(store: &Store) -> Html {
    html! { <Tour store={store.clone()} /> }
}

#[component]
fn Tour(StoreProps { store }: &StoreProps) -> Html {
    let locale = store.locale;
    let stop = use_state(|| None::<usize>);
    let current = *stop;
    let own_store = store.clone();
    let go_to = Callback::from(move |next: Option<usize>| {
        show(&own_store, next);
        stop.set(next);
    });
    let following = current.map_or(0, |stop| stop + 1);

    // One button serves for every stop, so that it keeps the focus.
    let onward = match current {
        None => link_button(say!(locale, "tour.start"), always(&go_to, Some(0))),
        Some(_) if following < STOPS.len() => {
            link_button(say!(locale, "tour.next"), always(&go_to, Some(following)))
        }
        Some(_) => link_button(
            say!(locale, "tour.lesson"),
            always(&store.navigate, PageAction::Study(None)),
        ),
    };
    html! {
        <div id="tour" data-stop={current.map(|stop| stop.to_string())}>
            <span aria-live="polite">
                { say!(locale, current.map_or("tour.what", |stop| STOPS[stop])) }
            </span>
            { onward }
            if current.is_some() {
                { link_button(say!(locale, "tour.skip"), always(&go_to, None)) }
            }
        </div>
    }
}

fn show(store: &Store, stop: Option<usize>) {
    let mut selected = None;
    if stop == Some(CELL_STOP)
        && let Some(lattice) = store.lattice()
    {
        let word = lattice.words().len() / 2;
        selected = lattice.best_tags().get(word).map(|&tag| Cell { word, tag });
    }
    store.dispatch.emit(Action::Tool(Tool::Inspect));
    store.dispatch.emit(Action::Select(selected));
}
