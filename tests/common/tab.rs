//! A browser tab without a browser: the Annotate view's controller on a host of the tests' own.

use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicU32, Ordering};
use std::task::Poll;

use futures_executor::{LocalPool, LocalSpawner};
use futures_util::task::LocalSpawnExt;
use panjara::Tagger;
use panjara::annotate::{Command, Editor, SavedWork};
use panjara::classroom::{LoadedModels, Locale, Message};
use panjara::jobs::JobServer;
use panjara::workspace::{
    AnnotateAction, AnnotateController, AnnotateState, AnswerHandler, Host, Operation,
};

use crate::storage::MemoryStorage;

/// The clock of all the tabs, which ticks whenever it is read.
static CLOCK: AtomicU32 = AtomicU32::new(1);

pub struct Tab {
    pool: LocalPool,
    controller: AnnotateController<TestHost>,
}

impl Tab {
    /// Opens the Annotate view on some storage.
    pub fn new(storage: &MemoryStorage) -> Self {
        let pool = LocalPool::new();
        let host = TestHost {
            saved_work: SavedWork(storage.clone()),
            spawner: pool.spawner(),
            workers: Cell::new(Workers::Working),
            agrees: Cell::new(true),
            notices: RefCell::default(),
            downloads: RefCell::default(),
            shared_models: RefCell::default(),
            open_document: RefCell::default(),
        };
        let mut tab = Self {
            pool,
            controller: AnnotateController::new(host),
        };
        tab.act(AnnotateAction::Enter);
        tab
    }

    /// Does something, and lets all that follows from it happen.
    pub fn act(&mut self, action: AnnotateAction) {
        self.controller.dispatch(action);
        self.pool.run_until_stalled();
    }

    pub fn request(&mut self, operation: Operation) {
        self.act(AnnotateAction::Request(operation));
    }

    pub fn edit(&mut self, command: Command) {
        self.act(AnnotateAction::Edit(command));
    }

    pub fn state(&self) -> Ref<'_, AnnotateState> {
        self.controller.state()
    }

    pub fn editor(&self) -> Ref<'_, Editor> {
        Ref::map(self.state(), |state| state.editor.as_ref().unwrap())
    }

    pub fn host(&self) -> &TestHost {
        self.controller.host()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Workers {
    Working,
    /// They start and never answer.
    Hanging,
    Missing,
}

pub struct TestHost {
    pub workers: Cell<Workers>,
    /// The user's answer to every question.
    pub agrees: Cell<bool>,
    /// The key of each notice since they were last dismissed.
    pub notices: RefCell<Vec<String>>,
    /// Each file's name and bytes.
    pub downloads: RefCell<Vec<(String, Vec<u8>)>>,
    pub shared_models: RefCell<LoadedModels>,
    saved_work: SavedWork<MemoryStorage>,
    spawner: LocalSpawner,
    open_document: RefCell<Option<String>>,
}

impl Host for TestHost {
    type Storage = MemoryStorage;
    type Worker = Rc<AnswerHandler>;

    fn saved_work(&self) -> &SavedWork<MemoryStorage> {
        &self.saved_work
    }

    fn remember_open(&self, id: &str) {
        self.open_document.replace(Some(id.to_owned()));
    }

    fn last_open(&self) -> Option<String> {
        self.open_document.borrow().clone()
    }

    fn start_worker(&self, request: &[u8], on_answer: AnswerHandler) -> Option<Self::Worker> {
        let worker = Rc::new(on_answer);
        match self.workers.get() {
            Workers::Working => self.spawn(serve(request.to_vec(), Rc::downgrade(&worker))),
            Workers::Hanging => {}
            Workers::Missing => return None,
        }
        Some(worker)
    }

    fn spawn(&self, future: impl Future<Output = ()> + 'static) {
        self.spawner.spawn_local(future).unwrap();
    }

    /// Lets the other futures run once.
    async fn sleep(&self, _: u32) {
        let mut has_slept = false;
        let nap = std::future::poll_fn(|context| {
            if has_slept {
                return Poll::Ready(());
            }
            has_slept = true;
            context.waker().wake_by_ref();
            Poll::Pending
        });
        nap.await;
    }

    fn now(&self) -> f64 {
        CLOCK.fetch_add(1, Ordering::Relaxed).into()
    }

    fn new_id(&self) -> String {
        format!("{:013}", self.now())
    }

    fn locale(&self) -> Locale {
        Locale::English
    }

    fn redraw(&self) {}

    fn notify(&self, notice: Message) {
        self.notices.borrow_mut().push(notice.key().to_owned());
    }

    fn dismiss_notice(&self) {
        self.notices.borrow_mut().clear();
    }

    async fn is_storage_persistent(&self, asks: bool) -> bool {
        asks && self.agrees.get()
    }

    fn confirm(&self, _: &Message) -> bool {
        self.agrees.get()
    }

    fn download(&self, file_name: &str, bytes: &[u8]) -> bool {
        self.downloads
            .borrow_mut()
            .push((file_name.to_owned(), bytes.to_vec()));
        true
    }

    async fn fetch_model(&self, name: &str) -> Option<Tagger> {
        Tagger::built_in(name).ok()
    }

    fn loaded_models(&self) -> LoadedModels {
        self.shared_models.borrow().clone()
    }

    fn share_model(&self, name: &'static str, tagger: Tagger) {
        self.shared_models.borrow_mut().insert(name, tagger);
    }
}

async fn serve(request: Vec<u8>, worker: Weak<AnswerHandler>) {
    if let Some(on_answer) = worker.upgrade() {
        JobServer::default().serve(&request, &mut |answer| on_answer(Some(answer)));
    }
}
