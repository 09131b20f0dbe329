//! Opening, listing and deleting documents. Nothing replaces the open one until it has been read
//! whole.

use std::fmt::Display;
use std::rc::Rc;

use super::action::{Event, TaskKind};
use super::context::Context;
use super::host::Host;
use super::state::AnnotateState;
use super::{models, saving, tasks};
use crate::annotate::{Editor, SaveOutcome, SavedDocument, Summary};
use crate::classroom::Message;

/// Long enough, in ms, for a new document to be painted before it is copied to storage.
const PAINTING_TIME: u32 = 30;

pub async fn resume<H: Host>(context: &Rc<Context<H>>) {
    if context.state().has_resumed() {
        return;
    }
    context.record(Event::Resuming);
    list(context).await;
    let id = document_to_resume(&context.state().library.documents, context.host.last_open());
    if let Some(id) = id {
        open_saved(context, &id).await;
    }
    context.record(Event::Resumed);
    context
        .host
        .spawn(saving::check_persistence(context.clone(), false));
    models::share(context).await;
}

/// The one that this tab had open, or else the newest.
fn document_to_resume(documents: &[Summary], last_open: Option<String>) -> Option<String> {
    let own = documents
        .iter()
        .find(|summary| Some(&summary.id) == last_open.as_ref());
    Some(own.or(documents.first())?.id.clone())
}

pub async fn list<H: Host>(context: &Context<H>) {
    let documents = context.saved_work().documents().await;
    let models = context.saved_work().own_models().await;
    let backups = context.saved_work().backups().await;
    let annotator = context.saved_work().annotator().await;
    context.record(Event::Listed {
        documents,
        models,
        backups,
        annotator,
    });
}

/// Takes up what another tab has saved, if this one has nothing of its own to lose, and notices if
/// storage has been cleared.
pub async fn refresh<H: Host>(context: &Rc<Context<H>>) {
    if !context.state().is_ready {
        return;
    }
    if saving::is_lost(context).await && !context.state().has_unsaved_work() {
        saving::recover(context).await;
        saving::save(context).await;
    }
    list(context).await;
    let Some(saved) = saved_twin(&context.state()) else {
        return;
    };
    saving::take_up_model(context).await;
    let is_newer = context.editor_is(|editor| saved.revision > editor.summary().revision);
    if is_newer && !context.state().shows_library && !context.state().has_unsaved_work() {
        open_saved(context, &saved.id).await;
        context
            .host
            .notify(Message::new("saving.refreshed", &[&saved.name]));
    }
}

/// What storage has under the open document's ID.
fn saved_twin(state: &AnnotateState) -> Option<Summary> {
    let open = state.editor.as_ref()?.summary();
    state
        .library
        .documents
        .iter()
        .find(|saved| saved.id == open.id)
        .cloned()
}

pub async fn open_saved<H: Host>(context: &Rc<Context<H>>, id: &str) {
    if let Some(saved) = read(context, id).await {
        replace_editor(context, saved).await;
    }
}

/// If it cannot be read, the user is told why.
pub async fn read<H: Host>(context: &Context<H>, id: &str) -> Option<SavedDocument> {
    let cause = match context.saved_work().open(id).await {
        Ok(saved) => return Some(saved),
        Err(cause) => cause,
    };
    let listed = context
        .state()
        .library
        .documents
        .iter()
        .find(|saved| saved.id == id)
        .cloned();
    let name = listed.as_ref().map_or(id, |summary| &summary.name);
    context.record(Event::Refused(Some(refused(name, &cause).into())));
    None
}

/// Returns whether it did. The user may prefer to keep work that could not be saved.
pub async fn replace_editor<H: Host>(context: &Rc<Context<H>>, saved: SavedDocument) -> bool {
    let is_saved = saving::finish(context).await;
    if !is_saved
        && !context
            .host
            .confirm(&Message::new("saving.abandon-question", &[]))
    {
        return false;
    }
    if context.state().editor.is_some() {
        context.host.dismiss_notice();
    }
    let Some(adapted) = models::load_or_default(context, &saved.summary.model).await else {
        return false;
    };
    // Keys may have been pressed while the model was fetched.
    saving::finish(context).await;
    context.host.remember_open(&saved.summary.id);
    context.stop_task(TaskKind::Survey);
    context.record(Event::Opened(Box::new(Editor::new(saved, adapted))));
    context.host.spawn(save_and_survey(context.clone()));
    true
}

async fn save_and_survey<H: Host>(context: Rc<Context<H>>) {
    context.host.sleep(PAINTING_TIME).await;
    saving::save(&context).await;
    tasks::survey(&context).await;
}

/// One that storage has no room to mark, or cannot read, can only be deleted for good.
pub async fn move_to_bin<H: Host>(context: &Context<H>, listed: &Summary) {
    saving::finish(context).await;
    if context.saved_work().set_binned(&listed.id, true).await != Ok(SaveOutcome::Saved) {
        return delete_for_good(context, listed).await;
    }
    close(context, &listed.id);
    list(context).await;
}

pub async fn restore<H: Host>(context: &Context<H>, listed: &Summary) {
    // If this fails, the bin still shows the document.
    let _ = context.saved_work().set_binned(&listed.id, false).await;
    list(context).await;
}

pub async fn delete_for_good<H: Host>(context: &Context<H>, listed: &Summary) {
    let question = Message::new("library.delete-question", &[&listed.name]);
    if context.host.confirm(&question) && context.saved_work().delete(listed).await == Ok(true) {
        close(context, &listed.id);
    }
    list(context).await;
}

fn close<H: Host>(context: &Context<H>, id: &str) {
    if context.has_open(id) {
        context.stop_task(TaskKind::Survey);
        context.record(Event::Closed);
    }
}

pub fn refused(file_name: &str, cause: &dyn Display) -> Message {
    Message::new("library.refused", &[&file_name, cause])
}
