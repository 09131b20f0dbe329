//! What every part of the Annotate view draws from.

use yew::prelude::*;

use super::host::Controller;
use crate::annotate::Command;
use crate::classroom::{Locale, tag_names};
use crate::tagger::{Model, TagId};
use crate::web::widgets::{always, button, handler};
use crate::workspace::{AnnotateAction, AnnotateState, Operation};

pub struct ViewScope<'a> {
    pub locale: Locale,
    pub state: &'a AnnotateState,
    pub controller: &'a Controller,
    pub dispatch: Callback<AnnotateAction>,
    /// Runs a command and gives the keyboard back to the text.
    pub edit: Callback<Command>,
}

impl<'a> ViewScope<'a> {
    pub fn new(locale: Locale, state: &'a AnnotateState, controller: &'a Controller) -> Self {
        let dispatch = handler(controller, Controller::dispatch);
        Self {
            locale,
            state,
            controller,
            edit: dispatch.reform(AnnotateAction::Edit),
            dispatch,
        }
    }

    /// A handler that sends `action`, whatever the event.
    pub fn send<E: 'static>(&self, action: AnnotateAction) -> Callback<E> {
        always(&self.dispatch, action)
    }

    pub fn run<E: 'static>(&self, command: Command) -> Callback<E> {
        always(&self.edit, command)
    }

    pub fn request<E: 'static>(&self, operation: Operation) -> Callback<E> {
        self.send(AnnotateAction::Request(operation))
    }

    /// A button whose label is the message `key`.
    pub fn button(&self, key: &str, onclick: Callback<MouseEvent>) -> Html {
        button(self.locale.word(key), onclick)
    }

    /// Such as "noun", or nothing for a tag of the user's own.
    pub fn tag_description(&self, model: &Model, tag: TagId) -> &'static str {
        tag_names(model, tag).map_or("", |names| self.locale.pick(names.english, names.uzbek))
    }
}
