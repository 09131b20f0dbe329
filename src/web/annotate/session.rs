//! The open document and the browser's services around it: storage, the worker and files.
//!
//! No borrow of the [`Desk`] may last across an `await`, since the page draws in between.

mod documents;
mod models;
mod saving;
mod tasks;

use std::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;

use crate::annotate::{Bench, Command, Objection, Pane, Panel, Summary};
use crate::classroom::{Action, Message};
use crate::corpus::{ReadOptions, ReshapeError, Scheme};
use gloo_timers::callback::Timeout;
use models::OwnModel;
pub use saving::Saving;
pub use tasks::Task;
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

use crate::web::database::Database;
use crate::web::store::Store;

pub const TEXT_PANE: &str = "#passages";
/// Long enough, in ms, for an edit to be painted before the model learns from it.
const LEARNING_DELAY: u32 = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialog {
    Help,
    Export,
}

/// Why a file was not opened.
pub struct Trouble {
    pub message: Message,
    /// Its name and bytes, with each reading that would open it.
    pub retries: Vec<(String, Rc<[u8]>, ReadOptions)>,
}

impl From<Message> for Trouble {
    fn from(message: Message) -> Self {
        Self { message, retries: Vec::new() }
    }
}

#[derive(Default)]
pub struct Desk {
    pub bench: Option<Bench>,
    pub is_ready: bool,
    pub shows_library: bool,
    pub documents: Vec<Summary>,
    pub models: Vec<OwnModel>,
    pub saving: Saving,
    /// Stays through further attempts, until one works.
    pub last_failure: Option<Saving>,
    /// What the user asked for, and the survey that runs behind it.
    pub task: Option<Task>,
    pub survey: Option<Task>,
    pub trouble: Option<Trouble>,
    pub dialog: Option<Dialog>,
    pub fills_gaps: bool,
    pub scheme_to_train: Option<Scheme>,
    pub is_dragging: bool,
    /// What to focus after the next drawing, as a selector.
    pub focus: Option<&'static str>,
    pub reveals_cursor: bool,
    has_started: bool,
    database: Option<Rc<Database>>,
    learning_timer: Option<Timeout>,
}

#[derive(Clone)]
pub struct Session(Rc<Shared>);

struct Shared {
    desk: RefCell<Desk>,
    store: RefCell<Store>,
    redraw: Callback<()>,
}

impl Session {
    pub fn new(redraw: Callback<()>, store: Store) -> Self {
        Self(Rc::new(Shared { desk: RefCell::default(), store: store.into(), redraw }))
    }

    pub fn follow(&self, store: &Store) {
        self.0.store.replace(store.clone());
    }

    pub fn desk(&self) -> Ref<'_, Desk> {
        self.0.desk.borrow()
    }

    /// For changes that need no drawing.
    pub fn desk_mut(&self) -> RefMut<'_, Desk> {
        self.0.desk.borrow_mut()
    }

    pub fn update<T>(&self, change: impl FnOnce(&mut Desk) -> T) -> T {
        let result = change(&mut self.desk_mut());
        self.0.redraw.emit(());
        result
    }

    pub fn with_bench<T>(&self, change: impl FnOnce(&mut Bench) -> T) -> Option<T> {
        self.update(|desk| desk.bench.as_mut().map(change))
    }

    pub fn run(&self, command: Command) {
        let needs_survey =
            matches!(command, Command::Panel(Panel::Review | Panel::Search) | Command::TogglePane(Pane::Confusion));
        self.desk_mut().reveals_cursor = true;
        if let Some(Err(objection)) = self.with_bench(|bench| bench.apply(command)) {
            self.notify(describe(objection));
        }
        if needs_survey && self.desk().survey.is_none() {
            self.spawn(Self::survey);
        }
        self.catch_up();
    }

    /// Saves what has changed, and soon learns from it.
    fn catch_up(&self) {
        self.spawn(Self::save);
        if self.desk().bench.as_ref().is_some_and(Bench::has_lessons_to_learn) {
            let session = self.clone();
            let learn = move || {
                session.with_bench(Bench::learn_some);
                // A timer cannot replace itself while it runs.
                session.spawn(|session| async move { session.catch_up() });
            };
            self.desk_mut().learning_timer = Some(Timeout::new(LEARNING_DELAY, learn));
        }
    }

    pub fn spawn<F: Future<Output = ()> + 'static>(&self, task: impl FnOnce(Self) -> F) {
        spawn_local(task(self.clone()));
    }

    fn store(&self) -> Store {
        self.0.store.borrow().clone()
    }

    fn notify(&self, message: Message) {
        self.store().dispatch.emit(Action::Notify(Some(message)));
    }
}

fn describe(objection: Objection) -> Message {
    let key = match objection {
        Objection::Shape(ReshapeError::AtEdge) => "objection.edge",
        Objection::Shape(ReshapeError::AcrossToken) => "objection.token",
        Objection::Shape(ReshapeError::BrokenReference) => "objection.reference",
        Objection::Misspelt => "objection.misspelt",
        Objection::TooLong => "objection.long",
    };
    Message::new(key, &[&crate::annotate::Document::LONGEST_SENTENCE])
}

/// An ID that no other tab will choose, and that sorts by age.
fn new_id() -> String {
    format!("{:013}-{:09}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e9) as u32)
}
