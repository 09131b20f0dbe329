use std::rc::Rc;

use crate::classroom::{Action, Language, Listed, Message, State, View};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::address::Address;
use super::store::{Store, steady};
use super::{browser, frame, lattice_view};

/// After a keystroke the lattice is drawn at once, and what surrounds it this many ms later.
const LAG: u32 = 50;

pub enum Event {
    Act(Action),
    CatchUp,
}

#[derive(Properties, PartialEq)]
pub struct AppProps {
    pub fragment: String,
    pub views: Views,
}

#[derive(PartialEq)]
pub enum Views {
    /// Asks for the whole page, to be opened at a fragment.
    LatticeOnly(Callback<String>),
    /// Draws the other views.
    All(Callback<Store, Html>),
}

pub struct App {
    state: Result<Rc<State>, Message>,
    /// The state that the lattice's surroundings still show, and the timer that ends that.
    lagging: Option<(Rc<State>, Timeout)>,
    address: Address,
    /// Always the same one, so that it never makes a component draw again.
    dispatch: Callback<Action>,
    /// The model that was last asked for, while the scene still waits for it.
    fetching: Option<&'static str>,
}

impl Component for App {
    type Message = Event;
    type Properties = AppProps;

    fn create(context: &Context<Self>) -> Self {
        let opened = |mut state: State| {
            state.apply(Action::Open(context.props().fragment.clone()));
            Rc::new(state)
        };
        let dispatch = context.link().callback(Event::Act);
        let (state, address) =
            (State::new(browser::language()).map(opened), Address::new(dispatch.reform(Action::Open)));
        Self { state, lagging: None, address, dispatch, fetching: None }
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let (Ok(state), lagging) = (&mut self.state, self.lagging.take()) else { return false };
        let Event::Act(action) = event else { return lagging.is_some() };
        let before = state.clone();
        let came_from_address = matches!(action, Action::Open(_));
        match action {
            Action::Speak(language) => browser::remember(browser::LANGUAGE, language.code()),
            Action::Type { .. } if state.view == View::Lattice => {
                let link = context.link().clone();
                let timer = || Timeout::new(LAG, move || link.send_message(Event::CatchUp));
                self.lagging = lagging.or_else(|| Some((before.clone(), timer())));
            }
            _ => {}
        }
        Rc::make_mut(state).apply(action);
        browser::after_drawing(|| ());
        if !came_from_address {
            self.address.follow(&before, state);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let store = match &self.state {
            Ok(state) => Store { state: state.clone(), dispatch: self.dispatch.clone() },
            Err(problem) => return html! { <p class="start" role="alert">{ Language::default().plain(problem) }</p> },
        };
        if browser::is_embedded() {
            return html! { <><main class="embedded">{ lattice_view::embedded(&store) }</main>{ frame::notice(&store) }</> };
        }
        let is_lattice = store.view == View::Lattice;
        let state = self.lagging.as_ref().map_or(&store.state, |(state, _)| state).clone();
        let around = Store { state, ..store.clone() };
        // Whatever is pressed next must act on what was typed.
        let onfocusout = context.link().callback(|_| Event::CatchUp);
        html! {
            <>
                { steady(&around, frame::header) }
                { steady(&around, frame::notice) }
                if is_lattice { <main {onfocusout}>{ lattice_view::view(&store, &around) }</main> }
                { match &context.props().views {
                    Views::All(others) => others.emit(around.clone()),
                    Views::LatticeOnly(_) => html! { if !is_lattice { <main><p id="loading" class="start" role="status">{ say!(store, "frame.loading") }</p></main> } },
                } }
                { steady(&around, frame::footer) }
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let (Ok(state), None) = (&self.state, &self.lagging) {
            browser::set_root_attribute("lang", state.language.code());
            let awaited = state.awaited_model().filter(|&name| name != Listed::ANNOTATORS);
            if let Some(name) = awaited.filter(|_| awaited != self.fetching) {
                context.link().send_future(async move {
                    Event::Act(
                        browser::fetch_model(name).await.map_or(Action::GiveUp, |tagger| Action::Shelve(name, tagger)),
                    )
                });
            }
            self.fetching = awaited;
            let needs_more = state.view != View::Lattice || state.awaited_model() == Some(Listed::ANNOTATORS);
            if let Views::LatticeOnly(want_more) = &context.props().views
                && needs_more
                && !browser::is_embedded()
            {
                want_more.emit(state.fragment().unwrap_or_default());
            }
        }
    }
}
