//! The Annotate view. It draws the state of [`workspace`](crate::workspace) and sends it actions.

mod alerts;
mod columns;
mod comparison;
mod concordance;
mod confusion;
mod dialogs;
mod dispute;
mod editor_view;
mod feats_editor;
mod host;
mod input;
mod library;
mod modal;
mod model_panel;
mod notes;
mod preview;
mod review;
mod scope;
mod scrolling;
mod search;
mod subclasses;
mod text_pane;
mod toolbar;
mod word_panel;

use gloo_events::EventListener;
use yew::prelude::*;

use self::host::{BrowserHost, Controller};
use self::scope::ViewScope;
use self::scrolling::Anchor;
use super::store::StoreProps;
use crate::classroom::{CatalogueEntry, View};
use crate::workspace::{AnnotateAction, Operation};

pub struct AnnotateView {
    controller: Controller,
    is_shown: bool,
    /// They listen to the whole window, and only while the view is shown.
    listeners: Vec<EventListener>,
    /// Where the text stood before the drawing under way.
    anchor: Option<Anchor>,
    /// How many of the state's requests of each kind have been met.
    focus_requests: u32,
    reveal_requests: u32,
    _leaving_guard: EventListener,
}

impl Component for AnnotateView {
    /// The state has changed.
    type Message = ();
    type Properties = StoreProps;

    fn create(context: &Context<Self>) -> Self {
        let host = BrowserHost::new(
            context.props().store.clone(),
            context.link().callback(|()| ()),
        );
        let controller = Controller::new(host);
        let mut view = Self {
            _leaving_guard: input::guard_unsaved_work(&controller),
            controller,
            is_shown: false,
            listeners: Vec::new(),
            anchor: None,
            focus_requests: 0,
            reveal_requests: 0,
        };
        view.follow_page(context);
        view
    }

    fn update(&mut self, _: &Context<Self>, (): ()) -> bool {
        self.note_anchor();
        self.is_shown
    }

    fn changed(&mut self, context: &Context<Self>, _: &StoreProps) -> bool {
        self.follow_page(context);
        self.note_anchor();
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if !self.is_shown {
            return Html::default();
        }
        let state = self.controller.state();
        let scope = ViewScope::new(context.props().store.locale, &state, &self.controller);
        let content = match state.editor_on_show() {
            Some(editor) => html! {
                <>
                    { editor_view::view(&scope, editor) }
                    { dialogs::view(&scope, editor) }
                </>
            },
            None if state.library.compared.is_some() => comparison::view(&scope),
            None if state.is_ready => library::view(&scope),
            None => Html::default(),
        };
        html! {
            <main class={classes!("annotate", state.is_dragging.then_some("dropping"))}>
                { alerts::view(&scope) }
                { content }
                { preview::view(&scope) }
            </main>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if !self.is_shown {
            return;
        }
        if let Some(anchor) = self.anchor.take() {
            anchor.restore();
        }
        let state = self.controller.state();
        if self.reveal_requests != state.reveal_requests {
            self.reveal_requests = state.reveal_requests;
            scrolling::reveal_cursor();
        }
        // A request waits until its field is on the page.
        if self.focus_requests != state.focus_requests
            && let Some(field) = state.focus.and_then(input::field_of)
        {
            self.focus_requests = state.focus_requests;
            // Moving the focus fires events at once, and their handlers may change the state.
            drop(state);
            input::focus(&field);
        }
    }
}

impl AnnotateView {
    /// Takes in the rest of the page's state, and whether this view is the one on show.
    fn follow_page(&mut self, context: &Context<Self>) {
        let store = &context.props().store;
        self.controller.host().follow(store);
        let was_shown = self.is_shown;
        self.is_shown = store.page.view() == View::Annotate;
        if self.is_shown && !was_shown {
            self.listeners = input::listen(&self.controller);
            self.controller.dispatch(AnnotateAction::Enter);
        } else if was_shown && !self.is_shown {
            self.listeners.clear();
            self.controller
                .dispatch(AnnotateAction::Request(Operation::DismissNotice));
            self.controller
                .dispatch(AnnotateAction::Request(Operation::ShareModel));
        } else if store.awaited_model() == Some(CatalogueEntry::FROM_ANNOTATE) {
            self.controller
                .dispatch(AnnotateAction::Request(Operation::Resume));
        }
    }

    fn note_anchor(&mut self) {
        if self.is_shown && self.anchor.is_none() {
            self.anchor = Anchor::find();
        }
    }
}
