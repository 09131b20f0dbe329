//! Everything that the Annotate view knows and decides, with no browser types: the open document,
//! the saved ones, the user's models and the jobs under way.
//!
//! The view draws an [`AnnotateState`] and sends [`AnnotateAction`]s to an [`AnnotateController`].
//! The state's reducer changes what it can at once, and returns the [`Operation`]s that need the
//! world outside. The controller carries those out through a [`Host`], and they report back with
//! events. The browser is one host, and the tests have another.

mod action;
mod comparing;
mod context;
mod controller;
mod documents;
mod files;
mod host;
mod library;
mod models;
mod saving;
mod search;
mod searching;
mod state;
mod tasks;
mod travel;

pub use action::{
    AnnotateAction, Dialog, Operation, Preview, Refusal, SourceFile, TaskKind, TrainedOffer,
};
pub use controller::AnnotateController;
pub use host::{AnswerHandler, Host};
pub use search::{Proposal, SearchAction, SearchState, SearchTable};
pub use state::{AnnotateState, SaveStatus, Task};
