//! The browser as the host of the Annotate view's operations.

use std::cell::RefCell;

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::Callback;

use crate::Tagger;
use crate::annotate::SavedWork;
use crate::classroom::{Action, LoadedModels, Locale, Message};
use crate::corpus::{LARGEST_FILE_MB, ReadOptions};
use crate::web::browser::{self, IndexedDb, Worker};
use crate::web::store::Store;
use crate::workspace::{
    AnnotateAction, AnnotateController, AnswerHandler, Host, Operation, SourceFile,
};

const LARGEST_MODEL_MB: u64 = 64;

pub type Controller = AnnotateController<BrowserHost>;

pub struct BrowserHost {
    saved_work: SavedWork<IndexedDb>,
    /// The rest of the page, which has the locale, the notice and the shared models.
    store: RefCell<Store>,
    redraw: Callback<()>,
}

impl BrowserHost {
    pub fn new(store: Store, redraw: Callback<()>) -> Self {
        Self {
            saved_work: SavedWork(IndexedDb::default()),
            store: RefCell::new(store),
            redraw,
        }
    }

    pub fn follow(&self, store: &Store) {
        self.store.replace(store.clone());
    }

    fn tell_page(&self, action: Action) {
        let dispatch = self.store.borrow().dispatch.clone();
        dispatch.emit(action);
    }
}

impl Host for BrowserHost {
    type Storage = IndexedDb;
    type Worker = Worker;

    fn saved_work(&self) -> &SavedWork<IndexedDb> {
        &self.saved_work
    }

    fn remember_open(&self, id: &str) {
        browser::remember_open_document(id);
    }

    fn last_open(&self) -> Option<String> {
        browser::last_open_document()
    }

    fn start_worker(&self, request: &[u8], on_answer: AnswerHandler) -> Option<Worker> {
        Worker::start(request, on_answer)
    }

    fn spawn(&self, future: impl Future<Output = ()> + 'static) {
        spawn_local(future);
    }

    async fn sleep(&self, milliseconds: u32) {
        TimeoutFuture::new(milliseconds).await;
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn new_id(&self) -> String {
        format!(
            "{:013}-{:09}",
            self.now() as u64,
            (js_sys::Math::random() * 1e9) as u32
        )
    }

    fn locale(&self) -> Locale {
        self.store.borrow().locale
    }

    fn redraw(&self) {
        self.redraw.emit(());
    }

    fn notify(&self, notice: Message) {
        self.tell_page(Action::Notify(Some(notice)));
    }

    fn dismiss_notice(&self) {
        self.tell_page(Action::Notify(None));
    }

    async fn is_storage_persistent(&self, asks: bool) -> bool {
        browser::is_storage_persistent(asks).await
    }

    fn confirm(&self, question: &Message) -> bool {
        browser::window()
            .confirm_with_message(&self.locale().plain(question))
            .unwrap_or(false)
    }

    fn download(&self, file_name: &str, bytes: &[u8]) -> bool {
        browser::download_bytes(bytes, file_name).is_ok()
    }

    async fn fetch_model(&self, name: &str) -> Option<Tagger> {
        browser::fetch_model(name).await
    }

    fn loaded_models(&self) -> LoadedModels {
        self.store.borrow().loaded_models().clone()
    }

    fn share_model(&self, name: &'static str, tagger: Tagger) {
        self.tell_page(Action::ModelLoaded(name, tagger));
    }
}

/// Reads a file that the user brought, and opens it as a document.
pub fn open_document(controller: &Controller, file: File) {
    let controller = controller.clone();
    spawn_local(async move {
        controller.dispatch(match read(&file, LARGEST_FILE_MB).await {
            Ok(file) => AnnotateAction::Request(Operation::OpenFile(file, ReadOptions::default())),
            Err(problem) => AnnotateAction::Refuse(Some(problem)),
        });
    });
}

/// Reads a file that the user brought, and loads it as a model.
pub fn open_model(controller: &Controller, file: File) {
    let controller = controller.clone();
    spawn_local(async move {
        controller.dispatch(AnnotateAction::Request(
            match read(&file, LARGEST_MODEL_MB).await {
                Ok(file) => Operation::LoadModel(file),
                Err(problem) => Operation::Notify(problem),
            },
        ));
    });
}

async fn read(file: &File, limit_mb: u64) -> Result<SourceFile, Message> {
    let bytes = browser::read_file(file, limit_mb).await?;
    Ok(SourceFile {
        name: file.name(),
        bytes: bytes.into(),
    })
}
