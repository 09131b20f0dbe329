//! What the Annotate view needs of the world outside it.

use crate::annotate::{SavedWork, Storage};
use crate::classroom::{LoadedModels, Locale, Message};
use crate::tagger::Tagger;

/// Gets each encoded answer of a worker, or `None` if the worker broke down.
pub type AnswerHandler = Box<dyn Fn(Option<Vec<u8>>)>;

pub trait Host: 'static {
    type Storage: Storage;
    /// A running worker. Dropping it stops it and drops its handler.
    type Worker;

    fn saved_work(&self) -> &SavedWork<Self::Storage>;

    /// Notes which document this tab has open, so that a reload comes back to it.
    fn remember_open(&self, id: &str);

    fn last_open(&self) -> Option<String>;

    fn start_worker(&self, request: &[u8], on_answer: AnswerHandler) -> Option<Self::Worker>;

    /// Starts a future once the present work is done.
    fn spawn(&self, future: impl Future<Output = ()> + 'static);

    fn sleep(&self, milliseconds: u32) -> impl Future<Output = ()>;

    /// Milliseconds since 1970.
    fn now(&self) -> f64;

    /// An ID that no other tab will choose, and that sorts by age.
    fn new_id(&self) -> String;

    fn locale(&self) -> Locale;

    /// Asks for the state to be drawn again soon.
    fn redraw(&self);

    fn notify(&self, notice: Message);

    fn dismiss_notice(&self);

    /// Whether the browser has promised not to clear its storage by itself. With `asks`, it is
    /// first asked to.
    fn is_storage_persistent(&self, asks: bool) -> impl Future<Output = bool>;

    fn confirm(&self, question: &Message) -> bool;

    /// Hands the user a file, and says whether it could.
    fn download(&self, file_name: &str, bytes: &[u8]) -> bool;

    /// A model that the site holds beside the page.
    fn fetch_model(&self, name: &str) -> impl Future<Output = Option<Tagger>>;

    /// The models that all the views share.
    fn loaded_models(&self) -> LoadedModels;

    fn share_model(&self, name: &'static str, tagger: Tagger);
}
