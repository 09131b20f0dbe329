//! The Annotate view.

mod concordance;
mod confusion;
mod dialogs;
mod input;
mod library;
mod model_panel;
mod scrolling;
mod session;
mod text_pane;
mod word_panel;
mod workspace;

use std::ops::Deref;

use crate::annotate::{Bench, Command};
use crate::classroom::{Language, Listed, View};
use gloo_events::EventListener;
use yew::prelude::*;

use self::scrolling::Anchor;
use self::session::{Desk, Session};
use super::browser::{after_drawing, element};
use super::store::{Props, Sender, Store};

pub struct Annotator {
    session: Session,
    anchor: std::cell::Cell<Option<Anchor>>,
    listeners: Vec<EventListener>,
    _guard: EventListener,
}

/// What every part of the view draws from.
pub struct Scope<'a> {
    store: &'a Store,
    session: &'a Session,
    desk: &'a Desk,
}

impl Component for Annotator {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let session = Session::new(context.link().callback(|()| ()), context.props().store.clone());
        Self { _guard: input::guard_unsaved_work(&session), session, anchor: None.into(), listeners: Vec::new() }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let store = &context.props().store;
        self.session.follow(store);
        if store.view != View::Annotate {
            return Html::default();
        }
        self.anchor.set(Anchor::find());
        // A scroll between here and `rendered` would be undone.
        after_drawing(|| ());
        let desk = self.session.desk();
        let scope = Scope { store, session: &self.session, desk: &desk };
        html! {
            <main class={classes!("annotate", desk.is_dragging.then_some("dropping"))}>
                { library::alerts(&scope) }
                { match desk.bench.as_ref().filter(|_| !desk.shows_library) {
                    Some(bench) => html! { <>{ workspace::view(&scope, bench) }{ dialogs::view(&scope, bench) }</> },
                    None if desk.is_ready => library::view(&scope),
                    None => Html::default(),
                } }
            </main>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let store = &context.props().store;
        let is_shown = store.view == View::Annotate;
        if is_shown || store.awaited_model() == Some(Listed::ANNOTATORS) {
            self.session.start();
        }
        if is_shown == self.listeners.is_empty() {
            self.listeners = if is_shown { input::listen(&self.session) } else { Vec::new() };
            self.session.desk_mut().focus = is_shown.then_some(session::TEXT_PANE);
            self.session.desk_mut().reveals_cursor = is_shown;
            self.session.share_model();
        }
        if is_shown {
            scrolling::settle(&self.session, self.anchor.take());
            let wanted = self.session.desk().focus.and_then(element);
            if let Some(field) = wanted {
                self.session.desk_mut().focus = None;
                input::focus(&field);
            }
        }
    }
}

impl Scope<'_> {
    /// A handler that runs `command` and gives the keyboard back to the text.
    fn run<E: 'static>(&self, command: Command) -> Callback<E> {
        self.dispatcher().reform(move |_| command.clone())
    }

    /// A handler that does something else with the session.
    fn call<E: 'static>(&self, action: impl Fn(&Session, E) + 'static) -> Callback<E> {
        let session = self.session.clone();
        Callback::from(move |event| action(&session, event))
    }

    fn tag_name(&self, bench: &Bench, tag: usize) -> &'static str {
        crate::classroom::tag_names(bench.tagger(), tag)
            .map_or("", |names| self.language.pick(names.english, names.uzbek))
    }
}

impl Sender for Scope<'_> {
    type Action = Command;

    fn language(&self) -> Language {
        self.language
    }

    fn dispatcher(&self) -> Callback<Command> {
        self.call(|session, command| {
            session.desk_mut().focus = Some(session::TEXT_PANE);
            session.run(command);
        })
    }
}

impl Deref for Scope<'_> {
    type Target = Store;

    fn deref(&self) -> &Store {
        self.store
    }
}
