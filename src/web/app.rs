use std::rc::Rc;

use panjara::classroom::{Action, Language, Listed, Message, State, View};
use yew::prelude::*;

use super::address::Address;
use super::annotate::Annotator;
use super::store::Store;
use super::{browser, frame, lattice_view, lessons, model_view};

pub struct App {
    state: Result<Rc<State>, Message>,
    address: Address,
    /// The model that was last asked for, while the scene still waits for it.
    fetching: Option<&'static str>,
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let opened = |mut state: State| {
            state.apply(Action::Open(browser::fragment()));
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
        html! {
            <>
                { frame::header(&store) }
                { frame::notice(&store) }
                { match store.view {
                    View::Lattice => html! { <main key="lattice">{ lattice_view::view(&store) }</main> },
                    View::Lessons => html! { <main key="lessons">{ lessons::view(&store) }</main> },
                    View::Annotate => html! { <div key="elsewhere" hidden=true /> },
                    View::Model => html! { <main key="model">{ model_view::view(&store) }</main> },
                } }
                // Always there, so that the open document and its history outlast a visit to another view.
                <Annotator store={store.clone()} />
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
        }
    }
}
