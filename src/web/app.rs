use std::rc::Rc;

use crate::classroom::{Action, Language, Listed, Message, State, View};
use yew::prelude::*;

use super::address::Address;
use super::store::Store;
use super::{browser, frame, lattice_view};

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
    address: Address,
    /// The model that was last asked for, while the scene still waits for it.
    fetching: Option<&'static str>,
}

impl Component for App {
    type Message = Action;
    type Properties = AppProps;

    fn create(context: &Context<Self>) -> Self {
        let opened = |mut state: State| {
            state.apply(Action::Open(context.props().fragment.clone()));
            Rc::new(state)
        };
        let address = Address::new(context.link().callback(Action::Open));
        Self { state: State::new(browser::language()).map(opened), address, fetching: None }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        let Ok(state) = &mut self.state else { return false };
        let before = state.clone();
        let came_from_address = matches!(action, Action::Open(_));
        if let Action::Speak(language) = action {
            browser::remember(browser::LANGUAGE, language.code());
        }
        Rc::make_mut(state).apply(action);
        if !came_from_address {
            self.address.follow(&before, state);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let store = match &self.state {
            Ok(state) => Store { state: state.clone(), dispatch: context.link().callback(|action| action) },
            Err(problem) => return html! { <p class="start" role="alert">{ Language::default().plain(problem) }</p> },
        };
        if browser::is_embedded() {
            return html! { <><main class="embedded">{ lattice_view::embedded(&store) }</main>{ frame::notice(&store) }</> };
        }
        let is_lattice = store.view == View::Lattice;
        html! {
            <>
                { frame::header(&store) }
                { frame::notice(&store) }
                if is_lattice { <main>{ lattice_view::view(&store) }</main> }
                { match &context.props().views {
                    Views::All(others) => others.emit(store.clone()),
                    Views::LatticeOnly(_) => html! { if !is_lattice { <main><p id="loading" class="start" role="status">{ say!(store, "frame.loading") }</p></main> } },
                } }
                { frame::footer(&store) }
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let Ok(state) = &self.state {
            browser::set_root_attribute("lang", state.language.code());
            let awaited = state.awaited_model().filter(|&name| name != Listed::ANNOTATORS);
            if let Some(name) = awaited.filter(|_| awaited != self.fetching) {
                context.link().send_future(async move {
                    browser::fetch_model(name).await.map_or(Action::GiveUp, |tagger| Action::Shelve(name, tagger))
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
